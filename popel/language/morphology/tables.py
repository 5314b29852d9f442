"""The shapes of morphological data: small commented files, some in sections, and one large sorted table."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from pathlib import Path

_BLOCK = 512  # bytes between two index entries: the index stays small, and a block is searched in a microsecond
_COMMENT = re.compile(r"#.*")
_HEADING = re.compile(r"\n\[(.+)\]")


def records(path: Path) -> Iterator[tuple[str, list[str]]]:
    """Each line's place (for errors) and its blank-separated fields, without comments and empty lines."""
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


class SortedTable:
    """A tab-separated file, sorted by the bytes of its first column and searched without being parsed.

    Its first line is a heading.
    """

    __slots__ = ("_data", "_keys", "_starts")

    def __init__(self, path: Path) -> None:
        data = path.read_bytes()
        self._data = data = data if data.endswith(b"\n") else data + b"\n"
        self._keys: list[bytes] = []
        self._starts = [0]
        start = data.find(b"\n", _BLOCK)
        while start >= 0 and (tab := data.find(b"\t", start)) >= 0:
            # With its tab and a byte beyond it, a key sorts after a search for itself: rows may precede the entry.
            self._keys.append(data[start : tab + 2])
            self._starts.append(start)
            start = data.find(b"\n", start + _BLOCK)
        self._starts.append(len(data))

    def rows(self, key: str) -> list[list[str]]:
        """The further columns of every row with this key, in the file's order."""
        if not key.isprintable():
            return []
        data, wanted, found = self._data, f"\n{key}\t".encode(), []
        block = bisect_right(self._keys, wanted)
        start = data.find(wanted, self._starts[block], self._starts[block + 1] + len(wanted))
        while start >= 0:
            columns = start + len(wanted)
            start = data.find(b"\n", columns)
            found.append(data[columns:start].decode().split())
            if data[start : start + len(wanted)] != wanted:
                break
        return found
