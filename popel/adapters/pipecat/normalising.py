"""The normaliser as a frame processor."""

from dataclasses import replace
from typing import Any

from pipecat.frames.frames import (
    AggregatedTextFrame,
    Frame,
    InterruptionFrame,
    LLMFullResponseEndFrame,
    LLMFullResponseStartFrame,
    LLMTextFrame,
    StartFrame,
    TextFrame,
    TextType,
    TTSSpeakFrame,
)
from pipecat.processors.frame_processor import FrameDirection, FrameProcessor

from popel import Generator, Normaliser, normalise
from popel.adapters.pipecat.placement import PipelinePlace
from popel.adapters.pipecat.turns import LAST_FRAMES


class NormaliserProcessor(FrameProcessor):
    """Turns figures, units and abbreviations into German words. Put it between the language model and the voice.

    It works on the model's tokens, and holds a word back only while the next token could change it. A barge-in drops
    what it holds. The text of a `TTSSpeakFrame` is normalised too. `generator` brings your own words and abbreviations.
    """

    def __init__(self, generator: Generator | None = None, **options: Any) -> None:
        super().__init__(**options)
        self._generator, self._normaliser = generator, Normaliser(generator)
        self._is_in_a_reply = False

    async def process_frame(self, frame: Frame, direction: FrameDirection) -> None:
        await super().process_frame(frame, direction)
        if isinstance(frame, InterruptionFrame):
            self._normaliser.flush()
            self._is_in_a_reply = False
        elif isinstance(frame, (LLMFullResponseStartFrame, LLMFullResponseEndFrame, *LAST_FRAMES)):
            await self._push_words(self._normaliser.flush())
            self._is_in_a_reply = isinstance(frame, LLMFullResponseStartFrame)
        elif direction == FrameDirection.DOWNSTREAM and not getattr(frame, "skip_tts", False):
            if isinstance(frame, LLMTextFrame) or (type(frame) is TextFrame and self._is_in_a_reply):
                await self._push_words(self._normaliser.feed(frame.text))
                return
            frame = self._normalised(frame)
        await self.push_frame(frame, direction)
        if isinstance(frame, StartFrame):
            await PipelinePlace(self).check_voice()

    async def _push_words(self, text: str) -> None:
        # Clients are sent every LLMTextFrame, so a second one would show them the reply twice.
        frame = TextFrame(text)
        frame.includes_inter_frame_spaces = True
        if text:
            await self.push_frame(frame)

    def _normalised(self, frame: Frame) -> Frame:
        """Return a copy with the spoken form if the frame holds a whole text to be said. The sender may reuse it."""
        is_a_sentence = type(frame) is AggregatedTextFrame and frame.text_type == TextType.SENTENCE
        if not (is_a_sentence or isinstance(frame, TTSSpeakFrame) or type(frame) is TextFrame):
            return frame
        spoken = replace(frame, text=normalise(frame.text, self._generator))
        spoken.interruptible, spoken.metadata = frame.interruptible, frame.metadata
        if is_a_sentence:
            spoken.raw_text = None
        return spoken
