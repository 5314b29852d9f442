import html
import itertools

import pytest

import popel
from tests.support.places import ROOT, popel_command, write

DOMAIN = ROOT / "examples/rasa/domain.yml"
OWN = """
plain: "Hello {name}, see [the docs](https://example.org/{page}) 🙂"
word: no
greeting:
  - "Hallo, du!"
  - text: "Guten Abend."
    condition: [{type: slot, name: hour, value: 20}]
stock:
  - "Wir haben {n:drei} {item:Äpfel}."
  - "Wir haben {item:Äpfel}."
"""


@pytest.fixture
def own(tmp_path):
    return popel.Responses(write(tmp_path, own_yml=OWN) / "own.yml")


def test_a_plain_string_is_filled_as_it_is(own):
    assert own.fill("plain", name="", page=2) == "Hello , see [the docs](https://example.org/2) 🙂"
    assert own.fill("word") == "no"


def test_a_variant_is_chosen_by_its_condition_and_its_slots(own):
    assert [own.fill("greeting", hour=hour) for hour in (20, 20, 9)] == ["Guten Abend.", "Guten Abend.", "Hallo, du!"]
    assert {own.fill("stock", item="Birnen") for _ in range(4)} == {"Wir haben Birnen."}
    assert popel.say(own.message("stock", item="Birnen")) == "Wir haben Birnen."


def test_variants_follow_the_seed_and_never_repeat(tmp_path):
    path = write(tmp_path, own_yml="ok: [Gut., Prima., Schön.]") / "own.yml"

    def run(seed):
        responses = popel.Responses(path, seed=seed)
        return [responses.fill("ok") for _ in range(30)]

    assert run(1) == run(1) != run(2)
    assert all(one != other for one, other in itertools.pairwise(run(1)))


def test_a_reply_has_its_buttons_and_its_channels_image():
    responses = popel.Responses(DOMAIN)
    assert responses.reply("utter_switched_on", {"device": "alter Ofen"}) == {
        "text": "Der alte Ofen ist an. Soll ich ihn wieder ausschalten?",
        "buttons": [{"title": "Alten Ofen ausschalten", "payload": '/switch_off{"device": "alter Ofen"}'}],
    }
    reply = responses.reply("utter_messages", {"count": 1}, channel="slack")
    assert reply == {"text": "Neu: 1 Nachricht", "image": "https://example.org/letters.png"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(tmp_path, encoding):
    text = "responses:\r\n  utter_x:\r\n  - text: Die {x:Tür} ist zu.\r\n"
    assert popel.Responses(write(tmp_path, own_yml=text.encode(encoding))).fill("utter_x", x="Tor") == "Das Tor ist zu."


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("a: Gut.\nb: Der {x:Lampe} ist an.", "line 2, character 1: reading stops at 'Der'"),
        ("a:\n  - text: {x:Lampe} ist an.", "line 2: this is not YAML: .* put a text in quotes"),
        ("a:\n  - text:\u00a0Gut.", "line 2: a no-break space follows 'text:'"),
        ("a:\n  - text: {x}", "line 1: 'a' needs a 'text'"),
        ("a: Gut.\na: Schön.", "line 2: the key 'a' is given twice"),
        ("- Gut.", "expected 'responses:'"),
        ("a: &a [*a]", "too large or too deep"),
    ],
)
def test_a_fault_names_its_line(tmp_path, text, error):
    with pytest.raises(popel.MessageError, match=error):
        popel.Responses(write(tmp_path, own_yml=text) / "own.yml", strict=True)


def test_check_shows_each_gender_and_number_and_every_fault(tmp_path):
    text = "a: Ich sehe {n:zwei} {x:Tische}.\nb: Die {x:Tür} klemmt.\nc: Der {x:Lampe} ist an.\nd: Das {x:Hund} bellt."
    status, output, errors = popel_command("check", write(tmp_path, own_yml=text) / "own.yml")
    assert (status, errors.count("reading stops")) == (2, 2)
    for said in (
        "keine Tische",
        "einen Tisch",
        "Der Schalter klemmt",
        "Die Lampe klemmt",
        "Das Gerät klemmt",
        "Die Rollos klemmen",
    ):
        assert said in output


