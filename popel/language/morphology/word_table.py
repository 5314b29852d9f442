"""A large table of words that is searched without being parsed."""

import sys
from array import array
from binascii import crc32
from pathlib import Path

_OFFSET_MASK = (1 << 23) - 1
"""A slot has 32 bits. These low ones hold the offset of a key's first row, and the rest repeat those of its hash."""
_CHECKSUM_BYTES = 4


class WordTable:
    """A tab-separated file with a heading, in which the rows of one key stand together.

    The file `.index` beside it is a hash table of its keys. If that is missing or out of date, loading takes longer.
    """

    __slots__ = ("_data", "_slots")

    def __init__(self, path: Path) -> None:
        self._data = path.read_bytes()
        stored = path.with_suffix(".index")
        index = stored.read_bytes() if stored.is_file() else b""
        if not index.endswith(_checksum(self._data)):
            index = index_of(self._data)
        self._slots = array("I", index[:-_CHECKSUM_BYTES])
        if sys.byteorder == "big":
            self._slots.byteswap()

    def rows(self, key: str) -> list[list[str]]:
        """Return the further columns of every row with this key, in the file's order."""
        if not key.isprintable():
            return []
        wanted, slots = key.encode(), self._slots
        code = crc32(wanted)
        number = code % len(slots)
        while slot := slots[number]:
            hash_agrees = slot ^ code <= _OFFSET_MASK
            if hash_agrees and (found := self._rows_at(slot & _OFFSET_MASK, wanted + b"\t")):
                return found
            number -= 1
        return []

    def _rows_at(self, start: int, opening: bytes) -> list[list[str]]:
        data, found = self._data, []
        while data.startswith(opening, start):
            end = data.find(b"\n", start) + 1 or len(data)
            found.append(data[start + len(opening) : end].decode().split())
            start = end
        return found


def index_of(table: bytes) -> bytes:
    """Build the content of a table's `.index` file: a hash table, and then the table's checksum.

    There are two slots for each key. An empty slot is 0, and a key whose slot is taken gets the next free one below.
    """
    heading, *rows = table.splitlines(keepends=True)
    starts: dict[bytes, int] = {}
    start = len(heading)
    for row in rows:
        starts.setdefault(row.partition(b"\t")[0], start)
        start += len(row)
    if start > _OFFSET_MASK:
        raise ValueError(f"a table of words has at most {_OFFSET_MASK:,} bytes")
    slots = [0] * (2 * len(starts) + 1)
    for key, start in starts.items():
        number = crc32(key) % len(slots)
        while slots[number]:
            number -= 1
        slots[number] = crc32(key) & ~_OFFSET_MASK | start
    return b"".join([slot.to_bytes(4, "little") for slot in slots]) + _checksum(table)


def _checksum(table: bytes) -> bytes:
    return crc32(table).to_bytes(_CHECKSUM_BYTES, "little")
