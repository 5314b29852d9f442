"""Writes a message as PENMAN or in its JSON form."""

import re
from decimal import Decimal
from itertools import groupby
from typing import Any

from popel.notation.flat import as_flat
from popel.notation.units import Relation, Unit, units_in
from popel.notation.vocabulary import TEXTS, decimal_text, join_key, split_key

_SYMBOL = re.compile(r"[\w.+%€$°|-]+")


def as_penman(unit: Unit, indent: str | None = None) -> str:
    """Write a message on one line, or, given an `indent`, with each role on an indented line of its own."""
    if unit.concept is None and not unit.relations:
        return str(unit.id)
    text = f"({unit.id}" + (f" / {_atom(unit.concept)}" if unit.concept else "")
    inner = None if indent is None else indent + "  "
    for key, value, _ in sorted(map(Relation._make, unit.relations), key=lambda one: isinstance(one.value, Unit)):
        if isinstance(value, Unit):
            text += (" " if inner is None else f"\n{inner}") + f":{key} {as_penman(value, inner)}"
        else:
            text += f" :{key} {_atom(value, key in TEXTS or (key == 'end-mark' and value != 'none'))}"
    return text + ")"


def _atom(value: object, in_quotes: bool = False) -> str:
    """Write a concept or a value, in quotes if PENMAN needs them or `in_quotes` asks for them."""
    text = decimal_text(value) if isinstance(value, Decimal) else str(value)
    if _SYMBOL.fullmatch(text) and not in_quotes:
        return text
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def as_json(message: Unit) -> dict[str, Any]:
    """Write a message in the nested JSON form, or in the flat one if nesting would change the order of its roles.

    The nested form gathers all fillers of a role under one key, so it cannot put another role between them.
    """
    for unit in units_in(message):
        keys = [
            key for key, _ in groupby(_unmarked(key) for key, value, _ in unit.relations if isinstance(value, Unit))
        ]
        if len(keys) > len(set(keys)):
            return as_flat(message)
    return _nested(message)


def _unmarked(key: str) -> str:
    role, _, inverted = split_key(key)
    return join_key(role, "", inverted)


def _nested(unit: Unit) -> dict[str, Any]:
    data: dict[str, Any] = {key: value for key, value in (("concept", unit.concept), ("id", unit.id)) if value}
    for key, value, _ in unit.relations:
        if isinstance(value, Unit):
            marker = split_key(key).marker
            key, value = _unmarked(key), _nested(value) | ({"marker": marker} if marker else {})
        elif isinstance(value, Decimal):
            value = _atom(value)
        earlier = data.get(key)
        data[key] = value if earlier is None else [*(earlier if isinstance(earlier, list) else [earlier]), value]
    return data
