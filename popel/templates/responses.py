"""Responses by name, from YAML as Rasa's domain.yml writes it, and from files of messages."""

import random
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from popel.base.errors import MessageError, quoted, unknown
from popel.levels.assembly import Levels
from popel.templates import yaml_files
from popel.templates.forms import ReadTemplate, read_template
from popel.templates.penman_responses import SlottedMessage, messages_in
from popel.templates.plain import PlainString, loose_stretches, substituted

YAML = (".yml", ".yaml")
Speech = ReadTemplate | PlainString | SlottedMessage
Slots = Mapping[str, object]
_WITH_AN_EXAMPLE = re.compile(r"(?<!\{)\{[\w.-]+:(?:[^{}]*\}|\w)")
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

    def fits(self, slots: Slots, channel: str | None) -> bool:
        def is_equal(one: object, other: object) -> bool:
            return (
                one.casefold() == other.casefold() if isinstance(one, str) and isinstance(other, str) else one == other
            )

        return self.channel in (None, channel) and all(
            is_equal(slots.get(name), value) for name, value in self.conditions
        )


class Catalogue:
    """Nothing changes once it is loaded. Its methods raise `MessageError`; with `faults`, loading collects them."""

    def __init__(self, levels: Levels, paths: Sequence[Path], faults: list[MessageError] | None = None) -> None:
        self._levels, self._faults = levels, faults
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
        found = {}
        for name, given in data.items() if isinstance(data, dict) else ():
            try:
                found[str(name)] = [
                    self._variant(one, name) for one in (given if isinstance(given, list) and given else [given])
                ]
            except MessageError as error:
                if self._faults is None:
                    raise
                self._faults.append(error)
        return found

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
                read_template(self._levels, str(text))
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

    def candidates(self, name: str, slots: Slots, channel: str | None, chance: random.Random) -> Iterator[Variant]:
        """Those for this channel first, then those with conditions; texts at random, messages in the file's order."""
        if not isinstance(name, str) or name not in self.variants:
            raise MessageError("unknown-response", unknown("response", name, self.variants))
        fitting = [variant for variant in self.variants[name] if variant.fits(slots, channel)]
        if not fitting:
            raise MessageError("unknown-response", f"{quoted(name)} has no variant for this channel and these slots")
        if not isinstance(fitting[0].speech, SlottedMessage):
            chance.shuffle(fitting)
        return iter(sorted(fitting, key=lambda variant: (variant.channel is None, not variant.conditions)))

    def choose(
        self, name: str, slots: Slots, polite: bool | None, channel: str | None, chance: random.Random, last: object
    ) -> tuple[Variant, str | None]:
        """The first variant that can be said, with its text. `last`, a variant or a text, is avoided."""
        refusals, repeated = [], None
        for variant in self.candidates(name, slots, channel, chance):
            if repeated and (variant.channel, bool(variant.conditions)) != (
                repeated[0].channel,
                bool(repeated[0].conditions),
            ):
                break
            try:
                text = variant.speech.say(slots, polite) if variant.speech else None
            except MessageError as error:
                refusals.append(
                    MessageError(
                        error.code,
                        error.cause,
                        f"response {quoted(name)}" + f", {error.place}" * error.place.startswith("slot"),
                    )
                )
                continue
            if isinstance(variant.speech, SlottedMessage) or not (
                last is variant or (text is not None and last == text)
            ):
                return variant, text
            repeated = repeated or (variant, text)
        if repeated is None:
            raise refusals[0]
        return repeated


def filled_extras(value: Any, slots: Slots, polite: bool | None) -> Any:
    """A string with an unknown slot stays as it is, as in Rasa. A button whose title lacks a value is left out."""
    if isinstance(value, Mapping):
        return {key: filled_extras(item, slots, polite) for key, item in value.items()}
    if isinstance(value, list):
        shown = (filled_extras(item, slots, polite) for item in value)
        return [item for item in shown if not (isinstance(item, dict) and item.get("title", "") is None)]
    try:
        if isinstance(value, ReadTemplate | PlainString):
            return value.say(slots, polite)
        known = {name: "" if own is None else own for name, own in slots.items()}
        return substituted(loose_stretches(value), known) if isinstance(value, str) else value
    except MessageError:
        return value if isinstance(value, str) else None
