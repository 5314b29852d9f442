"""Grammatical ways to go on from what was said: the passive, a later place in the clause, a late relative clause."""

from collections.abc import Iterator
from typing import NamedTuple

from popel.levels.letters import Pins, Placement, Word, Wording
from popel.notation.graph import Graph

_MOST_TRIED = 4


class Mark(NamedTuple):
    """An attribute that popel sets on a unit by itself, such as a preference for the passive."""

    unit: str
    feature: str
    value: str


class Way(NamedTuple):
    """What popel has chosen in order to go on. It is kept apart from the graph, so a later line can overrule it."""

    pins: Pins
    marks: tuple[Mark, ...]

    def within(self, graph: Graph) -> "Way":
        """Return this way without its choices about units that are gone, or that the caller has decided since."""
        if not (self.pins or self.marks):
            return PLAIN
        entries = graph.entries
        marks = (mark for mark in self.marks if mark.unit in entries and mark.feature not in entries[mark.unit].choices)
        return Way({name: order for name, order in self.pins.items() if name in entries}, tuple(marks))

    def without(self, marks: list[Mark]) -> "Way":
        return Way(self.pins, tuple(mark for mark in self.marks if mark not in marks))


PLAIN = Way({}, ())


def alternatives(graph: Graph, way: Way, wording: Wording, said: list[Word], kept: int) -> Iterator[Way]:
    """Yield ways that might keep more than the first `kept` of the words that were `said`, the plainer ones first.

    `wording` is what the present `way` gives. The first alternative only fixes the order of what was said; each of the
    others adds one mark.
    """
    orders = _order_of(said, wording)
    pinned = {**way.pins, **orders}
    now = _order_of(wording.words, wording)
    if any(now.get(clause, ())[: len(order)] != order for clause, order in orders.items()):
        yield Way(pinned, way.marks)
    # Only a phrase around the first changed word, old or new, can be the reason for the change.
    around = [word.phrase for word in (*wording.words[kept : kept + 1], said[kept], *wording.words[-1:])]
    suspects = dict.fromkeys(name for phrase in around for name in wording.upward(phrase))
    beside = (filler for name in suspects for filler in wording.phrases[name].fillers)

    def is_open(name: str, option: str, feature: str) -> bool:
        """Whether the grammar offers this option to a unit, and nothing has decided it yet."""
        phrase, entry = wording.phrases.get(name), graph.entries.get(name)
        return bool(phrase and entry and phrase.feature(option) and feature not in entry.choices)

    marks = [
        Mark(name, "prefer", "passive")
        for name in suspects
        if is_open(name, "passivisable", "prefer") and _object_leads(wording.phrases[name], orders.get(name, ()))
    ]
    marks += (
        Mark(name, "extrapose", "+")
        for name in dict.fromkeys((*suspects, *beside))
        if is_open(name, "movable", "extrapose")
    )
    marks += (Mark(name, "contraction", "+") for name in suspects if is_open(name, "contractible", "contraction"))
    for mark in [mark for mark in marks if mark not in way.marks][:_MOST_TRIED]:
        yield Way(way.pins, (*way.marks, mark))
        yield Way(pinned, (*way.marks, mark))


def _object_leads(clause: Placement, order: tuple[str, ...]) -> bool:
    """Return whether the object was said before the agent. Only then can a passive make it the subject."""
    fillers = dict(zip((f"/{name}" for name in clause.fillers), clause.solution.demands, strict=True))
    roles = (fillers[key].at("role") for key in order if key in fillers)
    return next((role for role in roles if role in ("agent", "object")), None) == "object"


def _order_of(said: list[Word], wording: Wording) -> Pins:
    """Return the items of each clause, in the order in which their first words were said."""
    orders: dict[str, dict[str, None]] = {}
    for word in said:
        key = word.key
        for name in wording.upward(word.phrase if word.units else None):
            if wording.is_clause(name):
                orders.setdefault(name, {})[key] = None
            key = f"/{name}"
    return {name: tuple(keys) for name, keys in orders.items()}
