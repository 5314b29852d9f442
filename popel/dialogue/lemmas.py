"""Rewrites a concept as the lemma that says it, so that it can be compared with what a user said in German."""

from popel.base.errors import MessageError
from popel.language.concepts import NAME_AS_WORD, MappingRule
from popel.language.knowledge import Knowledge
from popel.levels.conceptual.choice import choose, folded_by
from popel.notation.outline import Link, Segment
from popel.notation.portraits import Portrait, is_attribute, roles_of
from popel.notation.vocabulary import CHOICES, join_key

_NAMED = "thing"


def as_lemma(portrait: Portrait, knowledge: Knowledge) -> Portrait:
    """Return the portrait with its word in place of its concept, and with the roles of that word.

    The fillers are not rewritten. A portrait to which no mapping rule applies is returned as it is.
    """
    if (chosen := _rule(portrait, knowledge)) is None:
        return portrait
    rule, folded = chosen
    said: Portrait = rule.defaults | {key: value for key, value in portrait.items() if key not in roles_of(portrait)}
    said["concept"] = _NAMED if rule.word == NAME_AS_WORD else rule.word
    for key, fillers in roles_of(portrait).items():
        if kept := [filler for index, filler in enumerate(fillers) if f"{key} {index}" not in folded]:
            said.setdefault(key_as_said(portrait, key, knowledge), []).extend(kept)
    for target, word in rule.additions:
        said.setdefault(join_key(target.role, target.marker), [{"concept": word}])
    return said


def key_as_said(portrait: Portrait, key: str, knowledge: Knowledge) -> str:
    """Return the key that a role has once the concept is said as a word: `agent` for a domain's `customer`."""
    role, _, marker = key.partition(".")
    chosen, definition = _rule(portrait, knowledge), knowledge.filler_sense(portrait["concept"]).concept.roles.get(role)
    if chosen is None or definition is None:
        return key
    rule, _ = chosen
    target = rule.renames.get(role) or definition.target
    return join_key(target.role, marker or target.marker) if target else key


def _link(key: str, index: int, filler: Portrait) -> Link:
    """Return the link to a filler of a portrait. That has no name, so its key and index stand for one."""
    role, _, marker = key.partition(".")
    is_bare = filler.keys() == {"concept"}
    return Link(role, marker, f"{key} {index}", filler["concept"], None if is_bare else ())


def _rule(portrait: Portrait, knowledge: Knowledge) -> tuple[MappingRule, tuple[str, ...]] | None:
    """Return the mapping rule that the conceptual level would choose and the fillers that it folds, or None."""
    sense = knowledge.filler_sense(portrait["concept"])
    if sense.word is not None or not sense.concept.rules:
        return None
    links = tuple(
        _link(key, index, filler) for key, fillers in roles_of(portrait).items() for index, filler in enumerate(fillers)
    )
    given = {key: value for key, value in portrait.items() if is_attribute(key, value) and key != "modal"}
    choices = {key: value for key, value in given.items() if key in CHOICES}
    segment = Segment(portrait["concept"], choices, given, tuple(portrait.get("modal", ())), links, None)
    try:
        rule = choose(knowledge, sense.concept, segment, as_noun=False)
    except MessageError:
        return None
    return rule, folded_by(knowledge, rule, segment)
