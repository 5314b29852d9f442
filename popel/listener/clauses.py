"""Lists the ways to read one clause: its event, its sentence type, and the roles of its noun phrases.

The rules give each clause a `shape`. It is `first`, `second` or `last` by the place of the finite verb, `verbless`
without any verb, and `shared` or `lent` if its outer verbs stand in a coordinated clause.
"""

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from attrs import evolve

from popel.base.records import record
from popel.listener.adjuncts import first_part, is_clause, marker_of
from popel.listener.agreement import MASKS
from popel.listener.analyses import VerbForm
from popel.listener.arguments import RoleAssignment, RoleContext, assign_roles, person_of
from popel.listener.clusters import Clusters, Predication
from popel.listener.data import LISTS
from popel.listener.dependencies import Arc, DependencyNode
from popel.listener.weights import WEIGHTS
from popel.notation.outline import GAP

_MOST_OPTIONS = 7  # It bounds the readings of one clause that the search can choose from.


@record
class ClauseContext:
    """What a clause takes from outside."""

    mark: str = ""
    """The mark that closes the sentence."""
    is_root: bool = False
    subject: DependencyNode | None = None
    """The subject of the clause before it in a coordination."""
    verbs: Sequence[Sequence[VerbForm]] = ()
    """The verbs of its neighbour in a coordination, from the outermost."""
    mode: str = ""
    """The mode of the clause before it in a coordination."""
    controller: DependencyNode | None = None
    """The subject of the clause above, which an infinitive is understood to share."""


class ClauseReading(NamedTuple):
    """One way to read a clause, with one of the `assignments` for each of its noun phrases."""

    event: Predication
    attributes: dict[str, str]
    assignments: tuple[RoleAssignment, ...]
    missing_subject: str
    """Who the subject is if no phrase names it: `shared` with the clause before, `addressee`, `unsaid` or `none`."""


class _Use(NamedTuple):
    """One sentence type that a clause may have, with what it adds to have a subject and to have none."""

    attributes: dict[str, str]
    penalty: float = 0
    with_subject: float = 0
    without_subject: float = 0
    missing_subject: str = "none"


def kind_of(phrase: DependencyNode) -> str:
    """Sorts a part of a clause: `noun`, `phrase` (with a preposition), `quality`, `clause`, or a rarer kind."""
    if phrase.role == "negation" or phrase.category in ("relative-clause", "comparison"):
        return phrase.role or phrase.category
    if is_clause(phrase):
        return "clause"
    if marker_of(phrase):
        return "phrase"
    return "noun" if first_part(phrase).category in ("np", "formula") else "quality"


def verbs_of(clause: DependencyNode) -> list[tuple[VerbForm, ...]]:
    """Returns the possible forms of each verb of a clause, from the outermost to the main verb."""
    found = []
    for arc in (*clause.arcs_of("finite"), *reversed(clause.arcs_of("verb"))):
        forms = arc.filler.verbs
        has_zu = arc.filler.attributes.get("form") == "infinitive"
        found.append(tuple(evolve(form, inflection="zu-infinitive") for form in forms) if has_zu else forms)
    return found


def members_of(clause: DependencyNode) -> list[Arc]:
    """Returns the arcs to all parts of a clause other than its verbs, in the order of the words."""
    return sorted(clause.arcs_of("front", "member", "after"), key=lambda arc: arc.place)


