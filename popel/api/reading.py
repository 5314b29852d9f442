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
    """One way to understand a text. If popel says its message in `arrival` order, the same words come out."""

    message: str
    """What the text says, in PENMAN notation."""
    penalty: float
    """A score that compares the readings of one text. The lowest belongs to the likeliest."""
    confidence: float = attrs.field(default=1.0, eq=False)
    """An estimate, from 0 to 1, of the chance that this reading is right. Below 0.45 it is better to ask back."""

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


def best_message_of(passage: "Passage") -> str:
    """Return the message of the best reading. This is quicker than `readings_of`, as it looks for no rivals."""
    from popel.notation.writing import as_penman

    return as_penman(passage.readings()[0].message)


def readings_of(passage: "Passage") -> list[Reading]:
    """Return the best reading of a passage, and then those that are nearly as likely."""
    from popel.notation.writing import as_penman

    # Adding 0.0 turns a rounded -0.0 into 0.0.
    return [
        Reading(as_penman(one.message), round(one.penalty, 1) + 0.0, round(one.confidence, 2))
        for one in passage.readings(every=True)
    ]
