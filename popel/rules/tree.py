"""A phrase and its immediate dependents while rules work on them: what compiled rules call for all that is rare."""

from collections.abc import Iterable, Sequence
from inspect import currentframe
from sys import intern
from typing import Any

from popel.rules.features import Features, Refusal, clash, freeze
from popel.rules.lattice import Lattice
from popel.rules.shapes import Item
from popel.rules.syntax import Rule, Slot

MISUSE = (AttributeError, IndexError, TypeError, RecursionError)
"""What compiled rules raise if they take a value for a structure, or the reverse."""
RULE_STARTS = "rule starts"
"""The global of compiled rules that holds the number of their first line, and how far behind it each rule starts."""


class LocalTree:
    """The phrase's own features are local variables of the compiled rules, and are not here."""

    __slots__ = ("_sorts", "applied", "dependents", "given", "lacks", "names", "requests", "result", "words")
    result: Any

    def __init__(self, dependents: list[Item], sorts: Lattice) -> None:
        self.dependents = dependents
        self._sorts = sorts
        self.given: Any = None
        """What the governor demands, for the downward pass."""
        self.words: list[Item] = []
        self.names: list[Any] = []
        """Of the words."""
        self.requests: tuple[str, ...] = ()
        self.lacks: tuple[str, ...] = ()
        self.applied: list[Rule] = []

    def refusal(self, cause: str, dependent: Item | None = None) -> Refusal:
        index = next((index for index, item in enumerate(self.dependents) if item is dependent), None)
        return Refusal(cause, index)

    def misuse(self) -> Refusal:
        return self.refusal("the grammar takes a value for a structure, or the reverse; 'popel trace' names its rules")

    def absorb(self, held: Any, demanded: Any) -> Any:
        """The governor demands a value of a feature that has one."""
        try:
            return self._unified(held, demanded)
        except Refusal as refusal:
            raise self.refusal(f"{refusal.cause} in this place") from None

    def unify(self, held: Any, value: Any) -> Any:
        """A rule gives a value to a feature."""
        if held is None or held is value:
            return value
        try:
            return self._unified(held, value)
        except Refusal as refusal:
            raise self._clash_in_a_rule(refusal.cause) from None

    def _clash_in_a_rule(self, cause: str) -> Refusal:
        """The line that is running tells the rule. To pass its name would make the compiled rules a sixth longer."""
        frame: Any = currentframe()
        while RULE_STARTS not in frame.f_globals:
            frame = frame.f_back
        first_line, starts = frame.f_globals[RULE_STARTS]
        rule = next(rule for start, rule in reversed(starts) if first_line + start <= frame.f_lineno)
        return self.refusal(f"{cause} (rule {rule.name})", frame.f_locals["dep"] if rule.neighbours else None)

    def fill(self, item: Item | None, preset: tuple[Item, Iterable[tuple[int, str, str]]]) -> Item:
        """Give an item fixed values: those of a template, each also by its slot, its operator and its sort."""
        template, equations = preset
        if not item:
            return template.copy()
        for slot, operator, sort in equations:
            if item[slot] is None or operator == ":=":
                item[slot] = sort
            elif operator == "=":
                item[slot] = self.unify(item[slot], sort)
        return item

    def _unified(self, held: Any, value: Any) -> Any:
        """Two nodes both gain the other's values."""
        if held is None or value is None or held is value:
            return value if held is None else held
        if type(held) is str or type(value) is str:
            if type(held) is not type(value) or (common := self._sorts.meet(held, value)) is None:
                raise Refusal(clash(held, value))
            return intern(common)
        if type(value) is list:
            held[:-1] = value[:-1] = list(map(self._unified, held[:-1], value[:-1]))
            return value
        both = {name: self._unified(held.get(name), value.get(name)) for name in {**held, **value}}
        if Features in (type(held), type(value)):
            return freeze(both)
        held.update(both)
        value.update(both)
        return value

    def around(self) -> list[tuple[Item | None, Item, Item | None]]:
        """Each dependent between its neighbours."""
        dependents = self.dependents
        return [*zip([None, *dependents][:-1], dependents, [*dependents, None][1:])]  # noqa: B905 (a keyword slows zip)

    def seated(self, seats: Sequence[int]) -> Sequence[int]:
        if len(seats) < len(self.dependents):
            raise self.refusal("the grammar has no place for this filler here", self.dependents[len(seats)])
        return seats


def seat(slots: Sequence[Slot], *fits: int) -> list[int]:
    """Give each dependent the first slot that fits, moving an earlier one on where that makes room.

    `fits` has a bit for each slot. The result ends before the first dependent that finds no place.
    """
    seating = _Seating(slots, fits)
    for dependent in range(len(fits)):
        if not seating.place(dependent, set()):
            return seating.seats[:dependent]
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
