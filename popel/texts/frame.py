"""The author's text, cut into words, marks and markup. It is always there, whether or not anything can be read."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from popel.language.morphology.figures import GROUPED_BY_APOSTROPHES
from popel.language.morphology.person_nouns import INCLUSIVE_SIGN
from popel.listener.tokens import Dots, sentences_of, without_decoration, words_of
from popel.texts.markup import VERBATIM_KINDS, Stretch

WORD, MARK, MARKUP = "word", "mark", "markup"
Edits = dict[int, str]
"""New texts for some cells of a frame, by their numbers."""

_MARKUP = re.compile(
    r"</?[A-Za-z][^<>]*>|<!--.*?-->|</?\d+/?>|&#?\w+;"  # HTML, and the numbered tags of translation libraries
    r"|(?<=\])\([^()\s]*\)|(?<![^\W_])_+|_+(?![^\W_])|~~|`+|#+(?= )"  # Markdown, but for its stars
    r"|[\[\]{}]"
)
_TOKEN = re.compile(
    rf"(?P<word>(?:https?://|www\.)[^\s<>\"]*[\w/]|{GROUPED_BY_APOSTROPHES}"
    r"|\d+(?:[.,:]\d+)+(?!\w)|(?<!/)\d/\d\d?(?![\w/])|\w+(?:[-'’@]\w+|\.[a-z]{2,}\b)*)|\S"
)
_INCLUSIVE = re.compile(rf"(?<=[a-zäöüß]{{2}})({INCLUSIVE_SIGN})(in(?:nen)?)\b")
"""The ending of Nutzer:innen and Kolleg*in, whose sign is neither a mark nor markup."""
_BREAK = re.compile(r"\n|\\n|</?(?:br|p|li|div|h\d|td|tr|ul|ol)\b", re.IGNORECASE)
_LABEL = re.compile(r"\W*\[[^\]]*\]\s+")
"""As in [INFO] Die Lampe ist an."""
_JOINING_MARKS = "-:.,/'’"
QUOTES = "\"„“”«»‚‘’‹›'"


class FrameToken(NamedTuple):
    """A word, a mark or a piece of markup. No token reaches over the edge of a slot."""

    text: str
    start: int
    kind: str
    stretch: Stretch

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def cell_of(token: int) -> int:
    """The cell that holds a token's text. The cell before it holds the space in front of it."""
    return 2 * token + 1


def without_markup(text: str) -> str:
    """The text with spaces in the place of tags, Markdown's signs and emoji, so that all offsets stay."""
    return without_decoration(_MARKUP.sub(lambda match: " " * len(match[0]), text))


def with_inner_capitals(text: str) -> str:
    """The text with NutzerInnen for Nutzer:innen, which the listener would take for two words. All offsets stay."""
    return _INCLUSIVE.sub(lambda end: end[2].capitalize().ljust(len(end[0])), text)


