"""One sentence as its words arrive: its chart, its best partial message, and its readings.

A sentence is first searched strictly. If that gives no reading, or one that costs more than a wrong form would, it is
parsed again with agreement relaxed. If a corrected sentence is then likelier than the reading, the sentence is refused,
and the error shows the correction if that only changes the forms of words. One `Effort` bounds all these passes.
"""

from collections import Counter
from collections.abc import Sequence
from functools import partial

from attrs import evolve

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.listener.analyses import GUESSED, least_penalty
from popel.listener.chart import MOST_STEPS, Chart, OutOfSteps
from popel.listener.clauses import ClauseContext, Clauses
from popel.listener.clusters import Clusters
from popel.listener.confidence import confidence_of
from popel.listener.data import FOLDER, LISTS
from popel.listener.decisions import Decisions
from popel.listener.dependencies import dependencies_of
from popel.listener.effort import PER_CHART_STEP, UNTIL_FINISHED, UNTIL_MENDED, Effort, price_of_roles
from popel.listener.finishing import closed, finish
from popel.listener.forest import Forest, Tree
from popel.listener.learning import learnt_words
from popel.listener.linking import Linker
from popel.listener.mends import is_a_mend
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
_MOST_STARTS = 12  # It bounds how many beginnings of a refused sentence are tried for the error's place.


