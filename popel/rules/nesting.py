"""Gathers rules under the tests and loops that they share, so that most of them are skipped together.

A rule moves up only past rules that it cannot notice and that cannot notice it. The result is that of the file's order.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import compress

from popel.base.records import record
from popel.rules.effects import Effects, Touches
from popel.rules.syntax import DEPENDENT, Action, Condition, FeaturePath, Rule

_LOOP = "each dependent"
_OFTEN_MISSING = 0.6
"""How often a guard that is weaker than its rules' own tests is taken to fail."""

_Guard = str | int | tuple[str | FeaturePath, ...]
"""The loop, a condition by its identity, or a feature that must be there."""


@record
class Member:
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


@record
class Nest:
    tests: tuple[Condition, ...]
    neighbours: frozenset[str]
    """If there are any, it runs for each dependent that passes the tests."""
    inner: "list[Nest | Member]"


def as_written(number: int, rule: Rule) -> Nest | Member:
    """A rule that stays where it is, with a loop of its own."""
    if not rule.neighbours:
        return Member(number, rule.conditions, rule.neighbours)
    outside = tuple([test for test in rule.conditions if not test.neighbours])
    # What the rule did for an earlier dependent may have changed the phrase.
    written = {action.path.steps[0] for action in rule.actions if action.path}
    inside = [t for t in rule.conditions if t.neighbours or t.other or t.path.steps[1:] or t.path.steps[0] in written]
    return Nest(outside, rule.neighbours, [Member(number, tuple(inside), frozenset())])


class Nesting:
    """Of one run of rules."""

    def __init__(self, effects: Effects) -> None:
        self._effects = effects
        self._members: list[Member] = []
        self._touches: list[Touches] = []
        self._bits: list[int] = []

    def add(self, tests: tuple[Condition, ...], actions: Iterable[Action], neighbours: frozenset[str]) -> None:
        number, touches = len(self._members), self._effects.of((*tests, *actions))
        ordered, in_two_loops = self._effects.conflicts(touches)
        after = self._making(ordered)
        apart = self._making(in_two_loops) if neighbours else after
        self._members.append(Member(number, tests, neighbours, after, apart))
        self._touches.append(touches)
        self._bits.append(1 << number)

    def _making(self, touches: Touches) -> int:
        """The rules so far that make one of these touches."""
        return sum(compress(self._bits, map(touches.__and__, self._touches)))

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
        waiting = sum(1 << member.number for member in members)
        result: list[Nest | Member] = []
        for member, own in zip(members, guards, strict=True):
            if waiting >> member.number & 1:
                best = _best_group(own, sharing, waiting)
                waiting -= sum(1 << other.number for other in best[1]) if best else 1 << member.number
                result.append(self._under(*best, spent) if best else self._alone(member))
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
        own = self._touches[member.number]
        outside = tuple([test for test in member.tests if not test.neighbours])
        inside = [test for test in member.tests if test.neighbours or self._changing(test) & own]
        return Nest(outside, member.neighbours, [Member(member.number, tuple(inside), frozenset())])

    def _under(self, guard: _Guard, group: list[Member], spent: tuple[_Guard, ...]) -> Nest:
        spent += (guard,)
        if guard == _LOOP:
            neighbours = frozenset[str]().union(*(member.neighbours for member in group))
            looped = [Member(one.number, one.tests, frozenset(), one.after, one.apart) for one in group]
            return Nest((), neighbours, self._nest(looped, spent))
        if isinstance(guard, tuple):
            return Nest((_weakest(guard, group),), frozenset(), self._nest(group, spent))
        shared = next(test for test in group[0].tests if id(test) == guard)
        inner, changing, before = [], self._changing(shared), 0
        for member in group:
            own = self._touches[member.number]
            if not changing & (before | own if member.neighbours else before):
                tests = tuple([test for test in member.tests if test is not shared])
                member = Member(member.number, tests, member.neighbours, member.after, member.apart)
            inner.append(member)
            before |= own
        return Nest((shared,), frozenset(), self._nest(inner, spent))

    def _changing(self, test: Condition) -> Touches:
        """Those after which it must be tested again."""
        return self._effects.conflicts(self._effects.of((test,)))[0]


def _best_group(
    guards: list[_Guard], sharing: dict[_Guard, list[Member]], waiting: int
) -> tuple[_Guard, list[Member]] | None:
    """The guard that saves the most tests, with the rules that can move up under it."""
    best, most = None, 0.5
    for guard in guards:
        group, left = [], waiting
        for member in sharing[guard]:
            is_free = left >> member.number & 1 and not member.after & left
            if is_free and not (guard is _LOOP and member.apart & (waiting - left)):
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
