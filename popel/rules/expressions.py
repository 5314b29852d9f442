"""Python expressions for the paths and conditions of rules, and for features on their way in and out."""

from collections.abc import Iterable, Sequence
from functools import partial
from operator import attrgetter
from sys import intern
from typing import Any, NamedTuple

from popel.rules.features import NO, Flow, freeze, freeze_flat
from popel.rules.shapes import Shape, Shapes
from popel.rules.syntax import DEPENDENT, NEIGHBOURS, Condition, FeaturePath

_LONGEST_TUPLE = 30
_RANK = attrgetter("rank")


class _Test(NamedTuple):
    code: str
    guard: str
    """The node that must be there for the code to run."""
    rank: tuple[bool, int, bool]
    condition: Condition


class Expressions:
    """Keeps the constants and the local variables that they name."""

    def __init__(self, shapes: Shapes) -> None:
        self.shapes = shapes
        self.items = items = shapes.items
        self.names: dict[str, Any] = {
            "BLANK": items.blank,
            "SLOTS": items.slots,
            "EMPTY": {},
            "freeze": freeze,
            "freeze_flat": freeze_flat,
        }
        self.locals: dict[str, str] = {}
        self.written: set[object] = set()
        """The features of the phrase that may have a value by now."""
        self.literals: dict[object, object] = {}
        """By the literal that stands for it in the source, each text and set of sorts."""
        self._constants: dict[object, str] = {}
        self._conditions: dict[int, _Test] = {}
        """By identity. Each condition is kept, so that no other takes its place."""

    def constant(self, value: object) -> str:
        """A literal takes a fifth of the bytecode that a global name takes, so what is frequent is not named."""
        key = value if type(value) is str or type(value) is frozenset else id(value)
        if key not in self._constants:
            name = f"K{len(self._constants)}"
            if key is value:
                self.literals[name] = intern(value) if type(value) is str else value
                name = repr(name)
            else:
                self.names[name] = value
            self._constants[key] = name
        return self._constants[key]

    def sort(self, name: str) -> str:
        return self.constant(sort_value(name))

    def local(self, feature: str) -> str:
        return self.locals.get(feature) or self.locals.setdefault(feature, f"f{len(self.locals)}")

    def key(self, holder: Shape, step: str | FeaturePath) -> str:
        """What a node of this shape is subscripted with."""
        if not self.items.is_item(holder):
            return self.constant(step) if isinstance(step, str) else f"({self.read(step)} or '')"
        return str(self.items.slots[step]) if isinstance(step, str) else f"SLOTS.get({self.read(step)}, -2)"

    def read(self, path: FeaturePath, is_there: bool = False) -> str:
        """The value at a path, or None. `is_there` vouches for its first node."""
        first = str(path.steps[0])
        code = first if first in NEIGHBOURS else self.local(first)
        for index, step in enumerate(path.steps[1:]):
            holder = self.shapes.along(path)[index]
            is_item, key = self.items.is_item(holder), self.key(holder, step)
            if not is_there and code != DEPENDENT:
                code = f"({code} or {'BLANK' if is_item else 'EMPTY'})"
            code, is_there = f"{code}[{key}]" if is_item else f"{code}.get({key})", False
        return code

    def all_of(self, conditions: Sequence[Condition]) -> str:
        """Those that ask for a value come first, since most features are missing on most phrases."""
        known = self._conditions
        tests = [known.get(id(condition)) or self._test(condition) for condition in conditions]
        if len(tests) > 1:
            tests.sort(key=_RANK)
        parts: list[str] = []
        for test in tests:
            if not test.guard or test.guard in parts:
                parts.append(test.code)
            elif test.condition.wanted:
                parts += test.guard, test.code
            else:
                parts.append(f"(not {test.guard} or {test.code})")
        return " and ".join(parts) or "True"

    def _test(self, condition: Condition) -> "_Test":
        path, negated = condition.path, "" if condition.wanted else "not "
        first = str(path.steps[0])
        guard = (
            "" if first == DEPENDENT or len(path.steps) == 1 else first if first in NEIGHBOURS else self.local(first)
        )
        value = self.read(path, is_there=True)
        if condition.other is not None:
            code = f"{negated}None is not {value} == {self.read(condition.other)}"
        elif condition.sorts is None:
            code = negated + value
        elif len(condition.sorts) == 1:
            # Python warns of `is` before a plain literal. An f-string without fields gives the same bytecode.
            code = f"{value} is {negated}f{self.sort(min(condition.sorts))}"
        else:
            code = f"{value} {negated}in {self.constant(frozenset(map(sort_value, condition.sorts)))}"
        rank = not condition.wanted, len(path.steps), condition.sorts is not None
        test = self._conditions[id(condition)] = _Test(code, guard, rank, condition)
        return test

    def thawed(self, value: str, shape: Shape) -> str:
        """A value that has arrived frozen, so that the rules can write to it."""
        if not shape.is_mutable():
            return value
        return (
            f"{{**{value}}}" if self._is_flat(shape) else f"{self.constant(partial(self.items.thaw, shape))}({value})"
        )

    def _is_flat(self, shape: Shape) -> bool:
        """Whether it is a dictionary in which nothing else is written to."""
        return not self.items.is_item(shape) and not any(map(Shape.is_mutable, shape.resolved().children.values()))

    def packed(self, flow: Flow, only: Iterable[str], of_item: bool) -> str:
        """A packet of the phrase's features or of those of `dep`. What is not among `only` stays out."""
        values = as_tuple(self.listed(flow, only, of_item))
        return f"({self.constant(flow.packets)}.get(v := {values}) or {self.constant(flow)}.pack(v))"

    def listed(self, flow: Flow, only: Iterable[str], of_item: bool) -> list[str]:
        """The frozen values of such a packet."""
        holder, only, values = self.items.shape if of_item else self.shapes.phrase, set(only), []
        for name in flow.names:
            if name not in only or name not in (self.items.slots if of_item else self.written):
                values.append("None")
                continue
            value = f"dep[{self.items.slots[name]}]" if of_item else self.local(name)
            if (shape := holder.child(name)).is_mutable():
                value = self._frozen(value, name, shape)
            values.append(value)
        return values

    def _frozen(self, value: str, feature: str, shape: Shape) -> str:
        """To compare a structure with the last one that was frozen is quicker than to freeze it, and often enough."""
        if not self._is_flat(shape):
            return f"{value} and freeze({value})"
        last = self.local(last_frozen(feature))
        return f"{value} and ({last} if {value} == {last} else ({last} := freeze_flat({value})))"


def last_frozen(feature: str) -> str:
    return f"{feature}, frozen"


def as_tuple(values: list[str]) -> str:
    """Python builds a long tuple item by item in a list. It is quicker to join short ones."""
    starts = range(0, len(values), _LONGEST_TUPLE)
    return " + ".join(f"({', '.join(values[start : start + _LONGEST_TUPLE])},)" for start in starts) or "()"


def sort_value(name: str) -> str:
    return NO if name == "-" else intern(name)
