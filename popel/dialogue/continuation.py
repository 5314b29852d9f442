"""Grammatical ways to go on from what was said: the passive, a later place in the clause, a late relative clause."""

from collections.abc import Iterator
from itertools import takewhile

from popel.levels.letters import Pins, Placement, Word, Wording
from popel.notation.graph import Graph

_MOST_TRIED = 4


def alternatives(
    graph: Graph, pins: Pins, wording: Wording, said: list[Word], kept: int
) -> Iterator[tuple[Graph, Pins]]:
    """Variants of a graph that might keep more than the first `kept` of the words that were said; the plainer first."""
    orders = _order_of(said, wording)
    pinned = {**pins, **orders}
    now = _order_of(wording.words, wording)
    if any(now.get(clause, ())[: len(order)] != order for clause, order in orders.items()):
        yield graph, pinned
    # Only a phrase around the first changed word, old or new, can be the reason for the change.
    around = [word.phrase for word in (*wording.words[kept : kept + 1], said[kept], *wording.words[-1:])]
    suspects = dict.fromkeys(name for phrase in around for name in wording.upward(phrase))
    beside = (filler for name in suspects for filler in wording.phrases[name].fillers)

    def is_open(name: str, option: str, feature: str) -> bool:
        """Whether the grammar offers this option to a unit, and nothing has decided it yet."""
        phrase, entry = wording.phrases.get(name), graph.entries.get(name)
        return bool(phrase and entry and phrase.feature(option) and feature not in entry.choices)

    marks = [
        (name, "prefer", "passive")
        for name in suspects
        if is_open(name, "passivisable", "prefer") and _object_leads(wording.phrases[name], orders.get(name, ()))
    ]
    marks += (
        (name, "extrapose", "+")
        for name in dict.fromkeys((*suspects, *beside))
        if is_open(name, "movable", "extrapose") and not _passes_a_rival(name, said, wording)
    )
    for mark in marks[:_MOST_TRIED]:
        yield graph.marked(*mark), pins
        yield graph.marked(*mark), pinned


def _object_leads(clause: Placement, order: tuple[str, ...]) -> bool:
    """Only an object that was said before the agent can have been taken for the subject."""
    fillers = dict(zip((f"/{name}" for name in clause.fillers), clause.solution.demands, strict=True))
    roles = (fillers[key].at("role") for key in order if key in fillers)
    return next((role for role in roles if role in ("agent", "object")), None) == "object"


def _passes_a_rival(clause: str, said: list[Word], wording: Wording) -> bool:
    """Whether a later noun would fit the relative pronoun too: Ich gebe dem Mann den Hund, der hinkt."""
    noun = wording.phrases[clause].governor
    if noun is None:
        return False
    later = takewhile(lambda word: word.phrase != noun, reversed(said))
    rivals = {word.phrase for word in later if word.is_head and noun not in wording.upward(word.phrase)}
    # An adverbial is seldom what a relative clause is taken to be about.
    phrases = (wording.phrases[name] for name in rivals & wording.phrases.keys())
    indices = {_index(phrase) for phrase in phrases if phrase.feature("function") != "adjunct"} - {None}
    return _index(wording.phrases[noun]) in indices


def _index(phrase: Placement) -> str | None:
    """What a relative pronoun shows of its noun."""
    features = phrase.solution.onward
    if features.at("unit") not in ("noun", "name"):
        return None
    return "plural" if features.at("agr.number") == "plural" else features.at("gender")


def _order_of(said: list[Word], wording: Wording) -> Pins:
    """For each clause, its items in the order in which their first words were said."""
    orders: dict[str, dict[str, None]] = {}
    for word in said:
        key = word.key
        for name in wording.upward(word.phrase if word.units else None):
            if wording.is_clause(name):
                orders.setdefault(name, {})[key] = None
            key = f"/{name}"
    return {name: tuple(keys) for name, keys in orders.items()}
