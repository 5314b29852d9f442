"""A plain text on its way to the voice, and the way back from the words that were played to what was written."""

from bisect import bisect_right

import attrs

from popel.api.generator import Generator, levels_of
from popel.api.normalising import checked_text
from popel.dialogue.events import Fragment
from popel.normaliser.readers import spoken_resources
from popel.normaliser.scanner import Scanner, SpokenPiece
from popel.speech.phraser import Phraser


@attrs.frozen
class SaidText:
    """What became of a text that was given to `Speaker.say_text`."""

    spoken: str
    """The words that were heard, as the voice said them."""
    interrupted: bool
    heard: str
    """The beginning of the original text that was heard. *3,50 €* counts once all of *drei Euro fünfzig* does."""


class Recital:
    """Takes a text in chunks, and gives fragments in whole phrases."""

    def __init__(self, generator: Generator | None) -> None:
        self._scanner, self._phraser = Scanner(spoken_resources(levels_of(generator))), Phraser()
        self._written: list[str] = []
        self._spoken: list[str] = []
        self._piece_ends = [(0, 0)]
        """For each spoken piece: how many fragments must be heard for it to count, and its end in the written text."""
        self._given = 0

    def feed(self, chunk: str) -> list[Fragment]:
        """The fragments of the phrases that this chunk completes."""
        self._written.append(chunk)
        self._take(self._scanner.feed(chunk))
        return self._up_to(self._phraser.ready)

    def flush(self) -> list[Fragment]:
        """The rest, now that the text is over."""
        self._take(self._scanner.flush())
        return self._up_to(len(self._phraser.fragments))

    def whole(self) -> SaidText:
        """The result if all was played."""
        return SaidText("".join(self._spoken), False, "".join(self._written))

    def cut_off(self, understood: int) -> SaidText:
        """The result if the listener has got only so many fragments."""
        _, end = self._piece_ends[bisect_right(self._piece_ends, understood, key=lambda end: end[0]) - 1]
        spoken = "".join(fragment.text for fragment in self._phraser.fragments[:understood])
        return SaidText(spoken, True, "".join(self._written)[:end])

    def _take(self, pieces: list[SpokenPiece]) -> None:
        for piece in pieces:
            self._spoken.append(piece.text)
            needed = self._phraser.add(piece.text)
            # A hyphen that was a fragment may have become a part of its word.
            while self._piece_ends[-1][0] > needed:
                self._piece_ends.pop()
            self._piece_ends.append((needed, piece.end))

    def _up_to(self, end: int) -> list[Fragment]:
        start, self._given = self._given, max(self._given, end)
        return self._phraser.fragments[start:end]


def text_fragments(text: str, generator: Generator | None = None) -> list[Fragment]:
    """Normalise a plain text, and return its words as fragments for `ssml` or a synthesiser."""
    recital = Recital(generator)
    return recital.feed(checked_text(text)) + recital.flush()
