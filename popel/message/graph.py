"""The units of one utterance so far. A change makes a new graph, so refusing a line is keeping the old one."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from popel import limits
from popel.errors import MessageError, quoted, unknown
from popel.features.structure import NO_FEATURES, Features, shared
from popel.message.units import Unit
from popel.message.vocabulary import (
    ATTRIBUTES,
    CHOICES,
    Value,
    check_calendar,
    checked,
    has_one_filler,
    plain_text,
)

_VARIABLE = re.compile(r'[^\s()/:"~#]+')


class Edge(NamedTuple):
    role: str
    marker: str
    inverted: bool
    target: str
    arrival: int
    written: Unit
    position: int


class Entry(NamedTuple):
    """All that is known of one variable. `concept` is None until its unit arrives."""

    concept: str | None
    choices: Features
    """The attributes with a closed set of values, and what was decided about the unit since."""
    values: dict[str, Value]
    modals: tuple[str, ...]
    edges: tuple[Edge, ...]
    arrival: int
    loose: bool
    """It arrived on its own, not as the filler of a role."""
    written: Unit


class Graph:
    __slots__ = ("clock", "entries", "is_tree")

    def __init__(self, entries: dict[str, Entry] | None = None, clock: int = 0, is_tree: bool = True) -> None:
        self.entries = {} if entries is None else entries
        self.clock = clock
        self.is_tree = is_tree
        """Known to be one tree under its first unit, with no unit mentioned twice: the common, cheap case."""

    def add(self, message: Unit) -> "Graph":
        return _Addition(self).finish(message)

    def remove(self, variable: str) -> "Graph":
        """Take a unit back, with what hangs on it alone."""
        if variable not in self.entries:
            raise MessageError("unknown-unit", unknown("unit", variable, self.entries))
        entries = {
            name: entry._replace(edges=tuple(edge for edge in entry.edges if edge.target != variable))
            for name, entry in self.entries.items()
            if name != variable
        }
        _drop_orphans(entries, [edge.target for edge in self.entries[variable].edges], _above(self.entries, variable))
        return Graph(entries, self.clock, is_tree=not entries)

    def marked(self, variable: str, feature: str, value: str = "+") -> "Graph":
        """Record a decision about a unit: a declined role, a way to go on without a repair."""
        return self.marked_all([(variable, feature, value)])

    def marked_all(self, marks: Iterable[tuple[str, str, str]]) -> "Graph":
        entries = self.entries.copy()
        for variable, feature, value in marks:
            choices = {**dict(entries[variable].choices), feature: value}
            entries[variable] = entries[variable]._replace(choices=shared(frozenset(choices.items())))
        return Graph(entries, self.clock, self.is_tree)

    def place(self, variable: str, filler: str | None = None) -> str:
        """Where a unit was written, or its role that leads to `filler`."""
        entry = self.entries.get(variable.partition("~")[0] or variable)
        if entry is None:
            return ""
        for edge in entry.edges:
            if filler in (edge.target, mention_name(variable, edge)):
                return edge.written.place(edge.position)
        return entry.written.place()


def mention_name(governor: str, edge: Edge) -> str:
    """The name of the objects for a further mention of a unit."""
    return f"{governor}~{edge.role}{edge.arrival}"


def reachable(entries: dict[str, Entry], starts: Iterable[str], seen: set[str] | None = None) -> set[str]:
    """The units below `starts`, themselves included, added to `seen`."""
    seen = set() if seen is None else seen
    pending = list(starts)
    while pending:
        name = pending.pop()
        if name not in seen and name in entries:
            seen.add(name)
            pending.extend(edge.target for edge in entries[name].edges)
    return seen


def _above(entries: dict[str, Entry], variable: str) -> set[str]:
    """The units on the way from a top down to `variable`; a relative clause may refer back to them."""
    parents = {
        edge.target: name
        for name, entry in reversed(entries.items())
        for edge in entry.edges
        if entry.loose or entry.arrival < entries[edge.target].arrival
    }
    above: set[str] = set()
    while (variable := parents.get(variable, "")) and variable not in above:
        above.add(variable)
    return above


def _drop_orphans(entries: dict[str, Entry], cut: list[str], kept: set[str]) -> None:
    doubtful = reachable(entries, cut, set(kept)) - kept
    for name in doubtful - reachable(entries, entries.keys() - doubtful):
        del entries[name]


@lru_cache(maxsize=1024)
def _relation(key: str) -> tuple[str, str, bool, bool]:
    """Role, marker, whether it is inverted, and whether it has one filler only."""
    inverted = key.endswith("-of")
    role, _, marker = key.lower().removesuffix("-of").partition(".")
    return role, plain_text(marker, "a marker"), inverted, not inverted and has_one_filler(role)


class _Addition:
    """Merges one message into a copy of a graph."""

    def __init__(self, graph: Graph) -> None:
        self.entries = graph.entries.copy()
        self.clock = graph.clock
        self.is_tree = graph.is_tree
        self.names: dict[Unit, str] = {}
        self.defined: set[str] = set()
        self.replaced: list[tuple[str, str]] = []

    def finish(self, message: Unit) -> Graph:
        self.merge(message, 0)
        for governor, filler in self.replaced:
            _drop_orphans(self.entries, [filler], {governor, *_above(self.entries, governor)})
        return Graph(self.entries, self.clock, self.is_tree)

    def merge(self, unit: Unit, depth: int) -> str:
        entries = self.entries
        if unit in self.names:
            self.is_tree = False
            return self.names[unit]
        self.clock += 1
        name = self.names[unit] = (
            f"~{self.clock}"
            if unit.id is None
            else unit.id
            if type(unit.id) is str and unit.id in entries
            else _variable(unit)
        )
        old = entries.get(name)
        if (old is not None) if depth else (old is None and entries):
            self.is_tree = False
        if old is None:
            if len(entries) >= limits.UNITS or depth > limits.NESTING:
                cause = f"more than {limits.UNITS:,} units or {limits.NESTING} levels in one utterance"
                raise MessageError("too-large", cause, unit.place())
            old = entries[name] = Entry(None, NO_FEATURES, {}, (), (), self.clock, not depth, unit)
        if unit.concept is not None:
            self._define(name, unit)
        elif unit.id is None:
            raise MessageError("syntax", "a unit needs a concept or an id", unit.place())
        elif not unit.relations:
            return name
        choices: dict[str, str] = {}
        values: dict[str, Value] = {}
        modals: list[str] = []
        edges: list[Edge] = []
        for key, value, position in unit.relations:
            if key not in ATTRIBUTES:
                edges.append(self._edge(unit, key, value, position, depth))
            elif key in choices or key in values:
                raise MessageError("contradiction", f":{key} is given twice", unit.place(position))
            elif type(value) is str and value in CHOICES.get(key, ()):
                choices[key] = value
            else:
                try:
                    clean = checked(key, value)
                except MessageError as error:
                    raise MessageError(error.code, error.cause, unit.place(position)) from None
                if key in CHOICES:
                    choices[key] = str(clean)
                elif key == "modal":
                    modals.append(str(clean))
                else:
                    values[key] = clean
        # A filler may have amended this unit in the meantime.
        old = entries[name]
        if old.choices:
            choices = {**dict(old.choices), **choices}
        if old.values:
            values = {**old.values, **values}
        if "month" in values or "hour" in values:
            try:
                check_calendar(values)
            except MessageError as error:
                raise MessageError(error.code, error.cause, unit.place()) from None
        entries[name] = Entry(
            old.concept if unit.concept is None else unit.concept,
            frozenset(choices.items()) if choices else NO_FEATURES,
            values,
            tuple(modals) or old.modals,
            self._amended(name, old.edges, edges) if old.edges or len(edges) > 1 else tuple(edges),
            old.arrival,
            old.loose,
            unit,
        )
        return name

    def _define(self, name: str, unit: Unit) -> None:
        if type(unit.concept) is not str or unit.concept[:1] in "~":
            raise MessageError("syntax", f"{quoted(unit.concept)} cannot be a concept", unit.place())
        if len(unit.concept) > limits.NAME_CHARACTERS:
            raise MessageError("too-large", f"a concept has at most {limits.NAME_CHARACTERS} characters", unit.place())
        if name in self.defined:
            raise MessageError("contradiction", f"the variable {quoted(name)} is given two units", unit.place())
        self.defined.add(name)

    def _edge(self, unit: Unit, key: str, filler: object, position: int, depth: int) -> Edge:
        if self.clock > 50 * limits.UNITS or len(unit.relations) > limits.UNITS or len(key) > limits.NAME_CHARACTERS:
            raise MessageError("too-large", "too many roles, or too long a one", unit.place(position))
        if type(filler) is not Unit:
            cause = f"a role needs a unit, not {quoted(filler)}; or else: {unknown('attribute', key, ATTRIBUTES)}"
            raise MessageError("wrong-filler", cause, unit.place(position))
        role, marker, inverted, _ = _relation(key)
        arrival = self.clock = self.clock + 1
        return Edge(role, marker, inverted, self.merge(filler, depth + 1), arrival, unit, position)

    def _amended(self, name: str, old: tuple[Edge, ...], new: list[Edge]) -> tuple[Edge, ...]:
        """A role that is given again keeps its place in the order of arrival."""
        edges = {_identity(edge): edge for edge in old}
        given: set[object] = set()
        for edge in new:
            identity = _identity(edge)
            if identity in given:
                cause = f":{edge.role} is given twice; join two fillers with (a / and :op1 … :op2 …)"
                raise MessageError("contradiction", cause, edge.written.place(edge.position))
            given.add(identity)
            if identity in edges:
                self.replaced.append((name, edges[identity].target))
                edge = edge._replace(arrival=edges[identity].arrival)
            edges[identity] = edge
        return tuple(edges.values())


def _identity(edge: Edge) -> object:
    return edge.role if not edge.inverted and _relation(edge.role)[3] else (edge.role, edge.inverted, edge.target)


def _variable(unit: Unit) -> str:
    name = unit.id
    if type(name) is str and len(name) <= limits.NAME_CHARACTERS and _VARIABLE.fullmatch(name) and name.isprintable():
        return name
    raise MessageError("syntax", f"{quoted(name)} cannot be a variable", unit.place())
