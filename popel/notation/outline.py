"""Cuts the graph into segments, one for each mention, which together form trees.

A unit is said in full at one of its mentions; every other one becomes a segment of its own that points back to it.
Whether that is a pronoun, a reflexive or nothing at all is the grammar's decision.
"""

from collections.abc import Callable
from typing import NamedTuple

from attrs import evolve

from popel.base import limits
from popel.base.errors import MessageError, quoted
from popel.base.records import record
from popel.notation.graph import Choices, Edge, Entry, Graph, mention_name, reachable
from popel.notation.vocabulary import COORDINATIONS, Value, has_one_filler, operand_number

ANAPHOR, GAP, PENDING = "~anaphor", "~gap", "~pending"
"""The concepts of a further mention, of the place of a relative pronoun, and of a unit that has not arrived yet."""
_ADVERBIAL_CLAUSES = ("cause", "condition", "concession", "time")
_NEVER = 1 << 60
"""A time of arrival that is later than any real one."""
# The rough order in which the fillers of a unit are spoken.
_OPENER, _LEADING, _SUBJECT, _OTHER_PHRASE, _TRAILING_CLAUSE = range(5)
_NO_CHOICES: Choices = {}
_NO_VALUES: dict[str, Value] = {}


@record
class Link:
    """One role of a segment, with as much of its filler as the choice of the governor's word may depend on."""

    role: str
    marker: str
    target: str
    """The name of the filler's segment."""
    concept: str
    """The filler's concept; for a further mention, its unit's."""
    detail: tuple[str, ...] | None
    """The concepts of a coordination's parts. For another filler it is empty, or None if that is only a concept."""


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
    """All segments of a graph, by their names."""

    root: str | None
    """The top of the piece that is being said; unconnected pieces wait."""
    segments: dict[str, Segment]
    pending: tuple[str, ...] = ()
    """The units whose dependents are still coming."""

    def connected(self) -> set[str]:
        """Return the names of the segments under the root, which are the ones being said."""
        names = [] if self.root is None else [self.root]
        for name in names:
            names += (link.target for link in self.segments[name].links)
        return set(names)

    def is_clause(self, is_event: Callable[[str], bool]) -> bool:
        """Tell whether the root is an event, a coordination of events, or several sentences."""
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
    """Cut a graph into segments. Raises `MessageError` for a cycle, or for nesting that is too deep.

    With `arrival_order`, phrases will be said in the order in which they came, which can change the mention that is the
    full one. `is_event` tells whether a concept is said as a clause.
    """
    if not graph.entries:
        return Outline(None, {})
    entries = graph.entries
    is_tree, top = graph.is_tree, next(iter(entries))
    segments: dict[str, Segment] = {}
    if is_tree and _cut_tree(entries, top, None, 0, segments):
        return Outline(top, segments)
    pending: tuple[str, ...] = ()
    flagged, is_plain = _survey(entries)
    if flagged:
        pending = tuple(name for name in flagged if entries[name].choices["pending"] == "+")
        entries = entries | {name: _without_pending(entries[name]) for name in flagged}
    if not is_plain:
        # The roles of a unit that has not arrived connect nothing yet.
        known = {name: entry if entry.concept else evolve(entry, edges=()) for name, entry in entries.items()}
        entries = _uninvert_events(known, is_event)
        is_tree = False
    tops = [top] if is_tree else _tops(entries)
    walk = _Walk(entries, is_tree, arrival_order, is_event)
    for top in tops:
        walk.visit(top, None, None)
    return Outline(tops[0], walk.finish(), pending)


