"""The `.rules` files of one level, compiled for each kind of phrase, with their results memoised by local tree.

Features flow in two passes. The upward pass sees a phrase and its dependents; the downward pass also sees what the
governor demands. Since nothing that rises depends on what descends, objects reach the same state in any schedule.
"""

from collections.abc import Callable, Iterable
from functools import _lru_cache_wrapper, lru_cache
from pathlib import Path
from typing import NamedTuple, TypeVar

from popel.base.errors import unknown
from popel.base.records import record
from popel.base.textfiles import GRAMMAR_FORMAT, FileLine, statements
from popel.rules.compiler import compile_rules
from popel.rules.features import NO_FEATURES, Features, project
from popel.rules.reader import RuleReader
from popel.rules.signature import Signature
from popel.rules.syntax import Rule, Valency
from popel.rules.tree import LocalTree, Program

NARROW = 16
"""A phrase with more dependents than this is wide."""
_FLOWS = ("upward", "sideways", "downward", "onward")
_PASSES = ("up", "down")

_Result = TypeVar("_Result")
Dependents = tuple[Features, ...]


def memos(function: Callable[..., _Result]) -> "tuple[_lru_cache_wrapper[_Result], _lru_cache_wrapper[_Result]]":
    """One memo for narrow phrases and a small one for wide phrases, whose results could otherwise fill the memory."""
    return lru_cache(1024)(function), lru_cache(16)(function)


@record
class Summary:
    """What the upward pass tells the governor, and (sideways) the pronouns that refer to the phrase."""

    upward: Features
    sideways: Features


class Solution:
    """A local tree after both passes, which nobody changes. It holds no word of the message, so phrases share it."""

    __slots__ = ("applied", "demands", "dependents", "lacks", "onward", "requests", "words")

    def __init__(self, tree: LocalTree, flows: dict[str, set[str]]) -> None:
        downward = flows["downward"]
        self.onward = project(tree.phrase, flows["onward"])
        self.demands = tuple([project(node, downward) for node in tree.dependents])
        self.dependents = tree.dependents
        self.words = tree.words
        self.requests = tuple(dict.fromkeys(tree.requests)) if tree.requests else ()
        self.lacks = tree.lacks
        self.applied = tree.applied


class _Section(NamedTuple):
    kinds: frozenset[str]
    direction: str
    rules: list[Rule | Valency]


class RuleSet:
    """Rules in the order of their files. `selector` is the feature whose value picks a phrase's sections."""

    def __init__(self, paths: Iterable[Path], signature: Signature, selector: str) -> None:
        self._signature = signature
        self._selector = selector
        self._flows: dict[str, set[str]] = {flow: set() for flow in _FLOWS}
        self._sections: list[_Section] = []
        reader = RuleReader(signature)
        for path in paths:
            for line in statements(path, GRAMMAR_FORMAT):
                self._read(line, reader)
        self._programs: dict[str, dict[object, list[Program]]] = {direction: {} for direction in _PASSES}
        for section in self._sections:
            program = compile_rules(section.rules)
            for kind in section.kinds:
                self._programs[section.direction].setdefault(kind, []).append(program)
        self._summaries, self._solutions = memos(self._summarise), memos(self._solve)

    def _read(self, line: FileLine, reader: RuleReader) -> None:
        name, _, body = line.text.partition(":")
        if line.text.startswith("["):
            self._begin_section(line)
        elif name in _FLOWS:
            self._signature.check(body.split(), (), line)
            self._flows[name].update(body.split())
        elif not self._sections:
            raise line.error("a rule must follow a section heading such as [clause up]")
        elif name.startswith("slot "):
            rules = self._sections[-1].rules
            earlier = rules.pop() if rules and isinstance(rules[-1], Valency) else None
            slots = earlier.slots if isinstance(earlier, Valency) else ()
            rules.append(Valency((*slots, reader.slot(name.removeprefix("slot "), body, line))))
        else:
            self._sections[-1].rules.append(reader.rule(name, body, line))

    def _begin_section(self, line: FileLine) -> None:
        *kinds, direction = line.text.strip("[]").split() or [""]
        if direction not in _PASSES:
            raise line.error(unknown("pass", direction, _PASSES))
        self._signature.check([self._selector], kinds, line)
        self._sections.append(_Section(frozenset[str]().union(*map(self._signature.sorts.below, kinds)), direction, []))

    def rules(self) -> list[Rule]:
        found = []
        for rule in (rule for section in self._sections for rule in section.rules):
            found += [slot.rule for slot in rule.slots] if isinstance(rule, Valency) else [rule]
        return found

    def summarise(self, own: Features, links: Dependents, reports: Dependents) -> Summary:
        """The upward pass. Each dependent is given by its link from this phrase and by what it reported."""
        return self._summaries[len(links) > NARROW](own, links, reports)

    def solve(self, own: Features, demands: Features, links: Dependents, reports: Dependents) -> Solution:
        """Both passes, with the governor's `demands` unified in between. Raises `Refusal`."""
        return self._solutions[len(links) > NARROW](own, demands, links, reports)

    def forget(self) -> None:
        """Empty the memo, as the benchmark does to time unseen phrases."""
        for memo in (*self._summaries, *self._solutions):
            memo.cache_clear()

    def _rise(self, own: Features, links: Dependents, reports: Dependents) -> LocalTree:
        dependents = [link.thaw() | report.thaw() for link, report in zip(links, reports, strict=True)]
        tree = LocalTree(own.thaw(), dependents, self._signature.sorts)
        tree.run(self._programs["up"].get(own.values.get(self._selector), ()))
        return tree

    def _summarise(self, own: Features, links: Dependents, reports: Dependents) -> Summary:
        phrase, sideways = self._rise(own, links, reports).phrase, self._flows["sideways"]
        return Summary(project(phrase, self._flows["upward"]), project(phrase, sideways) if sideways else NO_FEATURES)

    def _solve(self, own: Features, demands: Features, links: Dependents, reports: Dependents) -> Solution:
        tree = self._rise(own, links, reports)
        if demands is not NO_FEATURES:
            tree.absorb(demands.thaw())
        tree.run(self._programs["down"].get(own.values.get(self._selector), ()))
        return Solution(tree, self._flows)
