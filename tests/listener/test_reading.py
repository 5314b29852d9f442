"""Sentences and their readings. The expected messages are model-labelled."""

import re

import pytest

import popel
from popel.notation.penman import blocks
from tests.support.places import ROOT, write

BEST = {
    "Die Lampe ist an.": "(sein.v :agent (Lampe.n :det definite) :predicate (an.adv))",
    "Licht eingeschaltet": "(einschalten.v :form participle :object (Licht.n))",
    "Alle Termine löschen?": "(löschen.v :form bare :mode question :object (Termin.n :det all))",
    "Er wurde nicht gefunden.": "(finden.v :tense past :voice passive :polarity - :object (he))",
    "Ruf Anna an!": '(anrufen.v :mode imperative :agent (you) :object (person :name "Anna"))',
    "Er starb am 3. Mai 1770.": "(sterben.v :tense past :agent (he) :time (date :day 3 :month 5 :year 1770))",
    "Es kostet 19,90 Euro.": "(kosten.v :agent (it) :object (Euro.n :quant 19.90))",
    "Wir kommen um halb eins.": "(kommen.v :agent (we) :time (clock :hour 12 :minute 30 :style everyday))",
    "Den Brief liest die Frau.": "(lesen.v :object (Brief.n :det definite) :agent (Frau.n :det definite))",
    "Der Mann, der lacht.": "(Mann.n :det definite :agent-of (lachen.v))",
    "Ich sehe den Zwurz.": "(sehen.v :agent (i) :object (Zwurz.n :det definite))",
    "Ich knorze.": "(knorzen.v :agent (i))",
    "Vor zwei Tagen.": '(Tag.n :preposition "vor" :quant 2)',
    "Ich lese „Die Welt“.": '(lesen.v :agent (i) :object (text :value "Die Welt" :set-off quotes))',
    "Es regnet. Ich bleibe.": "(sentences :op1 (regnen.v :agent (it)) :op2 (bleiben.v :agent (i)))",
    "Wähle!": '(wählen.v :mode imperative :spelling "wähle" :agent (you))',
    "wann fährt der zug": "(fahren.v :time (unknown) :agent (Zug.n :det definite))",
    "schalte das licht aus": "(ausschalten.v :mode imperative :agent (you) :object (Licht.n :det definite))",
    "ich glaube dass es regnet": "(glauben.v :agent (i) :content (regnen.v :agent (it)))",
}
MENDED = {
    "Ich helfe den Mann.": ("den", "Ich helfe dem Mann."),
    "Der Frühstück war gut.": ("Der", "Das Frühstück war gut."),
    "Wir ist glücklich.": ("ist", "Wir sind glücklich."),
    "Ich fahre mit den Zug.": ("den", "Ich fahre mit dem Zug."),
    "Sie kauft ein roter Auto.": ("roter", "Sie kauft ein rotes Auto."),
    "Er gehte nach Hause.": ("gehte", "Er ging nach Hause."),
    "Der eintrag wurde gelöscht.": ("eintrag", "Der Eintrag wurde gelöscht."),
    "Der Kurs hat 1 Plätze.": ("Plätze", "Der Kurs hat 1 Platz."),
    "Der Vertrag endet in 3 Monate.": ("Monate", "Der Vertrag endet in 3 Monaten."),
    "Diese Adresse sind ungültig.": ("sind", "Diese Adresse ist ungültig."),
}


def without_variables(message):
    return re.sub(r"\(\w+ / ", "(", message)


def words(text):
    return re.findall(r"\w+", text[0].lower() + text[1:])


@pytest.mark.parametrize("text", BEST)
def test_the_best_reading(text):
    assert without_variables(popel.read(text)) == BEST[text]


@pytest.mark.parametrize("text", MENDED)
def test_bad_german_is_refused_with_its_word_and_mended(text):
    word, mended = MENDED[text]
    with pytest.raises(popel.MessageError) as refusal:
        popel.read(text)
    assert refusal.value.code == "unreadable"
    assert refusal.value.place == f"character {text.index(word) + 1}"
    assert refusal.value.cause == f"reading stops at '{word}'; the nearest that popel can say is: {mended}"


@pytest.mark.parametrize(
    ("text", "code", "cause"),
    [
        ("", "unreadable", "no word"),
        ("?! …", "unreadable", "no word"),
        ("The quick brown fox jumps over the lazy dog.", "unreadable", "does not seem to be German"),
        ("Je ne sais pas pourquoi.", "unreadable", "does not seem to be German"),
        ("Das ist gut. " * 1000, "too-large", "5,000 characters"),
        ("sehr " * 61, "too-large", "60 in a sentence"),
        ("Ich\x1b[2J komme.", "bad-value", "control character"),
        (None, "bad-value", "not None"),
    ],
    ids=range(8),
)
def test_what_is_no_german_text_is_refused(text, code, cause):
    with pytest.raises(popel.MessageError, match=cause) as refusal:
        popel.read(text)
    assert refusal.value.code == code


def test_a_real_ambiguity_gives_both_readings_with_the_subject_first():
    first, second = popel.readings("Maria fährt Peter.")
    assert first.penalty < second.penalty
    assert (first.json["agent"]["name"], second.json["agent"]["name"]) == ("Maria", "Peter")
    assert {popel.say(reading.message, "arrival") for reading in (first, second)} == {"Maria fährt Peter."}


def test_case_leaves_one_reading():
    assert len(popel.readings("Den Mann sieht der Hund.")) == 1


def test_the_json_form_keeps_the_order_of_a_repeated_role():
    text = "Leider kommt der Zug auch nicht."
    assert popel.say(popel.readings(text)[0].json, "arrival") == text


def test_the_users_own_words_are_read(tmp_path):
    folder = write(tmp_path, own_words="Weckle.n: neuter plural=Wecklen\nzwirbeln.v: dative\n")
    message = popel.Generator(folder).read("Ich zwirble den Wecklen.")
    assert without_variables(message) == "(zwirbeln.v :agent (i) :object (Weckle.n :number plural :det definite))"


def test_the_sentences_of_the_tests_come_back():
    paths = sorted((ROOT / "tests/german").glob("*.penman"))
    texts = [block.metadata["snt"].split(" | ")[0] for path in paths for block in blocks(path.read_text("utf-8"), "")]
    lost = []
    for text in (sample := texts[::4]):
        try:
            assert words(popel.say(popel.read(text), "arrival")) == words(text)
        except popel.MessageError:
            lost.append(text)
    assert len(lost) <= 0.05 * len(sample), lost
