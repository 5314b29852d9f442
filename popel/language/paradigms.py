"""The tables of articles, pronouns and endings, contractions such as im, and a region's way of writing.

A row of a table has tests on features, and then one form, or one for each of the four cases. The first row whose tests
hold counts. An add-on's row replaces the one with the same tests, and otherwise goes before the rows that are there.
"""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from popel.base.errors import unknown
from popel.base.memo import memoised
from popel.base.textfiles import FileLine
from popel.language.morphology.figures import SIGNS, STANDARD_SIGNS
from popel.language.table_files import split_row, tables_in
from popel.notation.vocabulary import CASES
from popel.rules.features import NO
from popel.rules.signature import Signature

_CONTRACTIONS, _ON_REQUEST, _SPELLING, _NUMBERS = "contractions", "contractions on request", "spelling", "numbers"


class _TableRow(NamedTuple):
    tests: dict[str, str]
    cells: list[str]


class Paradigms:
    """All tables, from the files of the grammar and then from those of each add-on. Raises `KnowledgeError`."""

    def __init__(self, layers: Iterable[Iterable[Path]], signature: Signature) -> None:
        self._signature = signature
        self._tables: dict[str, list[_TableRow]] = {}
        self._replaced: dict[str, list[_TableRow]] = {}
        self.contractions: dict[tuple[str, str], str] = {}
        """Those that are always made."""
        self.all_contractions: dict[tuple[str, str], str] = {}
        """These also have the ones that a message must ask for."""
        self.spelling: dict[str, str] = {}
        """What is written in place of some letters, such as ss for ß."""
        self.figure_signs = STANDARD_SIGNS
        for paths in layers:
            self._add_layer(paths)
        self._tested = {
            name: ("case", *{feature for tests, _ in rows for feature in tests}) for name, rows in self._tables.items()
        }
        self._cell = memoised(self._look_up, 1024)

    def _add_layer(self, paths: Iterable[Path]) -> None:
        new: dict[str, list[_TableRow]] = {}
        last_sign = None
        for name, lines in tables_in(paths):
            for line in lines:
                left, cells = split_row(line)
                if name in (_CONTRACTIONS, _ON_REQUEST):
                    self._add_contraction(name, left, cells[0], line)
                elif name == _SPELLING:
                    self._add_spelling(left.strip(), cells, line)
                elif name == _NUMBERS:
                    self._add_sign(left.strip(), cells, last_sign := line)
                elif not self._replace(name, row := _TableRow(self._tests(left, line), cells)):
                    new.setdefault(name, []).append(row)
        if last_sign and self.figure_signs.thousands == self.figure_signs.decimal:
            raise last_sign.error("the thousands-sign and the decimal-sign must differ; give both")
        for name, rows in new.items():
            self._tables[name] = rows + self._tables.get(name, [])

    def _tests(self, text: str, line: FileLine) -> dict[str, str]:
        tests = {feature: value for feature, _, value in (test.partition("=") for test in text.split())}
        for feature, value in tests.items():
            self._signature.check([feature], [] if value.isdecimal() else [value], line)
        return {feature: NO if value == "-" else value for feature, value in tests.items()}

    def _replace(self, table: str, row: _TableRow) -> bool:
        """Put a row in the place of an earlier layer's row with the same tests, and tell whether there was one."""
        rows = self._tables.get(table, [])
        for index, old in enumerate(rows):
            if old.tests == row.tests:
                rows[index] = row
                self._replaced.setdefault(table, []).append(old)
                return True
        return False

    def _add_contraction(self, table: str, words: str, fused: str, line: FileLine) -> None:
        """An empty form takes a contraction out."""
        first, _, second = words.strip().partition(" ")
        if not second:
            raise line.error("a contraction is written 'in dem: im'")
        if not self._signature.sorts.subsumes("any-preposition", first):
            raise line.error(unknown("preposition", first, self._signature.sorts.leaves("any-preposition")))
        for contractions, is_made in ((self.all_contractions, True), (self.contractions, table == _CONTRACTIONS)):
            if is_made and fused.strip():
                contractions[first, second] = fused
            else:
                contractions.pop((first, second), None)

    def _add_spelling(self, letters: str, cells: list[str], line: FileLine) -> None:
        if len(cells) > 1 or not (letters.isalpha() and cells[0].isalpha()):
            raise line.error("a row of [spelling] has letters on both sides, as in 'ß: ss'")
        self.spelling[letters] = cells[0]

    def _add_sign(self, key: str, cells: list[str], line: FileLine) -> None:
        if key not in SIGNS:
            raise line.error(unknown("row of [numbers]", key, SIGNS))
        if len(cells) > 1 or cells[0] not in SIGNS[key]:
            raise line.error(f"the {key} is one of {' '.join(sign.replace(' ', '_') for sign in SIGNS[key])}")
        self.figure_signs = self.figure_signs._replace(**{key.removesuffix("-sign"): cells[0]})

    def features(self) -> set[str]:
        """Return the names of the features that the tables test."""
        return {feature for rows in self._tables.values() for tests, _ in rows for feature in tests}

    def form(self, table: str, features: Mapping[str, str], before_ending: bool = False) -> str | None:
        """Return the form for these features, or None while they do not decide it.

        A word without a table is its own form. Of a cell `a/b`, `before_ending` chooses the second spelling.
        """
        if table not in self._tables:
            return table
        return self._cell(table, before_ending, *map(features.get, self._tested[table]))

    def replaced_forms(self, table: str, features: Mapping[str, str]) -> list[str]:
        """Return the forms that add-ons have replaced in the row with just these tests: Januar, where it is Jänner."""
        return [row.cells[0] for row in self._replaced.get(table, ()) if row.tests == features]

    def _look_up(self, table: str, before_ending: bool, case: str, *values: str | None) -> str | None:
        given = dict(zip(self._tested[table][1:], values, strict=True)).items()
        for tests, cells in self._tables[table]:
            if tests.items() <= given:
                depends_on_case = len(cells) == len(CASES)
                if depends_on_case and case not in CASES:
                    return None
                spellings = cells[CASES.index(case) if depends_on_case else 0].split("/")
                return spellings[-1] if before_ending else spellings[0]
        return None