class Clauses:
    """Combines the readings of a clause's verbs with its sentence types and the roles of its noun phrases."""

    def __init__(self, clusters: Clusters) -> None:
        self._clusters = clusters

    def readings(
        self, clause: DependencyNode, around: ClauseContext, relaxed: bool
    ) -> list[tuple[float, ClauseReading]]:
        """Returns the cheapest readings of a clause with their penalties, the best first."""
        members = members_of(clause)
        nouns = [arc for arc in members if kind_of(arc.filler) == "noun"]
        has_others = any(kind_of(arc.filler) in ("quality", "phrase", "clause", "comparison") for arc in members)
        has_a_clause = any(kind_of(arc.filler) == "clause" for arc in members)
        options: list[tuple[float, ClauseReading]] = []
        for event in self._events(clause, around):
            outermost = event.outermost
            persons = outermost.persons if outermost and outermost.persons else None
            for use in _uses(clause, event, around, nouns):
                context = RoleContext(
                    event,
                    nouns,
                    persons,
                    use.with_subject,
                    use.without_subject,
                    has_other_predicate=has_others or bool(event.inner),
                    has_a_clause=has_a_clause or bool(event.inner),
                    relaxed=relaxed,
                )
                base = event.penalty + use.penalty
                options += (
                    (base + cost, ClauseReading(event, use.attributes, assigned, use.missing_subject))
                    for cost, assigned in assign_roles(context)
                )
        return sorted(options, key=itemgetter(0))[:_MOST_OPTIONS]

    def _events(self, clause: DependencyNode, around: ClauseContext) -> Iterator[Predication]:
        """Yields the readings of the clause's verbs, including those that it borrows or leaves unsaid."""
        shape, own = clause.attributes["shape"], verbs_of(clause)
        particle = "".join(arc.filler.marker for arc in clause.arcs_of("particle"))
        if shape == "verbless":
            unsaid = LISTS["unsaid-verb"][0].removesuffix(".v")
            borrowed = self._clusters.readings(around.verbs, "") if around.verbs else ()
            for event in [*borrowed] or [Predication(unsaid, self._clusters.valence(unsaid), {}, 0)]:
                yield evolve(event, attributes=event.attributes | {"elide": "+"}, outermost=None, inner=None)
        elif shape in ("shared", "lent"):
            for count in range(1, len(around.verbs)):
                yield from self._clusters.readings([*around.verbs[:count], *own], "")
        else:
            yield from self._clusters.readings(own, particle)


def _uses(clause: DependencyNode, event: Predication, around: ClauseContext, nouns: list[Arc]) -> Iterator[_Use]:
    """Yields the sentence types that fit the clause's outermost verb and its place."""
    verb = event.outermost
    if verb is None:
        yield _Use({}, without_subject=WEIGHTS.verbless_without_subject)
    elif not verb.persons:
        yield _non_finite_use(verb, around)
    elif verb.inflection == "imperative":
        if clause.attributes["shape"] in ("first", "second") and "?" not in around.mark and not event.attributes:
            yield _command(clause, verb, around)
    else:
        yield from _commands_with_a_subject(clause, event, around, nouns)
        yield from _finite_uses(clause, event, around)


def _non_finite_use(verb: VerbForm, around: ClauseContext) -> _Use:
    asks = {"mode": "question"} if around.mark == "?" and around.is_root else {}
    if verb.inflection == "zu-infinitive":
        return _Use({"form": "infinitive"}, with_subject=WEIGHTS.impossible_subject)
    if verb.inflection == "participle":
        penalty = 0 if around.is_root else WEIGHTS.embedded_participle_clause
        return _Use({"form": "participle", **asks}, penalty, with_subject=WEIGHTS.subject_of_participle)
    return _Use({"form": "bare", **asks}, with_subject=WEIGHTS.subject_of_bare_infinitive)


def _command(clause: DependencyNode, verb: VerbForm, around: ClauseContext) -> _Use:
    penalty = (
        WEIGHTS.command if around.mark in ("!", "") or around.mode == "imperative" else WEIGHTS.command_with_full_stop
    )
    is_plural = ("2", "plural") in verb.persons
    extra = WEIGHTS.plural_command if is_plural and not around.mode else 0
    if any(_cannot_open_a_command(arc.filler, is_plural) for arc in clause.arcs_of("front")):
        extra += WEIGHTS.command_after_opening
    penalty += extra
    if around.subject is not None and not around.mode:
        penalty += WEIGHTS.command_after_statement
    return _Use({"mode": "imperative"}, penalty, with_subject=WEIGHTS.impossible_subject, missing_subject="addressee")


def _cannot_open_a_command(front: DependencyNode, is_plural: bool) -> bool:
    is_a_statement = is_plural and front.concept not in LISTS["pleading"]
    return is_a_statement or kind_of(front) == "noun" or "quoted" in front.traits


