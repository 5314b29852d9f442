"""The compiled rules of order: items stand by field, by preference or arrival, then as the hard rules demand."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from math import inf
from typing import Any

from popel.base.memo import memo
from popel.base.records import record
from popel.rules.compiler import Source
from popel.rules.features import Flow
from popel.rules.fixed_words import FixedWords, split_off_fixed
from popel.rules.rule_files import OrderFiles, PhraseOrder
from popel.rules.ruleset import Solution
from popel.rules.shapes import Items, Shapes
from popel.rules.syntax import BESIDE, Condition, Rule
from popel.rules.tree import MISUSE, LocalTree

_NO_PREFERENCE = 50
_OF_A_DEPENDENT = ("silent", "vacant", "leaves")

ItemKey = int | str
"""A dependent, by its index, or one of the phrase's own words, by its name."""
Described = tuple[Any, ...]
"""An item's key, then the values of its features: `OrderRules.features` names them."""


_Preference = Callable[[int], int]
"""The number of the first preference that an item meets."""
_Sides = Callable[[int], tuple[int, int]]
"""A bit for each hard rule whose earlier side an item meets, and the same for the later side."""
_Placing = Callable[[tuple[Any, ...], LocalTree], tuple[list[int], list[Described], _Preference | None, _Sides]]
"""Gives the rank of each item's field, the items, their preferences if the order is neutral, and their sides."""


@record
class _Within:
    """What decides the order within a field."""

    preference: _Preference | None
    sides: _Sides
    said: dict[int, int]
    """The ranks of the items that were said already."""
    applied: list[Rule]


class _Fixed(tuple[Any, ...]):
    """The description of a word that is the same in every phrase of its kind. It is found without being read."""

    __slots__ = ()
    __hash__ = object.__hash__


def order_shapes(files: OrderFiles, spelt: Iterable[str]) -> Shapes:
    """Its items go to the rules of dominance, which give them their slots. `spelt` decide a word's form."""
    items = Items(sorted(spelt))
    for feature in ("pos", "field", "function", "said-first"):
        items.shape.child(feature)
    return Shapes(files.rules(), items)


class OrderRules:
    """`own` is the flow that brings a phrase's features."""

    def __init__(self, files: OrderFiles, shapes: Shapes, own: Flow) -> None:
        self._slots = slots = shapes.items.slots
        self._word = Flow(sorted(slots.keys() & set(shapes.items.spelt), key=slots.__getitem__))
        flows = own, self._word, Flow(_OF_A_DEPENDENT)
        self._kinds: dict[object, _Kind] = {kind: _Kind(order, shapes, *flows) for kind, order in files.kinds.items()}
        self._unlisted = _Kind(PhraseOrder(), shapes, *flows)

    def arrange(
        self, solution: Solution, said: tuple[ItemKey, ...], noted: list[Rule] | None = None
    ) -> Iterator[Described]:
        """A phrase's items in their order. Raises `Refusal`.

        Those in `said` keep the order that they were said in, where the hard rules allow. `noted` gains the rules.
        """
        tree = solution.take_tree()
        keys = self._gather(tree)
        kind = self._kinds.get(solution.onward.get("cat"), self._unlisted)
        if said and said[0] in keys:
            tree.dependents[keys.index(said[0])][self._slots["said-first"]] = "+"
        if noted is not None:
            tree.applied = noted
        try:
            ranks, items, preference, sides = (kind.compiled if noted is None else kind.noting)(
                solution.onward.values, tree
            )
            order = [*range(len(ranks))]
            order.sort(key=ranks.__getitem__)
            if said or kind.has_rules_within_fields:
                as_said = {index: said.index(key) for index, key in enumerate(keys) if key in said} if said else {}
                kind.order_fields(order, sorted(ranks), _Within(preference, sides, as_said, tree.applied))
        except MISUSE:
            raise tree.misuse() from None
        return map(items.__getitem__, order)

    def _gather(self, tree: LocalTree) -> list[ItemKey]:
        """Here the words count as dependents. One that was made a word, such as a modal, stands among those only."""
        keys: list[ItemKey] = []
        items, pos = [], self._slots["pos"]
        for index, item in enumerate(tree.dependents):
            if item[pos] is None:
                keys.append(index)
                items.append(item)
        for index, (name, item) in enumerate(tree.words):
            keys.append(f"{name}{index}" if name == "dep" else name)
            items.append(item)
        tree.keys, tree.dependents, tree.words = keys, items, []
        return keys

    def features(self, item: Described) -> tuple[ItemKey, dict[str, Any]]:
        """Of a word all that decides its form; of a dependent, whether it is `silent` or `vacant` or `leaves`."""
        key, *values = item
        # A word has far more features than a dependent.
        names = _OF_A_DEPENDENT if len(values) == len(_OF_A_DEPENDENT) else self._word.names
        return key, {names[place]: value for place, value in enumerate(values) if value is not None}


