"""Derive noun-links.txt from the compounds in nouns.tsv.

usage: python knowledge/morphology/derive_links.py

A noun gets the link that most of the listed compounds that begin with it have: Heizung-s-keller, Schul-hof.
"""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from popel.language.morphology.declension import attach

FOLDER = Path(__file__).parent
HEADING = """\
# What a noun becomes as the first member of a compound. A line has an ending, as in noun-corrections.txt, and nouns.
# Derived from nouns.tsv by derive_links.py, CC BY-SA 4.0: see LICENSE."""
LINKS = ("-", "-s", "-es", "-n", "-en", "-e", "-er", "¨-er", "¨-e", "-ns", "-ens", "e>", "e>s", "a>en", "um>en")
SHORTEST_FIRST, SHORTEST_LAST, FEWEST_COMPOUNDS = 3, 4, 2


def linked_forms(noun: str, classes: set[str]) -> Iterator[tuple[str, str]]:
    """Each link that the noun may have, with its form. An ending such as -er is a link only if the noun declines so."""
    endings = {ending for declension in classes for ending in declension.split("/")}
    for link in LINKS:
        old, replaces, _ = link.partition(">")
        if link in ("-", "-s") or link in endings or (replaces and old == "e" and noun.endswith(old)):
            yield link, attach(noun, link)


def main() -> None:
    nouns: dict[str, set[str]] = defaultdict(set)
    for row in (FOLDER / "nouns.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        lemma, _, declension, *name_mark = row.split()
        if lemma.isalpha() and not name_mark:
            nouns[lemma].add(declension)
    firsts = Counter(
        compound[:seam]
        for compound in nouns
        for seam in range(SHORTEST_FIRST, len(compound) - SHORTEST_LAST + 1)
        if compound[seam:].capitalize() in nouns
    )
    by_link = defaultdict(list)
    for noun, classes in sorted(nouns.items()):
        # Leiter-platte says nothing about Leit, nor Reis-feld about Reise.
        counts = {link: firsts[form] for link, form in linked_forms(noun, classes) if form == noun or form not in nouns}
        if counts[link := max(counts, key=counts.__getitem__)] >= FEWEST_COMPOUNDS:
            by_link[link].append(noun)
    lines = [f"{link} {line}" for link in LINKS for line in textwrap.wrap(" ".join(by_link[link]), 114)]
    (FOLDER / "noun-links.txt").write_text("\n".join([HEADING, *lines, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
