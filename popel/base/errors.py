"""The errors that callers see, and the wording that they share."""

from collections.abc import Collection, Iterable

_LONGEST_QUOTE = 60
_NEAR = 0.66
"""How similar a known name must be to be suggested. One wrong letter in three gives 0.67."""


class PopelError(ValueError):
    """The base of errors about bad input. As a string, it gives the place and the cause.

    Attributes:
        code: The kind of error, such as `missing-slot`. Programs can rely on it.
        cause: What is wrong.
        place: Where it is wrong, such as a file and a line. It may be empty.
    """

    def __init__(self, code: str, cause: str, place: str = "") -> None:
        super().__init__(code, cause, place)
        self.code = code
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.cause}" if self.place else self.cause)


class MessageError(PopelError):
    """A template, a value, a message, a line of the stream protocol or a saved memory was refused."""

    rule: str = ""
    """The name, file and line of the grammar's rule that refused the message, if one did."""


class KnowledgeError(PopelError):
    """A knowledge or grammar file is wrong."""


class KnowledgeWarning(UserWarning):
    """A file in a knowledge folder is not read. Its text names the file and the reason."""


def printable(text: str) -> str:
    """Escape whatever could break a line or act on a terminal."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else char.encode("unicode_escape").decode() for char in text)


def quoted(value: object) -> str:
    """Show a caller's value in an error message: in quotes and cut short, or by its type if it is no text or number."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "a very long number"
    if not isinstance(value, str | int | float | None):
        return _with_article(type(value).__name__.replace("Unit", "unit"))
    text = str(value)
    return f"'{text[:_LONGEST_QUOTE]}…'" if len(text) > _LONGEST_QUOTE else f"'{text}'"


def typed(value: object) -> str:
    """Show a value that has the wrong type, so that the type is plain to see: "the int 3", "a list"."""
    if isinstance(value, int | float) and "'" in quoted(value):
        return f"the {type(value).__name__} " + quoted(value).strip("'")
    return "None" if value is None else quoted(value)


def _with_article(name: str) -> str:
    return f"{'an' if name[0].lower() in 'aeio' else 'a'} {name}"


def counted(number: int, noun: str) -> str:
    """Return a count for a report: "no faults", "1 fault", "2 faults"."""
    return f"{number or 'no'} {noun}{'s' * (number != 1)}"


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """Return the cause of an error about an unknown name, with the nearest known name and, if they are few, all."""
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
    """Raise `MessageError` unless the value of the option `name` is one of the known texts."""
    if not isinstance(value, str) or value not in known:
        raise MessageError("bad-option", unknown(name, value, known))
