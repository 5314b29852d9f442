"""Writes the values of a fill into the message that was read for a sentence.

The result serves the dialogue: its memory and its phrasing. It never decides what is said, and
`scripts` uses it only if the generator says the guarded words with it.
"""

from collections.abc import Mapping

from popel.notation.units import Relation, Unit, units_in
from popel.notation.vocabulary import Value, role_of
from popel.templates.context import Context
from popel.templates.nouns import NounSite
from popel.templates.numbers import is_a_year, number_in
from popel.templates.sites import Site, SiteProposal
from popel.texts.editing import OF_THE_WHOLE, Copy, anonymous, give, value_of
from popel.texts.frame import cell_of
from popel.texts.islands import Island

_PARTS = {"day-word": "day", "month-word": "month", "weekday-word": "weekday", "year-word": "year", "ordinal": "ord"}
"""The attribute behind each word of a date, and behind an ordinal."""
_LONGEST_AMOUNT = 3
"""More digits than these that count nothing are a code."""


class Grafter:
    """Changes a copy of an island's message. `cells` are those of the filled frame."""

    def __init__(self, context: Context, island: Island, cells: list[str]) -> None:
        self._context, self._frame, self._island, self._cells = context, context.frame, island, cells
        self.message = Copy(island.message)

    def graft(self, site: Site, proposal: SiteProposal) -> None:
        name = self._island.unit_at(site.phrase.head) if isinstance(site, NounSite) else ""
        if isinstance(site, NounSite) and name and proposal.unit is not None and self._is_a_head(site):
            self._phrase(site, name, proposal, proposal.unit)
            return
        for stretch in site.stretches:
            tokens = self._frame.slots[stretch]
            ids = [name for name, own in self._island.tokens.items() if not {*own}.isdisjoint(tokens)]
            if len(ids) > 1 and not any(self._cells[cell_of(token)] for token in tokens[1:]):
                self._as_text(self._top_of(tokens), tokens)
                continue
            for name, key in ids:
                own = self._island.tokens[name, key]
                if name in self.message.units and self._text(own) != self._text(own, self._frame.cells):
                    self._word(self.message.units[name], key, own, stretch.text)
            if stretch.kind == "code" and (unit := self.message.units.get(self._island.unit_at(tokens.start))):
                unit.concept = "code" if unit.concept == "text" else unit.concept

    def _is_a_head(self, site: NounSite) -> bool:
        """The reading may have taken the noun for the name of another: 40 Einheiten Holz."""
        return self._island.words[site.phrase.head].key != "name"

    def _text(self, tokens: list[int] | range, cells: list[str] | None = None) -> str:
        return "".join((cells or self._cells)[cell_of(tokens[0]) : cell_of(tokens[-1]) + 1])

    def _top_of(self, tokens: range) -> Unit:
        """The unit that holds all others of an example, whose words are taken from the message."""
        names = {self._island.unit_at(token) for token in tokens} - {""}
        inside = [name for name in self.message.units if name in names or self._joins(name, names)]
        top = self.message.units[inside[0]]
        for unit in self.message.units.values():
            unit.relations = [one for one in unit.relations if getattr(one.value, "id", None) not in inside[1:]]
        return top

    def _joins(self, name: str, names: set[str]) -> bool:
        parts = {
            part.id for key, part, _ in self.message.units[name].relations if key[:2] == "op" and key[2].isdecimal()
        }
        return len(parts) > 1 and parts <= names

    def _as_text(self, unit: Unit, tokens: list[int] | range) -> None:
        text = self._text(tokens)
        unit.concept = "code" if text.isdecimal() else "text"
        unit.relations = [one for one in unit.relations if one.key in OF_THE_WHOLE or isinstance(one.value, Unit)]
        give(unit, value=text)

    def _word(self, unit: Unit, key: str, tokens: list[int], example: str) -> None:
        """Gives the unit what stands in the cells of one of its words."""
        text, concept = self._text(tokens), str(unit.concept)
        if key == "numeral":
            self._number(unit, tokens)
        elif key == "year-word" and not (is_a_year(self._context, tokens[0]) or value_of(unit, "month")):
            self._as_text(unit, tokens)
        elif key in _PARTS:
            found = self._values_in(f"{text}." if text.isdecimal() and key != "year-word" else text)
            give(unit, **{_PARTS[key]: next((one[_PARTS[key]] for one in found if _PARTS[key] in one), text)})
        elif concept == "clock" and (clocks := [one for one in self._values_in(text) if "hour" in one]):
            give(unit, **{"minute": None, **clocks[-1]})
        elif key == "name" or (key == "head" and value_of(unit, "name") and "." not in concept):
            give(unit, name=text)
        elif concept.endswith(".v") and (forms := self._context.words.verbs.forms_of(text)):
            unit.concept = f"{min(forms, key=lambda form: form.penalty).lemma}.v"
            give(unit, spelling=None, auxiliary=None)
        elif concept.endswith(".n") and example in concept[:-2] and " " not in text:
            unit.concept = f"{text}.n"
        elif concept.endswith((".a", ".adv")) and text.isalpha():
            unit.concept = f"{text.lower()}.a"
            give(unit, degree=None, spelling=None)
        else:
            self._as_text(unit, tokens)

    def _values_in(self, text: str) -> list[Mapping[str, Value]]:
        """The attributes of each number, date or time of day that the text may end in."""
        return [one.attributes for one in self._context.words.values.ending_in(text.split() or ["-"])]

    def _number(self, unit: Unit, tokens: list[int]) -> None:
        text = self._text(tokens)
        first, *rest = text.split() or [""]
        numbers = [number_in(self._context, word) if word else None for word in (first, *rest[-1:])]
        if unit.concept == "numeral" and (None in numbers or (text.isdecimal() and len(text) > _LONGEST_AMOUNT)):
            self._as_text(unit, tokens)
            return
        give(unit, quant=text if None in numbers else numbers[0], style="words" if first.isalpha() else "digits")
        give(unit, quant_to=numbers[1] if rest else None)

    def _phrase(self, site: NounSite, name: str, proposal: SiteProposal, new: Unit) -> None:
        message = self.message
        if new.concept is None:
            is_a_noun = str(message.units[name].concept).endswith(".n")
            give(message.units[name], ref=value_of(new, "ref") if is_a_noun else None)
            return
        label = self._island.tokens.get((name, "name"), [])
        kept = (*OF_THE_WHOLE, "name") if label and label[0] not in site.tokens else OF_THE_WHOLE
        unit = self._top_of(site.noun_tokens)
        for token, attribute in proposal.attributes.items():
            self._attribute(unit, token, attribute)
        ordinal = [one for one in unit.relations if one.key == "ord" and value_of(new, "ord") is None]
        outer = [one for one in unit.relations if one.key in kept or isinstance(one.value, Unit)] + ordinal
        self._replace(unit, anonymous(new), outer, site)
        if proposal.marker != site.phrase.marker:
            message.mark(str(unit.id), proposal.marker)
            give(unit, preposition=proposal.marker or None if unit is message.top else None)
        governor = message.governors.get(str(unit.id))
        if site.case == "nominative" and governor is not None and value_of(governor, "form") == "participle":
            # Licht eingeschaltet may have been read with an accusative.
            give(governor, voice=None)
            message.mark(str(unit.id), "")

    def _attribute(self, noun: Unit, token: int, attribute: Unit) -> None:
        """An ordinal is a part of the noun's unit, and needs nothing here."""
        own = self.message.units.get(self._island.unit_at(token))
        if attribute.concept and own is not None and own is not noun:
            own.concept, own.relations = attribute.concept, anonymous(attribute).relations
        elif attribute.concept:
            give(noun, ord=None)
            noun.relations.append(Relation("mod", anonymous(attribute), noun.position))

    def _replace(self, unit: Unit, new: Unit, outer: list[Relation], site: NounSite) -> None:
        """Each member of a list gets the author's adjectives and possessive. What follows the noun is said once."""

        def stands_before(key: str, value: object) -> bool:
            tokens = self._island.tokens.get((str(getattr(value, "id", "")), "head"), [])
            return role_of(key) in ("mod", "poss") and bool(tokens) and tokens[0] < site.phrase.head

        if new.concept == "and":
            before = [one for one in outer if stands_before(one.key, one.value)]
            outer = [one for one in outer if not stands_before(one.key, one.value)]
            for _, part, _ in new.relations:
                part.relations = [*anonymous(Unit("and", None, before)).relations, *part.relations]
        unit.concept, unit.relations = new.concept, [*outer, *new.relations]
        for number, own in enumerate(one for one in units_in(unit) if one.id is None):
            own.id, own.source, own.position = f"{unit.id}-{number + 1}", unit.source, unit.position
