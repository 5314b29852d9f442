"""Cuts the graph into segments, one for each mention, which together form trees.

A unit is said in full at one of its mentions; every other one becomes a segment of its own that points back to it.
Whether that is a pronoun, a reflexive or nothing at all is the grammar's decision.
"""

from collections.abc import Callable
from operator import itemgetter
from typing import NamedTuple

from attrs import evolve

from popel.base import limits
from popel.base.errors import MessageError, quoted
from popel.base.records import record
from popel.notation.graph import Choices, Edge, Entry, Graph, mention_name, reachable
from popel.notation.vocabulary import COORDINATIONS, Value, has_one_filler, operand_number

ANAPHOR, GAP, PENDING = "~anaphor", "~gap", "~pending"
_ADVERBIAL_CLAUSES = ("cause", "condition", "concession", "time")
_NEVER = 1 << 60
_WHEN, _WHAT = itemgetter(0), itemgetter(1)
_NO_CHOICES: Choices = {}
_NO_VALUES: dict[str, Value] = {}


@record
class Link:
    role: str
    marker: str
    target: str
    concept: str
    """The filler's concept; for a further mention, its unit's."""
    detail: tuple[str, ...] | None
    """None for a filler that is a bare concept; else the concepts of its parts, if it is a coordination."""


@record
class Segment:
    """A unit with its links to its neighbours: all that its conceptual object needs to know."""

    concept: str
    choices: Choices
    values: dict[str, Value]
    modals: tuple[str, ...]
    links: tuple[Link, ...]
    governor: str | None
    listeners: tuple[str, ...] = ()
    """The further mentions of this unit."""
    stands_for: str | None = None
    """For a further mention, its unit; for a filler that the generator adds, the unit that it was added to."""


class Outline(NamedTuple):
    root: str | None
    """The top of the piece that is being said; unconnected pieces wait."""
    segments: dict[str, Segment]
    pending: tuple[str, ...] = ()
    """The units whose dependents are still coming."""

    def connected(self) -> set[str]:
        """The segments of the piece that is being said."""
        names = [] if self.root is None else [self.root]
        for name in names:
            names += (link.target for link in self.segments[name].links)
        return set(names)

    def is_clause(self, is_event: Callable[[str], bool]) -> bool:
        """Whether that piece is an event, a coordination of events, or several sentences."""
        segment = self.segments.get(self.root or "")
        while segment and segment.concept in COORDINATIONS and segment.links:
            if segment.concept == "sentences":
                return True
            segment = self.segments[segment.links[0].target]
        return segment is not None and is_event(segment.concept)


class _Gap(NamedTuple):
    """What a relative clause receives from its noun: an edge to the noun, or to the thing that the noun owns."""

    edge: Edge
    inner: "_Gap | None"


def outline(graph: Graph, arrival_order: bool, is_event: Callable[[str], bool]) -> Outline:
    if not graph.entries:
        return Outline(None, {})
    entries = graph.entries
    is_tree, top = graph.is_tree, next(iter(entries))
    segments: dict[str, Segment] = {}
    if is_tree and _cut_plainly(entries, top, None, 0, segments):
        return Outline(top, segments)
    pending: tuple[str, ...] = ()
    flagged, is_plain = _survey(entries)
    if flagged:
        pending = tuple(name for name in flagged if entries[name].choices["pending"] == "+")
        entries = entries | {name: _without_pending(entries[name]) for name in flagged}
    if not is_plain:
        # The roles of a unit that has not arrived connect nothing yet.
        known = {name: entry if entry.concept else evolve(entry, edges=()) for name, entry in entries.items()}
        entries = _turn_round(known, is_event)
        is_tree = False
    tops = [top] if is_tree else _tops(entries)
    walk = _Walk(entries, is_tree, arrival_order, is_event)
    for top in tops:
        walk.visit(top, None, None)
    return Outline(tops[0], walk.finish(), pending)


