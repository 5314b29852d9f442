"""A voice for the tests of the adapters, whose audio tells which word is being played, and what those tests share."""

import asyncio
import functools
import re
from array import array

import popel
from popel.speech import Espeak

RATE = 24000
PATIENCE = 60
_FIRST_LEVEL = 1000

SERVING = "Der Kellner bringt dem Gast {dish:eine Suppe} aus der Küche an den Tisch."
OPENING = {"op": "fill", "template": SERVING}
VALUE = {"op": "fill", "slots": {"dish": "ein Schnitzel"}}
END = {"op": "end"}
BEFORE_THE_SLOT = "Der Kellner bringt dem Gast"
SERVED = "Der Kellner bringt dem Gast ein Schnitzel aus der Küche an den Tisch."
SEEING = '(s / sehen.v :agent (m / Mann.n :ref "m") :object (k / Kind.n :ref "k"))'
SEEN = "Ein Mann sieht ein Kind."
SLEEPING = '(s / schlafen.v :agent (k / Kind.n :ref "k"))'


def in_asyncio(test):
    """Run a test under asyncio, where pytest would take trio. A test that waits in vain fails."""

    @functools.wraps(test)
    def run(*arguments, **options):
        asyncio.run(asyncio.wait_for(test(*arguments, **options), PATIENCE))

    return run


class Studio:
    """Makes the audio, and listens to it. Each word is a level of its own, so no report of a framework is trusted."""

    def __init__(self, speed=1):
        self._speed = speed
        """The words take as long as espeak-ng's, divided by this."""
        self.requests = []
        self.heard = []
        self.stop_after = None
        """The output gets stuck once so many words have been heard."""
        self.is_stuck = False
        self._words, self._level = [], 0
        self._change = asyncio.Event()

    async def record(self, text):
        """Return the audio of a text, and each of its words with the seconds at which it begins and ends."""
        self.requests.append(text)
        words = text.split()
        spoken = await Espeak().synthesise([popel.Fragment(f" {word}") for word in words])
        ends = [*spoken.starts[1:], spoken.starts[-1] + 0.06 * len(words[-1])]
        samples, times = array("h"), []
        for word, end in zip(words, ends, strict=True):
            start = len(samples)
            samples.extend([_FIRST_LEVEL + len(self._words)] * max(round(end * RATE / self._speed) - start, 1))
            self._words.append(word)
            times.append((word, start / RATE, len(samples) / RATE))
        self.notify()
        return samples.tobytes() + bytes(2 * RATE // 4 // self._speed), times

    def play(self, audio):
        """Listen to a piece of audio. Return False, and hear none of it, if the output gets stuck there."""
        levels = [level for level in dict.fromkeys(array("h", audio)) if level > max(self._level, _FIRST_LEVEL - 1)]
        self.is_stuck = self.stop_after is not None and len(self.heard) + len(levels) > self.stop_after
        if not self.is_stuck:
            self.heard += [self._words[level - _FIRST_LEVEL] for level in levels]
            self._level = max([self._level, *levels])
        self.notify()
        return not self.is_stuck

    @property
    def text(self):
        return " ".join(self.heard)

    def notify(self):
        self._change.set()
        self._change = asyncio.Event()

    async def until(self, condition):
        while not condition():
            await self._change.wait()


def words_of(text):
    return re.findall(r"\w+", text)


def memory_after(count):
    """The memory of a dialogue that is told that exactly so many words of `SERVED` were heard."""
    dialogue = popel.Dialogue(delivery="speak")
    for line in (OPENING, VALUE) if count > len(BEFORE_THE_SLOT.split()) else (OPENING,):
        dialogue.send(line)
    dialogue.heard(count)
    dialogue.interrupt()
    return dialogue.memory


def check_barge_in(count, done, memory):
    """After so many words of `SERVED`, the result and the memory must be right to within one word."""
    said = words_of(done.spoken)
    assert done.interrupted
    assert said == words_of(SERVED)[: len(said)]
    assert abs(len(said) - count) <= 1, (count, said)
    assert memory == memory_after(len(said))
    remembered = {thing["word"].removesuffix(".n") for thing in memory["recent"]}
    assert remembered <= set(words_of(SERVED)[: count + 1])
    assert remembered >= {"Gast", "Schnitzel"} & set(words_of(SERVED)[: max(count - 1, 0)])
