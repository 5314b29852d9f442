"""The rules, tables and features of a knowledge folder, and the files in it that are not read."""

import json
import pickle
import re
import shutil
import warnings

import jsonschema
import pytest

import popel
from popel.cli import main
from popel.language.loading import Language
from popel.levels.assembly import Levels
from popel.review.add_ons import review_add_ons
from tests.support.places import GIVEN, GIVING, ROOT, changed_grammar, write

RAIN = "(w / warten.v :agent (w2 / we) :cause (r / Regen.n :det definite))"
WEGEN = """[noun-phrase coordination down]
wegen-with-the-dative after genitive-preposition: preposition = wegen, given-case != genitive -> case := dative
  e.g. Wir warten wegen dem Regen. (w / warten.v :agent (w2 / we) :cause (r / Regen.n :det definite))
"""
WHAT_KIND = {
    "kind_sorts": "sort ein-word: what-kind",
    "kind_rules": """[noun-phrase up]
what-kind-asks: det = what-kind -> wh
[noun-phrase down]
say-what-kind: det = what-kind -> say determiner(pos=table lemma=what-kind concord=@concord function=determiner)
ein-in-the-singular: det = what-kind, agr.number = singular, not mass -> determiner.endings = ein-word
without-ein: det = what-kind, not determiner.endings -> determiner.lemma := was-für, concord.declension := strong
""",
    "kind_tables": "[what-kind]\n: was_für_ein\n[was-für]\n: was_für",
}
READING = "(l / lesen.v :agent (y / you) :object (b / Buch.n :det what-kind))"


@pytest.fixture
def folder(tmp_path_factory):
    return lambda **files: write(tmp_path_factory.mktemp("add-on"), **files)


@pytest.fixture(scope="module")
def what_kind(tmp_path_factory):
    return popel.Generator(write(tmp_path_factory.mktemp("what-kind"), **WHAT_KIND))


def test_wegen_takes_the_dative_in_every_direction(folder):
    generator = popel.Generator(folder(my_rules=WEGEN))
    assert generator.say(RAIN) == "Wir warten wegen dem Regen."
    assert generator.say(RAIN.replace(":cause", ":concession")) == "Wir warten trotz des Regens."
    assert generator.say(generator.read("Ich bleibe wegen einem Termin.")) == "Ich bleibe wegen einem Termin."
    assert popel.Template("Wir warten wegen der {x:Kälte}.", generator).fill(x="Sturm") == "Wir warten wegen dem Sturm."
    assert popel.Template("Wegen des {x:Regens} zu.", generator).fill(x="Kälte") == "Wegen der Kälte zu."
    assert popel.Template("Trotz der {x:Kälte} offen.", generator).fill(x="Sturm") == "Trotz des Sturmes offen."
    assert popel.say(RAIN) == "Wir warten wegen des Regens."


@pytest.mark.parametrize(
    "text",
    [
        "Was für ein Buch liest du?",
        "Was für einen roten Stuhl kaufst du?",
        "Mit was für einem Zug fährst du?",
        "Was für eine Lampe kaufst du?",
        "Was für alte Bücher liest du?",
    ],
)
def test_an_added_determiner_is_read_and_said(what_kind, text):
    message = what_kind.read(text)
    assert ":det what-kind" in message
    assert what_kind.say(message) == text


def test_an_added_value_works_in_every_form_of_a_message(what_kind):
    nested = {"concept": "Buch.n", "det": "what-kind"}
    flat = {
        "units": [{"id": "b", "concept": "Buch.n", "attributes": [{"name": "det", "value": "what-kind"}], "roles": []}]
    }
    for message in ("(b / Buch.n :det what-kind)", nested, flat, popel.unit("Buch.n", det="what-kind")):
        assert what_kind.say(message) == "Was für ein Buch?"
        with pytest.raises(popel.MessageError, match="unknown :det value 'what-kind'"):
            popel.say(message)
    for is_flat, message in ((False, nested), (True, flat)):
        jsonschema.validate(message, what_kind.schema(flat=is_flat))
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(message, popel.Generator().schema(flat=is_flat))
    with pytest.raises(popel.MessageError, match="did you mean 'what-kind'"):
        what_kind.say("(b / Buch.n :det what-kinds)")
    with pytest.raises(popel.MessageError, match="unknown :det value 'possessive'"):
        what_kind.say("(b / Buch.n :det possessive)")


def test_an_added_value_survives_a_pickle_and_a_saved_memory(what_kind):
    assert pickle.loads(pickle.dumps(what_kind)).say(READING) == "Was für ein Buch liest du?"
    dialogue = popel.Dialogue(what_kind)
    dialogue.say('(h / Haus.n :ref "h" :poss (m / Mann.n :det what-kind))')
    saved = json.dumps(dialogue.memory)
    assert "what-kind" in saved
    assert popel.Dialogue(what_kind, memory=json.loads(saved)).memory == dialogue.memory


