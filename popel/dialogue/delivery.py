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
    """The delivery `revise`, which takes words back with a `Revoke`.

    It serves `append` too: there the session refuses any wording that would revoke.
    """

    def __init__(self) -> None:
        self.attempt = NOTHING_YET
        self.words: list[Word] = []
        """The words of the attempt that are in force. That is all of them, unless `stop` has cut some off."""

    def deliver(self, attempt: Attempt) -> list[Event]:
        """Make this attempt the present one, and return the events that lead from the old words to its words."""
        before, self.attempt, self.words = self.words, attempt, attempt.wording.words
        return _difference(before, self.words)

    def namings(self) -> list[Naming]:
        """Return the things that the listener has heard named, for the memory. Call it after `stop`."""
        return _namings(self.attempt, len(self.words))

    def hear(self, count: int, is_cut_off: bool = False) -> None:
        """Note that the listener has heard `count` fragments. Only speech knows that, so this raises `MessageError`."""
        raise MessageError("protocol", "'heard' belongs to the delivery 'speak'")

    def hesitate(self) -> list[Event]:
        """Return the events that fill a pause. Only speech has any."""
        return []

    def stop(self) -> list[Event]:
        """Drop the words that the listener has not got, after an interruption, and return the events for that."""
        return []

    @property
    def spoken(self) -> str | None:
        """All that was said aloud, repairs included; None for text."""
        return None


@record
class _BeforeRepair:
    """The things that the listener had heard named before the last repair."""

    namings: list[Naming]
    changed: int
    """The index of the first word that the repair changed."""


@record
class _Repair:
    """A spoken repair, with the state to go back to if the listener turns out not to have heard it."""

    place: int
    """The index of its *äh* among the fragments that were sent."""
    attempt: Attempt
    places: list[int]
    before_repair: _BeforeRepair
    cut_off: list[Fragment]
    """The fragments that it revoked, because they had not been heard."""


_NO_REPAIR_YET = _BeforeRepair([], 0)
_MOST_UNHEARD_REPAIRS = 16


class Speaking(Revising):
    """The delivery `speak`. A word that was heard cannot be taken back, so it is corrected aloud after an *äh*.

    Words that were sent but not heard are revoked silently. The fragments that were heard only grow, so no step goes
    through all of them.
    """

    def __init__(self, hesitation: str, question: Question | None) -> None:
        super().__init__()
        self._hesitation, self._question = hesitation, question
        self._sent: list[Fragment] = []
        self._places: list[int] = []
        """For each of `words`, its latest index in `_sent`."""
        self._heard: int | None = None
        """How many fragments the listener has heard. Until the caller reports that, all that were sent count."""
        self._repairs: deque[_Repair] = deque(maxlen=_MOST_UNHEARD_REPAIRS)
        """The latest repairs, which may turn out not to have been heard."""
        self._before_repair = _NO_REPAIR_YET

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
        """Go back to the state before the repairs that were not heard. `deliver` makes one anew if it is needed."""
        while self._repairs and heard <= self._repairs[-1].place:
            repair = self._repairs.pop()
            self.attempt, self.words = repair.attempt, repair.attempt.wording.words
            self._places, self._before_repair = repair.places, repair.before_repair
            self._sent[repair.place :] = repair.cut_off

    def _go_back(self, attempt: Attempt, heard: int) -> int:
        """Take back what no longer holds, silently or with *äh*. Return the index of the first word to send."""
        changed = common_start(self.words, attempt.wording.words)
        if changed == len(self.words):
            return changed
        if self._places[changed] >= heard:
            del self._sent[self._places[changed] :]
            return changed
        self._repairs.append(_Repair(heard, self.attempt, self._places, self._before_repair, self._sent[heard:]))
        count = bisect_left(self._places, heard)
        self._before_repair = _BeforeRepair(self._namings_up_to(count), changed)
        del self._sent[heard:]
        self.hesitate()
        return restart(self.attempt.wording, self.words[:count], attempt.wording, changed)

    def namings(self) -> list[Naming]:
        return self._namings_up_to(len(self.words))

    def _namings_up_to(self, count: int) -> list[Naming]:
        """Return the things that the listener knows after the first `count` words.

        A thing that was heard before a repair stays known, until the listener hears what replaces it.
        """
        now, wording, changed = _namings(self.attempt, count), self.attempt.wording, self._before_repair.changed
        rest = wording.words[count:]
        is_understood = any(word.is_head for word in wording.words[changed:count]) or not any(w.units for w in rest)
        still_meant = {_identity(phrase) for phrase in wording.phrases.values()}
        earlier = (
            naming
            for naming in self._before_repair.namings
            if not is_understood or _identity(naming.phrase) in still_meant
        )
        return list({_identity(naming.phrase): naming for naming in (*earlier, *now)}.values())

    def hear(self, count: int, is_cut_off: bool = False) -> None:
        """Note that the listener has heard `count` fragments, or raise `MessageError` if that cannot be.

        The count never falls, except by one if the voice `is_cut_off` in a word that was reported when it began.
        """
        lowest = self._heard or 0
        if is_cut_off and lowest:
            lowest -= 1
        if not lowest <= count <= len(self._sent):
            raise MessageError("protocol", f"'fragments' must be from {lowest} to {len(self._sent)}, the number sent")
        self._heard = count

    def hesitate(self) -> list[Event]:
        """Send an *äh*, unless the last fragment is one."""
        if self._sent and self._sent[-1].text.strip() == self._hesitation:
            return []
        self._sent.append(Fragment(f" {self._hesitation}" if self._sent else self._hesitation))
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
    """Return the things whose head word is among the first `count` words of an attempt."""
    words, phrases = attempt.wording.words, attempt.wording.phrases
    heard = {unit for word in words[:count] for unit in word.units}
    heard -= {unit for word in words[count:] for unit in word.units}
    heads = (phrases[name] for name in dict.fromkeys(word.phrase for word in words[:count] if word.is_head))
    return [Naming(phrase, attempt.shown, heard) for phrase in heads if phrase.lexis.mention]


def _identity(phrase: Placement) -> tuple[str | None, ...] | None:
    """Return a key that stays equal for as long as a phrase names the same thing by the same word."""
    mention = phrase.lexis.mention
    return None if mention is None else (phrase.name, mention.ref, mention.word, mention.name)


def _difference(old: Sequence[Word | Fragment], new: Sequence[Word | Fragment], before: int = 0) -> list[Event]:
    """Return the events that turn `old` into `new`. Both stand behind `before` fragments that do not change."""
    keep = common_start(old, new)
    events: list[Event] = [Revoke(before + keep)] if keep < len(old) else []
    return events + [word if type(word) is Fragment else Fragment(word.text, word.units) for word in new[keep:]]
