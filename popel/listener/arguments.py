"""Gives the noun phrases of a clause their roles, by case, agreement and the verb's valency, in any order.

Each phrase gets a list of the roles that it could have, with penalties. A beam search combines them so that no role is
filled twice, and each combination is then weighed as a whole: what is missing, and whether the order is plausible.
"""

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from popel.base.records import record
from popel.listener.agreement import ANY, MASKS, first_of
from popel.listener.clusters import Predication
from popel.listener.data import LISTS
from popel.listener.dependencies import Arc, DependencyNode
from popel.listener.weights import WEIGHTS
from popel.notation.outline import GAP
from popel.notation.vocabulary import CASES

SUBJECT, EXPLETIVE, REFLEXIVE = "subject", "expletive", "reflexive"
SELF = "~self"
"""The placeholder concept of a reflexive pronoun."""
_REPEATING = ("time", "duration", "circumstance")
# These bound the combinations that are kept after each phrase, and at the end.
_BEAM, _MOST_COMBINATIONS = 16, 8
_NOMINATIVE, _ACCUSATIVE, _DATIVE = MASKS["nominative"], MASKS["accusative"], MASKS["dative"]


class RoleAssignment(NamedTuple):
    """A role for one noun phrase, and the agreement that the phrase must have for it."""

    role: str
    penalty: float
    agreement: int = ANY
    marker: str = ""
    is_inner: bool = False
    """The phrase belongs to the infinitive among the verbs."""
    is_mismatch: bool = False
    """The phrase has the wrong form for the role."""


class RoleCombination(NamedTuple):
    """One assignment for each noun phrase of a clause, in their order."""

    penalty: float
    assignments: tuple[RoleAssignment, ...]


@record
class RoleContext:
    """A clause, as far as the roles of its noun phrases depend on it."""

    event: Predication
    nouns: Sequence[Arc]
    persons: frozenset[tuple[str, str]] | None
    """The persons and numbers that the finite verb agrees with, if there is one."""
    subject_penalty: float
    no_subject_penalty: float
    has_other_predicate: bool
    has_a_clause: bool
    relaxed: bool


def person_of(phrase: DependencyNode) -> str:
    """Returns `1`, `2` or `3`. A coordination has the lowest person of its parts."""
    parts = [arc.filler for arc in phrase.arcs_of("op")] or [phrase]
    return next((person for person in "12" if any(f"person-{person}" in part.traits for part in parts)), "3")


def assign_roles(context: RoleContext) -> list[RoleCombination]:
    """Returns the cheapest ways to give each noun phrase a role, the best first."""
    beam = [RoleCombination(0, ())]
    for arc in context.nouns:
        options = [_with_extras(context, arc.filler, option) for option in _options(context, arc)]
        beam = [
            RoleCombination(penalty + option.penalty, (*taken, option))
            for penalty, taken in beam
            for option in options
            if option.role in _REPEATING
            or all((one.role, one.is_inner) != (option.role, option.is_inner) for one in taken)
        ]
        beam = sorted(beam, key=attrgetter("penalty"))[:_BEAM]
    whole = (RoleCombination(penalty + _as_a_whole(context, taken), taken) for penalty, taken in beam)
    return sorted(whole, key=attrgetter("penalty"))[:_MOST_COMBINATIONS]


def _with_extras(context: RoleContext, phrase: DependencyNode, option: RoleAssignment) -> RoleAssignment:
    penalty = option.penalty
    if option.is_mismatch and not context.relaxed:
        penalty += WEIGHTS.strict_mismatch
    if phrase.attributes.get("set-off") in ("brackets", "commas", "dashes") and option.role not in _REPEATING:
        penalty += WEIGHTS.argument_set_off
    return option._replace(penalty=penalty)


