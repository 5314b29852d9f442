"""Gives the noun phrases of a clause their roles, by case, agreement and the verb's valency, in any order."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from popel.base.records import record
from popel.listener.agreement import ANY, MASKS, first_of
from popel.listener.chart import SLIP
from popel.listener.clusters import Predication
from popel.listener.sketches import Bond, Sketch
from popel.notation.vocabulary import CASES

SUBJECT, EXPLETIVE, REFLEXIVE = "subject", "expletive", "reflexive"
SELF = "~self"
_REPEATING = ("time", "duration", "circumstance")
_BEAM = 8
_MISFIT, _NO_ROLE = 7.0, 14.0
_NOMINATIVE, _ACCUSATIVE, _DATIVE, _GENITIVE = (
    MASKS[case] for case in ("nominative", "accusative", "dative", "genitive")
)


class Casting(NamedTuple):
    """One phrase's role."""

    role: str
    penalty: float
    agreement: int = ANY
    marker: str = ""
    is_inner: bool = False
    """It belongs to the infinitive among the verbs."""
    is_slip: bool = False


@record
class Play:
    """A clause, as far as the roles of its noun phrases depend on it."""

    event: Predication
    nouns: Sequence[Bond]
    persons: frozenset[tuple[str, str]] | None
    """Those that the finite verb agrees with, if there is one."""
    subject_penalty: float
    no_subject_penalty: float
    has_other_predicate: bool
    has_a_clause: bool
    forgiving: bool


def person_of(phrase: Sketch) -> str:
    parts = [bond.filler for bond in phrase.bound("op")] or [phrase]
    return next((person for person in "12" if any(f"person-{person}" in part.traits for part in parts)), "3")


def casts(play: Play) -> list[tuple[float, tuple[Casting, ...]]]:
    """The cheapest ways to give each noun phrase a role."""
    beam: list[tuple[float, tuple[Casting, ...]]] = [(0, ())]
    for bond in play.nouns:
        options = [
            one._replace(penalty=one.penalty + _MISFIT * (one.is_slip and not play.forgiving))
            for one in _options(play, bond)
        ]
        if bond.filler.attributes.get("set-off") in ("brackets", "commas", "dashes"):
            options = [one if one.role in _REPEATING else one._replace(penalty=one.penalty + 2.5) for one in options]
        beam = [
            (penalty + option.penalty, (*taken, option))
            for penalty, taken in beam
            for option in options
            if option.role in _REPEATING
            or all((one.role, one.is_inner) != (option.role, option.is_inner) for one in taken)
        ]
        beam = sorted(beam, key=lambda cast: cast[0])[: _BEAM * 2]
    return sorted(((penalty + _as_a_whole(play, taken), taken) for penalty, taken in beam), key=lambda cast: cast[0])[
        :_BEAM
    ]


def _as_a_whole(play: Play, taken: tuple[Casting, ...]) -> float:
    roles = [casting.role for casting in taken]
    penalty = _for_what_is_missing(play, roles)
    if SUBJECT not in roles:
        return penalty + play.no_subject_penalty + 2 * (EXPLETIVE in roles and play.no_subject_penalty > 1)
    subject, flags = play.nouns[roles.index(SUBJECT)].filler, play.event.valence.flags
    penalty += sum(_beside(subject, role, bond, flags) for role, bond in zip(roles, play.nouns, strict=True))
    is_pronoun = "pronoun" in subject.traits and "indefinite" not in subject.traits
    is_what = "wh" in subject.traits and len(roles) > 1 and "animate" not in subject.traits
    return penalty + play.subject_penalty + 3 * (EXPLETIVE in roles and is_pronoun) + 0.7 * is_what


