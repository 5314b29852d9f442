"""The size of the export of tests/export, with its values and with ten times as many.

Run it as `python -m tests.benchmarks.export_sizes`.
"""

import gzip
import json
import math
import subprocess
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

import yaml

import popel
from tests.support.places import COMMAND, ROOT

RESPONSES, VALUES = (ROOT / "tests/export" / name for name in ("responses.yml", "values.yml"))
FIRST_PARTS = ("Haupt", "Neben", "Ersatz", "Zusatz", "Sonder", "Extra", "Super", "Mini", "Spezial")
SURNAMES = ("Koch", "Wolf", "Lang", "Roth", "Beck", "Kern", "Haas", "Voigt", "Seidel")


def another(slot, value, copy):
    """The value with this number among nine more of the same kind."""
    if slot in ("user", "other", "sender"):
        return f"{value} {SURNAMES[copy]}"
    if slot in ("town", "place", "origin"):
        return value + FIRST_PARTS[copy].lower()
    if slot in ("rank", "price"):
        return value + 100_000 * (copy + 1)
    if slot == "day":
        return str(date.fromisoformat(value) + timedelta(copy + 1))
    if slot == "time":
        return f"{value[:3]}{(int(value[3:]) + copy + 1) % 60:02}"
    *adjectives, last = value.split()
    return " ".join(
        [*adjectives, (FIRST_PARTS[copy] if last[0].isupper() else FIRST_PARTS[copy].lower()) + last.lower()]
    )


def tenfold(values):
    found = {}
    for slot, own in values.items():
        if isinstance(own, list):
            found[slot] = own + [another(slot, value, copy) for copy in range(9) for value in own]
        else:
            more = {
                f"{key}_{copy}": value and another(slot, value, copy) for copy in range(9) for key, value in own.items()
            }
            found[slot] = own | more
    return found


def measure(values, path):
    path.write_text(json.dumps(values, ensure_ascii=False), encoding="utf-8")
    responses = popel.Responses(RESPONSES)
    names = yaml.safe_load(RESPONSES.read_text(encoding="utf-8"))["responses"]
    sentences = sum(math.prod(len(values.get(slot, [1])) for slot in responses.template(name).slots) for name in names)
    print(f"{len(values['device'])} values in each slot, {sentences:,} combinations of keys")
    for form in ("fluent", "icu"):
        start = time.perf_counter()
        command = [*COMMAND, "export", RESPONSES, "--values", path, "--format", form]
        data = subprocess.run(command, capture_output=True, check=True).stdout
        sizes = f"{len(data):,} bytes, {len(gzip.compress(data)):,} with gzip"
        print(f"  {form}: {sizes}, in {time.perf_counter() - start:.0f} s")


def main():
    text = VALUES.read_text(encoding="utf-8")
    # YAML's usual types would make a number of the time 12:35.
    values = yaml.safe_load(text) | {slot: yaml.load(text, yaml.BaseLoader)[slot] for slot in ("day", "time")}
    with tempfile.TemporaryDirectory() as folder:
        for own in (values, tenfold(values)):
            measure(own, Path(folder) / "values.yml")


if __name__ == "__main__":
    main()
