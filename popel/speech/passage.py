"""How many words a listener has heard, worked out from the seconds of audio that another system has played."""

from array import array
from collections.abc import Iterable
from itertools import accumulate, pairwise

from popel.dialogue.events import Fragment, is_a_word

_LENGTH_OF_A_WORD = 2
"""In letters. It is added to a word's own, since short words take longer than their letters suggest."""
_USUAL_RATE = 20
"""Of those lengths in a second. It is used only while a passage's audio is still arriving."""
_SILENCE = 200
"""No sample of 16 bits within this distance from zero is taken for speech."""


class VoicedPassage:
    """Words that a voice gets in one piece, with what is known of their audio.

    Word times are used where the voice gives them. Between them, the audio is shared out by the lengths of the words.
    """

    def __init__(self, fragments: Iterable[Fragment] = ()) -> None:
        self.fragments = list(fragments)
        self.duration = 0.0
        """The seconds of audio that the voice has delivered so far."""
        self.is_synthesised = False
        """Whether that is all of the audio."""
        self._starts = [(0, 0.0)]
        """Numbers of letters, each with the second at which the word after them begins."""
        self._timed_letters = 0
        self._speech_end = 0.0
        """The second at which the silence after the last word begins."""

    def note_audio(self, samples: bytes, seconds: float) -> None:
        """Take the next piece of the passage's audio, in samples of 16 bits, and its length."""
        values = array("h", samples)
        if last := next((end for end in range(len(values), 0, -1) if abs(values[end - 1]) > _SILENCE), None):
            self._speech_end = self.duration + seconds * last / len(values)
        self.duration += seconds

    def note_time(self, text: str, start: float) -> None:
        """Take the voice's report that the next words of the passage begin at this second of its audio."""
        if start > self._starts[-1][1]:
            self._starts.append((self._timed_letters, start))
        self._timed_letters += letters_in(text)

    def heard_in(self, letters: int) -> int:
        """Return how many fragments lie within so many letters. Voices cut a text into words in their own ways."""
        return sum(end <= letters for end in accumulate(letters_in(fragment.text) for fragment in self.fragments))

    def heard_after(self, seconds: float) -> int:
        """Return how many fragments were heard in so many seconds. A word counts once half of it is played."""
        for count, (fragment, (start, end)) in enumerate(zip(self.fragments, pairwise(self._times()), strict=True)):
            if is_a_word(fragment) and seconds <= (start + end) / 2:
                return count
        return len(self.fragments)

    def _times(self) -> list[float]:
        """Return the second at which each fragment begins, and then that at which the last one ends."""
        places = [0, *accumulate(map(_length, self.fragments))]
        known = {self.heard_in(letters): start for letters, start in self._starts if letters}
        known = {0: 0.0} | {index: start for index, start in known.items() if 0 < index < len(self.fragments)}
        last = max(known)
        rest = 0 if self.is_synthesised else (places[-1] - places[last]) / _USUAL_RATE
        known[len(self.fragments)] = max(self._speech_end or self.duration, known[last] + rest)
        times = [0.0]
        for (first, start), (following, end) in pairwise(known.items()):
            pace = (end - start) / (places[following] - places[first] or 1)
            times += [start + (place - places[first]) * pace for place in places[first + 1 : following + 1]]
        return times


def heard_in_all(passages: Iterable[VoicedPassage], counts: Iterable[int]) -> int:
    """Add up how many fragments were heard of each passage, as far as the first one that was not heard to its end."""
    total = 0
    for passage, count in zip(passages, counts, strict=True):
        total += count
        if count < len(passage.fragments):
            break
    return total


def letters_in(text: str) -> int:
    """Return the number of letters and digits in a text."""
    return sum(map(str.isalnum, text))


def _length(fragment: Fragment) -> int:
    return letters_in(fragment.text) + _LENGTH_OF_A_WORD if is_a_word(fragment) else 0
