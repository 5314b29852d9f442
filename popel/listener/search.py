"""Searches the parse trees of one sentence for the cheapest reading that can be proved.

A *reading* is a message. It is *proved* if the generator, given the message, says the words of the sentence again. Its
penalty (the lower, the likelier) is a sum of two parts:

- The *tree penalty* is that of the words and phrase rules in its tree. The *forest* holds all trees of the sentence,
  which may be very many, and quickly finds the one with the lowest tree penalty.
- The *role penalty* says how well the phrases fit the roles that the verbs offer. It is known only once a tree has
  been *interpreted*, that is, turned into a message. That is slower, and a proof is slower still.

So the cheapest tree need not give the cheapest reading, and there are too many trees to interpret them all. The search
therefore steers the forest. Trees are made of *steps* (a word's analysis, or a rule joining a phrase), which many trees
share. A step is a `Derivation`: `tree.derivations()` gives all those of a tree, and `node.steps` those of one node.
Each step has an `adjustment`, which the forest adds to its penalty when it picks the cheapest tree. Adjustments
only change which tree comes next; they are never part of a reading's penalty. One round of `ReadingSearch.best` is:

1. Take the forest's cheapest tree, and interpret it. The result is a *hypothesis*, which waits for its proof.
2. Add the hypothesis's role penalty to the adjustments of the steps that caused it. If that has raised them by much,
   another tree may now be the cheapest, so begin the next round.
3. Take the cheapest waiting hypothesis. Interpret its *neighbours*, the trees that differ from its tree in one step,
   and move on to a cheaper one until there is none (hill climbing).
4. Try to prove it. If the words differ, keep the tree but choose other roles near the wrong word. If that fails too,
   raise the adjustments of the steps around that word, so that later rounds avoid them.

For example, a prepositional phrase after a noun may belong to the noun or to the verb, which gives two trees that are
neighbours. The first may have the lower tree penalty, and the second a much lower role penalty, because the verb
takes its object with that preposition. The forest then offers the first, part 3 finds the second, and part 4 proves it.

If the very first proof succeeds, the search ends at once. After a later success it goes on for a few rounds, in case
a cheaper reading is left. It also ends when the cheapest tree costs too much by its tree penalty alone, or when a
bound on its work is reached. It is a heuristic: what `best` returns is always proved, but it may miss a cheaper
reading, or the only one.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from operator import attrgetter, itemgetter

from attrs import evolve

from popel.base.records import record
from popel.levels.letters import Wording
from popel.listener.chart import Derivation
from popel.listener.decisions import ChoicePoint, Decisions, Unlinkable
from popel.listener.dependencies import CLAUSE_FUNCTIONS
from popel.listener.effort import PER_FOREST_STEP, PER_INTERPRETED_WORD, PER_VISITED_STEP
from popel.listener.forest import Forest, Tree
from popel.listener.messages import MessageWriter
from popel.listener.proving import Prover, Verdict
from popel.listener.weights import WEIGHTS
from popel.notation.units import Unit

# These bound one search. `effort` bounds the sum of all work on a sentence.
_MOST_PROOFS = 80
_MOST_ROUNDS = 100
_MOST_QUICK_ROUNDS = 12
_ROUNDS_AFTER_A_PROOF = 5
_MOST_VISITED_STEPS = 600_000  # Each round visits every step of the forest, so a large forest gets fewer rounds.
_MOST_INTERPRETED_WORDS = 4_000  # Summed over all interpretations, so a long sentence gets fewer of them.
_MOST_NEIGHBOURS = 16  # Of one tree, in hill climbing.
_MOST_EARLY_NEIGHBOURS = 8  # Of a tree whose roles fit badly.
_MOST_RETRIES = 6  # Other choices of roles that are tried after one failed proof.
_MOST_OPTIONS = 4  # That are tried at one choice point. A retry skips the first, which has failed.
_MOST_ALTERNATIVES = 24  # Hypotheses that are checked as further readings.
_MOST_GROWTH_STEPS = 12  # How often the adjustment for a tree that keeps coming back may grow.


@record
class Hypothesis:
    """A message that may be a reading: one tree, interpreted with one set of `decisions` about its roles."""

    tree: Tree
    decisions: Decisions
    penalty: float
    """The tree penalty plus the role penalty, which is `decisions.penalty`."""
    message: Unit
    writer: MessageWriter
    """The object that has built the message. It knows which variables are in use."""
    verdict: Verdict | None = None
    """The result of its proof, once that has been tried."""
    confidence: float = 0
    """From 0 to 1, once it has been weighed against the other readings of its sentence."""

    @property
    def wording(self) -> Wording:
        """What the generator has said for the message. It exists only after an attempt at a proof."""
        assert self.verdict is not None and self.verdict.wording is not None
        return self.verdict.wording

    @property
    def is_proved(self) -> bool:
        return self.verdict is not None and not self.verdict.faults

    @property
    def distance(self) -> float:
        """For a failed hypothesis, the penalty for assuming that the user meant its wording and made a mistake."""
        distance = self.penalty
        includes_a_mistake = self.decisions.mismatches or any(step.is_mismatch for step in self.tree.derivations())
        if not includes_a_mistake:
            distance += WEIGHTS.wrong_form
        if self.verdict is None or not self.verdict.is_close:
            distance += WEIGHTS.distant_correction
        else:
            distance += WEIGHTS.further_wrong_word * max(self.verdict.changed - 1, 0)
        return distance


Interpreter = Callable[[Tree, Decisions], tuple[Unit, MessageWriter]]
"""Turns a tree into a message, and records its choices in the decisions. Raises `Unlinkable` if there is none."""
_TreeKey = tuple[Derivation, ...]
"""The steps of a tree. The forest makes a new `Tree` each time, so this is how one is recognised."""


class ReadingSearch:
    """One search over one forest. Call either `likeliest` or `best` once, and after `best` perhaps `alternatives`.

    No reading with a penalty above `limit` is accepted. With `relaxed`, a phrase in the wrong form may get a role at a
    moderate penalty. Such a hypothesis fails its proof, but may become the `nearest`.
    """

    def __init__(self, forest: Forest, interpret: Interpreter, prover: Prover, limit: float, relaxed: bool) -> None:
        self._forest, self._interpret, self._prover = forest, interpret, prover
        self._limit, self._relaxed, self._effort = limit, relaxed, prover.effort
        self._effort.spend(PER_FOREST_STEP * forest.size)
        self._rounds = min(_MOST_ROUNDS, _MOST_VISITED_STEPS // forest.size)
        self._words_left = _MOST_INTERPRETED_WORDS
        self._seen: set[_TreeKey] = set()
        """The trees that have been interpreted, with or without success."""
        self._waiting: dict[_TreeKey, Hypothesis] = {}
        """The hypotheses whose proof has not been tried yet."""
        self._expanded: set[_TreeKey] = set()
        """The trees whose neighbours hill climbing has interpreted."""
        self._faulty_steps: dict[_TreeKey, list[Derivation]] = {}
        """For a tree that has failed, the steps around the words at which it did."""
        self._times_demoted: Counter[_TreeKey] = Counter()
        self._role_shares: dict[Derivation, float] = {}
        """The part of each step's adjustment that stands for a role penalty."""
        self.nearest: Hypothesis | None = None
        """The failed hypothesis with the lowest `distance`. Its wording is the likeliest correction of the sentence."""

    def best(self, quick: bool = False) -> Hypothesis | None:
        """Returns the cheapest proved hypothesis that is found, or None. With `quick`, it gives up much sooner."""
        best: Hypothesis | None = None
        limit = self._limit
        rounds_left = min(self._rounds, _MOST_QUICK_ROUNDS) if quick else self._rounds
        while rounds_left > 0 and self._prover.count < _MOST_PROOFS and self._may_go_on:
            rounds_left -= 1
            tree = self._cheapest()
            wants_another_tree = self._visit(tree)
            # The last round must not pass without a proof.
            if wants_another_tree and rounds_left and self._may_go_on:
                continue
            candidate = self._climb()
            if candidate is None or candidate.penalty > limit:
                if _tree_penalty(tree) > limit:
                    break
                self._demote(tree.derivations())
                continue
            # Other roles may be needed for the proof, so what is proved may cost more than the candidate.
            proved = self._prove(candidate)
            if proved is None or proved.penalty > limit:
                continue
            # The first candidate has held as it was, which is the usual case. Searching on would seldom find a better.
            if self._prover.count == 1 and proved.penalty == candidate.penalty:
                return proved
            best, limit = proved, proved.penalty - WEIGHTS.least_improvement
            rounds_left = min(rounds_left, _ROUNDS_AFTER_A_PROOF)
        return best

    def likeliest(self) -> Hypothesis | None:
        """Returns the cheapest hypothesis after a few rounds, with no proof. It serves for an unfinished sentence."""
        for _ in range(min(self._rounds, _MOST_QUICK_ROUNDS)):
            wants_another_tree = self._visit(self._cheapest())
            if not wants_another_tree or self._effort.is_used_up:
                break
        return self._climb()

    def alternatives(self, best: Hypothesis) -> Iterator[Hypothesis]:
        """Yields proved hypotheses that cost little more than `best`, the cheapest first. They may repeat it.

        They come from its own tree with other roles, from its neighbours, and from what is still waiting.
        """
        margin, found = WEIGHTS.alternative_margin, []
        for point, extra_penalties in best.decisions.choices.items():
            # Only these change who does what: the roles in a clause, and the noun of a relative clause.
            if point.kind in ("roles", "noun") and not self._effort.is_used_up:
                for rank in range(min(len(extra_penalties), _MOST_OPTIONS)):
                    with suppress(Unlinkable):
                        found.append(self._hypothesis(best.tree, {**best.decisions.overrides, point: rank}))
        self._add_neighbours(best.tree, best.decisions.penalty + margin, _MOST_ALTERNATIVES)
        for hypothesis in sorted([*found, *self._waiting.values()], key=attrgetter("penalty"))[:_MOST_ALTERNATIVES]:
            if hypothesis.penalty >= best.penalty + margin or self._effort.is_used_up:
                return
            if (checked := self._checked(hypothesis)).is_proved:
                yield checked

    @property
    def _may_go_on(self) -> bool:
        return self._words_left > 0 and not self._effort.is_used_up

    # Parts 1 and 2 of a round: interpret the cheapest tree, and adjust its steps.

    def _cheapest(self) -> Tree:
        self._effort.spend(PER_VISITED_STEP * self._forest.size)
        return self._forest.cheapest()

    def _visit(self, tree: Tree) -> bool:
        """Takes in the forest's cheapest tree. Returns whether to ask the forest again before trying a proof."""
        key = tree.derivations()
        if key not in self._seen:
            self._add(tree)
            if key in self._waiting and self._waiting[key].decisions.penalty > WEIGHTS.bad_roles:
                # Another number or gender of one noun may be all that is needed, so look before steering away.
                self._add_neighbours(tree, WEIGHTS.bad_roles_slack, _MOST_EARLY_NEIGHBOURS)
        if key in self._waiting:
            return self._adjust_for_roles(self._waiting[key]) > WEIGHTS.notable_adjustment
        # It gives no message, or its proof has been tried. If no other hypothesis waits, a new tree is needed.
        self._demote(key)
        return not self._waiting

    def _add(self, tree: Tree) -> None:
        """Interprets a new tree with the cheapest choice of roles. Its hypothesis waits, or its fault is noted."""
        key = tree.derivations()
        self._seen.add(key)
        try:
            self._waiting[key] = self._hypothesis(tree, {})
        except Unlinkable as fault:
            self._faulty_steps[key] = _steps_around(tree, range(fault.start, fault.end))

    def _hypothesis(self, tree: Tree, overrides: Mapping[ChoicePoint, int]) -> Hypothesis:
        """Interprets a tree, with the cheapest option wherever `overrides` names no other. Raises `Unlinkable`."""
        words = tree.span.end - tree.span.start
        self._words_left -= words
        self._effort.spend(PER_INTERPRETED_WORD * words)
        decisions = Decisions(overrides, self._relaxed)
        message, writer = self._interpret(tree, decisions)
        return Hypothesis(tree, decisions, _tree_penalty(tree) + decisions.penalty, message, writer)

    def _adjust_for_roles(self, hypothesis: Hypothesis) -> float:
        """Lets the forest see a role penalty, by giving each step its share. Returns by how much their sum has risen.

        A step's new share replaces its old one, so a tree that comes up twice is not charged twice.
        """
        shares = hypothesis.decisions.shares
        changes = {step: share - self._role_shares.get(step, 0) for step, share in shares.items()}
        for step, change in changes.items():
            step.adjustment += change
        self._role_shares |= shares
        return sum(changes.values())

    def _demote(self, key: _TreeKey) -> None:
        """Makes a tree cost more, so that the forest offers another. The amount grows each time for the same tree.

        If the tree has failed at certain words, each step around them gets the amount, which also demotes the other
        trees that use those steps. Otherwise a few such amounts are spread evenly over all of its steps.
        """
        times = min(self._times_demoted[key], _MOST_GROWTH_STEPS)
        amount = WEIGHTS.demotion * WEIGHTS.demotion_growth**times
        if key not in self._faulty_steps:
            amount *= WEIGHTS.demotion_spread / len(key)
        for step in dict.fromkeys(self._faulty_steps.get(key) or key):
            step.adjustment += amount
        self._times_demoted[key] += 1

    # Part 3: hill climbing.

    def _climb(self) -> Hypothesis | None:
        """Returns the cheapest waiting hypothesis, once its neighbours have been interpreted and none is cheaper."""
        while self._waiting:
            key = min(self._waiting, key=lambda key: self._waiting[key].penalty)
            cheapest = self._waiting[key]
            if key in self._expanded or not self._may_go_on:
                return cheapest
            self._expanded.add(key)
            # A neighbour can win only if better roles make up for its tree, and they can save about the role penalty.
            slack = max(cheapest.decisions.penalty, 0) + WEIGHTS.neighbour_slack
            self._add_neighbours(cheapest.tree, slack, _MOST_NEIGHBOURS)
        return None

    def _add_neighbours(self, tree: Tree, slack: float, count: int) -> None:
        """Interprets the new ones among the `count` cheapest neighbours that cost less than `slack` more."""
        for neighbour in islice(self._forest.neighbours(tree, slack), count):
            if self._effort.is_used_up:
                break
            if neighbour.derivations() not in self._seen:
                self._add(neighbour)

    # Part 4: the proof.

    def _prove(self, hypothesis: Hypothesis) -> Hypothesis | None:
        """Returns the hypothesis as proved, perhaps with other roles. Else demotes its tree and returns None."""
        key = hypothesis.tree.derivations()
        del self._waiting[key]
        result = self._with_better_roles(self._checked(hypothesis))
        if result.is_proved:
            return result
        assert result.verdict is not None
        self._faulty_steps[key] = _steps_around(result.tree, result.verdict.faults)
        self._demote(key)
        return None

    def _checked(self, hypothesis: Hypothesis) -> Hypothesis:
        """Has the generator say the message, and returns the hypothesis with its verdict. Keeps `nearest` current."""
        verdict = self._prover.verdict(hypothesis.message)
        checked = evolve(hypothesis, verdict=verdict)
        if verdict.faults and verdict.wording and (self.nearest is None or checked.distance < self.nearest.distance):
            self.nearest = checked
        return checked

    def _with_better_roles(self, checked: Hypothesis) -> Hypothesis:
        """Changes one choice of roles after another, for as long as that gets more words right.

        Returns the last hypothesis that was an improvement, proved or not. One that is proved comes back unchanged.
        """
        assert checked.verdict is not None
        for overrides in _retries(checked.decisions, checked.verdict.faults):
            if self._prover.count >= _MOST_PROOFS or self._effort.is_used_up:
                break
            try:
                other = self._checked(self._hypothesis(checked.tree, overrides))
            except Unlinkable:
                continue
            if other.verdict is not None and other.verdict.progress > checked.verdict.progress:
                return self._with_better_roles(other)
        return checked