def _for_what_is_missing(play: Play, roles: list[str]) -> float:
    flags, is_passive = play.event.valence.flags, "voice" in play.event.attributes
    has_an_object = play.has_a_clause or "object" in roles or REFLEXIVE in roles
    penalty = 1.0 * ("copula" in flags and "predicate" not in roles and not play.has_other_predicate)
    if "receiver" in roles and not (has_an_object or (is_passive and SUBJECT in roles)):
        is_a_thing = play.nouns[roles.index("receiver")].filler.traits.isdisjoint(("animate", "name", "pronoun"))
        penalty += 1.7 + 2 * (is_a_thing or "needs-an-object" in flags)
    # The subject of a participle alone is its object.
    is_complete = has_an_object or is_passive or (play.persons is None and SUBJECT in roles)
    return penalty + 1.3 * ("needs-an-object" in flags and not is_complete)


def _beside(subject: Sketch, role: str, bond: Bond, flags: frozenset[str]) -> float:
    """What another phrase in this role says against this subject."""
    other, penalty = bond.filler, 0.0
    if role in ("object", "receiver", "predicate") and bond.place < subject.start:
        penalty += 0.3 if other.traits & {"wh", "relative"} else 0.9
        penalty += 3 * ("es" in other.traits and bond.role == "front")
    if role == "predicate" and not other.agreement & MASKS["singular"] and not subject.agreement & MASKS["plural"]:
        penalty += 3 * (other.traits.isdisjoint(("counted", "coordinated")) and "demonstrative" not in subject.traits)
    could_act = other.traits & {"animate", "name"} and other.concept != "place" and other.agreement & _NOMINATIVE
    if role == "object" and could_act and "stimulus" not in flags:
        penalty += 1.1 * subject.traits.isdisjoint(("animate", "name", "relative", "es"))
    return penalty


def _options(play: Play, bond: Bond) -> Iterator[Casting]:
    phrase, event = bond.filler, play.event
    case = first_of(phrase.agreement, CASES)
    is_aside = phrase.attributes.get("set-off", "quotes") != "quotes"
    yield Casting("circumstance", 2.5 if is_aside else _NO_ROLE, MASKS[case], case)
    if phrase.concept != SELF:
        yield _as_subject(play, phrase)
    if "es" in phrase.traits and bond.role == "front":
        yield Casting(EXPLETIVE, 0.4)
    yield from _as_adverbial(phrase)
    yield from _as_object(play, event, phrase, is_inner=False)
    if event.inner is not None:
        yield from _as_object(play, event.inner, phrase, is_inner=True)


def _as_subject(play: Play, phrase: Sketch) -> Casting:
    fitting = phrase.agreement & _NOMINATIVE
    is_free = "demonstrative" in phrase.traits and "copula" in play.event.valence.flags
    if play.persons is not None and not is_free and not phrase.traits & {"coordinated", "relative"}:
        numbers = (number for person, number in play.persons if person == person_of(phrase))
        fitting &= sum(MASKS[number] for number in numbers) if phrase.concept != "numeral" else ANY
    elif play.persons is not None and "relative" in phrase.traits and phrase.concept == "~gap":
        fitting &= sum({MASKS[number] for _, number in play.persons})
    if not fitting:
        return Casting(SUBJECT, SLIP + 0.3 * (not phrase.agreement & _NOMINATIVE), is_slip=True)
    return Casting(
        SUBJECT,
        0.6 * ("value" in phrase.traits or "calendar" in phrase.traits) + 1.5 * (phrase.concept == "numeral"),
        fitting,
    )


def _as_adverbial(phrase: Sketch) -> Iterator[Casting]:
    accusative = phrase.agreement & _ACCUSATIVE
    is_bare = phrase.attributes.get("det") == "none" and phrase.traits.isdisjoint(
        ("described", "counted", "calendar", "value", "period-part", "day-part")
    )
    if accusative and "time" in phrase.traits and "pronoun" not in phrase.traits and not is_bare:
        is_long = "counted" in phrase.traits and phrase.attributes.get("det") != "all" and phrase.concept != "Mal.n"
        is_plain = phrase.attributes.get("det") == "definite" and "described" not in phrase.traits
        yield Casting("duration" if is_long else "time", 0.4 + 1.5 * is_plain, accusative, "accusative")
    elif accusative and "amount" in phrase.traits and "counted" in phrase.traits:
        yield Casting("circumstance", 2, accusative, "accusative")


