"""Reads a YAML file as Rasa does, and keeps the line of each text.

The file is read event by event. So the size that an alias stands for is counted, and never written out.
"""

import json
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from popel.base import textfiles
from popel.base.errors import MessageError, quoted

_MOST_NODES, _DEEPEST = 500_000, 50
_MOST_REPEATED_CHARACTERS = 5_000_000
"""How much longer than the file its texts may be, once the aliases are written out."""
_LONGEST_NUMBER = 100
_CONSTANTS = {
    spelling: value
    for word, value in {"true": True, "false": False, "null": None, "~": None, "": None}.items()
    for spelling in (word, word.title(), word.upper())
}
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,17})(\.\d{1,17})?", re.ASCII)
_ANY_INTEGER = re.compile(r"[-+]?(?:(0b[01_]+|0o[0-7_]+|0x[\da-fA-F_]+)|\d[\d_]*)", re.ASCII)
_ANY_FLOAT = re.compile(r"[-+]?(?:\d[\d_]*(?:\.[\d_]*)?(?:[eE][-+]?\d+)?|\.[\d_]+(?:[eE][-+]\d+)?)", re.ASCII)
_TAGS_OF_NO_TEXT = tuple(f"tag:yaml.org,2002:{name}" for name in ("int", "float", "bool", "null"))
_ESCAPE = re.compile(r"\\\\|(\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w)|\\u\w{4}", re.ASCII)


class Placed(str):
    """A text with its place."""

    place = ""
    is_bare = False
    """It stood without quotes, so it may be a number in a rarer spelling."""


def load(path: Path) -> Any:
    """Return the dictionaries, lists, numbers and `Placed` texts of a file. Raises `MessageError`.

    As in YAML 1.2, no and on are words. A number in a rarer spelling, such as 007, +49 or 1e3, stays a text here.
    """
    text = _without_escapes(textfiles.read(path, MessageError))
    if yaml.__with_libyaml__:
        # Rasa parses with libyaml too, which accepts a tab or a ? in more places. PyYAML words its refusals better.
        with suppress(yaml.YAMLError):
            return _Composer(path, text, yaml.CBaseLoader).document()
    try:
        return _Composer(path, text, yaml.BaseLoader).document()
    except yaml.MarkedYAMLError as fault:
        mark = fault.problem_mark or fault.context_mark
        line = text.split("\n")[mark.line : mark.line + 1] if mark else []
        hint = "; put a text in quotes if it begins with { or [, or has ': ' in it" * any(
            sign in "".join(line) for sign in "{["
        )
        raise MessageError(
            "syntax", f"this is not YAML: {fault.problem}{hint}", f"{path}, line {mark.line + 1 if mark else 1}"
        ) from None
    except MessageError:
        raise
    except (yaml.YAMLError, ValueError, OverflowError):
        cause = "this is not YAML: it has a control character, or an escape that stands for no character"
        raise MessageError("syntax", cause, str(path)) from None


def as_data(value: Any) -> Any:
    """Return a loaded value as Rasa holds it: with plain texts, and with numbers in all the spellings of YAML 1.2."""
    if isinstance(value, dict):
        return {str(key): as_data(item) for key, item in value.items()}
    if isinstance(value, list):
        return [as_data(item) for item in value]
    if not isinstance(value, Placed):
        return value
    with suppress(ValueError):
        if value.is_bare and len(value) <= _LONGEST_NUMBER:
            digits = value.replace("_", "")
            if integer := _ANY_INTEGER.fullmatch(value):
                return int(digits, 0) if integer[1] else int(digits)
            if _ANY_FLOAT.fullmatch(value) and math.isfinite(float(digits)):
                return float(digits)
    return str(value)


def _without_escapes(text: str) -> str:
    r"""Join the two escapes of an emoji. In a file of pure ASCII, Rasa also reads \u00e4 outside double quotes."""
    is_ascii = text.isascii()

    def decoded(escape: re.Match[str]) -> str:
        with suppress(ValueError):
            char: str = json.loads(f'"{escape[0]}"')
            if escape[1] or (is_ascii and char.isprintable() and not char.isascii()):
                return char
        return escape[0]

    return _ESCAPE.sub(decoded, text)


class _Composed(NamedTuple):
    """A value, with the size that it would have if all its aliases were written out."""

    value: Any
    written: Placed | None
    """The text of a scalar, which is what counts in a key."""
    nodes: int
    characters: int
    height: int