def _as_a_whole(context: RoleContext, taken: tuple[RoleAssignment, ...]) -> float:
    """Returns the penalty that a combination has beyond those of its single roles."""
    roles = [assignment.role for assignment in taken]
    penalty = _for_what_is_missing(context, roles)
    if SUBJECT not in roles:
        penalty += context.no_subject_penalty
        if EXPLETIVE in roles and context.no_subject_penalty > WEIGHTS.subject_expected:
            penalty += WEIGHTS.expletive_without_subject
        return penalty
    subject, flags = context.nouns[roles.index(SUBJECT)].filler, context.event.valence.flags
    penalty += sum(_beside(subject, role, arc, flags) for role, arc in zip(roles, context.nouns, strict=True))
    penalty += context.subject_penalty
    if EXPLETIVE in roles and "pronoun" in subject.traits and "indefinite" not in subject.traits:
        penalty += WEIGHTS.expletive_with_pronoun
    if "wh" in subject.traits and len(roles) > 1 and "animate" not in subject.traits:
        penalty += WEIGHTS.what_as_subject
    return penalty


def _as_subject(context: RoleContext, phrase: DependencyNode) -> RoleAssignment:
    fitting = phrase.agreement & _NOMINATIVE
    # Das sind Äpfel.
    is_free = "demonstrative" in phrase.traits and "copula" in context.event.valence.flags
    if context.persons is not None and not is_free and not phrase.traits & {"coordinated", "relative"}:
        numbers = (number for person, number in context.persons if person == person_of(phrase))
        fitting &= sum(MASKS[number] for number in numbers) if phrase.concept != "numeral" else ANY
    elif context.persons is not None and "relative" in phrase.traits and phrase.concept == GAP:
        fitting &= sum({MASKS[number] for _, number in context.persons})
    if not fitting:
        extra = 0 if phrase.agreement & _NOMINATIVE else WEIGHTS.subject_in_wrong_case
        return RoleAssignment(SUBJECT, WEIGHTS.wrong_form + extra, is_mismatch=True)
    penalty = WEIGHTS.time_as_subject if phrase.traits & {"value", "calendar"} else 0
    if phrase.concept == "numeral":
        penalty += WEIGHTS.number_as_subject
    return RoleAssignment(SUBJECT, penalty, fitting)


def _options(context: RoleContext, arc: Arc) -> Iterator[RoleAssignment]:
    """Yields every role that one noun phrase could have. The first is a last resort, so there always is one."""
    phrase, event = arc.filler, context.event
    case = first_of(phrase.agreement, CASES)
    is_aside = phrase.attributes.get("set-off", "quotes") != "quotes"
    yield RoleAssignment(
        "circumstance", WEIGHTS.noun_as_aside if is_aside else WEIGHTS.noun_without_role, MASKS[case], case
    )
    if phrase.concept != SELF:
        yield _as_subject(context, phrase)
    if "es" in phrase.traits and arc.role == "front":
        yield RoleAssignment(EXPLETIVE, WEIGHTS.expletive)
    yield from _as_adverbial(phrase)
    yield from _as_object(context, event, phrase, is_inner=False)
    if event.inner is not None:
        yield from _as_object(context, event.inner, phrase, is_inner=True)


def _as_adverbial(phrase: DependencyNode) -> Iterator[RoleAssignment]:
    """Yields the role of an accusative of time or measure: jeden Tag, drei Meter."""
    accusative = phrase.agreement & _ACCUSATIVE
    is_bare = phrase.attributes.get("det") == "none" and phrase.traits.isdisjoint(
        ("described", "counted", "calendar", "value", "period-part", "day-part")
    )
    if accusative and "time" in phrase.traits and "pronoun" not in phrase.traits and not is_bare:
        is_counted = "counted" in phrase.traits and phrase.attributes.get("det") != "all"
        role = "duration" if is_counted and phrase.concept not in LISTS["counting-occasions"] else "time"
        penalty = WEIGHTS.accusative_of_time
        if phrase.attributes.get("det") == "definite" and "described" not in phrase.traits:
            penalty += WEIGHTS.plain_accusative_of_time
        yield RoleAssignment(role, penalty, accusative, "accusative")
    elif accusative and "amount" in phrase.traits and "counted" in phrase.traits:
        yield RoleAssignment("circumstance", WEIGHTS.accusative_of_measure, accusative, "accusative")


