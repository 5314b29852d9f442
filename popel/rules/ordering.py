"""The `.lp` files. They order the items of a phrase: by field, by preference or arrival, then by the hard rules."""

from collections.abc import Iterable
from math import inf
from pathlib import Path

from popel.base.records import record
from popel.base.textfiles import GRAMMAR_FORMAT, FileLine, statements
from popel.rules.compiler import compile_all, compile_first, compile_rules
from popel.rules.features import Node, copied
from popel.rules.reader import RuleReader
from popel.rules.ruleset import Solution
from popel.rules.signature import Signature
from popel.rules.syntax import Precedence, Preference, Rule
from popel.rules.tree import LocalTree

_NO_PREFERENCE = 50

ItemKey = int | str
"""A dependent, by its index, or one of the phrase's own words, by its name."""


@record
class Arrangement:
    items: list[tuple[ItemKey, Node]]
    applied: list[Rule]


class _Lines:
    """What the files say of one kind of phrase."""

    def __init__(self) -> None:
        self.fields: list[str] = []
        self.weighted: set[str] = set()
        self.rules: list[Rule] = []
        self.precedences: list[Precedence] = []
        self.preferences: list[Preference] = []

    def read(self, line: FileLine, reader: RuleReader) -> None:
        name, _, body = line.text.partition(":")
        keyword, _, argument = name.partition(" ")
        if keyword == "fields":
            self.fields = body.split()
        elif keyword == "weighted" and "->" not in body:
            self.weighted.update(body.split())
        elif keyword == "precede":
            self.precedences.append(reader.precedence(argument, body, line))
        elif keyword == "prefer":
            self.preferences.append(reader.preference(argument, body, line))
        else:
            self.rules.append(reader.rule(name, body, line))


class _PhraseOrder:
    """The compiled rules for one kind of phrase."""

    def __init__(self, lines: _Lines) -> None:
        self.programs = (compile_rules(lines.rules),)
        self._ranks = {field: rank for rank, field in enumerate(lines.fields)}
        self._weighted = {rank for field, rank in self._ranks.items() if field in lines.weighted}
        self._precedences = lines.precedences
        self._preferences = lines.preferences
        self._preferred = compile_first([preference.rule.conditions for preference in lines.preferences])
        self._earlier = compile_all([precedence.rule.conditions for precedence in lines.precedences])
        self._later = compile_all([precedence.later for precedence in lines.precedences])

    def order(self, tree: LocalTree, said: dict[int, int]) -> list[int]:
        """The indices of the tree's dependents. `said` has the ranks of those that were said already."""
        ranks, unknown = self._ranks, len(self._ranks)
        fields: dict[int, list[int]] = {}
        for index, node in enumerate(tree.dependents):
            fields.setdefault(ranks.get(node.get("field") or node.get("function", ""), unknown), []).append(index)
        order = []
        for rank in sorted(fields):
            members = fields[rank]
            order += self._inside_field(tree, rank, members, said) if len(members) > 1 else members
        return order

    def _inside_field(self, tree: LocalTree, rank: int, members: list[int], said: dict[int, int]) -> list[int]:
        if rank in self._weighted and tree.phrase.get("order") == "neutral":
            around = list(tree.around())
            members.sort(key=lambda index: self._weight(tree, around[index]))
        if said:
            members.sort(key=lambda index: said.get(index, inf))
        return self._obey(tree, members) if self._precedences else members

    def _weight(self, tree: LocalTree, around: tuple[Node, Node, Node]) -> int:
        number = self._preferred(tree.phrase, *around)
        if number == len(self._preferences):
            return _NO_PREFERENCE
        tree.applied.append(self._preferences[number].rule)
        return self._preferences[number].weight

    def _obey(self, tree: LocalTree, wanted: list[int]) -> list[int]:
        """Take the items in the wanted order, and move each left past those that it must precede."""
        phrase, around = tree.phrase, list(tree.around())
        earlier = {index: self._earlier(phrase, *around[index]) for index in wanted}
        later = {index: self._later(phrase, *around[index]) for index in wanted}
        order: list[int] = []
        behind = decisive = 0
        for index in wanted:
            place = len(order)
            for position in reversed(range(place)) if earlier[index] & behind else ():
                other = order[position]
                if earlier[other] & later[index]:
                    decisive |= earlier[other] & later[index]
                    break
                if earlier[index] & later[other]:
                    decisive |= earlier[index] & later[other]
                    place = position
            order.insert(place, index)
            behind |= later[index]
        if decisive:
            tree.applied += [hard.rule for bit, hard in enumerate(self._precedences) if decisive >> bit & 1]
        return order


class OrderRules:
    def __init__(self, paths: Iterable[Path], signature: Signature) -> None:
        self._signature = signature
        self._kinds: dict[str, _Lines] = {}
        reader = RuleReader(signature)
        current: list[_Lines] = []
        for line in (line for path in paths for line in statements(path, GRAMMAR_FORMAT)):
            if line.text.startswith("["):
                current = self._section(line)
            elif not current:
                raise line.error("a rule must follow a section heading such as [clause]")
            else:
                for lines in current:
                    lines.read(line, reader)
        self._orders = {kind: _PhraseOrder(lines) for kind, lines in self._kinds.items()}
        self._as_they_come = _PhraseOrder(_Lines())

    def _section(self, line: FileLine) -> list[_Lines]:
        kinds = line.text.strip("[]").split()
        self._signature.check(["cat"], kinds, line)
        return [self._kinds.setdefault(cat, _Lines()) for kind in kinds for cat in self._signature.sorts.leaves(kind)]

    def rules(self) -> list[Rule]:
        """A hard rule comes with the conditions of both its sides."""
        found = {}
        for lines in self._kinds.values():
            hard = [both.rule._replace(conditions=both.rule.conditions + both.later) for both in lines.precedences]
            for rule in (*lines.rules, *hard, *(preference.rule for preference in lines.preferences)):
                found[rule.line] = rule
        return list(found.values())

    def arrange(self, solution: Solution, said: tuple[ItemKey, ...]) -> Arrangement:
        """Items in `said` keep the order that they were said in, where the hard rules allow. Raises `Refusal`."""
        keys, nodes = _items(solution)
        if said and said[0] in keys:
            nodes[keys.index(said[0])]["said-first"] = "+"
        tree = LocalTree(solution.onward.thaw(), nodes, self._signature.sorts)
        order = self._orders.get(tree.phrase.get("cat", ""), self._as_they_come)
        tree.run(order.programs)
        for name, node in tree.words:
            keys.append(name)
            nodes.append(node)
        ranks = {index: said.index(key) for index, key in enumerate(keys) if key in said} if said else {}
        return Arrangement([(keys[index], nodes[index]) for index in order.order(tree, ranks)], tree.applied)


def _items(solution: Solution) -> tuple[list[ItemKey], list[Node]]:
    keys: list[ItemKey] = []
    nodes = []
    for index, node in enumerate(solution.dependents):
        # A dependent that the rules have made a word, such as a modal, stands among the words only.
        if "pos" not in node:
            keys.append(index)
            nodes.append(copied(node))
    for index, (name, node) in enumerate(solution.words):
        keys.append(f"{name}{index}" if name == "dep" else name)
        nodes.append(copied(node))
    return keys, nodes
