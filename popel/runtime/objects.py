"""The active object, and the base class of the schedulers.

A scheduler owns the objects of one utterance. It creates an object when the first letter is sent to its address, and
removes it once it is withdrawn and all are at rest.
"""

from collections.abc import Callable, Collection, Coroutine, Iterable, Mapping
from typing import Any, Protocol, TypeVar

CALLER = "caller"
"""The level of whoever settles the objects. Letters to it go to the scheduler's inbox."""

_Result = TypeVar("_Result")


class Post(Protocol):
    """The function through which an object sends letters. The scheduler supplies it."""

    def __call__(self, level: str, name: str, letter: Any, /) -> None:
        """Send a letter to the object of this level and name, which is created if it does not exist yet."""


class ActiveObject:
    """A state machine without I/O. It takes in letters, then acts on all of them at once."""

    __slots__ = ("awake", "name")
    level: str
    name: str
    awake: bool
    """True from the letter that wakes the object until it acts, so that it is scheduled only once."""

    def receive(self, letter: Any) -> bool:
        """Store a letter. Return True if the scheduler must now call `act`, and has not been told so before."""
        raise NotImplementedError

    def act(self, post: Post) -> "ActiveObject | None":
        """Send what follows from the letters so far, and return None.

        An object may instead return a *competitor*: a new object that takes over its address and acts in its place.
        """
        raise NotImplementedError

    @property
    def withdrawn(self) -> bool:
        """Whether the object is no longer needed, so that `Scheduler.sweep` may end it."""
        return False

    def forget(self, ended: Collection[str]) -> None:
        """Drop whatever was kept about the named objects of the same level, which have ended."""


class Observer(Protocol):
    """Watches the life of every object. `sender` is None for the caller."""

    def born(self, newborn: ActiveObject) -> None: ...
    def sent(self, sender: ActiveObject | None, level: str, name: str, letter: Any) -> None: ...
    def acted(self, actor: ActiveObject) -> None: ...
    def replaced(self, old: ActiveObject, new: ActiveObject) -> None: ...
    def ended(self, ended: ActiveObject) -> None: ...


Birth = Mapping[str, tuple[Callable[[str, Any], ActiveObject], object]]
"""Tells a scheduler how to create objects: for each level, the class and its second argument after the name."""
Inbox = Callable[[Any], None]
"""The function that receives the letters addressed to `CALLER`."""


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
        """Deliver `letters`, given by object name, to one level, and return when all objects are at rest again.

        An exception that an object raises is passed on to the caller.
        """
        raise NotImplementedError

    def send(self, level: str, letters: Mapping[str, Any]) -> None:
        """Deliver `letters` without waiting. Only under the overlapping scheduler are objects still at work then."""
        at_once(self.settle(level, letters))

    def sweep(self) -> None:
        """End the withdrawn objects. Only at rest is it certain that no letter for them is under way."""
        for objects in self._levels.values():
            if ended := [name for name, member in objects.items() if member.withdrawn]:
                self._end([objects.pop(name) for name in ended])
                names = set(ended)
                for survivor in objects.values():
                    survivor.forget(names)

    def close(self) -> None:
        """End all objects. The scheduler can still be used, and then creates new ones."""
        for objects in self._levels.values():
            self._end(objects.values())
            objects.clear()

    def _end(self, ended: Iterable[ActiveObject]) -> None:
        if self._observer:
            for member in ended:
                self._observer.ended(member)

    def _addressee(self, sender: ActiveObject | None, level: str, name: str, letter: Any) -> ActiveObject | None:
        """Return the object that a letter is for, and create it if need be.

        A letter to the caller goes straight to the inbox, and the result is then None.
        """
        addressee = self._levels[level].get(name)
        if addressee is None and level != CALLER:
            object_class, argument = self._birth[level]
            addressee = self._levels[level][name] = object_class(name, argument)
            if self._observer:
                self._observer.born(addressee)
        if self._observer:
            self._observer.sent(sender, level, name, letter)
        if addressee is None:
            self._inbox(letter)
        return addressee

    def _let_act(self, actor: ActiveObject, post_from: Callable[[ActiveObject], Post]) -> None:
        """Let an object act, and then each competitor that replaces it. `post_from` gives an object its `Post`."""
        while (successor := actor.act(post_from(actor))) is not None:
            if self._observer:
                self._observer.replaced(actor, successor)
            actor = self._levels[actor.level][actor.name] = successor
        if self._observer:
            self._observer.acted(actor)


SchedulerFactory = Callable[[Birth, Inbox], Scheduler]


def at_once(work: Coroutine[Any, Any, _Result]) -> _Result:
    """Run a coroutine to its end without an event loop, and return its result.

    This lets synchronous callers share the `async` code of streams. It raises `RuntimeError` if the coroutine really
    waits, which only the trio scheduler does.
    """
    try:
        work.send(None)
    except StopIteration as finished:
        result: _Result = finished.value
        return result
    raise RuntimeError("this scheduler needs an event loop")
