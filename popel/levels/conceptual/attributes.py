"""A unit's attributes as features. Names and numbers stay out of them, so that rule results can be shared."""

from popel.base import limits
from popel.base.errors import MessageError, quoted, unknown
from popel.base.memo import memo
from popel.language.ontology import Ontology
from popel.levels.conceptual.choice import MAPPING
from popel.notation.outline import Segment
from popel.notation.vocabulary import Value
from popel.rules.features import Features, from_paths

_RENAMED = {
    "name": "named",
    "value": "valued",
    "quant-to": "range",
    **{name: f"given-{name}" for name in ("preposition", "case", "reflexive", "auxiliary")},
}
_WORDS = ("conj", "preposition")
_MINUS_ONE = "minus-one"
# Decisions about a unit that travel with its attributes.
_DECISIONS = ("referent", "given", "prefer", "silent", "echoes", MAPPING)


def attribute_features(segment: Segment, allowed: frozenset[str], concept: str, ontology: Ontology) -> list[Features]:
    """Return what the rules need to know of a segment's attributes, as bundles of features to be joined.

    Raises `MessageError` for an attribute that is not among those `allowed` for the concept.
    """
    choices = segment.choices
    own = [_choice_features(allowed, concept, *choices.items())] if choices else []
    if segment.values:
        own.append(_value_features(allowed, concept, *map(_as_rules_see_it, segment.values.items())))
        if (preposition := segment.values.get("preposition")) and preposition not in ontology.prepositions:
            raise MessageError("unknown-marker", unknown(":preposition", preposition, ontology.prepositions))
    if segment.modals:
        _check_modals(segment.modals, allowed, concept, ontology.modals)
    return own


@memo(2048)
def _choice_features(allowed: frozenset[str], concept: str, *given: tuple[str, str]) -> Features:
    """Return the features for attributes that have a fixed set of values, such as the tense."""
    choices = dict(given)
    for attribute in sorted(choices):
        if attribute not in allowed and attribute not in _DECISIONS and not attribute.startswith("declined."):
            raise _no_such_attribute(attribute, concept)
    return from_paths({_RENAMED.get(name, name): value for name, value in choices.items()})


def _as_rules_see_it(given: tuple[str, Value]) -> tuple[str, str]:
    """Reduce a free value to what the grammar depends on: mostly just `+`, which says that there is one."""
    attribute, value = given
    if attribute == "quant":
        return attribute, _size_class(value)
    return attribute, str(value) if attribute in _WORDS else "+"


@memo(512)
def _value_features(allowed: frozenset[str], concept: str, *values: tuple[str, str]) -> Features:
    """Return the features for attributes with free values, after `_as_rules_see_it` has reduced them."""
    for attribute, _ in values:
        if attribute not in allowed:
            raise _no_such_attribute(attribute, concept)
    found = {_RENAMED.get(name, name): value for name, value in values if name not in ("ref", "spelling")}
    if found.get("quant") == _MINUS_ONE:
        found |= {"quant": "one", "signed": "+"}
    if "range" in found and "quant" in found:
        found["quant"] = "many"
    return from_paths(found)


def _check_modals(modals: tuple[str, ...], allowed: frozenset[str], concept: str, modal_verbs: list[str]) -> None:
    if "modal" not in allowed:
        raise _no_such_attribute("modal", concept)
    for modal in modals:
        if modal not in modal_verbs:
            raise MessageError("unknown-value", unknown(":modal", modal, modal_verbs))
    if len(modals) > limits.MODALS:
        raise MessageError("too-large", f"a clause takes {limits.MODALS} modals at most")


def _no_such_attribute(attribute: str, concept: str) -> MessageError:
    return MessageError("wrong-attribute", f"{quoted(concept)} takes no :{attribute}")


def _size_class(number: Value) -> str:
    if number == -1:
        return _MINUS_ONE
    if number == 0:
        return "zero"
    if number == 1:
        return "one"
    return "few" if number in (2, 3) else "many"
