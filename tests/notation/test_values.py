"""Python's values as fillers, and numbers as they are spoken."""

import datetime
import re
from decimal import Decimal

import pytest

import popel
from popel import unit


@pytest.mark.parametrize(
    ("role", "value", "text"),
    [
        ("time", datetime.date(2027, 5, 3), "am 3. Mai 2027"),
        ("time", datetime.datetime(2027, 5, 3, 14, 30), "am 3. Mai 2027 um 14:30 Uhr"),
        ("time", datetime.time(9), "um 9 Uhr"),
        ("time_in", datetime.timedelta(minutes=90), "in einer Stunde und 30 Minuten"),
        ("time_in", datetime.timedelta(days=2, hours=1, seconds=5), "in zwei Tagen, einer Stunde und fünf Sekunden"),
        ("time_in", datetime.timedelta(0), "in null Sekunden"),
        ("destination", 3, "auf drei"),
        ("destination", 2.5, "auf 2,5"),
        ("destination", Decimal("1250.10"), "auf 1.250,10"),
    ],
)
def test_a_value_fills_a_role(role, value, text):
    assert popel.say(unit("kommen.v", agent="it", **{role: value})) == f"Es kommt {text}."


def test_a_value_answers_a_request():
    dialogue = popel.Dialogue(on_request=lambda request: 4)
    assert dialogue.say(unit("state", agent=unit("Anzahl.n", det="definite"))) == "Die Anzahl ist vier."


@pytest.mark.parametrize(
    ("value", "cause"), [(datetime.timedelta(days=-1), "must not be negative"), (True, "not the bool True")]
)
def test_a_value_that_cannot_be_said(value, cause):
    with pytest.raises(popel.MessageError, match=cause):
        popel.say(unit("kommen.v", agent="it", time=value))


@pytest.mark.parametrize(
    ("message", "spoken"),
    [
        ('(e / euro :quant 1.5 :preposition "mit")', "Mit einem Euro fünfzig."),
        ("(e / euro :quant 0.01)", "Ein Cent."),
        ("(e / €.n :quant -2.05)", "Minus zwei Euro fünf."),
        ("(e / euro :quant 1.799)", "Eins Komma sieben neun neun Euro."),
        ("(e / euro :quant 2.5 :quant-to 3.2)", "Zwei Euro fünfzig bis drei Euro zwanzig."),
        ('(k / kWh.n :quant 1 :preposition "mit")', "Mit einer Kilowattstunde."),
        ('(k / "km/h.n" :quant 30 :preposition "mit")', "Mit dreißig Kilometern pro Stunde."),
        ('(g / °C.n :quant -1 :preposition "bei")', "Bei minus einem Grad Celsius."),
        ('(m / minute :quant 1 :style digits :preposition "in")', "In einer Minute."),
        ('(c / code :value "+49 17-3A")', "Plus vier neun eins sieben Strich drei A."),
        ('(s / street :name "B 27a")', "Die B siebenundzwanzig a."),
        ('(s / street :name "Straße des 17. Juni")', "Die Straße des siebzehnten Juni."),
        ("(t / MP3-Player.n)", "Ein MP-drei-Player."),
        ("(t / 1-Euro-Münze.n)", "Eine Ein-Euro-Münze."),
        ("(t / 2,5-Zimmer-Wohnung.n :mod (f / 3-fach.a))", "Eine dreifache Zwei-Komma-fünf-Zimmer-Wohnung."),
        ('(t / thing :name "iOS 17.2")', "iOS siebzehn Punkt zwei."),
        ('(d / date :weekday 1 :month 5 :day 3 :preposition "an")', "Am Montag, dem dritten Mai."),
    ],
)
def test_no_digit_is_left_in_speech(message, spoken):
    assert re.search(r"\d", message)
    assert popel.Dialogue(delivery="speak").say(message) == spoken


def test_a_text_keeps_its_digits_in_speech():
    assert popel.Dialogue(delivery="speak").say(unit("text", value="U2")) == "U2."
