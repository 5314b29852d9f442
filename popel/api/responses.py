"""A file of responses."""

import random
import threading
from pathlib import Path
from typing import TYPE_CHECKING, Any

from popel.api.generator import Generator, levels_of
from popel.api.template import SlotsByName, joined_slots
from popel.base.errors import MessageError, quoted
from popel.language.loading import Folder
from popel.notation.units import Unit

if TYPE_CHECKING:
    from popel.templates.responses import Variant


class Responses:
    """Templates by name, from YAML files as Rasa's `domain.yml` writes them, folders of those, or files of messages.

    A later file replaces the names of an earlier one. All templates are read here, so a fault raises `MessageError`
    with its line. Of a name's variants, `seed` picks one, and never the same twice running. Threads may share it.
    """

    def __init__(self, *files: Folder, generator: Generator | None = None, seed: int | None = None) -> None:
        from popel.templates.responses import Catalogue

        self._catalogue = Catalogue(levels_of(generator), [Path(file) for file in files])
        self._chance, self._lock = random.Random(seed), threading.Lock()
        self._last: dict[str, Variant] = {}

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self._catalogue.variants)

    def fill(
        self, name: str, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object
    ) -> str:
        """The text of a variant whose slots have values. Raises `MessageError`."""
        return self._choose(name, joined_slots(slots, values), polite, None)[1] or ""

    def message(
        self, name: str, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object
    ) -> Unit:
        """The same as a message, for a `Dialogue` or a stream."""
        return self._message(name, joined_slots(slots, values), polite, None)

    def reply(
        self, name: str, slots: SlotsByName | None = None, *, polite: bool | None = None, channel: str | None = None
    ) -> dict[str, Any]:
        """The `text` with its `buttons`, `image` and the like. Variants for this channel come first."""
        from popel.templates.responses import filled_extras

        variant, text = self._choose(name, joined_slots(slots, {}), polite, channel)
        extras: dict[str, Any] = filled_extras(variant.extras, slots or {}, polite)
        return extras if text is None else {"text": text, **extras}

    def _message(self, name: str, slots: SlotsByName, polite: bool | None, channel: str | None) -> Unit:
        if (speech := self._choose(name, slots, polite, channel)[0].speech) is None:
            raise MessageError("unknown-response", f"{quoted(name)} has no text")
        return speech.message(slots, polite)

    def _choose(
        self, name: str, slots: SlotsByName, polite: bool | None, channel: str | None
    ) -> "tuple[Variant, str | None]":
        with self._lock:
            variant, text = self._catalogue.choose(
                name, slots, polite, channel, self._chance, self._last.get(str(name))
            )
            self._last[name] = variant
        return variant, text
