"""What the listener knows: the things mentioned so far, the form of address, and the user's open question."""

import json
from collections.abc import Collection, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple

import attrs

from popel.base.errors import MessageError, quoted
from popel.dialogue.questions import Question
from popel.dialogue.traits import trait, traits_of, updated
from popel.language.knowledge import Knowledge
from popel.language.word_files import split_lemma
from popel.levels.conceptual.reference import MOST_PROPERTIES, Referent
from popel.levels.letters import Mention, Placement
from popel.notation.graph import Graph
from popel.notation.portraits import check_portrait, is_attribute
from popel.notation.vocabulary import ChoiceValues, checked

VERSION = 2
CAPACITY = 256
"""How many things are kept. The one that has not been mentioned for longest is forgotten, and is new again."""
_THIRD_PERSON = ("he", "she", "it", "they", "someone", "text")


class Naming(NamedTuple):
    """A phrase whose head word the listener has heard, with the graph that it came from."""

    phrase: Placement
    graph: Graph
    heard: Collection[str] | None = None
    """The units of that graph that were heard in full; None for all."""


class DialogueMemory:
    """What lasts from one utterance to the next. A thing is remembered under the `ref` that the caller gave it."""

    def __init__(self) -> None:
        self.polite = False
        self.familiar = False
        """An `address` line has asked for du, so a template that says Sie is changed."""
        self.heard_polite = False
        """The listener has been called Sie, if only by an attribute."""
        self.question: Question | None = None
        self._referents: dict[str, Referent] = {}
        self._recent: list[Referent] = []
        """The things that the previous utterance named, also those without a `ref`."""

    @property
    def knows_anything(self) -> bool:
        return bool(self._referents)

    @property
    def address(self) -> bool | None:
        """True if templates are to say Sie, False for du, and None if each keeps its author's choice."""
        if self.polite:
            return True
        return False if self.familiar else None

    def known(self, ref: str) -> Referent | None:
        """Return the thing that was mentioned under this `ref`, or None."""
        return self._referents.get(ref)

    def salient(self, referent: Referent) -> bool:
        """Whether the previous utterance named this thing, and no other that the same pronoun would fit."""
        alike = {
            other.ref
            for other in self._recent
            if other.number == referent.number and (other.gender == referent.gender or other.number == "plural")
        }
        return alike == {referent.ref}

    def namesakes(self, referent: Referent) -> list[Referent]:
        """Return the other known things that have the same noun, name and number."""
        kind = (referent.word, referent.name, referent.number)
        return [
            other
            for other in self._referents.values()
            if other.ref != referent.ref and (other.word, other.name, other.number) == kind
        ]

    def record(self, namings: Iterable[Naming], by_user: bool = False) -> None:
        """Remember the things that one utterance has named. `by_user` says that the user spoke it."""
        self._recent = []
        for phrase, graph, heard in namings:
            mention = phrase.lexis.mention
            if mention is None or not (mention.word or mention.name or mention.concept in _THIRD_PERSON):
                continue
            old = self._referents.pop(mention.ref, None) if mention.ref else None
            traits = traits_of(graph, phrase.name, mention, heard, by_user) if mention.ref else []
            referent = _as_known(mention, phrase, old, traits)
            self._recent.append(referent)
            if mention.ref:
                self._referents[mention.ref] = referent
        # Of a thing without a name only its gender and number matter, so few of them need be kept.
        self._recent = list({(r.ref, r.gender, r.number): r for r in self._recent}.values())[-CAPACITY:]
        for ref in list(self._referents)[:-CAPACITY]:
            del self._referents[ref]

    def to_json(self) -> dict[str, Any]:
        """Return the memory as plain JSON, in the lowest version that holds it all, which earlier releases can read."""
        has_traits = any(known.traits for known in (*self._referents.values(), *self._recent))
        only_heard = self.heard_polite and not self.polite
        is_new = has_traits or only_heard or bool(self.question and not self.question.fits_version_1)
        return {
            "version": VERSION if is_new else 1,
            "polite": self.polite,
            **({"heard_polite": True} if only_heard else {}),
            **({"familiar": True} if self.familiar else {}),
            "referents": [_referent_to_json(referent) for referent in self._referents.values()],
            "recent": [_referent_to_json(referent) for referent in self._recent],
            "question": self.question and self.question.to_json(),
        }

    @classmethod
    def from_json(cls, data: object, knowledge: Knowledge) -> "DialogueMemory":
        """Read what `to_json` gave. The data is not trusted: any fault raises a `MessageError` that names its part."""
        if not isinstance(data, Mapping):
            raise MessageError("bad-memory", f"a saved memory is an object, not {quoted(data)}", "memory")
        if data.get("version") not in (1, VERSION):
            cause = f"this release reads versions 1 and {VERSION}, not {quoted(data.get('version'))}"
            raise MessageError("bad-memory", cause, "memory.version")
        memory = cls()
        part, referent = "polite", partial(_referent, choices=knowledge.vocabulary.choices)
        try:
            memory.polite = checked("polite", data[part]) == "+"
            memory.heard_polite = data.get("heard_polite") is True
            memory.familiar = data.get("familiar") is True
            part = "referents"
            memory._referents = {str(known.ref): known for known in map(referent, data[part][-CAPACITY:])}
            part = "recent"
            memory._recent = [referent(entry) for entry in data[part][-CAPACITY:]]
            part = "question"
            memory.question = None if data[part] is None else Question.from_json(data[part], knowledge)
        except MessageError as error:
            raise MessageError("bad-memory", error.cause, f"memory.{part}") from None
        except (KeyError, TypeError, ValueError, IndexError, AttributeError):
            raise MessageError(
                "bad-memory", "this part is missing or not as popel saved it", f"memory.{part}"
            ) from None
        return memory