def test_the_command_fills_a_response():
    output = popel_command("fill", "--responses", DOMAIN, "utter_switched_on", "device=Radio")[1]
    assert output == "Das Radio ist an. Soll ich es wieder ausschalten?\n"


def test_a_bad_string_fails_alone_and_only_when_it_is_used(tmp_path):
    text = (
        'on: "Die {x:Lampe ist an."\noff: ["Die {x:Lampe ist aus.", "Die {x:Tür} ist zu."]\nodd: Der {x:Lampe} ist an.'
    )
    responses = popel.Responses(write(tmp_path, own_yml=text) / "own.yml")
    assert {responses.fill("off", x="Tor") for _ in range(3)} == {"Das Tor ist zu."}
    with pytest.raises(popel.MessageError, match=r"line 1, character 5: this '\{' has no partner"):
        responses.fill("on", x="Tor")
    found = [(one.code, one.place.partition("own.yml, ")[2]) for one in responses.warnings]
    assert found[:3] == [
        ("syntax", "line 1, character 5"),
        ("syntax", "line 2, character 5"),
        ("unreadable", "line 3, character 1"),
    ]


def test_check_accepts_an_unreadable_text_on_request(tmp_path):
    path = write(tmp_path, own_yml="a: Je größer die {x:Datei}, desto besser.") / "own.yml"
    assert popel_command("check", path)[0] == 2
    status, output, errors = popel_command("check", "--accept-unreadable", path)
    assert (status, "Je größer der Ordner, desto besser." in output, "warning:" in errors) == (0, True, True)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("Ticket [{name}]", "Ticket [Ida]"),
        ("Hallo {nobody}!", "Hallo None!"),
        ("Hallo {name}, {unknown}!", "Hallo {name}, {unknown}!"),
        ("Bitte als {HH:MM}, {name}", "Bitte als {HH:MM}, {name}"),
        ("{name:>10}", "{name:>10}"),
        ("{name}: {items}", "Ida: ['a', 1.5]"),
        ("{{name}}", "{name}"),
        ("{{name}} ist {name}", "{{name}} ist {name}"),
    ],
)
def test_a_string_without_an_example_gives_what_rasa_gives(tmp_path, text, wanted):
    """The results are those of `interpolate_text` in Rasa 3.6.21."""
    responses = popel.Responses(write(tmp_path, own_yml=f"a: '{text}'") / "own.yml")
    assert responses.fill("a", name="Ida", nobody=None, items=["a", 1.5]) == wanted


def test_a_plain_string_with_its_values_is_preferred_and_may_be_polite(tmp_path):
    responses = popel.Responses(write(tmp_path, own_yml='a: ["Hallo {name}!", "Kannst du [{x}] sehen?"]') / "own.yml")
    assert {responses.fill("a", name=None, x=1.5, polite=True) for _ in range(4)} == {"Können Sie [1.5] sehen?"}


def test_escape_reaches_texts_and_titles_but_no_payload():
    reply = popel.Responses(DOMAIN, escape=html.escape).reply("utter_switched_on", {"device": "Lampe <2>"})
    assert reply["text"].startswith("Die Lampe &lt;2&gt; ist an.")
    assert reply["buttons"] == [
        {"title": "Lampe &lt;2&gt; ausschalten", "payload": '/switch_off{"device": "Lampe <2>"}'}
    ]


def test_the_command_warns_of_an_unknown_noun():
    status, output, warnings = popel_command("fill", "Die {x:Lampe} ist an.", "x=Zyxx")
    assert (status, output) == (0, "Zyxx ist an.\n")
    assert "'Zyxx' is no noun that popel knows" in warnings
    assert popel_command("fill", "Die {x:Lampe} ist an.", "x=Ofen") == (0, "Der Ofen ist an.\n", "")
