"""The part of a growing text that is still needed, cut into words at its spaces."""

import re
from collections.abc import Iterator

LONGEST_WORD = 300
"""A longer run without a space is cut, so that no pattern can take long."""
_WORD = re.compile(rf"\S{{1,{LONGEST_WORD}}}")
_KEPT_BEHIND = 16
"""So many characters before the position stay, for the patterns that look back."""


class Incomplete(Exception):
    """What is asked for has not arrived yet."""


class TextBuffer:
    """`position` is that of the next character to be read in `text`, and `offset` that of `text` in the whole."""

    def __init__(self) -> None:
        self.text, self.position, self.offset = "", 0, 0
        self.is_complete = False

    def add(self, chunk: str) -> None:
        gone = max(self.position - _KEPT_BEHIND, 0)
        self.text, self.position, self.offset = self.text[gone:] + chunk, self.position - gone, self.offset + gone

    def sign_at(self, position: int) -> str:
        """One character, or an empty text at the end. Raises `Incomplete`."""
        if position >= len(self.text) and not self.is_complete:
            raise Incomplete
        return self.text[position : position + 1]

    def word_from(self, start: int) -> re.Match[str] | None:
        """The next word, or the rest of the one that `start` is in. None at the end. Raises `Incomplete`."""
        word = _WORD.search(self.text, start)
        may_grow = word is None or (word.end() == len(self.text) and len(word[0]) < LONGEST_WORD)
        if may_grow and not self.is_complete:
            raise Incomplete
        return word

    def words_of_the_line(self, start: int) -> Iterator[re.Match[str]]:
        """The words from here up to a line break, one by one. Raises `Incomplete` when it gets to a missing one."""
        while True:
            try:
                word = self.word_from(start)
            except Incomplete:
                if "\n" in self.text[start:]:
                    return
                raise
            if word is None or "\n" in self.text[start : word.start()]:
                return
            yield word
            start = word.end()
