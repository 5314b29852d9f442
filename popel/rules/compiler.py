"""Writes rules as one Python function, and compiles it. `popel check --source` prints such functions.

A rule looks at one *phrase*, such as the clause "she reads a book", and at its *dependents*, here "she" and "a book".
Seen from a dependent, the phrase above it is its *governor*. Each has *features*, such as its case. To *unify* a
feature with a value is to set it, unless it has a value that contradicts this one; then the message is refused. The
rule

    silent-addressee: mode = imperative, subject.pronominal -> subject.silent

becomes

    if mode == 'imperative' and subject and subject[PRONOMINAL]:
        # silent-addressee (37-imperative.rules, line 8)
        node = subject = subject or [*BLANK]
        node[SILENT] = unify(node[SILENT], '+', 'silent-addressee')

The features of the phrase are local variables. A word such as `subject`, and each dependent, is a list with a place for
each feature, and `BLANK` is such a list without values. A rule that mentions `dep`, `prev` or `next` stands in a loop
over the dependents. Rules that share a test or a loop are gathered under it; `nesting` decides where that changes no
result.

This module writes the tests and loops, and `actions` what stands inside them. Its users, `passes` and `order_compiler`,
add the lines before and after the rules. A rule file cannot put code into the source: its texts are written with
`repr`, and its names are cut down to letters and digits.
"""

import linecache
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import count, groupby
from types import CodeType
from typing import Any

from popel.base.memo import memoised
from popel.rules.actions import Statements
from popel.rules.effects import EffectFinder
from popel.rules.features import Flow
from popel.rules.nesting import Nesting, PlacedRule, RuleGroup, as_written
from popel.rules.seating import seat
from popel.rules.shapes import Shapes
from popel.rules.syntax import BESIDE, Condition, Rule, Valency

_NESTED_AT_ONCE = 48
"""The time to nest rules grows with the square of their number, and distant ones seldom share a test."""
_SEATING_MEMO_SIZE = 256
_WITH_NEIGHBOURS = "zip([None, *deps], deps, [*deps[1:], None])"
_FILE_NUMBERS = count(1)


