"""Finds each dependent its slot in the valency of an ID rule."""

from collections.abc import Sequence

from popel.rules.features import Refusal
from popel.rules.syntax import Slot


def seat(slots: Sequence[Slot], *fits: int) -> list[int]:
    """Give each dependent the first slot that fits, moving an earlier one on where that makes room.

    `fits` has a bit for each slot. Raises `Refusal` for the first dependent that finds no place.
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
        """Every slot is tried once at most, which bounds the search by the size of the rule."""
        fits, held = self._fits[dependent], []
        while fits:
            number = (fits & -fits).bit_length() - 1
            fits -= 1 << number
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