def test_a_concept_and_a_copied_grammar_may_use_an_added_value(folder, tmp_path):
    concepts = "concept genre: thing\n  say Art.n with det what-kind"
    assert popel.Generator(folder(**WHAT_KIND, my_concepts=concepts)).say("(g / genre)") == "Was für eine Art?"
    grammar = shutil.copytree(ROOT / "grammar", tmp_path / "grammar")
    assert popel.Generator(grammar=write(grammar, **WHAT_KIND)).say(READING) == "Was für ein Buch liest du?"


HELPING = "(h / helfen.v :agent (i / i) :object (m / Mann.n :det definite))"
ORDERED = (
    "(l / lesen.v :agent (i / i) :object (b / Buch.n) :location (g / Garten.n :det definite) :mod (h / heute.adv))"
)
DATIVE = "preposition = genitive-preposition -> case := dative"


@pytest.mark.parametrize(
    ("files", "message", "text"),
    [
        ({"my_rules": f"replace genitive-preposition: {DATIVE}"}, RAIN, "Wir warten wegen dem Regen."),
        ({"my_rules": f"[noun-phrase down]\ngenitive-preposition: {DATIVE}"}, RAIN, "Wir warten wegen dem Regen."),
        ({"my_rules": f"mine after genitive-preposition: {DATIVE}"}, RAIN, "Wir warten wegen dem Regen."),
        ({"my_rules": f"mine before genitive-preposition: {DATIVE}"}, RAIN, "Wir warten wegen des Regens."),
        (
            {"my_rules": f"a after genitive-preposition: {DATIVE}\nb after genitive-preposition: -> case := genitive"},
            "(r / Regen.n :det definite :preposition wegen)",
            "Wegen des Regens.",
        ),
        ({"my_rules": "switch off mass-without-article"}, "(w / Wasser.n)", "Ein Wasser."),
        # The case frames
        (
            {"my_rules": "replace wegen-for-a-cause: dep.role = cause -> dep.preposition ?= aufgrund"},
            RAIN,
            "Wir warten aufgrund des Regens.",
        ),
        (
            {"my_rules": "[verb down]\nmine before case-of-the-object: frame.object -> frame.object := genitive"},
            HELPING,
            "Ich helfe des Mannes.",
        ),
        (
            {"my_rules": "[frames coordination up]\nmine: coordinator = or -> conj ?= beziehungsweise"},
            "(o / or :op1 (i / i) :op2 (y / you))",
            "Ich beziehungsweise du.",
        ),
        # Slots
        (
            {"my_rules": "[clause down]\nreplace slot oblique-object: dep.role = object -> dep.case = genitive"},
            HELPING,
            "Ich helfe des Mannes.",
        ),
        (
            {"my_rules": "[clause down]\nslot mine before direct-object: dep.role = object -> dep.case = genitive"},
            HELPING,
            "Ich helfe des Mannes.",
        ),
        ({"my_rules": "[clause down]\nslot mine: dep.role = poss"}, HELPING, "Ich helfe dem Mann."),
        ({"my_rules": "[clause down]\nmine after direct-object: -> finite.mood ?= indicative"}, GIVING, GIVEN),
        # Order
        ({"my_lp": "[clause]\nprefer 1 mine: dep.role = location"}, ORDERED, "Ich lese im Garten heute ein Buch."),
        (
            {"my_lp": "[clause]\nprecede mine: dep.role = object < dep.adverb = time"},
            ORDERED,
            "Ich lese ein Buch heute im Garten.",
        ),
        ({"my_lp": "switch off finite-verb-in-the-left-bracket"}, HELPING, "Ich dem Mann helfe."),
        # Tables
        ({"my_tables": "[der]\ngender=masculine: de de em vom"}, HELPING, "Ich helfe em Mann."),
        ({"my_tables": "[der]\ngender=masculine: de"}, "(m / Mann.n :det definite :number plural)", "Die Männer."),
        ({"my_tables": "[der]\ngender=masculine case=dative: am"}, HELPING, "Ich helfe am Mann."),
        ({"my_tables": "[contractions]\nin dem: -"}, ORDERED, "Ich lese heute in dem Garten ein Buch."),
    ],
)
def test_a_folder_changes_the_grammar(folder, files, message, text):
    assert popel.Generator(folder(**files)).say(message) == text


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        (
            "rules",
            "\nreplace genitiv-preposition: -> wh",
            "line 2: unknown rule 'genitiv-preposition'; did you mean 'gen",
        ),
        ("rules", "switch off mass-without-artikel", "line 1: unknown rule .* did you mean 'mass-without-article'"),
        ("rules", "mine after concorde: -> wh", "line 1: unknown rule 'concorde'; did you mean 'concord'"),
        ("lp", "switch off subject-frist", "line 1: unknown rule 'subject-frist'; did you mean 'subject-first'"),
        ("rules", "mine: -> wh", "line 1: a new rule must follow a heading"),
        (
            "rules",
            "[nounphrase down]",
            "line 1: unknown kind of phrase or unit 'nounphrase'; did you mean 'noun-phrase'",
        ),
        ("rules", "[clause up]\nmine after concord: -> wh", r"line 2: .* stands under \[noun-phrase down\]"),
        ("rules", "[clause up]\na: -> wh\na: -> wh", "line 3: the rule 'a' is already defined in .*line 2"),
        ("rules", "[clause up]\nmy rule: -> wh", "line 2: expected 'NAME: …'"),
        ("rules", "switch off case-as-named", "line 1: several rules are called 'case-as-named'; put this line under"),
        ("rules", "replace slot oblique-object: dep.wh", "line 1: several rules are called 'oblique-object'"),
        ("rules", "slot mine after concord: dep.wh", "line 1: 'concord' is no slot"),
        ("tables", "[contractions]\nimm dem: im", "line 2: unknown preposition 'imm'"),
        ("tables", "[numbers]\ndecimal-sign: .", "line 2: the thousands-sign and the decimal-sign must differ"),
        ("tables", "[numbers]\ndecimal: .", "line 2: unknown row of .numbers. 'decimal'; did you mean 'decimal-sign'"),
    ],
)
def test_a_wrong_line_is_an_error_with_its_place(folder, name, text, cause):
    with pytest.raises(popel.KnowledgeError, match=rf"my\.{name}, {cause}"):
        popel.Generator(folder(**{f"my_{name}": text}))


