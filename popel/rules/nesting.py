"""Gathers rules under the tests and loops that they share, so that most of them are skipped together.

Ten rules that each begin with `mode = imperative` become one `if` with ten rules inside. For that a rule must move up
to the first of its group. It moves only past rules that it cannot notice and that cannot notice it, so the result is
always that of the file's order.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from attrs import evolve

from popel.base.records import record
from popel.rules.effects import EffectFinder, Effects
from popel.rules.syntax import DEPENDENT, Action, Condition, FeaturePath, PathStep, Rule

_LOOP = "each dependent"
_OFTEN_MISSING = 0.6
"""How often a test that is weaker than the rules' own is taken to fail, and so to save them."""
_WORTH_A_BLOCK = 0.5
"""A group must save more tests than this."""

_Guard = str | int | tuple[PathStep, ...]
"""What rules may share: the loop, one condition by its identity, or the steps to a feature that must have a value."""


@record
class PlacedRule:
    """A rule, by its number among those that are nested together."""

    number: int
    tests: tuple[Condition, ...]
    """Those of its conditions that no block around it has tested."""
    neighbours: frozenset[str]
    """Which of `dep`, `prev` and `next` it mentions. Empty once it stands in its loop."""
    after: frozenset[int] = frozenset()
    """The earlier rules that must stay before it."""
    apart: frozenset[int] = frozenset()
    """Those of them that must be through with all dependents before it begins."""


@record
class RuleGroup:
    """An `if` with these tests. With any `neighbours`, it holds a loop over the dependents."""

    tests: tuple[Condition, ...]
    neighbours: frozenset[str]
    inner: "list[RuleGroup | PlacedRule]"


def as_written(number: int, rule: Rule) -> RuleGroup | PlacedRule:
    """A rule that stays where it is, with a loop of its own if it needs one."""
    if not rule.neighbours:
        return PlacedRule(number, rule.conditions, rule.neighbours)
    outside = tuple([test for test in rule.conditions if not test.neighbours])
    # What the rule did for an earlier dependent may have changed the phrase, so such a test is made again.
    written = {action.path.steps[0] for action in rule.actions if action.path}
    inside = [
        test
        for test in rule.conditions
        if test.neighbours or test.other or test.path.steps[1:] or test.path.steps[0] in written
    ]
    return RuleGroup(outside, rule.neighbours, [PlacedRule(number, tuple(inside), frozenset())])


class Nesting:
    """Takes rules in the order of their file with `add`, and gives them as blocks with `nested`."""

    def __init__(self, finder: EffectFinder) -> None:
        self._finder = finder
        self._rules: list[PlacedRule] = []
        self._effects: list[Effects] = []

    def add(self, tests: tuple[Condition, ...], actions: Iterable[Action], neighbours: frozenset[str]) -> None:
        own, earlier = self._finder.of((*tests, *actions)), self._effects
        after = apart = frozenset([number for number, other in enumerate(earlier) if own.conflict_with(other)])
        if neighbours:
            apart = frozenset([number for number in after if own.conflict_across_dependents(earlier[number])])
        self._rules.append(PlacedRule(len(self._rules), tests, neighbours, after, apart))
        self._effects.append(own)

    def nested(self) -> list[RuleGroup | PlacedRule]:
        return self._nest(self._rules, ())

    def _nest(self, rules: Sequence[PlacedRule], used: tuple[_Guard, ...]) -> list[RuleGroup | PlacedRule]:
        """Each rule that still waits opens the best group that it can. `used` are the guards around these rules."""
        if len(rules) == 1:
            return [self._alone(rules[0])]
        guards = [_guards_of(rule, used) for rule in rules]
        sharing: defaultdict[_Guard, list[PlacedRule]] = defaultdict(list)
        for rule, own in zip(rules, guards, strict=True):
            for guard in own:
                sharing[guard].append(rule)
        waiting = {rule.number for rule in rules}
        result: list[RuleGroup | PlacedRule] = []
        for rule, own in zip(rules, guards, strict=True):
            if rule.number not in waiting:
                continue
            if (best := _best_group(own, sharing, waiting)) is None:
                waiting.remove(rule.number)
                result.append(self._alone(rule))
            else:
                guard, group = best
                waiting.difference_update(member.number for member in group)
                result.append(self._under(guard, group, (*used, guard)))
        return result

    def _alone(self, rule: PlacedRule) -> RuleGroup | PlacedRule:
        """A rule in no group. Inside its loop it makes again the tests that it can change itself."""
        if not rule.neighbours:
            return rule
        outside = tuple([test for test in rule.tests if not test.neighbours])
        inside = [test for test in rule.tests if test.neighbours or self._may_change(rule, test)]
        return RuleGroup(outside, rule.neighbours, [PlacedRule(rule.number, tuple(inside), frozenset())])

    def _under(self, guard: _Guard, group: list[PlacedRule], used: tuple[_Guard, ...]) -> RuleGroup:
        if guard == _LOOP:
            neighbours = frozenset[str]().union(*(rule.neighbours for rule in group))
            return RuleGroup((), neighbours, self._nest([evolve(rule, neighbours=frozenset()) for rule in group], used))
        if isinstance(guard, tuple):
            return RuleGroup((_weakest(guard, group),), frozenset(), self._nest(group, used))
        shared = next(test for test in group[0].tests if id(test) == guard)
        inner, may_have_changed = [], False
        for rule in group:
            # A rule drops the shared test, unless an earlier one of the group, or its own loop, may have changed that.
            changes_it = self._may_change(rule, shared)
            if not (may_have_changed or (changes_it and rule.neighbours)):
                tests = tuple([test for test in rule.tests if test is not shared])
                rule = PlacedRule(rule.number, tests, rule.neighbours, rule.after, rule.apart)
            inner.append(rule)
            may_have_changed = may_have_changed or changes_it
        return RuleGroup((shared,), frozenset(), self._nest(inner, used))

    def _may_change(self, rule: PlacedRule, test: Condition) -> bool:
        return self._effects[rule.number].conflict_with(self._finder.of((test,)))


