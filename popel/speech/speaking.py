"""Joins a dialogue to a synthesiser and an audio output, under trio and under asyncio."""

import inspect
from collections.abc import AsyncIterable, AsyncIterator, Callable, Coroutine, Mapping
from contextlib import asynccontextmanager, closing
from typing import Any

from popel.api.dialogue import new_session
from popel.api.generator import Generator, Order
from popel.api.normalising import checked_text
from popel.api.planner import Plan
from popel.api.responses import Responses
from popel.api.stream import Answerer
from popel.base.errors import MessageError, typed
from popel.dialogue.events import Done, Event, Fragment, Request, is_a_word, raise_refusal
from popel.dialogue.operations import Line, Operation, Operations, read_operation
from popel.dialogue.session import Session
from popel.notation.forms import Message
from popel.runtime.direct import DirectScheduler
from popel.runtime.loops import Loop, open_loop
from popel.runtime.objects import at_once
from popel.speech.devices import AudioOutput, Synthesiser
from popel.speech.espeak import Espeak
from popel.speech.outputs import SoundCard
from popel.speech.playlist import Playlist
from popel.speech.recital import Recital, SaidText

_READ_AHEAD = 200
"""In fragments, which is over a minute of speech. No more of a text is taken while so many wait to be played."""
_SLICE = 200
"""In characters. A longer chunk is normalised in parts, so that it holds up neither its first word nor a barge-in."""


class _Turn:
    """One utterance of the speaker, with how far it has been played."""

    def __init__(self) -> None:
        self.playlist = Playlist()
        self.reported = 0
        """How many fragments the session has been told were heard."""
        self.announced = 0
        """How many fragments `on_word` has been called with."""
        self.ending: list[Event] | None = None
        """The last events of the utterance, once it is over."""


class _TextTurn(_Turn):
    """A plain text. The session never learns of it."""

    def __init__(self, recital: Recital) -> None:
        super().__init__()
        self.recital = recital
        self.has_arrived = False
        self.result: SaidText | None = None


