"""popel in a Pipecat pipeline, with espeak-ng as its text-to-speech service. Needs the extras pipecat and speech."""

import asyncio
from collections.abc import AsyncGenerator

from pipecat.frames.frames import EndFrame, Frame, TTSAudioRawFrame, TTSTextFrame
from pipecat.pipeline.pipeline import Pipeline
from pipecat.pipeline.worker import PipelineWorker
from pipecat.processors.frame_processor import FrameDirection, FrameProcessor
from pipecat.services.settings import TTSSettings
from pipecat.services.tts_service import TextAggregationMode, TTSService
from pipecat.workers.runner import WorkerRunner

import popel
from popel.adapters.pipecat import LineFrame, MessageFrame, PopelProcessor
from popel.speech import Espeak


class EspeakService(TTSService):
    """Any service will do. In the mode TOKEN it does not wait for the end of the sentence."""

    def __init__(self) -> None:
        settings, mode = TTSSettings(model=None, voice=None, language=None), TextAggregationMode.TOKEN
        super().__init__(text_aggregation_mode=mode, push_start_frame=True, push_stop_frames=True, settings=settings)
        self._espeak = Espeak()

    async def run_tts(self, text: str, context_id: str) -> AsyncGenerator[Frame, None]:
        print(f"synthesised: {text.strip()}")
        audio = await self._espeak.synthesise([popel.Fragment(text)])
        yield TTSAudioRawFrame(audio.samples, audio.rate, 1, context_id=context_id)


class Loudspeaker(FrameProcessor):
    """Stands for `transport.output()`."""

    async def process_frame(self, frame: Frame, direction: FrameDirection) -> None:
        await super().process_frame(frame, direction)
        if isinstance(frame, TTSTextFrame):
            print(f"played: {frame.text.strip()}")
        await self.push_frame(frame, direction)


async def main() -> None:
    voice = PopelProcessor()
    worker = PipelineWorker(Pipeline([voice, EspeakService(), Loudspeaker(), voice.tracker]), enable_rtvi=False)

    async def converse() -> None:
        await worker.queue_frame(MessageFrame(popel.Template("Ich suche die {item:Jacke}.").message(item="Mantel")))
        await worker.queue_frame(LineFrame({"op": "fill", "template": "Er kostet {price:10} Euro."}))
        await asyncio.sleep(1)  # A slow look-up, while "Er kostet" is said
        await worker.queue_frames([LineFrame({"op": "fill", "slots": {"price": "89,90"}}), LineFrame({"op": "end"})])
        await asyncio.sleep(1)
        await worker.queue_frame(EndFrame())

    runner = WorkerRunner()
    await runner.add_workers(worker)
    await asyncio.gather(runner.run(), converse())


if __name__ == "__main__":
    asyncio.run(main())
