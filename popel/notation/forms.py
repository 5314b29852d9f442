"""A message in any of its three forms, and JSON as callers send it."""

import json
from collections import Counter
from collections.abc import Mapping
from typing import Any

from popel.base import limits
from popel.base.errors import MessageError, quoted, typed
from popel.notation import penman
from popel.notation.flat import from_flat, is_flat
from popel.notation.units import Unit, from_json

Message = str | Unit | Mapping[str, Any]
"""PENMAN text, a unit built with `popel.unit`, or the JSON form, nested or flat."""


def read_message(message: Message) -> Unit:
    if type(message) is Unit:
        return message
    if isinstance(message, str):
        return penman.parse(message)
    if isinstance(message, Mapping):
        return from_flat(message) if is_flat(message) else from_json(message)
    if isinstance(message, list) and message and all(isinstance(row, Mapping) for row in message):
        return from_flat(message)
    raise MessageError("syntax", f"a message is PENMAN text, a unit or a JSON object, not {typed(message)}")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON lets the last of two equal keys win, which would drop a role in silence."""
    data = dict(pairs)
    if len(data) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise MessageError("contradiction", f"the key {quoted(key)} is given twice; for several fillers, use a list")
    return data


_JSON = json.JSONDecoder(object_pairs_hook=_object)


def read_json(text: str | bytes, what: str, limit: int = limits.LINE_BYTES, decoder: json.JSONDecoder = _JSON) -> Any:
    if len(text) > limit:
        raise MessageError("too-large", f"{what} has more than {limit:,} bytes")
    try:
        return decoder.decode((text.decode() if isinstance(text, bytes) else text).removeprefix("\ufeff"))
    except MessageError:
        raise
    except UnicodeDecodeError as fault:
        raise MessageError("encoding", f"{what} is not UTF-8", f"byte {fault.start + 1}") from None
    except json.JSONDecodeError as fault:
        raise MessageError("syntax", f"{what} is not JSON: {fault.msg}", f"character {fault.pos + 1}") from None
    except (RecursionError, ValueError):
        raise MessageError("too-large", f"{what} is nested too deeply, or has too long a number") from None
