"""`say_text` with real audio, mostly under a simulated clock, and `popel speak` with a text."""

import asyncio
import random

import pytest
import trio

import popel
from popel import speech
from popel.speech.recital import Recital
from tests.support.places import popel_command
from tests.support.recording import NotingEspeak, Tape

PRICE = "Das **Buch** kostet 3,50 € bei Dr. Müller. Danke!"
TRAIN = "Der Zug nach Ulm fährt heute um 14:30 Uhr von Gleis 7 ab, weil es schneit. Gute Reise!"


class Tokens:
    """Gives its chunks, raises those that are exceptions, and then waits for ever."""

    def __init__(self, *chunks, sleep=trio.sleep):
        self.chunks, self.sleep, self.is_closed = list(chunks), sleep, False

    def __aiter__(self):
        return self

    async def __anext__(self):
        await self.sleep(0 if self.chunks else 1e6)
        if isinstance(chunk := self.chunks.pop(0), BaseException):
            raise chunk
        return chunk

    async def aclose(self):
        self.is_closed = True


async def interrupted_after(seconds, speaker, text):
    async def cut_in():
        await trio.sleep(seconds)
        done.extend(await speaker.interrupt())

    done = []
    async with trio.open_nursery() as nursery:
        nursery.start_soon(cut_in)
        said = await speaker.say_text(text)
    assert done == [popel.Done(said.heard, said.spoken, interrupted=True)]
    return said


@pytest.mark.parametrize(
    "marked",
    [
        "Der Zug nach Ulm fährt heute<phrase> um neun Uhr von Gleis sieben ab,<clause> weil es schneit.<sentence> Ja!",
        "Er sagte:<clause> „Geh.“<sentence> A. Meier<clause> (der Chef)<clause> ging –<clause> leider.",
        "Ein- und Ausgang sind zu",
        "Der Chef ruft heute an.",
        "Ich schalte das Licht an<phrase> und in der Küche aus",
        "Er wartet schon lange<phrase> bis zu drei Tage",
        "Titel<sentence>\n\nText …<sentence> Ende",
        "ja " * 11 + "ja<phrase> ja ja",
    ],
)
def test_boundaries(marked):
    text = marked.replace("<phrase>", "").replace("<clause>", "").replace("<sentence>", "")
    fragments = speech.text_fragments(text)
    assert "".join(f"<{one.boundary}>{one.text}" if one.boundary else one.text for one in fragments) == marked


def test_a_word_is_one_fragment():
    fragments = speech.text_fragments("Geht's per U-Bahn, A. Meier?")
    assert [one.text for one in fragments] == ["Geht's", " per", " U-Bahn", ",", " A.", " Meier", "?"]


def test_any_cutting_gives_the_same_fragments_and_what_was_heard_only_grows():
    chance = random.Random(1)
    parts = [*"aA1.,-'„“(\n!*😀_\xa0", " ", " ", " ", "in", "Dr.", "3,50 €", " und ", " Haus", "e\u0301"]
    for _ in range(300):
        text = "".join(chance.choices(parts, k=chance.randrange(25)))
        recital = Recital(None)
        fragments = [one for sign in text for one in recital.feed(sign)] + recital.flush()
        assert [(one.text, one.boundary) for one in fragments] == [
            (one.text, one.boundary) for one in speech.text_fragments(text)
        ]
        assert "".join(one.text for one in fragments) == popel.normalise(text).rstrip()
        heard = [recital.cut_off(count).heard for count in range(len(fragments) + 1)]
        assert heard == sorted(heard, key=len)


async def test_it_speaks_phrases_while_chunks_arrive(autojump_clock):
    async def slowly():
        for start in range(0, len(TRAIN), 3):
            yield TRAIN[start : start + 3]
            await trio.sleep(0.5)
        assert len(voice.phrases) >= 3

    voice, words = NotingEspeak(), []
    async with speech.speaker(output=Tape(), synthesiser=voice, on_word=words.append) as speaker:
        said = await speaker.say_text(slowly())
    assert said == speech.SaidText(popel.normalise(TRAIN), False, TRAIN)
    assert voice.phrases == [
        *("Der Zug nach Ulm fährt heute", "um vierzehn Uhr dreißig", "von Gleis sieben ab,"),
        *("weil es schneit.", "Gute Reise!"),
    ]
    assert "".join(word.text for word in words) == said.spoken


@pytest.mark.parametrize(
    ("before", "heard"),
    [
        (" Buch", "Das"),
        (" drei", "Das **Buch** kostet"),
        (" fünfzig", "Das **Buch** kostet"),
        (" bei", "Das **Buch** kostet 3,50 €"),
        (" Müller", "Das **Buch** kostet 3,50 € bei Dr."),
        (".", "Das **Buch** kostet 3,50 € bei Dr. Müller."),
    ],
)
async def test_a_barge_in_tells_what_was_heard_of_the_original(autojump_clock, before, heard):
    times, tape = {}, Tape()
    async with speech.speaker(output=tape, on_word=lambda w: times.setdefault(w.text, trio.current_time())) as speaker:
        await speaker.say_text(PRICE)
        said = await interrupted_after(times[before] - times["Das"] + 0.005, speaker, PRICE)
        await trio.sleep(5)
    assert (said.heard, said.spoken) == (heard, popel.normalise(PRICE).partition(before)[0])
    assert tape.silent_from - tape.stops[0] <= 0.1


