"""The Python that the rules are compiled to can be printed, read and stepped through."""

import ast
import io
import pdb
import re
from pathlib import Path

import popel
from popel.cli import main

GRAMMAR = Path(__file__).parents[2] / "grammar"


def printed_source(capsys):
    assert main(["check", "--source"]) == 0
    return capsys.readouterr().out


def test_the_source_is_python_and_points_to_the_line_of_each_rule(capsys):
    source = printed_source(capsys)
    assert {type(node) for node in ast.parse(source).body} == {ast.FunctionDef}
    lines = {path.name: path.read_text(encoding="utf-8").splitlines() for path in GRAMMAR.rglob("*.rules")}
    comments = set(re.findall(r"# ([\w-]+) \(([\w-]+\.rules), line (\d+)\)", source))
    comments = {(rule, file, line) for rule, file, line in comments if file in lines}
    assert len(comments) > 100
    assert [rule for rule, file, line in comments if rule not in lines[file][int(line) - 1]] == []


def test_a_debugger_shows_the_lines_that_it_steps_through(capsys):
    generator, shown = popel.Generator(), io.StringIO()
    commands = io.StringIO("break popel.rules.solutions.finish\ncontinue\n" + "step\n" * 20 + "quit\n")
    debugger = pdb.Pdb(stdin=commands, stdout=shown, nosigint=True, readrc=False)
    debugger.run("generator.say('(k / kommen.v :mode imperative)')", {"generator": generator, "popel": popel})
    debugger.clear_all_breaks()
    steps = re.findall(r"> <popel .*\n-> (.*)", shown.getvalue())
    assert len(steps) > 10
    assert set(steps) <= {line.strip() for line in printed_source(capsys).splitlines()}
