"""Turns the tables of a text's words into one small pattern.

Each word gets a choice by only the slots that change it, so slots that do not affect each other add to the size and
do not multiply it. Neighbours share a choice where that is shorter.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile

from popel.export.inputs import OTHER, Key
from popel.export.patterns import MessagePattern, SlotArgument, SlotChoice, joined, size_of
from popel.export.tables import CellTable, TableRows

_GAIN_OF_A_CUT = 2
"""A word that is cut in two is hard to read, so the cut must make its pattern this many times smaller."""


def pattern_of(tables: Sequence[CellTable]) -> MessagePattern:
    """Return a pattern that gives, for any keys, the rows of these tables one after another."""
    done: list[MessagePattern] = []
    last, between = CellTable((), {(): ()}), joined([])
    for table in map(_narrowed, tables):
        if not table.slots:
            between = joined([*between, *table.rows[()]])
        elif (both := _shared(last, between, table)) is not None:
            last, between = both, ()
        else:
            done += (_smallest(last), between)
            last, between = table, ()
    return joined(part for pattern in (*done, _smallest(last), between) for part in pattern)


def _shared(first: CellTable, between: MessagePattern, second: CellTable) -> CellTable | None:
    """One table for two and the text between them, if they have the same keys and its pattern is shorter."""
    first, second = _widened(first, second), _widened(second, first)
    if first.slots != second.slots or first.rows.keys() != second.rows.keys():
        return None
    rows = {keys: joined([*own, *between, *second.rows[keys]]) for keys, own in first.rows.items()}
    both = CellTable(first.slots, rows, first.shown | second.shown)
    apart = (*_smallest(first), *between, *_smallest(second))
    return both if size_of(_smallest(both)) <= size_of(apart) else None


def _widened(table: CellTable, other: CellTable) -> CellTable:
    """A table that only tells whether its slot has a value, with the keys of another table of that slot."""
    has_fewer = table.slots == other.slots and table.rows.keys() - other.rows.keys() == {(OTHER,)}
    rows = {keys: table.rows.get(keys, table.rows[OTHER,]) for keys in other.rows} if has_fewer else table.rows
    return CellTable(table.slots, rows, table.shown)


def _by_key(table: CellTable, slot: str) -> dict[Key, CellTable]:
    """The table of the other slots for each key of this one."""
    column, found = table.slots.index(slot), defaultdict[Key, TableRows](dict)
    for keys, pattern in table.rows.items():
        found[keys[column]][keys[:column] + keys[column + 1 :]] = pattern
    others = table.slots[:column] + table.slots[column + 1 :]
    return {key: CellTable(others, rows, table.shown - {slot}) for key, rows in found.items()}


def _narrowed(table: CellTable) -> CellTable:
    """The table without the slots that make no difference to it."""
    for slot in table.slots:
        first, *others = _by_key(table, slot).values()
        if slot not in table.shown and all(other.rows == first.rows for other in others):
            table = first
    return table


def _smallest(table: CellTable) -> MessagePattern:
    table = _narrowed(table)
    if not table.slots:
        return table.rows[()]
    whole = min((_choice(table, slot) for slot in table.slots), key=size_of)
    cut = min(_cuts(table), key=size_of, default=whole)
    return cut if size_of(cut) * _GAIN_OF_A_CUT < size_of(whole) else whole


def _choice(table: CellTable, slot: str) -> MessagePattern:
    """The pattern that asks for this slot first. Keys with the default's pattern are not listed."""
    known: dict[tuple[MessagePattern, ...], MessagePattern] = {}
    branches: dict[Key, MessagePattern] = {}
    for key, rest in _by_key(table, slot).items():
        if (rows := tuple(rest.rows.values())) not in known:
            known[rows] = _smallest(rest)
        branches[key] = known[rows]
    if slot in table.shown:
        otherwise: MessagePattern = (f"[unknown {slot}: ", SlotArgument(slot), "]")
    else:
        otherwise = branches[OTHER] if OTHER in branches else Counter(branches.values()).most_common(1)[0][0]
    listed = tuple((key, own) for key, own in branches.items() if key is not OTHER and own != otherwise)
    return (SlotChoice(slot, listed, otherwise),) if listed else otherwise


def _cuts(table: CellTable) -> Iterator[MessagePattern]:
    """Yield patterns in which one slot chooses the stem, and the others may choose the ending: sein|e, rot|es."""
    for column, slot in enumerate(table.slots if len(table.slots) > 1 else ()):
        stems = {key: _stem(own) for key, own in _by_key(table, slot).items()}
        if any(stems.values()):
            endings = {keys: _without(stems[keys[column]], own) for keys, own in table.rows.items()}
            first = CellTable((slot,), {(key,): joined([stem]) for key, stem in stems.items()}, table.shown & {slot})
            yield joined([*_smallest(first), *_smallest(CellTable(table.slots, endings, table.shown - {slot}))])


def _stem(table: CellTable) -> str:
    """The letters with which all rows begin."""
    columns = zip(*map(_opening, table.rows.values()), strict=False)
    return "".join(column[0] for column in takewhile(lambda column: len(set(column)) == 1, columns))


def _opening(pattern: MessagePattern) -> str:
    return pattern[0] if pattern and isinstance(pattern[0], str) else ""


def _without(stem: str, pattern: MessagePattern) -> MessagePattern:
    return joined([_opening(pattern).removeprefix(stem), *pattern[1:]]) if stem else pattern
