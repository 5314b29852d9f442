"""The units of one utterance so far. A change makes a new graph, so refusing a line is keeping the old one."""

from collections.abc import Iterable

from attrs import evolve

from popel.base.errors import MessageError, unknown
from popel.base.records import record
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import ATTRIBUTES, Value

Choices = dict[str, str]
"""The attributes with a closed set of values, and what was decided about the unit since. Nobody changes them."""
_NO_RELATIONS: list[Relation] = []


@record
class Edge:
    role: str
    marker: str
    inverted: bool
    target: str
    arrival: int
    written: Unit
    position: int


@record
class Entry:
    """All that is known of one variable. `concept` is None until its unit arrives."""

    concept: str | None
    choices: Choices
    values: dict[str, Value]
    modals: tuple[str, ...]
    edges: tuple[Edge, ...]
    arrival: int
    loose: bool
    """It arrived on its own, not as the filler of a role."""
    written: Unit
    stands_for: str | None = None
    """For a unit that the generator adds, the caller's unit that it says."""


class Graph:
    __slots__ = ("clock", "entries", "is_tree")

    def __init__(self, entries: dict[str, Entry] | None = None, clock: int = 0, is_tree: bool = True) -> None:
        self.entries = {} if entries is None else entries
        self.clock = clock
        self.is_tree = is_tree
        """Known to be one tree under its first unit, with no unit mentioned twice: the common, cheap case."""

    def remove(self, variable: str) -> "Graph":
        """Take a unit back, with what hangs on it alone."""
        if variable not in self.entries:
            raise MessageError("unknown-unit", unknown("unit", variable, self.entries))
        entries = {name: _without(entry, variable) for name, entry in self.entries.items() if name != variable}
        drop_orphans(entries, [edge.target for edge in self.entries[variable].edges], above(self.entries, variable))
        return Graph(entries, self.clock, is_tree=not entries)

    def unset(self, variable: str, attribute: str) -> "Graph":
        """Take an attribute back. One that the unit does not have is taken back already."""
        if variable not in self.entries:
            raise MessageError("unknown-unit", unknown("unit", variable, self.entries))
        key, old = attribute.lower().removeprefix(":"), self.entries[variable]
        if key not in ATTRIBUTES:
            hint = "; to take a role back, remove its filler" * any(edge.role == key for edge in old.edges)
            raise MessageError("wrong-attribute", unknown("attribute", attribute, ATTRIBUTES) + hint)
        choices = {name: value for name, value in old.choices.items() if name != key}
        values = {name: value for name, value in old.values.items() if name != key}
        entry = evolve(old, choices=choices, values=values, modals=() if key == "modal" else old.modals)
        return Graph({**self.entries, variable: entry}, self.clock, self.is_tree)

    def marked(self, variable: str, feature: str, value: str = "+") -> "Graph":
        """Record a decision about a unit: a declined role, a way to go on without a repair."""
        return self.marked_all([(variable, feature, value)])

    def marked_all(self, marks: Iterable[tuple[str, str, str]]) -> "Graph":
        entries = self.entries.copy()
        for variable, feature, value in marks:
            entries[variable] = evolve(entries[variable], choices={**entries[variable].choices, feature: value})
        return Graph(entries, self.clock, self.is_tree)

    def pruned(self) -> "Graph":
        """The same graph, which keeps of its messages only the places."""
        entries = {name: _pruned(entry) if entry.written.relations else entry for name, entry in self.entries.items()}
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


def _pruned(entry: Entry) -> Entry:
    written = entry.written
    bare = Unit(written.concept, written.id, _NO_RELATIONS, written.source, written.position)
    edges = tuple([evolve(edge, written=bare) if edge.written is written else edge for edge in entry.edges])
    return evolve(entry, edges=edges, written=bare)


def _without(entry: Entry, filler: str) -> Entry:
    edges = tuple([edge for edge in entry.edges if edge.target != filler])
    return entry if len(edges) == len(entry.edges) else evolve(entry, edges=edges)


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
            for edge in entries[name].edges:
                pending.append(edge.target)
    return seen


def above(entries: dict[str, Entry], variable: str) -> set[str]:
    """The units on the way from a top down to `variable`; a relative clause may refer back to them."""
    parents = {
        edge.target: name
        for name, entry in reversed(entries.items())
        for edge in entry.edges
        if entry.loose or entry.arrival < entries[edge.target].arrival
    }
    found: set[str] = set()
    while (variable := parents.get(variable, "")) and variable not in found:
        found.add(variable)
    return found


def drop_orphans(entries: dict[str, Entry], cut: list[str], kept: set[str]) -> None:
    doubtful = reachable(entries, cut, set(kept)) - kept
    for name in doubtful - reachable(entries, entries.keys() - doubtful):
        del entries[name]
