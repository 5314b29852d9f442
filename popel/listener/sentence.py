"""One sentence as its words arrive: its chart, its best partial message, and its readings."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.listener.adjuncts import Adjuncts
from popel.listener.analyses import GUESSED, least_penalty
from popel.listener.chart import SLIP, Chart, OutOfSteps
from popel.listener.clauses import Clauses, Surroundings
from popel.listener.clusters import Clusters
from popel.listener.data import FOLDER
from popel.listener.decisions import Decisions
from popel.listener.finishing import closed, finish
from popel.listener.forest import Forest, Tree
from popel.listener.linking import Linker
from popel.listener.messages import MessageWriter
from popel.listener.productions import Productions
from popel.listener.proving import Prover
from popel.listener.roles import roles_of
from popel.listener.search import Hunt, Proposal
from popel.listener.sketches import sketch_of
from popel.listener.tokens import Heard, closing_mark
from popel.listener.words import Words
from popel.notation.units import Unit

_ROOT = "utterance"
_FAR_FETCHED, _FOR_A_WORD = 6.0, 0.5
_MOST_STARTS = 12


class ListenerResources:
    """What the listener loads once for a generator. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        self.levels = levels
        self.words = Words(levels.language)
        self.rules = Productions(FOLDER / "phrases.txt")
        self.adjuncts = Adjuncts(self.words.lists)
        self.clauses = Clauses(Clusters(levels.language.knowledge, self.words), self.words.lists)


def _unreadable(word: Heard, nearest: str | None, cause: str = "") -> MessageError:
    offer = f"; the nearest that popel can say is: {nearest}" if nearest else ""
    cause = cause or f"reading stops at {quoted(word.text)}"
    return MessageError("unreadable", cause + offer, f"character {word.offset + 1}")


class Sentence:
    """Its methods raise `MessageError`."""

    def __init__(self, resources: ListenerResources, loose: bool) -> None:
        self._resources, self._loose = resources, loose
        self._chart = Chart(resources.rules, loose)

    def hear(self, words: Sequence[Heard]) -> None:
        """These are its words now. Only those that have changed are parsed."""
        chart = self._chart
        kept = next(
            (i for i, (old, new) in enumerate(zip(chart.words, words, strict=False)) if old != new), len(chart.words)
        )
        chart.keep(min(kept, len(words)))
        self._fill(chart, words)

    def _fill(self, chart: Chart, words: Sequence[Heard]) -> None:
        for index in range(len(chart.words), len(words)):
            try:
                chart.add(words[index], self._resources.words.ending_at(words, index, self._loose))
            except OutOfSteps:
                chart.keep(index)
                raise _unreadable(
                    words[index], None, f"by {quoted(words[index].text)} there are too many ways to read this"
                ) from None

    def _propose(self, taken: Counter[str], mark: str, tree: Tree, decisions: Decisions) -> tuple[Unit, MessageWriter]:
        resources, writer = self._resources, MessageWriter(taken)
        root = sketch_of(tree, self._chart.words)
        Linker(resources.clauses, resources.adjuncts, resources.words.lists, decisions).link(
            root, Surroundings(mark, is_root=True)
        )
        return writer.of_a_sentence(root), writer

    def _hunt(self, chart: Chart, end: int, taken: Counter[str]) -> Hunt | None:
        words, roots = chart.words[:end], chart.spanning(_ROOT, end)
        if not roots:
            return None
        forgiving = chart is not self._chart
        limit = _FAR_FETCHED + _FOR_A_WORD * end + SLIP * forgiving
        return Hunt(
            Forest(roots), partial(self._propose, taken, closing_mark(words)), self._prover(end), limit, forgiving
        )

    def partial(self, taken: Counter[str]) -> Proposal | None:
        """The best message for the longest start of the sentence that has one. It need not be proved."""
        for end in range(len(self._chart.words), 0, -1):
            hunt = self._hunt(self._chart, end, taken)
            if hunt is not None and (proposal := hunt.likeliest()) is not None:
                return proposal
        return None

    def readings(self, taken: Counter[str], every: bool, trimmed: bool) -> list[Proposal]:
        """The best first. Without `every`, only that."""
        words = self._chart.words
        self._refuse_if_foreign(words)
        hunt = self._hunt(self._chart, len(words), taken)
        best = hunt.best() if hunt else None
        if hunt is None or best is None or best.penalty > SLIP:
            nearest = self._nearest(hunt, taken)
            if best is None or (nearest is not None and nearest.distance < best.penalty):
                raise self._refusal(nearest, taken)
        assert hunt is not None
        found = {roles_of(best.wording): best}
        for rival in hunt.rivals(best) if every else ():
            found.setdefault(roles_of(rival.wording), rival)
        for proposal in found.values():
            finish(proposal.message, proposal.wording, self._prover(), closing_mark(words), trimmed)
        return list(found.values())

    def _prover(self, end: int | None = None) -> Prover:
        return Prover(
            self._resources.levels,
            self._chart.words[:end],
            self._loose,
            self._resources.words.lists["capital-in-letters"],
        )

    def _refuse_if_foreign(self, words: Sequence[Heard]) -> None:
        small = [word for word in words if word.text.islower() and not word.is_opaque]
        known = (self._resources.words.of(word.text, False, self._loose) for word in small)
        unknown = [word for word, found in zip(small, known, strict=True) if least_penalty(found) >= GUESSED]
        quoted_or_few = any(word.opens_quote for word in words) or len(unknown) < 2
        if not quoted_or_few and 2 * len(unknown) > len(small):
            raise _unreadable(
                unknown[0],
                None,
                f"this does not seem to be German: {quoted(unknown[0].text)} and most other words are unknown",
            )

    def _nearest(self, hunt: Hunt | None, taken: Counter[str]) -> Proposal | None:
        """Of the proposals that failed, also where words may disagree."""
        chart = Chart(self._resources.rules, self._loose, forgiving=True)
        try:
            self._fill(chart, self._chart.words)
        except MessageError:
            return hunt.nearest if hunt else None
        forgiving = self._hunt(chart, len(chart.words), taken)
        if forgiving is not None:
            forgiving.best(hurried=True)
        found = [one.nearest for one in (hunt, forgiving) if one is not None and one.nearest is not None]
        return min(found, key=lambda one: one.distance, default=None)

    def _refusal(self, nearest: Proposal | None, taken: Counter[str]) -> MessageError:
        words = self._chart.words
        if nearest is not None and nearest.verdict is not None:
            said = closed(nearest.message, nearest.wording, self._prover(), closing_mark(words))
            return _unreadable(words[nearest.verdict.faults[0]], said)
        for end in range(len(words) - 1, max(len(words) - _MOST_STARTS, 0), -1):
            hunt = self._hunt(self._chart, end, taken)
            if hunt is not None and (start := hunt.best(hurried=True)) is not None:
                return _unreadable(words[end], start.wording.text)
        start = self.partial(taken)
        return _unreadable(words[min(start.tree.span.end if start else 0, len(words) - 1)], None)
