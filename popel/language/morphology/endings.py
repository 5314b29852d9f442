"""Tells quickly whether a word may be a compound of certain nouns. Finding its true members takes far longer."""

from collections.abc import Iterable


class Endings:
    __slots__ = ("_by_tail",)

    def __init__(self, nouns: Iterable[str]) -> None:
        self._by_tail: dict[str, tuple[str, ...]] = {}
        """By their last three letters; Ei and Öl by their two."""
        for noun in map(str.lower, nouns):
            self._by_tail[noun[-3:]] = (*self._by_tail.get(noun[-3:], ()), noun)

    def end(self, word: str) -> bool:
        """Whether one of the nouns is the end of a word, but not all of it."""
        rest = word[1:].lower()
        return rest.endswith(self._by_tail.get(rest[-3:], ())) or rest[-2:] in self._by_tail
