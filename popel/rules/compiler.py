"""Turns rules into Python functions, so that a condition is a look-up in a dictionary and nothing more.

    polite-imperative: mode = imperative -> finite.mood = subjunctive

becomes, with `p` the phrase, `t` its local tree and `K0` the rule:

    if p.get('mode') == 'imperative':
        note(K0)
        h = p.setdefault('finite', {})
        h.setdefault('mood', 'subjunctive') == 'subjunctive' or t.unify(h, 'mood', 'subjunctive')

Text from a rule file enters the source only through `repr`.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from types import CodeType
from typing import Any

from popel.rules.features import NO, Node
from popel.rules.syntax import BESIDE, NEIGHBOURS, Action, Condition, FeaturePath, Rule, Valency
from popel.rules.tree import Program

Matcher = Callable[[Node, Node, Node, Node], int]
"""Tests one dependent. It gets the phrase, then `prev`, `dep` and `next`."""

_Steps = tuple[str | FeaturePath, ...]


def compile_rules(rules: Iterable[Rule | Valency]) -> Program:
    source = _Source("p, deps, t, note")
    for rule in rules:
        if isinstance(rule, Valency):
            source.valency(rule)
        else:
            source.rule(rule)
    program: Program = source.function()
    return program


def compile_first(tests: Sequence[Sequence[Condition]]) -> Matcher:
    """Gives the index of the first test that holds, or the number of tests."""
    source = _Source("p, prev, dep, next")
    for index, conditions in enumerate(tests):
        source.add(1, f"if {source.all_of(conditions)}: return {index}")
    source.add(1, f"return {len(tests)}")
    matcher: Matcher = source.function()
    return matcher


def compile_all(tests: Sequence[Sequence[Condition]]) -> Matcher:
    """Gives a number with one bit for each test that holds."""
    source = _Source("p, prev, dep, next")
    source.add(1, "bits = 0")
    for index, conditions in enumerate(tests):
        source.add(1, f"if {source.all_of(conditions)}: bits += {1 << index}")
    source.add(1, "return bits")
    matcher: Matcher = source.function()
    return matcher


@lru_cache(maxsize=256)
def _code(source: str) -> CodeType:
    """Generators with the same grammar share its code."""
    return compile(source, "<popel rules>", "exec")


class _Source:
    """The text of one function, and the constants that it names."""

    def __init__(self, parameters: str) -> None:
        self._lines = [f"def compiled({parameters}):", " pass"]
        self._constants: dict[str, Any] = {"EMPTY": {}}

    def add(self, depth: int, *statements: str) -> None:
        self._lines += [" " * depth + statement for statement in statements]

    def function(self) -> Any:
        exec(_code("\n".join(self._lines)), self._constants)
        return self._constants["compiled"]

    def _constant(self, value: object) -> str:
        name = f"K{len(self._constants)}"
        self._constants[name] = value
        return name

    def rule(self, rule: Rule) -> None:
        on_phrase = [condition for condition in rule.conditions if not condition.neighbours]
        depth = self._test(1, on_phrase)
        if rule.neighbours:
            self.add(depth, "for {} in {}:".format(*_each(rule.neighbours)))
            on_dependent = [condition for condition in rule.conditions if condition.neighbours]
            # What the rule did for an earlier dependent may have changed the phrase.
            written = {step for action in rule.actions if action.path for step in action.path.steps}
            again = [condition for condition in on_phrase if _may_change(condition, written)]
            depth = self._test(depth + 1, on_dependent + again)
        self._fire(depth, rule)

    def valency(self, valency: Valency) -> None:
        rules = [slot.rule for slot in valency.slots]
        names, dependents = _each(frozenset[str]().union(*(rule.neighbours for rule in rules)))
        fits = "".join(f"{self.all_of(rule.conditions)}, " for rule in rules)
        self.add(1, "if deps:")
        self.add(2, f"seats = t.seat({self._constant(valency.slots)}, [({fits}) for {names} in {dependents}])")
        self.add(2, f"for ({names}), seat in zip({dependents}, seats):")
        for number, rule in enumerate(rules):
            self.add(3, f"{'elif' if number else 'if'} seat == {number}:")
            self._fire(4, rule)

    def _test(self, depth: int, conditions: Sequence[Condition]) -> int:
        if not conditions:
            return depth
        self.add(depth, f"if {self.all_of(conditions)}:")
        return depth + 1

    def all_of(self, conditions: Sequence[Condition]) -> str:
        return " and ".join(map(self._condition, conditions)) or "True"

    def _condition(self, condition: Condition) -> str:
        value, wanted = _read(condition.path), condition.wanted
        if condition.other is not None:
            test = f"None is not {value} == {_read(condition.other)}"
            return test if wanted else f"not {test}"
        if condition.sorts is None:
            return value if wanted else f"not {value}"
        sorts = frozenset(map(_sort, condition.sorts))
        if len(sorts) == 1:
            return f"{value} {'==' if wanted else '!='} {min(sorts)!r}"
        return f"{value} {'in' if wanted else 'not in'} {self._constant(sorts)}"

    def _fire(self, depth: int, rule: Rule) -> None:
        self.add(depth, f"note({self._constant(rule)})")
        at_fault = ", dep" if rule.neighbours else ""
        held: _Steps | None = None
        for action in rule.actions:
            if action.path is None:
                self.add(depth, _report(action, at_fault))
            elif action.operator == "say":
                word = "h" if action.path.steps == held else _make(action.path.steps)
                self.add(depth, f"t.words.append(({action.value!r}, {word}))")
            else:
                held = self._equation(depth, action, action.path.steps, held, at_fault)

    def _equation(self, depth: int, action: Action, steps: _Steps, held: _Steps | None, at_fault: str) -> _Steps | None:
        """`held` is the path of the node that `h` stands for, before and after."""
        is_sort = isinstance(action.value, str)
        value = repr(_sort(action.value)) if isinstance(action.value, str) else "v"
        if not isinstance(action.value, str):
            # A source without a value leaves the target as it is, so the target's node is made only behind this test.
            self.add(depth, f"if (v := {_read(action.value)}) is not None:")
            depth += 1
        holder, feature = _make(steps[:-1]), _key(steps[-1])
        if steps[:-1] == held:
            holder = "h"
        elif not holder.isidentifier():
            self.add(depth, f"h = {holder}")
            holder, held = "h", steps[:-1] if is_sort else None
        elif held and steps[-1] in held:
            held = None
        self.add(depth, _assign(action.operator, holder, feature, value, at_fault))
        return held


def _assign(operator: str, holder: str, feature: str, value: str, at_fault: str) -> str:
    if operator == ":=":
        return f"{holder}[{feature}] = {value}"
    default = f"{holder}.setdefault({feature}, {value})"
    if operator == "?=":
        return default
    return f"{default} {'is' if value == 'v' else '=='} {value} or t.unify({holder}, {feature}, {value}{at_fault})"


def _report(action: Action, at_fault: str) -> str:
    text = repr(action.value) if isinstance(action.value, str) else f"{_read(action.value)} or ''"
    if action.operator == "refuse":
        return f"raise t.refusal({text}{at_fault})"
    return f"t.{'requests' if action.operator == 'request' else 'lacks'} += ({text},)"


def _each(neighbours: frozenset[str]) -> tuple[str, str]:
    """The names of a loop over the dependents, and what they run through."""
    return ("dep", "deps") if neighbours.isdisjoint(BESIDE) else ("prev, dep, next", "t.around()")


def _may_change(condition: Condition, written: set[str | FeaturePath]) -> bool:
    steps = condition.path.steps
    is_plain = condition.other is None and len(steps) == 1
    return not is_plain or steps[0] in written or not all(isinstance(step, str) for step in (*written, *steps))


def _sort(name: str) -> str:
    return NO if name == "-" else name


def _key(step: str | FeaturePath) -> str:
    return repr(step) if isinstance(step, str) else f"({_read(step)} or '')"


def _start(steps: _Steps) -> tuple[str, _Steps]:
    return (str(steps[0]), steps[1:]) if steps and steps[0] in NEIGHBOURS else ("p", steps)


@lru_cache(maxsize=2048)
def _read(path: FeaturePath) -> str:
    """An expression for the value at a path, or None."""
    code, steps = _start(path.steps)
    for index, step in enumerate(steps):
        code = f"({code} or EMPTY).get({_key(step)})" if index else f"{code}.get({_key(step)})"
    return code


@lru_cache(maxsize=2048)
def _make(steps: _Steps) -> str:
    """An expression for the node at a path, which is made if it is new."""
    code, steps = _start(steps)
    return code + "".join(f".setdefault({_key(step)}, {{}})" for step in steps)
