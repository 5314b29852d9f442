"""Values as callers give them: texts, numbers, dates and times."""

import math
import re
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal

from popel.base import limits
from popel.base.errors import MessageError, typed
from popel.notation.vocabulary import checked, plain_text

LONGEST_LIST = 100
Moment = date | time
WITH_A_POINT = re.compile(r"-?(?:0|[1-9]\d{0,14})\.(?:\d{1,2}|\d{4,20})|-?0\.\d{3}", re.ASCII)
"""A decimal as programs write it. With three places it may be a German thousand: 1.250."""
_GERMAN_DATE = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})", re.ASCII)
_GERMAN_TIME = re.compile(r"(\d\d?)(?::(\d\d))?(?: ?Uhr)?", re.ASCII)
_MOST_BITS, _FLOAT_DIGITS, _FLOAT_PLACES = 512, 15, 10
_MOST_DIGITS = 4_000
"""Python refuses to read a number that is a little longer."""


class AsGiven(str):
    """A text that goes into its slot unchecked, as Rasa puts it into a plain string."""

    __slots__ = ()


def is_empty(value: object) -> bool:
    """Return whether a value is None, a blank text, or a flat list of those."""
    if isinstance(value, str):
        return not value or value.isspace()
    if isinstance(value, list | tuple):
        return all(not item if isinstance(item, list | tuple) else is_empty(item) for item in value)
    return value is None


def items_of(value: object) -> list[object]:
    """One value, or those of a list that are not empty."""
    if not isinstance(value, list | tuple):
        return [value]
    if len(value) > LONGEST_LIST or any(isinstance(item, list | tuple) for item in value):
        raise MessageError("bad-value", f"a list is flat, and has {LONGEST_LIST} items at most")
    return [item for item in value if not is_empty(item)]


def as_typed(value: object, strip: bool = True) -> str:
    """A text on one line, or a number or date as German writes it. Raises `MessageError` for anything else."""
    if isinstance(value, str):
        if len(value) > limits.VALUE_CHARACTERS:
            raise MessageError("too-large", f"a value has {limits.VALUE_CHARACTERS:,} characters at most")
        if len(value) > _MOST_DIGITS and max(map(len, re.findall(r"\d+", value)), default=0) > _MOST_DIGITS:
            raise MessageError("too-large", f"a value has {_MOST_DIGITS:,} digits in a row at most")
        text = plain_text(str(value), "the value")
        return text.strip() if strip else text
    if type(value) is int and value.bit_length() <= _MOST_BITS:
        return str(value)
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
        if isinstance(value, float) and not math.isfinite(value):
            raise MessageError("bad-value", f"expected a number, not {value}")
        number = without_noise(value) if isinstance(value, float) else value
        return f"{Decimal(checked('quant', number)):f}".replace(".", ",")
    if isinstance(value, date | time):
        return value.strftime(
            "%d.%m.%Y %H:%M" if isinstance(value, datetime) else "%d.%m.%Y" if isinstance(value, date) else "%H:%M"
        )
    raise MessageError("bad-value", f"expected a text, a number, a date or a list, not {typed(value)}")


def without_noise(value: float) -> float:
    """0.3 for 0.1 + 0.2. A very small number keeps its places."""
    if not math.isfinite(value) or value.is_integer():
        return value
    return float(f"{round(value, _FLOAT_PLACES) if abs(value) > 1e-4 else value:.{_FLOAT_DIGITS}g}")


def as_moment(value: object) -> Moment | None:
    """From a Python value, ISO 8601, 24.12.2027 or 9:15."""
    if isinstance(value, Moment):
        return value
    text = value.strip() if isinstance(value, str) else str(value) if type(value) is int and 0 <= value < 24 else ""
    with suppress(ValueError):
        if match := _GERMAN_DATE.fullmatch(text):
            return date(int(match[3]), int(match[2]), int(match[1]))
        if match := _GERMAN_TIME.fullmatch(text):
            return time(int(match[1]), int(match[2] or 0))
        if re.match(r"\d{4}-\d\d-\d\d", text):
            return date.fromisoformat(text) if len(text) == 10 else datetime.fromisoformat(text)
        # Python would take the range 10:00-12:00 for a time with its zone.
        return time.fromisoformat(text) if re.match(r"\d\d:\d\d(?::\d\d|Z|\+)", text) else None
    return None
