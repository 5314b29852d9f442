"""Puts the dependents and words of a phrase in order, by the rules of the `.lp` files.

Each item first gets a field, and the fields have a fixed order. `field_order` then orders the items inside each.
"""

from collections.abc import Iterator
from functools import cache

from popel.rules.features import FeatureValue, Flow, present
from popel.rules.field_order import order_fields
from popel.rules.order_compiler import Described, OrderFlows, Placing, Ranked, order_source
from popel.rules.rule_files import OrderFiles, PhraseOrder
from popel.rules.shapes import COMPILING, Item, Shapes
from popel.rules.solutions import ItemKey, Solution
from popel.rules.syntax import DEPENDENT, Rule
from popel.rules.unifying import MISUSE, misuse

_OF_A_DEPENDENT = ("silent", "vacant", "leaves")
_NO_RULES = PhraseOrder()


class OrderRules:
    """The rules for all kinds of phrase. Those of one kind are compiled when they are first needed."""

    def __init__(self, files: OrderFiles, shapes: Shapes, own: Flow) -> None:
        """`own` is the flow that brings a phrase's features."""
        self._kinds, self._shapes, self._slots = files.kinds, shapes, shapes.items.slots
        word = Flow(name for name in shapes.items.spelt if name in self._slots)
        self._flows = OrderFlows(own, word, Flow(_OF_A_DEPENDENT))
        self._compiled = cache(self._compile)

    def prepare(self) -> None:
        """Compiles now what would else be compiled when the first phrase of its kind comes."""
        for kind in self._kinds:
            self._compiled(kind, False)

    def sources(self) -> Iterator[str]:
        """The Python source of each function that `prepare` compiles."""
        for kind, order in self._kinds.items():
            with COMPILING:
                text = order_source(kind, order, self._shapes, self._flows, noting=False).text()
            yield text

    def _compile(self, kind: str, noting: bool) -> Placing:
        with COMPILING:
            return order_source(kind, self._kinds.get(kind, _NO_RULES), self._shapes, self._flows, noting).function()

    def arrange(self, solution: Solution, said: tuple[ItemKey, ...], noted: list[Rule] | None = None) -> list[Ranked]:
        """A phrase's items in their order. Raises `Refusal`.

        Those in `said` keep the order that they were said in, where the hard rules allow. `noted` gains the rules.
        """
        dependents, items, keys = solution.take_items()
        if dependents:
            self._add_dependents(dependents, items, keys)
        if said and said[0] in keys:
            items[keys.index(said[0])][self._slots["said-first"]] = "+"
        kind = solution.onward.get("cat")
        compiled = self._compiled(kind, noted is not None)
        try:
            placed, matchers = compiled(solution.onward.values, items, keys, noted)
            placed.sort()
            if said or matchers:
                order_fields(self._kinds.get(kind, _NO_RULES), placed, matchers, said, [] if noted is None else noted)
        except MISUSE:
            raise misuse() from None
        return placed

    def _add_dependents(self, dependents: list[Item], items: list[Item], keys: list[ItemKey]) -> None:
        """Puts the dependents before the words. One that was made a word, such as a modal, stands among those only."""
        while DEPENDENT in keys:
            index = keys.index(DEPENDENT)
            keys[index] = f"{DEPENDENT}{index}"
        count, pos = 0, self._slots["pos"]
        for index, item in enumerate(dependents):
            if item[pos] is None:
                keys.insert(count, index)
                items.insert(count, item)
                count += 1


def features_of_an_item(item: Described) -> tuple[ItemKey, dict[str, FeatureValue]]:
    """Its key and features. A word has all that decides its form; a dependent only `silent`, `vacant` and `leaves`."""
    key, flow, values = item
    return key, present(flow.names, values)
