"""What a speaker needs of a synthesiser and of an output. Audio is mono, in signed 16-bit little-endian samples."""

from collections.abc import Sequence
from typing import Protocol

import attrs

from popel.base.errors import PopelError
from popel.dialogue.events import Fragment

SAMPLE_BYTES = 2


@attrs.frozen
class Audio:
    """The sound of one phrase: mono, in signed 16-bit little-endian samples."""

    samples: bytes = attrs.field(repr=False)
    rate: int
    """The number of samples in a second."""
    starts: Sequence[float]
    """For each fragment, the second at which it begins."""


class Synthesiser(Protocol):
    """What a speaker needs of a voice. Write a class with this method to use your own."""

    async def synthesise(self, phrase: Sequence[Fragment]) -> Audio:
        """Return the sound of one phrase. Unless the phrase ends in a closing mark, its sentence goes on.

        For a voice that takes SSML, `ssml(phrase, marks=True)` gives markup with a mark before each fragment.
        """


class AudioOutput(Protocol):
    """What a speaker needs of a device. Write a class with these methods to use your own."""

    async def play(self, samples: bytes, rate: int) -> None:
        """Play 20 ms of sound, and return when more is needed. It then counts as heard, so buffer little."""

    def stop(self) -> None:
        """Fall silent at once, and drop what is held."""

    def close(self) -> None:
        """Release the device. The speaker calls this when its block is left."""


def lacking_extra(name: str | None) -> PopelError:
    return PopelError("no-voice", f"speaking needs {name}; install the extra, in a clone with: pip install '.[speech]'")
