"""Lists the roles that a phrase with a preposition, an adverb, a clause or a comparison may have.

The usual role comes from the tables `role`, `adverb-role` and `clause-role` in lists.txt.
"""

from typing import NamedTuple

from popel.listener.agreement import MASKS, first_of
from popel.listener.data import LISTS, rows
from popel.listener.dependencies import DependencyNode
from popel.listener.weights import WEIGHTS
from popel.notation.vocabulary import CASES

Options = list[tuple[float, tuple[str, str]]]
"""Each option is a penalty with a role and its marker, as `Decisions.pick` takes it."""


class _UsualRole(NamedTuple):
    prepositions: list[str]
    traits: frozenset[str]
    case: str
    role: str


def _usual_roles() -> list[_UsualRole]:
    found = []
    for key, (role,) in rows(LISTS, "role").items():
        prepositions, trait, case = key.split()
        found.append(_UsualRole(prepositions.split("|"), frozenset(trait.split("+")) - {"any"}, case, role))
    return found


_INDEFINITE = ("none", "indefinite", "some", "several", "few")
_PHRASE_ROLES = _usual_roles()
_CLAUSE_ROLES = {word: role for key, (role,) in rows(LISTS, "clause-role").items() for word in key.split("|")}
_ADVERB_ROLES = {trait: role for trait, (role,) in rows(LISTS, "adverb-role").items()}


def marker_of(phrase: DependencyNode) -> str:
    """Returns the preposition or subjunction of a phrase. A coordination has that of its first part with one."""
    return phrase.marker or next(filter(None, (marker_of(arc.filler) for arc in phrase.arcs_of("op"))), "")


def first_part(phrase: DependencyNode) -> DependencyNode:
    """Returns the first part of a coordination, and any other phrase itself."""
    return next((first_part(arc.filler) for arc in phrase.arcs_of("op")), phrase)


def is_clause(phrase: DependencyNode) -> bool:
    """A clause has a `shape` until it is linked, and the trait `clause` from then on."""
    return "clause" in first_part(phrase).traits or "shape" in first_part(phrase).attributes


def roles_of_a_phrase(
    phrase: DependencyNode, governed: frozenset[str], is_aiming: bool = False, is_moving: bool = False
) -> Options:
    """Returns the options for a phrase with a preposition.

    `governed` are the prepositions that the head takes its object with, some with their case. The flags tell whether
    the head is a verb of the list `aiming` or `dividing`, and whether it is one of motion.
    """
    marker, first, options = marker_of(phrase), first_part(phrase), []
    agreement = phrase.agreement if phrase.marker else first.agreement
    cases = [case for case in ("dative", "accusative", "genitive", "nominative") if agreement & MASKS[case]]
    if not is_aiming and _lacks_its_dative(marker, first, cases):
        # Its proof will fail, and show the right ending: in 3 Monaten.
        return [(0, ("time", phrase.marker))]
    if "accusative" in cases and ("amount" in first.traits or is_aiming) and marker in LISTS["aiming-prepositions"]:
        cases.sort(key=lambda case: case != "accusative")
    for rank, case in enumerate(cases[:2]):
        role = _usual_role(marker, first.traits, case)
        options.append((WEIGHTS.second_case if rank else 0, (role, phrase.marker)))
        has_case = any(listed.startswith(f"{marker} ") for listed in governed)
        if f"{marker} {case}" in governed or (marker in governed and not has_case):
            is_goal = role == "destination" and is_moving and marker in LISTS["goal-prepositions"]
            penalty = WEIGHTS.goal_or_time_as_object if is_goal or role == "time" else WEIGHTS.governed_object
            options.append((penalty, ("object", phrase.marker)))
        elif case == "accusative" and role == "circumstance":
            options.append((WEIGHTS.ungoverned_object, ("object", phrase.marker)))
    options.append((WEIGHTS.phrase_as_circumstance, ("circumstance", phrase.marker)))
    options.append((WEIGHTS.phrase_as_time, ("time", phrase.marker)))
    return _distinct(options)


def _lacks_its_dative(marker: str, phrase: DependencyNode, cases: list[str]) -> bool:
    is_a_length = {"time", "amount"} <= phrase.traits and phrase.attributes.get("det") in _INDEFINITE
    return is_a_length and marker in LISTS["prepositions-of-a-length-of-time"] and "dative" not in cases


def _usual_role(marker: str, traits: frozenset[str], case: str) -> str:
    for row in _PHRASE_ROLES:
        if marker in row.prepositions and row.traits <= traits and row.case in ("any", case):
            return row.role
    return "circumstance"


def roles_of_an_adverb(phrase: DependencyNode) -> Options:
    """Returns the options for an adverb, or for an adjective that is used as one."""
    first = first_part(phrase)
    if first.role:
        return [(0, (first.role, ""))]
    usual = next((role for trait, role in _ADVERB_ROLES.items() if trait in first.traits), None)
    if usual is None or "leaning" in first.traits:
        is_manner = "adjective" in first.traits and first.traits.isdisjoint(("sentence", "frequency", "leaning"))
        usual = "manner" if is_manner else "mod"
    return _distinct(
        [(0, (usual, "")), (WEIGHTS.adverb_as_modifier, ("mod", "")), (WEIGHTS.adverb_as_time, ("time", ""))]
    )


def role_of_a_clause(clause: DependencyNode) -> tuple[str, str]:
    """Returns the one role of a dependent clause, and its marker."""
    marker = marker_of(clause)
    role = clause.role or (_CLAUSE_ROLES.get(marker, "circumstance") if marker else "content")
    return role, "" if role == "content" else clause.marker


def role_of_a_comparison(phrase: DependencyNode) -> tuple[str, str]:
    """Narrows a phrase with als or wie to one case. Returns the role `than`, with the marker that gives that case."""
    case = first_of(phrase.agreement, CASES)
    phrase.agreement &= MASKS[case]
    has_preposition = bool(phrase.arcs_of("comparer"))
    return "than", phrase.marker if has_preposition or case == "nominative" else case


def _distinct(options: Options) -> Options:
    """Keeps each option once, with its lowest penalty."""
    lowest = {option: penalty for penalty, option in sorted(options, reverse=True)}
    return [(penalty, option) for option, penalty in lowest.items()]