def _tree_penalty(tree: Tree) -> float:
    """Returns the penalty of a tree's words and rules, without any adjustment."""
    return sum(step.penalty for step in tree.derivations())


def _retries(decisions: Decisions, faults: Sequence[int]) -> list[dict[ChoicePoint, int]]:
    """Returns overrides that each change one more choice, at or beside a wrong word. The most promising come first."""
    found = []
    for point, extra_penalties in decisions.choices.items():
        is_near = any(point.start - 1 <= word <= point.end for word in faults)
        if is_near and point not in decisions.overrides:
            for rank in range(1, min(len(extra_penalties), _MOST_OPTIONS + 1)):
                cost = extra_penalties[rank] + WEIGHTS.retry_per_word * (point.end - point.start)
                found.append((cost, {**decisions.overrides, point: rank}))
    cheapest = sorted(found, key=itemgetter(0))[:_MOST_RETRIES]
    return [overrides for cost, overrides in cheapest if cost < WEIGHTS.retry_limit]


def _steps_around(tree: Tree, words: Sequence[int]) -> list[Derivation]:
    """Returns the steps from each of these words, given by number, up to the step that makes it part of a clause."""
    steps: list[Derivation] = []
    for word in words:
        path = [tree]
        while below := [one for one in path[-1].daughters if one.span.start <= word < one.span.end]:
            path.append(below[0])
        for node in reversed(path):
            steps += node.steps
            if _builds_a_clause(node):
                break
    return steps


def _builds_a_clause(node: Tree) -> bool:
    rule = node.steps[0].rule
    return rule is not None and any(daughter.function in CLAUSE_FUNCTIONS for daughter in rule.daughters)
