"""The processor among Pipecat's own services, aggregators and output transport."""

import asyncio

import pytest

pytest.importorskip("pipecat", reason="the extra pipecat is not installed")

from pipecat.frames.frames import EndFrame, LLMTextFrame, TTSSpeakFrame

import popel
from popel.adapters.pipecat import MessageFrame
from tests.support.pipelines import bot
from tests.support.voices import (
    BEFORE_THE_SLOT,
    END,
    OPENING,
    SEEING,
    SEEN,
    SERVED,
    SLEEPING,
    VALUE,
    check_barge_in,
    in_asyncio,
    words_of,
)

SERVICES = ["cartesia", "elevenlabs", "openai"]
PRICE = {"op": "fill", "template": "Er kostet {price:10} Euro."}


@pytest.mark.parametrize("service", SERVICES)
@in_asyncio
async def test_a_goodbye_behind_another_utterance_is_played(service):
    async with bot(service) as it:
        await it.send(SEEING, SLEEPING)
        await it.end()
    assert it.studio.text == f"{SEEN} Es schläft."
    assert [done.text for done in it.dones] == it.history == [SEEN, "Es schläft."]
    assert it.errors == it.warnings == []


@in_asyncio
async def test_other_speech_does_not_overtake_a_waiting_utterance():
    async with bot() as it:
        await it.send(SEEING, SLEEPING, TTSSpeakFrame("Tschüss."))
        await it.hear("Tschüss.")
    assert it.studio.text == f"{SEEN} Es schläft. Tschüss."


@in_asyncio
async def test_the_end_of_a_models_reply_does_not_end_an_utterance():
    async with bot("openai") as it:
        it.studio.stop_after = 5
        await it.ask("Das ", "weiß ", "ich.")
        await it.send(SEEING)
        await it.studio.until(lambda: it.studio.is_stuck)
        await it.synthesis()
        await it.barge_in()
        await it.send(SLEEPING)
        await it.end()
    assert it.dones[0].interrupted
    assert it.studio.text == "Das weiß ich. Ein Mann Ein Kind schläft."


@pytest.mark.parametrize("service", ["cartesia", "openai"])
@in_asyncio
async def test_another_speakers_words_do_not_count_as_heard(service):
    async with bot(service) as it:
        it.studio.stop_after = 8
        await it.send(TTSSpeakFrame("Einen Augenblick bitte, ich sehe gleich einmal nach."), SEEING)
        await it.studio.until(lambda: it.studio.is_stuck)
        await it.barge_in()
        await it.end()
    assert [(done.text, done.interrupted) for done in it.dones] == [("", True)]
    assert it.voice.memory["referents"] == []


@in_asyncio
async def test_an_utterance_waits_for_the_rest_of_a_models_reply():
    async with bot() as it:
        rest = asyncio.Event()
        await it.ask("Das weiß", rest, " ich.")
        await it.hear("Das weiß")
        await it.llm.push_frame(MessageFrame(SEEING))
        rest.set()
        await it.end()
    assert it.studio.text == f"Das weiß ich. {SEEN}"
    assert it.history == ["Das weiß ich.", SEEN]


@in_asyncio
async def test_a_model_may_speak_during_a_look_up():
    async with bot() as it:
        await it.send(OPENING)
        await it.ask("Einen ", "Moment ", "bitte, ", "gleich.")
        await it.hear("gleich.")
        await it.barge_in()
        await it.end()
    assert it.studio.text == f"{BEFORE_THE_SLOT} Einen Moment bitte, gleich."
    assert [done.text for done in it.dones] == [BEFORE_THE_SLOT]


@pytest.mark.parametrize("opening", [OPENING, {"op": "add", "graph": "(s / sehen.v :agent (h / Hund.n))"}])
@in_asyncio
async def test_a_message_waits_for_the_end_of_an_open_stream(opening):
    rest = VALUE if opening is OPENING else {"op": "add", "graph": "(s :object (b / Ball.n))"}
    async with bot() as it:
        await it.send(opening, SLEEPING, rest, END)
        await it.end()
    expected = [SERVED if opening is OPENING else "Ein Hund sieht einen Ball.", "Ein Kind schläft."]
    assert [done.text for done in it.dones] == expected
    assert words_of(it.studio.text) == words_of(" ".join(expected))


