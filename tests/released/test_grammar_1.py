"""A copy of the grammar folder in format 1 goes on saying what it said. Nothing in grammar-1/ may be changed."""

from pathlib import Path

import pytest

import popel
from popel.notation.penman import blocks
from tests.support.listening import converse

HERE = Path(__file__).parent
# The files of messages that were released with it
SUITES = ("clauses", "combined-clauses", "combined-phrases", "core", "mended", "things", "verbs")


@pytest.fixture(scope="module")
def released():
    return popel.Generator(grammar=HERE / "grammar-1")


@pytest.mark.parametrize("suite", SUITES)
def test_its_messages(released, suite):
    cases = list(blocks((HERE.parent / "german" / f"{suite}.penman").read_text(encoding="utf-8"), suite))
    said = [released.say(case.parse(), case.metadata.get("order", "neutral")) for case in cases]
    assert [text for text, case in zip(said, cases, strict=True) if text not in case.metadata["snt"].split(" | ")] == []


def test_it_goes_on_in_the_passive(released):
    pieces = '(m / person :name "Maria")', "(f / fahren.v :object m)", '(f :agent (p / person :name "Peter"))'
    listener = converse(*pieces, generator=released)
    assert (listener.revokes, listener.done) == ([], [popel.Done("Maria wird von Peter gefahren.")])
