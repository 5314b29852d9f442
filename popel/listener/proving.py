"""Proves a reading: the generator says its message, and the words must be those of the sentence."""

from collections.abc import Container, Sequence

from popel.base.errors import MessageError
from popel.base.records import record
from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.levels.letters import IMPERATIVE, Wording
from popel.listener.data import affix
from popel.listener.effort import PER_SAID_WORD, Effort
from popel.listener.tokens import InputToken, pieces, raw_pieces
from popel.listener.weights import WEIGHTS
from popel.notation.units import Unit
from popel.notation.writing import as_penman


@record
class Verdict:
    """The result of one proof. The `wording` is None if the generator refuses the message."""

    wording: Wording | None
    faults: tuple[int, ...]
    """The number of the first word that differs, and of a later one that was said in its place. Empty if proved."""
    progress: int
    """Higher the more words match at the start, and less so at the end. It compares the verdicts for one sentence."""
    is_close: bool = False
    """The wording has as many words as the sentence, and only a few differ, each in its form alone."""
    changed: int = 0
    """How many words differ, if it is close."""


class Prover:
    """Compares messages with one sentence."""

    def __init__(
        self, levels: Levels, words: Sequence[InputToken], loose: bool, free: Container[str], effort: Effort
    ) -> None:
        """`free` are the words that may have a capital anywhere."""
        self._levels, self._loose, self.effort = levels, loose, effort
        self._places = [index for index, word in enumerate(words) for _ in pieces(word.text)]
        self._pieces = [piece for word in words for piece in pieces(word.text)]
        self._as_written = [piece for word in words for piece in raw_pieces(word.text)]
        self._may_differ_in_case = {
            index for index, word in enumerate(words) if not index or word.text in free or {*word.before} & {*':"('}
        }
        self._verdicts: dict[str, Verdict] = {}
        self.count = 0
        """How many messages have been said."""

    def wording(self, message: Unit) -> Wording:
        """Says a message in the order of its relations. Raises `MessageError`."""
        self.count += 1
        self.effort.spend(PER_SAID_WORD * len(self._pieces))
        return whole_wording(self._levels, message, "arrival")

    def verdict(self, message: Unit) -> Verdict:
        """Says a message and compares the words. The result is kept, as several trees may give one message."""
        if (key := as_penman(message)) not in self._verdicts:
            self._verdicts[key] = self._verdict(message)
        return self._verdicts[key]

    def _verdict(self, message: Unit) -> Verdict:
        try:
            wording = self.wording(message)
        except MessageError as error:
            return Verdict(None, (int(error.place) if error.place.isdecimal() else 0,), -1)
        said = [(piece, word.verb == IMPERATIVE) for word in wording.words for piece in pieces(word.text)]
        shorter = min(len(said), len(self._pieces))
        same = next((i for i in range(shorter) if not self._is_same(i, *said[i])), shorter)
        if same == len(said) == len(self._pieces):
            return Verdict(wording, (), 2 * same + 1)
        tail = (
            next((i for i in range(1, shorter - same + 1) if not self._is_same(-i, *said[-i])), shorter - same + 1) - 1
        )
        faults = [self._places[min(same, len(self._places) - 1)]]
        if same < len(said):
            later = range(same + 1, len(self._pieces))
            faults += [self._places[i] for i in later if self._is_same(i, *said[same])][:1]
        others = [(written, own) for written, (own, _) in zip(self._pieces, said, strict=False) if written != own]
        is_close = (
            len(said) == len(self._pieces)
            and len(others) <= WEIGHTS.close_words
            and all(_are_alike(*pair) for pair in others)
        )
        progress = 2 * same + tail - abs(len(said) - len(self._pieces))
        return Verdict(wording, tuple(faults), progress, is_close, len(others) if is_close else 0)

    def variants(self, wording: Wording) -> dict[str, list[str]]:
        """Returns, by unit, the words that the sentence spells otherwise than this proved wording."""
        found: dict[str, list[str]] = {}
        said = ((word, piece) for word in wording.words for piece in raw_pieces(word.text))
        for written, (word, piece) in zip(self._as_written, said, strict=True):
            if written.lower() != piece.lower() and word.units and not self._loose:
                own = written.lower() if word.verb or not word.is_head or piece.islower() else written
                found.setdefault(word.units[0], []).append(word.text.strip().replace(piece, own))
        return found

    def _is_same(self, index: int, said: str, is_imperative: bool) -> bool:
        written = self._pieces[index]
        if written == said:
            return True
        if self._loose or self._places[index] in self._may_differ_in_case:
            written, said = pieces(written.capitalize())[0], pieces(said.capitalize())[0]
        ending = affix("droppable")
        return written == said or (is_imperative and written.removesuffix(ending) == said.removesuffix(ending))


def _are_alike(one: str, other: str) -> bool:
    """Guesses whether two words are forms of one, by the letters that they share."""
    return len(set(one.lower()) & set(other.lower())) * WEIGHTS.close_letters >= min(len(set(one)), len(set(other)))
