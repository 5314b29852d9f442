"""A script: lines of the stream protocol, each with the time at which it arrives."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from popel.base.errors import MessageError
from popel.notation.json_text import read_json


class Cue(NamedTuple):
    """A line of the stream protocol, and the second at which it arrives."""

    at: float
    line: Mapping[str, Any]


def whole_message(message: object) -> list[Cue]:
    """Return the script that sends one message and ends the utterance."""
    return [Cue(0, {"op": "add", "graph": message}), Cue(0, {"op": "end"})]


def cues(lines: Iterable[tuple[str, object]]) -> list[Cue]:
    """Make a script from pairs of a place and a decoded line. A line without `at` has the time of the one before it."""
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
    """Read a script with one JSON object a line. Empty lines and comments are skipped; `name` is for errors."""

    def decoded(line: str, place: str) -> tuple[str, object]:
        try:
            return place, read_json(line.replace("\xa0", " "), "the line")
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"{place}, {error.place}".rstrip(", ")) from None

    numbered = enumerate(text.split("\n"), 1)
    return cues(decoded(line, f"{name}, line {number}") for number, line in numbered if line.strip()[:1] not in "#")
