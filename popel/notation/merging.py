"""Merges a message into a copy of a graph: new units are added, known ones amended."""

import re

from attrs import evolve

from popel.base import limits
from popel.base.errors import MessageError, quoted, typed, unknown
from popel.base.memo import memo
from popel.notation.graph import Edge, Entry, Graph, above, drop_orphans
from popel.notation.units import Unit, Unquoted
from popel.notation.values import as_unit
from popel.notation.vocabulary import (
    ATTRIBUTES,
    BUILT_IN_VOCABULARY,
    CHOICES,
    NEWER_ROLES,
    REPEATING_ROLES,
    RESERVED,
    SINGLE_ROLES,
    ChoiceValues,
    RoleKey,
    Value,
    Vocabulary,
    check_together,
    checked,
    has_one_filler,
    plain_text,
)

_VARIABLE = re.compile(r'[^\s()/:"~#][^\s()/:"~]*')

_RoleIdentity = str | tuple[str, bool, str]


def merged(graph: Graph, message: Unit, vocabulary: Vocabulary = BUILT_IN_VOCABULARY) -> Graph:
    """Return a new graph with the message added. Raises `MessageError`, and never changes the old graph."""
    merger = _Merger(graph, vocabulary)
    merger.merge(message, 0)
    entries = merger.entries
    for governor, filler in merger.replaced:
        drop_orphans(entries, [filler], {governor, *above(entries, governor)})
    return Graph(entries, merger.clock, merger.is_tree)


@memo(1024)
def _role_key(key: str) -> RoleKey:
    """Take a caller's key apart, in lower case and with its marker checked."""
    role, _, marker = key.lower().removesuffix("-of").partition(".")
    return RoleKey(role, plain_text(marker, "a marker"), key.endswith("-of"))


class _Merger:
    """The state of one call of `merged`."""

    __slots__ = (
        *("_choices", "_clock_limit", "_defined", "_is_own_role", "_names"),
        *("clock", "entries", "is_tree", "replaced"),
    )

    def __init__(self, graph: Graph, vocabulary: Vocabulary) -> None:
        self._is_own_role, self._choices = vocabulary
        self.entries = graph.entries.copy()
        self.clock = graph.clock
        self.is_tree = graph.is_tree
        self.replaced: list[tuple[str, str]] = []
        """The governor and the old filler of each role that has got a new one."""
        self._names: dict[Unit, str] = {}
        self._defined: set[str] = set()
        self._clock_limit = graph.clock + 50 * limits.UNITS

    def merge(self, unit: Unit, depth: int) -> str:
        """Add a unit and all units below it, and return its variable."""
        if unit in self._names:
            self.is_tree = False
            return self._names[unit]
        self.clock += 1
        given = Entry(unit.concept, {}, {}, (), (), self.clock, not depth, unit)
        name = self._names[unit] = self._enter(unit, given, depth)
        if unit.concept is not None:
            self._define(name, unit)
        elif unit.id is None:
            raise MessageError("syntax", "a unit needs a concept or an id", unit.place())
        if not unit.relations and (unit.concept is None or self.entries[name] is given):
            return name
        edges: list[Edge] = []
        modals: tuple[str, ...] = ()
        for key, value, position in unit.relations:
            if key not in ATTRIBUTES:
                edges.append(self._edge(unit, key, value, position, depth))
            elif key not in RESERVED and self._is_own_role(unit.concept or self.entries[name].concept, key):
                edges.append(self._edge(unit, key, _named_filler(value, unit, position), position, depth))
            elif key == "modal":
                modals += (str(_checked(key, value, unit, position)),)
            else:
                _add_attribute(given, key, value, position, self._choices)
        if edges or modals or len(given.values) > 1 or self.entries[name] is not given:
            self.entries[name] = self._amended(name, given, modals, edges)
        return name

    def _enter(self, unit: Unit, new: Entry, depth: int) -> str:
        """Return the unit's variable, made up if it has no id, and store `new` under it if it is not known yet."""
        entries, name = self.entries, unit.id
        if type(name) is str and name in entries:
            self.is_tree = self.is_tree and not depth
            return name
        if type(name) is not str or not name.isalnum() or len(name) > limits.NAME_CHARACTERS:
            name = f"~{self.clock}" if name is None else _variable(unit)
        if len(entries) >= limits.UNITS or depth > limits.NESTING:
            cause = f"more than {limits.UNITS:,} units or {limits.NESTING} levels in one utterance"
            raise MessageError("too-large", cause, unit.place())
        if not depth and entries:
            self.is_tree = False
        entries[name] = new
        return name

    def _define(self, name: str, unit: Unit) -> None:
        """Check a unit's concept, and that this message gives its variable no second one."""
        if type(unit.concept) is not str or not unit.concept or unit.concept[0] == "~":
            raise MessageError("syntax", f"{quoted(unit.concept)} cannot be a concept", unit.place())
        if len(unit.concept) > limits.NAME_CHARACTERS:
            raise MessageError("too-large", f"a concept has at most {limits.NAME_CHARACTERS} characters", unit.place())
        if name in self._defined:
            raise MessageError("contradiction", f"the variable {quoted(name)} is given two units", unit.place())
        self._defined.add(name)

    def _edge(self, unit: Unit, key: str, filler: object, position: int, depth: int) -> Edge:
        """Merge a role's filler, and return the edge that leads to it."""
        if self.clock > self._clock_limit or len(unit.relations) > limits.UNITS or len(key) > limits.NAME_CHARACTERS:
            raise MessageError("too-large", "too many roles, or too long a one", unit.place(position))
        if type(filler) is not Unit:
            filler = _value_as_filler(key, filler, unit, position)
        role, marker, inverted = _role_key(key)
        arrival = self.clock = self.clock + 1
        return Edge(role, marker, inverted, self.merge(filler, depth + 1), arrival, unit, position)

    def _amended(self, name: str, given: Entry, modals: tuple[str, ...], edges: list[Edge]) -> Entry:
        """Return the unit's entry with the attributes, modal verbs and roles that this message has given it."""
        # Only now is the entry read, since a filler may have amended it.
        old, unit, choices, values = self.entries[name], given.written, given.choices, given.values
        if old is not given:
            choices, values = old.choices | choices, old.values | values
        if len(values) > 1:
            try:
                check_together(values)
            except MessageError as error:
                raise MessageError(error.code, error.cause, unit.place()) from None
        may_collide = old.edges or (len(edges) > 1 and len(edges) > len({edge.role for edge in edges}))
        linked = self._amended_edges(name, unit, edges) if may_collide else tuple(edges)
        concept = old.concept if unit.concept is None else unit.concept
        return Entry(
            concept, choices, values, modals or old.modals, linked, old.arrival, old.loose, unit, old.stands_for
        )

    def _amended_edges(self, name: str, unit: Unit, new: list[Edge]) -> tuple[Edge, ...]:
        """Return the old and the new edges together. A role that is given again keeps its place in the order."""
        old = self.entries[name]
        concept = unit.concept or old.concept
        edges = {self._identity(concept, edge): edge for edge in old.edges}
        given: set[_RoleIdentity] = set()
        for edge in new:
            identity = self._identity(concept, edge)
            if identity in given:
                cause = f":{edge.role} is given twice; join two fillers with (a / and :op1 … :op2 …)"
                raise MessageError("contradiction", cause, edge.written.place(edge.position))
            given.add(identity)
            if identity in edges:
                self.replaced.append((name, edges[identity].target))
                edge = evolve(edge, arrival=edges[identity].arrival)
            edges[identity] = edge
        return tuple(edges.values())

    def _identity(self, concept: str | None, edge: Edge) -> _RoleIdentity:
        """Return the key by which an edge replaces an older one: its role, with its filler if the role repeats."""
        role = edge.role
        is_single = has_one_filler(role) or (role in NEWER_ROLES and self._is_own_role(concept, role))
        return role if is_single and not edge.inverted else (role, edge.inverted, edge.target)


