"""Real audio under a simulated clock."""

import asyncio

import pytest
import trio

import popel
from popel import speech
from tests.support.recording import NotingEspeak, Tape

GIVING = """(g / geben.v :agent (m / Mann.n :ref "Mann") :receiver (k / Kind.n :ref "Kind")
               :object (b / Buch.n :ref "Buch" :mod (r / rot.a))
               :location (p / Garten.n :ref "Garten" :det definite))"""
WORDS = ["Ein", "Mann", "gibt", "einem", "Kind", "ein", "rotes", "Buch", "im", "Garten"]
TRAIN = "Der Zug nach Ulm fährt um {time:9 Uhr} von Gleis {platform:7} ab."


async def times_of_words(send):
    """When each word begins, and when the last has ended."""
    times, began = [], trio.current_time()
    async with speech.speaker(output=Tape(), on_word=lambda _: times.append(trio.current_time() - began)) as speaker:
        await send(speaker)
        await speaker.end()
    return times


@pytest.mark.parametrize("share", [0.2, 0.85])
@pytest.mark.parametrize("index", range(len(WORDS)))
async def test_after_a_barge_in_the_memory_holds_what_was_heard(autojump_clock, index, share):
    times, tape = await times_of_words(lambda speaker: speaker.add(GIVING)), Tape()
    heard = WORDS[: index + (share > 0.5)]
    async with speech.speaker(output=tape) as speaker:
        await speaker.add(GIVING)
        await speaker.complete()
        await trio.sleep(times[index] + share * (times[index + 1] - times[index] - 0.06 * (WORDS[index] == "Buch")))
        done = (await speaker.interrupt())[-1]
        await trio.sleep(5)
        assert done.text.rstrip(".").split() == heard
    known = {noun for noun in ("Mann", "Kind", "Buch", "Garten") if not says_it_is_new(speaker.memory, noun)}
    assert known == set(heard) & {"Mann", "Kind", "Buch", "Garten"}
    assert tape.silent_from - tape.stops[0] <= 0.1


async def test_a_word_that_is_cut_off_is_unheard_although_a_line_came_in_it(autojump_clock):
    times = await times_of_words(lambda speaker: speaker.add(GIVING))
    async with speech.speaker(output=Tape()) as speaker:
        await speaker.add(GIVING)
        await trio.sleep(times[1] + 0.03)
        await speaker.add("(m :number plural)")
        assert (await speaker.interrupt())[-1].spoken == "Ein"
    assert says_it_is_new(speaker.memory, "Mann")


def says_it_is_new(memory, noun):
    return popel.Dialogue(memory=memory).say(popel.unit(f"{noun}.n", ref=noun)).startswith("Ein")


async def corrected_after(seconds, delay=0):
    tape, voice = Tape(), NotingEspeak(delay)
    async with speech.speaker(output=tape, synthesiser=voice) as speaker:
        await speaker.fill(TRAIN, time="14:30", platform=7)
        await speaker.complete()
        await trio.sleep(seconds)
        await speaker.fill(platform=9)
        done = (await speaker.end())[-1]
    return done.spoken, {word: voice.count_on(tape, word) for word in ("sieben", "äh", "neun", "Zug")}


async def test_a_correction_before_its_word_is_not_in_the_audio(autojump_clock):
    times = await times_of_words(lambda speaker: speaker.fill(TRAIN, time="14:30", platform=7))
    for seconds in (0, times[2], times[9] + 0.01, times[11] - 0.03):
        spoken, counts = await corrected_after(seconds)
        assert spoken == "Der Zug nach Ulm fährt um vierzehn Uhr dreißig von Gleis neun ab."
        assert counts == {"sieben": 0, "äh": 0, "neun": 1, "Zug": 1}


async def test_a_later_one_is_repaired_aloud(autojump_clock):
    times = await times_of_words(lambda speaker: speaker.fill(TRAIN, time="14:30", platform=7))
    spoken, counts = await corrected_after(times[11] + 0.05)
    assert spoken.endswith("von Gleis sieben äh von Gleis neun ab.")
    assert counts == {"sieben": 1, "äh": 1, "neun": 1, "Zug": 1}


async def test_a_phrase_that_is_revoked_while_it_is_synthesised_is_dropped(autojump_clock):
    assert (await corrected_after(2.5, delay=1))[1] == {"sieben": 0, "äh": 0, "neun": 1, "Zug": 1}


async def test_it_speaks_phrase_by_phrase_while_a_value_is_fetched(autojump_clock):
    async def fetch(request):
        await trio.sleep(4)
        return "14:30"

    tape, voice = Tape(), NotingEspeak()
    async with speech.speaker(output=tape, synthesiser=voice, on_request=fetch, hesitate_after=0.5) as speaker:
        await speaker.fill(TRAIN, platform=7)
        await speaker.end()
    assert voice.phrases[:4] == ["Der Zug nach Ulm fährt", "äh", "um vierzehn Uhr dreißig", "von Gleis sieben ab."]
    assert (tape.blocks[0][0], tape.is_closed) == (0, True)


async def test_a_barge_in_ends_the_wait_of_say(autojump_clock):
    async def cut_in(speaker):
        await trio.sleep(0.55)
        await speaker.interrupt()

    async with speech.speaker(output=Tape()) as speaker, trio.open_nursery() as nursery:
        nursery.start_soon(cut_in, speaker)
        done = await speaker.say(GIVING)
        assert (done.text, done.interrupted) == ("Ein Mann", True)
        assert (await speaker.say('(s / schlafen.v :agent (m / Mann.n :ref "Mann"))')).text == "Er schläft."


async def test_a_refusal_or_a_cancellation_leaves_it_usable(autojump_clock):
    async with speech.speaker(output=Tape()) as speaker:
        for refused in ("(b / bok)", "(s / sehen.v :agent x)"):
            with pytest.raises(popel.MessageError):
                await speaker.say(refused)
        with trio.move_on_after(0.2):
            await speaker.say(GIVING)
        assert (await speaker.say("(b / book)")).spoken == "Ein Buch."
    with pytest.raises(popel.MessageError, match="closed"):
        await speaker.add("(b / book)")


async def test_it_follows_a_plan(autojump_clock):
    planner = popel.Planner(GIVING)
    async with speech.speaker(output=Tape()) as speaker:
        await speaker.follow(planner.plans("m")[0])
        assert (await speaker.end())[-1].text.startswith("Ein Mann gibt")


def test_under_asyncio(tmp_path):
    async def main():
        async with speech.speaker(output=speech.WavFile(tmp_path / "yes.wav")) as speaker:
            return await speaker.say("(j / ja.i)")

    assert asyncio.run(main()).spoken == "Ja."
    assert any((tmp_path / "yes.wav").read_bytes()[44:])