class ListenerResources:
    """What the listener loads once for a generator. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        self.levels = levels
        self.words = Words(levels.language, learnt_words(levels))
        self.rules = Productions(FOLDER / "phrases.txt")
        self.clauses = Clauses(Clusters(levels.language.knowledge, self.words))


def _unreadable(word: InputToken, nearest: str | None, cause: str = "") -> MessageError:
    offer = f"; the nearest that popel can say is: {nearest}" if nearest else ""
    cause = cause or f"reading stops at {quoted(word.text)}"
    return MessageError("unreadable", cause + offer, f"character {word.offset + 1}")


def _too_ambiguous(word: InputToken) -> MessageError:
    return _unreadable(word, None, f"by {quoted(word.text)} there are too many ways to read this")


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
                raise _too_ambiguous(words[index]) from None

    def _interpret(
        self, taken: Counter[str], mark: str, effort: Effort, tree: Tree, decisions: Decisions
    ) -> tuple[Unit, MessageWriter]:
        """Turns one tree into a message. The search calls this for each tree that it looks at."""
        resources, writer = self._resources, MessageWriter(taken)
        root = dependencies_of(tree, self._chart.words)
        effort.spend(price_of_roles(root))
        Linker(resources.clauses, decisions).link(root, ClauseContext(mark, is_root=True))
        return writer.of_a_sentence(root), writer

    def _search(self, chart: Chart, end: int, taken: Counter[str], effort: Effort) -> ReadingSearch | None:
        """Returns a new search over the words up to `end`, or None if they have no parse or the effort is used up."""
        words, roots = chart.words[:end], chart.spanning(_ROOT, end)
        if not roots or effort.is_used_up:
            return None
        relaxed = chart is not self._chart
        limit = WEIGHTS.penalty_limit + WEIGHTS.penalty_limit_per_word * end
        if relaxed:
            limit += WEIGHTS.wrong_form
        interpret = partial(self._interpret, taken, closing_mark(words), effort)
        return ReadingSearch(Forest(roots), interpret, self._prover(effort, end), limit, relaxed)

    def _new_effort(self) -> Effort:
        """Returns an effort that includes the chart's, so that it is the same however the words have arrived."""
        return Effort(PER_CHART_STEP * self._chart.steps)

    def partial(self, taken: Counter[str]) -> Hypothesis | None:
        """Returns the best message for the longest start of the sentence that has one. It is not proved."""
        return self._likeliest_start(taken, self._new_effort())

    def _likeliest_start(self, taken: Counter[str], effort: Effort) -> Hypothesis | None:
        for end in range(len(self._chart.words), 0, -1):
            search = self._search(self._chart, end, taken, effort)
            if search is not None and (hypothesis := search.likeliest()) is not None:
                return hypothesis
        return None

    def readings(self, taken: Counter[str], every: bool, trimmed: bool) -> list[Hypothesis]:
        """Returns the best reading. With `every`, it adds those nearly as good that have other roles or attachments,
        and gives each its confidence.
        """
        words, effort = self._chart.words, self._new_effort()
        self._refuse_if_foreign(words)
        search = self._search(self._chart, len(words), taken, effort)
        best = search.best() if search else None
        if search is None or best is None or best.penalty > WEIGHTS.wrong_form:
            nearest = self._nearest(search, taken, effort)
            if best is None or (nearest is not None and nearest.distance < best.penalty):
                raise self._refusal(nearest, taken, effort)
        assert search is not None
        effort.ceiling = UNTIL_FINISHED
        self._finish(best, effort, trimmed)
        if not every:
            return [best]
        found = {roles_of(best.wording): best}
        for other in search.alternatives(best):
            found.setdefault(roles_of(other.wording), other)
        weighed = _weighed(list(found.values()), len(words), is_complete=not effort.is_used_up)
        for other in weighed[1:]:
            self._finish(other, effort, trimmed and not effort.is_used_up)
        return weighed

    def _finish(self, reading: Hypothesis, effort: Effort, trimmed: bool) -> None:
        mark = closing_mark(self._chart.words)
        finish(reading.message, reading.wording, self._prover(effort), mark, trimmed)

    def _prover(self, effort: Effort, end: int | None = None) -> Prover:
        words = self._chart.words[:end]
        return Prover(self._resources.levels, words, self._loose, LISTS["capital-in-letters"], effort)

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

    def _nearest(self, search: ReadingSearch | None, taken: Counter[str], effort: Effort) -> Hypothesis | None:
        """Returns the likeliest hypothesis that says other words than the sentence, from the strict or a relaxed
        search.
        """
        effort.ceiling = UNTIL_MENDED
        chart = self._relaxed_chart(effort)
        relaxed_search = self._search(chart, len(chart.words), taken, effort) if chart else None
        if relaxed_search is not None:
            relaxed_search.best(quick=True)
        found = [one.nearest for one in (search, relaxed_search) if one is not None and one.nearest is not None]
        return min(found, key=lambda one: one.distance, default=None)

    def _relaxed_chart(self, effort: Effort) -> Chart | None:
        """Parses the sentence again with wrong forms allowed. Returns None if that is too much work."""
        most_steps = min(MOST_STEPS, int(effort.left / PER_CHART_STEP))
        if most_steps < self._chart.steps:  # It would take at least as many steps as the strict chart.
            return None
        chart = Chart(self._resources.rules, self._loose, relaxed=True, most_steps=most_steps)
        try:
            self._fill(chart, self._chart.words)
        except MessageError:
            effort.spend(PER_CHART_STEP * most_steps)
            return None
        effort.spend(PER_CHART_STEP * chart.steps)
        return chart

    def _refusal(self, nearest: Hypothesis | None, taken: Counter[str], effort: Effort) -> MessageError:
        """Returns the error for an unreadable sentence, at its wrong word or else after its longest readable start."""
        words, effort.ceiling = self._chart.words, UNTIL_FINISHED
        if nearest is not None and nearest.verdict is not None:
            said = closed(nearest.message, nearest.wording, self._prover(effort), closing_mark(words))
            mend = said if is_a_mend(self._resources.words, words, said) else None
            return _unreadable(words[nearest.verdict.faults[0]], mend)
        for end in range(len(words) - 1, max(len(words) - _MOST_STARTS, 0), -1):
            search = self._search(self._chart, end, taken, effort)
            if search is not None and search.best(quick=True) is not None:
                return _unreadable(words[end], None)
        if effort.is_used_up:
            return _too_ambiguous(words[-1])
        start = self._likeliest_start(taken, effort)
        return _unreadable(words[min(start.tree.span.end if start else 0, len(words) - 1)], None)


def _weighed(readings: list[Hypothesis], words: int, is_complete: bool) -> list[Hypothesis]:
    """Gives each reading of a sentence its confidence. If the list is not complete, any may have an equal rival."""
    weighed = []
    for reading in readings:
        rivals = [other.penalty for other in readings if other is not reading or not is_complete]
        weighed.append(evolve(reading, confidence=confidence_of(reading.penalty, rivals, words)))
    return weighed
