"""Fills beside Fluent, whose forms are written out by hand. Each measurement returns seconds."""

import gc
import itertools
import random
import statistics
import tempfile
import time
from pathlib import Path

from fluent.runtime import FluentBundle, FluentResource

import popel
from tests.benchmarks.sentences import THINGS

ROOMS = ("Küche", "Bad", "Flur", "Keller", "Garage", "Büro", "Balkon", "Garten")
TEMPLATE = "Der {thing:Koffer} steht seit {n:3} Tagen in der {room:Küche}. Soll ich ihn NUMBER Mal zeigen?"
FLUENT = """NAME = { $gender ->
    [feminine] Die
    [neuter] Das
   *[masculine] Der
  } { $thing } steht seit { $n } { $n ->
    [one] Tag
   *[other] Tagen
  } { $room }. Soll ich { $gender ->
    [feminine] sie
    [neuter] es
   *[masculine] ihn
  } NUMBER Mal zeigen?
"""


def timed(work):
    gc.collect()
    start = time.process_time()
    work()
    return time.process_time() - start


def fluent(text):
    bundle = FluentBundle(["de"], use_isolating=False)
    bundle.add_resource(FluentResource(text))
    return lambda name, values: bundle.format_pattern(bundle.get_message(name).value, values)[0]


def each(fill, values):
    return timed(lambda: [fill(one) for one in values]) / len(values)


def fills(count):
    """popel's and Fluent's time for a new combination of known values, and popel's for a value that is new."""
    template = popel.Template(TEMPLATE.replace("NUMBER", "2"))
    theirs = fluent(FLUENT.replace("NAME", "m").replace("NUMBER", "2"))
    things = [thing for thing, _ in THINGS]
    mixed = [
        {"thing": a, "room": b, "n": n, "gender": "neuter"} for a, b, n in itertools.product(things, ROOMS, range(30))
    ]
    random.Random(1).shuffle(mixed)
    template.fill(mixed[0])
    first = each(template.fill, [{**mixed[0], "thing": thing} for thing in things if thing != mixed[0]["thing"]])
    for values in mixed[: len(mixed) // 2]:
        template.fill(values), theirs("m", values)
    batches = [mixed[start : start + count] for start in range(len(mixed) // 2, len(mixed), count)][:7]
    ours = statistics.median(each(template.fill, batch) for batch in batches)
    return ours, statistics.median(each(lambda one: theirs("m", one), batch) for batch in batches), first


def starts(count):
    """From a file of so many templates to the first sentence, for popel and for Fluent."""
    values = {"thing": "Ofen", "room": "Bad", "n": 1, "gender": "masculine"}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "responses.yml")
        lines = (f'r{n}: "{TEMPLATE.replace("NUMBER", str(n + 3))}"\n' for n in range(count))
        path.write_text("".join(lines), encoding="utf-8")
        ours = timed(lambda: popel.Responses(path).fill("r1", values))
    text = "".join(FLUENT.replace("NAME", f"r{n}").replace("NUMBER", str(n + 3)) for n in range(count))
    return ours, timed(lambda: fluent(text)("r1", values))


def report(batch, templates):
    ours, theirs, first = fills(batch)
    start, their_start = starts(templates)
    print("\n| Templates | popel | Fluent | Ratio |\n|---|--:|--:|--:|")
    for name, own in (("A fill with values that were seen before", ours), ("A fill with a noun that is new", first)):
        print(f"| {name} | {own * 1e6:,.0f} µs | {theirs * 1e6:,.0f} µs | {own / theirs:.1f} × |")
    times = f"{start * 1e3:,.0f} ms | {their_start * 1e3:,.0f} ms | {start / their_start:.1f} ×"
    print(f"| From a file of {templates:,} templates to the first sentence | {times} |")
