"""A message in no particular format: texts, arguments, and choices by an argument's value."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Protocol

import attrs

from popel.templates.value_files import Scalar

MOST_PLACES, MONEY_PLACES = 10, 2
"""A fill rounds a float to ten places, and gives money that is no whole amount at least two."""
_GERMAN_SIGNS = str.maketrans(",.", ".,")
_SIZE_OF_AN_ARGUMENT, _SIZE_OF_A_BRANCH, _SIZE_OF_A_CHOICE = 10, 6, 25


@attrs.frozen
class NumberStyle:
    """How a number is written in digits."""

    is_grouped: bool
    is_money: bool

    def written(self, number: Scalar) -> str:
        whole, _, places = f"{Decimal(str(number)):{',' * self.is_grouped}.{MOST_PLACES}f}".partition(".")
        if places := places.rstrip("0"):
            whole += "." + places.ljust(MONEY_PLACES * self.is_money, "0")
        return whole.translate(_GERMAN_SIGNS)


@attrs.frozen
class SlotArgument:
    """What the caller gives for a slot: a number in this style, or else a text as it is."""

    slot: str
    style: NumberStyle | None = None

    def written(self, value: Scalar) -> str:
        return self.style.written(value) if self.style else str(value)


@attrs.frozen
class SlotChoice:
    """The pattern of the key that the caller gives for a slot. The keys are all texts or all numbers."""

    slot: str
    branches: tuple[tuple[Scalar, "MessagePattern"], ...]
    otherwise: "MessagePattern"


PatternPart = str | SlotArgument | SlotChoice
MessagePattern = tuple[PatternPart, ...]
"""No text in it is empty, and no two stand side by side."""


class MessageFormat(Protocol):
    """A module that writes patterns. Each `fault_of` function says why something cannot be written, or gives None."""

    def fault_of_a_name(self, name: str) -> str | None: ...
    def fault_of_a_slot(self, slot: str) -> str | None: ...
    def fault_of_a_key(self, key: Scalar) -> str | None: ...
    def fault_of_a_style(self, style: NumberStyle) -> str | None: ...
    def fault_of_a_pattern(self, pattern: MessagePattern) -> str | None: ...
    def file_of(self, messages: Mapping[str, MessagePattern]) -> str: ...


def joined(parts: Iterable[PatternPart]) -> MessagePattern:
    """Return the pattern of these parts."""
    found: list[PatternPart] = []
    for part in parts:
        if isinstance(part, str) and found and isinstance(found[-1], str):
            found[-1] += part
        elif part != "":
            found.append(part)
    return tuple(found)


def parts_in(pattern: MessagePattern) -> Iterator[PatternPart]:
    """Yield every part of a pattern, also those inside its choices."""
    for part in pattern:
        yield part
        if isinstance(part, SlotChoice):
            for branch in (*(branch for _, branch in part.branches), part.otherwise):
                yield from parts_in(branch)


def evaluated(pattern: MessagePattern, arguments: Mapping[str, Scalar]) -> str:
    """Return the text that a pattern gives for these arguments."""
    texts = []
    for part in pattern:
        if isinstance(part, SlotChoice):
            chosen = next((branch for key, branch in part.branches if key == arguments[part.slot]), part.otherwise)
            texts.append(evaluated(chosen, arguments))
        else:
            texts.append(part if isinstance(part, str) else part.written(arguments[part.slot]))
    return "".join(texts)


def size_of(pattern: MessagePattern) -> int:
    """Estimate how many characters a pattern takes in either format."""
    size = 0
    for part in parts_in(pattern):
        if isinstance(part, SlotChoice):
            size += _SIZE_OF_A_CHOICE + sum(_SIZE_OF_A_BRANCH + len(str(key)) for key, _ in part.branches)
        else:
            size += len(part) if isinstance(part, str) else _SIZE_OF_AN_ARGUMENT
    return size