class _Composer:
    """Builds the one document of a file from the parser's events."""

    def __init__(self, path: Path, text: str, parser: Any) -> None:
        self._path = path
        self._events: Iterator[Any] = yaml.parse(text, parser)
        self._nodes, self._characters = 0, 0
        self._most_characters = len(text) + _MOST_REPEATED_CHARACTERS
        self._anchors: dict[str, _Composed | None] = {}
        """An anchor has None while its own value is being read."""

    def document(self) -> Any:
        found: list[Any] = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                if found:
                    raise MessageError("syntax", "a second YAML document begins here", self._place(event))
                found.append(self._node(event, 0).value)
        return found[0] if found else None

    def _place(self, event: Any) -> str:
        return f"{self._path}, line {event.start_mark.line + 1}"

    def _count(self, event: Any, nodes: int, characters: int, depth: int) -> None:
        self._nodes += nodes
        self._characters += characters
        if self._nodes > _MOST_NODES or self._characters > self._most_characters or depth > _DEEPEST:
            raise self._too_large(event)

    def _too_large(self, event: Any) -> MessageError:
        cause = "with its aliases written out, the file is too large or too deep"
        return MessageError("too-large", cause, self._place(event))

    def _node(self, event: Any, depth: int, is_a_key: bool = False) -> _Composed:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise MessageError("syntax", f"the alias {quoted(event.anchor)} has no anchor", self._place(event))
            if (known := self._anchors[event.anchor]) is None:
                raise self._too_large(event)
            self._count(event, known.nodes, known.characters, depth + known.height)
            return known
        if isinstance(event, yaml.ScalarEvent):
            self._count(event, 0 if is_a_key else 1, len(event.value), depth)
            composed = self._scalar(event, is_a_key)
        else:
            self._anchors |= {event.anchor: None} if event.anchor else {}
            composed = self._collection(event, depth)
        if event.anchor:
            self._anchors[event.anchor] = composed
        return composed

    def _scalar(self, event: Any, is_a_key: bool) -> _Composed:
        text = Placed(event.value)
        text.place = self._place(event)
        text.is_bare = event.tag in _TAGS_OF_NO_TEXT if event.tag else not event.style
        value: Any = text
        if text.is_bare and text in _CONSTANTS:
            value = _CONSTANTS[text]
        elif text.is_bare and (number := _NUMBER.fullmatch(text)):
            value = float(text) if number[1] else int(text)
        elif text.is_bare and not is_a_key and text.startswith("text:\N{NO-BREAK SPACE}"):
            # YAML would take the whole line for the text, and the assistant would say "text:" aloud.
            raise MessageError("syntax", "a no-break space follows 'text:'; write an ordinary space", text.place)
        return _Composed(value, text, 1, len(text), 0)

    def _collection(self, start: Any, depth: int) -> _Composed:
        nodes, characters, is_a_mapping = self._nodes, self._characters, isinstance(start, yaml.MappingStartEvent)
        self._count(start, 1, 0, depth)
        parts: list[_Composed] = []
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            is_a_key = is_a_mapping and len(parts) % 2 == 0
            parts.append(self._node(event, depth + 1, is_a_key))
            if is_a_key and parts[-1].written is None:
                cause = "a key cannot be a list or a mapping; put a text in quotes if it begins with { or ["
                raise MessageError("syntax", cause, self._place(event))
        value = _mapping(parts) if is_a_mapping else [part.value for part in parts]
        height = 1 + max((part.height for part in parts), default=0)
        return _Composed(value, None, self._nodes - nodes, self._characters - characters, height)


def _mapping(parts: list[_Composed]) -> dict[str, Any]:
    """Pair keys with values. A key of its own beats a merged one, and in `<<: [*a, *b]` the first mapping wins."""
    inherited: dict[str, Any] = {}
    own: dict[str, Any] = {}
    for key, item in zip(parts[::2], parts[1::2], strict=True):
        name = key.written
        assert name is not None
        if name in own:
            raise MessageError("contradiction", f"the key {quoted(name)} is given twice", name.place)
        if name != "<<" or not name.is_bare:
            own[name] = item.value
            continue
        for merged in reversed(item.value) if isinstance(item.value, list) else [item.value]:
            if not isinstance(merged, dict):
                raise MessageError("syntax", "'<<' takes a mapping, or a list of mappings", name.place)
            inherited |= merged
    return inherited | own
