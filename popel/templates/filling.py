"""Puts values into the sites of a version."""

import re
from collections.abc import Collection, Mapping
from datetime import date, datetime, time

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.listener.texts import ear_of
from popel.notation.units import Unit
from popel.templates.agreement import follow, index_of
from popel.templates.editing import OF_THE_WHOLE, Copy, anonymous, give, value_of
from popel.templates.nouns import NounFiller
from popel.templates.numbers import is_number, put_number
from popel.templates.qualities import put_adjective, put_verb
from popel.templates.sites import Site, clear
from popel.templates.times import put_time
from popel.templates.values import as_moment, as_typed, items_of
from popel.templates.versions import Version

_LAST = ("noun", "name")
"""A list repeats what the other slots have put before its noun."""
_IN_FIGURES = {"%H:%M": r"\d\d?:\d\d", "%d.%m.%Y": r"\d\d?\.\d\d?\.\d{4}", "%d.%m.": r"\d\d?\.\d\d?\.?"}
_PUT = {"adjective": put_adjective, "time": put_time, "verb": put_verb}


class Filler:
    """Its methods raise `MessageError`. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        self._words, self._knowledge = ear_of(levels).words, levels.language.knowledge
        self._nouns = NounFiller(self._words, levels.language)

    def message(
        self,
        version: Version,
        values: Mapping[str, object],
        polite: bool | None,
        with_refs: bool,
        waiting: Collection[str] = (),
    ) -> Unit:
        """A unit with a slot that is `waiting` is left as a variable without a unit."""
        message = Copy(version.message)
        held = {site.units[0] for site in version.sites if any(slot in waiting for slot in site.slots)}
        names = [str(values.get(site.slots[0])) for site in version.sites] if with_refs else []
        for site in sorted(version.sites, key=lambda site: site.kind in _LAST):
            if site.units[0] not in held:
                is_unique = with_refs and names.count(str(values[site.slots[0]])) == 1
                self._fill(site, message, values, is_unique)
        for name, noun in version.followers.items():
            if noun in held:
                held.add(name)
            else:
                follow(message.units[name], self._index(message, name, noun))
        for unit in message.units.values() if polite is not None else ():
            if unit.concept == "you":
                give(unit, polite="+" if polite else None, **({"number": None} if polite else {}))
        _hold_back(message, held)
        return message.top

    def unknown(self, site: Site, value: object) -> list[str]:
        return [str(item) for item in items_of(value) if not self._nouns.knows(item)] if site.kind == "noun" else []

    def _index(self, message: Copy, pronoun: str, noun: str) -> str:
        """In einer deiner Timer, the pronoun takes the gender of a plural."""
        unit = message.units[noun]
        if message.governors.get(noun) is message.units[pronoun]:
            unit = Unit(unit.concept, None, [one for one in unit.relations if one[0] in ("gender", "name")])
        return index_of(unit, self._knowledge)

    def _fill(self, site: Site, message: Copy, values: Mapping[str, object], with_ref: bool) -> None:
        unit = message.units[site.units[0]]
        if site.kind != "text" and values[site.slots[0]] == site.example:
            give(unit, ref=site.example if with_ref and site.kind == "noun" else None)
            return
        try:
            if site.kind in ("text", "label", "part"):
                texts = (self._text(one.text, values[one.slot]) if one.slot else one.text for one in site.stretches)
                _put_text(site, unit, "".join(texts))
            else:
                self._put(site, message, items_of(values[site.slots[0]]), with_ref)
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"slot {quoted(site.slots[0])}") from None

    def _put(self, site: Site, message: Copy, items: list[object], with_ref: bool) -> None:
        unit, is_one = message.units[site.units[0]], len(items) == 1
        # A bare number counts the example's own noun: 12 for 3,50 Euro.
        if site.kind == "number" or (site.has_its_number and is_one and is_number(self._words, items[0])):
            put_number(self._words, site, unit, items[0] if is_one else self._text("", items))
            return
        if site.kind in (*_LAST, "adjective"):
            clear(site, unit)
        if site.has_its_number and is_one and isinstance(items[0], str):
            items = [*re.split(rf" {self._words.lists['word-of and'][0]} (?=\d)", items[0])]
        if site.kind in _LAST:
            self._nouns.fill(site, message, items, with_ref)
        else:
            for part, item in zip(_joined(unit, len(items)), items, strict=True):
                _PUT[site.kind](self._words, site, message, part, item)

    def _text(self, example: str, value: object) -> str:
        """A date or a time takes the form of an example in figures."""
        form = next((form for form, pattern in _IN_FIGURES.items() if re.fullmatch(pattern, example)), None)
        moments = [as_moment(item) if form else None for item in items_of(value)]
        *first, last = (
            moment.strftime(form)
            if form and isinstance(moment, (time, datetime) if ":" in form else date)
            else as_typed(item)
            for item, moment in zip(items_of(value), moments, strict=True)
        )
        return f"{', '.join(first)} {self._words.lists['word-of and'][0]} {last}" if first else last


def _put_text(site: Site, unit: Unit, text: str) -> None:
    key = next((key for key in ("value", "name") if site.example in str(value_of(unit, key) or "")), None)
    if site.kind == "part" and key is None:
        unit.concept = str(unit.concept).replace(site.example, text, 1)
        give(unit, gender=None, spelling=None)
    elif key is None:
        unit.concept = "text"
        give(unit, value=text, det=None)
    else:
        give(unit, **{key: value_of(unit, key).replace(site.example, text, 1)})


def _joined(unit: Unit, count: int) -> list[Unit]:
    """For several values, makes it a coordination of copies."""
    if count == 1:
        return [unit]
    model = Unit(
        unit.concept, None, [one for one in unit.relations if one[0] not in OF_THE_WHOLE], unit.source, unit.position
    )
    parts = [anonymous(model) for _ in range(count)]
    unit.concept, unit.relations = "and", [one for one in unit.relations if one[0] in OF_THE_WHOLE]
    unit.relations += ((f"op{number}", part, unit.position) for number, part in enumerate(parts, 1))
    return parts


def _hold_back(message: Copy, names: set[str]) -> None:
    """An adjective waits with its noun, whose article it may change."""
    for name in names:
        governor = message.governors.get(name)
        is_attribute = (
            governor is not None and message.key_of(name) in ("mod", "poss") and str(governor.concept).endswith(".n")
        )
        unit = governor if governor is not None and is_attribute else message.units[name]
        unit.concept, unit.relations = None, []
