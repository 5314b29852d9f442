"""Exports a file of responses. Each response becomes a message that is proved against `fill`, or is refused."""

from collections.abc import Callable, Iterator, Mapping

import attrs

from popel.base.errors import MessageError, quoted
from popel.export import fluent, icu
from popel.export.factoring import pattern_of
from popel.export.inputs import KEY, NUMBER, TEXT, SlotInput, input_for, listed_numbers, require_keys
from popel.export.patterns import MessageFormat, MessagePattern, SlotArgument, parts_in
from popel.export.proof import Objection, objection_to
from popel.export.tables import tables_of
from popel.templates.doubts import TemplateWarning, each_once, placed_in
from popel.templates.forms import ReadTemplate
from popel.templates.plain import PlainString
from popel.templates.responses import Catalogue
from popel.templates.value_files import ValuesBySlot
from popel.templates.variants import Variant

FORMATS: Mapping[str, MessageFormat] = {"fluent": fluent, "icu": icu}


@attrs.frozen
class ExportOptions:
    form: MessageFormat
    polite: bool | None = None
    takes_the_first_variant: bool = False


@attrs.frozen
class ExportedFile:
    """The text has the messages of all responses but those that were refused."""

    text: str
    refusals: tuple[MessageError, ...]
    warnings: tuple[TemplateWarning, ...]


def export_responses(
    catalogue: Catalogue, values: ValuesBySlot, options: ExportOptions, advance: Callable[[], None] = lambda: None
) -> ExportedFile:
    """Export every response for these values, and call `advance` after each."""
    messages, refusals, warnings = {}, [], list[TemplateWarning]()
    for name, variants in catalogue.variants.items():
        try:
            export = _ResponseExport(name, _only_variant(name, variants, options), values, options)
            messages[name] = export.pattern()
            warnings += export.warnings()
        except MessageError as error:
            refusals.append(error)
        advance()
    return ExportedFile(options.form.file_of(messages), tuple(refusals), (*catalogue.doubts, *each_once(warnings)))


def _only_variant(name: str, variants: list[Variant], options: ExportOptions) -> Variant:
    """The variant that `fill` says. It never says one that is meant for a channel."""
    general = [variant for variant in variants if variant.channel is None]
    for variant in general:
        if variant.fault is not None:
            raise variant.fault
        if variant.conditions:
            cause = f"{quoted(name)} has a variant with a condition; give that variant a name of its own"
            raise MessageError("inexpressible", cause, variant.place)
    if not general:
        raise MessageError("inexpressible", f"every variant of {quoted(name)} is for a channel", variants[0].place)
    if len(general) > 1 and not options.takes_the_first_variant:
        cause = f"{quoted(name)} has {len(general)} variants, and a message cannot pick one at random"
        raise MessageError("inexpressible", f"{cause}; --first-variant exports the first", general[1].place)
    return general[0]


class _ResponseExport:
    """Its methods raise `MessageError` with a place in the file of responses or of values."""

    def __init__(self, name: str, variant: Variant, values: ValuesBySlot, options: ExportOptions) -> None:
        self._name, self._variant, self._values = name, variant, values
        self._form, self._polite = options.form, options.polite
        if not isinstance(variant.speech, ReadTemplate | PlainString):
            raise self._refusal("only a text can be exported")
        self._speech = variant.speech
        faults = (self._form.fault_of_a_name(name), *map(self._form.fault_of_a_slot, self._speech.slots))
        if cause := next(filter(None, faults), None):
            raise self._refusal(cause)
        self._inputs: dict[str, SlotInput] = {}
        self._narrowings: list[TemplateWarning] = []
        self._doubts: list[TemplateWarning] = []

    def _refusal(self, cause: str, code: str = "inexpressible", inner: str = "") -> MessageError:
        is_inside = inner.startswith(("character", "slot"))  # Any other place is a line of the file of values.
        place = f"{self._variant.place}, {inner}" if is_inside else inner or self._variant.place
        return MessageError(code, f"{quoted(self._name)}: {cause}", place)

    def pattern(self) -> MessagePattern:
        """Return the proved pattern."""
        try:
            for slot in self._speech.slots:
                self._take(input_for(self._speech, slot, self._values.get(slot)))
            return self._proved_pattern()
        except MessageError as error:
            raise self._refusal(error.cause, error.code, error.place) from None

    def _take(self, own: SlotInput) -> None:
        if own.takes != NUMBER and own.cases:
            require_keys(self._form, own, self._values[own.slot])
        self._inputs[own.slot] = own

    def _proved_pattern(self) -> MessagePattern:
        inputs = list(self._inputs.values())
        tables, self._doubts = tables_of(self._speech, inputs, self._polite)
        pattern = pattern_of(tables)
        objection = next(self._unwritable_numbers(pattern), None)
        if objection := objection or objection_to(pattern, self._speech, inputs, self._polite):
            self._narrow(objection)
            return self._proved_pattern()
        if cause := self._form.fault_of_a_pattern(pattern):
            raise MessageError("inexpressible", cause)
        return pattern

    def _unwritable_numbers(self, pattern: MessagePattern) -> Iterator[Objection]:
        for part in parts_in(pattern):
            if isinstance(part, SlotArgument) and part.style and (cause := self._form.fault_of_a_style(part.style)):
                yield Objection(part.slot, cause)

    def _narrow(self, objection: Objection) -> None:
        """Let a slot take only its listed numbers, where no message can take any number."""
        slot, cause = objection
        listed = self._values.get(slot)
        offset = next(stretch.offset for stretch in self._speech.stretches if stretch.slot == slot)
        place = f"character {offset + 1}"
        if listed is None or self._inputs[slot].takes != NUMBER:
            hint = f"give {quoted(slot)} a table of values, or write {{{slot}}} and pass a finished text"
            raise MessageError("inexpressible", f"{cause}; {hint}", place)
        self._take(SlotInput(slot, KEY, {number: number for number in listed_numbers(listed)}))
        cause = f"{quoted(self._name)} takes only the listed numbers for {quoted(slot)}: {cause}"
        self._narrowings.append(TemplateWarning("listed-numbers-only", cause, f"{self._variant.place}, {place}"))

    def warnings(self) -> Iterator[TemplateWarning]:
        """Yield what the user should know of the message: where it takes less than a fill, and what a fill warns of."""
        yield from self._narrowings
        place = self._variant.place
        if left_out := sorted(self._variant.extras.keys() - {"id", "metadata"}):
            yield TemplateWarning("text-only", f"{quoted(self._name)} is exported without its {left_out[0]}", place)
        for own in self._inputs.values():
            listed = self._values.get(own.slot)
            if own.takes == TEXT and listed and not listed.is_a_table and listed_numbers(listed):
                cause = f"{quoted(own.slot)} is a plain slot, so pass its numbers as texts, or give it an example"
                yield TemplateWarning("takes-a-text", cause, place)
        yield from (placed_in(place, warning) for warning in self._doubts)
