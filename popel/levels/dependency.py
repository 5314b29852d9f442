"""The dependency level has one object for each phrase. Its rules are in `grammar/id`.

Features flow in two passes. In the upward pass a phrase hears from its dependents, and reports to its governor. In the
downward pass it gets its governor's demands, such as a case, and makes its own of its dependents. Nothing that rises
depends on what descends, so every schedule gives the same result.
"""

from typing import Self

from popel.levels.letters import (
    DEPENDENCY,
    LINEARISATION,
    SEMANTIC,
    UTTERANCE,
    Demand,
    Draft,
    Missing,
    Placement,
    Report,
    Withdraw,
)
from popel.levels.phrase import PhraseObject
from popel.rules.features import Carried, Refusal
from popel.rules.solutions import Problem
from popel.runtime.objects import Post


class DependencyObject(PhraseObject[Placement]):
    """Sends its phrase to the linearisation once its dependents have reported and its governor has answered."""

    __slots__ = ()
    level = DEPENDENCY

    def revise(self, old: Draft, new: Draft) -> None:
        # A dependent that has left may end, and must be told again if it returns.
        staying = set(new.fillers)
        self.demanded = {filler: demand for filler, demand in self.demanded.items() if filler in staying}
        super().revise(old, new)

    def withdraw(self) -> None:
        self.demanded = {}
        super().withdraw()

    def act(self, post: Post) -> Self | None:
        self.awake = False
        if self.competing_draft is not None:
            return self.successor(post)
        if (draft := self.draft) is None:
            self._leave(post)
            return None
        if self.upward_problem is None:
            self.upward_problem = self._upward_pass(post, draft)
        if self.upward_problem is not None and draft.governor in self.demands:
            self._downward_pass(post, draft, self.upward_problem)
        return None

    def _leave(self, post: Post) -> None:
        """Take back all that this object has told others, because its unit is gone."""
        self.recover(post)
        self._ask(post, ())
        if self.passed_on is not None:
            self.passed_on = None
            post(LINEARISATION, UTTERANCE, Withdraw(self.name))

    def _upward_pass(self, post: Post, draft: Draft) -> Problem | None:
        """Report to the governor, and return the problem for the downward pass.

        The result is None while a filler has not reported, and if the rules refuse the phrase.
        """
        received = self.reports
        reports: tuple[Carried, ...] = ()
        if draft.fillers:
            for filler in draft.fillers:
                if filler not in received:
                    return None
                reports += (received[filler].upward,)
        problem = self.rules.problem(draft.features, draft.links, reports)
        if self.last_input is not None:
            earlier, _ = self.last_input
            if earlier.tree == problem.tree:
                # The rules' memo may have been emptied since. What is sent must not depend on that.
                problem = earlier
        if draft.governor is not None:
            try:
                report = Report(self.name, problem.upward or problem.rise(), problem.sideways)
            except Refusal as refusal:
                self.refuse(post, draft, refusal, rising=problem)
                return None
            if self.reported is None or report != self.reported:
                self.reported = report
                post(DEPENDENCY, draft.governor, report)
        return problem

    def _downward_pass(self, post: Post, draft: Draft, problem: Problem) -> None:
        """Solve the problem under the governor's demands, and send the demands, requests and phrase that result."""
        demands = self.demands[draft.governor]
        self.last_input = problem, demands
        try:
            solution = problem.solution(demands)
        except Refusal as refusal:
            self.refuse(post, draft, refusal)
            return
        if self.faulty:
            self.recover(post)
        if draft.fillers:
            self._demand(post, draft.fillers, solution.demands)
        if solution.requests != self.missing:
            self._ask(post, solution.requests)
        placement = Placement(self.name, solution, draft.lexis, draft.governor, draft.fillers)
        if self.passed_on is None or placement != self.passed_on:
            self.passed_on = placement
            post(LINEARISATION, UTTERANCE, placement)

    def _demand(self, post: Post, fillers: tuple[str, ...], demands: tuple[Carried, ...]) -> None:
        """Send each filler its demand, unless it has that one already."""
        demanded = self.demanded = self.demanded or {}
        for index, filler in enumerate(fillers):
            demand = demands[index]
            if filler and (filler not in demanded or demanded[filler] is not demand):
                demanded[filler] = demand
                post(DEPENDENCY, filler, Demand(self.name, demand))

    def _ask(self, post: Post, roles: tuple[str, ...]) -> None:
        """Tell the level above which roles are missing, if that has changed."""
        if roles != self.missing:
            self.missing = roles
            post(SEMANTIC, self.name, Missing(self.name, roles))