def test_a_later_folder_changes_an_earlier_one(folder):
    wegen, off = folder(my_rules=WEGEN), folder(my_rules="switch off wegen-with-the-dative")
    assert popel.Generator(wegen, "rail", wegen).say(RAIN) == "Wir warten wegen dem Regen."
    assert popel.Generator(wegen, off, off).say(RAIN) == "Wir warten wegen des Regens."
    with pytest.raises(popel.KnowledgeError, match="unknown rule 'wegen-with-the-dative'"):
        popel.Generator(off, wegen)


def test_an_add_on_applies_to_a_grammar_inside_its_own_folder(tmp_path):
    grammar = changed_grammar(tmp_path, "month=5: Mai", "month=5: Wonnemond")
    with warnings.catch_warnings(action="error"):
        generator = popel.Generator(write(tmp_path, my_rules=WEGEN), grammar=grammar)
    assert generator.say(f"{RAIN[:-1]} :time (d / date :month 5))") == "Wir warten im Wonnemond wegen dem Regen."


def test_the_usual_companions_of_a_folder_cause_no_warning(folder):
    own = folder(my_words="Knorz.n: neuter", README_md="", my_penman="", responses_yml="", LICENSE="", my_words_bak="")
    (own / "my.rules~").write_bytes(b"\xff")
    (own / ".my.rules.swp").write_bytes(b"\xff")
    (own / "old.rules").mkdir()
    with warnings.catch_warnings(action="error"):
        assert popel.Generator(own).say("(k / Knorz.n :det definite)") == "Das Knorz."


def test_a_file_that_is_not_read_is_reported(folder, capsys):
    own = folder(my_words="", wegen_rule=WEGEN)
    note = rf"{re.escape(str(own))}.wegen\.rule: this file is not read: .* did you mean '\.rules'"
    with pytest.warns(popel.KnowledgeWarning, match=note) as caught:
        popel.Generator(own)
    assert caught[0].filename == __file__
    assert main(["say", "--knowledge", str(own), RAIN]) == 0
    assert re.fullmatch(f"popel: warning: {note}.*\n", capsys.readouterr().err)
    (warning,) = review_add_ons(Levels(Language([own], faults=[]))).warnings
    assert re.match(note, str(warning))


@pytest.mark.parametrize("source", ["grammar", "knowledge/frames", "tests/released/grammar-1"])
def test_a_stray_copy_of_a_grammar_is_reported_and_changes_nothing(folder, source):
    own = folder(my_words="")
    copy = shutil.copytree(ROOT / source, own / "old")
    unread = {note.place for note in Language([own], faults=[]).unread}
    assert unread >= {str(path) for path in copy.rglob("*.*") if path.suffix in (".rules", ".lp")}
    with pytest.warns(popel.KnowledgeWarning) as caught:
        assert popel.Generator(own).say(GIVING) == GIVEN
    assert "is a copy of a part of the grammar" in str(caught[0].message)
    assert main(["check", str(own), str(ROOT / "tests/german/core.penman")]) == 0


def test_the_review_runs_the_examples_of_an_add_on(folder):
    rules = WEGEN.replace("wegen dem", "wegen den") + "untested: preposition = trotz -> unread\n"
    own = folder(my_rules=rules, my_sorts="flag unread: Nobody asks for it.")
    findings, notes, summary = review_add_ons(Levels(Language([own])))
    assert [finding.cause.rpartition(", but ")[2] for finding in findings] == ["gives 'Wir warten wegen dem Regen.'"]
    assert [note.place for note in notes] == [f"{own / 'my.sorts'}, line 1", f"{own / 'my.rules'}, line 4"]
    assert summary == "2 rules with 1 example: 1 finding"


def test_a_word_that_a_rule_leaves_without_a_form_is_a_refusal(folder):
    generator = popel.Generator(folder(my_rules="[clause down]\nmine: -> say name(pos=adjective function=head)"))
    with pytest.raises(popel.MessageError, match=r"features give it no form: .*pos=adjective"):
        generator.say(HELPING)
