"""Takes states as Home Assistant gives them, and makes the responses of the actions. It needs only popel."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime, tzinfo
from typing import Any

import popel

_NO_STATE = ("unavailable", "unknown")
_DECIMAL = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+|(?:\.\d+)?e[-+]\d+)", re.ASCII)
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[-+]\d\d:\d\d)", re.ASCII)
_VERBATIM_SLOT = re.compile(r"\{\s*([\w.-]+)\s*!\s*(?:code|text)\b")


def warmed_up(folders: Iterable[str]) -> popel.Generator:
    """Return a generator that has loaded what a first answer needs. Raises `KnowledgeError` for a faulty folder."""
    generator = popel.Generator(*folders)
    popel.Template("Die {device:Lampe} ist an.", generator).fill(device="Ofen")
    popel.normalise("1", generator)
    return generator


def value_of(state: object, zone: tzinfo, is_verbatim: bool = False) -> object:
    """Return a state as a value for a slot: None if there is no state, a decimal as a number, a timestamp in `zone`.

    With `is_verbatim`, a text such as the version 2025.10 keeps its spelling.
    """
    if isinstance(state, list | tuple):
        return [value_of(item, zone, is_verbatim) for item in state]
    if isinstance(state, str) and state in _NO_STATE:
        return None
    if isinstance(state, str) and not is_verbatim and _DECIMAL.fullmatch(state):
        # As a text, 21.375 would be a German twenty-one thousand.
        return float(state)
    with suppress(ValueError, OverflowError):
        if isinstance(state, str) and not is_verbatim and _TIMESTAMP.fullmatch(state):
            return datetime.fromisoformat(state).astimezone(zone)
        if isinstance(state, datetime) and state.tzinfo is not None:
            return state.astimezone(zone)
    return state


def fill(
    generator: popel.Generator, zone: tzinfo, template: str, slots: Mapping[str, object], polite: bool | None = None
) -> dict[str, Any]:
    """Return the filled `text`, its `spoken` form and popel's `warnings`. Raises `MessageError`."""
    read, verbatim = popel.Template(template, generator), _VERBATIM_SLOT.findall(template)
    values = {slot: value_of(state, zone, slot in verbatim) for slot, state in slots.items()}
    try:
        filled = read.realise(values, polite=polite)
    except popel.MessageError as error:
        absent = [f"'{slot}' is {slots[slot]}" for slot in read.slots if slots.get(slot) in _NO_STATE]
        if error.code != "missing-slot" or not absent:
            raise
        cause = f"the state for {' and '.join(absent)}; put what may be left out in square brackets"
        raise popel.MessageError(error.code, cause, error.place) from None
    spoken = ""
    if filled.text.strip():
        spoken = popel.Dialogue(generator, delivery="speak").say(read.message(values, polite=polite))
    return {"text": filled.text, "spoken": spoken, "warnings": [str(warning) for warning in filled.warnings]}


def normalise(generator: popel.Generator, zone: tzinfo, text: str) -> dict[str, Any]:
    """Return a text's `spoken` form, with its timestamps in `zone`. Raises `MessageError` if it stands for no state.

    A decimal point counts as one only if the number is the whole text. In a German sentence, 1.250 is a thousand.
    """

    def in_german(state: str) -> str:
        return popel.Template("{state}", generator).fill(state=value_of(state, zone))

    if text in _NO_STATE:
        raise popel.MessageError("missing-slot", f"the state is {text}, so there is nothing to say")
    german = in_german(text) if _DECIMAL.fullmatch(text) else _TIMESTAMP.sub(lambda found: in_german(found[0]), text)
    return {"spoken": popel.normalise(german, generator)}
