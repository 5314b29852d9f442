"""Rasa's responses: messages with `$slots`. A slot fills the parsed message, so it can never be read as notation."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from popel import Generator, MessageError, Unit
from popel.base import textfiles
from popel.base.errors import quoted, unknown
from popel.notation.penman import blocks
from popel.notation.vocabulary import CHOICES

_SLOT = re.compile(r"\$([^\W\d][\w-]*)(\?)?")
_SLOT_AS_LEMMA = re.compile(_SLOT.pattern + r"(\.(?:n|v|a|adv))")
_LONGEST_LIST = 100


class _Unfilled(Exception):
    def __init__(self, slot: str, optional: bool) -> None:
        self.slot = slot
        self.optional = optional


class Responses:
    """The messages of a file by their `# ::id`. Of several with one name, the first whose slots are filled is said."""

    def __init__(self, path: Path | None, generator: Generator) -> None:
        self._generator = generator
        self._messages: dict[str, list[Unit]] = {}
        for block in blocks(textfiles.read(path, MessageError), str(path)) if path else ():
            if "id" not in block.metadata:
                raise MessageError(
                    "file", "a response needs a line '# ::id utter_name' above it", block.source.place(0)
                )
            message = block.parse()
            # A fault in the file should stop the start, not a conversation.
            generator.say(_filled(message, _Samples()))
            self._messages.setdefault(block.metadata["id"], []).append(message)

    def say(self, name: str, slots: Mapping[str, Any]) -> str:
        if name not in self._messages:
            raise MessageError("unknown-response", unknown("response", name, self._messages))
        lacking = ""
        for message in self._messages[name]:
            try:
                return self._generator.say(_filled(message, slots))
            except _Unfilled as unfilled:
                lacking = unfilled.slot
            except MessageError as error:
                raise MessageError(error.code, error.cause, f"response {quoted(name)}") from None
        raise MessageError(
            "missing-slot", f"the slot {quoted(lacking)} is missing or empty", f"response {quoted(name)}"
        )


class _Samples(dict[str, Any]):
    """Stands for the slots while a response is checked."""


def _value(match: re.Match[str], slots: Mapping[str, Any], sample: str) -> Any:
    value = sample if isinstance(slots, _Samples) else slots.get(match[1])
    if isinstance(value, str):
        value = value.strip()
    if value is None or value in ("", []):
        raise _Unfilled(match[1], optional=bool(match[2]))
    return value


def _filled(unit: Unit, slots: Mapping[str, Any]) -> Unit:
    """A copy with the slots' values. A list makes a coordination; an empty optional slot leaves its unit out."""
    matches = [_SLOT.fullmatch(value) for _, value, _ in unit.relations if isinstance(value, str)]
    lemma = _SLOT_AS_LEMMA.fullmatch(unit.concept or "")
    for match in filter(None, [lemma, *matches]):
        items = slots.get(match[1])
        if isinstance(items, list) and items:
            if len(items) > _LONGEST_LIST or any(isinstance(item, list) for item in items):
                raise MessageError(
                    "bad-value", f"the slot {quoted(match[1])} must be a flat list of {_LONGEST_LIST} at most"
                )
            parts = [_anonymous(_filled(unit, {**slots, match[1]: item})) for item in items]
            return Unit("and", unit.id, [(f"op{number}", part, 0) for number, part in enumerate(parts, 1)])
    relations = []
    for key, value, position in unit.relations:
        if isinstance(value, Unit):
            try:
                value = _filled(value, slots)
            except _Unfilled as unfilled:
                if unfilled.optional:
                    continue
                raise
        elif slot := _SLOT.fullmatch(value):
            value = _value(slot, slots, CHOICES[key][0] if key in CHOICES else "können" if key == "modal" else "2")
        relations.append((key, value, position))
    concept = unit.concept
    if lemma:
        word = _value(lemma, slots, "machen")
        if not isinstance(word, str):
            raise MessageError("bad-value", f"the slot {quoted(lemma[1])} must be a word, not {quoted(word)}")
        concept = word + lemma[3]
    return Unit(concept, unit.id, relations, unit.source, unit.position)


def _anonymous(unit: Unit) -> Unit:
    """The copies of a unit cannot share its variables."""
    relations = [
        (key, _anonymous(value) if isinstance(value, Unit) else value, at) for key, value, at in unit.relations
    ]
    return Unit(unit.concept, None if unit.concept else unit.id, relations, unit.source, unit.position)
