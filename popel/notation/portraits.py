"""A unit with all that hangs on it, as plain JSON without variables. It outlives its utterance."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from attrs import evolve

from popel.base import limits
from popel.notation.graph import Edge, Entry, Graph
from popel.notation.merging import merged
from popel.notation.units import Unit, from_json
from popel.notation.vocabulary import ATTRIBUTES, RESERVED, checked

Portrait = dict[str, Any]
"""The JSON form of a message, with a list for each role."""
AGAIN = "again"
"""Marks a further mention, which repeats no roles."""

_STYLE = ("topic", "extrapose", "pending", "polite", "expletive", "contraction", "end-mark", "set-off", "position")
_PARTICIPANTS = ("i", "you", "we")
_PLURAL = {"number": "plural"}


def role_key(edge: Edge) -> str:
    return edge.role + f".{edge.marker}" * bool(edge.marker) + "-of" * edge.inverted


def portrait(entries: Mapping[str, Entry], name: str, seen: set[str], by_user: bool = False) -> Portrait:
    """`seen` are the units above it, and gains those in it. What the user said is turned to popel's point of view."""
    entry = entries[name]
    concept = (entry.concept or "").strip()
    drawn: Portrait = {"concept": concept}
    drawn |= {key: value for key, value in entry.choices.items() if key in ATTRIBUTES and key not in _STYLE}
    drawn |= {key: str(value) if isinstance(value, Decimal) else value for key, value in entry.values.items()}
    drawn.pop("spelling", None)
    if entry.modals:
        drawn["modal"] = list(entry.modals)
    if concept.lower() in _PARTICIPANTS:
        drawn["concept"] = concept.lower()
        drawn = _turned(drawn) if by_user else drawn
    elif name in seen:
        drawn[AGAIN] = True
    if name not in seen:
        seen.add(name)
        for edge in entry.edges:
            if entries[edge.target].stands_for is None:
                drawn.setdefault(role_key(edge), []).append(portrait(entries, edge.target, seen, by_user))
    return drawn


def _turned(drawn: Portrait) -> Portrait:
    rest = {key: value for key, value in drawn.items() if key != "number"}
    if drawn["concept"] == "you":
        return {**rest, "concept": "we" if drawn.get("number") == "plural" else "i"}
    return {**rest, "concept": "you", **(_PLURAL if drawn["concept"] == "we" else {})}


def roles_of(drawn: Portrait) -> dict[str, list[Portrait]]:
    return {key: value for key, value in drawn.items() if key not in RESERVED and isinstance(value, list)}


def is_attribute(key: str, value: object) -> bool:
    """A user's own role may have the name of a newer attribute."""
    return key in RESERVED or (key in ATTRIBUTES and not isinstance(value, list | dict))


def units_of(drawn: Portrait) -> Iterator[Portrait]:
    yield drawn
    for fillers in roles_of(drawn).values():
        for filler in fillers:
            yield from units_of(filler)


def check_portrait(drawn: Any, depth: int = 0) -> None:
    """Of one that was stored. Raises `MessageError`, or one of Python's errors about its types."""
    if depth > limits.NESTING:
        raise ValueError(depth)
    checked("name", drawn["concept"] + "")
    for key, value in drawn.items():
        if is_attribute(key, value):
            for item in value if key == "modal" else [value]:
                checked(key, item)
        elif key not in ("concept", AGAIN):
            for filler in value + []:  # noqa: RUF005 - refuses what is no list
                check_portrait(filler, depth + 1)


def grafted(graph: Graph, name: str, relations: Portrait) -> Graph:
    """The graph in which a unit also has these attributes and roles. Their words count as the unit's own."""
    old = graph.entries[name]
    stock = Unit(None, name, from_json(relations).relations, old.written.source, old.written.position)
    own_roles = {(unit.get("concept", old.concept), key) for unit in units_of(relations) for key in roles_of(unit)}
    grown = merged(graph, stock, lambda concept, key: key in ATTRIBUTES and (concept, key) in own_roles)
    owner = old.stands_for or name
    for new in grown.entries.keys() - graph.entries.keys():
        grown.entries[new] = evolve(grown.entries[new], stands_for=owner)
    return grown


def repeated(graph: Graph, governor: str, edge: Edge, name: str, drawn: Portrait) -> Graph:
    """The graph in which a further mention is a unit of its own, under this name."""
    entries = graph.entries.copy()
    old = entries[edge.target]
    entries[name] = Entry(drawn["concept"], {"given": "+"}, {}, (), (), edge.arrival, False, old.written, edge.target)
    edges = tuple([evolve(edge, target=name) if other is edge else other for other in entries[governor].edges])
    entries[governor] = evolve(entries[governor], edges=edges)
    return grafted(Graph(entries, graph.clock, is_tree=False), name, drawn)
