"""Whether the process holds so many dialogues that each must be frugal."""

from collections.abc import Iterator
from contextlib import contextmanager

CROWD = 100
_present: set[object] = set()


def has_many_streams() -> bool:
    return len(_present) > CROWD


@contextmanager
def counted(dialogue: object) -> Iterator[None]:
    _present.add(dialogue)
    try:
        yield
    finally:
        _present.discard(dialogue)
