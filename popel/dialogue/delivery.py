"""Turns each new wording into fragments, and into revocations or spoken repairs where it differs from the old one."""

from itertools import takewhile

from popel.dialogue.events import Event, Fragment, Revoke
from popel.errors import MessageError
from popel.runtime.messages import Word, Wording


class Revising:
    """`revise`, and `append`, whose caller never passes on a wording that would revoke."""

    def __init__(self) -> None:
        self.words: list[Word] = []

    def agreement(self, words: list[Word]) -> int:
        """How many of the standing words a wording keeps."""
        count = 0
        for old, new in zip(self.words, words, strict=False):
            if old.text != new.text:
                break
            count += 1
        return count

    def deliver(self, wording: Wording) -> list[Event]:
        keep = self.agreement(wording.words)
        events: list[Event] = [Revoke(keep)] if keep < len(self.words) else []
        self.words = wording.words
        return events + [Fragment(word.text, word.units) for word in wording.words[keep:]]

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


class Speaking(Revising):
    """`speak`: what was heard stays, and is corrected aloud."""

    def __init__(self, hesitation: str) -> None:
        super().__init__()
        self._hesitation = hesitation
        self._sent: list[str] = []
        self._places: list[int] = []
        """Where each standing word was last sent."""
        self._heard: int | None = None

    def deliver(self, wording: Wording) -> list[Event]:
        old, new = self.words, wording.words
        start = self.agreement(new)
        events: list[Event] = []
        if start < len(old):
            heard = len(self._sent) if self._heard is None else self._heard
            if self._places[start] >= heard:
                events += self._revoke(self._places[start])
            else:
                events += self._revoke(heard) + self.hesitate()
                start = _restart(old, wording, start)
        del self._places[start:]
        for index, word in enumerate(new[start:], start):
            text = f" {wording.opening}" if index == 0 and self._sent else word.text
            self._places.append(len(self._sent))
            self._sent.append(text)
            events.append(Fragment(text, word.units))
        self.words = new
        return events

    def _revoke(self, keep: int) -> list[Event]:
        if keep == len(self._sent):
            return []
        del self._sent[keep:]
        return [Revoke(keep)]

    def hear(self, count: int) -> None:
        lowest = self._heard or 0
        if not lowest <= count <= len(self._sent):
            raise MessageError("protocol", f"'fragments' must be from {lowest} to {len(self._sent)}, the number sent")
        self._heard = count

    def hesitate(self) -> list[Event]:
        if self._sent and self._sent[-1].strip() == self._hesitation:
            return []
        self._sent.append(" " * bool(self._sent) + self._hesitation)
        return [Fragment(self._sent[-1])]

    def stop(self) -> list[Event]:
        if self._heard is None:
            return []
        self.words = [word for word, place in zip(self.words, self._places, strict=True) if place < self._heard]
        return self._revoke(self._heard)

    @property
    def spoken(self) -> str:
        return "".join(self._sent)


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
