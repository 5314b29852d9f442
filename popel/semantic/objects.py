"""One object for each predicate, thing or quality. Its rules are in `knowledge/frames`."""

from popel.features.rules import Refusal
from popel.features.ruleset import RuleSet
from popel.features.structure import NO_FEATURES, Features
from popel.runtime.messages import CONCEPTUAL, DEPENDENCY, SEMANTIC, Missing, Plan, Post, Report, Withdraw
from popel.runtime.phrase import PhraseObject

_ANTECEDENT = ("role", "antecedent")


class SemanticObject(PhraseObject):
    """Tells its governor what it is, and chooses the marks of its own fillers once they have done the same."""

    __slots__ = ("mapped", "relayed")

    def __init__(self, level: int, name: str, rules: RuleSet) -> None:
        PhraseObject.__init__(self, level, name, rules)
        self.mapped: Plan | None = None
        self.relayed: tuple[str, ...] = ()

    def act(self, post: Post) -> PhraseObject | None:
        if self.rival is not None:
            successor = self.successor(post)
            assert isinstance(successor, SemanticObject)
            successor.missing, successor.relayed, successor.mapped = self.missing, self.relayed, self.mapped
            return successor
        name, plan = self.name, self.plan
        if self.missing != self.relayed:
            self.relayed = self.missing
            post(CONCEPTUAL, name, Missing(name, self.missing))
        if plan is None:
            self.recover(post)
            if self.mapped is not None:
                self.mapped = None
                post(DEPENDENCY, name, Withdraw(name))
            return None
        own, lexis, governor, fillers, links, listeners, sources, _ = plan
        heard = self.reports
        rising = True
        reports: tuple[Features, ...] = ()
        try:
            # A unit's nature does not wait for its other fillers: a relative clause needs it to find its own.
            for filler in fillers[:sources]:
                if filler not in heard:
                    return None
                reports += (heard[filler].sideways,)
            summary = self.rules.summarise(own, links[:sources], reports)
            if summary != self.reported:
                self.reported = summary
                report = Report(name, summary)
                if governor is not None:
                    post(SEMANTIC, governor, report)
                for listener in listeners:
                    post(SEMANTIC, listener, report)
            for filler in fillers[sources:]:
                if filler not in heard:
                    return None
                reports += (heard[filler].upward,)
            rising = False
            solution = self.solution = self.rules.solve(own, NO_FEATURES, links, reports)
        except Refusal as refusal:
            self.refuse(post, plan, refusal, rising)
            return None
        if self.faulty:
            self.recover(post)
        if sources and _ANTECEDENT in links[0]:
            mapped = Plan(solution.onward, lexis, governor, (), ())
        else:
            mapped = Plan(solution.onward, lexis, governor, fillers, solution.demands)
        if mapped != self.mapped:
            self.mapped = mapped
            post(DEPENDENCY, name, mapped)
        return None
