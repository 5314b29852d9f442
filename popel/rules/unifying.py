"""What compiled rules call for all that is rare: two values that meet, and refusals."""

from collections.abc import Iterable, Sequence
from typing import Any

from popel.rules.features import Features, Refusal, clash, freeze
from popel.rules.lattice import Lattice
from popel.rules.shapes import Item, Items

MISUSE = (AttributeError, IndexError, TypeError, RecursionError)
"""What compiled rules raise if a rule file takes a value for a structure, or the reverse."""
RuleValue = Any
"""A value while the rules run: None, a sort, frozen `Features`, or a dictionary or item that rules write to.

Which of these it is follows from the rule files, so no static type can tell.
"""


def misuse() -> Refusal:
    return Refusal("the grammar takes a value for a structure, or the reverse; 'popel trace' names its rules")


def refusal(cause: str, rule: str, dependents: Iterable[Item] = (), at_fault: Item | None = None) -> Refusal:
    """The refusal of a phrase. It blames the dependent `at_fault`, if that is among the `dependents`."""
    return Refusal(cause, next((index for index, item in enumerate(dependents) if item is at_fault), None), rule)


class Preset:
    """The fixed values that one rule gives to a word. Each equation is a feature, an operator and a sort."""

    __slots__ = ("equations", "item")

    def __init__(self, items: Items, equations: Sequence[tuple[str, str, str]]) -> None:
        self.equations = [(items.slots[feature], operator, sort) for feature, operator, sort in equations]
        self.item = items.blank.copy()
        """A word with these values alone."""
        for slot, _, sort in self.equations:
            self.item[slot] = sort


class Unifier:
    """Two sorts unify to their greatest common subsort, and two structures feature by feature. Else they clash."""

    def __init__(self, sorts: Lattice) -> None:
        self._sorts = sorts

    def absorb(self, held: RuleValue, demanded: RuleValue) -> RuleValue:
        """The value of a feature that has one, once the governor has demanded another. Raises `Refusal`."""
        try:
            return self._unified(held, demanded)
        except Refusal as refused:
            raise Refusal(f"{refused.cause} in this place") from None

    def unify(
        self, held: RuleValue, value: RuleValue, rule: str, deps: Iterable[Item] = (), dep: Item | None = None
    ) -> RuleValue:
        """The value of a feature once a rule has given it one. A `Refusal` names that rule, and blames `dep`."""
        if held is None or held is value:
            return value
        try:
            return self._unified(held, value)
        except Refusal as refused:
            raise refusal(f"{refused.cause} (rule {rule})", "", deps, dep) from None

    def fill(
        self, item: Item | None, preset: Preset, rule: str, deps: Iterable[Item] = (), dep: Item | None = None
    ) -> Item:
        """A word with a rule's fixed values. It is made if there is none yet."""
        if not item:
            return preset.item.copy()
        for slot, operator, sort in preset.equations:
            if item[slot] is None or operator == ":=":
                item[slot] = sort
            elif operator == "=":
                item[slot] = self.unify(item[slot], sort, rule, deps, dep)
        return item

    def _unified(self, held: RuleValue, value: RuleValue) -> RuleValue:
        """Two structures that can be written to both gain the other's values, since a rule may still hold either."""
        if held is None or value is None or held is value:
            return value if held is None else held
        if type(held) is str or type(value) is str:
            if type(held) is not type(value) or (common := self._sorts.meet(held, value)) is None:
                raise Refusal(clash(held, value))
            return common
        if type(value) is list:
            # The last slot of an item holds the names of the others.
            held[:-1] = value[:-1] = list(map(self._unified, held[:-1], value[:-1]))
            return value
        both = {name: self._unified(held.get(name), value.get(name)) for name in {**held, **value}}
        if Features in (type(held), type(value)):
            return freeze(both)
        held.update(both)
        value.update(both)
        return value
