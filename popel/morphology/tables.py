"""The two shapes of morphological data: small commented files, and one large sorted table."""

from bisect import bisect_right
from collections.abc import Iterator
from pathlib import Path

_BLOCK = 2048  # bytes between two index entries: the index stays small, and a block is searched in a microsecond


def records(path: Path) -> Iterator[tuple[str, list[str]]]:
    """Each line's place (for errors) and its blank-separated fields, without comments and empty lines."""
    name = str(path)
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if fields := line.partition("#")[0].split():
            yield f"{name}:{number}", fields


class SortedTable:
    """A tab-separated file, sorted by the bytes of its first column and searched without being parsed.

    Its first line is a heading.
    """

    __slots__ = ("_data", "_keys", "_starts")

    def __init__(self, path: Path) -> None:
        self._data = data = path.read_bytes()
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
        data = self._data
        wanted = f"\n{key}\t".encode()
        block = bisect_right(self._keys, wanted)
        start = data.find(wanted, self._starts[block], self._starts[block + 1] + len(wanted))
        found = []
        while start >= 0 and data.startswith(wanted, start):
            columns = start + len(wanted)
            start = data.find(b"\n", columns)
            found.append(data[columns : start if start >= 0 else None].decode().split())
        return found
