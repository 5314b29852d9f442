"""Maps one segment to the semantic level: checks its roles, picks the rule, the word and the referring expression."""

from typing import NamedTuple

from popel.conceptual.attributes import choice_features, value_features, with_defaults
from popel.conceptual.choice import choose, folded_by
from popel.conceptual.concepts import NAME_AS_WORD, MappingRule, Role, Target
from popel.conceptual.knowledge import Knowledge
from popel.conceptual.ontology import ANIMATE, EVENT, PERSON, THING
from popel.conceptual.reference import Recall, Referent, refer
from popel.errors import MessageError
from popel.features.structure import Features, features, joined
from popel.message.outline import ANAPHOR, GAP, PENDING, Link, Segment
from popel.message.vocabulary import COORDINATIONS, Value, has_one_filler, operand_number
from popel.runtime.messages import NO_OBJECT, Lexis, Mention, Plan

_ROOT, _GIVEN, _REMEMBERED = features(root="+"), features(given="+"), features(remembered="+")
_SUPPLIED, _VACANT = features(supplied="+"), features(vacant="+", kind="thing")
_ANTECEDENT, _OPERAND = features(role="antecedent"), features(role="op")
_MENTIONS = {ANAPHOR: features(unit="anaphor"), GAP: features(unit="gap"), PENDING: features(unit="pending")}
_LOST_IN_A_NOUN = ("polarity", "mode", "mood", "form", "conj")
_GAINED_IN_A_NOUN = frozenset(("det", "number", "quant", "ord"))
_AN_ADJECTIVE = ".a"


class Setting(NamedTuple):
    """What holds for a whole utterance."""

    knowledge: Knowledge
    event_features: Features
    memory: Recall | None
    pronoun_features: Features


class BadFiller(MessageError):
    filler: str | None = None


