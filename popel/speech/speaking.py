"""Joins a dialogue to a synthesiser and an audio output, under trio and under asyncio."""

import inspect
from collections.abc import AsyncIterator, Callable, Coroutine, Mapping
from contextlib import asynccontextmanager, closing
from typing import Any

from popel.api.dialogue import new_session
from popel.api.generator import Generator, Order
from popel.api.planner import Plan
from popel.api.responses import Responses
from popel.api.stream import Answerer
from popel.base.errors import MessageError
from popel.dialogue.events import Done, Event, Fragment, Request, raise_refusal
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


class Speaker(Operations[Coroutine[Any, Any, list[Event]]]):
    """Says aloud what it is sent. Each line of the protocol is a method; any task may await one.

    It gives its events, or raises `MessageError` and has then changed nothing. `end` waits until all is played
    or the speaker is interrupted; its last event is `Done`. The speaker sends `heard` itself.
    """

    def __init__(
        self,
        session: Session,
        loop: Loop,
        output: AudioOutput,
        on_request: Answerer | None,
        hesitate_after: float | None,
    ) -> None:
        self._session, self._loop, self._output = session, loop, output
        self._on_request, self._hesitate_after = on_request, hesitate_after
        self._turn = _Turn()
        self._change = loop.event()
        self._is_closed = False

    @property
    def memory(self) -> dict[str, Any]:
        """The dialogue memory as plain, versioned JSON."""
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
        """A whole utterance, until it is played or interrupted."""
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

    async def follow(self, plan: Plan) -> None:
        """Send all that a planner's plan has now. Call it again once the planner has learnt more."""
        for line in plan:
            for event in self._perform(read_operation(line)):
                plan.notice(event)
        await self._loop.checkpoint()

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
        if self._is_closed:
            raise MessageError("closed", "the speaker is closed")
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
            if turn.playlist.is_played:
                self._notify()

    async def _changed(self) -> None:
        await self._change.wait()

    def _notify(self) -> None:
        self._change.set()
        self._change = self._loop.event()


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
    """Open a spoken dialogue, by default with `Espeak` on the `SoundCard`. Leaving the block closes the output.

    `on_word` gets each fragment as it begins to sound. The other options are those of `popel.stream`.
    """
    if hesitate_after is not None and not hesitate_after >= 0:
        raise MessageError("bad-option", "hesitate_after must not be negative")
    with closing(output or SoundCard()) as device:
        voice = synthesiser or Espeak()
        session = new_session(generator, DirectScheduler, "speak", order, memory, polite, None, responses)
        async with open_loop(None) as loop:
            opened = Speaker(session, loop, device, on_request, hesitate_after)
            loop.spawn(opened._synthesise, voice)
            loop.spawn(opened._play, on_word or (lambda fragment: None))
            try:
                yield opened
            finally:
                if session.standing.graph.entries:
                    opened._perform(Operation("interrupt"))
                opened._is_closed = True
