"""Word choice: which of a concept's mapping rules applies to a segment."""

from popel.conceptual.concepts import NAME_AS_WORD, MappingRule
from popel.conceptual.knowledge import Knowledge
from popel.conceptual.ontology import EVENT, Frame
from popel.errors import MessageError, quoted
from popel.message.outline import PENDING, Link, Segment
from popel.message.vocabulary import ATTRIBUTES


def choose(knowledge: Knowledge, frame: Frame, segment: Segment, as_noun: bool) -> MappingRule:
    """The most specific rule that applies. An event prefers a verb, unless its governor needs a noun."""
    applicable = [rule for rule in frame.rules if _applies(knowledge, rule, segment)]
    if not applicable:
        raise MessageError("no-word", f"no rule gives a word for {quoted(frame.name)} with these roles")
    if frame.kind != EVENT:
        return applicable[0]
    return next((rule for rule in applicable if rule.word.endswith(".n") == as_noun), applicable[0])


def folded_by(knowledge: Knowledge, rule: MappingRule, segment: Segment) -> tuple[str, ...]:
    """The fillers that the rule's word contains."""
    folded: list[str] = []
    for role in rule.folds:
        concept = next((test.value for test in rule.tests if test.subject == role), None)
        folded += (link.target for link in _matching(knowledge, segment, role, concept, bare=True))
    return tuple(folded)


def _applies(knowledge: Knowledge, rule: MappingRule, segment: Segment) -> bool:
    for subject, value, wanted in rule.tests:
        if subject in ATTRIBUTES:
            held = {**dict(segment.choices), **segment.values, "modal": next(iter(segment.modals), None)}.get(subject)
            found = held is not None and (value is None or str(held).lower() == value)
        else:
            found = bool(_matching(knowledge, segment, subject, value, bare=subject in rule.folds))
        if found != wanted:
            return False
    return rule.word != NAME_AS_WORD or "name" in segment.values


def _matching(knowledge: Knowledge, segment: Segment, role: str, concept: str | None, bare: bool) -> list[Link]:
    """The fillers of a role that are of a concept. Only a filler with nothing of its own to say can be folded."""
    subsumes = knowledge.ontology.hierarchy.subsumes
    return [
        link
        for link in segment.links
        if link.role == role
        and not (bare and (link.detail is not None or link.concept == PENDING))
        and (
            concept is None
            or all(subsumes(concept, knowledge.filler_sense(part).chosen_as) for part in link.detail or (link.concept,))
        )
    ]
