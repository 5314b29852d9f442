"""The requests of a dialogue. Each is asked once, and is open for as long as the objects miss its role."""

from collections.abc import Sequence
from typing import NamedTuple

from popel.base.errors import MessageError, quoted
from popel.dialogue.events import Request
from popel.notation.graph import Graph


class _Need(NamedTuple):
    """What a request asks for."""

    unit: str
    role: str
    arrival: int | None
    """Tells the unit from a later one of the same name. It is None for a slot, which outlasts its template's units."""


class Requests:
    """Numbers the requests of a dialogue. `open` holds those that still need an answer, by their id."""

    def __init__(self) -> None:
        self.open: dict[str, Request] = {}
        self._made = 0
        self._asked: dict[_Need, Request] = {}

    def clear(self) -> None:
        """Forget the requests of an utterance that is over. The numbering goes on."""
        self.open, self._asked = {}, {}

    def find(self, identifier: str) -> Request | None:
        """Return the open request with this id. Raises `MessageError` if none such was ever made.

        A closed one gives None and no error, since an answer may cross the line that filled its role or ended the
        utterance.
        """
        number = identifier[1:12]
        if not (identifier[:1] == "r" and number.isdecimal() and 0 < int(number) <= self._made):
            raise MessageError("unknown-request", f"no request {quoted(identifier)} was made")
        return self.open.get(identifier)

    def update(
        self, graph: Graph, lacking: list[tuple[str, str]], slots: Sequence[tuple[str, str]] = ()
    ) -> list[Request]:
        """Leave open just the requests for what is missing now, and return those that are new.

        `lacking` holds pairs of a unit and a role, and `slots` pairs of a unit and a template's slot.
        """
        entries, made = graph.entries, []
        self._asked = {
            need: request
            for need, request in self._asked.items()
            if need.arrival is None or (need.unit in entries and entries[need.unit].arrival == need.arrival)
        }
        self.open = {}
        needs = [_Need(unit, role, entries[unit].arrival) for unit, role in lacking]
        needs += [_Need(unit, slot, None) for unit, slot in slots]
        for need in needs:
            request = self._asked.get(need)
            if request is None:
                self._made += 1
                request = self._asked[need] = Request(f"r{self._made}", need.unit, need.role)
                made.append(request)
            self.open[request.id] = request
        return made
