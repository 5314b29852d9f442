"""Numbers, years and times of day, written and spoken."""

import subprocess
import sys
from decimal import Decimal

import pytest

import popel
from popel.language.folders import KNOWLEDGE
from popel.language.morphology.numbers import Numbers

NUMBERS = Numbers(KNOWLEDGE / "morphology")
cardinal, clock, ordinal, year = NUMBERS.cardinal, NUMBERS.clock, NUMBERS.ordinal, NUMBERS.year


@pytest.mark.parametrize(
    ("value", "written", "spoken"),
    [
        ("0", "null", "null"),
        ("1", "eins", "eins"),
        ("12", "zwölf", "zwölf"),
        ("13", "13", "dreizehn"),
        ("21", "21", "einundzwanzig"),
        ("1250", "1.250", "eintausendzweihundertfünfzig"),
        ("2000001", "2.000.001", "zwei Millionen eins"),
        ("1E+15", "1.000.000.000.000.000", "eine Billiarde"),
        ("-3", "-3", "minus drei"),
        ("3.0", "drei", "drei"),
        ("2.5", "2,5", "zwei Komma fünf"),
        ("1.05", "1,05", "eins Komma null fünf"),
        ("-0.5", "-0,5", "minus null Komma fünf"),
        ("1E-3", "0,001", "null Komma null null eins"),
        ("1000.50", "1.000,50", "eintausend Komma fünf null"),
    ],
)
def test_cardinal(value: str, written: str, spoken: str) -> None:
    assert (cardinal(Decimal(value), False), cardinal(Decimal(value), True)) == (written, spoken)


@pytest.mark.parametrize(
    ("value", "ending", "written", "spoken"),
    [
        (1, "er", "erster", "erster"),
        (3, "en", "dritten", "dritten"),
        (7, "e", "siebte", "siebte"),
        (8, "es", "achtes", "achtes"),
        (12, "em", "zwölftem", "zwölftem"),
        (13, "en", "13.", "dreizehnten"),
        (20, "e", "20.", "zwanzigste"),
        (103, "e", "103.", "einhundertdritte"),
        (10**6, "e", "1.000.000.", "einmillionste"),
        (2 * 10**9, "en", "2.000.000.000.", "zweimilliardsten"),
        (2 * 10**6 + 1, "e", "2.000.001.", "zweimillionenerste"),
    ],
)
def test_ordinal(value: int, ending: str, written: str, spoken: str) -> None:
    assert (ordinal(value, ending, False), ordinal(value, ending, True)) == (written, spoken)


@pytest.mark.parametrize(
    ("value", "spoken"),
    [(800, "achthundert"), (1999, "neunzehnhundertneunundneunzig"), (2027, "zweitausendsiebenundzwanzig")],
)
def test_year(value: int, spoken: str) -> None:
    assert (year(value, False), year(value, True)) == (str(value), spoken)


@pytest.mark.parametrize(
    ("hour", "minute", "written", "spoken"),
    [
        (14, 30, "14:30 Uhr", "vierzehn Uhr dreißig"),
        (14, None, "14 Uhr", "vierzehn Uhr"),
        (14, 0, "14:00 Uhr", "vierzehn Uhr"),
        (9, 5, "9:05 Uhr", "neun Uhr fünf"),
        (1, 1, "1:01 Uhr", "ein Uhr eins"),
        (0, 15, "0:15 Uhr", "null Uhr fünfzehn"),
    ],
)
def test_clock(hour: int, minute: int | None, written: str, spoken: str) -> None:
    assert (clock(hour, minute, False), clock(hour, minute, True)) == (written, spoken)


def test_written_numbers_do_not_import_the_speller() -> None:
    program = (
        "import sys; from tests.language.test_numbers import *;"
        "cardinal(7, False), cardinal(70, False), ordinal(3, 'e', False), year(1999, False), clock(9, 5, False);"
        "assert 'unicode_rbnf' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], check=True, cwd=KNOWLEDGE.parent)


def test_a_large_amount_is_spelt_rightly():
    """unicode-rbnf before 2.4.0 got this wrong."""
    events = popel.Dialogue(delivery="speak").add("(n / numeral :quant 83000000)")
    assert "".join(event.text for event in events[:-1]) == "Dreiundachtzig Millionen"
