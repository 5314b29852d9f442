"""Named templates from files, as a chat bot keeps its responses."""

import random
import threading
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from popel.api.generator import Generator, levels_of
from popel.api.template import SlotsByName, Template, checked_escape, joined_slots
from popel.language.folders import Folder
from popel.notation.units import Unit
from popel.templates.doubts import Filled, TemplateWarning

if TYPE_CHECKING:
    from popel.templates.responses import ChosenResponse
    from popel.templates.variants import Variant


class Responses:
    """Named templates from files, as a bot keeps its responses.

    A name may have several variants. One is picked for each fill, and never the same twice in a row. A template is read
    when it is first used, and a faulty one raises `MessageError` only then. Threads may share this object, and it can
    be pickled.

    Args:
        files: YAML files in the format of Rasa's `domain.yml`, folders of those, or files of messages. A later one
            replaces the names of an earlier one. Inside a folder, the first file with a name wins, as in Rasa.
        generator: Your own words. Without it, the built-in ones are used.
        seed: Makes the choice of variants the same in each run.
        strict: Read all templates now, and raise `MessageError` for any fault or unreadable sentence.
        escape: A function such as `html.escape`. It is applied to each value in a text or in a button's title.
    """

    def __init__(
        self,
        *files: Folder,
        generator: Generator | None = None,
        seed: int | None = None,
        strict: bool = False,
        escape: Callable[[str], str] | None = None,
    ) -> None:
        from popel.templates.responses import Catalogue

        self._catalogue = Catalogue(levels_of(generator), [Path(file) for file in files])
        for fault in self._catalogue.faults(with_unreadable=True) if strict else ():
            raise fault
        self._escape = checked_escape(escape)
        self._chance, self._lock = random.Random(seed), threading.Lock()
        self._last: dict[str, Variant] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_lock"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=threading.Lock())

    @property
    def names(self) -> tuple[str, ...]:
        """The names of all responses."""
        return tuple(self._catalogue.variants)

    @property
    def warnings(self) -> tuple[TemplateWarning, ...]:
        """Each faulty string and each doubt about a template, with its line. Asking for them reads all templates."""
        faults = (TemplateWarning(one.code, one.cause, one.place) for one in self._catalogue.faults())
        return (*faults, *self._catalogue.warnings())

    def fill(
        self, name: str, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object
    ) -> str:
        """Pick a variant of this response whose slots have values, and return its text. Raises `MessageError`."""
        return self.realise(name, slots, polite=polite, **values).text

    def realise(
        self, name: str, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object
    ) -> Filled:
        """Like `fill`, but return the text together with the warnings about this fill."""
        return self._choose(name, joined_slots(slots, values), polite, None).filled or Filled("")

    def message(
        self, name: str, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object
    ) -> Unit:
        """Like `fill`, but return a message for a `Dialogue` or a stream."""
        return self._choose(name, joined_slots(slots, values), polite, None).message()

    def template(self, name: str, slots: SlotsByName | None = None, /, **values: object) -> Template:
        """Return one variant as a `Template`, for a stream. Give values only if a `condition` looks at them."""
        with self._lock:
            variant, read = self._catalogue.pick(name, joined_slots(slots, values), self._chance, self._last_of(name))
            self._last[name] = variant
        return Template._of(read, self._escape)

    def reply(
        self,
        name: str,
        slots: SlotsByName | None = None,
        *,
        polite: bool | None = None,
        channel: str | None = None,
        **values: object,
    ) -> dict[str, Any]:
        """Return the `text` with its `buttons`, `image` and the like. A variant for this channel is preferred."""
        return self._choose(name, joined_slots(slots, values), polite, channel).reply()

    def _last_of(self, name: object) -> "Variant | None":
        return self._last.get(name) if isinstance(name, str) else None

    def _choose(self, name: str, slots: SlotsByName, polite: bool | None, channel: str | None) -> "ChosenResponse":
        """Pick a variant and fill it."""
        from popel.templates.responses import ChosenResponse, Wish

        # The lock guards the seed alone, so that a template that is being read holds up no other thread.
        with self._lock:
            candidates, last = self._catalogue.candidates(name, slots, channel, self._chance), self._last_of(name)
        wish = Wish(slots, polite, self._escape)
        variant, filled = self._catalogue.choose(name, candidates, wish, last)
        self._last[name] = variant
        return ChosenResponse(name, variant, wish, filled)
