"""Finds out which paths of a level's rules can lead to the same node, so that each feature can have a fixed place.

The phrase's own features become local variables. An item, which is a dependent or a word, becomes a list with a slot
for each feature. Any other node is a dictionary, and stays frozen if no rule writes to it.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from threading import Lock
from typing import Any

from popel.rules.lattice import Lattice
from popel.rules.syntax import NEIGHBOURS, FeaturePath, Rule

ANY = "*"
"""Stands for all features of a node that some rule reaches by a value, as in `prep.[role]`."""

COMPILING = Lock()
"""Compiling adds shapes, so threads take turns at it. What reads shapes meanwhile goes through copies."""

Item = list[Any]
"""Its last slot holds the names of the others."""


class Shape:
    """All the nodes that rules may put in one another's place."""

    def __init__(self) -> None:
        self._same_as: Shape | None = None
        self.children: dict[str, Shape] = {}
        self.is_written = False

    def resolved(self) -> "Shape":
        shape = self
        while shape._same_as is not None:
            shape = shape._same_as
        return shape

    def child(self, step: str | FeaturePath) -> "Shape":
        children = self.resolved().children
        key = step if isinstance(step, str) else ANY
        if key not in children:
            children[key] = Shape()
            self._close()
        return self.resolved().children[key].resolved()

    def merge(self, other: "Shape") -> None:
        one, other = self.resolved(), other.resolved()
        if one is not other:
            # The larger stays, which keeps the way to it short.
            if len(other.children) > len(one.children):
                one, other = other, one
            other._same_as = one
            one.is_written |= other.is_written
            for key, child in list(other.children.items()):
                one.resolved().children.setdefault(key, child).merge(child)
            one._close()

    def _close(self) -> None:
        children = self.resolved().children
        for child in list(children.values()) if ANY in children else ():
            children[ANY].merge(child)

    def is_mutable(self, seen: tuple["Shape", ...] = ()) -> bool:
        """Whether a rule writes to it, or to a node below it."""
        shape = self.resolved()
        below = (child.is_mutable((*seen, shape)) for child in [*shape.children.values()])
        return shape not in seen and (shape.is_written or any(below))


class Items:
    """The shape of all items of a level, and their slots. The rules of order share it with those of dominance."""

    def __init__(self, spelt: Sequence[str] = ()) -> None:
        self.spelt = spelt
        """The features that decide the form of a word."""
        self.shape = Shape()
        self.shape.is_written = True
        self.slots: dict[str, int] = {}
        self.blank: Item = []
        self._mutable_children = cache(_mutable_children)

    def fix(self, arriving: Sequence[str], declared: Iterable[str]) -> None:
        """Give each feature its slot, once all rules have been noted."""
        mentioned = self.shape.resolved().children
        others = [name for name in (declared if ANY in mentioned else mentioned) if name not in arriving]
        names = (*arriving, *others)
        self.slots = {name: slot for slot, name in reversed(list(enumerate(names)))}
        # The slot before the last takes what is written to a feature that no file declares.
        self.blank = [*[None] * (len(names) + 1), names]

    def is_item(self, shape: Shape) -> bool:
        return shape.resolved() is self.shape.resolved()

    def thaw(self, shape: Shape, frozen: Any) -> Any:
        """A copy that rules may write to."""
        if not isinstance(frozen, dict):
            return frozen
        node, children = {**frozen}, self._mutable_children(shape)
        for name in frozen if ANY in children else children:
            if name in node and type(node[name]) is not str:
                node[name] = self.thaw(children.get(name) or children[ANY], node[name])
        return [*map(node.get, self.blank[-1]), *self.blank[-2:]] if self.is_item(shape) else node


def _mutable_children(shape: Shape) -> dict[str, Shape]:
    return {name: child for name, child in [*shape.resolved().children.items()] if child.is_mutable()}


class Shapes:
    """Those of one set of rules."""

    def __init__(self, rules: Iterable[Rule], items: Items, sorts: Lattice) -> None:
        self.sorts = sorts
        self.phrase = Shape()
        self.items = items
        self._along: dict[int, tuple[list[Shape], FeaturePath]] = {}
        """By identity. Each path is kept, so that no other takes its place."""
        self.only_sort: dict[object, object] = {}
        """Of each feature of the phrase that rules write to: the sort, if they all write the same, else None."""
        self._noted: set[int] = set()
        for rule in rules:
            self._note(rule)

    def along(self, path: FeaturePath) -> list[Shape]:
        """The shape that each step of a path leads to. Ask for what it has been merged with."""
        if (known := self._along.get(id(path))) is not None:
            return known[0]
        first = path.steps[0]
        shapes = [self.items.shape if first in NEIGHBOURS else self.phrase.child(first)]
        for step in path.steps[1:]:
            if isinstance(step, FeaturePath):
                self.along(step)
            shapes.append(shapes[-1].child(step))
        self._along[id(path)] = shapes, path
        return shapes

    def _note(self, rule: Rule) -> None:
        for condition in rule.conditions:
            if self._is_new(condition):
                shape = self.along(condition.path)[-1]
                if condition.other is not None:
                    shape.merge(self.along(condition.other)[-1])
        for action in filter(self._is_new, rule.actions):
            source = self.along(action.value)[-1] if isinstance(action.value, FeaturePath) else None
            if action.path is not None:
                *holders, target = self.along(action.path)
                sort = None if holders or source or action.operator == "say" else action.value
                if self.only_sort.setdefault(action.path.steps[0], sort) != sort:
                    self.only_sort[action.path.steps[0]] = None
                for holder in holders:
                    holder.resolved().is_written = True
                if action.operator == "say" or source is not None:
                    target.merge(source or self.items.shape)

    def _is_new(self, part: object) -> bool:
        """Equal conditions and actions are one object."""
        is_new = id(part) not in self._noted
        self._noted.add(id(part))
        return is_new
