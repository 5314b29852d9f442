"""Bounds the work on one sentence, over all its passes. Work is counted and never timed, so a result does not depend
on the machine.

The prices make different kinds of work comparable. One unit took about a microsecond on a busy machine.
"""

import math

from popel.listener.decisions import Unlinkable
from popel.listener.dependencies import DependencyNode

PER_CHART_STEP = 3.3
PER_FOREST_STEP = 1.4
PER_VISITED_STEP = 0.55
PER_INTERPRETED_WORD = 70.0
PER_WEIGHED_PHRASE = 100.0
PER_SAID_WORD = 60.0

# The total at which each stage must stop. A stage has what the earlier ones have left, and a share of its own.
UNTIL_READ = 930_000
UNTIL_MENDED = 1_080_000
UNTIL_FINISHED = 1_160_000

_MOST_VERBS = 6  # In one clause. German hardly has more than five.
_VERBS_WITH_ONE_READING = 2


class Effort:
    """The work on one sentence so far, and the `ceiling` of the present stage."""

    def __init__(self, spent: float) -> None:
        self._spent = spent
        self.ceiling = UNTIL_READ

    def spend(self, amount: float) -> None:
        self._spent += amount

    @property
    def left(self) -> float:
        return self.ceiling - self._spent

    @property
    def is_used_up(self) -> bool:
        return self.left <= 0


def price_of_roles(root: DependencyNode) -> float:
    """Estimates the work of giving roles in a tree. Raises `Unlinkable` for a chain of verbs that is too long.

    A clause and each of its noun phrases are weighed once for every way to read the verbs. These double with each verb.
    """
    phrases = 0
    for clause in (node for node in root.below() if "shape" in node.attributes):
        verbs = [arc.filler for arc in clause.arcs_of("finite", "verb")]
        if len(verbs) > _MOST_VERBS:
            raise Unlinkable(verbs[-1].start, verbs[-1].end)
        ways = math.prod(len(verb.verbs) for verb in verbs) * 2 ** max(len(verbs) - _VERBS_WITH_ONE_READING, 0)
        phrases += ways * len([clause, *(arc for arc in clause.arcs if arc.filler.category == "np")])
    return PER_WEIGHED_PHRASE * phrases
