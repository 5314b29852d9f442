"""The compiled rules of one level, with their results memoised by local tree.

Features flow in two passes. The upward pass sees a phrase and its dependents; the downward pass also sees what the
governor demands. Since nothing that rises depends on what descends, objects reach the same state in any schedule.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import groupby
from typing import Any

from popel.base.records import record
from popel.rules.compiler import Source
from popel.rules.features import NO_FEATURES, Carried, Flow, Packet
from popel.rules.rule_files import RuleFiles
from popel.rules.shapes import Items, Shapes
from popel.rules.tree import MISUSE, LocalTree

_NARROW = 16
"""A phrase with more dependents is wide. Few of those are memoised, since they could fill the memory."""
_MOST_RISEN = 32

Dependents = tuple[Carried, ...]
_Passes = Iterator[Any]
"""The compiled rules at work on one tree. They pause between the two passes."""


@record
class Summary:
    """What the upward pass tells the governor, and (sideways) the pronouns that refer to the phrase."""

    upward: Carried
    sideways: Carried


class Solution:
    """A local tree after both passes. It holds no word of the message, so many phrases share it."""

    __slots__ = ("_again", "_tree", "applied", "demands", "derived", "lacks", "onward", "requests")
    onward: Packet
    demands: tuple[Packet, ...]

    def __init__(self, tree: LocalTree, again: Callable[[], LocalTree] | None) -> None:
        self.onward, self.demands = tree.result
        self.requests = tuple(dict.fromkeys(tree.requests)) if tree.requests else ()
        self.lacks = tree.lacks
        self.applied = tuple(tree.applied)
        self._tree = [tree] if again else None
        self._again = again
        self.derived: dict[object, Any] = {}
        """For the next level to keep what follows from this solution, for as long as that lives."""

    def take_tree(self) -> LocalTree:
        """Its dependents and words, to be used up. They are large and seldom wanted twice, so they are not kept."""
        assert self._tree is not None and self._again is not None
        try:
            return self._tree.pop()
        except IndexError:
            return self._again()


class RuleSet:
    """`above` is the level whose packets arrive here; without it, `Features` do.

    `items` is given where the rules of order will read this level's dependents and words.
    """

    def __init__(self, files: RuleFiles, above: "RuleSet | None" = None, items: Items | None = None) -> None:
        self._sorts = files.signature.sorts
        self._keeps_items = items is not None
        shapes, flows = Shapes(files.rules(), items or Items()), files.flows
        self.downward, self.onward = Flow(flows["downward"]), Flow(flows["onward"])
        self._report = Flow((*flows["upward"], *flows["sideways"]))
        declared = files.signature.values
        unreported = (name for name in declared if name not in self._report.places)
        mentioned = {*shapes.items.shape.resolved().children, *flows["downward"]}
        self._link = above.downward if above else Flow(name for name in unreported if name in mentioned)
        read = (*shapes.phrase.children, *self._report.names, *self.onward.names, files.selector)
        self._own = above.onward if above else Flow(read)
        shapes.items.fix((*self._report.names, *self._link.names), declared)
        self._rest = shapes.items.blank[len(self._report.names) + len(self._link.names) :]
        self._compiled = self._compile(files, shapes)
        self._risen: dict[tuple[Carried, Dependents, Dependents], tuple[LocalTree, _Passes]] = {}
        """Trees after the upward pass, each for the one downward pass that is likely to follow."""
        self._summaries, self._wide_summaries = lru_cache(1024)(self._summarise), lru_cache(16)(self._summarise)
        self._solutions, self._wide_solutions = lru_cache(1024)(self._solve), lru_cache(16)(self._solve)

    def _compile(self, files: RuleFiles, shapes: Shapes) -> Callable[[tuple[Any, ...], LocalTree], _Passes]:
        source = Source(shapes, self._own)
        source.thaw_dependents((*self._report.names, *self._link.names))
        source.add(1, f"kind = {source.local(files.selector)}")
        _add_sections(source, files, "up")
        upward, sideways = (source.packed(self._report, files.flows[way], False) for way in ("upward", "sideways"))
        source.add(1, f"yield t.given is None and ({upward}, {sideways if files.flows['sideways'] else 'NOTHING'})")
        source.absorb(self.downward)
        _add_sections(source, files, "down")
        source.add(1, "demands = []", "for dep in deps:")
        source.add(2, f"demands.append({source.packed(self.downward, self.downward.names, True)})")
        source.add(1, f"t.result = {source.packed(self.onward, self.onward.names, False)}, tuple(demands)")
        source.names["NOTHING"] = NO_FEATURES
        compiled: Callable[[tuple[Any, ...], LocalTree], _Passes] = source.function()
        return compiled

    def summarise(self, own: Carried, links: Dependents, reports: Dependents) -> Summary:
        """The upward pass. Each dependent is given by its link from this phrase and by what it reported."""
        return (self._wide_summaries if len(links) > _NARROW else self._summaries)(own, links, reports)

    def solve(self, own: Carried, demands: Carried, links: Dependents, reports: Dependents) -> Solution:
        """Both passes, with the governor's `demands` unified in between. Raises `Refusal`."""
        return (self._wide_solutions if len(links) > _NARROW else self._solutions)(own, demands, links, reports)

    def forget(self) -> None:
        """Empty the memo, as the benchmark does to time unseen phrases."""
        for memo in (self._summaries, self._wide_summaries, self._solutions, self._wide_solutions):
            memo.cache_clear()

    def _begin(self, own: Carried, links: Dependents, reports: Dependents) -> tuple[LocalTree, _Passes]:
        dependents = []
        for link, report in zip(links, reports, strict=True):
            dependents.append([*self._report.unpack(report), *self._link.unpack(link), *self._rest])
        tree = LocalTree(dependents, self._sorts)
        return tree, self._compiled(self._own.unpack(own), tree)

    def _summarise(self, own: Carried, links: Dependents, reports: Dependents) -> Summary:
        tree, passes = risen = self._begin(own, links, reports)
        tree.given = None
        try:
            summary = Summary(*next(passes))
        except MISUSE:
            raise tree.misuse() from None
        if len(self._risen) >= _MOST_RISEN:
            self._risen.clear()
        self._risen[own, links, reports] = risen
        return summary

    def _solved_tree(self, own: Carried, demands: Carried, links: Dependents, reports: Dependents) -> LocalTree:
        risen = self._risen.pop((own, links, reports), None)
        tree, passes = risen or self._begin(own, links, reports)
        tree.given = () if demands is NO_FEATURES else self.downward.unpack(demands)
        try:
            for _ in passes:
                pass
        except MISUSE:
            raise tree.misuse() from None
        return tree

    def _solve(self, *local_tree: Any) -> Solution:
        again = partial(self._solved_tree, *local_tree) if self._keeps_items else None
        return Solution(self._solved_tree(*local_tree), again)


def _add_sections(source: Source, files: RuleFiles, direction: str) -> None:
    sections = (section for section in files.sections if section.direction == direction and section.rules)
    for kinds, alike in groupby(sections, lambda section: section.kinds):
        source.add(1, f"if kind in {source.constant(kinds)}:")
        source.rules(2, [rule for section in alike for rule in section.rules])
