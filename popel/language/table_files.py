"""Reads the notation of `.tables` files: a heading `[name]`, and under it rows of the form `left side: cells`."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from popel.base.textfiles import FileLine
from popel.notation.vocabulary import CASES
from popel.rules.rule_files import grammar_lines

_EXPECTED = "expected a [table], and in it 'feature=value …: one form or four'"


class WrittenTable(NamedTuple):
    """The lines under one heading."""

    name: str
    rows: list[FileLine]


def tables_in(paths: Iterable[Path]) -> list[WrittenTable]:
    """Return the tables of some files in their order. Raises `KnowledgeError` for a row without a heading."""
    tables: list[WrittenTable] = []
    for line in grammar_lines(paths):
        if line.text.startswith("["):
            tables.append(WrittenTable(line.text.strip("[]"), []))
        elif tables:
            tables[-1].rows.append(line)
        else:
            raise line.error(_EXPECTED)
    return tables


def split_row(line: FileLine) -> tuple[str, list[str]]:
    """Return the left side of a row, and its cells. Raises `KnowledgeError` unless these are one, or one for a case."""
    left, colon, right = line.text.partition(":")
    cells = [*map(_cell, right.split())]
    if not colon or len(cells) not in (1, len(CASES)):
        raise line.error(_EXPECTED)
    return left, cells


def _cell(text: str) -> str:
    """Return the text of a cell, in which `-` is no text, `_` is a space and `U+00A0` is that character."""
    if re.fullmatch(r"U\+[0-9A-C][0-9A-F]{3}", text):
        return chr(int(text[2:], 16))
    return "" if text == "-" else text.replace("_", " ")
