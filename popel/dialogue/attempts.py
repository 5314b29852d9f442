"""Looks for the wording of a graph that keeps the most of what was said, and means the same.

New content may change the start of the plain wording. A speaker would then choose another construction, such as the
passive, before taking words back. Each such choice is a `Way`, and to say the graph in one is an `Attempt`.
"""

from collections.abc import Callable

from attrs import evolve

from popel.base.errors import MessageError
from popel.base.records import record
from popel.dialogue import continuation, ellipsis
from popel.dialogue.ambiguity import AmbiguityCheck
from popel.dialogue.continuation import PLAIN, Way
from popel.dialogue.questions import Question
from popel.dialogue.slots import Script
from popel.dialogue.utterance import Utterance
from popel.language.loading import Language
from popel.levels.letters import Word, Wording, common_start
from popel.notation.graph import Graph


@record
class Attempt:
    """One way to say the units so far."""

    graph: Graph
    way: Way
    shown: Graph
    """The graph as the objects got it: with the defaults, and without what an answer leaves out."""
    wording: Wording


NOTHING_YET = Attempt(Graph(), PLAIN, Graph(), Wording([], {}))


@record
class Search:
    """The search for the wording after one line. Its methods raise `MessageError`."""

    utterance: Utterance
    language: Language
    question: Question | None
    said: list[Word]
    """The words that have been delivered so far."""
    final: bool
    """No more content will come, so defaults fill what is missing."""
    waits_for_a_clause: bool
    """Say nothing until the content is a clause, because this delivery cannot take words back."""
    on_dropped: Callable[[Wording], None]
    """Is called with each wording that was tried and is not used, for the trace."""

    async def best(self, graph: Graph, way: Way) -> Attempt:
        """Say the graph in the `way` taken so far. If that changes what was said, return the attempt that keeps the
        most.

        The objects are left in the state of the attempt that is returned.
        """
        best = await self._attempt(graph, way.within(graph))
        while misread := self._misread(best):
            self.on_dropped(best.wording)
            best = await self._attempt(graph, best.way.without(misread))
        if self.kept(best) < len(self.said):
            best = await self._best_alternative(best)
            await self.utterance.show(best.shown)
        return best

    async def scripted(self, graph: Graph, script: Script) -> Attempt:
        """Return the attempt for a template, which says its author's text and tries no other way.

        Only a template that is one whole clause may become a short answer.
        """
        question = self.question if script.is_a_clause else None
        own = await evolve(self, question=question)._attempt(graph, PLAIN)
        entries = own.shown.entries.values()
        if question and any("echoes" in entry.choices for entry in entries):
            is_waiting = any(entry.choices.get("pending") == "+" for entry in entries)
            return evolve(own, wording=evolve(own.wording, words=[])) if is_waiting else own
        return evolve(own, wording=script.as_far_as(own.wording, self.said, self.final))

    def kept(self, attempt: Attempt) -> int:
        """Return how many of the words that were said the attempt begins with."""
        return common_start(self.said, attempt.wording.words)

    async def _best_alternative(self, plain: Attempt) -> Attempt:
        """Try the other ways until one keeps all that was said, and return the best. A refused one is skipped."""
        best = plain
        for way in continuation.alternatives(plain.graph, plain.way, plain.wording, self.said, self.kept(plain)):
            try:
                other = await self._attempt(plain.graph, way)
            except MessageError:
                continue
            is_better = self.kept(other) > self.kept(best) and not self._misread(other)
            best, dropped = (other, best) if is_better else (best, other)
            self.on_dropped(dropped.wording)
            if self.kept(best) == len(self.said):
                break
        return best

    def _misread(self, attempt: Attempt) -> list[continuation.Mark]:
        """Return the marks that have moved a relative clause behind another noun that its pronoun fits.

        The attempt must be the last one that the objects were shown.
        """
        late = [
            mark for mark in attempt.way.marks if mark.feature == "extrapose" and mark.unit in attempt.wording.phrases
        ]
        if not late:
            return []
        check = AmbiguityCheck(attempt.wording, self.utterance.outline, self.language.paradigms)
        return [mark for mark in late if check.is_ambiguous_relative(mark.unit)]

    async def _attempt(self, graph: Graph, way: Way) -> Attempt:
        """Show the objects the graph with the way's marks, as a short answer if it is one, and get the wording."""
        utterance, knowledge = self.utterance, self.language.knowledge
        shown, hold = graph.marked_all(way.marks) if way.marks else graph, False
        if self.question and (root := utterance.outline_of(shown).root):
            elliptical = ellipsis.answer(shown, root, self.question, self.final, knowledge)
            shown, hold = elliptical or shown, elliptical is None
        await utterance.show(shown)
        if self.final:
            shown = await utterance.close_requests(shown)
        elif self.waits_for_a_clause:
            hold = hold or not utterance.outline.is_clause(knowledge.is_event)
        return Attempt(graph, way, *await utterance.clear_wording(shown, self.final, way.pins, hold))
