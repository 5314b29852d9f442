"""Writes rules as Python, in which most conditions are a test of a local variable or of a fixed slot.

    polite-imperative: mode = imperative -> finite.mood = subjunctive

becomes, but for the names:

    if mode is IMPERATIVE:
        h = finite = finite or [*BLANK]
        h[17] = SUBJUNCTIVE if h[17] is None else unify(h[17], SUBJUNCTIVE)

Text from a rule file never enters the source: a stand-in does, which is replaced in the compiled code.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import count, groupby, islice
from types import CodeType
from typing import Any, cast

from popel.base.memo import memoised
from popel.rules.actions import Statements
from popel.rules.effects import Effects
from popel.rules.expressions import last_frozen
from popel.rules.features import Flow
from popel.rules.nesting import Member, Nest, Nesting, as_written
from popel.rules.seating import seat
from popel.rules.shapes import Shapes
from popel.rules.syntax import BESIDE, Condition, Rule, Valency
from popel.rules.unifying import RULE_STARTS

_NESTED_AT_ONCE = 48
"""The time to nest rules grows with the square of their number, and distant ones seldom share a test."""
_PLAIN_LOOP = ("for dep in deps:",)
_LOOP_WITH_NEIGHBOURS = ("dep, next = None, deps[0]", "for v in [*deps[1:], None]:", " prev, dep, next = dep, next, v")
_AROUND = "zip([None, *deps], deps, [*deps[1:], None])"


@lru_cache(maxsize=32)
def _code(source: str) -> CodeType:
    """Generators with the same grammar share its code."""
    return compile(source, "<popel rules>", "exec")


def _with_literals(compiled: Any, literals: dict[object, object]) -> Any:
    """Code, or one of its constants, with each stand-in replaced by the very object that it stands for."""
    if type(compiled) is CodeType:
        return compiled.replace(co_consts=_with_literals(compiled.co_consts, literals))
    if type(compiled) is tuple:
        return tuple([_with_literals(constant, literals) for constant in compiled])
    return literals.get(compiled, compiled)


class Source(Statements):
    """One function. It gets the values of the flow `own`, and the dependents in `deps`.

    Only with `noting` does it note the rules that apply, which a trace needs and speech does not.
    """

    def __init__(self, shapes: Shapes, own: Flow, noting: bool) -> None:
        super().__init__(shapes, noting)
        self._effects = Effects(shapes)
        self._own = own
        self._among: dict[frozenset[str], str] = {}
        self.arrive(own.names)

    def function(self, third_parameter: str) -> Any:
        opening = [f"def compiled(own, deps, {third_parameter}, applied=None):", *(f" {s}" for s in self._opening())]
        self.names[RULE_STARTS] = len(opening) + 1, self.rule_starts
        exec(_with_literals(_code("\n".join(opening + self.lines)), self.literals), self.names)
        return self.names["compiled"]

    def _opening(self) -> Iterator[str]:
        """Gives each variable its first value."""
        own = self._own
        given = {name: self.locals[name] for name in own.names if name in self.locals}
        # Only the first 256 variables are reached with one instruction, so the busiest are named first.
        yield f"if own is None: {' = '.join(('dep', 'prev', 'next', 'h', 'v', *self._among.values()))} = None"
        yield "has_deps = True if deps else False; words = []; requests = lacks = (); unify = UNIFY"
        if 3 * len(given) < len(own.names):
            yield from (f"{local} = own[{own.places[name]}]" for name, local in given.items())
        else:
            yield f"[{', '.join(given.get(name, 'v') for name in own.names)}] = own"
        if others := [local for name, local in self.locals.items() if name not in given]:
            yield f"[{', '.join(others)}] = {self.constant((None,) * len(others))}"
        for name, local in given.items():
            if (copy := self.thawed(local, self.shapes.phrase.child(name))) != local:
                kept = f"{self.locals[last_frozen(name)]} = {local}; " if last_frozen(name) in self.locals else ""
                yield f"if {local}: {kept}{local} = {copy}"

    def thaw_dependents(self, features: Iterable[str]) -> None:
        self.add(1, "if has_deps:", " for dep in deps:", "  pass")
        for name in features:
            slot = f"dep[{self.items.slots[name]}]"
            if (copy := self.thawed(slot, self.items.shape.child(name))) != slot:
                self.add(3, f"if {slot}: {slot} = {copy}")

    def absorb(self, flow: Flow, demands: str) -> None:
        """Unify the values of a flow, if `demands` has any, into the phrase. What is untouched is simply taken over."""
        touched = [name for name in flow.names if name in self.written]
        self.arrive(flow.names)
        targets = [f"given{touched.index(name)}" if name in touched else self.local(name) for name in flow.names]
        self.add(1, f"if {demands}:", f" [{', '.join(targets)}] = {demands}")
        for name, given in zip(flow.names, targets, strict=True):
            local, value = self.local(name), self.thawed(given, self.shapes.phrase.child(name))
            if name in touched:
                unified = f"{value} if {local} is None else absorb({local}, {value})"
                self.add(2, f"if {given} is not None: {local} = {unified}")
            elif value != given:
                self.add(2, f"if {local}: {local} = {value}")

    def only_for(self, kinds: frozenset[str]) -> None:
        """Begin a block for some kinds of phrase. Each set of them is looked into once."""
        if kinds not in self._among:
            self._among[kinds] = f"among{len(self._among)}"
            self.add(1, f"{self._among[kinds]} = kind in {self.constant(kinds)}")
        self.add(1, f"if {self._among[kinds]}:")

    def rules(self, depth: int, rules: Iterable[Rule | Valency]) -> None:
        for is_valency, run in groupby(rules, lambda rule: isinstance(rule, Valency)):
            if is_valency:
                for valency in run:
                    self.add(depth, "if has_deps:")
                    self._valency(depth + 1, cast(Valency, valency))
            else:
                while some := [*islice(run, _NESTED_AT_ONCE)]:
                    self._run(depth, cast(list[Rule], some))

    def _run(self, depth: int, rules: list[Rule]) -> None:
        if self.noting:
            parts = [*map(as_written, count(), rules)]
        else:
            nesting = Nesting(self._effects)
            for rule in rules:
                nesting.add(rule.conditions, rule.actions, rule.neighbours)
            parts = nesting.nested()
        self._nested(depth, parts, lambda depth, number: self.fire(depth, rules[number]))

    def _nested(self, depth: int, parts: list[Nest | Member], fire: Callable[[int, int], None]) -> None:
        # Most phrases have no dependents, and skip a run of loops at once.
        for loops, run in groupby(parts, lambda part: bool(part.neighbours)):
            if loops:
                self.add(depth, "if has_deps:")
            for part in run:
                inner = depth + loops
                if part.tests:
                    self.add(inner, f"if {self.all_of(part.tests)}:")
                    inner += 1
                if isinstance(part, Member):
                    fire(inner, part.number)
                    continue
                if loops:
                    self.add(inner, *(_PLAIN_LOOP if part.neighbours.isdisjoint(BESIDE) else _LOOP_WITH_NEIGHBOURS))
                self._nested(inner + loops, part.inner, fire)

    def _valency(self, depth: int, valency: Valency) -> None:
        rules = [slot.rule for slot in valency.slots]
        names, dependents = _each(frozenset[str]().union(*(rule.neighbours for rule in rules)))
        self.add(depth, "fits = []", f"for {names} in {dependents}:")
        self.bits(depth + 1, "v", [rule.conditions for rule in rules])
        self.add(depth + 1, "fits.append(v)")
        seats = self.constant(memoised(partial(seat, valency.slots), 256))
        self.add(depth, f"for ({names}), seat in zip({dependents}, {seats}(*fits)):")
        for number, rule in enumerate(rules):
            self.add(depth + 1, f"{'elif' if number else 'if'} seat == {number}:")
            self.fire(depth + 2, rule, is_repeated=True)

    def bits(self, depth: int, variable: str, tests: Iterable[tuple[Condition, ...]]) -> None:
        """Set a variable to a number with one bit for each test that holds."""
        nesting, numbers = Nesting(self._effects), Counter[tuple[Condition, ...]]()
        for bit, test in enumerate(tests):
            numbers[test] += 1 << bit
        for test in numbers:
            nesting.add(test, (), frozenset())
        additions = [f"{variable} += {number}" for number in numbers.values()]
        self.add(depth, f"{variable} = 0")
        self._nested(depth, nesting.nested(), lambda depth, number: self.add(depth, additions[number]))


def _each(neighbours: frozenset[str]) -> tuple[str, str]:
    """The names of a loop over the dependents, and what they run through."""
    return ("dep", "deps") if neighbours.isdisjoint(BESIDE) else ("prev, dep, next", _AROUND)
