"""The readers for numbers whose words depend on nothing around them."""

import re
from decimal import Decimal

from popel.normaliser.spot import Spot

_LONGEST_NUMBER = 15
"""In digits. A longer one is spoken digit by digit."""
_GROUPED = re.compile(r"\d{1,3}(?:\D\d{3})+")
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
FIRST_YEAR, LAST_YEAR = 1100, 1999
"""Only these years are spoken otherwise than the same number: neunzehnhundertneunzig."""


def digits(spot: Spot, text: str) -> str:
    """Each digit on its own. Any other sign is passed over."""
    return spot.numbers.code("".join(filter(str.isdecimal, text)))


def whole_of(text: str) -> int | None:
    """The number that digits are, perhaps in groups of three. None if they are too many, or begin with a zero."""
    plain = re.sub(r"\D", "", text) if _GROUPED.fullmatch(text) else text
    is_one = plain.isdecimal() and len(plain) <= _LONGEST_NUMBER and (len(plain) == 1 or int(plain[0]) > 0)
    return int(plain) if is_one else None


def cardinal(spot: Spot, text: str) -> str:
    """A number as one counts: eins, zwei Komma fünf null. A point that parts no thousands is spoken."""
    whole, comma, places = text.partition(",")
    if comma:
        return f"{cardinal(spot, whole)} {spot.numbers.code(comma + places)}"
    if (number := whole_of(text)) is not None:
        return spot.numbers.cardinal(Decimal(number), spoken=True)
    whole, point, places = text.partition(".")
    return f"{cardinal(spot, whole)} {spot.numbers.code(point + places)}" if point else digits(spot, text)


def stem(spot: Spot, text: str) -> str:
    """A number as the first part of a word: ein in einjährig."""
    return spot.numbers.counting(1, "", "") if whole_of(text) == 1 else cardinal(spot, text)


def member(spot: Spot, text: str) -> str:
    """The same with hyphens between its words, before a hyphen: Eins-Komma-fünf-Liter-Flasche."""
    return stem(spot, text).replace(" ", "-")


def year(spot: Spot, text: str) -> str:
    number = whole_of(text)
    return cardinal(spot, text) if number is None else spot.numbers.year(number, spoken=True)


def numbered(spot: Spot, text: str) -> str:
    """Numbers with signs between them, as in a version: drei Punkt zwölf Punkt eins."""
    parts = re.findall(r"\d+|\S", text)
    return " ".join(cardinal(spot, part) if part.isdecimal() else spot.numbers.code(part) for part in parts)


def value_of_roman(text: str) -> int:
    values = [_ROMAN.get(letter, 0) for letter in text]
    return sum(
        -value if value < following else value for value, following in zip(values, [*values[1:], 0], strict=True)
    )


def roman(spot: Spot, text: str) -> str:
    return cardinal(spot, str(value_of_roman(text)))
