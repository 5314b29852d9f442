"""What a speaker needs of a synthesiser and of an output. Audio is mono, in signed 16-bit little-endian samples."""

from collections.abc import Sequence
from typing import Protocol

import attrs

from popel.base.errors import PopelError
from popel.dialogue.events import Fragment

SAMPLE_BYTES = 2


@attrs.frozen
class Audio:
    samples: bytes = attrs.field(repr=False)
    rate: int
    """Samples a second."""
    starts: Sequence[float]
    """For each fragment, the second at which it begins."""


class Synthesiser(Protocol):
    async def synthesise(self, phrase: Sequence[Fragment]) -> Audio:
        """One phrase. Unless it ends in a closing mark, the sentence goes on. `ssml(phrase, marks=True)` may help."""


class AudioOutput(Protocol):
    async def play(self, samples: bytes, rate: int) -> None:
        """Gets 20 ms at a time. Returns when it wants more, and holds as little as it can: this counts as heard."""

    def stop(self) -> None:
        """Fall silent at once, and drop what is held."""

    def close(self) -> None:
        """The speaker is done with it."""


def lacking_extra(name: str | None) -> PopelError:
    return PopelError("no-voice", f"speaking needs {name}; install the extra, in a clone with: pip install '.[speech]'")
