"""The direct scheduler: a queue of objects in the caller's own thread."""

from collections.abc import Mapping
from typing import Any

from popel.runtime.objects import CALLER, ActiveObject, Scheduler


class DirectScheduler(Scheduler):
    """Delivers each letter at once, and lets objects act in the order in which they were woken. It has no observer."""

    async def settle(self, level: str, letters: Mapping[str, Any]) -> None:
        levels, birth, inbox = self._levels, self._birth, self._inbox
        ready: list[ActiveObject] = []

        def post(level: str, name: str, letter: Any) -> None:
            objects = levels[level]
            if name in objects:
                addressee = objects[name]
            elif level == CALLER:
                inbox(letter)
                return
            else:
                kind, given = birth[level]
                addressee = objects[name] = kind(name, given)
            if addressee.receive(letter):
                ready.append(addressee)

        for name, letter in letters.items():
            post(level, name, letter)
        for actor in ready:  # It grows while they act.
            successor = actor.act(post)
            if successor is not None:
                levels[actor.level][actor.name] = successor
                successor.awake = True
                ready.append(successor)
