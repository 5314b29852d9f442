"""German in, message out. The listener is loaded when it is first needed."""

from typing import TYPE_CHECKING, Any

import attrs

from popel.base.errors import MessageError, typed
from popel.levels.assembly import Levels
from popel.notation.penman import parse

if TYPE_CHECKING:
    from popel.listener.texts import Passage


@attrs.frozen
class Reading:
    """One way to take a text. Said in `arrival` order, it gives the text's words again."""

    message: str
    """In PENMAN notation."""
    penalty: float
    """The lower, the likelier."""

    @property
    def json(self) -> dict[str, Any]:
        """The message in its JSON form."""
        from popel.notation.writing import as_json

        return as_json(parse(self.message))


def passage_of(levels: Levels, text: str, loose: bool | None) -> "Passage":
    """Return a passage of the listener that has heard this text.

    If `loose` is None, a text without any capital is read loosely.
    """
    from popel.listener.texts import Passage

    if not isinstance(loose, bool | None):
        raise MessageError("bad-option", f"'loose' is true or false, not {typed(loose)}")
    passage = Passage(levels, isinstance(text, str) and text.islower() if loose is None else loose)
    passage.hear(text)
    return passage


def readings_of(passage: "Passage", every: bool) -> list[Reading]:
    """Return the readings of a passage, the best first. `every` also asks for those that are nearly as likely."""
    from popel.notation.writing import as_penman

    # Adding 0.0 turns a rounded -0.0 into 0.0.
    return [Reading(as_penman(one.message), round(one.penalty, 1) + 0.0) for one in passage.readings(every)]
