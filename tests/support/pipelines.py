"""A Pipecat bot of the framework's own services, aggregators and output transport, for the vendors on loopback."""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import dataclass

from loguru import logger
from pipecat.frames import frames
from pipecat.pipeline.pipeline import Pipeline
from pipecat.pipeline.worker import PipelineWorker
from pipecat.processors.aggregators.llm_context import LLMContext
from pipecat.processors.aggregators.llm_response_universal import LLMContextAggregatorPair, LLMUserAggregatorParams
from pipecat.services.cartesia.tts import CartesiaTTSService
from pipecat.services.elevenlabs.tts import ElevenLabsTTSService
from pipecat.services.openai.llm import OpenAILLMService
from pipecat.services.openai.tts import OpenAITTSService
from pipecat.services.tts_service import TextAggregationMode
from pipecat.transports.base_output import BaseOutputTransport
from pipecat.transports.base_transport import TransportParams
from pipecat.turns.user_turn_strategies import ExternalUserTurnStrategies
from pipecat.workers.runner import WorkerRunner

import popel
from popel.adapters import pipecat as adapter
from tests.support.vendors import Vendors
from tests.support.voices import PATIENCE, RATE, Studio

USUAL = "user llm voice tts output tracker assistant"
SPEED = 10
"""The transport plays in real time, so the voice speaks fast."""


@dataclass
class ProbeFrame(frames.ControlFrame):
    """When it reaches the output, all that was queued before it has."""


class Loudspeaker(BaseOutputTransport):
    """Plays to the studio in real time, as a sound card does."""

    def __init__(self, studio):
        options = {"audio_out_end_silence_secs": 0, "audio_out_write_timeout_secs": PATIENCE}
        super().__init__(TransportParams(audio_out_enabled=True, audio_out_10ms_chunks=1, **options))
        self._studio = studio
        self.is_buffered = False
        """Whether it takes audio at once, long before that is heard."""
        self.arrived = []
        self.release = asyncio.Event()
        """Lets it go on when it is stuck."""

    def count(self, kind):
        return sum(isinstance(frame, kind) for frame in self.arrived)

    async def start(self, frame):
        await super().start(frame)
        await self.set_transport_ready(frame)

    async def process_frame(self, frame, direction):
        await super().process_frame(frame, direction)
        self.arrived.append(frame)
        if isinstance(frame, frames.InterruptionFrame):
            self.release.set()
        self._studio.notify()

    async def write_audio_frame(self, frame):
        if self._studio.play(frame.audio):
            await asyncio.sleep(0 if self.is_buffered else frame.num_frames / RATE)
            return True
        self.release.clear()
        await self.release.wait()
        return False


def voice_service(name, address, mode, timeout):
    options = {"api_key": "none", "text_aggregation_mode": TextAggregationMode(mode), "stop_frame_timeout_s": timeout}
    if name == "openai":
        return OpenAITTSService(base_url=f"http://{address}/v1", **options)
    kind, path = (CartesiaTTSService, "/cartesia") if name == "cartesia" else (ElevenLabsTTSService, "")
    return kind(url=f"ws://{address}{path}", settings=kind.Settings(voice="anna", language="de"), **options)


class Bot:
    def __init__(self, studio, vendors, order, tts, options):
        self.studio, self.vendors, self.context = studio, vendors, LLMContext()
        turns = LLMUserAggregatorParams(user_turn_strategies=ExternalUserTurnStrategies())
        pair = LLMContextAggregatorPair(self.context, user_params=turns)
        self.voice, self.tts, self.output = adapter.PopelProcessor(**options), tts, Loudspeaker(studio)
        self.llm = OpenAILLMService(api_key="none", base_url=f"http://{vendors.address}/v1")
        parts = {"user": pair.user(), "llm": self.llm, "voice": self.voice, "tts": tts, "output": self.output}
        parts |= {"tracker": self.voice.tracker, "assistant": pair.assistant()}
        chosen = [adapter.NormaliserProcessor() if name == "normaliser" else parts[name] for name in order.split()]
        self.worker = PipelineWorker(Pipeline(chosen), enable_rtvi=False, idle_timeout_secs=None)
        self.events, self.errors, self.warnings = [], [], []
        self.worker.add_reached_upstream_filter((adapter.EventFrame,))
        self.worker.add_event_handler("on_frame_reached_upstream", lambda _, one: self._note(self.events, one.event))
        self.worker.add_event_handler("on_pipeline_error", lambda _, one: self._note(self.errors, one.error))
        pair.assistant().add_event_handler("on_assistant_turn_stopped", lambda *_: studio.notify())
        self.running = None

    def _note(self, notes, note):
        notes.append(note)
        self.studio.notify()

    @property
    def dones(self):
        return [event for event in self.events if isinstance(event, popel.Done)]

    @property
    def history(self):
        """What the context has of the assistant's words."""
        return [one["content"] for one in self.context.messages if one["role"] == "assistant" and "content" in one]

    async def send(self, *items):
        """Queue frames. A dictionary is a line, and a string is a message."""
        kinds = {dict: adapter.LineFrame, str: adapter.MessageFrame}
        await self.worker.queue_frames([kinds[type(item)](item) if type(item) in kinds else item for item in items])

    async def ask(self, *reply):
        """Have the language model give this reply."""
        self.vendors.replies.append(reply)
        await self.send(frames.LLMMessagesAppendFrame([{"role": "user", "content": "Bitte?"}], run_llm=True))

    async def hear(self, text):
        await self.studio.until(lambda: self.studio.text.endswith(text))

    async def synthesis(self):
        """Wait until all audio that was asked for has reached the output, as it soon does with a real voice."""
        count = self.output.count
        await self.studio.until(lambda: count(frames.TTSStartedFrame) == count(frames.TTSStoppedFrame))
        await self.pass_a_probe()

    async def pass_a_probe(self):
        await self.send(probe := ProbeFrame())
        await self.studio.until(lambda: probe in self.output.arrived)

    async def barge_in(self):
        await self.send(frames.InterruptionFrame())
        await self.studio.until(lambda: self.output.count(frames.InterruptionFrame))
        self.studio.stop_after, self.studio.is_stuck = None, False

    async def end(self):
        await self.send(frames.EndFrame())
        await self.running


@asynccontextmanager
async def bot(service="cartesia", mode="token", *, order=USUAL, timeout=PATIENCE, **options):
    """Run a pipeline of these parts. `timeout` is the time without audio after which the service drops a response."""
    studio = Studio(SPEED)
    async with Vendors(studio).serving() as vendors:
        made = Bot(studio, vendors, order, voice_service(service, vendors.address, mode, timeout), options)
        ours = {"level": "WARNING", "filter": "popel"}
        sink = logger.add(lambda line: made._note(made.warnings, line.record["message"]), **ours)
        runner = WorkerRunner(handle_sigint=False)
        await runner.add_workers(made.worker)
        made.running = asyncio.create_task(runner.run())
        try:
            yield made
        finally:
            studio.stop_after = None
            made.output.release.set()
            # After a failure the worker may be waiting for its EndFrame, and then takes no frame from its queue.
            await made.worker.pipeline.queue_frame(frames.CancelFrame())
            await runner.cancel()
            await asyncio.wait([made.running], timeout=PATIENCE)
            logger.remove(sink)
