"""A bounded memo for results that are looked up many times for each sentence."""

from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from functools import _lru_cache_wrapper

_Result = TypeVar("_Result")


def memoised(function: Callable[..., _Result], size: int) -> "_lru_cache_wrapper[_Result]":
    """Wrap a function of positional arguments so that it remembers up to `size` results.

    When the memo is full it is emptied. It thus tracks no order of use, and a hit costs half of one of `lru_cache`.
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
    """Return a decorator that applies `memoised`."""
    return partial(memoised, size=size)
