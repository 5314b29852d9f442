"""The simulated times that a user gives and reads. A cost is the milliseconds for one act on a level."""

from collections.abc import Iterable, Mapping

from popel.base.errors import MessageError, quoted, unknown
from popel.levels.letters import CONCEPTUAL, DEPENDENCY, LEVELS, SEMANTIC
from popel.runtime.timed import Clock

Costs = dict[str, float]
DEFAULT_COSTS: Costs = {CONCEPTUAL: 20, SEMANTIC: 10, DEPENDENCY: 30}
"""Levels can overlap only if work takes time, so a run with overlap has these costs unless it is given others."""
_LEAST, _MOST = 0.001, 1_000_000


def checked_costs(given: object, place: str) -> Costs:
    """Return a caller's costs by level, or raise a `MessageError` that names `place`."""
    if not isinstance(given, Mapping):
        raise MessageError("bad-option", 'expected milliseconds by level, such as {"semantic": 20}', place)
    for level, cost in given.items():
        if level not in LEVELS:
            raise MessageError("bad-option", unknown("level", level, LEVELS), place)
        if isinstance(cost, bool) or not isinstance(cost, int | float) or not (cost == 0 or _LEAST <= cost <= _MOST):
            cause = f"the cost of {level} must be 0, or from {_LEAST} to {_MOST:,} milliseconds, not {quoted(cost)}"
            raise MessageError("bad-option", cause, place)
    return dict(given)


def read_costs(arguments: Iterable[str]) -> Costs:
    """Read costs from arguments such as `semantic=20`. The last one for a level counts."""
    costs: Costs = {}
    for argument in arguments:
        level, equals, cost = argument.partition("=")
        if not equals:
            cause = f"expected LEVEL=MS, such as semantic=20, not {quoted(argument)}"
            raise MessageError("bad-option", cause, "--cost")
        costs |= checked_costs({level.strip(): _number(cost)}, "--cost")
    return costs


def check_patience(hesitate_after: float | None) -> None:
    if hesitate_after is not None and not hesitate_after >= 0:
        raise MessageError("bad-option", "expected a number of seconds, 0 or more", "--hesitate")


def in_seconds(costs: Costs) -> dict[str, float]:
    return {level: cost / 1000 for level, cost in costs.items()}


def milliseconds(seconds: float | None) -> float | None:
    return None if seconds is None else round(seconds * 1000, 3)


def working_times(clock: Clock) -> dict[str, float | None]:
    """Return the fields of a summary that tell how long the objects have worked."""
    return {"parallel_ms": milliseconds(clock.in_parallel), "series_ms": milliseconds(clock.in_series)}


def _number(text: str) -> float | str:
    """Return the text as a number. One that is no number stays as it was typed, for the error."""
    try:
        number = float(text)
    except ValueError:
        return text
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
