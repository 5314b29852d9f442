"""A LiveKit session without a room, with a voice, a model and an output that are built on the framework's classes."""

import asyncio
import json
import time
from contextlib import asynccontextmanager

from livekit.agents import DEFAULT_API_CONNECT_OPTIONS, Agent, AgentSession, llm, tts
from livekit.agents.voice import io

from tests.support.voices import RATE, Studio

OFFLINE = {"vad": None, "turn_handling": {"turn_detection": "manual", "interruption": {"mode": "vad"}}}
"""These keep the session from loading or calling LiveKit's own models."""
_BLOCK = 2 * RATE // 200


class Voice(tts.TTS):
    """It either streams and gives word times, or does neither."""

    def __init__(self, studio, *, is_timed):
        capabilities = tts.TTSCapabilities(streaming=is_timed, aligned_transcript=is_timed)
        super().__init__(capabilities=capabilities, sample_rate=RATE, num_channels=1)
        self.studio = studio

    def synthesize(self, text, *, conn_options=DEFAULT_API_CONNECT_OPTIONS):
        return _Request(tts=self, input_text=text, conn_options=conn_options)

    def stream(self, *, conn_options=DEFAULT_API_CONNECT_OPTIONS):
        return _Stream(tts=self, conn_options=conn_options)


class _Request(tts.ChunkedStream):
    async def _run(self, emitter):
        emitter.initialize(request_id="r", sample_rate=RATE, num_channels=1, mime_type="audio/pcm")
        emitter.push((await self._tts.studio.record(self.input_text))[0])


class _Stream(tts.SynthesizeStream):
    async def _run(self, emitter):
        emitter.initialize(request_id="r", sample_rate=RATE, num_channels=1, mime_type="audio/pcm", stream=True)
        text = "".join([chunk async for chunk in self._input_ch if isinstance(chunk, str)])
        audio, times = await self._tts.studio.record(text)
        emitter.start_segment(segment_id="s")
        emitter.push_timed_transcript([io.TimedString(f"{word} ", start, end) for word, start, end in times])
        emitter.push(audio)
        emitter.end_segment()


class Model(llm.LLM):
    """Gives its replies one after another. Each is a list of tokens, tool calls (name, arguments) and events."""

    def __init__(self, *replies):
        super().__init__()
        self.replies = list(replies)

    def chat(self, *, chat_ctx, tools=None, conn_options=DEFAULT_API_CONNECT_OPTIONS, **_):
        return _Reply(self, chat_ctx=chat_ctx, tools=tools or [], conn_options=conn_options)


class _Reply(llm.LLMStream):
    async def _run(self):
        for part in self._llm.replies.pop(0):
            if isinstance(part, asyncio.Event):
                await part.wait()
                continue
            delta = {"content": part}
            if not isinstance(part, str):
                delta = {"tool_calls": [llm.FunctionToolCall(name=part[0], arguments=json.dumps(part[1]), call_id="c")]}
            self._event_ch.send_nowait(llm.ChatChunk(id="r", delta=llm.ChoiceDelta(role="assistant", **delta)))


class Output(io.AudioOutput):
    """Plays to the studio at once, up to the word at which that gets stuck. It takes all audio, as a room does."""

    def __init__(self, studio):
        super().__init__(label="studio", capabilities=io.AudioOutputCapabilities(pause=True))
        self._studio, self._played = studio, None
        self.is_complete = False
        """Whether it has been given all audio of the present speech."""

    async def capture_frame(self, frame):
        await super().capture_frame(frame)
        if self._played is None:
            self._played, self.is_complete = 0.0, False
            self.on_playback_started(created_at=time.time())
        audio = bytes(frame.data)
        for block in (audio[start : start + _BLOCK] for start in range(0, len(audio), _BLOCK)):
            if not self._studio.is_stuck and self._studio.play(block):
                self._played += len(block) / 2 / RATE

    def flush(self):
        super().flush()
        self.is_complete = True
        self._studio.notify()
        if not self._studio.is_stuck:
            self._report(interrupted=False)

    def clear_buffer(self):
        self._report(interrupted=True)
        self._studio.stop_after, self._studio.is_stuck = None, False

    def _report(self, interrupted):
        played, self._played = self._played, None
        if played is not None:
            self.on_playback_finished(playback_position=played, interrupted=interrupted)


class Captions(io.TextOutput):
    def __init__(self, studio):
        super().__init__(label="captions", next_in_chain=None)
        self._studio, self.text = studio, ""

    async def capture_text(self, text):
        self.text += text
        self._studio.notify()

    def flush(self):
        """It holds nothing back."""


@asynccontextmanager
async def started(studio, session, agent):
    session.output.audio = Output(studio)
    await session.start(agent, record=False)
    try:
        yield
    finally:
        await session.aclose()


@asynccontextmanager
async def open_session(*, is_timed=False, **options):
    studio = Studio()
    session = AgentSession(tts=Voice(studio, is_timed=is_timed), **OFFLINE, **options)
    async with started(studio, session, Agent(instructions="")):
        yield session, studio


def history(session):
    return [message.text_content for message in session.history.messages() if message.role == "assistant"]
