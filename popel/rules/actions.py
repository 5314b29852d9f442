"""Python statements for the actions of rules."""

from itertools import groupby
from operator import attrgetter

from popel.rules.expressions import Expressions, sort_value
from popel.rules.shapes import Shape, Shapes
from popel.rules.syntax import BESIDE, DEPENDENT, NEIGHBOURS, Action, FeaturePath, Rule
from popel.rules.unifying import Unifier, refusal

_Steps = tuple[str | FeaturePath, ...]
_WANTED = attrgetter("wanted")


class Statements(Expressions):
    """The lines of a function. With `noting`, each rule that applies adds itself to the list `applied`."""

    def __init__(self, shapes: Shapes, noting: bool) -> None:
        super().__init__(shapes)
        self.noting = noting
        self.lines: list[str] = []
        self.rule_starts: list[tuple[int, Rule]] = []
        self._arrived: set[object] = set()
        """The features of the phrase that may have come from outside by now."""
        self._is_rare = False
        """Then the rule is written to be compiled quickly rather than to run so."""
        unifier = Unifier(shapes.sorts)
        self.names |= {"UNIFY": unifier.unify, "absorb": unifier.absorb, "fill": unifier.fill, "refusal": refusal}

    def add(self, depth: int, *statements: str) -> None:
        for statement in statements:
            self.lines.append(" " * depth + statement)

    def arrive(self, features: tuple[str, ...]) -> None:
        self._arrived.update(features)
        self.written.update(features)

    def fire(self, depth: int, rule: Rule, is_repeated: bool = False) -> None:
        if self.noting or not rule.actions:
            self.add(depth, f"applied.append({self.constant(rule)})" if self.noting else "pass")
        self.rule_starts.append((len(self.lines), rule))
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
        return self._is_first_write(feature) or bool(feature not in self._arrived and self.shapes.only_sort[feature])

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
