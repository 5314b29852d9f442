"""What semantic and dependency objects have in common: a draft from above, neighbours, and competitors."""

from collections.abc import Collection
from types import FunctionType
from typing import Generic, Self, TypeVar

from popel.levels.letters import (
    NO_OBJECT,
    Demand,
    Description,
    Draft,
    Fault,
    Letter,
    LevelObject,
    Missing,
    Report,
    Withdraw,
    cited,
)
from popel.rules.features import NO_FEATURES, Carried, Refusal
from popel.rules.ruleset import RuleSet
from popel.rules.solutions import Problem
from popel.runtime.objects import CALLER, Post

_Passed = TypeVar("_Passed")
_NO_REPORTS = {NO_OBJECT: Report(NO_OBJECT, NO_FEATURES, NO_FEATURES)}
_NO_DEMANDS: dict[str | None, Carried] = {None: NO_FEATURES}
_NOTHING_DEMANDED: dict[str, Carried] = {}
"""Objects share these until they have something to add, which many never have."""


class PhraseObject(LevelObject, Generic[_Passed]):
    """Keeps what each neighbour last said apart, so that a neighbour's features can be withdrawn on their own."""

    __slots__ = (
        "demanded",
        "demands",
        "draft",
        "faulty",
        "missing",
        "passed_on",
        "relayed",
        "reported",
        "reports",
        "risen",
        "rival",
        "rules",
        "tried",
    )

    def __init_subclass__(cls) -> None:
        """The interpreter fits a method's code to one class, so each level gets a copy of the busiest ones."""
        super().__init_subclass__()
        for name in ("__init__", "receive"):
            shared = getattr(PhraseObject, name)
            setattr(cls, name, FunctionType(shared.__code__.replace(), shared.__globals__))

    def __init__(self, name: str, rules: RuleSet) -> None:
        self.name = name
        self.awake = False
        self.rules = rules
        self.draft: Draft | None = None
        self.rival: Draft | None = None
        self.reports = _NO_REPORTS
        self.demands = _NO_DEMANDS
        self.risen: Problem | None = None
        """That of the last upward pass, for as long as it holds."""
        self.reported: Report | None = None
        self.tried: tuple[Problem, Carried] | None = None
        """What it last gave to the rules, with the governor's demands."""
        self.missing: tuple[str, ...] = ()
        self.relayed: tuple[str, ...] = ()
        """The missing roles that the level above was last told of."""
        self.demanded = _NOTHING_DEMANDED
        """Of each filler."""
        self.faulty = False
        self.passed_on: _Passed | None = None
        """What it last sent to the next level."""

    def receive(self, letter: Letter) -> bool:
        if type(letter) is Report:
            if self.reports is _NO_REPORTS:
                self.reports = _NO_REPORTS.copy()
            self.reports[letter.sender] = letter
            self.risen = None
            if self.draft is None:
                return False
        elif type(letter) is Draft:
            if self.draft is None:
                self.draft = letter
            else:
                self.revise(self.draft, letter)
        elif type(letter) is Demand:
            if self.demands is _NO_DEMANDS:
                self.demands = _NO_DEMANDS.copy()
            self.demands[letter.sender] = letter.features
        elif type(letter) is Missing:
            self.missing = letter.roles
        elif type(letter) is Withdraw:
            self.withdraw()
        if self.awake:
            return False
        self.awake = True
        return True

    def revise(self, old: Draft, new: Draft) -> None:
        """A draft with another head word makes a competitor."""
        self.risen = None
        if old.lexis.label != new.lexis.label:
            self.rival = new
            return
        self.draft, self.rival = new, None
        if old.governor != new.governor or old.listeners != new.listeners:
            self.reported = None

    def withdraw(self) -> None:
        self.draft = self.rival = self.reported = self.risen = None

    def successor(self, post: Post) -> Self:
        """The competitor, which takes this object's place among its neighbours."""
        successor = type(self)(self.name, self.rules)
        successor.draft, successor.reports, successor.demands = self.rival, self.reports, self.demands
        successor.missing, successor.passed_on = self.missing, self.passed_on
        successor.relayed, successor.demanded = self.relayed, self.demanded
        self.recover(post)
        return successor

    def refuse(self, post: Post, draft: Draft, refusal: Refusal, rising: Problem | None = None) -> None:
        """`rising` is the problem of the upward pass, if that was refused."""
        if rising is not None:
            self.tried = rising, NO_FEATURES
        filler = None if refusal.dependent is None else draft.fillers[refusal.dependent]
        post(CALLER, "", Fault(self.level, self.name, refusal.cause, filler=filler, rising=rising is not None))
        self.faulty = True

    def recover(self, post: Post) -> None:
        if self.faulty:
            post(CALLER, "", Fault(self.level, self.name, None))
            self.faulty = False

    @property
    def withdrawn(self) -> bool:
        return self.draft is None

    def forget(self, ended: Collection[str]) -> None:
        for name in [name for name in self.reports if name in ended]:
            del self.reports[name]
        for governor in [name for name in self.demands if name in ended]:
            del self.demands[governor]

    def describe(self) -> Description:
        draft = self.draft
        if draft is None:
            return Description("", (), (), {})
        features = dict([*draft.features.pairs(), *self.demands.get(draft.governor, NO_FEATURES).pairs()])
        rules = cited(self.rules.applied(*self.tried)) if self.tried else ()
        return Description(draft.lexis.label, draft.fillers, rules, features)
