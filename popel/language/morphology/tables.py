"""Reads the small data files of the morphology, which hold either lines of fields or named sections."""

import re
from collections.abc import Iterator
from pathlib import Path

_COMMENT = re.compile(r"#.*")
_HEADING = re.compile(r"\n\[(.+)\]")


def records(path: Path) -> Iterator[tuple[str, list[str]]]:
    """Yield each line's place, for errors, and its space-separated fields. Comments and empty lines are skipped."""
    name = str(path)
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if fields := line.partition("#")[0].split():
            yield f"{name}:{number}", fields


class Sections:
    """A file of sections headed `[name]`."""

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
        """Return the words of a section."""
        return frozenset(self._body(name).split())

    def rows(self, name: str, width: int) -> dict[str, list[str]]:
        """Read a section as a table, and return each row's `width` further columns by its first."""
        table = {}
        for line in self._body(name).split("\n"):
            if cells := line.split():
                if len(cells) != width + 1:
                    number = self._text.split("\n").index(line)
                    raise ValueError(f"{self._path}:{number}: expected {width + 1} columns, found {len(cells)}")
                table[cells[0]] = cells[1:]
        return table
