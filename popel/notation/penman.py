"""Reads PENMAN notation.

The `penman` library serves as an oracle in the tests only: it gives no position for a role or value, and it takes a
third of the time that a whole sentence may take.
"""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from popel.base import limits
from popel.base.errors import MessageError, quoted
from popel.notation.units import Relation, Unit, Unquoted
from popel.notation.vocabulary import ATTRIBUTES, REPEATING_ROLES, RESERVED, SINGLE_ROLES

_NON_SYMBOL_STARTS = frozenset('()/:"„“”»«')
"""The first characters of all tokens that are neither a variable, a concept nor a bare value."""
_KEYS = {f":{key}": key for key in (*ATTRIBUTES, *SINGLE_ROLES, *REPEATING_ROLES)}
_STRING = r'"(?:[^"\\\n]|\\.)*+"|„[^“”"\n]*+[“”"]|“[^”“"\n]*+[”“"]|”[^”\n]*+”|»[^«\n]*+«|«[^»\n]*+»'
_SYMBOL = r'[^\s()/:"„“”»«#\ufeff\u200b]'
# A string that is never closed takes the rest of its line, so that no text is scanned twice.
_TOKEN = rf'[()/]|:?{_SYMBOL}+(?:#+(?=\S){_SYMBOL}*)*|{_STRING}|["„“”»«#].*|:'
"""The patterns stay text, so that they are compiled only if a message needs them."""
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
        """Return the line and column of the token with this number. The text is scanned again, as errors are rare."""
        tokens = (
            match for match in re.finditer(_TOKEN, self.text) if match[0][0] != "#" and _without_alignment(match[0])
        )
        offset = next((match.start() for match in islice(tokens, position, None)), len(self.text.rstrip()))
        line = self.first_line + self.text.count("\n", 0, offset)
        column = offset - self.text.rfind("\n", 0, offset)
        place = f"line {line}, column {column}"
        return f"{self.name}, {place}" if self.name else place


def parse(text: str, name: str = "", first_line: int = 1) -> Unit:
    """Read exactly one message. The file's `name` and the text's `first_line` in it serve the places of errors."""
    if len(text) > limits.MESSAGE_CHARACTERS:
        place = Text("", name, first_line).place(0)
        raise MessageError("too-large", f"the message has more than {limits.MESSAGE_CHARACTERS:,} characters", place)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    source = Text(text, name, first_line)
    tokens = _plain_tokens(text) or _tokens(text)
    tokens += (_END, _END, _END)  # `_unit` looks up to three tokens ahead.
    if tokens[0] != "(":
        raise _expected("a message such as (b / book)", tokens, 0, source)
    top, position = _unit(tokens, 0, source, 0)
    if tokens[position] != _END:
        raise MessageError("syntax", f"text after the last bracket: {quoted(tokens[position])}", source.place(position))
    return top


def _tokens(text: str) -> list[str]:
    """Split any text into tokens, without comments and alignments."""
    tokens = (token for token in re.findall(_TOKEN, text) if token[0] != "#")
    return list(filter(None, map(_without_alignment, tokens) if "~" in text else tokens))


def _plain_tokens(text: str) -> list[str] | None:
    """Split a text as `_tokens` does, but several times as fast.

    Returns None if it has a comment, an alignment, an escape, or a typographic or unclosed quotation mark.
    """
    if "#" in text or "~" in text or "\\" in text or not (text.isascii() or _is_plain(text)):
        return None
    tokens: list[str] = []
    is_inside = True
    for piece in text.split('"'):
        is_inside = not is_inside
        if not is_inside:
            tokens += piece.replace("(", " ( ").replace(")", " ) ").replace("/", " / ").replace(":", " :").split()
        elif "\n" in piece:
            return None
        else:
            tokens.append(f'"{piece}"')
    return None if is_inside else tokens


def _is_plain(text: str) -> bool:
    return not any(map(text.__contains__, "„“”»«\ufeff\u200b"))


def _without_alignment(token: str) -> str:
    """Drop an alignment such as the `~e.2` of `book~e.2`, by which other tools tie a unit to a word."""
    return re.sub(_ALIGNMENT, "", token)


def _unit(tokens: list[str], position: int, source: Text, depth: int) -> tuple[Unit, int]:
    """Read the unit whose opening bracket is at `position`. Return it and the position after its closing bracket."""
    if depth > limits.NESTING:
        raise MessageError("too-large", f"nested deeper than {limits.NESTING} levels", source.place(position))
    name = tokens[position + 1]
    if not name or name[0] in _NON_SYMBOL_STARTS:
        raise _expected("a variable", tokens, position + 1, source)
    relations: list[Relation] = []
    if tokens[position + 2] == "/":
        if not (concept := tokens[position + 3]) or concept[0] in _NON_SYMBOL_STARTS:
            concept = _string("a concept", tokens, position + 3, source)
        unit = Unit(concept, name, relations, source, position + 3)
    else:
        unit = Unit(None, name, relations, source, position + 1)
    position = unit.position + 1
    while (role := tokens[position]) != ")":
        key = _KEYS[role] if role in _KEYS else _key(tokens, position, source)
        if (value := tokens[position + 1]) == "(":
            filler, following = _unit(tokens, position + 1, source, depth + 1)
            relations.append(Relation(key, filler, position))
            position = following
            continue
        if not value or value[0] in _NON_SYMBOL_STARTS:
            relations.append(Relation(key, _string("a value", tokens, position + 1, source), position))
        else:
            relations.append(
                Relation(key, value if key in RESERVED else _variable(key, value, source, position + 1), position)
            )
        position += 2
    return unit, position + 1


def _key(tokens: list[str], position: int, source: Text) -> str:
    if tokens[position][:1] != ":" or tokens[position] == ":":
        raise _expected("a role such as :agent, or ')'", tokens, position, source)
    return tokens[position][1:].lower()


def _variable(key: str, name: str, source: Text, position: int) -> Unquoted | Unit:
    """Take a bare symbol for an attribute's value or, after a role, for a reference to another unit."""
    return Unquoted(name) if key in ATTRIBUTES else Unit(None, name, [], source, position)


def _string(what: str, tokens: list[str], position: int, source: Text) -> str:
    """Return the text inside a quoted token. `what` says in an error what was expected there."""
    token = tokens[position]
    if token[:1] in "()/:":
        raise _expected(what, tokens, position, source)
    is_plain = token[0] == '"' and token.find('"', 1) == len(token) - 1 and "\\" not in token
    if not is_plain and not re.fullmatch(_STRING, token):
        raise MessageError("syntax", "this quotation mark is not closed on its line", source.place(position))
    return re.sub(_ESCAPE, _unescaped, token[1:-1]) if "\\" in token else token[1:-1]


def _unescaped(escape: re.Match[str]) -> str:
    import json

    return str(json.loads(f'"{escape[0]}"'))


def _expected(what: str, tokens: list[str], position: int, source: Text) -> MessageError:
    found = quoted(tokens[position]) if tokens[position] else "the end of the text"
    return MessageError("syntax", f"expected {what}, found {found}", source.place(position))


def top_level(text: str) -> Iterator[str]:
    """Split a line into its messages and the tokens that stand between them."""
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
    """Split a file into messages without parsing them, so that a bad one does not hide the others.

    A message that lacks a closing bracket ends before the next unindented `(` after an empty line.
    """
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
            if held:
                held.append("")  # Keeps the line numbers right.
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
