"""What a user's entry changes of a word, and what it leaves."""

import pytest

import popel
from popel.cli import main
from tests.support.places import write

SUITS = "(s / stehen.v :tense perfect :agent (k / Kleid.n :det definite) :object (y / you))"


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        ("stehen.v: sein", "Das Kleid ist dir gestanden."),
        ("stehen.v: participle=gestonden", "Das Kleid hat dir gestonden."),
        ("stehen.v: no-passive", "Das Kleid hat dir gestanden."),
        ("stehen.v: genitive", "Das Kleid hat deiner gestanden."),
        ("stehen.v: auf+accusative", "Das Kleid hat auf dich gestanden."),
        ("stehen.v: plain", "Das Kleid hat dich gestanden."),
        ("stehen.v when object: genitive\nstehen.v: transitive", "Das Kleid hat deiner gestanden."),
    ],
)
def test_an_entry_overrules_only_the_readings_that_it_contradicts(tmp_path, lines, text):
    assert popel.Generator(write(tmp_path, my_words=lines)).say(SUITS) == text


@pytest.mark.parametrize(
    ("lines", "word", "written", "spoken"),
    [
        ("Lux.n: neuter written=lx", "Lux.n", "lx", "Lux"),
        ("Lux.n: neuter written=lx", "lx.n", "lx", "Lux"),
        ("Knorz.n: neuter measure written=kz", "Knorz.n", "kz", "Knorz"),
        ("KZ.n: spoken=Knoten", "KZ.n", "KZ", "Knoten"),
        ("Ab.n: written=ab spoken=Cd\nCd.n: written=cd spoken=Ab plural=Cd", "Ab.n", "ab", "Cd"),
    ],
)
def test_a_symbol_needs_only_one_of_its_two_forms(tmp_path, lines, word, written, spoken):
    generator, message = popel.Generator(write(tmp_path, my_words=lines)), f"(x / {word} :quant 20)"
    assert generator.say(message) == f"20 {written}."
    assert popel.Dialogue(generator, delivery="speak").say(message) == f"Zwanzig {spoken}."
    assert popel.normalise(f"20 {written}", generator) == f"Zwanzig {spoken}"
    assert generator.say(generator.read(f"Ich messe 20 {written}.")) == f"Ich messe 20 {written}."


@pytest.mark.parametrize("noun", ["Knorz", "Riesenknorz", "Test-Knorz"])
def test_a_listed_gender_is_no_guess(tmp_path, capsys, noun):
    folder, message = write(tmp_path, my_words="Knorz.n: neuter"), f"(k / {noun}.n :det definite)"
    assert main(["say", "--knowledge", str(folder), message]) == 0
    assert capsys.readouterr() == (f"Das {noun}.\n", "")
    generator = popel.Generator(folder)
    assert generator.realise(message).guessed == ()
    filled = popel.Template("Die {x:Lampe} ist an.", generator).realise(x=noun)
    assert (filled.text, filled.warnings) == (f"Das {noun} ist an.", ())
    assert generator.realise(f"(k / {noun}.n :number plural)").guessed == (f"{noun}.n",)


def test_a_compound_has_the_plural_of_a_users_noun(tmp_path):
    generator = popel.Generator(write(tmp_path, my_words="Knorz.n: neuter plural=Knörzer"))
    assert generator.realise("(k / Riesenknorz.n :number plural)") == popel.Done("Riesenknörzer.")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("template x.n: forms.spoken=_", "'spoken=' needs the whole form"),
        ("template x.a: forms.written=x", "a .a has no form 'written'"),
        ("template x.n: gender.case=dative", "'gender' is no node"),
        ("knorz.v when object: dative", "'knorz' is not an infinitive"),
    ],
)
def test_check_refuses_what_could_not_run(tmp_path, capsys, line, cause):
    assert main(["check", str(write(tmp_path, my_words=line))]) == 2
    assert f"my.words, line 1: {cause}" in capsys.readouterr().err
