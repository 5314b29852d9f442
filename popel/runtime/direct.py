"""The direct scheduler: a queue of objects in the caller's own thread."""

from collections import deque
from collections.abc import Iterable
from typing import Any

from popel.runtime.objects import CALLER, ActiveObject, Envelope, Scheduler


class DirectScheduler(Scheduler):
    """Delivers each letter at once, and lets objects act in the order in which they were woken. It has no observer."""

    async def settle(self, envelopes: Iterable[Envelope]) -> None:
        levels, birth, inbox = self._levels, self._birth, self._inbox
        ready: deque[ActiveObject] = deque()

        def post(level: str, name: str, letter: Any) -> None:
            if level == CALLER:
                inbox(letter)
                return
            objects = levels[level]
            addressee = objects.get(name)
            if addressee is None:
                addressee = objects[name] = birth(level, name)
            if addressee.receive(letter) and not addressee.scheduled:
                addressee.scheduled = True
                ready.append(addressee)

        for envelope in envelopes:
            post(envelope.level, envelope.name, envelope.letter)
        while ready:
            actor = ready.popleft()
            actor.scheduled = False
            successor = actor.act(post)
            if successor is not None:
                levels[actor.level][actor.name] = successor
                successor.scheduled = True
                ready.append(successor)
