"""Reads a file of values, which gives each slot a list of values or a table from keys to values.

A value is what its author wrote. `no` and `on` are words, and `007`, `12:30` and `1.10` are texts. Only what Python
would write in the same way is a number. What could be meant in two ways is refused.
"""

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise
from pathlib import Path

import attrs
import yaml

from popel.base import textfiles
from popel.base.errors import MessageError, quoted, unknown
from popel.templates import yaml_files
from popel.templates.values import as_typed, is_empty, items_of

Scalar = str | int | float
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(\.\d{1,10})?", re.ASCII)
_THOUSAND_OR_DECIMAL = re.compile(r"-?[1-9]\d{0,2}\.\d{3}", re.ASCII)
_NO_VALUE = ("null", "Null", "NULL", "~")
_SHAPE = "a list such as [Lampe, Radio] or a table such as {lamp: Lampe, radio: Radio}"


@attrs.frozen
class ListedValue:
    """One value of a slot. In a table it may be None or an empty text, which is no value."""

    value: Scalar | tuple[Scalar, ...] | None
    key: Scalar | None
    """Its key in a table. In a list it is the value itself, or None if that is a list too."""
    place: str


@attrs.frozen
class ValueListing:
    """The values of one slot, in the order of the file."""

    entries: tuple[ListedValue, ...]
    is_a_table: bool
    place: str


ValuesBySlot = Mapping[str, ValueListing]


def as_scalar(text: str) -> Scalar:
    """Return the number that a text is, unless that would lose a digit. Else return the text."""
    match = _NUMBER.fullmatch(text)
    number = (float(text) if match[1] else int(text)) if match else text
    return number if str(number) == text else text


def read_values(path: Path, slots: Collection[str] | None) -> ValuesBySlot:
    """Return the values in a file, which may only name these `slots` if they are given. Raises `MessageError`."""
    yaml_files.load(path)  # It refuses faulty YAML, a key that is given twice, and aliases without end.
    try:
        # Only the nodes have the line and the spelling of a number.
        top = yaml.compose(textfiles.read(path, MessageError), yaml.BaseLoader)
    except yaml.MarkedYAMLError as fault:  # The parser of `load` accepts a little more, such as a tab after a colon.
        line = fault.problem_mark.line + 1 if fault.problem_mark else 1
        raise MessageError("syntax", f"this is not YAML: {fault.problem}", f"{path}, line {line}") from None
    return {} if top is None else dict(_ValueReader(path).slots(top, slots))


class _ValueReader:
    def __init__(self, path: Path) -> None:
        self._path = path

    def _place(self, node: yaml.Node) -> str:
        return f"{self._path}, line {node.start_mark.line + 1}"

    def _error(self, node: yaml.Node, cause: str) -> MessageError:
        return MessageError("bad-value", cause, self._place(node))

    def slots(self, top: yaml.Node, known: Collection[str] | None) -> Iterator[tuple[str, ValueListing]]:
        if not isinstance(top, yaml.MappingNode):
            raise self._error(top, f"expected the name of a slot, a colon and a space, and then {_SHAPE}")
        for name, node in top.value:
            if known is not None and name.value not in known:
                cause = f"no response has this slot: {unknown('slot', name.value, known)}"
                raise MessageError("unknown-slot", cause, self._place(name))
            if isinstance(node, yaml.ScalarNode) or not node.value:
                raise self._error(name, f"the slot {quoted(name.value)} needs {_SHAPE}")
            is_a_table = isinstance(node, yaml.MappingNode)
            entries = self._table(node) if is_a_table else self._list(node)
            yield name.value, ValueListing(_each_once(entries), is_a_table, self._place(name))

    def _list(self, node: yaml.Node) -> Iterator[ListedValue]:
        self._refuse_a_decimal_comma(node.value)
        for item in node.value:
            if is_empty(value := self._value(item)):
                raise self._error(item, "this item of the list is empty; only a key of a table can have no value")
            yield ListedValue(value, None if isinstance(value, tuple) else value, self._place(item))

    def _table(self, node: yaml.Node) -> Iterator[ListedValue]:
        for key, item in node.value:
            if not key.value.strip() or key.value == "<<":
                raise self._error(key, "the key of a value is a word or a number")
            if item.value == "" and not item.style:
                cause = f"the key {quoted(key.value)} has no value; write null if that is meant"
                raise self._error(key, f"{cause}, and put a value with a comma in quotes")
            value = self._value(item)
            own = key.value if key.style else as_scalar(key.value)
            yield ListedValue(value, own, self._place(key))

    def _refuse_a_decimal_comma(self, items: list[yaml.Node]) -> None:
        """YAML cuts [1,5, 2] into three numbers. Only in a list without any space is that surely meant."""
        pairs = [(one, other, other.start_mark.index - one.end_mark.index > 1) for one, other in pairwise(items)]
        for one, other, is_spaced in pairs if any(is_spaced for _, _, is_spaced in pairs) else ():
            if not is_spaced and re.fullmatch(r"-?[\d.]+,\d+.*", written := f"{one.value},{other.value}"):
                cause = f"{quoted(written)} would be two values; put it in quotes, or put a space after the comma"
                raise self._error(one, cause)

    def _value(self, node: yaml.Node) -> Scalar | tuple[Scalar, ...] | None:
        value = tuple(map(self._scalar, node.value)) if isinstance(node, yaml.SequenceNode) else self._scalar(node)
        try:
            for item in items_of(value):
                as_typed(item)
        except MessageError as error:
            raise self._error(node, error.cause) from None
        return None if node.value in _NO_VALUE and not getattr(node, "style", None) else value

    def _scalar(self, node: yaml.Node) -> Scalar:
        if not isinstance(node, yaml.ScalarNode):
            raise self._error(node, "expected a text or a number; put a text in quotes if it has ': ', { or [ in it")
        text: str = node.value
        if not node.style and _THOUSAND_OR_DECIMAL.fullmatch(text):
            whole, decimal = text.replace(".", ""), text.replace(".", ",")
            raise self._error(node, f'{text} may be a thousand or a decimal; write {whole} or "{decimal}"')
        return text if node.style else as_scalar(text)


def _each_once(entries: Iterator[ListedValue]) -> tuple[ListedValue, ...]:
    found: dict[object, ListedValue] = {}
    for entry in entries:
        name = entry.value if entry.key is None else entry.key
        if found.setdefault(name, entry) is not entry:
            raise MessageError("contradiction", f"{quoted(name)} is given twice for this slot", entry.place)
    return tuple(found.values())
