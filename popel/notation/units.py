"""A message as the caller wrote it, not yet checked, and `unit`, which builds one in Python."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple, Protocol

import attrs

from popel.base.errors import quoted
from popel.notation.vocabulary import ATTRIBUTES, REPEATING_ROLES, SINGLE_ROLES, join_key, operand_number

_MARKED_ROLES = SINGLE_ROLES | REPEATING_ROLES


class Origin(Protocol):
    """What a unit was read from. It turns a position into words only when an error needs them."""

    def place(self, position: int) -> str:
        """Describe a position for an error message, such as "line 2, column 6"."""


class TemplatePlaces:
    """The origin of a unit that comes from a template. Its position is an offset in the template's text."""

    def place(self, position: int) -> str:
        return f"character {position + 1}"


class Unquoted(str):
    """An attribute's value that had no quotes. It is taken for a variable if the key is a role of the user's own."""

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
    """A message as a Python object: one concept with its attributes and roles. Build it with `unit`.

    If one object fills two roles, both mean the same thing, and popel says it once and then uses a pronoun.
    """

    concept: str | None
    id: str | None
    relations: list[Relation]
    source: Origin | None = None
    position: int = 0

    def place(self, position: int | None = None) -> str:
        """Describe for an error message where the unit stands, or the relation at `position`."""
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
    """Turn a Python keyword into a key: `location_auf` into `location.auf`, `end_mark` into `end-mark`."""
    role, _, marker = keyword.lower().removesuffix("_of").partition("_")
    if marker and (role in _MARKED_ROLES or operand_number(role)):
        role = f"{role}.{marker}"
    elif marker:
        role = f"{role}-{marker}"
    return join_key(role.replace("_", "-"), "", inverted=keyword.endswith("_of"))


def units_in(message: Unit) -> Iterator[Unit]:
    """Yield a message and all units below it. The message must be a tree, with no object used twice."""
    yield message
    for _, value, _ in message.relations:
        if isinstance(value, Unit):
            yield from units_in(value)


def order_for(message: Unit, asked: str) -> str:
    """Return the word order to say a message in: the one asked for, but its author's for a filled template."""
    return "arrival" if isinstance(message.source, TemplatePlaces) else asked
