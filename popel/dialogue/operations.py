"""What the caller sends, and how a line of the stream protocol becomes that."""

from collections.abc import Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from popel.base.errors import MessageError, quoted, unknown
from popel.notation.forms import Message, read_json
from popel.notation.units import Unit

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
    filler: Message | None = None
    """Of `answer`, which a callback sends; None declines."""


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
