"""How to refer to a thing that the dialogue already knows."""

from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple, Protocol

import attrs

MOST_PROPERTIES = 8


@attrs.frozen
class Referent:
    """A thing that was mentioned, as the listener knows it."""

    ref: str | None
    concept: str
    word: str | None
    name: str | None
    gender: str
    number: str
    properties: tuple[str, ...] = ()


class Recall(Protocol):
    """The dialogue memory, which does not change during an utterance."""

    def known(self, ref: str) -> Referent | None: ...
    def salient(self, referent: Referent) -> bool: ...
    def namesakes(self, referent: Referent) -> Iterable[Referent]: ...


class Reference(NamedTuple):
    as_pronoun: bool
    properties: tuple[str, ...]
    """To add to those that the message gives."""


def refer(referent: Referent, memory: Recall, given: list[str], says_more: bool) -> Reference:
    """A pronoun if nothing is lost or confused by it; else the fewest properties that exclude things of its noun."""
    if not says_more and set(given) <= set(referent.properties) and memory.salient(referent):
        return Reference(True, ())
    spare = [name for name in referent.properties if name not in given]
    rivals = [set(other.properties) for other in memory.namesakes(referent) if set(given) <= set(other.properties)]
    rivals = [rival for rival in rivals if not set(spare) <= rival]
    choices = (choice for count in range(len(spare) + 1) for choice in combinations(spare, count))
    return Reference(False, next(choice for choice in choices if not any(set(choice) <= rival for rival in rivals)))
