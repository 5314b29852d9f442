"""The choices that are made while one tree becomes a message, so that the search can make them otherwise."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeVar

from popel.listener.chart import Derivation

_Option = TypeVar("_Option")


class Fork(NamedTuple):
    """A choice, by its kind and the words that it concerns."""

    kind: str
    start: int
    end: int


class Unlinkable(Exception):
    """The words between these places make no unit."""

    def __init__(self, start: int, end: int) -> None:
        self.start, self.end = start, end


class Decisions:
    def __init__(self, answers: Mapping[Fork, int], forgiving: bool) -> None:
        self.answers, self.forgiving = answers, forgiving
        self.slips = 0
        """How many phrases have got a role that their form does not fit."""
        self.asked: dict[Fork, list[float]] = {}
        """With the penalties of their options."""
        self.penalty = 0.0
        self.charged: dict[Derivation, float] = {}
        """The shares of the penalty that a step of the tree is to blame for."""

    def pick(self, fork: Fork, options: Sequence[tuple[float, _Option]]) -> _Option:
        """The cheapest, unless the answers name another."""
        if not options:
            raise Unlinkable(fork.start, fork.end)
        ranked = sorted(options, key=lambda option: option[0])
        if len(ranked) > 1:
            self.asked[fork] = [penalty - ranked[0][0] for penalty, _ in ranked]
        penalty, chosen = ranked[min(self.answers.get(fork, 0), len(ranked) - 1)]
        self.penalty += penalty
        return chosen

    def blame(self, step: Derivation | None, share: float) -> None:
        if step is not None and share:
            self.charged[step] = self.charged.get(step, 0) + share
