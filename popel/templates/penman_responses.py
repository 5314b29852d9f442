"""Responses as messages with `$slots`. A slot fills the parsed message, so it can never be read as notation."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from popel.base import textfiles
from popel.base.errors import MessageError, quoted
from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.notation.penman import blocks
from popel.notation.units import Relation, Unit, units_in
from popel.notation.vocabulary import CHOICES
from popel.templates.doubts import Filled
from popel.templates.values import LONGEST_LIST
from popel.templates.versions import Escape
from popel.texts.editing import anonymous, give

_SLOT = re.compile(r"\$([^\W\d][\w-]*)(\?)?")
_SLOT_AS_LEMMA = re.compile(_SLOT.pattern + r"(\.(?:n|v|a|adv))")


class _Unfilled(Exception):
    def __init__(self, slot: str, optional: bool) -> None:
        self.slot = slot
        self.optional = optional


class SlottedMessage:
    """Its methods raise `MessageError`."""

    def __init__(self, levels: Levels, message: Unit) -> None:
        self._levels, self._message = levels, message
        # A fault in the file should stop the start, not a conversation.
        self.realise(_Samples(), None)

    def realise(self, values: Mapping[str, Any], polite: bool | None, escape: Escape | None = None) -> Filled:
        return Filled(whole_wording(self._levels, self.message(values, polite, escape), "neutral").text)

    def message(self, values: Mapping[str, Any], polite: bool | None, escape: Escape | None = None) -> Unit:
        """A message has no words yet to escape, so its values are escaped before they are inflected."""
        if escape is not None:
            values = {name: _escaped(value, escape) for name, value in values.items()}
        try:
            message = _filled(self._message, values)
        except _Unfilled as unfilled:
            raise MessageError("missing-slot", f"the slot {quoted(unfilled.slot)} has no value") from None
        for unit in units_in(message) if polite is not None else ():
            if unit.concept == "you":
                give(unit, polite="+" if polite else None)
        return message


def messages_in(path: Path, levels: Levels) -> Iterator[tuple[str, str, SlottedMessage]]:
    """Each with its name and its place."""
    for block in blocks(textfiles.read(path, MessageError), str(path)):
        if "id" not in block.metadata:
            raise MessageError("file", "a response needs a line '# ::id utter_name' above it", block.source.place(0))
        yield block.metadata["id"], f"{path}, line {block.source.first_line}", SlottedMessage(levels, block.parse())


def _escaped(value: object, escape: Escape) -> object:
    if isinstance(value, list):
        return [_escaped(item, escape) for item in value]
    return str(escape(value)) if isinstance(value, str) else value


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
            if len(items) > LONGEST_LIST or any(isinstance(item, list) for item in items):
                raise MessageError(
                    "bad-value", f"the slot {quoted(match[1])} must be a flat list of {LONGEST_LIST} at most"
                )
            parts = [anonymous(_filled(unit, {**slots, match[1]: item})) for item in items]
            return Unit("and", unit.id, [Relation(f"op{number}", part) for number, part in enumerate(parts, 1)])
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
        relations.append(Relation(key, value, position))
    concept = unit.concept
    if lemma:
        word = _value(lemma, slots, "machen")
        if not isinstance(word, str):
            raise MessageError("bad-value", f"the slot {quoted(lemma[1])} must be a word, not {quoted(word)}")
        concept = word + lemma[3]
    return Unit(concept, unit.id, relations, unit.source, unit.position)
