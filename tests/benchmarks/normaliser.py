"""The normaliser beside damga. Each text is new to both when it is timed, and times are in seconds."""

import re
import sys
from pathlib import Path

import damga

import popel
from tests.benchmarks.templates import timed
from tests.support.places import ROOT

WARM_UP = 20


def own_texts():
    rows = (ROOT / "tests/normaliser/spoken.tsv").read_text("utf-8").splitlines()
    return [row.split("\t")[0] for row in rows]


def each(normalise, texts):
    for text in texts[:WARM_UP]:
        normalise(text)
    return timed(lambda: [*map(normalise, texts[WARM_UP:])]) / len(texts[WARM_UP:])


def report(texts, book_words):
    theirs = damga.TextNormalizer(lang="de").normalize
    ours = each(popel.normalise, texts)
    plain = [re.sub(r"[^a-zA-ZäöüÄÖÜß ,]+", "", text) + "." for text in texts]
    rows = {
        "A sentence with figures": (ours, each(theirs, texts)),
        "A sentence without any": (each(popel.normalise, plain), each(theirs, plain)),
    }
    print("\n| Normalising | popel | damga | Ratio |\n|---|--:|--:|--:|")
    for name, (own, other) in rows.items():
        print(f"| {name} | {own * 1e6:,.0f} µs | {other * 1e6:,.0f} µs | {own / other:.2f} × |")
    chapter = " ".join(texts) + " "
    for words in (book_words // 10, book_words):
        book = chapter * -(-words // len(chapter.split()))
        seconds = timed(lambda book=book: popel.normalise(book))
        print(f"\nOne text of {len(book.split()):,} words: {seconds / len(book.split()) * 1e6:.0f} µs for each word")


if __name__ == "__main__":
    report(Path(sys.argv[1]).read_text("utf-8").splitlines() if sys.argv[1:] else own_texts(), 200_000)
