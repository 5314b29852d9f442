"""Analyses numbers, dates and times of day. Their words are learnt by asking the generator to say each value."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property

from popel.base import limits
from popel.language.morphology.numbers import Numbers
from popel.language.paradigms import Paradigms
from popel.listener.agreement import ANY, MASKS, UNDECLINED, cells
from popel.listener.analyses import Analysis
from popel.listener.data import AFFIXES, affix
from popel.listener.weights import WEIGHTS
from popel.notation.vocabulary import Value

_LONGEST_FIGURE = 20
"""From so many characters on, figures are a code and no number."""
_FIGURES = re.compile(r"[-−]?(?:[1-9]\d{0,2}(?:[. ]\d{3})+|0|[1-9]\d*)(?:,\d{1,15})?", re.ASCII)
_CLOCK = re.compile(r"([01]?\d|2[0-4])(?:[:.]([0-5]\d))?", re.ASCII)
_YEARS = range(1000, 2200)
_RECENT_YEARS, _CENTURY = range(1900, 2100), 100
_COUNT = frozenset({"amount", "counted"})
_PRICE = frozenset({"amount", "counted", "money", "marked"})
_TIME = frozenset({"time", "value"})
_LONGEST_CLOCK = 4  # It bounds how many words are looked back at.


class ValuesInReverse:
    """Finds the value that some words stand for."""

    def __init__(
        self, numbers: Numbers, paradigms: Paradigms, scales: Sequence[str], leading_signs: Mapping[str, str]
    ) -> None:
        """`scales` are the words for hundred and thousand. `leading_signs` has the lemmas of signs such as CHF."""
        self._numbers, self._leading_signs = numbers, leading_signs
        self._scales = dict(zip(scales, (100, 1000), strict=True))
        self._cells = [(bit, paradigms.form("adjective", cell)) for bit, cell in cells()]
        self.months = {paradigms.form("month", {"month": str(month)}) or "": month for month in range(1, 13)}
        self._weekdays = {paradigms.form("weekday", {"weekday": str(day)}) or "": day for day in range(1, 8)}
        self._replaced: set[str] = set()
        """The names that an add-on has replaced. They are still understood."""
        for table, names in (("month", self.months), ("weekday", self._weekdays)):
            for number in list(names.values()):
                older = {*paradigms.replaced_forms(table, {table: str(number)})} - names.keys()
                names |= dict.fromkeys(older, number)
                self._replaced |= older
        self._o_clock = numbers.clock(2, None, spoken=False).split()[1]

    @cached_property
    def _small(self) -> dict[str, int]:
        words = {self._numbers.cardinal(value, spoken=True): value for value in range(100)}
        return words | {self._numbers.counting(1, "", ""): 1}

    @cached_property
    def _ordinals(self) -> dict[str, int]:
        return {self._numbers.ordinal(value, "", spoken=True): value for value in range(1, 101)}

    @cached_property
    def _everyday(self) -> dict[str, tuple[int, int]]:
        times = ((hour, minute) for hour in range(1, 13) for minute in range(5, 60, 5))
        return {self._numbers.everyday_clock(*time).lower(): time for time in times}

    def in_words(self, word: str) -> int | None:
        """Returns the number that one word in lower case spells, or None."""
        if (word := self._numbers.orthography.respelt(word)) in self._small:
            return self._small[word]
        for scale, size in reversed(self._scales.items()):
            before, found, after = word.partition(scale)
            if found:
                parts = self.in_words(before) if before else 1, self.in_words(after) if after else 0
                return None if parts[0] is None or parts[1] is None else parts[0] * size + parts[1]
        return None

    def ending_in(self, words: Sequence[str]) -> Iterator[Analysis]:
        """Yields the values that end with the last of these words."""
        word = words[-1]
        yield from self._number(word)
        yield from self._ordinal(word)
        for name, table in (("month", self.months), ("weekday", self._weekdays)):
            if (capital := word.capitalize()) in table:
                given: dict[str, Value] = {name: table[capital]}
                given |= {"spelling": capital} if capital in self._replaced else {}
                yield Analysis(name, "date", given, MASKS["masculine"], _TIME | {"calendar"})
        yield from self._clocks([self._numbers.orthography.respelt(text.lower()) for text in words[-_LONGEST_CLOCK:]])
        if len(words) > 1 and words[-2] in self._leading_signs:
            yield from self._price(self._leading_signs[words[-2]], word)

    def _price(self, money: str, amount: str) -> Iterator[Analysis]:
        """Yields an amount after its sign as a noun phrase: CHF 20."""
        for number in self._number(amount):
            if number.category == "number" and not amount.isalpha():
                yield Analysis("np", money, number.attributes, number.agreement, _PRICE, length=2)

    def number(self, word: str) -> int | Decimal | None:
        """Returns the number that a word is, in figures as German writes them or in words, or None."""
        word = self._numbers.signs.standard(word)
        if not _FIGURES.fullmatch(word) or len(word) >= _LONGEST_FIGURE:
            return self.in_words(word.lower())
        plain = re.sub("[. ]", "", word).replace(",", ".").replace("−", "-")
        return Decimal(plain) if "." in plain else int(plain)

    def _number(self, word: str) -> Iterator[Analysis]:
        value, style = self.number(word), "words" if word.isalpha() else "digits"
        is_an_article = word.lower() == self._numbers.counting(1, "", "")
        is_grouped = not (word.isdecimal() and len(word) > 3)
        if value is not None and -limits.NUMBER <= value <= limits.NUMBER and not is_an_article:
            index = MASKS["singular" if abs(value) == 1 else "plural"]
            given: dict[str, Value] = {"quant": value, "style": style}
            if is_grouped:
                yield Analysis("number", "numeral", given, index, _COUNT)
            else:
                is_like_a_year = value in _RECENT_YEARS and value % _CENTURY != 0
                penalty = WEIGHTS.year_as_count if is_like_a_year else 0
                yield Analysis("number", "numeral", given | {"spelling": word}, index, _COUNT | {"ungrouped"}, penalty)
        if style == "digits" and value in _YEARS and not is_grouped:
            yield Analysis("year", "date", {"year": int(word)}, MASKS["singular"], _TIME | {"calendar"})
        if re.search(r"\d", word) and not word.endswith("."):
            as_a_number = WEIGHTS.number_as_code if is_grouped else WEIGHTS.long_digits_as_code
            penalty = 0 if value is None else as_a_number
            yield Analysis("code", "code", {"value": word}, MASKS["singular"], penalty=penalty + WEIGHTS.code)

    def _ordinal(self, word: str) -> Iterator[Analysis]:
        if word.endswith(".") and word[:-1].isdecimal() and word.isascii() and len(word) < _LONGEST_FIGURE:
            yield from _ordinal_and_day(int(word[:-1]), "digits", ANY)
            return
        for ending in AFFIXES["ordinal"]:
            if (
                word.endswith(ending)
                and affix("ordinal-stem") in word[-3:]
                and (value := self._ordinals.get(self._numbers.orthography.respelt(word.lower()).removesuffix(ending)))
            ):
                yield from _ordinal_and_day(value, "words", sum(bit for bit, own in self._cells if own == ending))

    def _clocks(self, words: list[str]) -> Iterator[Analysis]:
        o_clock = self._o_clock.lower()
        if words[-1] == o_clock and len(words) > 1 and (match := _CLOCK.fullmatch(words[-2])):
            yield _clock(int(match[1]), None if match[2] is None else int(match[2]), "digits", 2)
        elif words[-1] == o_clock and len(words) > 1 and (hour := self._small.get(words[-2], 99)) <= 24:
            yield _clock(hour, None, "words", 2)
        elif len(words) > 1 and words[-1] in self._small:
            if (
                words[-2] == o_clock
                and len(words) > 2
                and self._small.get(words[-3], 99) < 24
                and 0 < self._small[words[-1]] < 60
            ):
                yield _clock(self._small[words[-3]], self._small[words[-1]], "words", 3)
            for length in range(2, len(words) + 1):
                if time := self._everyday.get(" ".join(words[-length:])):
                    yield _clock(*time, "everyday", length)


def _ordinal_and_day(value: int, style: str, agreement: int) -> Iterator[Analysis]:
    yield Analysis("ordinal", None, {"ord": value, "style": style}, agreement, penalty=WEIGHTS.ordinal)
    if 1 <= value <= 31 and agreement & MASKS["masculine"]:
        yield Analysis(
            "day", "date", {"day": value, "style": style}, agreement & MASKS["masculine"], _TIME, WEIGHTS.day_of_month
        )


def _clock(hour: int, minute: int | None, style: str, length: int) -> Analysis:
    given: dict[str, Value] = {"hour": hour, **({} if minute is None else {"minute": minute}), "style": style}
    return Analysis("np", "clock", given, UNDECLINED, _TIME, WEIGHTS.clock_time, length=length)
