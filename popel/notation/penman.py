"""Reads PENMAN notation.

The `penman` library serves as an oracle in the tests only: it gives no position for a role or value, and it takes a
third of the time that a whole sentence may take.
"""

import json
import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from popel.base import limits
from popel.base.errors import MessageError, quoted
from popel.notation.units import Unit, Unquoted
from popel.notation.vocabulary import ATTRIBUTES, RESERVED

_OPENING_MARKS = '"„“”»«'
_STRING = r'"(?:[^"\\\n]|\\.)*+"|„[^“”"\n]*+[“”"]|“[^”“"\n]*+[”“"]|”[^”\n]*+”|»[^«\n]*+«|«[^»\n]*+»'
_SYMBOL = r'[^\s()/:"„“”»«#\ufeff\u200b]'
# A string that is never closed takes the rest of its line, so that no text is scanned twice.
_TOKEN = rf'[()/]|:?{_SYMBOL}+(?:#+(?=\S){_SYMBOL}*)*|{_STRING}|["„“”»«#].*|:'
_NEXT_TOKEN = re.compile(rf"\s*+({_TOKEN})")
"""The same, but quicker where lines are indented. The other patterns are compiled only if they are needed."""
_ESCAPE = r'(?:\\u[0-9a-fA-F]{4})+|\\["\\/bfnrt]'
_ALIGNMENT = r"~(?:[a-zA-Z]\.?)?[0-9]+(?:,[0-9]+)*$"
_METADATA = r"(?:^#+\s*|\s)::([\w-]+)(?=\s|$)"
_END = ""


class Text(NamedTuple):
    """A message's text and where it stands in its file."""

    text: str
    name: str = ""
    first_line: int = 1

    def place(self, position: int) -> str:
        tokens = (
            match for match in re.finditer(_TOKEN, self.text) if match[0][0] != "#" and _without_alignment(match[0])
        )
        offset = next((match.start() for match in islice(tokens, position, None)), len(self.text.rstrip()))
        line = self.first_line + self.text.count("\n", 0, offset)
        column = offset - self.text.rfind("\n", 0, offset)
        return f"{self.name}, " * bool(self.name) + f"line {line}, column {column}"


def parse(text: str, name: str = "", first_line: int = 1) -> Unit:
    """Read exactly one message."""
    if len(text) > limits.MESSAGE_CHARACTERS:
        place = Text("", name, first_line).place(0)
        raise MessageError("too-large", f"the message has more than {limits.MESSAGE_CHARACTERS:,} characters", place)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    source = Text(text, name, first_line)
    tokens = _NEXT_TOKEN.findall(text.rstrip())
    if "#" in text:
        tokens = [token for token in tokens if token[0] != "#"]
    if "~" in text:
        tokens = list(filter(None, map(_without_alignment, tokens)))
    tokens += (_END, _END, _END)
    if tokens[0] != "(":
        raise _expected("a message such as (b / book)", tokens, 0, source)
    top, position = _unit(tokens, 0, source, 0)
    if tokens[position] != _END:
        raise MessageError("syntax", f"text after the last bracket: {quoted(tokens[position])}", source.place(position))
    return top


def _without_alignment(token: str) -> str:
    """As in book~e.2, which ties a unit to a word of some sentence."""
    return re.sub(_ALIGNMENT, "", token)


def _unit(tokens: list[str], position: int, source: Text, depth: int) -> tuple[Unit, int]:
    if depth > limits.NESTING:
        raise MessageError("too-large", f"nested deeper than {limits.NESTING} levels", source.place(position))
    position += 1
    name = tokens[position]
    if name[:1] in "()/:" or name[0] in _OPENING_MARKS:
        raise _expected("a variable", tokens, position, source)
    unit = Unit(None, name, [], source, position)
    position += 1
    if tokens[position] == "/":
        unit.concept = _atom("a concept", tokens, position + 1, source)
        unit.position = position + 1
        position += 2
    relations = unit.relations
    while (role := tokens[position]) != ")":
        if role[:1] != ":" or role == ":":
            raise _expected("a role such as :agent, or ')'", tokens, position, source)
        key = role[1:].lower()
        if tokens[position + 1] == "(":
            filler, following = _unit(tokens, position + 1, source, depth + 1)
            relations.append((key, filler, position))
            position = following
            continue
        value = _atom("a value", tokens, position + 1, source)
        if key in RESERVED or value is not tokens[position + 1]:
            relations.append((key, value, position))
        else:
            variable = Unquoted(value) if key in ATTRIBUTES else Unit(None, value, [], source, position + 1)
            relations.append((key, variable, position))
        position += 2
    return unit, position + 1


def _atom(what: str, tokens: list[str], position: int, source: Text) -> str:
    token = tokens[position]
    if token[:1] in "()/:":
        raise _expected(what, tokens, position, source)
    if token[0] not in _OPENING_MARKS:
        return token
    if not re.fullmatch(_STRING, token):
        raise MessageError("syntax", "this quotation mark is not closed on its line", source.place(position))
    return re.sub(_ESCAPE, lambda escape: json.loads(f'"{escape[0]}"'), token[1:-1]) if "\\" in token else token[1:-1]


def _expected(what: str, tokens: list[str], position: int, source: Text) -> MessageError:
    found = quoted(tokens[position]) if tokens[position] else "the end of the text"
    return MessageError("syntax", f"expected {what}, found {found}", source.place(position))


def top_level(text: str) -> Iterator[str]:
    """The messages on one line, and whatever stands between them."""
    start = depth = 0
    for token in re.finditer(_TOKEN, text):
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth <= 0:
            yield text[start : token.end()].strip()
            start, depth = token.end(), 0
    if text[start:].strip():
        yield text[start:].strip()


class Block(NamedTuple):
    """One message of a file, not yet parsed, with the `# ::key value` comments before it."""

    source: Text
    metadata: dict[str, str]

    def parse(self) -> Unit:
        return parse(*self.source)


def blocks(text: str, name: str) -> Iterator[Block]:
    """Split a file into messages. One that lacks a bracket ends before the next unindented `(` after an empty line."""
    held: list[str] = []
    metadata: dict[str, str] = {}
    upcoming: dict[str, str] = {}
    first_line = depth = 0
    after_gap = False
    for number, line in enumerate(text.split("\n"), 1):
        tokens = re.findall(_TOKEN, line)
        if not tokens or tokens[0][0] == "#":
            if tokens and re.match(_METADATA, tokens[0]):
                _, *parts = re.split(_METADATA, tokens[0])
                upcoming |= {
                    key.lower(): " ".join(value.split()) for key, value in zip(parts[::2], parts[1::2], strict=True)
                }
            after_gap = after_gap or not tokens
            held += [""] * bool(held)
            continue
        if held and (tokens[0] == "(" or after_gap) and (depth <= 0 or (after_gap and line[0] == "(")):
            yield Block(Text("\n".join(held), name, first_line), metadata)
            held = []
        if not held:
            first_line, depth, metadata, upcoming = number, 0, upcoming, {}
        held.append(line)
        depth += tokens.count("(") - tokens.count(")")
        after_gap = False
    if held:
        yield Block(Text("\n".join(held), name, first_line), metadata)
