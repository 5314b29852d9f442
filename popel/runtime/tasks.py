"""The trio scheduler: an object is a task for as long as it has work, and at rest it holds none."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import trio

from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import ActiveObject, Post
from popel.runtime.open_streams import has_many_streams


class TaskScheduler(DirectScheduler):
    """Starts a task for each object that wakes.

    The tasks of one `settle` share a nursery, so the objects are at rest when that closes. While many streams are open
    and nobody observes, it works like the direct scheduler.
    """

    _nursery: trio.Nursery | None = None
    _failure: Exception | None = None

    async def settle(self, level: str, letters: Mapping[str, Any]) -> None:
        if self._observer is None and has_many_streams():
            # Tasks would share the core among all waiting lines, and each would be as late as the last.
            await super().settle(level, letters)
            return
        async with trio.open_nursery() as self._nursery:
            try:
                for name, letter in letters.items():
                    self._post(None, level, name, letter)
            except Exception as failure:
                self._failure = failure
        self._nursery = None
        if self._failure is not None:
            raise self._failure

    def _post_from(self, sender: ActiveObject) -> Post:
        return partial(self._post, sender)

    def _post(self, sender: ActiveObject | None, level: str, name: str, letter: Any) -> None:
        addressee = self._addressee(sender, level, name, letter)
        if addressee is not None and addressee.receive(letter):
            assert self._nursery is not None
            self._nursery.start_soon(self._work, addressee, name=f"popel {level} {name}")

    async def _work(self, actor: ActiveObject) -> None:
        try:
            self._let_act(actor, self._post_from)
        except Exception as failure:
            # It is raised as itself once the others are at rest, not as a group that cancels them.
            self._failure = self._failure or failure
