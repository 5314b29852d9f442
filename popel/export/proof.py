"""Compares a pattern with fills, for every key and for many numbers and texts that it was not made from."""

import random
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from popel.base.errors import quoted
from popel.export.inputs import KEY, NUMBER, TEXT, SlotInput
from popel.export.patterns import MessagePattern, evaluated
from popel.export.tables import stand_in_for
from popel.templates.forms import ReadTemplate
from popel.templates.plain import PlainString
from popel.templates.value_files import Scalar

_WHOLE = (*range(13, 32), 60, 99, 100, 101, 999, 1000, 1001, 1999, 2024, 12345, 10**6, 10**9 + 1, 10**12 - 1, -2, -1234)
_DECIMAL = (0.5, 1.0, 1.5, 2.25, 4.99, 12.125, 1234.5, 1234567.89, 0.001, 0.1 + 0.2, 1 / 3, -0.5, -1234.5)
_PROBES: Mapping[str, Sequence[Scalar]] = {
    KEY: (),
    NUMBER: (*_DECIMAL, *_WHOLE),
    TEXT: ("Heizung", "der alte Ofen", "anna", "10", "2.5", "{a} '#' <b>"),
}
_SETTINGS = 3
"""Each argument is tried beside so many random arguments for the other slots."""


class Objection(NamedTuple):
    """Why a pattern cannot be written for all values of a slot."""

    slot: str
    cause: str


def objection_to(
    pattern: MessagePattern, speech: ReadTemplate | PlainString, inputs: Sequence[SlotInput], polite: bool | None
) -> Objection | None:
    """Return the first case in which the pattern differs from a fill, or None. Raises `MessageError` as a fill does."""
    for slot, arguments in _arguments(inputs):
        wanted = speech.say(
            {own.slot: own.cases.get(arguments[own.slot], arguments[own.slot]) for own in inputs}, polite
        )
        if evaluated(pattern, arguments) != wanted:
            cause = (
                f"no message can write every value as a fill does, which gives {quoted(wanted)} for {arguments[slot]}"
            )
            return Objection(slot, cause)
    return None


def _arguments(inputs: Sequence[SlotInput]) -> Iterator[tuple[str, dict[str, Scalar]]]:
    """Only one slot at a time gets a probe, so that a difference is that slot's fault."""
    chance = random.Random(0)
    tabulated = {
        own.slot: [*own.cases, *([] if own.takes == KEY else [stand_in_for(own, number)])]
        for number, own in enumerate(inputs)
    }
    for own in inputs:
        for argument in (*own.cases, *_PROBES[own.takes]):
            for _ in range(_SETTINGS if len(inputs) > 1 else 1):
                others = {slot: chance.choice(keys) for slot, keys in tabulated.items()}
                yield own.slot, others | {own.slot: argument}
