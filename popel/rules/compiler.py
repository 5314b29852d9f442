"""Writes rules as Python, in which most conditions are a test of a local variable or of a fixed slot.

    polite-imperative: mode = imperative -> finite.mood = subjunctive

becomes, but for the names:

    if mode is IMPERATIVE:
        h = finite = finite or [*BLANK]
        h[17] = SUBJUNCTIVE if h[17] is None else unify(h[17], SUBJUNCTIVE)

Text from a rule file never enters the source: a stand-in does, which is replaced in the compiled code.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from itertools import count, groupby, islice
from operator import attrgetter
from types import CodeType
from typing import Any, cast

from popel.base.memo import memoised
from popel.rules.effects import Effects
from popel.rules.expressions import Expressions, last_frozen, sort_value
from popel.rules.features import Flow
from popel.rules.nesting import Member, Nest, Nesting, as_written
from popel.rules.seating import seat
from popel.rules.shapes import Shape, Shapes
from popel.rules.syntax import BESIDE, DEPENDENT, NEIGHBOURS, Action, Condition, FeaturePath, Rule, Valency
from popel.rules.unifying import RULE_STARTS, Unifier, refusal

_Steps = tuple[str | FeaturePath, ...]
_NESTED_AT_ONCE = 48
"""The time to nest rules grows with the square of their number, and distant ones seldom share a test."""
_WANTED = attrgetter("wanted")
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


class Source(Expressions):
    """One function. It gets the values of the flow `own`, and the dependents in `deps`.

    Only with `noting` does it note the rules that apply, in `applied`: a trace needs them, and speech does not.
    """

    def __init__(self, shapes: Shapes, own: Flow, noting: bool) -> None:
        super().__init__(shapes)
        self._noting = noting
        self._effects = Effects(shapes)
        self._own = own
        self._rule_starts: list[tuple[int, Rule]] = []
        self._is_rare = False
        """Then the rule is written to be compiled quickly rather than to run so."""
        self._given: set[object] = set(own.names)
        """The features of the phrase that may have come from outside by now."""
        self.written |= self._given
        self._among: dict[frozenset[str], str] = {}
        self._lines: list[str] = []
        unifier = Unifier(shapes.sorts)
        self.names |= {"UNIFY": unifier.unify, "absorb": unifier.absorb, "fill": unifier.fill, "refusal": refusal}

    def add(self, depth: int, *statements: str) -> None:
        for statement in statements:
            self._lines.append(" " * depth + statement)

    def function(self, further: str) -> Any:
        """`further` are its other parameters."""
        own = self._own
        given = {name: self.locals[name] for name in own.names if name in self.locals}
        others = [local for name, local in self.locals.items() if name not in given]
        opening = [
            # Only the first 256 variables are reached with one instruction, so the busiest are named first.
            f"if own is None: {' = '.join(('dep', 'prev', 'next', 'h', 'v', *self._among.values()))} = None",
            "has_deps = True if deps else False; words = []; requests = lacks = (); unify = UNIFY",
        ]
        if 3 * len(given) < len(own.names):
            opening += [f"{local} = own[{own.places[name]}]" for name, local in given.items()]
        else:
            opening.append(f"[{', '.join(given.get(name, 'v') for name in own.names)}] = own")
        if others:
            opening.append(f"[{', '.join(others)}] = {self.constant((None,) * len(others))}")
        for name, local in given.items():
            if (copy := self.thawed(local, self.shapes.phrase.child(name))) != local:
                kept = f"{self.locals[last_frozen(name)]} = {local}; " if last_frozen(name) in self.locals else ""
                opening.append(f"if {local}: {kept}{local} = {copy}")
        code = _code(
            "\n".join(
                [f"def compiled(own, deps, {further}, applied=None):", *(f" {line}" for line in opening), *self._lines]
            )
        )
        self.names[RULE_STARTS] = len(opening) + 2, self._rule_starts
        exec(_with_literals(code, self.literals), self.names)
        return self.names["compiled"]

    def thaw_dependents(self, features: Iterable[str]) -> None:
        self.add(1, "if has_deps:", " for dep in deps:", "  pass")
        for name in features:
            slot = f"dep[{self.items.slots[name]}]"
            if (copy := self.thawed(slot, self.items.shape.child(name))) != slot:
                self.add(3, f"if {slot}: {slot} = {copy}")

    def absorb(self, flow: Flow, demands: str) -> None:
        """Unify the values of a flow, if `demands` has any, into the phrase. What is untouched is simply taken over."""
        touched = [name for name in flow.names if name in self.written]
        self.written.update(flow.names)
        self._given.update(flow.names)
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
        if self._noting:
            parts = [*map(as_written, count(), rules)]
        else:
            nesting = Nesting(self._effects)
            for rule in rules:
                nesting.add(rule.conditions, rule.actions, rule.neighbours)
            parts = nesting.nested()
        self._nested(depth, parts, lambda depth, number: self._fire(depth, rules[number]))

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
            self._fire(depth + 2, rule, is_repeated=True)

    def bits(self, depth: int, variable: str, tests: Iterable[tuple[Condition, ...]]) -> None:
        """Set a variable to a number with one bit for each test that holds."""
        nesting, numbers = Nesting(self._effects), Counter[tuple[Condition, ...]]()
        for bit, test in enumerate(tests):
            numbers[test] += 1 << bit
        self.add(depth, f"{variable} = 0")
        for test in numbers:
            nesting.add(test, (), frozenset())
        additions = [f"{variable} += {number}" for number in numbers.values()]
        self._nested(depth, nesting.nested(), lambda depth, number: self.add(depth, additions[number]))

    def _fire(self, depth: int, rule: Rule, is_repeated: bool = False) -> None:
        if self._noting or not rule.actions:
            self.add(depth, f"applied.append({self.constant(rule)})" if self._noting else "pass")
        self._rule_starts.append((len(self._lines), rule))
        at_fault = ", deps, dep" if rule.neighbours else ""
        self._is_rare = not is_repeated and True in map(_WANTED, rule.conditions)
        held: _Steps = ()
        if is_repeated or rule.neighbours:
            self.written.update(action.path.steps[0] for action in rule.actions if action.path)
        for holder, run in groupby(rule.actions, _holder):
            actions = list(run)
            if preset := self._presets(holder, actions):
                self._preset(depth, str(holder[0]), preset)
                actions, held = [action for action in actions if action not in preset], holder
            for action in actions:
                held = self._action(depth, action, held, at_fault)

    def _presets(self, holder: _Steps, actions: list[Action]) -> list[Action]:
        """Of equations on one item of the phrase, those with a fixed value that nothing beside them depends on."""
        if len(holder) != 1 or len(actions) < 2 or holder[0] in NEIGHBOURS:
            return []
        features = [action.path.steps[-1] for action in actions if action.path]
        sources = [action.value.steps[0] for action in actions if isinstance(action.value, FeaturePath)]
        if holder[0] in sources or not self.items.is_item(self.shapes.phrase.child(holder[0])):
            return []
        fixed = (pair for pair in zip(actions, features, strict=True) if isinstance(pair[0].value, str))
        return [action for action, feature in fixed if isinstance(feature, str) and features.count(feature) == 1]

    def _preset(self, depth: int, feature: str, actions: list[Action]) -> None:
        """A new item is a copy of one that has these values already."""
        template, equations = self.items.blank[:], []
        for action in actions:
            assert action.path is not None
            slot = self.items.slots[str(action.path.steps[-1])]
            template[slot] = sort_value(str(action.value))
            equations.append((slot, action.operator, template[slot]))
        local, item = self.local(feature), f"[*{self.constant(template)}]"
        if not self._is_first_write(feature):
            filled = f"fill({local}, {self.constant((template, equations))})"
            item = filled if self._is_rare else f"{item} if {local} is None else {filled}"
        self.add(depth, f"h = {local} = {item}")

    def _is_first_write(self, feature: object) -> bool:
        """Then there is nothing to unify with."""
        is_first = feature not in self.written
        self.written.add(feature)
        return is_first

    def _cannot_clash(self, feature: object) -> bool:
        return self._is_first_write(feature) or bool(feature not in self._given and self.shapes.only_sort[feature])

    def _action(self, depth: int, action: Action, held: _Steps, at_fault: str) -> _Steps:
        """`held` is the path of the node that `h` stands for, before and after."""
        if action.path is None:
            self.add(depth, self._report(action, at_fault))
            return held
        if action.operator != "say":
            return self._equation(depth, action, action.path, held)
        word = self._make(depth, action.path, len(action.path.steps), held)
        self.add(depth, f"words.append({word}); names.append({self.constant(action.value)})")
        return ()

    def _report(self, action: Action, at_fault: str) -> str:
        text = self.constant(action.value) if isinstance(action.value, str) else f"{self.read(action.value)} or ''"
        if action.operator == "refuse":
            return f"raise refusal({text}{at_fault})"
        return f"{'requests' if action.operator == 'request' else 'lacks'} += ({text},)"

    def _equation(self, depth: int, action: Action, path: FeaturePath, held: _Steps) -> _Steps:
        holder = path.steps[:-1]
        value = self.sort(action.value) if isinstance(action.value, str) else self.read(action.value)
        is_certain = isinstance(action.value, str) or value == DEPENDENT
        if not is_certain and not holder and self._is_first_write(path.steps[0]):
            self.add(depth, f"{self.local(str(path.steps[0]))} = {value}")
            return ()
        if not is_certain:
            # A source without a value leaves the target as it is, so the target's node is made only behind this test.
            is_stable = value.isidentifier() and value != self.locals.get(str(path.steps[0]))
            self.add(depth, f"if {value} is not None:" if is_stable else f"if (v := {value}) is not None:")
            depth, value = depth + 1, value if is_stable else "v"
        if holder:
            node = self._make(depth, path, len(holder), held)
            target, old, is_missing = self._place(node, self.shapes.along(path)[-2], path.steps[-1])
        else:
            target = old = self.local(str(path.steps[0]))
            is_missing = f"{old} is None"
        operator = ":=" if not holder and self._cannot_clash(path.steps[0]) else action.operator
        if operator == "=":
            unified = f"unify({old}, {value})"
            value = unified if self._is_rare else f"{value} if {is_missing} else {unified}"
        self.add(depth, f"if {is_missing}: " * (operator == "?=") + f"{target} = {value}")
        return holder if is_certain or holder == held else ()

    def _place(self, node: str, shape: Shape, step: str | FeaturePath) -> tuple[str, str, str]:
        """A feature of a node as the target of an assignment and as a value, and the test that it has none."""
        key = self.key(shape, step)
        if self.items.is_item(shape):
            return f"{node}[{key}]", f"{node}[{key}]", f"{node}[{key}] is None"
        return f"{node}[{key}]", f"{node}.get({key})", f"{key} not in {node}"

    def _make(self, depth: int, path: FeaturePath, length: int, held: _Steps) -> str:
        """The variable for the node that so many steps of a path lead to, made where it is new."""
        steps, shapes = path.steps[:length], self.shapes.along(path)
        node = DEPENDENT if steps[0] == DEPENDENT else "h"
        if steps == (DEPENDENT,) or steps == held:
            return node if length == 1 else "h"
        new = ["[*BLANK]" if self.items.is_item(shape) else "{}" for shape in shapes]
        if steps[0] in BESIDE:
            self.add(depth, f"h = {steps[0]} or {new[0]}")
        elif node == "h":
            self.written.add(steps[0])
            self.add(depth, "h = {0} = {0} or {1}".format(self.local(str(steps[0])), new[0]))
        for index in range(1, length):
            target, old, _ = self._place(node, shapes[index - 1], steps[index])
            self.add(depth, f"{target} = h = {old} or {new[index]}")
            node = "h"
        return node


def _holder(action: Action) -> _Steps:
    return action.path.steps[:-1] if action.path and action.operator != "say" else ()


def _each(neighbours: frozenset[str]) -> tuple[str, str]:
    """The names of a loop over the dependents, and what they run through."""
    return ("dep", "deps") if neighbours.isdisjoint(BESIDE) else ("prev, dep, next", _AROUND)
