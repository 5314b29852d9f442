"""The compiled rules of one level, with a bounded memo of their results.

The rules see only the classes of a message's words, never the words. So the same local tree comes again and again, in
quite different sentences, and is solved once.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial

from popel.rules.features import Carried, Packet, Refusal
from popel.rules.passes import Compiled, LevelCompiler
from popel.rules.rule_files import RuleFiles
from popel.rules.shapes import COMPILING, Item, Items
from popel.rules.solutions import Begun, Dependents, LocalTree, Problem, Solution, finish
from popel.rules.syntax import Rule

_MEMO_SIZE = 16384
"""Each problem and each solution counts with its dependents and itself. A full memo starts afresh."""
_SELDOM_REPEATED = 2
"""A phrase with so many dependents is memoised only when it comes a second time, since most never do."""
_FEW_KINDS = 6
"""Up to so many, each kind of phrase gets a function of its own, which is faster but repeats the shared rules."""


class RuleSet:
    """Threads may share it: at worst two of them work out the same result."""

    def __init__(self, files: RuleFiles, above: "RuleSet | None" = None, items: Items | None = None) -> None:
        """`above` is the level whose packets arrive here. Without one, `Features` do.

        `items` is given where the rules of order will read this level's dependents and words.
        """
        self._level: LevelCompiler = LevelCompiler(files, above._level if above else None, items)
        self.onward = self._level.onward
        self._kinds = frozenset[str]().union(*(section.kinds for section in files.sections))
        self._leaves = {kind for kind in self._kinds if len(files.signature.sorts.below(kind)) == 1}
        """The kinds that have no further kinds below them."""
        self._selector = self._level.own.places[files.selector]
        self._for_kinds = cache(self._level.compiled)
        self._compiled: dict[str, Compiled] = {}
        self._problems: dict[LocalTree | Carried, Problem] = {}
        self._met_once: set[int] = set()
        """The hashes of the large trees that have come once."""
        self.room = _MEMO_SIZE
        """How much more the memo may take."""

    def prepare(self) -> None:
        """Compiles now what would else be compiled when the first phrase of its kind comes."""
        for kind in self._leaves.difference(self._compiled):
            self._compile(kind)

    def sources(self) -> Iterator[str]:
        """The Python source of each function that `prepare` compiles."""
        for kinds in dict.fromkeys(map(self._sharing_a_function, sorted(self._leaves))):
            with COMPILING:
                text = self._level.source(kinds).text()
            yield text

    def _sharing_a_function(self, kind: str) -> frozenset[str]:
        return self._kinds & {kind} if len(self._leaves) <= _FEW_KINDS else self._kinds

    def _compile(self, kind: str) -> Compiled:
        compiled = self._compiled[kind] = self._for_kinds(self._sharing_a_function(kind), False)
        return compiled

    def problem(self, own: Carried, links: Dependents, reports: Dependents) -> Problem:
        """The problem for a phrase with these features. Each dependent is given by its link and by its report."""
        if self.room < 0:
            self.forget()
        problem = self._problems.get(key := (own, links, reports) if links else own)
        if problem is None:
            problem = Problem(self, key if type(key) is tuple else (own, (), ()))
            if len(links) < _SELDOM_REPEATED or (mark := hash(key)) in self._met_once:
                self._problems[key] = problem
                self.room -= len(links)
            else:
                self._met_once.add(mark)
            self.room -= 1
        return problem

    def forget(self) -> None:
        """Empties the memo."""
        self._problems, self._met_once, self.room = {}, set(), _MEMO_SIZE

    def applied(self, problem: Problem, demands: Carried) -> list[Rule]:
        """The rules that apply to a local tree, up to the one that refuses it. It is solved anew for that."""
        applied: list[Rule] = []
        with suppress(Refusal):
            self.noted_solution(problem, demands, applied)
        return applied

    def noted_solution(self, problem: Problem, demands: Carried, applied: list[Rule]) -> Solution:
        """The solution from rules that keep the order of their files, and that add themselves to `applied`."""
        noting = partial(self._for_kinds(self._kinds, True), applied=applied)
        return finish(self.begin(problem.tree, noting), demands)

    def begin(self, tree: LocalTree, compiled: Compiled | None = None) -> Begun:
        """Lays out a tree as the compiled rules take it, and calls them. They run only when they are iterated."""
        own, links, reports = tree
        level = self._level
        dependents: list[Item] = []
        for index, link in enumerate(links):
            report = reports[index]
            dependents.append(
                [
                    *(report.values if type(report) is Packet else level.report.shared_values(report)),
                    *(link.values if type(link) is Packet else level.link.shared_values(link)),
                    *level.rest,
                ]
            )
        values = own.values if isinstance(own, Packet) else level.own.values(own)
        kind, solution = values[self._selector], Solution(self, tree)
        return solution, (compiled or self._compiled.get(kind) or self._compile(kind))(values, dependents, solution)
