"""An utterance that comes from a template, whose values may arrive one by one."""

from collections.abc import Collection, Mapping
from typing import NamedTuple, Protocol

from popel.notation.units import Unit


class Fillable(Protocol):
    @property
    def slots(self) -> tuple[str, ...]: ...

    def message(self, values: Mapping[str, object], polite: bool | None, waiting: Collection[str] = ()) -> Unit: ...

    def unit_of(self, slot: str) -> str: ...


class Understanding(Protocol):
    """What a session needs of the listener, which lies above it."""

    def message_of(self, text: str) -> Unit: ...

    def template_of(self, given: object) -> Fillable: ...


class Blanks(NamedTuple):
    template: Fillable
    values: Mapping[str, object]
    """A slot that is not among them is still being fetched."""
    polite: bool | None

    @property
    def waiting(self) -> list[str]:
        return [slot for slot in self.template.slots if slot not in self.values]

    def given(self, values: Mapping[str, object], polite: bool | None = None) -> "Blanks":
        return Blanks(self.template, {**self.values, **values}, self.polite if polite is None else polite)

    def closed(self) -> "Blanks":
        return self.given(dict.fromkeys(self.waiting))

    def message(self) -> Unit:
        return self.template.message(self.values, self.polite, self.waiting)

    def lacking(self) -> list[tuple[str, str]]:
        """Unit and slot."""
        return [(self.template.unit_of(slot), slot) for slot in self.waiting]
