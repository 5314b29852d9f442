"""Thirty exported templates give what `fill` gives, in fluent.runtime and in PyICU."""

import itertools
import random
from pathlib import Path

import pytest
import yaml

import popel
from tests.support.exports import FORMATTERS
from tests.support.places import popel_command

RESPONSES, VALUES = (Path(__file__).with_name(name) for name in ("responses.yml", "values.yml"))
NAMES = list(yaml.safe_load(RESPONSES.read_text(encoding="utf-8"))["responses"])
# Most of these are none of the numbers and texts that the export itself tries.
NUMBERS = [0, 1, 2, 7, 12, 13, 41, 201, 1002, 1987, 54321, 7_000_000, -1, -17, 0.25, 5.0, 1.0004, 3.75, 8765.4, -2.5]
TEXTS = [
    *("Anna", "die alte Tür", "kim_42", "0815", "1", "Tom & Co", "O'Neill", "''", "{x}", "}{", "#1", "<i>", "*"),
    *("[a]", ".net", "a\\b", '"B"', "Größe", "日本", "🙂"),
]
MOST_CASES = 600


def values_by_key():
    """For each slot, the value that `fill` gets for each argument of a message. The project's reader is not used."""
    listed = yaml.load(VALUES.read_text(encoding="utf-8"), yaml.BaseLoader)
    listed |= {"rank": [*map(int, listed["rank"])], "price": [*map(float, listed["price"])], "n": NUMBERS}
    listed |= {"name": TEXTS, "code": TEXTS}
    tables = {slot: own if isinstance(own, dict) else {one: one for one in own} for slot, own in listed.items()}
    return {slot: {key: None if one == "null" else one for key, one in own.items()} for slot, own in tables.items()}


def cases(responses, name):
    """The arguments of a message with the text of the fill: all combinations, or a seeded sample of them."""
    values, slots = values_by_key(), responses.template(name).slots
    assert {len(values[slot]) for slot in slots} == {20}
    combinations = list(itertools.product(*(values[slot] for slot in slots)))
    for keys in random.Random(1).sample(combinations, min(MOST_CASES, len(combinations))):
        arguments = dict(zip(slots, keys, strict=True))
        yield arguments, responses.fill(name, {slot: values[slot][key] for slot, key in arguments.items()})


@pytest.fixture(scope="module")
def formatters():
    exports = {form: popel_command("export", RESPONSES, "--values", VALUES, "--format", form) for form in FORMATTERS}
    assert [status for status, _, _ in exports.values()] == [0, 0]
    return {form: FORMATTERS[form](text) for form, (_, text, _) in exports.items()}


@pytest.mark.parametrize("name", NAMES)
def test_a_message_gives_what_fill_gives(formatters, name):
    assert len(NAMES) == 30
    for arguments, wanted in cases(popel.Responses(RESPONSES), name):
        assert {form: formatted(name, arguments) for form, formatted in formatters.items()} == dict.fromkeys(
            FORMATTERS, wanted
        ), arguments
