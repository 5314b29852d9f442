"""Python statements for the actions of rules.

An action such as `finite.mood = subjunctive` first reaches the structure `finite`, and makes it if it is new. That
structure is kept in the variable `node`, so the rule's next action on the same structure can go on from there.
"""

from itertools import groupby

from popel.base.errors import printable
from popel.rules.expressions import Expressions, sort_value
from popel.rules.shapes import Shape, Shapes
from popel.rules.syntax import BESIDE, DEPENDENT, NEIGHBOURS, Action, FeaturePath, PathStep, Rule
from popel.rules.unifying import Preset, Unifier, refusal

_Steps = tuple[PathStep, ...]
_INDENT = "    "


class Statements(Expressions):
    """Collects the lines of one function. With `noting`, each rule that applies adds itself to the list `applied`."""

    def __init__(self, shapes: Shapes, noting: bool) -> None:
        super().__init__(shapes)
        self.noting = noting
        self.lines: list[str] = []
        self._arrived: set[PathStep] = set()
        """The features of the phrase that may have got a value from outside the rules by now."""
        self._citation = ""
        """The name, file and line of the rule being written."""
        self._blame = ""
        """The arguments that name the rule being written, and its dependent, if one of its values should clash."""
        self._runs_seldom = False
        """Most phrases fail a condition of the rule being written, so short code matters more than quick code."""
        unifier = Unifier(shapes.sorts)
        self.names.define(unify=unifier.unify, absorb=unifier.absorb, fill=unifier.fill, refusal=refusal)

    def add(self, depth: int, *statements: str) -> None:
        for statement in statements:
            self.lines.append(_INDENT * depth + statement)

    def arrive(self, features: tuple[str, ...]) -> None:
        """Notes that these features may have a value from here on, though no rule has set them."""
        self._arrived.update(features)
        self.written.update(features)

    def fire(self, depth: int, rule: Rule, is_repeated: bool = False) -> None:
        """Writes all that a rule does once its conditions hold. A rule that `is_repeated` stands in a loop."""
        self._citation = f"{rule.name} ({rule.line.path.name}, line {rule.line.number})"
        self.add(depth, printable(f"# {self._citation}"))
        if self.noting:
            self.add(depth, f"applied.append({self.names.constant(rule, f'rule {rule.name}')})")
        elif not rule.actions:
            self.add(depth, "pass")
        at_fault = ", deps, dep" if rule.neighbours else ""
        self._blame = f"{rule.name!r}{at_fault}"
        self._runs_seldom = not is_repeated and any(condition.wanted for condition in rule.conditions)
        if is_repeated or rule.neighbours:
            # In a loop, what the rule writes for one dependent is there already for the next.
            self.written.update(action.path.steps[0] for action in rule.actions if action.path)
        held: _Steps = ()
        for holder, run in groupby(rule.actions, _holder):
            actions = list(run)
            if fixed := self._with_fixed_values(holder, actions):
                self._preset(depth, rule, str(holder[0]), fixed)
                actions, held = [action for action in actions if action not in fixed], holder
            for action in actions:
                held = self._action(depth, action, held, at_fault)

    def _with_fixed_values(self, holder: _Steps, actions: list[Action]) -> list[Action]:
        """Of several equations on one word of the phrase, those whose value is the same whenever the rule applies."""
        if len(holder) != 1 or len(actions) < 2 or holder[0] in NEIGHBOURS:
            return []
        features = [action.path.steps[-1] for action in actions if action.path]
        sources = [action.value.steps[0] for action in actions if isinstance(action.value, FeaturePath)]
        if holder[0] in sources or not self.items.is_item(self.shapes.phrase.child(holder[0])):
            return []
        return [
            action
            for action, feature in zip(actions, features, strict=True)
            if isinstance(action.value, str) and isinstance(feature, str) and features.count(feature) == 1
        ]

    def _preset(self, depth: int, rule: Rule, feature: str, actions: list[Action]) -> None:
        """Most words are made by one rule. Copying a word with its fixed values is quicker than setting each."""
        equations = [(str(one.path.steps[-1]), one.operator, str(one.value)) for one in actions if one.path]
        preset = Preset(self.items, [(name, operator, sort_value(value)) for name, operator, value in equations])
        name, local = self.names.constant(preset, f"{feature} of {rule.name}"), self.names.local(feature)
        item = f"{name}.item.copy()" if self._is_first_write(feature) else f"fill({local}, {name}, {self._blame})"
        self.add(depth, f"node = {local} = {item}  # {printable(', '.join(map(' '.join, equations)))}")

    def _is_first_write(self, feature: PathStep) -> bool:
        """Notes a write to a feature of the phrase. The first one has no earlier value to be unified with."""
        is_first = feature not in self.written
        self.written.add(feature)
        return is_first

    def _cannot_clash(self, feature: PathStep) -> bool:
        """Notes a write likewise, and also passes a feature to which all rules give the same value."""
        return self._is_first_write(feature) or bool(feature not in self._arrived and self.shapes.only_sort[feature])

    def _action(self, depth: int, action: Action, held: _Steps, at_fault: str) -> _Steps:
        """`held` is the path of the structure in `node`. Returns what it is afterwards."""
        if action.path is None:
            self.add(depth, self._report(action, at_fault))
            return held
        if action.operator != "say":
            return self._equation(depth, action, action.path, held)
        word = self._reach(depth, action.path, len(action.path.steps), held)
        self.add(depth, f"words.append({word})", f"word_names.append({action.value!r})")
        return ()

    def _report(self, action: Action, at_fault: str) -> str:
        """The statement for `refuse`, `request` or `lack`."""
        text = repr(action.value) if isinstance(action.value, str) else f"{self.read(action.value)} or ''"
        if action.operator == "refuse":
            return f"raise refusal({text}, {self._citation!r}{at_fault})"
        if action.operator == "lack":
            return f"lacks += (({text}, {self._citation!r}),)"
        return f"requests += ({text},)"

    def _equation(self, depth: int, action: Action, path: FeaturePath, held: _Steps) -> _Steps:
        """`:=` overwrites, `?=` sets what is missing, and `=` unifies with what is there."""
        holder, local = path.steps[:-1], "" if path.steps[0] in NEIGHBOURS else self.names.local(str(path.steps[0]))
        value = repr(sort_value(action.value)) if isinstance(action.value, str) else self.read(action.value)
        has_a_value = isinstance(action.value, str) or value == DEPENDENT
        if not has_a_value and not holder and self._is_first_write(path.steps[0]):
            self.add(depth, f"{local} = {value}")
            return ()
        if not has_a_value:
            # A source without a value leaves the target as it is, so the target is only made behind this test.
            is_a_variable = value.isidentifier() and value != local
            self.add(depth, f"if {value} is not None:" if is_a_variable else f"if (value := {value}) is not None:")
            depth, value = depth + 1, value if is_a_variable else "value"
        if holder:
            node = self._reach(depth, path, len(holder), held)
            target, old = self._feature_of(node, self.shapes.along(path)[-2], path.steps[-1])
        else:
            target = old = local
        operator = ":=" if not holder and self._cannot_clash(path.steps[0]) else action.operator
        if operator == "=":
            unified = f"unify({old}, {value}, {self._blame})"
            value = unified if self._runs_seldom else f"{value} if {old} is None else {unified}"
        self.add(depth, f"if {old} is None: {target} = {value}" if operator == "?=" else f"{target} = {value}")
        return holder if has_a_value or holder == held else ()

    def _feature_of(self, node: str, shape: Shape, step: PathStep) -> tuple[str, str]:
        """A feature of a structure as the target of an assignment, and as a value that is None if it is missing."""
        key = self.key(shape, step)
        return f"{node}[{key}]", f"{node}[{key}]" if self.items.is_item(shape) else f"{node}.get({key})"

    def _reach(self, depth: int, path: FeaturePath, length: int, held: _Steps) -> str:
        """Writes the way along so many steps of a path, making what is new. Returns the variable that holds the end."""
        steps, shapes = path.steps[:length], self.shapes.along(path)
        node = DEPENDENT if steps[0] == DEPENDENT else "node"
        if steps in ((DEPENDENT,), held):
            return node if length == 1 else "node"
        new = ["[*BLANK]" if self.items.is_item(shape) else "{}" for shape in shapes]
        if steps[0] in BESIDE:
            self.add(depth, f"node = {steps[0]} or {new[0]}")
        elif steps[0] != DEPENDENT:
            self.written.add(steps[0])
            local = self.names.local(str(steps[0]))
            self.add(depth, f"node = {local} = {local} or {new[0]}")
        for index in range(1, length):
            target, old = self._feature_of(node, shapes[index - 1], steps[index])
            self.add(depth, f"{target} = node = {old} or {new[index]}")
            node = "node"
        return node


def _holder(action: Action) -> _Steps:
    """The path of the structure that an equation writes into. It is empty for the phrase itself."""
    return action.path.steps[:-1] if action.path and action.operator != "say" else ()
