"""Puts a value into a slot for a date or a time of day."""

from datetime import date, datetime, time

from popel.listener.words import Words
from popel.notation.units import Unit
from popel.templates.editing import OF_THE_WHOLE, Copy, give, value_of
from popel.templates.sites import Site
from popel.templates.values import as_moment, as_typed


def put_time(words: Words, site: Site, message: Copy, unit: Unit, value: object) -> None:
    moment, parts = as_moment(value), [unit, *(message.units[name] for name in site.units[1:])]
    shown = [key for key, own, _ in unit.relations if key in ("year", "month", "day") and type(own) is int]
    if len(shown) == 1 and unit.concept == "date" and str(value).strip().isdecimal():
        give(unit, **{shown[0]: int(str(value))})
    elif isinstance(moment, date if unit.concept == "date" else time | datetime):
        for part in parts:
            _give_moment(part, moment, message)
    else:
        _other_time(words, site, message, unit, as_typed(value))


def is_an_adverb_of_time(words: Words, text: str) -> bool:
    return any("time" in one.traits and one.category == "quality" for one in words.of(text, False, False))


def _other_time(words: Words, site: Site, message: Copy, unit: Unit, text: str) -> None:
    """morgen, Montag, 24. Dezember, or anything as it was typed."""
    given = text.split()[:5]
    found = (one for last in range(len(given)) for one in words.values.ending_in(given[: last + 1]))
    parts = [one for one in found if one.category in ("weekday", "day", "month", "year")]
    is_adverb = is_an_adverb_of_time(words, text)
    unit.relations = [one for one in unit.relations if one[0] in OF_THE_WHOLE]
    if is_adverb and message.key_of(site.units[0]).partition(".")[2] in words.lists["plain-times"]:
        message.mark(site.units[0], "")
    if len(parts) == len(text.split()) == len({part.category for part in parts}) and unit.concept == "date":
        give(unit, **{key: value for part in parts for key, value in part.attributes.items() if key != "style"})
    else:
        unit.concept = f"{text}.adv" if is_adverb else "text"
        give(unit, value=None if is_adverb else text)
    for name in site.units[1:]:
        _drop(message, name)


def _give_moment(unit: Unit, moment: date | time, message: Copy) -> None:
    """It shows the parts that the example shows, but never drops minutes."""
    if unit.concept == "date" and isinstance(moment, date):
        parts = {"year": moment.year, "month": moment.month, "day": moment.day, "weekday": moment.isoweekday()}
        give(unit, **{key: value for key, value in parts.items() if value_of(unit, key) is not None})
    elif unit.concept == "clock" and isinstance(moment, time | datetime):
        style = value_of(unit, "style")
        has_minutes = moment.minute or (value_of(unit, "minute") is not None and style == "digits")
        give(unit, hour=moment.hour, minute=moment.minute if has_minutes else None)
    else:
        _drop(message, str(unit.id))


def _drop(message: Copy, name: str) -> None:
    if governor := message.governors.get(name):
        governor.relations = [one for one in governor.relations if one[1] is not message.units[name]]
