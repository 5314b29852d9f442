"""Plays a script so that the levels overlap: a line enters when it arrives, and words go out while objects work."""

import math
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial

from popel.api.generator import Delivery, Generator, Order, levels_of
from popel.api.understanding import German
from popel.dialogue.events import Done, Error, Event, Fragment, Idle, Request
from popel.dialogue.forecast import Forecast
from popel.dialogue.memory import DialogueMemory
from popel.dialogue.operations import Operation
from popel.dialogue.tracer import Tracer
from popel.dialogue.utterance import Utterance
from popel.levels.letters import LINEARISATION
from popel.levels.linearisation.eager import EagerLinearisation
from popel.notation.graph import Graph
from popel.runtime.direct import DirectScheduler
from popel.runtime.loops import open_loop
from popel.runtime.objects import Birth, Inbox, at_once
from popel.runtime.overlapping import OverlapScheduler, Timeline, simulate
from popel.runtime.timed import Clock
from popel.trace.costs import DEFAULT_COSTS, Costs, in_seconds, working_times
from popel.trace.course import Course
from popel.trace.journal import Journal, Record, Sink
from popel.trace.recording import record
from popel.trace.script import Cue

_END = {"op": "end"}


def record_overlap(
    script: Iterable[Cue],
    sink: Sink,
    generator: Generator | None = None,
    *,
    delivery: Delivery = "revise",
    order: Order = "arrival",
    seed: int | None = None,
    hesitate_after: float | None = None,
    costs: Costs | None = None,
) -> list[Error]:
    """Like `record`, with overlap. The summary also has the course of the same script in the run that waits."""
    cues, costs, waiting, course = deque(script), costs or DEFAULT_COSTS, Course(), Course()
    record(
        cues,
        waiting.take,
        generator,
        delivery=delivery,
        order=order,
        seed=seed,
        hesitate_after=hesitate_after,
        costs=costs,
    )

    def keep(entry: Record) -> None:
        course.take(entry)
        sink(entry)

    clock, levels = Clock(), levels_of(generator)
    journal = Journal(clock, keep)
    forecast = Forecast(levels, DirectScheduler, delivery, order, DialogueMemory(), German(levels, None))
    player = _OverlapPlayer(forecast, journal, clock, partial(OverlapScheduler, costs=in_seconds(costs), seed=seed))
    simulate(partial(player.play, cues, hesitate_after))
    first_word = None if player.first_word is None else course.since_start(player.first_word)
    times = {"first_word_ms": first_word, **working_times(clock)}
    journal.log.info("summary", **times, **course.fields(), costs=costs, waiting=waiting.fields())
    journal.hand_over()
    return journal.errors


