import random
from contextlib import suppress

import pytest

import popel
from popel.notation.penman import parse
from popel.notation.units import Unit
from tests.support.random_input import SEEDS

NOUNS = ["Hund", "Katze", "Kind", "Lehrerin", "Student", "Nachbar", "Mädchen", "Gast", "Kundin"]
ADJECTIVES = ["alt", "müde", "dunkel", "freundlich"]
FRAMES = {
    **dict.fromkeys(["sehen", "anrufen", "besuchen", "helfen", "folgen", "abholen"], ("agent", "object")),
    **dict.fromkeys(["zeigen", "vorstellen", "empfehlen"], ("agent", "receiver", "object")),
    "schlafen": ("agent",),
}
PIECES = [
    *("der", "die", "das", "ein", "ich", "Sie", "sich", "und", "nicht", "zu", "dass", "mit", "im", "an", "als", "wer"),
    *(
        "ist",
        "hat",
        "wird",
        "kann",
        "gibt",
        "gesehen",
        "fahren",
        "Hund",
        "Kinder",
        "Anna",
        "Ein-",
        "gut",
        "alten",
        "sehr",
    ),
    *(
        ",",
        ".",
        "?",
        ":",
        "(",
        ")",
        "„",
        "“",
        '"',
        "–",
        "…",
        "3",
        "3.",
        "14:30",
        "Uhr",
        "19,90",
        "€",
        "Mai",
        "2027",
        "-",
    ),
    *("🙂", "ß", "ǅ", "İ", "٣", "²", "a@b.de", "\\", "#", "~", "x" * 70, "1" * 30, "31.", "Februar", "0", "_", "'"),
]


def random_event(chance):
    verb, nouns = chance.choice(list(FRAMES)), chance.sample(NOUNS, 3)
    roles = {
        role: popel.unit(
            f"{noun}.n",
            det=chance.choice(["definite", "indefinite", "this"]),
            number=chance.choice(["singular", "plural"]),
            mod=chance.choice([None, None, f"{chance.choice(ADJECTIVES)}.a"]),
        )
        for role, noun in zip(chance.sample(FRAMES[verb], len(FRAMES[verb])), nouns, strict=False)
    }
    tense, modal = chance.choice(["present", "past", "perfect", "future"]), chance.choice([None, None, "müssen"])
    return popel.unit(f"{verb}.v", tense=tense, modal=modal, mode=chance.choice([None, None, "question"]), **roles)


def roles_of(event):
    return event.concept, {
        key.partition(".")[0]: value.concept for key, value, _ in event.relations if type(value) is Unit
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_the_roles_of_a_message_are_among_the_readings_of_its_sentence(seed):
    chance = random.Random(seed)
    message = random_event(chance)
    text = popel.say(message, chance.choice(["neutral", "arrival"]))
    assert roles_of(message) in [roles_of(parse(reading.message)) for reading in popel.readings(text)], text


@pytest.mark.parametrize("seed", SEEDS)
def test_any_text_is_refused_or_has_readings_that_can_be_said(seed):
    chance = random.Random(seed)
    listener = popel.Listener(loose=seed % 2 == 0)
    for _ in range(4):
        text = " ".join(chance.choices(PIECES, k=chance.randint(1, 7)))
        readings = []
        with suppress(popel.MessageError):
            listener.revise(text)
            readings = listener.readings()
        for reading in readings:
            assert popel.say(reading.message, "arrival") == popel.say(reading.json, "arrival")
        if readings:
            assert readings == popel.readings(text, loose=seed % 2 == 0)
