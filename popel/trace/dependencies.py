"""A message as the playground shows it: its words, who governs whom, and the lines that would stream it."""

from itertools import count
from typing import Any

from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.notation.flat import as_flat
from popel.notation.forms import Message, read_message
from popel.notation.units import Relation, Unit, units_in
from popel.notation.writing import as_penman


def dependency_view(levels: Levels, given: Message, order: str) -> dict[str, Any]:
    """Say a message, and return what the playground draws of it as plain JSON. Raises `MessageError`."""
    message = read_message(given)
    wording = whole_wording(levels, message, order)
    taken = {unit.id for unit in units_in(message)}
    unused = (name for number in count(1) if (name := f"x{number}") not in taken)
    for unit in units_in(message):
        unit.id = unit.id or next(unused)
    return {
        "text": wording.text,
        "penman": as_penman(message, ""),
        "units": as_flat(message)["units"],
        "words": [{"text": word.text, "phrase": word.phrase, "head": word.is_head} for word in wording.words],
        "phrases": _phrases(wording),
        "increments": _increments(message),
    }


def _phrases(wording: Wording) -> list[dict[str, Any]]:
    said = dict.fromkeys(name for word in wording.words for name in wording.upward(word.phrase))
    phrases = (wording.phrases[name] for name in said)
    return [
        {"name": one.name, "label": one.lexis.label, "governor": one.governor, "role": wording.role(one.name)}
        for one in phrases
    ]


def _increments(message: Unit) -> list[str]:
    """Cut a message into lines for a stream: its top unit with the first role, and then one role at a time."""
    relations = [Relation(*relation) for relation in message.relations]
    roles = [relation for relation in relations if isinstance(relation.value, Unit)]
    attributes = [relation for relation in relations if relation not in roles]
    lines = [
        Unit(message.concept, message.id, attributes + roles[:1]),
        *(Unit(None, message.id, [r]) for r in roles[1:]),
    ]
    return [as_penman(line) for line in lines]
