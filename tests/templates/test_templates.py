"""The model-labelled cases in this folder, and the ways into a template."""

import datetime
import html
import json
import pickle
import re
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from multiprocessing import get_context
from pathlib import Path

import pytest

import popel
from popel.api.generator import levels_of
from popel.notation.units import units_in
from popel.templates import resources, versions
from tests.support.places import ROOT, popel_command, write

FILES = [Path(__file__).with_name(name) for name in ("cases.jsonl", "facts.jsonl", "values.jsonl")]
CASES = [json.loads(line) for file in FILES for line in file.read_text("utf-8").splitlines()]
LAMP = "Die {device:Lampe} in der {room:Küche} ist an."
SLOT = re.compile(r"(?<!{){(\w*)(?:!(\w+))?:?([^}]*)}")


@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_case(case):
    wanted = case["want"] if isinstance(case["want"], list) else [case["want"]]
    assert popel.fill(case["template"], case["slots"], polite=case.get("polite")) in wanted


@pytest.mark.parametrize("text", sorted({case["template"] for case in CASES}), ids=lambda text: text[:20])
def test_its_own_examples_give_its_own_text(text):
    own = SLOT.sub(lambda slot: slot[3] or "X", re.sub(r"\[([^]]*{[^]]*)\](?!\()", r"\1", text))
    slots = {name: example or "X" for name, kind, example in SLOT.findall(text) if kind != "pronoun"}
    assert popel.fill(text, slots) == re.sub(r"(?<=[{}])[{}]", "", own)


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("Die {d:Lampe ist an.", "character 5: this '{' has no partner"),
        ("Die {d:} ist an.", "character 6: the slot 'd' has a colon but no example"),
        ("Die {my device:Lampe} ist an.", "character 6: 'my device' is no name for a slot"),
        ("Ich komme [um {t:9 Uhr}.", "character 11: this '\\[' is never closed"),
        ("Die {d!plurl:Lampen} sind an.", "character 7: unknown kind of slot 'plurl'; did you mean 'plural'"),
        ("Die {d!plural} sind an.", "the slot 'd' has a kind but no example"),
        ("Die {d:Tür} klemmt. {x!pronoun:Sie} ist alt.", "character 32: this pronoun is to follow 'x'"),
    ],
)
def test_faulty_braces_fail_when_the_template_is_made(text, error):
    with pytest.raises(popel.MessageError, match=error):
        popel.Template(text)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("Heute ist der {d:Lampe} an.", "character 11: reading stops at 'der'; .* Heute ist die Lampe an."),
        ("Ich sehe den[ {x:Bus} und die] Bahn.", "without the part at character 13, reading stops at 'den'"),
        ("Turn on the {d:lamp} please.", "does not seem to be German"),
    ],
)
def test_an_unreadable_text_is_a_warning_unless_strict(text, doubt):
    assert any(one.code == "unreadable" and re.search(doubt, str(one)) for one in popel.Template(text).warnings)
    with pytest.raises(popel.MessageError, match=doubt) as refusal:
        popel.Template(text, strict=True)
    assert refusal.value.code == "unreadable"


@pytest.mark.parametrize(
    ("text", "slots", "code", "place"),
    [
        ("Die {x:Lampe} ist an.", {"x": "Zyxx"}, "unknown-noun", 8),
        ("{u:Peter} ist der Gewinner.", {"u": "kim42"}, "unknown-gender", 4),
        ("Dein Fahrer {u:Max} ist da.", {"u": "kim42"}, "unknown-gender", 16),
        ("Die {x:Gruppen} sind weg.", {"x": "Benutzer"}, "singular-or-plural", 8),
        ("Die Kundin sucht die {x:Karte}. Sie wartet.", {"x": "Pass"}, "unsure-pronoun", 33),
        ("{x:Anna} sucht ihren Pass.", {"x": "Okoro"}, "unknown-gender", 4),
        ("Oops qq die {x:Datei} zz", {"x": "Anhang"}, "guessed-case", 16),
        ("Ich habe dein {x:Paket}.", {"x": "mein Handy"}, "left-as-it-is", 18),
        ("Es kommt um {x:9 Uhr}.", {"x": "2027-01-02"}, "left-as-it-is", 16),
        ("Es ist 17:{x:30} Uhr.", {"x": "5"}, "one-digit", 14),
        ("Ich {x:öffne} die Tür.", {"x": "XL"}, "unknown-verb", 8),
    ],
)
def test_a_doubt_is_told_with_its_place(text, slots, code, place):
    assert (code, f"character {place}") in [
        (one.code, one.place) for one in popel.Template(text).realise(slots).warnings
    ]


