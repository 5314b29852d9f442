"""What compiled rules call for all that is rare: two values that meet, and refusals."""

from collections.abc import Iterable
from inspect import currentframe
from sys import intern
from typing import Any

from popel.rules.features import Features, Refusal, clash, freeze
from popel.rules.lattice import Lattice
from popel.rules.shapes import Item

MISUSE = (AttributeError, IndexError, TypeError, RecursionError)
"""What compiled rules raise if they take a value for a structure, or the reverse."""
RULE_STARTS = "rule starts"
"""The global of compiled rules that holds the number of their first line, and how far behind it each rule starts."""


def misuse() -> Refusal:
    return Refusal("the grammar takes a value for a structure, or the reverse; 'popel trace' names its rules")


def refusal(cause: str, dependents: Iterable[Item] = (), at_fault: Item | None = None) -> Refusal:
    return Refusal(cause, next((index for index, item in enumerate(dependents) if item is at_fault), None))


def _clash_in_a_rule(cause: str) -> Refusal:
    """The line that is running tells the rule. To pass its name would make the compiled rules a sixth longer."""
    frame: Any = currentframe()
    while RULE_STARTS not in frame.f_globals:
        frame = frame.f_back
    first_line, starts = frame.f_globals[RULE_STARTS]
    rule = next(rule for start, rule in reversed(starts) if first_line + start <= frame.f_lineno)
    at_fault = (frame.f_locals["deps"], frame.f_locals["dep"]) if rule.neighbours else ()
    return refusal(f"{cause} (rule {rule.name})", *at_fault)


class Unifier:
    def __init__(self, sorts: Lattice) -> None:
        self._sorts = sorts

    def absorb(self, held: Any, demanded: Any) -> Any:
        """The governor demands a value of a feature that has one."""
        try:
            return self._unified(held, demanded)
        except Refusal as refused:
            raise Refusal(f"{refused.cause} in this place") from None

    def unify(self, held: Any, value: Any) -> Any:
        """A rule gives a value to a feature."""
        if held is None or held is value:
            return value
        try:
            return self._unified(held, value)
        except Refusal as refused:
            raise _clash_in_a_rule(refused.cause) from None

    def fill(self, item: Item | None, preset: tuple[Item, Iterable[tuple[int, str, str]]]) -> Item:
        """Give an item fixed values: those of a template, each also by its slot, its operator and its sort."""
        template, equations = preset
        if not item:
            return template.copy()
        for slot, operator, sort in equations:
            if item[slot] is None or operator == ":=":
                item[slot] = sort
            elif operator == "=":
                item[slot] = self.unify(item[slot], sort)
        return item

    def _unified(self, held: Any, value: Any) -> Any:
        """Two nodes both gain the other's values."""
        if held is None or value is None or held is value:
            return value if held is None else held
        if type(held) is str or type(value) is str:
            if type(held) is not type(value) or (common := self._sorts.meet(held, value)) is None:
                raise Refusal(clash(held, value))
            return intern(common)
        if type(value) is list:
            held[:-1] = value[:-1] = list(map(self._unified, held[:-1], value[:-1]))
            return value
        both = {name: self._unified(held.get(name), value.get(name)) for name in {**held, **value}}
        if Features in (type(held), type(value)):
            return freeze(both)
        held.update(both)
        value.update(both)
        return value
