"""Rasa's NLG endpoint. Rasa drops an action's events on any refusal, so a well-formed request always gets a reply."""

import logging
import random
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from popel.base.errors import MessageError, printable, quoted
from popel.levels.assembly import Levels
from popel.server.bodies import Body
from popel.templates.forms import ReadTemplate, read_template
from popel.templates.responses import Catalogue, Slots, Wish, filled_extras

_log = logging.getLogger("popel")
_FALLBACK = "utter_default"
_BETWEEN_SENTENCES = re.compile(r"(?<=[^\d\s][.!?])\s+(?=[A-ZÄÖÜ{])(?![^{]*\})(?![^\[]*\])")


def without_history(pairs: list[tuple[str, Any]]) -> dict[str, Any] | None:
    """A JSON object hook that shrinks the events of a Rasa tracker while the body is parsed.

    A tracker holds the whole conversation. Only the name and text of what the bot said are kept; other events become
    None.
    """
    data = dict(pairs)
    if "event" not in data or "timestamp" not in data:
        return data
    metadata = data.get("metadata")
    if data["event"] != "bot" or not isinstance(metadata, dict):
        return None
    return {"said": metadata.get("utter_action"), "text": data.get("text")}


class RasaReplies:
    """Answers Rasa's requests from a catalogue of responses."""

    def __init__(self, catalogue: Catalogue, levels: Levels) -> None:
        self._catalogue, self._levels = catalogue, levels

    def reply(self, body: Body) -> Body:
        """Return the filled response, or a fallback if that fails. Only a malformed body raises `MessageError`."""
        name, tracker, arguments = body.get("response"), body.get("tracker") or {}, body.get("arguments") or {}
        slots = (tracker.get("slots") or {}) if isinstance(tracker, Mapping) else None
        if not (isinstance(name, str) and isinstance(slots, Mapping) and isinstance(arguments, Mapping)):
            raise MessageError(
                "protocol", "expected Rasa's request: 'response', and objects in 'arguments' and 'tracker.slots'"
            )
        channel = body["channel"].get("name") if isinstance(body.get("channel"), Mapping) else None
        values = {**slots, **arguments}
        try:
            return self._said(name, values, channel, tracker)
        except MessageError as error:
            _log.warning("%s", printable(f"Rasa: {error}"))
            return {} if error.code == "unknown-response" else self._second_best(name, values, channel, tracker)

    def _said(self, name: str, values: Slots, channel: str | None, tracker: Body) -> Body:
        """Fill a variant of the response. The tracker tells which was said last, so no worker needs a state."""
        events = tracker["events"] if isinstance(tracker.get("events"), list) else []
        last = next(
            (event.get("text") for event in reversed(events) if isinstance(event, dict) and event.get("said") == name),
            None,
        )
        chance, polite = random.Random(f"{tracker.get('sender_id')} {len(events)}"), _polite(values)
        candidates = self._catalogue.candidates(name, values, channel, chance)
        variant, filled = self._catalogue.choose(name, candidates, Wish(values, polite), last)
        for warning in filled.warnings if filled else ():
            _log.warning("%s", printable(f"Rasa: response {quoted(name)}: {warning}"))
        return {**({} if filled is None else {"text": filled.text}), **filled_extras(variant.extras, values, polite)}

    def _second_best(self, name: str, values: Slots, channel: str | None, tracker: Body) -> Body:
        """Return those sentences of a variant that can be filled, else the bot's own fallback, else nothing."""
        with suppress(MessageError):
            for variant in self._catalogue.candidates(name, values, channel, random.Random(0)):
                if isinstance(variant.speech, ReadTemplate) and (text := self._sentences(variant.speech, values)):
                    return {"text": text, **filled_extras(variant.extras, values, _polite(values))}
        with suppress(MessageError):
            return self._said(_FALLBACK, values, channel, tracker)
        return {}

    def _sentences(self, speech: ReadTemplate, values: Slots) -> str:
        """Fill the sentences before the first that fails. Later ones are dropped, as they may refer to it."""
        sentences = _BETWEEN_SENTENCES.split(speech.text)
        for count in range(len(sentences) - 1, 0, -1):
            with suppress(MessageError):
                start = " ".join(sentences[:count])
                return read_template(self._levels, start).say(values, _polite(values))
        return ""


def _polite(values: Slots) -> bool | None:
    """Return the value of a slot named `polite`, which chooses between du and Sie, or None."""
    return polite if isinstance(polite := values.get("polite"), bool) else None
