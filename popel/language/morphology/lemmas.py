"""Tells which adjectives, participles, verbs and adverbs exist, for guesses about unlisted words."""

from functools import cached_property
from pathlib import Path

from popel.language.morphology.word_table import WordTable


class Lemmas:
    """The table of lemmas in a folder. It is loaded at the first question, so saying listed words never loads it."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "lemmas.tsv"

    @cached_property
    def _table(self) -> WordTable:
        return WordTable(self.path)

    def classes(self, lemma: str) -> list[str]:
        """Return a lemma's word classes: `a` (adjective), `p` (participle), `v` (verb) and `adv` (adverb)."""
        return rows[0] if (rows := self._table.rows(lemma.lower())) else []

    def is_verb(self, lemma: str) -> bool:
        return "v" in self.classes(lemma)

    def is_adjective(self, stem: str) -> bool:
        """Tell whether this is the stem of an adjective or participle, even a changed one: dunkl, leis, hoh."""
        spellings = stem, stem + "e", f"{stem[:-1]}e{stem[-1:]}", stem.removesuffix("oh") + "och"
        if len(stem) > 2 and any(not {"a", "p"}.isdisjoint(self.classes(spelling)) for spelling in spellings):
            return True
        return stem.endswith("nd") and self.is_verb(stem[:-1])
