"""Goes through a text from left to right, and gives out what is spoken for each stretch as soon as that is certain."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from popel.normaliser.buffer import Incomplete, TextBuffer
from popel.normaliser.readers import OF_AMOUNTS, OF_THE_AUTHORS_WORDS, READERS
from popel.normaliser.resources import SpokenResources
from popel.normaliser.rules import SpokenPattern
from popel.normaliser.spelling import runs_of, sign, without_figures
from popel.normaliser.spot import Spot

_LONGEST_WINDOW = 12
"""In words. An IBAN has up to nine groups."""
_REMEMBERED, _SEEN_BY_A_PATTERN = 400, 60
"""In characters of what has been spoken."""
_NEEDS_NO_SPACE = tuple(".,;:!?)“")


class SpokenPiece(NamedTuple):
    """The words for one stretch of the text, with the space before them."""

    text: str
    start: int
    end: int
    """Where the stretch ends in the whole text."""


class Scanner:
    """For one text. The pieces are the same however the text is cut into chunks."""

    def __init__(self, resources: SpokenResources) -> None:
        self._resources, self._buffer = resources, TextBuffer()
        self._spoken = ""
        """The end of what has gone out."""
        self._space = ""
        """What stands between that and the next piece."""
        self._has_dropped = False
        """Something silent has come since the last piece, whose spaces must not add up."""
        self._was_changed = False
        """The last piece is not what was written, so the next may need a space that the text lacks: 5kg."""

    def feed(self, chunk: str) -> list[SpokenPiece]:
        """The pieces that no further text can change."""
        self._buffer.add(chunk)
        pieces: list[SpokenPiece] = []
        with suppress(Incomplete):
            while (word := self._buffer.word_from(self._buffer.position)) is not None:
                self._skip_to(word.start())
                pieces += self._piece_of(*self._spoken_at(word))
        return pieces

    def flush(self) -> list[SpokenPiece]:
        """All that is left, now that the text is over."""
        buffer = self._buffer
        buffer.is_complete = True
        pieces = self.feed("")
        last_space, end = buffer.text[buffer.position :], buffer.offset + len(buffer.text)
        return pieces + (
            [SpokenPiece(last_space, end - len(last_space), end)] if last_space and not self._has_dropped else []
        )

    def _skip_to(self, start: int) -> None:
        space = self._buffer.text[self._buffer.position : start]
        if not self._has_dropped:
            self._space += space
        elif "\n" in space and self._spoken:
            self._space = self._space.strip(" ") if "\n" in self._space else space
        elif self._spoken and not self._space:
            self._space = space
        self._buffer.position = start

    def _piece_of(self, text: str, end: int) -> Iterator[SpokenPiece]:
        """Moves on to `end`. There is no piece for a silent stretch."""
        buffer = self._buffer
        start, buffer.position = buffer.position, end
        if not text:
            self._has_dropped = True
            return
        is_changed, space = text != buffer.text[start:end], self._space
        if self._has_dropped and text.startswith(_NEEDS_NO_SPACE) and "\n" not in space:
            space = ""
        elif not space and (is_changed or self._was_changed) and self._spoken[-1:].isalnum() and text[0].isalnum():
            space = " "
        if is_changed and buffer.text[start].isdecimal() and self._is_first_of_a_sentence(space):
            text = text[0].upper() + text[1:]
        self._spoken = (self._spoken + space + text)[-_REMEMBERED:]
        self._space, self._has_dropped, self._was_changed = "", False, is_changed
        yield SpokenPiece(space + text, buffer.offset + start, buffer.offset + end)

    def _is_first_of_a_sentence(self, space: str) -> bool:
        return not self._spoken or "\n" in space or (bool(space) and self._spoken.endswith((".", "!", "?")))

    def _spoken_at(self, word: re.Match[str]) -> tuple[str, int]:
        """The words for the stretch that begins with this word, or rest of a word, and where that stretch ends."""
        buffer, resources = self._buffer, self._resources
        is_whole = word.start() == 0 or buffer.text[word.start() - 1].isspace()
        if is_whole and resources.is_ordinary(word[0]):
            return word[0], word.end()
        end, spoken = self._end_of_the_window(word), self._spoken + self._space
        for pattern in resources.rules.patterns:
            match = pattern.written.match(buffer.text, word.start(), end)
            if not (match and match[0]) or (pattern.left and not pattern.left.search(spoken[-_SEEN_BY_A_PATTERN:])):
                continue
            if (text := self._applied(pattern, match, spoken)) is not None:
                return text, match.end()
        rest = runs_of(word[0])[0]
        spot = Spot(resources, buffer, spoken, word.start() + len(rest))
        words = rest if rest.isalpha() else resources.numbers.orthography.respelt(sign(spot, rest))
        return without_figures(spot, words), word.start() + len(rest)

    def _end_of_the_window(self, word: re.Match[str]) -> int:
        """A pattern sees the line up to and with the next ordinary word. One in capitals may be a part of a code."""
        end = word.end()
        if not any(map(str.isalnum, word[0])) and word.start() and not self._buffer.text[word.start() - 1].isspace():
            return end  # Closing marks need nothing that follows.
        for following in islice(self._buffer.words_of_the_line(end), _LONGEST_WINDOW):
            end = following.end()
            if self._resources.is_ordinary(following[0]) and not following[0].isupper():
                break
        return end

    def _applied(self, pattern: SpokenPattern, match: re.Match[str], spoken: str) -> str | None:
        """None if a reader declines. Each reader sees what the parts before it have said."""
        text, numbers = "", self._resources.numbers
        for part in pattern.parts:
            if isinstance(part, str):
                text += numbers.orthography.respelt(part)
                continue
            spot = Spot(self._resources, self._buffer, spoken + text, match.end())
            groups = (match[group] or "" for group in part.groups)
            try:
                read = READERS[part.reader]
                words = read(spot, *(map(numbers.signs.standard, groups) if part.reader in OF_AMOUNTS else groups))
            except (ValueError, KeyError):
                return None  # A user's pattern has given a reader what it cannot take.
            if words is None:
                return None
            words = words if part.reader in OF_THE_AUTHORS_WORDS else numbers.orthography.respelt(words)
            text += words[:1].upper() + words[1:] if part.has_a_capital else words
        return without_figures(Spot(self._resources, self._buffer, spoken, match.end()), " ".join(text.split()))
