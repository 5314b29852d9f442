"""The frame processor that says templates, messages and streams."""

import asyncio
from collections.abc import Mapping, Sequence
from typing import Any

from loguru import logger
from pipecat.frames.frames import (
    CancelFrame,
    Frame,
    InterruptionFrame,
    LLMFullResponseStartFrame,
    LLMTextFrame,
    StartFrame,
    SystemFrame,
    TextFrame,
    TTSSpeakFrame,
)
from pipecat.processors.frame_processor import FrameDirection, FrameProcessor

from popel import Done, Error, Fragment, Generator, Request, Responses
from popel.adapters.pipecat.frames import EventFrame, LineFrame, MessageFrame
from popel.adapters.pipecat.placement import PipelinePlace
from popel.adapters.pipecat.tracking import PassageMarkerFrame, PlaybackTracker, TrackedPassage
from popel.adapters.pipecat.turns import TurnQueue
from popel.dialogue.events import is_a_word
from popel.speech.relay import PAUSE, Relay, text_for_a_voice

_PATIENCE = 10.0
"""The seconds for which frames may wait behind an open stream before that is logged."""


class PopelProcessor(FrameProcessor):
    """Says each `MessageFrame` and the stream of `LineFrame`s, alone or beside a language model.

    Put it directly before the text-to-speech service, and its `tracker` directly after the transport's output. An
    utterance is over once it has been played, or at a barge-in; the next one waits until then. Pushed text cannot be
    taken back, so a correction is a spoken repair.

    `memory`, `polite` and `responses` are those of a `Dialogue`. When a stream has had no line for `pause` seconds,
    the service is made to say all that it has. Each event goes upstream in an `EventFrame`, and to the handlers of
    `on_event`, which are called with the processor and the event.
    """

    def __init__(
        self,
        generator: Generator | None = None,
        *,
        memory: Mapping[str, Any] | None = None,
        polite: bool | None = None,
        responses: Responses | None = None,
        pause: float = PAUSE,
        **options: Any,
    ) -> None:
        super().__init__(**options)
        self._relay, self._pause = Relay(generator, memory, polite, responses), pause
        self._turns = TurnQueue(self._relay)
        self._change = asyncio.Event()
        self._tracker = PlaybackTracker(self._change.set)
        self.tracker: FrameProcessor = self._tracker
        self._pause_ends = 0.0
        """The loop's time at which the words of an open stream are said, unless another line comes."""
        self._open_passage: TrackedPassage | None = None
        self._held: list[Fragment] = []
        """The latest phrase. The next line may bring its closing mark, which must not be sent alone."""
        self._speaking: asyncio.Task[None] | None = None
        self._register_event_handler("on_event")

    @property
    def memory(self) -> dict[str, Any]:
        """The dialogue memory as plain, versioned JSON."""
        return self._relay.memory

    async def process_frame(self, frame: Frame, direction: FrameDirection) -> None:
        await super().process_frame(frame, direction)
        if isinstance(frame, StartFrame):
            await self.push_frame(frame, direction)
            await self._start_speaking()
        elif isinstance(frame, InterruptionFrame | CancelFrame):
            await self._break_off(frame, direction)
        elif isinstance(frame, MessageFrame | LineFrame) or (
            direction == FrameDirection.DOWNSTREAM and not isinstance(frame, SystemFrame)
        ):
            self._turns.frames.append(frame)
            self._change.set()
        else:
            await self.push_frame(frame, direction)

    async def cleanup(self) -> None:
        await self._stop_speaking()
        await super().cleanup()

    async def _start_speaking(self) -> None:
        place = PipelinePlace(self)
        await place.check_voice()
        self._tracker.is_in_place = place.check_tracker(self._tracker)
        if output := place.output:
            self._tracker.watch(output)
        self._speaking = self._speaking or self.create_task(self._speak())

    async def _stop_speaking(self) -> None:
        speaking, self._speaking = self._speaking, None
        if speaking:
            await self.cancel_task(speaking)

    async def _break_off(self, frame: Frame, direction: FrameDirection) -> None:
        """End the utterance with what has been heard, at a barge-in or when the pipeline is cancelled."""
        await self._stop_speaking()
        self._turns.interrupt()
        done = self._finish(self._tracker.heard() if self._tracker.is_in_place else None)
        if isinstance(frame, CancelFrame):
            for event in done:
                # The processors before this one take no frames any more, so the worker is given it directly.
                (source,) = self.pipeline_worker.pipeline.entry_processors
                await source.process_frame(EventFrame(event), FrameDirection.UPSTREAM)
            await self._tell(done)
            await self.push_frame(frame, direction)
        else:
            await self.push_frame(frame, direction)
            await self._tell(done)
            self._speaking = self.create_task(self._speak())

    async def _speak(self) -> None:
        """Work through the waiting frames. Only this task pushes them, so that they keep their order."""
        while True:
            self._change.clear()
            if self._relay.has_ended and self._tracker.is_through:
                await self._tell(self._finish(None))
            elif (frame := self._turns.pop()) is not None:
                await self._take(frame)
            elif self._relay.is_open and self._turns.is_closing:
                await self._go_on(self._relay.end())
            else:
                await self._wait()

    async def _wait(self) -> None:
        """Wait for a frame or for the tracker. If a stream pauses meanwhile, have its words said."""
        if self._held or self._open_passage:
            if not await self._changes_within(self._pause_ends - self.get_event_loop().time()):
                await self._close_passage()
            return
        if self._relay.is_open and self._turns.frames and not await self._changes_within(_PATIENCE):
            logger.warning(f"{self}: {self._turns.frames[0]} is waiting for the line 'end' of the stream before it")
        await self._change.wait()

    async def _changes_within(self, seconds: float) -> bool:
        try:
            async with asyncio.timeout(seconds):
                return await self._change.wait()
        except TimeoutError:
            return False

    async def _take(self, frame: Frame) -> None:
        if isinstance(frame, MessageFrame):
            await self._go_on(self._relay.say(frame.message))
        elif isinstance(frame, LineFrame):
            await self._go_on(self._relay.send(frame.line))
        else:
            if isinstance(frame, LLMFullResponseStartFrame | TextFrame | TTSSpeakFrame):
                await self._close_passage()
            await self.push_frame(frame)

    async def _go_on(self, events: Sequence[Request | Error]) -> None:
        """Push the words that a line or a message has brought, and then its events."""
        for phrase in self._relay.take():
            if phrase[0].boundary or is_a_word(phrase[0]):
                await self._push_held()
            self._held += phrase
        self._pause_ends = self.get_event_loop().time() + self._pause
        if self._relay.has_ended:
            await self._close_passage(is_last=True)
        await self._tell(events)

    async def _push_held(self) -> None:
        phrase, self._held = self._held, []
        if phrase:
            (await self._passage()).fragments += phrase
        if text := text_for_a_voice(phrase):
            await self.push_frame(LLMTextFrame(text))

    async def _passage(self) -> TrackedPassage:
        """Return the open passage, after opening one if there is none."""
        if self._open_passage is None:
            self._open_passage = TrackedPassage(is_first=not self._tracker.passages)
            self._tracker.passages.append(self._open_passage)
            await self._push_bounds(self._open_passage.opening)
        return self._open_passage

    async def _close_passage(self, *, is_last: bool = False) -> None:
        """End the response. Until then a service keeps text and word times back, and in time it drops the response."""
        await self._push_held()
        if self._open_passage or (is_last and self._tracker.passages):
            passage = await self._passage()
            passage.is_last, self._open_passage = is_last, None
            await self._push_bounds(passage.closing)

    async def _push_bounds(self, frames: Sequence[Frame]) -> None:
        for frame in frames:
            if self._tracker.is_in_place or not isinstance(frame, PassageMarkerFrame):
                await self.push_frame(frame)

    def _finish(self, heard: int | None) -> list[Done]:
        """Close the utterance. Return its `Done`, unless there was nothing in it."""
        done = self._relay.finish(heard)
        self._tracker.clear()
        self._open_passage, self._held = None, []
        return [done] if done.text or done.unsaid else []

    async def _tell(self, events: Sequence[Request | Error | Done]) -> None:
        for event in events:
            if isinstance(event, Error):
                logger.warning(f"{self} has refused a frame: {event.message}")
            frame = EventFrame(event)
            # Whoever waits for the end of an utterance must learn of it, even if a barge-in follows at once.
            frame.interruptible = not isinstance(event, Done)
            await self._call_event_handler("on_event", event)
            await self.push_frame(frame, FrameDirection.UPSTREAM)
