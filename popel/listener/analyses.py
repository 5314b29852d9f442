"""What a word, or a few that belong together, may be."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType

from attrs import evolve

from popel.base.records import record
from popel.listener.agreement import ANY
from popel.notation.vocabulary import Value

GUESSED = 3.0
"""From this penalty on, a word counts as unknown."""


@record
class VerbForm:
    lemma: str
    inflection: str
    """`finite`, `imperative`, `infinitive`, `zu-infinitive` or `participle`."""
    penalty: float = 0
    tense: str = ""
    mood: str = ""
    persons: frozenset[tuple[str, str]] = frozenset()
    """Each with its number."""


@record
class Analysis:
    category: str
    concept: str | None = None
    attributes: Mapping[str, Value] = MappingProxyType({})
    agreement: int = ANY
    traits: frozenset[str] = frozenset()
    penalty: float = 0
    marker: str = ""
    role: str = ""
    """The role that the word itself stands for: wann."""
    owner: "Analysis | None" = None
    verbs: tuple[VerbForm, ...] = ()
    length: int = 1
    """In words."""


def least_penalty(found: Iterable[Analysis]) -> float:
    return min((one.penalty for one in found), default=GUESSED)


def dearer(found: Iterable[Analysis], extra: float) -> Iterable[Analysis]:
    return (evolve(one, penalty=one.penalty + extra) for one in found) if extra else found
