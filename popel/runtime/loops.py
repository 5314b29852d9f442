"""The little that a stream needs of its event loop. Neither trio nor asyncio is imported unless it is running."""

from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager
from typing import Any, Protocol, TypeVar

from popel.runtime.direct import Birth, DirectScheduler, Inbox, Observer, ReplayScheduler, Steps, run

Result = TypeVar("Result")
Job = Callable[..., Coroutine[Any, Any, None]]


class Loop(Protocol):
    def scheduler(self, birth: Birth, inbox: Inbox) -> Any: ...
    def event(self) -> Any: ...
    def spawn(self, job: Job, *arguments: object) -> None: ...
    async def sleep(self, seconds: float) -> None: ...
    async def checkpoint(self) -> None: ...
    async def drive(self, steps: Steps[Result], scheduler: Callable[[], Any]) -> Result: ...


class _TrioLoop:
    """Every object is a task."""

    def __init__(self, nursery: Any, observer: Observer | None) -> None:
        import trio

        from popel.runtime.tasks import TaskScheduler

        self._nursery = nursery
        self._observer = observer
        self._trio = trio
        self._tasks = TaskScheduler
        self._waited = False

    def scheduler(self, birth: Birth, inbox: Inbox) -> Any:
        return self._tasks(self._nursery, birth, inbox, self._observer)

    def event(self) -> Any:
        return self._trio.Event()

    def spawn(self, job: Job, *arguments: object) -> None:
        self._nursery.start_soon(job, *arguments)

    async def sleep(self, seconds: float) -> None:
        await self._trio.sleep(seconds)

    async def checkpoint(self) -> None:
        # A line that woke objects has let the other tasks run already.
        await (self._trio.lowlevel.checkpoint_if_cancelled if self._waited else self._trio.lowlevel.checkpoint)()

    async def drive(self, steps: Steps[Result], scheduler: Callable[[], Any]) -> Result:
        self._waited = False
        try:
            # A line is accepted or refused as a whole, even if its sender is cancelled meanwhile.
            with self._trio.CancelScope(shield=True):
                letters = next(steps)
                self._waited = True
                while True:
                    try:
                        await scheduler().settle(letters)
                    except Exception as failure:
                        letters = steps.throw(failure)
                    else:
                        letters = next(steps)
        except StopIteration as finished:
            result: Result = finished.value
        return result


class _AsyncioLoop:
    """The direct scheduler works a line through in the sender's task: no thread, and no task for each object."""

    def __init__(self, group: Any, observer: Observer | None) -> None:
        import asyncio

        self._group = group
        self._observer = observer
        self._asyncio = asyncio
        self.jobs: set[Any] = set()

    def scheduler(self, birth: Birth, inbox: Inbox) -> Any:
        return ReplayScheduler(birth, inbox, self._observer, None) if self._observer else DirectScheduler(birth, inbox)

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

    async def drive(self, steps: Steps[Result], scheduler: Callable[[], Any]) -> Result:
        return run(steps, lambda letters: scheduler().settle(letters))


@asynccontextmanager
async def open_loop(observer: Observer | None) -> AsyncIterator[Loop]:
    """A scope for a stream's tasks. A single exception leaves it as itself, not as a group."""
    import sniffio

    try:
        if sniffio.current_async_library() == "trio":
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
