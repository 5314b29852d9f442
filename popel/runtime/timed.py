"""The scheduler of simulated time: an act takes its level's cost, and any number of objects work at once."""

import random
from collections.abc import Mapping
from typing import Any, Protocol

from popel.runtime.objects import ActiveObject, Birth, Inbox, Observer, Post, Scheduler

Address = tuple[str, str]
"""The level and the name of an object."""


class WorkObserver(Observer, Protocol):
    """An observer that is also told when an object starts to work."""

    def began(self, actor: ActiveObject, until: float) -> None:
        """The object is busy from now until the simulated second `until`."""


class Clock:
    """Simulated seconds. It outlives a scheduler, which serves one utterance."""

    def __init__(self) -> None:
        self.now = 0.0
        self.in_parallel = 0.0
        """The seconds during which at least one object has worked."""
        self.in_series = 0.0
        """The sum of all working times."""

    def after(self, seconds: float) -> float:
        """Return the moment that lies so many seconds from now."""
        # Rounded, so that acts which end together on paper end together here.
        return round(self.now + seconds, 9)

    def wait_until(self, moment: float) -> None:
        """Advance to a moment without counting the time as work. The clock never goes back."""
        self.now = max(moment, self.now)

    def work_until(self, moment: float, workers: int) -> None:
        """Advance to a moment, and count the time as the work of so many objects."""
        seconds = max(moment - self.now, 0)
        self.in_parallel += seconds
        self.in_series += seconds * workers
        self.wait_until(moment)


class TimedScheduler(Scheduler):
    """An object takes in the letters that have come, is busy for its cost in seconds, and then sends its own.

    Letters that reach it meanwhile wait for its next act. A seed orders the acts that end at the same moment.
    """

    def __init__(
        self,
        birth: Birth,
        inbox: Inbox,
        observer: WorkObserver,
        clock: Clock,
        costs: Mapping[str, float],
        seed: int | None = None,
    ) -> None:
        super().__init__(birth, inbox, observer)
        self._watcher = observer
        self._clock = clock
        self._costs = costs
        self._random = None if seed is None else random.Random(seed)
        self._mailboxes: dict[Address, list[Any]] = {}
        self._busy_until: dict[Address, float] = {}

    def _post_from(self, sender: ActiveObject | None) -> Post:
        def post(level: str, name: str, letter: Any) -> None:
            if self._addressee(sender, level, name, letter) is not None:
                self._mailboxes.setdefault((level, name), []).append(letter)

        return post

    async def settle(self, level: str, letters: Mapping[str, Any]) -> None:
        post = self._post_from(None)
        for name, letter in letters.items():
            post(level, name, letter)
        self.wake_the_idle()
        while self._busy_until:
            moment = min(self._busy_until.values())
            self._clock.work_until(moment, len(self._busy_until))
            due = [address for address, until in self._busy_until.items() if until == moment]
            if self._random:
                self._random.shuffle(due)
            for address in due:
                self._finish(address)
            self.wake_the_idle()

    def wake_the_idle(self) -> None:
        """Let each object that has letters and is not busy take them in, and begin its act."""
        for level, name in [address for address in self._mailboxes if address not in self._busy_until]:
            actor = self._levels[level][name]
            has_work = [actor.receive(letter) for letter in self._mailboxes.pop((level, name))]
            if any(has_work):
                self._begin(actor)

    def _begin(self, actor: ActiveObject) -> None:
        cost = self._costs.get(actor.level, 0)
        until = self._busy_until[actor.level, actor.name] = self._clock.after(cost)
        if cost:
            self._watcher.began(actor, until)

    def _finish(self, address: Address) -> None:
        """Let an object whose working time is over send its letters. A competitor needs working time of its own."""
        del self._busy_until[address]
        level, name = address
        actor = self._levels[level][name]
        successor = actor.act(self._post_from(actor))
        if successor is None:
            self._watcher.acted(actor)
        else:
            self._watcher.replaced(actor, successor)
            self._levels[level][name] = successor
            self._begin(successor)
