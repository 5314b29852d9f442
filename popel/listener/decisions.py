"""Records the choices made while one tree becomes a message, so that the search can replay them differently."""

from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import NamedTuple, TypeVar

from popel.listener.chart import Derivation

_Option = TypeVar("_Option")


class ChoicePoint(NamedTuple):
    """A choice, named by its kind and the words that it concerns, so that it is found again in a replay."""

    kind: str
    start: int
    end: int


class Unlinkable(Exception):
    """The tree gives no message, because the words from `start` up to `end` can get no role or concept."""

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end = start, end


class Decisions:
    """The record of the choices for one tree.

    `overrides` names, for some choice points, the rank of the option to take; all others take the cheapest, rank 0.
    `relaxed` tells whether this search expects wrong forms.
    """

    def __init__(self, overrides: Mapping[ChoicePoint, int], relaxed: bool) -> None:
        self.overrides, self.relaxed = overrides, relaxed
        self.mismatches = 0
        """How many phrases have got a role that their form does not fit."""
        self.choices: dict[ChoicePoint, list[float]] = {}
        """For each point with several options, how much more each costs than the cheapest, by rank."""
        self.penalty = 0.0
        """The sum for the options taken."""
        self.shares: dict[Derivation, float] = {}
        """The parts of the penalty that single steps of the tree have caused."""

    def pick(self, point: ChoicePoint, options: Sequence[tuple[float, _Option]]) -> _Option:
        """Takes one of the options, each given with its penalty. Raises `Unlinkable` if there is none."""
        if not options:
            raise Unlinkable(point.start, point.end)
        ranked = sorted(options, key=itemgetter(0))
        least, _ = ranked[0]
        if len(ranked) > 1:
            self.choices[point] = [penalty - least for penalty, _ in ranked]
        penalty, chosen = ranked[min(self.overrides.get(point, 0), len(ranked) - 1)]
        self.penalty += penalty
        return chosen

    def attribute(self, step: Derivation | None, share: float) -> None:
        """Notes that this step has caused a part of the penalty, so that the search can look for a tree without it."""
        if step is not None and share:
            self.shares[step] = self.shares.get(step, 0) + share
