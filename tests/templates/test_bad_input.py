"""Whatever is in a file of responses or in a value, the result is a text or a `MessageError`, and stays small."""

import json
import pickle
import random
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

import popel
from tests.support.places import ROOT, popel_command, write


def loaded(tmp_path, text, **options):
    return popel.Responses(write(tmp_path, own_yml=text) / "own.yml", **options)


def nested(depth):
    value = []
    for _ in range(depth):
        value = [value]
    return value


def multiplied(seed, levels, width=9):
    """Each line holds the one before it `width` times."""
    lines = (f"l{n}: &l{n} [{', '.join([f'*l{n - 1}'] * width)}]" for n in range(1, levels + 1))
    return "\n".join([f"l0: &l0 {seed}", *lines, ""])


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (multiplied("x", 4) + "? *l4\n: Gut.", "line 6: a key cannot be a list or a mapping"),
        ("? [&a [x, x, x], &b [*a, *a, *a], [*b, *b, *b]]\n: Gut.", "line 1: a key cannot be a list or a mapping"),
        ("a:\n  - text: {{x}}", "line 2: a key cannot be .* put a text in quotes"),
        (multiplied("x", 9), "line 7: .* too large"),
        (multiplied("x" * 10_000, 3), "line 4: .* too large"),
        (multiplied("{" + "k" * 1000 + ": 1}", 4), "line 5: .* too large"),
        (multiplied("x", 60, width=1), "line 51: .* too deep"),
        ("a: " + "[" * 100_000, "line 1: .* too deep"),
        ("a: *nowhere", "line 1: the alias 'nowhere' has no anchor"),
        ("a:\n  <<: [1]", "line 2: '<<' takes a mapping"),
        ("a: Gut.\n---\nb: Schön.", "line 3: a second YAML document"),
        (r'a: "\UFFFFFFFF"', "an escape that stands for no character"),
        (r'a: "\U00110000"', "an escape that stands for no character"),
        ("a: [{text: Gut., condition: [{name: [x], value: 1}]}]", "line 1: a 'condition' is a list of slots"),
        ("a: [{text: Gut., condition: [{name: {x: y}}]}]", "line 1: a 'condition' is a list of slots"),
        ("a: [{text: Gut., channel: [slack, rest]}]", "line 1: a 'channel' is one name"),
    ],
    ids=range(16),
)
def test_a_faulty_file_is_refused_with_its_line(tmp_path, text, error):
    with pytest.raises(popel.MessageError, match=error):
        loaded(tmp_path, text, strict=True)


def test_the_command_explains_a_list_as_the_name_of_a_condition(tmp_path):
    path = write(tmp_path, own_yml="a: [{text: Gut., condition: [{name: [x], value: 1}]}]") / "own.yml"
    status, _, errors = popel_command("fill", "--responses", path, "a")
    assert (status, errors.count("\n"), "'condition' is a list of slots" in errors) == (2, 1, True)


def test_a_text_or_payload_that_looks_like_a_number_keeps_its_spelling(tmp_path):
    responses = loaded(tmp_path, "a: 007\nb: [{text: +49, id: 01, buttons: [{title: 1e3, payload: 0815}]}]")
    assert responses.fill("a") == "007"
    assert responses.reply("b") == {"text": "+49", "id": "01", "buttons": [{"title": "1e3", "payload": "0815"}]}


def test_yaml_is_read_without_libyaml_too(tmp_path, monkeypatch):
    monkeypatch.setattr("yaml.__with_libyaml__", False)
    responses = loaded(tmp_path, "a: &a {text: A}\nb: &b {text: B, image: b.png}\nc: {<<: [*a, *b], rank: .5}")
    assert responses.reply("c") == {"text": "A", "image": "b.png", "rank": 0.5}


_PIECES = [
    *("[", "]", "{", "}", "&a ", "*a", "*b", "<<: ", "? ", ": ", "- ", "\n", "\t", '"', "'", "|", "!!int ", "!x ", "~"),
    *("[]", "{}", "[x]", "{x: y}", "true", "1e999", "9" * 5000, "0x_", "._", "\\ud83d", "\\U", "\x00", "---\n"),
    *("text", "title", "name", "value", "condition", "channel", "custom", "buttons", "responses", "{x:Tür}", "%YAML "),
]
_BOTS = ROOT / "tests/server/rasa/bots"


