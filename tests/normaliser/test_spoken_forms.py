"""Written texts and their spoken forms. spoken.tsv is model-labelled; only its letters count."""

import re
from pathlib import Path

import pytest

import popel
from tests.support.places import popel_command, write

ROWS = [line.split("\t") for line in Path(__file__).with_name("spoken.tsv").read_text("utf-8").splitlines()]


def letters(text):
    return re.sub(r"[\W_]", "", text.lower())


@pytest.mark.parametrize(("written", "spoken"), ROWS, ids=range(len(ROWS)))
def test_case(written, spoken):
    assert letters(popel.normalise(written)) in map(letters, spoken.split(" | "))


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("Gehen Sie zu Gleis 3. Dort wartet der Zug.", "Gehen Sie zu Gleis drei. Dort wartet der Zug."),
        ("Er kommt am 3. Dann sehen wir weiter.", "Er kommt am dritten. Dann sehen wir weiter."),
        ("Es dauert 5 Min. Bitte warten.", "Es dauert fünf Minuten. Bitte warten."),
        ("Nach 5 Min. Pause geht es weiter.", "Nach fünf Minuten Pause geht es weiter."),
        ("Äpfel, Birnen usw. Mehr nicht.", "Äpfel, Birnen und so weiter. Mehr nicht."),
        ("Frag Max. Er weiß es.", "Frag Max. Er weiß es."),
        ("3 Tage (ca. 72 h), dann 5kg.", "Drei Tage (circa zweiundsiebzig Stunden), dann fünf Kilogramm."),
        ("## Plan\n\n1. **Öffne** die App 🙂.\n- fertig", "Plan\n\nErstens, Öffne die App.\nfertig"),
        ("Siehe [die Hilfe](https://x.de/a_b).", "Siehe die Hilfe."),
        ("Anna\u00a0Müller  kommt.\n", "Anna\u00a0Müller  kommt.\n"),
        ("Ton\x1b[31m aus\x00", "Ton einunddreißig Meter aus"),
        ("", ""),
    ],
)
def test_marks_spaces_and_capitals(written, spoken):
    assert popel.normalise(written) == spoken


def test_a_word_goes_out_as_soon_as_nothing_can_change_it():
    normaliser = popel.Normaliser()
    chunks = ["Sie ", "haben ", "1 ", "neue ", "Nachricht ", "aus ", "der ", "3", ". ", "Etage."]
    assert [*map(normaliser.feed, chunks), normaliser.flush()] == [
        *("Sie", " haben", "", "", " eine neue Nachricht", " aus", " der", "", "", ""),
        " dritten Etage.",
    ]
    assert normaliser.feed("1. ") + normaliser.feed("Mai") + normaliser.flush() == "Erster Mai"


def test_bytes_are_no_text():
    with pytest.raises(popel.MessageError, match="expected a text"):
        popel.normalise(b"3 km")


def test_the_text_of_a_message_stays_as_it_was_given():
    assert popel.render('(t / text :value "ca. 3 km")').text == "ca. 3 km."


def test_the_command_gives_a_line_for_each_line():
    assert popel_command("normalise", "--file", "-", stdin="3 km\n\n1 h\n") == (
        0,
        "Drei Kilometer\n\nEine Stunde\n",
        "",
    )
    assert popel_command("normalize", "um 8:05") == (0, "um acht Uhr fünf\n", "")


OWN = """
abbreviation ca.: ungefähr
unit Pal.: Palette
list label: Regal
pattern ticket: T-(\\d+) -> Ticket {digits 1}
"""


def test_a_folder_adds_to_the_rules_and_comes_first(tmp_path):
    write(tmp_path, own_spoken=OWN)
    text = "T-12 hat ca. 1 Pal. in Regal 1 Platz."
    assert (
        popel.normalise(text, popel.Generator(tmp_path))
        == "Ticket eins zwei hat ungefähr eine Palette in Regal eins Platz."
    )
    assert "circa" in popel.normalise(text)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("abreviation x.: y", "unknown kind of line 'abreviation'; did you mean 'abbreviation'"),
        ("unit x", "expected 'unit NAME: …'"),
        ("pattern a: (\\d", "expected 'pattern NAME: WRITTEN -> SPOKEN'"),
        ("pattern a: (\\d -> x", "this is no regular expression"),
        ("pattern a: \\d* -> x", "matches an empty text"),
        ("pattern a: <NUMBR> -> x", "did you mean 'NUMBER'"),
        ("pattern a: (\\d) -> {cardinl 1}", "did you mean 'cardinal'"),
        ("pattern a: (\\d) -> {cardinal 2}", "takes 1 of the pattern's groups, and it has 1"),
        ("pattern a: (\\d) -> {cardinal one}", "expected a reader"),
    ],
)
def test_a_faulty_line_is_named(tmp_path, line, cause):
    write(tmp_path, own_spoken=f"# Ours\n{line}\n")
    with pytest.raises(popel.KnowledgeError, match=f"own.spoken, line 2: .*{re.escape(cause)}"):
        popel.Normaliser(popel.Generator(tmp_path))


def test_check_reports_a_faulty_line(tmp_path):
    write(tmp_path, own_spoken="unit x\n")
    status, _, error = popel_command("check", tmp_path)
    assert (status, "own.spoken, line 1" in error) == (2, True)
