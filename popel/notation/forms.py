"""Accepts a message in any of its forms, and hands it to the reader of that form."""

from collections.abc import Mapping
from typing import Any

from popel.base.errors import MessageError, typed
from popel.notation import penman
from popel.notation.flat import from_flat, is_flat
from popel.notation.nested import from_json
from popel.notation.units import Unit

Message = str | Unit | Mapping[str, Any]
"""What is to be said, in any of its forms: PENMAN text, a `Unit`, or the JSON form, nested or flat."""


def read_message(message: Message) -> Unit:
    """Return the message's top unit. Raises `MessageError` for bad syntax; concepts and values are checked later."""
    if type(message) is Unit:
        return message
    if isinstance(message, str):
        return penman.parse(message)
    if isinstance(message, Mapping):
        return from_flat(message) if is_flat(message) else from_json(message)
    if isinstance(message, list) and message and all(isinstance(row, Mapping) for row in message):
        return from_flat(message)
    raise MessageError("syntax", f"a message is PENMAN text, a unit or a JSON object, not {typed(message)}")
