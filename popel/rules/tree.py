"""A phrase and its immediate dependents while rules work on them: what compiled rules call for all that is rare."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from popel.rules.features import Node, Refusal, clash
from popel.rules.lattice import Lattice
from popel.rules.syntax import Rule, Slot

Program = Callable[[Node, list[Node], "LocalTree", Callable[[Rule], None]], None]
"""Compiled rules. They get the tree's phrase, its dependents, the tree, and a function to note a rule that applies."""


class LocalTree:
    __slots__ = ("_sorts", "applied", "dependents", "lacks", "phrase", "requests", "words")

    def __init__(self, phrase: Node, dependents: list[Node], sorts: Lattice) -> None:
        self.phrase = phrase
        self.dependents = dependents
        self._sorts = sorts
        self.words: list[tuple[str, Node]] = []
        self.requests: tuple[str, ...] = ()
        self.lacks: tuple[str, ...] = ()
        self.applied: list[Rule] = []

    def run(self, programs: Iterable[Program]) -> None:
        phrase, dependents, note = self.phrase, self.dependents, self.applied.append
        try:
            for program in programs:
                program(phrase, dependents, self, note)
        except (AttributeError, TypeError, RecursionError):
            near = f" (at or after rule {self.applied[-1].name})" if self.applied else ""
            raise self.refusal(f"the grammar takes a value for a structure, or the reverse{near}") from None

    def refusal(self, cause: str, dependent: Node | None = None) -> Refusal:
        index = next((index for index, node in enumerate(self.dependents) if node is dependent), None)
        refusal = Refusal(cause, index)
        refusal.applied = tuple(self.applied)
        return refusal

    def absorb(self, demands: Node) -> None:
        """Unify what the governor demands into the phrase."""
        phrase = self.phrase
        for feature, value in demands.items():
            if phrase.setdefault(feature, value) is not value:
                try:
                    self._unify(phrase, feature, value)
                except Refusal as refusal:
                    raise self.refusal(f"{refusal.cause} in this place") from None

    def unify(self, holder: Node, feature: str, value: Any, dependent: Node | None = None) -> None:
        """The present rule gives a value to a feature that has one."""
        try:
            self._unify(holder, feature, value)
        except Refusal as refusal:
            raise self.refusal(f"{refusal.cause} (rule {self.applied[-1].name})", dependent) from None

    def _unify(self, holder: Node, feature: str, value: Any) -> None:
        held = holder[feature]
        if type(held) is dict and type(value) is dict:
            self._merge(held, value)
        elif held != value:
            common = self._sorts.meet(held, value) if type(held) is type(value) else None
            if common is None:
                raise Refusal(clash(held, value))
            holder[feature] = common

    def _merge(self, old: Node, new: Node) -> None:
        """Make two nodes one: `new` gains the values of `old`, and stands wherever that stood."""
        if old is new:
            return
        self.dependents[:] = [new if node is old else node for node in self.dependents]
        self.words[:] = [(name, new if node is old else node) for name, node in self.words]
        for node in list(_below([self.phrase, new, *self.dependents, *(node for _, node in self.words)])):
            node.update({feature: new for feature, value in node.items() if value is old})
        for feature, value in list(old.items()):
            if new.setdefault(feature, value) is not value:
                self._unify(new, feature, value)

    def around(self) -> Iterator[tuple[Node, Node, Node]]:
        """Each dependent between its neighbours. What is written to a missing neighbour is lost."""
        dependents = self.dependents
        return zip([{}, *dependents], dependents, [*dependents[1:], {}], strict=False)

    def seat(self, slots: Sequence[Slot], fits: list[tuple[object, ...]]) -> list[int]:
        """Give each dependent the first slot that fits, moving an earlier one on where that makes room."""
        seating = _Seating(slots, fits)
        for index in range(len(fits)):
            if not seating.take_free(index) and not seating.make_room(index, set()):
                raise self.refusal("the grammar has no place for this filler here", self.dependents[index])
        return seating.seats


class _Seating:
    __slots__ = ("_fits", "_holders", "_slots", "seats")

    def __init__(self, slots: Sequence[Slot], fits: list[tuple[object, ...]]) -> None:
        self._slots = slots
        self._fits = fits
        self._holders: dict[str, int] = {}
        self.seats = [0] * len(fits)

    def take_free(self, dependent: int) -> bool:
        for number, fits in enumerate(self._fits[dependent]):
            if fits and self._slots[number].rule.name not in self._holders:
                self._take(dependent, number)
                return True
        return False

    def make_room(self, dependent: int, tried: set[str]) -> bool:
        # Every slot is tried once at most, which bounds the search by the size of the rule.
        for number, fits in enumerate(self._fits[dependent]):
            name = self._slots[number].rule.name
            if fits and name not in tried:
                tried.add(name)
                holder = self._holders[name]
                if self.take_free(holder) or self.make_room(holder, tried):
                    self._take(dependent, number)
                    return True
        return False

    def _take(self, dependent: int, number: int) -> None:
        slot = self._slots[number]
        self.seats[dependent] = number
        if not slot.repeats:
            self._holders[slot.rule.name] = dependent


def _below(pending: list[Node]) -> Iterator[Node]:
    seen = set()
    while pending:
        node = pending.pop()
        if id(node) not in seen:
            seen.add(id(node))
            pending += [value for value in node.values() if type(value) is dict]
            yield node
