"""Orders the items of one phrase: by field, then by preference or arrival, then by the hard rules."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from popel.features.notation import RuleReader
from popel.features.rules import Condition, LocalTree, Rule
from popel.features.ruleset import Solution
from popel.features.signature import Signature
from popel.features.structure import Features, Structure, absorb, flatten
from popel.textfiles import Line, statements

_NO_PREFERENCE = 50
Conditions = tuple[Condition, ...]


class Item(NamedTuple):
    """A dependent, by its index, or one of the phrase's own words, by its name."""

    key: int | str
    features: Features


class _Section:
    def __init__(self) -> None:
        self.fields: dict[str, int] = {}
        self.rules: list[Rule] = []
        self.precedences: list[tuple[Conditions, Conditions]] = []
        self.preferences: list[tuple[int, Conditions]] = []


class LinearRules:
    """The `.lp` files."""

    def __init__(self, paths: Iterable[Path], signature: Signature) -> None:
        self._sorts = signature.sorts
        self._sections: dict[str | None, _Section] = {}
        reader = RuleReader(signature)
        current: list[_Section] = []
        for line in (line for path in paths for line in statements(path)):
            if line.text.startswith("["):
                kinds = line.text.strip("[]").split()
                signature.check(["cat"], kinds, line)
                current = [
                    self._sections.setdefault(cat, _Section()) for kind in kinds for cat in self._sorts.leaves(kind)
                ]
            elif not current:
                raise line.error("a rule must follow a section heading such as [clause]")
            else:
                for section in current:
                    _read(line, section, reader)

    def arrange(self, solution: Solution, said: tuple[int | str, ...]) -> list[Item]:
        """The items in their order. Those in `said` keep the order they were said in, where the hard rules allow."""
        sorts = self._sorts
        phrase = absorb(Structure(), solution.onward, sorts)
        section = self._sections.get(phrase.child("cat").sort) or _Section()
        # A dependent that the rules have made a word, such as a modal, stands among the words only.
        keyed: list[tuple[int | str, Features]] = [
            (index, dependent) for index, dependent in enumerate(solution.dependents) if not _is_word(dependent)
        ]
        keyed += (
            (f"{name}{index}" if name == "dep" else name, word) for index, (name, word) in enumerate(solution.words)
        )
        nodes = [absorb(Structure(), features, sorts) for _, features in keyed]
        keys = [key for key, _ in keyed]
        if said and said[0] in keys:
            nodes[keys.index(said[0])].child("said-first").sort = "+"
        tree = LocalTree(phrase, nodes, sorts)
        tree.apply(tuple(section.rules))
        keys += (name for name, _ in tree.words)
        nodes += (node for _, node in tree.words)

        neutral = phrase.child("order").sort == "neutral"
        ranks = {key: rank for rank, key in enumerate(said)}
        sort_keys = []
        for index, node in enumerate(nodes):
            tree.focus(index)
            field = (node.resolved().arcs.get("field") or node.child("function")).resolved().sort or ""
            weights = (weight for weight, conditions in section.preferences if tree.hold(conditions))
            weight = next(weights, _NO_PREFERENCE) if neutral and field in ("middle", "after") else 0
            sort_keys.append(
                (section.fields.get(field, len(section.fields)), ranks.get(keys[index], len(said)), weight, index)
            )
        sort_keys.sort()
        order = _obey(section.precedences, tree, [(field, index) for field, _, _, index in sort_keys])
        return [Item(keys[index], flatten(nodes[index])) for index in order]


def _is_word(features: Features) -> bool:
    return any(feature == "pos" for feature, _ in features)


def _obey(
    precedences: list[tuple[Conditions, Conditions]], tree: LocalTree, wanted: list[tuple[int, int]]
) -> list[int]:
    """Take the items in the wanted order; move each left, within its field, past those that it must precede."""
    before: dict[int, int] = {}
    behind: dict[int, int] = {}
    order: list[int] = []
    start, current = 0, None
    for field, index in wanted:
        tree.focus(index)
        before[index] = sum(1 << bit for bit, (left, _) in enumerate(precedences) if tree.hold(left))
        behind[index] = sum(1 << bit for bit, (_, right) in enumerate(precedences) if tree.hold(right))
        if field != current:
            start, current = len(order), field
        place = len(order)
        for position in range(len(order) - 1, start - 1, -1) if before[index] else ():
            other = order[position]
            if before[other] & behind[index]:
                break
            if before[index] & behind[other]:
                place = position
        order.insert(place, index)
    return order


def _read(line: Line, section: _Section, reader: RuleReader) -> None:
    name, _, body = line.text.partition(":")
    keyword, _, argument = name.partition(" ")
    if keyword == "fields":
        section.fields = {field: rank for rank, field in enumerate(body.split())}
    elif keyword == "precede":
        left, sign, right = body.partition("<")
        if not sign:
            raise line.error("a hard rule is written 'precede name: conditions < conditions'")
        section.precedences.append((reader.conditions(left, line), reader.conditions(right, line)))
    elif keyword == "prefer":
        if not argument.isdecimal():
            raise line.error("a preference is written 'prefer 40: conditions'")
        section.preferences.append((int(argument), reader.conditions(body, line)))
    else:
        section.rules.append(reader.rule(name, body, line))
