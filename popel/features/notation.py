"""Reads the notation of rule files: `name: condition, condition -> action, action`."""

import re

from popel.features.rules import NEIGHBOURS, Action, Condition, Path, Rule, Slot
from popel.features.signature import Signature
from popel.textfiles import Line

_PATH = r"[\w-]+(?:\.(?:[\w-]+|\[[\w.-]+\]))*"
_CONDITION = re.compile(rf"(not )?({_PATH})(?: ?(!?=) ?(\S+))?")
_EQUATION = rf"({_PATH})(?: ?([?:]?=) ?([^\s()]+))?"
_ACTION = re.compile(rf'(refuse|lack) "([^"]+)"|request (\S+)|(say )?({_PATH})\((.*)\)|say ({_PATH})|{_EQUATION}')
_STEP = re.compile(r"\[([^\]]+)\]|([^.]+)")
_ITEM = re.compile(r'(?:"[^"]*"|[^,])+')
_INNER_EQUATION = re.compile(_EQUATION)


class RuleReader:
    """Turns the parts of a line into conditions and actions, checked against the signature."""

    def __init__(self, signature: Signature) -> None:
        self._signature = signature
        self._paths: dict[str, Path] = {}
        self._conditions: dict[str, Condition] = {}

    def rule(self, name: str, body: str, line: Line) -> Rule:
        tests, arrow, effects = body.partition("->")
        if not arrow:
            raise line.error("a rule is written 'name: conditions -> actions'")
        return _rule(name, self.conditions(tests, line), self._actions(effects, line))

    def slot(self, name: str, body: str, line: Line) -> Slot:
        """A slot names its filler's function, and lets later rules reach the (first) filler by the slot's name."""
        tests, _, effects = body.partition("->")
        function = name.removesuffix("*")
        actions = self._actions(f"dep.function = {function}, {function} ?= @dep, {effects}", line)
        return Slot(_rule(function, self.conditions(tests, line), actions), name.endswith("*"))

    def conditions(self, text: str, line: Line) -> tuple[Condition, ...]:
        return tuple(self._conditions.get(item) or self._condition(item, line) for item in _items(text))

    def _condition(self, text: str, line: Line) -> Condition:
        match = _CONDITION.fullmatch(text)
        if match is None:
            raise line.error(f"cannot read the condition '{text}'")
        negated, path, operator, value = match.groups()
        sorts = other = None
        if value and value.startswith("@"):
            other = self._path(value[1:], line)
        elif value:
            alternatives = value.split("|")
            self._check(path, alternatives, line)
            sorts = frozenset[str]().union(*map(self._signature.sorts.below, alternatives))
        condition = Condition(self._path(path, line), sorts, other, bool(negated) == (operator == "!="))
        self._conditions[text] = condition
        return condition

    def _actions(self, text: str, line: Line) -> tuple[Action, ...]:
        actions = []
        for item in _items(text):
            match = _ACTION.fullmatch(item)
            if match is None:
                raise line.error(f"cannot read the action '{item}'")
            report, cause, role, says, node, equations, word, *equation = match.groups()
            if report:
                actions.append(Action(report, None, cause))
            elif role:
                actions.append(Action("request", None, self._value("role", role, line)))
            elif node:
                if _INNER_EQUATION.sub("", equations).strip():
                    raise line.error(f"cannot read the equations in '{item}'")
                for path, operator, value in _INNER_EQUATION.findall(equations):
                    actions.append(self._equation(f"{node}.{path}", operator, value, line))
            elif not word:
                actions.append(self._equation(equation[0], equation[1], equation[2], line))
            if says or word:
                actions.append(Action("say", self._path(node or word, line), node or word))
        return tuple(actions)

    def _equation(self, path: str, operator: str | None, value: str | None, line: Line) -> Action:
        return Action(operator or "=", self._path(path, line), self._value(path, value or "+", line))

    def _value(self, path: str, text: str, line: Line) -> str | Path:
        if text.startswith("@"):
            return self._path(text[1:], line)
        self._check(path, [text], line)
        return text

    def _check(self, path: str, values: list[str], line: Line) -> None:
        last = self._path(path, line).steps[-1]
        if isinstance(last, str):
            self._signature.check([last], values, line)

    def _path(self, text: str, line: Line) -> Path:
        path = self._paths.get(text)
        if path is None:
            steps = tuple(self._path(inner, line) if inner else name for inner, name in _STEP.findall(text))
            if not steps:
                raise line.error("a path is missing after '@'")
            self._signature.check((s for s in steps if isinstance(s, str) and s not in NEIGHBOURS), (), line)
            path = self._paths[text] = Path(steps)
        return path


def _items(text: str) -> list[str]:
    return [item for item in map(str.strip, _ITEM.findall(text)) if item]


def _about_dependent(*parts: object) -> bool:
    return any(isinstance(part, Path) and part.about_dependent for part in parts)


def _rule(name: str, conditions: tuple[Condition, ...], actions: tuple[Action, ...]) -> Rule:
    on_dependent = tuple(test for test in conditions if _about_dependent(test.path, test.other))
    on_phrase = tuple(test for test in conditions if test not in on_dependent)
    for_each = bool(on_dependent) or any(_about_dependent(action.path, action.value) for action in actions)
    return Rule(name, on_phrase, on_dependent, actions, for_each)
