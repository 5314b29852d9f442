"""Numbers, years and times of day, as they are written and as they are spoken."""

import re
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from popel.language.morphology.tables import Sections

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine

_MILLION = 10**6
_LONGEST_NUMBER = 15


@cache
def _engine() -> "RbnfEngine":
    """Written text never pays for this import."""
    from unicode_rbnf import RbnfEngine

    return RbnfEngine.for_language("de")


def _spell(value: int, rules: str = "spellout-numbering") -> str:
    return _engine().format_number(value, ruleset_names=[rules]).text.replace("\N{SOFT HYPHEN}", "")


class Numbers:
    def __init__(self, folder: Path) -> None:
        data = Sections(folder / "numbers.txt")
        self._cardinals, self._ordinals = zip(*data.rows("small", 2).values(), strict=True)
        self._patterns = {name: cells[0].replace("_", " ") for name, cells in data.rows("patterns", 1).items()}
        self._millionth = data.rows("millionth", 1)

    def _words(self, value: int) -> str:
        if value < 0:
            return self._patterns["negative"].format(self._words(-value))
        return self._cardinals[value] if value < len(self._cardinals) else _spell(value)

    def _digits(self, value: int) -> str:
        return f"{value:,}".replace(",", self._patterns["thousands-sign"])

    def _one_by_one(self, digits: str) -> str:
        return " ".join(self._cardinals[int(digit)] for digit in digits)

    def cardinal(self, value: Decimal | int, spoken: bool) -> str:
        """Written: zwölf, 1.250, 2,5, -3. Spoken: zwei Komma fünf, minus drei.

        A whole value loses its decimal places (3.0 is drei); any other keeps those it has (2,50).
        """
        whole = int(value)
        if whole == value:
            return self._words(whole) if spoken or 0 <= whole < len(self._cardinals) else self._digits(whole)
        places = f"{value:f}".partition(".")[2]
        # The sign is taken apart because the whole part of -0.5 has none.
        if not spoken:
            return "-" * (value < 0) + self._digits(abs(whole)) + self._patterns["decimal-sign"] + places
        amount = self._patterns["fraction"].format(self._words(abs(whole)), self._one_by_one(places))
        return self._patterns["negative"].format(amount) if value < 0 else amount

    def _ordinal_stem(self, value: int) -> str:
        if value < 0:
            return self._patterns["negative"].format(self._ordinal_stem(-value))
        if value < len(self._ordinals):
            return str(self._ordinals[value])
        if value < _MILLION:
            return _spell(value, "spellout-ordinal")[:-1]
        rest = value % _MILLION
        millions = _spell(value - rest) + (self._ordinal_stem(rest) if rest else "|")
        for pattern, (replacement,) in self._millionth.items():
            millions = re.sub(pattern, replacement, millions)
        return millions.replace(" ", "").lower()

    def ordinal(self, value: int, ending: str, spoken: bool) -> str:
        """Written: dritten, 13. Spoken: dreizehnten. `ending` is an adjective's."""
        if spoken or 0 <= value < len(self._ordinals):
            return self._ordinal_stem(value) + ending
        return self._patterns["ordinal"].format(self._digits(value))

    def day(self, value: int, ending: str, spoken: bool) -> str:
        """The day of a date is written in digits, however small."""
        return self._ordinal_stem(value) + ending if spoken else self._patterns["ordinal"].format(value)

    def year(self, value: int, spoken: bool) -> str:
        """Written: 1999. Spoken: neunzehnhundertneunundneunzig."""
        if not spoken:
            return str(value)
        return _spell(value, "spellout-numbering-year") if value >= len(self._cardinals) else self._words(value)

    def clock(self, hour: int, minute: int | None, spoken: bool) -> str:
        """Written: 14:30 Uhr, 14 Uhr. Spoken: vierzehn Uhr dreißig, ein Uhr."""
        pattern = self._patterns["clock"]
        if not spoken:
            return pattern.format(hour if minute is None else f"{hour}:{minute:02}")
        hours = self._patterns["one-o-clock"] if hour == 1 else pattern.format(self._words(hour))
        return f"{hours} {self._words(minute)}" if minute else hours

    def in_a_name(self, word: str) -> str:
        """A word of a name, for speech: Gleis sieben, das Jahr neunzehnhundertneunundneunzig, null acht."""
        if not (word.isascii() and word.isdecimal() and len(word) <= _LONGEST_NUMBER):
            return word
        return self._one_by_one(word) if word[0] == "0" else self.year(int(word), spoken=True)
