"""Plays a script on a simulated clock, and logs all that happens."""

from collections import deque
from collections.abc import Callable, Iterable, MutableMapping
from functools import partial
from typing import Any, NamedTuple

import structlog

from popel.api.dialogue import new_session
from popel.api.generator import Delivery, Generator, Order
from popel.base.errors import MessageError
from popel.dialogue.events import Error, Event, Fragment, Request, event_to_json
from popel.dialogue.operations import Operation
from popel.dialogue.session import Session
from popel.dialogue.tracer import Logger, Tracer
from popel.runtime.objects import SchedulerFactory, at_once
from popel.runtime.replay import ReplayScheduler
from popel.runtime.timed import Clock, TimedScheduler
from popel.trace.costs import Costs
from popel.trace.script import Cue

Record = dict[str, Any]


def record(
    script: Iterable[Cue],
    sink: Callable[[Record], object],
    generator: Generator | None = None,
    *,
    delivery: Delivery = "revise",
    order: Order = "arrival",
    seed: int | None = None,
    hesitate_after: float | None = None,
    costs: Costs | None = None,
) -> list[Error]:
    """Play a script, give `sink` each record of its trace, and return the `Error` events that occurred.

    With `costs`, each act of an object takes simulated time, and a summary follows. `seed` picks one of the orders in
    which the objects might act.
    """
    if hesitate_after is not None and not hesitate_after >= 0:
        raise MessageError("bad-option", "expected a number of seconds, 0 or more", "--hesitate")
    clock = Clock()
    journal = _Journal(clock, sink)
    tracer = Tracer(journal.log)
    scheduler: SchedulerFactory = partial(ReplayScheduler, observer=tracer, seed=seed)
    if costs:
        seconds = {level: cost / 1000 for level, cost in costs.items()}
        scheduler = partial(TimedScheduler, observer=tracer, clock=clock, costs=seconds, seed=seed)
    session = new_session(generator, scheduler, delivery, order, None, None, tracer)
    player = _Player(session, journal.log, clock, hesitate_after, timed=bool(costs))
    for cue in script:
        player.play(cue)
        journal.hand_over()
    if costs:
        journal.log.info("summary", **player.times(), costs=costs)
        journal.hand_over()
    return player.errors


class _Journal:
    """Holds a line's records back until the line is worked through: only then is it known what was dropped."""

    def __init__(self, clock: Clock, sink: Callable[[Record], object]) -> None:
        self._clock = clock
        self._sink = sink
        self._steps = 0
        self._held: list[Record] = []
        self.log: Logger = structlog.wrap_logger(
            structlog.ReturnLogger(), processors=[self._stamp], wrapper_class=structlog.BoundLogger
        ).bind()

    def _stamp(self, _logger: object, _method: str, fields: MutableMapping[str, Any]) -> Record:
        self._steps += 1
        self._held.append({"step": self._steps, "at": self._clock.now, "event": fields.pop("event"), **fields})
        raise structlog.DropEvent

    def hand_over(self) -> None:
        """Give the held records to the sink, and mark the wordings among them that were dropped."""
        held, self._held = self._held, []
        dropped = {entry["wording"] for entry in held if entry["event"] == "dropped"}
        for entry in held:
            if entry.get("kind") == "wording":
                entry["dropped"] = entry["wording"] in dropped
            self._sink(entry)


class _Deadline(NamedTuple):
    """The moment at which the player hesitates over a request that is still open."""

    request: str
    in_script: float
    """When it would pass if work took no time. This decides on the *äh*, so that no event depends on the costs."""
    on_clock: float


class _Player:
    """The caller: it sends each line once that has arrived and the objects are at rest."""

    def __init__(self, session: Session, log: Logger, clock: Clock, hesitate_after: float | None, timed: bool) -> None:
        self.errors: list[Error] = []
        self._session = session
        self._log = log
        self._clock = clock
        self._hesitate_after = hesitate_after
        self._timed = timed
        self._deadlines: deque[_Deadline] = deque()
        self._first_line: float | None = None
        self._to_first_word: float | None = None

    def play(self, cue: Cue) -> None:
        """Wait for the cue's time, send its line, and log the events."""
        self._hesitate_before(cue.at)
        self._clock.wait_until(cue.at)
        if self._first_line is None:
            self._first_line = cue.at
        self._log.info("input", line=dict(cue.line), **({"arrived": cue.at} if self._timed else {}))
        were_open = set(self._session.requests.open)
        events = at_once(self._session.handle(cue.line))
        made = [event.id for event in events if type(event) is Request]
        self._note_reopened(were_open.union(made))
        self._show(events)
        if self._to_first_word is None and any(type(event) is Fragment for event in events):
            self._to_first_word = self._clock.now - self._first_line
        if (patience := self._hesitate_after) is not None:
            self._deadlines += (_Deadline(request, cue.at + patience, self._clock.after(patience)) for request in made)

    def _hesitate_before(self, arrival: float) -> None:
        while self._deadlines and self._deadlines[0].in_script < arrival:
            deadline = self._deadlines.popleft()
            self._clock.wait_until(min(deadline.on_clock, arrival))
            self._show(at_once(self._session.handle(Operation("hesitate", deadline.request)))[:-1])

    def _note_reopened(self, known: set[str]) -> None:
        """A request is asked once, so no event tells that it is open again when its filler is removed."""
        for request in self._session.requests.open.values():
            if request.id not in known:
                self._log.info("reopening", request=request.id, unit=request.unit, role=request.role)

    def _show(self, events: list[Event]) -> None:
        for event in events:
            self._log.info("output", output=event_to_json(event))
            if type(event) is Error:
                self.errors.append(event)

    def times(self) -> dict[str, float | None]:
        """Return the simulated times for the summary, in milliseconds."""
        clock = self._clock
        seconds = {"first_word": self._to_first_word, "parallel": clock.in_parallel, "series": clock.in_series}
        return {f"{name}_ms": None if time is None else round(time * 1000, 3) for name, time in seconds.items()}
