"""The semantic level: one object for each predicate, thing or quality. Its rules are in `knowledge/frames`."""

from typing import Self

from popel.levels.letters import CONCEPTUAL, DEPENDENCY, SEMANTIC, Draft, Missing, Report, Withdraw
from popel.levels.phrase import PhraseObject
from popel.rules.features import NO_FEATURES, Carried, Refusal
from popel.rules.ruleset import RuleSet, Solution
from popel.runtime.objects import Post


class SemanticObject(PhraseObject):
    """Tells its governor what it is, and chooses the marks of its own fillers once they have done the same."""

    __slots__ = ("passed_on", "relayed")
    level = SEMANTIC

    def __init__(self, name: str, rules: RuleSet) -> None:
        PhraseObject.__init__(self, name, rules)
        self.passed_on: Draft | None = None
        self.relayed: tuple[str, ...] = ()

    def successor(self, post: Post) -> Self:
        successor = super().successor(post)
        successor.relayed, successor.passed_on = self.relayed, self.passed_on
        return successor

    def act(self, post: Post) -> Self | None:
        if self.rival is not None:
            return self.successor(post)
        if self.missing != self.relayed:
            self.relayed = self.missing
            post(CONCEPTUAL, self.name, Missing(self.name, self.missing))
        if self.draft is None:
            self._leave(post)
        elif (sources := self._report(post, self.draft)) is not None:
            self._mark_fillers(post, self.draft, sources)
        return None

    def _leave(self, post: Post) -> None:
        self.recover(post)
        if self.passed_on is not None:
            self.passed_on = None
            post(DEPENDENCY, self.name, Withdraw(self.name))

    def _report(self, post: Post, draft: Draft) -> tuple[Carried, ...] | None:
        """Returns what its sources have told it, or None if it cannot go on yet.

        A unit's nature does not wait for its other fillers: a relative clause needs it to find its own.
        """
        sources: tuple[Carried, ...] = ()
        for filler in draft.fillers[: draft.sources]:
            if filler not in self.reports:
                return None
            sources += (self.reports[filler].sideways,)
        try:
            summary = self.rules.summarise(draft.features, draft.links[: draft.sources], sources)
        except Refusal as refusal:
            self.refuse(post, draft, refusal, rising=sources)
            return None
        if self.is_news(summary):
            report = Report(self.name, summary)
            if draft.governor is not None:
                post(SEMANTIC, draft.governor, report)
            for listener in draft.listeners:
                post(SEMANTIC, listener, report)
        return sources

    def _mark_fillers(self, post: Post, draft: Draft, reports: tuple[Carried, ...]) -> None:
        heard = self.reports
        for filler in draft.fillers[draft.sources :]:
            if filler not in heard:
                return
            reports += (heard[filler].upward,)
        self.tried = draft.features, NO_FEATURES, draft.links, reports
        try:
            solution = self.rules.solve(draft.features, NO_FEATURES, draft.links, reports)
        except Refusal as refusal:
            self.refuse(post, draft, refusal)
            return
        if self.faulty:
            self.recover(post)
        result = _result(draft, solution)
        if self.passed_on is None or result != self.passed_on:
            self.passed_on = result
            post(DEPENDENCY, self.name, result)


def _result(draft: Draft, solution: Solution) -> Draft:
    """An antecedent has given a pronoun its features, and is no part of its phrase."""
    if draft.sources and draft.links[0].get("role") == "antecedent":
        return Draft(solution.onward, draft.lexis, draft.governor, (), ())
    return Draft(solution.onward, draft.lexis, draft.governor, draft.fillers, solution.demands)
