"""The readers for dates and times of day. Each gives None for figures that are none."""

from popel.normaliser.numerals import cardinal, year
from popel.normaliser.ordinals import day
from popel.normaliser.spot import Spot

_WEEKDAYS = range(1, 8)
_MONTHS, _LONGEST_MONTH, _HOURS, _MINUTES = 12, 31, 24, 60


def month(spot: Spot, text: str) -> str | None:
    """The name of the month with this number."""
    is_one = text.isdecimal() and len(text) <= len(str(_MONTHS)) and 1 <= int(text) <= _MONTHS
    return spot.resources.paradigms.form("month", {"month": str(int(text))}) if is_one else None


def weekday(spot: Spot, text: str) -> str | None:
    """The name that begins with these letters."""
    names = (spot.resources.paradigms.form("weekday", {"weekday": str(day)}) or "" for day in _WEEKDAYS)
    return next((name for name in names if name.startswith(text)), None)


def date(spot: Spot, own_day: str, own_month: str, own_year: str) -> str | None:
    """dritten Mai zweitausendsiebenundzwanzig. The year may be empty. One of two digits gets no century."""
    name = month(spot, own_month)
    if name is None or not 1 <= int(own_day) <= _LONGEST_MONTH:
        return None
    return " ".join(filter(None, (day(spot, own_day), name, own_year and year(spot, own_year))))


def clock(spot: Spot, hour: str, minute: str) -> str | None:
    """vierzehn Uhr dreißig"""
    is_one = int(hour) <= _HOURS and int(minute or 0) < _MINUTES
    return spot.numbers.clock(int(hour), int(minute or 0), spoken=True) if is_one else None


def padded(spot: Spot, text: str) -> str:
    """A number whose leading zero only fills a place, as in 08."""
    return cardinal(spot, text.lstrip("0") or "0")
