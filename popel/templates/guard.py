"""The guard. It compares two texts word by word, and knows nothing of how the second came about.

Take the template `Ich öffne die {x:Tür}.` (I open the door). Tür is its *example*, and let Fenster be the *value*. The
*written* text has the value put in as it is, and the *proposed* text is what popel would like to say:

    guard.allows("Ich öffne die Fenster.", "Ich öffne das Fenster.", "Tür", ["Fenster"])  # True

A proposal is accepted only if it has the same words and marks in the same order. A word may have another form, and a
number another spelling; `likeness` tells that. Only these words may come or go:

- a plain article, der (the) or ein (a);
- a preposition, if the example and the value are both places or both times, or if one is an adverb;
- the words of one idiom in knowledge/templates/idioms.txt, such as `0 -> kein` (no);
- for a list, an article, adjective or preposition that the written text has already;
- the polite pronoun Sie, where a command changes between du and Sie.

A noun for a person may follow that person's sex, and a value may get a link or hyphens inside a compound.
Two words of a value may also move: a verb's particle, and a value's own number or possessive; see `_variants`.
Each kind of change has an `allows` method of its own, so that it gets only the freedom that it needs. `shows` checks a
date or time, whose written form cannot be compared with the value word by word.
"""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date, time
from typing import NamedTuple

from popel.language.morphology.declension import WITHOUT_UMLAUTS
from popel.language.morphology.figures import GROUPED_BY_APOSTROPHES
from popel.language.morphology.person_nouns import INCLUSIVE_SIGN
from popel.templates.likeness import NAMED, THIRD, Likeness
from popel.texts.places import PlacesAndTimes

# A number, a word such as Nutzer:innen, or any other sign.
# After s, ß, x and z, an apostrophe is the ending of a name: Max' Handy.
_WORD_OR_MARK = re.compile(
    rf"-?{GROUPED_BY_APOSTROPHES}|-?\d+(?:[.,]\d+)*|[^\W\d]+(?:{INCLUSIVE_SIGN}in(?:nen)?\b|(?<=[sßxz])')?|\S"
)


class Idiom(NamedTuple):
    written: list[str]
    said: list[str]
    later: list[str]
    """The words that it may add elsewhere in the sentence: mehr in keine Termine mehr (no more appointments)."""


