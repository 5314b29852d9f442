"""Word choice: which of a concept's mapping rules applies to a segment."""

from collections.abc import Iterator

from popel.base.errors import MessageError, quoted
from popel.language.concepts import NAME_AS_WORD, OF_A_NOUN, MappingRule
from popel.language.knowledge import Knowledge
from popel.language.ontology import EVENT, Concept
from popel.notation.outline import PENDING, Link, Segment
from popel.notation.vocabulary import RESERVED

MAPPING = "mapping"
"""The mark by which a competitor names its rule: the index among the concept's rules."""


def choose(knowledge: Knowledge, concept: Concept, segment: Segment, as_noun: bool) -> MappingRule:
    """Return the most specific rule of the concept that applies to the segment, or raise `MessageError`.

    An event prefers a verb, unless its governor needs a noun and sets `as_noun`.
    """
    if MAPPING in segment.choices:
        return concept.rules[int(segment.choices[MAPPING])]
    applicable = [rule for rule in concept.rules if _applies(knowledge, rule, segment)]
    if not applicable:
        raise MessageError("no-word", f"no rule gives a word for {quoted(concept.name)} with these roles")
    if concept.kind != EVENT:
        return applicable[0]
    return next((rule for rule in applicable if rule.word.endswith(".n") == as_noun), applicable[0])


def rivals(knowledge: Knowledge, segment: Segment, word: str) -> Iterator[tuple[int, str]]:
    """Yield the index and word of each rule that says the same as the one which has given this word.

    That is a rule beside it with the same tests, and the best one that says apart what this word contains. A rule that
    merely has fewer tests is no rival: *gehen* does not say *fliegen*.
    """
    rules = knowledge.filler_sense(segment.concept).concept.rules
    word_class = word.rpartition(".")[2]
    applicable = [rule for rule in rules if rule.word.endswith(f".{word_class}") and _applies(knowledge, rule, segment)]
    if not applicable or applicable[0].word != word:
        return
    chosen = applicable[0]
    # An inherited rule has a more general word, such as Tier for Hund.
    beside = next(one.rules for one in knowledge.ontology.definitions.values() if chosen in one.rules)
    others = [rule for rule in applicable[1:] if rule in beside]
    unfolded = next((rule for rule in others if not rule.folds), None) if chosen.folds else None
    for rule in others:
        if rule is unfolded or chosen.is_synonym_of(rule):
            yield rules.index(rule), rule.word


def folded_by(knowledge: Knowledge, rule: MappingRule, segment: Segment) -> tuple[str, ...]:
    """Return the names of the fillers whose meaning the rule's word contains, so that they are not said."""
    folded: list[str] = []
    for role in rule.folds:
        wanted = next((test.value for test in rule.tests if test.subject == role), None)
        folded += (link.target for link in _matching(knowledge, segment, role, wanted, bare=True))
    return tuple(folded)


def _applies(knowledge: Knowledge, rule: MappingRule, segment: Segment) -> bool:
    for test in rule.tests:
        subject, value = test.subject, test.value
        if value == OF_A_NOUN:
            found = knowledge.lexicon.names.is_of_a_noun(str(segment.values.get(subject, "")))
        elif subject in RESERVED:
            held = {**segment.choices, **segment.values, "modal": next(iter(segment.modals), None)}.get(subject)
            found = held is not None and (value is None or str(held).lower() == value)
        else:
            found = bool(_matching(knowledge, segment, subject, value, bare=subject in rule.folds))
        if found != test.wanted:
            return False
    return rule.word != NAME_AS_WORD or "name" in segment.values


def _matching(knowledge: Knowledge, segment: Segment, role: str, concept: str | None, bare: bool) -> list[Link]:
    """Return the links of a role whose filler is a kind of `concept`; all of them if that is None.

    `bare` admits only fillers with nothing of their own to say, since only those can be folded.
    """
    subsumes = knowledge.ontology.hierarchy.subsumes
    return [
        link
        for link in segment.links
        if link.role == role
        and not (bare and (link.detail is not None or link.concept == PENDING))
        and (
            concept is None
            or all(subsumes(concept, knowledge.chosen_as(part)) for part in link.detail or (link.concept,))
        )
    ]
