"""Reads the `.spoken` files: the normaliser's patterns, abbreviations, units and lists. See docs/normalising.md."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from popel.base.errors import quoted, unknown
from popel.base.textfiles import FileLine, statements

_KINDS = ("define", "list", "unit", "abbreviation", "closing", "adjective", "pattern")
_NAME = re.compile(r"<([A-Z][A-Z-]*)>")
_CALL = re.compile(r"\{(\^?)([a-z-]+)((?: \d+)*)\}")
_SPACE = "[ \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}]"


class ReaderCall(NamedTuple):
    """`{^stem 1}` in the spoken side of a pattern."""

    reader: str
    groups: tuple[int, ...]
    has_a_capital: bool


class SpokenPattern(NamedTuple):
    """`left` must match the end of what has been spoken, and `written` the text from the position on."""

    left: re.Pattern[str] | None
    written: re.Pattern[str]
    parts: tuple[str | ReaderCall, ...]


class Abbreviation(NamedTuple):
    """`kind` is the keyword of its line: a `closing` one may end a sentence, and an `adjective` takes an ending."""

    spoken: str
    kind: str


class SpokenRules:
    """All files of a generator. Of several `layers`, a later one wins. Raises `KnowledgeError`."""

    def __init__(self, layers: Iterable[list[Path]], symbols: Mapping[str, str], readers: Mapping[str, int]) -> None:
        """`symbols` are the units that the lexicon knows, and `readers` give the number of groups that each takes."""
        self.lists: dict[str, list[str]] = {}
        self.units = dict(symbols)
        """The spoken words for each symbol. The first of them is a noun in the singular."""
        self.abbreviations: dict[str, Abbreviation] = {}
        """By their spelling without spaces."""
        self._defined: dict[str, str] = {}
        self._readers = readers
        lines: list[FileLine] = []
        for paths in layers:
            lines[:0] = [line for path in paths for line in statements(path) if self._take(line)]
        self._defined |= {name.upper(): _any_of(words) for name, words in self.lists.items()}
        self._defined |= {"UNIT": _any_of(self.units), "ABBREVIATION": _any_of(self.abbreviations)}
        self.patterns = [self._pattern(line) for line in lines]

    def _take(self, line: FileLine) -> bool:
        """Notes what a line says, and tells whether it is a pattern, which must wait for all lists."""
        heading, colon, body = line.text.partition(": ")
        kind, _, name = heading.partition(" ")
        if kind not in _KINDS:
            raise line.error(unknown("kind of line", kind, _KINDS))
        if not (colon and name.strip() and body.strip()):
            raise line.error(f"expected '{kind} NAME: …'")
        if kind == "define":
            self._defined[name] = f"(?:{self._expanded(body.strip(), line, later=True)})"
        elif kind == "list":
            self.lists.setdefault(name, []).extend(word.replace("_", " ") for word in body.split())
        elif kind == "unit":
            self.units |= dict.fromkeys(name.split(), body.strip())
        elif kind != "pattern":
            for written in name.split():
                spoken = body.strip()
                self.abbreviations[written] = Abbreviation(spoken, kind)
                # At the start of a sentence it has a capital, unless that is another word: Max.
                capital = written[0].upper() + written[1:]
                if capital != written and written not in self.lists.get("never-with-a-capital", ()):
                    self.abbreviations.setdefault(capital, Abbreviation(spoken[0].upper() + spoken[1:], kind))
        return kind == "pattern"

    def _expanded(self, source: str, line: FileLine, later: bool = False) -> str:
        """Puts in the expression behind each <NAME>. With `later`, one that is not known yet is left for then."""

        def meaning(name: re.Match[str]) -> str:
            if name[1] in self._defined:
                return self._defined[name[1]] if later else self._expanded(self._defined[name[1]], line)
            if later and name[1] not in line.text.partition(": ")[0].split():
                return name[0]
            raise line.error(unknown("name", name[1], self._defined))

        return _NAME.sub(meaning, source)

    def _pattern(self, line: FileLine) -> SpokenPattern:
        written, arrow, spoken = line.text.partition(": ")[2].rpartition(" ->")
        if not arrow:
            raise line.error("expected 'pattern NAME: WRITTEN -> SPOKEN'")
        left, _, written = written.rpartition(" << ")
        regex = self._compiled(written.strip(), line)
        if regex.match(""):
            raise line.error("this pattern matches an empty text")
        parts: list[str | ReaderCall] = []
        position, spoken = 0, spoken.strip().replace("_", " ")
        for call in _CALL.finditer(spoken):
            parts += spoken[position : call.start()], self._call(call, regex.groups, line)
            position = call.end()
        parts.append(spoken[position:])
        if any("{" in part for part in parts if isinstance(part, str)):
            raise line.error("expected a reader with the numbers of its groups between the braces, as in {cardinal 1}")
        return SpokenPattern(
            self._compiled(rf"(?:{left})\Z", line) if left else None, regex, tuple(filter(None, parts))
        )

    def _call(self, call: re.Match[str], groups: int, line: FileLine) -> ReaderCall:
        name, numbers = call[2], tuple(map(int, call[3].split()))
        if name not in self._readers:
            raise line.error(unknown("reader", name, self._readers))
        if len(numbers) != self._readers[name] or max(numbers, default=0) > groups:
            raise line.error(f"{quoted(name)} takes {self._readers[name]} of the pattern's groups, and it has {groups}")
        return ReaderCall(name, numbers, bool(call[1]))

    def _compiled(self, source: str, line: FileLine) -> re.Pattern[str]:
        try:
            return re.compile(self._expanded(source, line).replace(" ", _SPACE))
        except (re.error, RecursionError) as fault:
            raise line.error(
                f"this is no regular expression: {getattr(fault, 'msg', 'a name is defined by itself')}"
            ) from None


def _any_of(words: Iterable[str]) -> str:
    """An expression for any of these, the longest first. A space may follow a point inside one: z. B."""
    escaped = (re.escape(word).replace(r"\ ", " ") for word in sorted(words, key=len, reverse=True))
    return "(?:" + "|".join(re.sub(r"\\\.(?=.)", r"\\. ?", word) for word in escaped) + ")"
