"""Links a unit to its fillers: checks each role, renames it for the chosen word, and adds what no unit stands for."""

from typing import NamedTuple

from popel.base.errors import MessageError
from popel.language.concepts import MappingRule, Role, Target
from popel.language.knowledge import Knowledge
from popel.language.ontology import ANIMATE, EVENT, Concept
from popel.levels.conceptual.choice import folded_by
from popel.levels.letters import NO_OBJECT
from popel.notation.outline import Link, Segment
from popel.notation.vocabulary import COORDINATIONS, has_one_filler, operand_number
from popel.rules.features import Features, features, joined

_SUPPLIED, _VACANT, _SAME_WORD = features(supplied="+"), features(vacant="+"), features(same_word="+")
_AFTER_THE_PARTS = 1 << 20


class AddedFiller(NamedTuple):
    """A filler that the message does not have: a default, or a word that a mapping rule adds."""

    name: str
    concept: str


class BadFiller(MessageError):
    """An error that names the filler to blame, so that the caller can point to its place in the message."""

    filler: str | None = None


class Fillers:
    """Collects one unit's fillers in the parallel tuples `names` and `links`. Its methods raise `MessageError`."""

    __slots__ = (
        *("_concept", "_knowledge", "_last_part", "_rule", "_taken", "_unit"),
        *("additions", "asked_as", "folded", "links", "names", "nouns", "parts"),
    )

    def __init__(self, unit: str, concept: Concept, rule: MappingRule | None, knowledge: Knowledge) -> None:
        self._unit = unit
        self._concept = concept
        self._rule = rule
        self._knowledge = knowledge
        self._taken: tuple[str, ...] = ()
        self._last_part: str | None = None
        self.names: tuple[str, ...] = ()
        self.links: tuple[Features, ...] = ()
        self.parts = 0
        """How many of the first fillers are the parts of a coordination."""
        self.folded: tuple[str, ...] = ()
        """The fillers whose meaning the unit's word contains. They are not linked."""
        self.nouns: tuple[str, ...] = ()
        """The fillers that are events, but must be said as nouns."""
        self.additions: tuple[AddedFiller, ...] = ()
        """The fillers that no unit of the message stands for."""
        self.asked_as: dict[str, str] = {}
        """Maps a role of the sentence back to the concept's own role, by which a request must name it."""

    def link(self, name: str, how: Features) -> None:
        """Append a filler. `how` holds the features of its link, such as the role."""
        self.names += (name,)
        self.links += (how,)

    def add(self, concept: str, how: Features) -> None:
        """Append a filler that the message does not have. The `~` keeps its name apart from the caller's names."""
        name = f"{self._unit}~{concept}{len(self.additions) or ''}"
        self.additions += (AddedFiller(name, concept),)
        self.link(name, how)

    def link_given(self, segment: Segment, as_noun: bool) -> None:
        """Link the fillers that the message gives, and then the words that the rule adds."""
        links, rule = segment.links, self._rule
        if self._concept.name in COORDINATIONS:
            links = tuple(sorted(links, key=lambda link: operand_number(link.role) or _AFTER_THE_PARTS))
        if rule is not None and rule.folds:
            self.folded = folded_by(self._knowledge, rule, segment)
        for link in links:
            try:
                self._link_one(link, as_noun)
            except MessageError as error:
                fault = BadFiller(error.code, error.cause)
                fault.filler = link.target
                raise fault from None
        if rule is not None:
            for target, word in rule.additions:
                if target.role not in self._taken or not has_one_filler(target.role):
                    self.add(word, self._knowledge.link(target.role, target.marker))

    def _link_one(self, link: Link, as_noun: bool) -> None:
        """Check that a filler may have its role, and link it under the role that the chosen word uses."""
        knowledge, role, marker = self._knowledge, link.role, link.marker
        concept = link.concept
        if link.detail:
            *others, concept = link.detail
            for part in others:
                knowledge.filling(self._concept.name, role, knowledge.filler_sense(part).restricted_as)
        filler = knowledge.filler_sense(concept)
        definition = knowledge.filling(self._concept.name, role, filler.restricted_as)
        if link.target in self.folded:
            return
        if definition is None:
            self._link_structural(link, as_noun)
            return
        if self._rule is not None:
            target = self._renamed(definition, self._rule)
            role, marker = target.role, marker or target.marker
        if role in self._taken and has_one_filler(role):
            raise MessageError("contradiction", f"two fillers would be the :{role} of one word")
        self._taken += (role,)
        self.names += (link.target,)
        self.links += (knowledge.link(role, marker),)
        if filler.concept.kind == EVENT and knowledge.needs_noun(definition, role, marker, filler):
            self.nouns += (link.target,)

    def _link_structural(self, link: Link, as_noun: bool) -> None:
        """Link a filler whose role no concept defines: a relative clause, or a part of a coordination."""
        if link.role == "relative":
            self.link(link.target, self._knowledge.link(link.role, link.marker))
            return
        self.parts += 1
        how = self._knowledge.link("op", link.marker)
        self.link(link.target, joined(how, _SAME_WORD) if link.concept == self._last_part else how)
        self._last_part = link.concept
        is_preposition = link.marker and not self._knowledge.sorts.subsumes("any-subjunction", link.marker)
        if as_noun or is_preposition:
            self.nouns += (link.target,)

    def _renamed(self, definition: Role, rule: MappingRule) -> Target:
        """Return the role and marker by which the rule's word expresses one of the concept's roles."""
        target = rule.renames.get(definition.name) or definition.target or Target(definition.name, "")
        if target.role not in self._knowledge.ontology.sentence_roles:
            cause = f"the rule in {rule.line.place} does not say how to say :{definition.name}"
            raise MessageError("no-word", cause)
        if target.role != definition.name:
            self.asked_as[target.role] = definition.name
        return target

    def link_required(self, segment: Segment, rule: MappingRule) -> None:
        """Link each obligatory role that has no filler.

        It is linked as vacant, which leads to a request. Once the caller has declined that, "someone" or "something"
        fills it.
        """
        filled = {link.role for link in segment.links}
        for definition in self._concept.required:
            if definition.name in filled or definition.name in rule.folds:
                continue
            target = self._renamed(definition, rule)
            how = self._knowledge.link(target.role, target.marker)
            is_taken = target.role in filled and has_one_filler(target.role)
            if target.role == "agent" or is_taken or segment.choices.get("elide") == "+":
                continue
            if f"declined.{definition.name}" in segment.choices:
                is_being = self._knowledge.ontology.hierarchy.subsumes(ANIMATE, definition.restriction[0])
                self.add("someone" if is_being else "something", joined(how, _SUPPLIED))
            else:
                self.link(NO_OBJECT, joined(how, _VACANT))