@pytest.mark.parametrize("path", [ROOT / "examples/rasa", _BOTS / "choice", _BOTS / "rich", _BOTS / "yaml"])
def test_a_damaged_file_gives_replies_or_errors(tmp_path, path):
    chance, original, replies = random.Random(1), (path / "domain.yml").read_text(encoding="utf-8").split(" "), 0
    for _ in range(150):
        words = original.copy()
        for at in chance.sample(range(len(words)), chance.choice((1, 1, 2))):
            words[at] = chance.choice(_PIECES) + words[at][-1:] * (words[at][-1:] in ",:\n")
        with suppress(popel.MessageError):
            responses = pickle.loads(pickle.dumps(loaded(tmp_path, " ".join(words))))
            for name in responses.names:
                with suppress(popel.MessageError):
                    reply = responses.reply(name, {"name": "Ida", "device": "Ofen", "count": 3}, channel="slack")
                    replies += bool(json.dumps(reply, allow_nan=False))
    assert replies


_CIRCLE = []
_CIRCLE.append(_CIRCLE)
VALUES = [
    *(10**5000, -(10**5000), 10**100, 10**15, -1, True, 1e308, 5e-324, float("nan"), float("-inf"), 1j, Fraction(1, 3)),
    *map(Decimal, ("1e999999", "1e-999999", "0e999999", "NaN", "sNaN", "-Infinity", "-0")),
    *(
        "9" * 5000,
        "1," + "9" * 5000,
        "0." + "0" * 400 + "1",
        "9" * 4500 + ".",
        "1/0",
        "²",
        "٣",
        "½",
        "-",
        ".",
        "\ud800",
        "\x00",
        "x" * 20_000,
    ),
    *("0000-00-00", "31.02.2027", "01.01.0000", "24:00", "99", "9999-12-31T23:59:59-23:59", "10:00+99", "1-" * 2000),
    *(date.min, date.max, datetime.max.replace(tzinfo=UTC), time.max, timedelta.max, b"x", object(), {"a": 10**5000}),
    *([10**5000], [None, ""], [[]], ["a"] * 101, [date.max, 3, "x"], nested(100_000), _CIRCLE, {1}, range(10**20)),
]
TEMPLATES = [
    "Es ist {x:14:30 Uhr}.",
    "Wir sehen uns um {x:halb drei}.",
    "Der Termin ist im {x:Mai}.",
    "Der Termin ist am {x:3. Mai 2027}.",
    "Bis {x:Montag}, bis zum {x:07.03.2027}.",
    "Der Termin ist am {x:3.} Mai.",
    "Das Haus ist von {x!year:2020}.",
    "Du hast {x:drei} neue Nachrichten.",
    "Das kostet {x:5,00 €}.",
    "Es dauert {x:5 Minuten}.",
    "Der Zug fährt von Gleis {x:7} ab.",
    "Das ist dein {x:dritter} Versuch.",
    "Die {x:Lampe} ist an. Soll ich sie ausschalten?",
    "{x:Anna} ist dein Gast[ in der {y:Küche}].",
    "Die Lampe ist {x:rot}.",
    "Ich will das {x:löschen}.",
    "Der {x:Küchen}sensor piept {y:morgen}.",
    "Der Code ist {x!code:1234}, sagt {y}.",
    "Hallo {x}!",
]


@pytest.mark.parametrize("text", TEMPLATES)
def test_any_value_gives_a_short_text_or_an_error(tmp_path, text):
    variant = {"text": text, "buttons": [{"title": text, "payload": "{x}"}]}
    guarded = {"text": "Nie.", "condition": [{"name": "x", "value": 12345}]}
    responses = loaded(tmp_path, json.dumps({"a": [variant, guarded]}))
    calls = (responses.fill, lambda *given: popel.render(responses.message(*given)).spoken, responses.reply)
    said = 0
    for value in VALUES:
        for call in calls:
            with suppress(popel.MessageError):
                assert len(str(call("a", {"x": value, "y": value}))) < 100_000
                said += 1
    assert said


def test_a_huge_number_as_a_time_or_as_a_name_is_an_error(tmp_path):
    for text in ("Es ist {x:14:30 Uhr}.", "Der Termin ist im {x:Mai}."):
        with pytest.raises(popel.MessageError, match=r"slot 'x': .* larger than"):
            popel.fill(text, x=10**5000)
    with pytest.raises(popel.MessageError, match="unknown response a very long number"):
        loaded(tmp_path, "a: Gut.").fill(10**5000)
