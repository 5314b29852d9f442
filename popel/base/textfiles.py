"""The one place where files become text, however their editor saved them."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from popel.base import limits
from popel.base.errors import KnowledgeError, PopelError

KNOWLEDGE_FORMAT, GRAMMAR_FORMAT = 1, 2
"""The newest versions of the two file formats. Files in an earlier version are still read."""

# The UTF-32 marks come first: they begin like the UTF-16 ones.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_USUAL_BYTES = 1 << 16
_UTF8_LETTER = rb"\xc3[\x84\x96\x9c\x9f\xa4\xb6\xbc]"
# Where DOS and old Mac code pages keep their umlauts, Windows-1252 has signs that do not stand inside a word.
_FOREIGN_CODE_PAGE = rb"[A-Za-z][\x80\x81\x84\x8a\x94\x9a\x9f\xa7][a-z]"
_QUOTATION_MARKS = str.maketrans(dict.fromkeys("„“”«»", '"') | dict.fromkeys("\u200b\ufeff", None))
_TYPOGRAPHY = "".join(map(chr, _QUOTATION_MARKS))
_BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|[^#])*')
_FORMAT = re.compile(r"format (\d+)", re.IGNORECASE)


def decode(data: bytes, name: str, error: type[PopelError]) -> str:
    """Turn UTF-8, UTF-16, UTF-32 or Windows-1252 into text in Unicode's composed form, with plain line ends.

    Raises `error`, with the file's `name` as its place, if the data is too large or its encoding is unclear.
    """
    if len(data) > limits.FILE_BYTES:
        raise error("too-large", f"the file has more than {limits.FILE_BYTES:,} bytes", name)
    encoding = next((encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:4]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as fault:
        line = data.count(b"\n", 0, fault.start) + 1
        unclear = error("encoding", "the encoding is unclear or mixed; save the file as UTF-8", f"{name}, line {line}")
        if encoding or re.search(_UTF8_LETTER, data) or re.search(_FOREIGN_CODE_PAGE, data):
            raise unclear from None
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError:
            raise unclear from None
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a"))


def read(path: Path, error: type[PopelError]) -> str:
    """Return a file's text as `decode` gives it. Raises `error` if the file cannot be read."""
    try:
        with path.open("rb") as file:
            # Allocating a buffer for the largest allowed file would take longer than reading a usual file.
            data = file.read(_USUAL_BYTES)
            if len(data) == _USUAL_BYTES:
                data += file.read(limits.FILE_BYTES)
    except OSError as fault:
        raise error("file", f"cannot be read: {fault.strerror}", str(path)) from None
    return decode(data, str(path), error)


class FileLine(NamedTuple):
    """A line of a knowledge or grammar file, without its comment."""

    text: str
    indented: bool
    path: Path
    number: int

    @property
    def place(self) -> str:
        return f"{self.path}, line {self.number}"

    def error(self, cause: str) -> KnowledgeError:
        """Return an error that points to this line, for the caller to raise."""
        return KnowledgeError("knowledge", cause, self.place)


def plain_marks(text: str) -> str:
    """Replace typographic quotation marks by plain ones, and drop zero-width characters."""
    return text.translate(_QUOTATION_MARKS) if any(map(text.__contains__, _TYPOGRAPHY)) else text


def _content_lines(path: Path) -> Iterator[tuple[str, bool, int]]:
    """Yield the text, whether it is indented, and the number of each line that is more than a comment."""
    for number, raw in enumerate(plain_marks(read(path, KnowledgeError)).split("\n"), 1):
        if not raw or raw[0] == "#":
            continue
        if "#" in raw:
            raw = _BEFORE_COMMENT.findall(raw)[0] if '"' in raw else raw.partition("#")[0]
        text = raw.strip()
        if "  " in text or not text.isprintable():
            text = " ".join(text.split())
            if not text.isprintable():
                raise FileLine(text, False, path, number).error("this line has a control character")
        if text:
            yield text, raw[0].isspace(), number


def declared_format(path: Path) -> int:
    """Return the number in a file's line `format N`, or 1 if it has no such line."""
    return next((int(match[1]) for text, _, _ in _content_lines(path) if (match := _FORMAT.fullmatch(text))), 1)


def lines(path: Path, newest: int = KNOWLEDGE_FORMAT, joining: bool = False) -> list[FileLine]:
    """Return a file's lines without comments, empty lines and the `format` line.

    A file in a later format than `newest` is refused. With `joining`, an indented line is added to the one before it.
    """
    known = [str(version) for version in range(1, newest + 1)]
    found: list[tuple[str, bool, Path, int]] = []
    for text, indented, number in _content_lines(path):
        if text[0] in "fF" and (match := _FORMAT.fullmatch(text)):
            if match[1] not in known:
                cause = f"this release reads format {' and '.join(known)}, not {match[1]}"
                raise FileLine(text, indented, path, number).error(cause)
        elif indented and joining and found:
            first, indented, _, number = found[-1]
            found[-1] = f"{first} {text}", indented, path, number
        else:
            found.append((text, indented, path, number))
    return [*map(FileLine._make, found)]


def statements(path: Path, newest: int = KNOWLEDGE_FORMAT) -> list[FileLine]:
    """Return the lines of a file in which an indented line continues the one before it."""
    return lines(path, newest, joining=True)
