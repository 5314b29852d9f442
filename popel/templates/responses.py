"""Responses by name: picks a variant for the slots and the channel, and fills it."""

import random
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from popel.base.errors import MessageError, quoted, unknown
from popel.levels.assembly import Levels
from popel.notation.units import Unit
from popel.templates.doubts import Filled, TemplateWarning, placed_in
from popel.templates.forms import ReadTemplate
from popel.templates.penman_responses import SlottedMessage
from popel.templates.plain import PlainString, interpolated
from popel.templates.variants import FILLED_KEYS, Variant
from popel.templates.versions import Escape

Slots = Mapping[str, object]


class Wish(NamedTuple):
    """How a response is to be filled."""

    slots: Slots
    polite: bool | None
    escape: Escape | None = None


class ChosenResponse(NamedTuple):
    """A variant that has been picked for a wish, and filled."""

    name: str
    variant: Variant
    wish: Wish
    filled: Filled | None
    """None for a variant without a text."""

    def message(self) -> Unit:
        """Return the text as a message. Raises `MessageError` if there is no text."""
        if self.variant.speech is None:
            raise MessageError("unknown-response", f"{quoted(self.name)} has no text")
        return self.variant.speech.message(*self.wish)

    def reply(self) -> dict[str, Any]:
        """Return the text with the variant's buttons, image and the like."""
        extras = filled_extras(self.variant.extras, self.wish)
        return extras if self.filled is None else {"text": self.filled.text, **extras}


class Catalogue:
    """The variants of each name. Its methods raise `MessageError`, and threads may share it."""

    def __init__(self, levels: Levels, paths: Sequence[Path]) -> None:
        self.variants: dict[str, list[Variant]] = {}
        self.doubts: list[TemplateWarning] = []
        """The warnings about the files themselves, which need no template to be read."""
        for path in paths:
            # A command without files of responses starts sooner if it does not import YAML.
            from popel.templates.response_files import ResponseFiles

            files = ResponseFiles(levels)
            self.variants |= files.read(path)
            self.doubts += dict.fromkeys(files.doubts)

    def templates(self) -> Iterator[tuple[str, str, ReadTemplate]]:
        """Each text with examples, after its name and its place. Those of buttons are among them."""
        for name, variants in self.variants.items():
            for variant in variants:
                yield from ((name, variant.place, one) for one in _templates_in([variant.speech, variant.extras]))

    def faults(self, with_unreadable: bool = False) -> Iterator[MessageError]:
        """The faulty strings; and if asked for, the sentences that the listener cannot read as a whole."""
        yield from (variant.fault for variants in self.variants.values() for variant in variants if variant.fault)
        for warning in self.warnings() if with_unreadable else ():
            if warning.code == "unreadable":
                yield MessageError(warning.code, warning.cause, warning.place)

    def warnings(self) -> Iterator[TemplateWarning]:
        yield from self.doubts
        for _, place, template in self.templates():
            yield from (placed_in(place, one) for one in template.warnings)

    def candidates(self, name: str, slots: Slots, channel: str | None, chance: random.Random) -> list[Variant]:
        """Those for this channel first, then those with conditions; texts at random, messages in the file's order."""
        if not isinstance(name, str) or name not in self.variants:
            raise MessageError("unknown-response", unknown("response", name, self.variants))
        fitting = [variant for variant in self.variants[name] if variant.fits(slots, channel) and not variant.fault]
        if not fitting:
            faults = (
                MessageError(one.fault.code, one.fault.cause, one.place) for one in self.variants[name] if one.fault
            )
            cause = f"{quoted(name)} has no variant for this channel and these slots"
            raise next(faults, MessageError("unknown-response", cause))
        if not isinstance(fitting[0].speech, SlottedMessage):
            chance.shuffle(fitting)
        return sorted(fitting, key=_rank)

    def choose(self, name: str, candidates: list[Variant], wish: Wish, last: object) -> tuple[Variant, Filled | None]:
        """The best variant that can be said, with its text. `last`, a variant or a text, is avoided.

        Of equal rank, a plain string with a slot that has no value is the last choice.
        """
        refusals: list[MessageError] = []
        for _, variants in groupby(candidates, _rank):
            second_best: list[tuple[bool, Variant, Filled | None]] = []
            for variant in variants:
                speech = variant.speech
                try:
                    filled = speech.realise(*wish) if speech else None
                except MessageError as error:
                    slot = f", {error.place}" * error.place.startswith("slot")
                    refusals.append(MessageError(error.code, error.cause, f"response {quoted(name)}{slot}"))
                    continue
                has_gaps = isinstance(speech, PlainString) and bool(speech.lacking(wish.slots))
                is_repeated = last is variant or (filled is not None and last == filled.text)
                if isinstance(speech, SlottedMessage) or not (has_gaps or is_repeated):
                    return variant, filled
                second_best.append((has_gaps, variant, filled))
            if second_best:
                return min(second_best, key=lambda one: one[0])[1:]
        raise refusals[0]

    def pick(
        self, name: str, slots: Slots, chance: random.Random, last: object
    ) -> tuple[Variant, ReadTemplate | PlainString]:
        """A variant whose values may come later. One that needs a slot that is given as None is the last choice."""
        found = [(one, one.speech) for one in self.candidates(name, slots, None, chance)]
        texts = [(one, speech) for one, speech in found if isinstance(speech, ReadTemplate | PlainString)]
        if not texts:
            raise MessageError("unknown-response", f"{quoted(name)} has no text that could be a template")
        declined = {slot for slot, value in slots.items() if value is None}

        def needs_a_declined_slot(speech: ReadTemplate | PlainString) -> bool:
            return any(one.slot in declined and one.group is None for one in speech.stretches)

        return min(texts, key=lambda one: (needs_a_declined_slot(one[1]), _rank(one[0]), one[0] is last))


def _rank(variant: Variant) -> tuple[bool, bool]:
    return variant.channel is None, not variant.conditions


def _templates_in(value: object) -> Iterator[ReadTemplate]:
    if isinstance(value, ReadTemplate):
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from _templates_in(item)


def filled_extras(extras: Mapping[str, Any], wish: Wish) -> dict[str, Any]:
    """Fill a variant's buttons, image and the like as Rasa does. A button whose template lacks a value is left out."""
    return {key: _filled(value, wish, key in FILLED_KEYS) for key, value in extras.items()}


def _filled(value: object, wish: Wish, fills_strings: bool) -> Any:
    if isinstance(value, dict):
        return {key: _filled(item, wish, fills_strings) for key, item in value.items()}
    if isinstance(value, list):
        shown = ((item, _filled(item, wish, fills_strings)) for item in value)
        return [filled for item, filled in shown if not _has_lost_its_title(item, filled)]
    try:
        if isinstance(value, ReadTemplate | PlainString):
            return value.say(*wish)
        return interpolated(value, wish.slots) if fills_strings and isinstance(value, str) else value
    except MessageError:
        return value if isinstance(value, str) else None


def _has_lost_its_title(item: object, filled: Any) -> bool:
    return isinstance(item, dict) and item.get("title") is not None and filled["title"] is None
