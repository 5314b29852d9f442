"""What the listener has been told of a thing, and the fewest such traits that single it out."""

import json
from collections.abc import Collection, Iterable
from itertools import combinations
from typing import Any

from popel.levels.conceptual.reference import MOST_PROPERTIES, Referent
from popel.levels.letters import Mention
from popel.notation.graph import Graph, reachable
from popel.notation.portraits import AGAIN, Portrait, portrait, role_key, units_of
from popel.notation.vocabulary import COORDINATIONS, has_one_filler

_COUNTS = ("ord", "quant")
_MOST_UNITS = 12
_MOST_COMBINED = 3


def trait(key: str, value: Any) -> str:
    """An attribute, or a role with its filler's portrait, in one spelling."""
    return json.dumps([key, value], ensure_ascii=False, sort_keys=True)


def traits_of(
    graph: Graph, name: str, mention: Mention, heard: Collection[str] | None = None, by_user: bool = False
) -> list[str]:
    """Those of a unit beyond its plain adjectives. With `heard`, only those whose units are all among these."""
    entries = graph.entries
    if name not in entries:
        return []
    own = portrait(entries, name, {name})
    found = [trait(key, own[key]) for key in _COUNTS if key in own]
    for edge in entries[name].edges:
        if edge.target in mention.contained or entries[edge.target].stands_for is not None:
            continue
        drawn = portrait(entries, edge.target, {name}, by_user)
        units = list(units_of(drawn))
        if len(units) > _MOST_UNITS or any(_cannot_stand_alone(unit) for unit in units):
            continue
        worded = (unit for unit in reachable(entries, [edge.target]) if entries[unit].concept not in COORDINATIONS)
        if heard is None or all(unit in heard for unit in worded):
            found.append(trait(role_key(edge), drawn))
    return found


def _cannot_stand_alone(unit: Portrait) -> bool:
    """A pronoun would be taken for someone else later on, and a question word would ask again."""
    is_asked = unit["concept"] in ("unknown", "") or unit.get("det") in ("which", "how-many")
    return AGAIN in unit or is_asked or unit["concept"] in ("he", "she", "it", "they", "this")


def updated(old: Iterable[str], new: list[str]) -> tuple[str, ...]:
    """A new ordinal or owner replaces the old one."""
    replaced = set(map(_sole_key, new)) - {None}
    return tuple(dict.fromkeys([*(known for known in old if _sole_key(known) not in replaced), *new]))[
        -MOST_PROPERTIES:
    ]


def _sole_key(known: str) -> str | None:
    key: str = json.loads(known)[0]
    role = key.partition(".")[0]
    return role if has_one_filler(role) and not key.endswith("-of") else None


def all_traits(properties: Iterable[str], traits: Iterable[str]) -> list[str]:
    return [*(trait("mod", {"concept": word}) for word in properties), *traits]


def singling_out(referent: Referent, namesakes: Iterable[Referent], given: list[str]) -> Portrait:
    """What to add to the `given` traits, so that no other thing of this noun has them all. The shortest come first."""
    taken = set(map(_sole_key, given)) - {None}
    own = all_traits(referent.properties, sorted(referent.traits, key=len))
    spare = [known for known in own if known not in given and _sole_key(known) not in taken]
    rivals = [set(all_traits(other.properties, other.traits)) for other in namesakes]
    rivals = [rival for rival in rivals if rival.issuperset(given) and not rival.issuperset(spare)]
    choices = (choice for count in range(_MOST_COMBINED + 1) for choice in combinations(spare, count))
    chosen = next((choice for choice in choices if not any(rival.issuperset(choice) for rival in rivals)), spare)
    relations: Portrait = {}
    for key, value in map(json.loads, chosen):
        relations.setdefault(key, []).append(value)
    return relations
