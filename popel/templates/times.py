"""Slots for dates and times of day. A value shows the parts that the example shows, written in the same way."""

import re
from collections.abc import Callable, Iterator
from datetime import date, datetime, time
from typing import NamedTuple

from popel.base.errors import quoted
from popel.listener.agreement import MASKS
from popel.templates.context import Context
from popel.templates.heads import PhraseHead, as_an_adverb
from popel.templates.nouns import NounSite
from popel.templates.sites import SiteProposal, Values, with_capital
from popel.templates.values import Moment, as_moment, as_typed, items_of
from popel.texts.frame import Edits, cell_of
from popel.texts.markup import Stretch
from popel.texts.phrases import phrase_around

_CLOCK = re.compile(r"([01]?\d|2[0-4])(?:([:.])[0-5]\d(:[0-5]\d)?)?")
_NUMERIC_DATE = re.compile(r"([0-3]?\d)\.([01]?\d)(?:\.(\d\d|\d{4}))?")
_FIGURES = re.compile(r"\d[\d:. –-]*")
_SHORT_NUMBER = re.compile(r"\d\d?")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_LONGEST_CLOCK, _SHORT_WEEKDAY = 4, 2


class TimePart(NamedTuple):
    """A part of an example, with the way to write it for a value."""

    tokens: range
    of_a_day: Callable[[date], str] | None = None
    of_a_time: Callable[[time], str] | None = None


def time_parts(context: Context, tokens: range) -> list[TimePart]:
    """The parts of an example that is a date or a time of day. There are none if it is anything else."""
    parts: list[TimePart] = []
    token = tokens.stop - 1
    while token >= tokens.start:
        part = _clock_in_words(context, tokens.start, token) or _clock(context, token) or _date_part(context, token)
        if part is not None:
            parts.insert(0, part)
        elif context.frame.is_word(token) and not (
            context.analyses(token, "det", "preposition") or _is_uhr(context, token)
        ):
            return []
        token = (part.tokens.start if part else token) - 1
    is_digits_alone = len(tokens) == 1 and context.frame.word(tokens.start).isdecimal()
    return parts if not is_digits_alone or (parts and parts[0].of_a_time) else []


def _is_uhr(context: Context, token: int | None) -> bool:
    return context.is_among(token, "clock-word")


def _clock_in_words(context: Context, first: int, last: int) -> TimePart | None:
    words = [context.frame.word(token) for token in range(max(first, last + 1 - _LONGEST_CLOCK), last + 1)]
    found = (one for one in context.words.values.ending_in(words) if one.concept == "clock")
    clock = max((one for one in found if one.attributes["style"] != "digits"), key=lambda one: one.length, default=None)
    if clock is None:
        return None
    numbers, is_everyday = context.resources.numbers, clock.attributes["style"] == "everyday"

    def written(value: time) -> str:
        if is_everyday:
            return numbers.everyday_clock(value.hour, value.minute)
        return numbers.clock(value.hour, value.minute, spoken=True)

    return TimePart(range(last + 1 - clock.length, last + 1), of_a_time=written)


def _clock(context: Context, token: int) -> TimePart | None:
    frame = context.frame
    match, has_uhr = _CLOCK.fullmatch(frame.word(token)), _is_uhr(context, frame.after(token))
    is_a_part = frame.is_part_of_a_word(token) and not (match and match[2])
    if match is None or is_a_part or not (has_uhr or match[2] == ":"):
        return None
    # An example such as 14:30 does not show whether 9:15 has a zero in front. Before Uhr it has none.
    width = 2 if match[1][0] == "0" or (len(match[1]) == 2 and not has_uhr) else 1

    def written(value: time) -> str:
        minutes = f"{match[2] or ':'}{value.minute:02}" if match[2] or value.minute else ""
        seconds = f":{value.second:02}" if match[3] else ""
        return f"{value.hour:0{width}}{minutes}{seconds}"

    return TimePart(range(token, token + 1), of_a_time=written)


def _weekdays(context: Context) -> list[str]:
    """From Monday on."""
    return [context.resources.paradigms.form("weekday", {"weekday": str(day)}) or "" for day in range(1, 8)]


def _date_part(context: Context, token: int) -> TimePart | None:
    frame, paradigms, numbers = context.frame, context.resources.paradigms, context.resources.numbers
    word, own = frame.word(token), range(token, token + 1)
    has_a_point = frame.word(frame.after(token)) == "."
    if context.analyses(token, "weekday"):
        return TimePart(own, lambda day: _weekdays(context)[day.weekday()])
    if context.analyses(token, "month"):
        return TimePart(own, lambda day: paradigms.form("month", {"month": str(day.month)}) or "")
    if has_a_point and len(word) == _SHORT_WEEKDAY and any(name.startswith(word) for name in _weekdays(context)):
        return TimePart(own, lambda day: _weekdays(context)[day.weekday()][:_SHORT_WEEKDAY])
    if (match := _NUMERIC_DATE.fullmatch(word)) and (match[3] or has_a_point):
        width, year = 1 if 1 in (len(match[1]), len(match[2])) else 2, len(match[3] or "")
        return TimePart(
            own, lambda day: f"{day.day:0{width}}.{day.month:0{width}}" + (f".{str(day.year)[-year:]}" if year else "")
        )
    if _ISO_DATE.fullmatch(word):
        return TimePart(own, lambda day: f"{day:%Y-%m-%d}")
    is_in_a_date = context.slot_at(frame.after(token)) == context.slot_at(token)
    if re.fullmatch(r"[0-3]?\d", word) and has_a_point and is_in_a_date:
        return TimePart(own, lambda day: f"{day.day:0{2 if word[0] == '0' else 1}}")
    if context.analyses(token, "day") and context.analyses(frame.after(token), "month"):
        ending = word[word.rindex(context.resources.word("plain-ending")) :]
        return TimePart(own, lambda day: numbers.day(day.day, ending, spoken=True))
    return TimePart(own, lambda day: str(day.year)) if context.analyses(token, "year") else None


