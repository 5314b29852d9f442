"""Maps one segment to the semantic level: its attributes, its word, its fillers and its referring expression."""

from popel.base.errors import MessageError
from popel.base.records import record
from popel.language.concepts import NAME_AS_WORD, MappingRule
from popel.language.knowledge import Knowledge
from popel.language.ontology import ANIMATE, EVENT, PERSON, THING
from popel.language.proper_names import KINDS_OF_PLACES, TITLE
from popel.levels.conceptual.attributes import attribute_features
from popel.levels.conceptual.choice import choose
from popel.levels.conceptual.fillers import Fillers
from popel.levels.conceptual.readings import chosen
from popel.levels.conceptual.reference import Recall, Referent, needs_only_a_pronoun
from popel.levels.letters import NO_OBJECT, Draft, Lexis, Mention
from popel.notation.outline import ANAPHOR, GAP, PENDING, Segment
from popel.rules.features import NO_FEATURES, Features, Refusal, features, from_paths, joined

_ROOT, _GIVEN, _REMEMBERED = features(root="+"), features(given="+"), features(remembered="+")
_NAMED, _ANIMATE, _SIBILANT = features(named="+"), features(animate="+"), features(sibilant="+")
_BY_NOUN, _BY_INFINITIVE = features(nominalised="noun"), features(nominalised="infinitive")
_ANTECEDENT = features(role="antecedent")
_WITHOUT_WORDS = {ANAPHOR: features(unit="anaphor"), GAP: features(unit="gap"), PENDING: features(unit="pending")}
_GAINED_IN_A_NOUN = frozenset(("det", "number", "quant", "ord"))


@record
class Setting:
    """What holds for a whole utterance."""

    knowledge: Knowledge
    event_features: Features
    memory: Recall | None
    pronoun_features: Features


@record
class Mapped:
    draft: Draft
    fillers: Fillers | None = None
    rule: MappingRule | None = None


def map_segment(name: str, segment: Segment, as_noun: bool, setting: Setting) -> Mapped:
    """Raises `MessageError`."""
    if segment.concept in _WITHOUT_WORDS:
        return Mapped(_further_mention(name, segment))
    try:
        return _Mapper(name, segment, as_noun, setting).result()
    except Refusal as refusal:
        raise MessageError("unsayable", refusal.cause) from None


def _further_mention(name: str, segment: Segment) -> Draft:
    antecedent = segment.stands_for
    lexis = Lexis(segment.concept[1:], (antecedent or name,), {})
    own = _WITHOUT_WORDS[segment.concept]
    own = joined(own, from_paths(segment.choices)) if segment.choices else own
    if antecedent is None:
        return Draft(own, lexis, segment.governor, (), (), segment.listeners)
    return Draft(own, lexis, segment.governor, (antecedent,), (_ANTECEDENT,), sources=1)