def _cut_tree(
    entries: dict[str, Entry], name: str, governor: str | None, depth: int, segments: dict[str, Segment]
) -> bool:
    """Add the segments of a plain tree to `segments`, or return False if the tree needs the general `_Walk`.

    It is plain if no unit is missing, pending or has a :ref, and no role is inverted. Most messages are, and `_Walk`
    would give the same segments but add about 2% to the time of a sentence.
    """
    entry = entries[name]
    if entry.concept is None or "pending" in entry.choices or "ref" in entry.values or depth > limits.NESTING:
        return False
    links: tuple[Link, ...] = ()
    for edge in entry.edges:
        if edge.inverted or not _cut_tree(entries, edge.target, name, depth + 1, segments):
            return False
        links += (_link_to(entries, edge.role, edge.marker, edge.target, edge.target),)
    segments[name] = Segment(
        entry.concept, entry.choices, entry.values, entry.modals, links, governor, (), entry.stands_for
    )
    return True


def _link_to(entries: dict[str, Entry], role: str, marker: str, segment: str, name: str) -> Link:
    """Return the link to `segment`, which is the unit `name` itself or a further mention of it."""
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
    """Return the units that have a :pending, and whether all roles are uninverted ones of units that have arrived."""
    flagged, is_plain = [], True
    for name, entry in entries.items():
        if "pending" in entry.choices:
            flagged.append(name)
        for edge in entry.edges:
            if edge.inverted or entry.concept is None:
                is_plain = False
    return flagged, is_plain


def _without_pending(entry: Entry) -> Entry:
    """Drop :pending, which decides when a unit is said but never how."""
    return evolve(entry, choices={key: value for key, value in entry.choices.items() if key != "pending"})


def _uninvert_events(entries: dict[str, Entry], is_event: Callable[[str], bool]) -> dict[str, Entry]:
    """Give each inverted role of an event to the other unit as a plain one, as an event takes no relative clause."""
    turned = dict(entries)
    for name, entry in entries.items():
        for edge in entry.edges:
            if edge.inverted and entry.concept and is_event(entry.concept):
                turned[name] = evolve(turned[name], edges=tuple(e for e in turned[name].edges if e is not edge))
                plain = evolve(edge, inverted=False, target=name)
                turned[edge.target] = evolve(turned[edge.target], edges=(*turned[edge.target].edges, plain))
    return turned


def _tops(entries: dict[str, Entry]) -> list[str]:
    """Return the units from which all others are reached. The one above the oldest unit comes first."""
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
    """Return the edge by which a relative clause names its noun itself, if the gap's role has another filler there."""
    plain = [edge for edge in entry.edges if not edge.inverted]
    if gap.inner is None and has_one_filler(gap.edge.role) and any(edge.role == gap.edge.role for edge in plain):
        return next((edge for edge in plain if edge.target == gap.edge.target), None)
    return None


def _arrival_of(timed: tuple[int, Link]) -> int:
    arrival, _ = timed
    return arrival


