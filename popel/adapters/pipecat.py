"""popel in a Pipecat pipeline, in the place of a language model. Needs the extra `pipecat`."""

from collections import deque
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from pipecat.frames.frames import (
    DataFrame,
    Frame,
    InterruptionFrame,
    LLMFullResponseEndFrame,
    LLMFullResponseStartFrame,
    LLMTextFrame,
    TTSTextFrame,
)
from pipecat.processors.frame_processor import FrameDirection, FrameProcessor

from popel import Dialogue, Done, Error, Event, Fragment, Generator, Message, Request
from popel.dialogue.operations import Line

__all__ = ["EventFrame", "LineFrame", "MessageFrame", "PopelProcessor"]


@dataclass
class MessageFrame(DataFrame):
    """A whole utterance: a message, or what `Template.message` gives."""

    message: Message


@dataclass
class LineFrame(DataFrame):
    """One line of the stream protocol, for an utterance that arrives in pieces."""

    line: Mapping[str, Any]


@dataclass
class EventFrame(DataFrame):
    """Goes upstream, to whoever sent the lines: a request, a refusal, or the end of an utterance."""

    event: Request | Error | Done


class PopelProcessor(FrameProcessor):
    """Put it before the text-to-speech service, and its `tracker` after the transport's output.

    It pushes each phrase as soon as it is ready. Pushed text cannot be taken back, so a correction is a spoken repair.
    An utterance ends once it has passed the tracker, or at an interruption; the next one waits until then.
    """

    def __init__(
        self,
        generator: Generator | None = None,
        *,
        memory: Mapping[str, Any] | None = None,
        polite: bool | None = None,
        **options: Any,
    ) -> None:
        super().__init__(**options)
        self._dialogue = Dialogue(generator, delivery="speak", memory=memory, polite=polite)
        self.tracker: FrameProcessor = _Tracker(self._played)
        self._waiting: deque[MessageFrame | LineFrame] = deque()
        self._pushed: list[Fragment] = []
        self._letters_played = 0
        self._is_ending = False

    @property
    def memory(self) -> dict[str, Any]:
        """The dialogue memory as plain, versioned JSON."""
        return self._dialogue.memory

    async def process_frame(self, frame: Frame, direction: FrameDirection) -> None:
        await super().process_frame(frame, direction)
        if isinstance(frame, MessageFrame | LineFrame):
            self._waiting.append(frame)
            await self._go_on()
            return
        await self.push_frame(frame, direction)
        if isinstance(frame, InterruptionFrame):
            self._waiting.clear()
            await self._finish(interrupted=True)

    async def _go_on(self) -> None:
        while self._waiting and not self._is_ending:
            frame = self._waiting.popleft()
            if isinstance(frame, LineFrame):
                await self._take(frame.line)
            elif not await self._end({"op": "add", "graph": frame.message}):
                await self._finish(interrupted=True)

    async def _take(self, line: Mapping[str, Any]) -> None:
        if line.get("op") == "end":
            await self._end()
        elif line.get("op") in ("heard", "interrupt"):
            refusal = Error("protocol", "the tracker reports what was heard; to interrupt, push an InterruptionFrame")
            await self.push_frame(EventFrame(refusal), FrameDirection.UPSTREAM)
        else:
            await self._send(line)

    async def _send(self, *lines: Line) -> bool:
        """Whether all were accepted. If not, nothing is pushed."""
        events: list[Event] = []
        for line in lines:
            events += self._dialogue.send(line)
            if refusals := [event for event in events if isinstance(event, Error)]:
                await self._tell([*refusals])
                return False
        fragments = [event for event in events if isinstance(event, Fragment)]
        is_first, self._pushed = not self._pushed, self._pushed + fragments
        if fragments and is_first:
            await self.push_frame(LLMFullResponseStartFrame())
        for phrase in _phrases(fragments):
            await self.push_frame(LLMTextFrame(phrase))
        await self._tell(events)
        return True

    async def _tell(self, events: list[Event]) -> None:
        for event in events:
            if isinstance(event, Request | Error) or (isinstance(event, Done) and (event.text or event.unsaid)):
                await self.push_frame(EventFrame(event), FrameDirection.UPSTREAM)

    async def _end(self, *last: Line) -> bool:
        if not await self._send(*last, {"op": "complete"}):
            return False
        self._is_ending = True
        if self._pushed:
            await self.push_frame(LLMFullResponseEndFrame())
        else:
            await self._finish(interrupted=False)
        return True

    async def _played(self, text: str | None) -> None:
        """None once the response has been played to its end, whatever the service made of its words."""
        self._letters_played += _letters(text or "") if self._pushed else 0
        if self._is_ending and text is None:
            await self._finish(interrupted=False)
            await self._go_on()

    def _heard(self) -> int:
        """Services cut text into words in their own ways, so letters are counted."""
        return sum(end <= self._letters_played for end in accumulate(_letters(one.text) for one in self._pushed))

    async def _finish(self, interrupted: bool) -> None:
        events = (
            self._dialogue.heard(self._heard()) + self._dialogue.interrupt() if interrupted else self._dialogue.end()
        )
        self._pushed, self._letters_played, self._is_ending = [], 0, False
        await self._tell(events)


class _Tracker(FrameProcessor):
    """Sees each word when it is played."""

    def __init__(self, report: Callable[[str | None], Awaitable[None]]) -> None:
        super().__init__()
        self._report = report

    async def process_frame(self, frame: Frame, direction: FrameDirection) -> None:
        await super().process_frame(frame, direction)
        if direction == FrameDirection.DOWNSTREAM and isinstance(frame, TTSTextFrame):
            await self._report(frame.text)
        elif direction == FrameDirection.DOWNSTREAM and isinstance(frame, LLMFullResponseEndFrame):
            await self._report(None)
        await self.push_frame(frame, direction)


def _letters(text: str) -> int:
    return sum(map(str.isalnum, text))


def _phrases(fragments: list[Fragment]) -> list[str]:
    phrases: list[str] = []
    for fragment in fragments:
        phrases += [""] * (not phrases or bool(fragment.boundary))
        phrases[-1] += fragment.text
    return phrases
