"""Everything that one level knows of another.

A message states the sender's present view and replaces the sender's previous one of its type. Objects therefore reach
the same state in whatever order messages from different senders arrive.
"""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

from popel.features.ruleset import Solution, Summary
from popel.features.structure import Features
from popel.message.outline import Segment
from popel.message.vocabulary import Value
from popel.morphology.adjectives import Adjective
from popel.morphology.names import Name
from popel.morphology.nouns import Noun
from popel.morphology.verbs import Verb

CONCEPTUAL, SEMANTIC, DEPENDENCY, LINEARISATION, CALLER = range(5)
LEVEL_NAMES = ("conceptual", "semantic", "dependency", "linearisation", "caller")
UTTERANCE = "utterance"
"""The name of the one linearisation object."""
NO_OBJECT = ""
"""The filler of a link that has no object of its own: a modal, or a role that is still vacant."""


class Mention(NamedTuple):
    """What the dialogue memory keeps of a thing, if it gets said."""

    ref: str | None
    concept: str
    word: str | None
    name: str | None
    properties: tuple[str, ...]


class Lexis(NamedTuple):
    """The words of a unit. They travel beside its features, so that no rule result depends on them."""

    label: str
    head: Noun | Verb | Adjective | None
    weak_head: Verb | None
    name: Name | None
    values: dict[str, Value]
    units: tuple[str, ...]
    mention: Mention | None = None

    @property
    def guessed(self) -> bool:
        """Whether the forms or the gender of its word come from a rule of thumb."""
        return getattr(self.head or self.name, "guessed", False)


class Cast(NamedTuple):
    """Conceptual, to a filler: be said as a noun, or not at all because the governor's word contains you."""

    sender: str
    as_noun: bool
    folded: bool


class Withdraw(NamedTuple):
    """The unit is gone."""

    name: str


class Plan(NamedTuple):
    """An object's result, for its counterpart on the next level."""

    features: Features
    lexis: Lexis
    governor: str | None
    fillers: tuple[str, ...]
    links: tuple[Features, ...]
    listeners: tuple[str, ...] = ()
    sources: int = 0
    """How many of the first fillers give the unit its nature: the parts of a coordination, or an antecedent."""
    rule: str = ""


class Report(NamedTuple):
    """Features that rise from a dependent to its governor."""

    sender: str
    summary: Summary


class Demand(NamedTuple):
    """Features that descend from a governor to its dependent."""

    sender: str
    features: Features


class Missing(NamedTuple):
    """The roles that a unit still needs. It climbs from the dependency level to the caller."""

    name: str
    roles: tuple[str, ...]


class Placement(NamedTuple):
    """A locally complete phrase, for the linearisation."""

    name: str
    solution: Solution
    lexis: Lexis
    governor: str | None
    fillers: tuple[str, ...]


class Fault(NamedTuple):
    """To the caller: this object cannot go on. A `cause` of None takes that back."""

    level: int
    name: str
    cause: str | None
    code: str = "unsayable"
    filler: str | None = None
    rising: bool = True


class Word(NamedTuple):
    """A word as it is said, with its leading space."""

    text: str
    units: tuple[str, ...]
    phrase: str
    key: str
    """Its name among the words of its phrase."""
    group: str | None
    """The noun phrase at whose start a spoken repair of this word begins."""
    is_head: bool


Pins = dict[str, tuple[str, ...]]
"""For some phrases, the order in which their items were already said."""


class Flush(NamedTuple):
    """The objects are at rest: say what can be said."""

    root: str | None
    final: bool
    pins: Pins


class Wording(NamedTuple):
    """To the caller: the words that can be said now, and the phrases behind them."""

    words: list[Word]
    phrases: dict[str, Placement]
    opening: str = ""
    """The first word as it is written inside a sentence."""
    blocked_by: Placement | None = None
    """The phrase whose next word is not known yet."""

    def upward(self, name: str | None) -> Iterator[str]:
        """A phrase and its governors."""
        while name is not None and name in self.phrases:
            yield name
            name = self.phrases[name].governor

    def is_clause(self, name: str) -> bool:
        return ("cat", "clause") in self.phrases[name].solution.onward


Message = Segment | Cast | Withdraw | Plan | Report | Demand | Missing | Placement | Fault | Flush | Wording


class Post(Protocol):
    def __call__(self, level: int, name: str, message: Message, /) -> None:
        """Send a message. The first one to an address brings its object to life."""


class ActiveObject:
    """A state machine without I/O. It takes in messages, then acts on all of them at once."""

    __slots__ = ("level", "name", "scheduled")

    def __init__(self, level: int, name: str) -> None:
        self.level = level
        self.name = name
        self.scheduled = False

    def receive(self, message: Message) -> bool:
        """Take a message in. True if the object may now have something to do."""
        raise NotImplementedError

    def act(self, post: Post) -> "ActiveObject | None":
        """Send what follows from the messages so far, or return the competitor that takes this object's place."""
        raise NotImplementedError

    @property
    def withdrawn(self) -> bool:
        return False

    def describe(self) -> "Description":
        raise NotImplementedError


class Description(NamedTuple):
    """An object's state, for traces."""

    label: str
    links: tuple[str, ...]
    rules: tuple[str, ...]
    features: Features
    guessed: bool = False
