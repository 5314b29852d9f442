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
_DIGIT = re.compile(r"\d")
_NUMBER_IN_A_WORD = re.compile(r"(?P<digits>\d+(?:[.,]\d+)*)(?P<ordinal>\.(?= [A-ZÄÖÜ]))?")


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
        self._everyday = {key: cells[0].replace("_", " ") for key, cells in data.rows("everyday", 1).items()}
        self._signs = {sign: cells[0] for sign, cells in data.rows("signs", 1).items()}
        self._millionth = data.rows("millionth", 1)

    def _words(self, value: int) -> str:
        if value < 0:
            return self._patterns["negative"].format(self._words(-value))
        return self._cardinals[value] if value < len(self._cardinals) else _spell(value)

    def _digits(self, value: int) -> str:
        return f"{value:,}".replace(",", self._patterns["thousands-sign"])

    def _one_by_one(self, digits: str) -> str:
        return " ".join(self._cardinals[int(digit)] for digit in digits)

    def is_small(self, value: Decimal | int) -> bool:
        """Whether it is written as a word."""
        return value == int(value) and 0 <= value < len(self._cardinals)

    def figures(self, value: Decimal | int, least_places: int = 0) -> str:
        """In digits, however small. A fraction has at least so many decimals."""
        whole = int(value)
        if whole == value:
            return self._digits(whole)
        places = f"{value:f}".partition(".")[2]
        places = places.rstrip("0").ljust(least_places, "0") if least_places else places
        # The sign is taken apart because the whole part of -0.5 has none.
        return "-" * (value < 0) + self._digits(abs(whole)) + self._patterns["decimal-sign"] + places

    def counting(self, value: Decimal | int, own_ending: str, feminine_ending: str) -> str:
        """In words before a noun, where ein declines: minus einem Grad, einer Million Euro."""
        if value < 0:
            return self.negative(self.counting(-value, own_ending, feminine_ending))
        one, leading = self._patterns["one"], self._patterns["leading-one"]
        words = one + own_ending if value == 1 else self.cardinal(value, spoken=True)
        return f"{one}{feminine_ending} {words.removeprefix(leading)}" if words.startswith(leading) else words

    def negative(self, amount: str) -> str:
        return self._patterns["negative"].format(amount)

    def between(self, lower: str, upper: str) -> str:
        return self._patterns["range"].format(lower, upper)

    def cardinal(self, value: Decimal | int, spoken: bool) -> str:
        """Written: zwölf, 1.250, 2,5, -3. Spoken: zwei Komma fünf, minus drei.

        A whole value loses its decimal places (3.0 is drei); any other keeps those it has (2,50).
        """
        whole = int(value)
        if not (spoken or self.is_small(value)):
            return self.figures(value)
        if whole == value:
            return self._words(whole)
        places = f"{value:f}".partition(".")[2]
        amount = self._patterns["fraction"].format(self._words(abs(whole)), self._one_by_one(places))
        return self.negative(amount) if value < 0 else amount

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

    def everyday_clock(self, hour: int, minute: int) -> str:
        """halb eins, Viertel vor acht, drei Uhr"""
        past, following = (hour - 1) % 12 + 1, hour % 12 + 1
        if not minute:
            return self.clock(past, None, spoken=True)
        others = (words for key, words in self._everyday.items() if key[0] == "*" and minute <= int(key[1:]))
        numbers = {"past": past, "next": following, "after": minute, "before": 60 - minute}
        pattern = self._everyday.get(str(minute)) or next(others)
        return pattern.format_map({name: self._words(value) for name, value in numbers.items()})

    def code(self, text: str) -> str:
        """Sign by sign: null sieben eins eins."""
        signs = ("number-sign" if sign == "#" else sign for sign in text if not sign.isspace())
        return " ".join(self._one_by_one(sign) if sign.isdecimal() else self._signs.get(sign, sign) for sign in signs)

    def aloud(self, text: str, is_noun: bool = False) -> str:
        """A name or a lemma without digits: Gleis sieben, A sieben, Zehn-Minuten-Timer, die achtziger Jahre."""
        if not _DIGIT.search(text):
            return text
        joined = text if is_noun else re.sub(r"(?<=\d)-(?=[a-zäöü])", "", text)
        spoken = _NUMBER_IN_A_WORD.sub(lambda match: self._in_a_word(match, is_noun), joined)
        return spoken[0].upper() + spoken[1:] if is_noun else spoken

    def _in_a_word(self, match: re.Match[str], is_noun: bool) -> str:
        digits, before, after = match["digits"], match.string[: match.start()], match.string[match.end() :]
        is_short = len(digits) <= _LONGEST_NUMBER and digits[0] != "0"
        if not digits.isdecimal():
            words = self._with_signs(digits)
        elif match["ordinal"] and is_short:
            return self._ordinal_stem(int(digits)) + ("en" if before else "e")
        elif digits == "1" and after.startswith("-") and not before:
            words = self._patterns["one"]
        else:
            words = self.year(int(digits), spoken=True) if is_short else self._one_by_one(digits)
        if is_noun and after.startswith("-"):
            words = words.replace(" ", "-")
        gap = "-" if is_noun and "-" in match.string else " "
        is_apart = after[:1].isupper() or (after[:1].isalpha() and not after[1:2].isalpha())
        return gap * before[-1:].isalpha() + words + (match["ordinal"] or "") + gap * is_apart

    def _with_signs(self, digits: str) -> str:
        """1.000, 2,5 or 10.2.1"""
        if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3}){1,4}", digits):
            return self._words(int(digits.replace(".", "")))
        parts = re.split(r"(\D)", digits)
        return " ".join(self.aloud(part) if part.isdecimal() else self._signs[part] for part in parts)
