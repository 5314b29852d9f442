"""Takes trees from the packed forest of a chart: the cheapest one, and those that differ from a tree in one step.

The cost of a tree is the sum of its derivations' penalties and of the adjustments that the search has given them.
"""

import math
from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from operator import itemgetter

import attrs

from popel.listener.chart import Derivation, Span


@attrs.define(eq=False)
class Tree:
    """One parse of a span."""

    span: Span
    steps: list[Derivation]
    """The derivations that built this node, the last one first. A word or a unary rule has just one."""
    daughters: list["Tree"]

    def nodes(self) -> Iterator["Tree"]:
        yield self
        for daughter in self.daughters:
            yield from daughter.nodes()

    def derivations(self) -> tuple[Derivation, ...]:
        """Returns all steps of the tree. They identify it."""
        return tuple(step for node in self.nodes() for step in node.steps)


_Chosen = Mapping[Span, Derivation]


class Forest:
    """All parses of the `roots`. Making one resets the adjustments of an earlier search. `size` counts derivations."""

    def __init__(self, roots: Sequence[Span]) -> None:
        top = Span(0, roots[0].end, 0, 0, [Derivation(0, right=root) for root in roots])
        self._order = _bottom_up(top)
        self.size = sum(len(span.derivations) for span in self._order)
        self._costs: dict[Span | None, float] = {None: 0}
        self._chosen: dict[Span, Derivation] = {}

    def cheapest(self) -> Tree:
        """Returns the cheapest tree under the present adjustments, by one pass from the words upward (Viterbi)."""
        costs, chosen = self._costs, self._chosen
        for span in self._order:
            least = math.inf
            for way in span.derivations:
                if (cost := way.penalty + way.adjustment + costs[way.left] + costs[way.right]) < least:
                    least, chosen[span] = cost, way
            costs[span] = least
        return self._whole(chosen)

    def neighbours(self, tree: Tree, slack: float) -> Iterator[Tree]:
        """Yields the trees that build one span differently and cost less than `slack` more, the cheapest first.

        The costs of the parts are those of the last call of `cheapest`.
        """
        top, costs = self._order[-1], self._costs
        own = {top: next(way for way in top.derivations if way.right is tree.span)}
        for node in tree.nodes():
            spans = node.span, *(step.left for step in node.steps[:-1] if step.left)
            own.update(zip(spans, node.steps, strict=True))

        def cost(way: Derivation) -> float:
            return way.penalty + way.adjustment + costs[way.left] + costs[way.right]

        others = [(cost(way) - cost(own[span]), span, way) for span in own for way in span.derivations]
        for extra, span, way in sorted(others, key=itemgetter(0)):
            if extra < slack and way is not own[span]:
                yield self._whole(ChainMap({span: way}, own, self._chosen))

    def _whole(self, chosen: _Chosen) -> Tree:
        root = chosen[self._order[-1]].right
        assert root is not None
        return _tree(root, chosen)


def _bottom_up(top: Span) -> list[Span]:
    """Returns each span after those that it is made of, and resets the adjustments on the way."""
    order, seen, pending = [], set(), [(top, False)]
    while pending:
        span, is_ready = pending.pop()
        if is_ready:
            order.append(span)
        elif span not in seen:
            seen.add(span)
            pending.append((span, True))
            for derivation in span.derivations:
                derivation.adjustment = 0
                pending += ((part, False) for part in (derivation.left, derivation.right) if part is not None)
    return order


def _tree(span: Span, chosen: _Chosen) -> Tree:
    steps, parts = [chosen[span]], []
    if (rule := steps[0].rule) is not None:
        for _ in rule.daughters[2:]:
            assert steps[-1].left is not None
            steps.append(chosen[steps[-1].left])
        parts = [steps[-1].left, *(step.right for step in reversed(steps))]
    return Tree(span, steps, [_tree(part, chosen) for part in parts if part is not None])