class _Kind:
    """The rules for one kind of phrase."""

    def __init__(self, order: PhraseOrder, shapes: Shapes, own: Flow, word: Flow, dependent: Flow) -> None:
        self._order = order
        self._ranks = {field: rank for rank, field in enumerate(order.fields)}
        self._weighted = {rank for field, rank in self._ranks.items() if field in order.weighted}
        self._shapes, self._own, self._word, self._dependent = shapes, own, word, dependent
        self.has_rules_within_fields = bool(order.precedences or order.preferences)
        self.compiled = self._compile(noting=False)

    @cached_property
    def noting(self) -> _Placing:
        return self._compile(noting=True)

    def _compile(self, noting: bool) -> _Placing:
        rules, fixed = (self._order.rules, {}) if noting else split_off_fixed(self._order)
        source = Source(self._shapes, self._own, noting)
        source.rules(1, rules)
        self._add_matchers(source)
        self._add_items(source)
        if fixed:
            self._add_fixed(source, fixed)
        source.add(1, f"return ranks, items, preference if {source.local('order')} == 'neutral' else None, sides")
        placing: _Placing = source.function()
        return placing

    def _add_fixed(self, source: Source, words: FixedWords) -> None:
        fields = [word.get("field") or word.get("function", "") for word in words.values()]
        lists = {
            "keys": list(words),
            "deps": [source.items.thaw(word, source.items.shape) for word in words.values()],
            "ranks": [self._ranks.get(field, len(self._ranks)) for field in fields],
            "items": [_Fixed((name, *self._word.values(word))) for name, word in words.items()],
        }
        source.add(1, *(f"{name} += {source.constant(values)}" for name, values in lists.items()))

    def _add_matchers(self, source: Source) -> None:
        preferences = [preference.rule.conditions for preference in self._order.preferences]
        earlier = [precedence.rule.conditions for precedence in self._order.precedences]
        later = [precedence.later for precedence in self._order.precedences]
        if not preferences and not earlier:
            source.add(1, "preference = sides = None")
            return
        _begin_matcher(source, "preference", preferences)
        source.add(2, *(f"if {source.all_of(test)}: return {number}" for number, test in enumerate(preferences)))
        source.add(2, f"return {len(preferences)}")
        _begin_matcher(source, "sides", earlier + later)
        source.bits(2, "earlier", earlier)
        source.bits(2, "later", later)
        source.add(2, "return earlier, later")

    def _add_items(self, source: Source) -> None:
        slots = source.items.slots
        field = f"dep[{slots['field']}] or dep[{slots['function']}]"
        listed = (source.listed(flow, flow.names, of_item=True) for flow in (self._word, self._dependent))
        source.add(
            1, "keys, ranks, items = t.keys, [], []", "for key, dep in words: keys.append(key); deps.append(dep)"
        )
        source.add(1, "for dep in deps:", " key = keys[len(items)]")
        source.add(2, f"ranks.append({source.constant(self._ranks)}.get({field}, {len(self._ranks)}))")
        source.add(2, "items.append((key, {}) if dep[{pos}] else (key, {}))".format(*listed, pos=slots["pos"]))

    def order_fields(self, order: list[int], ranks: list[int], within: _Within) -> None:
        """Rearrange the indices of the items that share a field. `ranks` are those of their fields."""
        end = 0
        while (start := end) < len(ranks):
            end = bisect_right(ranks, ranks[start])
            if end - start > 1:
                members = order[start:end]
                if within.preference and ranks[start] in self._weighted and self._order.preferences:
                    members.sort(key=partial(self._weight, within.preference, within.applied))
                if within.said:
                    members = _as_said(members, within.said)
                order[start:end] = self._obey(members, within) if self._order.precedences else members

    def _weight(self, preference: _Preference, applied: list[Rule], index: int) -> int:
        number = preference(index)
        if number == len(self._order.preferences):
            return _NO_PREFERENCE
        applied.append(self._order.preferences[number].rule)
        return self._order.preferences[number].weight

    def _obey(self, members: list[int], within: _Within) -> list[int]:
        positions, decisive = _obeying(*map(within.sides, members))
        while decisive:
            lowest = decisive & -decisive
            within.applied.append(self._order.precedences[lowest.bit_length() - 1].rule)
            decisive -= lowest
        return [*map(members.__getitem__, positions)]


def _as_said(members: list[int], said: dict[int, int]) -> list[int]:
    return sorted(members, key=lambda index: said.get(index, inf))


def _begin_matcher(source: Source, name: str, tests: list[tuple[Condition, ...]]) -> None:
    source.add(1, f"def {name}(index):", " dep = deps[index]")
    if any(not condition.neighbours.isdisjoint(BESIDE) for test in tests for condition in test):
        source.add(2, "prev, _, next = t.around()[index]")


@memo(256)
def _obeying(*sides: tuple[int, int]) -> tuple[list[int], int]:
    """Move each item left past those that it must precede. Returns their order, and the rules that decided it."""
    order: list[int] = []
    behind = decisive = 0
    for index, (earlier, later) in enumerate(sides):
        place = len(order)
        for position in reversed(range(place)) if earlier & behind else ():
            other_earlier, other_later = sides[order[position]]
            if other_earlier & later:
                decisive |= other_earlier & later
                break
            if earlier & other_later:
                decisive |= earlier & other_later
                place = position
        order.insert(place, index)
        behind |= later
    return order, decisive
