"""Makes an event of the parts of one clause."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from attrs import evolve

from popel.base.records import record
from popel.listener.adjuncts import first_part, is_clause, marker_of
from popel.listener.agreement import MASKS
from popel.listener.analyses import VerbForm
from popel.listener.casting import Casting, Play, casts, person_of
from popel.listener.clusters import Clusters, Predication
from popel.listener.sketches import Bond, Sketch

_MOST_OPTIONS = 7
_MISFIT = 6.0


@record
class Surroundings:
    """What a clause takes from outside."""

    mark: str = ""
    """That closes the sentence."""
    is_root: bool = False
    subject: Sketch | None = None
    """That of the clause before it in a coordination."""
    verbs: Sequence[Sequence[VerbForm]] = ()
    """Those of its neighbour in a coordination, from the outermost."""
    mode: str = ""
    controller: Sketch | None = None


class Staging(NamedTuple):
    """One way to take a clause."""

    event: Predication
    attributes: dict[str, str]
    castings: tuple[Casting, ...]
    missing_subject: str
    """`shared`, `addressee`, `unsaid` or `none`."""


class _Use(NamedTuple):
    attributes: dict[str, str]
    penalty: float
    with_subject: float
    without_subject: float
    missing_subject: str = "none"


def kind_of(phrase: Sketch) -> str:
    if phrase.role == "negation" or phrase.category in ("relative-clause", "comparison"):
        return phrase.role or phrase.category
    if is_clause(phrase):
        return "clause"
    if marker_of(phrase):
        return "phrase"
    return "noun" if first_part(phrase).category in ("np", "formula") else "quality"


def verbs_of(clause: Sketch) -> list[tuple[VerbForm, ...]]:
    """From the outermost to the main verb."""
    found = []
    for bond in (*clause.bound("finite"), *reversed(clause.bound("verb"))):
        forms = bond.filler.verbs
        has_zu = bond.filler.attributes.get("form") == "infinitive"
        found.append(tuple(evolve(form, inflection="zu-infinitive") for form in forms) if has_zu else forms)
    return found


def members_of(clause: Sketch) -> list[Bond]:
    return sorted(clause.bound("front", "member", "after"), key=lambda bond: bond.place)


class Clauses:
    def __init__(self, clusters: Clusters, lists: Mapping[str, list[str]]) -> None:
        self._clusters, self._lists = clusters, lists

    def stagings(self, clause: Sketch, around: Surroundings, forgiving: bool) -> list[tuple[float, Staging]]:
        members = members_of(clause)
        nouns = [bond for bond in members if kind_of(bond.filler) == "noun"]
        has_others = any(kind_of(bond.filler) in ("quality", "phrase", "clause", "comparison") for bond in members)
        has_a_clause = any(kind_of(bond.filler) == "clause" for bond in members)
        options: list[tuple[float, Staging]] = []
        for event in self._events(clause, around):
            outermost = event.outermost
            persons = outermost.persons if outermost and outermost.persons else None
            for use in self._uses(clause, event, around, nouns):
                play = Play(
                    event,
                    nouns,
                    persons,
                    use.with_subject,
                    use.without_subject,
                    has_others or bool(event.inner),
                    has_a_clause or bool(event.inner),
                    forgiving,
                )
                base = event.penalty + use.penalty
                options += (
                    (base + cost, Staging(event, use.attributes, cast, use.missing_subject))
                    for cost, cast in casts(play)
                )
        return sorted(options, key=lambda option: option[0])[:_MOST_OPTIONS]

    def _events(self, clause: Sketch, around: Surroundings) -> Iterator[Predication]:
        shape, own = clause.attributes["shape"], verbs_of(clause)
        particle = "".join(bond.filler.marker for bond in clause.bound("particle"))
        if shape == "verbless":
            unsaid = self._lists["unsaid-verb"][0][:-2]
            borrowed = self._clusters.readings(around.verbs, "") if around.verbs else ()
            for event in [*borrowed] or [Predication(unsaid, self._clusters.valence(unsaid), {}, 0)]:
                yield evolve(event, attributes=event.attributes | {"elide": "+"}, outermost=None, inner=None)
        elif shape in ("shared", "lent"):
            for count in range(1, len(around.verbs)):
                yield from self._clusters.readings([*around.verbs[:count], *own], "")
        else:
            yield from self._clusters.readings(own, particle)

    def _uses(self, clause: Sketch, event: Predication, around: Surroundings, nouns: list[Bond]) -> Iterator[_Use]:
        shape, verb = clause.attributes["shape"], event.outermost
        if verb is None:
            yield _Use({}, 0, 0, 0.5, "none")
        elif not verb.persons:
            yield from _non_finite_uses(verb, around)
        elif verb.inflection == "imperative":
            if shape in ("first", "second") and "?" not in around.mark and not event.attributes:
                penalty = 0.2 if around.mark in ("!", "") or around.mode == "imperative" else 0.6
                fronts = [bond.filler for bond in clause.bound("front")]
                penalty += 1.5 * (("2", "plural") in verb.persons and not around.mode) + 2.5 * any(
                    self._is_no_start(one, verb) for one in fronts
                )
                yield _Use(
                    {"mode": "imperative"},
                    penalty + (around.subject is not None and not around.mode),
                    _MISFIT,
                    0,
                    "addressee",
                )
        else:
            yield from self._commands_with_a_subject(clause, event, around, nouns)
            yield from _finite_uses(str(shape), event, around, clause)

    def _is_no_start(self, front: Sketch, imperative: VerbForm) -> bool:
        is_plural = ("2", "plural") in imperative.persons and front.concept not in self._lists["pleading"]
        return is_plural or kind_of(front) == "noun" or "quoted" in front.traits

    def _commands_with_a_subject(
        self, clause: Sketch, event: Predication, around: Surroundings, nouns: list[Bond]
    ) -> Iterator[_Use]:
        """Warten Sie! Gehen wir!"""
        verb, fronts = (
            event.outermost,
            [bond.filler.concept for bond in clause.bound("front") if not is_clause(bond.filler)],
        )
        after_the_verb = next((bond.filler for bond in nouns if bond.role == "member"), None)
        if verb is None or verb.mood != "reported" or around.mark == "?" or after_the_verb is None or event.modals:
            return
        if (
            not around.is_root
            or event.attributes.keys() - {"mood"}
            or clause.attributes["shape"] not in ("first", "second")
        ):
            return
        if "polite" in after_the_verb.traits or (after_the_verb.concept == "we" and around.mark == "!"):
            is_pleading = clause.attributes["shape"] == "first" or (fronts and fronts[0] in self._lists["pleading"][:1])
            penalty = -1.3 if is_pleading and around.mark else -1.1 if is_pleading or around.mark == "!" else -0.5
            yield _Use(
                {"mode": "imperative", "mood": "unset"}, penalty - 0.2 * bool(fronts and is_pleading), 0, _MISFIT
            )


def _non_finite_uses(verb: VerbForm, around: Surroundings) -> Iterator[_Use]:
    asks = {"mode": "question"} if around.mark == "?" and around.is_root else {}
    if verb.inflection == "zu-infinitive":
        yield _Use({"form": "infinitive"}, 0, _MISFIT, 0)
    elif verb.inflection == "participle":
        yield _Use({"form": "participle", **asks}, 0 if around.is_root else 4, 0.1, 0)
    else:
        yield _Use({"form": "bare", **asks}, 0, 3.5, 0)


def _finite_uses(shape: str, event: Predication, around: Surroundings, clause: Sketch) -> Iterator[_Use]:
    assert event.outermost is not None
    persons, flags = event.outermost.persons, event.valence.flags
    is_passive = "voice" in event.attributes or ("impersonal" in flags and bool(event.inner or clause.bound("member")))
    has_a_clause = any(is_clause(bond.filler) and marker_of(bond.filler) in ("", "dass") for bond in members_of(clause))
    no_subject = (
        _MISFIT if ("3", "singular") not in persons else 1.2 if has_a_clause else 1.5 if is_passive else _MISFIT
    )
    subject = around.subject
    if subject is not None and shape != "second":
        agrees = any(
            p == person_of(subject) and (subject.agreement & MASKS[n] or subject.concept == "~gap") for p, n in persons
        )
        own_subject = 0 if shape == "last" else 3
        yield _Use(
            {"mode": around.mode} if around.mode == "question" else {},
            0,
            own_subject,
            0 if agrees else _MISFIT,
            "shared",
        )
    if shape == "first":
        is_asked = around.mark == "?" or around.mode == "question"
        yield _Use({"mode": "question"}, 0 if is_asked else 0.4 if not around.mark else 3.5, 0, no_subject)
        if subject is None and around.mark != "?":
            penalty = 1 if ("1", "singular") in persons else 2 if ("3", "singular") in persons else 4
            yield _Use({}, penalty + 0.6 * (not around.mark), _MISFIT, 0, "unsaid")
    elif subject is None or shape == "second":
        asks = any("wh" in bond.filler.traits for bond in members_of(clause))
        yield _Use({}, 1.2 * (shape == "second" and around.is_root and around.mark == "?" and not asks), 0, no_subject)
