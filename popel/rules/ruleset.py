"""The compiled rules of one level, with their results memoised by local tree.

Features flow in two passes. The upward pass sees a phrase and its dependents; the downward pass also sees what the
governor demands. Since nothing that rises depends on what descends, objects reach the same state in any schedule.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

from popel.rules.compiler import Source
from popel.rules.features import NO_FEATURES, Carried, Flow, Packet, Refusal
from popel.rules.rule_files import RuleFiles
from popel.rules.shapes import Item, Items, Shapes
from popel.rules.syntax import Rule
from popel.rules.unifying import MISUSE, misuse

_MEMO_SIZE = 16384
"""Each problem and each solution counts with its dependents and itself. A full memo starts afresh."""
_SELDOM_REPEATED = 2
"""A phrase with so many dependents is memoised only when it comes again. Most never do, and keeping them is dear."""

Dependents = tuple[Carried, ...]
Rising = tuple[Carried, Dependents, Dependents]
"""A phrase's own features, its link to each dependent, and what each has reported."""
_Passes = Iterator[Any]
"""The compiled rules at work on one tree. They pause between the two passes."""
_Compiled = Callable[..., _Passes]
_Begun = tuple["Solution", _Passes]
Parts = tuple[list[Item], list[Item], list[Any]]
"""A phrase's dependents, its words, and their names."""
_USED_UP: list[Parts] = []


class Solution:
    """A local tree after both passes. It holds no word of the message, so many phrases share it.

    Thousands are memoised, so it keeps little. What is large and seldom wanted twice is worked out again.
    """

    __slots__ = ("_rising", "_rules", "demands", "derived", "given", "lacks", "onward", "requests", "unused")
    # The compiled rules fill these in.
    onward: Packet
    demands: tuple[Packet, ...]
    requests: tuple[str, ...]
    lacks: tuple[str, ...]
    unused: list[Parts]

    def __init__(self, rules: "RuleSet", rising: Rising) -> None:
        self._rules, self._rising = rules, rising
        self.given: Carried | None = None
        """What the governor demands, once the downward pass may go on."""
        self.derived: Any = None
        """For the next level to keep what follows from this solution, for as long as that lives."""

    def take_parts(self) -> Parts:
        """For the rules of order to use up."""
        unused, self.unused = self.unused, _USED_UP
        try:
            return unused.pop()
        except IndexError:
            return _finish(self._rules.begin(self._rising), self.given).unused.pop()


def _finish(begun: _Begun, given: Carried | None) -> Solution:
    solution, passes = begun
    solution.given = given
    try:
        next(passes, None)
    except MISUSE:
        raise misuse() from None
    return solution


class Problem:
    """A phrase with its dependents, and what has been found out about it. Its methods raise `Refusal`."""

    __slots__ = ("_first", "_others", "_paused", "_rules", "rising", "sideways", "upward")
    sideways: Carried

    def __init__(self, rules: "RuleSet", rising: Rising) -> None:
        self._rules, self.rising = rules, rising
        self.upward: Carried | None = None
        """What the upward pass tells the governor. `sideways` is for the pronouns that refer to the phrase."""
        self._paused: list[_Begun] | None = None
        """The tree after the upward pass, for the downward pass that is likely to follow."""
        self._first: Solution | None = None
        """Most have no other solution."""
        self._others: dict[Carried, Solution] | None = None

    def rise(self, goes_on: bool = True) -> Carried:
        """The upward pass. `goes_on` tells that the downward one will be wanted of the same tree."""
        upward: Carried
        _, passes = begun = self._rules.begin(self.rising)
        try:
            upward, self.sideways = next(passes)
        except MISUSE:
            raise misuse() from None
        self._paused = [begun] if goes_on and self._first is None else None
        self.upward = upward
        return upward

    def solution(self, demands: Carried = NO_FEATURES) -> Solution:
        """Both passes, with the governor's `demands` unified in between."""
        if (first := self._first) is None:
            self._first = first = self._solve(demands)
        elif first.given is not demands:
            others = self._others = self._others or {}
            return others.get(demands) or others.setdefault(demands, self._solve(demands))
        return first

    def _solve(self, demands: Carried) -> Solution:
        rules = self._rules
        paused, self._paused = self._paused, None
        try:
            begun = paused.pop() if paused else rules.begin(self.rising)
        except IndexError:  # Another thread has just taken it.
            begun = rules.begin(self.rising)
        solution = _finish(begun, demands)
        rules.room -= len(solution.demands) + 1
        return solution


