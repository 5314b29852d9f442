"""popel in a session of LiveKit Agents. Needs the extra `livekit`."""

import asyncio
import inspect
from collections.abc import AsyncIterable, AsyncIterator, Callable, Coroutine, Mapping
from contextlib import suppress
from itertools import accumulate, chain
from typing import Any, TypeVar

from livekit import rtc
from livekit.agents import AgentSession, ModelSettings, utils
from livekit.agents.types import USERDATA_TIMED_TRANSCRIPT
from livekit.agents.voice.io import PlaybackFinishedEvent

from popel import Done, Error, Generator, Message, MessageError, Normaliser, Request, Responses, Template
from popel.dialogue.operations import Line
from popel.speech.passage import VoicedPassage, heard_in_all
from popel.speech.relay import PAUSE, Relay, text_for_a_voice

__all__ = ["PopelVoice", "normaliser"]

_Item = TypeVar("_Item")


def normaliser(generator: Generator | None = None) -> Callable[[AsyncIterable[str]], AsyncIterator[str]]:
    """Return a transform for `tts_text_transforms` that turns figures, units and abbreviations into German words.

    It drops Markdown and emoji too, as LiveKit's default transforms do. `generator` brings your own abbreviations.
    """
    Normaliser(generator)  # The tables are loaded now, and not while the first reply waits.

    async def transform(tokens: AsyncIterable[str]) -> AsyncIterator[str]:
        reply = Normaliser(generator)
        async for token in tokens:
            if words := reply.feed(token):
                yield words
        if words := reply.flush():
            yield words

    return transform


class PopelVoice:
    """Says templates, messages and streams with a session's voice, and remembers what the user has heard of them.

    Each call is one speech in the session's queue. It returns its `Done` when that has been played or interrupted.
    A refusal raises `MessageError`. That, an error of a look-up or of the voice, and a cancellation stop the speech.

    `memory`, `polite` and `responses` are those of a `Dialogue`. When a stream has had no line for `pause` seconds,
    the voice is given the words that there are. `on_event` is called with each `Request` and each `Done`.
    """

    def __init__(
        self,
        session: AgentSession,
        generator: Generator | None = None,
        *,
        memory: Mapping[str, Any] | None = None,
        polite: bool | None = None,
        responses: Responses | None = None,
        pause: float = PAUSE,
        on_event: Callable[[Request | Done], object] | None = None,
    ) -> None:
        self._session, self._pause = session, pause
        self._relay = Relay(generator, memory, polite, responses)
        self._on_event = on_event or (lambda event: None)
        self._turn = asyncio.Lock()

    @property
    def memory(self) -> dict[str, Any]:
        """The dialogue memory as plain, versioned JSON."""
        return self._relay.memory

    async def say(self, message: Message) -> Done:
        """Say a whole message."""
        return await self.stream(_only({"op": "add", "graph": message}))

    async def fill(self, template: Template | str, /, *, polite: bool | None = None, **slots: object) -> Done:
        """Say a template. A value may be awaitable, and the words before its slot are said while it is awaited.

        The coroutines among the values start at once, and are cancelled at a barge-in. A task of yours runs on.
        """
        late = {name: asyncio.ensure_future(value) for name, value in slots.items() if inspect.isawaitable(value)}
        known = {name: value for name, value in slots.items() if name not in late}
        try:
            first = {"op": "fill", "template": template, "slots": known, "polite": polite}
            return await self.stream(_filling(first, late))
        finally:
            await utils.aio.cancel_and_wait(*(task for name, task in late.items() if task is not slots[name]))

    async def stream(self, lines: AsyncIterable[Line]) -> Done:
        """Say one utterance from the lines of the stream protocol. It ends with them, or at the line `end`.

        At a barge-in the iterator is cancelled wherever it waits.
        """
        speech = _Speech(self._session, self._relay, self._pause)
        try:
            async with self._turn:
                try:
                    await speech.run(self._read(lines, speech))
                finally:
                    done = speech.finish()
                    self._on_event(done)
        finally:
            speech.stop()
        return done

    async def _read(self, lines: AsyncIterable[Line], speech: "_Speech") -> None:
        async for line in lines:
            self._tell(self._relay.send(line))
            if self._relay.has_ended:
                break
            speech.change.set()
        else:
            self._tell(self._relay.send({"op": "end"}))
        speech.change.set()

    def _tell(self, events: list[Request | Error]) -> None:
        for event in events:
            if isinstance(event, Error):
                raise MessageError(event.code, event.message)
            self._on_event(event)


