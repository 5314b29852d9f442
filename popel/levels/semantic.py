"""The semantic level: one object for each predicate, thing or quality. Its rules are in `knowledge/frames`."""

from typing import Self

from popel.levels.letters import CONCEPTUAL, DEPENDENCY, SEMANTIC, Draft, Missing, Report, Withdraw
from popel.levels.phrase import PhraseObject
from popel.rules.features import NO_FEATURES, Carried, Refusal
from popel.rules.solutions import Problem
from popel.runtime.objects import Post


class SemanticObject(PhraseObject[Draft]):
    """Tells its governor what kind of thing it is. Once its own fillers have done so, it decides how to mark them.

    The mark is a case, a preposition or a conjunction, and depends on both the governor's word and the filler.
    """

    __slots__ = ()
    level = SEMANTIC

    def act(self, post: Post) -> Self | None:
        self.awake = False
        if self.competing_draft is not None:
            return self.successor(post)
        if self.missing != self.relayed:
            self.relayed = self.missing
            post(CONCEPTUAL, self.name, Missing(self.name, self.missing))
        if (draft := self.draft) is None:
            self._leave(post)
        elif (problem := self._problem(post, draft)) is not None:
            self._mark_fillers(post, draft, problem)
        return None

    def _leave(self, post: Post) -> None:
        """Take back all that this object has told others, because its unit is gone."""
        self.recover(post)
        if self.passed_on is not None:
            self.passed_on = None
            post(DEPENDENCY, self.name, Withdraw(self.name))

    def _problem(self, post: Post, draft: Draft) -> Problem | None:
        """Send this unit's report, and return the problem of the unit with all its fillers.

        The result is None while a filler has not reported, and if the rules refuse the unit. The report waits only for
        the draft's `sources`: a relative clause needs its noun's report before it can give its own, so to wait for
        every filler would be a deadlock.
        """
        received, fillers, sources = self.reports, draft.fillers, draft.sources
        reports: tuple[Carried, ...] = ()
        if sources:
            for filler in fillers[:sources]:
                if filler not in received:
                    return None
                reports += (received[filler].sideways,)
            fillers = fillers[sources:]
        if draft.governor is not None or draft.listeners:
            own = self.rules.problem(draft.features, draft.links[:sources] if sources else (), reports)
            if not self._report(post, draft, own, is_whole=not fillers):
                return None
            if not fillers:
                return own
        for filler in fillers:
            if filler not in received:
                return None
            reports += (received[filler].upward,)
        return self.rules.problem(draft.features, draft.links, reports)

    def _report(self, post: Post, draft: Draft, own: Problem, is_whole: bool) -> bool:
        """Report to the governor and to the further mentions of this unit. Return False if the rules refuse it.

        `own` is the problem of the unit with its sources only, and `is_whole` says that it has no other fillers.
        """
        try:
            report = Report(self.name, own.upward or own.rise(is_whole), own.sideways)
        except Refusal as refusal:
            self.refuse(post, draft, refusal, rising=own)
            return False
        if self.reported is None or report != self.reported:
            self.reported = report
            if draft.governor is not None:
                post(SEMANTIC, draft.governor, report)
            for listener in draft.listeners:
                post(SEMANTIC, listener, report)
        return True

    def _mark_fillers(self, post: Post, draft: Draft, problem: Problem) -> None:
        """Solve the problem, and send the result to the dependency level if it has changed."""
        self.last_input = problem, NO_FEATURES
        try:
            solution = problem.solution()
        except Refusal as refusal:
            self.refuse(post, draft, refusal)
            return
        if self.faulty:
            self.recover(post)
        if draft.sources and draft.links[0].get("role") == "antecedent":
            # The noun that a pronoun stands for gives it features, but is no part of its phrase.
            result = Draft(solution.onward, draft.lexis, draft.governor, (), ())
        else:
            result = Draft(solution.onward, draft.lexis, draft.governor, draft.fillers, solution.demands)
        if self.passed_on is None or result != self.passed_on:
            self.passed_on = result
            post(DEPENDENCY, self.name, result)
