"""A chart parser that goes from left to right. Phrases that behave alike are kept once, with all their derivations."""

from collections.abc import Iterable, Sequence

import attrs

from popel.listener.agreement import ANY, cases_of, in_any_declension
from popel.listener.analyses import Analysis
from popel.listener.productions import HEAD, Daughter, Production, Productions
from popel.listener.tokens import Heard

MOST_STEPS = 300_000
SLIP = 2.8
"""What a word in a wrong form costs, where that is forgiven."""
_STRAY_MARK, _MISSING_COMMA, _UNHEARD_COMMA = 4.5, 1.5, 0.3
_SEPARATORS = frozenset(",;:–-/()")
_MARKS = {",": ",;/–-", ",!": ",;/", "(": "(", ")": ")", "–": "–-", ":": ":"}


class OutOfSteps(Exception):
    pass


@attrs.define(eq=False)
class Derivation:
    """A word; or one step of a rule, which joins what the rule has so far to its next daughter."""

    penalty: float
    word: Analysis | None = None
    rule: Production | None = None
    left: "Span | None" = None
    right: "Span | None" = None
    is_slip: bool = False
    surcharge: float = 0
    """What the search has learnt against it."""


@attrs.define(eq=False)
class Span:
    """A phrase, or a rule that has found its first daughters."""

    start: int
    end: int
    agreement: int
    traits: int
    derivations: list[Derivation]
    cases: int = ANY
    """Of an unfinished rule: those that the daughters which agree in case allow."""


class _Column:
    """What ends with one word."""

    __slots__ = ("phrases", "seen", "steps", "waiting")

    def __init__(self, steps: int) -> None:
        self.steps = steps
        self.phrases: dict[str, list[Span]] = {}
        self.waiting: dict[str, list[tuple[Span, Production, int]]] = {}
        self.seen: dict[tuple[object, ...], Span] = {}


class Chart:
    """With `forgiving`, words that do not agree join at a penalty. With `loose`, a missing comma costs little."""

    def __init__(self, rules: Productions, loose: bool, forgiving: bool = False) -> None:
        self._rules, self._forgiving = rules, forgiving
        self._missing_comma = _UNHEARD_COMMA if loose else _MISSING_COMMA
        self._columns = [_Column(0)]
        self.words: list[Heard] = []

    def keep(self, count: int) -> None:
        """Forget all words but the first so many."""
        del self._columns[count + 1 :], self.words[count:]

    def spanning(self, category: str, end: int) -> list[Span]:
        """The phrases from the first word to this end."""
        return [span for span in self._columns[end].phrases.get(category, ()) if not span.start]

    def add(self, word: Heard, analyses: Iterable[Analysis]) -> None:
        """Raises `OutOfSteps`."""
        self.words.append(word)
        self._columns.append(_Column(self._columns[-1].steps))
        end, literal = len(self.words), f'"{word.text.lower()}"'
        found: Sequence[Analysis] = [*analyses, *[Analysis(literal)] * (literal in self._rules.literals)]
        for analysis in found:
            traits, derivation = self._rules.of_traits(analysis.traits), Derivation(analysis.penalty, analysis)
            self._enter(analysis.category, end - analysis.length, analysis.agreement, traits, derivation)

    def _enter(self, category: str, start: int, agreement: int, traits: int, derivation: Derivation) -> None:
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
        column, daughter = self._columns[-1], rule.daughters[dot]
        column.steps += 1
        if right.traits & daughter.wanted != daughter.wanted or right.traits & daughter.unwanted:
            return
        if column.steps > MOST_STEPS:
            raise OutOfSteps
        penalty, state, is_slip = 0.0, (ANY, ANY, 0), False
        if left is not None:
            gap = self._gap(daughter.gap, self.words[right.start].before, bool(left.traits & 1))
            state = (
                self._with(rule.daughters[0], left, state) if dot == 1 else (left.agreement, left.cases, left.traits)
            )
            if gap is None or not state[0]:
                return
            penalty = gap
        agreement, cases, traits = self._with(daughter, right, state)
        if not agreement & cases:
            if not (self._forgiving and (daughter.agrees or cases != ANY) and right.agreement & daughter.agreement):
                return
            agreement, cases = right.agreement if daughter.function == HEAD else state[0], ANY
            penalty, is_slip = penalty + SLIP, True
        derivation = Derivation(penalty, None, rule, left, right, is_slip)
        self._reach(rule, dot + 1, (left or right).start, (agreement, cases, traits), derivation)

    def _with(self, daughter: Daughter, span: Span, state: tuple[int, int, int]) -> tuple[int, int, int]:
        agreement, cases, traits = state
        own = span.agreement & daughter.agreement
        if daughter.agrees == "~" or daughter.function == HEAD:
            agreement &= own
        elif daughter.agrees:
            cases &= cases_of(own)
        elif not own:
            agreement = 0
        passed = (
            span.traits if daughter.function == HEAD else span.traits & (self._rules.rising | self._rules.hidden | 1)
        )
        return agreement, cases, traits & ~1 | passed

    def _reach(
        self, rule: Production, dot: int, start: int, state: tuple[int, int, int], derivation: Derivation
    ) -> None:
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
        """What these marks cost between two daughters; None if the rule cannot do without its own."""
        is_parted = not _SEPARATORS.isdisjoint(marks)
        if not wanted:
            return 0 if is_parted == after_a_clause else _STRAY_MARK if is_parted else self._missing_comma
        if wanted == ",?" or any(mark in marks for mark in _MARKS[wanted]):
            return 0.5 * (wanted == "," and "," not in marks)
        return None if wanted != "," else _STRAY_MARK if is_parted else self._missing_comma
