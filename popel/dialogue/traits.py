"""What the listener has been told of a thing, and the fewest such traits that single it out.

A trait is one attribute or one role with its filler, such as an ordinal or an owner. It is kept as a JSON string, so
that traits can be compared and put into sets.
"""

import json
from collections.abc import Collection, Iterable
from itertools import combinations
from typing import Any

from popel.levels.conceptual.reference import MOST_PROPERTIES, Referent
from popel.levels.letters import Mention
from popel.notation.graph import Graph, reachable
from popel.notation.portraits import AGAIN, Portrait, portrait, role_key, units_of
from popel.notation.vocabulary import COORDINATIONS, has_one_filler, role_of

_COUNTS = ("ord", "quant")
_MOST_UNITS = 12
_MOST_COMBINED = 3


def trait(key: str, value: Any) -> str:
    """Return the trait for an attribute and its value, or for a role and its filler's portrait."""
    return json.dumps([key, value], ensure_ascii=False, sort_keys=True)


def traits_of(
    graph: Graph, name: str, mention: Mention, heard: Collection[str] | None = None, by_user: bool = False
) -> list[str]:
    """Return the traits of a unit beyond its plain adjectives. With `heard`, only those whose units are all in it."""
    entries = graph.entries
    if name not in entries:
        return []
    own = portrait(entries, name, {name})
    found = [trait(key, own[key]) for key in _COUNTS if key in own]
    for edge in entries[name].edges:
        if edge.target in mention.contained or entries[edge.target].stands_for is not None:
            continue
        filler = portrait(entries, edge.target, {name}, by_user)
        units = list(units_of(filler))
        if len(units) > _MOST_UNITS or any(_cannot_stand_alone(unit) for unit in units):
            continue
        worded = (unit for unit in reachable(entries, [edge.target]) if entries[unit].concept not in COORDINATIONS)
        if heard is None or all(unit in heard for unit in worded):
            found.append(trait(role_key(edge), filler))
    return found


def _cannot_stand_alone(unit: Portrait) -> bool:
    """Return whether a unit is unfit to be said again later: a pronoun would be mistaken, a question word would ask."""
    is_asked = unit["concept"] in ("unknown", "") or unit.get("det") in ("which", "how-many")
    return AGAIN in unit or is_asked or unit["concept"] in ("he", "she", "it", "they", "this")


def updated(old: Iterable[str], new: list[str]) -> tuple[str, ...]:
    """Return the old traits with the new ones, up to a limit. A new ordinal or owner replaces the old one."""
    replaced = set(map(_sole_key, new)) - {None}
    kept = [known for known in old if _sole_key(known) not in replaced]
    return tuple(dict.fromkeys([*kept, *new]))[-MOST_PROPERTIES:]


def _sole_key(known: str) -> str | None:
    """Return a trait's role or attribute if a thing can have only one such, else None."""
    key: str
    key, _value = json.loads(known)
    role = role_of(key)
    return role if has_one_filler(role) and not key.endswith("-of") else None


def all_traits(properties: Iterable[str], traits: Iterable[str]) -> list[str]:
    """Return the lemmas of plain adjectives as traits, followed by the other traits."""
    return [*(trait("mod", {"concept": word}) for word in properties), *traits]


def singling_out(referent: Referent, namesakes: Iterable[Referent], given: list[str]) -> Portrait:
    """Return the fewest traits to add to the `given` ones, so that no other thing of this noun has them all.

    Short traits are preferred. If no small combination is enough, all are returned.
    """
    taken = set(map(_sole_key, given)) - {None}
    own = all_traits(referent.properties, sorted(referent.traits, key=len))
    spare = [known for known in own if known not in given and _sole_key(known) not in taken]
    distractors = [set(all_traits(other.properties, other.traits)) for other in namesakes]
    distractors = [other for other in distractors if other.issuperset(given) and not other.issuperset(spare)]
    choices = (choice for count in range(_MOST_COMBINED + 1) for choice in combinations(spare, count))
    chosen = next((choice for choice in choices if not any(other.issuperset(choice) for other in distractors)), spare)
    relations: Portrait = {}
    for key, value in map(json.loads, chosen):
        relations.setdefault(key, []).append(value)
    return relations