class TimeSite(NounSite):
    """A value that is no date or time, such as morgen or Wochenende, is treated as for a noun."""

    def __init__(self, context: Context, stretch: Stretch, parts: list[TimePart]) -> None:
        tokens = context.frame.slots[stretch]
        super().__init__(context, phrase_around(context, tokens.start, MASKS["masculine"]), stretch)
        self.kind, self._parts, self.warnings = "time", parts, []
        self.head = None if parts[0].of_a_time or self.phrase.preposition is not None else self.head

    def _written(self, item: object) -> Edits | None:
        """The edits of the example's parts for one value. None if it lacks one of these parts."""
        moment = as_moment(item)
        if self.context.analyses(self.slot_tokens.start, "month") and _SHORT_NUMBER.fullmatch(text := as_typed(item)):
            moment = date(2000, int(text), 1) if 0 < int(text) <= 12 and len(self._parts) == 1 else None
        clock = moment.time() if isinstance(moment, datetime) else moment
        edits = Edits()
        for part in self._parts:
            if part.of_a_day and isinstance(moment, date):
                edits |= self.frame.replacing(part.tokens, part.of_a_day(moment))
            elif part.of_a_time and isinstance(clock, time):
                edits |= self.frame.replacing(part.tokens, part.of_a_time(clock))
            else:
                return self._without_the_clock(edits, part, moment)
        return edits if moment and self.context.resources.guard.shows(moment, self._text(edits)) else None

    def _without_the_clock(self, edits: Edits, part: TimePart, moment: Moment | None) -> Edits | None:
        """A day without a time, for an example such as 3. Mai um 14:30 Uhr."""
        if not edits or not part.of_a_time or not isinstance(moment, date):
            return None
        last = max(one.tokens.stop for one in self._parts if one.of_a_day)
        last += self.frame.word(last) == "."
        return (
            edits | dict.fromkeys(range(2 * last, 2 * self.slot_tokens.stop), "") if last <= part.tokens.start else None
        )

    def _text(self, edits: Edits) -> str:
        tokens = self.slot_tokens
        return self.frame.edited(tokens, edits | {2 * tokens.start: "", 2 * tokens.stop: ""})

    def typed(self, stretch: Stretch, item: object) -> str:
        """Figures that are no single time, such as 10:00-12:00, keep the example's Uhr."""
        is_the_time = stretch == self.stretches[0]
        if is_the_time and (edits := self._written(item)) is not None:
            return self._text(edits)
        text, last = super().typed(stretch, item), self.slot_tokens[-1]
        has_a_unit = is_the_time and _is_uhr(self.context, last) and len(self._parts) == 1 and not as_moment(item)
        return f"{text} {self.frame.word(last)}" if has_a_unit and _FIGURES.fullmatch(text) else text

    def _are_years(self, texts: list[str]) -> bool:
        return self._parts[0].of_a_day is not None and all(map(self.context.resources.places.is_year, texts))

    def heads_of(self, values: Values) -> list[PhraseHead]:
        """A year alone says when, as an adverb does: am 2. April 1998, but 2004."""
        texts = self.texts(self.stretches[0], values)
        return [*map(as_an_adverb, texts)] if self._are_years(texts) else super().heads_of(values)

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        texts, places = self.texts(self.stretches[0], values), self.context.resources.places
        found = [self._written(item) for item in items_of(values[self.slots[0]])]
        if len(found) == 1 and found[0] is not None and len(self.stretches) == 1:
            cell, edits = cell_of(self.slot_tokens.start), found[0]
            if cell in edits and self.frame.opens_with_a_capital(self.slot_tokens.start):
                edits[cell] = with_capital(edits[cell])
            yield SiteProposal(edits)
            return
        is_known = (places.is_adverb(text) or (places.is_time(text) and not text[-1].isdecimal()) for text in texts)
        if all(is_known) or self._are_years(texts) or all(re.fullmatch(r"(\d+\. )?\w+ \d{4}", text) for text in texts):
            yield from (one for one in super().proposals(values, article) if not one.unknown and not one.warnings)
        items = items_of(values[self.slots[0]])
        misfits = [text for text, item, edits in zip(texts, items, found, strict=True) if as_moment(item) and not edits]
        causes = (f"{quoted(text)} lacks a part that the example shows, so it stays as it is" for text in misfits)
        yield SiteProposal(self.plain(values), warnings=tuple(self.warning("left-as-it-is", one) for one in causes))