class RuleSet:
    """`above` is the level whose packets arrive here; without it, `Features` do.

    `items` is given where the rules of order will read this level's dependents and words.
    """

    def __init__(self, files: RuleFiles, above: "RuleSet | None" = None, items: Items | None = None) -> None:
        self._is_last = items is not None
        shapes, flows = Shapes(files.rules(), items or Items(), files.signature.sorts), files.flows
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
        self._problems: dict[Rising | Carried, Problem] = {}
        self._met: set[int] = set()
        self.room = _MEMO_SIZE

    def _compile(self, noting: bool) -> _Compiled:
        files, source = self._files, Source(self._shapes, self._own, noting)
        source.thaw_dependents((*self._report.names, *self._link.names))
        source.add(1, "names = []", f"kind = {source.local(files.selector)}")
        _add_sections(source, files, "up")
        upward, sideways = (source.packed(self._report, files.flows[way], False) for way in ("upward", "sideways"))
        source.add(1, f"if t.given is None: yield {upward}, {sideways if files.flows['sideways'] else 'NOTHING'}")
        source.add(
            1,
            f"given = t.given and (t.given.values if type(t.given) is PACKET else {source.constant(self.downward)}.values(t.given))",
        )
        source.absorb(self.downward, "given")
        _add_sections(source, files, "down")
        source.add(1, "demands = []", "if has_deps:", " for dep in deps:")
        source.add(3, f"demands.append({source.packed(self.downward, self.downward.names, True)})")
        source.add(1, f"t.onward = {source.packed(self.onward, self.onward.names, False)}; t.demands = tuple(demands)")
        source.add(1, "t.requests = requests and tuple(dict.fromkeys(requests)); t.lacks = lacks")
        if self._is_last:
            source.add(1, "t.unused = [(deps, words, names)]")
        source.names |= {"NOTHING": NO_FEATURES, "PACKET": Packet}
        compiled: _Compiled = source.function("t")
        return compiled

    def problem(self, own: Carried, links: Dependents, reports: Dependents) -> Problem:
        """Each dependent is given by its link from this phrase and by what it reported.

        Threads share the memo: at worst two of them work out the same result.
        """
        if self.room < 0:
            self.forget()
        problem = self._problems.get(key := (own, links, reports) if links else own)
        if problem is None:
            problem = Problem(self, key if type(key) is tuple else (own, (), ()))
            if len(links) < _SELDOM_REPEATED or (mark := hash(key)) in self._met:
                self._problems[key] = problem
                self.room -= len(links)
            else:
                self._met.add(mark)
            self.room -= 1
        return problem

    def forget(self) -> None:
        self._problems, self._met, self.room = {}, set(), _MEMO_SIZE

    def applied(self, problem: Problem, demands: Carried) -> list[Rule]:
        """The rules that apply to a local tree, up to the one that refuses it."""
        applied: list[Rule] = []
        with suppress(Refusal):
            self.noted_solution(problem, demands, applied)
        return applied

    def noted_solution(self, problem: Problem, demands: Carried, applied: list[Rule]) -> Solution:
        """From rules that keep the order of their files, and that add themselves to `applied`."""
        return _finish(self.begin(problem.rising, partial(self._noting, applied=applied)), demands)

    @cached_property
    def _noting(self) -> _Compiled:
        return self._compile(noting=True)

    def begin(self, rising: Rising, compiled: _Compiled | None = None) -> _Begun:
        own, links, reports = rising
        dependents: list[Item] = []
        for link in links:
            report = reports[len(dependents)]
            dependents.append(
                [
                    *(report.values if type(report) is Packet else self._report.shared_values(report)),
                    *(link.values if type(link) is Packet else self._link.shared_values(link)),
                    *self._rest,
                ]
            )
        solution = Solution(self, rising)
        values = own.values if type(own) is Packet else self._own.values(own)
        return solution, (compiled or self._compiled)(values, dependents, solution)


def _add_sections(source: Source, files: RuleFiles, direction: str) -> None:
    for kinds, rules in files.blocks(direction):
        source.only_for(kinds)
        source.rules(2, rules)
