"""Which unit of a reading a slot stands for, and what kind of value it takes."""

from collections.abc import Sequence

import attrs

from popel.language.knowledge import Knowledge
from popel.listener.words import Words
from popel.notation.units import Unit
from popel.notation.vocabulary import COORDINATIONS
from popel.templates.editing import Copy, value_of
from popel.templates.markup import Stretch
from popel.templates.typesetting import Located

NAMED = ("person", "place", "thing", "street")
_TIMES = ("date", "clock")
_ARTICLES_THAT_COUNT = ("indefinite", "no")


@attrs.define
class Site:
    kind: str
    """`noun`, `name`, `number`, `adjective`, `time`, `verb`, `label`, `text`, or `part` of a word."""
    stretches: Sequence[Stretch]
    """Its slot. For a text, also what touches that, up to the next space."""
    units: tuple[str, ...]
    """Those that the example covers. The first takes the value."""
    marker: str = ""
    """The author's, for a value that has no preposition of its own."""
    has_its_number: bool = False
    """The example holds the number that counts it, so the value may."""

    @property
    def slots(self) -> list[str]:
        return [stretch.slot for stretch in self.stretches if stretch.slot]

    @property
    def example(self) -> str:
        return "".join(stretch.text for stretch in self.stretches)


def site_of(
    stretch: Stretch, span: tuple[int, int], places: list[Located], message: Copy, words: Words, knowledge: Knowledge
) -> Site | None:
    """None if the example is no unit."""
    covered = [
        place
        for place in places
        if place.start < span[1] and place.end > span[0] and place.word.phrase in message.units
    ]
    names = list(dict.fromkeys(place.word.phrase for place in covered))
    names += (name for name, unit in message.units.items() if _joins(unit, names))
    tops = [name for name in names if getattr(message.governors.get(name), "id", None) not in names]
    if names and all(message.units[name].concept in _TIMES for name in names):
        return Site("time", [stretch], (*tops, *(name for name in names if name not in tops)))
    if len(tops) != 1:
        return None
    unit = message.units[tops[0]]
    if covered[0].start < span[0] or covered[-1].end > span[1]:
        texts = (unit.concept, value_of(unit, "name"), value_of(unit, "value"))
        return Site("part", [stretch], (tops[0],)) if any(stretch.text in str(text) for text in texts) else None
    unit = _first_part(unit)
    has_head = any(place.word.is_head for place in covered if place.word.phrase == unit.id) or len(names) > 1
    kind = _kind(unit, stretch.text, has_head, words, knowledge)
    if kind is None:
        return None
    first = {one.category for one in words.of(stretch.text.split()[0], True, False) if one.marker}
    has_its_preposition = " " in stretch.text and not first.isdisjoint(("preposition", "det"))
    marker = "nominative" if has_its_preposition else message.key_of(tops[0]).partition(".")[2]
    counts = value_of(unit, "quant") is not None and any(
        not place.word.is_head and place.word.key == "numeral" for place in covered
    )
    return Site(kind, [stretch], (tops[0], *(name for name in names if name != tops[0])), marker, counts)


def _joins(unit: Unit, names: list[str]) -> bool:
    parts = [value.id for key, value, _ in unit.relations if key.startswith("op") and type(value) is Unit]
    return unit.concept in COORDINATIONS and unit.id not in names and len(parts) > 1 and set(parts) <= set(names)


def _kind(unit: Unit, example: str, has_head: bool, words: Words, knowledge: Knowledge) -> str | None:
    concept, name = str(unit.concept), value_of(unit, "name")
    is_counted = value_of(unit, "quant") is not None or value_of(unit, "ord") is not None
    if concept == "numeral" or (not has_head and _is_a_number(unit, example, is_counted)):
        return "number"
    if concept in ("text", "code") or concept.endswith(".i"):
        return "text"
    if concept in NAMED and name is not None:
        return "name"
    if concept.endswith(".n") and name is not None and example == name:
        return "label"
    if concept.endswith(".n") and has_head:
        is_street = knowledge.lexicon.names.is_a_street(concept[:-2]) and concept[:-2] not in words.lists["plain-ways"]
        return "name" if is_street else "noun"
    return {"a": "adjective", "adv": "adjective", "v": "verb"}.get(concept.rpartition(".")[2]) if has_head else None


def _is_a_number(unit: Unit, example: str, is_counted: bool) -> bool:
    counts = is_counted or value_of(unit, "det") in _ARTICLES_THAT_COUNT
    return counts and example != value_of(unit, "name")


def _first_part(unit: Unit) -> Unit:
    return next((value for key, value, _ in unit.relations if key.startswith("op1")), unit)


def clear(site: Site, unit: Unit) -> None:
    """Take from a unit what its example holds beside its head."""
    if (first := _first_part(unit)) is not unit:
        others = [relation for relation in unit.relations if not relation[0].startswith(("op", "conj", "number"))]
        unit.concept, unit.relations = first.concept, first.relations + others
    own = {"name"} if site.kind == "noun" and str(value_of(unit, "name")) in site.example else set()
    own |= {"quant", "quant-to"} if site.kind == "noun" and site.has_its_number else set()
    unit.relations = [
        one for one in unit.relations if one[0] not in own and getattr(one[1], "id", None) not in site.units
    ]
