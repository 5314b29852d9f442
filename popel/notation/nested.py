"""Reads the nested JSON form of a message, in which each filler stands inside the unit that has its role."""

from collections.abc import Mapping
from typing import Any

import attrs

from popel.base import limits
from popel.base.errors import MessageError, typed
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import ATTRIBUTES, RESERVED, join_key


@attrs.frozen
class JsonPath:
    """The origin of a unit that was read from JSON, such as `message.agent.mod[1]`."""

    path: str

    def place(self, position: int) -> str:
        return self.path


def from_json(data: Mapping[str, Any]) -> Unit:
    """Read the JSON form: `{"concept": "geben.v", "tense": "past", "agent": {"concept": "i"}}`."""
    budget = limits.UNITS * 4

    def read(node: object, path: str, depth: int) -> Unit:
        nonlocal budget
        budget -= 1
        if depth > limits.NESTING or budget < 0:
            raise MessageError("too-large", f"more than {limits.UNITS:,} units or {limits.NESTING} levels", "message")
        if isinstance(node, str):
            return Unit(node, None, [], JsonPath(path))
        if not isinstance(node, Mapping):
            raise MessageError("syntax", f"a unit must be an object or a concept's name, not {typed(node)}", path)
        relations: list[Relation] = []
        for name, value in node.items():
            key = str(name).lower().removeprefix(":")
            if key in ("concept", "id") or (key == "marker" and depth):
                continue
            several = isinstance(value, list)
            for index, item in enumerate(value if several else [value]):
                if item is None:
                    continue
                if key in RESERVED or not (
                    isinstance(item, Mapping) or (isinstance(item, str) and key not in ATTRIBUTES)
                ):
                    relations.append(Relation(key, item))
                else:
                    step = f"{key[:40]}[{index}]" if several else key[:40]
                    filler = read(item, f"{path}.{step}", depth + 1)
                    relations.append(Relation(_with_marker(key, item), filler))
        return Unit(node.get("concept"), node.get("id"), relations, JsonPath(path))

    return read(data, "message", 0)


def _with_marker(key: str, filler: object) -> str:
    """Return a role's key with the marker in it, which JSON gives inside the filler."""
    marker = filler.get("marker") if isinstance(filler, Mapping) else None
    if not marker:
        return key
    return join_key(key.removesuffix("-of"), f"{marker}", key.endswith("-of"))
