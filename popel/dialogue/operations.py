"""What the caller sends, and how a line of the stream protocol becomes that."""

from collections.abc import Mapping
from typing import Any, Generic, NamedTuple, TypeVar

from popel.base.errors import MessageError, quoted, unknown
from popel.notation.forms import Message
from popel.notation.json_text import read_json
from popel.notation.units import Unit

Line = str | bytes | Mapping[str, Any]
"""One line of the stream protocol, as text or decoded."""

_MESSAGE = (str, Unit, Mapping, list)


class _Key(NamedTuple):
    """What a key of a line must hold: its type, and how an error describes that."""

    kind: type | tuple[type, ...]
    description: str


_GRAPH, _ID = {"graph": _Key(_MESSAGE, "a message")}, {"id": _Key(str, "a variable")}
_KEYS: dict[str, dict[str, _Key]] = {
    "add": _GRAPH,
    "remove": _ID,
    "unset": {**_ID, "attribute": _Key(str, "the name of an attribute")},
    "decline": {"request": _Key(str, "the id of a request")},
    "heard": {"fragments": _Key(int, "a count")},
    "interrupt": {},
    "fill": {},
    "complete": {},
    "end": {},
    "user": {"graph": _Key(_MESSAGE, "a message; or else 'text'")},
    "address": {"polite": _Key(bool, "true or false")},
    "memory": {},
    "restore": {"memory": _Key(Mapping, "a saved memory")},
}


class UserText(NamedTuple):
    """What the user said, in German."""

    text: str


class SlotValues(NamedTuple):
    """The content of a `fill` line."""

    template: object
    """A `Template` or its text, not checked yet. Only the first line of an utterance has one."""
    slots: Mapping[str, object]
    polite: bool | None
    response: object = None
    """The name of a response, in the place of a template."""


class Operation(NamedTuple):
    """A line after its keys have been checked. `argument` is the value of its main key.

    popel makes some operations itself that no line can name: `answer`, `hesitate`, `cut-off` and `replace`.
    """

    name: str
    argument: Any = None
    filler: object = None
    """The reply to a request in an `answer`, which a callback sends. None declines the request."""
    attribute: str = ""
    """The attribute that an `unset` takes back."""


def read_operation(line: Line) -> Operation:
    """Decode a line and check its keys and their types. Raises `MessageError`."""
    data = read_json(line, "the line") if isinstance(line, str | bytes) else line
    if not isinstance(data, Mapping) or "op" not in data:
        raise MessageError("protocol", 'a line must be an object such as {"op": "end"}')
    name = data["op"]
    if not isinstance(name, str) or name not in _KEYS:
        raise MessageError("unknown-op", unknown("op", name, _KEYS))
    if name == "fill":
        return Operation(name, _slot_values(data))
    is_text = name == "user" and "text" in data and "graph" not in data
    keys = {"text": _Key(str, "a German text")} if is_text else _KEYS[name]
    for key in data.keys() - {"op", *keys}:
        only = f", only {' and '.join(map(repr, keys))}" if keys else ""
        raise MessageError("protocol", f"'{name}' takes no {quoted(key)}{only}")
    for key, (kind, description) in keys.items():
        if not isinstance(data.get(key), kind) or (kind is int and isinstance(data[key], bool)):
            raise MessageError("protocol", f"'{name}' needs '{key}': {description}")
    argument = UserText(data["text"]) if is_text else next((data[key] for key in keys), None)
    return Operation(name, argument, attribute=data.get("attribute", ""))


def _slot_values(data: Mapping[str, Any]) -> SlotValues:
    for key in data.keys() - {"op", *SlotValues._fields}:
        raise MessageError(
            "protocol", f"'fill' takes no {quoted(key)}, only 'template', 'response', 'slots' and 'polite'"
        )
    line = SlotValues(data.get("template"), data.get("slots") or {}, data.get("polite"), data.get("response"))
    if line.template is not None and line.response is not None:
        raise MessageError("protocol", "'fill' takes a 'template' or a 'response', not both")
    if not isinstance(line.slots, Mapping) or not isinstance(line.polite, bool | None):
        raise MessageError("protocol", "in 'fill', 'slots' is an object, and 'polite' true or false")
    return line


Result = TypeVar("Result")


class Operations(Generic[Result]):
    """The lines of the stream protocol as methods. A bad line never raises: it is answered with an `Error` event."""

    def send(self, line: Line) -> Result:
        """Send one line of the protocol, as JSON text or decoded."""
        raise NotImplementedError

    def add(self, message: Message) -> Result:
        """Add a message to this utterance. If it uses a variable again, it extends or corrects that unit."""
        return self.send({"op": "add", "graph": message})

    def fill(self, template: object = None, /, *, polite: bool | None = None, **slots: object) -> Result:
        """Begin an utterance with a `Template` or its text. Call it again without one to add or correct values.

        A slot that is not given yet causes a `Request`. Give None for a slot whose value will never come.
        """
        return self.send({"op": "fill", "template": template, "slots": slots, "polite": polite})

    def remove(self, unit: str) -> Result:
        """Take a unit back, together with the units that belong only to it."""
        return self.send({"op": "remove", "id": unit})

    def unset(self, unit: str, attribute: str) -> Result:
        """Take an attribute of a unit back."""
        return self.send({"op": "unset", "id": unit, "attribute": attribute})

    def decline(self, request: str) -> Result:
        """Tell popel that the request with this id will get no answer, so that it goes on without one."""
        return self.send({"op": "decline", "request": request})

    def heard(self, fragments: int) -> Result:
        """Report how many fragments of this utterance the user has heard. This needs the delivery `speak`."""
        return self.send({"op": "heard", "fragments": fragments})

    def interrupt(self) -> Result:
        """End the utterance where it is, as when the user cuts in. Only what was heard is remembered."""
        return self.send({"op": "interrupt"})

    def complete(self) -> Result:
        """Send the last words as `end` does, but keep the utterance open for corrections while it is being played."""
        return self.send({"op": "complete"})

    def end(self) -> Result:
        """Finish the utterance: send the words that were held back, and then `Done`."""
        return self.send({"op": "end"})

    def user_said(self, message: Message) -> Result:
        """Tell popel, between two utterances, what the user has said, in German or as a message.

        It remembers the things that were named. After a question, the next utterance may become a short answer.
        """
        is_german = isinstance(message, str) and not message.lstrip("\ufeff").lstrip().startswith(("(", "#"))
        return self.send({"op": "user", "text" if is_german else "graph": message})

    def address(self, *, polite: bool) -> Result:
        """Say *Sie* or *du* from now on. Call it between two utterances."""
        return self.send({"op": "address", "polite": polite})
