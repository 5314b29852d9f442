"""Decides which `.rules`, `.lp` and `.tables` files of a user's folders are loaded, and applies them to the grammar.

It also tells of each file that is passed over. This module is imported only where a user has given a folder.
"""

import warnings
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from popel.base.errors import KnowledgeError, KnowledgeWarning, unknown
from popel.base.textfiles import FileLine
from popel.language.folders import GRAMMAR, KNOWLEDGE, SUFFIXES, ends_in, files, foreign_files
from popel.language.table_files import WrittenTable, tables_in
from popel.rules.amending import Amender, is_a_copy, without_examples
from popel.rules.listing import RuleListing
from popel.rules.rule_files import grammar_lines
from popel.rules.signature import Signature

_RULES, _ORDER, _TABLES = ".rules", ".lp", ".tables"
_MOST_WARNINGS = 5
_CALLER_OF_A_GENERATOR = 5
"""The stack level of the user's code, behind this module, two methods of `Language`, and `Generator`."""


class AddOnFiles:
    """The grammar files of some folders. Those inside the folder `grammar` are that grammar's, and no add-on."""

    def __init__(self, folders: Iterable[Path], grammar: Path) -> None:
        self._grammar = grammar.resolve()
        self._layers: list[list[Path]] = []
        self.unread: list[KnowledgeError] = []
        """One note for each file that is not loaded, with the file as its place."""
        for folder in folders:
            self.unread += map(_of_no_known_kind, foreign_files(folder))
            self._layers.append([path for path in files(folder, _RULES, _ORDER, _TABLES) if self._is_loaded(path)])

    def _is_loaded(self, path: Path) -> bool:
        if path.resolve().is_relative_to(self._grammar) or path.is_dir():
            return False
        if ends_in(path, _TABLES):
            is_copied = any(_rows(table) in self._built_in_tables for table in tables_in([path]) if len(table.rows) > 1)
            advice = "keep only the rows that you change"
        else:
            is_copied = is_a_copy(path, self._built_in_lines)
            advice = "keep only the rules that you change, and write each as 'replace NAME: …'"
        if is_copied:
            cause = f"this file is not read, since it is a copy of a part of the grammar; {advice}"
            self.unread.append(KnowledgeError("unread-file", cause, str(path)))
        return not is_copied

    def _built_in(self, *suffixes: str) -> list[Path]:
        return [path for folder in {GRAMMAR, self._grammar, KNOWLEDGE / "frames"} for path in files(folder, *suffixes)]

    @cached_property
    def _built_in_lines(self) -> set[str]:
        return set(map(without_examples, grammar_lines(self._built_in(_RULES, _ORDER))))

    @cached_property
    def _built_in_tables(self) -> set[tuple[str, ...]]:
        return set(map(_rows, tables_in(self._built_in(_TABLES))))

    def _of_kind(self, suffix: str) -> list[list[Path]]:
        return [[path for path in paths if ends_in(path, suffix)] for paths in self._layers]

    @property
    def tables(self) -> list[list[Path]]:
        """The `.tables` files, as one list for each folder."""
        return self._of_kind(_TABLES)

    def amended(
        self, frames: list[FileLine], dominance: list[FileLine], order: list[FileLine], signature: Signature
    ) -> tuple[list[FileLine], list[FileLine], list[FileLine]]:
        """Return the lines of the three levels with all add-ons applied. Raises `KnowledgeError`."""
        if any(self._of_kind(_RULES)):
            listings = RuleListing(dominance, signature, "cat", True), RuleListing(frames, signature, "unit", True)
            dominance, frames = self._applied(_RULES, *listings)
        if any(self._of_kind(_ORDER)):
            (order,) = self._applied(_ORDER, RuleListing(order, signature, "cat", False))
        return frames, dominance, order

    def _applied(self, suffix: str, *listings: RuleListing) -> list[list[FileLine]]:
        amender = Amender(*listings)
        for paths in self._of_kind(suffix):
            amender.apply(paths)
        return [list(listing.lines()) for listing in listings]

    def warn(self) -> None:
        """Issue a `KnowledgeWarning` for each of the first few files that are not read, and one for all the rest."""
        texts = [str(note) for note in self.unread[:_MOST_WARNINGS]]
        if more := len(self.unread) - len(texts):
            texts.append(f"files that are not read either: {more:,} more, which 'popel check' lists")
        for text in texts:
            warnings.warn(text, KnowledgeWarning, stacklevel=_CALLER_OF_A_GENERATOR)


def _rows(table: WrittenTable) -> tuple[str, ...]:
    return table.name, *(line.text for line in table.rows)


def _of_no_known_kind(path: Path) -> KnowledgeError:
    why = unknown("kind of file", path.suffix.lower() or path.name, SUFFIXES)
    return KnowledgeError("unread-file", f"this file is not read: {why}", str(path))
