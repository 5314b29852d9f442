"""The direct scheduler: a queue of objects in the caller's own thread."""

import random
from collections import deque
from collections.abc import Callable, Generator, Iterable
from typing import Protocol, TypeVar

from popel.runtime.messages import CALLER, ActiveObject, Message, Post

Letter = tuple[int, str, Message]
Birth = Callable[[int, str], ActiveObject]
Inbox = Callable[[Message], None]
Result = TypeVar("Result")
Steps = Generator[list[Letter], None, Result]
"""Work that pauses whenever letters must be delivered. The scheduler that does so may be synchronous or not."""


class Observer(Protocol):
    """Watches the life of every object. `sender` is None for the caller."""

    def born(self, newborn: ActiveObject) -> None: ...
    def sent(self, sender: ActiveObject | None, level: int, name: str, message: Message) -> None: ...
    def acted(self, actor: ActiveObject) -> None: ...
    def replaced(self, old: ActiveObject, new: ActiveObject) -> None: ...
    def ended(self, ended: ActiveObject) -> None: ...


class DirectScheduler:
    """Delivers each message at once, and lets objects act in the order in which they were woken."""

    def __init__(self, birth: Birth, inbox: Inbox) -> None:
        self._birth = birth
        self._inbox = inbox
        self._levels: tuple[dict[str, ActiveObject], ...] = ({}, {}, {}, {})
        self._ready: deque[ActiveObject] = deque()

    def _post(self, level: int, name: str, message: Message) -> None:
        if level == CALLER:
            self._inbox(message)
            return
        objects = self._levels[level]
        addressee = objects.get(name)
        if addressee is None:
            addressee = objects[name] = self._birth(level, name)
        if addressee.receive(message) and not addressee.scheduled:
            addressee.scheduled = True
            self._ready.append(addressee)

    def settle(self, letters: Iterable[Letter]) -> None:
        """Deliver the letters and all that follows from them."""
        post, ready = self._post, self._ready
        for level, name, message in letters:
            post(level, name, message)
        while ready:
            actor = ready.popleft()
            actor.scheduled = False
            successor = actor.act(post)
            if successor is not None:
                self._levels[actor.level][actor.name] = successor
                successor.scheduled = True
                ready.append(successor)

    def sweep(self) -> None:
        """End the withdrawn objects. Only at rest is it certain that no message for them is under way."""
        for objects in self._levels:
            for name in [name for name, member in objects.items() if member.withdrawn]:
                self._end(objects.pop(name))

    def close(self) -> None:
        for objects in self._levels:
            objects.clear()

    def _end(self, ended: ActiveObject) -> None:
        pass


class ReplayScheduler(DirectScheduler):
    """Gives every object a mailbox and reports to an observer. A seed picks an interleaving that tasks allow."""

    def __init__(self, birth: Birth, inbox: Inbox, observer: Observer | None, seed: int | None) -> None:
        super().__init__(birth, inbox)
        self._observer = observer
        self._random = None if seed is None else random.Random(seed)
        self._mailboxes: dict[tuple[int, str], deque[Message]] = {}

    def _post_from(self, sender: ActiveObject | None) -> Post:
        def post(level: int, name: str, message: Message) -> None:
            if level != CALLER and name not in self._levels[level]:
                newborn = self._levels[level][name] = self._birth(level, name)
                if self._observer:
                    self._observer.born(newborn)
            if self._observer:
                self._observer.sent(sender, level, name, message)
            if level == CALLER:
                self._inbox(message)
            else:
                self._mailboxes.setdefault((level, name), deque()).append(message)

        return post

    def settle(self, letters: Iterable[Letter]) -> None:
        for level, name, message in letters:
            self._post_from(None)(level, name, message)
        while self._mailboxes:
            chance = self._random
            level, name = chance.choice(list(self._mailboxes)) if chance else next(iter(self._mailboxes))
            mailbox, actor = self._mailboxes[level, name], self._levels[level][name]
            count = chance.randint(1, len(mailbox)) if chance else len(mailbox)
            has_work = [actor.receive(mailbox.popleft()) for _ in range(count)]
            if not mailbox:
                del self._mailboxes[level, name]
            if any(has_work):
                self._let_act(actor)

    def _let_act(self, actor: ActiveObject) -> None:
        while (successor := actor.act(self._post_from(actor))) is not None:
            if self._observer:
                self._observer.replaced(actor, successor)
            actor = self._levels[actor.level][actor.name] = successor
        if self._observer:
            self._observer.acted(actor)

    def close(self) -> None:
        for objects in self._levels:
            for member in objects.values():
                self._end(member)
        super().close()

    def _end(self, ended: ActiveObject) -> None:
        if self._observer:
            self._observer.ended(ended)


def run(steps: Steps[Result], settle: Callable[[list[Letter]], object]) -> Result:
    """Drive steps with a synchronous scheduler. What an object raises is thrown into them."""
    try:
        letters = next(steps)
        while True:
            try:
                settle(letters)
            except Exception as failure:
                letters = steps.throw(failure)
            else:
                letters = next(steps)
    except StopIteration as finished:
        result: Result = finished.value
        return result
