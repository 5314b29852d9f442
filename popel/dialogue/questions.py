"""The user's open question: how it is found in a message, and how it is saved with the memory."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any, NamedTuple

from popel.base.errors import MessageError
from popel.language.knowledge import Knowledge
from popel.language.ontology import TOP
from popel.notation.graph import Entry, Graph, reachable
from popel.notation.portraits import Portrait, check_portrait, portrait, role_key
from popel.notation.vocabulary import ChoiceValues, checked, split_key

# An answer that differs in one of these says more than the question asked, and is said in full.
PRESUPPOSED = {"tense": "present", "mood": "indicative", "polarity": "+"}
_ASKING = ("which", "how-many")
VERSION_1_WORDS = "words"
"""Version 1 of the saved memory describes a filler by its `ref` and one string of words, which has this key."""


class GivenRole(NamedTuple):
    """A role that a question fills itself, such as "Peter" in "Wem hilft Peter?"."""

    key: str
    """The role with its marker, as `role_key` writes it."""
    filler: Portrait


class Question(NamedTuple):
    """A question for one `role` of an event. `marker` is that role's preposition, if it has one."""

    concept: str
    stance: str
    """The tense, mood, polarity and modal verbs, as `stance_of` writes them."""
    voice: str
    role: str
    marker: str
    given: tuple[GivenRole, ...]
    """The other roles of the event, which an answer need not repeat."""
    asks_for_person: bool = False

    @property
    def fits_version_1(self) -> bool:
        """Whether version 1 of the saved memory can hold all of it."""
        return not self.asks_for_person and all(VERSION_1_WORDS in given.filler for given in self.given)

    def to_json(self) -> dict[str, Any]:
        """Return the question as plain JSON, in the form of version 1 if it fits that."""
        data = self._asdict()
        if not self.fits_version_1:
            return {**data, "given": deepcopy([list(filler) for filler in self.given])}
        del data["asks_for_person"]
        return {**data, "given": [[key, filler["ref"], filler[VERSION_1_WORDS]] for key, filler in self.given]}

    @classmethod
    def from_json(cls, data: Mapping[str, Any], knowledge: Knowledge) -> "Question":
        """Check and read a saved question. Bad data raises `MessageError`, or an error such as `TypeError`."""
        concept, stance, role, marker = (_string(data[key]) for key in ("concept", "stance", "role", "marker"))
        if not (knowledge.sense(concept) and knowledge.is_event(concept)):
            raise MessageError("bad-memory", "a question is about an event")
        choices = knowledge.vocabulary.choices
        given = tuple(_stored_filler(choices, *filler) for filler in data["given"])
        # These look-ups raise for a role or marker that the language does not have.
        knowledge.link(role, marker)
        for other in given:
            other_role, other_marker, _ = split_key(other.key)
            knowledge.link(other_role, other_marker)
        knowledge.filling(knowledge.sense(concept).concept.name, role, TOP)
        tense, mood, polarity, *_ = stance.split()
        for key, value in zip((*PRESUPPOSED, "voice"), (tense, mood, polarity, data["voice"]), strict=True):
            checked(key, value, choices)
        return cls(concept, stance, data["voice"], role, marker, given, data.get("asks_for_person") is True)


def _stored_filler(choices: ChoiceValues, key: object, *saved: Any) -> GivenRole:
    """Read a saved role: `[key, ref, words]` in version 1, and `[key, portrait]` in version 2."""
    match saved:
        case (ref, words):
            filler = {"ref": ref, VERSION_1_WORDS: words}
        case _:
            filler, *_ = saved
    if VERSION_1_WORDS in filler:
        return GivenRole(_string(key), {field: _string(filler[field]) for field in ("ref", VERSION_1_WORDS)})
    check_portrait(filler, choices)
    return GivenRole(_string(key), deepcopy(filler))


def _string(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(value)
    return value


def question_of(graph: Graph, root: str, knowledge: Knowledge) -> Question | None:
    """Return what the user's message asks, or None unless that is exactly one role of its main clause."""
    entries = graph.entries
    event = entries[root]
    asked = [edge for edge in event.edges if asks(entries, edge.target)]
    if len(asked) != 1:
        return None
    (wanted,) = asked
    if wanted.inverted or not knowledge.is_event(event.concept or ""):
        return None
    others = (edge for edge in event.edges if edge is not wanted)
    given = tuple(GivenRole(role_key(edge), portrait(entries, edge.target, {root}, by_user=True)) for edge in others)
    voice, for_person = event.choices.get("voice", "active"), entries[wanted.target].choices.get("animate") == "+"
    return Question(str(event.concept), stance_of(event), voice, wanted.role, wanted.marker, given, for_person)


def stance_of(event: Entry) -> str:
    """Return an event's tense, mood, polarity and modal verbs as one string, which a short answer must share."""
    choices = event.choices
    return " ".join([*(choices.get(key, default) for key, default in PRESUPPOSED.items()), *event.modals])


def asks(entries: dict[str, Entry], name: str) -> bool:
    """Return whether this unit, or one below it, is a question word."""
    below = (entries[unit] for unit in reachable(entries, [name]))
    return any(entry.concept == "unknown" or entry.choices.get("det") in _ASKING for entry in below)
