"""The voice and the normaliser in a real session of LiveKit Agents."""

import asyncio
import runpy

import pytest

pytest.importorskip("livekit.agents", reason="the extra livekit is not installed")

from livekit.agents.voice.transcription.synchronizer import TranscriptSynchronizer

import popel
from popel.adapters.livekit import PopelVoice, normaliser
from tests.support.places import ROOT
from tests.support.sessions import OFFLINE, Captions, Model, Voice, history, open_session, started
from tests.support.voices import (
    BEFORE_THE_SLOT,
    END,
    SEEING,
    SEEN,
    SERVED,
    SERVING,
    SLEEPING,
    Studio,
    check_barge_in,
    in_asyncio,
    words_of,
)

PRICE = "Das kostet 3,50 €."


async def once_heard(studio, text, value):
    """A look-up that takes until these words have been played."""
    await studio.until(lambda: studio.text.endswith(text))
    if isinstance(value, Exception):
        raise value
    return value


def never():
    return asyncio.Event().wait()


@pytest.mark.parametrize(
    ("is_timed", "rest"),
    [
        (False, ["ein Schnitzel", "aus der Küche", "an den Tisch."]),
        (True, ["ein Schnitzel aus der Küche an den Tisch."]),
    ],
)
@in_asyncio
async def test_the_words_before_a_late_slot_are_played_during_its_look_up(is_timed, rest):
    async with open_session(is_timed=is_timed) as (session, studio):
        done = await PopelVoice(session).fill(SERVING, dish=once_heard(studio, BEFORE_THE_SLOT, "ein Schnitzel"))
    assert studio.requests == [BEFORE_THE_SLOT, *rest]
    assert [done.text] == [studio.text] == history(session) == [SERVED]
    assert not done.interrupted


@pytest.mark.parametrize("is_timed", [False, True])
@in_asyncio
async def test_a_barge_in_at_every_word(is_timed):
    async with open_session(is_timed=is_timed) as (session, studio):
        for count in range(len(SERVED.split())):
            studio.heard, studio.stop_after, voice = [], count, PopelVoice(session, pause=0)
            is_after_the_slot = count > len(BEFORE_THE_SLOT.split())
            dish = once_heard(studio, BEFORE_THE_SLOT, "ein Schnitzel") if is_after_the_slot else never()
            speech = asyncio.create_task(voice.fill(SERVING, dish=dish))
            if is_after_the_slot:
                await studio.until(lambda: studio.is_stuck and session.output.audio.is_complete)
            else:
                await studio.until(lambda: studio.is_stuck or studio.text == BEFORE_THE_SLOT)
            await session.interrupt()
            done = await speech
            check_barge_in(count, done, voice.memory)
            assert (history(session)[-1] or "") == done.spoken


@in_asyncio
async def test_the_history_is_right_behind_the_synchroniser_of_a_room():
    async with open_session() as (session, studio):
        captions = Captions(studio)
        chain = TranscriptSynchronizer(next_in_chain_audio=session.output.audio, next_in_chain_text=captions)
        session.output.audio, session.output.transcription = chain.audio_output, chain.text_output
        voice, studio.stop_after = PopelVoice(session), 7
        speech = asyncio.create_task(voice.fill(SERVING, dish="ein Schnitzel"))
        await studio.until(lambda: studio.is_stuck and "Kellner" in captions.text)
        await session.interrupt()
        done = await speech
        await chain.aclose()
    check_barge_in(7, done, voice.memory)
    assert history(session) == [done.spoken]


@pytest.mark.parametrize(("count", "following"), [(2, "Ein Kind schläft."), (None, "Es schläft.")])
@in_asyncio
async def test_the_next_utterance_builds_on_what_was_heard(count, following):
    async with open_session() as (session, studio):
        voice, studio.stop_after = PopelVoice(session), count
        speech = asyncio.create_task(voice.say(SEEING))
        if count:
            await studio.until(lambda: studio.is_stuck and session.output.audio.is_complete)
            await session.interrupt()
        await speech
        assert (await voice.say(SLEEPING)).text == following


@in_asyncio
async def test_utterances_keep_their_places_among_other_speech():
    async with open_session() as (session, studio):
        voice = PopelVoice(session)

        async def goodbye():
            await session.say("Tschüss.")

        await asyncio.gather(voice.say(SEEING), voice.say(SLEEPING), goodbye())
    assert studio.text == f"{SEEN} Es schläft. Tschüss."


@in_asyncio
async def test_another_speakers_audio_does_not_count_and_what_waits_is_dropped():
    async with open_session() as (session, studio):
        voice, studio.stop_after = PopelVoice(session), 6
        session.say("Einen Augenblick bitte, ich sehe gleich einmal nach.")
        speeches = asyncio.gather(voice.say(SEEING), voice.say(SLEEPING))
        await studio.until(lambda: studio.is_stuck)
        await session.interrupt()
        assert [(done.text, done.interrupted) for done in await speeches] == [("", True)] * 2
    assert voice.memory["referents"] == []


