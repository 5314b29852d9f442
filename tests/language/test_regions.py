"""The shipped add-ons de-CH and de-AT. The sentences are model-labelled."""

import pickle
import random
from datetime import date
from decimal import Decimal

import pytest

import popel
from popel.cli import main
from popel.language.loading import Language
from popel.levels.assembly import Levels
from popel.notation.penman import blocks
from popel.review.add_ons import review_add_ons
from tests.support.places import ROOT


@pytest.fixture(scope="module")
def swiss():
    return popel.Generator("de-CH")


@pytest.fixture(scope="module")
def austrian():
    return popel.Generator("de-AT")


@pytest.mark.parametrize("name", ["de-CH", "de-AT"])
def test_an_add_on_is_sound_beside_a_domain_and_is_no_python(name, capsys):
    assert main(["check", name, "rail"]) == 0
    assert capsys.readouterr().out.count("as expected") == 2
    assert review_add_ons(Levels(Language([name])))[:2] == ([], [])
    assert not list((ROOT / "knowledge/add-ons" / name).rglob("*.py"))
    assert name in pickle.dumps(popel.Generator(name, "rail")).decode(errors="ignore")


def test_swiss_sentences_differ_in_their_spelling_alone(swiss):
    text = (ROOT / "tests/german/readings-objects.penman").read_text(encoding="utf-8")
    messages = [block.parse() for block in blocks(text, "")]
    usual = [popel.say(message) for message in messages]
    assert sum("ß" in sentence for sentence in usual) > 3
    assert [swiss.say(message) for message in messages] == [sentence.replace("ß", "ss") for sentence in usual]


@pytest.mark.parametrize(
    ("message", "written", "spoken"),
    [
        ("(f / CHF.n :quant 1230.5)", "CHF 1'230.50.", "Eintausendzweihundertdreissig Franken fünfzig."),
        ("(f / Fr..n :quant 0.5)", "Fr. 0.50.", "Fünfzig Rappen."),
        ("(f / CHF.n :quant 20 :position after)", "20 CHF.", "Zwanzig Franken."),
        ("(l / Liter.n :quant 2.5)", "2.5 Liter.", "Zwei Komma fünf Liter."),
        ("(m / Mass.n :det this :mod (g / gross.a :degree comparative))", "Dieses grössere Mass.", None),
        ('(e / essen.v :tense past :agent (p / person :name "Herr Weiß"))', "Herr Weiß ass.", None),
    ],
)
def test_swiss_writing_and_speech(swiss, message, written, spoken):
    assert swiss.say(message) == written
    assert popel.Dialogue(swiss, delivery="speak").say(message) == (spoken or written)
    assert "".join(getattr(event, "text", "") for event in popel.Dialogue(swiss).add(message)) == written[:-1]


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("Die Strasse ist grösser.", "Straße.n"),
        ("Er heisst Peter.", "heißen.v"),
        ("Die Masse ist schwer.", "Masse.n"),
        ("Die Masse des Tisches sind falsch.", "Maß.n"),
        ("Die Maße sind falsch.", "Maß.n"),
        ("Ich zahle die Busse.", "Buße.n"),
        ("Die Busse fahren.", "Bus.n"),
        ("Ich wohne ausserhalb der Stadt.", "außerhalb"),
        ("Ich habe dreissig Bücher.", ":quant 30"),
        ("Es kostet CHF 1'234.50.", ":quant 1234.5"),
        ("Es kostet 12.50 Fr.", ":quant 12.5"),
        ("Ich kaufe 2.5 Liter Milch.", ":quant 2.5"),
    ],
)
def test_swiss_text_is_read(swiss, text, part):
    message = swiss.read(text)
    assert part in message
    assert swiss.say(message, "arrival") == text


