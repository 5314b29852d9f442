"""The trio scheduler: every object is a task with a mailbox, in the nursery of its utterance."""

from collections.abc import Iterable

import trio
from trio.lowlevel import Abort, Task, current_task, reschedule, wait_task_rescheduled

from popel.runtime.direct import Birth, Inbox, Letter, Observer
from popel.runtime.messages import CALLER, LEVEL_NAMES, ActiveObject, Message, Post


class _Mailbox:
    """Unbounded, with one reader. A memory channel does the same at three times the cost."""

    __slots__ = ("closed", "letters", "owner", "sleeper")

    def __init__(self, owner: ActiveObject) -> None:
        self.owner = owner
        self.letters: list[Message] = []
        self.sleeper: Task | None = None
        self.closed = False

    def wake(self) -> None:
        if self.sleeper is not None:
            reschedule(self.sleeper)
            self.sleeper = None

    def abort(self, _raise_cancel: object) -> Abort:
        self.sleeper = None
        return Abort.SUCCEEDED


class TaskScheduler:
    """Runs one utterance. Its nursery lives in a task of `parent`, so cancelling that leaves nothing behind."""

    def __init__(self, parent: trio.Nursery, birth: Birth, inbox: Inbox, observer: Observer | None = None) -> None:
        self._parent = parent
        self._birth = birth
        self._inbox = inbox
        self._observer = observer
        self._levels: tuple[dict[str, _Mailbox], ...] = ({}, {}, {}, {})
        self._nursery: trio.Nursery | None = None
        self._undelivered = 0
        self._rest = trio.Event()
        self._finished = trio.Event()
        self._failure: Exception | None = None

    async def settle(self, letters: Iterable[Letter]) -> None:
        """Deliver the letters and wait until all objects are at rest. Raises what an object raised."""
        if self._failure is not None:
            raise self._failure
        self._rest = trio.Event()
        if self._nursery is None:
            self._parent.start_soon(self._host, letters, name="popel utterance")
        else:
            self._send(letters)
        await self._rest.wait()
        if self._failure is not None:
            raise self._failure

    def sweep(self) -> None:
        """End the withdrawn objects. Only at rest is it certain that no message for them is under way."""
        for mailboxes in self._levels:
            for name in [name for name, mailbox in mailboxes.items() if mailbox.owner.withdrawn]:
                self._end(mailboxes.pop(name))

    def close(self) -> None:
        for mailboxes in self._levels:
            for mailbox in mailboxes.values():
                self._end(mailbox)
            mailboxes.clear()
        self._finished.set()

    def _end(self, mailbox: _Mailbox) -> None:
        mailbox.closed = True
        mailbox.wake()
        if self._observer:
            self._observer.ended(mailbox.owner)

    async def _host(self, letters: Iterable[Letter]) -> None:
        try:
            async with trio.open_nursery() as self._nursery:
                self._send(letters)
                await self._finished.wait()
        finally:
            # Whoever waits for rest, shielded from this cancellation, must not wait for ever.
            self._failure = self._failure or trio.ClosedResourceError("the utterance was cancelled")
            self._rest.set()

    def _send(self, letters: Iterable[Letter]) -> None:
        post = self._post_from(None)
        for level, name, message in letters:
            post(level, name, message)
        if not self._undelivered:
            self._rest.set()

    def _post_from(self, sender: ActiveObject | None) -> Post:
        observer = self._observer
        if observer is None:
            return self._post

        def post(level: int, name: str, message: Message) -> None:
            self._post(level, name, message)
            observer.sent(sender, level, name, message)

        return post

    def _post(self, level: int, name: str, message: Message) -> None:
        if level == CALLER:
            self._inbox(message)
            return
        if self._finished.is_set():
            return
        mailbox = self._levels[level].get(name)
        if mailbox is None:
            mailbox = self._levels[level][name] = _Mailbox(self._birth(level, name))
            if self._observer:
                self._observer.born(mailbox.owner)
            self._start(mailbox)
        mailbox.letters.append(message)
        self._undelivered += 1
        mailbox.wake()

    def _start(self, mailbox: _Mailbox) -> None:
        assert self._nursery is not None
        self._nursery.start_soon(
            self._live, mailbox, name=f"popel {LEVEL_NAMES[mailbox.owner.level]} {mailbox.owner.name}"
        )

    async def _live(self, mailbox: _Mailbox, inherited: int = 0) -> None:
        """The life of one object. A competitor takes over the mailbox and the letters that its forerunner had read."""
        actor = mailbox.owner
        post = self._post_from(actor)
        while not mailbox.closed:
            letters, mailbox.letters = mailbox.letters, []
            read, inherited, has_work = len(letters) + inherited, 0, inherited > 0
            try:
                for message in letters:
                    has_work = actor.receive(message) or has_work
                successor = actor.act(post) if has_work else None
            except Exception as failure:
                self._failure = failure
                self._rest.set()
                return
            if successor is not None:
                assert self._nursery is not None
                mailbox.owner = successor
                if self._observer:
                    self._observer.replaced(actor, successor)
                self._nursery.start_soon(self._live, mailbox, read, name=current_task().name)
                return
            if has_work and self._observer:
                self._observer.acted(actor)
            self._undelivered -= read
            if not self._undelivered:
                self._rest.set()
            if not mailbox.letters:
                mailbox.sleeper = current_task()
                await wait_task_rescheduled(mailbox.abort)
