"""The measurements. Each returns seconds, or what its name says."""

import gc
import random
import statistics
import subprocess
import sys
import time
from pathlib import Path

import trio

import popel
from popel.api.generator import levels_of
from tests.benchmarks.sentences import ADJECTIVES, THINGS, as_objects, as_penman, sentences, subject_as_penman

ROOT = Path(__file__).parents[2]


def each(work, inputs):
    start = time.perf_counter()
    for item in inputs:
        work(item)
    return (time.perf_counter() - start) / len(inputs)


def first_time():
    """Seconds for each word of popel's and of pyrealb's, in a new process, and the number of sentences."""
    command = [sys.executable, "-m", "tests.benchmarks.first_time"]
    return [float(figure) for figure in subprocess.check_output(command, cwd=ROOT).split()]


def with_nothing_memoised(inputs):
    """Every phrase is of a shape that the rules have not met."""
    language = levels_of(None).language

    def say(words):
        language.frames.forget()
        language.dominance.forget()
        popel.say(as_objects(words))

    return each(say, inputs)


async def _finish(stream):
    await stream.end()
    return [event async for event in stream.utterance()]


async def utterance_as_tasks(inputs):
    async with popel.stream() as stream:
        start = time.perf_counter()
        for words in inputs:
            await stream.add(as_objects(words))
            await _finish(stream)
        return (time.perf_counter() - start) / len(inputs)


async def first_fragment(inputs):
    total = 0
    async with popel.stream() as stream:
        for words in inputs:
            subject = subject_as_penman(words)
            start = time.perf_counter()
            await stream.add(subject)
            while not isinstance(await anext(stream), popel.Fragment):
                pass
            total += time.perf_counter() - start
            await _finish(stream)
    return total / len(inputs)


def traffic(words):
    """How many objects and messages one utterance takes."""

    class Counter(list):
        def info(self, event, **fields):
            self.append(event)

    events = Counter()
    popel.Dialogue(log=events).say(as_objects(words))
    return events.count("birth"), events.count("message")


async def bare_tasks(count, tasks, messages):
    """As many tasks and messages as an utterance has, on trio's own channels, doing nothing."""

    async def drain(receive):
        async for _ in receive:
            pass

    start = time.perf_counter()
    for _ in range(count):
        async with trio.open_nursery() as nursery:
            channels = [trio.open_memory_channel(messages) for _ in range(tasks)]
            for _, receive in channels:
                nursery.start_soon(drain, receive)
            for number in range(messages):
                channels[number % tasks][0].send_nowait(number)
            for send, _ in channels:
                send.close()
    return (time.perf_counter() - start) / count


def new_process(code):
    """The time until a new interpreter has run `code` and ended."""
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", code], check=True, cwd=ROOT, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


# Linux carries ru_maxrss over from the parent, so it is asked for the process's own high-water mark.
_PEAK = """
import pathlib, resource, sys
status = pathlib.Path("/proc/self/status")
print(int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024 if status.exists()
      else resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20)
"""


def peak_megabytes(code):
    done = subprocess.run([sys.executable, "-c", code + _PEAK], check=True, cwd=ROOT, capture_output=True, text=True)
    return [float(line) for line in done.stdout.split()]


