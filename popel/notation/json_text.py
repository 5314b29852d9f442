"""Decodes the JSON text that callers send, and turns every failure into a `MessageError` with a place."""

import json
from collections import Counter
from typing import Any

from popel.base import limits
from popel.base.errors import MessageError, quoted


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Build an object, but refuse a repeated key. JSON lets the last one win, which would drop a role in silence."""
    data = dict(pairs)
    if len(data) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise MessageError("contradiction", f"the key {quoted(key)} is given twice; for several fillers, use a list")
    return data


_JSON = json.JSONDecoder(object_pairs_hook=_object)


def read_json(text: str | bytes, what: str, limit: int = limits.LINE_BYTES, decoder: json.JSONDecoder = _JSON) -> Any:
    """Decode a text of at most `limit` bytes. `what` names it in an error, as in "the line"."""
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
