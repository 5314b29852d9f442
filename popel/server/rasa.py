"""Rasa's NLG endpoint. Rasa drops an action's events on any refusal, so a well-formed request always gets a reply."""

import logging
import random
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from popel.base.errors import MessageError, printable, quoted
from popel.levels.assembly import Levels
from popel.server.bodies import Body
from popel.templates.forms import ReadTemplate, read_template
from popel.templates.responses import Catalogue, Slots, Wish, filled_extras
from popel.templates.variants import Variant

_log = logging.getLogger("popel")
_FALLBACK = "utter_default"
_BULKY_EVENTS = {"user": {"timestamp", "text", "parse_data"}, "action": {"timestamp", "name", "policy", "confidence"}}
_BETWEEN_SENTENCES = re.compile(r"(?<=[^\d\s][.!?])\s+(?=[A-ZÄÖÜ{])(?![^{]*\})(?![^\[]*\])")


def without_history(pairs: list[tuple[str, Any]]) -> dict[str, Any] | None:
    """A JSON object hook that shrinks a Rasa tracker, which holds the whole conversation, while the body is parsed.

    The events for a user's message and for an action make up most of it, and become None. They are told by their whole
    shape, since a bot may well have slots that are named `event` and `timestamp`.
    """
    data = dict(pairs)
    kind = data.get("event")
    return None if isinstance(kind, str) and kind in _BULKY_EVENTS and data.keys() >= _BULKY_EVENTS[kind] else data


class _RasaRequest(NamedTuple):
    """What popel needs of a request, beside the name of the response."""

    slots: Slots
    """Rasa tests a condition against these alone."""
    wish: Wish
    """Its values are the slots and, above them, the arguments of a custom action."""
    channel: str | None
    events: list[Any]
    sender: object

    def last_text_of(self, name: str) -> object:
        """Return what the bot last said for this response, or None."""
        for event in reversed(self.events):
            metadata = event.get("metadata") if isinstance(event, dict) and event.get("event") == "bot" else None
            if isinstance(metadata, dict) and metadata.get("utter_action") == name:
                return event.get("text")
        return None


def _request_in(body: Body) -> tuple[str, _RasaRequest]:
    """Return the name of the response and the rest of the request. Raises `MessageError` for a malformed body."""
    name, tracker, arguments = body.get("response"), body.get("tracker") or {}, body.get("arguments") or {}
    slots = (tracker.get("slots") or {}) if isinstance(tracker, Mapping) else None
    if not (isinstance(name, str) and isinstance(slots, Mapping) and isinstance(arguments, Mapping)):
        raise MessageError(
            "protocol", "expected Rasa's request: 'response', and objects in 'arguments' and 'tracker.slots'"
        )
    channel = body["channel"].get("name") if isinstance(body.get("channel"), Mapping) else None
    values = {**slots, **arguments}
    polite = values["polite"] if isinstance(values.get("polite"), bool) else None
    events = tracker["events"] if isinstance(tracker.get("events"), list) else []
    return name, _RasaRequest(slots, Wish(values, polite), channel, events, tracker.get("sender_id"))


class RasaReplies:
    """Answers Rasa's requests from a catalogue of responses."""

    def __init__(self, catalogue: Catalogue, levels: Levels) -> None:
        self._catalogue, self._levels = catalogue, levels

    def reply(self, body: Body) -> Body:
        """Return the filled response, or a fallback if that fails. Only a malformed body raises `MessageError`."""
        name, request = _request_in(body)
        try:
            return self._said(name, request)
        except MessageError as error:
            _log.warning("%s", printable(f"Rasa: {error}"))
            return {} if error.code == "unknown-response" else self._second_best(name, request)

    def _said(self, name: str, request: _RasaRequest) -> Body:
        """Fill a variant of the response. The tracker tells which was said last, so no worker needs a state."""
        chance = random.Random(f"{printable(quoted(request.sender))} {len(request.events)}")
        candidates = self._catalogue.candidates(name, request.slots, request.channel, chance)
        variant, filled = self._catalogue.choose(name, candidates, request.wish, request.last_text_of(name))
        for warning in filled.warnings if filled else ():
            _log.warning("%s", printable(f"Rasa: response {quoted(name)}: {warning}"))
        return _reply(variant, filled.text if filled else None, request.wish)

    def _second_best(self, name: str, request: _RasaRequest) -> Body:
        """Return those sentences of a variant that can be filled, else the bot's own fallback, else nothing."""
        with suppress(MessageError):
            for variant in self._catalogue.candidates(name, request.slots, request.channel, random.Random(0)):
                if isinstance(variant.speech, ReadTemplate) and (text := self._sentences(variant.speech, request.wish)):
                    return _reply(variant, text, request.wish)
        with suppress(MessageError):
            return self._said(_FALLBACK, request)
        return {}

    def _sentences(self, speech: ReadTemplate, wish: Wish) -> str:
        """Fill the sentences before the first that fails. Later ones are dropped, as they may refer to it."""
        sentences = _BETWEEN_SENTENCES.split(speech.text)
        for count in range(len(sentences) - 1, 0, -1):
            with suppress(MessageError):
                return read_template(self._levels, " ".join(sentences[:count])).say(*wish)
        return ""


def _reply(variant: Variant, text: str | None, wish: Wish) -> Body:
    """Keys without a value are left out, since Rasa refuses a reply whose `text` or `custom` is null."""
    parts = {"text": text, **filled_extras(variant.extras, wish)}
    return {key: value for key, value in parts.items() if value is not None}