class Source(Statements):
    """The source of one function, which grows line by line.

    The function gets the phrase's features in `own`, and its dependents in `deps`. A `Flow` names the features in such
    a tuple of values, in their order. With `noting`, the function keeps the rules in the order of their files and
    appends each one that applies to the list `applied`. A trace needs that, and plain speech is quicker without it.

    From `Statements` it inherits `add`, which appends lines, `fire`, which writes a rule's actions, and `arrive`. From
    `Expressions` come `all_of` for a test, `thawed` for a copy that may be changed, `slot` for the place of a feature
    in a list, and `written`, the features that may have a value at this point of the source.
    """

    def __init__(self, shapes: Shapes, own: Flow, noting: bool, title: str, parameter: str) -> None:
        """`title` says what the function is for. `parameter` names its third parameter, which takes what it finds out:
        `solution` for the two upper levels, and `word_names` for the rules of order.
        """
        super().__init__(shapes, noting)
        self._effects, self._own, self._title, self._parameter = EffectFinder(shapes), own, title, parameter
        self.arrive(own.names)

    def text(self) -> str:
        """The whole function. Its opening is written last, since only then is it known which features it uses."""
        heading = [f"# {self._title}", f"def rules(own, deps, {self._parameter}, applied=None):"]
        return "\n".join([*heading, *(f"    {line}" for line in self._opening()), *self.lines, ""])

    def function(self) -> Callable[..., Any]:
        """Compiles the source. Only its caller knows what the function returns."""
        text = self.text()
        scope: dict[str, Any] = dict(self.names.globals)
        exec(_compiled(text, self._title), scope)
        function: Callable[..., Any] = scope["rules"]
        return function

    def _opening(self) -> Iterator[str]:
        """Gives each variable its first value: the one that has arrived in `own`, or else None."""
        variables = self.names.locals
        arrived = {name: variables[name] for name in self._own.names if name in variables}
        yield "dep = prev = next = node = value = None"
        # What the rules collect: the words to say, the roles to ask the caller for, and what else the phrase lacks.
        yield "words, requests, lacks = [], (), ()"
        yield f"[{', '.join(arrived.get(name, '_') for name in self._own.names)}] = own"
        if others := [variable for name, variable in variables.items() if name not in arrived]:
            yield f"{' = '.join(others)} = None"
        for name, variable in arrived.items():
            if (copy := self.thawed(variable, self.shapes.phrase.child(name))) != variable:
                yield f"if {variable}: {variable} = {copy}"

    def thaw_dependents(self, features: Iterable[str]) -> None:
        """Writes a loop that copies the frozen structures of each dependent, as far as any rule writes into them."""
        copies = {}
        for name in features:
            if self.items.shape.child(name).is_mutable():
                slot = f"dep[{self.slot(name)}]"
                copies[slot] = self.thawed(slot, self.items.shape.child(name))
        if copies:
            self.add(1, "for dep in deps:")
            self.add(2, *(f"if {slot}: {slot} = {copy}" for slot, copy in copies.items()))

    def take_demands(self, flow: Flow, demands: str) -> None:
        """Writes the step that takes the governor's `demands`, the values of a flow, into the phrase's variables.

        A feature that may have a value by now is unified with the demanded one. Any other simply takes that.
        """
        incoming = {name: self.names.new(f"demanded {name}") for name in flow.names if name in self.written}
        self.arrive(flow.names)
        targets = [incoming.get(name) or self.names.local(name) for name in flow.names]
        self.add(1, f"if {demands}:")
        self.add(2, f"[{', '.join(targets)}] = {demands}")
        for name, target in zip(flow.names, targets, strict=True):
            variable, copy = self.names.local(name), self.thawed(target, self.shapes.phrase.child(name))
            if name in incoming:
                unified = f"{copy} if {variable} is None else absorb({variable}, {copy})"
                self.add(2, f"if {target} is not None: {variable} = {unified}")
            elif copy != target:
                self.add(2, f"if {variable}: {variable} = {copy}")

    def rules(self, depth: int, rules: Iterable[Rule | Valency]) -> None:
        """Writes these rules, indented so deep. They do what they would do one after the other."""
        run: list[Rule] = []
        for rule in rules:
            if isinstance(rule, Valency) or len(run) == _NESTED_AT_ONCE:
                self._write_batch(depth, run)
                run = []
            if isinstance(rule, Valency):
                self._valency(depth, rule)
            else:
                run.append(rule)
        self._write_batch(depth, run)

    def _write_batch(self, depth: int, rules: list[Rule]) -> None:
        """Writes some rules that follow each other, gathered under the tests and loops that they share."""
        if self.noting:
            parts = [as_written(number, rule) for number, rule in enumerate(rules)]
        else:
            nesting = Nesting(self._effects)
            for rule in rules:
                nesting.add(rule.conditions, rule.actions, rule.neighbours)
            parts = nesting.nested()
        self._nested(depth, parts, lambda depth, number: self.fire(depth, rules[number]))

    def _nested(self, depth: int, parts: list[RuleGroup | PlacedRule], write_body: Callable[[int, int], None]) -> None:
        """Writes the `if` and `for` of each part. `write_body` gets the depth and the number of each rule inside."""
        for are_loops, run in groupby(parts, lambda part: bool(part.neighbours)):
            # Most phrases have no dependents, and skip a whole run of loops with this one test.
            if are_loops:
                self.add(depth, "if deps:")
            for part in run:
                inner = depth + 1 if are_loops else depth
                if part.tests:
                    self.add(inner, f"if {self.all_of(part.tests)}:")
                    inner += 1
                if isinstance(part, PlacedRule):
                    write_body(inner, part.number)
                elif are_loops:
                    self.add(inner, "for {} in {}:".format(*_loop_over(part.neighbours)))
                    self._nested(inner + 1, part.inner, write_body)
                else:
                    self._nested(inner, part.inner, write_body)

    def _valency(self, depth: int, valency: Valency) -> None:
        """Writes the code that gives each dependent one of the phrase's *seats*, such as subject and object.

        A first loop finds out which seats each dependent fits. `seating` then shares them out, and a second loop
        applies the rule of each dependent's seat. `is_repeated` tells `fire` that the rule stands in a loop:

            for dep in deps:
                value = 0
                if dep[ROLE] == 'agent': value |= 1 << 0
                fits.append(value)
            for (dep), seat in zip(deps, SEATS(*fits)):
                if seat == 0: ...
        """
        rules = [slot.rule for slot in valency.slots]
        variables, dependents = _loop_over(frozenset[str]().union(*(rule.neighbours for rule in rules)))
        seats = self.names.constant(memoised(partial(seat, valency.slots), _SEATING_MEMO_SIZE), "seats")
        self.add(depth, "if deps:")
        self.add(depth + 1, "fits = []", f"for {variables} in {dependents}:")
        self.which_hold(depth + 2, "value", [rule.conditions for rule in rules])
        self.add(depth + 2, "fits.append(value)")
        self.add(depth + 1, f"for ({variables}), seat in zip({dependents}, {seats}(*fits)):")
        for number, rule in enumerate(rules):
            self.add(depth + 2, f"{'elif' if number else 'if'} seat == {number}:")
            self.fire(depth + 3, rule, is_repeated=True)

    def which_hold(self, depth: int, variable: str, tests: Iterable[tuple[Condition, ...]]) -> None:
        """Writes code that sets a variable to a number whose bit n tells whether test n holds."""
        numbers: dict[tuple[Condition, ...], list[int]] = {}
        for number, test in enumerate(tests):
            numbers.setdefault(test, []).append(number)
        nesting = Nesting(self._effects)
        for test in numbers:
            nesting.add(test, (), frozenset())
        statements = [f"{variable} |= {' | '.join(f'1 << {bit}' for bit in bits)}" for bits in numbers.values()]
        self.add(depth, f"{variable} = 0")
        self._nested(depth, nesting.nested(), lambda depth, number: self.add(depth, statements[number]))


def _loop_over(neighbours: frozenset[str]) -> tuple[str, str]:
    """The variables of a loop over the dependents, and what they run through. Most loops need no neighbours."""
    return ("dep", "deps") if neighbours.isdisjoint(BESIDE) else ("prev, dep, next", _WITH_NEIGHBOURS)


@lru_cache(maxsize=32)
def _compiled(text: str, title: str) -> CodeType:
    """Generators with the same grammar share this code. Its text goes to `linecache`, where debuggers look for it."""
    file_name = f"<popel {next(_FILE_NUMBERS)}: {title}>"
    linecache.cache[file_name] = len(text), None, text.splitlines(keepends=True), file_name
    return compile(text, file_name, "exec")
