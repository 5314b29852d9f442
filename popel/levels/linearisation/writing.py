"""From tokens to words as they are sent: contractions, commas, the first capital, spaces and the closing mark."""

import re

from popel.levels.letters import Word
from popel.levels.linearisation.layout import WordStep
from popel.levels.linearisation.reading import Token
from popel.levels.linearisation.spelling import capitalised

_PIECES = re.compile(r"\s*\S+")
_CLOSED = tuple(".!?…")
_START = WordStep("", None, None, binds=True)


class Writer:
    __slots__ = ("_contractions", "_previous", "opening", "words")

    def __init__(self, contractions: dict[tuple[str, str], str]) -> None:
        self._contractions = contractions
        self._previous = _START
        self.words: list[Word] = []
        self.opening = ""
        """The first word as it is written inside a sentence."""

    def write(self, tokens: list[Token]) -> None:
        """Of several commas in a row one is written, and none at the start or the end."""
        comma: Token | None = None
        for token in tokens:
            if token.step.is_comma:
                comma = None if self._previous.binds else token
                continue
            if comma is not None:
                self.words.append(Word(",", (), comma.phrase.name, comma.step.key))
                comma = None
            self._add(token)

    def _add(self, token: Token) -> None:
        words, step, phrase = self.words, token.step, token.phrase
        text, key = token.text or "", step.key
        if step.fuses and self._previous.is_preposition:
            fused = self._contractions.get((words[-1].text.lstrip().lower(), text))
            if fused is not None:
                text, key = fused, words.pop().key
        is_one_piece = " " not in text and not step.is_verbatim
        text = " " + text if words else self._open(text, step)
        for piece in (text,) if is_one_piece else _PIECES.findall(text):
            units = phrase.lexis.units
            words.append(Word(piece, units, phrase.name, key, token.group, step.is_head, step.verb, step.binds))
        self._previous = step

    def _open(self, text: str, step: WordStep) -> str:
        self.opening = text.split()[0]
        keeps_its_case = step.is_verbatim or (step.is_name and not self.opening.islower())
        return text if keeps_its_case else capitalised(text)

    def close(self, mark: str) -> None:
        closers = _CLOSED if self._previous.is_verbatim or mark == "." else mark
        if self.words and not self.words[-1].text.endswith(closers):
            self.words.append(Word(mark, (), "", "stop"))
