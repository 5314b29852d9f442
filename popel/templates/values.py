"""Values as callers give them: texts, numbers, dates and times."""

import re
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal

from popel.base import limits
from popel.base.errors import MessageError, typed
from popel.notation.vocabulary import checked, plain_text

LONGEST_LIST = 100
Moment = date | time
_GERMAN_DATE = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})", re.ASCII)
_GERMAN_TIME = re.compile(r"(\d\d?)(?::(\d\d))?(?: ?Uhr)?", re.ASCII)


def is_empty(value: object) -> bool:
    if isinstance(value, list | tuple):
        return all(map(is_empty, value))
    return value is None or (isinstance(value, str) and not value.strip())


def items_of(value: object) -> list[object]:
    """One value, or those of a list that are not empty."""
    items = [item for item in value if not is_empty(item)] if isinstance(value, list | tuple) else [value]
    if len(items) > LONGEST_LIST or any(isinstance(item, list | tuple) for item in items):
        raise MessageError("bad-value", f"a list is flat, and has {LONGEST_LIST} items at most")
    return items


def as_typed(value: object) -> str:
    """A number as German writes it."""
    if isinstance(value, str):
        if len(value) > limits.VALUE_CHARACTERS:
            raise MessageError("too-large", f"a value has {limits.VALUE_CHARACTERS:,} characters at most")
        return plain_text(value, "the value").strip()
    if isinstance(value, int | float | Decimal) and not isinstance(value, bool):
        return f"{Decimal(checked('quant', value)):f}".replace(".", ",")
    if isinstance(value, date | time):
        return value.strftime(
            "%d.%m.%Y %H:%M" if isinstance(value, datetime) else "%d.%m.%Y" if isinstance(value, date) else "%H:%M"
        )
    raise MessageError("bad-value", f"expected a text, a number, a date or a list, not {typed(value)}")


def as_moment(value: object) -> Moment | None:
    """From a Python value, ISO 8601, 24.12.2027 or 9:15."""
    if isinstance(value, Moment):
        return value
    text = str(value).strip() if isinstance(value, str | int) and not isinstance(value, bool) else ""
    with suppress(ValueError):
        if match := _GERMAN_DATE.fullmatch(text):
            return date(int(match[3]), int(match[2]), int(match[1]))
        if match := _GERMAN_TIME.fullmatch(text):
            return time(int(match[1]), int(match[2] or 0))
        if "-" in text[:5] and text[:4].isdecimal():
            return date.fromisoformat(text) if len(text) == 10 else datetime.fromisoformat(text)
        return time.fromisoformat(text) if ":" in text else None
    return None
