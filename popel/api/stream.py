"""The stream protocol as `async with` and `async for`, under trio and under asyncio."""

import inspect
from collections import deque
from collections.abc import AsyncIterator, Callable, Coroutine, Mapping
from contextlib import asynccontextmanager
from typing import Any

from popel.api.dialogue import new_session
from popel.api.generator import Delivery, Generator, Order
from popel.api.responses import Responses
from popel.base.errors import MessageError
from popel.dialogue.events import Done, Error, Event, Idle, Request
from popel.dialogue.operations import Line, Operation, Operations, read_operation
from popel.dialogue.session import Session
from popel.dialogue.tracer import Logger, Tracer
from popel.runtime.loops import Loop, LoopEvent, open_loop
from popel.runtime.open_streams import counted, has_many_streams

Answerer = Callable[[Request], object]
"""Gives a message, the value of a slot, or None; or something to await for that."""


class Stream(Operations[Coroutine[Any, Any, None]]):
    """One conversation under asyncio or trio. Open it with `popel.stream`.

    Await methods such as `fill`, `add` and `end` to send content. Read the events with `async for`, in the same task or
    in another one.
    """

    def __init__(
        self, session: Session, loop: Loop, on_request: Answerer | None, hesitate_after: float | None, buffer: int
    ) -> None:
        self._session = session
        self._loop = loop
        self._on_request = on_request
        self._hesitate_after = hesitate_after
        self._buffer = buffer
        self._events: deque[Event] = deque()
        self._busy = self._closed = self._left = False
        self._answering: set[str] = set()
        self._change: LoopEvent | None = None
        self._refused_end: Error | None = None

    @property
    def memory(self) -> dict[str, Any]:
        """What has been said so far, as plain JSON. Store it, and pass it as `memory` to go on later."""
        return self._session.memory.to_json()

    async def send(self, line: Line) -> None:
        """Send one line of the protocol, and return once its events can be read. It waits if the buffer is full."""
        if self._answering and _name_of(line) in ("end", "complete"):
            while not self._closed and not self._answering.isdisjoint(self._session.requests.open):
                await self._changed()
        await self._handle(line, with_idle=True)

    async def _handle(self, line: Line | Operation, with_idle: bool) -> None:
        """Give the session one line at a time. `with_idle` is False for the stream's own lines, which get no `Idle`."""
        while not self._closed and (self._busy or len(self._events) >= self._buffer):
            await self._changed()
        if self._closed:
            if with_idle:
                raise MessageError("closed", "the stream is closed")
            return
        self._busy = True
        try:
            # A line is accepted or refused as a whole, even if its sender is cancelled meanwhile.
            with self._loop.shielded():
                self._queue(line, await self._session.handle(line), with_idle)
        finally:
            if has_many_streams():
                # So many resting objects would make each pass of the garbage collector a long pause.
                self._session.release_objects()
            self._busy = False
            self._notify()
        await self._loop.checkpoint()

    def _queue(self, line: Line | Operation, events: list[Event], with_idle: bool) -> None:
        """Queue a line's events for the reader, and start the tasks for its requests."""
        match events:
            case [Error() as refusal, Idle()] if not isinstance(line, Operation) and _name_of(line) == "end":
                self._refused_end = refusal
        self._events += events if with_idle else events[:-1]
        for event in events:
            if type(event) is Request and not self._left:
                self._attend(event)

    async def _leave(self) -> None:
        """The block is over. A line that another task is sending is finished first, and then the objects end."""
        self._left = True
        self.close()
        with self._loop.shielded():
            while self._busy:
                await self._changed()
        self._session.restart()

    def _attend(self, request: Request) -> None:
        """Start the tasks that answer a request and that hesitate over it, as far as the caller has asked for them."""
        if self._on_request is not None:
            self._answering.add(request.id)
            self._loop.spawn(self._answer, self._on_request, request)
        if self._hesitate_after is not None:
            self._loop.spawn(self._hesitate, self._hesitate_after, request)

    async def _answer(self, on_request: Answerer, request: Request) -> None:
        try:
            answer = on_request(request)
            filler = await answer if inspect.isawaitable(answer) else answer
            await self._handle(Operation("answer", request.id, filler), with_idle=False)
        finally:
            self._answering.discard(request.id)
            self._notify()

    async def _hesitate(self, seconds: float, request: Request) -> None:
        await self._loop.sleep(seconds)
        await self._handle(Operation("hesitate", request.id), with_idle=False)

    async def _changed(self) -> None:
        """Wait for the next `_notify`. The caller then checks its own condition again."""
        if self._change is None:
            self._change = self._loop.event()
        await self._change.wait()

    def _notify(self) -> None:
        if self._change is not None:
            self._change.set()
            self._change = None

    def close(self) -> None:
        """Take no more lines. Iteration ends once the queued events are read."""
        self._closed = True
        self._notify()

    def __aiter__(self) -> "Stream":
        return self

    async def __anext__(self) -> Event:
        while not self._events:
            if self._closed and not self._busy:
                raise StopAsyncIteration
            await self._changed()
        event = self._events.popleft()
        if len(self._events) == self._buffer - 1:
            self._notify()
        return event

    async def utterance(self) -> AsyncIterator[Event]:
        """Yield the events up to and including the next `Done`, or the `Error` that refuses an `end`."""
        async for event in self:
            yield event
            if type(event) is Done or event is self._refused_end:
                return


def _name_of(line: Line) -> str | None:
    """Return the `op` of a line, or None if the line is bad."""
    try:
        return read_operation(line).name
    except MessageError:
        return None


@asynccontextmanager
async def stream(
    generator: Generator | None = None,
    *,
    delivery: Delivery = "revise",
    order: Order = "arrival",
    memory: Mapping[str, Any] | None = None,
    polite: bool | None = None,
    on_request: Answerer | None = None,
    hesitate_after: float | None = None,
    buffer: int = 4096,
    log: Logger | None = None,
    responses: Responses | None = None,
) -> AsyncIterator[Stream]:
    """Open a `Stream`, for use with `async with`. Leaving the block, or cancelling it, ends all its tasks.

    Args:
        generator: Your own words and concepts. Without it, the built-in ones are used.
        delivery: What happens when a correction changes words that were sent: `revise` takes them back, `speak`
            corrects them aloud, and `append` refuses the correction.
        order: `arrival` keeps the order in which the parts were given, and `neutral` gives the usual word order.
        memory: What `Stream.memory` gave earlier, to go on with that conversation.
        polite: Say *Sie* and not *du*.
        on_request: A plain or async function that gets each `Request`, and returns the missing value, or None if there
            is none. The utterance goes on meanwhile. `complete` and `end` wait for it.
        hesitate_after: In the delivery `speak`, say *äh* when a request has been open for so many seconds.
        buffer: Sending waits while this many events are unread.
        log: A structlog logger for all that happens inside.
        responses: The responses that a `fill` line may name.
    """
    if buffer < 1 or (hesitate_after is not None and not hesitate_after >= 0):
        raise MessageError("bad-option", "buffer must be at least 1, and hesitate_after not negative")
    tracer = None if log is None else Tracer(log)
    async with open_loop(tracer) as loop:
        session = new_session(generator, loop.scheduler, delivery, order, memory, polite, tracer, responses)
        opened = Stream(session, loop, on_request, hesitate_after, buffer)
        try:
            with counted(opened):
                yield opened
        finally:
            await opened._leave()
