"""popel serve"""

import logging
import os
import signal
import socket
import sys
from argparse import Namespace
from functools import partial
from typing import TYPE_CHECKING

import trio

from popel import MessageError
from popel.base import limits
from popel.cli.console import complain, load_generator

if TYPE_CHECKING:
    from hypercorn.config import Config

_GRACE_SECONDS, _PATIENCE_SECONDS = 2, 30


def run(options: Namespace) -> int:
    try:
        from hypercorn.config import Config
        from hypercorn.trio import serve

        from popel.server import create_app
        from popel.server.guard import is_loopback
    except ModuleNotFoundError as missing:
        complain(f"serving needs {missing.name}; install the extra, in a clone with: pip install '.[server]'")
        return 1
    logging.basicConfig(format="popel: %(message)s")
    token = os.environ.get("POPEL_TOKEN") if options.token is None else options.token
    app = create_app(
        load_generator(options),
        token=token,
        origins=options.origin,
        responses=options.responses,
        max_connections=options.max_connections,
        patience=_PATIENCE_SECONDS,
    )
    listener = _listen(options.host, options.port)
    if token is None and not is_loopback(options.host):
        complain("anyone who can reach this address may use the server; set POPEL_TOKEN to prevent that")
    host = f"[{options.host}]" if ":" in options.host else options.host
    address = f"http://{host}:{listener.getsockname()[1]}/"
    config = _configured(Config(), listener)
    trio.run(partial(serve, app, config, shutdown_trigger=partial(_until_signalled, address)))  # type: ignore[arg-type]
    return 0


def _configured(config: "Config", listener: socket.socket) -> "Config":
    if hasattr(socket, "TCP_USER_TIMEOUT"):
        # Hypercorn cannot cancel a write, so the kernel must drop a client that takes nothing.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, _PATIENCE_SECONDS * 1000)
    config.bind = [f"fd://{listener.detach()}"]
    config.backlog = 1024
    config.loglevel = "WARNING"
    config.graceful_timeout = _GRACE_SECONDS
    config.websocket_max_message_size = limits.LINE_BYTES
    config.websocket_ping_interval = 30
    return config


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError, TypeError) as fault:
        cause = str(getattr(fault, "strerror", fault)).partition(" (while")[0]
        raise MessageError("bad-option", f"cannot listen on {host}, port {port}: {cause}") from None


async def _until_signalled(address: str) -> None:
    with trio.open_signal_receiver(signal.SIGINT, signal.SIGTERM) as signals:
        print(f"popel serves {address}", file=sys.stderr, flush=True)
        await anext(signals)
    trio.lowlevel.spawn_system_task(_leave_stuck_clients)


async def _leave_stuck_clients() -> None:
    """A write to a client that never reads would hold up the exit. The server has no state to lose."""
    await trio.sleep(_GRACE_SECONDS + 1)
    os._exit(0)