def _as_object(play: Play, event: Predication, phrase: Sketch, is_inner: bool) -> Iterator[Casting]:
    flags, cases = event.valence.flags, event.valence.cases
    is_passive, is_outer = "voice" in event.attributes, event.inner is not None
    is_reflexive = phrase.concept == SELF or _is_a_persons_own(play.persons, phrase)
    extra = is_outer * (0.8 if "expects bare" in flags else 4)
    if is_reflexive and not is_passive:
        is_own = any(flag.startswith("reflexive") for flag in flags)
        yield Casting(REFLEXIVE, (-0.2 if is_own else 0.8) + 0.3 * is_outer, is_inner=is_inner)
    if not flags.isdisjoint(("copula", "naming", "bare-predicate")) and phrase.concept != SELF:
        fitting = phrase.agreement & (_NOMINATIVE | _ACCUSATIVE * ("naming" in flags))
        penalty = 0.1 if "copula" in flags else 0.8
        yield Casting(
            "predicate",
            penalty + SLIP * (not fitting) + 2 * is_outer + _as_a_predicate(phrase),
            fitting or ANY,
            "",
            is_inner,
            not fitting,
        )
    if not is_passive and "copula" not in flags:
        yield _as_a_direct_object(cases, phrase, extra + 0.1 * is_reflexive + 0.6 * ("time" in phrase.traits), is_inner)
    elif is_passive and (fitting := phrase.agreement & sum(MASKS[case] for case in cases & {"dative", "genitive"})):
        yield Casting("object", 0.2, fitting, is_inner=is_inner)
    yield from _as_receiver(flags, phrase, is_passive, extra, is_inner)


def _as_receiver(
    flags: frozenset[str], phrase: Sketch, is_passive: bool, extra: float, is_inner: bool
) -> Iterator[Casting]:
    penalty = extra + (
        0.4 if "animate" in phrase.traits or phrase.concept == SELF else 1.2 if "name" in phrase.traits else 1.8
    )
    penalty += 1.5 * (phrase.attributes.get("det") == "none" and not phrase.traits & {"name", "animate", "described"})
    if "receiver accusative" in flags and not is_passive and phrase.agreement & _ACCUSATIVE:
        yield Casting("receiver", penalty - 1 + 0.7, phrase.agreement & _ACCUSATIVE, is_inner=is_inner)
    elif phrase.agreement & _DATIVE:
        yield Casting("receiver", penalty, phrase.agreement & _DATIVE, is_inner=is_inner)


def _is_a_persons_own(persons: frozenset[tuple[str, str]] | None, phrase: Sketch) -> bool:
    person = person_of(phrase)
    is_object = phrase.agreement & (_ACCUSATIVE | _DATIVE) and "pronoun" in phrase.traits
    agrees = persons is None or any(p == person and phrase.agreement & MASKS[n] for p, n in persons)
    return person != "3" and bool(is_object) and agrees


def _as_a_direct_object(cases: frozenset[str], phrase: Sketch, extra: float, is_inner: bool) -> Casting:
    penalties = {
        MASKS[case]: 0.5 * (case != "accusative" and "accusative" in cases)
        for case in ("accusative", "dative", "genitive")
        if case in cases
    } or {_ACCUSATIVE: 3}
    for mask, penalty in penalties.items():
        if phrase.agreement & mask:
            return Casting("object", penalty + extra, phrase.agreement & mask, is_inner=is_inner)
    return Casting("object", SLIP + min(penalties.values()) + extra, is_inner=is_inner, is_slip=True)


def _as_a_predicate(phrase: Sketch) -> float:
    """A person's pronoun is the subject: Das bin ich."""
    return 4 if {"pronoun", "animate"} <= phrase.traits and "wh" not in phrase.traits else 0
