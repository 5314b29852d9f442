"""A phrase's order and word forms, compiled once for each local tree."""

from typing import NamedTuple

from popel.features.ruleset import NARROW, Solution, memos
from popel.linearisation.order import LinearRules
from popel.linearisation.paradigms import Paradigms
from popel.linearisation.spelling import Form, Speller

WAITS, BINDS, FUSES, PREPOSITION, COMMA, HEAD, VERBATIM, NAME = (1 << bit for bit in range(8))
# A spoken repair goes back to the start of a group: a noun phrase with its adjectives, but not its clauses.
STARTS, JOINS, SEPARATES = range(3)
_TRAITS = {
    ("waits", "+"): WAITS,
    ("binds", "+"): BINDS,
    ("fuses", "+"): FUSES,
    ("head-word", "+"): HEAD,
    ("function", "preposition"): PREPOSITION,
    ("function", "second-preposition"): PREPOSITION,
    ("pos", "comma"): COMMA | WAITS,
    ("pos", "text"): VERBATIM,
    ("pos", "name"): NAME,
}


class Step(NamedTuple):
    dependent: int | None
    landing: str | None
    """The items that left other phrases for this destination stand here; with WAITS, also those of later items."""
    key: str
    form: Form
    traits: int
    leaves: str | None


class Layout(NamedTuple):
    steps: tuple[Step, ...]
    stop: str | None
    grouping: int


class Layouts:
    def __init__(self, rules: LinearRules, paradigms: Paradigms, speller: Speller) -> None:
        self._rules = rules
        self._speller = speller
        self.contractions = paradigms.contractions
        self._known = memos(self._compile)

    def of(self, solution: Solution, said: tuple[int | str, ...]) -> Layout:
        return self._known[len(solution.demands) > NARROW](solution, said)

    def _compile(self, solution: Solution, said: tuple[int | str, ...]) -> Layout:
        if ("silent", "+") in solution.onward:
            return Layout((), None, JOINS)
        steps = []
        stop = None
        for key, features in self._rules.arrange(solution, said):
            # Tables and forms ask for `number`, wherever it stands; what a word agrees with wins over what it is.
            values = {path.rpartition(".")[2]: value for path, value in sorted(features, key=_concord_last)}
            leaves = values.get("leaves")
            if ("silent", "+") in features:
                continue
            if isinstance(key, int):
                vacant = ("vacant", "+") in features
                steps.append(Step(None if vacant else key, None, "", None, 0, leaves))
            elif values["pos"] == "stop":
                stop = values["lemma"]
            elif values["pos"] == "landing":
                steps.append(Step(None, values["lemma"], key, None, WAITS * ("waits" in values), leaves))
            else:
                traits = 0
                for feature in features:
                    traits |= _TRAITS.get(feature, 0)
                steps.append(Step(None, None, key, self._speller.form(values), traits, leaves))
        own = solution.onward
        starts = (
            ("cat", "noun-phrase") in own and ("function", "determiner") not in own and ("function", "part") not in own
        )
        return Layout(tuple(steps), stop, SEPARATES if ("kind", "event") in own else STARTS if starts else JOINS)


def _concord_last(feature: tuple[str, str]) -> bool:
    return feature[0].startswith("concord.")
