"""The place of a match in its text, as a reader sees it."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import islice

from popel.listener.analyses import Analysis
from popel.normaliser.buffer import TextBuffer
from popel.normaliser.resources import SpokenResources

_LETTERS = re.compile(r"[\"„“«»‚‘(*_]*([^\W_][\w'’-]*)(.*)", re.DOTALL)
_SENTENCE_END = re.compile(r"(?:[.!?…][\"“”«»)]* |\n)")
_LONGEST_REST = 30
"""In words. Beyond that, the rest of a sentence does not count."""


class WordAhead:
    """A word after the spot. `letters` is empty for a mark, and `closing` has the marks that cling to its end."""

    def __init__(self, written: str) -> None:
        match = _LETTERS.fullmatch(written)
        self.written = written
        self.letters, self.closing = (match[1], match[2].strip("*_")) if match else ("", written)


class Spot:
    """`spoken` is the end of what has been said so far, and `end` is where the match ends in the buffer.

    All that looks ahead may raise `Incomplete`.
    """

    def __init__(self, resources: SpokenResources, buffer: TextBuffer, spoken: str, end: int) -> None:
        self.resources, self.numbers, self.lists = resources, resources.numbers, resources.lists
        self.spoken, self._buffer, self._end = spoken, buffer, end

    @cached_property
    def sentence_so_far(self) -> str:
        return _SENTENCE_END.split(self.spoken)[-1]

    def word_before(self, distance: int = 1) -> str:
        """The last word that was spoken in this sentence, or an earlier one, with any mark at its end."""
        words = self.sentence_so_far.split()
        return words[-distance].lstrip('"„“«»‚‘(') if len(words) >= distance else ""

    def analyses(self, word: str, *categories: str) -> list[Analysis]:
        """What a word may be, of these categories."""
        if not word.replace("-", "").isalpha():
            return []
        return [one for one in self.resources.analyses(word) if one.category in categories]

    def ending(self, table: str, cell: Mapping[str, str]) -> str:
        """The ending that one of the grammar's tables has for a case, gender and number."""
        return self.resources.paradigms.form(table, cell) or ""

    @property
    def is_before_a_mark(self) -> bool:
        """Whether a mark follows without a space. Markdown's stars are none."""
        rest = self._buffer.word_from(self._end) if self._buffer.sign_at(self._end).strip() else None
        return rest is not None and bool(rest[0].strip("*_"))

    def words_ahead(self) -> Iterator[WordAhead]:
        """Those of the same line. There are none if a mark comes first."""
        if not self.is_before_a_mark:
            words = self._buffer.words_of_the_line(self._end)
            yield from (WordAhead(word[0]) for word in islice(words, _LONGEST_REST) if word[0].strip("*_"))

    @property
    def next_word(self) -> str:
        """Its letters, or an empty text."""
        return next((word.letters for word in self.words_ahead()), "")

    def rest_of_the_sentence(self) -> str:
        """As it is written, up to a closing mark that is neither an ordinal's nor an abbreviation's."""
        end = self._end
        for word in islice(self._buffer.words_of_the_line(end), _LONGEST_REST):
            end, bare = word.end(), word[0].rstrip('"“”«»)*')
            if bare.endswith(("!", "?")) or (bare.endswith(".") and (bare == "." or self.resources.is_ordinary(bare))):
                break
        return self._buffer.text[self._end : end]

    def ends_a_sentence(self, by_any_capital: bool = False) -> bool:
        """Whether the point that the match ends with is a full stop too."""
        if self.is_before_a_mark:
            return False
        following = next(self.words_ahead(), None)
        if following is None:
            return True
        return following.letters[:1].isupper() if by_any_capital else self.resources.opens_a_sentence(following.letters)

    @property
    def follows_a_label(self) -> bool:
        """Whether a number here names the noun before it: Gleis 1, Hauptstraße 1. In pro Seite 1 Bild, it does not."""
        word, earlier = self.word_before().lower(), self.word_before(2).lower()
        is_one = word.capitalize() in self.lists["label"] or word.endswith(tuple(self.lists["label-ending"]))
        return is_one and earlier not in self.lists["before-no-label"]

    def is_before(self, signs: str) -> bool:
        """Whether one of these follows without a space."""
        return self._buffer.sign_at(self._end) in tuple(signs)

    def past(self, characters: int) -> "Spot":
        """The spot of a match that is so much longer."""
        return Spot(self.resources, self._buffer, self.spoken, self._end + characters)

    def without_its_last_word(self) -> "Spot":
        earlier = self.spoken.rstrip().removesuffix("".join(self.spoken.split()[-1:]))
        return Spot(self.resources, self._buffer, earlier, self._end)

    def without_a_range(self) -> "Spot":
        """The same spot as if the lower end of a range had not been said: in drei bis 5 km."""
        is_one = self.word_before() in self.lists["between-numbers"] and self.word_before(2).isalpha()
        if is_one and self.resources.words.values.number(self.word_before(2).lower()) is not None:
            return self.without_its_last_word().without_its_last_word()
        return self
