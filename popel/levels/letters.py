"""Everything that one level knows of another.

A letter states the sender's present view and replaces the sender's previous one of its type. Objects therefore reach
the same state in whatever order letters from different senders arrive.
"""

from collections.abc import Iterator, Sequence
from typing import Protocol

from popel.base.records import record
from popel.base.textfiles import FileLine
from popel.language.morphology.adjectives import Adjective
from popel.language.morphology.names import Name
from popel.language.morphology.nouns import Noun
from popel.language.morphology.verbs import Verb
from popel.notation.outline import Segment
from popel.notation.vocabulary import Value
from popel.rules.features import Carried
from popel.rules.solutions import Solution
from popel.rules.syntax import Rule
from popel.runtime.objects import ActiveObject

LEVELS = CONCEPTUAL, SEMANTIC, DEPENDENCY, LINEARISATION = "conceptual", "semantic", "dependency", "linearisation"
UTTERANCE = "utterance"
"""The name of the one linearisation object."""
IMPERATIVE = "imperative"
NO_OBJECT = ""
"""The filler of a link that has no object of its own: a modal, or a role that is still vacant."""


@record
class Mention:
    """What the dialogue memory keeps of a thing, if it gets said."""

    ref: str | None
    concept: str
    word: str | None
    name: str | None
    properties: tuple[str, ...]
    contained: tuple[str, ...]
    """The fillers that its word and its properties stand for."""
    said_as: str
    """`pronoun` or `known` if the memory has chosen how to refer to it; else `new` or `fixed`."""


@record
class Lexis:
    """The words of a unit. They travel beside its features, so that no rule result depends on them."""

    label: str
    units: tuple[str, ...]
    values: dict[str, Value]
    head: Noun | Verb | Adjective | None = None
    weak_head: Verb | None = None
    name: Name | None = None
    mention: Mention | None = None

    @property
    def guessed(self) -> bool:
        """Whether the forms or the gender of its word come from a rule of thumb."""
        return getattr(self.head or self.name, "guessed", False)


@record
class Cast:
    """Conceptual, to a filler: be said as a noun, or not at all because the governor's word contains you."""

    sender: str
    as_noun: bool
    folded: bool


@record
class Withdraw:
    """The unit is gone."""

    name: str


@record
class Draft:
    """An object's result, for its counterpart on the next level."""

    features: Carried
    lexis: Lexis
    governor: str | None
    fillers: tuple[str, ...]
    links: tuple[Carried, ...]
    """How each filler hangs on it."""
    listeners: tuple[str, ...] = ()
    sources: int = 0
    """How many of the first fillers give the unit its nature: the parts of a coordination, or an antecedent."""


@record
class Report:
    """Features that rise from a dependent to its governor."""

    sender: str
    upward: Carried
    sideways: Carried
    """For the pronouns that refer to it."""


@record
class Demand:
    """Features that descend from a governor to its dependent."""

    sender: str
    features: Carried


@record
class Missing:
    """The roles that a unit still needs. It climbs from the dependency level to the caller."""

    name: str
    roles: tuple[str, ...]


@record
class Placement:
    """A locally complete phrase, for the linearisation."""

    name: str
    solution: Solution
    lexis: Lexis
    governor: str | None
    fillers: tuple[str, ...]

    def feature(self, path: str) -> str:
        """One of those that the grammar passes onward."""
        return self.solution.onward.at(path)


@record
class Fault:
    """To the caller: this object cannot go on. A `cause` of None takes that back."""

    level: str
    name: str
    cause: str | None
    code: str = "unsayable"
    filler: str | None = None
    rising: bool = True


@record
class Word:
    """A word as it is said, with its leading space."""

    text: str
    units: tuple[str, ...]
    phrase: str
    key: str
    """Its name among the words of its phrase."""
    group: str | None = None
    """The noun phrase at whose start a spoken repair of this word begins."""
    is_head: bool = False
    verb: str = ""
    """`finite`, `imperative`, or `other` for the other verbs and a particle."""
    is_conjunction: bool = False


class HasText(Protocol):
    @property
    def text(self) -> str: ...


def common_start(old: Sequence[HasText], new: Sequence[HasText]) -> int:
    differences = (index for index, (one, other) in enumerate(zip(old, new, strict=False)) if one.text != other.text)
    return next(differences, min(len(old), len(new)))


Pins = dict[str, tuple[str, ...]]
"""For some phrases, the order in which their items were already said."""


@record
class Flush:
    """The objects are at rest: say what can be said."""

    root: str | None
    final: bool
    pins: Pins
    pending: tuple[str, ...] = ()
    """The units whose words must wait."""


@record
class Wording:
    """To the caller: the words that can be said now, and the phrases behind them."""

    words: list[Word]
    phrases: dict[str, Placement]
    opening: str = ""
    """The first word as it is written inside a sentence."""
    blocked_by: Placement | None = None
    """The phrase whose next word is not known yet."""

    @property
    def text(self) -> str:
        return "".join([word.text for word in self.words])

    def upward(self, name: str | None) -> Iterator[str]:
        """A phrase and its governors."""
        while name is not None and name in self.phrases:
            yield name
            name = self.phrases[name].governor

    def role(self, name: str) -> str:
        """What a phrase is to its governor."""
        governor = self.phrases.get(self.phrases[name].governor or "") if name in self.phrases else None
        if governor is None or name not in governor.fillers:
            return ""
        return governor.solution.demands[governor.fillers.index(name)].at("role")

    def is_clause(self, name: str) -> bool:
        return self.phrases[name].feature("cat") == "clause"


Letter = Segment | Cast | Withdraw | Draft | Report | Demand | Missing | Placement | Fault | Flush | Wording


@record
class Citation:
    """A rule that applied."""

    name: str
    line: FileLine | None = None


@record
class Description:
    """An object's state, for traces."""

    label: str
    links: tuple[str, ...]
    rules: tuple[Citation, ...]
    features: dict[str, str]
    guessed: bool = False


def cited(rules: list[Rule] | tuple[Rule, ...]) -> tuple[Citation, ...]:
    return tuple({rule.line: Citation(rule.name, rule.line) for rule in rules}.values())


class LevelObject(ActiveObject):
    """An object of one of the four levels."""

    __slots__ = ()

    def describe(self) -> Description:
        raise NotImplementedError
