"""A German sentence with slots."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from popel.api.generator import Generator, levels_of
from popel.base.errors import MessageError, typed
from popel.notation.units import Unit

if TYPE_CHECKING:
    from popel.templates.forms import ReadTemplate

SlotsByName = Mapping[str, object]


def joined_slots(slots: SlotsByName | None, more: SlotsByName) -> SlotsByName:
    if not isinstance(slots, Mapping | None):
        raise MessageError("bad-value", f"the slots are given by their names, not as {typed(slots)}")
    return {**slots, **more} if slots else more


class Template:
    """A right German text in which `{slot:example}` marks the words that vary, and `[…]` what may be left out.

    It is read once, here, so an unreadable one raises `MessageError` with its place. Threads may share it.
    """

    def __init__(self, text: str, generator: Generator | None = None) -> None:
        from popel.templates.forms import read_template

        self.text = text
        self._read: ReadTemplate = read_template(levels_of(generator), text)

    @property
    def slots(self) -> tuple[str, ...]:
        """Their names."""
        return self._read.slots

    def fill(self, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object) -> str:
        """The text with these values. `polite` says *du* as *Sie* or the reverse. Raises `MessageError`."""
        return self._read.say(joined_slots(slots, values), polite)

    def message(self, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object) -> Unit:
        """The same as a message, for `say`, a `Dialogue` or a stream. A noun's value is its `:ref`."""
        return self._read.message(joined_slots(slots, values), polite)

    def unknown(self, slots: SlotsByName | None = None, /, **values: object) -> tuple[str, ...]:
        """The values for nouns whose gender popel does not know. They are said as names, without an article."""
        return self._read.unknown(joined_slots(slots, values))

    def __repr__(self) -> str:
        return f"Template({self.text!r})"


def fill(template: str, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object) -> str:
    """Fill a template with the built-in knowledge. The last 256 templates stay read. Raises `MessageError`."""
    return Template(template).fill(slots, polite=polite, **values)
