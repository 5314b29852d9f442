"""The concept hierarchy, with roles and mapping rules inherited along it."""

from collections.abc import Iterable, Iterator

from popel.base.errors import KnowledgeError, unknown
from popel.base.records import record
from popel.language.concepts import NAME_AS_WORD, Definition, MappingRule, Role, Target
from popel.notation.vocabulary import CASES, NEWER_ROLES, RESERVED
from popel.rules.features import Features, from_paths
from popel.rules.lattice import CycleError, Lattice
from popel.rules.signature import Signature

TOP, EVENT, THING, QUALITY, PERSON, ANIMATE = "anything", "event", "thing", "quality", "person", "animate"
KINDS = (EVENT, THING, QUALITY)
_WORDS_OF_KIND = {EVENT: (".v", ".n"), THING: (".n", ".i", NAME_AS_WORD), QUALITY: (".a", ".adv")}


@record
class Concept:
    """A concept with all that it inherits."""

    name: str
    kind: str
    """One of `KINDS`, or `TOP`."""
    roles: dict[str, Role]
    required: tuple[Role, ...]
    rules: tuple[MappingRule, ...]
    """The rules that choose its word, the most specific first."""
    attributes: frozenset[str]
    features: Features | None
    """The features of a built-in unit that needs no word, such as a pronoun or a date; None for any other."""


class Ontology:
    """All concepts, checked and linked to their parents.

    Raises `KnowledgeError` for the first undefined name or cycle, unless a list of `faults` is given to collect them
    all.
    """

    def __init__(
        self, definitions: dict[str, Definition], signature: Signature, faults: list[KnowledgeError] | None = None
    ) -> None:
        self.definitions = definitions
        self._signature = signature
        leaves = signature.sorts.leaves
        self.sentence_roles = {*leaves("argument-role"), *leaves("adverbial-role"), "mod", "poss", "than", *NEWER_ROLES}
        self.prepositions = leaves("any-preposition")
        self.markers = {*self.prepositions, *leaves("any-subjunction"), *CASES}
        self.modals = leaves("modal-verb")
        self._concepts: dict[str, Concept] = {}
        found = list(self._link_concepts())
        found += (fault for concept in definitions.values() for fault in self._faults_of(concept))
        if faults is not None:
            faults += found
        elif found:
            raise found[0]
        self.concept_of_word: dict[str, str] = {}
        for concept in definitions.values():
            for rule in concept.rules:
                if not rule.tests and not rule.additions:
                    self.concept_of_word.setdefault(rule.word, concept.name)

    def _link_concepts(self) -> Iterator[KnowledgeError]:
        """Build the hierarchy. Yield an error for each cycle and cut it, so that checking can go on."""
        parents = {name: list(concept.parents) for name, concept in self.definitions.items()}
        while True:
            try:
                self.hierarchy = Lattice(parents)
                return
            except CycleError as cycle:
                *_, child, parent = cycle.sorts
                yield self.definitions[child].line.error(f"concepts form a cycle: {cycle}")
                parents[child].remove(parent)

    def _undefined(self, names: Iterable[str]) -> list[str]:
        return [unknown("concept", name, self.definitions) for name in names if name not in self.definitions]

    def _faults_of(self, definition: Definition) -> Iterator[KnowledgeError]:
        name, line = definition.name, definition.line
        yield from map(line.error, self._undefined(definition.parents))
        if not definition.parents and name != TOP:
            yield line.error(f"the new concept '{name}' needs a parent: 'concept {name}: thing'")
        for feature, value in definition.features.items():
            self._signature.check([feature], [value], line)
        for role in definition.roles.values():
            yield from map(role.line.error, self._undefined(role.restriction) + self._bad_target(role.target))
        kinds = [kind for kind in KINDS if kind in self.hierarchy.lineage(name)]
        if len(kinds) > 1:
            yield line.error(f"'{name}' cannot be both {kinds[0]} and {kinds[1]}")
        for rule in definition.rules:
            if kinds and not rule.word.endswith(_WORDS_OF_KIND[kinds[0]]):
                yield rule.line.error(f"'{rule.word}' cannot say a concept under '{kinds[0]}'")
            if rule.tests or rule.renames or rule.folds or rule.additions:
                yield from map(rule.line.error, self._unknown_in(rule, name))

    def _unknown_in(self, rule: MappingRule, concept: str) -> list[str]:
        """Return the cause of an error for each concept, role or marker that a rule names but nothing defines."""
        roles = self.concept(concept).roles
        tests = [test for test in rule.tests if test.subject not in RESERVED]
        causes = self._undefined(test.value for test in tests if test.value)
        for name in (*(test.subject for test in tests), *rule.renames, *rule.folds):
            if name not in roles:
                causes.append(unknown(f"role of '{concept}'", name, roles))
        for target in (*rule.renames.values(), *(target for target, _ in rule.additions)):
            causes += self._bad_target(target)
        return causes

    def _bad_target(self, target: Target | None) -> list[str]:
        if target and target.role not in self.sentence_roles:
            return [unknown("role of a sentence", target.role, self.sentence_roles)]
        if target and target.marker and target.marker not in self.markers:
            return [unknown("marker", target.marker, self.markers)]
        return []

    def concept(self, name: str) -> Concept:
        """Return a defined concept with all that it inherits, which is worked out when it is first asked for."""
        concept = self._concepts.get(name)
        if concept is None:
            concept = self._concepts[name] = self._inherit(name)
        return concept

    def _inherit(self, name: str) -> Concept:
        lineage = [
            self.definitions[ancestor] for ancestor in self.hierarchy.lineage(name) if ancestor in self.definitions
        ]
        roles: dict[str, Role] = {}
        for concept in reversed(lineage):
            for role in concept.roles.values():
                above = roles.pop(role.name, None)
                if above is not None and not (above.is_built_in and role.name in NEWER_ROLES):
                    role = role._replace(
                        required=role.required or above.required,
                        target=role.target or above.target,
                        inherited=(above, *above.inherited),
                    )
                roles[role.name] = role
        rules = [rule for concept in lineage for rule in sorted(concept.rules, key=self._specificity, reverse=True)]
        features = {key: value for concept in reversed(lineage) for key, value in concept.features.items()}
        return Concept(
            name,
            next((concept.name for concept in lineage if concept.name in KINDS), TOP),
            roles,
            tuple(role for role in roles.values() if role.required),
            tuple(rules),
            next((concept.attributes for concept in lineage if concept.attributes is not None), frozenset()),
            from_paths(features) if features else None,
        )

    def _specificity(self, rule: MappingRule) -> tuple[int, int]:
        """Rank a rule by the number of its tests, and then by how deep in the hierarchy their concepts lie."""
        return len(rule.tests), sum(len(self.hierarchy.lineage(test.value)) for test in rule.tests if test.value)

    def admits(self, restriction: tuple[str, ...], concept: str) -> bool:
        """Tell whether a filler of this concept may fit the restriction: a `thing` may well be a person."""
        return any(self.hierarchy.overlap(allowed, concept) for allowed in restriction)
