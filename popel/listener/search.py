"""Looks among the trees of a sentence for those whose messages are proved. Work is bounded by counts, never by time."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import islice

from popel.base.records import record
from popel.levels.letters import Wording
from popel.listener.chart import SLIP, Derivation
from popel.listener.decisions import Decisions, Fork, Unlinkable
from popel.listener.forest import Forest, Tree
from popel.listener.messages import MessageWriter
from popel.listener.proving import Prover, Verdict
from popel.listener.sketches import OPEN_FUNCTIONS
from popel.notation.units import Unit

MOST_PROOFS, MOST_TREES, MOST_DERIVATIONS, MOST_PROPOSED_WORDS = 80, 100, 600_000, 4_000
_MOST_FORKS, _MOST_ALTERNATIVES, _MOST_NEIGHBOURS, _MOST_RIVALS = 6, 4, 16, 24
_HURRIED, _PATIENCE = 12, 5
_NEAR, _AMISS, _ELSEWHERE = 2.0, 5.0, 8.0


@record
class Proposal:
    tree: Tree
    decisions: Decisions
    penalty: float
    message: Unit
    writer: MessageWriter
    verdict: Verdict | None = None

    @property
    def wording(self) -> Wording:
        """Once it has been said."""
        assert self.verdict is not None and self.verdict.wording is not None
        return self.verdict.wording

    @property
    def distance(self) -> float:
        """From the sentence, if its proof has failed."""
        is_priced = self.decisions.slips or any(step.is_slip for step in self.tree.derivations())
        return self.penalty + SLIP * (not is_priced) + (0 if self.verdict and self.verdict.is_close else _ELSEWHERE)


Proposer = Callable[[Tree, Decisions], tuple[Unit, MessageWriter]]
_Key = tuple[Derivation, ...]


class Hunt:
    """Takes the cheapest tree, looks beside it, and makes its steps dearer where its roles or its proof fail."""

    def __init__(self, forest: Forest, propose: Proposer, prover: Prover, limit: float, forgiving: bool) -> None:
        """No reading has a penalty above `limit`."""
        self._forest, self._propose, self._prover, self._limit = forest, propose, prover, limit
        self._forgiving = forgiving
        self._blamed: dict[_Key, list[Derivation]] = {}
        self._repeats: Counter[_Key] = Counter()
        self._charged: dict[Derivation, float] = {}
        self._untried: dict[_Key, Proposal] = {}
        self._explored: set[_Key] = set()
        self._rounds = min(MOST_TREES, MOST_DERIVATIONS // forest.size)
        self._words_left = MOST_PROPOSED_WORDS
        self.nearest: Proposal | None = None
        """Of those that failed."""

    def likeliest(self) -> Proposal | None:
        """The cheapest, with no proof."""
        for _ in range(min(self._rounds, _HURRIED)):
            if not self._consider(self._forest.cheapest()):
                break
        return self._climb()

    def best(self, hurried: bool = False) -> Proposal | None:
        proved, rounds = None, min(self._rounds, _HURRIED) if hurried else self._rounds
        while rounds > 0 and self._prover.count < MOST_PROOFS and self._words_left > 0:
            rounds -= 1
            tree = self._forest.cheapest()
            if self._consider(tree) and rounds:
                continue
            proposal, limit = self._climb(), proved.penalty - 0.01 if proved else self._limit
            if proposal is None or proposal.penalty > limit:
                if sum(step.penalty for step in tree.derivations()) > limit:
                    break
                self._surcharge(tree.derivations())
            elif (found := self._tried(proposal)) is not None and found.penalty <= limit:
                if found.penalty == proposal.penalty and self._prover.count == 1:
                    return found
                proved, rounds = found, min(rounds, _PATIENCE)
        return proved

    def _consider(self, tree: Tree) -> bool:
        """Whether that has changed the prices."""
        key = tree.derivations()
        if key not in self._repeats:
            self._admit(tree, key)
            if key in self._untried and self._untried[key].decisions.penalty > _AMISS:
                # Another number or gender of one noun may mend it, before the whole tree is blamed.
                self._look_beside(self._untried[key], 0.5, _MOST_NEIGHBOURS // 2)
        if key in self._untried:
            return self._learn(self._untried[key])
        self._surcharge(key)
        return not self._untried

    def _admit(self, tree: Tree, key: _Key) -> None:
        self._repeats[key] = 0
        try:
            self._untried[key] = self._proposal(tree, {})
        except Unlinkable as fault:
            self._blamed[key] = [step for place in range(fault.start, fault.end) for step in _steps_at(tree, place)]

    def _climb(self) -> Proposal | None:
        """The cheapest that is untried, once none of its neighbours is cheaper."""
        while self._untried:
            key, proposal = min(self._untried.items(), key=lambda item: item[1].penalty)
            if key in self._explored or self._words_left <= 0:
                return proposal
            self._explored.add(key)
            self._look_beside(proposal, max(proposal.decisions.penalty, 0) + 0.7, _MOST_NEIGHBOURS)
        return None

    def _look_beside(self, proposal: Proposal, slack: float, count: int) -> None:
        for tree in islice(self._forest.neighbours(proposal.tree, slack), count):
            if (key := tree.derivations()) not in self._repeats:
                self._admit(tree, key)

    def _learn(self, proposal: Proposal) -> bool:
        shares = proposal.decisions.charged
        changes = {step: share - self._charged.get(step, 0) for step, share in shares.items()}
        for step, change in changes.items():
            step.surcharge += change
        self._charged |= shares
        return sum(changes.values()) > 0.25

    def _surcharge(self, key: _Key) -> None:
        for step in dict.fromkeys(self._blamed.get(key) or key):
            step.surcharge += 0.5 * 1.6 ** min(self._repeats[key], 12) / (1 if key in self._blamed else len(key) / 4)
        self._repeats[key] += 1

    def _proposal(self, tree: Tree, answers: Mapping[Fork, int]) -> Proposal:
        self._words_left -= tree.span.end
        decisions = Decisions(answers, self._forgiving)
        message, writer = self._propose(tree, decisions)
        return Proposal(
            tree, decisions, sum(step.penalty for step in tree.derivations()) + decisions.penalty, message, writer
        )

    def _tried(self, proposal: Proposal) -> Proposal | None:
        key = proposal.tree.derivations()
        del self._untried[key]
        proposal = self._mended(self._judged(proposal))
        assert proposal.verdict is not None
        if not proposal.verdict.faults:
            return proposal
        self._blamed[key] = [step for place in proposal.verdict.faults for step in _steps_at(proposal.tree, place)]
        self._surcharge(key)
        return None

    def _judged(self, proposal: Proposal) -> Proposal:
        verdict = self._prover.verdict(proposal.message)
        proposal = Proposal(
            proposal.tree, proposal.decisions, proposal.penalty, proposal.message, proposal.writer, verdict
        )
        if verdict.faults and verdict.wording and (self.nearest is None or proposal.distance < self.nearest.distance):
            self.nearest = proposal
        return proposal

    def _mended(self, proposal: Proposal) -> Proposal:
        """Decides otherwise near the fault, for as long as that gets further."""
        assert proposal.verdict is not None
        for answers in _other_answers(proposal, proposal.verdict.faults):
            if self._prover.count >= MOST_PROOFS:
                break
            try:
                other = self._judged(self._proposal(proposal.tree, answers))
            except Unlinkable:
                continue
            if other.verdict is not None and other.verdict.agreeing > proposal.verdict.agreeing:
                return self._mended(other)
        return proposal

    def rivals(self, best: Proposal) -> Iterator[Proposal]:
        """Other proved ones that cost little more: with other roles, or with one step of the tree made otherwise."""
        found = []
        for fork, penalties in best.decisions.asked.items():
            for number in range(min(len(penalties), _MOST_ALTERNATIVES)) if fork.kind in ("roles", "noun") else ():
                with suppress(Unlinkable):
                    found.append(self._proposal(best.tree, {**best.decisions.answers, fork: number}))
        self._look_beside(best, best.decisions.penalty + _NEAR, _MOST_RIVALS)
        for proposal in sorted([*found, *self._untried.values()], key=lambda one: one.penalty)[:_MOST_RIVALS]:
            if proposal.penalty < best.penalty + _NEAR:
                judged = self._judged(proposal)
                yield from [judged] if judged.verdict and not judged.verdict.faults else ()


def _other_answers(proposal: Proposal, faults: tuple[int, ...]) -> list[dict[Fork, int]]:
    decisions, found = proposal.decisions, []
    for fork, penalties in decisions.asked.items() if faults else ():
        is_near = any(fork.start - 1 <= place <= fork.end for place in faults)
        for number in (
            range(1, min(len(penalties), _MOST_ALTERNATIVES + 1)) if is_near and fork not in decisions.answers else ()
        ):
            found.append((penalties[number] + 0.05 * (fork.end - fork.start), {**decisions.answers, fork: number}))
    return [answers for penalty, answers in sorted(found, key=lambda pair: pair[0])[:_MOST_FORKS] if penalty < 4]


def _joins_a_clause(step: Derivation) -> bool:
    return step.rule is not None and any(daughter.function in OPEN_FUNCTIONS[2:] for daughter in step.rule.daughters)


def _steps_at(tree: Tree, place: int) -> list[Derivation]:
    """From a word up to the clause that it is a part of."""
    path = [tree]
    while below := [one for one in path[-1].daughters if one.span.start <= place < one.span.end]:
        path.append(below[0])
    steps: list[Derivation] = []
    for node in reversed(path):
        steps += node.steps
        if _joins_a_clause(node.steps[0]):
            break
    return steps
