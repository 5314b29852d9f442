"""The flat form of a message: a list of units that name each other by id, for a schema without recursion."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from popel.base import limits
from popel.base.errors import MessageError, quoted, typed, unknown
from popel.notation.nested import JsonPath
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import AMOUNTS, ATTRIBUTES, RANGES, checked, decimal_text, join_key, split_key

NO_MARKER = "none"
_KEYS = {
    "unit": ("id", "concept", "attributes", "roles"),
    "attributes": ("name", "value"),
    "roles": ("role", "marker", "filler"),
}


def is_flat(data: Mapping[str, Any]) -> bool:
    """Tell whether a JSON object is in the flat form and not in the nested one.

    A user's own role may be called `units`, `roles` or `attributes`, but then its fillers have a concept or an id.
    """
    if "units" in data:
        return data.keys().isdisjoint(("concept", "id"))
    lists = [data[key] for key in ("attributes", "roles") if isinstance(data.get(key), list)]
    items = [item for found in lists for item in found]
    return bool(lists) and all(
        isinstance(item, Mapping) and item.keys().isdisjoint(("concept", "id")) for item in items
    )


def from_flat(data: Mapping[str, Any] | list[Any]) -> Unit:
    """Read a whole list of units, or a single one, into a tree. A unit is placed where its id is first named."""
    if isinstance(data, Mapping) and "units" not in data:
        return _unit(data, "unit")
    rows = data if isinstance(data, list) else _checked(data, ("units",), "message")["units"]
    if not isinstance(rows, list) or not rows:
        raise MessageError("syntax", "'units' is a list of one unit or more", "message")
    if len(rows) > limits.UNITS:
        raise MessageError("too-large", f"more than {limits.UNITS:,} units", "message")
    unplaced: dict[str | None, Unit] = {}
    for index, row in enumerate(rows):
        unit = _unit(row, f"units[{index}]")
        if unplaced.setdefault(unit.id, unit) is not unit:
            raise MessageError("contradiction", f"the id {quoted(unit.id)} is given to two units", unit.place())
    top = _nested(_top(unplaced), unplaced, 0)
    for unit in unplaced.values():
        raise MessageError("syntax", f"{quoted(unit.id)} fills no role below {quoted(top.id)}", unit.place())
    return top


def _top(units: dict[str | None, Unit]) -> Unit:
    """Return the first unit that fills no role, or simply the first if all do."""
    named = {value.id for unit in units.values() for _, value, _ in unit.relations if isinstance(value, Unit)}
    return next((unit for name, unit in units.items() if name not in named), next(iter(units.values())))


def _nested(unit: Unit, unplaced: dict[str | None, Unit], depth: int) -> Unit:
    """Replace the ids in a unit's roles by the units themselves, which are taken out of `unplaced`."""
    if depth > limits.NESTING:
        raise MessageError("too-large", f"nested deeper than {limits.NESTING} levels", unit.place())
    del unplaced[unit.id]
    for index, (key, value, _) in enumerate(unit.relations):
        if isinstance(value, Unit) and value.id in unplaced:
            unit.relations[index] = Relation(key, _nested(unplaced[value.id], unplaced, depth + 1))
    return unit


def _unit(row: object, path: str) -> Unit:
    given = _checked(row, _KEYS["unit"], path)
    unit = Unit(given.get("concept") or None, _name(given, "id", path), [], JsonPath(path))
    for kind, read in (("attributes", _attribute), ("roles", _role)):
        items = given.get(kind) or []
        if not isinstance(items, list):
            raise MessageError("syntax", f"'{kind}' is a list, not {typed(items)}", path)
        for index, item in enumerate(items):
            place = f"{path}.{kind}[{index}]"
            unit.relations.append(read(_checked(item, _KEYS[kind], place), place))
    return unit


def _attribute(item: Mapping[str, Any], place: str) -> Relation:
    name = _name(item, "name", place).lower()
    if name not in ATTRIBUTES:
        raise MessageError("wrong-attribute", unknown("attribute", name, ATTRIBUTES), place)
    return Relation(name, item.get("value"))


def _role(item: Mapping[str, Any], place: str) -> Relation:
    role = _name(item, "role", place).lower()
    if item.get("marker") not in (None, "", NO_MARKER):
        role = join_key(role.removesuffix("-of"), _name(item, "marker", place), role.endswith("-of"))
    return Relation(role, Unit(None, _name(item, "filler", place), [], JsonPath(place)))


def _checked(item: object, keys: tuple[str, ...], place: str) -> Mapping[str, Any]:
    """Return the item if it is an object with no other keys than these, and raise otherwise."""
    if not isinstance(item, Mapping):
        raise MessageError("syntax", f"expected an object with {', '.join(keys)}, not {typed(item)}", place)
    for key in item.keys() - keys:
        raise MessageError("syntax", unknown("key", key, keys), place)
    return item


def _name(item: Mapping[str, Any], key: str, place: str) -> str:
    if not isinstance(value := item.get(key), str) or not value:
        raise MessageError("syntax", f"'{key}' needs a name, not {typed(value)}", place)
    return value


def as_flat(message: Unit) -> dict[str, Any]:
    """Write a message in the flat form. All its units must have an id."""
    rows = []

    def add(unit: Unit) -> None:
        row: dict[str, Any] = {"id": unit.id, "concept": unit.concept, "attributes": [], "roles": []}
        rows.append(row)
        for key, value, _ in unit.relations:
            if not isinstance(value, Unit):
                row["attributes"].append({"name": key, "value": _plain_value(key, value)})
                continue
            role, marker, inverted = split_key(key)
            role = join_key(role, "", inverted)
            row["roles"].append({"role": role, "marker": marker or NO_MARKER, "filler": value.id})
            if value.concept:
                add(value)

    add(message)
    return {"units": rows}


def _plain_value(key: str, value: object) -> object:
    """Return a value for JSON. A decimal number becomes text if a float would change its digits, as in 19.90."""
    number = checked(key, value) if key in (*RANGES, *AMOUNTS) else value
    if not isinstance(number, Decimal):
        return number
    return float(number) if f"{number:f}" == repr(float(number)) else decimal_text(number)
