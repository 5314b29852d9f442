"""Follows popel's own words through the output transport, to know how many of them have been played.

Pipecat's reports of played words come late without word times, and are mixed with those of other speakers. So each
passage travels between two markers, which keep their place in the audio, and the audio between them is counted.
"""

from collections.abc import Callable
from dataclasses import dataclass

from pipecat.frames.frames import (
    ControlFrame,
    Frame,
    LLMFullResponseEndFrame,
    LLMFullResponseStartFrame,
    TTSAudioRawFrame,
    TTSTextFrame,
)
from pipecat.processors.frame_processor import FrameDirection, FrameProcessor
from pipecat.utils.time import nanoseconds_to_seconds

from popel.speech.passage import VoicedPassage, heard_in_all, letters_in


@dataclass
class PassageMarkerFrame(ControlFrame):
    """Stands before or after the frames of a passage."""


class TrackedPassage(VoicedPassage):
    """A passage that goes to the text-to-speech service as one response, which the service then says to its end."""

    def __init__(self, *, is_first: bool) -> None:
        super().__init__()
        self.opening = PassageMarkerFrame(), LLMFullResponseStartFrame()
        self.closing = LLMFullResponseEndFrame(), PassageMarkerFrame()
        self.is_first, self.is_last = is_first, False
        """Whether it begins its utterance, and whether it ends it."""
        self.played = 0.0
        """The seconds of its audio that have passed the tracker."""
        self.reported_letters = 0
        self.first_word_at: int | None = None
        """The time of its first word on the pipeline's clock, if the service gives word times."""
        self.passed: list[Frame] = []
        """Those of its opening and closing frames that have passed the tracker."""

    @property
    def is_over(self) -> bool:
        """Whether it has been played. Its end frame never comes if an aggregator has swallowed the start frame too."""
        (_, start), (end, marker) = self.opening, self.closing
        return marker in self.passed and (end in self.passed or start not in self.passed)


class PlaybackTracker(FrameProcessor):
    """Stands behind the output transport, which passes each frame on once it is played."""

    def __init__(self, on_played: Callable[[], None]) -> None:
        # Without a queue of its own, it is up to date at the moment of a barge-in.
        super().__init__(enable_direct_mode=True)
        self.passages: list[TrackedPassage] = []
        """Those of the present utterance."""
        self.is_in_place = False
        """Whether it stands behind the voice and the output. If not, it only passes frames on."""
        self._on_played = on_played
        self._output: FrameProcessor | None = None
        self._arriving: TrackedPassage | None = None
        self._playing: TrackedPassage | None = None

    def watch(self, output: FrameProcessor) -> None:
        """Look at what enters the output transport too, to learn the length of the audio before it is played."""
        if output is not self._output:
            self._output = output
            output.add_event_handler("on_before_process_frame", self._note_arrival)

    def clear(self) -> None:
        """Forget the utterance, which is over."""
        self.passages, self._arriving, self._playing = [], None, None

    @property
    def is_through(self) -> bool:
        """Whether all passages have been played, as far as it can tell."""
        return not self.is_in_place or all(passage.is_over for passage in self.passages)

    def heard(self) -> int:
        """Return how many fragments of the utterance have been heard."""
        return heard_in_all(self.passages, map(self._heard_of, self.passages))

    def _heard_of(self, passage: TrackedPassage) -> int:
        if passage.is_over:
            return len(passage.fragments)
        if self._output is None:
            return passage.heard_in(passage.reported_letters)
        if passage.first_word_at is None:
            return passage.heard_after(passage.played)
        # A transport with a buffer passes audio on before it is heard, and the word times know better.
        elapsed = nanoseconds_to_seconds(self.get_clock().get_time() - passage.first_word_at)
        return passage.heard_after(min(passage.played, elapsed))

    async def process_frame(self, frame: Frame, direction: FrameDirection) -> None:
        await super().process_frame(frame, direction)
        if direction == FrameDirection.UPSTREAM or not self.is_in_place:
            await self.push_frame(frame, direction)
        elif (owner := self._owner_of(frame)) is None:
            self._note_playback(frame)
            await self.push_frame(frame, direction)
        else:
            self._playing = _open_after(frame, owner, self._playing)
            # The context is to get one message for an utterance, however many responses it took.
            if (frame is owner.opening[-1] and owner.is_first) or (frame is owner.closing[0] and owner.is_last):
                await self.push_frame(frame, direction)
            owner.passed.append(frame)
            self._on_played()

    def _note_playback(self, frame: Frame) -> None:
        if self._playing and isinstance(frame, TTSAudioRawFrame):
            self._playing.played += frame.num_frames / frame.sample_rate
        elif self._playing and isinstance(frame, TTSTextFrame):
            self._playing.reported_letters += letters_in(frame.text)

    def _note_arrival(self, _: FrameProcessor, frame: Frame) -> None:
        passage = self._arriving
        if owner := self._owner_of(frame):
            self._arriving = _open_after(frame, owner, passage)
            owner.is_synthesised |= frame is owner.closing[-1]
        elif passage and isinstance(frame, TTSAudioRawFrame):
            passage.note_audio(frame.audio, frame.num_frames / frame.sample_rate)
        elif passage and isinstance(frame, TTSTextFrame) and frame.pts:
            passage.first_word_at = passage.first_word_at or frame.pts
            passage.note_time(frame.text, nanoseconds_to_seconds(frame.pts - passage.first_word_at))

    def _owner_of(self, frame: Frame) -> TrackedPassage | None:
        """Return the passage that this frame opens or closes."""
        return next((one for one in self.passages if any(frame is own for own in one.opening + one.closing)), None)


def _open_after(frame: Frame, owner: TrackedPassage, before: TrackedPassage | None) -> TrackedPassage | None:
    """Return the passage to which the audio after this opening or closing frame belongs."""
    if not isinstance(frame, PassageMarkerFrame):
        return before
    return owner if frame is owner.opening[0] else None
