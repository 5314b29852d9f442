"""A response without any example. It gives what Rasa's own generator gives, and need not be German."""

import re
from functools import cached_property

from popel.base import limits
from popel.base.errors import MessageError, quoted
from popel.dialogue.slots import Blanks, Script, filled_message
from popel.levels.assembly import Levels
from popel.notation.units import Unit
from popel.templates.doubts import Filled, TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.sites import Values
from popel.templates.values import AsGiven
from popel.templates.versions import Escape
from popel.texts.markup import Stretch

_FIELD = re.compile(r"\{([^\n{}]+)\}")
_TOKEN = re.compile(r"\{\{|\}\}|" + _FIELD.pattern + r"|[{}]|[^{}]+")
_USUAL_NAME = re.compile(r"[\w.-]+")
_RASAS_MARK = "0["
"""Rasa rewrites {name} as {0[name]}. Where it finds these two signs after filling, it sends the text unfilled."""


def _stretches(text: str) -> list[Stretch]:
    """Cut a text into what Rasa keeps and what it fills. Anything in single braces is the name of a slot.

    Rasa fills nothing in a text that has a lone brace, a number in braces, or a slot beside a word in doubled braces.
    """
    found: list[Stretch] = []
    for token in _TOKEN.finditer(text):
        if token[0] in ("{", "}") or (token[1] or "").isdecimal():
            return [Stretch(text, 0)]
        kept = token[0][0] if token[0] in ("{{", "}}") else token[0]
        found.append(Stretch(token[1], token.start(1), token[1]) if token[1] else Stretch(kept, token.start()))
    slots = sum(1 for stretch in found if stretch.slot)
    return [Stretch(text, 0)] if 0 < slots < len(_FIELD.findall(text)) else found


def _written(slot: str, value: object) -> str:
    """Return a value as Python writes it. Raises `MessageError` if it cannot."""
    try:
        return str(value)
    except (ValueError, RecursionError):
        cause = "the value is nested too deeply, or has too long a number"
        raise MessageError("too-large", cause, f"slot {quoted(slot)}") from None


def _substituted(stretches: list[Stretch], values: Values, escape: Escape | None = None) -> str | None:
    """Return the text with its values, or None if Rasa would send it unfilled, as it does for an unknown slot."""
    parts, has_slots = [], False
    for stretch in stretches:
        if slot := stretch.slot:
            if slot not in values:
                return None
            has_slots, value = True, values[slot]
            parts.append(value if type(value) is str else _written(slot, value))
        else:
            parts.append(stretch.text)
    text = "".join(parts)
    if has_slots and _RASAS_MARK in text:
        return None
    if escape is None:
        return text
    return "".join(escape(part) if stretch.slot else part for part, stretch in zip(parts, stretches, strict=True))


def interpolated(text: str, values: Values) -> str:
    """Fill a string that is not said, such as a button's payload, as Rasa does. Raises `MessageError`."""
    filled = _substituted(_stretches(text), values)
    return text if filled is None else filled


class PlainString:
    """It is read only where du is to be Sie, or for a dialogue. Its methods raise `MessageError`."""

    def __init__(self, levels: Levels, text: str) -> None:
        self._levels, self.text, self._stretches = levels, text, _stretches(text)
        # {HH:MM} and {Ihr Name} are filled if a slot has that name, but no stream waits for one, and none is missed.
        self._is_usual = all(_USUAL_NAME.fullmatch(one.slot) for one in self._stretches if one.slot)
        self.stretches = self._stretches if self._is_usual else [Stretch(text, 0)]
        self.slots = tuple(dict.fromkeys(stretch.slot for stretch in self.stretches if stretch.slot))
        self.warnings: tuple[TemplateWarning, ...] = ()

    def __reduce__(self) -> tuple[object, ...]:
        return PlainString, (self._levels, self.text)

    @cached_property
    def _template(self) -> ReadTemplate:
        return ReadTemplate(self._levels, self.text, self._stretches)

    @cached_property
    def _untouched(self) -> ReadTemplate:
        return ReadTemplate(self._levels, self.text, [Stretch(self.text, 0)])

    def _with(self, values: Values) -> tuple[ReadTemplate, Values]:
        """Its slots are those that the text has. With one of them unknown, it is the text with its braces."""
        if _substituted(self._stretches, values) is None:
            return self._untouched, {}
        return self._template, {slot: AsGiven(values[slot]) for slot in self._template.slots}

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
            template, own = self._with(values)
            filled = template.realise(own, polite, escape)
            return Filled(filled.text, (*gaps, *filled.warnings))
        text = _substituted(self._stretches, values, escape)
        return Filled(self.text if text is None else text, tuple(gaps))

    def unknown(self, values: Values) -> tuple[str, ...]:
        return ()

    def message(self, values: Values, polite: bool | None, escape: Escape | None = None) -> Unit:
        return filled_message(Blanks(*self._with(values), polite, escape))

    def script(self, blanks: Blanks, spoken: bool) -> Script:
        """In a stream, a slot that is declined has no value, and that is an error as for a template."""
        template, values = (self._template, blanks.values) if self._is_usual else self._with(blanks.values)
        given = {slot: None if value is None else AsGiven(_written(slot, value)) for slot, value in values.items()}
        return template.script(blanks._replace(values=given), spoken)

    def unit_of(self, slot: str) -> str:
        return self._template.unit_of(slot)
