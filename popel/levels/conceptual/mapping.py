"""Maps one segment to the semantic level: its attributes, its word, its fillers and its referring expression."""

from popel.base.memo import memo
from popel.base.records import record
from popel.language.concepts import NAME_AS_WORD, MappingRule
from popel.language.knowledge import Knowledge, Sense
from popel.language.lexicon import Lexeme
from popel.language.morphology.names import Name
from popel.language.ontology import ANIMATE, EVENT, PERSON, THING
from popel.language.proper_names import KINDS_OF_PLACES, TITLE
from popel.levels.conceptual.attributes import attribute_features
from popel.levels.conceptual.choice import choose
from popel.levels.conceptual.fillers import Fillers
from popel.levels.conceptual.reference import Recall, Referent, needs_only_a_pronoun
from popel.levels.conceptual.verb_readings import matching_readings
from popel.levels.letters import NO_OBJECT, Draft, Lexis, Mention
from popel.notation.outline import ANAPHOR, GAP, PENDING, Segment
from popel.rules.features import NO_FEATURES, Features, features, from_paths, joined

_ROOT, _GIVEN, _REMEMBERED = features(root="+"), features(given="+"), features(remembered="+")
_NAMED, _ANIMATE, _SIBILANT = features(named="+"), features(animate="+"), features(sibilant="+")
_BY_NOUN, _BY_INFINITIVE = features(nominalised="noun"), features(nominalised="infinitive")
_ANTECEDENT = features(role="antecedent")
_WITHOUT_WORDS = {ANAPHOR: features(unit="anaphor"), GAP: features(unit="gap"), PENDING: features(unit="pending")}
_GAINED_IN_A_NOUN = frozenset(("det", "number", "quant", "ord"))


@record
class Setting:
    """What all conceptual objects of an utterance share."""

    knowledge: Knowledge
    event_features: Features
    """Every clause gets these: the kind of word order, and whether the address is polite."""
    memory: Recall | None
    pronoun_features: Features
    """A concept without a word, such as `you`, gets these: whether the address is polite."""


@memo(32)
def _as_modal(lemma: str) -> Features:
    return features(role="modal", lemma=lemma)


def _further_mention(name: str, segment: Segment) -> Draft:
    """Return the draft of a segment without a word of its own.

    That is a pronoun for another unit, the gap that a noun leaves in its relative clause, or a unit that is still to
    come.
    """
    antecedent = segment.stands_for
    lexis = Lexis(segment.concept[1:], (antecedent or name,), {})
    own = _WITHOUT_WORDS[segment.concept]
    own = joined(own, from_paths(segment.choices)) if segment.choices else own
    if antecedent is None:
        return Draft(own, lexis, segment.governor, (), (), segment.listeners)
    return Draft(own, lexis, segment.governor, (antecedent,), (_ANTECEDENT,), sources=1)


