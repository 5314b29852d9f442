"""Counts the open streams of the process.

While there are many, a stream works each line through in its sender's task and ends its objects afterwards. That keeps
the latency low and the passes of Python's garbage collector short.
"""

from collections.abc import Iterator
from contextlib import contextmanager

MANY_STREAMS = 100
_open: set[object] = set()


def has_many_streams() -> bool:
    """Return whether more than `MANY_STREAMS` streams are open."""
    return len(_open) > MANY_STREAMS


@contextmanager
def counted(stream: object) -> Iterator[None]:
    """Count this stream as open for the duration of the block."""
    _open.add(stream)
    try:
        yield
    finally:
        _open.discard(stream)
