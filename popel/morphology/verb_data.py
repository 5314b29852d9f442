"""Reads the verb-*.txt files: sections headed `[name]`, and comments from `#` to the end of the line."""

import re
from pathlib import Path

_COMMENT = re.compile(r"#.*")
_HEADING = re.compile(r"\n\[(.+)\]")


class Sections:
    """One data file."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._text = "\n" + _COMMENT.sub("", path.read_text(encoding="utf-8-sig"))
        pieces = _HEADING.split(self._text)
        self._bodies = dict(zip(pieces[1::2], pieces[2::2], strict=True))

    def _body(self, name: str) -> str:
        if name not in self._bodies:
            raise ValueError(f"{self._path}:1: the section [{name}] is missing")
        return self._bodies[name]

    def words(self, name: str) -> frozenset[str]:
        """A section of words apart by white space."""
        return frozenset(self._body(name).split())

    def rows(self, name: str, width: int) -> dict[str, list[str]]:
        """A section that is a table: the other `width` columns by the first."""
        table = {}
        for line in self._body(name).split("\n"):
            if cells := line.split():
                if len(cells) != width + 1:
                    number = self._text.split("\n").index(line)
                    raise ValueError(f"{self._path}:{number}: expected {width + 1} columns, found {len(cells)}")
                table[cells[0]] = cells[1:]
        return table
