"""A scheduler that can be observed without an event loop, and can reproduce the orders in which tasks might run."""

import random
from collections import deque
from collections.abc import Mapping
from typing import Any

from popel.runtime.objects import ActiveObject, Birth, Inbox, Observer, Post, Scheduler


class ReplayScheduler(Scheduler):
    """Gives every object a mailbox, and serves one mailbox at a time.

    Without a seed it empties the oldest mailbox first. With one it picks a mailbox and a number of its letters at
    random, which lets tests show that the order does not matter.
    """

    def __init__(self, birth: Birth, inbox: Inbox, observer: Observer | None, seed: int | None = None) -> None:
        super().__init__(birth, inbox, observer)
        self._random = None if seed is None else random.Random(seed)
        self._mailboxes: dict[tuple[str, str], deque[Any]] = {}

    def _post_from(self, sender: ActiveObject | None) -> Post:
        def post(level: str, name: str, letter: Any) -> None:
            if self._addressee(sender, level, name, letter) is not None:
                self._mailboxes.setdefault((level, name), deque()).append(letter)

        return post

    async def settle(self, level: str, letters: Mapping[str, Any]) -> None:
        post, chance = self._post_from(None), self._random
        for name, letter in letters.items():
            post(level, name, letter)
        while self._mailboxes:
            level, name = chance.choice(list(self._mailboxes)) if chance else next(iter(self._mailboxes))
            mailbox, actor = self._mailboxes[level, name], self._levels[level][name]
            count = chance.randint(1, len(mailbox)) if chance else len(mailbox)
            has_work = [actor.receive(mailbox.popleft()) for _ in range(count)]
            if not mailbox:
                del self._mailboxes[level, name]
            if any(has_work):
                self._let_act(actor, self._post_from)
