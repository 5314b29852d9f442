"""Cuts a filled text into the words that a stream sends. Joined, they are the text, with its spaces and markup."""

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from attrs import evolve

from popel.levels.letters import Word, Wording
from popel.templates.sites import Site
from popel.texts.frame import MARKUP, WORD, Frame
from popel.texts.islands import located

_PIECE = re.compile(r"\s*(?:\S*[^\s,]|,+)")


class PlacedWord(NamedTuple):
    """A word with its leading space, and where it ends in the filled text."""

    word: Word
    end: int

    @property
    def start(self) -> int:
        return self.end - len(self.word.text.lstrip())


class FilledText:
    """The cells of a frame after a fill."""

    def __init__(self, frame: Frame, cells: list[str]) -> None:
        self.frame, self.cells, self.text = frame, cells, "".join(cells)
        self.plain = "".join(" " * len(text) if self._is_markup(cell) else text for cell, text in enumerate(cells))
        """The same with spaces in the place of the author's markup."""
        self._starts = list(accumulate(map(len, cells), initial=0))

    def _is_markup(self, cell: int) -> bool:
        return cell % 2 == 1 and self.frame.tokens[cell // 2].kind == MARKUP

    def start_of(self, cell: int) -> int:
        return self._starts[cell]

    def cells_of(self, tokens: range) -> range:
        """Those of a sentence, with the space before it. The last sentence has the space after it too."""
        return range(2 * tokens.start, 2 * tokens.stop + (tokens.stop == len(self.frame.tokens)))

    def span(self, tokens: range) -> tuple[int, int]:
        """Where a sentence begins and ends. Spaces that its neighbour has left at its end count as its own."""
        cells = self.cells_of(tokens)
        return len(self.text[: self._starts[cells.start]].rstrip()), self._starts[cells.stop]

    def of(self, tokens: range, plain: bool = False) -> str:
        return (self.plain if plain else self.text)[slice(*self.span(tokens))]


def with_phrases(words: list[PlacedWord], filled: FilledText, tokens: range, wording: Wording) -> list[PlacedWord]:
    """Gives each word of a sentence the phrase and the units that it has in the generator's wording of the same."""
    start, stop = filled.span(tokens)
    said = [one for one in located(wording, " " * start + filled.plain[start:stop]) if one[0].units]
    found = []
    for placed in words:
        own = next((word for word, first, last in said if first < placed.end and last > placed.start), None)
        word = evolve(own, text=placed.word.text) if own else Word(placed.word.text, (), "", placed.word.key)
        found.append(PlacedWord(word, placed.end))
    return found


def words_of_a_sentence(filled: FilledText, tokens: range, unit: str, sites: Sequence[Site]) -> list[PlacedWord]:
    """All words belong to one unit, and a spoken repair begins with the site that has changed.

    They are cut by the frame alone, so a word that was sent stays one word whatever values come later.
    """
    frame, position = filled.frame, filled.span(tokens)[0]
    found: list[PlacedWord] = []
    for cell in filled.cells_of(tokens):
        token = min(cell // 2, tokens[-1])
        group = next((site.slots[0] for site in sites if token in site.tokens), None)
        key, is_a_word = f"#{frame.offset(token)}", frame.tokens[token].kind == WORD or cell % 2 == 0
        for piece in _PIECE.finditer(filled.text, position, filled.start_of(cell + 1)):
            position = piece.end()
            if (
                found
                and found[-1].word.units
                and piece[0] != ","
                and not piece[0][0].isspace()
                and _goes_on(frame, token)
            ):
                word = found.pop().word
                found.append(PlacedWord(evolve(word, text=word.text + piece[0]), position))
            else:
                word = (
                    Word(piece[0], (unit,), unit, key, group)
                    if is_a_word and piece[0] != ","
                    else Word(piece[0], (), "", key)
                )
                found.append(PlacedWord(word, position))
    return found


def _goes_on(frame: Frame, token: int) -> bool:
    """Whether a token is a later part of a word, such as the point of an ordinal."""
    is_an_inner_point = frame.word(token) == "." and frame.is_word(frame.after(token))
    return is_an_inner_point or token in frame.whole_word(range(token - 1, token))
