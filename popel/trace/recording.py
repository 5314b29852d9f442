"""Plays a script on a simulated clock, and logs all that happens."""

from collections import deque
from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

from popel.api.dialogue import new_session
from popel.api.generator import Delivery, Generator, Order
from popel.dialogue.events import Error, Fragment, Request
from popel.dialogue.operations import Operation
from popel.dialogue.session import Session
from popel.dialogue.tracer import Tracer
from popel.runtime.objects import SchedulerFactory, at_once
from popel.runtime.replay import ReplayScheduler
from popel.runtime.timed import Clock, TimedScheduler
from popel.trace.costs import Costs, check_patience, in_seconds, milliseconds, working_times
from popel.trace.journal import Journal, Sink
from popel.trace.script import Cue


def record(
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
    """Play a script, give `sink` each record of its trace, and return the `Error` events that occurred.

    With `costs`, each act of an object takes simulated time, and a summary follows. `seed` picks one of the orders in
    which the objects might act.
    """
    check_patience(hesitate_after)
    clock = Clock()
    journal = Journal(clock, sink)
    tracer = Tracer(journal.log)
    scheduler: SchedulerFactory = partial(ReplayScheduler, observer=tracer, seed=seed)
    if costs:
        scheduler = partial(TimedScheduler, observer=tracer, clock=clock, costs=in_seconds(costs), seed=seed)
    session = new_session(generator, scheduler, delivery, order, None, None, tracer)
    player = _Player(session, journal, clock, hesitate_after, timed=bool(costs))
    for cue in script:
        player.play(cue)
        journal.hand_over()
    if costs:
        journal.log.info("summary", **player.times(), costs=costs)
        journal.hand_over()
    return journal.errors


class _Deadline(NamedTuple):
    """The moment at which the player hesitates over a request that is still open."""

    request: str
    in_script: float
    """When it would pass if work took no time. This decides on the *äh*, so that no event depends on the costs."""
    on_clock: float


class _Player:
    """The caller: it sends each line once that has arrived and the objects are at rest."""

    def __init__(
        self, session: Session, journal: Journal, clock: Clock, hesitate_after: float | None, timed: bool
    ) -> None:
        self._session = session
        self._journal, self._log = journal, journal.log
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
        self._journal.output(events)
        if self._to_first_word is None and any(type(event) is Fragment for event in events):
            self._to_first_word = self._clock.now - self._first_line
        if (patience := self._hesitate_after) is not None:
            self._deadlines += (_Deadline(request, cue.at + patience, self._clock.after(patience)) for request in made)

    def _hesitate_before(self, arrival: float) -> None:
        while self._deadlines and self._deadlines[0].in_script < arrival:
            deadline = self._deadlines.popleft()
            self._clock.wait_until(min(deadline.on_clock, arrival))
            self._journal.output(at_once(self._session.handle(Operation("hesitate", deadline.request)))[:-1])

    def _note_reopened(self, known: set[str]) -> None:
        """A request is asked once, so no event tells that it is open again when its filler is removed."""
        for request in self._session.requests.open.values():
            if request.id not in known:
                self._log.info("reopening", request=request.id, unit=request.unit, role=request.role)

    def times(self) -> dict[str, float | None]:
        """Return the simulated times for the summary, in milliseconds."""
        return {"first_word_ms": milliseconds(self._to_first_word), **working_times(self._clock)}
