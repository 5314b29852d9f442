"""The requests of a dialogue. Each is asked once, and is open for as long as the objects miss its role."""

from collections.abc import Sequence

from popel.base.errors import MessageError, quoted
from popel.dialogue.events import Request
from popel.notation.graph import Graph

_OF_A_SLOT = -1


class Requests:
    def __init__(self) -> None:
        self.open: dict[str, Request] = {}
        self._made = 0
        self._asked: dict[tuple[str, int, str], Request] = {}
        """By unit, the unit's time of arrival, and role."""

    def clear(self) -> None:
        """The utterance is over."""
        self.open, self._asked = {}, {}

    def find(self, identifier: str) -> Request | None:
        """None if it is no longer open: an answer may cross an `add` that has filled the role, or the end."""
        number = identifier[1:12]
        if not (identifier[:1] == "r" and number.isdecimal() and 0 < int(number) <= self._made):
            raise MessageError("unknown-request", f"no request {quoted(identifier)} was made")
        return self.open.get(identifier)

    def update(
        self, graph: Graph, lacking: list[tuple[str, str]], slots: Sequence[tuple[str, str]] = ()
    ) -> list[Request]:
        """`lacking` and `slots` are units, each with a role or a slot. Returns the new requests."""
        entries, made = graph.entries, []
        self._asked = {
            (unit, arrival, role): request
            for (unit, arrival, role), request in self._asked.items()
            if arrival == _OF_A_SLOT or (unit in entries and entries[unit].arrival == arrival)
        }
        self.open = {}
        keys = [(unit, entries[unit].arrival, role) for unit, role in lacking]
        for key in keys + [(unit, _OF_A_SLOT, slot) for unit, slot in slots]:
            if key not in self._asked:
                self._made += 1
                self._asked[key] = Request(f"r{self._made}", key[0], key[2])
                made.append(self._asked[key])
            self.open[self._asked[key].id] = self._asked[key]
        return made
