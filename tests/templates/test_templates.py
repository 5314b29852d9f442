"""The model-labelled cases in this folder, and what holds for any value."""

import datetime
import json
import random
import re
from pathlib import Path

import pytest

import popel
from popel.notation.units import Unit, units_in
from tests.support.places import popel_command
from tests.support.random_input import SEEDS

CASES = [json.loads(line) for line in Path(__file__).with_name("cases.jsonl").read_text("utf-8").splitlines()]
LAMP = "Die {device:Lampe} in der {room:Küche} ist an."
VALUES = [
    *("Fernseher", "alte", "der", "und", "nicht", "ist", "aus", "Anna", "Annas", "2", "fünf", "kein", "Kinder", "im"),
    *(
        "(x / y)",
        ":polarity -",
        '"',
        "{a:b}",
        "[",
        "🙂",
        ".",
        ",",
        "$x",
        "Haus.n",
        "~",
        "#",
        "-",
        "\\",
        "ß",
        "\n",
        "x" * 250,
    ),
]


@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_case(case):
    wanted = case["want"] if isinstance(case["want"], list) else [case["want"]]
    assert popel.fill(case["template"], case["slots"], polite=case.get("polite")) in wanted


@pytest.mark.parametrize("text", sorted({case["template"] for case in CASES}), ids=lambda text: text[:20])
def test_its_own_examples_give_its_own_text(text):
    slots = {name: example or "X" for name, example in re.findall(r"(?<!{){(\w+):?([^}]*)}", text)}
    own = re.sub(r"(?<!{){(\w+)[^}]*}", lambda slot: slots[slot[1]], text)
    assert popel.fill(text, slots) == re.sub(r"[][]|(?<=[{}])[{}]", "", own)


def outside(message, slot):
    """All of a message but the slot's unit and what hangs on it."""
    if message.id == slot:
        return slot
    return message.concept, [
        (key.partition(".")[0], outside(own, slot) if type(own) is Unit else own) for key, own, _ in message.relations
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_value_changes_the_rest_of_the_message(seed):
    chance = random.Random(seed)
    text = chance.choice(
        [
            "Ich habe die {x:Lampe} im Bad nicht gefunden.",
            "Keine {x:Lampe} ist an.",
            "Du wartest auf {x:Anna}.",
            "Wir liefern {x:drei} Pakete.",
            "Ich suche eine {x:rote} Jacke.",
            "Wir kommen am {x:3. Mai}.",
            "Ich spiele {x}.",
        ]
    )
    template, value = (
        popel.Template(text),
        " ".join(chance.choices(VALUES, k=chance.randint(1, 4))) + chance.choice("ane"),
    )
    usual, filled = template.message(x=re.search(r"x:?([^}]*)", text)[1] or "X"), template.message(x=value)
    assert outside(filled, "x") == outside(usual, "x") or "Pakete" in text
    events = [[unit.concept for unit in units_in(one) if str(unit.concept).endswith(".v")] for one in (usual, filled)]
    assert events[0] == events[1]
    assert popel.say(filled) == template.fill(x=value)


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("Heute ist der {d:Lampe} an.", "character 11: reading stops at 'der'; .* Heute ist die Lampe an."),
        ("Die {d:Lampe ist an.", "character 5: this '{' has no partner"),
        ("Die {d:} ist an.", "character 6: the slot 'd' has a colon but no example"),
        ("Die {my device:Lampe} ist an.", "character 6: 'my device' is no name for a slot"),
        ("Ich komme [um {t:9 Uhr}.", "character 11: this '\\[' is never closed"),
        ("Ich sehe den[ {x:Bus} und die] Bahn.", "without the part at character 13, reading stops at 'den'"),
        ("Turn on the {d:lamp} please.", "does not seem to be German"),
    ],
)
def test_a_bad_template_fails_when_it_is_made(text, error):
    with pytest.raises(popel.MessageError, match=error):
        popel.Template(text)


@pytest.mark.parametrize(
    ("slots", "error"),
    [
        ({"room": "Bad"}, "character 13: the slot 'device' has no value"),
        ({"device": " ", "room": "Bad"}, "the slot 'device' has no value"),
        ({"devise": "Herd", "room": "Bad"}, "did you mean 'device'"),
        ({"device": "A\x1b[2J", "room": "Bad"}, "slot 'device': the value has the control character"),
        ({"device": object(), "room": "Bad"}, "slot 'device': expected a text"),
    ],
)
def test_a_bad_value_names_its_slot(slots, error):
    with pytest.raises(popel.MessageError, match=error):
        popel.fill(LAMP, slots)


def test_python_values():
    template = popel.Template("Der Timer für {span:fünf Minuten} endet am {end:3. Mai um 14:30 Uhr}.")
    text = template.fill(span=datetime.timedelta(hours=1), end=datetime.datetime(2027, 1, 2, 9, 5))
    assert text == "Der Timer für eine Stunde endet am 2. Januar um 9:05 Uhr."


def test_a_message_keeps_its_order_and_enters_the_memory():
    dialogue = popel.Dialogue(polite=True)
    message = popel.Template("Heute kommt für dich ein {x:Paket}.").message(x="Brief")
    assert dialogue.say(message) == "Heute kommt für Sie ein Brief."
    assert dialogue.say('(s / sein.v :agent (b / Brief.n :ref "Brief") :predicate (g / groß.a))') == "Er ist groß."


def test_a_template_answers_a_question():
    dialogue = popel.Dialogue()
    dialogue.user_said("wann fährt der zug")
    assert dialogue.say(popel.Template("Der Zug fährt um {t:9 Uhr}.").message(t="14:30")) == "Um 14:30 Uhr."


def test_the_command():
    assert popel_command("fill", LAMP, "device=Fernseher", "room=Bad") == (0, "Der Fernseher im Bad ist an.\n", "")
    output = popel_command("fill", "Du hast den {x:Herd}.", "--polite", "x=Topf", "x=Pfanne")[1]
    assert output == "Sie haben den Topf und die Pfanne.\n"
    lines = [{"template": LAMP, "slots": slots} for slots in ({}, {"device": "Herd", "room": "Bad"})]
    status, output, errors = popel_command(
        "fill", "--file", "-", "--keep-going", stdin="\n".join(map(json.dumps, lines))
    )
    assert (status, output) == (2, "\nDer Herd im Bad ist an.\n")
    assert errors == "popel: standard input, line 1, character 13: the slot 'device' has no value\n"
