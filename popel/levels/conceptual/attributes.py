"""A unit's attributes as features. Names and numbers stay out of them, so that rule results can be shared."""

from popel.base import limits
from popel.base.errors import MessageError, quoted, unknown
from popel.base.memo import memo
from popel.language.ontology import Ontology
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
_DECISIONS = ("referent", "given", "prefer", "silent", "echoes")


def attribute_features(segment: Segment, allowed: frozenset[str], concept: str, ontology: Ontology) -> list[Features]:
    """What the rules need to know of a segment's attributes. Raises `MessageError` for one that is not allowed."""
    choices = segment.choices
    own = [_choices(allowed, concept, *choices, *choices.values())] if choices else []
    if segment.values:
        own.append(_values(allowed, concept, *map(_outline_of, segment.values.items())))
        if (preposition := segment.values.get("preposition")) and preposition not in ontology.prepositions:
            raise MessageError("unknown-marker", unknown(":preposition", preposition, ontology.prepositions))
    if segment.modals:
        _check_modals(segment.modals, allowed, concept, ontology.modals)
    return own


@memo(2048)
def _choices(allowed: frozenset[str], concept: str, *given: str) -> Features:
    """`given` are the attributes and then their values, since one flat key is quicker to find than pairs are."""
    half = len(given) // 2
    choices = dict(zip(given[:half], given[half:], strict=True))
    for attribute in sorted(choices):
        if attribute not in allowed and attribute not in _DECISIONS and not attribute.startswith("declined."):
            raise _no_such_attribute(attribute, concept)
    return from_paths({_RENAMED.get(name, name): value for name, value in choices.items()})


def _outline_of(given: tuple[str, Value]) -> tuple[str, str]:
    attribute, value = given
    return attribute, _amount(value) if attribute == "quant" else str(value) if attribute in _WORDS else "+"


@memo(512)
def _values(allowed: frozenset[str], concept: str, *values: tuple[str, str]) -> Features:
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


def _amount(number: Value) -> str:
    if number == -1:
        return _MINUS_ONE
    return "zero" if number == 0 else "one" if number == 1 else "few" if number in (2, 3) else "many"