def _cut_plainly(
    entries: dict[str, Entry], name: str, governor: str | None, depth: int, segments: dict[str, Segment]
) -> bool:
    """The common case: below this unit, each is complete and is mentioned once. Else False."""
    entry = entries[name]
    if entry.concept is None or "pending" in entry.choices or "ref" in entry.values or depth > limits.NESTING:
        return False
    links: tuple[Link, ...] = ()
    for edge in entry.edges:
        if edge.inverted or not _cut_plainly(entries, edge.target, name, depth + 1, segments):
            return False
        links += (_link_to(entries, edge.role, edge.marker, edge.target, edge.target),)
    segments[name] = Segment(
        entry.concept, entry.choices, entry.values, entry.modals, links, governor, (), entry.stands_for
    )
    return True


def _link_to(entries: dict[str, Entry], role: str, marker: str, segment: str, name: str) -> Link:
    entry = entries[name]
    detail: tuple[str, ...] | None = None
    if entry.concept in COORDINATIONS:
        detail = _parts(entries, entry)
    elif entry.edges or entry.choices or entry.values or entry.modals or segment != name:
        detail = ()
    return Link(role, marker, segment, entry.concept or PENDING, detail)


def _parts(entries: dict[str, Entry], whole: Entry) -> tuple[str, ...]:
    return tuple([entries[edge.target].concept or PENDING for edge in whole.edges if operand_number(edge.role)])


def _survey(entries: dict[str, Entry]) -> tuple[list[str], bool]:
    """The units with a :pending, and whether every role is a plain one of a unit that has arrived."""
    flagged, is_plain = [], True
    for name, entry in entries.items():
        if "pending" in entry.choices:
            flagged.append(name)
        for edge in entry.edges:
            if edge.inverted or entry.concept is None:
                is_plain = False
    return flagged, is_plain


def _without_pending(entry: Entry) -> Entry:
    """It decides when a unit is said, never how."""
    return evolve(entry, choices={key: value for key, value in entry.choices.items() if key != "pending"})


def _turn_round(entries: dict[str, Entry], is_event: Callable[[str], bool]) -> dict[str, Entry]:
    """An event takes no relative clause, so its inverted role is the plain role of the other unit."""
    turned = dict(entries)
    for name, entry in entries.items():
        for edge in entry.edges:
            if edge.inverted and entry.concept and is_event(entry.concept):
                turned[name] = evolve(turned[name], edges=tuple(e for e in turned[name].edges if e is not edge))
                plain = evolve(edge, inverted=False, target=name)
                turned[edge.target] = evolve(turned[edge.target], edges=(*turned[edge.target].edges, plain))
    return turned


def _tops(entries: dict[str, Entry]) -> list[str]:
    """The units from which all others are reached; the one above the oldest unit comes first."""
    seen: set[str] = set()
    oldest = next(iter(entries))
    if len(reachable(entries, [oldest])) == len(entries):
        return [oldest]
    candidates = [name for name in entries if name not in seen and reachable(entries, [name], seen)]
    seen = set()
    tops = [name for name in reversed(candidates) if name not in seen and reachable(entries, [name], seen)][::-1]
    if oldest not in tops:
        seen = set()
        first = next(top for top in tops if oldest in reachable(entries, [top], seen))
        tops.sort(key=lambda top: top != first)
    return tops


def _own_gap(entry: Entry, gap: _Gap) -> Edge | None:
    """A relative clause that has another filler for its noun's role names the noun in the role that it has there."""
    plain = [edge for edge in entry.edges if not edge.inverted]
    if gap.inner is None and has_one_filler(gap.edge.role) and any(edge.role == gap.edge.role for edge in plain):
        return next((edge for edge in plain if edge.target == gap.edge.target), None)
    return None


