"""A string with plain slots alone, which need not be German."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.notation.units import Unit
from popel.templates.forms import ReadTemplate, dropped_groups
from popel.templates.markup import Stretch, stretches_of, without_groups
from popel.templates.values import is_empty

_SLOT = re.compile(r"\{\{|\}\}|\{([\w.-]+)\}")


def loose_stretches(text: str) -> list[Stretch]:
    """As Rasa takes a string: only `{slot}` means anything, and doubled braces where there are no single ones."""
    found: list[Stretch] = []
    end, is_json = 0, "{" in _SLOT.sub("", text)
    for match in _SLOT.finditer(text):
        slot = (
            Stretch(match[1], match.start(1), match[1]) if match[1] else Stretch(match[0][not is_json :], match.start())
        )
        found += (Stretch(text[end : match.start()], end), slot)
        end = match.end()
    return [stretch for stretch in (*found, Stretch(text[end:], end)) if stretch.text]


def substituted(stretches: list[Stretch], values: Mapping[str, object]) -> str:
    """Raises `MessageError`."""
    kept = without_groups(
        stretches, dropped_groups(stretches, {name: value == "" or value for name, value in values.items()})
    )
    return "".join(str(values[stretch.slot]) if stretch.slot else stretch.text for stretch in kept)


class PlainString:
    """It is read only where du is to be Sie, or a message is asked for. Its methods raise `MessageError`."""

    def __init__(self, levels: Levels, text: str) -> None:
        self._levels, self.text = levels, text
        self.stretches = loose_stretches(text)
        with suppress(MessageError):
            marked = stretches_of(text)
            self.stretches = marked if any(stretch.group is not None for stretch in marked) else self.stretches

    @cached_property
    def _read(self) -> ReadTemplate | None:
        with suppress(MessageError):
            return ReadTemplate(self._levels, self.text)
        return None

    def say(self, values: Mapping[str, object], polite: bool | None) -> str:
        text = substituted(self.stretches, values)
        if polite is not None and self._read is not None:
            with suppress(MessageError):
                return self._read.say(values, polite)
        return text

    def message(self, values: Mapping[str, object], polite: bool | None) -> Unit:
        if is_empty(text := substituted(self.stretches, values)):
            raise MessageError("missing-slot", f"{quoted(self.text)} says nothing with these values")
        if self._read is not None:
            with suppress(MessageError):
                return self._read.message(values, polite)
        return Unit("text", None, [("value", text, 0), ("end-mark", "none", 0)])
