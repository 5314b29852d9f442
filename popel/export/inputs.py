"""What an exported message takes for each slot: a key, any number or any text."""

import re
from collections.abc import Mapping

import attrs

from popel.base.errors import MessageError, quoted
from popel.export.patterns import MessageFormat
from popel.templates.forms import ReadTemplate
from popel.templates.plain import PlainString
from popel.templates.seams import SeamSite
from popel.templates.value_files import ListedValue, Scalar, ValueListing
from popel.templates.values import WITH_A_POINT, is_empty
from popel.texts.markup import Stretch

KEY, NUMBER, TEXT = "key", "number", "text"
OTHER = None
"""In the place of a key, it stands for all values that have no key of their own."""
Key = Scalar | None
_SMALL_NUMBERS = range(-1, 13)
"""Only these may be written as words or change other words. The proof would notice if another one did."""


@attrs.frozen
class SlotInput:
    """One argument of a message."""

    slot: str
    takes: str
    """`KEY` if it takes its `cases` only. With `NUMBER` or `TEXT`, it takes any other number or text too."""
    cases: Mapping[Scalar, object]
    """The value that is filled in for each key."""

    @property
    def empty_keys(self) -> list[Scalar]:
        """The keys that stand for no value."""
        return [key for key, value in self.cases.items() if is_empty(value)]


def input_for(speech: ReadTemplate | PlainString, slot: str, listed: ValueListing | None) -> SlotInput:
    """Return what a message takes for this slot. Raises `MessageError` if the slot lacks values that it needs."""
    stretches = [stretch for stretch in speech.stretches if stretch.slot == slot]
    kinds = {_kind_of(speech, stretch) for stretch in stretches}
    place = f"character {stretches[0].offset + 1}"
    if all(stretch.group is not None for stretch in stretches):
        if listed is None or not any(is_empty(entry.value) for entry in listed.entries):
            cause = f"a message cannot tell that {quoted(slot)} is left out; give it a table with a key for no value"
            raise MessageError("inexpressible", f"{cause}, such as nobody: null", place)
        return SlotInput(slot, KEY, _cases(listed))
    is_a_list = listed is None or not listed.is_a_table
    if kinds == {TEXT} and is_a_list:
        return SlotInput(slot, TEXT, {})
    if KEY not in kinds and is_a_list and (listed is None or listed_numbers(listed)):
        examples = [int(digits) for one in stretches for digits in re.findall(r"\d{1,9}", one.text) if one.has_example]
        return SlotInput(slot, NUMBER, {number: number for number in (*_SMALL_NUMBERS, *examples)})
    if listed is None:
        cause = f"the words depend on the value of {quoted(slot)}; give its values with --values"
        raise MessageError("missing-values", f"{cause}, or write {{{slot}}} to have any text put in as it is", place)
    # A fill refuses a key without a value, unless the slot is a plain one.
    needs_a_value = any(stretch.has_example for stretch in stretches if stretch.group is None)
    cases = {
        key: value
        for key, value in _cases(listed).items()
        if not (is_empty(value) and (needs_a_value or (value is None and isinstance(speech, ReadTemplate))))
    }
    if not cases:
        raise MessageError("missing-values", f"no key of {quoted(slot)} has a value", place)
    return SlotInput(slot, TEXT if kinds == {TEXT} else KEY, cases)


def listed_numbers(listed: ValueListing) -> list[int | float]:
    """Return the numbers of a list that has nothing else. A program passes the text 4.90 as a number."""
    values = [entry.value for entry in listed.entries]
    found = [float(one) if isinstance(one, str) and WITH_A_POINT.fullmatch(one) else one for one in values]
    numbers = [one for one in found if isinstance(one, int | float)]
    return numbers if len(numbers) == len(values) else []


def require_keys(form: MessageFormat, own: SlotInput, listed: ValueListing) -> None:
    """Raise `MessageError`, with the line in the file of values, unless the format can choose by all these keys."""
    places = {entry.key: entry.place for entry in listed.entries}
    hint = "" if listed.is_a_table else f"; give {quoted(own.slot)} a table from keys to values"
    first = next(iter(own.cases), "")
    for key in own.cases:
        is_mixed = isinstance(key, str) != isinstance(first, str)
        if cause := "the keys of a slot are all texts or all numbers" if is_mixed else form.fault_of_a_key(key):
            raise MessageError("inexpressible", cause + hint, places.get(key, listed.place))


def _kind_of(speech: ReadTemplate | PlainString, stretch: Stretch) -> str:
    if isinstance(speech, PlainString):
        return TEXT
    site = speech.site_of(stretch)
    kind = site.kind_of(stretch)
    return kind if kind in (NUMBER, TEXT) and not isinstance(site, SeamSite) else KEY


def _cases(listed: ValueListing) -> dict[Scalar, object]:
    return {_key_of(entry): entry.value for entry in listed.entries}


def _key_of(entry: ListedValue) -> Scalar:
    if entry.key is None:
        cause = "a list of several values needs a key; write the slot's values as a table"
        raise MessageError("inexpressible", cause, entry.place)
    return entry.key
