"""A response without any example. It gives what Rasa's own generator gives, and need not be German."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

from popel.base import limits
from popel.base.errors import MessageError, quoted
from popel.dialogue.slots import Blanks, Script, message_of
from popel.levels.assembly import Levels
from popel.notation.units import Unit
from popel.templates.doubts import Filled, TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.sites import Values
from popel.templates.values import AsGiven
from popel.templates.versions import Escape
from popel.texts.markup import Stretch

_SLOT = re.compile(r"\{\{|\}\}|\{([\w.-]+)\}")
_IN_DOUBLED_BRACES = re.compile(r"\{\{[^{}\n]+\}\}")


def loose_stretches(text: str) -> list[Stretch]:
    """Only `{slot}` means anything, and doubled braces where there are no single ones."""
    found: list[Stretch] = []
    end, is_json = 0, "{" in _SLOT.sub("", text)
    for match in _SLOT.finditer(text):
        slot = (
            Stretch(match[1], match.start(1), match[1]) if match[1] else Stretch(match[0][not is_json :], match.start())
        )
        found += (Stretch(text[end : match.start()], end), slot)
        end = match.end()
    return [stretch for stretch in (*found, Stretch(text[end:], end)) if stretch.text]


def substituted(stretches: list[Stretch], values: Mapping[str, object], escape: Escape | None = None) -> str:
    """Each value as Python writes it. Raises `MessageError` for a slot that is not among them."""
    for stretch in stretches:
        if stretch.slot and stretch.slot not in values:
            raise MessageError("missing-slot", f"the slot {quoted(stretch.slot)} has no value")
    return "".join((escape or str)(str(values[one.slot])) if one.slot else one.text for one in stretches)


class PlainString:
    """It is read only where du is to be Sie, or for a dialogue. Its methods raise `MessageError`."""

    def __init__(self, levels: Levels, text: str) -> None:
        self._levels, self.text = levels, text
        # Rasa takes anything in single braces for a slot, and leaves a text alone that has an unknown one.
        # So it does with a text that has a slot beside a word in doubled braces.
        stretches = loose_stretches(text)
        is_mixed = bool(_IN_DOUBLED_BRACES.search(text)) and any(stretch.slot for stretch in stretches)
        self.stretches = [Stretch(text, 0)] if is_mixed or "{" in _SLOT.sub("", text) else stretches
        self.slots = tuple(dict.fromkeys(stretch.slot for stretch in self.stretches if stretch.slot))
        self.warnings: tuple[TemplateWarning, ...] = ()

    def __reduce__(self) -> tuple[object, ...]:
        return PlainString, (self._levels, self.text)

    @cached_property
    def _template(self) -> ReadTemplate:
        return ReadTemplate(self._levels, self.text, self.stretches)

    @cached_property
    def _untouched(self) -> ReadTemplate:
        return ReadTemplate(self._levels, self.text, [Stretch(self.text, 0)])

    def _with(self, values: Values) -> tuple[ReadTemplate, dict[str, object]]:
        """Its slots are those that the text has. With one of them unknown, it is the text with its braces."""
        if all(slot in values for slot in self.slots):
            return self._template, {slot: AsGiven(values[slot]) for slot in self.slots}
        return self._untouched, {}

    def lacking(self, values: Values) -> list[str]:
        """The slots that are unknown or None. Rasa sends such a text all the same, and so does popel."""
        return [slot for slot in self.slots if values.get(slot) is None]

    def say(self, values: Values, polite: bool | None, escape: Escape | None = None) -> str:
        return self.realise(values, polite, escape).text

    def realise(self, values: Values, polite: bool | None, escape: Escape | None = None) -> Filled:
        gaps = [
            TemplateWarning("missing-slot", f"the slot {quoted(slot)} has no value") for slot in self.lacking(values)
        ]
        if polite is not None and len(self.text) <= limits.READ_CHARACTERS:
            template, given = self._with(values)
            filled = template.realise(given, polite, escape)
            return Filled(filled.text, (*gaps, *filled.warnings))
        with suppress(MessageError):
            return Filled(substituted(self.stretches, values, escape), tuple(gaps))
        return Filled(self.text, tuple(gaps))

    def unknown(self, values: Values) -> tuple[str, ...]:
        return ()

    def message(self, values: Values, polite: bool | None, escape: Escape | None = None) -> Unit:
        return message_of(Blanks(*self._with(values), polite, escape))

    def script(self, blanks: Blanks, spoken: bool) -> Script:
        """In a stream, a slot that is declined has no value, and that is an error as for a template."""
        given = {slot: None if value is None else AsGiven(value) for slot, value in blanks.values.items()}
        return self._template.script(blanks._replace(values=given), spoken)

    def unit_of(self, slot: str) -> str:
        return self._template.unit_of(slot)
