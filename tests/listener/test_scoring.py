"""The scorer and the tuner in tests/benchmarks, on a small treebank of the project's own."""

import subprocess
import sys

import pytest

from tests.benchmarks.score_readings import scored
from tests.benchmarks.treebank import sentences_in
from tests.benchmarks.tune_weights import Candidate, Counted, fitted
from tests.support.places import ROOT

SUBJECT_FIRST = "Maria PROPN 2 nsubj, sieht VERB 0 root, Peter PROPN 2 obj"
OBJECT_FIRST = "Maria PROPN 2 obj, sieht VERB 0 root, Peter PROPN 2 nsubj"


def treebank(folder, *sentences):
    """Writes a CoNLL-U file. Each word is given as its form, class, head and relation."""
    lines = []
    for sentence in sentences:
        for number, (form, word_class, head, relation) in enumerate(map(str.split, sentence.split(", ")), 1):
            lines.append("\t".join([str(number), form, "_", word_class, "_", "_", head, relation, "_", "_"]))
        lines.append("")
    (folder / "own.conllu").write_text("\n".join(lines), encoding="utf-8")
    return folder / "own.conllu"


@pytest.mark.parametrize(
    ("sentence", "figures"),
    [
        (SUBJECT_FIRST, (3, 3, 3)),
        (OBJECT_FIRST, (3, 3, 1)),
        ("Anna PROPN 5 nsubj, und CCONJ 3 cc, Peter PROPN 1 conj, sind AUX 5 cop, müde ADJ 0 root", (4, 4, 4)),
        ("Ihm PRON 4 obl:arg, wird AUX 4 aux:pass, es PRON 4 nsubj:pass, gegeben VERB 0 root", (3, 3, 3)),
        ("Er PRON 2 nsubj, freut VERB 0 root, sich PRON 2 obj, sehr ADV 3 advmod", (4, 4, 4)),
        ("Er PRON 2 nsubj, sieht VERB 0 root, rote ADJ 2 advmod, Autos NOUN 2 obj", (4, 3, 3)),
        ("Wir PRON 3 nsubj, ist AUX 3 cop, glücklich ADJ 0 root", (3, 0, 0)),
    ],
)
def test_words_heads_and_functions_are_counted(tmp_path, sentence, figures):
    (annotated,) = sentences_in(treebank(tmp_path, sentence))
    assert scored(annotated).agreement == figures


@pytest.mark.parametrize("head", ["x", "9"])
def test_a_faulty_file_is_refused_with_its_line(tmp_path, head):
    with pytest.raises(ValueError, match=r"own\.conllu, line 1: "):
        sentences_in(treebank(tmp_path, f"Hallo INTJ {head} root"))


def test_a_penalty_counts_its_weights():
    total = sum([1, 3 * Counted(2, {"a": 1}), Counted(1, {"b": 1})]) - Counted(2, {"a": 1})
    assert (total, total.counts) == (6, {"a": 2, "b": 1})


def test_a_penalty_never_becomes_a_bonus():
    rivals = [Candidate(0, {}, right=1), Candidate(0.5, {"a": 1}, right=2)]
    assert fitted([rivals] * 20, {"a": 0.5}, stiffness=1) == {"a": -0.4}


def test_the_tuner_lowers_the_weight_that_the_annotation_contradicts(tmp_path):
    command = [sys.executable, "-m", "tests.benchmarks.tune_weights", treebank(tmp_path, *[OBJECT_FIRST] * 9)]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    (line,) = [line for line in output.splitlines() if line.startswith("object_before_subject:")]
    before, after = map(float, line.partition(":")[2].split("->"))
    assert after < before
