"""Reads the `.tables` files, which list the forms of articles and pronouns, endings, and contractions such as im.

A row of a table has tests on features, and then one form, or one for each of the four cases. The first row whose tests
hold counts.
"""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from popel.base.memo import memoised
from popel.base.textfiles import GRAMMAR_FORMAT, statements
from popel.notation.vocabulary import CASES
from popel.rules.features import NO
from popel.rules.signature import Signature

_CONTRACTIONS, _ON_REQUEST = "contractions", "contractions on request"


class Paradigms:
    """All tables. `contractions` are always made; `all_contractions` also has those that a message must ask for."""

    def __init__(self, paths: Iterable[Path], signature: Signature) -> None:
        self._tables: dict[str, list[tuple[dict[str, str], list[str]]]] = {}
        self.contractions: dict[tuple[str, str], str] = {}
        self.all_contractions: dict[tuple[str, str], str] = {}
        self._read(paths, signature)
        self._tested = {
            name: ("case", *{feature for tests, _ in rows for feature in tests}) for name, rows in self._tables.items()
        }
        self._cell = memoised(self._look_up, 1024)

    def _read(self, paths: Iterable[Path], signature: Signature) -> None:
        table = None
        for line in (line for path in paths for line in statements(path, GRAMMAR_FORMAT)):
            heading, colon, body = line.text.partition(":")
            cells = [*map(_cell, body.split())]
            if line.text.startswith("["):
                table = line.text.strip("[]")
            elif table is None or not colon or len(cells) not in (1, len(CASES)):
                raise line.error("expected a [table], and in it 'feature=value …: one form or four'")
            elif table in (_CONTRACTIONS, _ON_REQUEST):
                first, _, second = heading.partition(" ")
                self.all_contractions[first, second] = cells[0]
                if table == _CONTRACTIONS:
                    self.contractions[first, second] = cells[0]
            else:
                tests = {feature: value for feature, _, value in (test.partition("=") for test in heading.split())}
                for feature, value in tests.items():
                    signature.check([feature], [] if value.isdecimal() else [value], line)
                tests = {feature: NO if value == "-" else value for feature, value in tests.items()}
                self._tables.setdefault(table, []).append((tests, cells))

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


def _cell(text: str) -> str:
    """Return the text of a cell, in which `-` is no text, `_` is a space and `U+00A0` is that character."""
    if re.fullmatch(r"U\+[0-9A-C][0-9A-F]{3}", text):
        return chr(int(text[2:], 16))
    return "" if text == "-" else text.replace("_", " ")
