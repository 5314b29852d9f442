"""An active object, and what every scheduler does with a population of them."""

from collections.abc import Callable, Collection, Coroutine, Iterable, Mapping
from typing import Any, Protocol, TypeVar

CALLER = "caller"
"""The level of whoever settles the objects. Letters to it go to the scheduler's inbox."""

_Result = TypeVar("_Result")


class Post(Protocol):
    def __call__(self, level: str, name: str, letter: Any, /) -> None:
        """Send a letter. The first one to an address brings its object to life."""


class ActiveObject:
    """A state machine without I/O. It takes in letters, then acts on all of them at once."""

    __slots__ = ("awake", "name")
    level: str
    name: str
    awake: bool
    """From the letter that wakes it until it acts."""

    def receive(self, letter: Any) -> bool:
        """Take a letter in. True if that wakes the object: it may have something to do, and was not awake yet."""
        raise NotImplementedError

    def act(self, post: Post) -> "ActiveObject | None":
        """Send what follows from the letters so far, or return the competitor that takes this object's place."""
        raise NotImplementedError

    @property
    def withdrawn(self) -> bool:
        return False

    def forget(self, ended: Collection[str]) -> None:
        """These objects of its level have ended."""


class Observer(Protocol):
    """Watches the life of every object. `sender` is None for the caller."""

    def born(self, newborn: ActiveObject) -> None: ...
    def sent(self, sender: ActiveObject | None, level: str, name: str, letter: Any) -> None: ...
    def acted(self, actor: ActiveObject) -> None: ...
    def replaced(self, old: ActiveObject, new: ActiveObject) -> None: ...
    def ended(self, ended: ActiveObject) -> None: ...


Birth = Mapping[str, tuple[Callable[[str, Any], ActiveObject], object]]
"""For each level, the class of its objects, and what each of them is given beside its name."""
Inbox = Callable[[Any], None]


class Scheduler:
    """The objects of one utterance, by level and name. Subclasses decide when each of them acts."""

    def __init__(self, birth: Birth, inbox: Inbox, observer: Observer | None = None) -> None:
        self._birth = birth
        self._inbox = inbox
        self._observer = observer
        self._levels: dict[str, dict[str, ActiveObject]] = {CALLER: {}}
        for level in birth:
            self._levels[level] = {}

    async def settle(self, level: str, letters: Mapping[str, Any]) -> None:
        """Deliver a letter to each of these objects of a level, and all that follows from them.

        Raises what an object raised.
        """
        raise NotImplementedError

    def sweep(self) -> None:
        """End the withdrawn objects. Only at rest is it certain that no letter for them is under way."""
        for objects in self._levels.values():
            if ended := [name for name, member in objects.items() if member.withdrawn]:
                self._end([objects.pop(name) for name in ended])
                names = set(ended)
                for survivor in objects.values():
                    survivor.forget(names)

    def close(self) -> None:
        for objects in self._levels.values():
            self._end(objects.values())
            objects.clear()

    def _end(self, ended: Iterable[ActiveObject]) -> None:
        if self._observer:
            for member in ended:
                self._observer.ended(member)

    def _addressee(self, sender: ActiveObject | None, level: str, name: str, letter: Any) -> ActiveObject | None:
        """The object that a letter is for, born if need be. A letter to the caller is delivered here."""
        addressee = self._levels[level].get(name)
        if addressee is None and level != CALLER:
            kind, given = self._birth[level]
            addressee = self._levels[level][name] = kind(name, given)
            if self._observer:
                self._observer.born(addressee)
        if self._observer:
            self._observer.sent(sender, level, name, letter)
        if addressee is None:
            self._inbox(letter)
        return addressee

    def _let_act(self, actor: ActiveObject, post_from: Callable[[ActiveObject], Post]) -> None:
        while (successor := actor.act(post_from(actor))) is not None:
            if self._observer:
                self._observer.replaced(actor, successor)
            actor = self._levels[actor.level][actor.name] = successor
        if self._observer:
            self._observer.acted(actor)


SchedulerFactory = Callable[[Birth, Inbox], Scheduler]


def at_once(work: Coroutine[Any, Any, _Result]) -> _Result:
    """The result of work whose scheduler never waits. It needs no event loop."""
    try:
        work.send(None)
    except StopIteration as finished:
        result: _Result = finished.value
        return result
    raise RuntimeError("this scheduler needs an event loop")
