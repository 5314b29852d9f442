"""Writes patterns as a JSON object of ICU messages."""

import json
import re
from collections.abc import Mapping

from popel.base.errors import quoted
from popel.export.patterns import MONEY_PLACES, MOST_PLACES, MessagePattern, NumberStyle, SlotArgument, SlotChoice
from popel.templates.value_files import Scalar

_DEFAULT = "other"
# Two quoted signs side by side need one pair of apostrophes, since '' between them would be an apostrophe.
_SYNTAX, _SYNTAX_OF_A_PLURAL = re.compile(r"[{}][{}']*"), re.compile(r"[{}#][{}#']*")


def fault_of_a_name(name: str) -> str | None:
    return None


def fault_of_a_slot(slot: str) -> str | None:
    is_allowed = slot.isidentifier() or re.fullmatch(r"0|[1-9][0-9]?", slot)
    return None if is_allowed else f"ICU cannot have {quoted(slot)} as a slot, which has letters, digits and _ only"


def fault_of_a_key(key: Scalar) -> str | None:
    if not isinstance(key, str):
        return None if key == int(key) else f"intl-messageformat cannot choose by {key}, which is no whole number"
    if key == _DEFAULT:
        return f"ICU keeps the key '{_DEFAULT}' for all values that have no key"
    return (
        None
        if f"_{key}".isidentifier()
        else f"ICU cannot have {quoted(key)} as a key, which has letters, digits and _ only"
    )


def fault_of_a_style(style: NumberStyle) -> str | None:
    return None


def fault_of_a_pattern(pattern: MessagePattern) -> str | None:
    return None


def file_of(messages: Mapping[str, MessagePattern]) -> str:
    """Return the text of a JSON file with these messages."""
    written = {name: _pattern(pattern, _SYNTAX) for name, pattern in messages.items()}
    return json.dumps(written, ensure_ascii=False, indent=2) + "\n"


def _pattern(pattern: MessagePattern, syntax: re.Pattern[str]) -> str:
    written = []
    for part in pattern:
        if isinstance(part, str):
            written.append(syntax.sub(r"'\g<0>'", part.replace("'", "''")))
        else:
            written.append(_argument(part) if isinstance(part, SlotArgument) else _choice(part))
    return "".join(written)


def _argument(argument: SlotArgument) -> str:
    if (style := argument.style) is None:
        return f"{{{argument.slot}}}"
    # The option w drops the places of a whole amount.
    places = f".{('0' * MONEY_PLACES).ljust(MOST_PLACES, '#')}/w" if style.is_money else "." + "#" * MOST_PLACES
    return f"{{{argument.slot}, number, ::{'' if style.is_grouped else 'group-off '}{places}}}"


def _choice(choice: SlotChoice) -> str:
    """A number is matched by its value. The category one would also take 1,0004, which ICU rounds for that."""
    by_text = isinstance(choice.branches[0][0], str)
    syntax = _SYNTAX if by_text else _SYNTAX_OF_A_PLURAL
    branches = [(key if by_text else f"={int(key)}", own) for key, own in choice.branches]
    written = (f"{key} {{{_pattern(own, syntax)}}}" for key, own in (*branches, (_DEFAULT, choice.otherwise)))
    return f"{{{choice.slot}, {'select' if by_text else 'plural'}, {' '.join(written)}}}"
