"""Which features a rule reads and writes, so that rules which cannot notice each other may change places."""

from collections.abc import Iterable

from popel.rules.shapes import ANY, Shape, Shapes
from popel.rules.syntax import DEPENDENT, NEIGHBOURS, Action, Condition, FeaturePath

Touches = int
"""Four bits for each cell, which is a feature on all nodes of one shape, or something that keeps an order."""
_READS_OWN, _WRITES_OWN, _READS, _WRITES = 1, 2, 4, 8
"""The first two are for a feature of `dep` itself, which the same rule on another dependent does not reach."""
_WAYS = 4


class Effects:
    """Equal conditions, actions and paths are one object, so each is looked at once."""

    def __init__(self, shapes: Shapes) -> None:
        self._shapes = shapes
        self._cells: dict[tuple[Shape | None, str], int] = {}
        self._all_cells = 0
        self._known: dict[int, Touches] = {}

    def of(self, parts: Iterable[Condition | Action]) -> Touches:
        touches, known = 0, self._known
        for part in parts:
            if id(part) not in known:
                known[id(part)] = self._of_condition(part) if isinstance(part, Condition) else self._of_action(part)
            touches |= known[id(part)]
        return touches

    def conflicts(self, touches: Touches) -> tuple[Touches, Touches]:
        """The touches that must keep their order with these, and those that may not even share a loop with them."""
        cells = self._all_cells
        reads_own, writes_own = touches & cells, touches >> 1 & cells
        reads, writes = touches >> 2 & cells, touches >> 3 & cells
        every_write = _WRITES_OWN | _WRITES
        apart = writes * (every_write | _READS_OWN | _READS) | reads * every_write
        apart |= writes_own * (_READS | _WRITES) | reads_own * _WRITES
        return apart | writes_own * (_READS_OWN | _WRITES_OWN) | reads_own * _WRITES_OWN, apart

    def _of_condition(self, condition: Condition) -> Touches:
        touches = self._reading(condition.path)
        if condition.other is not None:
            touches |= self._reading(condition.other) | self._below(condition.path) * _READS
        return touches

    def _of_action(self, action: Action) -> Touches:
        source = action.value if isinstance(action.value, FeaturePath) else None
        touches = self._reading(source) if source else 0
        if action.path is None or action.operator == "say":
            touches |= self._cell(None, action.operator) * (_WRITES_OWN if action.operator == "refuse" else _WRITES)
        if action.path is not None:
            # A write makes the nodes on its way, too.
            touches |= self._reading(action.path) << 1
            if action.operator == "=":
                # A refusal explains what would else be a clash, so it must stay ahead.
                touches |= self._cell(None, "refuse") * _READS_OWN
                touches |= self._below(action.path) * _WRITES if source else 0
        return touches

    def _reading(self, path: FeaturePath) -> Touches:
        if (touches := self._known.get(id(path))) is None:
            first = path.steps[0]
            touches = 0 if first in NEIGHBOURS else self._cell(self._shapes.phrase, first) * _READS
            for depth, step in enumerate(path.steps[1:]):
                holder = self._shapes.along(path)[depth].resolved()
                touches |= self._cell(holder, step) * (_READS if depth or first != DEPENDENT else _READS_OWN)
                touches |= self._reading(step) if isinstance(step, FeaturePath) else 0
            self._known[id(path)] = touches
        return touches

    def _below(self, path: FeaturePath) -> int:
        """The cells of a structure, which is compared and unified as a whole."""
        top = self._shapes.along(path)[-1].resolved()
        if id(top) not in self._known:
            cells, shapes = 0, [top]
            for shape in shapes:
                for step, child in shape.children.items():
                    cells |= self._cell(shape, step)
                    if child.resolved().children and child.resolved() not in shapes:
                        shapes.append(child.resolved())
            self._known[id(top)] = cells
        return self._known[id(top)]

    def _cell(self, holder: Shape | None, step: str | FeaturePath) -> int:
        """Its lowest bit."""
        key = holder, step if isinstance(step, str) and not (holder and ANY in holder.children) else ANY
        if key not in self._cells:
            self._cells[key] = 1 << _WAYS * len(self._cells)
            self._all_cells |= self._cells[key]
        return self._cells[key]
