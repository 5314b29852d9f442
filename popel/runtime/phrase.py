"""What semantic and dependency objects have in common: a plan from above, neighbours, and competitors."""

from popel.features.rules import Refusal
from popel.features.ruleset import RuleSet, Solution, Summary
from popel.features.structure import NO_FEATURES, Features
from popel.runtime.messages import (
    CALLER,
    NO_OBJECT,
    ActiveObject,
    Demand,
    Description,
    Fault,
    Message,
    Missing,
    Plan,
    Post,
    Report,
    Withdraw,
)

_SILENCE = Summary(NO_FEATURES, NO_FEATURES)


class PhraseObject(ActiveObject):
    """Keeps what each neighbour last said apart, so that a neighbour's features can be withdrawn on their own."""

    __slots__ = ("demands", "faulty", "missing", "plan", "reported", "reports", "rival", "rules", "solution")

    def __init__(self, level: int, name: str, rules: RuleSet) -> None:
        self.level = level
        self.name = name
        self.scheduled = False
        self.rules = rules
        self.plan: Plan | None = None
        self.rival: Plan | None = None
        self.reports = {NO_OBJECT: _SILENCE}
        self.demands: dict[str | None, Features] = {None: NO_FEATURES}
        self.reported: Summary | None = None
        self.solution: Solution | None = None
        self.missing: tuple[str, ...] = ()
        self.faulty = False

    def receive(self, message: Message) -> bool:
        if type(message) is Report:
            self.reports[message.sender] = message.summary
        elif type(message) is Plan:
            old = self.plan
            if old is None:
                self.plan = message
            elif old.lexis.label != message.lexis.label:
                self.rival = message
            else:
                self.plan, self.rival = message, None
                if old.governor != message.governor or old.listeners != message.listeners:
                    self.reported = None
        elif type(message) is Demand:
            self.demands[message.sender] = message.features
        elif type(message) is Missing:
            self.missing = message.roles
        elif type(message) is Withdraw:
            self.plan = self.rival = self.reported = None
        return True

    def successor(self, post: Post) -> "PhraseObject":
        """A plan with another head word makes a competitor, which takes this object's place among its neighbours."""
        successor = type(self)(self.level, self.name, self.rules)
        successor.plan, successor.reports, successor.demands = self.rival, self.reports, self.demands
        self.recover(post)
        return successor

    def refuse(self, post: Post, plan: Plan, refusal: Refusal, rising: bool) -> None:
        filler = None if refusal.dependent is None else plan.fillers[refusal.dependent]
        post(CALLER, "", Fault(self.level, self.name, refusal.cause, filler=filler, rising=rising))
        self.faulty = True

    def recover(self, post: Post) -> None:
        if self.faulty:
            post(CALLER, "", Fault(self.level, self.name, None))
            self.faulty = False

    @property
    def withdrawn(self) -> bool:
        return self.plan is None

    def describe(self) -> Description:
        plan, solution = self.plan, self.solution
        if plan is None:
            return Description("", (), (), NO_FEATURES)
        features = plan.features | self.demands.get(plan.governor, NO_FEATURES)
        return Description(plan.lexis.label, plan.fillers, solution.applied if solution else (), features)
