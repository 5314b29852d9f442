"""An utterance that comes from a template, whose values may arrive one by one.

Templates are a higher layer, so this module describes what a dialogue needs of them as protocols and records.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

from popel.base.records import record
from popel.levels.letters import Word, Wording, common_start
from popel.notation.units import TemplatePlaces, Unit


@record
class Script:
    """A filled template for a dialogue. The words are what it says; the message is what it remembers and traces."""

    message: Unit
    wording: Wording
    """The words that the template's guard has passed, up to the first that depends on a slot without a value."""
    is_a_clause: bool
    """The message is one clause and says just these words, so a part of it may serve as a short answer."""

    def as_far_as(self, said: Wording, sent: list[Word], is_final: bool) -> Wording:
        """Return the script's words up to the last that the objects have `said` too, or that was `sent` before.

        The objects hold back a closing verb until the end, so that a correction can still come before it. With
        `is_final` all words are returned.
        """
        words, known = self.wording.words, {(word.phrase, word.key) for word in said.words}
        if not is_final:
            begun = {name for phrase, _ in known for name in said.upward(phrase)}
            reached = (
                number
                for number, word in enumerate(words, 1)
                if word.units and ((word.phrase, word.key) in known or (word.key[0] == "#" and word.phrase in begun))
            )
            words = words[: max([common_start(sent, words), *reached])]
        return Wording(words, self.wording.phrases | said.phrases, self.wording.opening)


class Fillable(Protocol):
    """What a dialogue needs of a template: its slots, the unit of each, and its script for some values."""

    @property
    def slots(self) -> tuple[str, ...]: ...

    def script(self, blanks: "Blanks", spoken: bool) -> Script: ...

    def unit_of(self, slot: str) -> str: ...


class Blanks(NamedTuple):
    """A template with the values that it has so far."""

    template: Fillable
    values: Mapping[str, object]
    """The values by slot. A slot that is not among them is still being fetched."""
    polite: bool | None
    escape: Callable[[str], str] | None = None

    @property
    def waiting(self) -> list[str]:
        """The slots that have no value yet."""
        return [slot for slot in self.template.slots if slot not in self.values]

    def given(self, values: Mapping[str, object], polite: bool | None = None) -> "Blanks":
        """Return a copy with these values added or corrected."""
        return self._replace(values={**self.values, **values}, polite=self.polite if polite is None else polite)

    def closed(self) -> "Blanks":
        """Return a copy in which each waiting slot is None, which says that no value will come."""
        return self.given(dict.fromkeys(self.waiting))

    def script(self, spoken: bool = False, address: bool | None = None) -> Script:
        """Fill the template. `address` is the dialogue's choice of Sie or du, which counts unless `polite` is set."""
        return self.template.script(self if self.polite is not None else self._replace(polite=address), spoken)

    def lacking(self) -> list[tuple[str, str]]:
        """Return the unit and the name of each waiting slot, for the requests."""
        return [(self.template.unit_of(slot), slot) for slot in self.waiting]


@record
class UserMessage:
    """What a user said. If it `is_doubtful`, the listener may well have read it wrongly."""

    message: Unit
    is_doubtful: bool = False


class Understanding(Protocol):
    """What a session needs of the listener and the templates, which lie above it."""

    def message_of(self, text: str) -> UserMessage: ...

    def blanks_of(self, template: object, values: Mapping[str, object], polite: bool | None) -> Blanks: ...

    def response_of(self, name: object, values: Mapping[str, object], polite: bool | None) -> Blanks: ...


class FilledTemplate(TemplatePlaces):
    """The origin of a message that a template has made. It lets the message be said with the author's very text."""

    def __init__(self, blanks: Blanks, message: Unit) -> None:
        self.blanks, self.as_made = blanks, _contents(message)


def filled_message(blanks: Blanks) -> Unit:
    """Return the message of a template that has all its values. Raises `MessageError`."""
    message = blanks.script().message
    message.source = FilledTemplate(blanks, message)
    return message


def blanks_in(message: Unit) -> Blanks | None:
    """Return the filled template that has made this message; None if none has, or the caller has changed it since."""
    source = message.source
    return source.blanks if type(source) is FilledTemplate and source.as_made == _contents(message) else None


def _contents(unit: Unit) -> tuple[object, ...]:
    """Return a snapshot of a unit and all below it, to notice later changes by."""
    inner = ((key, _contents(value) if isinstance(value, Unit) else value) for key, value, _ in unit.relations)
    return unit.concept, unit.id, *inner
