"""The part of the integration that needs no Home Assistant. The rest has its test beside the example."""

import inspect
import json
import runpy
from datetime import UTC, datetime, timedelta, timezone

import pytest
import yaml

import popel
from tests.support.places import ROOT

INTEGRATION = ROOT / "examples/home_assistant/custom_components/popel"
ANSWERS = runpy.run_path(str(INTEGRATION / "answers.py"))
SUMMER = timezone(timedelta(hours=2))


@pytest.fixture(scope="module")
def generator():
    return ANSWERS["warmed_up"]([])


@pytest.mark.parametrize(
    ("template", "state", "text"),
    [
        ("Es sind {x:21} Grad.", "21.375", "Es sind 21,375 Grad."),
        ("Es sind {x} Grad.", "-1.250", "Es sind -1,25 Grad."),
        ("Es sind {x:5 °C}.", "21.0", "Es sind 21 °C."),
        ("Es sind {x:0,5} Watt.", "1e-05", "Es sind 0,00001 Watt."),
        ("Es sind {x:drei} Fenster offen.", "1.0", "Es ist ein Fenster offen."),
        ("Es sind {x:drei} Fenster offen.", "2", "Es sind zwei Fenster offen."),
        ("Version {x!text} ist da.", "2025.10", "Version 2025.10 ist da."),
        ("Der Code ist {x:1234}.", "0042", "Der Code ist 0042."),
        ("Hallo[, es sind {x:21} Grad].", "unavailable", "Hallo."),
        ("Es brennt[ in der {x:Küche}].", "unknown", "Es brennt."),
        ("[Version {x!text} ist da.]", "unknown", ""),
        ("Die {x:Lampe} ist an.", ["Ofen", "unavailable", "Radio"], "Der Ofen und das Radio sind an."),
        ("Es ist {x:14:30 Uhr}.", "2027-07-01T07:15:00+00:00", "Es ist 9:15 Uhr."),
        ("Es ist {x:14:30 Uhr}.", "2027-07-01 07:15:00.123456+00:00", "Es ist 9:15 Uhr."),
        ("Es ist {x:14:30 Uhr}.", datetime(2027, 7, 1, 7, 15, tzinfo=UTC), "Es ist 9:15 Uhr."),
        ("Es ist {x:14:30 Uhr}.", "2027-07-01 07:15:00", "Es ist 7:15 Uhr."),
        ("Sie kommt am {x:3. Mai}.", "2027-06-30T23:30:00Z", "Sie kommt am 1. Juli."),
        ("Seit {x}.", "2027-13-01T07:15:00Z", "Seit 2027-13-01T07:15:00Z."),
    ],
)
def test_a_state_is_taken_as_home_assistant_means_it(generator, template, state, text):
    assert ANSWERS["fill"](generator, SUMMER, template, {"x": state})["text"] == text


@pytest.mark.parametrize("template", ["Es sind {x:21} Grad.", "Die {x:Lampe} ist an.", "Es ist {x}."])
@pytest.mark.parametrize("state", ["unavailable", "unknown"])
def test_a_missing_state_is_never_said(generator, template, state):
    with pytest.raises(popel.MessageError, match=f"the state for 'x' is {state}"):
        ANSWERS["fill"](generator, SUMMER, template, {"x": state})
    with pytest.raises(popel.MessageError, match=f"the state is {state}"):
        ANSWERS["normalise"](generator, SUMMER, state)


def test_a_fill_has_its_spoken_form_and_its_warnings(generator):
    answer = ANSWERS["fill"](generator, SUMMER, "Du hast noch {n:5} Minuten.", {"n": "1"}, polite=True)
    assert answer == {"text": "Sie haben noch 1 Minute.", "spoken": "Sie haben noch eine Minute.", "warnings": []}
    (warning,) = ANSWERS["fill"](generator, SUMMER, "Die {x:Lampe} ist an.", {"x": "Zyxx"})["warnings"]
    assert "'Zyxx' is no noun that popel knows" in warning


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("1.125", "Eins Komma eins zwei fünf"),
        ("Es sind 1.125 Watt.", "Es sind eintausendeinhundertfünfundzwanzig Watt."),
        ("Am 2027-06-30T23:30:00+00:00.", "Am ersten Juli zweitausendsiebenundzwanzig ein Uhr dreißig."),
    ],
)
def test_normalise_knows_a_state_from_german(generator, text, spoken):
    assert ANSWERS["normalise"](generator, SUMMER, text) == {"spoken": spoken}


def test_the_manifest_asks_no_registry_for_a_package():
    manifest = json.loads((INTEGRATION / "manifest.json").read_text(encoding="utf-8"))
    assert (manifest["domain"], manifest["requirements"]) == (INTEGRATION.name, [])


def test_the_described_fields_are_those_that_the_actions_take():
    described = yaml.safe_load((INTEGRATION / "services.yaml").read_text(encoding="utf-8"))
    taken = {action: list(inspect.signature(ANSWERS[action]).parameters)[2:] for action in ("fill", "normalise")}
    assert {action: list(one["fields"]) for action, one in described.items()} == taken
