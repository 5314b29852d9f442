"""The compiled rules of one level, with their results memoised by local tree.

Features flow in two passes. The upward pass sees a phrase and its dependents; the downward pass also sees what the
governor demands. Since nothing that rises depends on what descends, objects reach the same state in any schedule.
"""

from contextlib import suppress
from functools import cache, partial
from typing import Any

from popel.rules.features import NO_FEATURES, Carried, Packet, Refusal
from popel.rules.passes import Compiled, LevelCompiler, Passes
from popel.rules.rule_files import RuleFiles
from popel.rules.shapes import Item, Items
from popel.rules.syntax import Rule
from popel.rules.unifying import MISUSE, misuse

_MEMO_SIZE = 16384
"""Each problem and each solution counts with its dependents and itself. A full memo starts afresh."""
_SELDOM_REPEATED = 2
"""A phrase with so many dependents is memoised only when it comes again. Most never do, and keeping them is dear."""
_FEW_KINDS = 6
"""Up to so many, each kind of phrase gets a function of its own, which is faster but repeats the shared rules."""

Dependents = tuple[Carried, ...]
Rising = tuple[Carried, Dependents, Dependents]
"""A phrase's own features, its link to each dependent, and what each has reported."""
_Begun = tuple["Solution", Passes]
PhraseItems = tuple[list[Item], list[Item], list[Any]]
"""A phrase's dependents, its words, and their names."""
_USED_UP: list[PhraseItems] = []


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
    unused: list[PhraseItems]

    def __init__(self, rules: "RuleSet", rising: Rising) -> None:
        self._rules, self._rising = rules, rising
        self.given: Carried | None = None
        """What the governor demands, once the downward pass may go on."""
        self.derived: Any = None
        """For the next level to keep what follows from this solution, for as long as that lives."""

    def take_items(self) -> PhraseItems:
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
        self._level: LevelCompiler = LevelCompiler(files, above._level if above else None, items)
        self.onward = self._level.onward
        self._kinds = frozenset[str]().union(*(section.kinds for section in files.sections))
        self._leaves = {kind for kind in self._kinds if len(files.signature.sorts.below(kind)) == 1}
        self._selector = self._level.own.places[files.selector]
        self._for_kinds = cache(self._level.compiled)
        self._compiled: dict[str, Compiled] = {}
        self._problems: dict[Rising | Carried, Problem] = {}
        self._met: set[int] = set()
        self.room = _MEMO_SIZE

    def prepare(self) -> None:
        """Compile now what would else be compiled when the first phrase of its kind comes."""
        for kind in self._leaves.difference(self._compiled):
            self._compile(kind)

    def _compile(self, kind: str) -> Compiled:
        kinds = self._kinds & {kind} if len(self._leaves) <= _FEW_KINDS else self._kinds
        compiled = self._compiled[kind] = self._for_kinds(kinds, False)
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
        noting = partial(self._for_kinds(self._kinds, True), applied=applied)
        return _finish(self.begin(problem.rising, noting), demands)

    def begin(self, rising: Rising, compiled: Compiled | None = None) -> _Begun:
        own, links, reports = rising
        level = self._level
        dependents: list[Item] = []
        for link in links:
            report = reports[len(dependents)]
            dependents.append(
                [
                    *(report.values if type(report) is Packet else level.report.shared_values(report)),
                    *(link.values if type(link) is Packet else level.link.shared_values(link)),
                    *level.rest,
                ]
            )
        values = own.values if type(own) is Packet else level.own.values(own)
        kind, solution = values[self._selector], Solution(self, rising)
        return solution, (compiled or self._compiled.get(kind) or self._compile(kind))(values, dependents, solution)
