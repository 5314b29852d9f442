"""Writes a number as the example of its slot is written."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from popel.base import limits
from popel.language.morphology.figures import NO_CENTS
from popel.listener.agreement import MASKS
from popel.templates.context import Context
from popel.templates.doubts import TemplateWarning
from popel.templates.sites import Site, SiteProposal, Values, with_capital
from popel.templates.values import WITH_A_POINT, as_moment, as_typed, without_noise
from popel.texts.cases import case_of
from popel.texts.confidence import KNOWN
from popel.texts.markup import Stretch
from popel.texts.phrases import FRACTION, NounPhrase

_HUNDREDTHS, _THOUSAND = 2, 1000
BARE_NUMBER = re.compile(r"[-−+]?\d(?:[\d.,/ –'’-]*\d)?")
"""Figures without a unit: 7, -2,5, 1-2, 1 1/2."""
_NO_CENTS = re.compile(f"^{NO_CENTS}")
_AMOUNT = re.compile(
    r"(?P<before>(?:[^\s\d-]{1,3} ?)?)[-−+]?\d++(?:[.,–'’-]\d+)*+"
    rf"(?P<after>\.|(?:{NO_CENTS})?(?: ?[^\s\d.,:/–-][^\s]*)?)"
)
_WITH_DECIMALS = re.compile(r"[.,]\d+$")


class Count(NamedTuple):
    """A value for a number."""

    text: str
    number: int | Decimal | None
    """None for what is no plain number, such as viele, 1-2 or 007. It counts as several."""
    in_words: bool = False

    @property
    def is_one(self) -> bool:
        """1,0 takes a plural."""
        return self.number in (1, -1) and not _WITH_DECIMALS.search(self.text)

    @property
    def takes_a_singular(self) -> bool:
        """As 1 and a fraction do: 1/2 Tasse."""
        return self.is_one or bool(FRACTION.fullmatch(self.text))


def number_in(context: Context, text: str) -> int | Decimal | None:
    """The number that a text is, in digits or in words. Leading zeros make it a code, which is none."""
    if WITH_A_POINT.fullmatch(text):
        return Decimal(as_typed(without_noise(float(text))).replace(",", ".")) if len(text) > 15 else Decimal(text)
    found = context.words.of(text, True, False) if text.isalpha() else ()
    if any(one.category == "one" for one in found):
        return 1
    return 0 if any(one.attributes.get("det") == "no" for one in found) else context.words.values.number(text)


def count_for(context: Context, token: int, text: str, counts: bool) -> Count:
    """`text` in the style of the example at `token`. Only a number that `counts` a noun has its thousands grouped."""
    numbers, example = context.resources.numbers, context.frame.word(token)
    number = number_in(context, text)
    if number is None or not -limits.NUMBER <= number <= limits.NUMBER:
        return Count(text, None)
    signs = numbers.signs.like(example)
    text, example = numbers.signs.standard(text), signs.standard(example)
    if example.isalpha() and numbers.is_small(number) and "," not in text:
        return Count(numbers.cardinal(number, spoken=True), int(number), in_words=True)
    if "," in text and not _is_money(context, token) and (-_THOUSAND < number < _THOUSAND or number == int(number)):
        return Count(signs.written(text), number)
    figures = numbers.signs.standard(numbers.figures(number, _HUNDREDTHS if _is_money(context, token) else 0))
    written = figures if text[-3:] != ",00" else text
    is_grouped = bool(re.search(r"\d\.\d{3}", example)) or (counts and not re.match(r"\d{4}", example))
    if not is_grouped and not re.search(r"\d\.\d{3}", text):
        written = written.replace(".", "")
    return Count(signs.written(written), number)


def _is_money(context: Context, token: int) -> bool:
    """Whether a word or sign for money stands beside a number. The point of Fr. is a token of its own."""
    frame = context.frame
    after, before = frame.after(token), frame.before(token)
    while frame.word(after) in (".", ",", "–", "-") and after is not None and not frame.cells[2 * after]:
        after = frame.after(after)
    beside = [frame.word(after), frame.word(before)]
    beside += (f"{frame.word(after)}.", frame.word(frame.before(before)) + frame.word(before))
    return any("money" in one.traits for word in beside if word for one in context.words.nouns.nouns(word))


class NumberSite(Site):
    """A number that changes no noun: Gleis 7, 14:30, 3 TL, zwei bis vier. As a subject, it has its verb follow."""

    kind = "number"

    def __init__(self, context: Context, stretch: Stretch) -> None:
        super().__init__(context, [stretch])
        frame, token = self.frame, self.slot_tokens.start
        following = frame.after(self.slot_tokens[-1])
        self._token = next((one for one in self.slot_tokens if frame.word(one)[0].isdecimal()), token)
        self._counts = (
            stretch.kind == "number" or context.is_noun(following) or frame.word(following) in ("€", "%", "$")
        )
        example = number_in(context, stretch.text)
        is_a_part = frame.word(following) in context.lists["after-a-part"] or bool(context.analyses(following, "det"))
        previous = frame.before(token)
        if is_a_part and example is not None and not (context.is_noun(previous) or context.analyses(previous, "det")):
            self.indices = ("neuter",) if example == 1 else ("plural",)
            phrase = NounPhrase(token, MASKS[self.indices[0]] & (MASKS["nominative"] | MASKS["accusative"]), token)
            is_governed = bool(context.analyses(previous, "preposition"))
            self.head, self.case = (None, "") if is_governed else (token, case_of(context, phrase).case)

        follows_a_colon = frame.word(previous) == ":" and self.tokens.start < token
        self._is_padded = (
            len(stretch.text) == 2 and stretch.text.isdecimal() and (stretch.text[0] == "0" or follows_a_colon)
        )
        """It has two digits whatever its value, as minutes have."""

    def typed(self, stretch: Stretch, item: object) -> str:
        """A date gives the part that the words around the slot ask for."""
        frame, day = self.frame, as_moment(item) if isinstance(item, str | date) else None
        if isinstance(day, date):
            previous, following = frame.before(self._token), frame.after(self._token)
            if stretch.kind == "year" or is_a_year(self.context, self._token):
                return str(day.year)
            if frame.word(following) == "." and self.context.analyses(frame.after(following), "month"):
                return str(day.day) if frame.word(previous) != "." else str(day.month)
        has_a_point = isinstance(item, float | Decimal) and WITH_A_POINT.fullmatch(frame.word(self._token))
        return as_typed(item).replace(",", ".") if has_a_point else super().typed(stretch, item).strip()

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        stretch, frame = self.stretches[0], self.frame
        counts = [self._count(text) for text in self.texts(stretch, values)]
        text = self.context.resources.joined([count.text for count in counts])
        if counts[0].in_words and frame.opens_with_a_capital(self.slot_tokens.start):
            text = with_capital(text)
        index = "neuter" if len(counts) == 1 and counts[0].is_one else "plural"
        warnings: tuple[TemplateWarning, ...] = ()
        if self._is_padded and len(text) == 1 and text.isdecimal():
            # A text keeps its digits, since it may be a code.
            cause = f"the example has two digits; give {text} as a number or as the text '0{text}'"
            is_a_text = isinstance(values[stretch.slot], str)
            text, warnings = (text, (self.warning("one-digit", cause),)) if is_a_text else (text.zfill(2), ())
        yield SiteProposal(frame.replacing(self.slot_tokens, text), index, warnings=warnings)

    def _count(self, text: str) -> Count:
        context, frame = self.context, self.frame
        example = frame.word(self._token)
        signs = context.resources.numbers.signs
        # Where the point is the decimal sign, only the words around it tell 3.10 Franken from version 3.10.
        counts = self._counts or (
            signs.decimal == "." and (signs.thousands in example or _is_money(context, self._token))
        )
        is_a_label = not counts and not example.isalpha() and "," not in example
        is_a_version = WITH_A_POINT.fullmatch(example) and not (counts and signs.decimal == ".")
        if is_a_version or (is_a_label and not text.isdecimal()):
            return Count(text, number_in(context, text))  # Version 3.10 is not 3,1.
        count = count_for(context, self._token, text, counts and self.stretches[0].kind != "year")
        if count.in_words and count.number == number_in(context, frame.word(self._token)):
            return count._replace(text=frame.word(self._token))
        is_joined = context.is_among(frame.after(self._token), "joining-numbers") or self._counts
        if count.in_words and count.number == 1 and (is_joined or len(self.tokens) > 1):
            return count._replace(text=context.resources.numbers.counting(1, "", ""))
        return count


class AmountSite(NumberSite):
    """A number with a sign or unit that has no forms: 5,00 €, 21 °C, CHF 5.00, 2. A bare number keeps that unit."""

    def __init__(self, context: Context, stretch: Stretch, before: str, after: str) -> None:
        super().__init__(context, stretch)
        self._before, self._after, self._counts = before, after, after != "."

    def typed(self, stretch: Stretch, item: object) -> str:
        day = as_moment(item) if self._after == "." and isinstance(item, str | date) else None
        text = str(day.day) if isinstance(day, date) else super().typed(stretch, item)
        return self._with_its_unit(text) if BARE_NUMBER.fullmatch(text) else text

    def _with_its_unit(self, number: str) -> str:
        """The dash that stands for no cents goes where there are some."""
        signs = self.context.resources.numbers.signs
        has_cents = "," in signs.standard(number) or WITH_A_POINT.fullmatch(number)
        return f"{self._before}{number}{_NO_CENTS.sub('', self._after) if has_cents else self._after}"

    def _count(self, text: str) -> Count:
        number = text.removeprefix(self._before).removesuffix(self._after).removesuffix(_NO_CENTS.sub("", self._after))
        if text != self._with_its_unit(number) or not BARE_NUMBER.fullmatch(number):
            return Count(text, None)
        count = super()._count(number)
        return count._replace(text=self._with_its_unit(count.text))


def unit_of_an_amount(context: Context, example: str) -> tuple[str, str] | None:
    """What stands before and after the number of such an example. None if a noun follows that a number inflects."""
    match = _AMOUNT.fullmatch(example)
    if match is None or not (match["before"] or match["after"]):
        return None
    before, after = (context.words.nouns.nouns((match[side].split() or ["-"])[-1]) for side in ("before", "after"))
    is_inflected = any(one.category == "noun" and one.penalty < KNOWN for one in after) and match["after"][-1].isalpha()
    is_priced = any("money" in one.traits for one in before)
    return None if is_inflected or (match["before"] and not is_priced) else (match["before"], match["after"])


def is_a_year(context: Context, token: int) -> bool:
    """Whether the words around four digits, or their author, say that they are a year."""
    frame, slot = context.frame, context.slot_at(token)
    if slot is not None and slot.kind:
        return slot.kind == "year"
    previous = frame.before(token)
    is_announced = context.is_among(previous, "before-a-year") or bool(context.analyses(previous, "month"))
    return is_announced and context.resources.places.is_year(frame.word(token))
