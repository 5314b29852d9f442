"""The number of a phrase as it is written or spoken: alone, before a noun, as a range, or as a price."""

from decimal import Decimal
from typing import cast

from popel.base.records import record
from popel.language.morphology.numbers import Numbers
from popel.levels.letters import Lexis

_Number = int | Decimal
_HUNDREDTHS = 2


@record
class Amount:
    numbers: Numbers
    style: str | None
    """`digits`, `words`, or None for words up to twelve."""
    is_money: bool
    endings: tuple[str, str] | None
    """Of ein before the noun and before Million; None for a number that stands alone."""
    suffix: str

    def __call__(self, lexis: Lexis) -> str | None:
        if "quant" not in lexis.values:
            return None
        lower, upper = cast(_Number, lexis.values["quant"]), cast(_Number | None, lexis.values.get("quant-to"))
        if upper is None:
            return self._one(lower, self._in_words(lower), lexis)
        in_words = self._in_words(lower) and self._in_words(upper)
        first = self._lower_bound(lower, lexis) if in_words else self._one(lower, False, lexis)
        return self.numbers.between(first, self._one(upper, in_words, lexis))

    def _in_words(self, value: _Number) -> bool:
        return self.style == "words" or (self.style is None and self.numbers.is_small(value))

    def _one(self, value: _Number, in_words: bool, lexis: Lexis) -> str:
        if not in_words:
            return self.numbers.figures(value, _HUNDREDTHS * self.is_money)
        if self.endings is None:
            return self.numbers.cardinal(value, spoken=True)
        if self.is_money and (cents := cents_of(value, lexis)):
            words = self.numbers.counting(abs(int(value)) or cents, *self.endings)
            return self.numbers.negative(words) if value < 0 else words
        return self.numbers.counting(value, *self.endings) + self.suffix

    def _lower_bound(self, value: _Number, lexis: Lexis) -> str:
        """ein bis zwei Tage; a price says its money: zwei Euro fünfzig bis drei Euro."""
        if self.is_money and (cents := cents_of(value, lexis)):
            money = getattr(lexis.head, "lemma" if int(value) else "subunit")
            rest = f" {self.numbers.cardinal(cents, spoken=True)}" * bool(int(value))
            return f"{self._one(value, True, lexis)} {money}{rest}"
        return self.numbers.counting(value, "", self.endings[1]) if self.endings else self._one(value, True, lexis)


def cents_of(value: _Number, lexis: Lexis) -> int:
    """0 for an amount that is whole, or that cannot be said in hundredths of its money."""
    cents = abs(Decimal(value)) % 1 * 100
    return int(cents) if cents == int(cents) and getattr(lexis.head, "subunit", None) else 0


def last_amount(lexis: Lexis) -> _Number:
    return cast(_Number, lexis.values.get("quant-to", lexis.values.get("quant", 0)))
