"""The user's open question, and whether a part of an answer only repeats it."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any, NamedTuple

from popel.base.errors import MessageError
from popel.dialogue.lemmas import as_lemma
from popel.language.knowledge import Knowledge
from popel.language.ontology import TOP
from popel.notation.graph import Entry, Graph, reachable
from popel.notation.portraits import Portrait, check_portrait, is_attribute, portrait, role_key, roles_of, units_of
from popel.notation.vocabulary import RANGES, checked

# An answer that differs in one of these says more than the question asked, and is said in full.
_PRESUPPOSED = {"tense": "present", "mood": "indicative", "polarity": "+"}
_DEFAULTS = {**_PRESUPPOSED, "number": "singular", "degree": "positive", "voice": "active", "mode": "statement"}
_WITHOUT_ARTICLE = ("indefinite", "none")
_ASKING = ("which", "how-many")
_ROUGH = "words"
"""All that a saved memory of version 1 knows of a filler, beside its referent."""
_VALUES = {"name", "value", "conj", "quant", *RANGES}


class Question(NamedTuple):
    concept: str
    stance: str
    voice: str
    role: str
    marker: str
    given: tuple[tuple[str, Portrait], ...]
    """Each of the other roles, with its marker and its filler."""
    asks_for_person: bool = False

    @property
    def is_rough(self) -> bool:
        """Whether it holds no more than version 1 of the saved memory did."""
        return not self.asks_for_person and all(_ROUGH in drawn for _, drawn in self.given)

    def to_json(self) -> dict[str, Any]:
        data = self._asdict()
        if not self.is_rough:
            return {**data, "given": deepcopy([list(filler) for filler in self.given])}
        del data["asks_for_person"]
        return {**data, "given": [[role, drawn["ref"], drawn[_ROUGH]] for role, drawn in self.given]}

    @classmethod
    def from_json(cls, data: Mapping[str, Any], knowledge: Knowledge) -> "Question":
        """Raises `MessageError`, or one of Python's errors about its types."""
        concept, stance, role, marker = (data[key] + "" for key in ("concept", "stance", "role", "marker"))
        if not (knowledge.sense(concept) and knowledge.is_event(concept)):
            raise MessageError("bad-memory", "a question is about an event")
        given = tuple(_stored_filler(*filler) for filler in data["given"])
        for key, marked in ((role, marker), *(key.removesuffix("-of").partition(".")[::2] for key, _ in given)):
            knowledge.link(key, marked)
        knowledge.filling(knowledge.sense(concept).concept.name, role, TOP)
        tense, mood, polarity, *_ = stance.split()
        for key, value in zip((*_PRESUPPOSED, "voice"), (tense, mood, polarity, data["voice"]), strict=True):
            checked(key, value)
        return cls(concept, stance, data["voice"], role, marker, given, data.get("asks_for_person") is True)


def _stored_filler(key: str, *filler: Any) -> tuple[str, Portrait]:
    drawn = {"ref": filler[0], _ROUGH: filler[1]} if len(filler) == 2 else filler[0]
    if _ROUGH in drawn:
        return key + "", {"ref": drawn["ref"] + "", _ROUGH: drawn[_ROUGH] + ""}
    check_portrait(drawn)
    return key + "", deepcopy(drawn)


def question_of(graph: Graph, root: str, knowledge: Knowledge) -> Question | None:
    """What a message of the user asks for, if that is one role of its main clause."""
    entries = graph.entries
    event = entries[root]
    asked = [edge for edge in event.edges if asks(entries, edge.target)]
    if len(asked) != 1 or asked[0].inverted or not knowledge.is_event(event.concept or ""):
        return None
    others = (edge for edge in event.edges if edge is not asked[0])
    given = tuple((role_key(edge), portrait(entries, edge.target, {root}, by_user=True)) for edge in others)
    voice, for_person = event.choices.get("voice", "active"), entries[asked[0].target].choices.get("animate") == "+"
    return Question(str(event.concept), stance_of(event), voice, asked[0].role, asked[0].marker, given, for_person)


def stance_of(event: Entry) -> str:
    choices = event.choices
    return " ".join([*(choices.get(key, default) for key, default in _PRESUPPOSED.items()), *event.modals])


