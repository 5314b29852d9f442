"""What `popel check` reports of a changed grammar, and of one feature."""

import re

import pytest

from popel.cli import main
from tests.support.places import changed_grammar, write

AGREEMENT = "subject-verb-agreement: finite -> finite.agr ?= @subject.agr\n  e.g. Wir schlafen."
SORTS = """format 2
flag unread: Nobody asks for it.
flag unset: Nobody gives it.
flag unused: Nobody knows it.
"""
RULES = """[clause down]
sets-in-vain: root -> unread
  e.g. Es regnet. (r / regnen.v)
reads-in-vain: unset -> unread
misses: mode = question -> unread
  e.g. Es regnet. (r / regnen.v)
"""


def test_each_finding_names_its_file_and_line(tmp_path, capsys):
    grammar = changed_grammar(tmp_path, AGREEMENT, AGREEMENT.replace("schlafen", "schläft"))
    write(grammar, my_sorts=SORTS, my_rules=RULES)
    verbs = grammar / "id" / "55-finite-verb.rules"
    number = verbs.read_text(encoding="utf-8").partition("subject-verb-agreement:")[0].count("\n") + 1
    sorts, rules = grammar / "my.sorts", grammar / "my.rules"

    assert main(["check", "--grammar", str(grammar)]) == 1
    _, *findings, summary = capsys.readouterr().out.splitlines()
    assert findings == [
        f"{sorts}, line 2: the feature 'unread' is set by sets-in-vain (my.rules, line 2), and never read",
        f"{sorts}, line 3: the feature 'unset' is read by reads-in-vain (my.rules, line 4), and never set",
        f"{sorts}, line 4: the feature 'unused' is never set and never read",
        f"{verbs}, line {number}: the example of 'subject-verb-agreement' expects 'Wir schläft.', "
        "but gives 'Wir schlafen.'",
        f"{rules}, line 5: the rule 'misses' does not apply in its example 'Es regnet.'",
        f"{rules}, line 4: no test message reaches the rule 'reads-in-vain'",
    ]
    assert summary.endswith(": 6 findings")


def test_a_message_in_the_folder_reaches_a_rule(tmp_path, capsys):
    grammar = changed_grammar(tmp_path, AGREEMENT, AGREEMENT)
    rules = "[clause down]\nrare: frame.weather, tense = pluperfect -> verb.head-word\n"
    write(grammar, my_rules=rules, my_penman="# ::snt Es hatte geregnet.\n(r / regnen.v :tense pluperfect)\n")
    assert main(["check", "--grammar", str(grammar)]) == 0, capsys.readouterr().out


@pytest.mark.parametrize(
    ("feature", "line"),
    [
        ("shape", r"shape: Where the finite verb stands.*"),
        ("shape", r"  declared in  .*clause\.sorts, line \d+"),
        ("shape", r"  values       infinitive verb-first verb-last verb-second"),
        ("shape", r"  set by       verb-second-by-default \(16-clause-types\.rules, line \d+\)"),
        ("shape", r"  read by      subject-first \(20-front-field\.lp, line \d+\)"),
        ("mass", r"  set by       the lexicon"),
        ("fuses", r"  read by      the engine"),
    ],
)
def test_the_account_of_a_feature(feature, line, capsys):
    assert main(["check", "--feature", feature]) == 0
    assert re.search(f"^{line}$", capsys.readouterr().out, re.MULTILINE)


def test_a_misspelt_feature_gets_a_suggestion(capsys):
    assert main(["check", "--feature", "shap"]) == 2
    assert "'shape'" in capsys.readouterr().err
