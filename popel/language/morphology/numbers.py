"""Numbers, years and times of day, as they are written and as they are spoken."""

import re
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from popel.language.morphology.figures import STANDARD_SIGNS, FigureSigns
from popel.language.morphology.orthography import STANDARD_SPELLING, Orthography
from popel.language.morphology.tables import Sections

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine

_MILLION = 10**6
_LONGEST_NUMBER = 15
_DIGIT = re.compile(r"\d")
_NUMBER_IN_A_WORD = re.compile(r"(?P<digits>\d+(?:[.,]\d+)*)(?P<ordinal>\.(?= [A-ZÄÖÜ]))?")


@cache
def _engine() -> "RbnfEngine":
    """Load the library that spells large numbers. Only speech needs it, so it is imported at the first call."""
    from unicode_rbnf import RbnfEngine

    return RbnfEngine.for_language("de")


class Numbers:
    """Writes numbers by the words and patterns of a folder's numbers.txt. With `spoken`, no digit is left."""

    def __init__(
        self, folder: Path, signs: FigureSigns = STANDARD_SIGNS, orthography: Orthography = STANDARD_SPELLING
    ) -> None:
        self.signs, self.orthography = signs, orthography
        data = Sections(folder / "numbers.txt")
        self._cardinals, self._ordinals = zip(*data.rows("small", 2).values(), strict=True)
        self._patterns = {name: cells[0].replace("_", " ") for name, cells in data.rows("patterns", 1).items()}
        self._everyday = {key: cells[0].replace("_", " ") for key, cells in data.rows("everyday", 1).items()}
        self._signs = {sign: cells[0] for sign, cells in data.rows("signs", 1).items()}
        self._millionth = data.rows("millionth", 1)

    def _spell(self, value: int, rules: str = "spellout-numbering") -> str:
        words = _engine().format_number(value, ruleset_names=[rules]).text
        return self.orthography.respelt(words.replace("\N{SOFT HYPHEN}", ""))

    def _words(self, value: int) -> str:
        if value < 0:
            return self._patterns["negative"].format(self._words(-value))
        return self._cardinals[value] if value < len(self._cardinals) else self._spell(value)

    def _digits(self, value: int) -> str:
        return f"{value:,}".replace(",", self.signs.thousands)

    def _one_by_one(self, digits: str) -> str:
        return " ".join(self._cardinals[int(digit)] for digit in digits)

    def is_small(self, value: Decimal | int) -> bool:
        """Tell whether a number is written as a word even in written text."""
        return value == int(value) and 0 <= value < len(self._cardinals)

    def figures(self, value: Decimal | int, least_places: int = 0) -> str:
        """Write a number in digits, however small it is. A fraction gets at least `least_places` decimals."""
        whole = int(value)
        if whole == value:
            return self._digits(whole)
        places = f"{value:f}".partition(".")[2]
        places = places.rstrip("0").ljust(least_places, "0") if least_places else places
        # The sign is taken apart because the whole part of -0.5 has none.
        sign = "-" if value < 0 else ""
        return sign + self._digits(abs(whole)) + self.signs.decimal + places

    def counting(self, value: Decimal | int, own_ending: str, feminine_ending: str) -> str:
        """Write a number in words before a noun, where ein declines: minus einem Grad, einer Million Euro.

        `own_ending` is the ending of ein before that noun, and `feminine_ending` the one before Million.
        """
        if value < 0:
            return self.negative(self.counting(-value, own_ending, feminine_ending))
        one, leading = self._patterns["one"], self._patterns["leading-one"]
        words = one + own_ending if value == 1 else self.cardinal(value, spoken=True)
        return f"{one}{feminine_ending} {words.removeprefix(leading)}" if words.startswith(leading) else words

    def negative(self, amount: str) -> str:
        """Put the word for minus before an amount."""
        return self._patterns["negative"].format(amount)

    def between(self, lower: str, upper: str) -> str:
        """Join the two ends of a range."""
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
            return self._spell(value, "spellout-ordinal")[:-1]
        rest = value % _MILLION
        millions = self._spell(value - rest) + (self._ordinal_stem(rest) if rest else "|")
        for pattern, (replacement,) in self._millionth.items():
            millions = re.sub(pattern, replacement, millions)
        return millions.replace(" ", "").lower()

    def ordinal(self, value: int, ending: str, spoken: bool) -> str:
        """Return an ordinal with an adjective's `ending`: dritten, but 13. if written and dreizehnten if spoken."""
        if spoken or 0 <= value < len(self._ordinals):
            return self._ordinal_stem(value) + ending
        return self._patterns["ordinal"].format(self._digits(value))

    def day(self, value: int, ending: str, spoken: bool) -> str:
        """Return the day of a date. Unlike other ordinals it is written in digits, however small it is."""
        return self._ordinal_stem(value) + ending if spoken else self._patterns["ordinal"].format(value)

    def year(self, value: int, spoken: bool) -> str:
        """Return a year: 1999 if written, neunzehnhundertneunundneunzig if spoken."""
        if not spoken:
            return str(value)
        return self._spell(value, "spellout-numbering-year") if value >= len(self._cardinals) else self._words(value)

    def clock(self, hour: int, minute: int | None, spoken: bool) -> str:
        """Return a time of day: 14:30 Uhr if written, vierzehn Uhr dreißig if spoken."""
        pattern = self._patterns["clock"]
        if not spoken:
            return pattern.format(hour if minute is None else f"{hour}:{minute:02}")
        hours = self._patterns["one-o-clock"] if hour == 1 else pattern.format(self._words(hour))
        return f"{hours} {self._words(minute)}" if minute else hours

    def everyday_clock(self, hour: int, minute: int) -> str:
        """Return a time as people say it, on a clock of twelve hours: halb eins, Viertel vor acht, drei Uhr."""
        past, following = (hour - 1) % 12 + 1, hour % 12 + 1
        if not minute:
            return self.clock(past, None, spoken=True)
        others = (words for key, words in self._everyday.items() if key[0] == "*" and minute <= int(key[1:]))
        numbers = {"past": past, "next": following, "after": minute, "before": 60 - minute}
        pattern = self._everyday.get(str(minute)) or next(others)
        return pattern.format_map({name: self._words(value) for name, value in numbers.items()})

    def code(self, text: str) -> str:
        """Spell a code sign by sign: null sieben eins eins."""
        signs = ("number-sign" if sign == "#" else sign for sign in text if not sign.isspace())
        return " ".join(self._one_by_one(sign) if sign.isdecimal() else self._signs.get(sign, sign) for sign in signs)

    def aloud(self, text: str, is_noun: bool = False) -> str:
        """Replace the digits in a name or lemma by words: Gleis sieben, Zehn-Minuten-Timer, die achtziger Jahre."""
        if not _DIGIT.search(text):
            return text
        joined = text if is_noun else re.sub(r"(?<=\d)-(?=[a-zäöü])", "", text)
        spoken = _NUMBER_IN_A_WORD.sub(lambda match: self._in_a_word(match, is_noun), joined)
        return spoken[0].upper() + spoken[1:] if is_noun else spoken

    def _in_a_word(self, match: re.Match[str], is_noun: bool) -> str:
        """Spell one number that `aloud` has found, and set it off from the letters around it where needed."""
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
        gap_before, gap_after = gap if before[-1:].isalpha() else "", gap if is_apart else ""
        return gap_before + words + (match["ordinal"] or "") + gap_after

    def _with_signs(self, digits: str) -> str:
        """Spell digits that have points or commas among them: 1.000, 2,5 or 10.2.1."""
        if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3}){1,4}", digits):
            return self._words(int(digits.replace(".", "")))
        parts = re.split(r"(\D)", digits)
        return " ".join(self.aloud(part) if part.isdecimal() else self._signs[part] for part in parts)
