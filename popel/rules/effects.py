"""Which features a rule reads and writes. Two rules that cannot notice each other may change places."""

from collections.abc import Iterable
from typing import NamedTuple

from popel.rules.shapes import ANY, Shape, Shapes
from popel.rules.syntax import DEPENDENT, NEIGHBOURS, Action, Condition, FeaturePath, PathStep

Location = tuple[Shape | None, str]
"""One feature on all structures of one shape. Without a shape, it is a list whose order matters, such as the words."""
_NOWHERE: frozenset[Location] = frozenset()
_REFUSALS = frozenset({(None, "refuse")})


class Effects(NamedTuple):
    """The locations that a rule, or a part of one, reads or writes."""

    touched: frozenset[Location] = _NOWHERE
    """All that it reads or writes."""
    written: frozenset[Location] = _NOWHERE
    shared: frozenset[Location] = _NOWHERE
    """Those that it touches elsewhere than on `dep`, where the same rule on another dependent reaches them too."""
    shared_written: frozenset[Location] = _NOWHERE

    def conflict_with(self, other: "Effects") -> bool:
        """Whether the order of the two matters: one writes what the other reads or writes."""
        return not (self.written.isdisjoint(other.touched) and other.written.isdisjoint(self.touched))

    def conflict_across_dependents(self, other: "Effects") -> bool:
        """Whether it matters even when the two work on different dependents. They cannot share a loop then."""
        return not all(
            one.shared_written.isdisjoint(two.touched) and one.shared.isdisjoint(two.written)
            for one, two in ((self, other), (other, self))
        )

    def as_writes(self) -> "Effects":
        """The effects of writing where these only read."""
        return Effects(self.touched, self.touched, self.shared, self.shared)


def together(parts: list[Effects]) -> Effects:
    if len(parts) == 1:
        return parts[0]
    return Effects(*[_NOWHERE.union(*locations) for locations in zip(*parts, strict=True)])


def _reading(locations: frozenset[Location]) -> Effects:
    return Effects(locations, shared=locations)


class EffectFinder:
    """Works out effects. The reader makes equal conditions, actions and paths one object, so each is looked at once."""

    def __init__(self, shapes: Shapes) -> None:
        self._shapes = shapes
        self._known: dict[int, Effects] = {}

    def of(self, parts: Iterable[Condition | Action]) -> Effects:
        """The effects of these conditions and actions together."""
        found, known = [], self._known
        for part in parts:
            if id(part) not in known:
                known[id(part)] = self._of_condition(part) if isinstance(part, Condition) else self._of_action(part)
            found.append(known[id(part)])
        return together(found)

    def _of_condition(self, condition: Condition) -> Effects:
        if condition.other is None:
            return self._of_path(condition.path)
        return together([self._of_path(condition.path), self._of_path(condition.other), self._inside(condition.path)])

    def _of_action(self, action: Action) -> Effects:
        source = action.value if isinstance(action.value, FeaturePath) else None
        found = [self._of_path(source)] if source else []
        if action.operator == "refuse":
            found.append(Effects(_REFUSALS, _REFUSALS))
        elif action.path is None or action.operator == "say":
            found.append(_reading(frozenset({(None, action.operator)})).as_writes())
        if action.path is not None:
            # A write also makes the structures on its way.
            found.append(self._of_path(action.path).as_writes())
            if action.operator == "=":
                # A refusal explains what would else be a clash, so no unification may move ahead of one.
                found.append(Effects(_REFUSALS))
                found += [self._inside(action.path).as_writes()] if source else []
        return together(found)

    def _of_path(self, path: FeaturePath) -> Effects:
        """The effects of reading along a path."""
        if id(path) not in self._known:
            first, *rest = path.steps
            on_the_way = [_location(shape, step) for shape, step in zip(self._shapes.along(path), rest, strict=False)]
            if first not in NEIGHBOURS:
                on_the_way.append(_location(self._shapes.phrase, first))
            own = Effects(frozenset(on_the_way), shared=frozenset(on_the_way[1:] if first == DEPENDENT else on_the_way))
            inner = [self._of_path(step) for step in rest if isinstance(step, FeaturePath)]
            self._known[id(path)] = together([own, *inner])
        return self._known[id(path)]

    def _inside(self, path: FeaturePath) -> Effects:
        """The effects of reading all of the structure at a path, as a comparison or a unification does."""
        top = self._shapes.along(path)[-1].resolved()
        if id(top) not in self._known:
            locations, shapes = set(), [top]
            for shape in shapes:
                for step, child in shape.children.items():
                    locations.add(_location(shape, step))
                    if child.resolved().children and child.resolved() not in shapes:
                        shapes.append(child.resolved())
            self._known[id(top)] = _reading(frozenset(locations))
        return self._known[id(top)]


def _location(holder: Shape, step: PathStep) -> Location:
    """Where some rule picks a structure's feature by a value, all its features count as one."""
    holder = holder.resolved()
    return holder, step if isinstance(step, str) and ANY not in holder.children else ANY