class _OverlapPlayer:
    """The caller. Only the lines of the next utterance wait, since they need the memory of this one."""

    _timeline: Timeline
    _scheduler: OverlapScheduler

    def __init__(
        self, forecast: Forecast, journal: Journal, clock: Clock, new_scheduler: Callable[..., OverlapScheduler]
    ) -> None:
        self.first_word: float | None = None
        """When the first fragment went out that is no hesitation."""
        self._forecast, self._journal, self._clock = forecast, journal, clock
        self._tracer = Tracer(journal.log)
        self._new_scheduler = new_scheduler
        self._working: Utterance | None = None
        """The objects that take time. They come with an utterance's first content."""
        self._unanswered_lines = 0
        self._asked: set[str] = set()
        """The ids of all requests that have gone out."""
        self._open: dict[str, Request] = {}
        """Those of them that still need an answer."""
        self._patience = math.inf
        self._deadlines: deque[tuple[float, str]] = deque()
        """When to hesitate over which request, if it is still open."""

    async def play(self, cues: deque[Cue], hesitate_after: float | None) -> None:
        self._patience = math.inf if hesitate_after is None else hesitate_after
        while cues:
            # Leaving the block cancels the acts of an utterance that was interrupted.
            async with open_loop(None) as loop:
                self._timeline = Timeline(self._clock, loop.spawn)
                await self._play_an_utterance(cues)
            self._journal.hand_over()

    async def _play_an_utterance(self, cues: deque[Cue]) -> None:
        while cues:
            cue = cues.popleft()
            await self._wait_until(cue.at)
            self._journal.log.info("input", line=dict(cue.line), arrived=cue.at)
            events = self._enter(cue)
            if cue.line == _END and not events:
                await self._wait_for_rest(is_ending=True)
                events = self._forecast.finish()
            if any(type(event) is Done for event in events):
                self._close(events)
                return
            self._journal.output(events)
            self._pass_on()
        await self._wait_for_rest()

    def _enter(self, cue: Cue) -> list[Event]:
        """Work a line through in the forecast, hand its content to the objects, and return the events that are due."""
        forecast, before = self._forecast, self._forecast.standing
        *events, _idle = at_once(forecast.handle(Operation("complete") if cue.line == _END else cue.line))
        self._unanswered_lines += 1
        if forecast.standing is not before and (self._working or forecast.standing.graph.entries):
            self._working = self._working or forecast.new_utterance(self._make_scheduler)
            forecast.hand_to(self._working)
        closed = [self._open.pop(key) for key in list(self._open) if key not in forecast.requests.open]
        self._tracer.requests_closed(closed, forecast.standing.shown)
        return events

    def _make_scheduler(self, birth: Birth, inbox: Inbox) -> OverlapScheduler:
        _, layouts = birth[LINEARISATION]
        eager = {**birth, LINEARISATION: (EagerLinearisation, layouts)}
        self._scheduler = self._new_scheduler(eager, inbox, self._tracer, self._timeline)
        return self._scheduler

    async def _wait_until(self, moment: float) -> None:
        while self._clock.now < moment:
            await self._timeline.advance(min(moment, self._deadlines[0][0] if self._deadlines else moment))
            self._pass_on()
            while self._deadlines and self._deadlines[0][0] <= self._clock.now < moment:
                _, request = self._deadlines.popleft()
                self._journal.output(at_once(self._forecast.perform(Operation("hesitate", request))))

    async def _wait_for_rest(self, is_ending: bool = False) -> None:
        while self._working and not self._scheduler.is_at_rest:
            await self._timeline.advance()
            self._pass_on(is_ending)

    def _pass_on(self, is_ending: bool = False) -> None:
        """Log the words and requests that have reached the caller, and at rest an `Idle` for each line."""
        working, is_at_rest = self._working, not self._working or self._scheduler.is_at_rest
        if working and is_at_rest:
            self._scheduler.sweep()
            self._say(self._forecast.release_all())
            self._ask(self._forecast.requests.open.values())
        elif working:
            self._say(self._forecast.release(working.offered) if working.offered else [])
            lacking = working.lacking(self._forecast.standing.graph)
            self._ask(one for one in self._forecast.requests.open.values() if (one.unit, one.role) in lacking)
        if is_at_rest and not is_ending:
            self._answer_the_lines()
        self._journal.hand_over()

    def _say(self, events: list[Event]) -> None:
        self._journal.output(events)
        if self.first_word is None and any(type(event) is Fragment for event in events):
            self.first_word = self._clock.now

    def _ask(self, requests: Iterable[Request]) -> None:
        """Log each of these requests once. One that a line under way has answered is not among them."""
        for request in requests:
            if request.id not in self._asked:
                self._asked.add(request.id)
                self._journal.output([request])
                self._deadlines.append((self._clock.after(self._patience), request.id))
            elif request.id not in self._open:
                self._journal.log.info("reopening", request=request.id, unit=request.unit, role=request.role)
            self._open[request.id] = request

    def _close(self, events: list[Event]) -> None:
        """End the objects of an utterance, and log its last events."""
        self._tracer.requests_closed(self._open.values(), Graph())
        if self._working:
            self._scheduler.close()
        self._working, self._open = None, {}
        self._deadlines.clear()
        self._journal.output(events)
        self._answer_the_lines()

    def _answer_the_lines(self) -> None:
        self._journal.output([Idle()] * self._unanswered_lines)
        self._unanswered_lines = 0
