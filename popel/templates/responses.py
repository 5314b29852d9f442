"""Responses by name, from YAML as Rasa's domain.yml writes it, and from files of messages."""

import random
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from popel.base.errors import MessageError, quoted, unknown
from popel.levels.assembly import Levels
from popel.templates import yaml_files
from popel.templates.doubts import Filled, TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.penman_responses import SlottedMessage, messages_in
from popel.templates.plain import PlainString, loose_stretches, substituted
from popel.templates.versions import Escape

YAML = (".yml", ".yaml")
Speech = ReadTemplate | PlainString | SlottedMessage
Slots = Mapping[str, object]
# Python's format in {name:>10} and {price:.2f} is no example, and {HH:MM} only shows users a pattern.
_WITH_AN_EXAMPLE = re.compile(
    r"(?<!\{)\{(?![A-Z]+(?::[A-Z]+)+\})(?:[\w.-]*![a-z]{4,}|[\w.-]+:(?![<>^=]\d|[,_]?\.\d+[fe%]\})(?:[^{}]*\}|\w))"
)
_OF_A_DOMAIN = ("version", "intents", "entities", "slots", "actions", "forms", "session_config")
_RICH = ("buttons", "image", "custom", "attachment", "elements", "quick_replies", "metadata")
_NOT_SENT = ("text", "channel", "condition")


class Variant(NamedTuple):
    speech: Speech | None
    place: str
    extras: Mapping[str, Any] = {}
    """Buttons, an image, and whatever else a channel shows."""
    channel: str | None = None
    conditions: Sequence[tuple[str, object]] = ()
    """Slots with the values that they must have."""
    fault: MessageError | None = None
    """What is wrong with its text. Such a variant is never said, and the rest of the file is still of use."""

    def fits(self, slots: Slots, channel: str | None) -> bool:
        def is_equal(one: object, other: object) -> bool:
            return (
                one.casefold() == other.casefold() if isinstance(one, str) and isinstance(other, str) else one == other
            )

        return self.channel in (None, channel) and all(
            is_equal(slots.get(name), value) for name, value in self.conditions
        )


class Wish(NamedTuple):
    """How a response is to be filled."""

    slots: Slots
    polite: bool | None
    escape: Escape | None = None


class Catalogue:
    """The variants of each name. Its methods raise `MessageError`, and threads may share it."""

    def __init__(self, levels: Levels, paths: Sequence[Path]) -> None:
        self._levels = levels
        self.variants: dict[str, list[Variant]] = {}
        for path in paths:
            inside = sorted(one for one in path.rglob("*") if one.suffix.lower() in YAML) if path.is_dir() else [path]
            for file in inside:
                self.variants |= (
                    self._of_yaml(file, path.is_dir()) if file.suffix.lower() in YAML else self._of_messages(file)
                )

    def _of_messages(self, path: Path) -> dict[str, list[Variant]]:
        found: dict[str, list[Variant]] = {}
        for name, place, message in messages_in(path, self._levels):
            found.setdefault(name, []).append(Variant(message, place))
        return found

    def _of_yaml(self, path: Path, is_one_of_many: bool) -> dict[str, list[Variant]]:
        data = yaml_files.load(path)
        if isinstance(data, dict) and (
            "responses" in data or is_one_of_many or not data.keys().isdisjoint(_OF_A_DOMAIN)
        ):
            data = data.get("responses") or {}
        if not isinstance(data, dict) and not is_one_of_many:
            raise MessageError("file", "expected 'responses:', and below it each name with its texts", str(path))
        return {
            str(name): [self._checked(one, name) for one in (given if isinstance(given, list) and given else [given])]
            for name, given in (data.items() if isinstance(data, dict) else ())
        }

    def _checked(self, given: object, name: Any) -> Variant:
        try:
            return self._variant(given, name)
        except MessageError as error:
            return Variant(None, error.place, fault=error)

    def _variant(self, given: object, name: Any) -> Variant:
        entry: dict[str, Any] = given if isinstance(given, dict) else {"text": given}
        text, conditions = entry.get("text"), entry.get("condition") or []
        if isinstance(text, dict | list | bool) or (text is None and entry.keys().isdisjoint(_RICH)):
            raise MessageError(
                "file", f"{quoted(name)} needs a 'text'; put one that begins with {{ or [ in quotes", name.place
            )
        if not isinstance(conditions, list) or not all(isinstance(one, dict) and "name" in one for one in conditions):
            raise MessageError("file", "a 'condition' is a list of slots, each with 'name' and 'value'", name.place)
        extras = {str(key): self._prepared(value) for key, value in entry.items() if key not in _NOT_SENT}
        extras |= {key: str(extras[key]) for key in ("id", "image") if extras.get(key) is not None}
        speech, wanted = (
            None if text is None else self._speech(text),
            [(one["name"], one.get("value")) for one in conditions],
        )
        return Variant(speech, getattr(text, "place", name.place), extras, entry.get("channel"), wanted)

    def _speech(self, text: object) -> Speech:
        try:
            return (
                ReadTemplate(self._levels, str(text))
                if _WITH_AN_EXAMPLE.search(str(text))
                else PlainString(self._levels, str(text))
            )
        except MessageError as error:
            raise MessageError(
                error.code, error.cause, f"{getattr(text, 'place', '')}, {error.place}".strip(", ")
            ) from None

    def _prepared(self, value: Any, key: str = "") -> Any:
        """The title of a button may be a template too."""
        if isinstance(value, dict):
            return {str(name): self._prepared(item, name) for name, item in value.items()}
        if isinstance(value, list):
            return [self._prepared(item) for item in value]
        if isinstance(value, str):
            return self._speech(value) if key == "title" else str(value)
        return value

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
        for _, place, template in self.templates():
            yield from (TemplateWarning(one.code, one.cause, f"{place}, {one.place}") for one in template.warnings)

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


def filled_extras(value: Any, slots: Slots, polite: bool | None, escape: Escape | None = None) -> Any:
    """A string with an unknown slot stays as it is, as in Rasa. A button whose template lacks a value is left out."""
    if isinstance(value, Mapping):
        return {key: filled_extras(item, slots, polite, escape) for key, item in value.items()}
    if isinstance(value, list):
        shown = (filled_extras(item, slots, polite, escape) for item in value)
        return [item for item in shown if not (isinstance(item, dict) and item.get("title", "") is None)]
    try:
        if isinstance(value, ReadTemplate | PlainString):
            return value.say(slots, polite, escape)
        known = {name: "" if own is None else own for name, own in slots.items()}
        return substituted(loose_stretches(value), known) if isinstance(value, str) else value
    except MessageError:
        return value if isinstance(value, str) else None
