"""Python expressions for the paths and conditions of rules, and for features on their way in and out.

A feature of the phrase is a variable. A dependent or word is a list, in which each feature has its slot. Any other
structure is a dictionary. A missing value is None everywhere, and the value `-` is an empty text, so both are false.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from operator import attrgetter
from sys import intern
from typing import NamedTuple

from popel.rules.features import NO, Flow, freeze, freeze_flat
from popel.rules.names import Namespace
from popel.rules.shapes import Shape, Shapes
from popel.rules.syntax import DEPENDENT, NEIGHBOURS, Condition, FeaturePath, PathStep

_MOST_WRITTEN_OUT = 6


class _Test(NamedTuple):
    """A condition as code."""

    code: str
    guard: str
    """The variable that must hold a structure for the code to run. Empty if the code always can."""
    rank: tuple[bool, int, bool]
    """Tests with a lower rank are written first."""
    condition: Condition


class Expressions:
    """Writes the expressions of one function, and keeps the names that they use."""

    def __init__(self, shapes: Shapes) -> None:
        self.shapes, self.items = shapes, shapes.items
        self.names = Namespace()
        self.names.define(BLANK=self.items.blank, SLOTS=self.items.slots, EMPTY={})
        self.names.define(freeze=freeze, freeze_flat=freeze_flat)
        self.written: set[PathStep] = set()
        """The features of the phrase that may have a value at this point of the function."""
        self._tests: dict[int, _Test] = {}
        """By the identity of the condition, since the reader makes equal conditions one object."""

    def slot(self, feature: str) -> str:
        return self.names.slot(feature, self.items.slots[feature])

    def key(self, holder: Shape, step: PathStep) -> str:
        """What a structure of this shape is subscripted with. A step that is a path names the feature by its value."""
        if not self.items.is_item(holder):
            return repr(step) if isinstance(step, str) else f"({self.read(step)} or '')"
        if isinstance(step, str):
            return self.slot(step)
        return f"SLOTS.get({self.read(step)}, {self.names.slot('undeclared feature', self.items.spare_slot)})"

    def read(self, path: FeaturePath, is_guarded: bool = False) -> str:
        """The value at a path, or None. With `is_guarded`, the caller has made sure that its first structure exists."""
        code = self._variable(path)
        for index, step in enumerate(path.steps[1:]):
            holder = self.shapes.along(path)[index]
            is_item, key = self.items.is_item(holder), self.key(holder, step)
            if not (is_guarded and index == 0) and code != DEPENDENT:
                code = f"({code} or {'BLANK' if is_item else 'EMPTY'})"
            code = f"{code}[{key}]" if is_item else f"{code}.get({key})"
        return code

    def _variable(self, path: FeaturePath) -> str:
        """The one that a path starts from: `dep`, `prev`, `next`, or a feature of the phrase."""
        first = str(path.steps[0])
        return first if first in NEIGHBOURS else self.names.local(first)

    def all_of(self, conditions: Sequence[Condition]) -> str:
        """One test for all. Those that ask for a value come first, since most features are missing on most phrases."""
        tests = [self._tests.get(id(condition)) or self._test(condition) for condition in conditions]
        parts: list[str] = []
        for test in sorted(tests, key=attrgetter("rank")):
            if not test.guard or test.guard in parts:
                parts.append(test.code)
            elif test.condition.wanted:
                parts += test.guard, test.code
            else:
                parts.append(f"(not {test.guard} or {test.code})")
        return " and ".join(parts) or "True"

    def _test(self, condition: Condition) -> _Test:
        path, negated = condition.path, "" if condition.wanted else "not "
        guard = "" if path.steps[0] == DEPENDENT or len(path.steps) == 1 else self._variable(path)
        value = self.read(path, is_guarded=True)
        if condition.other is not None:
            code = f"{negated}({value} is not None and {value} == {self.read(condition.other)})"
        elif condition.sorts is None:
            code = negated + value
        elif len(condition.sorts) == 1:
            code = f"{value} {'==' if condition.wanted else '!='} {sort_value(min(condition.sorts))!r}"
        else:
            code = f"{value} {negated}in {self.set_of(condition.sorts, str(path.steps[-1]))}"
        rank = not condition.wanted, len(path.steps), condition.sorts is not None
        test = self._tests[id(condition)] = _Test(code, guard, rank, condition)
        return test

    def set_of(self, sorts: frozenset[str], feature: str) -> str:
        """A few values are written out. Many, such as all prepositions, are a constant that is named after them."""
        values = sorted(map(sort_value, sorts))
        if len(values) <= _MOST_WRITTEN_OUT:
            return f"{{{', '.join(map(repr, values))}}}"
        widest = max(sorted(sorts), key=lambda sort: len(self.shapes.sorts.below(sort)))
        is_one_sort = self.shapes.sorts.below(widest) == sorts
        return self.names.constant(frozenset(values), f"all {widest}" if is_one_sort else f"some {feature} values")

    def thawed(self, value: str, shape: Shape) -> str:
        """A copy of a frozen value that the rules can write to. It is the value itself if no rule does so."""
        if not shape.is_mutable():
            return value
        if self._is_flat(shape):
            return f"{{**{value}}}"
        return f"{self.names.constant(partial(self.items.thaw, shape), 'thaw')}({value})"

    def _is_flat(self, shape: Shape) -> bool:
        """Whether it is a dictionary whose values no rule writes into."""
        return not self.items.is_item(shape) and not any(map(Shape.is_mutable, shape.resolved().children.values()))

    def packed(self, flow: Flow, meaning: str, only: Iterable[str], of_item: bool = False) -> str:
        """The packet of a flow, from the phrase's features or from those of `dep`. What is not among `only` is None."""
        name = self.names.constant(flow, meaning)
        return f"({name}.packets.get(value := {self.frozen_values(flow, only, of_item)}) or {name}.pack(value))"

    def frozen_values(self, flow: Flow, only: Iterable[str], of_item: bool) -> str:
        """The values of such a packet, as a tuple."""
        holder, only, values = self.items.shape if of_item else self.shapes.phrase, set(only), []
        for name in flow.names:
            if name not in only or name not in (self.items.slots if of_item else self.written):
                values.append("None")
                continue
            value = f"dep[{self.slot(name)}]" if of_item else self.names.local(name)
            if (shape := holder.child(name)).is_mutable():
                value = f"{value} and {'freeze_flat' if self._is_flat(shape) else 'freeze'}({value})"
            values.append(value)
        return f"({', '.join(values)},)" if values else "()"


def sort_value(name: str) -> str:
    """A value of a rule file as the compiled rules hold it."""
    return NO if name == "-" else intern(name)
