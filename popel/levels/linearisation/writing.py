"""Turns tokens into words as they are sent, with contractions, punctuation, capitals and spaces."""

import re

from attrs import evolve

from popel.language.variants import preferred
from popel.levels.letters import IMPERATIVE, Word
from popel.levels.linearisation.layout import COMMA, STOP, WordStep
from popel.levels.linearisation.spelling import capitalised
from popel.levels.linearisation.traversal import Token

_PIECES = re.compile(r"\s*\S+")
_CLOSED = tuple(".!?…")
_START = WordStep("", None, None, binds=True)
_STRENGTHS = {"closing-dash": 0, COMMA: 1, "dash": 2, "colon": 3}
"""Ranks the marks that stand between words. Where several meet, only the strongest is written."""


class Writer:
    """Writes the tokens of one wording. The result is in `words` and `opening`."""

    __slots__ = ("_capital", "_pending_mark", "_previous", "_space", "_strength", "opening", "words")

    def __init__(self) -> None:
        self._previous = _START
        self._pending_mark: Word | None = None
        """A comma, dash or colon that is written only if a word follows it."""
        self._strength = 0
        self._capital, self._space = True, ""
        self.words: list[Word] = []
        self.opening = ""
        """The first word as it is written inside a sentence."""

    def write(self, tokens: list[Token]) -> None:
        """Append the words of these tokens to `words`. A token with spaces in it gives several."""
        words = self.words
        for token in tokens:
            step, phrase, group = token.step, token.phrase, token.group
            if step.mark:
                self._punctuate(step, Word(str(token.text), (), phrase.name, step.key))
                continue
            if self._pending_mark is not None:
                self._write_pending_mark(self._pending_mark)
            text, key, lexis = token.text or "", step.key, phrase.lexis
            if lexis.values and "spelling" in lexis.values:
                text = preferred(text, str(lexis.values["spelling"]), step.verb == IMPERATIVE)
            if step.fuses and self._previous.is_preposition:
                text, key = self._contracted(text, key, step.fuses)
            is_one_piece = " " not in text and not step.is_verbatim
            text = self._space + (self._begin(text, step) if self._capital else text)
            if is_one_piece:
                words.append(Word(text, lexis.units, phrase.name, key, group, step.is_head, step.verb, step.binds))
            else:
                for piece in _PIECES.findall(text):
                    words.append(Word(piece, lexis.units, phrase.name, key, group, step.is_head, step.verb, step.binds))
            self._previous, self._space = step, " "

    def _punctuate(self, step: WordStep, sign: Word) -> None:
        """Write a punctuation mark, or keep it pending if it is one that stands between words."""
        mark, waiting = step.mark, self._pending_mark
        if mark in _STRENGTHS:
            if not self._previous.binds and (waiting is None or _STRENGTHS[mark] >= self._strength):
                self._pending_mark, self._strength = sign, _STRENGTHS[mark]
        elif mark == "start":
            self._capital = True
            self._previous = _START if self._pending_mark is None else self._previous
        elif mark == "opening":
            if waiting is not None:
                self._write_pending_mark(waiting)
            self.words.append(evolve(sign, text=self._space + sign.text))
            self.opening = self.opening or sign.text
            self._previous, self._space = _START, ""
        else:
            self._pending_mark = None
            if mark == STOP:
                self._close(sign.text)
            else:
                self.words.append(sign)
                self._previous = step

    def _write_pending_mark(self, sign: Word) -> None:
        self.words.append(sign)
        self._pending_mark = None

    def _contracted(self, text: str, key: str, contractions: dict[tuple[str, str], str]) -> tuple[str, str]:
        """Return the text and key of an article after a preposition.

        If the two contract ("in dem" to "im"), the preposition is removed from `words`, and the contraction takes its
        key.
        """
        before = self.words[-1].text.lstrip()
        if (fused := contractions.get((before.lower(), text))) is None:
            return text, key
        self._space, self._capital = self.words[-1].text.removesuffix(before), before[0].isupper()
        return fused, self.words.pop().key

    def _begin(self, text: str, step: WordStep) -> str:
        """Return the first word of a sentence with its capital. Verbatim text and "iPhone" stay as they are."""
        first, self._capital = text.split()[0], False
        if not self.words:
            self.opening = first
        keeps_its_case = step.is_verbatim or (step.is_name and not first.islower())
        return text if keeps_its_case else capitalised(text)

    def _close(self, mark: str) -> None:
        """Write the mark that ends a sentence, unless its last word already ends with one that will do."""
        closers = _CLOSED if self._previous.is_verbatim or mark == "." else mark
        if mark and self.words and not self.words[-1].text.endswith(closers):
            self.words.append(Word(mark, (), "", STOP))
