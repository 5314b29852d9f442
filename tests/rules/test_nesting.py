"""Rules that the compiler has moved under shared tests, loops and kinds do what they do in the file's order."""

import random

import pytest

from popel.rules.features import NO_FEATURES, Refusal
from popel.rules.rule_files import RuleFiles, grammar_lines
from popel.rules.ruleset import RuleSet
from popel.rules.signature import Signature
from tests.rules.test_compiler import SORTS, structure
from tests.support.places import write

FLOWS = "downward: case role on seen agr\nonward: case number on seen agr a\n"
KINDS = ("phrase", "other", "third")
VALUES = {
    "on": "+-",
    "seen": "+-",
    "role": "ab",
    "case": ("dative", "nominative"),
    "agr.number": ("singular", "plural"),
}
HOLDERS = ("", "", "dep.", "dep.", "dep.", "dep.", "a.", "prev.", "next.")
SHARINGS = ("a ?= @dep", "dep.agr = @agr", "agr ?= @dep.agr", "dep.case ?= @case", "on := @dep.on", "a.agr = @dep.agr")


def equation(draw, *operators):
    feature = draw.choice(list(VALUES))
    return f"{draw.choice(HOLDERS)}{feature} {draw.choice(operators)} {draw.choice(VALUES[feature])}"


def rule(draw, number):
    flags = (f"{draw.choice(('', '', 'not '))}{draw.choice(HOLDERS)}{draw.choice(('on', 'seen'))}" for _ in range(2))
    tests = draw.sample([equation(draw, "=", "=", "!="), *flags, "agr = @dep.agr"], draw.choice((1, 1, 2)))
    action = draw.choice(SHARINGS) if draw.random() < 0.2 else equation(draw, ":=", ":=", "?=")
    heading = f"[{' '.join(draw.sample(KINDS, draw.randint(1, 3)))} down]\n" * (number % 12 == 0)
    return f"{heading}r{number}: {', '.join(tests)} -> {action}\n"


def features(draw):
    return " ".join(f"{name}={draw.choice(values)}" for name, values in VALUES.items() if draw.random() < 0.5)


def outcome(solve, *arguments):
    try:
        solution = solve(*arguments)
    except Refusal:
        return "refused"
    return [dict(packet.pairs()) for packet in (solution.onward, *solution.demands)]


@pytest.mark.parametrize("seed", range(40))
def test_moved_rules_do_what_they_do_in_order(tmp_path, seed):
    draw = random.Random(seed)
    write(tmp_path, my_sorts=SORTS, my_rules=FLOWS + "".join(rule(draw, number) for number in range(72)))
    rules = RuleSet(RuleFiles(grammar_lines([tmp_path / "my.rules"]), Signature([tmp_path / "my.sorts"]), "cat"))
    outcomes = []
    for _ in range(40):
        links = tuple(structure(features(draw)) for _ in range(draw.randrange(4)))
        problem = rules.problem(
            structure(f"cat={draw.choice(KINDS)} {features(draw)}"), links, (NO_FEATURES,) * len(links)
        )
        outcomes.append(outcome(problem.solution))
        # The variant that notes its rules for a trace keeps the file's order.
        assert outcomes[-1] == outcome(rules.noted_solution, problem, NO_FEATURES, [])
    assert outcomes.count("refused") < len(outcomes)


def test_a_section_does_not_pass_one_that_shares_a_kind_with_it(tmp_path):
    sections = "[phrase down]\nr: -> on\n[phrase other down]\ns: on -> seen\n[phrase down]\nt: -> seen := -\n"
    write(tmp_path, my_sorts=SORTS, my_rules=FLOWS + sections + "[other down]\nu: -> on\n[phrase down]\nv: -> on\n")
    files = RuleFiles(grammar_lines([tmp_path / "my.rules"]), Signature([tmp_path / "my.sorts"]), "cat")
    blocks = files.blocks("down", frozenset(KINDS))
    assert ["".join(rule.name for rule in rules) for _, rules in blocks] == ["r", "s", "tv", "u"]
