"""Writes fragments as SSML, the markup that speech synthesisers read."""

from collections.abc import Iterable
from html import escape

from popel.dialogue.events import Fragment
from popel.dialogue.prosody import phrasing


def ssml(fragments: Iterable[Fragment], *, marks: bool = False) -> str:
    """Return the fragments of a `speak` delivery as one SSML document, with their breaks and emphasis.

    With `marks`, a `<mark>` with its index stands before each fragment, so that a synthesiser can report its time.
    """
    rules, is_after_a_mark = phrasing().lists, False
    parts: list[str] = []
    for number, fragment in enumerate(fragments):
        # XML has no way to write a control character.
        text = escape("".join(filter(str.isprintable, fragment.text.strip())), quote=False)
        if fragment.emphasis:
            level = rules[f"emphasis {fragment.emphasis}"][0]
            text = f'<emphasis level="{level}">{text}</emphasis>'
        # A synthesiser pauses at punctuation by itself.
        if fragment.boundary and not is_after_a_mark:
            strength = rules[f"break {fragment.boundary}"][0]
            parts.append(f'<break strength="{strength}"/>')
        if fragment.text.startswith(" "):
            parts.append(" ")
        if marks:
            parts.append(f'<mark name="{number}"/>')
        parts.append(text)
        is_after_a_mark = not any(map(str.isalnum, fragment.text))
    return f"<speak>{''.join(parts)}</speak>"
