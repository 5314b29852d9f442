"""Finds what loads without an error but cannot work: clashing restrictions, and rules that can never apply."""

from collections.abc import Iterator

from popel.base.errors import KnowledgeError, MessageError
from popel.language.concepts import NAME_AS_WORD, Definition, MappingRule, RuleTest
from popel.language.knowledge import Knowledge
from popel.language.ontology import EVENT, Concept, Ontology
from popel.notation.vocabulary import RESERVED


def review(knowledge: Knowledge) -> Iterator[KnowledgeError]:
    """Yield an error, with its file and line, for each definition, mapping rule or verb that cannot work."""
    ontology = knowledge.ontology
    for definition in ontology.definitions.values():
        concept = ontology.concept(definition.name)
        yield from _clashes(ontology, definition, concept)
        yield from _unsayable(ontology, definition, concept)
        for rule in definition.rules:
            if cause := _why_never(ontology, rule, definition, concept):
                yield rule.line.error(f"this rule can never apply: {cause}")
            for word in {rule.word, *(word for _, word in rule.additions)} - {NAME_AS_WORD}:
                yield from _bad_word(knowledge, word, rule.line.place)
    files = knowledge.lexicon.files
    for word, line in ({word: found[0].line for word, found in files.readings.items() if found} | files.places).items():
        if word.endswith(".v"):
            yield from _bad_word(knowledge, word, line.place)


def _bad_word(knowledge: Knowledge, word: str, place: str) -> Iterator[KnowledgeError]:
    try:
        knowledge.lexeme(word, None)
    except MessageError as error:
        yield KnowledgeError("knowledge", error.cause, place)


def _is_defined(ontology: Ontology, concepts: tuple[str, ...]) -> bool:
    return all(name in ontology.definitions for name in concepts)


def _clashes(ontology: Ontology, definition: Definition, concept: Concept) -> Iterator[KnowledgeError]:
    """Yield an error for each role whose restriction no filler can meet together with an inherited one."""
    for role in concept.roles.values():
        own = role.name in definition.roles
        if not (own or len(definition.parents) > 1) or not _is_defined(ontology, role.restriction):
            continue
        for other in role.inherited:
            fits = any(ontology.admits(other.restriction, filler) for filler in role.restriction)
            as_noun = "thing" in other.restriction and ontology.admits(role.restriction, EVENT)
            if not (fits or as_noun) and _is_defined(ontology, other.restriction):
                ours, theirs = " | ".join(role.restriction), " | ".join(other.restriction)
                cause = (
                    f"restrictions on :{role.name} clash: nothing is both '{ours}' and '{theirs}' ({other.line.place})"
                )
                yield (role.line if own else definition.line).error(cause)
                break


def _unsayable(ontology: Ontology, definition: Definition, concept: Concept) -> Iterator[KnowledgeError]:
    """Yield an error if the concept has no word, and for each of its roles that a rule gives no place in a sentence."""
    is_leaf = len(ontology.hierarchy.below(definition.name)) == 1
    if (
        is_leaf
        and not concept.rules
        and not concept.features
        and definition.parents
        and _is_defined(ontology, definition.parents)
    ):
        yield definition.line.error(f"'{definition.name}' has no word: add a line such as 'say gehen.v'")
    for role in concept.roles.values():
        if role.target or role.name in ontology.sentence_roles:
            continue
        for rule in definition.rules or concept.rules[:1]:
            if role.name not in (*rule.renames, *rule.folds) and RuleTest(role.name, None, False) not in rule.tests:
                remedy = f"add ', as ROLE', or rename it in {rule.line.place}"
                yield role.line.error(f"the role '{role.name}' is no role of a sentence: {remedy}")


def _why_never(ontology: Ontology, rule: MappingRule, definition: Definition, concept: Concept) -> str | None:
    """Return the reason why a mapping rule can never apply, or None if it can."""
    for test in rule.tests:
        subject, value, wanted = test.subject, test.value, test.wanted
        role = concept.roles.get(subject)
        if subject in RESERVED:
            if wanted and subject not in concept.attributes:
                return f"'{definition.name}' takes no :{subject}"
        elif role and value in ontology.definitions and not ontology.admits(role.restriction, str(value)):
            return f"the :{subject} must be '{' | '.join(role.restriction)}', so it is never '{value}'"
        if wanted and RuleTest(subject, None, False) in rule.tests:
            return f"it wants both a :{subject} and none"
    for earlier in concept.rules[: next(index for index, other in enumerate(concept.rules) if other is rule)]:
        same_use = concept.kind != EVENT or earlier.word.endswith(".n") == rule.word.endswith(".n")
        # A later folder overrides a rule on purpose.
        same_folder = earlier.line.path.parent == rule.line.path.parent
        is_passed_over = same_use and same_folder and not earlier.folds and earlier.line != rule.line
        if is_passed_over and all(_implied(ontology, t, rule) for t in earlier.tests):
            hint = f"; for paraphrases, write 'say {earlier.word} or {rule.word}'"
            return f"the rule in line {earlier.line.number} always wins{hint if earlier.is_synonym_of(rule) else ''}"
    return None


def _implied(ontology: Ontology, test: RuleTest, rule: MappingRule) -> bool:
    """Return whether a test of an earlier rule holds whenever the tests of this rule do."""
    return any(
        (other.subject, other.wanted) == (test.subject, test.wanted)
        and (test.value is None or ontology.hierarchy.subsumes(test.value, other.value or ""))
        for other in rule.tests
    )