class _Walk:
    def __init__(
        self, entries: dict[str, Entry], is_tree: bool, arrival_order: bool, is_event: Callable[[str], bool]
    ) -> None:
        self.entries = entries
        self.is_tree = is_tree
        self.arrival_order = arrival_order
        self.is_event = is_event
        self.segments: dict[str, Segment] = {}
        self.claimed: set[str] = set()
        self.path: list[str] = []
        self.listeners: dict[str, list[str]] = {}
        self.referents: dict[Value, str] = {}

    def visit(self, name: str, governor: str | None, gap: _Gap | None, spent: Edge | None = None) -> int:
        """Outline a unit and what it claims. Returns when the earliest part of it arrived on its own."""
        entry = self.entries[name]
        choices = entry.choices
        self.claimed.add(name)
        if "ref" in entry.values and self.referents.setdefault(entry.values["ref"], name) != name:
            choices = {**choices, "given": "+"}
        earliest, links = self._links(name, entry, gap, spent) if entry.edges or gap else (_NEVER, ())
        if entry.concept is None:
            self.segments[name] = Segment(PENDING, _NO_CHOICES, _NO_VALUES, (), (), governor)
        else:
            self.segments[name] = Segment(
                entry.concept, choices, entry.values, entry.modals, links, governor, (), entry.stands_for
            )
        return entry.arrival if entry.loose and entry.arrival < earliest else earliest

    def _links(self, name: str, entry: Entry, gap: _Gap | None, spent: Edge | None) -> tuple[int, tuple[Link, ...]]:
        """When the earliest filler arrived on its own, and the links in the order of their arrival."""
        self.path.append(name)
        if len(self.path) > limits.NESTING + 1:
            raise MessageError("too-large", f"nested deeper than {limits.NESTING} levels", entry.written.place())
        shares_gap = entry.concept in COORDINATIONS and self._is_clause(name)
        if gap and not shares_gap and (own := _own_gap(entry, gap)):
            gap, spent = _Gap(own, None), own
        timed = [(-1, self._gap_link(name, gap))] if gap and not shares_gap else []
        earliest = _NEVER
        for edge in entry.edges if self.is_tree or len(entry.edges) < 2 else self._in_claiming_order(entry):
            if edge is not spent:
                arrived, link = self._link(name, edge, gap if shares_gap and operand_number(edge.role) else None)
                timed.append((arrived if arrived < edge.arrival else edge.arrival, link))
                earliest = arrived if arrived < earliest else earliest
        self.path.pop()
        if not self.is_tree:
            timed.sort(key=_WHEN)
        return earliest, tuple(map(_WHAT, timed))

    def _link(self, name: str, edge: Edge, gap: _Gap | None) -> tuple[int, Link]:
        role, marker, target = edge.role, edge.marker, edge.target
        if edge.inverted:
            role, marker = "relative", ""
            target, gap = self._relative_clause(name, edge)
        if "ref" in self.entries[target].values and (agent := self._agent_again(name, edge)):
            self.claimed.add(target)
            self._point_back(target, ANAPHOR, name, agent)
            return _NEVER, _link_to(self.entries, role, marker, target, agent)
        if target not in self.claimed:
            return self.visit(target, name, gap), _link_to(self.entries, role, marker, target, target)
        if edge.inverted or (target in self.path and not self._may_refer_back(target)):
            cause = f"a cycle: {quoted(target)} would be a part of itself"
            raise MessageError("cycle", cause, edge.written.place(edge.position))
        return _NEVER, _link_to(self.entries, role, marker, self._mention(ANAPHOR, name, edge), target)

    def _agent_again(self, name: str, edge: Edge) -> str | None:
        """The agent, if this filler only repeats its concept and :ref: er wäscht sich."""
        entries, filler = self.entries, self.entries[edge.target]
        agent = next(
            (other.target for other in entries[name].edges if other.role == "agent" and not other.inverted), None
        )
        if agent is None or agent == edge.target or edge.inverted or filler.edges or filler.choices:
            return None
        if (filler.concept, filler.values) != (entries[agent].concept, entries[agent].values):
            return None
        is_shared = sum(other.target == edge.target for entry in entries.values() for other in entry.edges) > 1
        return None if is_shared else agent

    def _relative_clause(self, name: str, edge: Edge) -> tuple[str, _Gap]:
        """Follow `:poss-of` through the owned things to the clause: der Mann, dessen Hund bellt."""
        gap = _Gap(evolve(edge, target=name), None)
        host = edge.target
        passed = {name}
        while gap.edge.role == "poss" and host not in passed and host not in self.claimed:
            onward = next((other for other in self.entries[host].edges if other.inverted), None)
            if onward is None:
                break
            passed.add(host)
            gap, host = _Gap(evolve(onward, target=host), gap), onward.target
        return host, gap

    def _gap_link(self, name: str, gap: _Gap) -> Link:
        edge = gap.edge
        if gap.inner is None:
            return _link_to(self.entries, edge.role, edge.marker, self._mention(GAP, name, edge), edge.target)
        if edge.target in self.claimed:
            cause = "give each part of this coordination a relative clause of its own"
            raise MessageError("unsayable", cause, edge.written.place(edge.position))
        spent = next(other for other in self.entries[edge.target].edges if other.inverted)
        self.visit(edge.target, name, gap.inner, spent)
        return _link_to(self.entries, edge.role, edge.marker, edge.target, edge.target)

    def _mention(self, concept: str, governor: str, edge: Edge) -> str:
        name = mention_name(governor, edge) + "-of" * (concept is GAP)
        self._point_back(name, concept, governor, edge.target)
        if len(self.segments) > limits.MENTIONS:
            raise MessageError("too-large", f"more than {limits.MENTIONS:,} mentions", edge.written.place())
        return name

    def _point_back(self, name: str, concept: str, governor: str, unit: str) -> None:
        self.listeners.setdefault(unit, []).append(name)
        self.segments[name] = Segment(concept, _NO_CHOICES, _NO_VALUES, (), (), governor, (), unit)

    def _is_clause(self, name: str) -> bool:
        """A coordination is what its first part is."""
        entry, depth = self.entries[name], 0
        while entry.concept in COORDINATIONS and (parts := [e for e in entry.edges if operand_number(e.role)]):
            entry, depth = self.entries[parts[0].target], depth + 1
            if depth == limits.NESTING:
                return False
        return entry.concept is not None and self.is_event(entry.concept)

    def _may_refer_back(self, target: str) -> bool:
        """Only a clause that hangs on a thing can mention that thing again."""
        below = self.path[self.path.index(target) + 1 :]
        if self._is_clause(target) or not any(map(self._is_clause, below)):
            return False
        return not any(edge.target == below[0] and operand_number(edge.role) for edge in self.entries[target].edges)

    def _in_claiming_order(self, entry: Entry) -> list[Edge]:
        """Roughly the order of speaking, so that the full mention comes before the pronouns."""
        first = min(entry.edges, key=self._arrival, default=None) if self.arrival_order else None

        def rank(edge: Edge) -> tuple[int, int]:
            if edge.role == "opener":
                return -1, edge.arrival
            if operand_number(edge.role):
                return 0, operand_number(edge.role)
            if edge.inverted or self._is_clause(edge.target):
                leads = edge is first or self.entries[edge.target].choices.get("topic") == "+"
                return (0 if leads and edge.role in _ADVERBIAL_CLAUSES and not edge.inverted else 4), edge.arrival
            is_subject = edge.role == ("object" if entry.choices.get("voice") == "passive" else "agent")
            return (1 if is_subject else 2), edge.arrival

        return sorted(entry.edges, key=rank)

    def _arrival(self, edge: Edge) -> int:
        filler = self.entries[edge.target]
        return min(edge.arrival, filler.arrival) if filler.loose else edge.arrival

    def finish(self) -> dict[str, Segment]:
        # Referents are numbered by arrival, not named by variable, so that like sentences share their rule results.
        mentioned = sorted(self.listeners, key=lambda name: self.entries[name].arrival) if self.listeners else ()
        for number, name in enumerate(mentioned):
            segment = self.segments[name]
            choices = {**segment.choices, "referent": str(number)}
            self.segments[name] = evolve(segment, choices=choices, listeners=tuple(self.listeners[name]))
        return self.segments
