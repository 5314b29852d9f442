"""The base class of the semantic and dependency objects.

Such an object gets a `Draft` from the level above, and a `Report` from each of its fillers. On the dependency level it
also gets a `Demand` from its governor. It gives these features to its level's rules as a `Problem`, and passes the
solution on.
"""

from collections.abc import Collection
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
"""Objects share these three tables, and copy one before they first write to it, which many never do."""


class PhraseObject(LevelObject, Generic[_Passed]):
    """Keeps each neighbour's last letter apart, so that a new one replaces just that neighbour's features.

    The type parameter is the letter that the object sends to the next level.
    """

    __slots__ = (
        "competing_draft",
        "demanded",
        "demands",
        "draft",
        "faulty",
        "last_input",
        "missing",
        "passed_on",
        "relayed",
        "reported",
        "reports",
        "rules",
        "upward_problem",
    )

    def __init__(self, name: str, rules: RuleSet) -> None:
        self.name = name
        self.awake = False
        self.rules = rules
        self.draft: Draft | None = None
        self.competing_draft: Draft | None = None
        """A draft with another head word. The next `act` hands it to a new object."""
        self.reports = _NO_REPORTS
        self.demands = _NO_DEMANDS
        self.upward_problem: Problem | None = None
        """The problem of the last upward pass, until a new draft or report makes it stale."""
        self.reported: Report | None = None
        self.last_input: tuple[Problem, Carried] | None = None
        """What the rules were last given: the problem and the governor's demands. `describe` reads it."""
        self.missing: tuple[str, ...] = ()
        self.relayed: tuple[str, ...] = ()
        """The missing roles that the level above was last told of."""
        self.demanded = _NOTHING_DEMANDED
        """The features that were last demanded of each filler."""
        self.faulty = False
        self.passed_on: _Passed | None = None
        """The last letter to the next level. An equal one is not sent again."""

    def receive(self, letter: Letter) -> bool:
        if type(letter) is Report:
            if self.reports is _NO_REPORTS:
                self.reports = _NO_REPORTS.copy()
            self.reports[letter.sender] = letter
            self.upward_problem = None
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
        """Replace the draft. One with another head word is set aside for a competitor."""
        self.upward_problem = None
        if old.lexis.label != new.lexis.label:
            self.competing_draft = new
            return
        self.draft, self.competing_draft = new, None
        if old.governor != new.governor or old.listeners != new.listeners:
            self.reported = None

    def withdraw(self) -> None:
        """Drop the draft and all that followed from it, because the unit is gone."""
        self.draft = self.competing_draft = self.reported = self.upward_problem = None

    def successor(self, post: Post) -> Self:
        """Make the competitor: an object with the competing draft, and with this one's letters from its neighbours."""
        successor = type(self)(self.name, self.rules)
        successor.draft, successor.reports, successor.demands = self.competing_draft, self.reports, self.demands
        successor.missing, successor.passed_on = self.missing, self.passed_on
        successor.relayed, successor.demanded = self.relayed, self.demanded
        self.recover(post)
        return successor

    def refuse(self, post: Post, draft: Draft, refusal: Refusal, rising: Problem | None = None) -> None:
        """Tell the caller that the rules refuse this phrase. `rising` is the problem of the upward pass, if that
        failed.
        """
        if rising is not None:
            self.last_input = rising, NO_FEATURES
        filler = None if refusal.dependent is None else draft.fillers[refusal.dependent]
        fault = Fault(self.level, self.name, refusal.cause, filler=filler, rising=rising is not None, rule=refusal.rule)
        post(CALLER, "", fault)
        self.faulty = True

    def recover(self, post: Post) -> None:
        """Take back the fault that was reported, if there is one."""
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
        rules = cited(self.rules.applied(*self.last_input)) if self.last_input else ()
        return Description(draft.lexis.label, draft.fillers, rules, features)