@in_asyncio
async def test_a_stream_repairs_what_it_said():
    async def lines():
        yield {"op": "add", "graph": "(s / kaufen.v :agent (i / i) :object (b / Ball.n))"}
        await once_heard(studio, "Ball", None)
        yield {"op": "add", "graph": "(b / Buch.n)"}
        await once_heard(studio, "Buch", None)
        yield END
        await never()

    async with open_session() as (session, studio):
        done = await PopelVoice(session).stream(lines())
    assert (done.text, done.spoken) == ("Ich kaufe ein Buch.", "Ich kaufe einen Ball äh ein Buch.")
    assert studio.text == done.spoken.removesuffix(".")
    assert all(map(words_of, studio.requests))


@in_asyncio
async def test_a_barge_in_cancels_a_coroutine_and_leaves_a_task():
    async with open_session() as (session, studio):
        events, coroutine, task = [], never(), asyncio.create_task(never())
        voice = PopelVoice(session, on_event=events.append)
        speech = asyncio.create_task(voice.fill("Ich bringe {a:Tee} und {b:Milch}.", a=coroutine, b=task))
        await once_heard(studio, "bringe", None)
        await session.interrupt()
        done = await speech
    assert ([event.role for event in events[:2]], events[2:]) == (["a", "b"], [done])
    assert coroutine.cr_frame is None
    assert task.cancel()


@pytest.mark.parametrize("fault", ["look-up", "value", "template", "message", "voice", "cancelled"])
@in_asyncio
async def test_a_failure_is_raised_and_the_voice_goes_on(fault):
    async def broken(text, settings):
        raise LookupError("the voice is down")

    async with open_session() as (session, studio):
        voice, agent = PopelVoice(session), session.current_agent
        attempt, error = {
            "look-up": (lambda: voice.fill(SERVING, dish=once_heard(studio, "Gast", LookupError())), LookupError),
            "value": (lambda: voice.fill(SERVING, dish=once_heard(studio, "Gast", None)), popel.MessageError),
            "template": (lambda: voice.fill("Der {"), popel.MessageError),
            "message": (lambda: voice.say("(b / bok)"), popel.MessageError),
            "voice": (lambda: voice.say(SEEING), LookupError),
            "cancelled": (lambda: voice.fill(SERVING, dish=never()), asyncio.CancelledError),
        }[fault]
        agent.tts_node, node = broken if fault == "voice" else agent.tts_node, agent.tts_node
        speech = asyncio.create_task(attempt())
        if fault == "cancelled":
            await once_heard(studio, "Gast", None)
            speech.cancel()
        with pytest.raises(error):
            await speech
        agent.tts_node = node
        await voice.say(SLEEPING)
    before = BEFORE_THE_SLOT if fault in ("look-up", "value", "cancelled") else ""
    assert studio.text == f"{before} Ein Kind schläft.".strip()


@in_asyncio
async def test_closing_the_session_ends_an_utterance():
    async with open_session() as (session, studio):
        voice = PopelVoice(session)
        speech = asyncio.create_task(voice.fill(SERVING, dish=never()))
        await once_heard(studio, "Gast", None)
    check_barge_in(5, await speech, voice.memory)


@in_asyncio
async def test_a_session_without_audio_gets_the_text():
    async with open_session() as (session, studio):
        session.output.set_audio_enabled(False)
        done = await PopelVoice(session).say(SEEING)
    assert (history(session), done.interrupted, studio.requests) == ([SEEN], False, [])


@pytest.mark.parametrize(("is_aligned", "kept"), [(False, PRICE), (True, "Das kostet drei Euro fünfzig.")])
@in_asyncio
async def test_the_normaliser_changes_only_what_the_voice_gets(is_aligned, kept):
    options = {"tts_text_transforms": [normaliser()], "use_tts_aligned_transcript": is_aligned}
    async with open_session(is_timed=True, llm=Model(["Das kostet 3", ",", "50 €", "."]), **options) as (
        session,
        studio,
    ):
        await session.generate_reply()
    assert studio.text == "Das kostet drei Euro fünfzig."
    assert [message.strip() for message in history(session)] == [kept]


@in_asyncio
async def test_the_normaliser_keeps_nothing_of_an_interrupted_reply():
    model = Model(
        ["Ich sehe gleich für Sie nach. Die Fahrt dorthin kostet dann 3,", asyncio.Event()], ["50 € sind es."]
    )
    async with open_session(llm=model, tts_text_transforms=[normaliser()]) as (session, studio):
        session.generate_reply()
        await once_heard(studio, "nach.", None)
        await session.interrupt()
        await session.generate_reply()
    assert studio.text == "Ich sehe gleich für Sie nach. Fünfzig Euro sind es."


@in_asyncio
async def test_the_example():
    new_bot, studio = runpy.run_path(str(ROOT / "examples" / "livekit_agent.py"))["new_bot"], Studio()
    new_bot.__globals__["look_up"] = lambda city: once_heard(studio, f"{city} fährt", "09:15")
    model = Model([("announce_departure", {"city": "Ulm"})], [PRICE])
    session, agent = new_bot(llm=model, tts=Voice(studio, is_timed=False), **OFFLINE)
    async with started(studio, session, agent):
        await session.generate_reply(user_input="Wann geht es nach Ulm?")
        await session.generate_reply(user_input="Was kostet die Fahrt?")
    announcement = "Der Zug nach Ulm fährt um neun Uhr fünfzehn ab."
    assert studio.text == f"{announcement} Das kostet drei Euro fünfzig."
    assert history(session) == [announcement, PRICE]
