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
"""Stands in a list of fillers for one that has no object of its own: a modal verb, or a role that is still vacant."""


@record
class Mention:
    """What the dialogue memory keeps of a thing, if it gets said."""

    ref: str | None
    """The caller's name for the thing, by which later utterances refer to it."""
    concept: str
    word: str | None
    name: str | None
    properties: tuple[str, ...]
    """The lemmas of its plain adjectives."""
    contained: tuple[str, ...]
    """The fillers that its word and its properties stand for."""
    said_as: str
    """`pronoun` or `known` if the memory has chosen how to refer to it; else `new` or `fixed`."""


@record
class Lexis:
    """The words of a unit. They travel beside its features, so that no rule result depends on them."""

    label: str
    """The lemma or name of the unit, or its concept if it has neither."""
    units: tuple[str, ...]
    """The units that these words express."""
    values: dict[str, Value]
    head: Noun | Verb | Adjective | None = None
    weak_head: Verb | None = None
    """The verb with its regular forms, for the uses in which the rules ask for those."""
    name: Name | None = None
    mention: Mention | None = None

    @property
    def guessed(self) -> bool:
        """Whether the forms or the gender of the word come from a rule of thumb, and not from the lexicon."""
        return getattr(self.head or self.name, "guessed", False)


@record
class Cast:
    """From a conceptual object to one of its fillers: how the governor's word needs that filler to be said."""

    sender: str
    as_noun: bool
    """The filler is an event, but must be said as a noun."""
    folded: bool
    """The governor's word already contains the filler's meaning, so the filler is not said at all."""


@record
class Withdraw:
    """Tells an object that its unit is gone."""

    name: str


@record
class Draft:
    """An object's result, for its counterpart on the next level."""

    features: Carried
    lexis: Lexis
    governor: str | None
    fillers: tuple[str, ...]
    links: tuple[Carried, ...]
    """For each filler, the features of its link to this unit, such as the role."""
    listeners: tuple[str, ...] = ()
    """The further mentions of this unit, such as pronouns. They get its `Report` too."""
    sources: int = 0
    """How many of the first fillers the unit takes its own features from.

    These are the parts of a coordination (a list joined by "and" or "or"), or the noun that a pronoun stands for.
    """


@record
class Report:
    """Features that rise from a dependent to its governor."""

    sender: str
    upward: Carried
    sideways: Carried
    """The features for the pronouns that refer to the sender."""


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
    """From a dependency object to the linearisation: a phrase whose own features are all settled."""

    name: str
    solution: Solution
    lexis: Lexis
    governor: str | None
    fillers: tuple[str, ...]

    def feature(self, path: str) -> str:
        """Return a feature that the grammar passes on to the linearisation, by a path such as `agr.number`."""
        return self.solution.onward.at(path)


@record
class Fault:
    """To the caller: this object cannot go on. A `cause` of None takes that back."""

    level: str
    name: str
    cause: str | None
    code: str = "unsayable"
    filler: str | None = None
    """The filler that is to blame, if there is one."""
    rising: bool = True
    """It arose in the upward pass, before the governor's demands counted. This decides which fault is reported."""
    rule: str = ""
    """The name, file and line of the rule that refuses, if one does."""


@record
class Word:
    """A word as it is said, with its leading space."""

    text: str
    units: tuple[str, ...]
    phrase: str
    """The name of the phrase that it belongs to."""
    key: str
    """Identifies the word among those of its phrase, whatever its form is."""
    group: str | None = None
    """The noun phrase at whose start a spoken repair of this word begins."""
    is_head: bool = False
    verb: str = ""
    """`finite`, `imperative`, or `other` for the other verbs and a particle."""
    is_conjunction: bool = False


class HasText(Protocol):
    """A word or a fragment."""

    @property
    def text(self) -> str: ...


def common_start(old: Sequence[HasText], new: Sequence[HasText]) -> int:
    """Return how many words at the start of two sequences have the same text."""
    differences = (index for index, (one, other) in enumerate(zip(old, new, strict=False)) if one.text != other.text)
    return next(differences, min(len(old), len(new)))


Pins = dict[str, tuple[str, ...]]
"""For some phrases, the order in which their items were already said, and which must therefore be kept.

An item is the key of one of the phrase's own words, or the name of a filler after a slash.
"""


@record
class Flush:
    """From the caller to the linearisation, once all objects are at rest: send the words that can be said now."""

    root: str | None
    """The phrase at the top of the tree, or None if nothing is to be said yet."""
    final: bool
    """No more content will come, so no word is held back."""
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
        """Yield the name of a phrase, then that of its governor, and so on up to the root."""
        while name is not None and name in self.phrases:
            yield name
            name = self.phrases[name].governor

    def role(self, name: str) -> str:
        """Return the role that a phrase fills in its governor, or an empty string if it has none."""
        governor = self.phrases.get(self.phrases[name].governor or "") if name in self.phrases else None
        if governor is None or name not in governor.fillers:
            return ""
        return governor.solution.demands[governor.fillers.index(name)].at("role")

    def is_clause(self, name: str) -> bool:
        return self.phrases[name].feature("cat") == "clause"


Letter = Segment | Cast | Withdraw | Draft | Report | Demand | Missing | Placement | Fault | Flush | Wording


@record
class Citation:
    """Names a rule that applied, for traces and for `popel check`."""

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
    """Return one citation for each of these rules, without repetitions."""
    return tuple({rule.line: Citation(rule.name, rule.line) for rule in rules}.values())


class LevelObject(ActiveObject):
    """An object of one of the four levels."""

    __slots__ = ()

    def describe(self) -> Description:
        """Return the object's present state. Only observers call this, so it may be slow."""
        raise NotImplementedError
