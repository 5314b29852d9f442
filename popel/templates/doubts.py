"""What popel tells an author about a template or a value that it is not sure of."""

import attrs

from popel.base.errors import printable


@attrs.frozen
class TemplateWarning:
    """One doubt. The text names the place and the cause; `code` is stable, for programs."""

    code: str
    cause: str
    place: str = ""

    def __str__(self) -> str:
        return printable(f"{self.place}: {self.cause}" if self.place else self.cause)


@attrs.frozen
class Filled:
    """The text of a fill, and what popel was not sure of in making it."""

    text: str
    warnings: tuple[TemplateWarning, ...] = ()