class FactGuard:
    def __init__(
        self, likeness: Likeness, places: PlacesAndTimes, lists: Mapping[str, list[str]], idioms: Sequence[Idiom]
    ) -> None:
        self._likeness, self._places, self._lists, self._idioms = likeness, places, lists, idioms

    def allows(
        self, written: str, proposed: str, example: str = "", values: Sequence[str] = (), are_people: bool = False
    ) -> bool:
        """Whether `proposed` says what `written` says. `values` have taken the place of `example` in both.

        If they `are_people`, the author's noun for a man may become that for a woman, and the reverse.
        """
        if len(values) == 1 and self._differ_in_a_seam(written, proposed, values[0]):
            return True
        old, new = self._words(written), self._words(proposed)
        prepositions = self._free_prepositions(example, values)
        # A list says its article, adjectives and preposition again, and each member may choose its own.
        repeated = [word for word in old if self._likeness.may_repeat(word)] if len(values) > 1 else []
        persons = {THIRD, NAMED} if are_people else {THIRD}
        may_go = [*self._lists["plain-articles"], *prepositions]
        return any(
            self._aligns(variant, new, may_go, [*may_go, *repeated, *later], persons)
            for variant, later in self._variants(old, values)
        )

    def allows_agreement(self, written: str, proposed: str, pronoun: str = "", are_people: bool = False) -> bool:
        """The same for words outside the value's phrase that agree with it, as the verb does in "they are", "it is".

        `pronoun` is the value, if it is one such as du. Pronouns of its person may then replace those of the third.
        """
        indefinite, persons = self._lists["indefinite-article"], {THIRD, self._likeness.person_of(pronoun)}
        persons |= {NAMED} if are_people else set()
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
        short_year = getattr(moment, "year", 0) % 100
        return figures.issubset({*parts, short_year}) and not has_lost_minutes

    def _aligns(
        self, old: list[str], new: list[str], may_go: Sequence[str], may_come: Sequence[str], persons: Collection[str]
    ) -> bool:
        """Walks through both texts. Each word must meet a form of itself, or be one that may go or come.

        The pronouns of `persons` count as forms of each other. With `THIRD`, er (he) may become sie (she).
        """

        def is_among(word: str, others: Sequence[str]) -> bool:
            return word.isalpha() and any(self._likeness.is_form_of(word, other) for other in others)

        old, new = old[::-1], new[::-1]  # As stacks, with the next word on top.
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

    def _differ_in_a_seam(self, written: str, proposed: str, value: str) -> bool:
        """Whether a value that begins a compound has only got a link or hyphens: Heizung-s-sensor, WLAN-Passwort."""
        link, dropped = ("|".join(self._lists[name]) for name in ("links", "dropped-at-a-seam"))
        stem = re.sub(rf"(?<=[a-zäöüß])(?:{dropped})$", "", value)
        first = f"(?:{re.escape(stem)}|{re.escape(value)})".replace(r"\ ", "-").translate(WITHOUT_UMLAUTS)
        for match in re.finditer(rf"{re.escape(value)}(?=[^\W\d]|-)", written):
            before, after = written[: match.start()], written[match.end() :]
            # The author's part may have begun with the example's link.
            for rest in {after, *(after.removeprefix(own) for own in self._lists["links"])} - {""}:
                seam = proposed[len(before) : len(proposed) - len(rest) + 1].translate(WITHOUT_UMLAUTS)
                pattern = f"{first}(?:{link})?-?(?i:{re.escape(rest[0].translate(WITHOUT_UMLAUTS))})"
                if proposed.startswith(before) and proposed.endswith(rest[1:]) and re.fullmatch(pattern, seam):
                    return True
        return False

    def _words(self, text: str) -> list[str]:
        """A contraction counts as its two words."""
        return [part for word in _WORD_OR_MARK.findall(text) for part in self._likeness.parts_of(word)]

    def _free_prepositions(self, example: str, values: Sequence[str]) -> list[str]:
        """The prepositions that may come or go when these values replace this example."""
        places, lists = self._places, self._lists
        if not (example and values):
            return []
        is_a_year = places.is_time(example) and all(map(places.is_year, values))
        if is_a_year or all(map(places.is_adverb, values)):
            of_a_place = [*lists["dropped-before-an-adverb"], *lists["goal-of-an-adverb"]]
            return lists["prepositions-of time"] if places.is_time(example) else of_a_place
        if places.is_adverb(example.lower()):
            return [*lists["prepositions-of time"], *lists["prepositions-of location"]]
        if places.is_place(example) and all(map(places.is_place, values)):
            return [word for role in ("location", "destination", "source") for word in lists[f"prepositions-of {role}"]]
        return lists["prepositions-of time"] if places.is_time(example) and all(map(places.is_time, values)) else []

    def _variants(self, old: list[str], values: Sequence[str]) -> Iterator[tuple[list[str], list[str]]]:
        """Yields the wordings that count as the written one, each with the words that it may add anywhere.

        They are the written words themselves, and these after one idiom or one move of a value's word, never after two.
        """
        yield old, []
        for idiom in self._idioms:
            for start in range(len(old) - len(idiom.written) + 1):
                if all(map(self._likeness.same, old[start:], idiom.written)):
                    yield [*old[:start], *idiom.said, *old[start + len(idiom.written) :]], idiom.later
        # A verb leaves its particle at the end of the clause: ausschalten, schalte … aus (switch … off).
        for start, word in enumerate(old):
            if word in values and (separated := self._likeness.separated(word)):
                yield [*old[:start], separated[1], *old[start + 1 :]], [separated[0]]
        # A value's number or possessive goes before the author's adjective: neue + drei Pakete is drei neue Pakete.
        opening = self._words(values[0])[:2] if values else []  # Two words, so that the author's own is not taken.
        for start in range(1, len(old) - 1):
            if old[start : start + 2] == opening and self._likeness.may_lead(opening[0]):
                first = start
                while first and self._likeness.is_attribute(old[first - 1]):
                    first -= 1
                yield [*old[:first], opening[0], *old[first:start], *old[start + 1 :]], []
