"""What a value is as the head of a noun phrase: a noun, a name, a pronoun, or words that stay as they are."""

import re
from datetime import timedelta

import attrs

from popel.base.errors import MessageError
from popel.listener.agreement import MASKS
from popel.notation.forms import read_message
from popel.notation.units import Relation, Unit
from popel.notation.values import as_unit
from popel.templates.noun_values import NounValue
from popel.templates.resources import Resources
from popel.texts.editing import anonymous, give, unit_for, value_of
from popel.texts.places import DATE_PARTS

NOUN, NAME, PRONOUN, ADVERB, UNKNOWN = "noun", "name", "pronoun", "adverb", "unknown"
INVARIABLE = "invariable"
"""The kind of a value whose gender and number are known, but whose words take no endings."""
PERSON, PLACE, STREET, THING = "person", "place", "street", "thing"
_NAME = re.compile(r"[^\W\d_][\w .'’&/-]{0,150}")
_PERSONAL = ("i", "you", "we", "he", "she", "it")


@attrs.frozen
class PhraseHead:
    kind: str
    text: str
    """As it was typed."""
    unit: Unit
    """With the article, number, owner and adjectives that the value brings along."""
    is_ambiguous: bool = False
    """It was taken as a singular, and looks the same in the plural."""
    gender: str = ""
    """The one that the caller has given."""
    joint: str = ""
    """The word before it in a pair such as Kundinnen und Kunden, whose nouns share their article and adjectives."""

    @property
    def is_unknown(self) -> bool:
        return self.kind == UNKNOWN and not self.gender


def units_of(value: object) -> list[Unit] | None:
    """A caller's own unit, or the parts of a duration. None for any other value. Raises `MessageError`."""
    if not isinstance(value, Unit | dict | timedelta):
        return None
    if isinstance(value, dict) and not value.keys() & {"concept", "units"}:
        raise MessageError("bad-value", "expected a text, a number, a date, a list or a message, not this dict")
    unit = as_unit(value) or read_message(value)  # type: ignore[arg-type]
    is_a_duration = isinstance(value, timedelta) and unit.concept == "and"
    return [part for _, part, _ in unit.relations] if is_a_duration else [anonymous(unit)]


