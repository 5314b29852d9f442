"""Puts a value into a slot for a number."""

import re
from datetime import date, time
from decimal import Decimal

from popel.listener.words import Words
from popel.notation.units import Unit
from popel.notation.vocabulary import checked
from popel.templates.editing import give, role_of, unit_for, value_of
from popel.templates.sites import Site
from popel.templates.values import as_typed

_WITH_A_POINT = re.compile(r"-?\d+\.(?:\d{1,2}|\d{4,15})|-?0\.\d{1,15}", re.ASCII)
_IN_DIGITS = re.compile(r"\d$|\d |\.")


def put_number(words: Words, site: Site, unit: Unit, value: object) -> None:
    number, key = (
        _as_number(words, value),
        "ord" if value_of(unit, "quant") is None and value_of(unit, "ord") is not None else "quant",
    )
    det, style = value_of(unit, "det"), "digits" if _IN_DIGITS.search(site.example) else None
    give(unit, det=None if det in ("indefinite", "no", "none") and key == "quant" else det, style=None, **{key: None})
    if number is None and key == "ord" and (adjective := _adjective(words, as_typed(value))):
        unit.relations.insert(0, ("mod", adjective, unit.position))
    elif number is None or (key == "ord" and (number != int(number) or number < 0)):
        _put_before(unit, as_typed(value), key)
    elif (
        key == "quant"
        and number == 1
        and (det == "all" or (value_of(unit, "poss") and not det) or (det == "definite" and not style))
    ):
        # alle eine Stunde is jede Stunde.
        is_time = any("time" in one.traits for one in words.nouns.nouns(str(unit.concept)[:-2]))
        give(unit, number=None, det=det if det != "all" else "every" if is_time else "definite")
    else:
        give(unit, style=style, **{key: number}, **({"number": None} if key == "quant" else {}))


def _as_number(words: Words, value: object) -> int | Decimal | None:
    if not isinstance(value, str):
        return None if isinstance(value, date | time) else words.values.number(as_typed(value))
    text = as_typed(value)
    if _WITH_A_POINT.fullmatch(text):
        return Decimal(checked("quant", text))
    is_one = any(one.category == "one" for one in words.of(text, True, False))
    inflected = (one for form in (text, text + "e") for one in words.values.ending_in([form]))
    ordinals = (one.attributes["ord"] for one in inflected if one.category == "ordinal")
    number = 1 if is_one else words.values.number(text)
    return number if number is not None else next(map(int, ordinals), None)


def _adjective(words: Words, text: str) -> Unit | None:
    """In the place of an ordinal, with its ending or without: letzt, nächste."""
    found = (one for form in (text, text + "e") for one in words.of(form, False, False) if one.category == "adjective")
    best = min((one for one in found if one.penalty < 3), key=lambda one: one.penalty, default=None)
    return unit_for(best) if best else None


def is_number(words: Words, value: object) -> bool:
    return isinstance(value, str | int | float | Decimal) and _as_number(words, value) is not None


def _put_before(unit: Unit, text: str, key: str) -> None:
    """What is no number stands where the number would."""
    if unit.concept == "numeral":
        unit.concept = "text"
        give(unit, value=text, number=None, det=None)
        return
    own = Unit("text", None, [("value", text, 0), ("position", "before", 0)])
    unit.relations = [("mod", own, unit.position), *(one for one in unit.relations if role_of(one[0]) != "quant-to")]
    unit.relations = [("mod" if role == "quant-mod" else role, value, at) for role, value, at in unit.relations]
    if key == "quant":
        give(unit, number="plural")
