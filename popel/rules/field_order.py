"""Orders the items that share a field: by preference or as they arrived, and then as the hard rules demand."""

from functools import partial
from math import inf

from popel.rules.order_compiler import Matcher, Matchers, Ranked
from popel.rules.rule_files import PhraseOrder
from popel.rules.solutions import ItemKey
from popel.rules.syntax import Rule

_NO_PREFERENCE = 50
"""The weight of an item that meets no preference. Lighter ones stand before it."""


def order_fields(
    order: PhraseOrder, placed: list[Ranked], matchers: Matchers | None, said: tuple[ItemKey, ...], applied: list[Rule]
) -> None:
    """Rearranges `placed`, which is sorted by field. The items in `said` keep their order where the hard rules allow.

    `applied` gains the rules that have decided something.
    """
    start, field = 0, None
    for end, (rank, _, _) in enumerate(placed):
        if rank != field:
            if end - start > 1:
                placed[start:end] = _one_field(order, placed[start:end], matchers, said, applied)
            start, field = end, rank
    if len(placed) - start > 1:
        placed[start:] = _one_field(order, placed[start:], matchers, said, applied)


def _one_field(
    order: PhraseOrder, members: list[Ranked], matchers: Matchers | None, said: tuple[ItemKey, ...], applied: list[Rule]
) -> list[Ranked]:
    rank, _, _ = members[0]
    preference, earlier, later = matchers or (None, None, None)
    if preference and order.preferences and order.is_weighted(rank):
        members.sort(key=partial(_weight, order, preference, applied))
    if said:
        members.sort(key=partial(_place_as_said, said))
    if not (earlier and later) or _obey_already(members, earlier, later):
        return members
    positions, decisive = _obeying([(earlier(index), later(index)) for _, index, _ in members])
    applied += (hard.rule for number, hard in enumerate(order.precedences) if decisive >> number & 1)
    return [members[position] for position in positions]


def _weight(order: PhraseOrder, preference: Matcher, applied: list[Rule], member: Ranked) -> int:
    _, index, _ = member
    number = preference(index)
    if number == len(order.preferences):
        return _NO_PREFERENCE
    applied.append(order.preferences[number].rule)
    return order.preferences[number].weight


def _place_as_said(said: tuple[ItemKey, ...], member: Ranked) -> float:
    _, _, (key, _, _) = member
    return said.index(key) if key in said else inf


def _obey_already(members: list[Ranked], earlier: Matcher, later: Matcher) -> bool:
    """Whether no item meets the earlier side of a rule whose later side an item before it meets. That is usual."""
    later_sides, (_, previous, _) = 0, members[0]
    for _, index, _ in members[1:]:
        later_sides |= later(previous)
        if later_sides and earlier(index) & later_sides:
            return False
        previous = index
    return True


def _obeying(sides: list[tuple[int, int]]) -> tuple[list[int], int]:
    """Moves each item left past those that it must precede, but never past one that must precede it.

    `sides` has, for each item, the hard rules whose earlier and whose later side it meets, as bits. Returns the new
    order of the items, and the rules that decided it, as bits.
    """
    order: list[int] = []
    later_sides = decisive = 0
    for index, (earlier, later) in enumerate(sides):
        place = len(order)
        for position in reversed(range(place)) if earlier & later_sides else ():
            other_earlier, other_later = sides[order[position]]
            if other_earlier & later:
                decisive |= other_earlier & later
                break
            if earlier & other_later:
                decisive |= earlier & other_later
                place = position
        order.insert(place, index)
        later_sides |= later
    return order, decisive
