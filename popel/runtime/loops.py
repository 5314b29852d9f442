"""The little that a stream needs of its event loop. Neither trio nor asyncio is imported unless it is running."""

from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import AbstractContextManager, asynccontextmanager, nullcontext
from importlib import import_module
from typing import Any, Protocol

from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import Birth, Inbox, Observer, Scheduler
from popel.runtime.replay import ReplayScheduler

Job = Callable[..., Coroutine[Any, Any, None]]


class Loop(Protocol):
    def scheduler(self, birth: Birth, inbox: Inbox) -> Scheduler: ...
    def event(self) -> Any: ...
    def spawn(self, job: Job, *arguments: object) -> None: ...
    async def sleep(self, seconds: float) -> None: ...
    async def checkpoint(self) -> None: ...
    def shielded(self) -> AbstractContextManager[object]: ...


class _TrioLoop:
    """Every object that has work is a task."""

    def __init__(self, nursery: Any, observer: Observer | None) -> None:
        import trio

        from popel.runtime.tasks import TaskScheduler

        self._nursery = nursery
        self._observer = observer
        self._trio = trio
        self._tasks = TaskScheduler

    def scheduler(self, birth: Birth, inbox: Inbox) -> Scheduler:
        return self._tasks(birth, inbox, self._observer)

    def event(self) -> Any:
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
    """The direct scheduler works a line through in the sender's task: no thread, and no task for each object."""

    def __init__(self, group: Any, observer: Observer | None) -> None:
        import asyncio

        self._group = group
        self._observer = observer
        self._asyncio = asyncio
        self.jobs: set[Any] = set()

    def scheduler(self, birth: Birth, inbox: Inbox) -> Scheduler:
        return ReplayScheduler(birth, inbox, self._observer) if self._observer else DirectScheduler(birth, inbox)

    def event(self) -> Any:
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
    """By the running loop's clock, which a test may simulate."""
    if _is_trio():
        import trio

        return trio.current_time()
    import asyncio

    return asyncio.get_running_loop().time()


async def sleep(seconds: float) -> None:
    await import_module("trio" if _is_trio() else "asyncio").sleep(max(seconds, 0))


def _is_trio() -> bool:
    import sniffio

    return sniffio.current_async_library() == "trio"


@asynccontextmanager
async def open_loop(observer: Observer | None) -> AsyncIterator[Loop]:
    """A scope for a stream's tasks. A single exception leaves it as itself, not as a group."""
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
