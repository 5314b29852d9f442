"""The compiled rules of order: items stand by field, by preference or arrival, then as the hard rules demand."""

from collections.abc import Callable, Iterable
from functools import cache, partial
from math import inf
from typing import Any

from popel.rules.compiler import Source
from popel.rules.expressions import as_tuple
from popel.rules.features import Flow, present
from popel.rules.fixed_words import FixedWords, split_off_fixed
from popel.rules.rule_files import OrderFiles, PhraseOrder
from popel.rules.ruleset import Solution
from popel.rules.shapes import COMPILING, Item, Items, Shapes
from popel.rules.syntax import BESIDE, DEPENDENT, Condition, Rule
from popel.rules.unifying import MISUSE, misuse

_NO_PREFERENCE = 50
_OF_A_DEPENDENT = ("silent", "vacant", "leaves")

ItemKey = int | str
"""A dependent, by its index, or one of the phrase's own words, by its name."""
Described = tuple[Any, ...]
"""An item's key, then the values of its features: `OrderRules.features` names them."""
Ranked = tuple[int, int, Described]
"""The rank of an item's field, its index, and the item."""
_Matcher = Callable[[Ranked], int]
_Within = tuple[_Matcher | None, _Matcher, _Matcher]
"""What decides an item's place in its field. If the order is neutral, the number of the first preference that it meets;
then a bit for each hard rule whose earlier side it meets, and the same for the later side."""
_Placing = Callable[
    [tuple[Any, ...], list[Item], list[ItemKey], list[Rule] | None], tuple[list[Ranked], _Within | None]
]
_BEHIND_ALL = -1, 0, ()


class _Fixed(tuple[Any, ...]):
    """The description of a word that is the same in every phrase of its kind. It is found without being read."""

    __slots__ = ()
    __hash__ = object.__hash__


def order_shapes(files: OrderFiles, spelt: Iterable[str]) -> Shapes:
    """Its items go to the rules of dominance, which give them their slots. `spelt` decide a word's form."""
    items = Items(sorted(spelt))
    for feature in ("pos", "field", "function", "said-first"):
        items.shape.child(feature)
    return Shapes(files.rules(), items, files.signature.sorts)


class OrderRules:
    """`own` is the flow that brings a phrase's features."""

    def __init__(self, files: OrderFiles, shapes: Shapes, own: Flow) -> None:
        self._slots = slots = shapes.items.slots
        self._word = Flow(name for name in shapes.items.spelt if name in slots)
        self._pos = slots["pos"]
        flows = own, self._word, Flow(_OF_A_DEPENDENT)
        self._kinds: dict[object, _Kind] = {kind: _Kind(order, shapes, *flows) for kind, order in files.kinds.items()}
        self._unlisted = _Kind(PhraseOrder(), shapes, *flows)

    def prepare(self) -> None:
        """Compile now what would else be compiled when the first phrase of its kind comes."""
        for kind in self._kinds.values():
            kind.compiled(False)

    def arrange(self, solution: Solution, said: tuple[ItemKey, ...], noted: list[Rule] | None = None) -> list[Ranked]:
        """A phrase's items in their order. Raises `Refusal`.

        Those in `said` keep the order that they were said in, where the hard rules allow. `noted` gains the rules.
        """
        dependents, items, keys = solution.take_items()
        if dependents:
            self._gather(dependents, items, keys)
        kind = self._kinds.get(solution.onward.get("cat"), self._unlisted)
        if said and said[0] in keys:
            items[keys.index(said[0])][self._slots["said-first"]] = "+"
        compiled = kind.compiled(noted is not None)
        try:
            placed, within = compiled(solution.onward.values, items, keys, noted)
            placed.sort()
            if said or within:
                kind.order_fields(placed, within, said, [] if noted is None else noted)
        except MISUSE:
            raise misuse() from None
        return placed

    def _gather(self, dependents: list[Item], items: list[Item], keys: list[ItemKey]) -> None:
        """Put the dependents before the words. One that was made a word, such as a modal, stands among those only."""
        while DEPENDENT in keys:
            index = keys.index(DEPENDENT)
            keys[index] = f"{DEPENDENT}{index}"
        count = 0
        for index, item in enumerate(dependents):
            if item[self._pos] is None:
                keys.insert(count, index)
                items.insert(count, item)
                count += 1

    def features(self, item: Described) -> tuple[ItemKey, dict[str, Any]]:
        """Of a word all that decides its form; of a dependent, whether it is `silent` or `vacant` or `leaves`."""
        values = item[1:]
        # A word has far more features than a dependent.
        names = _OF_A_DEPENDENT if len(values) == len(_OF_A_DEPENDENT) else self._word.names
        return item[0], present(names, values)


