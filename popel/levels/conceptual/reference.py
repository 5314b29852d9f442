"""How to refer to a thing that the dialogue already knows."""

from collections.abc import Iterable
from typing import Protocol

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
    """The lemmas of its plain adjectives."""
    traits: tuple[str, ...] = ()
    """All else that was said of it: degrees, an ordinal, an owner, phrases."""


class Recall(Protocol):
    """What this level reads of the dialogue memory, which does not change during an utterance."""

    def known(self, ref: str) -> Referent | None: ...
    def salient(self, referent: Referent) -> bool: ...


def needs_only_a_pronoun(referent: Referent, memory: Recall, properties: Iterable[str], says_more: bool) -> bool:
    """Return whether a pronoun can stand for a known thing.

    The mention must tell nothing new, by its adjectives (`properties`) or otherwise (`says_more`). And the previous
    utterance must have named this thing, and no other that the pronoun would fit.
    """
    return not says_more and set(properties) <= set(referent.properties) and memory.salient(referent)