class Mapped:
    """Maps one segment when it is constructed. `draft` is the result; `rule` and `fillers` tell how it came about.

    Each step appends bundles of features to `own`, which are joined at the end. `as_noun` asks for an event to be said
    as a noun. Raises `MessageError` or `Refusal`.
    """

    __slots__ = (
        *("concept", "draft", "fillers", "gender", "knowledge", "modals", "name", "own", "referent", "rule"),
        *("segment", "setting", "unit", "word"),
    )

    def __init__(self, unit: str, segment: Segment, as_noun: bool, setting: Setting) -> None:
        self.fillers: Fillers | None = None
        self.rule: MappingRule | None = None
        if segment.concept in _WITHOUT_WORDS:
            self.draft = _further_mention(unit, segment)
            return
        self.unit, self.segment, self.setting = unit, segment, setting
        self.knowledge = knowledge = setting.knowledge
        sense = knowledge.sense(segment.concept)
        self.concept = concept = sense.concept
        self.word, self.modals = sense.word, segment.modals
        self.own: list[Features] = []
        self.gender: str | None = None
        self.name: str | None = None
        self.referent: Referent | None = None
        if segment.choices or segment.values or segment.modals:
            self._take_attributes(as_noun and concept.kind == EVENT)
        if sense.word is None and concept.features is None:
            self.rule = choose(knowledge, concept, segment, as_noun)
            self.word = self.rule.word
        if setting.memory is not None and "ref" in segment.values and concept.kind == THING:
            self._recall(setting.memory)
        is_clause = concept.kind == EVENT and not self._nominalise(as_noun)
        if segment.links or self.rule or self.modals or self.referent:
            self.fillers = self._fillers(is_clause, as_noun)
        mention = None
        if setting.memory is not None and (concept.kind == THING or (concept.kind == EVENT and not is_clause)):
            mention = self._mention(setting.memory, self.fillers)
        self.draft = self._draft(self._lexis(sense, mention), is_clause)

    def _take_attributes(self, is_nominalised: bool) -> None:
        segment, concept = self.segment, self.concept
        allowed = concept.attributes | _GAINED_IN_A_NOUN if is_nominalised else concept.attributes
        self.own = attribute_features(segment, allowed, concept.name, self.knowledge.ontology)
        if "gender" in segment.choices:
            self.gender = segment.choices["gender"]
        if "name" in segment.values:
            self.name = str(segment.values["name"])

    def _recall(self, memory: Recall) -> None:
        """Look the thing up in the memory. A known one keeps the word, gender and number that it was given."""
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

    def _nominalise(self, as_noun: bool) -> bool:
        """Return whether this event is said as a noun. One without a noun of its own is given its infinitive as one."""
        if self.word is None or not (as_noun or self.word.endswith(".n")):
            return False
        if self.word.endswith(".v"):
            self.word = f"{self.knowledge.lexicon.nouns.of_infinitive(self.word[:-2])}.n"
            self.gender = "neuter"
            self.own.append(_BY_INFINITIVE)
        else:
            self.own.append(_BY_NOUN)
        return True

    def _apply_defaults(self, defaults: dict[str, str]) -> None:
        """Add the features, and the modal verb, that the message has left open."""
        given = joined(*self.own)
        self.own.append(from_paths({key: defaults[key] for key in defaults if key != "modal" and key not in given}))
        if "modal" in defaults and not self.modals and self.word and self.word.endswith(".v"):
            self.modals = (defaults["modal"],)

    def _fillers(self, is_clause: bool, as_noun: bool) -> Fillers:
        """Link the given fillers, the obligatory ones that are missing, and the modal verbs."""
        segment, rule = self.segment, self.rule
        if rule is not None and rule.defaults:
            self._apply_defaults(rule.defaults)
        fillers = Fillers(self.unit, self.concept, rule, self.knowledge)
        fillers.link_given(segment, as_noun)
        if rule is not None and self.concept.required and (is_clause or self.concept.kind != EVENT):
            fillers.link_required(segment, rule)
        if fillers.asked_as:
            for role, asked in fillers.asked_as.items():
                if f"declined.{asked}" in segment.choices:
                    self.own.append(from_paths({f"declined.{role}": "+"}))
        if self.modals:
            for modal in reversed(self.modals):
                fillers.link(NO_OBJECT, _as_modal(modal))
        return fillers

    def _lexis(self, sense: Sense, mention: Mention | None) -> Lexis:
        """Look up the chosen word or name, add its features to `own`, and return its forms."""
        segment, fillers, word = self.segment, self.fillers, self.word
        units: tuple[str, ...] = (segment.stands_for or self.unit,)
        if fillers is not None and fillers.folded:
            units += fillers.folded
        if word is None:
            self.own += (self.concept.features or NO_FEATURES, self.setting.pronoun_features)
            return Lexis(segment.concept, units, segment.values, None, None, None, mention)
        is_being = self.rule is not None and self.knowledge.ontology.hierarchy.subsumes(ANIMATE, self.concept.name)
        if word == NAME_AS_WORD:
            proper = self.knowledge.name(self.name, PERSON if is_being else self._kind_of_name(), self.gender)
            self.own.append(proper.features)
            return Lexis(str(self.name), units, segment.values, None, None, proper.forms, mention)
        lexeme = sense.lexeme
        if lexeme is None or word is not sense.word or self.gender:
            lexeme = self.knowledge.lexeme(word, self.gender)
        if lexeme.readings and (numbers := matching_readings(lexeme.readings, segment, fillers, self.knowledge)):
            lexeme = self.knowledge.lexeme(word, None, numbers)
        self.own.append(lexeme.features)
        if is_being:
            self.own.append(_ANIMATE)
        name = None if self.name is None else self._name_beside(lexeme)
        return Lexis(word, units, segment.values, lexeme.head, lexeme.weak_head, name, mention)

    def _name_beside(self, lexeme: Lexeme) -> Name:
        """Return the forms of a name that stands beside a noun, as in "Frau Müller"."""
        name = self.knowledge.name(self.name, PERSON, self.gender or getattr(lexeme.head, "gender", None)).forms
        if name.sibilant:
            self.own.append(_SIBILANT)
        return name

    def _kind_of_name(self) -> str:
        """Return what a name that is not a person's refers to: a title, a kind of place, or just a thing."""
        if self.segment.choices.get("set-off") == "quotes":
            return TITLE
        lineage = self.knowledge.ontology.hierarchy.lineage(self.concept.name)
        return next(filter(lineage.__contains__, KINDS_OF_PLACES), THING)

    def _draft(self, lexis: Lexis, is_clause: bool) -> Draft:
        segment, fillers = self.segment, self.fillers
        if is_clause:
            self.own.append(self.setting.event_features)
        if segment.governor is None:
            self.own.append(_ROOT)
        own = joined(*self.own) if len(self.own) > 1 else self.own[0]
        if fillers is None:
            return Draft(own, lexis, segment.governor, (), (), segment.listeners)
        return Draft(own, lexis, segment.governor, fillers.names, fillers.links, segment.listeners, fillers.parts)

    def _mention(self, memory: Recall, fillers: Fillers | None) -> Mention:
        """Return what the memory will keep of this thing. If it is known already, also decide how to refer to it."""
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
        """Return the lemmas of the plain adjectives on this thing, by the name of their unit."""
        found = {}
        for link in self.segment.links:
            if link.role == "mod" and link.detail is None and link.target not in folded:
                sense = self.knowledge.filler_sense(link.concept)
                word = sense.word or next((rule.word for rule in sense.concept.rules if not rule.tests), "")
                if word.endswith(".a"):
                    found[link.target] = word
        return found

    def _refer(self, memory: Recall, referent: Referent, properties: dict[str, str], fillers: Fillers) -> str:
        """Return the `Mention.said_as` of a known thing. If that is a pronoun, its adjectives are taken out of
        `fillers`.
        """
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