async def test_a_barge_in_ends_a_blocked_iterator_and_leaves_the_memory(autojump_clock):
    tokens = Tokens("Guten Tag. ", "Ich")
    async with speech.speaker(output=Tape()) as speaker:
        await speaker.say('(s / schlafen.v :agent (m / Mann.n :ref "Mann"))')
        memory, began = speaker.memory, trio.current_time()
        assert (await interrupted_after(5, speaker, tokens)).heard == "Guten Tag."
        assert (trio.current_time() - began, tokens.is_closed) == (pytest.approx(5), True)
        await speaker.say_text("Die Frau lacht.")
        assert speaker.memory == memory


@pytest.mark.parametrize(("bad", "error"), [(OSError("gone"), OSError), (b"x", popel.MessageError), (None, ValueError)])
async def test_a_faulty_iterator_leaves_it_usable(autojump_clock, bad, error):
    tokens = Tokens("Guten Tag. ", bad)
    async with speech.speaker(output=Tape()) as speaker:
        with pytest.raises(error):
            await speaker.say_text(tokens)
        with pytest.raises(popel.MessageError, match="expected a text"):
            await speaker.say_text(bad)
        assert tokens.is_closed
        assert (await speaker.say("(b / book)")).spoken == "Ein Buch."


async def test_a_cancellation_leaves_it_usable(autojump_clock):
    tokens, tape = Tokens(TRAIN), Tape()
    async with speech.speaker(output=tape) as speaker:
        with trio.move_on_after(0.3):
            await speaker.say_text(tokens)
        assert (tokens.is_closed, len(tape.stops)) == (True, 1)
        assert (await speaker.say_text("Ja.")).spoken == "Ja."


async def test_a_text_and_an_utterance_exclude_each_other(autojump_clock):
    async with trio.open_nursery() as nursery, speech.speaker(output=Tape(), hesitate_after=1) as speaker:
        await speaker.fill("{thing:Lampe} ist an.")
        with pytest.raises(popel.MessageError, match="between utterances"):
            await speaker.say_text("Ja.")
        await speaker.interrupt()
        # The old request's hesitation comes during this text, which ends when the speaker is closed.
        nursery.start_soon(speaker.say_text, Tokens("Ja. "))
        await trio.sleep(2)
        for refused in (speaker.add("(b / book)"), speaker.say("(b / book)"), speaker.end(), speaker.say_text("Ja")):
            with pytest.raises(popel.MessageError, match="a text is being spoken"):
                await refused
    with pytest.raises(popel.MessageError, match="closed"):
        await speaker.say_text("Ja.")


@pytest.mark.parametrize("text", ["", " ", "😀", "...", "**"])
async def test_a_text_without_words_is_not_synthesised(autojump_clock, text):
    voice = NotingEspeak()
    async with speech.speaker(output=Tape(), synthesiser=voice) as speaker:
        assert (await speaker.say_text(text), voice.phrases) == (
            speech.SaidText(popel.normalise(text), False, text),
            [],
        )


async def test_an_endless_text_is_read_only_a_little_ahead(autojump_clock):
    class Hum:
        async def synthesise(self, phrase):
            return speech.Audio(bytes(4 * len(phrase)), 100, [0.02 * number for number in range(len(phrase))])

    async def endless():
        while True:
            taken.append("Es regnet. ")
            yield taken[-1]

    taken = []
    async with speech.speaker(output=Tape(), synthesiser=Hum()) as speaker:
        said = await interrupted_after(20, speaker, endless())
    assert 300 < said.heard.count(".") < len(taken) < 420


def test_under_asyncio():
    async def main():
        word = asyncio.Event()
        async with speech.speaker(output=Tape(), on_word=lambda one: one.text == "." and word.set()) as speaker:
            tokens = Tokens("Ja. ", "Ich", sleep=asyncio.sleep)
            saying = asyncio.create_task(speaker.say_text(tokens))
            await word.wait()
            await speaker.interrupt()
            assert (await saying, tokens.is_closed) == (speech.SaidText("Ja", True, "Ja."), True)
            with pytest.raises(OSError, match="gone"):
                await speaker.say_text(Tokens("Ja. ", OSError("gone"), sleep=asyncio.sleep))
            assert (await speaker.say_text(Tokens(asyncio.CancelledError(), sleep=asyncio.sleep))).interrupted
            with pytest.raises(TimeoutError):
                await asyncio.wait_for(speaker.say_text(Tokens(sleep=asyncio.sleep)), 0.01)
            return await speaker.say_text("1 €")

    assert asyncio.run(main()).spoken == "Ein Euro"


@pytest.mark.parametrize(
    ("given", "spoken"),
    [
        ("# Noch ca. 3 km", "Noch circa drei Kilometer"),
        ("(Hallo) du", "(Hallo) du"),
        ("Hallo [du] da", "Hallo du da"),
        ("# ein Buch\n(b / book)", "Ein Buch."),
        ("-", "Noch eine Minute"),
    ],
)
def test_the_command(tmp_path, given, spoken):
    result = popel_command("speak", "--out", tmp_path / "a.wav", given, stdin="Noch 1 Minute\n")
    assert result == (0, spoken + "\n", "")


def test_a_template_without_slots_keeps_the_phrases_of_its_tree():
    markup = '<speak>Ich kaufe Brot<break strength="medium"/> und du kochst.</speak>\n'
    assert popel_command("speak", "--ssml", "Ich kaufe Brot und du kochst.") == (0, markup, "")
