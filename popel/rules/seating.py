"""Finds each dependent its slot in the valency of a phrase. That is a bipartite matching, found by augmenting paths."""

from collections.abc import Sequence

from popel.rules.features import Refusal
from popel.rules.syntax import Slot


def seat(slots: Sequence[Slot], *fits: int) -> list[int]:
    """The number of each dependent's slot: the first that fits, with an earlier dependent moved on if that makes room.

    `fits` has a number for each dependent, whose bit n tells whether it fits slot n. Raises `Refusal` for the first
    dependent that finds no place.
    """
    seating = _Seating(slots, fits)
    for dependent in range(len(fits)):
        if not seating.place(dependent, set()):
            raise Refusal("the grammar has no place for this filler here", dependent)
    return seating.seats


class _Seating:
    __slots__ = ("_fits", "_holders", "_slots", "seats")

    def __init__(self, slots: Sequence[Slot], fits: Sequence[int]) -> None:
        self._slots, self._fits = slots, fits
        self._holders: dict[str, int] = {}
        self.seats = [0] * len(fits)

    def place(self, dependent: int, tried: set[str]) -> bool:
        """Whether the dependent has got a slot. A free one is preferred, and none in `tried` is looked at again."""
        fits, held = self._fits[dependent], []
        for number in (number for number in range(fits.bit_length()) if fits >> number & 1):
            if self._slots[number].rule.name in self._holders:
                held.append(number)
            elif self._take(number, dependent, tried):
                return True
        return any(self._take(number, dependent, tried) for number in held)

    def _take(self, number: int, dependent: int, tried: set[str]) -> bool:
        slot = self._slots[number]
        if not slot.repeats:
            if (name := slot.rule.name) in tried:
                return False
            tried.add(name)
            if name in self._holders and not self.place(self._holders[name], tried):
                return False
            self._holders[name] = dependent
        self.seats[dependent] = number
        return True
