"""Numbers the records of a trace, and stamps them with the simulated time."""

from collections.abc import Callable, Iterable, MutableMapping
from typing import Any

import structlog

from popel.dialogue.events import Error, Event, event_to_json
from popel.runtime.timed import Clock

Record = dict[str, Any]
Sink = Callable[[Record], object]


class Journal:
    """Holds a line's records back until the line is worked through: only then is it known what was dropped."""

    def __init__(self, clock: Clock, sink: Sink) -> None:
        self.errors: list[Error] = []
        """The `Error` events among the outputs."""
        self._clock = clock
        self._sink = sink
        self._steps = 0
        self._held: list[Record] = []
        self.log: structlog.BoundLogger = structlog.wrap_logger(
            structlog.ReturnLogger(), processors=[self._stamp], wrapper_class=structlog.BoundLogger
        ).bind()

    def _stamp(self, _logger: object, _method: str, fields: MutableMapping[str, Any]) -> Record:
        self._steps += 1
        self._held.append({"step": self._steps, "at": self._clock.now, "event": fields.pop("event"), **fields})
        raise structlog.DropEvent

    def output(self, events: Iterable[Event]) -> None:
        """Log the events that the caller gets."""
        for event in events:
            self.log.info("output", output=event_to_json(event))
            if type(event) is Error:
                self.errors.append(event)

    def hand_over(self) -> None:
        """Give the held records to the sink, and mark the wordings among them that were dropped."""
        held, self._held = self._held, []
        dropped = {entry["wording"] for entry in held if entry["event"] == "dropped"}
        for entry in held:
            if entry.get("kind") == "wording":
                entry["dropped"] = entry["wording"] in dropped
            self._sink(entry)
