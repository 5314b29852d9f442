"""The order in which popel and the other speakers of a pipeline get their turn."""

from pipecat.frames.frames import EndFrame, Frame, LLMFullResponseEndFrame, LLMFullResponseStartFrame, StopFrame

from popel.adapters.pipecat.frames import LineFrame, MessageFrame
from popel.speech.relay import Relay

LAST_FRAMES = (EndFrame, StopFrame)
_OWN_FRAMES = (LineFrame, MessageFrame)


class TurnQueue:
    """The frames that wait on their way downstream. They leave in their order, with two exceptions.

    The rest of a language model's reply goes before popel's frames, and the lines of an open stream go before a
    message. Otherwise two utterances would be mixed.
    """

    def __init__(self, relay: Relay) -> None:
        self.frames: list[Frame] = []
        self._relay = relay
        self._is_in_a_reply = False

    def pop(self) -> Frame | None:
        """Take out the frame whose turn it is. Return None if all must wait."""
        frame = self._next()
        if frame is not None:
            self.frames.remove(frame)
        if isinstance(frame, LLMFullResponseStartFrame | LLMFullResponseEndFrame):
            self._is_in_a_reply = isinstance(frame, LLMFullResponseStartFrame)
        return frame

    @property
    def is_closing(self) -> bool:
        """Whether the pipeline is about to end, so that no further line will come."""
        return self._first(LAST_FRAMES) is not None

    def interrupt(self) -> None:
        """Drop what Pipecat drops from its own queues at a barge-in."""
        self.frames = [frame for frame in self.frames if not frame.interruptible]
        self._is_in_a_reply = False

    def _next(self) -> Frame | None:
        if self._is_in_a_reply:
            other = next((frame for frame in self.frames if not isinstance(frame, _OWN_FRAMES)), None)
            if not isinstance(other, LAST_FRAMES):
                return other
            self._is_in_a_reply = False
        first = next(iter(self.frames), None)
        if self._relay.has_ended and isinstance(first, _OWN_FRAMES + LAST_FRAMES):
            return None
        if self._relay.is_open and isinstance(first, (MessageFrame, *LAST_FRAMES)):
            return self._first((LineFrame,))
        return first

    def _first(self, kinds: tuple[type, ...]) -> Frame | None:
        return next((frame for frame in self.frames if isinstance(frame, kinds)), None)
