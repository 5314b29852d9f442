"""The direct scheduler runs the objects from a queue, in the caller's own thread. It is the fastest one."""

from collections.abc import Mapping
from typing import Any

from popel.runtime.objects import CALLER, ActiveObject, Scheduler


class DirectScheduler(Scheduler):
    """Delivers each letter at once, and lets objects act in the order in which they were woken. It has no observer."""

    async def settle(self, level: str, letters: Mapping[str, Any]) -> None:
        levels, birth, inbox = self._levels, self._birth, self._inbox
        ready: list[ActiveObject] = []

        # This is `_addressee` without the observer. It runs for every letter, so it avoids the further call.
        def post(level: str, name: str, letter: Any) -> None:
            objects = levels[level]
            if name in objects:
                addressee = objects[name]
            elif level == CALLER:
                inbox(letter)
                return
            else:
                object_class, argument = birth[level]
                addressee = objects[name] = object_class(name, argument)
            if addressee.receive(letter):
                ready.append(addressee)

        for name, letter in letters.items():
            post(level, name, letter)
        for actor in ready:  # `post` appends to the list while this loop runs.
            successor = actor.act(post)
            if successor is not None:
                levels[actor.level][actor.name] = successor
                successor.awake = True
                ready.append(successor)
