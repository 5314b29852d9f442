import asyncio
import runpy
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


async def test_rail_assistant(autojump_clock, tmp_path, capsys):
    await main_of("rail_assistant")(str(tmp_path / "rail.wav"))
    spoken = "Der Zug nach Hamburg fährt um neun Uhr fünfzehn von Gleis sieben äh von Gleis neun"
    assert capsys.readouterr().out.startswith(spoken)
    with wave.open(str(tmp_path / "rail.wav")) as sound:
        assert sound.getnframes() / sound.getframerate() == pytest.approx(5.6, abs=0.05)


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


def test_retico_network(capsys):
    pytest.importorskip("retico_core", reason="the extra retico is not installed")
    main_of("retico_network")()
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "add Peter"
    assert lines[-1].endswith("commit Peter, commit ruft, commit den, commit Arzt, commit an, commit .")
