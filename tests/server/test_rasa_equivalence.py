"""A bot without templates gets from popel what it got from Rasa 3.6.21, whose answers rasa/record.py has recorded."""

import json
from functools import cache
from pathlib import Path

import pytest

import popel
from popel.server import create_app
from tests.support.places import write

HERE = Path(__file__).parent / "rasa"
SITUATIONS = json.loads((HERE / "situations.json").read_text(encoding="utf-8"))
ANSWERS = [json.loads(line) for line in (HERE / "answers.jsonl").read_text(encoding="utf-8").splitlines()]


@cache
def app_of(bot):
    return create_app(responses=HERE / "bots" / bot)


async def ask(app, response, slots, arguments, channel):
    tracker = {"sender_id": "someone", "slots": slots, "events": []}
    body = {"response": response, "id": None, "arguments": arguments, "tracker": tracker, "channel": {"name": channel}}
    sent = []

    async def receive():
        return {"type": "http.request", "body": json.dumps(body).encode()}

    async def send(message):
        sent.append(message)

    await app({"type": "http", "method": "POST", "path": "/rasa", "query_string": b"", "headers": []}, receive, send)
    assert sent[0]["status"] == 200
    return json.loads(sent[1]["body"])


def exactly(reply):
    """Python would take 1000 for 1000.0, and 1 for True."""
    return json.dumps(reply, sort_keys=True)


@pytest.mark.parametrize("case", ANSWERS, ids=lambda case: f"{case['bot']}-{case['response']}")
async def test_the_endpoint_answers_as_rasa_does(case):
    assert case["replies"].keys() == SITUATIONS.keys()
    for label, situation in SITUATIONS.items():
        reply = await ask(app_of(case["bot"]), case["response"], **situation)
        assert exactly(reply) in map(exactly, case["replies"][label]), label


def test_the_library_answers_as_rasa_does_also_with_polite():
    responses, slots = popel.Responses(HERE / "bots/strings"), SITUATIONS["usual"]["slots"]
    assert responses.warnings == ()
    for case in (case for case in ANSWERS if case["bot"] == "strings" and case["response"] in responses.names):
        (wanted,) = case["replies"]["usual"]
        assert responses.fill(case["response"], slots, polite=False) == wanted["text"]


@pytest.mark.parametrize("text", ["Lach mal :-}", "Alle Werte: {}", "{name].__class__[x}", "{name} {"])
async def test_a_string_on_which_rasa_fails_or_shows_its_insides_is_sent_as_it_is(tmp_path, text):
    app = create_app(responses=write(tmp_path, own_yml=f"responses:\n  a: [text: '{text}']"))
    assert await ask(app, "a", {"name": "Ida"}, {}, "rest") == {"text": text}


def test_the_start_tells_of_a_name_in_two_files_and_of_a_variable(tmp_path, caplog, monkeypatch):
    monkeypatch.setenv("SHOP_URL", "secret")
    write(tmp_path, a_yml="responses:\n  x: Siehe ${SHOP_URL}", b_yml="responses:\n\n  x: Anders")
    create_app(responses=tmp_path)
    assert "a.yml, line 2: Rasa takes ${SHOP_URL} from the environment" in caplog.text
    assert f"b.yml, line 3: 'x' is passed over here, since it is also in {tmp_path / 'a.yml'}, line 2" in caplog.text
    assert popel.Responses(tmp_path).fill("x") == "Siehe ${SHOP_URL}"


def test_a_later_argument_still_replaces_a_name(tmp_path):
    write(tmp_path, a_yml="x: Erst", b_yml="x: Dann")
    assert popel.Responses(tmp_path / "a.yml", tmp_path / "b.yml").fill("x") == "Dann"


def test_a_folder_is_read_through_links_but_not_in_a_circle(tmp_path):
    for name in ("domain", "common", "domain/empty.yml"):
        (tmp_path / name).mkdir()
    write(tmp_path / "common", a_yml="responses: {x: Da}")
    (tmp_path / "domain/common").symlink_to(tmp_path / "common")
    (tmp_path / "common/back").symlink_to(tmp_path / "domain")
    responses = popel.Responses(tmp_path / "domain")
    assert (responses.fill("x"), responses.warnings) == ("Da", ())