class Heads:
    """Takes the values of one slot."""

    def __init__(
        self,
        resources: Resources,
        name_kind: str,
        number: str = "",
        has_an_article: bool = False,
        is_animate: bool = False,
    ) -> None:
        """`name_kind` is set if the example is a name. `number` decides for a noun that has one form for both.

        The last two tell whether the author has put an article, and whether the example is a person or an animal.
        """
        self._resources, self._name_kind, self._number = resources, name_kind, number
        self._has_an_article, self._is_animate = has_an_article, is_animate

    def of(self, text: str, gender: str = "") -> PhraseHead:
        """`gender` is the one that the caller gives for it."""
        head = self._head(text)
        if not gender or head.kind in (ADVERB, PRONOUN):
            return head
        if head.kind != UNKNOWN:
            give(head.unit, gender=gender)
        return attrs.evolve(head, gender=gender)

    def pair(self, texts: list[str]) -> list[PhraseHead]:
        """The two nouns of one value such as Kundinnen und Kunden. There are none for any other value."""
        match = re.fullmatch(r"(\S+) (\S+) (\S+)", texts[0]) if len(texts) == 1 else None
        if match is None or match[2] not in self._resources.lists["joining-a-pair"]:
            return []
        first, joint, second = match.groups()
        found = [self._resources.noun_values.of(word, "plural") for word in (first, second)]
        plurals = [_unit_of(one) for one in found if one and one.attributes.get("number") == "plural"]
        if len(plurals) < len(found) or self._name_kind:
            return []
        return [PhraseHead(NOUN, first, plurals[0]), PhraseHead(NOUN, second, plurals[1], joint=joint)]

    def as_one_person(self, head: PhraseHead, sex: str) -> PhraseHead:
        """A bare noun that declines like an adjective, as one man or woman. Without `sex` its ending decides."""
        concept = str(head.unit.concept)
        lexeme = self._resources.knowledge.lexeme(concept, None) if concept.endswith(".n") else None
        value = self._resources.noun_values.of(head.text, "singular") if head.text.isalpha() else None
        if lexeme is None or value is None or not lexeme.features.get("adjectival") or head.joint or self._number:
            return head
        unit = _unit_of(value)
        give(unit, gender=sex or head.gender or value_of(unit, "gender"))
        return attrs.evolve(head, unit=unit, is_ambiguous=False)

    def _head(self, text: str) -> PhraseHead:
        if self._resources.places.is_adverb(text):
            return as_an_adverb(text)
        if self._name_kind and (group := self._group(text)) is not None:
            return group
        if self._name_kind == THING and text[0].isupper() and self._is_a_title(text):
            return PhraseHead(UNKNOWN, text, _as_text(text))
        if (found := self._pronoun(text) or self._date(text) or self._name_with_its_article(text)) is not None:
            return found
        value = self._resources.noun_values.of(text, self._number)
        if value is not None and value.concept == PERSON and self._has_an_article and not self._name_kind:
            value = self._resources.noun_values.as_a_common_noun(text, self._is_animate) or value
        if self._name_kind and (name := self._name(text, value)) is not None:
            return name
        if value is None:
            return PhraseHead(UNKNOWN, text, _as_text(text))
        plural = self._resources.noun_values.of(text, "plural")
        kind = NOUN if value.concept.endswith(".n") else NAME
        return PhraseHead(kind, text, _unit_of(value), plural != value and not self._number)

    def _group(self, text: str) -> PhraseHead | None:
        """A name in the plural with its article, as bands and teams have: Die Roten Rosen, Die Fantastischen Vier."""
        first, *rest = text.split()
        words = self._resources.words
        articles = [one for one in words.of(first, True, False) if one.attributes.get("det") == "definite"]
        if not rest or not any(one.agreement & MASKS["plural"] & MASKS["nominative"] for one in articles):
            return None
        value = self._resources.noun_values.of(text)
        if len(rest) > 1 and isinstance(words.values.number(rest[-1].lower()), int):
            given = [Relation("det", "definite"), Relation("number", "plural")]
            return PhraseHead(INVARIABLE, " ".join(rest), Unit(self._resources.word("any-thing"), None, given))
        is_one = value is not None and value.attributes.get("number") == "plural" and "name" not in value.attributes
        return PhraseHead(NOUN, text, _unit_of(value)) if value is not None and is_one else None

    def _is_a_title(self, text: str) -> bool:
        """In the place of a song or a brand, Du and Der Weg are names as they stand."""
        found = self._resources.words.of(text.split()[0], True, False)
        return any(one.category in ("det", "np") for one in found) and text != self._resources.likeness.polite_pronoun

    def _name_with_its_article(self, text: str) -> PhraseHead | None:
        """A listed name, given with the article that it has anyway: die Schweiz, der HSV."""
        first, _, name = text.partition(" ")
        is_an_article = any(
            one.attributes.get("det") == "definite" for one in self._resources.words.of(first, True, False)
        )
        if not (
            is_an_article
            and name
            and "article" in self._resources.knowledge.lexicon.files.entries.get(f"{name}.name", ())
        ):
            return None
        return PhraseHead(NAME, text, Unit(PLACE, None, [Relation("name", name), Relation("det", "definite")]))

    def _pronoun(self, text: str) -> PhraseHead | None:
        words = self._resources.words
        for one in (*words.of(text, False, False), *words.of(text.lower(), False, False)) if text.isalpha() else ():
            if one.category == "np" and one.concept in _PERSONAL and one.agreement & MASKS["nominative"]:
                unit = unit_for(one)
                give(unit, polite=value_of(unit, "polite") or ("-" if one.concept == "you" else None))
                return PhraseHead(PRONOUN, text, unit)
        return None

    def _date(self, text: str) -> PhraseHead | None:
        """Words such as 7. März and Juni 1902. A weekday or a month alone is an ordinary noun."""
        words = text.split()
        found = (one for word in words[:4] for one in self._resources.words.values.ending_in([word]))
        parts = {one.category: one for one in found if one.category in DATE_PARTS}
        if not 1 < len(parts) == len(words) or "month" not in parts:
            return None
        given = [Relation(key, value) for part in parts.values() for key, value in part.attributes.items()]
        return PhraseHead(NOUN, text, Unit("date", None, given))

    def _name(self, text: str, value: NounValue | None) -> PhraseHead | None:
        """In the place of a name, a value with a capital is a name too, unless it brings an article or a number."""
        if not (_NAME.fullmatch(text) and text[0].isupper()):
            return None if " " in text and value is not None else PhraseHead(UNKNOWN, text, _as_text(text))
        if value is not None and (value.owner is not None or value.attributes.keys() & {"det", "quant"}):
            return None
        places, own = self._resources.places, self._resources.noun_values.kind_of_name(text.split())
        if self._name_kind == PLACE and places.is_named_place(text):
            return _named(PLACE, text)
        if self._name_kind == STREET and (own != PLACE or self._resources.knowledge.lexicon.names.street_noun_in(text)):
            is_one_noun = own is None and " " not in text
            is_a_common_noun = is_one_noun and value is not None and not self._may_be_a_street(value)
            return None if is_a_common_noun and not places.is_street(text) else _named(STREET, text)
        if value is not None and self._has_an_article:
            return None  # After the author's article, a common noun is one.
        return _named(own or (PLACE if self._name_kind == STREET else self._name_kind), text)

    def _may_be_a_street(self, value: NounValue) -> bool:
        """Whether it ends in a noun such as Ring or Ufer."""
        lexicon = self._resources.knowledge.lexicon
        members = lexicon.nouns.members(value.concept[:-2]) if value.concept.endswith(".n") else ()
        return any("forms.street" in lexicon.files.entries.get(f"{member}.n", ()) for member in members)


def as_an_adverb(text: str) -> PhraseHead:
    """Words that need no preposition and no article."""
    return PhraseHead(ADVERB, text, Unit(f"{text}.adv", None, []) if text.isalpha() else _as_text(text))


def _named(concept: str, text: str) -> PhraseHead:
    return PhraseHead(NAME, text, Unit(concept, None, [Relation("name", text)]))


def _as_text(text: str) -> Unit:
    return Unit("text", None, [Relation("value", text)])


def _unit_of(value: NounValue) -> Unit:
    relations: list[Relation] = [Relation(key, own) for key, own in value.attributes.items()]
    relations += (Relation("mod", unit_for(adjective)) for adjective in value.adjectives)
    if value.owner is not None:
        relations.append(Relation("mod" if str(value.owner.concept).endswith(".a") else "poss", unit_for(value.owner)))
    return Unit(value.concept, None, relations)