class Speaker(Operations[Coroutine[Any, Any, list[Event]]]):
    """A stream that plays its words. Open it with `speaker`. Any task may await its methods.

    A method such as `fill` returns the events that follow from it. If it is refused, it raises `MessageError` and has
    changed nothing. `end` waits until all is played or the speaker is interrupted, and its last event is `Done`. The
    speaker knows what was heard, so do not call `heard`.
    """

    def __init__(
        self,
        session: Session,
        loop: Loop,
        output: AudioOutput,
        on_request: Answerer | None,
        hesitate_after: float | None,
        generator: Generator | None,
    ) -> None:
        self._generator = generator
        self._session, self._loop, self._output = session, loop, output
        self._on_request, self._hesitate_after = on_request, hesitate_after
        self._turn = _Turn()
        self._change = loop.event()
        self._is_closed = False

    @property
    def memory(self) -> dict[str, Any]:
        """What has been heard so far, as plain JSON. Store it, and pass it as `memory` to go on later."""
        return self._session.memory.to_json()

    async def send(self, line: Line) -> list[Event]:
        operation, turn = read_operation(line), self._turn
        if operation.name == "heard":
            raise MessageError("protocol", "a speaker knows what was heard, and takes no 'heard'")
        if operation.name in ("complete", "end"):
            while self._on_request and self._session.requests.open and turn.ending is None:
                await self._changed()
        if turn.ending is not None:
            return turn.ending
        events = await self._play_out(turn) if operation.name == "end" else self._perform(operation)
        await self._loop.checkpoint()
        return events

    async def say(self, message: Message) -> Done:
        """Say a whole message, and return once it has been played or interrupted."""
        turn = self._turn
        self._session.require_pause("a whole message")
        self._perform(Operation("add", message))
        try:
            done = (await self.end())[-1]
        except BaseException:
            # It was refused or cancelled, and must not run on into the next one.
            if turn is self._turn and not self._is_closed:
                self._perform(Operation("interrupt"))
            raise
        assert isinstance(done, Done)
        return done

    async def say_text(self, text: str | AsyncIterable[str]) -> SaidText:
        """Say any German text, whole or in chunks, and return once it has been played or interrupted.

        The dialogue memory does not learn of it.
        Meanwhile `interrupt` is the only line that is taken. An error of the iterator, or a chunk that is no text,
        stops the voice and is raised. However this ends, the iterator is closed, unless the call itself was refused.
        """
        if not isinstance(text, str | AsyncIterable):
            raise MessageError("bad-value", f"expected a text or an async iterator of texts, not {typed(text)}")
        self._require_open()
        self._require_no_text()
        self._session.require_pause("a text")
        turn = _TextTurn(Recital(self._generator))
        chunks = _only(text) if isinstance(text, str) else aiter(text)
        self._turn = turn
        try:
            # Leaving this block cancels the reading, wherever the iterator waits.
            async with open_loop(None) as reading:
                reading.spawn(self._read, chunks, turn)
                try:
                    while turn.result is None and not (turn.has_arrived and turn.playlist.is_played):
                        await self._changed()
                finally:
                    result = self._finish_text(turn, is_whole=turn.has_arrived and turn.playlist.is_played)
        finally:
            if hasattr(chunks, "aclose"):
                await chunks.aclose()
        return result

    async def follow(self, plan: Plan) -> None:
        """Send all that a planner's plan has now. Call it again once the planner has learnt more."""
        for line in plan:
            for event in self._perform(read_operation(line)):
                plan.notice(event)
        await self._loop.checkpoint()

    async def _read(self, chunks: AsyncIterator[str], turn: _TextTurn) -> None:
        """Put the phrases of a text on the playlist as its chunks arrive."""
        try:
            async for chunk in chunks:
                for start in range(0, len(checked_text(chunk)) or 1, _SLICE):
                    if turn.result is not None:
                        return
                    turn.playlist.take(turn.recital.feed(chunk[start : start + _SLICE]))
                    self._notify()
                    await self._loop.checkpoint()
                    while turn.playlist.waiting > _READ_AHEAD:
                        await self._changed()
            turn.playlist.take(turn.recital.flush())
            turn.has_arrived = True
            self._notify()
        except BaseException:
            # asyncio would pass over an iterator that was cancelled from elsewhere, and `say_text` would wait for ever.
            self._finish_text(turn, is_whole=False)
            raise

    def _finish_text(self, turn: _TextTurn, *, is_whole: bool) -> SaidText:
        """Make way for the next utterance. Only the first call for a turn counts."""
        if turn.result is None:
            turn.result = turn.recital.whole() if is_whole else turn.recital.cut_off(turn.playlist.understood)
            self._turn = _Turn()
            self._notify()
            if not is_whole:
                self._output.stop()
        return turn.result

    def _perform_in_a_text(self, operation: Operation, turn: _TextTurn) -> list[Event]:
        if operation.name == "interrupt":
            said = self._finish_text(turn, is_whole=False)
            return [Done(said.heard, said.spoken, interrupted=True)]
        # These two come from the speaker's own tasks, for a request of an utterance that is over.
        if operation.name not in ("answer", "hesitate"):
            self._require_no_text()
        return []

    def _require_open(self) -> None:
        if self._is_closed:
            raise MessageError("closed", "the speaker is closed")

    def _require_no_text(self) -> None:
        if isinstance(self._turn, _TextTurn):
            raise MessageError("protocol", "a text is being spoken: wait for 'say_text', or send 'interrupt' first")

    async def _play_out(self, turn: _Turn) -> list[Event]:
        """Complete the utterance, wait until it is played or interrupted, and return its last events."""
        self._perform(Operation("complete"))
        while turn.ending is None and not turn.playlist.is_played:
            await self._changed()
        return self._perform(Operation("end")) if turn.ending is None else turn.ending

    def _perform(self, operation: Operation) -> list[Event]:
        """Tell the session what has been heard, carry out the operation, and return its events without `Idle`.

        It never waits, so no word can begin between that report and the operation.
        """
        self._require_open()
        if isinstance(self._turn, _TextTurn):
            return self._perform_in_a_text(operation, self._turn)
        turn, is_barge_in = self._turn, operation.name == "interrupt"
        turn.reported = max(turn.reported, turn.playlist.begun)
        report = Operation("cut-off", turn.playlist.understood) if is_barge_in else Operation("heard", turn.reported)
        at_once(self._session.perform(report))
        events = at_once(self._session.handle(operation))[:-1]
        if events and type(events[-1]) is Done:
            turn.ending, self._turn = events, _Turn()
            if events[-1].interrupted:
                self._output.stop()
        else:
            turn.playlist.take(events)
        self._notify()
        for request in (event for event in raise_refusal(events) if type(event) is Request):
            self._attend(request)
        return events

    def _attend(self, request: Request) -> None:
        if self._on_request is not None:
            self._loop.spawn(self._answer, self._on_request, request)
        if self._hesitate_after is not None:
            self._loop.spawn(self._hesitate, self._hesitate_after, request)

    async def _answer(self, on_request: Answerer, request: Request) -> None:
        answer = on_request(request)
        self._perform(Operation("answer", request.id, await answer if inspect.isawaitable(answer) else answer))

    async def _hesitate(self, seconds: float, request: Request) -> None:
        """Say *äh* if the request is still open after so many seconds, and once all other words are played."""
        await self._loop.sleep(seconds)
        while request.id in self._session.requests.open and not self._turn.playlist.is_played:
            await self._changed()
        self._perform(Operation("hesitate", request.id))

    async def _synthesise(self, synthesiser: Synthesiser) -> None:
        """Give each new phrase its sound. This task runs for as long as the speaker is open."""
        while True:
            playlist = self._turn.playlist
            first, phrase = playlist.next_phrase()
            if not phrase:
                await self._changed()
                continue
            if isinstance(self._turn, _TextTurn) and not any(map(is_a_word, phrase)):
                playlist.add_silence(phrase)  # A voice may spell out a mark that stands alone, or refuse it.
            else:
                playlist.add_sound(first, phrase, await synthesiser.synthesise(phrase))
            self._notify()
            await self._loop.checkpoint()

    async def _play(self, on_word: Callable[[Fragment], object]) -> None:
        """Send the sound to the output block by block. This task runs for as long as the speaker is open."""
        while True:
            turn = self._turn
            if (block := turn.playlist.next_block()) is None:
                await self._changed()
                continue
            for fragment in turn.playlist.fragments[turn.announced : turn.playlist.begun]:
                on_word(fragment)
            turn.announced = turn.playlist.begun
            await (self._output.play(block.samples, block.rate) if block.samples else self._loop.checkpoint())
            # One task may be waiting for the end of the sound, and another for room to read more text.
            if turn.playlist.waiting in (0, _READ_AHEAD):
                self._notify()

    async def _changed(self) -> None:
        await self._change.wait()

    def _notify(self) -> None:
        self._change.set()
        self._change = self._loop.event()


