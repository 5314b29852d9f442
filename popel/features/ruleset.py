"""The rules of one level, indexed by the kind of phrase and memoised by local tree.

Features flow in two passes. The upward pass sees a phrase and its dependents; the downward pass also sees what the
governor demands. Since nothing that rises depends on what descends, objects reach the same state in any schedule.
"""

from collections.abc import Callable, Iterable
from functools import _lru_cache_wrapper, lru_cache
from pathlib import Path
from typing import NamedTuple, TypeVar

from popel.errors import unknown
from popel.features.notation import RuleReader
from popel.features.rules import LocalTree, Refusal, Rule, Valency
from popel.features.signature import Signature
from popel.features.structure import Clash, Features, Structure, absorb, flatten
from popel.textfiles import Line, statements

NARROW = 16
"""A phrase with more dependents than this is wide."""
_FLOWS = ("upward", "sideways", "downward", "onward")
_PASSES = ("up", "down")


Result = TypeVar("Result")


def memos(function: Callable[..., Result]) -> "tuple[_lru_cache_wrapper[Result], _lru_cache_wrapper[Result]]":
    """One memo for narrow phrases and a small one for wide phrases, whose results could otherwise fill the memory."""
    return lru_cache(2048)(function), lru_cache(16)(function)


class Summary(NamedTuple):
    """What the upward pass tells the governor, and (sideways) the pronouns that refer to the phrase."""

    upward: Features
    sideways: Features


class Solution:
    """A local tree after both passes. It holds no word of the message, so many phrases share it."""

    __slots__ = ("applied", "demands", "dependents", "lacks", "onward", "requests", "words")

    def __init__(self, tree: LocalTree, flows: dict[str, list[str]], whole_dependents: bool) -> None:
        self.onward = flatten(tree.phrase, flows["onward"])
        self.demands = tuple(flatten(node, flows["downward"]) for node in tree.dependents)
        self.dependents = tuple(flatten(node) for node in tree.dependents) if whole_dependents else ()
        self.words = tuple((name, flatten(node)) for name, node in tree.words)
        self.requests = tuple(dict.fromkeys(tree.requests))
        self.lacks = tuple(tree.lacks)
        self.applied = tuple(dict.fromkeys(tree.applied))


Dependents = tuple[Features, ...]


class RuleSet:
    """Rules in the order of their files. `selector` is the feature whose value picks a phrase's sections."""

    def __init__(self, paths: Iterable[Path], signature: Signature, selector: str, *, keep_dependents: bool) -> None:
        self._sorts = signature.sorts
        self._selector = selector
        self._keep_dependents = keep_dependents
        self._flows: dict[str, list[str]] = {flow: [] for flow in _FLOWS}
        sections: list[tuple[frozenset[str], str, list[Rule | Valency]]] = []
        reader = RuleReader(signature)
        for line in (line for path in paths for line in statements(path)):
            name, _, body = line.text.partition(":")
            if line.text.startswith("["):
                *kinds, direction = line.text.strip("[]").split() or [""]
                if direction not in _PASSES:
                    raise line.error(unknown("pass", direction, _PASSES))
                signature.check([selector], kinds, line)
                sections.append((frozenset[str]().union(*map(self._sorts.below, kinds)), direction, []))
            elif name in _FLOWS:
                signature.check(body.split(), (), line)
                self._flows[name] += body.split()
            elif not sections:
                raise line.error("a rule must follow a section heading such as [clause up]")
            else:
                _append(sections[-1][2], name, body, line, reader)
        self._rules: dict[tuple[str | None, str], tuple[Rule | Valency, ...]] = {}
        for selected, direction, rules in sections:
            for kind in selected:
                self._rules[kind, direction] = (*self._rules.get((kind, direction), ()), *rules)
        self._summaries, self._solutions = memos(self._summarise), memos(self._solve)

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

    def _rise(self, own: Features, links: Dependents, reports: Dependents) -> tuple[LocalTree, str | None]:
        sorts = self._sorts
        try:
            phrase = absorb(Structure(), own, sorts)
            dependents = [
                absorb(Structure(), link | report, sorts) for link, report in zip(links, reports, strict=True)
            ]
        except Clash as clash:
            raise Refusal(str(clash)) from None
        tree = LocalTree(phrase, dependents, sorts)
        kind = phrase.child(self._selector).sort
        tree.apply(self._rules.get((kind, "up"), ()))
        return tree, kind

    def _summarise(self, own: Features, links: Dependents, reports: Dependents) -> Summary:
        phrase = self._rise(own, links, reports)[0].phrase
        return Summary(flatten(phrase, self._flows["upward"]), flatten(phrase, self._flows["sideways"]))

    def _solve(self, own: Features, demands: Features, links: Dependents, reports: Dependents) -> Solution:
        tree, kind = self._rise(own, links, reports)
        try:
            absorb(tree.phrase, demands, self._sorts)
        except Clash as clash:
            raise Refusal(f"{clash} in this place") from None
        tree.apply(self._rules.get((kind, "down"), ()))
        return Solution(tree, self._flows, self._keep_dependents)


def _append(rules: list[Rule | Valency], name: str, body: str, line: Line, reader: RuleReader) -> None:
    if not name.startswith("slot "):
        rules.append(reader.rule(name, body, line))
        return
    slot = reader.slot(name.removeprefix("slot "), body, line)
    if rules and isinstance(rules[-1], Valency):
        rules[-1] = Valency((*rules[-1].slots, slot))
    else:
        rules.append(Valency((slot,)))
