"""Fills a template, and makes a table for each of its words, by only those slots that may change the word.

Any number and any text are each represented by a stand-in, which is found again in the filled word.
"""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import attrs

from popel.base.errors import MessageError
from popel.export.inputs import KEY, NUMBER, OTHER, Key, SlotInput
from popel.export.patterns import MessagePattern, NumberStyle, PatternPart, SlotArgument, joined
from popel.templates.doubts import TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.plain import PlainString
from popel.templates.sites import Site, Values
from popel.templates.value_files import Scalar
from popel.templates.values import is_empty
from popel.templates.versions import Version
from popel.texts.frame import cell_of

MOST_COMBINATIONS = 250_000
_STAND_IN = re.compile(r"Qxz(?P<text>\d{3})zxq|987(?P<grouped>\.?)(?P<number>\d{3}),5(?P<money>0?)")
_CellPlace = tuple[float, bool]
"""The offset of a token in the template, and whether the token is meant or the space before it. It is the same
with and without an optional part."""
TableRows = dict[tuple[Key, ...], MessagePattern]


@attrs.frozen
class CellTable:
    """What one stretch of the text is, for each combination of the keys of some slots."""

    slots: tuple[str, ...]
    rows: TableRows
    shown: frozenset[str] = frozenset()
    """The slots that take keys only and whose value stands here. A wrong key must show at this place."""


def stand_in_for(own: SlotInput, number: int) -> Scalar:
    """Return a value that no text has by chance. A number shows its grouping and its places."""
    return float(f"987{number:03}.5") if own.takes == NUMBER else f"Qxz{number:03}zxq"


def tables_of(
    speech: ReadTemplate | PlainString, inputs: Sequence[SlotInput], polite: bool | None
) -> tuple[list[CellTable], list[TemplateWarning]]:
    """Return the tables of the whole text in its order, and the warnings of their fills. Raises `MessageError`."""
    if isinstance(speech, PlainString):
        return _PlainTabulator(speech, inputs, polite).tables(), []
    tabulator = _Tabulator(speech, inputs, polite)
    return tabulator.tables(), list(tabulator.warnings)


class _Filler:
    """It knows the value for each key, and finds the stand-ins in a text."""

    def __init__(self, inputs: Sequence[SlotInput], polite: bool | None) -> None:
        self._inputs, self._polite = inputs, polite
        self._cases: dict[str, dict[Key, object]] = {}
        for number, own in enumerate(inputs):
            other = {} if own.takes == KEY else {OTHER: stand_in_for(own, number)}
            self._cases[own.slot] = dict([*own.cases.items(), *other.items()])

    def _parts(self, text: str) -> Iterator[PatternPart]:
        end = 0
        for match in _STAND_IN.finditer(text):
            if (number := int(match["text"] or match["number"])) < len(self._inputs):
                style = None if match["text"] else NumberStyle(bool(match["grouped"]), bool(match["money"]))
                yield from (text[end : match.start()], SlotArgument(self._inputs[number].slot, style))
                end = match.end()
        yield text[end:]


class _PlainTabulator(_Filler):
    """No value changes a word of a plain string, so one fill shows the text around its slots."""

    def __init__(self, speech: PlainString, inputs: Sequence[SlotInput], polite: bool | None) -> None:
        super().__init__(inputs, polite)
        self._speech = speech

    def tables(self) -> list[CellTable]:
        text = self._speech.say({slot: cases[OTHER] for slot, cases in self._cases.items()}, self._polite)
        return [self._table(part) for part in self._parts(text)]

    def _table(self, part: PatternPart) -> CellTable:
        if not isinstance(part, SlotArgument):
            return CellTable((), {(): joined([part])})
        cases = self._cases[part.slot].items()
        return CellTable((part.slot,), {(key,): joined(self._parts(str(value))) for key, value in cases})


