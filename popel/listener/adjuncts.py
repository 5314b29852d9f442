"""The roles of phrases with a preposition, of adverbs and of clauses."""

from collections.abc import Mapping

from popel.listener.agreement import MASKS, first_of
from popel.listener.sketches import Sketch
from popel.notation.vocabulary import CASES

Options = list[tuple[float, tuple[str, str]]]
"""Each with its penalty, role and marker."""


def marker_of(phrase: Sketch) -> str:
    """Of a coordination, that of its first part that has one."""
    return phrase.marker or next(filter(None, (marker_of(bond.filler) for bond in phrase.bound("op"))), "")


def first_part(phrase: Sketch) -> Sketch:
    return next((first_part(bond.filler) for bond in phrase.bound("op")), phrase)


def is_clause(phrase: Sketch) -> bool:
    return "clause" in first_part(phrase).traits or "shape" in first_part(phrase).attributes


class Adjuncts:
    def __init__(self, lists: Mapping[str, list[str]]) -> None:
        rows = [(key.split(), found[0]) for key, found in lists.items() if found]
        self._phrases = [(key[1].split("|"), key[2], key[3], role) for key, role in rows if key[0] == "role"]
        self._clauses = {word: role for key, role in rows if key[0] == "clause-role" for word in key[1].split("|")}
        self._aiming, self._goals = lists["aiming-prepositions"], lists["goal-prepositions"]
        self._adverbs = {key[1]: role for key, role in rows if key[0] == "adverb-role"}

    def of_a_phrase(self, phrase: Sketch, governed: frozenset[str]) -> Options:
        """`governed` are the prepositions that the head takes its object with, some with their case."""
        marker, first, options = marker_of(phrase), first_part(phrase), []
        agreement = phrase.agreement if phrase.marker else first.agreement
        cases = [case for case in ("dative", "accusative", "genitive", "nominative") if agreement & MASKS[case]]
        if "accusative" in cases and ("amount" in first.traits or "aiming" in governed) and marker in self._aiming:
            cases.sort(key=lambda case: case != "accusative")
        for rank, case in enumerate(cases[:2]):
            role = self._usual_role(marker, first, case)
            options.append((0.3 * rank, (role, phrase.marker)))
            has_case = any(listed.startswith(f"{marker} ") for listed in governed)
            if f"{marker} {case}" in governed or (marker in governed and not has_case):
                is_goal = role == "destination" and "moving" in governed and marker in self._goals
                options.append((0.2 if is_goal or "time" in first.traits else -0.6, ("object", phrase.marker)))
            elif case == "accusative" and role == "circumstance":
                options.append((0.5, ("object", phrase.marker)))
        options += [(1, ("circumstance", phrase.marker)), (1.2, ("time", phrase.marker))]
        return _distinct(options)

    def _usual_role(self, marker: str, phrase: Sketch, case: str) -> str:
        for markers, trait, wanted, role in self._phrases:
            if marker in markers and trait in ("any", *phrase.traits) and wanted in ("any", case):
                return role
        return "circumstance"

    def of_an_adverb(self, phrase: Sketch) -> Options:
        first = first_part(phrase)
        if first.role:
            return [(0, (first.role, ""))]
        usual = next((role for trait, role in self._adverbs.items() if trait in first.traits), None)
        if usual is None or "leaning" in first.traits:
            is_manner = "adjective" in first.traits and first.traits.isdisjoint(("sentence", "frequency", "leaning"))
            usual = "manner" if is_manner else "mod"
        return _distinct([(0, (usual, "")), (0.5, ("mod", "")), (1, ("time", ""))])

    def of_a_clause(self, clause: Sketch) -> tuple[str, str]:
        marker = marker_of(clause)
        role = clause.role or (self._clauses.get(marker, "circumstance") if marker else "content")
        return role, clause.marker * (role != "content")

    def of_a_comparison(self, phrase: Sketch) -> Options:
        """With the marker that gives it its case."""
        case = first_of(phrase.agreement, CASES)
        phrase.agreement &= MASKS[case]
        has_preposition = bool(phrase.bound("comparer"))
        return [(0, ("than", phrase.marker if has_preposition or case == "nominative" else case))]


def _distinct(options: Options) -> Options:
    return [
        (penalty, option)
        for option, penalty in {option: penalty for penalty, option in sorted(options, reverse=True)}.items()
    ]
