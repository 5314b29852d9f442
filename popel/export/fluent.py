"""Writes patterns as a Fluent file."""

import re
from collections.abc import Mapping
from decimal import Decimal
from itertools import count

from popel.base.errors import quoted
from popel.export.patterns import MOST_PLACES, MessagePattern, NumberStyle, SlotArgument, SlotChoice, parts_in
from popel.templates.value_files import Scalar

_HEADING = """\
### Written by popel export. Change the responses or the values, and export them again.
### Use the locale de, and switch isolation off: useIsolating: false, or use_isolating=False.
"""
_IDENTIFIER = re.compile(r"[a-zA-Z][a-zA-Z0-9_-]*")
_INDENT = "    "
_MOST_PLACEABLES, _LONGEST_TEXT = 100, 2500
"""@fluent/bundle gives up beyond the first, and fluent.runtime beyond the second."""


def fault_of_a_name(name: str) -> str | None:
    if _IDENTIFIER.fullmatch(name):
        return None
    return f"Fluent cannot have {quoted(name)} as a name or key, which is a letter and then A-Z, a-z, 0-9, _ or -"


fault_of_a_slot = fault_of_a_name


def fault_of_a_key(key: Scalar) -> str | None:
    return fault_of_a_name(key) if isinstance(key, str) else None


def fault_of_a_style(style: NumberStyle) -> str | None:
    return "Fluent cannot write any price as a fill does, which gives 5 but 5,50" if style.is_money else None


def fault_of_a_pattern(pattern: MessagePattern) -> str | None:
    if any(isinstance(part, str) and len(part) > _LONGEST_TEXT for part in parts_in(pattern)):
        return f"fluent.runtime takes no more than {_LONGEST_TEXT:,} characters of text in a row"
    if _placeables(pattern) > _MOST_PLACEABLES:
        return f"@fluent/bundle takes no more than {_MOST_PLACEABLES} slots, choices, braces and line breaks in a text"
    return None


def file_of(messages: Mapping[str, MessagePattern]) -> str:
    """Return the text of a Fluent file with these messages."""
    return "\n".join([_HEADING, *(f"{name} = {_pattern(pattern, '')}\n" for name, pattern in messages.items())])


def _placeables(pattern: MessagePattern) -> int:
    """The most that are resolved for any arguments."""
    total = 0
    for part in pattern:
        if isinstance(part, SlotChoice):
            total += 1 + max(map(_placeables, (*(branch for _, branch in part.branches), part.otherwise)))
        else:
            total += _pattern((part,), "").count('{"') if isinstance(part, str) else 1
    return total or not pattern


def _pattern(pattern: MessagePattern, indent: str) -> str:
    written = []
    for number, part in enumerate(pattern):
        if isinstance(part, str):
            written.append(_text(part, is_first=number == 0, is_last=number == len(pattern) - 1))
        else:
            written.append(_argument(part) if isinstance(part, SlotArgument) else _choice(part, indent))
    return "".join(written) or '{""}'


def _text(text: str, is_first: bool, is_last: bool) -> str:
    """Fluent would trim the spaces at a pattern's ends, and may take [, * or a dot at its start for syntax."""
    written = []
    for number, char in enumerate(text):
        opens, closes = is_first and number == 0, is_last and number == len(text) - 1
        if char in "{}" or (char == " " and (opens or closes)) or (char in "[*." and opens):
            written.append(f'{{"{char}"}}')
        elif char.isprintable():
            written.append(char)
        else:
            written.append(f'{{"\\u{ord(char):04X}"}}' if ord(char) <= 0xFFFF else f'{{"\\U{ord(char):06X}"}}')
    return "".join(written)


def _argument(argument: SlotArgument) -> str:
    if argument.style is None:
        return f"{{ ${argument.slot} }}"
    # fluent.runtime would take the text "false" as true. Both libraries take 0 as false.
    grouping = "" if argument.style.is_grouped else ", useGrouping: 0"
    return f"{{ NUMBER(${argument.slot}, maximumFractionDigits: {MOST_PLACES}{grouping}) }}"


def _choice(choice: SlotChoice, indent: str) -> str:
    """A number is matched by its value and never by its plural category, which libraries work out differently."""
    inner = indent + _INDENT
    keys = [key if isinstance(key, str) else f"{Decimal(str(key)):f}" for key, _ in choice.branches]
    default = next(name for number in count() if (name := f"other{number or ''}") not in keys)
    lines = [f"{inner}[{key}] {_pattern(own, inner)}" for key, (_, own) in zip(keys, choice.branches, strict=True)]
    lines.append(f"{inner[1:]}*[{default}] {_pattern(choice.otherwise, inner)}")
    return "\n".join([f"{{ ${choice.slot} ->", *lines, f"{indent}  }}"])