def _as_object(
    context: RoleContext, event: Predication, phrase: DependencyNode, is_inner: bool
) -> Iterator[RoleAssignment]:
    """Yields the phrase as a reflexive, a predicate, an object and a receiver of one event, where each is possible."""
    flags, cases = event.valence.flags, event.valence.cases
    is_passive, is_outer = "voice" in event.attributes, event.inner is not None
    is_reflexive = phrase.concept == SELF or _may_be_reflexive(context.persons, phrase)
    extra = 0.0
    if is_outer:
        extra = WEIGHTS.object_of_outer_verb if "expects bare" in flags else WEIGHTS.object_of_other_outer_verb
    if is_reflexive and not is_passive:
        penalty = (
            WEIGHTS.listed_reflexive
            if any(flag.startswith("reflexive") for flag in flags)
            else WEIGHTS.unlisted_reflexive
        )
        yield RoleAssignment(
            REFLEXIVE, penalty + (WEIGHTS.reflexive_of_outer_verb if is_outer else 0), is_inner=is_inner
        )
    if not flags.isdisjoint(("copula", "naming", "bare-predicate")) and phrase.concept != SELF:
        yield _as_predicate(event, phrase, is_inner)
    if not is_passive and "copula" not in flags:
        penalty = extra + (WEIGHTS.reflexive_as_object if is_reflexive else 0)
        penalty += WEIGHTS.time_as_object if "time" in phrase.traits else 0
        yield _as_a_direct_object(cases, phrase, penalty, is_inner)
    elif is_passive and (fitting := phrase.agreement & sum(MASKS[case] for case in cases & {"dative", "genitive"})):
        yield RoleAssignment("object", WEIGHTS.object_in_passive, fitting, is_inner=is_inner)
    yield from _as_receiver(flags, phrase, is_passive, extra, is_inner)


def _may_be_reflexive(persons: frozenset[tuple[str, str]] | None, phrase: DependencyNode) -> bool:
    """Tells whether this is a pronoun such as mich or euch in the verb's own person."""
    person = person_of(phrase)
    is_object = phrase.agreement & (_ACCUSATIVE | _DATIVE) and "pronoun" in phrase.traits
    agrees = persons is None or any(own == person and phrase.agreement & MASKS[number] for own, number in persons)
    return person != "3" and bool(is_object) and agrees


def _as_predicate(event: Predication, phrase: DependencyNode, is_inner: bool) -> RoleAssignment:
    flags = event.valence.flags
    fitting = phrase.agreement & (_NOMINATIVE | _ACCUSATIVE if "naming" in flags else _NOMINATIVE)
    penalty = WEIGHTS.predicate_of_copula if "copula" in flags else WEIGHTS.predicate_of_other_verb
    if not fitting:
        penalty += WEIGHTS.wrong_form
    if event.inner is not None:
        penalty += WEIGHTS.predicate_of_outer_verb
    if {"pronoun", "animate"} <= phrase.traits and "wh" not in phrase.traits:
        penalty += WEIGHTS.person_as_predicate
    return RoleAssignment("predicate", penalty, fitting or ANY, is_inner=is_inner, is_mismatch=not fitting)


def _as_a_direct_object(cases: frozenset[str], phrase: DependencyNode, extra: float, is_inner: bool) -> RoleAssignment:
    is_a_bare_thing = phrase.attributes.get("det") == "none" and phrase.traits.isdisjoint(("animate", "name"))
    is_singular = not phrase.agreement & MASKS["plural"]
    rarer = WEIGHTS.object_in_rarer_case + (WEIGHTS.bare_thing_in_rarer_case if is_a_bare_thing and is_singular else 0)
    penalties = {
        MASKS[case]: rarer if case != "accusative" and "accusative" in cases else 0
        for case in ("accusative", "dative", "genitive")
        if case in cases
    } or {_ACCUSATIVE: WEIGHTS.object_of_intransitive}
    for mask, penalty in penalties.items():
        if phrase.agreement & mask:
            return RoleAssignment("object", penalty + extra, phrase.agreement & mask, is_inner=is_inner)
    return RoleAssignment(
        "object", WEIGHTS.wrong_form + min(penalties.values()) + extra, is_inner=is_inner, is_mismatch=True
    )


