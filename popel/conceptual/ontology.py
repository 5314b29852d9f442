"""The concept hierarchy, with roles and mapping rules inherited along it."""

from collections.abc import Iterator
from typing import NamedTuple

from popel.conceptual.concepts import NAME_AS_WORD, Concept, MappingRule, Role, Target
from popel.errors import KnowledgeError, unknown
from popel.features.lattice import CycleError, Lattice
from popel.features.signature import Signature
from popel.features.structure import Features, shared
from popel.message.vocabulary import ATTRIBUTES

TOP, EVENT, THING, QUALITY, PERSON, ANIMATE = "anything", "event", "thing", "quality", "person", "animate"
KINDS = (EVENT, THING, QUALITY)
_WORDS_OF_KIND = {EVENT: (".v", ".n"), THING: (".n", NAME_AS_WORD), QUALITY: (".a", ".adv")}


class Frame(NamedTuple):
    """A concept with all that it inherits."""

    name: str
    kind: str
    roles: dict[str, Role]
    required: tuple[Role, ...]
    rules: tuple[MappingRule, ...]
    """The most specific first."""
    attributes: frozenset[str]
    features: Features
    """Not empty for the built-in units, which need no word: pronouns, dates, coordinations."""


class Ontology:
    """Raises `KnowledgeError` for the first undefined name or cycle, unless `faults` is there to collect them."""

    def __init__(
        self, concepts: dict[str, Concept], signature: Signature, faults: list[KnowledgeError] | None = None
    ) -> None:
        self.concepts = concepts
        self._signature = signature
        leaves = signature.sorts.leaves
        self.sentence_roles = {*leaves("argument-role"), *leaves("adverbial-role"), "mod", "poss", "than"}
        self.markers = {*leaves("any-preposition"), *leaves("any-subjunction")}
        self.modals = leaves("modal-verb")
        self._frames: dict[str, Frame] = {}
        found = list(self._link_concepts())
        found += (fault for concept in concepts.values() for fault in self._undefined_names(concept))
        if faults is not None:
            faults += found
        elif found:
            raise found[0]
        self.concept_of_word: dict[str, str] = {}
        for concept in concepts.values():
            for rule in concept.rules:
                if not rule.tests and not rule.additions:
                    self.concept_of_word.setdefault(rule.word, concept.name)

    def _link_concepts(self) -> Iterator[KnowledgeError]:
        parents = {name: list(concept.parents) for name, concept in self.concepts.items()}
        while True:
            try:
                self.hierarchy = Lattice(parents)
                return
            except CycleError as cycle:
                yield self.concepts[cycle.sorts[-2]].line.error(f"concepts form a cycle: {cycle}")
                parents[cycle.sorts[-2]].remove(cycle.sorts[-1])

    def _undefined_names(self, concept: Concept) -> Iterator[KnowledgeError]:
        def undefined(names: tuple[str, ...]) -> list[str]:
            return [unknown("concept", name, self.concepts) for name in names if name not in self.concepts]

        yield from map(concept.line.error, undefined(concept.parents))
        if not concept.parents and concept.name != TOP:
            yield concept.line.error(
                f"the new concept '{concept.name}' needs a parent: 'concept {concept.name}: thing'"
            )
        for feature, value in concept.features.items():
            self._signature.check([feature], [value], concept.line)
        for role in concept.roles.values():
            yield from map(role.line.error, undefined(role.restriction) + self._bad_target(role.target))
        lineage = self.hierarchy.lineage(concept.name)
        kinds = [kind for kind in KINDS if kind in lineage]
        if len(kinds) > 1:
            yield concept.line.error(f"'{concept.name}' cannot be both {kinds[0]} and {kinds[1]}")
        for rule in concept.rules:
            if kinds and not rule.word.endswith(_WORDS_OF_KIND[kinds[0]]):
                yield rule.line.error(f"'{rule.word}' cannot say a concept under '{kinds[0]}'")
            if not (rule.tests or rule.renames or rule.folds or rule.additions):
                continue
            roles = self.frame(concept.name).roles
            tests = [test for test in rule.tests if test.subject not in ATTRIBUTES]
            causes = undefined(tuple(test.value for test in tests if test.value))
            for name in (*(test.subject for test in tests), *rule.renames, *rule.folds):
                causes += [] if name in roles else [unknown(f"role of '{concept.name}'", name, roles)]
            for target in (*rule.renames.values(), *(target for target, _ in rule.additions)):
                causes += self._bad_target(target)
            yield from map(rule.line.error, causes)

    def _bad_target(self, target: Target | None) -> list[str]:
        if target and target.role not in self.sentence_roles:
            return [unknown("role of a sentence", target.role, self.sentence_roles)]
        if target and target.marker and target.marker not in self.markers:
            return [unknown("marker", target.marker, self.markers)]
        return []

    def frame(self, name: str) -> Frame:
        frame = self._frames.get(name)
        if frame is None:
            frame = self._frames[name] = self._inherit(name)
        return frame

    def _inherit(self, name: str) -> Frame:
        lineage = [self.concepts[ancestor] for ancestor in self.hierarchy.lineage(name) if ancestor in self.concepts]
        roles: dict[str, Role] = {}
        for concept in reversed(lineage):
            for role in concept.roles.values():
                if (above := roles.pop(role.name, None)) is not None:
                    role = role._replace(
                        required=role.required or above.required,
                        target=role.target or above.target,
                        inherited=(above, *above.inherited),
                    )
                roles[role.name] = role
        rules = [rule for concept in lineage for rule in sorted(concept.rules, key=self._specificity, reverse=True)]
        features = {key: value for concept in reversed(lineage) for key, value in concept.features.items()}
        return Frame(
            name,
            next((concept.name for concept in lineage if concept.name in KINDS), TOP),
            roles,
            tuple(role for role in roles.values() if role.required),
            tuple(rules),
            next((concept.attributes for concept in lineage if concept.attributes is not None), frozenset()),
            shared(frozenset(features.items())),
        )

    def _specificity(self, rule: MappingRule) -> tuple[int, int]:
        return len(rule.tests), sum(len(self.hierarchy.lineage(test.value)) for test in rule.tests if test.value)

    def admits(self, restriction: tuple[str, ...], concept: str) -> bool:
        """Whether a filler of this concept can be one of the restriction: a `thing` may well be a person."""
        return any(self.hierarchy.overlap(allowed, concept) for allowed in restriction)
