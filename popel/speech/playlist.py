"""The fragments of an utterance with their sounds, and how far they have been played."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from popel.base.errors import PopelError
from popel.dialogue.events import Event, Fragment, Revoke
from popel.speech.devices import SAMPLE_BYTES, Audio
from popel.speech.phraser import phrases_of

_BLOCK_SECONDS, _LONGEST_PHRASE = 0.02, 16


class _Sound(NamedTuple):
    """The audio of one fragment."""

    samples: bytes
    rate: int
    lead: int
    """How many of its first bytes are the pause before the word."""
    phrase: int
    """The index of the first fragment that was synthesised together with it."""


class AudioBlock(NamedTuple):
    """A short piece of sound for the output. Between two blocks the speaker can stop."""

    samples: bytes
    rate: int


class Playlist:
    """Fragments come in from the dialogue, get their sound phrase by phrase, and go out in short blocks."""

    def __init__(self) -> None:
        self.fragments: list[Fragment] = []
        self._sounds: list[_Sound] = []
        self._index = self._offset = 0
        """The fragment that is being played, and how much of it has gone to the output."""

    def take(self, events: Iterable[Event]) -> None:
        """Append and revoke fragments as these events say. Other events are ignored."""
        for event in events:
            if type(event) is Fragment:
                self.fragments.append(event)
            elif type(event) is Revoke:
                self._revoke(event.keep)

    def _revoke(self, keep: int) -> None:
        del self.fragments[keep:]
        if keep < len(self._sounds):
            # A phrase that has not begun sounds better made anew than cut.
            first = self._sounds[keep].phrase
            keep = first if first >= self.begun else keep
            del self._sounds[keep:]
        if self._index >= keep:
            self._index, self._offset = keep, 0

    @property
    def begun(self) -> int:
        """How many fragments can no longer be taken back."""
        is_in_a_word = self._offset > 0 and self._offset > self._sounds[self._index].lead
        return self._index + 1 if is_in_a_word else self._index

    @property
    def understood(self) -> int:
        """How many a listener has got if the sound ends now: a word counts once half of it is played."""
        sound = self._sounds[self._index] if self._offset else None
        is_half_played = sound is not None and 2 * self._offset >= len(sound.samples) + sound.lead
        return self._index + 1 if is_half_played else self._index

    @property
    def is_played(self) -> bool:
        return self._index == len(self.fragments)

    @property
    def waiting(self) -> int:
        """How many fragments are still to be played."""
        return len(self.fragments) - self._index

    def next_phrase(self) -> tuple[int, list[Fragment]]:
        """Return the index of the first fragment without a sound, and the fragments from there to the next boundary."""
        first = len(self._sounds)
        return first, next(iter(phrases_of(self.fragments[first : first + _LONGEST_PHRASE])), [])

    def add_sound(self, first: int, phrase: list[Fragment], audio: Audio) -> None:
        """Cut the audio of a phrase from `next_phrase` into fragments. It is dropped if they were revoked meanwhile."""
        if len(audio.starts) != len(phrase) or any(one > other for one, other in pairwise((0, *audio.starts))):
            raise PopelError("no-voice", "the synthesiser must give a rising start time for each fragment")
        if first != len(self._sounds) or self.fragments[first : first + len(phrase)] != phrase:
            return
        lead, *cuts = (round(start * audio.rate) * SAMPLE_BYTES for start in audio.starts)
        for start, end in pairwise((0, *cuts, len(audio.samples))):
            self._sounds.append(_Sound(audio.samples[start:end], audio.rate, lead, first))
            lead = 0

    def add_silence(self, phrase: list[Fragment]) -> None:
        """Let the phrase that `next_phrase` has just given take no time."""
        self._sounds += [_Sound(b"", 0, 0, len(self._sounds))] * len(phrase)

    def next_block(self) -> AudioBlock | None:
        """Return the next block, which counts as played from now on; None if no sound is ready."""
        if self._index >= len(self._sounds):
            return None
        sound, start = self._sounds[self._index], self._offset
        self._offset += int(_BLOCK_SECONDS * sound.rate) * SAMPLE_BYTES
        block = sound.samples[start : self._offset]
        if self._offset >= len(sound.samples):
            # The audio of a long text would fill the memory.
            self._sounds[self._index] = sound._replace(samples=b"")
            self._index, self._offset = self._index + 1, 0
        return AudioBlock(block, sound.rate)
