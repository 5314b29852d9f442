"""Which features a rule reads and writes, so that rules which cannot notice each other may change places."""

from collections.abc import Iterator
from typing import NamedTuple

from popel.rules.shapes import ANY, Shape, Shapes
from popel.rules.syntax import DEPENDENT, NEIGHBOURS, Action, Condition, FeaturePath

Cell = tuple[Shape | None, str]
"""A feature on all nodes of one shape. Without a shape, something that keeps an order: the words, the refusals."""
_REFUSALS: Cell = (None, "refuse")


class Touch(NamedTuple):
    cell: Cell
    writes: bool
    is_shared: bool
    """Rules on another dependent can reach the same place."""


class Effects:
    """Equal conditions and actions are one object, so each is looked at once."""

    def __init__(self, shapes: Shapes) -> None:
        self._shapes = shapes
        self._known: dict[int, tuple[Touch, ...]] = {}

    def of(self, part: Condition | Action) -> tuple[Touch, ...]:
        if (known := self._known.get(id(part))) is None:
            touches = self._of_condition(part) if isinstance(part, Condition) else self._of_action(part)
            known = self._known[id(part)] = tuple(touches)
        return known

    def _of_condition(self, condition: Condition) -> Iterator[Touch]:
        yield from self._along(condition.path, writes=False)
        if condition.other is not None:
            yield from self._along(condition.other, writes=False)
            yield from self._below(condition.path, writes=False)

    def _of_action(self, action: Action) -> Iterator[Touch]:
        if isinstance(action.value, FeaturePath):
            yield from self._along(action.value, writes=False)
        if action.path is None or action.operator == "say":
            yield Touch((None, action.operator), True, action.operator != "refuse")
        if action.path is not None:
            yield from self._along(action.path, writes=True)
        if action.path is not None and action.operator == "=":
            # A refusal explains what would else be a clash, so it must stay ahead.
            yield Touch(_REFUSALS, False, False)
            if isinstance(action.value, FeaturePath):
                yield from self._below(action.path, writes=True)

    def _along(self, path: FeaturePath, writes: bool) -> Iterator[Touch]:
        """A write makes the nodes on its way, too."""
        first = path.steps[0]
        if first not in NEIGHBOURS:
            yield Touch(_cell(self._shapes.phrase, first), writes, True)
        for depth, (holder, step) in enumerate(zip(self._shapes.along(path), path.steps[1:], strict=False)):
            yield Touch(_cell(holder.resolved(), step), writes, depth > 0 or first != DEPENDENT)
            if isinstance(step, FeaturePath):
                yield from self._along(step, writes=False)

    def _below(self, path: FeaturePath, writes: bool) -> Iterator[Touch]:
        """Structures are compared and unified as a whole."""
        shapes = [self._shapes.along(path)[-1].resolved()]
        for shape in shapes:
            for step, child in shape.children.items():
                yield Touch(_cell(shape, step), writes, True)
                if child.resolved().children and child.resolved() not in shapes:
                    shapes.append(child.resolved())


def _cell(holder: Shape, step: str | FeaturePath) -> Cell:
    return holder, step if isinstance(step, str) and ANY not in holder.children else ANY
