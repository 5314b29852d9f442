"""A phrase's order and word forms, worked out once for each local tree.

A layout is a list of steps: say this word, say that dependent, or take in what has moved here. It holds no word of the
message, only the way to make each form, so all phrases with the same solution share it.
"""

from enum import Enum
from typing import Any, cast

from popel.base.memo import memo, memoised
from popel.base.records import record
from popel.language.loading import Language
from popel.levels.linearisation.spelling import Form, Speller, WordFeatures
from popel.rules.features import Packet
from popel.rules.order_compiler import Described
from popel.rules.ordering import features_of_an_item
from popel.rules.solutions import ItemKey, Solution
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
    fuses: dict[tuple[str, str], str] | None = None
    """The contractions in which it melts into a preposition before it."""
    is_head: bool = False
    is_preposition: bool = False
    mark: str = ""
    """What kind of punctuation it is."""
    is_verbatim: bool = False
    is_name: bool = False
    verb: str = ""


@record
class DependentStep:
    """The words of the dependent with this index stand here."""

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


class Layout(list[Step]):
    """The steps of a phrase. Thousands are kept, and each further object would be work for the garbage collector."""

    __slots__ = ("for_another_delivery", "grouping", "maker")
    grouping: Grouping
    maker: "Layouts"
    for_another_delivery: "Layout | None"
    """The next in the chain of one solution's layouts, which has one for each `maker` that has needed it."""


UNKNOWN_WORD, _SILENT = WordStep("", None, None), WordStep("", "", None)
_MOST_STEPS = 2048
COMMA, STOP = "comma", "stop"


class Layouts:
    """Makes and keeps the layouts for one delivery, whose speller decides how words are written."""

    def __init__(self, language: Language, speller: Speller) -> None:
        self._order = language.order
        self._speller = speller
        self._paradigms = language.paradigms
        self._steps: dict[Described, Step] = {}
        self._pinned = memoised(self._lay_out, 64)

    def of(self, solution: Solution, said: tuple[ItemKey, ...]) -> Layout:
        """The layout of a phrase, in which the `said` items keep their order. Raises `Refusal`."""
        if said:
            return self._pinned(solution, said)
        first = layout = cast("Layout | None", solution.derived)
        while layout is not None and layout.maker is not self:
            layout = layout.for_another_delivery
        if layout is None:
            layout = solution.derived = self._lay_out(solution, (), first)
        return layout

    def applied(self, solution: Solution, said: tuple[ItemKey, ...]) -> list[Rule]:
        """The rules of order that apply to a phrase, for a trace."""
        noted: list[Rule] = []
        if _grouping(solution.onward) is not None:
            self._order.arrange(solution, said, noted)
        return noted

    def _lay_out(self, solution: Solution, said: tuple[ItemKey, ...], other: Layout | None = None) -> Layout:
        layout, grouping = Layout(), _grouping(solution.onward)
        layout.grouping = Grouping.JOINS if grouping is None else grouping
        layout.maker, layout.for_another_delivery = self, other
        if grouping is not None:
            for _, _, item in self._order.arrange(solution, said):
                if (step := self._steps.get(item) or self._new_step(item)) is not _SILENT:
                    layout.append(step)
        return layout

    def _new_step(self, item: Described) -> Step:
        if len(self._steps) >= _MOST_STEPS:
            self._steps.clear()
        step = self._steps[item] = self._step_for(item)
        return step

    def _step_for(self, item: Described) -> Step:
        key, features = features_of_an_item(item)
        word = _flattened(features)
        leaves = word.get("leaves") or None
        if word.get("silent"):
            return _SILENT
        if isinstance(key, int):
            return UNKNOWN_WORD if word.get("vacant") else DependentStep(key, leaves)
        if word.get("pos") == "landing":
            return LandingStep(word["lemma"], leaves, bool(word.get("waits")))
        return self._word_step(key, word, leaves)

    def _word_step(self, key: str, word: WordFeatures, leaves: str | None) -> WordStep:
        pos, tables = word.get("pos", ""), self._paradigms
        mark = pos if pos in (COMMA, STOP) else word.get("mark", "")
        contractions = tables.all_contractions if word.get("fuses") == "always" else tables.contractions
        return WordStep(
            key,
            self._speller.form(word),
            leaves,
            waits=bool(word.get("waits")) or bool(mark),
            binds=bool(word.get("binds")),
            fuses=contractions if word.get("fuses") else None,
            is_head=bool(word.get("head-word")),
            is_preposition=word.get("function") in ("preposition", "second-preposition"),
            mark=mark,
            is_verbatim=pos == "text" or (pos == "code" and not self._speller.spoken),
            is_name=pos == "name",
            verb=_kind_of_verb(word),
        )


def _kind_of_verb(word: WordFeatures) -> str:
    if word.get("function") not in ("verb", "particle"):
        return ""
    return word["inflection"] if word.get("inflection") in ("finite", "imperative") else "other"


def _flattened(own: dict[str, Any]) -> WordFeatures:
    """Tables and forms ask for `number`, wherever it stands; what a word agrees with wins over what it is."""
    agr, concord = own.pop("agr", None) or {}, own.pop("concord", None) or {}
    return {**agr, **own, **concord}


@memo(1024)
def _grouping(phrase: Packet) -> Grouping | None:
    """What a phrase does to the group around it. None for a phrase that is silent."""
    if phrase.get("silent"):
        return None
    if phrase.get("kind") == "event":
        return Grouping.SEPARATES
    starts = phrase.get("cat") == "noun-phrase" and phrase.get("function") != "determiner"
    return Grouping.STARTS if starts else Grouping.JOINS
