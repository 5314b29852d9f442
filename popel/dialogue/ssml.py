"""Writes fragments as SSML, the markup that speech synthesisers read. Its dialects are in knowledge/speech."""

import re
from collections.abc import Iterable
from functools import cache
from html import escape

from popel.base.errors import MessageError, check_option, typed
from popel.base.textfiles import statements
from popel.dialogue.events import Fragment, is_a_word
from popel.dialogue.prosody import phrasing
from popel.language.folders import KNOWLEDGE

_KEYS = ("speak", "voice", "without", "mark")
_NO_BREAK_SPACES = ("\N{NO-BREAK SPACE}", "\N{NARROW NO-BREAK SPACE}", "\N{FIGURE SPACE}")


def ssml(
    fragments: Iterable[Fragment], *, marks: bool = False, dialect: str | None = None, voice: str | None = None
) -> str:
    """Return the fragments of a `speak` delivery as one SSML document, with their breaks and emphasis.

    With `marks`, a `<mark>` with its index stands before each fragment, so that a synthesiser can report its time.
    `dialect` is `w3c`, `polly`, or `azure`, which needs the name of a `voice`. A bad one raises `MessageError`.
    """
    rules, is_after_punctuation = phrasing().lists, False
    parts: list[str] = []
    for number, fragment in enumerate(fragments):
        text = escape(_writable(fragment.text.strip()), quote=False)
        if fragment.emphasis:
            level = rules[f"emphasis {fragment.emphasis}"][0]
            text = f'<emphasis level="{level}">{text}</emphasis>'
        # A synthesiser pauses at punctuation by itself.
        if fragment.boundary and not is_after_punctuation:
            strength = rules[f"break {fragment.boundary}"][0]
            parts.append(f'<break strength="{strength}"/>')
        if fragment.text[:1].isspace():
            parts.append(_writable(fragment.text[0]))
        if marks:
            parts.append(f'<mark name="{number}"/>')
        parts.append(text)
        is_after_punctuation = not is_a_word(fragment)
    return in_dialect(f"<speak>{''.join(parts)}</speak>", dialect, voice)


def _writable(text: str) -> str:
    """XML has no way to write a control character. Whatever kept two words apart still does."""
    if text.isprintable():
        return text
    spaced = (" " if sign.isspace() and sign not in _NO_BREAK_SPACES else sign for sign in text)
    return "".join(sign for sign in spaced if sign.isprintable() or sign in _NO_BREAK_SPACES)


def in_dialect(plain: str, dialect: str | None, voice: str | None) -> str:
    """Rewrite a document that `ssml` gave without a dialect. Its text is escaped, so each `<` in it begins a tag."""
    check_dialect(dialect, voice)
    if dialect is None:
        return plain
    rules, body = _dialects()[dialect], plain.removeprefix("<speak>").removesuffix("</speak>")
    for tag in rules.get("without", "").split():
        body = re.sub(rf"</?{tag}\b[^>]*>", "", body)
    if "mark" in rules:
        body = body.replace("<mark name=", f"<{rules['mark']}=")
    if voice is not None:
        body = f'<voice name="{escape(voice)}">{body}</voice>'
    return f"<speak {rules['speak']}>{body}</speak>" if "speak" in rules else f"<speak>{body}</speak>"


def check_dialect(dialect: str | None, voice: str | None, *, is_wanted: bool = True) -> None:
    """Raise `MessageError` unless the two fit together, and are given only where SSML `is_wanted`."""
    if dialect is None and voice is None:
        return
    if not is_wanted:
        raise MessageError("bad-option", "a dialect and a voice are for SSML: ask for 'ssml' too")
    known = _dialects()
    if dialect is not None:
        check_option("dialect", dialect, known)
    need = known.get(dialect or "", {}).get("voice")
    if voice is None:
        if need == "required":
            raise MessageError("bad-option", f"the dialect '{dialect}' needs the name of a voice")
    elif need is None:
        takers = " or ".join(name for name in known if "voice" in known[name])
        raise MessageError("bad-option", f"a voice goes with the dialect {takers}")
    elif not (isinstance(voice, str) and voice.strip() and voice.isprintable()):
        raise MessageError("bad-option", f"a voice is a name such as de-DE-KatjaNeural, not {typed(voice)}")


@cache
def _dialects() -> dict[str, dict[str, str]]:
    """Read the keys of each dialect, once. Raises `KnowledgeError` for a bad line."""
    dialects: dict[str, dict[str, str]] = {}
    for line in statements(KNOWLEDGE / "speech" / "dialects.txt"):
        heading, _, value = line.text.partition(": ")
        name, _, key = heading.partition(" ")
        if key not in _KEYS:
            raise line.error(f"expected a dialect and one of {', '.join(_KEYS)}, then a colon and the value")
        dialects.setdefault(name, {})[key] = value
    return dialects
