"""A unit's attributes as features. Names and numbers stay out of them, so that rule results can be shared."""

from functools import lru_cache

from popel import limits
from popel.conceptual.ontology import Frame
from popel.errors import MessageError, quoted, unknown
from popel.features.structure import NO_FEATURES, Features, features, shared
from popel.message.outline import Segment
from popel.message.vocabulary import Value

_VALUE_FLAGS = {"name": "named", "value": "valued"}
# Decisions about a unit that travel with its attributes.
_DECISIONS = ("referent", "given", "prefer", "silent")


@lru_cache(maxsize=2048)
def choice_features(choices: Features, allowed: frozenset[str], concept: str) -> tuple[Features, str | None]:
    """The checked attributes with a closed set of values, and the gender among them."""
    for attribute, _ in sorted(choices):
        if attribute not in allowed and attribute not in _DECISIONS and not attribute.startswith("declined."):
            raise _no_such_attribute(attribute, concept)
    return (shared(choices) if choices else NO_FEATURES), dict(choices).get("gender")


def value_features(segment: Segment, frame: Frame, modal_verbs: list[str]) -> Features:
    """What the rules need to know of the other attributes."""
    found = {}
    for attribute in (*segment.values, *("modal",) * bool(segment.modals)):
        if attribute not in frame.attributes:
            raise _no_such_attribute(attribute, frame.name)
        if attribute == "quant":
            found[attribute] = _amount(segment.values[attribute])
        elif attribute == "conj":
            found[attribute] = str(segment.values[attribute])
        elif attribute not in ("ref", "modal"):
            found[_VALUE_FLAGS.get(attribute, attribute)] = "+"
    for modal in segment.modals:
        if modal not in modal_verbs:
            raise MessageError("unknown-value", unknown(":modal", modal, modal_verbs))
    if len(segment.modals) > limits.MODALS:
        raise MessageError("too-large", f"a clause takes {limits.MODALS} modals at most")
    return features(**found)


def with_defaults(own: Features, defaults: dict[str, str]) -> Features:
    return shared(frozenset({**{key: value for key, value in defaults.items() if key != "modal"}, **dict(own)}.items()))


def _no_such_attribute(attribute: str, concept: str) -> MessageError:
    return MessageError("wrong-attribute", f"{quoted(concept)} takes no :{attribute}")


def _amount(number: Value) -> str:
    return "zero" if number == 0 else "one" if number == 1 else "few" if number in (2, 3) else "many"
