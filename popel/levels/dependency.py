"""The dependency level: one object for each phrase. Its rules are in `grammar/id`."""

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
    """Is locally complete, and passes itself on, once its dependents have reported and its governor has answered."""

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
        if self.rival is not None:
            return self.successor(post)
        if (draft := self.draft) is None:
            self._leave(post)
            return None
        if self.risen is None:
            self.risen = self._rise(post, draft)
        if self.risen is not None and draft.governor in self.demands:
            self._descend(post, draft, self.risen)
        return None

    def _leave(self, post: Post) -> None:
        self.recover(post)
        self._ask(post, ())
        if self.passed_on is not None:
            self.passed_on = None
            post(LINEARISATION, UTTERANCE, Withdraw(self.name))

    def _rise(self, post: Post, draft: Draft) -> Problem | None:
        """Report upward. Returns None if it cannot go on yet."""
        heard = self.reports
        reports: tuple[Carried, ...] = ()
        if draft.fillers:
            for filler in draft.fillers:
                if filler not in heard:
                    return None
                reports += (heard[filler].upward,)
        problem = self.rules.problem(draft.features, draft.links, reports)
        if self.tried is not None and self.tried[0].tree == problem.tree:
            # What it sends must not depend on what the memo holds.
            problem = self.tried[0]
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

    def _descend(self, post: Post, draft: Draft, problem: Problem) -> None:
        demands = self.demands[draft.governor]
        self.tried = problem, demands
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
        demanded = self.demanded = self.demanded or {}
        for index, filler in enumerate(fillers):
            demand = demands[index]
            if filler and (filler not in demanded or demanded[filler] is not demand):
                demanded[filler] = demand
                post(DEPENDENCY, filler, Demand(self.name, demand))

    def _ask(self, post: Post, roles: tuple[str, ...]) -> None:
        if roles != self.missing:
            self.missing = roles
            post(SEMANTIC, self.name, Missing(self.name, roles))
