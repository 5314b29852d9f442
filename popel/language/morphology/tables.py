"""The shapes of morphological data: small commented files, some in sections, and one large sorted table."""

import re
from binascii import crc32
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

_BLOCK = 1024  # bytes between two index entries: the index stays small, and a block is searched in a microsecond
_SIEVE_BYTES = 1 << 17
_COMMENT = re.compile(r"#.*")
_HEADING = re.compile(r"\n\[(.+)\]")

Rows = Sequence[list[str]]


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

    Its first line is a heading. Most searches are for a key that is not there, and the file `.sieve` beside it turns
    nine of ten of those away. One that was made for another version of the table is ignored.
    """

    __slots__ = ("_data", "_keys", "_searched", "_sieve", "_starts")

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
        sieve = path.with_suffix(".sieve").read_bytes() if path.with_suffix(".sieve").is_file() else b""
        self._sieve = sieve if sieve[_SIEVE_BYTES:] == _seal(data) else b"\xff" * _SIEVE_BYTES
        # One new word is asked about several times in a row.
        self._searched = lru_cache(64)(self._search)

    def rows(self, key: str) -> Rows:
        """The further columns of every row with this key, in the file's order."""
        if not key.isprintable():
            return ()
        bit = crc32(key.encode()) >> 12
        return self._searched(key) if self._sieve[bit >> 3] >> (bit & 7) & 1 else ()

    def _search(self, key: str) -> Rows:
        data, wanted, found = self._data, f"\n{key}\t".encode(), []
        block = bisect_right(self._keys, wanted)
        start = data.find(wanted, self._starts[block], self._starts[block + 1] + len(wanted))
        while start >= 0:
            columns = start + len(wanted)
            start = data.find(b"\n", columns)
            found.append(data[columns : start if start >= 0 else None].decode().split())
            if data[start : start + len(wanted)] != wanted:
                break
        return found


def sieve_for(table: bytes) -> bytes:
    """A bit for the hash of each key, then the checksum of the table."""
    bits = bytearray(_SIEVE_BYTES)
    for line in table.splitlines()[1:]:
        bit = crc32(line.partition(b"\t")[0]) >> 12
        bits[bit >> 3] |= 1 << (bit & 7)
    return bytes(bits) + _seal(table)


def _seal(table: bytes) -> bytes:
    return crc32(table).to_bytes(4, "big")
