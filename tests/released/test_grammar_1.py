"""A copy of the grammar folder in format 1 goes on saying what it said. Nothing in grammar-1/ may be changed."""

from pathlib import Path

import pytest

import popel
from popel.notation.penman import blocks
from tests.support.listening import converse

HERE = Path(__file__).parent
# The files of messages that were released with it
SUITES = ("clauses", "combined-clauses", "combined-phrases", "core", "things", "verbs")


@pytest.fixture(scope="module")
def released():
    return popel.Generator(grammar=HERE / "grammar-1")


@pytest.mark.parametrize("suite", SUITES)
def test_its_messages(released, suite):
    cases = list(blocks((HERE.parent / "german" / f"{suite}.penman").read_text(encoding="utf-8"), suite))
    said = [released.say(case.parse(), case.metadata.get("order", "neutral")) for case in cases]
    # Where today's grammar has been corrected, a case also gives what the old one says.
    wanted = [case.metadata.get("format-1", case.metadata["snt"]).split(" | ") for case in cases]
    assert [text for text, right in zip(said, wanted, strict=True) if text not in right] == []


@pytest.mark.parametrize(
    "message",
    [
        "(a / ausschalten.v :form participle :object (l / Licht.n))",
        "(r / regnen.v :opener (j / ja.i))",
        '(r / regnen.v :end-mark "!")',
        "(s / sentences :op1 (r / regnen.v) :op2 (s2 / schneien.v))",
        "(n / numeral :quant 4)",
        "(z / Zug.n :det same)",
        "(z / Zug.n :apposition (i / ICE.n))",
        "(f / Fenster.n :det all :polarity -)",
    ],
)
def test_it_refuses_newer_notation(released, message):
    assert popel.say(message)
    with pytest.raises(popel.MessageError):
        released.say(message)


def test_it_goes_on_in_the_passive(released):
    pieces = '(m / person :name "Maria")', "(f / fahren.v :object m)", '(f :agent (p / person :name "Peter"))'
    listener = converse(*pieces, generator=released)
    assert (listener.revokes, listener.done) == ([], [popel.Done("Maria wird von Peter gefahren.")])
