"""`popel stream` speaks the stream protocol: lines come from standard input, and events go to standard output."""

import json
import sys
import threading
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress

import trio

import popel
from popel.base import limits
from popel.cli.console import complain, load_generator


def run(options: Namespace) -> int:
    try:
        trio.run(_converse, load_generator(options), options)
    except BaseExceptionGroup as failures:
        raise failures.exceptions[0] from None
    return 0


async def _converse(generator: popel.Generator, options: Namespace) -> None:
    opened = popel.stream(
        generator,
        responses=popel.Responses(*options.responses, generator=generator) if options.responses else None,
        delivery=options.delivery,
        order=options.order,
        polite=options.polite,
        hesitate_after=options.hesitate,
    )
    send, receive = trio.open_memory_channel[bytes](0)
    # A daemon thread, because a read from standard input cannot be cancelled.
    threading.Thread(target=_read, args=(send, trio.lowlevel.current_trio_token()), daemon=True).start()
    async with opened as stream, trio.open_nursery() as nursery:
        nursery.start_soon(_write, stream)
        async for line in receive:
            if line.strip(b" \t\r\n\xef\xbb\xbf"):
                await stream.send(line)
        stream.close()


async def _write(stream: popel.Stream) -> None:
    unfinished = False
    async for event in stream:
        print(json.dumps(popel.event_to_json(event), ensure_ascii=False), flush=True)
        if isinstance(event, popel.Fragment | popel.Request | popel.Done):
            unfinished = not isinstance(event, popel.Done)
    if unfinished:
        complain('the input ended inside an utterance; finish one with {"op": "end"}')


def _read(send: trio.MemorySendChannel[bytes], token: trio.lowlevel.TrioToken) -> None:
    with suppress(trio.RunFinishedError, trio.Cancelled):
        try:
            for line in _lines():
                trio.from_thread.run(send.send, line, trio_token=token)
        finally:
            trio.from_thread.run_sync(send.close, trio_token=token)


def _lines() -> Iterator[bytes]:
    """An overlong line is cut just beyond the limit, so that it is refused without being held in memory."""
    if sys.stdin is None:
        return
    # A reader of its own: Python aborts at exit if a daemon thread holds the lock of sys.stdin.
    reader = open(sys.stdin.fileno(), "rb", closefd=False)  # noqa: SIM115
    while line := reader.readline(limits.LINE_BYTES + 1):
        rest = line
        while rest and not rest.endswith(b"\n"):
            rest = reader.readline(limits.LINE_BYTES)
        yield line
