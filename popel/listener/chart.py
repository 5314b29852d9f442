"""A bottom-up chart parser that takes one word at a time, so that words can be added and taken back.

Phrases over the same words with the same category, agreement and traits are packed into one `Span`, which keeps all
their `Derivation`s. The chart is thus a packed parse forest, from which `forest` takes trees.
"""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

import attrs

from popel.listener.agreement import ANY, cases_of, in_any_declension
from popel.listener.analyses import Analysis
from popel.listener.productions import CLOSED_BIT, HEAD, Daughter, Production, Productions
from popel.listener.tokens import InputToken
from popel.listener.weights import WEIGHTS

MOST_STEPS = 260_000  # It bounds the work on one chart, however ambiguous the sentence is.
_SEPARATORS = frozenset(",;:–-/()")
_MARKS = {",": ",;/–-", ",!": ",;/", "(": "(", ")": ")", "–": "–-", ":": ":"}


class OutOfSteps(Exception):
    """The sentence has taken more attempts to apply a rule than its chart allows."""


class _State(NamedTuple):
    """What the daughters that a rule has found so far have in common."""

    agreement: int
    cases: int
    traits: int


_NO_DAUGHTERS = _State(ANY, ANY, 0)


@attrs.define(eq=False)
class Derivation:
    """One way to build a span: a `word`, or a step in which a `rule` adds a daughter (`right`) to its `left` part."""

    penalty: float
    word: Analysis | None = None
    rule: Production | None = None
    left: "Span | None" = None
    right: "Span | None" = None
    is_mismatch: bool = False
    """It joins words that do not agree, which only a relaxed chart allows."""
    adjustment: float = 0
    """The search adds this to the penalty to steer towards other trees. It is no part of a reading's penalty."""


@attrs.define(eq=False)
class Span:
    """A phrase over the words from `start` up to `end`, or a rule that has found its first daughters there."""

    start: int
    end: int
    agreement: int
    traits: int
    derivations: list[Derivation]
    cases: int = ANY
    """In an unfinished rule, the cases that are left by the daughters which agree in case alone."""


class _Column:
    """All spans that end with one word: finished `phrases`, and rules `waiting` for a category."""

    __slots__ = ("phrases", "seen", "steps", "waiting")

    def __init__(self, steps: int) -> None:
        self.steps = steps
        self.phrases: dict[str, list[Span]] = {}
        self.waiting: dict[str, list[tuple[Span, Production, int]]] = {}
        self.seen: dict[Hashable, Span] = {}