class _Kind:
    """The rules for one kind of phrase."""

    def __init__(self, order: PhraseOrder, shapes: Shapes, own: Flow, word: Flow, dependent: Flow) -> None:
        self._order = order
        self._ranks = {field: rank for rank, field in enumerate(order.fields)}
        self._weighted = {rank for field, rank in self._ranks.items() if field in order.weighted}
        self._shapes, self._own, self._word, self._dependent = shapes, own, word, dependent
        self.compiled = cache(self._compile)

    def _compile(self, noting: bool) -> _Placing:
        with COMPILING:
            placing: _Placing = self._source(noting).function("names")
        return placing

    def _source(self, noting: bool) -> Source:
        rules, fixed = (self._order.rules, {}) if noting else split_off_fixed(self._order)
        source = Source(self._shapes, self._own, noting)
        source.rules(1, rules)
        self._add_matchers(source)
        self._add_items(source)
        if fixed:
            self._add_fixed(source, fixed)
        source.add(1, "return placed, within")
        return source

    def _add_fixed(self, source: Source, words: FixedWords) -> None:
        # A landing takes what leaves the dependents, which come first and have numbers for names.
        are_landings = all(word["pos"] == "landing" for word in words.values())
        are_idle_alone = are_landings and not self._order.precedences
        source.add(1, "if names and type(names[0]) is int:" if are_idle_alone else "if True:")
        for number, (name, word) in enumerate(words.items()):
            rank = self._ranks.get(word.get("field") or word.get("function", ""), len(self._ranks))
            described = source.constant(_Fixed((name, *self._word.values(word))))
            source.add(2, f"placed.append(({rank}, v + {number}, {described}))")
        items = [source.items.thaw(source.items.shape, word) for word in words.values()]
        source.add(2, f"deps += {source.constant(items)}")

    def _add_matchers(self, source: Source) -> None:
        preferences = [preference.rule.conditions for preference in self._order.preferences]
        earlier = [precedence.rule.conditions for precedence in self._order.precedences]
        later = [precedence.later for precedence in self._order.precedences]
        if not preferences and not earlier:
            source.add(1, "within = None")
            return
        _begin_matcher(source, "preference", preferences)
        source.add(2, *(f"if {source.all_of(test)}: return {number}" for number, test in enumerate(preferences)))
        source.add(2, f"return {len(preferences)}")
        for name, tests in ("earlier", earlier), ("later", later):
            _begin_matcher(source, name, tests)
            source.bits(2, "sides", tests)
            source.add(2, "return sides")
        source.add(1, f"within = preference if {source.local('order')} == 'neutral' else None, earlier, later")

    def _add_items(self, source: Source) -> None:
        slots = source.items.slots
        field = f"dep[{slots['field']}] or dep[{slots['function']}]"
        rank = f"{source.constant(self._ranks)}.get({field}, {len(self._ranks)})"
        flows = self._word, self._dependent
        word, dependent = (as_tuple(["names[v]", *source.listed(flow, flow.names, of_item=True)]) for flow in flows)
        source.add(1, "deps += words; placed = []; v = 0", "for dep in deps:")
        source.add(2, f"placed.append(({rank}, v, {word} if dep[{slots['pos']}] else {dependent})); v += 1")

    def order_fields(
        self, placed: list[Ranked], within: _Within | None, said: tuple[ItemKey, ...], applied: list[Rule]
    ) -> None:
        """Rearrange the items that share a field."""
        start, field = 0, None
        for end, (rank, _, _) in enumerate((*placed, _BEHIND_ALL)):
            if rank != field:
                if end - start > 1:
                    placed[start:end] = self._ordered(placed[start:end], within, said, applied)
                start, field = end, rank

    def _ordered(
        self, members: list[Ranked], within: _Within | None, said: tuple[ItemKey, ...], applied: list[Rule]
    ) -> list[Ranked]:
        rank, _, _ = members[0]
        preference, earlier, later = within or (None, None, None)
        if preference and rank in self._weighted and self._order.preferences:
            members.sort(key=partial(self._weight, preference, applied))
        if said:
            members.sort(key=partial(_rank_as_said, said))
        return self._obey(members, earlier, later, applied) if earlier and later else members

    def _weight(self, preference: _Matcher, applied: list[Rule], member: Ranked) -> int:
        number = preference(member)
        if number == len(self._order.preferences):
            return _NO_PREFERENCE
        applied.append(self._order.preferences[number].rule)
        return self._order.preferences[number].weight

    def _obey(self, members: list[Ranked], earlier: _Matcher, later: _Matcher, applied: list[Rule]) -> list[Ranked]:
        behind, previous = 0, members[0]
        for member in members[1:]:
            behind |= later(previous)
            if behind and earlier(member) & behind:
                break
            previous = member
        else:
            return members
        positions, decisive = _obeying([(earlier(member), later(member)) for member in members])
        while decisive:
            lowest = decisive & -decisive
            applied.append(self._order.precedences[lowest.bit_length() - 1].rule)
            decisive -= lowest
        return [*map(members.__getitem__, positions)]


def _rank_as_said(said: tuple[ItemKey, ...], member: Ranked) -> float:
    _, _, (key, *_) = member
    return said.index(key) if key in said else inf


def _begin_matcher(source: Source, name: str, tests: list[tuple[Condition, ...]]) -> None:
    source.add(1, f"def {name}(placed):", " index = placed[1]; dep = deps[index]")
    if any(not condition.neighbours.isdisjoint(BESIDE) for test in tests for condition in test):
        source.add(2, "prev, _, next = [None, *deps, None][index : index + 3]")


def _obeying(sides: list[tuple[int, int]]) -> tuple[list[int], int]:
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
