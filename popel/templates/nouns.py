"""Puts a value into a slot for a noun or a name."""

import re
from datetime import date, timedelta

from popel.language.loading import Language
from popel.listener.words import Words
from popel.notation.forms import read_message
from popel.notation.units import Unit
from popel.notation.values import as_unit
from popel.templates.agreement import PLURAL_DETERMINERS
from popel.templates.editing import OF_THE_WHOLE, Copy, anonymous, give, role_of, unit_for, value_of
from popel.templates.noun_values import NounValue, NounValues
from popel.templates.sites import NAMED, Site
from popel.templates.times import is_an_adverb_of_time
from popel.templates.values import as_moment, as_typed

_ARTICLES = (None, "definite", "indefinite", "none")
_OF_THE_EXAMPLE = {"gender": None, "spelling": None}
_NAME = re.compile(r"[^\W\d_][\w .'’&/-]{0,150}")


class NounFiller:
    def __init__(self, words: Words, language: Language) -> None:
        self._words, self._paradigms, self._values = words, language.paradigms, NounValues(words)
        self._knowledge = language.knowledge

    def fill(self, site: Site, message: Copy, values: list[object], with_ref: bool) -> None:
        """Several values are joined by und."""
        unit = message.units[site.units[0]]
        parts = _split(unit, len(values)) if len(values) > 1 else [unit]
        is_in_a_clause = (
            not value_of(message.governors.get(site.units[0], unit), "form") and site.units[0] in message.governors
        )
        for part, value in zip(parts, values, strict=True):
            if not self._one(site, part, value, is_in_a_clause, with_ref) and site.marker:
                is_bare = str(part.concept).endswith(".adv") and site.marker in self._words.lists["plain-times"]
                message.mark(site.units[0], "" if is_bare else site.marker)

    def _one(self, site: Site, unit: Unit, value: object, is_in_a_clause: bool, with_ref: bool) -> bool:
        """Whether the value may choose its own preposition."""
        if isinstance(value, Unit | dict | timedelta):
            _take(unit, as_unit(value) or read_message(value))  # type: ignore[arg-type]
            return not isinstance(value, timedelta)
        text = self._in_the_calendar(site.example, value) or as_typed(value)
        found = self._name(unit, text) if site.kind == "name" else self._values.of(text)
        if found is None or ("quant" in found.attributes and value_of(unit, "quant") is not None):
            self._as_typed(unit, text)
            return False
        if found.concept in NAMED:
            _give_name(unit, found)
        else:
            if value_of(unit, "det") == "none" and self._needs_the_article(site.example, text, found.concept):
                give(unit, det="definite")
            _give_noun(unit, found, site.has_its_number, is_in_a_clause)
        give(unit, ref=text if with_ref and value_of(unit, "det") is not None else None)
        return found.concept != "thing"

    def knows(self, value: object) -> bool:
        """False for words that will stay as they are typed because their gender is unknown."""
        is_a_word = isinstance(value, str) and value[:1].isupper()
        return not is_a_word or self._values.of(as_typed(value)) is not None

    def _needs_the_article(self, example: str, text: str, concept: str) -> bool:
        """für Montag and für Ostern, but für das Wochenende"""
        if not self._calendar_kinds(example) or self._calendar_kinds(text) or " " in text or text[0].isdecimal():
            return False
        return not self._knowledge.lexeme(concept, None).features.get("feast")

    def _calendar_kinds(self, text: str) -> set[str]:
        return {one.category for one in self._words.values.ending_in([text])} & {"weekday", "month"}

    def _in_the_calendar(self, example: str, value: object) -> str | None:
        """A date in place of Montag or Mai is its weekday or month."""
        kinds = self._calendar_kinds(example)
        if not kinds or not isinstance(day := as_moment(value), date):
            return None
        kind = kinds.pop()
        return self._paradigms.form(kind, {kind: str(day.isoweekday() if kind == "weekday" else day.month)})

    def _name(self, unit: Unit, text: str) -> NounValue | None:
        if unit.concept == "street":
            return NounValue("street", {"name": text}) if _NAME.fullmatch(text) and text[0].isupper() else None
        if not (_NAME.fullmatch(text) and text[0].isupper()):
            return self._values.of(text) if " " in text else None
        kind = unit.concept if unit.concept != "thing" else self._values.kind_of_name(text.split()) or "thing"
        return NounValue(str(kind), {"name": text})

    def _as_typed(self, unit: Unit, text: str) -> None:
        if is_an_adverb_of_time(self._words, text):
            unit.concept, unit.relations = f"{text}.adv", [one for one in unit.relations if one[0] in OF_THE_WHOLE]
        elif _needs_a_noun(unit):
            _give_name(unit, NounValue("thing", {"name": text[:200]}))
        else:
            unit.concept = "text"
            give(
                unit, value=text, **dict.fromkeys(("det", "number", "name", "contraction", "style")), **_OF_THE_EXAMPLE
            )


