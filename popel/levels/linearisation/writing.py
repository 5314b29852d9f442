"""From tokens to words as they are sent: contractions, punctuation, capitals and spaces."""

import re

from popel.language.variants import preferred
from popel.levels.letters import IMPERATIVE, Word
from popel.levels.linearisation.layout import COMMA, STOP, WordStep
from popel.levels.linearisation.reading import Token
from popel.levels.linearisation.spelling import capitalised

_PIECES = re.compile(r"\s*\S+")
_CLOSED = tuple(".!?…")
_START = WordStep("", None, None, binds=True)
_STRENGTHS = {"closing-dash": 0, COMMA: 1, "dash": 2, "colon": 3}
"""Of the marks that stand between words. Where several meet, the strongest is written."""


class Writer:
    __slots__ = ("_between", "_capital", "_previous", "_space", "opening", "words")

    def __init__(self) -> None:
        self._previous = _START
        self._between: Token | None = None
        self._capital, self._space = True, ""
        self.words: list[Word] = []
        self.opening = ""
        """The first word as it is written inside a sentence."""

    def write(self, tokens: list[Token]) -> None:
        for token in tokens:
            if token.step.mark:
                self._punctuate(token)
                continue
            if self._between is not None:
                self._separate(self._between)
            self._add(token)

    def _punctuate(self, token: Token) -> None:
        mark, waiting = token.step.mark, self._between
        if mark in _STRENGTHS:
            if not self._previous.binds and (waiting is None or _STRENGTHS[mark] >= _STRENGTHS[waiting.step.mark]):
                self._between = token
        elif mark == "start":
            self._capital = True
            self._previous = _START if self._between is None else self._previous
        elif mark == "opening":
            if waiting is not None:
                self._separate(waiting)
            self._add_mark(token, self._space)
            self.opening = self.opening or str(token.text)
            self._previous, self._space = _START, ""
        else:
            self._between = None
            if mark == STOP:
                self._close(str(token.text))
            else:
                self._add_mark(token)
                self._previous = token.step

    def _separate(self, token: Token) -> None:
        self._add_mark(token)
        self._between = None

    def _add_mark(self, token: Token, space: str = "") -> None:
        self.words.append(Word(space + str(token.text), (), token.phrase.name, token.step.key))

    def _add(self, token: Token) -> None:
        words, step, phrase = self.words, token.step, token.phrase
        text, key, space = token.text or "", step.key, self._space
        if "spelling" in phrase.lexis.values:
            text = preferred(text, str(phrase.lexis.values["spelling"]), step.verb == IMPERATIVE)
        if step.fuses and self._previous.is_preposition:
            before = words[-1].text.lstrip()
            if (fused := step.fuses.get((before.lower(), text))) is not None:
                space, self._capital = words[-1].text.removesuffix(before), before[0].isupper()
                text, key = fused, words.pop().key
        is_one_piece = " " not in text and not step.is_verbatim
        text = space + (self._begin(text, step) if self._capital else text)
        for piece in (text,) if is_one_piece else _PIECES.findall(text):
            units = phrase.lexis.units
            words.append(Word(piece, units, phrase.name, key, token.group, step.is_head, step.verb, step.binds))
        self._previous, self._space = step, " "

    def _begin(self, text: str, step: WordStep) -> str:
        first, self._capital = text.split()[0], False
        if not self.words:
            self.opening = first
        keeps_its_case = step.is_verbatim or (step.is_name and not first.islower())
        return text if keeps_its_case else capitalised(text)

    def _close(self, mark: str) -> None:
        closers = _CLOSED if self._previous.is_verbatim or mark == "." else mark
        if mark and self.words and not self.words[-1].text.endswith(closers):
            self.words.append(Word(mark, (), "", STOP))