class Mapping:
    """The result for one segment. Raises `MessageError`."""

    __slots__ = ("additions", "asked_as", "folded", "knowledge", "name", "nouns", "plan", "segment", "sense", "setting")

    def __init__(self, name: str, segment: Segment, as_noun: bool, setting: Setting) -> None:
        self.name = name
        self.segment = segment
        self.setting = setting
        self.knowledge = setting.knowledge
        self.folded: tuple[str, ...] = ()
        self.nouns: tuple[str, ...] = ()
        """The fillers that are events, and must be said as nouns."""
        self.additions: tuple[tuple[str, str], ...] = ()
        """Name and concept of the fillers that no unit stands for: defaults, and words from a rule or the memory."""
        self.asked_as: dict[str, str] | None = None
        """For a role of the sentence, the concept's own role, where they differ."""
        if segment.concept[0:1] == "~" and segment.concept in _MENTIONS:
            self.plan = self._further_mention()
        else:
            self.sense = self.knowledge.sense(segment.concept)
            self.plan = self._unit(as_noun)

    def _further_mention(self) -> Plan:
        segment = self.segment
        antecedent = segment.stands_for
        lexis = Lexis(segment.concept[1:], None, None, None, {}, (antecedent or self.name,))
        own = joined(_MENTIONS[segment.concept], segment.choices)
        if antecedent is None:
            return Plan(own, lexis, segment.governor, (), (), segment.listeners)
        return Plan(own, lexis, segment.governor, (antecedent,), (_ANTECEDENT,), (), 1)

    def _unit(self, as_noun: bool) -> Plan:
        concept, choices, values, modals, links, governor, listeners, stands_for = self.segment
        knowledge, sense, setting = self.knowledge, self.sense, self.setting
        frame, word = sense.frame, sense.word
        if as_noun and frame.kind == EVENT:
            frame = frame._replace(attributes=frame.attributes | _GAINED_IN_A_NOUN)
        own, gender = choice_features(choices, frame.attributes, frame.name)
        if values or modals:
            own = joined(own, value_features(self.segment, frame, knowledge.ontology.modals))
        rule = None
        if word is None and not frame.features:
            rule = choose(knowledge, frame, self.segment, as_noun)
            word = rule.word
        name = values.get("name")
        referent = self._referent() if "ref" in values and setting.memory and frame.kind == THING else None
        if referent is not None and not frame.features and frame.name in (referent.concept, THING, PERSON):
            if sense.word is None and name is None and not (rule and rule.folds) and (referent.word or referent.name):
                word, name = referent.word or NAME_AS_WORD, referent.name
                own = joined(own, features(named="+")) if name else own
            if word == (referent.word or NAME_AS_WORD):
                gender = gender or referent.gender
                own = with_defaults(
                    own, {"gender": referent.gender, "number": referent.number} if "quant" not in values else {}
                )
        nominalised = frame.kind == EVENT and word is not None and (as_noun or word.endswith(".n"))
        if nominalised:
            assert word is not None
            word, own = self._as_noun(word, own)
        if rule is not None and rule.defaults:
            own = with_defaults(own, rule.defaults)
            modals = modals or ((rule.defaults["modal"],) if "modal" in rule.defaults else ())

        head = weak_head = named = None
        if word is None:
            own = joined(joined(own, frame.features), setting.pronoun_features)
        elif word == NAME_AS_WORD:
            is_person = knowledge.ontology.hierarchy.subsumes(ANIMATE, frame.name)
            named, lexical = knowledge.name(name, is_person, gender)
            own = joined(own, lexical)
        else:
            _, lexical, head, weak_head = knowledge.lexeme(word, gender)
            own = joined(own, lexical)
            if name is not None:
                named = knowledge.name(name, True, gender or getattr(head, "gender", None))[0]
                own = joined(own, features(sibilant="+")) if named.sibilant else own
            if rule is not None and knowledge.ontology.hierarchy.subsumes(ANIMATE, frame.name):
                own = joined(own, features(animate="+"))
        if frame.kind == EVENT and not nominalised:
            own = joined(own, setting.event_features)
        if governor is None:
            own = joined(own, _ROOT)

        fillers: list[str] = []
        linked: list[Features] = []
        sources = self._link(rule, as_noun, nominalised, fillers, linked) if links or rule else 0
        if self.asked_as:
            own = _renamed_declines(own, self.asked_as)
        for modal in reversed(modals):
            fillers.append(NO_OBJECT)
            linked.append(features(role="modal", lemma=modal))
        mention = None
        if setting.memory is not None and (frame.kind == THING or nominalised):
            mention = self._mention(word, name)
            if referent is not None and word is not None:
                own = joined(own, self._known_reference(referent, mention, fillers, linked))
        label = concept if word is None else str(name) if word == NAME_AS_WORD else word
        lexis = Lexis(label, head, weak_head, named, values, (stands_for or self.name, *self.folded), mention)
        applied = rule.line.text if rule else ""
        return Plan(own, lexis, governor, tuple(fillers), tuple(linked), listeners, sources, applied)

    def _as_noun(self, word: str, own: Features) -> tuple[str, Features]:
        lost = [key for key, _ in sorted(own) if key in _LOST_IN_A_NOUN] + ["modal"] * bool(self.segment.modals)
        if lost:
            raise MessageError("unsayable", f"this event is said as a noun here, which cannot show its :{lost[0]}")
        if word.endswith(".v"):
            infinitive = word[:-2].replace("|", "").replace("+", "").replace(" ", "")
            word = f"{infinitive[0].upper()}{infinitive[1:].lower()}.n"
            own = joined(own, features(gender="neuter"))
        return word, joined(own, _GIVEN)

    def _link(
        self, rule: MappingRule | None, as_noun: bool, nominalised: bool, fillers: list[str], linked: list[Features]
    ) -> int:
        """Check and rename the roles. Returns how many of the fillers, put first, are parts of a coordination."""
        frame, knowledge, links = self.sense.frame, self.knowledge, self.segment.links
        parts = 0
        if frame.name in COORDINATIONS:
            links = tuple(sorted(links, key=lambda link: operand_number(link.role) or 1 << 20))
        if rule is not None and rule.folds:
            self.folded = folded_by(knowledge, rule, self.segment)
        owner = _owner_of_noun(links, rule, frame.roles) if nominalised else None
        taken: list[str] = []
        for link in links:
            role, marker = link.role, link.marker
            try:
                for part in link.detail or (link.concept,):
                    filler = knowledge.filler_sense(part)
                    definition = knowledge.filling(frame.name, role, filler.restricted_as)
                if self.folded and link.target in self.folded:
                    continue
                if definition is None:
                    parts += role != "relative"
                    feature = knowledge.link(role, marker) if role == "relative" else _OPERAND
                    if as_noun and role != "relative":
                        self.nouns += (link.target,)
                else:
                    if rule is not None:
                        role, marker = self._renamed(definition, rule, marker)
                    if link is owner:
                        role = "poss"
                    if role in taken and has_one_filler(role):
                        raise MessageError("contradiction", f"two fillers would be the :{role} of one word")
                    taken.append(role)
                    feature = knowledge.link(role, marker)
                    if filler.frame.kind == EVENT and knowledge.needs_noun(definition, role, marker, filler):
                        self.nouns += (link.target,)
            except MessageError as error:
                fault = BadFiller(error.code, error.cause)
                fault.filler = link.target
                raise fault from None
            fillers.append(link.target)
            linked.append(feature)
        if rule is not None:
            for (role, marker), word in rule.additions:
                if role not in taken or not has_one_filler(role):
                    self._add(word, knowledge.link(role, marker), fillers, linked)
            if not nominalised:
                self._require(rule, fillers, linked)
        return parts

    def _renamed(self, definition: Role, rule: MappingRule, marker: str) -> Target:
        target = rule.renames.get(definition.name) or definition.target or Target(definition.name, "")
        if target.role not in self.knowledge.ontology.sentence_roles:
            cause = f"the rule in {rule.line.place} does not say how to say :{definition.name}"
            raise MessageError("no-word", cause)
        if target.role != definition.name:
            self.asked_as = {**(self.asked_as or {}), target.role: definition.name}
        return Target(target.role, marker or target.marker)

    def _require(self, rule: MappingRule, fillers: list[str], linked: list[Features]) -> None:
        """An obligatory role is linked although it is vacant; once it is declined, a pronoun fills it."""
        filled = {link.role for link in self.segment.links}
        for definition in self.sense.frame.required:
            if definition.name in filled or definition.name in rule.folds:
                continue
            role, marker = self._renamed(definition, rule, "")
            link = self.knowledge.link(role, marker)
            if role == "agent" or (role in filled and has_one_filler(role)) or ("elide", "+") in self.segment.choices:
                continue
            if (f"declined.{definition.name}", "+") in self.segment.choices:
                is_being = self.knowledge.ontology.hierarchy.subsumes(ANIMATE, definition.restriction[0])
                self._add("someone" if is_being else "something", joined(link, _SUPPLIED), fillers, linked)
            else:
                fillers.append(NO_OBJECT)
                linked.append(joined(link, _VACANT))

    def _add(self, concept: str, link: Features, fillers: list[str], linked: list[Features]) -> None:
        name = f"{self.name}~{concept}{len(self.additions) or ''}"
        self.additions += ((name, concept),)
        fillers.append(name)
        linked.append(link)

    def _referent(self) -> Referent | None:
        assert self.setting.memory is not None
        return self.setting.memory.known(str(self.segment.values["ref"]))

    def _properties(self) -> dict[str, str]:
        """The plain adjectives on this thing, by the name of their unit."""
        found = {}
        for link in self.segment.links:
            if link.role == "mod" and link.detail is None and link.target not in self.folded:
                sense = self.knowledge.filler_sense(link.concept)
                word = sense.word or next((rule.word for rule in sense.frame.rules if not rule.tests), "")
                if word.endswith(_AN_ADJECTIVE):
                    found[link.target] = word
        return found

    def _mention(self, word: str | None, name: Value | None) -> Mention:
        ref = self.segment.values.get("ref")
        return Mention(
            None if ref is None else str(ref),
            self.sense.frame.name,
            None if word == NAME_AS_WORD else word,
            None if name is None else str(name),
            tuple(self._properties().values()),
        )

    def _known_reference(
        self, referent: Referent, mention: Mention, fillers: list[str], linked: list[Features]
    ) -> Features:
        assert self.setting.memory is not None
        segment = self.segment
        choices = dict(segment.choices)
        if "det" in choices or (mention.word, mention.name) != (referent.word, referent.name):
            return _GIVEN
        properties = self._properties()
        says_more = (
            len(fillers) > len(properties)
            or choices.get("number", referent.number) != referent.number
            or not choices.keys().isdisjoint(("elide", "given"))
            or not segment.values.keys() <= {"ref", "name"}
        )
        reference = refer(referent, self.setting.memory, list(properties.values()), says_more)
        if reference.as_pronoun:
            self.folded += tuple(properties)
            del fillers[:], linked[:]
            return _REMEMBERED
        for word in reference.properties:
            self._add(word, self.knowledge.link("mod", ""), fillers, linked)
        return _GIVEN


def _owner_of_noun(links: tuple[Link, ...], rule: MappingRule | None, roles: dict[str, Role]) -> Link | None:
    """The filler that becomes the genitive of an event's noun: die Ankunft des Zuges, der Kauf des Hauses."""
    by_role = {}
    for link in links:
        target = (rule.renames.get(link.role) if rule else None) or (link.role in roles and roles[link.role].target)
        if not link.marker and not (target and target.marker):
            by_role[target.role if target else link.role] = link
    return by_role.get("poss") or by_role.get("object") or by_role.get("agent")


def _renamed_declines(own: Features, asked_as: dict[str, str]) -> Features:
    return own | {(f"declined.{role}", "+") for role, name in asked_as.items() if (f"declined.{name}", "+") in own}
