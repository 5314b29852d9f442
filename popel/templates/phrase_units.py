"""A filled noun phrase as a part of a message, which `grafting` puts into the reading of its sentence."""

from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import role_of
from popel.templates.heads import NOUN, UNKNOWN, PhraseHead
from popel.templates.phrase_forms import OWN_OWNER, PhraseForms, PhraseRequest
from popel.texts.editing import anonymous, give, value_of

_LONGEST_NAME = 200


def unit_of_a_phrase(
    heads: list[PhraseHead], found: list[PhraseForms], request: PhraseRequest, is_a_value: bool
) -> Unit:
    """One unit, or a coordination for a list. A noun that `is_a_value` has that value as its `:ref`."""
    units = [_member(head, forms, request, is_a_value) for head, forms in zip(heads, found, strict=True)]
    if len(units) == 1:
        return units[0]
    return Unit("and", None, [Relation(f"op{number}", unit) for number, unit in enumerate(units, 1)])


def _member(head: PhraseHead, forms: PhraseForms, request: PhraseRequest, is_a_value: bool) -> Unit:
    unit, count = _without_helpers(forms.unit), request.count
    if head.kind == UNKNOWN and unit.concept != "text":
        unit.concept = "thing"
        give(unit, name=head.text[:_LONGEST_NAME])
    if count is not None and value_of(unit, "quant") is not None:
        give(unit, quant=count.number if count.number is not None else count.text)
    if is_a_value and head.kind == NOUN and value_of(unit, "det") and not value_of(unit, "ref"):
        give(unit, ref=head.text[:_LONGEST_NAME])
    if value_of(unit, "det") == "definite":
        give(unit, contraction=request.contraction)
    return unit


def _without_helpers(unit: Unit) -> Unit:
    """The unit without the author's adjectives and possessive, which the reading of the sentence has already."""

    def is_a_helper(key: str, value: object) -> bool:
        is_named = isinstance(value, Unit) and value.id is not None and value.id != OWN_OWNER
        return is_named and role_of(key) in ("mod", "poss")

    return anonymous(Unit(unit.concept, None, [one for one in unit.relations if not is_a_helper(one.key, one.value)]))
