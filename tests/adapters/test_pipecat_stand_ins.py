"""A pipeline with a voice and an output of the user's own, which only report their words."""

import asyncio

import pytest

import popel

pytest.importorskip("pipecat", reason="the extra pipecat is not installed")

from pipecat.frames.frames import InterruptionFrame, LLMTextFrame, TTSTextFrame
from pipecat.pipeline.pipeline import Pipeline
from pipecat.processors.frame_processor import FrameProcessor
from pipecat.tests.utils import SleepFrame, run_test

from popel.adapters.pipecat import EventFrame, LineFrame, MessageFrame, PopelProcessor
from tests.support.voices import SEEING, SLEEPING

PAUSE = SleepFrame(0.3)


class Player(FrameProcessor):
    """Reports each word as a service does, and gets stuck after so many, until it is interrupted."""

    def __init__(self, words):
        super().__init__()
        self._left, self.texts = words, []

    async def process_frame(self, frame, direction):
        await super().process_frame(frame, direction)
        if isinstance(frame, InterruptionFrame):
            self._left = 100
        if isinstance(frame, LLMTextFrame):
            self.texts.append(frame.text)
            for word in frame.text.split()[: max(self._left, 0)]:
                await self.push_frame(TTSTextFrame(word, "word"))
            self._left -= len(frame.text.split())
        elif self._left >= 0 or not type(frame).__name__.startswith("LLM"):
            await self.push_frame(frame, direction)


def run(*frames, words=100):
    voice, player = PopelProcessor(), Player(words)
    pipeline = Pipeline([voice, player, voice.tracker])
    _, upstream = asyncio.run(run_test(pipeline, frames_to_send=[*frames, PAUSE], start_timeout=30))
    return player.texts, [frame.event for frame in upstream if isinstance(frame, EventFrame)]


def test_utterances_follow_each_other_with_one_memory():
    texts, events = run(MessageFrame(SEEING), MessageFrame(SLEEPING))
    assert [done.text for done in events] == ["Ein Mann sieht ein Kind.", "Es schläft."]
    assert "".join(texts) == "Ein Mann sieht ein Kind.Es schläft."


def test_an_interruption_leaves_what_was_played():
    _, events = run(MessageFrame(SEEING), PAUSE, InterruptionFrame(), PAUSE, MessageFrame(SLEEPING), words=4)
    assert [(done.text, done.interrupted) for done in events] == [
        ("Ein Mann sieht ein", True),
        ("Ein Kind schläft.", False),
    ]


def test_an_interruption_before_two_repairs_leaves_neither():
    lines = [
        LineFrame({"op": "add", "graph": graph})
        for graph in (SEEING, "(k / Hund.n)", "(k :mod (r / red))", "(s :polarity -)")
    ]
    _, events = run(*lines, PAUSE, InterruptionFrame(), words=5)
    assert (events[0].text, events[0].spoken) == ("Ein Mann sieht ein Kind",) * 2


def test_text_is_pushed_before_a_slot_has_its_value():
    opening = LineFrame({"op": "fill", "template": "Der Zug fährt um {time:9 Uhr} von Gleis 7 ab."})
    rest = LineFrame({"op": "fill", "slots": {"time": "14:00"}}), LineFrame({"op": "end"})
    assert run(opening)[0] == ["Der Zug fährt"]
    texts, events = run(opening, *rest, MessageFrame("(b / bok)"))
    assert texts[:3] == ["Der Zug fährt", " um vierzehn Uhr", " von Gleis sieben"]
    assert [type(event) for event in events] == [popel.Request, popel.Done, popel.Error]
