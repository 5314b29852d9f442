"""Copies a unit and all that hangs on it into plain JSON data, called its *portrait*, and back into a graph.

A portrait has no variables and no attributes of mere style, so a dialogue can store it and compare it with what is said
in later utterances.
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from attrs import evolve

from popel.base import limits
from popel.notation.graph import Edge, Entry, Graph
from popel.notation.merging import merged
from popel.notation.nested import from_json
from popel.notation.units import Unit
from popel.notation.vocabulary import ATTRIBUTES, CHOICES, RESERVED, ChoiceValues, Vocabulary, checked, join_key

Portrait = dict[str, Any]
"""The JSON form of a message, with a list for each role."""
AGAIN = "again"
"""Marks a further mention, which repeats no roles."""

_STYLE = ("topic", "extrapose", "pending", "polite", "expletive", "contraction", "end-mark", "set-off", "position")
_PARTICIPANTS = ("i", "you", "we")
_PLURAL = {"number": "plural"}


def role_key(edge: Edge) -> str:
    """Return the key under which a portrait lists this edge's filler."""
    return join_key(edge.role, edge.marker, edge.inverted)


def portrait(entries: Mapping[str, Entry], name: str, seen: set[str], by_user: bool = False) -> Portrait:
    """Return the portrait of the unit `name`.

    `seen` holds the units that are portrayed already, and gains the new ones. With `by_user` the message is the user's,
    so its "I" becomes "you" and the other way round.
    """
    entry = entries[name]
    concept = (entry.concept or "").strip()
    data: Portrait = {"concept": concept}
    data |= {key: value for key, value in entry.choices.items() if key in ATTRIBUTES and key not in _STYLE}
    data |= {key: str(value) if isinstance(value, Decimal) else value for key, value in entry.values.items()}
    data.pop("spelling", None)
    if entry.modals:
        data["modal"] = list(entry.modals)
    if concept.lower() in _PARTICIPANTS:
        data["concept"] = concept.lower()
        data = _from_the_other_side(data) if by_user else data
    elif name in seen:
        data[AGAIN] = True
    if name not in seen:
        seen.add(name)
        for edge in entry.edges:
            if entries[edge.target].stands_for is None:
                data.setdefault(role_key(edge), []).append(portrait(entries, edge.target, seen, by_user))
    return data


def _from_the_other_side(data: Portrait) -> Portrait:
    """Swap the speaker and the listener: "I" and "we" become "you", and the other way round."""
    rest = {key: value for key, value in data.items() if key != "number"}
    if data["concept"] == "you":
        return {**rest, "concept": "we" if data.get("number") == "plural" else "i"}
    return {**rest, "concept": "you", **(_PLURAL if data["concept"] == "we" else {})}


def roles_of(data: Portrait) -> dict[str, list[Portrait]]:
    """Return a portrait's fillers by their role keys."""
    return {key: value for key, value in data.items() if key not in RESERVED and isinstance(value, list)}


def is_attribute(key: str, value: object) -> bool:
    """Tell an attribute from a role. The value counts too, as a user's role may have the name of a newer attribute."""
    return key in RESERVED or (key in ATTRIBUTES and not isinstance(value, list | dict))


def units_of(data: Portrait) -> Iterator[Portrait]:
    """Yield a portrait and all portraits inside it."""
    yield data
    for fillers in roles_of(data).values():
        for filler in fillers:
            yield from units_of(filler)


def check_portrait(data: Any, choices: ChoiceValues, depth: int = 0) -> None:
    """Check a portrait that was stored. Raises `MessageError`, or one of Python's errors if its shape is wrong."""
    if depth > limits.NESTING:
        raise ValueError(depth)
    if not isinstance(data["concept"], str):
        raise TypeError("a concept is a text")
    checked("name", data["concept"])
    for key, value in data.items():
        if is_attribute(key, value):
            for item in value if key == "modal" else [value]:
                checked(key, item, choices)
        elif key not in ("concept", AGAIN):
            if not isinstance(value, list):
                raise TypeError("the fillers of a role are a list")
            for filler in value:
                check_portrait(filler, choices, depth + 1)


def grafted(graph: Graph, name: str, relations: Portrait) -> Graph:
    """Return the graph in which a unit also has these attributes and roles. Their words count as that unit's own."""
    old = graph.entries[name]
    additions = Unit(None, name, from_json(relations).relations, old.written.source, old.written.position)
    own_roles = {(unit.get("concept", old.concept), key) for unit in units_of(relations) for key in roles_of(unit)}
    # A portrait has been checked, so it vouches for its own values, which may be an add-on's.
    pairs = [pair for unit in units_of(relations) for pair in unit.items()]
    choices = {key: (*values, *(own for name, own in pairs if name == key)) for key, values in CHOICES.items()}
    vocabulary = Vocabulary(lambda concept, key: key in ATTRIBUTES and (concept, key) in own_roles, choices)
    grown = merged(graph, additions, vocabulary)
    owner = old.stands_for or name
    for new in grown.entries.keys() - graph.entries.keys():
        grown.entries[new] = evolve(grown.entries[new], stands_for=owner)
    return grown


def repeated(graph: Graph, governor: str, edge: Edge, name: str, data: Portrait) -> Graph:
    """Return the graph in which the further mention at `edge` is a unit of its own, called `name`, as `data` describes
    it.
    """
    entries = graph.entries.copy()
    old = entries[edge.target]
    entries[name] = Entry(data["concept"], {"given": "+"}, {}, (), (), edge.arrival, False, old.written, edge.target)
    edges = tuple([evolve(edge, target=name) if other is edge else other for other in entries[governor].edges])
    entries[governor] = evolve(entries[governor], edges=edges)
    return grafted(Graph(entries, graph.clock, is_tree=False), name, data)
