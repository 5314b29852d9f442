"""The cheapest tree among the derivations of a chart, as the search changes their prices."""

from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from operator import itemgetter

import attrs

from popel.listener.chart import Derivation, Span


@attrs.define(eq=False)
class Tree:
    span: Span
    steps: list[Derivation]
    """One for each daughter after the first, or the only one."""
    daughters: list["Tree"]

    def nodes(self) -> Iterator["Tree"]:
        yield self
        for daughter in self.daughters:
            yield from daughter.nodes()

    def derivations(self) -> tuple[Derivation, ...]:
        return tuple(step for node in self.nodes() for step in node.steps)


_Chosen = Mapping[Span, Derivation]


class Forest:
    def __init__(self, roots: Sequence[Span]) -> None:
        top = Span(0, roots[0].end, 0, 0, [Derivation(0, right=root) for root in roots])
        self._order = _bottom_up(top)
        self.size = sum(len(span.derivations) for span in self._order)
        self._prices: dict[Span | None, float] = {None: 0}
        self._chosen: dict[Span, Derivation] = {}

    def cheapest(self) -> Tree:
        """Surcharges included."""
        prices, chosen = self._prices, self._chosen
        for span in self._order:
            least = 1e9
            for way in span.derivations:
                if (price := way.penalty + way.surcharge + prices[way.left] + prices[way.right]) < least:
                    least, chosen[span] = price, way
            prices[span] = least
        return self._whole(chosen)

    def neighbours(self, tree: Tree, slack: float) -> Iterator[Tree]:
        """The trees that make one step otherwise and cost at most that much more, the cheapest first."""
        top, prices = self._order[-1], self._prices
        own = {top: next(way for way in top.derivations if way.right is tree.span)}
        for node in tree.nodes():
            spans = node.span, *(step.left for step in node.steps[:-1] if step.left)
            own.update(zip(spans, node.steps, strict=True))

        def price(way: Derivation) -> float:
            return way.penalty + way.surcharge + prices[way.left] + prices[way.right]

        others = [(price(way) - price(own[span]), span, way) for span in own for way in span.derivations]
        for extra, span, way in sorted(others, key=itemgetter(0)):
            if extra < slack and way is not own[span]:
                yield self._whole(ChainMap({span: way}, own, self._chosen))

    def _whole(self, chosen: _Chosen) -> Tree:
        root = chosen[self._order[-1]].right
        assert root is not None
        return _tree(root, chosen)


def _bottom_up(top: Span) -> list[Span]:
    """Each span after those that it is made of. What an earlier search has learnt is forgotten."""
    order, seen, pending = [], set(), [(top, False)]
    while pending:
        span, is_ready = pending.pop()
        if is_ready:
            order.append(span)
        elif span not in seen:
            seen.add(span)
            pending.append((span, True))
            for derivation in span.derivations:
                derivation.surcharge = 0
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
