"""Quick looks at the end of a word, which spare most words a longer search."""

from collections.abc import Iterable


class Tails:
    """Finds how much of a word's end could belong to one of some suffixes. A *tail* is any end of such a suffix."""

    __slots__ = ("_tails",)

    def __init__(self, suffixes: Iterable[str]) -> None:
        self._tails = {suffix[start:] for suffix in suffixes for start in range(len(suffix))}

    def longest(self, word: str) -> str:
        """Return the longest tail that ends the word. No longer end of the word can be one of the suffixes."""
        start = len(word)
        while start and word[start - 1 :] in self._tails:
            start -= 1
        return word[start:]


class Endings:
    """Tells whether a word may be a compound of certain nouns."""

    __slots__ = ("_by_tail",)

    def __init__(self, nouns: Iterable[str]) -> None:
        self._by_tail: dict[str, tuple[str, ...]] = {}
        """The nouns by their last four letters, or by all their letters if they have fewer."""
        for noun in map(str.lower, nouns):
            self._by_tail[noun[-4:]] = (*self._by_tail.get(noun[-4:], ()), noun)

    def end(self, word: str) -> bool:
        """Tell whether one of the nouns may be the end of the word, but not all of it. Only a no is certain."""
        rest = word[1:].lower()
        by_tail = self._by_tail
        return rest[-3:] in by_tail or rest[-2:] in by_tail or rest.endswith(by_tail.get(rest[-4:], ()))
