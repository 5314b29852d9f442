"""The braces and brackets of a template."""

import re
from collections.abc import Collection
from typing import NamedTuple

from popel.base import limits
from popel.base.errors import MessageError, quoted

_TOKEN = re.compile(r"\{\{|\}\}|\[\[|\]\]|\{([^{}]*)\}|[\[\]{}]|[^\[\]{}]+")
_NAME = re.compile(r"[\w-]+(?:\.[\w-]+)*")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


class Stretch(NamedTuple):
    """Fixed text, or a slot."""

    text: str
    """Of a slot, its example; or its name if it has none."""
    offset: int
    """Where the text stands in the template."""
    slot: str = ""
    has_example: bool = False
    group: int | None = None
    """The number of the optional part that it stands in."""


def stretches_of(template: str) -> list[Stretch]:
    """Raises `MessageError`."""
    if len(template) > limits.READ_CHARACTERS:
        raise MessageError("too-large", f"a template has {limits.READ_CHARACTERS:,} characters at most")
    if control := _CONTROLS.search(template):
        raise _fault(f"the control character U+{ord(control[0]):04X} cannot be said", control.start())
    found: list[Stretch] = []
    opened: int | None = None
    for token in _TOKEN.finditer(template):
        if token[0] == "[" and opened is None:
            opened = len(found)
        elif token[0] in ("{", "}", "[") or (token[0] == "]" and opened is None):
            raise _fault(f"this '{token[0]}' has no partner here; double it to say it", token.start())
        is_doubled = token[0] in ("{{", "}}", "[[", "]]")
        found.append(
            Stretch(token[0][is_doubled:], token.start()) if token[1] is None else _slot(token[1], token.start(1))
        )
        if token[0] == "]" and opened is not None:
            found[opened:], opened = _grouped(found[opened:], is_link=template[token.end() :].startswith("(")), None
    if opened is not None:
        raise _fault("this '[' is never closed; double it to say it", found[opened].offset)
    return found


def _slot(inner: str, offset: int) -> Stretch:
    name, colon, example = inner.partition(":")
    if not _NAME.fullmatch(name.strip()):
        raise _fault(f"{quoted(name)} is no name for a slot; write {{name:example}}, or double a brace", offset)
    if not colon:
        return Stretch(name.strip(), offset, name.strip())
    if not example.strip():
        raise _fault(f"the slot {quoted(name)} has a colon but no example", offset)
    return Stretch(example.strip(), offset + len(inner) - len(example.lstrip()), name.strip(), True)


def _grouped(stretches: list[Stretch], is_link: bool) -> list[Stretch]:
    """Brackets without a slot, and those of a Markdown link, are text."""
    if is_link or not any(stretch.slot for stretch in stretches):
        return stretches
    return [stretch._replace(group=stretches[0].offset) for stretch in stretches[1:-1]]


def _fault(cause: str, offset: int) -> MessageError:
    return MessageError("syntax", cause, f"character {offset + 1}")


def without_groups(stretches: list[Stretch], dropped: Collection[int]) -> list[Stretch]:
    """Leaves no space before a mark, and no two in a row, where a part has gone."""
    kept: list[Stretch] = []
    is_after_a_gap = False
    for stretch in stretches:
        if stretch.group in dropped:
            is_after_a_gap = True
            continue
        if is_after_a_gap and not stretch.slot and stretch.text[0] in " .,!?:;" and kept and not kept[-1].slot:
            kept[-1] = kept[-1]._replace(text=kept[-1].text.rstrip(" "))
        elif is_after_a_gap and not kept:
            text = stretch.text.lstrip(" ")
            stretch = stretch._replace(text=text, offset=stretch.offset + len(stretch.text) - len(text))
        kept.append(stretch)
        is_after_a_gap = False
    if is_after_a_gap and kept and not kept[-1].slot:
        kept[-1] = kept[-1]._replace(text=kept[-1].text.rstrip(" "))
    return kept
