"""The weights are data: the file and the code name the same ones, and a faulty file is refused."""

import ast
import shutil
import subprocess
import sys

import attrs
import pytest

import popel
from popel.listener.data import FOLDER, lists_of
from popel.listener.weights import Weights, load_weights
from tests.support.places import ROOT

FILE = FOLDER / "weights.txt"
TEXT = FILE.read_text(encoding="utf-8")
LINES = [line for line in TEXT.splitlines() if line[:1].isalpha()]


def nodes_of_the_listener():
    for path in (ROOT / "popel" / "listener").glob("*.py"):
        yield from ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def with_line(name, new):
    return TEXT.replace(next(line for line in LINES if line.startswith(f"{name}:")), new)


def test_the_code_uses_exactly_the_weights_of_the_file():
    attributes = (node for node in nodes_of_the_listener() if isinstance(node, ast.Attribute))
    used = {node.attr for node in attributes if getattr(node.value, "id", "") == "WEIGHTS"}
    assert used == set(lists_of(FILE)) == set(attrs.fields_dict(Weights))


def test_every_weight_has_a_reason():
    assert [line for line in LINES if not line.partition("#")[2].strip()] == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "these weights are missing: wrong_form"),
        ("wrong_from: 1", "line .*'wrong_from' is no weight of the listener; did you mean 'wrong_form'"),
        ("wrong_form: 1\nwrong_form: 2", "line .*'wrong_form' is given twice"),
        ("wrong_form: 2,8", "line .*a weight is a number such as 0.5, not '2,8'"),
        ("wrong_form: nan", "line .*a weight is a number"),
    ],
)
def test_a_faulty_file_is_refused(tmp_path, line, cause):
    path = tmp_path / "weights.txt"
    path.write_text(with_line("wrong_form", line), encoding="utf-8")
    with pytest.raises(popel.KnowledgeError, match=cause):
        load_weights(path)


def test_a_new_process_reads_by_an_edited_file(tmp_path):
    for folder in ("popel", "knowledge", "grammar"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    edited = with_line("object_before_subject", "object_before_subject: -1")
    (tmp_path / "knowledge" / "listener" / "weights.txt").write_text(edited, encoding="utf-8")
    code = "import popel; print(popel.read('Maria sieht Peter.'))"
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert ':agent (p2 / person :name "Peter")' in done.stdout
    assert ':agent (p / person :name "Maria")' in popel.read("Maria sieht Peter.")
