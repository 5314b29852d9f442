"""One variant of a named response, and when it may be said."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from popel.base.errors import MessageError
from popel.templates.forms import ReadTemplate
from popel.templates.penman_responses import SlottedMessage
from popel.templates.plain import PlainString
from popel.templates.sites import Values

YAML = (".yml", ".yaml")
Speech = ReadTemplate | PlainString | SlottedMessage
FILLED_KEYS = ("image", "custom", "buttons", "attachment", "quick_replies")
"""Beside the text, Rasa fills the strings under these keys, and no others."""


class Variant(NamedTuple):
    """One of the ways to give a response."""

    speech: Speech | None
    place: str
    extras: Mapping[str, Any] = {}
    """Buttons, an image, and whatever else a channel shows."""
    channel: str | None = None
    conditions: Sequence[tuple[str, object]] = ()
    """Slots with the values that they must have."""
    fault: MessageError | None = None
    """What is wrong with its text. Such a variant is never said, and the rest of the file is still of use."""

    def fits(self, slots: Values, channel: str | None) -> bool:
        """Return whether it is meant for this channel, and its conditions hold."""
        return self.channel in (None, channel) and all(
            _is_equal(slots.get(name), value) for name, value in self.conditions
        )


def _is_equal(one: object, other: object) -> bool:
    if isinstance(one, str) and isinstance(other, str):
        return one.casefold() == other.casefold()
    try:
        return one == other
    except ArithmeticError:  # A Decimal that is no number may refuse to be compared.
        return False