@in_asyncio
async def test_a_message_that_waits_long_for_a_stream_is_logged(monkeypatch):
    monkeypatch.setattr("popel.adapters.pipecat.processor._PATIENCE", 0)
    async with bot() as it:
        await it.send(OPENING, SLEEPING)
        await it.studio.until(lambda: it.warnings)
    assert "MessageFrame" in it.warnings[0]
    assert "waiting for the line 'end'" in it.warnings[0]


@in_asyncio
async def test_the_end_of_the_pipeline_ends_a_stream_that_lacks_a_value():
    async with bot() as it:
        await it.send(OPENING, SLEEPING)
        await it.end()
    assert it.studio.text == f"{BEFORE_THE_SLOT} Ein Kind schläft."
    assert [(done.text, done.interrupted) for done in it.dones] == [
        (BEFORE_THE_SLOT, True),
        ("Ein Kind schläft.", False),
    ]
    assert [event.code for event in it.events if isinstance(event, popel.Error)] == ["missing-slot"]


@in_asyncio
async def test_done_follows_a_cancellation():
    async with bot() as it:
        await it.send(OPENING)
        await it.hear(BEFORE_THE_SLOT)
        await it.worker.cancel()
        await it.running
    (done,) = it.dones
    check_barge_in(5, done, it.voice.memory)


@in_asyncio
async def test_a_handler_gets_every_event_up_to_a_cancellation():
    async with bot() as it:
        events = []
        it.voice.add_event_handler("on_event", lambda _, event: events.append(type(event)))
        await it.send({"op": "interrupt"}, {"op": "nap"}, OPENING)
        await it.hear(BEFORE_THE_SLOT)
        await it.worker.cancel()
        await it.running
    assert events == [popel.Error, popel.Error, popel.Request, popel.Done]
    assert len(it.warnings) == 2


@pytest.mark.parametrize("is_late", [False, True])
@in_asyncio
async def test_no_mark_goes_out_alone(is_late):
    async with bot("openai") as it:
        await it.send(PRICE | {"slots": {"price": 3}})
        if is_late:
            await it.hear("Euro")
        await it.send(END)
        await it.end()
    assert [request for request in it.studio.requests if not words_of(request)] == []
    assert [done.text for done in it.dones] == ["Er kostet drei Euro."]
    assert [words_of(message) for message in it.history] == [["Er", "kostet", "drei", "Euro"]]


@in_asyncio
async def test_a_mark_that_comes_in_time_joins_its_phrase():
    async with bot("openai", pause=60) as it:
        await it.send(PRICE | {"slots": {"price": 3}}, END)
        await it.end()
    assert it.studio.requests == ["Er kostet drei Euro."]


@pytest.mark.parametrize("service", ["cartesia", "openai"])
@in_asyncio
async def test_a_barge_in_during_a_look_up_keeps_what_was_played(service):
    async with bot(service) as it:
        await it.send(OPENING)
        await it.hear(BEFORE_THE_SLOT)
        await it.barge_in()
        await it.end()
    check_barge_in(5, it.dones[0], it.voice.memory)


@in_asyncio
async def test_other_frames_do_not_put_off_the_words_before_a_slot():
    async with bot() as it:
        await it.send(OPENING)
        while not it.studio.heard:
            await it.pass_a_probe()
    assert it.studio.requests == [BEFORE_THE_SLOT]


@pytest.mark.parametrize(("service", "mode"), [*((one, "sentence") for one in SERVICES), ("cartesia", "token")])
@in_asyncio
async def test_a_look_up_may_outlast_the_audio_context(service, mode):
    async with bot(service, mode, timeout=3 if service == "cartesia" else 60) as it:
        await it.send(OPENING)
        await it.hear(BEFORE_THE_SLOT)
        while it.tts.get_audio_contexts():
            await it.pass_a_probe()
        await it.send(VALUE, END)
        await it.end()
    assert it.history == [SERVED]
    assert [it.studio.text] == [done.text for done in it.dones] == [SERVED]
    assert it.errors == it.warnings == []