class _Mapper:
    """Each step adds to the unit's features."""

    __slots__ = (
        *("as_noun", "concept", "gender", "knowledge", "modals", "name", "own", "referent", "rule", "segment"),
        *("sense", "setting", "unit", "word"),
    )

    def __init__(self, unit: str, segment: Segment, as_noun: bool, setting: Setting) -> None:
        self.unit, self.segment, self.as_noun, self.setting = unit, segment, as_noun, setting
        self.knowledge = knowledge = setting.knowledge
        self.sense = sense = knowledge.sense(segment.concept)
        self.concept = concept = sense.concept
        self.word = sense.word
        allowed = concept.attributes | _GAINED_IN_A_NOUN if as_noun and concept.kind == EVENT else concept.attributes
        self.own = attribute_features(segment, allowed, concept.name, knowledge.ontology)
        self.gender = segment.choices.get("gender")
        self.name = str(segment.values["name"]) if "name" in segment.values else None
        self.modals = segment.modals
        self.rule: MappingRule | None = None
        self.referent: Referent | None = None

    def result(self) -> Mapped:
        segment, concept, memory = self.segment, self.concept, self.setting.memory
        if self.word is None and concept.features is None:
            self.rule = choose(self.knowledge, concept, segment, self.as_noun)
            self.word = self.rule.word
        if memory is not None and "ref" in segment.values and concept.kind == THING:
            self._recall(memory)
        is_clause = concept.kind == EVENT and not self._nominalise()
        if self.rule is not None and self.rule.defaults:
            self._apply_defaults(self.rule.defaults)
        fillers = self._fillers(is_clause) if segment.links or self.rule or self.modals or self.referent else None
        mention = None
        if memory is not None and (concept.kind == THING or (concept.kind == EVENT and not is_clause)):
            mention = self._mention(memory, fillers)
        lexis = self._lexis(fillers, mention)
        return Mapped(self._draft(lexis, fillers, is_clause), fillers, self.rule)

    def _recall(self, memory: Recall) -> None:
        """A known thing keeps the word, gender and number that the listener knows it by."""
        segment, rule = self.segment, self.rule
        referent = self.referent = memory.known(str(segment.values["ref"]))
        if referent is None or self.concept.features or self.concept.name not in (referent.concept, THING, PERSON):
            return
        if rule is not None and not rule.folds and self.name is None and (referent.word or referent.name):
            self.word, self.name = referent.word or NAME_AS_WORD, referent.name
            if self.name:
                self.own.append(_NAMED)
        if self.word == (referent.word or NAME_AS_WORD):
            self.gender = self.gender or referent.gender
            if "quant" not in segment.values:
                self._apply_defaults({"gender": referent.gender, "number": referent.number})

    def _nominalise(self) -> bool:
        """Whether this event is said as a noun. One without a noun of its own uses its infinitive."""
        if self.word is None or not (self.as_noun or self.word.endswith(".n")):
            return False
        if self.word.endswith(".v"):
            self.word = f"{self.knowledge.lexicon.nouns.of_infinitive(self.word[:-2])}.n"
            self.gender = "neuter"
            self.own.append(_BY_INFINITIVE)
        else:
            self.own.append(_BY_NOUN)
        return True

    def _apply_defaults(self, defaults: dict[str, str]) -> None:
        given = joined(*self.own)
        self.own.append(from_paths({key: defaults[key] for key in defaults if key != "modal" and key not in given}))
        if "modal" in defaults and not self.modals and self.word and self.word.endswith(".v"):
            self.modals = (defaults["modal"],)

    def _fillers(self, is_clause: bool) -> Fillers:
        segment, rule = self.segment, self.rule
        fillers = Fillers(self.unit, self.concept, rule, self.knowledge)
        fillers.link_given(segment, self.as_noun)
        if rule is not None and self.concept.required and (is_clause or self.concept.kind != EVENT):
            fillers.link_required(segment, rule)
        for role, asked in fillers.asked_as.items():
            if f"declined.{asked}" in segment.choices:
                self.own.append(from_paths({f"declined.{role}": "+"}))
        for modal in reversed(self.modals):
            fillers.link(NO_OBJECT, features(role="modal", lemma=modal))
        return fillers

    def _lexis(self, fillers: Fillers | None, mention: Mention | None) -> Lexis:
        knowledge, values = self.knowledge, self.segment.values
        units = (self.segment.stands_for or self.unit, *(fillers.folded if fillers else ()))
        if self.word is None:
            self.own += (self.concept.features or NO_FEATURES, self.setting.pronoun_features)
            return Lexis(self.segment.concept, units, values, mention=mention)
        is_being = self.rule is not None and knowledge.ontology.hierarchy.subsumes(ANIMATE, self.concept.name)
        if self.word == NAME_AS_WORD:
            proper = knowledge.name(self.name, PERSON if is_being else self._kind_of_name(), self.gender)
            self.own.append(proper.features)
            return Lexis(str(self.name), units, values, name=proper.forms, mention=mention)
        readings = knowledge.lexicon.files.readings.get(self.word)
        if readings and (numbers := chosen(readings, self.segment, fillers, knowledge)):
            lexeme = knowledge.lexeme(self.word, None, numbers)
        elif self.word is self.sense.word and self.gender is None and self.sense.lexeme:
            lexeme = self.sense.lexeme
        else:
            lexeme = knowledge.lexeme(self.word, self.gender)
        self.own += (lexeme.features, _ANIMATE) if is_being else (lexeme.features,)
        name = None
        if self.name is not None:
            name = knowledge.name(self.name, PERSON, self.gender or getattr(lexeme.head, "gender", None)).forms
            if name.sibilant:
                self.own.append(_SIBILANT)
        return Lexis(self.word, units, values, lexeme.head, lexeme.weak_head, name, mention)

    def _kind_of_name(self) -> str:
        if self.segment.choices.get("set-off") == "quotes":
            return TITLE
        subsumes = self.knowledge.ontology.hierarchy.subsumes
        return next((kind for kind in KINDS_OF_PLACES if subsumes(kind, self.concept.name)), THING)

    def _draft(self, lexis: Lexis, fillers: Fillers | None, is_clause: bool) -> Draft:
        segment = self.segment
        if is_clause:
            self.own.append(self.setting.event_features)
        if segment.governor is None:
            self.own.append(_ROOT)
        own = joined(*self.own)
        if fillers is None:
            return Draft(own, lexis, segment.governor, (), (), segment.listeners)
        return Draft(own, lexis, segment.governor, fillers.names, fillers.links, segment.listeners, fillers.parts)

    def _mention(self, memory: Recall, fillers: Fillers | None) -> Mention:
        """What the memory will keep of this thing. One that it knows gets its referring expression."""
        ref = self.segment.values.get("ref")
        properties = self._properties(fillers.folded) if fillers else {}
        word = None if self.word == NAME_AS_WORD else self.word
        contained = (*(fillers.folded if fillers else ()), *properties)
        said_as = "new"
        if self.referent is not None and self.word is not None and fillers is not None:
            is_same = (word, self.name) == (self.referent.word, self.referent.name)
            said_as = self._refer(memory, self.referent, properties, fillers) if is_same else "fixed"
            self.own.append(_REMEMBERED if said_as == "pronoun" else _GIVEN)
        ref = None if ref is None else str(ref)
        return Mention(ref, self.concept.name, word, self.name, tuple(properties.values()), contained, said_as)

    def _properties(self, folded: tuple[str, ...]) -> dict[str, str]:
        """The plain adjectives on this thing, by the name of their unit."""
        found = {}
        for link in self.segment.links:
            if link.role == "mod" and link.detail is None and link.target not in folded:
                sense = self.knowledge.filler_sense(link.concept)
                word = sense.word or next((rule.word for rule in sense.concept.rules if not rule.tests), "")
                if word.endswith(".a"):
                    found[link.target] = word
        return found

    def _refer(self, memory: Recall, referent: Referent, properties: dict[str, str], fillers: Fillers) -> str:
        choices = self.segment.choices
        says_more = (
            len(fillers.names) > len(properties)
            or choices.get("number", referent.number) != referent.number
            or not choices.keys().isdisjoint(("elide", "given", "det"))
            or choices.get("set-off") == "quotes"
            or not self.segment.values.keys() <= {"ref", "name"}
        )
        if needs_only_a_pronoun(referent, memory, properties.values(), says_more):
            fillers.folded += tuple(properties)
            fillers.names = fillers.links = ()
            return "pronoun"
        return "known" if choices.get("det", "definite") == "definite" else "fixed"
