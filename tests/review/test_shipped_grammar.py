"""The shipped rules and features explain themselves, and their examples hold."""

from collections import Counter

import pytest

from popel.cli import main
from popel.language.loading import Language
from popel.levels.assembly import Levels
from popel.review.examples import findings
from tests.support.places import ROOT, write


@pytest.fixture(scope="module")
def language():
    return Language()


def test_the_grammar_has_no_findings(capsys):
    status = main(["check", "--grammar", str(ROOT / "grammar")])
    report = capsys.readouterr().out
    assert (status, report.rpartition(": ")[2]) == (0, "no findings\n"), report


def test_the_semantic_rules_have_no_findings(language):
    assert [str(finding) for finding in findings(language.frame_files.rules(), Levels(language))] == []


def test_every_feature_is_declared_once_with_its_meaning(language):
    declarations = language.signature.declarations
    assert [declaration.feature for declaration in declarations if not declaration.meaning] == []
    assert len(declarations) == len(language.signature.values)


def test_every_rule_has_an_example(language):
    assert [rule.line.place for rule in language.rules() if not rule.examples] == []


@pytest.mark.parametrize("level", ["frame_files", "dominance_files", "order_files"])
def test_a_name_belongs_to_one_rule_of_a_level(language, level):
    rules = getattr(language, level).rules()
    # Slots are named for their function, which several kinds of phrase have.
    functions = {rule.name for rule in rules if rule.line.text.startswith("slot ")}
    names = Counter([*functions, *(rule.name for rule in rules if not rule.line.text.startswith("slot "))])
    assert [name for name, count in names.items() if count > 1 or name.startswith("prefer ")] == []


def test_no_two_files_of_the_grammar_have_one_name():
    names = Counter(path.name for path in (ROOT / "grammar").rglob("*.*"))
    assert [name for name, count in names.items() if count > 1] == []


def test_the_knowledge_needs_no_declaration_of_the_grammar(tmp_path):
    empty = write(tmp_path, my_sorts="format 2", my_rules="", my_lp="", my_tables="")
    signature = Language(["rail", "home", "tax"], empty).signature
    assert (signature.engine["sets"] | signature.engine["reads"]) - signature.values.keys() == set()
