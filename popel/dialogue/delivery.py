"""Turns each new wording into fragments, and into revocations or spoken repairs where it differs from the old one."""

from bisect import bisect_left
from collections import deque
from collections.abc import Sequence

from popel.base.errors import MessageError
from popel.base.records import record
from popel.dialogue.attempts import NOTHING_YET, Attempt
from popel.dialogue.events import Event, Fragment, Revoke
from popel.dialogue.memory import Naming
from popel.dialogue.prosody import ANSWER, REPAIR, answering_word, boundaries, corrected_word, phrasing
from popel.dialogue.questions import Question
from popel.dialogue.repairs import restart
from popel.levels.letters import Placement, Word, common_start


class Revising:
    """`revise`, and `append`, whose caller never passes on a wording that would revoke."""

    def __init__(self) -> None:
        self.attempt = NOTHING_YET
        self.words: list[Word] = []
        """Those of the attempt that stand: all, until it is stopped."""

    def deliver(self, attempt: Attempt) -> list[Event]:
        before, self.attempt, self.words = self.words, attempt, attempt.wording.words
        return _difference(before, self.words)

    def namings(self) -> list[Naming]:
        """What the listener has got, after `stop`."""
        return _namings(self.attempt, len(self.words))

    def hear(self, count: int, is_cut_off: bool = False) -> None:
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
class _Overtaken:
    """What was heard before the last repair."""

    namings: list[Naming]
    changed: int
    """The first word that the repair changed."""


@record
class _Repair:
    """Where its *äh* stands, and the state before it."""

    place: int
    attempt: Attempt
    places: list[int]
    overtaken: _Overtaken
    cut_off: list[Fragment]


_NONE_OVERTAKEN = _Overtaken([], 0)
_MOST_UNHEARD_REPAIRS = 16


class Speaking(Revising):
    """`speak`: what was heard stays, and is corrected aloud. No step reads what was heard, which only grows."""

    def __init__(self, hesitation: str, question: Question | None) -> None:
        super().__init__()
        self._hesitation, self._question = hesitation, question
        self._sent: list[Fragment] = []
        self._places: list[int] = []
        """Where each standing word was last sent."""
        self._heard: int | None = None
        self._repairs: deque[_Repair] = deque(maxlen=_MOST_UNHEARD_REPAIRS)
        """Those that may turn out not to have been heard."""
        self._overtaken = _NONE_OVERTAKEN

    def deliver(self, attempt: Attempt) -> list[Event]:
        heard, wording = len(self._sent) if self._heard is None else self._heard, attempt.wording
        unheard = self._sent[heard:]
        self._undo_unheard_repairs(heard)
        old, start = self.words[: bisect_left(self._places, heard)], self._go_back(attempt, heard)
        self.attempt, self.words, self._places = attempt, wording.words, self._places[:start]
        breaks = list(boundaries(wording))
        stresses = {answering_word(wording, self._question): ANSWER}
        if start < min(len(old), len(self.words)):
            breaks[start] = phrasing().lists["restart"][0]
            stresses[corrected_word(old, self.words, start)] = REPAIR
        for index, word in enumerate(self.words[start:], start):
            self._places.append(len(self._sent))
            text = f" {wording.opening}" if index == 0 and self._sent else word.text
            self._sent.append(Fragment(text, word.units, breaks[index], stresses.get(index, "")))
        return _difference(unheard, self._sent[heard:], heard)

    def _undo_unheard_repairs(self, heard: int) -> None:
        """One is made again if it is still needed."""
        while self._repairs and heard <= self._repairs[-1].place:
            repair = self._repairs.pop()
            self.attempt, self.words = repair.attempt, repair.attempt.wording.words
            self._places, self._overtaken, self._sent[repair.place :] = repair.places, repair.overtaken, repair.cut_off

    def _go_back(self, attempt: Attempt, heard: int) -> int:
        """Take back what no longer holds, silently or with *äh*. Returns the first word that must be sent."""
        changed = common_start(self.words, attempt.wording.words)
        if changed == len(self.words):
            return changed
        if self._places[changed] >= heard:
            del self._sent[self._places[changed] :]
            return changed
        self._repairs.append(_Repair(heard, self.attempt, self._places, self._overtaken, self._sent[heard:]))
        count = bisect_left(self._places, heard)
        self._overtaken = _Overtaken(self._namings_up_to(count), changed)
        del self._sent[heard:]
        self.hesitate()
        return restart(self.attempt.wording, self.words[:count], attempt.wording, changed)

    def namings(self) -> list[Naming]:
        return self._namings_up_to(len(self.words))

    def _namings_up_to(self, count: int) -> list[Naming]:
        """A thing that was heard before a repair stays known, until the listener hears what replaces it."""
        now, wording, changed = _namings(self.attempt, count), self.attempt.wording, self._overtaken.changed
        rest = wording.words[count:]
        is_understood = any(word.is_head for word in wording.words[changed:count]) or not any(w.units for w in rest)
        still_meant = {_thing(phrase) for phrase in wording.phrases.values()}
        earlier = (
            naming for naming in self._overtaken.namings if not is_understood or _thing(naming.phrase) in still_meant
        )
        return list({_thing(naming.phrase): naming for naming in (*earlier, *now)}.values())

    def hear(self, count: int, is_cut_off: bool = False) -> None:
        """A word that had begun may not have been understood, if the voice `is_cut_off` in it."""
        lowest = max(0, (self._heard or 0) - is_cut_off)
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
        before = self._sent[self._heard :]
        self._undo_unheard_repairs(self._heard)
        self.words = self.words[: bisect_left(self._places, self._heard)]
        del self._sent[self._heard :]
        return _difference(before, [], self._heard)

    @property
    def spoken(self) -> str:
        return "".join([fragment.text for fragment in self._sent])


def _namings(attempt: Attempt, count: int) -> list[Naming]:
    """Of the first so many words."""
    words, phrases = attempt.wording.words, attempt.wording.phrases
    heard = {unit for word in words[:count] for unit in word.units}
    heard -= {unit for word in words[count:] for unit in word.units}
    heads = (phrases[name] for name in dict.fromkeys(word.phrase for word in words[:count] if word.is_head))
    return [Naming(phrase, attempt.shown, heard) for phrase in heads if phrase.lexis.mention]


def _thing(phrase: Placement) -> object:
    mention = phrase.lexis.mention
    return mention and (phrase.name, mention.ref, mention.word, mention.name)


def _difference(old: Sequence[Word | Fragment], new: Sequence[Word | Fragment], before: int = 0) -> list[Event]:
    """The events that turn what stands into what should, behind so many fragments that stay."""
    keep = common_start(old, new)
    events: list[Event] = [Revoke(before + keep)] if keep < len(old) else []
    return events + [word if type(word) is Fragment else Fragment(word.text, word.units) for word in new[keep:]]
