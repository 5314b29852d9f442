"""A bounded memo for results that are looked up many times for each sentence."""

from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from functools import _lru_cache_wrapper

_Result = TypeVar("_Result")


def memoised(function: Callable[..., _Result], size: int) -> "_lru_cache_wrapper[_Result]":
    """For positional arguments. It starts afresh when it is full, so a hit costs half of what one of `lru_cache` does.

    Threads may share it: at worst two of them work out the same result.
    """
    room = size

    def work_out(*arguments: Any) -> _Result:
        nonlocal room
        if (room := room - 1) < 0:
            room = size
            kept.cache_clear()
        return function(*arguments)

    kept = cache(work_out)
    return kept


def memo(size: int) -> Callable[[Callable[..., _Result]], "_lru_cache_wrapper[_Result]"]:
    """The same as a decorator."""
    return partial(memoised, size=size)
