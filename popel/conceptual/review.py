"""Finds what loads without an error but cannot work: clashing restrictions, and rules that can never apply."""

from collections.abc import Iterator

from popel.conceptual.concepts import NAME_AS_WORD, Concept, MappingRule, Test
from popel.conceptual.knowledge import Knowledge
from popel.conceptual.ontology import EVENT, Frame, Ontology
from popel.errors import KnowledgeError, MessageError
from popel.message.vocabulary import ATTRIBUTES


def review(knowledge: Knowledge) -> Iterator[KnowledgeError]:
    ontology = knowledge.ontology
    for concept in ontology.concepts.values():
        frame = ontology.frame(concept.name)
        yield from _clashes(ontology, concept, frame)
        yield from _unsayable(ontology, concept, frame)
        for rule in concept.rules:
            if cause := _why_never(ontology, rule, concept, frame):
                yield rule.line.error(f"this rule can never apply: {cause}")
            for word in {rule.word, *(word for _, word in rule.additions)} - {NAME_AS_WORD}:
                yield from _bad_word(knowledge, word, rule.line.place)
    for word, line in knowledge.lexicon.places.items():
        if word.endswith(".v"):
            yield from _bad_word(knowledge, word, line.place)


def _bad_word(knowledge: Knowledge, word: str, place: str) -> Iterator[KnowledgeError]:
    try:
        knowledge.lexeme(word, None)
    except MessageError as error:
        yield KnowledgeError("knowledge", error.cause, place)


def _is_defined(ontology: Ontology, concepts: tuple[str, ...]) -> bool:
    return all(name in ontology.concepts for name in concepts)


def _clashes(ontology: Ontology, concept: Concept, frame: Frame) -> Iterator[KnowledgeError]:
    for role in frame.roles.values():
        own = role.name in concept.roles
        if not (own or len(concept.parents) > 1) or not _is_defined(ontology, role.restriction):
            continue
        for other in role.inherited:
            fits = any(ontology.admits(other.restriction, filler) for filler in role.restriction)
            as_noun = "thing" in other.restriction and ontology.admits(role.restriction, EVENT)
            if not (fits or as_noun) and _is_defined(ontology, other.restriction):
                ours, theirs = " | ".join(role.restriction), " | ".join(other.restriction)
                cause = (
                    f"restrictions on :{role.name} clash: nothing is both '{ours}' and '{theirs}' ({other.line.place})"
                )
                yield (role.line if own else concept.line).error(cause)
                break


def _unsayable(ontology: Ontology, concept: Concept, frame: Frame) -> Iterator[KnowledgeError]:
    is_leaf = len(ontology.hierarchy.below(concept.name)) == 1
    if (
        is_leaf
        and not frame.rules
        and not frame.features
        and concept.parents
        and _is_defined(ontology, concept.parents)
    ):
        yield concept.line.error(f"'{concept.name}' has no word: add a line such as 'say gehen.v'")
    for role in frame.roles.values():
        if role.target or role.name in ontology.sentence_roles:
            continue
        for rule in concept.rules or frame.rules[:1]:
            if role.name not in (*rule.renames, *rule.folds) and Test(role.name, None, False) not in rule.tests:
                remedy = f"add ', as ROLE', or rename it in {rule.line.place}"
                yield role.line.error(f"the role '{role.name}' is no role of a sentence: {remedy}")


def _why_never(ontology: Ontology, rule: MappingRule, concept: Concept, frame: Frame) -> str | None:
    for subject, value, wanted in rule.tests:
        role = frame.roles.get(subject)
        if subject in ATTRIBUTES:
            if wanted and subject not in frame.attributes:
                return f"'{concept.name}' takes no :{subject}"
        elif role and value in ontology.concepts and not ontology.admits(role.restriction, str(value)):
            return f"the :{subject} must be '{' | '.join(role.restriction)}', so it is never '{value}'"
        if wanted and Test(subject, None, False) in rule.tests:
            return f"it wants both a :{subject} and none"
    for earlier in frame.rules[: next(index for index, other in enumerate(frame.rules) if other is rule)]:
        same_use = frame.kind != EVENT or earlier.word.endswith(".n") == rule.word.endswith(".n")
        # A later folder overrides a rule on purpose.
        same_folder = earlier.line.path.parent == rule.line.path.parent
        if same_use and same_folder and not earlier.folds and all(_implied(ontology, t, rule) for t in earlier.tests):
            return f"the rule in line {earlier.line.number} always wins"
    return None


def _implied(ontology: Ontology, test: Test, rule: MappingRule) -> bool:
    return any(
        (other.subject, other.wanted) == (test.subject, test.wanted)
        and (test.value is None or ontology.hierarchy.subsumes(test.value, other.value or ""))
        for other in rule.tests
    )