def _add_attribute(given: Entry, key: str, value: object, position: int, known: ChoiceValues) -> None:
    """Check an attribute and write it into an entry that is still being made."""
    if key in given.choices or key in given.values:
        raise MessageError("contradiction", f":{key} is given twice", given.written.place(position))
    if key not in CHOICES:
        given.values[key] = _checked(key, value, given.written, position)
    elif type(value) is str and value in known[key]:
        given.choices[key] = value
    else:
        given.choices[key] = str(_checked(key, value, given.written, position, known))


def _checked(key: str, value: object, unit: Unit, position: int, known: ChoiceValues = CHOICES) -> Value:
    """Call `checked`, and give its error a place."""
    try:
        return checked(key, value, known)
    except MessageError as error:
        raise MessageError(error.code, error.cause, unit.place(position)) from None


def _named_filler(value: object, unit: Unit, position: int) -> object:
    """Take what was read as an attribute's value for a filler: a variable if it had no quotes, else a concept."""
    if type(value) is Unquoted:
        return Unit(None, str(value), [], unit.source, position)
    return Unit(value, None, [], unit.source, position) if type(value) is str else value


def _value_as_filler(key: str, value: object, unit: Unit, position: int) -> Unit:
    """Turn a number, date or time into the unit that fills a role, and refuse any other value."""
    try:
        filler = as_unit(value)
    except MessageError as error:
        raise MessageError(error.code, error.cause, unit.place(position)) from None
    if filler is None:
        cause = f":{key} needs a unit, not {typed(value)}"
        if _role_key(key).role not in SINGLE_ROLES | REPEATING_ROLES:
            cause += f"; or else: {unknown('attribute', key, ATTRIBUTES)}"
        raise MessageError("wrong-filler", cause, unit.place(position))
    filler.source, filler.position = unit.source, position
    return filler


def _variable(unit: Unit) -> str:
    """Return a unit's id if PENMAN could write it as a variable, and raise otherwise."""
    name = unit.id
    is_short_text = type(name) is str and len(name) <= limits.NAME_CHARACTERS
    if is_short_text and name and _VARIABLE.fullmatch(name) and name.isprintable():
        return name
    raise MessageError("syntax", f"{quoted(name)} cannot be a variable", unit.place())
