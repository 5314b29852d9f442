"""The number of a phrase as it is written or spoken: alone, before a noun, as a range, or as a price."""

from decimal import Decimal
from typing import NamedTuple, cast

from popel.base.records import record
from popel.language.morphology.nouns import Noun
from popel.language.morphology.numbers import Numbers
from popel.levels.letters import Lexis

_Number = int | Decimal
_DECIMALS_OF_MONEY = 2


class EndingsOfOne(NamedTuple):
    """The endings of "ein", the only number word that is inflected."""

    before_noun: str
    before_million: str
    """The word "Million" is feminine, whatever the counted noun is."""


@record
class Amount:
    """Says how to write the number of a phrase. Called with the phrase's `Lexis`, it returns the text, or None."""

    numbers: Numbers
    style: str | None
    """`digits`, `words`, or None for words up to twelve."""
    is_money: bool
    endings: EndingsOfOne | None
    """This is None for a number that stands without a noun."""
    suffix: str

    def __call__(self, lexis: Lexis) -> str | None:
        if "quant" not in lexis.values:
            return None
        lower, upper = cast(_Number, lexis.values["quant"]), cast(_Number | None, lexis.values.get("quant-to"))
        if upper is None:
            return self._single(lower, self._in_words(lower), lexis)
        in_words = self._in_words(lower) and self._in_words(upper)
        first = self._lower_bound(lower, lexis) if in_words else self._single(lower, False, lexis)
        return self.numbers.between(first, self._single(upper, in_words, lexis))

    def _in_words(self, value: _Number) -> bool:
        return self.style == "words" or (self.style is None and self.numbers.is_small(value))

    def _single(self, value: _Number, in_words: bool, lexis: Lexis) -> str:
        """Write one number. Of a price in words this is the whole part, or the cents if there is no whole part."""
        if not in_words:
            return self.numbers.figures(value, _DECIMALS_OF_MONEY if self.is_money else 0)
        if self.endings is None:
            return self.numbers.cardinal(value, spoken=True)
        if self.is_money and (cents := cents_of(value, lexis)):
            words = self.numbers.counting(abs(int(value)) or cents, *self.endings)
            return self.numbers.negative(words) if value < 0 else words
        return self.numbers.counting(value, *self.endings) + self.suffix

    def _lower_bound(self, value: _Number, lexis: Lexis) -> str:
        """Write the start of a range in words.

        It has no ending ("ein bis zwei Tage"), and a price with cents names its money ("zwei Euro fünfzig bis drei
        Euro").
        """
        if self.is_money and (cents := cents_of(value, lexis)):
            money, number = cast(Noun, lexis.head), self._single(value, True, lexis)
            if int(value):
                return f"{number} {money.lemma} {self.numbers.cardinal(cents, spoken=True)}"
            return f"{number} {money.subunit}"
        if self.endings is None:
            return self._single(value, True, lexis)
        return self.numbers.counting(value, "", self.endings.before_million)


def cents_of(value: _Number, lexis: Lexis) -> int:
    """Return the cents of a price. That is 0 if it is whole, has finer decimals, or its money has no such subunit."""
    cents = abs(Decimal(value)) % 1 * 100
    return int(cents) if cents == int(cents) and getattr(lexis.head, "subunit", None) else 0


def last_amount(lexis: Lexis) -> _Number:
    """Return the number that stands next to the noun: the end of a range, else the only number, else 0."""
    return cast(_Number, lexis.values.get("quant-to", lexis.values.get("quant", 0)))
