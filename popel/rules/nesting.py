"""Gathers rules under the tests and loops that they share, so that most of them are skipped together.

A rule moves up only past rules that it cannot notice and that cannot notice it. The result is that of the file's order.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from popel.rules.effects import Cell, Effects
from popel.rules.syntax import DEPENDENT, Action, Condition, FeaturePath

_LOOP = "each dependent"
_OFTEN_MISSING = 0.6
"""How often a guard that is weaker than its rules' own tests is taken to fail."""

_Guard = str | int | tuple[str | FeaturePath, ...]
"""The loop, a condition by its identity, or a feature that must be there."""


class Member(NamedTuple):
    """A rule. The masks have a bit for each rule of its run."""

    number: int
    tests: tuple[Condition, ...]
    """Those of its conditions that are still to be tested."""
    neighbours: frozenset[str]
    """Empty once it stands in its loop."""
    after: int = 0
    """The earlier rules that must stay before it."""
    apart: int = 0
    """Those of them that must be through with all dependents before it begins."""


class Nest(NamedTuple):
    tests: tuple[Condition, ...]
    neighbours: frozenset[str]
    """If there are any, it runs for each dependent that passes the tests."""
    inner: "list[Nest | Member]"


class Nesting:
    """Of one run of rules. With `in_order`, no rule passes another or shares its loop."""

    def __init__(self, effects: Effects, in_order: bool) -> None:
        self._effects = effects
        self._in_order = in_order
        self._members: list[Member] = []
        self._rules: dict[tuple[bool, bool], defaultdict[Cell, int]] = {
            (writes, is_shared): defaultdict(int) for writes in (False, True) for is_shared in (False, True)
        }
        """Those that touch a cell, by how they do."""
        self._guards: dict[int, tuple[_Guard, ...]] = {}

    def add(self, tests: tuple[Condition, ...], actions: Iterable[Action], neighbours: frozenset[str]) -> None:
        number, rules, after, apart = len(self._members), self._rules, 0, 0
        touches = [touch for part in (*tests, *actions) for touch in self._effects.of(part)]
        for cell, writes, is_shared in touches:
            private = rules[True, False][cell] | (rules[False, False][cell] if writes else 0)
            shared = rules[True, True][cell] | (rules[False, True][cell] if writes else 0)
            after |= private | shared
            apart |= shared | private if is_shared else shared
        for cell, writes, is_shared in touches:
            rules[writes, is_shared][cell] |= 1 << number
        if self._in_order:
            after = apart = (1 << number) - 1
        self._members.append(Member(number, tests, neighbours, after, apart))

    def nested(self) -> list[Nest | Member]:
        return self._nest(self._members, ())

    def _nest(self, members: Sequence[Member], spent: tuple[_Guard, ...]) -> list[Nest | Member]:
        if len(members) == 1:
            return [self._alone(members[0])]
        guards = [self._guards_of(member, spent) for member in members]
        sharing: defaultdict[_Guard, list[Member]] = defaultdict(list)
        for member, own in zip(members, guards, strict=True):
            for guard in own:
                sharing[guard].append(member)
        waiting, result = sum(1 << member.number for member in members), []
        for member, own in zip(members, guards, strict=True):
            if waiting >> member.number & 1:
                guard, group = _best_group(own, sharing, waiting) or (None, [member])
                waiting -= sum(1 << other.number for other in group)
                result.append(self._alone(member) if guard is None else self._under(guard, group, spent))
        return result

    def _guards_of(self, member: Member, spent: tuple[_Guard, ...]) -> list[_Guard]:
        tests = [test for test in member.tests if not test.neighbours] if member.neighbours else member.tests
        if member.neighbours and not tests:
            return [_LOOP]
        found: dict[_Guard, None] = {}
        for test in tests:
            if test.wanted:
                found[id(test)] = found[_needed(test) or id(test)] = None
        return [guard for guard in found if guard not in spent]

    def _alone(self, member: Member) -> Nest | Member:
        if not member.neighbours:
            return member
        outside = tuple([test for test in member.tests if not test.neighbours])
        inside = [test for test in member.tests if test.neighbours or self._may_change(test, 1 << member.number)]
        return Nest(outside, member.neighbours, [Member(member.number, tuple(inside), frozenset())])

    def _under(self, guard: _Guard, group: list[Member], spent: tuple[_Guard, ...]) -> Nest:
        spent += (guard,)
        if guard == _LOOP:
            neighbours = frozenset[str]().union(*(member.neighbours for member in group))
            return Nest((), neighbours, self._nest([one._replace(neighbours=frozenset()) for one in group], spent))
        if isinstance(guard, tuple):
            return Nest((_weakest(guard, group),), frozenset(), self._nest(group, spent))
        shared = next(test for test in group[0].tests if id(test) == guard)
        inner, before = [], 0
        for member in group:
            bit = 1 << member.number
            if not self._may_change(shared, before | bit if member.neighbours else before):
                member = member._replace(tests=tuple([test for test in member.tests if test is not shared]))
            inner.append(member)
            before |= bit
        return Nest((shared,), frozenset(), self._nest(inner, spent))

    def _may_change(self, test: Condition, rules: int) -> bool:
        private, shared = self._rules[True, False], self._rules[True, True]
        return any((private[touch.cell] | shared[touch.cell]) & rules for touch in self._effects.of(test))


def _best_group(
    guards: list[_Guard], sharing: dict[_Guard, list[Member]], waiting: int
) -> tuple[_Guard, list[Member]] | None:
    """The guard that saves the most tests, with the rules that can move up under it."""
    best, most = None, 0.5
    for guard in guards:
        group, left = [], waiting
        for member in sharing[guard]:
            if left >> member.number & 1 and not member.after & left:
                if guard != _LOOP or not member.apart & (waiting - left):
                    group.append(member)
                    left -= 1 << member.number
        if (saved := len(group) * (_OFTEN_MISSING if isinstance(guard, tuple) else 1) - 1) > most:
            best, most = (guard, group), saved
    return best


def _needed(test: Condition) -> tuple[str | FeaturePath, ...]:
    """The feature that must have a value other than `-` for a test to hold, if there is one."""
    steps = test.path.steps[: 2 if test.path.steps[0] == DEPENDENT else 1]
    takes_no = steps == test.path.steps and (test.other is not None or "-" in (test.sorts or ()))
    return () if takes_no or not isinstance(steps[-1], str) else steps


def _weakest(steps: tuple[str | FeaturePath, ...], group: list[Member]) -> Condition:
    """A test that fails only where each of these rules does."""
    tests = [next(test for test in member.tests if test.wanted and _needed(test) == steps) for member in group]
    sorts = [test.sorts for test in tests if test.sorts is not None and test.path.steps == steps]
    union = frozenset[str]().union(*sorts) if len(sorts) == len(tests) else None
    neighbours = tests[0].path.neighbours & {steps[0]}
    return Condition(FeaturePath(steps, neighbours), union, None, True, neighbours)