def test_a_sure_fill_has_no_warning():
    template = popel.Template("Die <b>{x!plural:Gruppen}</b> sind weg. Soll ich sie suchen?", strict=True)
    assert template.warnings == ()
    assert template.realise(x="Benutzer") == popel.Filled("Die <b>Benutzer</b> sind weg. Soll ich sie suchen?")


def test_escape_is_applied_to_values_alone_and_after_inflection():
    template = popel.Template("<i>{who}</i> sucht die {x:Lampe} & mehr.", escape=html.escape)
    slots = {"who": "<script>", "x": "Anna-<b>s Schalter"}
    wanted = "<i>&lt;script&gt;</i> sucht Anna-&lt;b&gt;s Schalter & mehr."
    assert template.fill(slots) == popel.say(template.message(slots)) == wanted
    assert popel.Dialogue().fill(template, **slots)[1].text == "&lt;script&gt;"
    assert popel.Template("Mit den {x:Tischen}.", escape=str.upper).fill(x="Stühle") == "Mit den STÜHLEN."
    assert popel.fill("<i>{who}</i>", who="<b>") == "<i><b></i>"


def test_values_that_python_takes_as_equal_are_kept_apart():
    template = popel.Template("Es sind {t:2} Punkte.")
    texts = [template.fill(t=value) for value in (Decimal("1.5"), Decimal("1.50"), 1, "01")]
    assert texts == ["Es sind 1,5 Punkte.", "Es sind 1,50 Punkte.", "Es ist 1 Punkt.", "Es sind 01 Punkte."]
    with pytest.raises(popel.MessageError, match="expected a text"):
        template.fill(t=True)


def test_the_table_of_outcomes_is_bounded(monkeypatch):
    monkeypatch.setattr(versions, "MOST_OUTCOMES", 5)
    template = popel.Template("Du hast {n:3} Briefe.")
    assert [template.fill(n=n) for n in range(2, 22)] == [f"Du hast {n} Briefe." for n in range(2, 22)]
    assert len(resources.resources_of(levels_of(None)).outcomes) <= 5


def test_a_worker_process_gets_templates_responses_and_generators(tmp_path):
    generator = popel.Generator(write(tmp_path, own_words="Zyxx.n: feminine"))
    template = popel.Template("Der {x:Herd} ist <b>an</b>.", generator, escape=html.escape)
    responses = popel.Responses(
        ROOT / "examples/rasa/domain.yml",
        ROOT / "examples/rasa/responses.penman",
        generator=popel.Generator("rail"),
        seed=1,
    )
    template.fill(x="Ofen"), responses.fill("utter_messages", count=2)
    copy = pickle.loads(pickle.dumps(responses))
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert pool.submit(template.fill, x="Zyxx").result() == "Die Zyxx ist <b>an</b>."
        assert pool.submit(generator.say, "(z / Zyxx.n)").result() == "Eine Zyxx."
        assert pool.submit(popel.say, template.message(x="Zyxx")).result() == "Die Zyxx ist <b>an</b>."
        assert pool.submit(copy.fill, "utter_messages", count=1).result() == responses.fill("utter_messages", count=1)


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


def test_a_message_that_the_caller_changes_is_said_as_changed():
    message = popel.Template("Die <b>{x:Lampe}</b> ist an.").message(x="Herd")
    assert popel.say(message) == "Der <b>Herd</b> ist an."
    assert [unit.concept for unit in units_in(message)] == ["sein.v", "Herd.n", "an.adv"]
    message.relations.append(("tense", "past", 0))
    assert popel.say(message) == "Der Herd war an."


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


def test_the_command_warns_speaks_and_is_strict_on_request():
    text = "Oops qq die {x:Datei} zz"
    status, output, errors = popel_command("fill", text, "x=Anhang")
    assert (status, output) == (0, "Oops qq der Anhang zz\n")
    assert errors.startswith("popel: warning: character 16: popel cannot read the clause around 'Datei'")
    assert popel_command("fill", "--strict", text, "x=Anhang")[:2] == (2, "")
    spoken = "Du hast eine Nachricht.\n"
    assert popel_command("fill", "--spoken", "Du hast **{n:3}** Nachrichten. 🙂", "n=1")[1] == spoken
    line = json.dumps({"template": "Du hast {n:3} Nachrichten.", "slots": {"n": 1}, "spoken": True})
    assert popel_command("fill", "--file", "-", stdin=line)[1] == spoken


def test_a_gender_that_is_none_names_its_slot():
    with pytest.raises(popel.MessageError, match="slot 'u_gender': expected masculine, feminine or neuter, not 'f'"):
        popel.fill("{u:Peter} ist der Gewinner.", u="kim42", u_gender="f")


def test_an_ordinal_in_a_value_is_spoken_in_its_case():
    message = popel.Template("Die Heizung im {r:Keller} ist aus.").message(r="3. Etage")
    assert popel.render(message).spoken == "Die Heizung auf der dritten Etage ist aus."
