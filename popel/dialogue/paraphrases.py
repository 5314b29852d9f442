"""The ways to say one message. Each is the work of a *competitor*: a tree of objects of its own.

The first competitor says the usual wording. Each choice that a wording leaves open starts a further one, which lives
beside the others. One whose wording might be understood differently is dropped.
"""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import TypeVar

import attrs

from popel.base.errors import MessageError, check_option
from popel.dialogue.continuation import PLAIN, Mark, Way
from popel.dialogue.slots import blanks_in
from popel.dialogue.utterance import ORDERS, Utterance
from popel.dialogue.variations import OpenChoices, Variation
from popel.language.knowledge import Knowledge
from popel.levels.assembly import Levels
from popel.levels.letters import CONCEPTUAL, Wording
from popel.notation.forms import Message, read_message
from popel.notation.graph import Graph
from popel.notation.merging import merged
from popel.notation.units import order_for
from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import at_once

MOST_COMPETITORS = 24
"""The choices of a long message multiply, so only this many are tried, those with fewer changes first."""
_Option = TypeVar("_Option")


@attrs.define
class Competitor:
    """One way to say the message. It has a `wording` once it has been judged, unless its objects refuse it."""

    number: int
    way: Way
    utterance: Utterance
    parent: "Competitor | None" = None
    variation: Variation | None = None
    """How it differs from its parent."""
    wording: Wording = attrs.Factory(lambda: Wording([], {}))
    flaw: str | None = None
    """Why it is dropped; None for a paraphrase."""


class Contest:
    """Finds the paraphrases of a graph. `new_utterance` makes the objects for a competitor, given its number."""

    def __init__(self, graph: Graph, knowledge: Knowledge, new_utterance: Callable[[int], Utterance]) -> None:
        self._graph, self._knowledge, self._new_utterance = graph, knowledge, new_utterance
        self._tried: set[frozenset[Mark]] = {frozenset()}
        self._texts: set[str] = set()

    def __iter__(self) -> Iterator[Competitor]:
        """Yield the competitors that are paraphrases. Each works only when it is asked for."""
        for generation in self.generations():
            for competitor in generation:
                at_once(self.judge(competitor))
                if competitor.flaw is None:
                    yield competitor

    def generations(self) -> Iterator[list[Competitor]]:
        """Yield the first competitor, those with one change, and so on. Judge each list before asking for the next."""
        generation = [Competitor(1, PLAIN, self._new_utterance(1))]
        while generation:
            yield generation
            generation = [child for parent in generation if parent.flaw is None for child in self._children(parent)]

    def start(self, competitor: Competitor) -> None:
        """Let a competitor's objects begin before it is judged, so that it works beside the others."""
        competitor.utterance.send(self._graph.marked_all(competitor.way.marks))

    async def judge(self, competitor: Competitor) -> None:
        """Get a competitor's wording, and its flaw if it has one. Raises `MessageError` if the first is refused."""
        utterance, way = competitor.utterance, competitor.way
        await utterance.scheduler.settle(CONCEPTUAL, {})
        try:
            competitor.wording = await utterance.say(self._graph.marked_all(way.marks), way.pins)
        except MessageError as error:
            if competitor.parent is None:
                raise
            competitor.flaw = f"it is refused: {error.cause}"
            return
        competitor.flaw = self._flaw(competitor)
        self._texts.add(competitor.wording.text)

    def _choices(self, competitor: Competitor) -> OpenChoices:
        return OpenChoices(self._graph, competitor.wording, competitor.utterance.outline, self._knowledge)

    def _children(self, parent: Competitor) -> Iterator[Competitor]:
        for variation in self._choices(parent):
            marks = (*(mark for mark in parent.way.marks if mark not in variation.replaces), *variation.marks)
            if len(self._tried) < MOST_COMPETITORS and frozenset(marks) not in self._tried:
                self._tried.add(frozenset(marks))
                number, way = len(self._tried), Way(parent.way.pins | variation.pins, marks)
                yield Competitor(number, way, self._new_utterance(number), parent, variation)

    def _flaw(self, competitor: Competitor) -> str | None:
        parent, variation, wording = competitor.parent, competitor.variation, competitor.wording
        if parent is None or variation is None:
            return None
        if wording.text in self._texts:
            return "another competitor has the same words"
        if variation.only_moves and _words(wording) != _words(parent.wording):
            return "more than the order has changed"
        before, now = self._choices(parent).clinging(), self._choices(competitor).clinging()
        if now - before:
            return "a phrase could be taken for a part of the one before it"
        if before - now:
            return "it parts two phrases that a listener may have taken for one"
        return None


def whole_paraphrases(levels: Levels, message: Message, order: str, polite: bool) -> Iterator[str]:
    """Return the texts for one whole message. The first is worked out now, so that a bad message raises at once."""
    check_option("order", order, ORDERS)
    top, knowledge = read_message(message), levels.language.knowledge
    if (blanks := blanks_in(top)) is not None:
        # A template says its author's words and no others.
        return iter([blanks.script(address=polite or None).wording.text])
    graph, order = merged(Graph(), top, knowledge.vocabulary), order_for(top, order)
    contest = Contest(graph, knowledge, lambda _: Utterance(levels, DirectScheduler, order, polite=polite))
    texts = (competitor.wording.text for competitor in contest)
    return chain([next(texts)], texts)


def picked(options: Sequence[_Option], seed: int) -> _Option:
    """Return one of the options, the same for the same seed."""
    if not isinstance(seed, int) or isinstance(seed, bool):
        raise MessageError("bad-option", "'seed' is a whole number")
    return random.Random(seed).choice(options)


def _words(wording: Wording) -> Counter[tuple[str, str]]:
    """Count the words of each phrase, whatever their order and their capitals are."""
    return Counter((word.phrase, word.text.strip().lower()) for word in wording.words if word.units)
