"""The little that a stream needs of its event loop. Neither trio nor asyncio is imported unless it is running."""

from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import AbstractContextManager, asynccontextmanager, nullcontext
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import Birth, Inbox, Observer, Scheduler
from popel.runtime.replay import ReplayScheduler

if TYPE_CHECKING:
    import asyncio

    import trio

Job = Callable[..., Coroutine[Any, Any, None]]
"""An async function that a stream runs in the background."""


class LoopEvent(Protocol):
    """What `trio.Event` and `asyncio.Event` have in common."""

    def set(self) -> None: ...
    async def wait(self) -> object: ...


class Loop(Protocol):
    """One interface to trio and asyncio. `open_loop` gives the implementation for the one that is running."""

    def scheduler(self, birth: Birth, inbox: Inbox) -> Scheduler:
        """Make the scheduler that suits this event loop."""

    def event(self) -> LoopEvent:
        """Make an event that is not set yet."""

    def spawn(self, job: Job, *arguments: object) -> None:
        """Start `job(*arguments)` as a task, which is cancelled when the block of `open_loop` ends."""

    async def sleep(self, seconds: float) -> None: ...

    async def checkpoint(self) -> None:
        """Give other tasks a turn."""

    def shielded(self) -> AbstractContextManager[object]:
        """Return a context in which a scheduler's work cannot be cancelled."""


class _TrioLoop:
    """Under trio, every object that has work is a task."""

    def __init__(self, nursery: "trio.Nursery", observer: Observer | None) -> None:
        import trio

        from popel.runtime.tasks import TaskScheduler

        self._nursery = nursery
        self._observer = observer
        self._trio = trio
        self._tasks = TaskScheduler

    def scheduler(self, birth: Birth, inbox: Inbox) -> Scheduler:
        return self._tasks(birth, inbox, self._observer)

    def event(self) -> LoopEvent:
        return self._trio.Event()

    def spawn(self, job: Job, *arguments: object) -> None:
        self._nursery.start_soon(job, *arguments)

    async def sleep(self, seconds: float) -> None:
        await self._trio.sleep(seconds)

    async def checkpoint(self) -> None:
        await self._trio.lowlevel.checkpoint()

    def shielded(self) -> AbstractContextManager[object]:
        return self._trio.CancelScope(shield=True)


class _AsyncioLoop:
    """Under asyncio, the objects run in the task that sends a line. They need no thread and no task of their own."""

    def __init__(self, group: "asyncio.TaskGroup", observer: Observer | None) -> None:
        import asyncio

        self._group = group
        self._observer = observer
        self._asyncio = asyncio
        self.jobs: set[asyncio.Task[None]] = set()

    def scheduler(self, birth: Birth, inbox: Inbox) -> Scheduler:
        return ReplayScheduler(birth, inbox, self._observer) if self._observer else DirectScheduler(birth, inbox)

    def event(self) -> LoopEvent:
        return self._asyncio.Event()

    def spawn(self, job: Job, *arguments: object) -> None:
        task = self._group.create_task(job(*arguments))
        self.jobs.add(task)
        task.add_done_callback(self.jobs.discard)

    async def sleep(self, seconds: float) -> None:
        await self._asyncio.sleep(seconds)

    async def checkpoint(self) -> None:
        await self._asyncio.sleep(0)

    def shielded(self) -> AbstractContextManager[object]:
        """These schedulers never wait, so nothing can cancel them."""
        return nullcontext()


def now() -> float:
    """Return the time in seconds by the running loop's clock, which a test may simulate."""
    if _is_trio():
        import trio

        return trio.current_time()
    import asyncio

    return asyncio.get_running_loop().time()


async def sleep(seconds: float) -> None:
    """Sleep under whichever loop is running. A negative time counts as zero."""
    await import_module("trio" if _is_trio() else "asyncio").sleep(max(seconds, 0))


def _is_trio() -> bool:
    import sniffio

    return sniffio.current_async_library() == "trio"


@asynccontextmanager
async def open_loop(observer: Observer | None) -> AsyncIterator[Loop]:
    """Give the `Loop` for a stream, and cancel its tasks when the block ends.

    A single exception leaves the block as itself, not inside an exception group.
    """
    try:
        if _is_trio():
            import trio

            async with trio.open_nursery() as nursery:
                yield _TrioLoop(nursery, observer)
                nursery.cancel_scope.cancel()
        else:
            import asyncio

            async with asyncio.TaskGroup() as group:
                loop = _AsyncioLoop(group, observer)
                yield loop
                for task in list(loop.jobs):
                    task.cancel()
    except BaseExceptionGroup as failures:
        if len(failures.exceptions) > 1:
            raise
        raise failures.exceptions[0] from failures.exceptions[0].__cause__
