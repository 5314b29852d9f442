"""The normaliser between Pipecat's own language model and voices, and the example that has both of popel's parts."""

import asyncio
import runpy

import pytest

pytest.importorskip("pipecat", reason="the extra pipecat is not installed")

from pipecat.frames.frames import AggregatedTextFrame, LLMConfigureOutputFrame, TextFrame, TTSSpeakFrame

from tests.support.pipelines import SPEED, Loudspeaker, bot
from tests.support.places import ROOT
from tests.support.vendors import Vendors
from tests.support.voices import END, OPENING, SERVED, VALUE, Studio, in_asyncio

ORDER = "user llm normaliser tts output assistant"
TOKENS = "Sie haben **", "1", "** neuen Termin am 3", ".", " Mai für 3,", "50 €", "."
SPOKEN = "Sie haben einen neuen Termin am dritten Mai für drei Euro fünfzig."


@pytest.mark.parametrize(("service", "mode"), [("cartesia", "token"), ("elevenlabs", "token"), ("openai", "sentence")])
@in_asyncio
async def test_the_voice_and_the_context_get_words(service, mode):
    async with bot(service, mode, order=ORDER) as it:
        await it.ask(*TOKENS)
        await it.end()
    assert [it.studio.text] == it.history == [SPOKEN]
    assert it.errors == it.warnings == []


@in_asyncio
async def test_words_go_out_early_and_a_barge_in_drops_what_is_held():
    async with bot(order=ORDER) as it:
        await it.ask("Das kostet 3,", asyncio.Event())
        await it.hear("Das kostet")
        await it.barge_in()
        await it.ask("50 € sind es.")
        await it.end()
    assert it.studio.text == "Das kostet Fünfzig Euro sind es."


@pytest.mark.parametrize("kind", [TTSSpeakFrame, TextFrame, lambda text: AggregatedTextFrame(text, "sentence")])
@in_asyncio
async def test_a_whole_text_is_normalised_and_its_frame_is_left_as_it_was(kind):
    frame = kind("Noch 1 Min.")
    async with bot("openai", order=ORDER) as it:
        await it.send(frame)
        await it.hear("Minute.")
    assert (it.studio.text, frame.text) == ("Noch eine Minute.", "Noch 1 Min.")


@in_asyncio
async def test_a_reply_that_is_not_spoken_stays_as_written():
    async with bot(order=ORDER) as it:
        await it.send(LLMConfigureOutputFrame(skip_tts=True))
        await it.ask("Noch 3", " km.")
        await it.end()
    assert (it.studio.text, it.history) == ("", ["Noch 3 km."])


@in_asyncio
async def test_it_may_stand_behind_the_processor():
    async with bot(order="user llm voice normaliser tts output tracker assistant") as it:
        await it.send(OPENING)
        await it.hear("Gast")
        await it.send(VALUE, END)
        await it.end()
    assert [it.studio.text] == it.history == [SERVED]


@pytest.mark.parametrize(
    ("order", "complaint"),
    [
        ("user normaliser llm tts output assistant", "does not see its replies"),
        ("user llm tts normaliser output assistant", "reaches no voice"),
    ],
)
@in_asyncio
async def test_a_wrong_place_is_reported(order, complaint):
    async with bot(order=order) as it:
        await it.end()
    assert [complaint in logged for logged in it.errors + it.warnings] == [True]


@in_asyncio
async def test_the_example(capsys):
    main, studio = runpy.run_path(str(ROOT / "examples" / "pipecat_bot.py"))["main"], Studio(SPEED)

    async def look_up(city):
        await studio.until(lambda: city in studio.heard)
        return {"time": "09:15", "platform": 1}

    main.__globals__["look_up"] = look_up
    async with Vendors(studio).serving() as vendors:
        vendors.replies = [[("announce_departure", {"city": "Ulm"})], ["Sie kostet 1", "9,90 €."]]
        questions = ["Wann geht es nach Ulm?", "Was kostet die Fahrt?"]
        await main(questions, Loudspeaker(studio), api_key="none", base_url=f"http://{vendors.address}/v1")
    answers = ["Der Zug nach Ulm fährt um neun Uhr fünfzehn von Gleis eins ab.", "Sie kostet neunzehn Euro neunzig."]
    assert capsys.readouterr().out.splitlines()[1::2] == [f"bot:  {answer}" for answer in answers]
    assert studio.text == " ".join(answers)
    assert {"role": "assistant", "content": answers[0]} in vendors.prompts[1]
