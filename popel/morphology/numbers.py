"""Numbers, years and times of day, as they are written and as they are spoken."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine

# The numbers that are words in writing too. They are here so that written text never pays for importing unicode-rbnf.
_SMALL = ("null", "eins", "zwei", "drei", "vier", "fünf", "sechs", "sieben", "acht", "neun", "zehn", "elf", "zwölf")
_IRREGULAR_ORDINALS = {1: "erst", 3: "dritt", 7: "siebt", 8: "acht"}
_MILLION = 10**6


@cache
def _engine() -> RbnfEngine:
    from unicode_rbnf import RbnfEngine

    return RbnfEngine.for_language("de")


def _spell(value: int, rules: str = "spellout-numbering") -> str:
    return _engine().format_number(value, ruleset_names=[rules]).text.replace("\N{SOFT HYPHEN}", "")


def _words(value: int) -> str:
    if value < 0:
        return "minus " + _words(-value)
    return _SMALL[value] if value < len(_SMALL) else _spell(value)


def _digits(value: int) -> str:
    return f"{value:,}".replace(",", ".")


def cardinal(value: Decimal | int, spoken: bool) -> str:
    """Written: zwölf, 1.250, 2,5, -3. Spoken: zwei Komma fünf, minus drei.

    A whole value loses its decimal places (3.0 is drei); any other keeps those it has (2,50).
    """
    whole = int(value)
    if whole == value:
        return _words(whole) if spoken or 0 <= whole < len(_SMALL) else _digits(whole)
    places = f"{value:f}".partition(".")[2]
    # The sign is taken apart because the whole part of -0.5 has none.
    if spoken:
        sign = "minus " if value < 0 else ""
        return f"{sign}{_words(abs(whole))} Komma {' '.join(_SMALL[int(digit)] for digit in places)}"
    return f"{'-' if value < 0 else ''}{_digits(abs(whole))},{places}"


def _ordinal_stem(value: int) -> str:
    if value < 0:
        return "minus " + _ordinal_stem(-value)
    if value < len(_SMALL):
        return _IRREGULAR_ORDINALS.get(value) or _SMALL[value] + "t"
    if value < _MILLION:
        return _spell(value, "spellout-ordinal").removesuffix("e")
    # An ordinal is one word (zweimillionste), where the library has "zwei Millionenste".
    rest = value % _MILLION
    millions = _spell(value - rest).replace("eine ", "ein").replace(" ", "").lower()
    return millions + _ordinal_stem(rest) if rest else re.sub("en?$", "", millions) + "st"


def ordinal(value: int, ending: str, spoken: bool) -> str:
    """Written: dritten, 13. Spoken: dreizehnten. `ending` is an adjective's."""
    return _ordinal_stem(value) + ending if spoken or 0 <= value < len(_SMALL) else _digits(value) + "."


def year(value: int, spoken: bool) -> str:
    """Written: 1999. Spoken: neunzehnhundertneunundneunzig."""
    if not spoken:
        return str(value)
    return _spell(value, "spellout-numbering-year") if value >= len(_SMALL) else _words(value)


def clock(hour: int, minute: int | None, spoken: bool) -> str:
    """Written: 14:30 Uhr, 14 Uhr. Spoken: vierzehn Uhr dreißig, ein Uhr."""
    if not spoken:
        return f"{hour} Uhr" if minute is None else f"{hour}:{minute:02} Uhr"
    hours = "ein Uhr" if hour == 1 else f"{_words(hour)} Uhr"
    return f"{hours} {_words(minute)}" if minute else hours
