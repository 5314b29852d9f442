"""The semantic level: one object for each predicate, thing or quality. Its rules are in `knowledge/frames`."""

from typing import Self

from popel.levels.letters import CONCEPTUAL, DEPENDENCY, SEMANTIC, Draft, Missing, Report, Withdraw
from popel.levels.phrase import PhraseObject
from popel.rules.features import NO_FEATURES, Carried, Refusal
from popel.rules.solutions import Problem
from popel.runtime.objects import Post


class SemanticObject(PhraseObject[Draft]):
    """Tells its governor what it is, and chooses the marks of its own fillers once they have done the same."""

    __slots__ = ()
    level = SEMANTIC

    def act(self, post: Post) -> Self | None:
        self.awake = False
        if self.rival is not None:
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
        self.recover(post)
        if self.passed_on is not None:
            self.passed_on = None
            post(DEPENDENCY, self.name, Withdraw(self.name))

    def _problem(self, post: Post, draft: Draft) -> Problem | None:
        """The unit with all its fillers, or None if it cannot go on yet.

        Its report waits for its sources only: a relative clause needs it to find its own nature.
        """
        heard, fillers, sources = self.reports, draft.fillers, draft.sources
        reports: tuple[Carried, ...] = ()
        if sources:
            for filler in fillers[:sources]:
                if filler not in heard:
                    return None
                reports += (heard[filler].sideways,)
            fillers = fillers[sources:]
        if draft.governor is not None or draft.listeners:
            nature = self.rules.problem(draft.features, draft.links[:sources] if sources else (), reports)
            if not self._report(post, draft, nature, not fillers):
                return None
            if not fillers:
                return nature
        for filler in fillers:
            if filler not in heard:
                return None
            reports += (heard[filler].upward,)
        return self.rules.problem(draft.features, draft.links, reports)

    def _report(self, post: Post, draft: Draft, nature: Problem, is_whole: bool) -> bool:
        try:
            report = Report(self.name, nature.upward or nature.rise(is_whole), nature.sideways)
        except Refusal as refusal:
            self.refuse(post, draft, refusal, rising=nature)
            return False
        if self.reported is None or report != self.reported:
            self.reported = report
            if draft.governor is not None:
                post(SEMANTIC, draft.governor, report)
            if draft.listeners:
                for listener in draft.listeners:
                    post(SEMANTIC, listener, report)
        return True

    def _mark_fillers(self, post: Post, draft: Draft, problem: Problem) -> None:
        self.tried = problem, NO_FEATURES
        try:
            solution = problem.solution()
        except Refusal as refusal:
            self.refuse(post, draft, refusal)
            return
        if self.faulty:
            self.recover(post)
        if draft.sources and draft.links[0].get("role") == "antecedent":
            # It has given a pronoun its features, and is no part of its phrase.
            result = Draft(solution.onward, draft.lexis, draft.governor, (), ())
        else:
            result = Draft(solution.onward, draft.lexis, draft.governor, draft.fillers, solution.demands)
        if self.passed_on is None or result != self.passed_on:
            self.passed_on = result
            post(DEPENDENCY, self.name, result)
