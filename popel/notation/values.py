"""Turns Python's numbers, dates and times into units, so that a caller can give them as fillers."""

from datetime import date, datetime, time, timedelta
from decimal import Decimal

from popel.base.errors import MessageError
from popel.notation.units import Relation, Unit, unit

_SECONDS = {"day": 86400, "hour": 3600, "minute": 60, "Sekunde.n": 1}


def as_unit(value: object) -> Unit | None:
    """Return the unit that says a number, date, time or timedelta, or None for a value of another type.

    A time loses its seconds, and a timedelta is rounded to whole seconds.
    """
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
        return unit("numeral", quant=value)
    if isinstance(value, date):
        clock = as_unit(value.time()) if isinstance(value, datetime) else None
        return unit("date", year=value.year, month=value.month, day=value.day, time=clock)
    if isinstance(value, time):
        return unit("clock", hour=value.hour, minute=value.minute or None)
    return _duration(value) if isinstance(value, timedelta) else None


def _duration(value: timedelta) -> Unit:
    """Return days, hours, minutes and seconds, joined by `and` if there are several."""
    if value < timedelta(0):
        raise MessageError("bad-value", "a timedelta must not be negative; say the direction with a marker")
    rest = round(value.total_seconds())
    parts: list[Unit] = []
    for concept, seconds in _SECONDS.items():
        count, rest = divmod(rest, seconds)
        if count or (seconds == 1 and not parts):
            parts.append(unit(concept, quant=count))
    if len(parts) == 1:
        return parts[0]
    return Unit("and", None, [Relation(f"op{number}", part) for number, part in enumerate(parts, 1)])
