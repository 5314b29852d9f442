"""The result of looking up a word: one `Analysis` for each thing that it may be."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType

from attrs import evolve

from popel.base.records import record
from popel.listener.agreement import ANY
from popel.listener.weights import WEIGHTS
from popel.notation.vocabulary import Value

GUESSED = WEIGHTS.guessed
"""From this penalty on, a word counts as unknown."""


@record
class VerbForm:
    """One form of one verb that a word may be."""

    lemma: str
    inflection: str
    """`finite`, `imperative`, `infinitive`, `zu-infinitive` or `participle`."""
    penalty: float = 0
    tense: str = ""
    mood: str = ""
    persons: frozenset[tuple[str, str]] = frozenset()
    """The pairs of person and number that the form agrees with."""


@record
class Analysis:
    """One way to take a word, or a few words that belong together.

    `category` and `traits` are what the rules in phrases.txt test, and `agreement` is a set of bits (see `agreement`).
    `concept` and `attributes` go into the message. The lower the `penalty`, the likelier the analysis.
    """

    category: str
    concept: str | None = None
    attributes: Mapping[str, Value] = MappingProxyType({})
    agreement: int = ANY
    traits: frozenset[str] = frozenset()
    penalty: float = 0
    marker: str = ""
    """The preposition or subjunction that the word is or contains."""
    role: str = ""
    """The role that the word itself stands for: wann."""
    owner: "Analysis | None" = None
    """The possessor or adjective that a determiner contains: the speaker in mein."""
    verbs: tuple[VerbForm, ...] = ()
    length: int = 1
    """How many words it covers."""


def least_penalty(found: Iterable[Analysis]) -> float:
    """Returns the penalty of the best analysis, or that of an unknown word if there is none."""
    return min((one.penalty for one in found), default=GUESSED)


def with_respelt(found: Sequence[Analysis], of_the_origin: Sequence[Analysis]) -> list[Analysis]:
    """Joins the analyses of a word with those of another spelling that it may stand for: Masse and Maße.

    The spelling that is known better wins. If both are known equally well, both count, the one that is written first.
    """
    own, other = least_penalty(found), least_penalty(of_the_origin)
    if max(own, other) <= WEIGHTS.respelling or own == other <= WEIGHTS.compound_noun:
        return [*found, *(one for one in of_the_origin if one not in found)]
    return [*of_the_origin] if other < own else [*found]


def penalised(found: Iterable[Analysis], extra: float) -> Iterable[Analysis]:
    """Returns the analyses with `extra` added to each penalty."""
    return (evolve(one, penalty=one.penalty + extra) for one in found) if extra else found
