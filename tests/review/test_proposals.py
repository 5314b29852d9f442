"""The templates that are proposed for plain strings."""

import pytest

import popel
from popel.api.generator import levels_of
from popel.review.templates import review_text
from popel.templates.forms import ReadTemplate
from popel.templates.plain import PlainString


def proposal(text, **own):
    return review_text(levels_of(None), PlainString(levels_of(None), text), own).proposal


@pytest.mark.parametrize(
    ("text", "values", "wanted"),
    [
        ("Die {device} ist an", {"device": "Ofen"}, "Der Ofen ist an"),
        ("Die {name} ist an.", {"name": "Radio"}, "Das Radio ist an."),
        ("Die {x} sind an.", {"x": "Ofen"}, "Der Ofen ist an."),
        ("{device} ist an", {"device": "Lampen"}, "Lampen sind an"),
        ("Der {x} ist an. Soll ich ihn ausschalten?", {"x": "Tür"}, "Die Tür ist an. Soll ich sie ausschalten?"),
        (
            "Ich schalte den {x} im {room} ein.",
            {"x": "Radio", "room": "Garage"},
            "Ich schalte das Radio in der Garage ein.",
        ),
        ("Der Akku des {device} ist leer.", {"device": "Handy"}, "Der Akku des Handys ist leer."),
        ("vor {n} Tage", {"n": 5}, "vor 5 Tagen"),
        ("vor {n} Tage", {"n": 1}, "vor 1 Tag"),
        ("mit etwa {x} Gäste", {"x": 20}, "mit etwa 20 Gästen"),
        ("auf {n} Tage verlängert", {"n": 5}, "auf 5 Tage verlängert"),
        ("{n} Nachricht", {"n": 2}, "2 Nachrichten"),
        ("{x} Dateien wurden gelöscht.", {"x": 1}, "1 Datei wurde gelöscht."),
        ("Du hast {count} neue {item}.", {"count": 1, "item": "Paket"}, "Du hast 1 neues Paket."),
        ("Ticket [{id}] hat {n} Antworten", {"id": "", "n": 1}, "Ticket [] hat 1 Antwort"),
        ("{name} hat sein Ziel erreicht.", {"name": "Maria"}, "Maria hat ihr Ziel erreicht."),
        ("Lieber {name},", {"name": "Maria"}, "Liebe Maria,"),
        ("Wir liefern nach {country}.", {"country": "Türkei"}, "Wir liefern in die Türkei."),
    ],
)
def test_a_proposal_is_right_with_other_values_and_shows_what_goes_wrong(text, values, wanted):
    found = proposal(text)
    assert popel.fill(found.template, values) == wanted
    assert found.mishaps
    for mishap in found.mishaps:
        assert text.format(**mishap.values) == mishap.wrong != mishap.right == popel.fill(found.template, mishap.values)


@pytest.mark.parametrize(
    "text",
    [
        "Guten Tag.",
        "Hallo {name}!",
        "Danke, {x}!",
        "{name} ist online.",
        "Ist das {name}?",
        "Die Datei, die {name} gesendet hat, fehlt.",
        "Dein Code ist {code}.",
        "Deine {id} ist ungültig",
        "Fehler {x} ist aufgetreten.",
        "Es ist {time} Uhr.",
        "Gleis {n}",
        "Noch {n} km",
        "{n} Nachricht(en)",
        "{device} eingeschaltet",
        "Ich habe {item} zur Liste hinzugefügt.",
        "Die Datei {file} wurde gelöscht.",
        'Das Produkt "{name}" fehlt.',
        "Das {room} Licht ist an.",
        "Der {name}-Timer ist abgelaufen.",
        "Hello {name}, you have {n} messages",
        "{a} {b}",
        "Weiter {x} Bremen",
    ],
)
def test_a_string_that_cannot_go_wrong_gets_no_proposal(text):
    assert proposal(text) is None


def test_a_slot_that_cannot_go_wrong_stays_plain():
    assert proposal("Hallo {name}, du hast {n} Punkte.").template == "Hallo {name}, du hast {n:3} Punkte."


def test_a_bare_adjective_asks_for_a_plural_example():
    assert proposal("Ich suche neue {x}.").template == "Ich suche neue {x:Rollos}."


def test_the_users_values_give_the_example_and_decide_whether_it_goes_wrong():
    found = proposal("Die {device} ist an", device=["Ofen", "Heizung"])
    assert (found.template, found.mishaps[0].wrong) == ("Die {device:Heizung} ist an", "Die Ofen ist an")
    assert proposal("Die {device} ist an", device=["Heizung", "Lampe"]) is None
    assert proposal("Die {device} ist an", device=["Zorblat", "a {b} [c]"]) is None


def test_a_plain_slot_of_a_template_gets_an_example_unless_it_is_declared_a_text():
    def of(text):
        return review_text(levels_of(None), ReadTemplate(levels_of(None), text), {}).proposal

    assert of("Die {x} im {room:Bad} ist an.").template == "Die {x:Lampe} im {room:Bad} ist an."
    assert of("Die {x!text} im {room:Bad} ist an.") is None


def test_a_decimal_point_is_a_reason_for_a_proposal():
    (mishap,) = proposal("Auf {t} Grad gestellt", t=[20, 21.5]).mishaps
    assert (mishap.wrong, mishap.right) == ("Auf 21.5 Grad gestellt", "Auf 21,5 Grad gestellt")
    assert proposal("Auf {t} Grad gestellt", t=[20, 2100]) is None


def test_an_example_that_opens_a_sentence_gets_its_capital():
    found = proposal("{day} geht die Sonne auf.", day=["heute", "Samstag"])
    assert popel.fill(found.template, day="Samstag") == "Am Samstag geht die Sonne auf."
