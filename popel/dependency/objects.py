"""One object for each phrase. Its rules are in `grammar/id`."""

from popel.features.rules import Refusal
from popel.features.ruleset import RuleSet
from popel.features.structure import Features
from popel.runtime.messages import (
    DEPENDENCY,
    LINEARISATION,
    SEMANTIC,
    UTTERANCE,
    Demand,
    Message,
    Missing,
    Placement,
    Plan,
    Post,
    Report,
    Withdraw,
)
from popel.runtime.phrase import PhraseObject


class DependencyObject(PhraseObject):
    """Is locally complete, and passes itself on, once its dependents have reported and its governor has answered."""

    __slots__ = ("demanded", "placed")

    def __init__(self, level: int, name: str, rules: RuleSet) -> None:
        PhraseObject.__init__(self, level, name, rules)
        self.demanded: dict[str, Features] = {}
        self.placed: Placement | None = None

    def receive(self, message: Message) -> bool:
        if self.demanded and type(message) is not Report and type(message) is not Demand:
            # A dependent that has left may end, and must be told again if it returns.
            staying = set(message.fillers) if type(message) is Plan else set()
            self.demanded = {filler: demand for filler, demand in self.demanded.items() if filler in staying}
        return PhraseObject.receive(self, message)

    def act(self, post: Post) -> PhraseObject | None:
        if self.rival is not None:
            successor = self.successor(post)
            assert isinstance(successor, DependencyObject)
            successor.missing, successor.demanded, successor.placed = self.missing, self.demanded, self.placed
            return successor
        name, plan = self.name, self.plan
        if plan is None:
            self.recover(post)
            self._ask(post, ())
            if self.placed is not None:
                self.placed = None
                post(LINEARISATION, UTTERANCE, Withdraw(name))
            return None
        own, lexis, governor, fillers, links, _, _, _ = plan
        heard = self.reports
        rising = True
        reports: tuple[Features, ...] = ()
        for filler in fillers:
            if filler not in heard:
                return None
            reports += (heard[filler].upward,)
        try:
            summary = self.rules.summarise(own, links, reports)
            if governor is not None and summary != self.reported:
                self.reported = summary
                post(DEPENDENCY, governor, Report(name, summary))
            demands = self.demands.get(governor)
            if demands is None:
                return None
            rising = False
            solution = self.solution = self.rules.solve(own, demands, links, reports)
        except Refusal as refusal:
            self.refuse(post, plan, refusal, rising)
            return None
        if self.faulty:
            self.recover(post)
        if fillers:
            demanded = self.demanded
            for filler, demand in zip(fillers, solution.demands, strict=False):
                if filler and demanded.get(filler) != demand:
                    demanded[filler] = demand
                    post(DEPENDENCY, filler, Demand(name, demand))
        if solution.requests != self.missing:
            self._ask(post, solution.requests)
        placement = Placement(name, solution, lexis, governor, fillers)
        if placement != self.placed:
            self.placed = placement
            post(LINEARISATION, UTTERANCE, placement)
        return None

    def _ask(self, post: Post, roles: tuple[str, ...]) -> None:
        if roles != self.missing:
            self.missing = roles
            post(SEMANTIC, self.name, Missing(self.name, roles))
