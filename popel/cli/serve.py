"""`popel serve` opens a socket, and runs the app of `popel.server` on it."""

import gc
import json
import logging
import os
import signal
import socket
import sys
from argparse import Namespace
from functools import partial
from typing import TYPE_CHECKING, Any

import trio

from popel import MessageError
from popel.api.generator import levels_of
from popel.base import limits
from popel.cli.console import complain, load_generator

if TYPE_CHECKING:
    from hypercorn.config import Config

_GRACE_SECONDS, _PATIENCE_SECONDS, _MOST_WORKERS = 2, 30, 256
_SWITCH_SECONDS = 0.0005
_SETTINGS = "POPEL_WORKER_SETTINGS"


def run(options: Namespace) -> int:
    try:
        import hypercorn.run
        from hypercorn.trio import serve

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
    config = _configured(listener)
    if options.workers == 1:
        trio.run(partial(serve, app, config, shutdown_trigger=partial(_until_signalled, greeting)))
        return 0
    os.environ[_SETTINGS] = json.dumps(vars(options))
    config.workers, config.worker_class, config.application_path = (
        options.workers,
        "trio",
        f"asgi:{__name__}:worker_app()",
    )
    print(greeting, file=sys.stderr, flush=True)
    return max(hypercorn.run.run(config), 0)


def worker_app() -> Any:
    """What Hypercorn calls in each of its processes."""
    return _app(Namespace(**json.loads(os.environ[_SETTINGS])))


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


async def _until_signalled(greeting: str) -> None:
    with trio.open_signal_receiver(signal.SIGINT, signal.SIGTERM) as signals:
        print(greeting, file=sys.stderr, flush=True)
        await anext(signals)
    trio.lowlevel.spawn_system_task(_leave_stuck_clients)


async def _leave_stuck_clients() -> None:
    """A write to a client that never reads would hold up the exit. The server has no state to lose."""
    await trio.sleep(_GRACE_SECONDS + 1)
    os._exit(0)
