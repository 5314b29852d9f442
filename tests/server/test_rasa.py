import json

import pytest
import yaml

import popel
from popel.server.reading_ahead import read_ahead
from tests.support.places import ROOT, write
from tests.support.serving import serving

RASA = ROOT / "examples/rasa"
FALLBACK = "Das habe ich leider nicht verstanden 🙁"


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    more = write(tmp_path_factory.mktemp("bot"), more_yml="responses:\n  utter_paid: Danke! Die {x:Ware} kommt bald.")
    files = (RASA / "domain.yml", RASA / "responses.penman", more)
    with serving("--knowledge", "rail", *(part for file in files for part in ("--responses", file))) as started:
        yield started


def rasa(server, response, events=(), **slots):
    tracker = {"sender_id": "s", "slots": slots, "latest_message": {}, "events": list(events)}
    return server.request(
        "/rasa", {"response": response, "arguments": {}, "tracker": tracker, "channel": {"name": "c"}}
    )


@pytest.mark.parametrize(
    ("response", "slots", "text"),
    [
        ("utter_departure", {"destination": "Ulm", "platform": 7}, "Der Zug nach Ulm fährt von Gleis 7 ab."),
        ("utter_departure", {"destination": "Schweiz", "platform": ""}, "Der Zug in die Schweiz fährt ab."),
        ("utter_departure", {"destination": 'X") :mod (a / old'}, 'Der Zug nach X") :mod (a / old fährt ab.'),
        ("utter_delay", {"minutes": 1.0}, "Der Zug hat eine Minute Verspätung."),
        ("utter_delay", {"minutes": None}, "Der Zug ist pünktlich."),
        ("utter_stops", {"stops": ["Bonn", "Mainz", "Ulm"]}, "Der Zug hält in Bonn, Mainz und Ulm."),
        ("utter_found", {"article": "Koffer"}, "Wir haben Ihren Koffer gefunden."),
    ],
)
def test_rasa_fills_slots_as_values(server, response, slots, text):
    assert rasa(server, response, **slots) == (200, {"text": text})


def test_what_is_missing_or_unknown_gets_the_best_reply_and_is_logged(server):
    assert rasa(server, "utter_restart") == (200, {})
    assert "unknown response 'utter_restart'" in server.process.stderr.readline()
    assert rasa(server, "utter_departure", destination=" ") == (200, {"text": FALLBACK})
    assert "the slot 'destination' has no value" in server.process.stderr.readline()
    assert rasa(server, "utter_paid") == (200, {"text": "Danke!"})


def said(text):
    return {"event": "bot", "timestamp": 1.0, "text": text, "metadata": {"utter_action": "utter_messages"}}


def test_the_tracker_keeps_a_variant_from_coming_twice(server):
    events = []
    for _ in range(6):
        events.append(said(rasa(server, "utter_messages", events, count=1, polite=True)[1]["text"]))
    texts = [event["text"] for event in events]
    assert set(texts[::2]) | set(texts[1::2]) == {
        "Sie haben eine neue Nachricht.",
        "Es wartet eine neue Nachricht auf Sie.",
    }
    assert len(set(texts[::2])) == len(set(texts[1::2])) == 1


def test_a_tracker_of_20_mib(server):
    event = {"event": "user", "timestamp": 1.0, "text": "Hallo", "parse_data": {"intent_ranking": [{"name": "x"}] * 60}}
    events = [event] * (20 * 2**20 // len(json.dumps(event)) + 1)
    assert rasa(server, "utter_switched_on", events, device="Herd")[1]["text"].startswith("Der Herd ist an.")


def test_normalise(server):
    assert server.request("/normalise", {"text": "In 1 Std."}) == (200, {"spoken": "In einer Stunde."})
    assert server.request("/normalise", {"text": 3})[0] == 400


def test_fill(server):
    assert server.request("/fill", {"template": "Die {x:Tür} ist zu.", "slots": {"x": "Tor"}}) == (
        200,
        {"text": "Das Tor ist zu."},
    )
    assert server.request("/fill", {"response": "utter_default"}) == (200, {"text": FALLBACK})
    assert server.request("/fill", {"response": "utter_nothing"})[0] == 404
    assert server.request("/fill", {"response": "utter_messages"})[1]["error"]["code"] == "missing-slot"


def test_fill_gives_ssml_and_names_unknown_nouns(server):
    body = {"template": "Die {x:Tür} ist seit {n:3} Tagen zu.", "slots": {"x": "Zyxx", "n": 1}, "ssml": True}
    answer = server.request("/fill", body)[1]
    assert (answer["text"], answer["unknown"]) == ("Zyxx ist seit 1 Tag zu.", ["Zyxx"])
    assert answer["spoken"] == "Zyxx ist seit einem Tag zu."
    answer = server.request("/fill", {"response": "utter_messages", "slots": {"count": 21}, "ssml": True})[1]
    assert "21" in answer["text"]
    assert "einundzwanzig" in answer["ssml"]
    body = {"response": "utter_messages", "slots": {"count": 2}, "ssml": True, "channel": "slack"}
    assert server.request("/fill", body)[1]["text"] == "Neu: 2 Nachrichten"


def test_the_configuration_fits_the_server(server):
    domain, endpoints = (yaml.safe_load((RASA / name).read_text("utf-8")) for name in ("domain.yml", "endpoints.yml"))
    assert endpoints["nlg"]["url"] == "http://127.0.0.1:8000/rasa"
    slots = dict(zip(domain["slots"], ("Herd", "Bad", 2, "Ulm"), strict=True))
    texts = {rasa(server, name, **slots)[1]["text"] for name in (*domain["responses"], *domain["actions"])}
    assert len(texts) == 5


def test_each_button_of_the_example_sends_an_intent_that_a_rule_answers():
    domain, rules = (yaml.safe_load((RASA / name).read_text("utf-8")) for name in ("domain.yml", "data/rules.yml"))
    buttons = [button for found in domain["responses"].values() for one in found for button in one.get("buttons", ())]
    sent = {button["payload"].lstrip("/").partition("{")[0] for button in buttons}
    assert sent
    assert sent <= {rule["steps"][0]["intent"] for rule in rules["rules"]} <= set(domain["intents"])
    assert {rule["steps"][1]["action"] for rule in rules["rules"]} <= {*domain["responses"], *domain["actions"]}


def test_fill_returns_its_warnings_and_may_be_strict(server):
    body = {"template": "Oops qq die {x:Datei} zz", "slots": {"x": "Anhang"}}
    answer = server.request("/fill", body)[1]
    assert answer["text"] == "Oops qq der Anhang zz"
    assert [(one["code"], one["place"]) for one in answer["warnings"]] == [("guessed-case", "character 16")]
    assert server.request("/fill", body | {"strict": True})[1]["error"]["code"] == "unreadable"


def test_reading_ahead_leaves_a_first_fill_nothing_to_read(tmp_path, monkeypatch, caplog):
    responses = popel.Responses(write(tmp_path, own_yml='a: Die {x:Tür} klemmt sehr.\nb: "{x:Tür"') / "own.yml")
    read_ahead(responses._catalogue).join()
    monkeypatch.setattr("popel.texts.islands.Passage", None)
    assert responses.fill("a", x="Tore") == "Die Tore klemmen sehr."
    assert "line 2, character 1: this '{' has no partner" in caplog.text
