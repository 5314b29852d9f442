"""Proposes the listener's weights from a treebank: `python -m tests.benchmarks.tune_weights FILE.conllu`.

Each sentence of the tuning part is read once, and its rival readings are kept with how often each weight counts in
them. A log-linear model is then fitted towards the readings that agree best with the annotation, and held near the
present weights. It covers the penalties of weights.txt and phrases.txt. No file is changed: a proposal is only worth
taking if the tests still pass, its reason stays true, and `score_readings` gains on the held-out part.
"""

import argparse
import math
import re
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import attrs

from popel.listener.data import FOLDER
from popel.listener.weights import WEIGHTS, Weights
from tests.benchmarks.treebank import Annotated

# A weight with such a reason is compared or multiplied somewhere, which the counts do not show.
FIXED = re.compile(r"Threshold|Margin|Factor|Share|Ratio|In letters|In words|From this penalty on|costs more than this")
RULE = "rule "
"""Begins the name of a rule's penalty."""
WIDE_MARGIN = 4  # Rivals are collected up to this far above the best reading.
TEMPERATURE = 0.5  # A reading that costs this much more is less likely by the factor e.
STIFFNESS = 25  # How strongly a weight is held at its present value.
ROUNDS, RATE = 80, 0.01
FOLDS = 5
LEAST_CHANGE = 0.2  # Smaller changes are mostly chance.
LEAST_SIZE = 0.1  # A penalty stays a penalty and a bonus a bonus, or its reason would become false.


class Counted(float):
    """A penalty that knows how often each weight has gone into it."""

    def __new__(cls, value: float, counts: dict[str, float]) -> "Counted":
        made = super().__new__(cls, value)
        made.counts = counts
        return made

    def __add__(self, other: float) -> "Counted":
        counts = dict(self.counts)
        for name, count in getattr(other, "counts", {}).items():
            counts[name] = counts.get(name, 0) + count
        return Counted(float(self) + float(other), counts)

    def __mul__(self, factor: float) -> "Counted":
        return Counted(float(self) * float(factor), {name: n * float(factor) for name, n in self.counts.items()})

    def __neg__(self) -> "Counted":
        return self * -1

    def __sub__(self, other: float) -> "Counted":
        return self + -other

    def __rsub__(self, other: float) -> "Counted":
        return -self + other

    __radd__, __rmul__ = __add__, __mul__


class Candidate(NamedTuple):
    """One reading of a sentence, with the number of its words that are `right` in head and function."""

    penalty: float
    counts: dict[str, float]
    right: int

    def cost(self, changes: dict[str, float]) -> float:
        return self.penalty + sum(count * changes.get(name, 0) for name, count in self.counts.items())


def count_the_weights() -> dict[str, float]:
    """Makes the penalties of this process `Counted`, and returns their values. It must precede any reading."""
    text = re.sub(r"\n +# ", " ", (FOLDER / "weights.txt").read_text(encoding="utf-8"))
    fixed = {line.partition(":")[0] for line in text.splitlines() if FIXED.search(line)}
    values = {name: getattr(WEIGHTS, name) for name in attrs.fields_dict(Weights) if name not in fixed}
    for name, value in values.items():
        object.__setattr__(WEIGHTS, name, Counted(value, {name: 1}))
    object.__setattr__(WEIGHTS, "alternative_margin", WIDE_MARGIN)
    return values


def candidates_of(sentence: Annotated, values: dict[str, float]) -> list[Candidate]:
    """Returns the rival readings of a sentence. The penalties of the rules that they use are added to `values`."""
    from tests.benchmarks.score_readings import agreement_of, readings_of

    found = []
    for reading in readings_of(sentence):
        counts = Counter(getattr(reading.penalty, "counts", {}))
        for rule in (node.steps[0].rule for part in reading.parts for node in part.tree.nodes()):
            if rule is not None and rule.penalty:
                counts[RULE + rule.name] += 1
                values[RULE + rule.name] = rule.penalty
        found.append(Candidate(float(reading.penalty), dict(counts), agreement_of(sentence, reading).labelled))
    return found


def chances(costs: list[float]) -> list[float]:
    odds = [math.exp((min(costs) - cost) / TEMPERATURE) for cost in costs]
    return [one / sum(odds) for one in odds]


def fitted(sentences: list[list[Candidate]], values: dict[str, float], stiffness: float) -> dict[str, float]:
    """Returns what to add to each weight, to one decimal, so that the rightest candidates become likelier."""
    telling = [rivals for rivals in sentences if len({one.right for one in rivals}) > 1]
    changes: dict[str, float] = {}
    for _ in range(ROUNDS):
        slopes = Counter({name: stiffness * change for name, change in changes.items()})
        for rivals in telling:
            most = max(one.right for one in rivals)
            for group, sign in (([one for one in rivals if one.right == most], 1), (rivals, -1)):
                for one, chance in zip(group, chances([one.cost(changes) for one in group]), strict=True):
                    slopes.update({name: sign * chance * count / TEMPERATURE for name, count in one.counts.items()})
        for name, slope in slopes.items():
            value, moved = values[name], values[name] + changes.get(name, 0) - slope / (stiffness + 1 / RATE)
            least = min(LEAST_SIZE, abs(value))
            changes[name] = (max(moved, least) if value >= 0 else min(moved, -least)) - value
    return {name: round(change, 1) for name, change in changes.items() if abs(round(change, 1)) >= LEAST_CHANGE}


def right_words(sentences: list[list[Candidate]], changes: dict[str, float]) -> int:
    return sum(min(rivals, key=lambda one: one.cost(changes)).right for rivals in sentences if rivals)


def cross_validated(sentences: list[list[Candidate]], values: dict[str, float], stiffness: float) -> int:
    """Counts the right words when each sentence is judged by weights that were fitted without it."""
    total = 0
    for fold in range(FOLDS):
        others = [rivals for number, rivals in enumerate(sentences) if number % FOLDS != fold]
        total += right_words(sentences[fold::FOLDS], fitted(others, values, stiffness))
    return total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("file", type=Path, help="in the CoNLL-U format")
    parser.add_argument("--stiffness", type=float, default=STIFFNESS, help="the higher, the smaller the changes")
    options, values = parser.parse_args(), count_the_weights()
    from tests.benchmarks.score_readings import parts_from

    sentences = [candidates_of(sentence, values) for sentence in parts_from(parser, options.file)["tuning"]]
    changes = fitted(sentences, values, options.stiffness)
    for name, change in sorted(changes.items()):
        print(f"{name}: {values[name]:g} -> {values[name] + change:g}")
    print(
        f"Right words: {right_words(sentences, {})} now, {right_words(sentences, changes)} fitted,",
        f"{cross_validated(sentences, values, options.stiffness)} cross-validated,",
        f"{sum(max(one.right for one in rivals) for rivals in sentences if rivals)} with the best rival of each",
    )


if __name__ == "__main__":
    main()
