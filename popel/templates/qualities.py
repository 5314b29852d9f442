"""Puts a value into a slot for an adjective or a verb."""

from popel.base.errors import MessageError, quoted
from popel.listener.words import Words
from popel.notation.units import Unit
from popel.templates.editing import OF_THE_WHOLE, Copy, give, role_of
from popel.templates.sites import Site
from popel.templates.values import as_typed

_LONGEST = 60


def put_adjective(words: Words, site: Site, message: Copy, unit: Unit, value: object) -> None:
    text, key = as_typed(value), message.key_of(site.units[0])
    governor = str(message.governors[site.units[0]].concept) if key else ""
    is_attribute = key == "mod" and str(unit.concept).endswith(".a") and not governor.endswith((".v", ".a"))
    *degrees, last = text.split()
    known = [one for one in words.of(last, True, False) if one.category in ("quality", "adjective") and one.penalty < 3]
    plain = min(known, key=lambda one: (one.category != "quality", one.penalty), default=None)
    give(unit, spelling=None)
    if is_attribute and plain is not None and len(degrees) < 2 and all(map(_is_a_word, degrees)):
        unit.concept = " ".join([*degrees, str(plain.concept).rpartition(".")[0] + ".a"])
        give(unit, **plain.attributes)
    elif _is_a_word(text):
        is_listed = plain is not None and plain.category == "quality" and not plain.attributes
        unit.concept = plain.concept if plain and is_listed else f"{text}.a"
    else:
        unit.concept, unit.relations = "text", [one for one in unit.relations if one[0] in (*OF_THE_WHOLE, "mod")]
        give(unit, value=text, **({"position": "before"} if is_attribute else {}))
        if role_of(key) not in ("mod", "predicate") and not site.marker:
            message.mark(site.units[0], "nominative")


def _is_a_word(text: str) -> bool:
    return text.isalpha() and text.islower() and len(text) < _LONGEST


def put_verb(words: Words, site: Site, message: Copy, unit: Unit, value: object) -> None:
    text = as_typed(value)
    forms = words.verbs.forms_of(text) if _is_a_word(text) else ()
    if not forms:
        raise MessageError("bad-value", f"the example is a verb, and {quoted(text)} is none that popel knows")
    unit.concept = min(forms, key=lambda form: (form.lemma != text, form.penalty)).lemma + ".v"
    give(unit, spelling=None, auxiliary=None)
