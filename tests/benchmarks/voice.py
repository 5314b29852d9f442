"""Reading and speaking. Each measurement returns seconds."""

import statistics
import time
from contextlib import suppress

import trio

import popel
from popel import speech
from popel.notation.penman import blocks
from tests.support.places import ROOT
from tests.support.recording import Tape

LATE = 1.5
TRAIN = "Der Zug nach {to:Ulm} fährt um {time:14:30 Uhr} von Gleis {platform:7} ab."


def timed(work, *arguments):
    start = time.perf_counter()
    with suppress(popel.MessageError):
        work(*arguments)
    return time.perf_counter() - start


def reading(step):
    """For the test sentences of 5 to 20 words, each read once: their number, the median and the slowest."""
    paths = sorted((ROOT / "tests/german").glob("*.penman"))
    texts = (block.metadata["snt"].split(" | ")[0] for path in paths for block in blocks(path.read_text("utf-8"), ""))
    popel.read("Ja.")
    times = [timed(popel.read, text) for text in [text for text in texts if 5 <= len(text.split()) <= 20][::step]]
    return len(times), statistics.median(times), max(times)


async def first_audio(waits_for_all):
    """On the wall clock, when the last fact comes late."""
    template, tape = popel.Template(TRAIN), Tape()
    async with speech.speaker(output=tape) as speaker:
        start = trio.current_time()
        if not waits_for_all:
            await speaker.fill(template, to="Hamburg", time="09:15")
        await trio.sleep_until(start + LATE)
        await (
            speaker.fill(template, to="Hamburg", time="09:15", platform=4)
            if waits_for_all
            else speaker.fill(platform=4)
        )
        await trio.sleep(0.1)
    return tape.blocks[0][0] - start


async def barge_ins(count):
    """The longest audio after one, at moments spread over a sentence."""
    longest = 0
    for number in range(count):
        tape = Tape()
        async with speech.speaker(output=tape) as speaker:
            await speaker.fill(TRAIN, to="Hamburg", time="09:15", platform=4)
            await trio.sleep(0.1 + 0.137 * number)
            moment = trio.current_time()
            await speaker.interrupt()
            await trio.sleep(0.15)
        longest = max(longest, tape.silent_from - moment)
    return longest
