"""One sentence as its words arrive: its chart, its best partial message, and its readings.

A sentence is first searched strictly. If that gives no reading, or one that costs more than a wrong form would, it is
parsed again with agreement relaxed. If a corrected sentence is then likelier than the reading, the sentence is refused,
and the error shows the correction.
"""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.listener.analyses import GUESSED, least_penalty
from popel.listener.chart import Chart, OutOfSteps
from popel.listener.clauses import ClauseContext, Clauses
from popel.listener.clusters import Clusters
from popel.listener.data import FOLDER, LISTS
from popel.listener.decisions import Decisions
from popel.listener.dependencies import dependencies_of
from popel.listener.finishing import closed, finish
from popel.listener.forest import Forest, Tree
from popel.listener.linking import Linker
from popel.listener.messages import MessageWriter
from popel.listener.productions import Productions
from popel.listener.proving import Prover
from popel.listener.roles import roles_of
from popel.listener.search import Hypothesis, ReadingSearch
from popel.listener.tokens import InputToken, closing_mark
from popel.listener.weights import WEIGHTS
from popel.listener.words import Words
from popel.notation.units import Unit

_ROOT = "utterance"
_MOST_STARTS = 12  # It bounds how many beginnings of a refused sentence are tried for the error's text.


class ListenerResources:
    """What the listener loads once for a generator. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        self.levels = levels
        self.words = Words(levels.language)
        self.rules = Productions(FOLDER / "phrases.txt")
        self.clauses = Clauses(Clusters(levels.language.knowledge, self.words))


def _unreadable(word: InputToken, nearest: str | None, cause: str = "") -> MessageError:
    offer = f"; the nearest that popel can say is: {nearest}" if nearest else ""
    cause = cause or f"reading stops at {quoted(word.text)}"
    return MessageError("unreadable", cause + offer, f"character {word.offset + 1}")


class Sentence:
    """Keeps the chart of one sentence. Its methods raise `MessageError`.

    Their argument `taken` counts the variables that earlier sentences of the text have used.
    """

    def __init__(self, resources: ListenerResources, loose: bool) -> None:
        self._resources, self._loose = resources, loose
        self._chart = Chart(resources.rules, loose)

    def hear(self, words: Sequence[InputToken]) -> None:
        """Replaces the words of the sentence. Only those from the first changed one on are parsed again."""
        chart = self._chart
        kept = next(
            (i for i, (old, new) in enumerate(zip(chart.words, words, strict=False)) if old != new), len(chart.words)
        )
        chart.keep(min(kept, len(words)))
        self._fill(chart, words)

    def _fill(self, chart: Chart, words: Sequence[InputToken]) -> None:
        for index in range(len(chart.words), len(words)):
            try:
                chart.add(words[index], self._resources.words.ending_at(words, index, self._loose))
            except OutOfSteps:
                chart.keep(index)
                raise _unreadable(
                    words[index], None, f"by {quoted(words[index].text)} there are too many ways to read this"
                ) from None

    def _interpret(
        self, taken: Counter[str], mark: str, tree: Tree, decisions: Decisions
    ) -> tuple[Unit, MessageWriter]:
        """Turns one tree into a message. The search calls this for each tree that it looks at."""
        resources, writer = self._resources, MessageWriter(taken)
        root = dependencies_of(tree, self._chart.words)
        Linker(resources.clauses, decisions).link(root, ClauseContext(mark, is_root=True))
        return writer.of_a_sentence(root), writer

    def _search(self, chart: Chart, end: int, taken: Counter[str]) -> ReadingSearch | None:
        """Returns a new search over the words up to `end`, or None if the chart has no parse of them."""
        words, roots = chart.words[:end], chart.spanning(_ROOT, end)
        if not roots:
            return None
        relaxed = chart is not self._chart
        limit = WEIGHTS.penalty_limit + WEIGHTS.penalty_limit_per_word * end
        if relaxed:
            limit += WEIGHTS.wrong_form
        return ReadingSearch(
            Forest(roots), partial(self._interpret, taken, closing_mark(words)), self._prover(end), limit, relaxed
        )

    def partial(self, taken: Counter[str]) -> Hypothesis | None:
        """Returns the best message for the longest start of the sentence that has one. It is not proved."""
        for end in range(len(self._chart.words), 0, -1):
            search = self._search(self._chart, end, taken)
            if search is not None and (hypothesis := search.likeliest()) is not None:
                return hypothesis
        return None

    def readings(self, taken: Counter[str], every: bool, trimmed: bool) -> list[Hypothesis]:
        """Returns the best reading, and with `every` also those nearly as good that have other roles or attachments."""
        words = self._chart.words
        self._refuse_if_foreign(words)
        search = self._search(self._chart, len(words), taken)
        best = search.best() if search else None
        if search is None or best is None or best.penalty > WEIGHTS.wrong_form:
            nearest = self._nearest(search, taken)
            if best is None or (nearest is not None and nearest.distance < best.penalty):
                raise self._refusal(nearest, taken)
        assert search is not None
        found = {roles_of(best.wording): best}
        for other in search.alternatives(best) if every else ():
            found.setdefault(roles_of(other.wording), other)
        for hypothesis in found.values():
            finish(hypothesis.message, hypothesis.wording, self._prover(), closing_mark(words), trimmed)
        return list(found.values())

    def _prover(self, end: int | None = None) -> Prover:
        return Prover(
            self._resources.levels,
            self._chart.words[:end],
            self._loose,
            LISTS["capital-in-letters"],
        )

    def _refuse_if_foreign(self, words: Sequence[InputToken]) -> None:
        small = [word for word in words if word.text.islower() and not word.is_opaque]
        known = (self._resources.words.of(word.text, False, self._loose) for word in small)
        unknown = [word for word, found in zip(small, known, strict=True) if least_penalty(found) >= GUESSED]
        quoted_or_few = any(word.opens_quote for word in words) or len(unknown) < WEIGHTS.foreign_words
        if not quoted_or_few and len(unknown) > WEIGHTS.foreign_share * len(small):
            raise _unreadable(
                unknown[0],
                None,
                f"this does not seem to be German: {quoted(unknown[0].text)} and most other words are unknown",
            )

    def _nearest(self, search: ReadingSearch | None, taken: Counter[str]) -> Hypothesis | None:
        """Returns the likeliest hypothesis that says other words than the sentence, from the strict or a relaxed
        search.
        """
        chart = Chart(self._resources.rules, self._loose, relaxed=True)
        try:
            self._fill(chart, self._chart.words)
        except MessageError:
            return search.nearest if search else None
        relaxed_search = self._search(chart, len(chart.words), taken)
        if relaxed_search is not None:
            relaxed_search.best(quick=True)
        found = [one.nearest for one in (search, relaxed_search) if one is not None and one.nearest is not None]
        return min(found, key=lambda one: one.distance, default=None)

    def _refusal(self, nearest: Hypothesis | None, taken: Counter[str]) -> MessageError:
        """Returns the error for an unreadable sentence, with a correction or else its longest readable start."""
        words = self._chart.words
        if nearest is not None and nearest.verdict is not None:
            said = closed(nearest.message, nearest.wording, self._prover(), closing_mark(words))
            return _unreadable(words[nearest.verdict.faults[0]], said)
        for end in range(len(words) - 1, max(len(words) - _MOST_STARTS, 0), -1):
            search = self._search(self._chart, end, taken)
            if search is not None and (start := search.best(quick=True)) is not None:
                return _unreadable(words[end], start.wording.text)
        start = self.partial(taken)
        return _unreadable(words[min(start.tree.span.end if start else 0, len(words) - 1)], None)
