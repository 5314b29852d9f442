"""A local tree, which is a phrase with its dependents, and what the rules of one level make of it.

Features flow in two passes. The upward pass sees a phrase and its dependents; the downward pass also sees what the
governor demands. Since nothing that rises depends on what descends, objects reach the same state in any schedule.
"""

from typing import Protocol

from popel.rules.features import NO_FEATURES, Carried, Packet
from popel.rules.passes import Passes
from popel.rules.shapes import Item
from popel.rules.unifying import MISUSE, misuse

Dependents = tuple[Carried, ...]
LocalTree = tuple[Carried, Dependents, Dependents]
"""A phrase's own features, its link to each dependent, and what each has reported. It is a key in the memo."""
ItemKey = int | str
"""A dependent, by its index, or one of the phrase's own words, by its name."""
PhraseItems = tuple[list[Item], list[Item], list[ItemKey]]
"""A phrase's dependents, its words, and the names of those."""
Begun = tuple["Solution", Passes]
"""A compiled function that has been called, and the solution that it will fill in."""
_USED_UP: list[PhraseItems] = []


class Solver(Protocol):
    """What a problem needs of its `RuleSet`."""

    room: int

    def begin(self, tree: LocalTree) -> Begun: ...


class Solution:
    """A local tree after both passes. It holds no word of the message, so many phrases share it.

    Thousands are memoised, so it keeps little. What is large and seldom wanted twice is worked out again.
    """

    __slots__ = ("_solver", "_tree", "demands", "derived", "given", "lacks", "onward", "requests", "unused")
    # The compiled rules fill these five in.
    onward: Packet
    """The phrase's features for the next level."""
    demands: tuple[Packet, ...]
    """What it demands of each dependent."""
    requests: tuple[str, ...]
    """The roles that it asks for."""
    lacks: tuple[tuple[str, str], ...]
    """Why it could not be said if the message ended now: each cause with the rule that gives it."""
    unused: list[PhraseItems]
    """Its items, until they are taken. Popping from a list lets only one thread have them."""

    def __init__(self, solver: Solver, tree: LocalTree) -> None:
        self._solver, self._tree = solver, tree
        self.given: Carried | None = None
        """What the governor demands, once the downward pass may go on."""
        self.derived: object = None
        """For the next level to keep what follows from this solution, for as long as that lives."""

    def take_items(self) -> PhraseItems:
        """The dependents and words for the rules of order, which change them. A second call works them out anew."""
        unused, self.unused = self.unused, _USED_UP
        try:
            return unused.pop()
        except IndexError:
            return finish(self._solver.begin(self._tree), self.given).unused.pop()


def finish(begun: Begun, given: Carried | None) -> Solution:
    """Runs the compiled rules to their end, with the governor's demands. Raises `Refusal`."""
    solution, passes = begun
    solution.given = given
    try:
        next(passes, None)
    except MISUSE:
        raise misuse() from None
    return solution


class Problem:
    """A local tree with all that has been found out about it so far. Its methods raise `Refusal`."""

    __slots__ = ("_first", "_others", "_paused", "_solver", "sideways", "tree", "upward")
    sideways: Carried
    """What the upward pass tells the pronouns that refer to the phrase."""

    def __init__(self, solver: Solver, tree: LocalTree) -> None:
        self._solver, self.tree = solver, tree
        self.upward: Carried | None = None
        """What the upward pass tells the governor, once it has run."""
        self._paused: list[Begun] | None = None
        """The function as it stands after the upward pass, for the downward pass that is likely to follow."""
        self._first: Solution | None = None
        self._others: dict[Carried, Solution] | None = None
        """The solutions for other demands than the first. Most problems never have any."""

    def rise(self, goes_on: bool = True) -> Carried:
        """Runs the upward pass, and returns `upward`. `goes_on` tells that the downward pass will be wanted too."""
        _, passes = begun = self._solver.begin(self.tree)
        try:
            upward, self.sideways = next(passes)
        except MISUSE:
            raise misuse() from None
        self._paused = [begun] if goes_on and self._first is None else None
        self.upward = upward
        return upward

    def solution(self, demands: Carried = NO_FEATURES) -> Solution:
        """The result of both passes, with the governor's `demands` unified in between."""
        if (first := self._first) is None:
            self._first = first = self._solve(demands)
        elif first.given is not demands:
            others = self._others = self._others or {}
            return others.get(demands) or others.setdefault(demands, self._solve(demands))
        return first

    def _solve(self, demands: Carried) -> Solution:
        solver = self._solver
        paused, self._paused = self._paused, None
        try:
            begun = paused.pop() if paused else solver.begin(self.tree)
        except IndexError:  # Another thread has just taken it.
            begun = solver.begin(self.tree)
        solution = finish(begun, demands)
        solver.room -= len(solution.demands) + 1
        return solution