class _Speech:
    """One utterance on its way through the session. It makes the audio itself, to know where each passage lies."""

    def __init__(self, session: AgentSession, relay: Relay, pause: float) -> None:
        self._session, self._relay, self._pause = session, relay, pause
        self.change = asyncio.Event()
        """Is set when the relay has had a line."""
        self._passages: list[VoicedPassage] = []
        self._text, self._audio = utils.aio.Chan(), utils.aio.Chan()
        self._output = session.output.audio if session.output.audio_enabled else None
        self._played: float | None = None
        """The seconds of audio that were played, once the output has reported them."""
        self._handle = session.say(self._text, audio=self._frames())

    async def run(self, reading: Coroutine[Any, Any, None]) -> None:
        """Read the lines and say their words, until all is played, the user barges in, or something fails."""
        playout = asyncio.create_task(self._handle.wait_for_playout())
        pending = {asyncio.create_task(reading), asyncio.create_task(self._synthesise()), playout}
        try:
            while playout in pending:
                ended, pending = await asyncio.wait(pending, return_when=asyncio.FIRST_COMPLETED)
                for task in ended:
                    task.result()
        finally:
            self.stop()
            await utils.aio.cancel_and_wait(*pending)
            await self._handle.wait_for_playout()

    def stop(self) -> None:
        """Interrupt the speech, unless it is over."""
        self._handle.interrupt(force=True)

    def finish(self) -> Done:
        """Tell the dialogue what was heard, and put the same into the chat history."""
        if self._output:
            self._output.off("playback_finished", self._note_playback)
        if not self._handle.interrupted:
            return self._relay.finish()
        # Without audio, the user has read all that was sent.
        done = self._relay.finish(self._heard() if self._output or not self._handle.chat_items else None)
        for item in self._handle.chat_items:
            item.content = [done.spoken] if done.spoken else []
        return done

    def _heard(self) -> int:
        left = accumulate((-passage.duration for passage in self._passages), initial=self._played or 0.0)
        return heard_in_all(self._passages, map(VoicedPassage.heard_after, self._passages, left))

    async def _frames(self) -> AsyncIterator[rtc.AudioFrame]:
        # The session asks for audio only when it is this speech's turn, so the next report is about it.
        if self._output:
            self._output.on("playback_finished", self._note_playback)
        async for frame in self._audio:
            yield frame

    def _note_playback(self, event: PlaybackFinishedEvent) -> None:
        if self._played is None:
            self._played = event.playback_position

    async def _synthesise(self) -> None:
        while self._relay.unsent or not self._relay.has_ended:
            await self._wait_for_words()
            phrases = self._relay.take()
            # A voice that streams begins at once however long its text is, and sounds better with all of it.
            for fragments in [list(chain(*phrases))] if self._is_streaming and phrases else phrases:
                await self._say(VoicedPassage(fragments))
        self._text.close()
        self._audio.close()

    async def _wait_for_words(self) -> None:
        """Wait until the utterance has ended, or has new words and a moment has passed for more to join them."""
        await self._until(lambda: self._relay.has_ended or bool(self._relay.unsent))
        with suppress(TimeoutError):
            async with asyncio.timeout(self._pause):
                await self._until(lambda: self._relay.has_ended)

    async def _until(self, condition: Callable[[], bool]) -> None:
        while not condition():
            self.change.clear()
            await self.change.wait()

    @property
    def _is_streaming(self) -> bool:
        voice = self._session.current_agent.tts or self._session.tts
        return bool(voice and voice.capabilities.streaming)

    async def _say(self, passage: VoicedPassage) -> None:
        self._passages.append(passage)
        self._text.send_nowait("".join(fragment.text for fragment in passage.fragments))
        if self._output and (text := text_for_a_voice(passage.fragments)):
            node = self._session.current_agent.tts_node(_only(text.strip()), ModelSettings())
            frames = await node if inspect.isawaitable(node) else node
            async for frame in frames:
                for word in frame.userdata.get(USERDATA_TIMED_TRANSCRIPT, ()):
                    passage.note_time(word, word.start_time or 0.0)
                passage.note_audio(bytes(frame.data), frame.duration)
                self._audio.send_nowait(frame)
        passage.is_synthesised = True


async def _only(item: _Item) -> AsyncIterator[_Item]:
    yield item


async def _filling(first: Line, late: Mapping[str, asyncio.Future[object]]) -> AsyncIterator[Line]:
    """Give the first line of a template, and then a line for the values of its late slots as they arrive."""
    yield first
    waiting = dict(late)
    while waiting:
        await asyncio.wait(waiting.values(), return_when=asyncio.FIRST_COMPLETED)
        arrived = [name for name, value in waiting.items() if value.done()]
        yield {"op": "fill", "slots": {name: waiting.pop(name).result() for name in arrived}}
