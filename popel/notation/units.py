"""A message as the caller wrote it, and the ways to build one without splicing strings."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

import attrs

from popel.base import limits
from popel.base.errors import MessageError, quoted, typed
from popel.notation.vocabulary import ATTRIBUTES, REPEATING_ROLES, RESERVED, SINGLE_ROLES, operand_number

_MARKED_ROLES = SINGLE_ROLES | REPEATING_ROLES


class Origin(Protocol):
    def place(self, position: int) -> str:
        """Line and column of a token."""


class TemplatePlaces:
    """A unit's position is its offset in a template."""

    def place(self, position: int) -> str:
        return f"character {position + 1}"


class Unquoted(str):
    """A value that is a variable if its attribute turns out to be a role of the user's own."""

    __slots__ = ()


class Relation(NamedTuple):
    """One attribute or role of a unit.

    Code that reads a caller's unit unpacks its relations, since a caller may give plain tuples of these three fields.
    """

    key: str
    """The attribute, or the role with its marker: `tense`, `location.auf`."""
    value: Any
    """An attribute's text or number as the caller gave it, or the `Unit` that fills the role. It is checked later."""
    position: int = 0
    """Where the key stands in the unit's `source`."""


@attrs.define(eq=False)
class Unit:
    """One unit with its attributes and roles; build it with `unit`. The same object used twice is the same unit."""

    concept: str | None
    id: str | None
    relations: list[Relation]
    source: Origin | None = None
    position: int = 0

    def place(self, position: int | None = None) -> str:
        if self.source is not None:
            return self.source.place(self.position if position is None else position)
        return f"unit {quoted(self.id or self.concept)}"


def unit(concept: str | None = None, /, id: str | None = None, **relations: object) -> Unit:
    """Build a unit: `unit("geben.v", tense="past", agent=unit("person", name="Peter"), object="Buch.n")`.

    A filler is a unit, a concept's name, a number, date, time or timedelta, or a list of those. `location_auf` is
    `:location.auf`, `agent_of` is `:agent-of`, and `None` leaves a relation out. With an `id` and no concept it
    refers to a unit, or amends it.
    """
    pairs = []
    for keyword, value in relations.items():
        key = _key(keyword)
        for item in value if isinstance(value, list | tuple) else (value,):
            if item is not None:
                pairs.append(
                    Relation(key, Unit(item, None, []) if type(item) is str and key not in ATTRIBUTES else item)
                )
    return Unit(concept, id, pairs)


@lru_cache(maxsize=512)
def _key(keyword: str) -> str:
    role, _, marker = keyword.lower().removesuffix("_of").partition("_")
    if marker and (role in _MARKED_ROLES or operand_number(role)):
        role = f"{role}.{marker}"
    elif marker:
        role = f"{role}-{marker}"
    return role.replace("_", "-") + "-of" * keyword.endswith("_of")


@attrs.frozen
class JsonPath:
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
                    filler = read(item, f"{path}.{key[:40]}" + f"[{index}]" * several, depth + 1)
                    relations.append(Relation(_with_marker(key, item), filler))
        return Unit(node.get("concept"), node.get("id"), relations, JsonPath(path))

    return read(data, "message", 0)


def _with_marker(key: str, filler: object) -> str:
    marker = filler.get("marker") if isinstance(filler, Mapping) else None
    if not marker:
        return key
    return f"{key.removesuffix('-of')}.{marker}" + "-of" * key.endswith("-of")


def units_in(message: Unit) -> Iterator[Unit]:
    """Of a message in which no object is used twice."""
    yield message
    for _, value, _ in message.relations:
        yield from units_in(value) if isinstance(value, Unit) else ()


def order_for(message: Unit, asked: str) -> str:
    """A filled template keeps its author's order."""
    return "arrival" if isinstance(message.source, TemplatePlaces) else asked
