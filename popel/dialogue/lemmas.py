"""A concept as the lemma that says it, so that it can be compared with what a user said in German."""

from popel.base.errors import MessageError
from popel.language.concepts import NAME_AS_WORD, MappingRule
from popel.language.knowledge import Knowledge
from popel.levels.conceptual.choice import choose, folded_by
from popel.notation.outline import Link, Segment
from popel.notation.portraits import Portrait, is_attribute, roles_of
from popel.notation.vocabulary import CHOICES

_NAMED = "thing"


def as_lemma(drawn: Portrait, knowledge: Knowledge) -> Portrait:
    """With the roles of its word. The fillers stay as they are."""
    if (chosen := _rule(drawn, knowledge)) is None:
        return drawn
    rule, folded = chosen
    said: Portrait = rule.defaults | {key: value for key, value in drawn.items() if key not in roles_of(drawn)}
    said["concept"] = _NAMED if rule.word == NAME_AS_WORD else rule.word
    for key, fillers in roles_of(drawn).items():
        if kept := [filler for index, filler in enumerate(fillers) if f"{key} {index}" not in folded]:
            said.setdefault(key_as_said(drawn, key, knowledge), []).extend(kept)
    for target, word in rule.additions:
        said.setdefault(target.role + f".{target.marker}" * bool(target.marker), [{"concept": word}])
    return said


def key_as_said(drawn: Portrait, key: str, knowledge: Knowledge) -> str:
    """`agent` for a domain's `customer`."""
    role, _, marker = key.partition(".")
    chosen, definition = _rule(drawn, knowledge), knowledge.filler_sense(drawn["concept"]).concept.roles.get(role)
    target = chosen and definition and (chosen[0].renames.get(role) or definition.target)
    if not target:
        return key
    return target.role + f".{marker or target.marker}" * bool(marker or target.marker)


def _rule(drawn: Portrait, knowledge: Knowledge) -> tuple[MappingRule, tuple[str, ...]] | None:
    sense = knowledge.filler_sense(drawn["concept"])
    if sense.word is not None or not sense.concept.rules:
        return None
    links = tuple(
        Link(*key.partition(".")[::2], f"{key} {index}", filler["concept"], () if len(filler) > 1 else None)
        for key, fillers in roles_of(drawn).items()
        for index, filler in enumerate(fillers)
    )
    given = {key: value for key, value in drawn.items() if is_attribute(key, value) and key != "modal"}
    choices = {key: value for key, value in given.items() if key in CHOICES}
    segment = Segment(drawn["concept"], choices, given, tuple(drawn.get("modal", ())), links, None)
    try:
        rule = choose(knowledge, sense.concept, segment, as_noun=False)
    except MessageError:
        return None
    return rule, folded_by(knowledge, rule, segment)