def many_clauses(units):
    """Coordinated clauses of three units each, under one coordination."""
    parts = (
        f":op{n + 1} (v{n} / sehen.v :agent (a{n} / Kind.n) :object (t{n} / {THINGS[n % len(THINGS)][0]}.n))"
        for n in range(units // 3)
    )
    return f"(c / and {' '.join(parts)})", f"t{units // 3 - 1}"


def one_increment(units, repeats):
    """A late adjective on the last noun of an utterance of this size, with its repair."""
    message, noun = many_clauses(units)
    dialogue, times = popel.Dialogue(), []
    dialogue.add(message)
    for number in range(repeats):
        start = time.perf_counter()
        events = dialogue.add(f"({noun} :mod (q / {ADJECTIVES[number % len(ADJECTIVES)][0]}.a))")
        times.append(time.perf_counter() - start)
        assert isinstance(events[0], popel.Revoke)
        dialogue.remove("q")
    return statistics.median(times)


def new_sibling(units, repeats):
    """The slowest increment: one more constituent in a clause of this size, each time of a new shape."""
    roles = ("location", "time", "instrument", "companion", "cause", "destination", "source", "beneficiary")
    chance, dialogue, times = random.Random(units), popel.Dialogue(), []

    def constituent(name):
        determiner, number = chance.choice(("definite", "this", "no")), chance.choice(("singular", "plural"))
        return f":{chance.choice(roles)} ({name} / {chance.choice(THINGS)[0]}.n :det {determiner} :number {number})"

    dialogue.add(f"(v / schlafen.v :agent (i / i) {' '.join(constituent(f'c{n}') for n in range(units - 3))})")
    for _ in range(repeats):
        line = f"(v {constituent('new')})"
        start = time.perf_counter()
        events = dialogue.add(line)
        times.append(time.perf_counter() - start)
        assert isinstance(events[0], popel.Fragment)
        dialogue.remove("new")
    return statistics.median(times)


def cycles(count):
    """The time for one of so many cycles of remove and add in one spoken utterance."""
    dialogue = popel.Dialogue(delivery="speak")
    dialogue.add("(g / object-transfer :agent (i / i) :object (b0 / book))")
    start = time.perf_counter()
    for number in range(count):
        dialogue.remove(f"b{number}")
        dialogue.add(f"(g :object (b{number + 1} / {THINGS[number % len(THINGS)][0]}.n))")
    seconds = time.perf_counter() - start
    assert dialogue.end()[-2].spoken.count("äh") >= count
    return seconds / count


def whole_message(units, repeats):
    message = many_clauses(units)[0]
    return statistics.median(each(popel.say, [message]) for _ in range(repeats))


async def many_dialogues(count, pause):
    """Each dialogue sends a sentence in four lines, `pause` apart. A delay runs from a line's due time to its idle."""
    delays = []

    async def converse(number, words):
        lines = [
            subject_as_penman(words),
            f"(g / {words.verb}.v :tense past :agent m :receiver (k / {words.receiver}.n :det definite))",
            f"(g :object (b / {words.object}.n))",
        ]
        fragments = []
        async with popel.stream() as stream:
            for step, line in enumerate([*lines, None]):
                due = start + pause * (step + number / count)
                await trio.sleep_until(due)
                await (stream.add(line) if line else stream.end())
                while not isinstance(event := await anext(stream), popel.Idle):
                    fragments += [event.text] if isinstance(event, popel.Fragment) else []
                delays.append(trio.current_time() - due)
        assert "".join(fragments) == expected[number], "an event was lost or crossed"

    inputs = [german for german, _ in sentences(count, seed=2)]
    expected = [popel.say(as_penman(words), "arrival") for words in inputs]
    gc.collect()
    start = trio.current_time() + 0.5
    async with trio.open_nursery() as nursery:
        for number, words in enumerate(inputs):
            nursery.start_soon(converse, number, words)
    return statistics.median(delays), statistics.quantiles(delays, n=100)[98]


def megabytes_over(utterances):
    """Peak memory after each fifth of one long dialogue in which every noun, verb, name and referent is new."""
    code = f"""
import popel
def word(number):
    return "".join("bdfgklmnprst"[int(digit)] + "aeiou"[place % 5] for place, digit in enumerate(str(number)))
dialogue = popel.Dialogue()
for n in range({utterances}):
    if n and n % {utterances // 5} == 0:
        exec({_PEAK!r})
    new = word(n)
    thing = popel.unit(new + "ling.n", ref=f"r{{n}}", mod=new + "lich.a")
    dialogue.say(popel.unit(new + "ren.v", agent=popel.unit("person", name="X" + new), object=thing))
"""
    return peak_megabytes(code)
