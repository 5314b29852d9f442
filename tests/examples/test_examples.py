import asyncio
import runpy
import shutil
import wave

import pytest

from tests.support.places import GIVEN, ROOT


def main_of(name):
    return runpy.run_path(str(ROOT / "examples" / f"{name}.py"))["main"]


async def test_demo(autojump_clock, capsys):
    await main_of("demo")()
    lines = [line.strip() for line in capsys.readouterr().out.splitlines()]
    moments = "Peter", "↑ request: what is the :object of g?", "Peter gibt dem Mann   ← repair", GIVEN
    assert [line for line in lines if line in moments] == list(moments)


async def test_rail_assistant(autojump_clock, capsys):
    await main_of("rail_assistant")()
    assert " ".join(line.partition(" s  ")[2] for line in capsys.readouterr().out.splitlines()) == (
        "[the timetable look-up begins] [popel asks for the :agent of d; the planner has it] "
        "Der Zug nach Hamburg fährt [the timetable answers] um vierzehn Uhr dreißig von Gleis sieben "
        "[new platform] äh von Gleis neun [the traveller says „Danke!“] "
        "[the listener got „Der Zug nach Hamburg fährt um vierzehn Uhr dreißig von Gleis neun“; unsaid: w]"
    )


async def test_dialogue_manager(autojump_clock, capsys):
    await main_of("dialogue_manager")()
    assert capsys.readouterr().out.splitlines() == [
        "Anna hat ein rotes Fahrrad gekauft.",
        "Sie fährt damit ans Meer.",
        "Sie gibt einem Kind ein Buch.",
    ]


def test_chat_bot(capsys):
    asyncio.run(main_of("chat_bot")())
    assert capsys.readouterr().out.splitlines() == [
        "bot:  Wir haben Ihnen ein Paket geschickt.",
        "bot:  Es liegt in Kassel.",
        "user: Wann kommt das Paket an?",
        "bot:  Am 3. März.",
    ]


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="espeak-ng is not installed")
def test_speech(tmp_path, capsys):
    main_of("speech")(str(tmp_path))
    stretches = ["Der Zug", "fährt", "um vierzehn Uhr dreißig", "von Gleis sieben", "ab."]
    assert capsys.readouterr().out.splitlines() == stretches
    for number in range(len(stretches)):
        with wave.open(str(tmp_path / f"{number + 1:02}.wav")) as sound:
            assert any(sound.readframes(sound.getnframes()))
