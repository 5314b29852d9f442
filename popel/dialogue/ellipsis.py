"""Answers the user's question with no more than was asked: Wem gibt Peter das Buch? Der Frau."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from popel.base.errors import MessageError
from popel.language.knowledge import Knowledge
from popel.notation.graph import Entry, Graph, reachable
from popel.notation.merging import merged
from popel.notation.units import Unit
from popel.notation.vocabulary import checked, has_one_filler

# An answer that differs in one of these says more than the question asked, and is said in full.
_PRESUPPOSED = {"tense": "present", "mood": "indicative", "polarity": "+"}
# Who is `i` and who is `you` changes with the speaker.
_PARTICIPANTS = ("i", "you", "we")
_ASKING = ("which", "how-many")


class Question(NamedTuple):
    concept: str
    stance: str
    voice: str
    role: str
    marker: str
    given: tuple[tuple[str, str, str], ...]
    """Role, referent and description of each of the other fillers."""

    def to_json(self) -> dict[str, Any]:
        return {**self._asdict(), "given": [list(filler) for filler in self.given]}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Question":
        given = tuple((str(role), str(ref), str(description)) for role, ref, description in data["given"])
        concept, stance, role, marker = (str(data[key]) for key in ("concept", "stance", "role", "marker"))
        return cls(concept, stance, str(checked("voice", data["voice"])), role, marker, given)


def question_of(graph: Graph, root: str, knowledge: Knowledge) -> Question | None:
    """What a message asks for, if that is one role of its main clause."""
    entries = graph.entries
    event = entries[root]
    if not knowledge.is_event(event.concept or ""):
        return None
    asked = [edge for edge in event.edges if _asks(entries, edge.target)]
    if len(asked) != 1:
        return None
    given = tuple(
        (edge.role, *_identity(entries, edge.target, knowledge)) for edge in event.edges if edge is not asked[0]
    )
    voice = event.choices.get("voice", "active")
    return Question(str(event.concept), _stance(event), voice, asked[0].role, asked[0].marker, given)


def answer(graph: Graph, root: str, question: Question, final: bool, knowledge: Knowledge) -> Graph | None:
    """The graph with what the question said already left out; None while it is open whether this is the answer."""
    entries = graph.entries
    top = entries[root]
    if top.concept is None:
        return graph
    if not knowledge.is_event(top.concept):
        if any(knowledge.is_event(entries[edge.target].concept or "") and not edge.inverted for edge in top.edges):
            return graph
        if not final:
            return None
        role = question.role + f".{question.marker}" * bool(question.marker)
        relations: list[tuple[str, Any, int]] = [("elide", "+", 0), ("voice", question.voice, 0)]
        return merged(graph, Unit(question.concept, None, [*relations, (role, Unit(None, root, []), 0)]))
    same_event = _word(top.concept, knowledge) == _word(question.concept, knowledge) and _stance(top) == question.stance
    if not same_event or top.choices.get("mode", "statement") != "statement" or _asks(entries, root):
        return graph
    elliptical = graph.marked(root, "elide").marked(root, "voice", top.choices.get("voice", question.voice))
    answers = {edge.target for edge in top.edges if edge.role == question.role}
    for edge in top.edges:
        ref, description = _identity(entries, edge.target, knowledge)
        earlier = [filler for filler in question.given if filler[0] == edge.role]
        if any(ref == other_ref if ref and other_ref else description == other for _, other_ref, other in earlier):
            elliptical = elliptical.marked(edge.target, "silent")
            answers.discard(edge.target)
        elif edge.role != question.role and (earlier or has_one_filler(edge.role)):
            return graph
    return elliptical if answers else graph if final else None


def _stance(event: Entry) -> str:
    choices = event.choices
    return " ".join([*(choices.get(key, default) for key, default in _PRESUPPOSED.items()), *event.modals])


def _asks(entries: dict[str, Entry], name: str) -> bool:
    below = (entries[unit] for unit in reachable(entries, [name]))
    return any(entry.concept == "unknown" or entry.choices.get("det") in _ASKING for entry in below)


def _word(concept: str, knowledge: Knowledge) -> str:
    """One name for a concept and for its word: geben.v is object-transfer."""
    try:
        sense = knowledge.sense(concept)
    except MessageError:
        return concept
    if sense.concept.name in _PARTICIPANTS:
        return _PARTICIPANTS[0]
    return knowledge.ontology.concept_of_word.get(sense.word, sense.word) if sense.word else sense.concept.name


def _identity(entries: dict[str, Entry], name: str, knowledge: Knowledge) -> tuple[str, str]:
    """The referent that the caller names, if any, and the words that describe it."""
    parts = []
    for entry in (entries[unit] for unit in reachable(entries, [name])):
        values = sorted(f"{key}={value}" for key, value in entry.values.items() if key != "ref")
        plural = ["plural"] * (entry.choices.get("number") == "plural" and entry.concept not in _PARTICIPANTS)
        parts.append(" ".join([_word(entry.concept or "", knowledge), *values, *plural]))
    return str(entries[name].values.get("ref", "")), ", ".join(sorted(parts))
