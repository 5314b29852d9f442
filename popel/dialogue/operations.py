"""What the caller sends, and how a line of the stream protocol becomes that."""

import json
from collections import Counter
from collections.abc import Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from popel import limits
from popel.errors import MessageError, quoted, unknown
from popel.message import penman
from popel.message.units import Unit, from_json

Message = str | Unit | Mapping[str, Any]
"""PENMAN text, a unit built with `popel.unit`, or the JSON form."""
Line = str | bytes | Mapping[str, Any]
"""One line of the stream protocol, as text or decoded."""

_MESSAGE = (str, Unit, Mapping)
_ARGUMENTS: dict[str, tuple[str, type | tuple[type, ...], str] | None] = {
    "add": ("graph", _MESSAGE, "a message"),
    "remove": ("id", str, "a variable"),
    "decline": ("request", str, "the id of a request"),
    "heard": ("fragments", int, "a count"),
    "interrupt": None,
    "end": None,
    "user": ("graph", _MESSAGE, "a message"),
    "address": ("polite", bool, "true or false"),
    "memory": None,
    "restore": ("memory", Mapping, "a saved memory"),
}


class Operation(NamedTuple):
    name: str
    argument: Any = None


def read_message(message: Message) -> Unit:
    if type(message) is Unit:
        return message
    if isinstance(message, str):
        return penman.parse(message)
    if isinstance(message, Mapping):
        return from_json(message)
    raise MessageError("syntax", f"a message is PENMAN text, a unit or a JSON object, not {quoted(message)}")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON lets the last of two equal keys win, which would drop a role in silence."""
    data = dict(pairs)
    if len(data) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise MessageError("contradiction", f"the key {quoted(key)} is given twice; for several fillers, use a list")
    return data


_JSON = json.JSONDecoder(object_pairs_hook=_object)


def read_json(text: str | bytes, what: str) -> Any:
    if len(text) > limits.LINE_BYTES:
        raise MessageError("too-large", f"{what} has more than {limits.LINE_BYTES:,} bytes")
    try:
        return _JSON.decode((text.decode() if isinstance(text, bytes) else text).removeprefix("\ufeff"))
    except MessageError:
        raise
    except UnicodeDecodeError as fault:
        raise MessageError("encoding", f"{what} is not UTF-8", f"byte {fault.start + 1}") from None
    except json.JSONDecodeError as fault:
        raise MessageError("syntax", f"{what} is not JSON: {fault.msg}", f"character {fault.pos + 1}") from None
    except (RecursionError, ValueError):
        raise MessageError("too-large", f"{what} is nested too deeply, or has too long a number") from None


def read_operation(line: Line) -> Operation:
    data = read_json(line, "the line") if isinstance(line, str | bytes) else line
    if not isinstance(data, Mapping) or "op" not in data:
        raise MessageError("protocol", 'a line must be an object such as {"op": "end"}')
    name = data["op"]
    if not isinstance(name, str) or name not in _ARGUMENTS:
        raise MessageError("unknown-op", unknown("op", name, _ARGUMENTS))
    expected = _ARGUMENTS[name]
    for key in data.keys() - {"op", expected and expected[0]}:
        raise MessageError(
            "protocol", f"'{name}' takes no {quoted(key)}" + (f", only '{expected[0]}'" if expected else "")
        )
    if expected is None:
        return Operation(name)
    key, kind, description = expected
    value = data.get(key)
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise MessageError("protocol", f"'{name}' needs '{key}': {description}")
    return Operation(name, value)


Result = TypeVar("Result")


class Operations(Generic[Result]):
    """The lines of the stream protocol as methods. A bad line never raises: it is answered with an `Error` event."""

    def send(self, line: Line) -> Result:
        """Send one line of the protocol, as JSON text or decoded."""
        raise NotImplementedError

    def add(self, message: Message) -> Result:
        """Add units, or amend known ones."""
        return self.send({"op": "add", "graph": message})

    def remove(self, unit: str) -> Result:
        """Take a unit back, with what hangs on it alone."""
        return self.send({"op": "remove", "id": unit})

    def decline(self, request: str) -> Result:
        """What this request asks for will not come: use the default now."""
        return self.send({"op": "decline", "request": request})

    def heard(self, fragments: int) -> Result:
        """In `speak`: the listener has heard exactly this many fragments of the utterance."""
        return self.send({"op": "heard", "fragments": fragments})

    def interrupt(self) -> Result:
        """Stop here. Only what was said enters the memory."""
        return self.send({"op": "interrupt"})

    def end(self) -> Result:
        """No more content: apply the defaults and finish the utterance."""
        return self.send({"op": "end"})

    def user_said(self, message: Message) -> Result:
        """Between utterances: remember what the user mentioned. A question is answered elliptically."""
        return self.send({"op": "user", "graph": message})

    def address(self, *, polite: bool) -> Result:
        """Between utterances: say *Sie* or *du* from now on."""
        return self.send({"op": "address", "polite": polite})
