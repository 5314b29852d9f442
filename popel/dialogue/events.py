"""The events that a dialogue sends to its caller, and helpers to read them."""

from collections.abc import Iterable
from typing import Any

import attrs

from popel.base.errors import MessageError


@attrs.frozen
class Fragment:
    """The next piece of the text: one word, name or punctuation mark. Join the fragments to get the sentence."""

    text: str
    """The piece, with its own leading space if it needs one."""
    units: tuple[str, ...] = ()
    """The variables of the units that it expresses. Punctuation and *äh* have none."""
    boundary: str = attrs.field(default="", eq=False, repr=False)
    """In the delivery `speak`, this is `phrase`, `clause` or `sentence` if one begins with this fragment."""
    emphasis: str = attrs.field(default="", eq=False, repr=False)
    """In `speak`, this is `repair` on a corrected word, and `answer` on the word that answers the user's question."""


def is_a_word(fragment: Fragment) -> bool:
    """Tell whether a fragment is more than punctuation."""
    return any(map(str.isalnum, fragment.text))


@attrs.frozen
class Revoke:
    """Some fragments are taken back, because a correction has changed them."""

    keep: int
    """How many fragments of this utterance stay. Drop the others."""


@attrs.frozen
class Request:
    """popel needs something to go on. Answer with `fill` or `add`, or `decline` the request."""

    id: str
    """The name of this request, for `decline`."""
    unit: str
    """The variable of the unit that lacks something."""
    role: str
    """The missing role, or the name of a template's slot."""


@attrs.frozen
class Error:
    """The last line was refused, and has changed nothing. The utterance goes on, unless the code is `internal`."""

    code: str
    """The kind of error. Programs can rely on it."""
    message: str
    """The place and the cause, for people."""


@attrs.frozen
class Done:
    """The utterance is over."""

    text: str
    """The sentence without repairs. After an interruption it is the part that was heard."""
    spoken: str | None = None
    """In the delivery `speak`, all that was said aloud, with each *äh* and repair."""
    interrupted: bool = False
    """Whether `interrupt` has cut the utterance short."""
    unsaid: tuple[str, ...] = ()
    """The units that were not said, because they were cut off or never became a part of the sentence."""
    guessed: tuple[str, ...] = ()
    """The words and names that popel does not know, and whose gender or forms it has guessed."""


@attrs.frozen
class Memory:
    """The answer to the line `memory`."""

    memory: dict[str, Any]
    """What has been said so far, as plain JSON."""


@attrs.frozen
class Idle:
    """All events that follow from the last line have been sent."""


Event = Fragment | Revoke | Request | Error | Done | Memory | Idle
"""Any of the events that a dialogue or a stream gives."""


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
