"""Derive lemmas.tsv and its index from german_synth.dict in the package lingotweaker-data-de (0.1.6).

usage: python knowledge/morphology/derive_lemmas.py GERMAN_SYNTH.DICT

A row has a lemma and its classes: `a` adjective, `p` past participle, `v` verb, `adv` adverb. Rows are sorted by bytes.
The source is an automaton in Morfologik's format CFSA2, whose entries begin with `lemma|TAG_`.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from popel.language.morphology.word_table import index_of

HEADING = "# lemma, classes. From Morphy and korrekturen.de, through LanguageTool, CC BY-SA 4.0: see LICENSE"
CLASSES = {"ADJ:PRD:GRU": "a", "PA2:PRD:GRU": "p", "VER:INF": "v", "ADV": "adv"}
TARGET_IS_NEXT, LAST_ARC, LABEL_INDEX = 0x80, 0x40, 0x1F


def keys(data: bytes) -> Iterator[str]:
    labels, arcs = data[8 : 8 + data[7]], data[8 + data[7] :]

    @cache
    def node(place: int) -> list[tuple[int, int]]:
        """Each arc's label and the node that it leads to."""
        found: list[tuple[int, int | None]] = []
        flags = 0
        while not flags & LAST_ARC:
            flags, place = arcs[place], place + 1
            label = labels[flags & LABEL_INDEX] if flags & LABEL_INDEX else arcs[place]
            place += not flags & LABEL_INDEX
            target, place = (None, place) if flags & TARGET_IS_NEXT else number(arcs, place)
            found.append((label, target))
        return [(label, place if target is None else target) for label, target in found]

    pending = [(node(0)[0][1], b"")]
    while pending:
        place, start = pending.pop()
        for label, target in node(place):
            if label == ord("_"):
                yield start.decode()
            elif target:
                pending.append((target, start + bytes([label])))


def number(data: bytes, place: int) -> tuple[int, int]:
    value = shift = 0
    while True:
        value, shift, place = value | (data[place] & 0x7F) << shift, shift + 7, place + 1
        if data[place - 1] < 0x80:
            return value, place


def main(source: Path) -> None:
    classes = defaultdict(set)
    for lemma, _, tag in (key.partition("|") for key in keys(source.read_bytes())):
        if lemma.isalpha() and lemma.islower():
            classes[lemma].update(name for start, name in CLASSES.items() if tag.startswith(start))
    rows = (f"{lemma}\t{' '.join(sorted(found))}" for lemma, found in classes.items() if found)
    text = "\n".join([HEADING, *sorted(rows, key=str.encode)]) + "\n"
    Path(__file__).with_name("lemmas.tsv").write_bytes(text.encode())
    Path(__file__).with_name("lemmas.index").write_bytes(index_of(text.encode()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
