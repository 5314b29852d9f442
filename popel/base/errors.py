"""The errors that callers see, and the wording that they share."""

from collections.abc import Collection, Iterable

_LONGEST_QUOTE = 60
_NEAR = 0.66
"""The likeness from which a name is suggested. One wrong letter in three has 0.67."""


class PopelError(ValueError):
    """Bad input. The text names the place and the cause; `code` is stable, for programs."""

    def __init__(self, code: str, cause: str, place: str = "") -> None:
        super().__init__(code, cause, place)
        self.code = code
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.cause}" if self.place else self.cause)


class MessageError(PopelError):
    """A message, a line of the stream protocol or a saved memory was refused."""


class KnowledgeError(PopelError):
    """A knowledge or grammar file is wrong."""


def printable(text: str) -> str:
    """Escape whatever could break a line or act on a terminal."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def quoted(value: object) -> str:
    """A caller's value, short enough for an error message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a very long number"
    if not isinstance(value, str | int | float | None):
        return _a(type(value).__name__.replace("Unit", "unit"))
    text = str(value)
    return f"'{text[:_LONGEST_QUOTE]}…'" if len(text) > _LONGEST_QUOTE else f"'{text}'"


def typed(value: object) -> str:
    """The same for a value that has the wrong type: the int 3, a list."""
    if isinstance(value, int | float) and "'" in quoted(value):
        return f"the {type(value).__name__} {quoted(value).strip(chr(39))}"
    return "None" if value is None else quoted(value)


def _a(name: str) -> str:
    return f"{'an' if name[0].lower() in 'aeio' else 'a'} {name}"


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """Say that a name is unknown, and which known one is near."""
    import difflib

    names = sorted(known)
    nearest = []
    if isinstance(name, str):
        begun = [known for known in names if len(name) > 2 and known.startswith(name)]
        nearest = difflib.get_close_matches(name[:_LONGEST_QUOTE], names, 1, _NEAR) or begun[:1]
    text = f"unknown {what} {quoted(name)}"
    if nearest:
        text += f"; did you mean '{nearest[0]}'?"
    if 1 < len(names) <= 8 or (not nearest and 0 < len(names) <= 20):
        text += f" (known: {', '.join(names)})"
    return text


def check_option(name: str, value: object, known: Collection[str]) -> None:
    if not isinstance(value, str) or value not in known:
        raise MessageError("bad-option", unknown(name, value, known))
