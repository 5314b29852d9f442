"""Cuts a text into sentences and words. Punctuation is no word: it is what stands between two."""

import re
import unicodedata
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from popel.language.morphology.figures import GROUPED_BY_APOSTROPHES, NO_CENTS
from popel.language.variants import plain_spelling
from popel.listener.data import LISTS

_SYMBOL = r"[^\s\w.,;:!?…()\[\]\"'`´„“”‚‘’«»‹›/–—−-]"
_AFTER_A_HYPHEN = "|".join(LISTS["after-a-suspended-hyphen"])
_WORD = re.compile(
    rf"(?:(?<![\w.,-])[-−])?{GROUPED_BY_APOSTROPHES}|"
    r"(?<![\w.,-])[-−](?=\d)\d+(?:[.,]\d+)*|\d{1,3}(?: \d{3})+(?!\w)|\d+(?:[.,:]\d+)+(?:-?[^\W\d]\w*(?:-\w+)*)?"
    r"|°[CF]|(?:[^\W\d]\.){2,}|(?:km|m|Mbit)/[hs]\b"
    r"|\w+(?:[-'’@&]\w+|\.[a-zäöü]{2,}\b|[²³])*"  # A word or an address,
    rf"(?:-(?=,? (?:{_AFTER_A_HYPHEN})\b|, ))?"  # with the hyphen of Ein- und Ausgang.
    rf"|{_SYMBOL}"
)
_PIECE = re.compile(rf"\w+|{_SYMBOL}")
_QUOTES = re.compile(r"``|''|[\"„“”«»‚‘‹›]")
_NO_CENTS = re.compile(rf"^{NO_CENTS}(?=[\s.,;:!?)]|$)")
"""The end of a whole price, as in Fr. 20.–, which is no punctuation."""
_SENTENCE_END = re.compile(r"[.!?…]")


class InputToken(NamedTuple):
    """One word of a text, with its offset and the punctuation around it."""

    text: str
    offset: int
    before: str = ""
    """The marks before it, without spaces. All quotation marks are written as one."""
    after: str = ""
    opens_quote: bool = False
    closes_quote: bool = False
    is_opaque: bool = False
    """It is to be taken as a text, whatever it says."""
    is_no_verb: bool = False
    following: str = ""
    """The next word, if no mark stands between."""
    gap: str = ""
    """All between it and the next word, as it is written."""

    @property
    def end(self) -> int:
        return self.offset + len(self.text)


class Dots(NamedTuple):
    """What the tokeniser knows of German: the words that show a point to be no full stop."""

    abbreviations: Container[str]
    before_an_ordinal: Container[str]
    after_an_ordinal: Container[str]


class Hints(NamedTuple):
    """What the caller knows about stretches of a text, each given by its start and end offset."""

    opaque: Sequence[tuple[int, int]] = ()
    """Each of these counts as one word, whatever it says."""
    no_verbs: Sequence[tuple[int, int]] = ()
    """These words are known to be no verbs."""


NO_HINTS = Hints()


def without_decoration(text: str) -> str:
    """Returns the text with spaces in place of emojis and of Markdown's stars, so that offsets stay."""
    is_kept = (
        char == "°" or not (char in "*\u200d\ufe0f" or unicodedata.category(char) in ("So", "Sk")) for char in text
    )
    return "".join(char if kept else " " for char, kept in zip(text, is_kept, strict=True))


def words_of(text: str, dots: Dots, hints: Hints = NO_HINTS) -> list[InputToken]:
    """Cuts a text into its words."""
    places = list(_places(text, dots, hints.opaque))
    edges = [0, *(edge for place in places for edge in place), len(text)]
    gaps = [_QUOTES.sub('"', text[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    words = []
    for index, (start, end) in enumerate(places):
        if text[end - 1].isdecimal():
            gaps[index + 1] = _NO_CENTS.sub("", gaps[index + 1])
        before, after = gaps[index], gaps[index + 1]
        opens = before.endswith('"') or (not index and '"' in before)
        closes = '"' in after.split(" ")[0] and (" " in after or index + 1 == len(places))
        hinted = (start, end) in hints.opaque, (start, end) in hints.no_verbs
        following = "" if after.strip() or index + 1 == len(places) else text[slice(*places[index + 1])]
        words.append(
            InputToken(
                text[start:end],
                start,
                _marks(before),
                _marks(after),
                opens,
                closes,
                *hinted,
                following,
                text[end : edges[2 * index + 3]],
            )
        )
    return words


def _marks(gap: str) -> str:
    return "".join(gap.split()).replace("...", "…").replace("--", "–").replace("—", "–")


def _places(text: str, dots: Dots, opaque: Sequence[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    position, previous = 0, ""
    for start, end in (*opaque, (len(text), len(text))):
        while match := _WORD.search(text, position, start):
            position = match.end()
            if _owns_its_point(match[0], previous, text[position : position + 40], dots):
                position += 1
            previous = match[0].lower()
            yield match.start(), position
        if end > start:
            position = end
            yield start, end


def _owns_its_point(word: str, previous: str, rest: str, dots: Dots) -> bool:
    """Tells whether a point after the word is part of it, as in an abbreviation or an ordinal."""
    if not rest.startswith(".") or rest.startswith(".."):
        return False
    if not word.isdecimal():
        return f"{word}." in dots.abbreviations
    following = re.match(r"\. ?(\w+)", rest)
    if len(word) > 3 or following is None:
        return len(word) <= 2 and previous in dots.before_an_ordinal
    return previous in dots.before_an_ordinal or following[1] in dots.after_an_ordinal or following[1].islower()


def sentences_of(words: list[InputToken]) -> list[list[InputToken]]:
    """Groups words into sentences.

    A mark inside a quotation or a bracket ends no sentence, unless the quotation is the whole sentence.
    """
    sentences: list[list[InputToken]] = [[]]
    for index, word in enumerate(words):
        sentences[-1].append(word)
        following = words[index + 1 : index + 2]
        is_inner = "," in word.after or ")" in word.after or (word.closes_quote and not sentences[-1][0].opens_quote)
        is_quoted = _in_short_quotation(words, index)
        if following and _SENTENCE_END.search(word.after) and not (is_inner or is_quoted):
            sentences.append([])
    return sentences


def _in_short_quotation(words: list[InputToken], index: int) -> bool:
    opened = [word for word in words[max(index - 3, 1) : index + 1] if word.opens_quote or word.closes_quote]
    return bool(opened) and not opened[-1].closes_quote


def closing_mark(sentence: Sequence[InputToken]) -> str:
    """Returns the mark that ends the sentence, or an empty text."""
    return next((mark for mark in "?!…:." if mark in sentence[-1].after), "")


def pieces(text: str) -> list[str]:
    """Returns the `raw_pieces` in one standard spelling. A sentence and its reading must agree in these."""
    return [plain_spelling(piece) for piece in raw_pieces(text)]


def raw_pieces(text: str) -> list[str]:
    """Returns the runs of letters or digits and the symbols of a text, without its punctuation."""
    return _PIECE.findall(text)


def places_of_pieces(text: str) -> list[tuple[int, int]]:
    """Returns the start and end offset of each of the `raw_pieces`."""
    return [match.span() for match in _PIECE.finditer(text)]


def may_begin(words: Sequence[InputToken], index: int) -> bool:
    """Tells whether a sentence may begin with this word, so that its capital says nothing about its class."""
    return not index or words[index].opens_quote or any(mark in words[index].before for mark in ":(!?")
