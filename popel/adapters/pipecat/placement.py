"""Finds out where popel's processors stand in a pipeline, and says what is wrong with that."""

from collections.abc import Iterator

from loguru import logger
from pipecat.processors.aggregators.llm_response_universal import LLMAssistantAggregator
from pipecat.processors.frame_processor import FrameProcessor
from pipecat.services.llm_service import LLMService
from pipecat.services.tts_service import TTSService
from pipecat.transports.base_output import BaseOutputTransport


class PipelinePlace:
    """The processors that stand before and after one of popel's, in a pipeline that has been started."""

    def __init__(self, processor: FrameProcessor) -> None:
        self._processor = processor
        everything = list(_flattened(processor.pipeline_worker.pipeline))
        place = everything.index(processor)
        self._before, self._after = everything[:place], everything[place + 1 :]

    @property
    def output(self) -> FrameProcessor | None:
        """The output transport that plays what the processor pushes."""
        return _first(BaseOutputTransport, self._after)

    async def check_voice(self) -> None:
        """Report an error if the processor's text reaches no voice, and warn if it stands before the language model."""
        service = _first(TTSService, self._after)
        on_the_way = self._after[: self._after.index(service)] if service else self._after
        # Without any of Pipecat's own voices and outputs, the pipeline has the user's, which cannot be told apart.
        is_mute = not service and (self.output or _first(TTSService | BaseOutputTransport, self._before))
        if is_mute or _first(LLMAssistantAggregator | BaseOutputTransport, on_the_way if service else []):
            await self._processor.push_error(
                f"the text of {self._processor} reaches no voice: put it directly before the text-to-speech service, "
                "and the output transport and the assistant aggregator after that"
            )
        elif model := _first(LLMService, on_the_way):
            logger.warning(f"{self._processor} stands before {model} and does not see its replies: put it after it")

    def check_tracker(self, tracker: FrameProcessor) -> bool:
        """Warn if the tracker is not in its place. Return whether it can tell what has been played."""
        advice = "put its `tracker` directly after `transport.output()`"
        place = self._after.index(tracker) if tracker in self._after else None
        if place is None or _first(TTSService | BaseOutputTransport, self._after[place:]):
            logger.warning(f"{self._processor} cannot tell what is played, and takes all its words as heard: {advice}")
            return False
        if aggregator := _first(LLMAssistantAggregator, self._after[:place]):
            logger.warning(
                f"{self._processor} has its tracker behind {aggregator}, so an utterance with a late slot becomes "
                f"several messages of the context: {advice}"
            )
        return True


def _flattened(processor: FrameProcessor) -> Iterator[FrameProcessor]:
    yield processor
    for part in processor.processors:
        yield from _flattened(part)


def _first(kind: type, processors: list[FrameProcessor]) -> FrameProcessor | None:
    return next((processor for processor in processors if isinstance(processor, kind)), None)
