"""The scheduler that takes letters at any time: an object that has work is a trio task, and sleeps for its cost.

It runs under `simulate`. trio wakes the tasks of one moment in a random order, so a `Timeline` gives them
turns, which makes a trace the same each time.
"""

import math
from collections.abc import Callable, Coroutine, Mapping
from functools import partial
from typing import Any

import trio
from trio.testing import MockClock

from popel.runtime.objects import ActiveObject, Birth, Inbox
from popel.runtime.timed import Clock, TimedScheduler, WorkObserver

Spawn = Callable[[Callable[[], Coroutine[Any, Any, None]]], None]
"""Starts an async function as a task."""


def simulate(job: Callable[[], Coroutine[Any, Any, None]]) -> None:
    """Run an async function under trio, on a clock that jumps ahead whenever all tasks sleep."""
    trio.run(job, clock=MockClock(autojump_threshold=0))


class Timeline:
    """The acts that are under way, in any number of schedulers. The caller's task moves it on with `advance`."""

    def __init__(self, clock: Clock, spawn: Spawn) -> None:
        self.clock = clock
        self.schedulers: list[OverlapScheduler] = []
        self._spawn = spawn
        self._working = 0
        self._last_acts: dict[float, trio.Event] = {}
        """For each moment at which acts end, the event that the last of them sets."""

    def start(self, name: str, until: float, finish: Callable[[], None]) -> None:
        """Start a task that sleeps until a moment, and calls `finish` after the tasks that were started before it."""
        before, done = self._last_acts.get(until), trio.Event()
        self._last_acts[until] = done
        self._working += 1

        async def work() -> None:
            trio.lowlevel.current_task().name = name
            await trio.sleep_until(until)
            if before is not None:
                await before.wait()
            self._working -= 1
            finish()
            done.set()

        self._spawn(work)

    async def advance(self, limit: float = math.inf) -> None:
        """Let the objects with letters begin, and return when the next acts have ended, or at the moment `limit`."""
        for scheduler in self.schedulers:
            scheduler.wake_the_idle()
        moment = min([limit, *self._last_acts])
        if moment == math.inf:
            return
        if self._working:
            self.clock.work_until(moment, self._working)
        self.clock.wait_until(moment)
        await trio.sleep_until(moment)
        while moment in self._last_acts:
            await self._last_acts.pop(moment).wait()


class OverlapScheduler(TimedScheduler):
    """Like the timed scheduler, but `send` returns at once, so the caller can go on while the objects work."""

    def __init__(
        self,
        birth: Birth,
        inbox: Inbox,
        observer: WorkObserver,
        timeline: Timeline,
        costs: Mapping[str, float],
        seed: int | None = None,
    ) -> None:
        super().__init__(birth, inbox, observer, timeline.clock, costs, seed)
        self._timeline = timeline
        timeline.schedulers.append(self)

    @property
    def is_at_rest(self) -> bool:
        return not (self._mailboxes or self._busy_until)

    def send(self, level: str, letters: Mapping[str, Any]) -> None:
        post = self._post_from(None)
        for name, letter in letters.items():
            post(level, name, letter)

    async def settle(self, level: str, letters: Mapping[str, Any]) -> None:
        self.send(level, letters)
        while not self.is_at_rest:
            await self._timeline.advance()

    def wake_the_idle(self) -> None:
        # Acts of one moment end in the order in which they began, so that is the order which a seed picks.
        if self._random:
            mailboxes = list(self._mailboxes.items())
            self._random.shuffle(mailboxes)
            self._mailboxes = dict(mailboxes)
        super().wake_the_idle()

    def _begin(self, actor: ActiveObject) -> None:
        super()._begin(actor)
        address = actor.level, actor.name
        name = f"popel {actor.level} {actor.name}"
        self._timeline.start(name, self._busy_until[address], partial(self._finish, address))