@pytest.mark.parametrize(
    ("template", "value", "text"),
    [
        ("Die grosse {x:Strasse} ist gesperrt.", "Platz", "Der grosse Platz ist gesperrt."),
        ("Wir sind in der {x:Küche}.", "Hauptstrasse", "Wir sind auf der Hauptstrasse."),
        ("Die {x:Hunde} heissen Max.", "Hund", "Der Hund heisst Max."),
        ("Wir sind auf der {x:Goethestrasse}.", "Jungfernstieg", "Wir sind auf dem Jungfernstieg."),
        ("Ich habe die Tür {x:geöffnet}.", "schliessen", "Ich habe die Tür geschlossen."),
        ("Ich habe {x:1} Fuss.", 2, "Ich habe 2 Füsse."),
        # The author's and the value's own spelling stays.
        ("Die große {x:Straße} ist gesperrt.", "Fuss", "Der große Fuss ist gesperrt."),
        ("Der grosse {x:Platz} ist gesperrt.", "Straße", "Die grosse Straße ist gesperrt."),
        ("Die {x:Hunde} heißen Max.", "Hund", "Der Hund heißt Max."),
        ("Ich habe {x:1} Fuß.", 2, "Ich habe 2 Füße."),
        ("Es sind {x:2,5} Liter.", 3.5, "Es sind 3,5 Liter."),
        ("Version {x:3.10} ist da.", "3.20", "Version 3.20 ist da."),
        ("Es kostet Fr. {x:20}.", 1234.5, "Es kostet Fr. 1'234.50."),
        ("Es kostet {x:Fr. 20.–}.", 7, "Es kostet Fr. 7.–."),
        ("Es kostet {x:Fr. 20.–}.", 7.5, "Es kostet Fr. 7.50."),
        ("Es kostet {x:CHF 1’234.50}.", 12000, "Es kostet CHF 12’000."),
        ("Wert: {x}", 2.5, "Wert: 2.5"),
    ],
)
def test_swiss_fills(swiss, template, value, text):
    assert popel.Template(template, swiss).fill(x=value) == text


def test_a_price_keeps_its_value_when_it_is_filled_read_and_spoken(swiss):
    chance, template = random.Random(1), popel.Template("Es kostet CHF {x:12.50}.", swiss)
    for cents in (chance.randrange(100, 10 ** chance.randint(3, 8)) | 1 for _ in range(25)):
        price = Decimal(cents).scaleb(-2)
        text = template.fill(x=float(price))
        assert text == f"Es kostet CHF {price:,}.".replace(",", "'")
        assert f":quant {price}" in swiss.read(text)
        usual = popel.normalise(f"Es kostet {price} Franken.".replace(".", ",", 1))
        assert popel.normalise(text, swiss) == usual.replace("ß", "ss")


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("Es kostet Fr. 20.– pro Tag.", "Es kostet zwanzig Franken pro Tag."),
        ("Es kostet Fr. 12.50.", "Es kostet zwölf Franken fünfzig."),
        ("Nur Fr. –.80 oder 1 Rp.", "Nur achtzig Rappen oder ein Rappen."),
        ("Er hat CHF 2.5 Mio. verloren.", "Er hat zwei Komma fünf Millionen Franken verloren."),
        ("Es sind 1’030 Leute.", "Es sind eintausenddreissig Leute."),
        ("Version 3.10 wiegt 2.5 kg.", "Version drei Punkt zehn wiegt zwei Komma fünf Kilogramm."),
        ("Fr. Müller kommt am Fr. 3. Mai um 9.15.", "Frau Müller kommt am Freitag dritten Mai um neun Uhr fünfzehn."),
        ("Die große Bahnhofstr. ist gem. Plan zu.", "Die große Bahnhofstrasse ist gemäss Plan zu."),
    ],
)
def test_swiss_text_is_normalised(swiss, text, spoken):
    assert popel.normalise(text, swiss) == spoken
    normaliser = popel.Normaliser(swiss)
    assert "".join(map(normaliser.feed, text)) + normaliser.flush() == spoken


def test_a_form_is_inflected_in_swiss_spelling(swiss):
    assert swiss.inflect("Fuss", "N;DAT;PL") == swiss.inflect("Fuß", "N;DAT;PL") == "Füssen"


@pytest.mark.parametrize(
    ("text", "part"),
    [
        ("Ich bin im Zug gesessen.", "sitzen.v :tense perfect :agent"),
        ("Ich habe im Zug gesessen.", ":auxiliary haben"),
        ("Das Buch ist auf dem Tisch gelegen.", "liegen.v :tense perfect :agent"),
        ("Er ist an der Tür gestanden.", "stehen.v :tense perfect :agent"),
        ("Er hat den Mord gestanden.", "gestehen.v"),
        ("Ich komme am 3. Jänner.", ":month 1"),
        ("Ich komme am 3. Januar.", ":month 1"),
    ],
)
def test_austrian_text_is_read_and_said(austrian, text, part):
    message = austrian.read(text)
    assert part in message
    assert austrian.say(message, "arrival") == text


def test_austrian_fills_and_speech(austrian):
    assert popel.Template("Wir kommen am {x:3. Mai}.", austrian).fill(x=date(2027, 1, 5)) == "Wir kommen am 5. Jänner."
    assert (
        popel.Template("Der {x:Hund} ist dort gelegen.", austrian).fill(x="Katzen") == "Die Katzen sind dort gelegen."
    )
    assert popel.normalise("Vom 3.1. bis zum 5. Jän. zu.", austrian) == "Vom dritten Jänner bis zum fünften Jänner zu."