class Frame:
    """One version of a template with its examples in the slots. A token is named by its number."""

    def __init__(self, stretches: Sequence[Stretch], dots: Dots) -> None:
        self.text = "".join(stretch.text for stretch in stretches)
        self.plain = without_markup(with_inner_capitals(self.text))
        """What the listener gets."""
        self._joined_up = _INCLUSIVE.sub(lambda end: end[2].rjust(len(end[0]), "x"), self.text)
        self._visible = without_markup(self._joined_up)
        """What is cut into tokens. A letter stands for the sign in Nutzer:innen, so that this is one word."""
        starts = list(accumulate((len(stretch.text) for stretch in stretches), initial=0))
        self._starts = dict(zip(stretches, starts, strict=False))
        self.tokens: list[FrameToken] = []
        self.slots: dict[Stretch, range] = {}
        """The tokens of each slot."""
        for stretch, start in self._starts.items():
            first = len(self.tokens)
            self.tokens += self._tokens_of(stretch, start)
            self.slots |= {stretch: range(first, len(self.tokens))} if stretch.slot else {}
        edges = [0, *(edge for token in self.tokens for edge in (token.start, token.end)), len(self.text)]
        self.cells = [self.text[start:end] for start, end in pairwise(edges)]
        """Spaces and tokens in turn. Joined, they are the text."""
        self.sentences = self._sentences(dots)
        self._sentence_starts = [sentence.start for sentence in self.sentences]

    def _tokens_of(self, stretch: Stretch, start: int) -> Iterator[FrameToken]:
        end = start + len(stretch.text)
        if stretch.slot:
            plain = self._visible[start:end]
            if not stretch.has_example or stretch.kind in VERBATIM_KINDS or plain != self._joined_up[start:end]:
                is_inside_markup = not plain.strip() and any(map(str.isalnum, stretch.text))
                yield FrameToken(stretch.text, start, MARKUP if is_inside_markup else WORD, stretch)
                return
        position = start
        for match in (*_TOKEN.finditer(self._visible, start, end), None):
            hidden = self.text[position : match.start() if match else end]
            if hidden.strip():
                yield FrameToken(hidden.strip(), position + len(hidden) - len(hidden.lstrip()), MARKUP, stretch)
            if match:
                yield FrameToken(
                    self.text[match.start() : match.end()], match.start(), WORD if match["word"] else MARK, stretch
                )
                position = match.end()

    def _sentences(self, dots: Dots) -> list[range]:
        """A sentence ends at a full stop, a line break or a block of HTML. Together they hold all tokens."""
        heard = words_of(self.plain, dots)
        offsets = {sentence[0].offset for sentence in sentences_of(heard)[1:]} if heard else set()
        starts, last = [0], None
        for number, token in enumerate(self.tokens):
            if token.kind != WORD:
                continue
            between = "" if last is None else self.text[self.tokens[last].end : token.start]
            is_inside_a_slot = last is not None and token.stretch.slot and token.stretch == self.tokens[last].stretch
            begins_one = token.start in offsets or _BREAK.search(between) or _LABEL.fullmatch(self.text, 0, token.start)
            if last is not None and begins_one and not is_inside_a_slot:
                # What clings to the front of the word, such as a quotation mark, belongs to the new sentence.
                spaced = (one for one in range(number, last, -1) if self.cells[cell_of(one) - 1])
                starts.append(next((one for one in spaced if self._may_part(one)), number))
            last = number
        return [range(start, end) for start, end in pairwise([*starts, len(self.tokens)])]

    def _may_part(self, token: int) -> bool:
        """No sentence begins in the middle of a slot."""
        return not self.tokens[token].stretch.slot or self.tokens[token].stretch != self.tokens[token - 1].stretch

    def sentence_of(self, token: int) -> range:
        return self.sentences[bisect_right(self._sentence_starts, token) - 1]

    def before(self, token: int | None) -> int | None:
        """The word or mark before this token in its sentence. Markup is passed over."""
        if token is None:
            return None
        return self._first_seen(range(token - 1, self.sentence_of(token).start - 1, -1))

    def after(self, token: int | None) -> int | None:
        """The word or mark after this token in its sentence. Markup is passed over."""
        return None if token is None else self._first_seen(range(token + 1, self.sentence_of(token).stop))

    def _first_seen(self, tokens: range) -> int | None:
        return next((token for token in tokens if self.tokens[token].kind != MARKUP), None)

    def word(self, token: int | None) -> str:
        """A token's text, or an empty text for no token."""
        return "" if token is None else self.tokens[token].text

    def is_word(self, token: int | None) -> bool:
        return token is not None and self.tokens[token].kind == WORD

    def may_open(self, token: int) -> bool:
        """Whether a capital here may be that of a sentence, and so says nothing about the word."""
        previous = self.before(token)
        return previous is None or (not self.is_word(previous) and self.word(previous) not in ",;/&+")

    def opens_with_a_capital(self, token: int) -> bool:
        """Whether any word that comes to stand here needs a capital."""
        previous = self.before(token)
        while previous is not None and self.word(previous) in QUOTES + "(-–•":
            previous = self.before(previous)
        is_first = previous is None or self.word(previous) in ".!?:"
        return is_first and not self.word(token)[0].islower()

    def whole_word(self, tokens: range) -> range:
        """These tokens with all that is written together with them: 5-Minuten-Timer, 14:30, Küchensensor."""
        start, stop = tokens.start, tokens.stop
        while step := self._joined(start, -1):
            start -= step
        while step := self._joined(stop - 1, 1):
            stop += step
        return range(start, stop)

    def is_part_of_a_word(self, token: int) -> bool:
        """Whether other tokens are written together with this one."""
        return len(self.whole_word(range(token, token + 1))) > 1

    def _joined(self, token: int, direction: int) -> int:
        """How many tokens away the next part of the same word is, or 0."""
        for step in (1, 2):
            other = token + step * direction
            if not 0 <= other < len(self.tokens) or self.cells[cell_of(other) - direction]:
                return 0
            if self.is_word(other):
                # A comma or a slash parts two words, and joins two figures.
                is_parted = step == 2 and self.word(other - direction) in ",/"
                return 0 if is_parted and not self.word(other)[0].isdecimal() else step
            if self.word(other) not in _JOINING_MARKS:
                return 0
        return 0

    def span(self, tokens: range) -> tuple[int, int]:
        """Where these tokens begin and end in the text."""
        return self.tokens[tokens[0]].start, self.tokens[tokens[-1]].end

    def offset(self, token: int) -> int:
        """Where a token stands in the template as the author wrote it."""
        own = self.tokens[token]
        return own.stretch.offset + own.start - self._starts[own.stretch]

    def place(self, token: int) -> str:
        return f"character {self.offset(token) + 1}"

    def edited(self, tokens: range, edits: Edits) -> str:
        """The text of these tokens after the edits, with the spaces around it."""
        return "".join([edits.get(cell, self.cells[cell]) for cell in range(2 * tokens.start, 2 * tokens.stop + 1)])

    def replacing(self, tokens: range, text: str) -> Edits:
        """The edits that put one text in the place of these tokens."""
        first = cell_of(tokens.start)
        return {cell: text if cell == first else "" for cell in range(first, 2 * tokens.stop)}

    def dropping(self, token: int) -> Edits:
        """The edits that take a token away, with one of the spaces beside it."""
        cell = cell_of(token)
        return {cell: "", cell + 1 if self.cells[cell + 1] == " " else cell - 1: ""}
