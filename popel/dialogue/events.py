"""The events that a dialogue sends to its caller, and helpers to read them."""

from collections.abc import Iterable
from typing import Any

import attrs

from popel.base.errors import MessageError


@attrs.frozen
class Fragment:
    """Append this: one word, name or punctuation mark, with its own leading space."""

    text: str
    units: tuple[str, ...] = ()
    """The units that it expresses; none for punctuation and *äh*."""
    boundary: str = attrs.field(default="", eq=False, repr=False)
    """In `speak`: `phrase`, `clause` or `sentence` if one begins here."""
    emphasis: str = attrs.field(default="", eq=False, repr=False)
    """In `speak`: `repair` on the corrected word, `answer` on the one that answers the user's question."""


@attrs.frozen
class Revoke:
    """Keep this many fragments of the utterance and drop the rest."""

    keep: int


@attrs.frozen
class Request:
    """This role of this unit is missing. Add a filler, or decline."""

    id: str
    unit: str
    role: str


@attrs.frozen
class Error:
    """The line was refused and changed nothing. Only after the code `internal` is the utterance over."""

    code: str
    message: str


@attrs.frozen
class Done:
    """The utterance is over."""

    text: str
    spoken: str | None = None
    """In `speak`, what the fragments add up to, repairs included."""
    interrupted: bool = False
    unsaid: tuple[str, ...] = ()
    """The units that were accepted but not said: unconnected, or cut off by an interruption."""
    guessed: tuple[str, ...] = ()
    """The lemmas and names whose forms or gender the lexicon does not know, and a rule of thumb supplied."""


@attrs.frozen
class Memory:
    """The answer to the operation `memory`: the dialogue memory as plain JSON."""

    memory: dict[str, Any]


@attrs.frozen
class Idle:
    """All that follows from the last line has been sent."""


Event = Fragment | Revoke | Request | Error | Done | Memory | Idle


def event_to_json(event: Event) -> dict[str, Any]:
    """Return the event as the stream protocol writes it.

    The optional fields of `Done`, and a fragment's boundary and emphasis, are left out while they have their defaults.
    """
    data: dict[str, Any] = {"event": type(event).__name__.lower()}
    for field in attrs.fields(type(event)):
        value = getattr(event, field.name)
        if (type(event) is not Done and field.eq) or value != field.default:
            data[field.name] = list(value) if isinstance(value, tuple) else value
    return data


def apply(events: Iterable[Event], fragments: list[Fragment]) -> list[Fragment]:
    """Update a list of fragments in place by the `Fragment` and `Revoke` events among these, and return it."""
    for event in events:
        if type(event) is Fragment:
            fragments.append(event)
        elif type(event) is Revoke:
            del fragments[event.keep :]
    return fragments


def raise_refusal(events: list[Event]) -> list[Event]:
    """Raise the first `Error` among these events as a `MessageError`. If there is none, return the events."""
    for event in events:
        if type(event) is Error:
            raise MessageError(event.code, event.message)
    return events