def _commands_with_a_subject(
    clause: DependencyNode, event: Predication, around: ClauseContext, nouns: list[Arc]
) -> Iterator[_Use]:
    """Yields the use of Warten Sie! and Gehen wir!, whose verbs have the form of reported speech."""
    verb, shape = event.outermost, clause.attributes["shape"]
    after_the_verb = next((arc.filler for arc in nouns if arc.role == "member"), None)
    if verb is None or verb.mood != "reported" or around.mark == "?" or after_the_verb is None or event.modals:
        return
    if not around.is_root or event.attributes.keys() - {"mood"} or shape not in ("first", "second"):
        return
    if "polite" in after_the_verb.traits or (after_the_verb.concept == "we" and around.mark == "!"):
        fronts = [arc.filler.concept for arc in clause.arcs_of("front") if not is_clause(arc.filler)]
        opens_as_one = shape == "first" or (bool(fronts) and fronts[0] in LISTS["pleading"][:1])
        if opens_as_one and around.mark:
            penalty = WEIGHTS.clear_polite_command
        else:
            penalty = (
                WEIGHTS.likely_polite_command if opens_as_one or around.mark == "!" else WEIGHTS.possible_polite_command
            )
        if fronts and opens_as_one:
            penalty += WEIGHTS.polite_command_with_please
        yield _Use({"mode": "imperative", "mood": "unset"}, penalty, without_subject=WEIGHTS.missing_subject)


def _finite_uses(clause: DependencyNode, event: Predication, around: ClauseContext) -> Iterator[_Use]:
    assert event.outermost is not None
    shape, persons = clause.attributes["shape"], event.outermost.persons
    no_subject = _without_a_subject(clause, event, persons)
    if around.subject is not None and shape != "second":
        yield _sharing(around.subject, clause, persons, around)
    if shape == "first":
        penalty = WEIGHTS.question_with_full_stop if around.mark else WEIGHTS.question_without_mark
        is_asked = around.mark == "?" or around.mode == "question"
        yield _Use({"mode": "question"}, 0 if is_asked else penalty, without_subject=no_subject)
        if around.subject is None and around.mark != "?":
            yield _dropping_the_subject(persons, around)
    elif around.subject is None or shape == "second":
        has_question_word = any("wh" in arc.filler.traits for arc in members_of(clause))
        is_asked = shape == "second" and around.is_root and around.mark == "?" and not has_question_word
        yield _Use({}, WEIGHTS.statement_with_question_mark if is_asked else 0, without_subject=no_subject)


def _without_a_subject(clause: DependencyNode, event: Predication, persons: frozenset[tuple[str, str]]) -> float:
    """Returns what it costs if no noun phrase is the subject of a finite verb."""
    if ("3", "singular") not in persons:
        return WEIGHTS.missing_subject
    markers = ("", *LISTS["subjunction-of-a-subject-clause"])
    if any(is_clause(arc.filler) and marker_of(arc.filler) in markers for arc in members_of(clause)):
        return WEIGHTS.clause_as_subject
    is_impersonal = "impersonal" in event.valence.flags and bool(event.inner or clause.arcs_of("member"))
    return WEIGHTS.impersonal_clause if "voice" in event.attributes or is_impersonal else WEIGHTS.missing_subject


def _sharing(
    subject: DependencyNode, clause: DependencyNode, persons: frozenset[tuple[str, str]], around: ClauseContext
) -> _Use:
    """Returns the use of a coordinated clause that may take over the subject of the clause before it."""
    agrees = any(
        person == person_of(subject) and (subject.agreement & MASKS[number] or subject.concept == GAP)
        for person, number in persons
    )
    return _Use(
        {"mode": around.mode} if around.mode == "question" else {},
        with_subject=0 if clause.attributes["shape"] == "last" else WEIGHTS.own_subject_after_conjunction,
        without_subject=0 if agrees else WEIGHTS.missing_subject,
        missing_subject="shared",
    )


def _dropping_the_subject(persons: frozenset[tuple[str, str]], around: ClauseContext) -> _Use:
    """Returns the use of a statement that leaves out its opening subject: Habe nichts gefunden."""
    if ("1", "singular") in persons:
        penalty = WEIGHTS.dropped_first_person
    else:
        penalty = WEIGHTS.dropped_third_person if ("3", "singular") in persons else WEIGHTS.dropped_other_person
    if not around.mark:
        penalty += WEIGHTS.dropped_subject_without_mark
    return _Use({}, penalty, with_subject=WEIGHTS.impossible_subject, missing_subject="unsaid")