def _as_receiver(
    flags: frozenset[str], phrase: DependencyNode, is_passive: bool, extra: float, is_inner: bool
) -> Iterator[RoleAssignment]:
    if "animate" in phrase.traits or phrase.concept == SELF:
        penalty = extra + WEIGHTS.animate_receiver
    else:
        penalty = extra + (WEIGHTS.name_as_receiver if "name" in phrase.traits else WEIGHTS.thing_as_receiver)
    if phrase.attributes.get("det") == "none" and not phrase.traits & {"name", "animate", "described"}:
        penalty += WEIGHTS.bare_thing_as_receiver
    if "receiver accusative" in flags and not is_passive and phrase.agreement & _ACCUSATIVE:
        penalty = penalty + WEIGHTS.listed_receiver + WEIGHTS.accusative_as_receiver
        yield RoleAssignment("receiver", penalty, phrase.agreement & _ACCUSATIVE, is_inner=is_inner)
    elif phrase.agreement & _DATIVE:
        yield RoleAssignment("receiver", penalty, phrase.agreement & _DATIVE, is_inner=is_inner)


def _for_what_is_missing(context: RoleContext, roles: list[str]) -> float:
    """Returns the penalty for a predicate or an object that the verb wants and does not get."""
    flags, is_passive = context.event.valence.flags, "voice" in context.event.attributes
    has_an_object = context.has_a_clause or "object" in roles or REFLEXIVE in roles
    penalty = 0.0
    if "copula" in flags and "predicate" not in roles and not context.has_other_predicate:
        penalty += WEIGHTS.missing_predicate
    is_addressed = "receiver accusative" in flags and "receiver" in roles and context.has_other_predicate
    if "receiver" in roles and not (has_an_object or is_addressed or (is_passive and SUBJECT in roles)):
        is_a_thing = context.nouns[roles.index("receiver")].filler.traits.isdisjoint(("animate", "name", "pronoun"))
        is_odd = is_a_thing or not flags.isdisjoint(("needs-an-object", "without-a-receiver"))
        penalty += WEIGHTS.receiver_without_object + (WEIGHTS.odd_receiver_without_object if is_odd else 0)
    # The subject of a participle alone is its object.
    is_complete = has_an_object or is_passive or (context.persons is None and SUBJECT in roles)
    if "needs-an-object" in flags and not is_complete:
        penalty += WEIGHTS.missing_object
    return penalty


def _is_new(phrase: DependencyNode, subject: DependencyNode) -> bool:
    """A counted phrase after a definite one is the news of its clause, and so rather the object."""
    is_counted = "counted" in phrase.traits and phrase.attributes.get("det") == "none"
    return is_counted and subject.attributes.get("det") == "definite" and subject.start < phrase.start


def _beside(subject: DependencyNode, role: str, arc: Arc, flags: frozenset[str]) -> float:
    """Returns the penalty for another phrase having this role beside this subject."""
    other, penalty = arc.filler, 0.0
    if role in ("object", "receiver", "predicate") and arc.place < subject.start:
        penalty += WEIGHTS.wh_before_subject if other.traits & {"wh", "relative"} else WEIGHTS.object_before_subject
        if "es" in other.traits and arc.role == "front":
            penalty += WEIGHTS.opening_es_as_object
    if (
        role == "predicate"
        and not other.agreement & MASKS["singular"]
        and not subject.agreement & MASKS["plural"]
        and other.traits.isdisjoint(("counted", "coordinated"))
        and "demonstrative" not in subject.traits
    ):
        penalty += WEIGHTS.plural_predicate_of_singular
    could_act = other.traits & {"animate", "name"} and other.concept != "place" and other.agreement & _NOMINATIVE
    is_a_thing = subject.traits.isdisjoint(("animate", "name", "relative", "es"))
    if (
        role == "object"
        and could_act
        and is_a_thing
        and flags.isdisjoint(("stimulus", "containing"))
        and not _is_new(other, subject)
    ):
        penalty += WEIGHTS.thing_acts_on_person
    return penalty