def _as_known(mention: Mention, phrase: Placement, old: Referent | None, traits: list[str]) -> Referent:
    """Return what is known of a thing after this mention.

    A pronoun, or the same words again, leave a known thing its concept and words.
    """
    words = (mention.word, mention.name)
    source = old if old and words in ((None, None), (old.word, old.name)) else mention
    properties = tuple(dict.fromkeys((*old.properties, *mention.properties))) if old else mention.properties
    gender, number = phrase.feature("gender") or "neuter", phrase.feature("agr.number") or "singular"
    properties, merged_traits = properties[-MOST_PROPERTIES:], updated(old.traits if old else (), traits)
    return Referent(mention.ref, source.concept, source.word, source.name, gender, number, properties, merged_traits)


def _referent_to_json(referent: Referent) -> dict[str, Any]:
    data = {**attrs.asdict(referent), "properties": list(referent.properties)}
    traits = [json.loads(known) for known in data.pop("traits")]
    return {**data, "traits": traits} if traits else data


def _trait(key: str, value: Any, choices: ChoiceValues) -> str:
    """Check a saved trait, and return it in the spelling of `trait`."""
    if is_attribute(key, value):
        checked(key, value, choices)
    else:
        check_portrait(value, choices)
    return trait(str(checked("name", key)), value)


def _referent(data: Mapping[str, Any], choices: ChoiceValues) -> Referent:
    """Check and read a saved referent."""

    def text(key: str) -> str | None:
        return None if data[key] is None else str(checked("name", data[key]))

    def lemma(value: object, word_class: str) -> str:
        split = split_lemma(str(checked("name", value)))
        if split is None:
            raise ValueError(value)
        word, found_class = split
        if found_class != word_class:
            raise ValueError(value)
        return f"{word}.{word_class}"

    return Referent(
        text("ref"),
        str(checked("name", data["concept"])),
        None if data["word"] is None else lemma(data["word"], "n"),
        text("name"),
        str(checked("gender", data["gender"], choices)),
        str(checked("number", data["number"], choices)),
        tuple(lemma(value, "a") for value in data["properties"][-MOST_PROPERTIES:]),
        tuple(_trait(key, value, choices) for key, value in data.get("traits", [])[-MOST_PROPERTIES:]),
    )