class _Walk:
    """Visits a graph from its tops and collects the segments.

    The first role that reaches a unit *claims* it and gets its full mention. Every later role gets a segment that
    points back to it.
    """

    def __init__(
        self, entries: dict[str, Entry], is_tree: bool, arrival_order: bool, is_event: Callable[[str], bool]
    ) -> None:
        self.entries = entries
        self.is_tree = is_tree
        self.arrival_order = arrival_order
        self.is_event = is_event
        self.segments: dict[str, Segment] = {}
        self.claimed: set[str] = set()
        """The units that have their full mention."""
        self.path: list[str] = []
        """The units from the top down to the one being visited."""
        self.mentions: dict[str, list[str]] = {}
        """The names of each unit's further mentions."""
        self.referents: dict[Value, str] = {}
        """The first unit with each :ref."""

    def visit(self, name: str, governor: str | None, gap: _Gap | None, spent: Edge | None = None) -> int:
        """Make the segments of a unit and of those it claims. Return when the first of them arrived on its own.

        `gap` is given if the unit is a relative clause. `spent` is an edge that the gap stands for, and is skipped.
        """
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
        """Return when the first of a unit's fillers arrived on its own, and its links in the order of arrival."""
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
            timed.sort(key=_arrival_of)
        return earliest, tuple([link for _, link in timed])

    def _link(self, name: str, edge: Edge, gap: _Gap | None) -> tuple[int, Link]:
        """Visit an edge's filler or point back to it. Return when the filler arrived on its own, and the link."""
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
        """Return the agent if this filler only repeats its concept and :ref, as in "er wäscht sich"."""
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
        """Return the clause that an inverted role leads to, and its gap.

        `:poss-of` is followed through the owned things to the clause: "der Mann, dessen Hund bellt".
        """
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
        """Return a relative clause's link to its pronoun, or to the owned thing that has the pronoun in it."""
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
        """Make the segment of a further mention or of a gap, and return its name."""
        name = mention_name(governor, edge)
        if concept == GAP:
            name += "-of"
        self._point_back(name, concept, governor, edge.target)
        if len(self.segments) > limits.MENTIONS:
            raise MessageError("too-large", f"more than {limits.MENTIONS:,} mentions", edge.written.place())
        return name

    def _point_back(self, name: str, concept: str, governor: str, unit: str) -> None:
        self.mentions.setdefault(unit, []).append(name)
        self.segments[name] = Segment(concept, _NO_CHOICES, _NO_VALUES, (), (), governor, (), unit)

    def _is_clause(self, name: str) -> bool:
        """Tell whether a unit is an event. A coordination is one if its first part is."""
        entry, depth = self.entries[name], 0
        while entry.concept in COORDINATIONS and (parts := [e for e in entry.edges if operand_number(e.role)]):
            entry, depth = self.entries[parts[0].target], depth + 1
            if depth == limits.NESTING:
                return False
        return entry.concept is not None and self.is_event(entry.concept)

    def _may_refer_back(self, target: str) -> bool:
        """Tell whether a unit above may be mentioned here. Only a clause that hangs on a thing can mention it again."""
        below = self.path[self.path.index(target) + 1 :]
        if self._is_clause(target) or not any(map(self._is_clause, below)):
            return False
        return not any(edge.target == below[0] and operand_number(edge.role) for edge in self.entries[target].edges)

    def _in_claiming_order(self, entry: Entry) -> list[Edge]:
        """Sort a unit's edges roughly as they are spoken, so that a full mention comes before its pronouns."""
        first = min(entry.edges, key=self._arrival, default=None) if self.arrival_order else None

        def rank(edge: Edge) -> tuple[int, int]:
            if edge.role == "opener":
                return _OPENER, edge.arrival
            if operand_number(edge.role):
                return _LEADING, operand_number(edge.role)
            if edge.inverted or self._is_clause(edge.target):
                leads = edge is first or self.entries[edge.target].choices.get("topic") == "+"
                is_fronted = leads and edge.role in _ADVERBIAL_CLAUSES and not edge.inverted
                return (_LEADING if is_fronted else _TRAILING_CLAUSE), edge.arrival
            is_subject = edge.role == ("object" if entry.choices.get("voice") == "passive" else "agent")
            return (_SUBJECT if is_subject else _OTHER_PHRASE), edge.arrival

        return sorted(entry.edges, key=rank)

    def _arrival(self, edge: Edge) -> int:
        filler = self.entries[edge.target]
        return min(edge.arrival, filler.arrival) if filler.loose else edge.arrival

    def finish(self) -> dict[str, Segment]:
        """Tell each unit about its further mentions, and return all segments."""
        # Referents are numbered by arrival, not named by variable, so that like sentences share their rule results.
        mentioned = sorted(self.mentions, key=lambda name: self.entries[name].arrival) if self.mentions else ()
        for number, name in enumerate(mentioned):
            segment = self.segments[name]
            choices = {**segment.choices, "referent": str(number)}
            self.segments[name] = evolve(segment, choices=choices, listeners=tuple(self.mentions[name]))
        return self.segments
