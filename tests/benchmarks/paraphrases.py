"""Prints a sample of paraphrases for someone to read: python -m tests.benchmarks.paraphrases FILE.penman"""

import random
import sys
from pathlib import Path

import popel
from popel.notation.penman import blocks

SAMPLE = 100


def main(path):
    generator, usual, varied = popel.Generator(), {}, set()
    messages = list(blocks(Path(path).read_text(encoding="utf-8"), path))
    for number, block in enumerate(messages):
        for order in ("neutral", "arrival"):
            first, *others = generator.paraphrases(block.parse(), order)
            usual |= {other: first for other in others if other not in usual}
            varied |= {number} if others else set()
    for number, text in enumerate(random.Random(2).sample(sorted(usual), min(SAMPLE, len(usual))), 1):
        print(f"{number:>3} {usual[text]}\n  → {text}")
    print(f"{len(varied)} of {len(messages)} messages have a paraphrase; there are {len(usual)} in all")


if __name__ == "__main__":
    main(sys.argv[1])
