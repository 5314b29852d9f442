"""The braces and brackets of a template."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from popel.base import limits
from popel.base.errors import MessageError, quoted, unknown

_TOKEN = re.compile(r"\{\{|\}\}|\[\[|\]\]|\{([^{}]*)\}|[\[\]{}]|[^\[\]{}]+")
_NAME = re.compile(r"[\w-]+(?:\.[\w-]+)*")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")

VERBATIM_KINDS = ("code", "text")
"""The kinds of slot whose value changes nothing around it. They need no example."""
KINDS = (*VERBATIM_KINDS, "name", "number", "year", "plural", "pronoun")
KEEP, POLITE, PRONOUN = "keep", "polite", "pronoun"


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
    kind: str = ""
    """What the author wrote after the exclamation mark in `{slot!kind:example}`."""
    follows: str = ""
    """The slot that this pronoun stands for, as in `{device!pronoun:sie}`. The pronoun itself takes no value."""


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
        text = unicodedata.normalize("NFC", token[0][is_doubled:] if token[1] is None else token[1])
        found.append(Stretch(text, token.start()) if token[1] is None else _slot(text, token.start(1)))
        if token[0] == "]" and opened is not None:
            found[opened:], opened = _grouped(found[opened:], is_link=template[token.end() :].startswith("(")), None
    if opened is not None:
        raise _fault("this '[' is never closed; double it to say it", found[opened].offset)
    _check_pronouns(found)
    return found


def _slot(inner: str, offset: int) -> Stretch:
    heading, colon, example = inner.partition(":")
    name, has_a_kind, kind = (part.strip() for part in heading.partition("!"))
    start = offset + len(inner) - len(example.lstrip())
    if not name and kind in (KEEP, POLITE) and example.strip():
        return Stretch(example.strip(), start, kind=kind)
    if not _NAME.fullmatch(name):
        raise _fault(f"{quoted(heading)} is no name for a slot; write {{name:example}}, or double a brace", offset)
    if has_a_kind and kind not in KINDS:
        raise _fault(unknown("kind of slot", kind, KINDS), offset + heading.index("!"))
    if not colon and kind in ("", *VERBATIM_KINDS):
        return Stretch(name, offset, name, kind=kind)
    if not example.strip():
        raise _fault(f"the slot {quoted(name)} has {'a colon' if colon else 'a kind'} but no example", offset)
    if kind == PRONOUN:
        return Stretch(example.strip(), start, kind=kind, follows=name)
    return Stretch(example.strip(), start, name, True, kind=kind)


def _check_pronouns(stretches: list[Stretch]) -> None:
    slots = {stretch.slot for stretch in stretches if stretch.has_example}
    for stretch in stretches:
        if stretch.follows and stretch.follows not in slots:
            cause = f"this pronoun is to follow {quoted(stretch.follows)}, which is no slot with an example"
            raise _fault(cause, stretch.offset)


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
