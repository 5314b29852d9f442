"""Which adjectives, participles, verbs and adverbs exist. Saying listed words never loads this table."""

from functools import cached_property
from pathlib import Path

from popel.language.morphology.word_table import WordTable


class Lemmas:
    def __init__(self, folder: Path) -> None:
        self.path = folder / "lemmas.tsv"

    @cached_property
    def _table(self) -> WordTable:
        return WordTable(self.path)

    def classes(self, lemma: str) -> list[str]:
        """Of `a`, `p`, `v` and `adv`."""
        return rows[0] if (rows := self._table.rows(lemma.lower())) else []

    def is_verb(self, lemma: str) -> bool:
        return "v" in self.classes(lemma)

    def is_adjective(self, stem: str) -> bool:
        """Participles count, and the stems that lose or change a letter before an ending: dunkl, leis, hoh."""
        spellings = stem, stem + "e", f"{stem[:-1]}e{stem[-1:]}", stem.removesuffix("oh") + "och"
        if len(stem) > 2 and any(not {"a", "p"}.isdisjoint(self.classes(spelling)) for spelling in spellings):
            return True
        return stem.endswith("nd") and self.is_verb(stem[:-1])
