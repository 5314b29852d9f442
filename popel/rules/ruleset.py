"""The compiled rules of one level, with their results memoised by local tree.

Features flow in two passes. The upward pass sees a phrase and its dependents; the downward pass also sees what the
governor demands. Since nothing that rises depends on what descends, objects reach the same state in any schedule.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import groupby
from typing import Any

from popel.base.memo import Memo
from popel.base.records import record
from popel.rules.compiler import Source
from popel.rules.features import NO_FEATURES, Carried, Flow, Packet, Refusal
from popel.rules.rule_files import RuleFiles
from popel.rules.shapes import Items, Shapes
from popel.rules.syntax import Rule
from popel.rules.tree import MISUSE, LocalTree

_NARROW = 16
"""A phrase with more dependents is wide. Few of those are memoised, since they could fill the memory."""

Dependents = tuple[Carried, ...]
Rising = tuple[Carried, Dependents, Dependents]
"""A phrase's own features, its link to each dependent, and what each has reported."""
Given = tuple[Carried, Carried, Dependents, Dependents]
"""The same with the governor's demands in second place."""
_Passes = Iterator[Any]
"""The compiled rules at work on one tree. They pause between the two passes."""
_Compiled = Callable[[tuple[Any, ...], LocalTree], _Passes]


@record
class Summary:
    """What the upward pass tells the governor, and (sideways) the pronouns that refer to the phrase."""

    upward: Carried
    sideways: Carried


class Solution:
    """A local tree after both passes. It holds no word of the message, so many phrases share it.

    Thousands are memoised, so it keeps little. What is large and seldom wanted twice is worked out again.
    """

    __slots__ = ("_given", "_rules", "_tree", "demands", "derived", "lacks", "onward", "requests")
    onward: Packet
    demands: tuple[Packet, ...]

    def __init__(self, rules: "RuleSet", given: Given) -> None:
        tree = rules.solved_tree(given)
        self._rules, self._given = rules, given
        self._tree = [tree] if rules.is_last else None
        self.onward, self.demands = tree.result
        self.requests = tuple(dict.fromkeys(tree.requests)) if tree.requests else ()
        self.lacks = tree.lacks
        self.derived: Any = None
        """For the next level to keep what follows from this solution, for as long as that lives."""

    def take_tree(self) -> LocalTree:
        """Its dependents and words, for the rules of order to use up."""
        unused, self._tree = self._tree, None
        try:
            return unused.pop() if unused else self._rules.solved_tree(self._given)
        except IndexError:  # Another thread has just taken it.
            return self._rules.solved_tree(self._given)


class RuleSet:
    """`above` is the level whose packets arrive here; without it, `Features` do.

    `items` is given where the rules of order will read this level's dependents and words.
    """

    def __init__(self, files: RuleFiles, above: "RuleSet | None" = None, items: Items | None = None) -> None:
        self._sorts = files.signature.sorts
        self.is_last = items is not None
        shapes, flows = Shapes(files.rules(), items or Items()), files.flows
        self.onward = Flow(flows["onward"])
        self._report = Flow((*flows["upward"], *flows["sideways"]))
        declared = files.signature.values
        unreported = (name for name in declared if name not in self._report.places)
        mentioned = {*shapes.items.shape.resolved().children, *flows["downward"]}
        self._link = above.downward if above else Flow(name for name in unreported if name in mentioned)
        read = (*shapes.phrase.children, *self._report.names, *self.onward.names, files.selector)
        self._own = above.onward if above else Flow(read)
        shapes.items.fix((*self._report.names, *self._link.names), flows["downward"], declared)
        self.downward: Flow = Flow(sorted(flows["downward"], key=lambda name: shapes.items.slots.get(name, -1)))
        self._rest = shapes.items.blank[len(self._report.names) + len(self._link.names) :]
        self._files, self._shapes = files, shapes
        self._compiled = self._compile(noting=False)
        # Only on the last level does a phrase wait for its governor between the passes.
        self._most_risen = 32 if self.is_last else 1
        self._risen: dict[Rising, tuple[LocalTree, _Passes]] = {}
        """Trees after the upward pass, each for the one downward pass that is likely to follow."""
        self._summaries, self._wide_summaries = Memo[Rising, Summary](1024), Memo[Rising, Summary](16)
        self._solutions, self._wide_solutions = Memo[Given, Solution](1024), Memo[Given, Solution](16)

    def _compile(self, noting: bool) -> _Compiled:
        files, source = self._files, Source(self._shapes, self._own, noting)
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
        compiled: _Compiled = source.function()
        return compiled

    def summarise(self, own: Carried, links: Dependents, reports: Dependents) -> Summary:
        """The upward pass. Each dependent is given by its link from this phrase and by what it reported."""
        memo, rising = self._wide_summaries if len(links) > _NARROW else self._summaries, (own, links, reports)
        return memo.get(rising) or memo.keep(rising, self._summarise(rising))

    def solve(self, own: Carried, demands: Carried, links: Dependents, reports: Dependents) -> Solution:
        """Both passes, with the governor's `demands` unified in between. Raises `Refusal`."""
        given = own, demands, links, reports
        memo = self._wide_solutions if len(links) > _NARROW else self._solutions
        return memo.get(given) or memo.keep(given, Solution(self, given))

    def forget(self) -> None:
        """Empty the memo, as the benchmark does to time unseen phrases."""
        for memo in (self._summaries, self._wide_summaries, self._solutions, self._wide_solutions):
            memo.clear()

    def applied(self, own: Carried, demands: Carried, links: Dependents, reports: Dependents) -> list[Rule]:
        """The rules that apply to a local tree, up to the one that refuses it."""
        tree = self._tree(links, reports)
        tree.given = self.downward.unpack(demands)
        with suppress(Refusal, *MISUSE):
            list(self._noting(self._own.unpack(own), tree))
        return tree.applied

    @cached_property
    def _noting(self) -> _Compiled:
        return self._compile(noting=True)

    def _tree(self, links: Dependents, reports: Dependents) -> LocalTree:
        dependents = []
        for index, link in enumerate(links):
            dependents.append([*self._report.unpack(reports[index]), *self._link.unpack(link), *self._rest])
        return LocalTree(dependents, self._sorts)

    def _summarise(self, rising: Rising) -> Summary:
        own, links, reports = rising
        tree = self._tree(links, reports)
        passes = self._compiled(self._own.unpack(own), tree)
        tree.given = None
        try:
            upward, sideways = next(passes)
        except MISUSE:
            raise tree.misuse() from None
        if len(self._risen) >= self._most_risen:
            self._risen.clear()
        self._risen[rising] = tree, passes
        return Summary(upward, sideways)

    def solved_tree(self, given: Given) -> LocalTree:
        """As `solve`, without the memo."""
        own, demands, links, reports = given
        if risen := self._risen.pop((own, links, reports), None):
            tree, passes = risen
        else:
            tree = self._tree(links, reports)
            passes = self._compiled(self._own.unpack(own), tree)
        tree.given = () if demands is NO_FEATURES else self.downward.unpack(demands)
        try:
            for _ in passes:
                pass
        except MISUSE:
            raise tree.misuse() from None
        return tree


def _add_sections(source: Source, files: RuleFiles, direction: str) -> None:
    sections = (section for section in files.sections if section.direction == direction and section.rules)
    for kinds, alike in groupby(sections, lambda section: section.kinds):
        source.add(1, f"if kind in {source.constant(kinds)}:")
        source.rules(2, [rule for section in alike for rule in section.rules])
