"""A small content planner. It stands where an application would, and lets the grammar's requests steer it."""

from collections.abc import Iterator
from typing import Any

from popel.api.dialogue import Dialogue
from popel.api.generator import Generator, levels_of
from popel.base.errors import MessageError, quoted, unknown
from popel.dialogue.events import Error, Event, Request
from popel.notation.forms import Message, read_message
from popel.notation.graph import Edge, Entry, Graph
from popel.notation.merging import merged
from popel.notation.penman import blocks
from popel.notation.portraits import role_key
from popel.notation.units import Relation, Unit


class Planner:
    """Holds facts, and decides in which order their parts are sent to a dialogue.

    A fact is a message, and the facts share their variables. One text may hold several. Raises `MessageError` for a bad
    one.
    """

    def __init__(self, *facts: Message, generator: Generator | None = None) -> None:
        self._knowledge = levels_of(generator).language.knowledge
        self._store = Graph()
        self.learn(*facts)

    def learn(self, *facts: Message) -> None:
        """Add facts or amend known ones. A plan that is under way sends what has changed."""
        store = self._store
        for fact in facts:
            for message in [block.parse() for block in blocks(fact, "")] if isinstance(fact, str) else [fact]:
                store = merged(store, read_message(message), self._knowledge.vocabulary)
        for name, entry in store.entries.items():
            try:
                self._knowledge.sense(entry.concept or "thing")
            except MessageError as error:
                raise MessageError(error.code, error.cause, store.place(name)) from None
        self._store = store

    def plans(self, start: str) -> list["Plan"]:
        """Return a plan for each fact in which the variable `start` has a role. Each sentence begins with that thing.

        If there is no such fact, the one plan names only the thing itself.
        """
        entries = self._store.entries
        if start not in entries or entries[start].concept is None:
            raise MessageError("unknown-unit", unknown("unit", start, (n for n, e in entries.items() if e.concept)))
        facts = [
            name
            for name, entry in entries.items()
            if entry.loose and self._is_event(name) and any(edge.target == start for edge in entry.edges)
        ]
        return [Plan(self, start, fact) for fact in facts or [start]]

    def tell(self, dialogue: Dialogue, start: str) -> Iterator[Event]:
        """Say each fact about the variable `start` as one utterance of the dialogue, and yield the events."""
        for plan in self.plans(start):
            for line in plan:
                for event in dialogue.send(line):
                    plan.notice(event)
                    yield event
            yield from dialogue.end()

    def _is_event(self, name: str) -> bool:
        return self._knowledge.is_event(self._store.entries[name].concept or "")


class Plan:
    """An iterator over the `add` lines of one utterance. `Planner.plans` makes it.

    Send each line, pass the events that follow to `notice`, and at last send `end`.
    Iteration stops when all that is known has been sent, and goes on again once the planner has learnt more.
    """

    def __init__(self, planner: Planner, start: str, fact: str) -> None:
        self._planner = planner
        self._start, self._fact = start, fact
        self._sent: dict[str, Entry] = {}
        self._linked: set[tuple[str, str, str, bool, str]] = set()
        self._requests: list[Request] = []

    @property
    def _entries(self) -> dict[str, Entry]:
        return self._planner._store.entries

    def notice(self, event: Event) -> None:
        """Take note of an event. What a `Request` asks for is sent next, and an `Error` raises `MessageError`."""
        if type(event) is Request:
            self._requests.append(event)
        elif type(event) is Error:
            raise MessageError(event.code, event.message, f"the fact {quoted(self._fact)}")

    def __iter__(self) -> "Plan":
        return self

    def __next__(self) -> dict[str, Any]:
        message = self._opening() or self._correction() or self._next_role()
        if message is None:
            raise StopIteration
        return {"op": "add", "graph": message}

    def _opening(self) -> Unit | None:
        """Return the unit that the plan starts with, then the fact about it, and after that None."""
        if not self._sent:
            return self._unit(self._start)
        if self._fact in self._sent:
            return None
        fact = self._unit(self._fact)
        edges = self._entries[self._fact].edges
        fact.relations += [self._role(self._fact, edge) for edge in edges if edge.target == self._start]
        return fact

    def _correction(self) -> Unit | None:
        """Return a unit that the planner has amended since it was sent, or None."""
        for name, sent in self._sent.items():
            if _has_changed(sent, self._entries.get(name, sent)):
                return self._unit(name)
        return None

    def _next_role(self) -> Unit | None:
        """Return a message with one unsent role, or None. Parts of phrases and requested roles go first."""
        # The unit sent last comes first, so that a phrase is finished before the next one begins.
        untold = [(name, edge) for name in reversed(self._sent) for edge in self._untold(name)]
        if not untold:
            return None
        asked = {(request.unit, request.role) for request in self._requests}
        urgent = [
            (n, edge) for n, edge in untold if not self._planner._is_event(n) or (_variable(n), edge.role) in asked
        ]
        name, edge = (urgent or untold)[0]
        return Unit(None, _variable(name), [self._role(name, edge)])

    def _untold(self, name: str) -> list[Edge]:
        """Return the roles of a unit that have a known filler and were not sent yet."""
        edges = self._entries[name].edges if name in self._entries else ()
        return [edge for edge in edges if _link(name, edge) not in self._linked and self._entries[edge.target].concept]

    def _role(self, name: str, edge: Edge) -> Relation:
        """Return an edge as a relation, and note it as sent."""
        self._linked.add(_link(name, edge))
        key = role_key(edge)
        known = edge.target in self._sent
        return Relation(key, Unit(None, _variable(edge.target), []) if known else self._unit(edge.target))

    def _unit(self, name: str) -> Unit:
        """Return a unit of the store as a message, and note it as sent."""
        entry = self._sent[name] = self._entries[name]
        attributes = {**dict(sorted(entry.choices.items())), **entry.values}
        if "ref" in self._planner._knowledge.sense(entry.concept or "").concept.attributes:
            attributes.setdefault("ref", _variable(name))
        relations: list[Relation] = [Relation(key, value) for key, value in attributes.items()]
        relations += [Relation("modal", modal) for modal in entry.modals]
        if not self._planner._is_event(name):
            # A phrase goes as a whole, since a late part would force a repair. A relative clause can follow.
            relations += [self._role(name, edge) for edge in self._untold(name) if not edge.inverted]
        return Unit(entry.concept, _variable(name), relations)


def _variable(name: str) -> str:
    """Return a unit's id for a line. The store names a unit without an id with a `~`, which no caller may use."""
    return name.replace("~", "_")


def _link(name: str, edge: Edge) -> tuple[str, str, str, bool, str]:
    """Return the key under which a role is noted as sent."""
    return name, edge.role, edge.marker, edge.inverted, edge.target


def _has_changed(old: Entry, new: Entry) -> bool:
    """Return whether a unit differs in anything but its roles."""
    return (old.concept, old.choices, old.values, old.modals) != (new.concept, new.choices, new.values, new.modals)