class Chart:
    """The phrases of one sentence.

    With `relaxed`, words that do not agree join at a penalty. With `loose`, a missing comma costs little.
    """

    def __init__(self, rules: Productions, loose: bool, relaxed: bool = False, most_steps: int = MOST_STEPS) -> None:
        self._rules, self._relaxed, self._most_steps = rules, relaxed, most_steps
        self._missing_comma = WEIGHTS.missing_comma_loose if loose else WEIGHTS.missing_comma
        self._columns = [_Column(0)]
        self.words: list[InputToken] = []

    @property
    def steps(self) -> int:
        """How many attempts to apply a rule the present words have taken."""
        return self._columns[-1].steps

    def keep(self, count: int) -> None:
        """Forgets all words but the first `count`."""
        del self._columns[count + 1 :], self.words[count:]

    def spanning(self, category: str, end: int) -> list[Span]:
        """Returns the phrases of this category from the first word up to `end`."""
        return [span for span in self._columns[end].phrases.get(category, ()) if not span.start]

    def add(self, word: InputToken, analyses: Iterable[Analysis]) -> None:
        """Adds the next word with its analyses, and builds all phrases that end with it. Raises `OutOfSteps`."""
        self.words.append(word)
        self._columns.append(_Column(self._columns[-1].steps))
        end, literal = len(self.words), f'"{word.text.lower()}"'
        found = list(analyses)
        if literal in self._rules.literals:
            found.append(Analysis(literal))
        for analysis in found:
            traits, derivation = self._rules.of_traits(analysis.traits), Derivation(analysis.penalty, analysis)
            self._enter(analysis.category, end - analysis.length, analysis.agreement, traits, derivation)

    def _enter(self, category: str, start: int, agreement: int, traits: int, derivation: Derivation) -> None:
        """Records a finished phrase. If it is a new one, tries every rule that could go on with it."""
        column, rules = self._columns[-1], self._rules
        if category in rules.kept:
            agreement, traits = agreement if category in rules.agreeing else ANY, traits & rules.kept[category]
        if (span := column.seen.get(key := (category, start, agreement, traits))) is not None:
            span.derivations.append(derivation)
            return
        span = column.seen[key] = Span(start, len(self.words), agreement, traits, [derivation])
        column.phrases.setdefault(category, []).append(span)
        for rule in rules.unary.get(category, ()):
            self._step(rule, 0, None, span)
        before = self._columns[start]
        for left, rule, dot in before.waiting.get(category, ()):
            self._step(rule, dot, left, span)
        for first, found in rules.by_second.get(category, {}).items():
            for left in before.phrases.get(first, ()):
                for rule in found:
                    daughter = rule.daughters[0]
                    if left.traits & daughter.wanted == daughter.wanted and not left.traits & daughter.unwanted:
                        self._step(rule, 1, left, span)

    def _step(self, rule: Production, dot: int, left: Span | None, right: Span) -> None:
        """Tries `right` as the rule's daughter number `dot`. `left` covers the daughters before it, if any."""
        column, daughter = self._columns[-1], rule.daughters[dot]
        column.steps += 1
        if right.traits & daughter.wanted != daughter.wanted or right.traits & daughter.unwanted:
            return
        if column.steps > self._most_steps:
            raise OutOfSteps
        penalty, before, is_mismatch = 0.0, _NO_DAUGHTERS, False
        if left is not None:
            gap = self._gap(daughter.gap, self.words[right.start].before, bool(left.traits & CLOSED_BIT))
            if dot == 1:
                before = self._with(rule.daughters[0], left, before)
            else:
                before = _State(left.agreement, left.cases, left.traits)
            if gap is None or not before.agreement:
                return
            penalty = gap
        state = self._with(daughter, right, before)
        if not state.agreement & state.cases:
            if not (self._relaxed and (daughter.agrees or state.cases != ANY) and right.agreement & daughter.agreement):
                return
            state = _State(right.agreement if daughter.function == HEAD else before.agreement, ANY, state.traits)
            penalty, is_mismatch = penalty + WEIGHTS.wrong_form, True
        derivation = Derivation(penalty, None, rule, left, right, is_mismatch)
        self._reach(rule, dot + 1, (left or right).start, state, derivation)

    def _with(self, daughter: Daughter, span: Span, state: _State) -> _State:
        """Returns the state of a rule once the span has become this daughter."""
        agreement, cases, traits = state
        own = span.agreement & daughter.agreement
        if daughter.agrees == "~" or daughter.function == HEAD:
            agreement &= own
        elif daughter.agrees:
            cases &= cases_of(own)
        elif not own:
            agreement = 0
        passed = (
            span.traits
            if daughter.function == HEAD
            else span.traits & (self._rules.rising | self._rules.hidden | CLOSED_BIT)
        )
        return _State(agreement, cases, traits & ~CLOSED_BIT | passed)

    def _reach(self, rule: Production, dot: int, start: int, state: _State, derivation: Derivation) -> None:
        """Records that a rule has found `dot` daughters: it now waits for the next, or makes its phrase."""
        agreement, cases, traits = state
        if dot < len(rule.daughters):
            column = self._columns[-1]
            if (span := column.seen.get(key := (rule, dot, start, *state))) is None:
                span = column.seen[key] = Span(start, len(self.words), agreement, traits, [], cases)
                column.waiting.setdefault(rule.daughters[dot].category, []).append((span, rule, dot))
            span.derivations.append(derivation)
            return
        if rule.last_gap and self._gap(rule.last_gap, self.words[-1].after, False) is None:
            return
        agreement &= cases
        if rule.agreement is not None:
            agreement = (
                in_any_declension(agreement)
                if rule.agreement == ANY
                else cases_of(agreement) & rule.agreement or rule.agreement
            )
        derivation.penalty += rule.penalty
        self._enter(rule.category, start, agreement, traits & ~rule.lost | rule.gained, derivation)

    def _gap(self, wanted: str, marks: str, after_a_clause: bool) -> float | None:
        """Returns what these marks cost between two daughters, or None if the rule cannot do without its own."""
        is_separated = not _SEPARATORS.isdisjoint(marks)
        if wanted == ",?" or (not wanted and is_separated == after_a_clause):
            return 0
        if wanted and any(mark in marks for mark in _MARKS[wanted]):
            return WEIGHTS.other_mark_for_comma if wanted == "," and "," not in marks else 0
        if wanted not in ("", ","):
            return None
        return WEIGHTS.stray_mark if is_separated else self._missing_comma
