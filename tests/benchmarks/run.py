"""popel beside pyrealb in one run: `make bench`. With --quick it takes few samples, to show that it works."""

import compileall
import platform
import statistics
import sys
from functools import partial

import pyrealb
import trio

import popel
from tests.benchmarks import measures, normaliser, server, templates, voice
from tests.benchmarks.sentences import as_objects, as_penman, in_english, sentences

SETUP = "from tests.benchmarks.sentences import *\n"
POPEL = SETUP + "import popel\nfor words, _ in sentences({}): popel.say(as_objects(words))\n"
PYREALB = SETUP + "import pyrealb\npyrealb.loadEn()\nfor _, words in sentences({}): in_english(words)\n"


def row(name, ours, theirs, target, unit="µs"):
    scale = {"µs": 1e6, "ms": 1e3, "MB": 1}[unit]
    goal = f"{target} ×" if target else ""
    print(f"| {name} | {ours * scale:,.0f} {unit} | {theirs * scale:,.0f} {unit} | {ours / theirs:.2f} × | {goal} |")


def medians(rounds, **measurements):
    """The rounds alternate between the measurements, so that a busy moment of the machine hits them all."""
    samples = [{name: measure() for name, measure in measurements.items()} for _ in range(rounds)]
    return {name: statistics.median(sample[name] for sample in samples) for name in measurements}


def compare(count, rounds):
    german, english = zip(*sentences(count), strict=True)
    pyrealb.loadEn()
    print(f"Python {platform.python_version()}, {platform.machine()}, pyrealb {pyrealb.pyrealb_version}")
    samples = [measures.first_time() for _ in range(rounds)]
    ours, theirs, varied = sorted(samples, key=lambda sample: sample[0] / sample[1])[rounds // 2]
    print(f"{varied:.0f} varied sentences, and {count:,} of one shape, such as:")
    print(f"{popel.say(as_objects(german[0]))} / {in_english(english[0])}\n")
    measures.each(lambda words: popel.say(as_objects(words)), german)
    tasks, messages = measures.traffic(german[0])
    time = medians(
        rounds,
        peer=lambda: measures.each(in_english, english),
        objects=lambda: measures.each(lambda words: popel.say(as_objects(words)), german),
        penman=lambda: measures.each(lambda words: popel.say(as_penman(words)), german),
        tasks=lambda: trio.run(measures.utterance_as_tasks, german),
        bare=lambda: trio.run(measures.bare_tasks, count, tasks, messages),
        first=lambda: trio.run(measures.first_fragment, german),
    )
    start = medians(
        2 * rounds,
        ours=lambda: measures.new_process(POPEL.format(1)),
        peer=lambda: measures.new_process(PYREALB.format(1)),
    )
    print("| Measure | popel | pyrealb | Ratio | At most |\n|---|--:|--:|--:|--:|")
    row("**Varied sentences said for the first time**, for each word", ours, theirs, 1.65)
    row("One shape again and again, from Python objects", time["objects"], time["peer"], 0.7)
    row("… from PENMAN text", time["penman"], time["peer"], 0.7)
    row("… with no rule result memoised", measures.with_nothing_memoised(german[:200]), time["peer"], None)
    row("A whole utterance as trio tasks", time["tasks"], time["peer"], 3)
    row(f"… {tasks} bare tasks and {messages} messages", time["bare"], time["peer"], None)
    row("First unit to first fragment, under trio", time["first"], time["peer"], 1.0)
    row("A new process to its first sentence", start["ours"], start["peer"], 1.1, "ms")
    peaks = [measures.peak_megabytes(code.format(count))[0] for code in (POPEL, PYREALB)]
    row("Peak memory", *peaks, 0.7, "MB")


def scale(repeats, dialogues, utterances):
    print("\n| Size | 10 units | 100 units | Growth |\n|---|--:|--:|--:|")
    for name, measure in (
        ("The slowest increment: a sibling in one wide clause", measures.new_sibling),
        ("A late adjective with its repair", measures.one_increment),
        ("A whole message", measures.whole_message),
    ):
        small, large = medians(9, small=partial(measure, 10, repeats), large=partial(measure, 100, repeats)).values()
        print(f"| {name} | {small * 1e6:,.0f} µs | {large * 1e6:,.0f} µs | {large / small:.1f} × |")
    print(f"\n| {dialogues:,} dialogues at once | Median delay | 99th percentile |\n|---|--:|--:|")
    for name, seconds in (("500 lines a second", 2), ("1,000 lines a second", 1), ("All at the same instant", 0)):
        median, worst = trio.run(measures.many_dialogues, dialogues, seconds * dialogues / 1000)
        print(f"| {name} | {median * 1e3:,.1f} ms | {worst * 1e3:,.1f} ms |")
    few, many = (measures.cycles(count) for count in (dialogues // 2, dialogues * 5))
    print(
        f"\nRemove and add: {few * 1e6:.0f} µs in {dialogues // 2:,} cycles, {many * 1e6:.0f} µs in ten times as many"
    )
    peaks = ", ".join(f"{peak:.1f}" for peak in measures.megabytes_over(utterances))
    print(f"\nPeak MB after each fifth of {utterances:,} utterances with ever new words: {peaks}")


def products(step, rounds, seconds):
    count, median, slowest = voice.reading(step)
    early, late = (
        statistics.median(trio.run(voice.first_audio, waits) for _ in range(rounds)) for waits in (False, True)
    )
    rows = {
        f"Reading {count} sentences of 5 to 20 words: the median": (median, "the slowest", slowest),
        "First audio when the last fact is 1.5 s late": (early, "waiting for it", late),
    }
    for kind in ("line", "sentence", "tracker"):
        usual, worst = server.longest_delay(kind, rounds)
        rows[f"The server's longest delay by another client's heavy {kind}"] = usual, "in the worst run", worst
    print("\n| Measure | Time | Beside |\n|---|--:|--:|")
    for name, (own, other, theirs) in rows.items():
        print(f"| {name} | {own * 1e3:,.2f} ms | {other} {theirs * 1e3:,.2f} ms |")
    print(f"| Audio after a barge-in, the longest | {trio.run(voice.barge_ins, 3 * rounds) * 1e3:.0f} ms | |")
    one, two = (server.requests_a_second(workers, seconds) for workers in (1, 2))
    print(f"\nPOST /say: {one:,.0f} requests a second with one worker, {two:,.0f} with two")


if __name__ == "__main__":
    quick = "--quick" in sys.argv
    # As an installed package is, even where Python is told to write no bytecode.
    compileall.compile_dir(measures.ROOT / "popel", quiet=1)
    compare(*((50, 1) if quick else (2000, 7)))
    scale(*((3, 50, 100) if quick else (30, 1000, 100_000)))
    templates.report(*((20, 20) if quick else (200, 2000)))
    normaliser.report(normaliser.own_texts()[:: 10 if quick else 1], 1000 if quick else 200_000)
    products(*((30, 1, 1) if quick else (1, 5, 5)))
