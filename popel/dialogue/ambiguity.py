"""Reads a wording as a listener would, to find the pronouns that could be taken for something else.

A German pronoun shows only gender, number and case. Another noun that it fits as well is called a *distractor*.
"""

from collections.abc import Hashable, Iterator
from functools import cached_property

from popel.language.paradigms import Paradigms
from popel.levels.letters import Placement, Wording
from popel.notation.outline import Outline
from popel.notation.vocabulary import CASES

_NOUNS = ("noun", "name")
_POSSESSIVE = ("genitive",)


class AmbiguityCheck:
    """Answers questions about the pronouns of one wording. Phrases are given by their names."""

    def __init__(self, wording: Wording, outline: Outline, paradigms: Paradigms) -> None:
        self._wording, self._phrases = wording, wording.phrases
        self._segments = outline.segments
        self._paradigms = paradigms
        self._places = {word.phrase: index for index, word in enumerate(wording.words) if word.is_head}
        """For each phrase, the index of its head among the words."""

    def is_ambiguous_pronoun(self, name: str) -> bool:
        """Return whether another thing fits this pronoun too: the subject, or a noun said since the meant one."""
        cases = self._cases(name, "personal")
        if not cases:
            return False
        pronoun, clause, is_possessive = self._phrases[name], self._clause(name), cases is _POSSESSIVE
        beside = {self._referent(other) for other in self._members.get(clause, ())}
        if is_possessive and (subject := self._subject(clause)) is not None:
            if self._referent(subject.name) == self._referent(name):
                return False
            if subject.name not in self._wording.upward(name) and self._fits(subject, pronoun, "personal", cases):
                return True
        # A personal pronoun is not taken for another member of its own clause: Tom ruft ihn an.
        nearer = (n for n in self._nouns_before(name, name) if is_possessive or self._referent(n.name) not in beside)
        return any(self._fits(noun, pronoun, "personal", cases) and self._competes(noun, pronoun) for noun in nearer)

    def sounds_polite(self, name: str, spoken: bool) -> bool:
        """Return whether this pronoun is heard, or at the start of a sentence read, as the polite "Sie" or "Ihr"."""
        cases, pronoun = self._cases(name, "personal"), self._phrases[name]
        if not cases or not (spoken or self._places[name] == 0):
            return False
        if pronoun.feature("function") == "subject" and pronoun.feature("agr.number") != "plural":
            return False
        polite = (self._paradigms.form("personal", {"polite": "+", "case": case}) or "" for case in cases)
        return any(
            form.lower() == self._form(pronoun, "personal", case) for form, case in zip(polite, cases, strict=True)
        )

    def is_ambiguous_relative(self, clause: str) -> bool:
        """Return whether a noun between a relative clause and its own noun fits the relative pronoun too."""
        owner = self._phrases[clause].governor
        gaps = (name for name in self._places if self._phrases[name].feature("unit") == "gap")
        gap = next((name for name in gaps if self._segments[name].stands_for == owner), None)
        if gap is None or owner is None:
            return False
        noun, cases = self._phrases[owner], self._cases(gap, "relative") or CASES
        return any(
            self._fits(distractor, self._phrases[gap], "relative", cases)
            and self._competes(distractor, noun, strictly=True)
            for distractor in self._nouns_before(gap, owner)
            if owner not in self._wording.upward(distractor.name)
        )

    def _cases(self, name: str, table: str) -> tuple[str, ...]:
        """Return the cases in which a table of pronouns gives this phrase's word. "sich" or "dort" have none."""
        phrase = self._phrases[name]
        if name not in self._places or phrase.feature("agr.person") != "3":
            return ()
        if table == "personal" and phrase.feature("function") == "determiner":
            return _POSSESSIVE
        text = self._wording.words[self._places[name]].text.strip().lower()
        return tuple(case for case in CASES if self._form(phrase, table, case) == text)

    def _form(self, phrase: Placement, table: str, case: str) -> str | None:
        """Return the pronoun that a table has for this phrase in a case."""
        features = {"gender": phrase.feature("gender"), "number": phrase.feature("agr.number"), "case": case}
        return self._paradigms.form(table, {**features, "person": phrase.feature("agr.person")})

    def _fits(self, distractor: Placement, pronoun: Placement, table: str, cases: tuple[str, ...]) -> bool:
        """Return whether the distractor would have the same pronoun in one of these cases."""
        # The verb shows a subject's number.
        if pronoun.feature("function") == "subject" and distractor.feature("agr") != pronoun.feature("agr"):
            return False
        is_addressee = distractor.feature("unit") == "pronoun" and distractor.lexis.label == "you"
        return not is_addressee and any(
            self._form(distractor, table, c) == self._form(pronoun, table, c) for c in cases
        )

    def _competes(self, distractor: Placement, meant: Placement, strictly: bool = False) -> bool:
        """Return whether a listener would think of the distractor at all.

        Nobody thinks of a time or a predicate, nor of a lifeless thing in place of a being. `strictly` lets more
        lifeless things count, as a relative pronoun is drawn to the nearest noun.
        """
        function = distractor.feature("function")
        if function == "predicate" or self._wording.role(distractor.name) in ("time", "duration"):
            return False
        if distractor.feature("animate") or function == "subject":
            return True
        if strictly:
            return function != "adjunct" or not meant.feature("animate")
        return function != "adjunct" and not meant.feature("animate")

    def _nouns_before(self, name: str, meant: str) -> Iterator[Placement]:
        """Yield the nouns between the meant thing's last mention and this phrase, except those that contain it."""
        above, referent = set(self._wording.upward(name)), self._referent(meant)
        for word in reversed(self._wording.words[: self._places[name]]):
            if word.is_head and self._referent(word.phrase) == referent:
                return
            if word.is_head and word.phrase not in above and self._phrases[word.phrase].feature("unit") in _NOUNS:
                yield self._phrases[word.phrase]

    def _referent(self, name: str) -> Hashable:
        """Return a key that is equal for all mentions of one thing."""
        segment = self._segments.get(name)
        unit = self._segments.get(segment.stands_for or name) if segment else None
        if segment is None or unit is None:
            return name
        return ("ref", unit.values["ref"]) if "ref" in unit.values else segment.stands_for or name

    def _clause(self, name: str) -> str | None:
        return next(filter(self._wording.is_clause, self._wording.upward(name)), None)

    def _subject(self, clause: str | None) -> Placement | None:
        """Return the subject of a clause. An infinitive without one has that of its governor."""
        for name in filter(self._wording.is_clause, self._wording.upward(clause)):
            fillers = (self._phrases[filler] for filler in self._phrases[name].fillers if filler in self._phrases)
            if subject := next((filler for filler in fillers if filler.feature("function") == "subject"), None):
                return subject
        return None

    @cached_property
    def _members(self) -> dict[str | None, list[str]]:
        """The names of the fillers of each clause."""
        clauses = filter(self._wording.is_clause, self._phrases)
        return {clause: list(self._phrases[clause].fillers) for clause in clauses}
