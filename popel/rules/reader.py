"""Reads the notation of rule files: `name: condition, condition -> action, action`, perhaps with examples."""

import re
from functools import cache, reduce
from operator import or_

from popel.base.textfiles import FileLine
from popel.rules.signature import Signature
from popel.rules.syntax import NEIGHBOURS, Action, Condition, FeaturePath, Precedence, Preference, Rule, Slot

_PATH = r"[\w-]+(?:\.(?:[\w-]+|\[[\w.-]+\]))*"
_CONDITION = re.compile(rf"(not )?({_PATH})(?: ?(!?=) ?(\S+))?")
_EQUATION = rf"({_PATH})(?: ?([?:]?=) ?([^\s()]+))?"
_ACTION = re.compile(rf'(refuse|lack) "([^"]+)"|request (\S+)|(say )?({_PATH})\((.*)\)|say ({_PATH})|{_EQUATION}')
_STEP = re.compile(r"\[([^\]]+)\]|([^.]+)")
_ITEM = re.compile(r'(?:"[^"]*"|[^,])+')
_INNER_EQUATION = re.compile(_EQUATION)
EXAMPLE_MARK = " e.g. "


class RuleReader:
    """Turns the body of a line into conditions and actions, checked against the signature.

    Each method raises `KnowledgeError` with the line. Equal texts give one and the same condition, action or path,
    so the compiler can tell by their identity what two rules share.
    """

    def __init__(self, signature: Signature) -> None:
        self._signature = signature
        self._paths: dict[str, FeaturePath] = {}
        self._conditions: dict[str, Condition] = {}
        self._actions: dict[str, list[Action]] = {}

    def rule(self, name: str, body: str, line: FileLine) -> Rule:
        body, examples = _without_examples(body)
        tests, arrow, effects = body.partition("->")
        if not arrow:
            raise line.error("a rule is written 'name: conditions -> actions'")
        return self._rule(name, tests, effects, line, examples)

    def slot(self, name: str, body: str, line: FileLine) -> Slot:
        """A slot names its filler's function, and lets later rules reach the (first) filler by the slot's name."""
        body, examples = _without_examples(body)
        tests, _, effects = body.partition("->")
        function = name.removesuffix("*")
        # A slot whose filler no rule reaches needs no feature of its name.
        reach = f"{function} ?= @dep" if function in self._signature.values else ""
        effects = f"dep.function = {function}, {reach}, {effects}"
        return Slot(self._rule(function, tests, effects, line, examples), name.endswith("*"))

    def precedence(self, name: str, body: str, line: FileLine) -> Precedence:
        body, examples = _without_examples(body)
        earlier, sign, later = body.partition("<")
        if not sign:
            raise line.error("a hard rule is written 'precede name: conditions < conditions'")
        return Precedence(self._rule(name, earlier, "", line, examples), self._all_conditions(later, line))

    def preference(self, heading: str, body: str, line: FileLine) -> Preference:
        weight, _, name = heading.partition(" ")
        if not weight.isdecimal() or len(weight) > 9:
            raise line.error("a preference is written 'prefer 40 name: conditions'")
        body, examples = _without_examples(body)
        return Preference(self._rule(name or f"prefer {weight}", body, "", line, examples), int(weight))

    def _rule(self, name: str, tests: str, effects: str, line: FileLine, examples: tuple[str, ...]) -> Rule:
        conditions = self._all_conditions(tests, line)
        actions = [action for item in _items(effects) for action in self._actions.get(item) or self._action(item, line)]
        mentioned = [condition.neighbours for condition in conditions]
        for action in actions:
            mentioned += [part.neighbours for part in (action.path, action.value) if type(part) is FeaturePath]
        return Rule(name, conditions, tuple(actions), _mentioning(*set(mentioned)), line, examples)

    def _all_conditions(self, text: str, line: FileLine) -> tuple[Condition, ...]:
        return tuple([self._conditions.get(item) or self._condition(item, line) for item in _items(text)])

    def _condition(self, text: str, line: FileLine) -> Condition:
        match = _CONDITION.fullmatch(text)
        if match is None:
            raise line.error(f"cannot read the condition '{text}'")
        negated, written, operator, value = match.groups()
        sorts = other = None
        if value and value.startswith("@"):
            other = self._path(value[1:], line)
        elif value:
            alternatives = value.split("|")
            self._check(written, alternatives, line)
            sorts = reduce(or_, map(self._signature.sorts.below, alternatives))
        path = self._path(written, line)
        neighbours = _mentioning(path.neighbours, other.neighbours) if other else path.neighbours
        self._conditions[text] = Condition(path, sorts, other, bool(negated) == (operator == "!="), neighbours)
        return self._conditions[text]

    def _action(self, text: str, line: FileLine) -> list[Action]:
        match = _ACTION.fullmatch(text)
        if match is None:
            raise line.error(f"cannot read the action '{text}'")
        report, cause, role, says, node, equations, word, path, operator, value = match.groups()
        actions = []
        if report:
            actions.append(Action(report, None, cause))
        elif role:
            actions.append(Action("request", None, self._value("role", role, line)))
        elif node:
            actions += self._equations(node, equations, line)
        elif path:
            actions.append(self._equation(path, operator, value, line))
        if says or word:
            actions.append(Action("say", self._path(node or word, line), node or word))
        self._actions[text] = actions
        return actions

    def _equations(self, node: str, text: str, line: FileLine) -> list[Action]:
        if _INNER_EQUATION.sub("", text).strip():
            raise line.error(f"cannot read the equations in '{node}({text})'")
        found = _INNER_EQUATION.findall(text)
        return [self._equation(f"{node}.{path}", operator, value, line) for path, operator, value in found]

    def _equation(self, path: str, operator: str | None, value: str | None, line: FileLine) -> Action:
        if path in NEIGHBOURS:
            raise line.error(f"'{path}' cannot be replaced; set its features, as in '{path}.case = dative'")
        return Action(operator or "=", self._path(path, line), self._value(path, value or "+", line))

    def _value(self, path: str, text: str, line: FileLine) -> str | FeaturePath:
        if text.startswith("@"):
            return self._path(text[1:], line)
        self._check(path, [text], line)
        return text

    def _check(self, path: str, values: list[str], line: FileLine) -> None:
        last = self._path(path, line).steps[-1]
        if isinstance(last, str):
            self._signature.check([last], values, line)

    def _path(self, text: str, line: FileLine) -> FeaturePath:
        path = self._paths.get(text)
        if path is None:
            steps = tuple([self._path(inner, line) if inner else name for inner, name in _STEP.findall(text)])
            if not steps:
                raise line.error("a path is missing after '@'")
            self._signature.check([step for step in steps if type(step) is str and step not in NEIGHBOURS], (), line)
            inner = [step.neighbours for step in steps if type(step) is FeaturePath]
            path = self._paths[text] = FeaturePath(steps, _mentioning(NEIGHBOURS.intersection(steps[:1]), *inner))
        return path


@cache
def _mentioning(*parts: frozenset[str]) -> frozenset[str]:
    """The union of some sets of neighbours. Only eight such sets exist, and thousands of paths and rules share them."""
    return frozenset[str]().union(*parts)


def _without_examples(body: str) -> tuple[str, tuple[str, ...]]:
    """The rule, and the examples after it. An `e.g.` inside the text of a refusal starts no example."""
    rule, *examples = body.split(EXAMPLE_MARK)
    while examples and rule.count('"') % 2:
        rule += EXAMPLE_MARK + examples.pop(0)
    return rule, tuple(examples)


def _items(text: str) -> list[str]:
    """The parts between commas. A comma inside quotation marks parts nothing."""
    return [item for item in map(str.strip, _ITEM.findall(text) if '"' in text else text.split(",")) if item]
