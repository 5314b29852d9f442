"""What each piece of the rule notation does, on a small grammar of its own."""

import pytest

import popel
from popel.rules.features import NO_FEATURES, Refusal, from_paths
from popel.rules.lattice import CycleError, Lattice
from popel.rules.rule_files import RuleFiles, grammar_lines
from popel.rules.ruleset import RuleSet
from popel.rules.signature import Signature
from tests.support.places import write

SORTS = """
format 2
sort direct: nominative accusative
sort oblique: accusative dative
choice cat (phrase other third): The kind of phrase.
choice case (direct oblique): A case.
choice number (singular plural): A number.
choice role (a b): A role.
flags: on seen
open: function lemma
nodes: agr a b first last
"""


@pytest.fixture
def solve(tmp_path):
    def solution(rules, own="", *dependents, method="solve"):
        flows = "downward: case function seen agr\nonward: case number on seen agr a b lemma\n[phrase down]\n"
        write(tmp_path, my_sorts=SORTS, my_rules=flows + rules)
        compiled = RuleSet(RuleFiles(grammar_lines([tmp_path / "my.rules"]), Signature([tmp_path / "my.sorts"]), "cat"))
        links = tuple(map(structure, dependents))
        problem = compiled.problem(structure(f"cat=phrase {own}"), links, (NO_FEATURES,) * len(links))
        return compiled.applied(problem, NO_FEATURES) if method == "applied" else problem.solution()

    return solution


def structure(text):
    return from_paths(dict(equation.split("=") for equation in text.split()))


@pytest.mark.parametrize(
    ("rules", "own", "result"),
    [
        ("r: -> case = oblique", "case=direct", "case=accusative"),
        ("r: -> case ?= dative", "case=direct", "case=direct"),
        ("r: -> case := dative", "case=direct", "case=dative"),
        ("r: case = direct -> on", "case=nominative", "case=nominative on=+"),
        ("r: case = nominative -> on", "case=direct", "case=direct"),
        ("r: case != dative|nominative -> on", "", "on=+"),
        ("r: seen -> on", "seen=-", "seen=-"),
        ("r: seen = - -> on", "seen=-", "seen=- on=+"),
        ("r: -> seen ?= +", "seen=-", "seen=-"),
        ("r: a.case = @b.case -> on", "", ""),
        ("r: a = @b -> on", "a.case=dative b.case=dative", "a.case=dative b.case=dative on=+"),
        ("r: a = @b -> on", "a.case=dative b.case=oblique", "a.case=dative b.case=oblique"),
        ("r: -> a.agr.number = @number", "", ""),
        ("r: -> a(case=@case number=plural)", "", "a.number=plural"),
        ("r: a.[role].on -> a.[role].seen", "role=b a.b.on=+", "a.b.on=+ a.b.seen=+"),
        ("r: -> a = @agr, agr.on", "agr.case=dative", "a.case=dative a.on=+ agr.case=dative agr.on=+"),
        ("r: -> a = @b, a.on", "a.case=direct b.case=oblique", "a.case=accusative a.on=+ b.case=accusative b.on=+"),
        ("r: -> a.on, a := @b, a.seen", "b.case=dative", "a.case=dative a.seen=+ b.case=dative b.seen=+"),
        ("r: -> case ?= dative\ns: -> case = dative", "case=oblique", "case=dative"),
        ("r: -> lemma = ');1/0#", "", None),
        ("r: -> lemma = '+1/0+'", "", "lemma='+1/0+'"),
    ],
)
def test_conditions_and_equations(solve, rules, own, result):
    if result is None:
        with pytest.raises(popel.KnowledgeError, match="line 4: cannot read the action"):
            solve(rules, own)
    else:
        assert dict(solve(rules, own).onward.pairs()) == dict(structure(result).pairs())


def test_the_phrase_is_tested_again_for_each_dependent(solve):
    solution = solve("r: not on, dep.role = a -> dep.seen, on", "", "role=b", "role=a", "role=a")
    assert [demand.at("seen") for demand in solution.demands] == ["", "+", ""]


def test_a_dependent_sees_its_neighbours(solve):
    solution = solve("r: prev.role = a, next.role != a -> dep.seen, next.case = dative", "", *["role=a"] * 3)
    assert [dict(demand.pairs()) for demand in solution.demands] == [{}, {}, {"seen": "+"}]


def test_an_earlier_dependent_moves_on_to_make_room(solve):
    solution = solve("slot first: dep.role\nslot last: dep.role = a", "", "role=a", "role=b")
    assert [demand.at("function") for demand in solution.demands] == ["last", "first"]
    with pytest.raises(Refusal, match="no place for this filler") as refusal:
        solve("slot first: dep.role\nslot last: dep.role = a", "", "role=b", "role=b")
    assert refusal.value.dependent == 1


@pytest.mark.parametrize(
    ("rules", "cause", "dependent"),
    [
        ("r: dep.role = b -> dep.case = dative", "'direct' and 'dative' exclude each other (rule r)", 1),
        ("q: -> on\nr: on -> seen\ns: on -> seen = -\nt: -> on", "'+' and '-' exclude each other (rule s)", None),
        (
            "r: -> a.on\ns: dep.role -> dep.on\nt: dep.role = a -> dep.on = -",
            "'+' and '-' exclude each other (rule t)",
            0,
        ),
        ("r: -> a ?= @dep\ns: -> a(on role=b)\nt: -> on", "'a' and 'b' exclude each other (rule s)", None),
        ('r: -> refuse "no, e.g. never"', "no, e.g. never", None),
        ("r: -> a = @cat\ns: a.on -> on", "the grammar takes a value for a structure", None),
    ],
)
def test_a_refusal_names_its_cause_and_its_dependent(solve, rules, cause, dependent):
    with pytest.raises(Refusal) as refusal:
        solve(rules, "", "role=a", "role=b case=direct")
    assert (refusal.value.cause[: len(cause)], refusal.value.dependent) == (cause, dependent)


def test_each_rule_that_applied_is_named_up_to_a_refusal(solve):
    applied = solve('r: -> on\ns: seen -> on\nt: on -> refuse "no"\nu: -> seen', method="applied")
    assert [rule.name for rule in applied] == ["r", "t"]


def test_a_cycle_of_sorts_is_named():
    with pytest.raises(CycleError, match="a → b → a"):
        Lattice({"a": ["b"], "b": ["a"]})
