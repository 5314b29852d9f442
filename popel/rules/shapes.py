"""Finds out which paths of a level's rules can lead to the same node, so that each feature can have a fixed place.

The phrase's own features become local variables. An item, which is a dependent or a word, becomes a list with a slot
for each feature. Any other node is a dictionary, and stays frozen if no rule writes to it.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from threading import Lock
from typing import Any

from popel.rules.lattice import Lattice
from popel.rules.syntax import NEIGHBOURS, Action, Condition, FeaturePath, PathStep, Rule

ANY = "*"
"""Stands for all features of a node that some rule reaches by a value, as in `prep.[role]`."""

COMPILING = Lock()
"""Compiling adds shapes, so threads take turns at it. What reads shapes meanwhile goes through copies."""

Item = list[Any]
"""A dependent or word while the rules run: a value or None for each feature, then the names of those features."""


class Shape:
    """Stands for all structures that rules may put in one another's place, as `dep.agr = @agr` does with two.

    Such structures must be laid out alike. Shapes are merged as sets are in a union-find: `resolved` gives the one
    that stands for all that were merged.
    """

    def __init__(self) -> None:
        self._same_as: Shape | None = None
        self.children: dict[str, Shape] = {}
        """The shape of the value of each feature that some rule mentions."""
        self.is_written = False

    def resolved(self) -> "Shape":
        shape = self
        while shape._same_as is not None:
            shape = shape._same_as
        return shape

    def child(self, step: PathStep) -> "Shape":
        """The shape of a feature's value. It is made when it is first asked for."""
        children = self.resolved().children
        key = step if isinstance(step, str) else ANY
        if key not in children:
            children[key] = Shape()
            self._merge_with_any()
        return self.resolved().children[key].resolved()

    def merge(self, other: "Shape") -> None:
        """Makes the two one shape, and likewise the features that both have."""
        one, other = self.resolved(), other.resolved()
        if one is not other:
            # The larger stays, which keeps the way to it short.
            if len(other.children) > len(one.children):
                one, other = other, one
            other._same_as = one
            one.is_written |= other.is_written
            for key, child in list(other.children.items()):
                one.resolved().children.setdefault(key, child).merge(child)
            one._merge_with_any()

    def _merge_with_any(self) -> None:
        """Where a rule picks a feature by a value, it may reach any of them, so all share one shape."""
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
        self.spare_slot = 0
        """It takes what is written to a feature that is picked by a value, and that no file declares."""
        self.blank: Item = []
        """An item without any value."""
        self._mutable_children = cache(_mutable_children)

    def fix(self, arriving: Sequence[str], declared: Iterable[str]) -> None:
        """Gives each feature its slot, once all rules are known. The `arriving` ones come first, in their order."""
        mentioned = self.shape.resolved().children
        others = [name for name in (declared if ANY in mentioned else mentioned) if name not in arriving]
        names = (*arriving, *others)
        self.slots = {name: slot for slot, name in reversed(list(enumerate(names)))}
        self.spare_slot = len(names)
        self.blank = [*[None] * (len(names) + 1), names]

    def is_item(self, shape: Shape) -> bool:
        return shape.resolved() is self.shape.resolved()

    def thaw(self, shape: Shape, frozen: Any) -> Any:
        """A copy of a frozen value that rules may write to: an item or a dictionary, as its shape says."""
        if not isinstance(frozen, dict):
            return frozen
        node, children = {**frozen}, self._mutable_children(shape)
        for name in frozen if ANY in children else children:
            if name in node and type(node[name]) is not str:
                node[name] = self.thaw(children.get(name) or children[ANY], node[name])
        names = self.blank[-1]
        return [*map(node.get, names), None, names] if self.is_item(shape) else node


def _mutable_children(shape: Shape) -> dict[str, Shape]:
    return {name: child for name, child in [*shape.resolved().children.items()] if child.is_mutable()}


class Shapes:
    """The shapes of all paths in the rules of one level."""

    def __init__(self, rules: Iterable[Rule], items: Items, sorts: Lattice) -> None:
        self.sorts = sorts
        self.phrase = Shape()
        self.items = items
        self._along: dict[int, tuple[list[Shape], FeaturePath]] = {}
        """By the identity of the path, which is kept here too, so that no other object can get its `id`."""
        self.only_sort: dict[PathStep, PathStep | None] = {}
        """Of each feature of the phrase that rules write to: the sort, if they all write the same, else None."""
        self._noted: set[int] = set()
        for rule in rules:
            self._note(rule)

    def along(self, path: FeaturePath) -> list[Shape]:
        """The shape that each step of a path leads to. It may have been merged since, so ask for it `resolved`."""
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
        """Merges the shapes that a rule compares or equates, and marks those that it writes into."""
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

    def _is_new(self, part: Condition | Action) -> bool:
        """Whether it is met for the first time. Equal conditions and actions are one object."""
        is_new = id(part) not in self._noted
        self._noted.add(id(part))
        return is_new