class _Tabulator(_Filler):
    def __init__(self, template: ReadTemplate, inputs: Sequence[SlotInput], polite: bool | None) -> None:
        super().__init__(inputs, polite)
        self._template = template
        self._present = {
            slot: {key: value for key, value in cases.items() if not is_empty(value)} or cases
            for slot, cases in self._cases.items()
        }
        self._usual = {slot: [*cases.values()][-1] for slot, cases in self._present.items()}
        self._switches = {
            own.slot: {**{key: own.cases[key] for key in own.empty_keys}, OTHER: self._usual[own.slot]}
            for own in inputs
            if own.empty_keys
        }
        """The slots that may lack a value. To a word that is not theirs, only that makes a difference."""
        self._places: dict[Version, list[_CellPlace]] = {}
        self._filled: dict[tuple[object, ...], list[str]] = {}
        """The cells for the values of all slots. The template's own cache is too small for two large slots."""
        self.warnings: dict[TemplateWarning, None] = {}
        """Those of all fills so far, each once and in their order."""

    def tables(self) -> list[CellTable]:
        by_slots: dict[frozenset[str], list[_CellPlace]] = defaultdict(list)
        for place, slots in self._dependencies().items():
            by_slots[slots].append(place)
        found = {place: table for slots, places in by_slots.items() for place, table in self._tables(slots, places)}
        frame = self._template.context.frame
        firsts = {stretch.slot: tokens.start for stretch, tokens in reversed(frame.slots.items())}
        for own in (own for own in self._inputs if own.takes == KEY):
            place = frame.offset(firsts[own.slot]), True
            found[place] = attrs.evolve(found[place], shown=frozenset({own.slot}))
        return [found[place] for place in sorted(found)]

    def _combinations(self, cases: Mapping[str, Mapping[Key, object]]) -> Iterator[tuple[tuple[Key, ...], Values]]:
        """Yield the keys of these slots in every combination, with the values of all slots."""
        if math.prod(map(len, cases.values())) > MOST_COMBINATIONS:
            cause = f"the slots {', '.join(cases)} affect each other, and have over {MOST_COMBINATIONS:,} combinations"
            raise MessageError("too-large", cause)
        for keys in product(*cases.values()):
            yield keys, self._usual | {slot: cases[slot][key] for slot, key in zip(cases, keys, strict=True)}

    def _places_of(self, version: Version) -> list[_CellPlace]:
        if version not in self._places:
            frame = version.layout.frame
            offsets = map(frame.offset, range(len(frame.tokens)))
            self._places[version] = [*product(offsets, (False, True)), (math.inf, False)]
        return self._places[version]

    def _dependencies(self) -> dict[_CellPlace, frozenset[str]]:
        """Return the slots that may change each cell, in any version of the template."""
        found: dict[_CellPlace, frozenset[str]] = defaultdict(frozenset)
        versions = {self._template.version(one, self._polite): one for _, one in self._combinations(self._switches)}
        for version, values in versions.items():
            self.warnings |= dict.fromkeys(version.warnings)
            own = [frozenset[str]()] * len(self._places_of(version))
            for site in version.layout.sites:
                # An earlier slot may have changed this site's possessive.
                slots = own[site.article_cell].union(site.slots, self._cases.keys() & {site.gender_slot})
                for cell in self._cells_of(site, version, values, slots):
                    own[cell] |= slots
            for place, slots in zip(self._places_of(version), own, strict=True):
                found[place] |= slots
        return found

    def _cells_of(self, site: Site, version: Version, usual: Values, slots: frozenset[str]) -> set[int]:
        """Return the cells that a site edits for any values of these slots."""
        cells, number = {cell_of(site.slot_tokens.start), *site.value_cells()}, version.layout.sites.index(site)
        for _, values in self._combinations({slot: self._present[slot] for slot in sorted(slots)}):
            own = {**usual, **{slot: values[slot] for slot in slots}}
            self._filled[(*own.values(),)], outcomes = version.filled(own)
            cells.update(cell for cell, _ in outcomes[number].edits)
            self.warnings |= dict.fromkeys(outcomes[number].warnings)
        return cells

    def _tables(self, slots: frozenset[str], places: list[_CellPlace]) -> Iterator[tuple[_CellPlace, CellTable]]:
        """Yield the tables of the cells that depend on the same slots."""
        cases = {
            slot: own if slot in slots else self._switches[slot]
            for slot, own in self._cases.items()
            if slot in slots or slot in self._switches
        }
        rows: dict[_CellPlace, TableRows] = {place: {} for place in places}
        for keys, values in self._combinations(cases):
            version = self._template.version(values, self._polite)
            filled = self._filled.get((*values.values(),)) or version.filled(values)[0]
            cells = dict(zip(self._places_of(version), filled, strict=True))
            for place in places:
                rows[place][keys] = joined(self._parts(cells.get(place, "")))
        for place in places:
            for own in self._inputs:
                if own.takes == NUMBER and own.slot in cases:
                    _generalise(rows[place], own.slot, [*cases].index(own.slot))
            yield place, CellTable(tuple(cases), rows[place])


def _generalise(rows: TableRows, slot: str, column: int) -> None:
    """Give a small number the pattern of all other numbers wherever that writes it in the same way."""
    for keys, own in rows.items():
        if (number := keys[column]) is not OTHER:
            general = rows[(*keys[:column], OTHER, *keys[column + 1 :])]
            parts = (
                part.written(number) if isinstance(part, SlotArgument) and part.slot == slot else part
                for part in general
            )
            if joined(parts) == own:
                rows[keys] = general
