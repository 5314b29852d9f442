"""Runs a server in several processes, replaces one that dies, and ends them all on a signal.

Each worker has a pipe to the main process. It sends one message when it is ready. The pipe's end tells the main
process that the worker has died, and tells the worker that it is to stop, even if the main process was killed.
"""

import logging
import multiprocessing
import signal
import time
from collections.abc import Callable
from multiprocessing.connection import Connection, wait

_log = logging.getLogger("popel")
_FAILURE = 1
_RELOAD = getattr(signal, "SIGHUP", None)
Serving = Callable[[Connection], None]
"""What a worker runs. It is pickled, and gets its end of the pipe."""


class _Worker:
    def __init__(self, serve: Serving) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process, self.is_ready = context.Process(target=serve, args=(far_end,)), False
        # Ctrl-C reaches all processes of a terminal. A worker that is still starting would answer with a traceback.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self.process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
            far_end.close()

    def has_ended(self) -> bool:
        """Read the pipe, which must have news: either the worker is ready now, or it has gone."""
        try:
            self.is_ready = self.pipe.recv()
        except (EOFError, OSError):
            return True
        return False

    def how_it_ended(self) -> str:
        code = self.process.exitcode or 0
        cause = f"was ended by signal {-code}" if code < 0 else f"ended with status {code}"
        return f"worker {self.process.pid} {cause}"


class Supervisor:
    """Keeps `count` processes running `serve`. One that is told to stop gets `patience` seconds, and is then killed."""

    def __init__(self, serve: Serving, count: int, patience: float) -> None:
        self._serve, self._count, self._patience = serve, count, patience
        self._workers: list[_Worker] = []

    def run(self, on_ready: Callable[[], None], on_ending: Callable[[], None]) -> int:
        """Return the exit status: 0 after SIGINT or SIGTERM, and 1 if a worker could not start. SIGHUP renews all.

        `on_ready` is called once, when all workers are ready. `on_ending` is called before they are stopped for good.
        """
        signals, sender = multiprocessing.Pipe(duplex=False)
        for number in filter(None, (signal.SIGINT, signal.SIGTERM, _RELOAD)):
            signal.signal(number, lambda received, _frame: sender.send(received))
        try:
            return self._watch(signals, on_ready)
        finally:
            on_ending()
            self._stop(*self._workers)

    def _watch(self, signals: Connection, on_ready: Callable[[], None]) -> int:
        has_been_ready = False
        while True:
            while len(self._workers) < self._count:
                self._workers.append(_Worker(self._serve))
            news = wait([signals, *(worker.pipe for worker in self._workers)])
            if signals in news:
                if signals.recv() != _RELOAD:
                    return 0
                self._stop(*self._workers)
            for worker in [one for one in self._workers if one.pipe in news and one.has_ended()]:
                self._stop(worker)
                if not worker.is_ready:
                    # Whatever kept it from starting would keep the next one too.
                    _log.error("%s before it could serve, so the server ends", worker.how_it_ended())
                    return _FAILURE
                _log.warning("%s; starting another", worker.how_it_ended())
            if not has_been_ready and sum(worker.is_ready for worker in self._workers) == self._count:
                has_been_ready = True
                on_ready()

    def _stop(self, *workers: _Worker) -> None:
        for worker in workers:
            self._workers.remove(worker)
            if not (worker.is_ready or worker.pipe.poll()):
                worker.process.kill()  # It is still starting, so it has no request to finish.
            worker.pipe.close()
        deadline = time.monotonic() + self._patience
        for worker in workers:
            worker.process.join(max(deadline - time.monotonic(), 0))
            worker.process.kill()
            worker.process.join()
