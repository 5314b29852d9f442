"""The units of one utterance so far. A change makes a new graph, so refusing a line is keeping the old one."""

from collections.abc import Iterable

from attrs import evolve

from popel.base.errors import MessageError, unknown
from popel.base.records import record
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import ATTRIBUTES, Value

Choices = dict[str, str]
"""A unit's attributes with a closed set of values, and later decisions about it. They are shared: never change them."""
_NO_RELATIONS: list[Relation] = []


@record
class Edge:
    """One role of a unit, which leads to its filler."""

    role: str
    marker: str
    inverted: bool
    target: str
    """The filler's variable."""
    arrival: int
    """The graph's clock when the role was first given."""
    written: Unit
    """The caller's unit that has the role at `position`. It gives an error its place."""
    position: int


@record
class Entry:
    """All that is known of one variable. `concept` is None until its unit arrives."""

    concept: str | None
    choices: Choices
    values: dict[str, Value]
    """The attributes that are texts or numbers."""
    modals: tuple[str, ...]
    edges: tuple[Edge, ...]
    arrival: int
    loose: bool
    """It arrived on its own, not as the filler of a role."""
    written: Unit
    stands_for: str | None = None
    """For a unit that the generator adds, the caller's unit that it says."""


class Graph:
    """The entries by their variables, in the order of arrival. `clock` counts each unit and role that has arrived."""

    __slots__ = ("clock", "entries", "is_tree")

    def __init__(self, entries: dict[str, Entry] | None = None, clock: int = 0, is_tree: bool = True) -> None:
        self.entries = {} if entries is None else entries
        self.clock = clock
        self.is_tree = is_tree
        """True if it is known to be one tree under its first unit, with no unit mentioned twice."""

    def remove(self, variable: str) -> "Graph":
        """Return the graph without a unit, and without the units that were reached through it alone."""
        if variable not in self.entries:
            raise MessageError("unknown-unit", unknown("unit", variable, self.entries))
        entries = {name: _without(entry, variable) for name, entry in self.entries.items() if name != variable}
        drop_orphans(entries, [edge.target for edge in self.entries[variable].edges], above(self.entries, variable))
        return Graph(entries, self.clock, is_tree=not entries)

    def unset(self, variable: str, attribute: str) -> "Graph":
        """Return the graph without one attribute of a unit. It is no error if the unit does not have it."""
        if variable not in self.entries:
            raise MessageError("unknown-unit", unknown("unit", variable, self.entries))
        key, old = attribute.lower().removeprefix(":"), self.entries[variable]
        if key not in ATTRIBUTES:
            is_role = any(edge.role == key for edge in old.edges)
            hint = "; to take a role back, remove its filler" if is_role else ""
            raise MessageError("wrong-attribute", unknown("attribute", attribute, ATTRIBUTES) + hint)
        choices = {name: value for name, value in old.choices.items() if name != key}
        values = {name: value for name, value in old.values.items() if name != key}
        entry = evolve(old, choices=choices, values=values, modals=() if key == "modal" else old.modals)
        return Graph({**self.entries, variable: entry}, self.clock, self.is_tree)

    def marked(self, variable: str, feature: str, value: str = "+") -> "Graph":
        """Return the graph with a decision noted on a unit, such as a declined role or a way to avoid a repair."""
        return self.marked_all([(variable, feature, value)])

    def marked_all(self, marks: Iterable[tuple[str, str, str]]) -> "Graph":
        """Return the graph with several decisions noted, each given as variable, feature and value."""
        entries = self.entries.copy()
        for variable, feature, value in marks:
            entries[variable] = evolve(entries[variable], choices={**entries[variable].choices, feature: value})
        return Graph(entries, self.clock, self.is_tree)

    def pruned(self) -> "Graph":
        """Return the same graph, holding of the caller's messages only their places, so that the rest can be freed."""
        entries = {name: _pruned(entry) if entry.written.relations else entry for name, entry in self.entries.items()}
        return Graph(entries, self.clock, self.is_tree)

    def place(self, variable: str, filler: str | None = None) -> str:
        """Describe for an error where a unit was written, or where its role that leads to `filler` was."""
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
    """Return the name for a further mention of a unit. It has a `~`, which no caller's variable can have."""
    return f"{governor}~{edge.role}{edge.arrival}"


def reachable(entries: dict[str, Entry], starts: Iterable[str], seen: set[str] | None = None) -> set[str]:
    """Add `starts` and all units below them to `seen`, and return it. A unit that is in `seen` is not followed."""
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
    """Return the units on the way from a top down to `variable`. A relative clause may refer back to them."""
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
    """Delete the units that only the `cut` fillers, which have lost their role, lead to. Those in `kept` stay."""
    doubtful = reachable(entries, cut, set(kept)) - kept
    for name in doubtful - reachable(entries, entries.keys() - doubtful):
        del entries[name]