async def _only(text: str) -> AsyncIterator[str]:
    yield text


@asynccontextmanager
async def speaker(
    generator: Generator | None = None,
    *,
    synthesiser: Synthesiser | None = None,
    output: AudioOutput | None = None,
    order: Order = "arrival",
    memory: Mapping[str, Any] | None = None,
    polite: bool | None = None,
    on_request: Answerer | None = None,
    hesitate_after: float | None = None,
    on_word: Callable[[Fragment], object] | None = None,
    responses: Responses | None = None,
) -> AsyncIterator[Speaker]:
    """Open a `Speaker`, for use with `async with`. Leaving the block stops the voice and closes the output.

    `synthesiser` is the voice, by default `Espeak`. `output` is where the sound goes, by default the `SoundCard`.
    `on_word` is called with each fragment as it begins to sound.
    The other options are those of `popel.stream`.
    """
    if hesitate_after is not None and not hesitate_after >= 0:
        raise MessageError("bad-option", "hesitate_after must not be negative")
    with closing(output or SoundCard()) as device:
        voice = synthesiser or Espeak()
        session = new_session(generator, DirectScheduler, "speak", order, memory, polite, None, responses)
        async with open_loop(None) as loop:
            opened = Speaker(session, loop, device, on_request, hesitate_after, generator)
            loop.spawn(opened._synthesise, voice)
            loop.spawn(opened._play, on_word or (lambda fragment: None))
            try:
                yield opened
            finally:
                if session.standing.graph.entries or isinstance(opened._turn, _TextTurn):
                    opened._perform(Operation("interrupt"))
                opened._is_closed = True