@pytest.mark.parametrize(
    ("service", "mode"),
    [("cartesia", "token"), ("elevenlabs", "sentence"), ("openai", "sentence"), ("openai", "token")],
)
@in_asyncio
async def test_a_barge_in_at_every_word(service, mode):
    async with bot(service, mode) as it:
        # Without word times only the audio counts, so it need not be played in real time.
        empty, it.output.is_buffered = it.voice.memory, service == "openai"
        for count in range(len(SERVED.split())):
            it.studio.heard, it.studio.stop_after, it.output.arrived = [], count, []
            await it.send({"op": "restore", "memory": empty}, OPENING)
            await it.studio.until(lambda: it.studio.heard or it.studio.is_stuck)
            if count == len(BEFORE_THE_SLOT.split()):
                await it.hear(BEFORE_THE_SLOT)
            else:
                await it.send(*(VALUE, END) if count > len(BEFORE_THE_SLOT.split()) else ())
                await it.studio.until(lambda: it.studio.is_stuck)
            await it.synthesis()
            await it.barge_in()
            await it.studio.until(lambda: it.dones)
            check_barge_in(count, it.dones[0], it.voice.memory)
            it.events.clear()


@in_asyncio
async def test_audio_in_a_transports_buffer_is_not_heard_yet(monkeypatch):
    monkeypatch.setattr("pipecat.clocks.system_clock.SystemClock.get_time", lambda _: 1)
    async with bot() as it:
        it.output.is_buffered, it.studio.stop_after = True, 4
        await it.send(SEEING)
        await it.studio.until(lambda: it.studio.is_stuck)
        await it.barge_in()
        await it.end()
    assert (it.studio.text, it.dones[0].text) == ("Ein Mann sieht ein", "")


@in_asyncio
async def test_a_barge_in_drops_what_waits_but_not_the_end():
    async with bot() as it:
        it.studio.stop_after = 1
        await it.send(SEEING, SLEEPING, LLMTextFrame("Nein."), EndFrame())
        await it.studio.until(lambda: it.studio.is_stuck)
        await it.llm.broadcast_interruption()
        await it.running
    assert it.studio.text == "Ein"
    assert [done.interrupted for done in it.dones] == [True]


@in_asyncio
async def test_a_named_response_is_said(tmp_path):
    (file := tmp_path / "responses.yml").write_text('responses:\n  lit:\n  - text: "Die {device:Lampe} ist an."\n')
    async with bot(responses=popel.Responses(file)) as it:
        await it.send({"op": "fill", "response": "lit", "slots": {"device": "Ofen"}}, END)
        await it.hear("an.")
    assert it.studio.text == "Der Ofen ist an."


@pytest.mark.parametrize(
    ("order", "warning"),
    [
        ("user llm voice tts output assistant tracker", "has its tracker behind LLMAssistantAggregator"),
        ("user llm voice tts output assistant", "cannot tell what is played"),
        ("user llm voice tts tracker output assistant", "cannot tell what is played"),
        ("user llm voice tracker tts output assistant", "cannot tell what is played"),
        ("user tracker llm voice tts output assistant", "cannot tell what is played"),
        ("user voice llm tts output tracker assistant", "stands before OpenAILLMService"),
    ],
)
@in_asyncio
async def test_a_wrong_place_is_warned_of_and_mutes_nothing(order, warning):
    async with bot(mode="sentence", order=order) as it:
        await it.send(SEEING, SLEEPING, OPENING)
        await it.hear(BEFORE_THE_SLOT)
    assert it.studio.text == f"{SEEN} Es schläft. {BEFORE_THE_SLOT}"
    assert [warning in logged for logged in it.warnings] == [True]


@pytest.mark.parametrize(
    "order",
    [
        "user llm tts voice output tracker assistant",
        "user llm tts output tracker assistant voice",
        "user llm voice assistant tts output tracker",
        "user llm voice output tracker",
    ],
)
@in_asyncio
async def test_a_place_from_which_no_voice_is_reached_is_an_error(order):
    async with bot(order=order) as it:
        await it.send(SEEING)
        await it.end()
    assert ["reaches no voice" in error for error in it.errors] == [True]
