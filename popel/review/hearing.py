"""Reads a generated sentence back, to see whether a listener would give it the roles of its message."""

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.listener.roles import mistaken
from popel.listener.texts import Passage


def misunderstanding(levels: Levels, wording: Wording) -> str | None:
    """Return a warning if the likeliest reading of the wording mixes up agent and object, else None.

    A text that popel's listener cannot read gives None too, since that says little about a human listener.
    """
    passage = Passage(levels)
    try:
        passage.hear(wording.text)
        others = mistaken(wording, passage.wording_of(passage.readings()[0]))
    except MessageError:
        return None
    taken = (
        f"{quoted(word)} as {'an object' if is_agent else 'the agent'}" for word, is_agent in dict.fromkeys(others)
    )
    return f"a listener would take {' and '.join(taken)} in: {wording.text}" if others else None
