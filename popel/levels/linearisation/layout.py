"""A phrase's order and word forms, worked out once for each local tree."""

from enum import Enum
from functools import lru_cache

from popel.base.records import record
from popel.language.loading import Language
from popel.levels.linearisation.spelling import Form, Speller, WordFeatures
from popel.rules.features import Features, Node
from popel.rules.ordering import ItemKey
from popel.rules.ruleset import NARROW, Solution, memos
from popel.rules.syntax import Rule


@record
class WordStep:
    """One of the phrase's own words."""

    key: str
    form: Form
    leaves: str | None
    """The landing that it moves out to."""
    waits: bool = False
    """It is held back until something follows it."""
    binds: bool = False
    """No comma follows it."""
    fuses: bool = False
    """It may melt into a preposition before it."""
    is_head: bool = False
    is_preposition: bool = False
    is_comma: bool = False
    is_verbatim: bool = False
    is_name: bool = False


@record
class DependentStep:
    index: int
    leaves: str | None


@record
class LandingStep:
    """The items that left other phrases for this destination stand here."""

    destination: str
    leaves: str | None
    waits: bool
    """It also takes what leaves the items behind it."""


Step = WordStep | DependentStep | LandingStep


class Grouping(Enum):
    """A spoken repair goes back to the start of a group: a noun phrase with its adjectives, but not its clauses."""

    STARTS, JOINS, SEPARATES = range(3)


@record
class Layout:
    steps: list[Step]
    stop: str | None
    """The closing mark."""
    grouping: Grouping
    applied: list[Rule]


_SILENT = Layout([], None, Grouping.JOINS, [])
_UNKNOWN = WordStep("", None, None)


class Layouts:
    def __init__(self, language: Language, speller: Speller) -> None:
        self._order = language.order
        self._speller = speller
        self.contractions = language.paradigms.contractions
        self._known = memos(self._lay_out)
        self._word = lru_cache(2048)(self._word_step)

    def of(self, solution: Solution, said: tuple[ItemKey, ...]) -> Layout:
        """Raises `Refusal`."""
        return self._known[len(solution.demands) > NARROW](solution, said)

    def _lay_out(self, solution: Solution, said: tuple[ItemKey, ...]) -> Layout:
        if solution.onward.values.get("silent"):
            return _SILENT
        arrangement = self._order.arrange(solution, said)
        steps: list[Step] = []
        stop = None
        for key, node in arrangement.items:
            leaves = node.get("leaves") or None
            if node.get("silent"):
                continue
            if isinstance(key, int):
                steps.append(_UNKNOWN if node.get("vacant") else DependentStep(key, leaves))
            elif (pos := node.get("pos")) == "stop":
                stop = node["lemma"]
            elif pos == "landing":
                steps.append(LandingStep(node["lemma"], leaves, bool(node.get("waits"))))
            else:
                steps.append(self._word(key, *_flattened(node).items()))
        return Layout(steps, stop, _grouping(solution.onward), arrangement.applied)

    def _word_step(self, key: str, *features: tuple[str, str]) -> WordStep:
        word: WordFeatures = dict(features)
        pos = word.get("pos")
        return WordStep(
            key,
            self._speller.form(word),
            word.get("leaves") or None,
            waits=bool(word.get("waits")) or pos == "comma",
            binds=bool(word.get("binds")),
            fuses=bool(word.get("fuses")),
            is_head=bool(word.get("head-word")),
            is_preposition=word.get("function") in ("preposition", "second-preposition"),
            is_comma=pos == "comma",
            is_verbatim=pos == "text",
            is_name=pos == "name",
        )


def _flattened(node: Node) -> Node:
    """Tables and forms ask for `number`, wherever it stands; what a word agrees with wins over what it is."""
    for name in [name for name, value in node.items() if type(value) is dict]:
        if name != "concord":
            node = _flattened(node.pop(name)) | node
    return node | _flattened(concord) if (concord := node.pop("concord", None)) else node


def _grouping(phrase: Features) -> Grouping:
    if phrase.values.get("kind") == "event":
        return Grouping.SEPARATES
    starts = phrase.values.get("cat") == "noun-phrase" and phrase.values.get("function") not in ("determiner", "part")
    return Grouping.STARTS if starts else Grouping.JOINS