def _needs_a_noun(unit: Unit) -> bool:
    """Whether it has more before it than an article that a name can do without."""
    has_more = any(
        role_of(key) in ("quant", "ord", "poss") or (key == "mod" and str(value.concept).endswith(".a"))
        for key, value, _ in unit.relations
    )
    return has_more or value_of(unit, "det") not in _ARTICLES


def _give_name(unit: Unit, found: NounValue) -> None:
    keeps_its_article = _needs_a_noun(unit) or (unit.concept in NAMED and value_of(unit, "det") != "none")
    gender = value_of(unit, "gender") if unit.concept == found.concept == "thing" else None
    unit.concept = found.concept
    give(unit, name=found.attributes["name"], gender=gender, number=None, spelling=None)
    if not keeps_its_article:
        give(unit, det=None, contraction=None)


def _give_noun(unit: Unit, found: NounValue, has_its_number: bool, is_in_a_clause: bool) -> None:
    det = value_of(unit, "det")
    given: dict[str, object] = dict(found.attributes)
    is_counted = value_of(unit, "quant") is not None or "quant" in given
    was_bare_plural = det == "none" and value_of(unit, "number") == "plural" and not is_counted
    if unit.concept in NAMED or has_its_number:
        give(unit, name=None, style=None if "quant" not in given else value_of(unit, "style"))
    if is_counted or det == "every" or det in PLURAL_DETERMINERS:
        given["number"] = value_of(unit, "number") if det in PLURAL_DETERMINERS and not is_counted else None
    elif was_bare_plural and is_in_a_clause and "name" not in given:
        given.setdefault("det", None)
    if found.owner is not None or "det" in found.attributes:
        _take_its_owner(unit, found, given)
    unit.concept = found.concept
    give(unit, **{"number": None, **_OF_THE_EXAMPLE, **given})
    for adjective in found.adjectives:
        unit.relations.append(("mod", unit_for(adjective), unit.position))


def _take_its_owner(unit: Unit, found: NounValue, given: dict[str, object]) -> None:
    """The value's own article or owner replaces a plain article, and gives way to kein, dieser or jeder."""
    if value_of(unit, "det") not in _ARTICLES:
        given.pop("det", None)
    elif found.owner is not None:
        given["det"] = None
    elif value_of(unit, "poss") is not None:
        given.pop("det", None)
    if found.owner is not None:
        owner = unit_for(found.owner)
        unit.relations = [one for one in unit.relations if role_of(one[0]) != "poss"] + [("poss", owner, unit.position)]


def _take(unit: Unit, own: Unit) -> None:
    """A unit of the caller's. With a `:ref`, the memory decides on an indefinite article."""
    is_a_noun = str(own.concept).endswith(".n") or value_of(own, "name") is None
    det = (
        value_of(unit, "det")
        if is_a_noun and not (value_of(own, "ref") and value_of(unit, "det") == "indefinite")
        else None
    )
    if own.concept in ("and", "date", "clock", "text") or value_of(own, "quant") is not None:
        det = None
    give(unit, det=det, **dict.fromkeys(("number", "name", "style", "contraction")), **_OF_THE_EXAMPLE)
    keys = {key for key, _, _ in own.relations} - {"mod"}
    unit.concept, unit.relations = (
        own.concept,
        [one for one in unit.relations if one[0] not in keys] + anonymous(own).relations,
    )


def _split(unit: Unit, count: int) -> list[Unit]:
    """Makes it a coordination of copies. What stands before the noun is repeated; what follows it is said once."""

    def is_repeated(key: str, value: object) -> bool:
        if not isinstance(value, Unit):
            return key not in OF_THE_WHOLE
        return str(value.concept).endswith(".a") or (key == "poss" and not str(value.concept).endswith(".n"))

    model = Unit(
        unit.concept, None, [one for one in unit.relations if is_repeated(*one[:2])], unit.source, unit.position
    )
    rest = [one for one in unit.relations if not is_repeated(*one[:2])]
    parts = [anonymous(model) for _ in range(count)]
    parts[-1].relations += (one for one in rest if role_of(one[0]) == "poss")
    unit.concept = "and"
    unit.relations = [(f"op{number}", part, unit.position) for number, part in enumerate(parts, 1)]
    unit.relations += (one for one in rest if role_of(one[0]) != "poss")
    return parts
