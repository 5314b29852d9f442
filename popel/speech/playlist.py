"""The fragments of an utterance with their sounds, and how far they have been played."""

from itertools import pairwise
from typing import NamedTuple

from popel.base.errors import PopelError
from popel.dialogue.events import Event, Fragment, Revoke
from popel.speech.devices import SAMPLE_BYTES, Audio

_BLOCK_SECONDS, _LONGEST_PHRASE = 0.02, 16


class _Sound(NamedTuple):
    samples: bytes
    rate: int
    lead: int
    """So many bytes are the pause before its word."""
    phrase: int
    """The first fragment that was synthesised with it."""


class Playlist:
    def __init__(self) -> None:
        self.fragments: list[Fragment] = []
        self._sounds: list[_Sound] = []
        self._index = self._offset = 0
        """The fragment that is being played, and how much of it has gone to the output."""

    def take(self, events: list[Event]) -> None:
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
        return self._index + (self._offset > 0 and self._offset > self._sounds[self._index].lead)

    @property
    def understood(self) -> int:
        """How many a listener has got if the sound ends now: a word counts once half of it is played."""
        sound = self._sounds[self._index] if self._offset else None
        return self._index + (sound is not None and 2 * self._offset >= len(sound.samples) + sound.lead)

    @property
    def is_played(self) -> bool:
        return self._index == len(self.fragments)

    def next_phrase(self) -> tuple[int, list[Fragment]]:
        """The first that has no sound yet, as far as it is known, after its number."""
        first = len(self._sounds)
        rest = self.fragments[first : first + _LONGEST_PHRASE]
        return first, rest[: next((count for count, one in enumerate(rest) if count and one.boundary), None)]

    def add_sound(self, first: int, phrase: list[Fragment], audio: Audio) -> None:
        """It is dropped if its words were revoked meanwhile."""
        if len(audio.starts) != len(phrase) or any(one > other for one, other in pairwise((0, *audio.starts))):
            raise PopelError("no-voice", "the synthesiser must give a rising start time for each fragment")
        if first != len(self._sounds) or self.fragments[first : first + len(phrase)] != phrase:
            return
        lead, *cuts = (round(start * audio.rate) * SAMPLE_BYTES for start in audio.starts)
        for start, end in pairwise((0, *cuts, len(audio.samples))):
            self._sounds.append(_Sound(audio.samples[start:end], audio.rate, lead, first))
            lead = 0

    def next_block(self) -> tuple[bytes, int] | None:
        """With its rate. It counts as played from now on."""
        if self._index >= len(self._sounds):
            return None
        sound, start = self._sounds[self._index], self._offset
        self._offset += int(_BLOCK_SECONDS * sound.rate) * SAMPLE_BYTES
        block = sound.samples[start : self._offset]
        if self._offset >= len(sound.samples):
            self._index, self._offset = self._index + 1, 0
        return block, sound.rate
