"""Fragments as SSML."""

from collections.abc import Iterable
from html import escape

from popel.dialogue.events import Fragment
from popel.dialogue.prosody import phrasing


def ssml(fragments: Iterable[Fragment], *, marks: bool = False) -> str:
    """The fragments of a `speak` delivery, with their breaks and emphasis. `marks` puts its number before each."""
    rules, is_after_a_mark = phrasing().lists, False
    parts: list[str] = []
    for number, fragment in enumerate(fragments):
        # XML has no way to write a control character.
        text = escape("".join(filter(str.isprintable, fragment.text.strip())), quote=False)
        if fragment.emphasis:
            text = f'<emphasis level="{rules[f"emphasis {fragment.emphasis}"][0]}">{text}</emphasis>'
        # A synthesiser pauses at a mark by itself.
        pause = (
            f'<break strength="{rules[f"break {fragment.boundary}"][0]}"/>'
            if fragment.boundary and not is_after_a_mark
            else ""
        )
        parts += (pause, " " * fragment.text.startswith(" "), f'<mark name="{number}"/>' * marks, text)
        is_after_a_mark = not any(map(str.isalnum, fragment.text))
    return f"<speak>{''.join(parts)}</speak>"
