"""What popel tells an author about a template or a value that it is not sure of."""

from collections.abc import Iterable

import attrs

from popel.base.errors import printable


@attrs.frozen
class TemplateWarning:
    """Something in a template or a value that popel is unsure of. As a string, it gives the place and the cause."""

    code: str
    """The kind of warning, such as `unknown-noun`. Programs can rely on it."""
    cause: str
    """What popel is unsure of, and often what you can do."""
    place: str = ""
    """Where that is: a character of the template, or a line of a file."""

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.cause}" if self.place else self.cause)


@attrs.frozen
class Filled:
    """The text of a fill, and what popel was not sure of in making it."""

    text: str
    """The filled template."""
    warnings: tuple[TemplateWarning, ...] = ()
    """The doubts about the template and about these values."""


def placed_in(place: str, warning: TemplateWarning) -> TemplateWarning:
    """Return a template's warning with the place of that template, such as a line of a file, before its own."""
    return attrs.evolve(warning, place=f"{place}, {warning.place}" if warning.place else place)


def each_once(warnings: Iterable[TemplateWarning]) -> list[TemplateWarning]:
    """Drop repeated warnings. One about an unknown value is kept only at its first place, since one entry ends all."""
    found: dict[object, TemplateWarning] = {}
    for warning in warnings:
        found.setdefault(warning.cause if warning.code.startswith("unknown") else warning, warning)
    return list(found.values())
