"""Writes the function for the rules of order of one kind of phrase.

The function applies the plain rules, which give each item a field such as `front` or `middle`. It returns all items
with the rank of their field, and three small functions that `field_order` needs to order the items of one field.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from popel.rules.compiler import Source
from popel.rules.features import Flow
from popel.rules.fixed_words import FixedWords, split_off_fixed
from popel.rules.rule_files import OrderFiles, PhraseOrder
from popel.rules.shapes import Item, Items, Shapes
from popel.rules.solutions import ItemKey
from popel.rules.syntax import BESIDE, Condition, Rule

# These two are plain tuples, because the compiled rules make one of each for every item of every new phrase.
Described = tuple[ItemKey, Flow, tuple[object, ...]]
"""An item's key, the flow that names its features, and their values. Equal items have equal descriptions."""
Ranked = tuple[int, int, Described]
"""The rank of an item's field, the item's index, and its description. Sorting these sorts the items by field."""
Matcher = Callable[[int], int]
"""It gets the index of an item."""
Matchers = tuple[Matcher | None, Matcher, Matcher]
"""The first gives the number of the first preference that an item meets, and is None unless the order is neutral.

The second gives a number with one bit for each hard rule whose earlier side the item meets, and the third the same for
the later side.
"""
Placing = Callable[
    [tuple[object, ...], list[Item], list[ItemKey], list[Rule] | None], tuple[list[Ranked], Matchers | None]
]
"""The compiled function. It gets the phrase's features, its items, their keys, and the list `applied`."""


class OrderFlows(NamedTuple):
    """The features that the rules of order get of a phrase, and those that they give of a word and of a dependent."""

    own: Flow
    word: Flow
    dependent: Flow


def order_shapes(files: OrderFiles, spelt: Iterable[str]) -> Shapes:
    """The rules of dominance give the items their slots. The `spelt` features decide a word's form."""
    items = Items(sorted(spelt))
    for feature in ("pos", "field", "function", "said-first"):
        items.shape.child(feature)
    return Shapes(files.rules(), items, files.signature.sorts)


def order_source(kind: str, order: PhraseOrder, shapes: Shapes, flows: OrderFlows, noting: bool) -> Source:
    """The source of the function for one kind of phrase."""
    rules, fixed = (order.rules, {}) if noting else split_off_fixed(order)
    source = Source(shapes, flows.own, noting, f"The rules of order for cat = {kind}", "word_names")
    source.names.define(RANKS=order.ranks, WORD=flows.word, DEPENDENT=flows.dependent)
    source.rules(1, rules)
    _add_matchers(source, order)
    _add_items(source, order, flows)
    _add_fixed_words(source, order, flows.word, fixed)
    source.add(1, "return placed, within")
    return source


def _add_matchers(source: Source, order: PhraseOrder) -> None:
    preferences = [preference.rule.conditions for preference in order.preferences]
    earlier = [precedence.rule.conditions for precedence in order.precedences]
    later = [precedence.later for precedence in order.precedences]
    if not preferences and not earlier:
        source.add(1, "within = None")
        return
    names = [source.names.new(name) for name in ("first preference", "earlier sides", "later sides")]
    _begin_matcher(source, names[0], preferences)
    source.add(2, *(f"if {source.all_of(test)}: return {number}" for number, test in enumerate(preferences)))
    source.add(2, f"return {len(preferences)}")
    for name, tests in zip(names[1:], (earlier, later), strict=True):
        _begin_matcher(source, name, tests)
        source.which_hold(2, "sides", tests)
        source.add(2, "return sides")
    source.add(
        1, f"within = {names[0]} if {source.names.local('order')} == 'neutral' else None, {', '.join(names[1:])}"
    )


def _begin_matcher(source: Source, name: str, tests: list[tuple[Condition, ...]]) -> None:
    source.add(1, f"def {name}(index):")
    source.add(2, "dep = deps[index]")
    if any(not condition.neighbours.isdisjoint(BESIDE) for test in tests for condition in test):
        source.add(2, "prev, _, next = [None, *deps, None][index : index + 3]")


def _add_items(source: Source, order: PhraseOrder, flows: OrderFlows) -> None:
    """An item with a part of speech is a word. One without a field stands in that of its function, or else last."""
    rank = f"RANKS.get(dep[{source.slot('field')}] or dep[{source.slot('function')}], {len(order.ranks)})"
    source.add(1, "deps += words", "placed = []", "for index, dep in enumerate(deps):")
    source.add(2, f"if dep[{source.slot('pos')}]:")
    source.add(3, f"value = word_names[index], WORD, {source.frozen_values(flows.word, flows.word.names, True)}")
    source.add(2, "else:")
    values = source.frozen_values(flows.dependent, flows.dependent.names, True)
    source.add(3, f"value = word_names[index], DEPENDENT, {values}")
    source.add(2, f"placed.append(({rank}, index, value))")


def _add_fixed_words(source: Source, order: PhraseOrder, flow: Flow, words: FixedWords) -> None:
    depth = 1
    if words and not order.precedences and all(word["pos"] == "landing" for word in words.values()):
        # A landing takes what leaves the dependents, which come first and have numbers for their keys.
        source.add(1, "if word_names and type(word_names[0]) is int:")
        depth = 2
    for name, word in words.items():
        rank = order.ranks.get(word.get("field") or word.get("function", ""), len(order.ranks))
        described = source.names.constant((name, flow, tuple(flow.values(word))), f"{name} described")
        item = source.names.constant(source.items.thaw(source.items.shape, word), f"{name} item")
        source.add(depth, f"placed.append(({rank}, len(deps), {described}))", f"deps.append({item})")
