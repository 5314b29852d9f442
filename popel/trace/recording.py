"""Plays a timed script of stream lines on a simulated clock, and logs all that happens."""

from collections.abc import Callable, Iterable, Mapping, MutableMapping
from typing import Any, NamedTuple

import structlog

from popel.api.dialogue import Dialogue
from popel.api.generator import Delivery, Generator, Order
from popel.base.errors import MessageError
from popel.dialogue.events import Error, Event, Request, event_to_json
from popel.notation.forms import read_json

Record = dict[str, Any]


class Cue(NamedTuple):
    """A line of the stream protocol, and the second at which it arrives."""

    at: float
    line: Mapping[str, Any]


def whole_message(message: object) -> list[Cue]:
    return [Cue(0, {"op": "add", "graph": message}), Cue(0, {"op": "end"})]


def cues(lines: Iterable[tuple[str, object]]) -> list[Cue]:
    """From each line's place and content. A line without `at` comes at once after the one before it."""
    script: list[Cue] = []
    for place, line in lines:
        now = script[-1].at if script else 0
        if not isinstance(line, Mapping):
            raise MessageError("protocol", 'a line must be an object such as {"at": 0.5, "op": "end"}', place)
        at = line.get("at", now)
        if isinstance(at, bool) or not isinstance(at, int | float) or not now <= at < 1e9:
            raise MessageError("protocol", f"'at' must be a number of seconds, here {now} or more", place)
        script.append(Cue(at, {key: value for key, value in line.items() if key != "at"}))
    return script


def read_script(text: str, name: str) -> list[Cue]:
    def decoded(line: str, place: str) -> tuple[str, object]:
        try:
            return place, read_json(line.replace("\xa0", " "), "the line")
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"{place}, {error.place}".rstrip(", ")) from None

    numbered = enumerate(text.split("\n"), 1)
    return cues(decoded(line, f"{name}, line {number}") for number, line in numbered if line.strip()[:1] not in "#")


def record(
    script: Iterable[Cue],
    sink: Callable[[Record], None],
    generator: Generator | None = None,
    *,
    delivery: Delivery = "revise",
    order: Order = "arrival",
    seed: int | None = None,
    hesitate_after: float | None = None,
) -> list[Error]:
    """Give `sink` every event, numbered and with its time. Returns the errors among them."""
    now, step = 0.0, 0
    errors: list[Error] = []
    deadlines: list[tuple[float, str]] = []

    def stamp(_logger: object, _method: str, fields: MutableMapping[str, Any]) -> Record:
        nonlocal step
        step += 1
        sink({"step": step, "at": now, "event": fields.pop("event"), **fields})
        raise structlog.DropEvent

    def show(events: list[Event]) -> None:
        for event in events:
            log.info("output", output=event_to_json(event))
            if type(event) is Error:
                errors.append(event)
            elif type(event) is Request and hesitate_after is not None:
                deadlines.append((now + hesitate_after, event.id))

    log = structlog.wrap_logger(
        structlog.ReturnLogger(), processors=[stamp], wrapper_class=structlog.BoundLogger
    ).bind()
    dialogue = Dialogue(generator, delivery=delivery, order=order, log=log, seed=seed)
    for at, line in script:
        while deadlines and deadlines[0][0] < at:
            now, request = deadlines.pop(0)
            show(dialogue.hesitate(request)[:-1])
        now = at
        log.info("input", line=dict(line))
        show(dialogue.send(line))
    return errors