def asks(entries: dict[str, Entry], name: str) -> bool:
    below = (entries[unit] for unit in reachable(entries, [name]))
    return any(entry.concept == "unknown" or entry.choices.get("det") in _ASKING for entry in below)


def word_of(concept: str, knowledge: Knowledge) -> str:
    """One name for a concept and for its word: geben.v is object-transfer."""
    try:
        sense = knowledge.sense(concept)
    except MessageError:
        return concept
    return knowledge.ontology.concept_of_word.get(sense.word, sense.word) if sense.word else sense.concept.name


def repeats(answer: Portrait, asked: Portrait, knowledge: Knowledge) -> bool:
    """Whether a filler equals the question's in every role, marker and attribute, at every depth."""
    if answer.get("ref") and asked.get("ref"):
        if answer["ref"] != asked["ref"]:
            return False
        if _only_points(answer, asked):
            return True
    if _ROUGH in asked:
        return _rough(answer, knowledge) == str(asked[_ROUGH])
    if answer == {"concept": "we"} and asked == {"concept": "you", "number": "plural"}:
        # The user's wir may include popel.
        return True
    is_named = (
        "name" in answer
        and "name" in asked
        and as_lemma(asked, knowledge)["concept"] == as_lemma(answer, knowledge)["concept"]
    )
    if answer["concept"] != asked["concept"] and (is_named or knowledge.filler_sense(asked["concept"]).word):
        said = as_lemma(answer, knowledge), as_lemma(asked, knowledge)
        return _equals(answer, asked, knowledge) or _equals(*said, knowledge)
    return _equals(answer, asked, knowledge)


def _equals(answer: Portrait, asked: Portrait, knowledge: Knowledge) -> bool:
    ours, theirs = roles_of(answer), roles_of(asked)
    return (
        word_of(answer["concept"], knowledge) == word_of(asked["concept"], knowledge)
        and _attributes(answer, asked) == _attributes(asked, answer)
        and ours.keys() == theirs.keys()
        and all(_repeat_all(ours[key], theirs[key], knowledge) for key in ours)
    )


def _repeat_all(answers: list[Portrait], asked: list[Portrait], knowledge: Knowledge) -> bool:
    left = list(asked)
    for answer in answers:
        twin = next((other for other in left if repeats(answer, other, knowledge)), None)
        if twin is None:
            return False
        left.remove(twin)
    return not left


def _only_points(answer: Portrait, asked: Portrait) -> bool:
    """Whether a filler says nothing new of a referent."""
    news = {key for key, value in answer.items() if asked.get(key) != value} - {"concept", "gender"}
    news -= {"name", "number"} if _ROUGH in asked else set()
    return asked.get("det") != "no" and (not news or (news == {"det"} and answer["det"] == "definite"))


def _attributes(drawn: Portrait, other: Portrait) -> dict[str, Any]:
    """Without the defaults, and without what one side may leave to the lexicon or the memory."""
    found = {key: value for key, value in drawn.items() if is_attribute(key, value) and _DEFAULTS.get(key) != value}
    for key in ("ref", "form", "gender", "animate", "style", "reflexive", "auxiliary"):
        if key not in other:
            found.pop(key, None)
    is_known = "ref" in other and "det" not in other
    if found.get("det") in _WITHOUT_ARTICLE or (found.get("det") == "definite" and is_known):
        del found["det"]
    return found


def _rough(drawn: Portrait, knowledge: Knowledge) -> str:
    """As version 1 described a filler. It kept no negation, so a negated filler gets no such description."""
    parts = []
    for unit in units_of(drawn):
        if unit.get("det") == "no" or unit.get("polarity") == "-":
            return ""
        is_participant = unit["concept"] in ("i", "you", "we")
        word = "i" if is_participant else word_of(unit["concept"], knowledge)
        values = sorted(f"{key}={unit[key]}" for key in unit.keys() & _VALUES)
        parts.append(" ".join([word, *values, *["plural"] * (unit.get("number") == "plural" and not is_participant)]))
    return ", ".join(sorted(parts))