def _guards_of(rule: PlacedRule, used: tuple[_Guard, ...]) -> list[_Guard]:
    """What a rule could share. The tests on the phrase come before the loop, and those on `dep` after it."""
    tests = [test for test in rule.tests if not test.neighbours] if rule.neighbours else rule.tests
    if rule.neighbours and not tests:
        return [_LOOP]
    found: dict[_Guard, None] = {}
    for test in tests:
        if test.wanted:
            found[id(test)] = found[_needed(test) or id(test)] = None
    return [guard for guard in found if guard not in used]


def _best_group(
    guards: list[_Guard], sharing: dict[_Guard, list[PlacedRule]], waiting: set[int]
) -> tuple[_Guard, list[PlacedRule]] | None:
    """The guard that saves the most tests, with the rules that can move up under it."""
    best, most = None, _WORTH_A_BLOCK
    for guard in guards:
        if len(sharing[guard]) == 1:
            continue
        group, left, taken = [], waiting.copy(), set[int]()
        for rule in sharing[guard]:
            can_move_up = rule.number in left and rule.after.isdisjoint(left)
            if can_move_up and (guard != _LOOP or rule.apart.isdisjoint(taken)):
                group.append(rule)
                left.remove(rule.number)
                taken.add(rule.number)
        if (saved := len(group) * (_OFTEN_MISSING if isinstance(guard, tuple) else 1) - 1) > most:
            best, most = (guard, group), saved
    return best


def _needed(test: Condition) -> tuple[PathStep, ...]:
    """The steps to the feature that must have a value other than `-` for a test to hold, if there is one."""
    steps = test.path.steps[: 2 if test.path.steps[0] == DEPENDENT else 1]
    takes_no = steps == test.path.steps and (test.other is not None or "-" in (test.sorts or ()))
    return () if takes_no or not isinstance(steps[-1], str) else steps


def _weakest(steps: tuple[PathStep, ...], group: list[PlacedRule]) -> Condition:
    """A test on one feature that fails only where each of these rules does."""
    tests = [next(test for test in rule.tests if test.wanted and _needed(test) == steps) for rule in group]
    sorts = [test.sorts for test in tests if test.sorts is not None and test.path.steps == steps]
    union = frozenset[str]().union(*sorts) if len(sorts) == len(tests) else None
    neighbours = tests[0].path.neighbours & {steps[0]}
    return Condition(FeaturePath(steps, neighbours), union, None, True, neighbours)
