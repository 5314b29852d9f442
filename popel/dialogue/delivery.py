"""Turns each new wording into fragments, and into revocations or spoken repairs where it differs from the old one."""

from collections.abc import Sequence
from itertools import takewhile

from popel.base.errors import MessageError
from popel.base.records import record
from popel.dialogue.events import Event, Fragment, Revoke
from popel.levels.letters import Word, Wording


class Revising:
    """`revise`, and `append`, whose caller never passes on a wording that would revoke."""

    def __init__(self) -> None:
        self.words: list[Word] = []

    def agreement(self, words: list[Word]) -> int:
        """How many of the standing words a wording keeps."""
        return _common_start(self.words, words)

    def deliver(self, wording: Wording) -> list[Event]:
        before, self.words = self.words, wording.words
        return _difference(before, self.words)

    def hear(self, count: int) -> None:
        raise MessageError("protocol", "'heard' belongs to the delivery 'speak'")

    def hesitate(self) -> list[Event]:
        return []

    def stop(self) -> list[Event]:
        """Leave standing only what the listener got."""
        return []

    @property
    def spoken(self) -> str | None:
        return None


@record
class _Repair:
    """Where its *äh* stands, and the state before it."""

    place: int
    words: list[Word]
    places: list[int]
    cut_off: list[Fragment]


class Speaking(Revising):
    """`speak`: what was heard stays, and is corrected aloud. No step reads what was heard, which only grows."""

    def __init__(self, hesitation: str) -> None:
        super().__init__()
        self._hesitation = hesitation
        self._sent: list[Fragment] = []
        self._places: list[int] = []
        """Where each standing word was last sent."""
        self._heard: int | None = None
        self._last_repair: _Repair | None = None

    def deliver(self, wording: Wording) -> list[Event]:
        heard = len(self._sent) if self._heard is None else self._heard
        unheard = self._sent[heard:]
        self._undo_unheard_repair(heard)
        start = self._go_back(wording, heard)
        self.words, self._places = wording.words, self._places[:start]
        for index, word in enumerate(self.words[start:], start):
            self._places.append(len(self._sent))
            self._sent.append(Fragment(f" {wording.opening}" if index == 0 and self._sent else word.text, word.units))
        return _difference(unheard, self._sent[heard:], heard)

    def _undo_unheard_repair(self, heard: int) -> None:
        """It is made again if it is still needed."""
        repair, self._last_repair = self._last_repair, None
        if repair is not None and heard <= repair.place:
            self.words, self._places, self._sent[repair.place :] = repair.words, repair.places, repair.cut_off

    def _go_back(self, wording: Wording, heard: int) -> int:
        """Take back what no longer holds, silently or with *äh*. Returns the first word that must be sent."""
        start = self.agreement(wording.words)
        if start == len(self.words):
            return start
        if self._places[start] >= heard:
            del self._sent[self._places[start] :]
            return start
        self._last_repair = _Repair(heard, self.words, self._places, self._sent[heard:])
        del self._sent[heard:]
        self.hesitate()
        return _restart(self.words, wording, start)

    def hear(self, count: int) -> None:
        lowest = self._heard or 0
        if not lowest <= count <= len(self._sent):
            raise MessageError("protocol", f"'fragments' must be from {lowest} to {len(self._sent)}, the number sent")
        self._heard = count

    def hesitate(self) -> list[Event]:
        if self._sent and self._sent[-1].text.strip() == self._hesitation:
            return []
        self._sent.append(Fragment(" " * bool(self._sent) + self._hesitation))
        return [self._sent[-1]]

    def stop(self) -> list[Event]:
        if self._heard is None:
            return []
        self.words = [word for word, place in zip(self.words, self._places, strict=True) if place < self._heard]
        before, self._sent = self._sent, self._sent[: self._heard]
        return _difference(before, self._sent)

    @property
    def spoken(self) -> str:
        return "".join([fragment.text for fragment in self._sent])


def _common_start(old: Sequence[Word | Fragment], new: Sequence[Word | Fragment]) -> int:
    differences = (index for index, (one, other) in enumerate(zip(old, new, strict=False)) if one.text != other.text)
    return next(differences, min(len(old), len(new)))


def _difference(old: Sequence[Word | Fragment], new: Sequence[Word | Fragment], before: int = 0) -> list[Event]:
    """The events that turn what stands into what should, behind so many fragments that stay."""
    keep = _common_start(old, new)
    events: list[Event] = [Revoke(before + keep)] if keep < len(old) else []
    return events + [Fragment(word.text, word.units) for word in new[keep:]]


def _restart(old: list[Word], wording: Wording, changed: int) -> int:
    """Where a spoken repair begins: at the start of the changed phrase; of its clause, if nothing takes its place."""
    new = wording.words
    start = min(_start_of_group(old, changed), _start_of_group(new, changed))
    if changed < len(new) and old[changed].phrase in wording.phrases:
        # A phrase that was left already and gains a part is said again: der Zug fährt, äh, der Zug nach Ulm fährt.
        still_open = set(wording.upward(old[changed].phrase))
        grown = set(takewhile(lambda name: not wording.is_clause(name), wording.upward(new[changed].phrase)))
        grown -= still_open
        start = next((index for index, word in enumerate(new[:start]) if word.phrase in grown), start)
    # A mark cannot be heard, so it replaces nothing and begins nothing.
    if not any(word.units for word in new[start:]):
        start = max(min(start, len(new)) - 1, 0)
        while start and new[start - 1].units:
            start -= 1
    while 0 < start < len(new) and not new[start].units:
        start = _start_of_group(new, start - 1)
    return start


def _start_of_group(words: list[Word], index: int) -> int:
    group = words[index].group if index < len(words) else None
    if group is None:
        return index
    return next(position for position, word in enumerate(words) if word.group == group)
