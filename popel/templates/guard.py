"""The guard. It compares two texts word by word, and knows nothing of how the second came about.

The first is the author's sentence with the values put in as they are. The second is what popel proposes to say. It is
accepted only if it has the same words and marks in the same order. A word may have another form, and a number another
spelling. Only these words may come or go:

- a plain article (der, ein);
- a preposition, if the example and the value are both places or both times, or if the value is an adverb;
- the words of one idiom in knowledge/templates/idioms.txt;
- for a list, an article, adjective or preposition that the first text has already;
- Sie, where a command changes between du and Sie.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date, time
from typing import NamedTuple

from popel.templates.likeness import THIRD, Likeness
from popel.templates.places import PlacesAndTimes

_WORD_OR_MARK = re.compile(r"-?\d+(?:[.,]\d+)*|[^\W\d]+(?:(?<=[sßxz])')?|\S")


class Idiom(NamedTuple):
    written: list[str]
    said: list[str]
    later: list[str]
    """The words that it adds further on: mehr in keine Termine mehr."""


class FactGuard:
    def __init__(
        self, likeness: Likeness, places: PlacesAndTimes, lists: Mapping[str, list[str]], idioms: Sequence[Idiom]
    ) -> None:
        self._likeness, self._places, self._lists, self._idioms = likeness, places, lists, idioms

    def allows(self, written: str, proposed: str, example: str = "", values: Sequence[str] = ()) -> bool:
        """Whether `proposed` says what `written` says. `values` have taken the place of `example` in both."""
        old, new = self._words(written), self._words(proposed)
        prepositions = self._free_prepositions(example, values)
        # A list says its article, adjectives and preposition again, and each member may choose its own.
        repeated = [word for word in old if self._likeness.may_repeat(word)] if len(values) > 1 else []
        may_go = [*self._lists["plain-articles"], *prepositions]
        return any(
            self._aligns(variant, new, may_go, [*may_go, *repeated, *later], {THIRD})
            for variant, later in self._variants(old, values)
        )

    def allows_agreement(self, written: str, proposed: str, pronoun: str = "") -> bool:
        """The same for the words that agree with a value from afar. `pronoun` is the value, if it is one such as du."""
        indefinite, persons = self._lists["plain-articles"][1:], {THIRD, self._likeness.person_of(pronoun)}
        return self._aligns(self._words(written), self._words(proposed), indefinite, indefinite, persons)

    def allows_address(self, written: str, proposed: str) -> bool:
        """The same for a change between du and Sie."""
        polite = [self._likeness.polite_pronoun]
        return self._aligns(self._words(written), self._words(proposed), polite, polite, {THIRD, "you"})

    def shows(self, moment: date | time, text: str) -> bool:
        """Whether each figure of a text is a part of this date or time, and a time of day has kept its minutes."""
        parts = {getattr(moment, name, None) for name in ("year", "month", "day", "hour", "minute", "second")}
        figures = {int(figure) for figure in re.findall(r"\d+", text)}
        has_lost_minutes = isinstance(moment, time) and figures and moment.minute not in {0, *figures}
        return figures <= parts | {getattr(moment, "year", 0) % 100} and not has_lost_minutes

    def _aligns(
        self, old: list[str], new: list[str], may_go: Sequence[str], may_come: Sequence[str], persons: Collection[str]
    ) -> bool:
        """Walks through both texts. Each word must meet a form of itself, or be one that may go or come."""

        def is_among(word: str, others: Sequence[str]) -> bool:
            return word.isalpha() and any(self._likeness.is_form_of(word, other) for other in others)

        old, new = old[::-1], new[::-1]
        while old or new:
            if old and new and self._likeness.same(old[-1], new[-1], persons):
                del old[-1], new[-1]
            elif old and is_among(old[-1], may_go):
                del old[-1]
            elif new and is_among(new[-1], may_come):
                del new[-1]
            else:
                return False
        return True

    def _words(self, text: str) -> list[str]:
        """A contraction counts as its two words."""
        return [part for word in _WORD_OR_MARK.findall(text) for part in self._likeness.parts_of(word)]

    def _free_prepositions(self, example: str, values: Sequence[str]) -> list[str]:
        places, lists = self._places, self._lists
        if not (example and values):
            return []
        if all(map(places.is_adverb, values)):
            return lists["before-no-adverb"]
        if places.is_place(example) and all(map(places.is_place, values)):
            return [word for role in ("location", "destination", "source") for word in lists[f"prepositions-of {role}"]]
        return lists["prepositions-of time"] if places.is_time(example) and all(map(places.is_time, values)) else []

    def _variants(self, old: list[str], values: Sequence[str]) -> Iterator[tuple[list[str], list[str]]]:
        """The written words as they are, and after each idiom that fits; with the words that may follow later."""
        yield old, []
        for idiom in self._idioms:
            for start in range(len(old) - len(idiom.written) + 1):
                if all(map(self._likeness.same, old[start:], idiom.written)):
                    yield [*old[:start], *idiom.said, *old[start + len(idiom.written) :]], idiom.later
        # A verb leaves its particle at the end of the clause: ausschalten, schalte … aus.
        for start, word in enumerate(old):
            if word in values and (separated := self._likeness.separated(word)):
                yield [*old[:start], separated[1], *old[start + 1 :]], [separated[0]]
        # A value's own number or possessive stands before the author's adjective: ein neues + drei Pakete.
        own = self._words(values[0])[:2] if values else []
        for start in range(1, len(old) - 1):
            if old[start : start + 2] == own and self._likeness.may_lead(own[0]):
                first = start
                while first and self._likeness.is_attribute(old[first - 1]):
                    first -= 1
                yield [*old[:first], own[0], *old[first:start], *old[start + 1 :]], []
