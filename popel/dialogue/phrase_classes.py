"""Sorts the phrases of a wording into the classes that `knowledge/speech/paraphrases.txt` defines."""

import re
from functools import cache
from typing import NamedTuple

from popel.base.textfiles import FileLine, statements
from popel.language.folders import KNOWLEDGE
from popel.language.knowledge import Knowledge
from popel.levels.letters import Placement, Wording
from popel.notation.outline import Outline

_ABOVE = "above."
_CONDITION = re.compile(r"(?P<not>not )?(?P<fact>[\w.-]+)(?: (?P<operator>!?=) (?P<values>\S+))?")


class _FactTest(NamedTuple):
    """One condition of a line. Without `values` it asks whether the fact has any value but `-`."""

    fact: str
    values: frozenset[str] | None
    wanted: bool

    def holds(self, found: set[str]) -> bool:
        return bool(found - {"", "-"} if self.values is None else found & self.values) == self.wanted


@cache
def _definitions() -> dict[str, list[list[_FactTest]]]:
    """Read the lines of each class, once. Raises `KnowledgeError` for a bad one."""
    classes: dict[str, list[list[_FactTest]]] = {}
    for line in statements(KNOWLEDGE / "speech" / "paraphrases.txt"):
        name, _, conditions = line.text.partition(": ")
        classes.setdefault(name, []).append([_test(condition, line) for condition in conditions.split(", ")])
    return classes


def _test(condition: str, line: FileLine) -> _FactTest:
    match = _CONDITION.fullmatch(condition)
    if match is None:
        raise line.error("a condition is written 'fact', 'not fact', 'fact = a|b' or 'fact != a|b'")
    values = frozenset(match["values"].split("|")) if match["values"] else None
    return _FactTest(match["fact"], values, wanted=not match["not"] and match["operator"] != "!=")


class PhraseClasses:
    """Answers whether a phrase of one wording, given by its name, belongs to a class."""

    def __init__(self, wording: Wording, outline: Outline, knowledge: Knowledge) -> None:
        self._wording, self._segments, self._knowledge = wording, outline.segments, knowledge

    def has(self, kind: str, name: str) -> bool:
        phrase = self._wording.phrases[name]
        return any(all(test.holds(self._fact(phrase, test.fact)) for test in line) for line in _definitions()[kind])

    def _fact(self, phrase: Placement, fact: str) -> set[str]:
        """Return the values that a fact has for a phrase."""
        wording, segment = self._wording, self._segments.get(phrase.name)
        governor = wording.phrases.get(phrase.governor or "")
        match fact:
            case "word":
                return {phrase.lexis.label}
            case "has":
                return {word.key for word in wording.words if word.phrase == phrase.name}
            case _ if fact.startswith(_ABOVE):
                return self._fact(governor, fact.removeprefix(_ABOVE)) if governor else set()
            case "holds":
                return {wording.role(filler) for filler in phrase.fillers}
            case "modal":
                return set(segment.modals) if segment else set()
        given = segment.choices.get(fact, segment.values.get(fact, "")) if segment else ""
        return {str(given) or phrase.feature(fact) or self._demanded(phrase, fact) or self._lexical(phrase, fact)}

    def _demanded(self, phrase: Placement, feature: str) -> str:
        governor = self._wording.phrases.get(phrase.governor or "")
        if governor is None or phrase.name not in governor.fillers:
            return ""
        return governor.solution.demands[governor.fillers.index(phrase.name)].at(feature)

    def _lexical(self, phrase: Placement, feature: str) -> str:
        lexeme = self._knowledge.filler_sense(phrase.lexis.label).lexeme
        return lexeme.features.at(feature) if lexeme else ""
