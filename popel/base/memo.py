"""A bounded memo for results that are looked up many times for each sentence."""

from collections import deque
from typing import TypeVar

_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class Memo(dict[_Key, _Value]):
    """Drops its oldest result when it is full. Unlike `lru_cache`, it copies no key and writes nothing on a hit.

    Threads may share it: at worst two of them work out the same result.
    """

    __slots__ = ("_kept", "_size")

    def __init__(self, size: int) -> None:
        self._size = size
        self._kept: deque[_Key] = deque()

    def keep(self, key: _Key, value: _Value) -> _Value:
        self[key] = value
        kept = self._kept
        kept.append(key)
        if len(kept) > self._size:
            self.pop(kept.popleft(), None)
        return value
