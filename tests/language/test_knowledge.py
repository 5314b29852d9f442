"""A user's own concepts and words, and what `popel check` says of them."""

import pytest

import popel
from popel.cli import main
from tests.support.places import ROOT, write

# Written in format 1, which every later release must read.
SHOP = """format 1
concept parcel: artefact
  say Päckchen.n when mod is small with mod folded
  say Paket.n
concept letterbox: place
  say Briefkasten.n
concept delivery: event
  role goods: parcel | letter, required, as object
  role address: place, as destination
  say einwerfen.v when address is letterbox with address folded
  say liefern.v with tense future
  say Lieferung.n
concept cancelling: event
  role what: delivery, required, as object
  say stornieren.v
"""


@pytest.fixture
def shop(tmp_path):
    return popel.Generator(write(tmp_path, shop_concepts=SHOP))


@pytest.mark.parametrize(
    ("message", "text"),
    [
        ("(d / delivery :agent (w / we) :goods (p / parcel))", "Wir werden ein Paket liefern."),
        ("(d / delivery :agent (w / we) :goods (l / letter) :address (b / letterbox))", "Wir werfen einen Brief ein."),
        ("(d / delivery :agent (w / we) :object (p / parcel))", "Wir werden ein Paket liefern."),
        ("(c / cancelling :agent (i / i) :what (d / delivery :det all))", "Ich storniere alle Lieferungen."),
        ("(p / parcel :mod (s / small))", "Ein Päckchen."),
        ("(p / parcel :mod (s / small :degree comparative))", "Ein kleineres Paket."),
        (
            "(z / payment :agent (y / you) :time.nach (d / delivery :goods (p / parcel :det definite)))",
            "Du zahlst nach der Lieferung des Pakets.",
        ),
    ],
)
def test_rules_rename_choose_fold_and_nominalise(shop, message, text):
    assert shop.say(message) == text


def test_a_request_names_the_users_own_role(shop):
    assert popel.Request("r1", "d", "goods") in popel.Dialogue(shop).add("(d / delivery :agent (w / we))")


def test_a_users_restriction_is_checked(shop):
    with pytest.raises(popel.MessageError, match=":goods of 'delivery' needs 'parcel' or 'letter', not 'dog'"):
        shop.say("(d / delivery :goods (h / dog))")


@pytest.mark.parametrize(
    ("line", "message", "text"),
    [
        ("Knorzel.n: neuter plural=Knorzels", "(k / Knorzel.n :det definite :quant 2)", "Die zwei Knorzels."),
        ("Joghurt.n: neuter plain", "(j / Joghurt.n :det this)", "Dieses Joghurt."),
        ("winken.v: participle=gewunken", "(w / winken.v :tense perfect :agent (i / i))", "Ich habe gewunken."),
        ("knorzen.v: dative", "(k / knorzen.v :agent (i / i) :object (y / you))", "Ich knorze dir."),
        (
            "Xula.name: feminine",
            '(s / lesen.v :agent (x / person :name "Xula") :object (b / book :poss x))',
            "ihr Buch",
        ),
    ],
)
def test_one_line_adds_or_corrects_a_word(tmp_path, line, message, text):
    done = popel.Generator(write(tmp_path, my_words=line)).realise(message)
    assert text in done.text
    assert done.text != popel.say(message)
    assert "Knorzel.n" not in done.guessed


def test_an_ending_is_no_form(tmp_path):
    with pytest.raises(popel.KnowledgeError, match="line 1: 'plural=' needs the whole form"):
        popel.Generator(write(tmp_path, my_words="Suite.n: plural=-n"))


def test_a_guess_is_reported():
    assert popel.realise("(k / Knorzung.n :poss (b / book))") == popel.Done(
        "Eine Knorzung eines Buches.", guessed=("Knorzung.n",)
    )


@pytest.mark.parametrize(
    ("concepts", "fault"),
    [
        ("concept a: b\nconcept b: a", "line 2: concepts form a cycle: a → b → a"),
        ("\nconcept a: vehicel", "line 2: unknown concept 'vehicel'; did you mean 'vehicle'?"),
        ("concept a: motion\n  role instrument: book", "line 2: restrictions on :instrument clash"),
        ("concept a: motion\n  say lesen.v when instrument is book", "line 2: this rule can never apply"),
        ("concept a: thing\n  say Haus.n\n  say Hütte.n", "line 3: this rule can never apply: the rule in line 2"),
        ("concept a: event\n  role b: thing\n  say sehen.v", "line 2: the role 'b' is no role of a sentence"),
        ("concept a: event", "line 1: 'a' has no word"),
        ("concept a: thing\n  sag Haus.n", "line 2: unknown keyword 'sag'; did you mean 'say'?"),
        ("format 2", "line 1: this release reads format 1, not 2"),
    ],
)
def test_check_finds_faults_with_file_and_line(tmp_path, capsys, concepts, fault):
    assert main(["check", str(write(tmp_path, my_concepts=concepts))]) == 2
    assert f"my.concepts, {fault}" in capsys.readouterr().err


def test_check_runs_a_suite_with_the_concepts_beside_it(tmp_path, capsys):
    suite = "# ::snt Ein Paket.\n(p / parcel)\n\n# ::snt Ein Brief.\n(p / parcel)\n"
    write(tmp_path, shop_concepts=SHOP, shop_penman=suite)
    assert main(["check", str(tmp_path / "shop.penman")]) == 1
    assert "line 5\n  expected  Ein Brief.\n  got       Ein Paket.\n" in capsys.readouterr().out


@pytest.mark.parametrize("domains", [["rail"], ["home"], ["tax"], ["rail", "home", "tax"]])
def test_the_shipped_domains_are_sound_and_pass_their_suites(capsys, domains):
    assert main(["check", *domains]) == 0
    assert capsys.readouterr().out.count("as expected") == len(domains)


def test_a_domain_leaves_the_general_concepts_as_they_are(capsys):
    assert main(["check", "rail", "home", "tax", str(ROOT / "tests/german/core.penman")]) == 0
    assert "41 of 41" in capsys.readouterr().out
