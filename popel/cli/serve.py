"""`popel serve` opens a socket, and runs the app of `popel.server` on it."""

import gc
import logging
import os
import signal
import socket
import sys
from argparse import Namespace
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

import trio

from popel import MessageError, PopelError
from popel.api.generator import levels_of
from popel.base import limits
from popel.cli.console import BAD_INPUT, complain, load_generator

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from hypercorn.config import Config

_GRACE_SECONDS, _PATIENCE_SECONDS, _MOST_WORKERS = 2, 30, 256
_SWITCH_SECONDS = 0.0005
_LAST_SECONDS = _GRACE_SECONDS + 1
"""So long after a signal, a process ends whatever its clients do."""


def run(options: Namespace) -> int:
    try:
        import hypercorn.trio  # noqa: F401

        from popel.server.guard import is_loopback
    except ModuleNotFoundError as missing:
        complain(f"serving needs {missing.name}; install the extra, in a clone with: pip install '.[server]'")
        return 1
    if not 1 <= options.workers <= _MOST_WORKERS:
        raise MessageError("bad-option", f"--workers is a number from 1 to {_MOST_WORKERS}")
    options.token = os.environ.get("POPEL_TOKEN") if options.token is None else options.token
    app, listener = _app(options), _listen(options.host, options.port)
    if options.token is None and not is_loopback(options.host):
        complain("anyone who can reach this address may use the server; set POPEL_TOKEN to prevent that")
    host = f"[{options.host}]" if ":" in options.host else options.host
    greeting = f"popel serves http://{host}:{listener.getsockname()[1]}/"
    greet = partial(print, greeting, file=sys.stderr, flush=True)
    if options.workers == 1:
        _serve(app, listener, partial(_until_signalled, greet))
        return 0
    from popel.server.workers import Supervisor

    # This process needs no app. It has made one so that a faulty file is reported once, and not by each worker.
    supervisor = Supervisor(partial(_work, options, listener), options.workers, _LAST_SECONDS + 1)
    return supervisor.run(on_ready=greet, on_ending=listener.close)


def _work(options: Namespace, listener: socket.socket, pipe: "Connection") -> None:
    """What each of several workers runs. `pipe` leads to the main process."""
    try:
        app = _app(options)
    except PopelError as error:
        complain(error)
        sys.exit(BAD_INPUT)
    # A service manager signals all processes. That must not cut the seconds short which the main process has begun.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    _serve(app, listener, partial(_until_dismissed, pipe))


def _serve(app: Any, listener: socket.socket, until: Callable[[], Awaitable[None]]) -> None:
    from hypercorn.trio import serve

    async def shutdown_trigger() -> None:
        await until()
        trio.lowlevel.spawn_system_task(_leave_stuck_clients)

    trio.run(partial(serve, app, _configured(listener), shutdown_trigger=shutdown_trigger))


def _app(options: Namespace) -> Any:
    """Also tunes the process, which is the server's own."""
    from popel.listener.texts import listener_resources
    from popel.server import create_app
    from popel.server.descriptors import OneLineOfExhaustion

    logging.basicConfig(format="popel: %(message)s")
    logging.getLogger("trio.serve_listeners").addFilter(OneLineOfExhaustion())
    generator = load_generator(options)
    settings = {"origins": options.origin, "responses": options.responses, "max_connections": options.max_connections}
    app = create_app(generator, token=options.token, patience=_PATIENCE_SECONDS, **settings)
    # A thread with a heavy line must hand the interpreter back quickly, and a collection must have little to scan.
    listener_resources(levels_of(generator))
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.freeze()
    return app


def _configured(listener: socket.socket) -> "Config":
    from hypercorn.config import Config

    # The kernel drops a client that takes nothing, since Hypercorn cannot cancel a write. It also finds a dead one,
    # since Hypercorn's pings would hold a descriptor until the next was due.
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, 1)
    for name, value in (("TCP_USER_TIMEOUT", 1000), ("TCP_KEEPIDLE", 1), ("TCP_KEEPINTVL", 1)):
        if hasattr(socket, name):
            listener.setsockopt(socket.IPPROTO_TCP, getattr(socket, name), _PATIENCE_SECONDS * value)
    config = Config()
    config.bind = [f"fd://{listener.detach()}"]
    config.backlog = 1024
    config.loglevel = "WARNING"
    config.graceful_timeout = _GRACE_SECONDS
    config.websocket_max_message_size = limits.LINE_BYTES
    return config


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, TypeError) as fault:
        cause = str(getattr(fault, "strerror", fault)).partition(" (while")[0]
        raise MessageError("bad-option", f"cannot listen on {host}, port {port}: {cause}") from None


async def _until_signalled(on_ready: Callable[[], None]) -> None:
    with trio.open_signal_receiver(signal.SIGINT, signal.SIGTERM) as signals:
        on_ready()
        await anext(signals)


async def _until_dismissed(pipe: "Connection") -> None:
    """Return on a signal, or once the main process has closed the pipe."""

    def report() -> None:
        with suppress(OSError):
            pipe.send(True)

    def wait_for_the_end() -> None:
        with suppress(EOFError, OSError):
            pipe.recv()

    async def signalled() -> None:
        await _until_signalled(report)
        nursery.cancel_scope.cancel()

    async with trio.open_nursery() as nursery:
        nursery.start_soon(signalled)
        # With a limiter of its own, this thread takes none of those that work on requests.
        await trio.to_thread.run_sync(wait_for_the_end, abandon_on_cancel=True, limiter=trio.CapacityLimiter(1))
        nursery.cancel_scope.cancel()


async def _leave_stuck_clients() -> None:
    """A write to a client that never reads would hold up the exit. The server has no state to lose."""
    await trio.sleep(_LAST_SECONDS)
    os._exit(0)
