"""Reads a YAML file as Rasa does, and keeps the line of each text."""

import re
from pathlib import Path
from typing import Any

import yaml

from popel.base import textfiles
from popel.base.errors import MessageError, quoted

_MOST_NODES, _DEEPEST = 500_000, 50
_CONSTANTS = {"true": True, "false": False, "null": None, "~": None, "": None}
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,17})(\.\d{1,17})?", re.ASCII)


class Placed(str):
    """A text with its place."""

    place = ""


def load(path: Path) -> Any:
    """In YAML 1.2, no and on are words. Raises `MessageError`."""
    text = textfiles.read(path, MessageError)
    try:
        top = yaml.compose(text, yaml.BaseLoader)
    except yaml.MarkedYAMLError as fault:
        mark = fault.problem_mark or fault.context_mark
        line = text.split("\n")[mark.line : mark.line + 1] if mark else []
        hint = "; put a text in quotes if it begins with { or [, or has ': ' in it" * any(
            sign in "".join(line) for sign in "{["
        )
        raise MessageError(
            "syntax", f"this is not YAML: {fault.problem}{hint}", f"{path}, line {mark.line + 1 if mark else 1}"
        ) from None
    except (yaml.YAMLError, RecursionError):
        raise MessageError(
            "syntax", "this is not YAML: it has a control character, or is nested too deeply", str(path)
        ) from None
    return None if top is None else _Converter(path).value(top, 0)


class _Converter:
    def __init__(self, path: Path) -> None:
        self._path, self._count = path, 0

    def value(self, node: yaml.Node, depth: int) -> Any:
        self._count += 1
        place = f"{self._path}, line {node.start_mark.line + 1}"
        if self._count > _MOST_NODES or depth > _DEEPEST:
            raise MessageError("too-large", "with its aliases written out, the file is too large or too deep", place)
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, depth + 1) for item in node.value]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, depth)
        if getattr(node, "style", None) is None and node.value.lower() in _CONSTANTS:
            return _CONSTANTS[node.value.lower()]
        if getattr(node, "style", None) is None and (number := _NUMBER.fullmatch(node.value)):
            return float(node.value) if number[1] else int(node.value)
        if getattr(node, "style", None) is None and node.value.startswith("text:\N{NO-BREAK SPACE}"):
            # YAML would take the whole line for the text, and the assistant would say "text:" aloud.
            raise MessageError("syntax", "a no-break space follows 'text:'; write an ordinary space", place)
        return _placed(node.value, place)

    def _mapping(self, node: yaml.MappingNode, depth: int) -> dict[str, Any]:
        inherited: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, item in node.value:
            name, value = (
                _placed(str(key.value), f"{self._path}, line {key.start_mark.line + 1}"),
                self.value(item, depth + 1),
            )
            if name in own:
                raise MessageError("contradiction", f"the key {quoted(name)} is given twice", name.place)
            if name == "<<" and isinstance(value, dict):
                inherited |= value
            else:
                own[name] = value
        return inherited | own


def _placed(text: str, place: str) -> Placed:
    placed = Placed(text)
    placed.place = place
    return placed
