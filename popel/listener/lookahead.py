"""What the next word tells of this one: before a noun phrase, an article or a preposition is hardly anything else."""

from collections.abc import Sequence

from attrs import evolve

from popel.listener.agreement import ANY
from popel.listener.analyses import GUESSED, Analysis, dearer, least_penalty

CAPITAL = "capital"
"""The trait of an adjective that has one."""
_UNLIKELY = 6.0
_PERSONS = ("she", "you", "he", "something")


def before(following: Sequence[Analysis], found: list[Analysis]) -> list[Analysis]:
    limit = min(least_penalty(following) + 0.2, GUESSED)
    likely = [one for one in following if one.penalty <= limit and one.category != "measure"]
    kinds = {one.category for one in likely}
    is_nominal = (
        bool(kinds) and kinds <= {"noun", "adjective"} and not any("first-name" in one.traits for one in likely)
    )
    extras = _extras(found, likely, is_nominal)
    changed: list[Analysis] = []
    for one in found:
        if CAPITAL in one.traits and kinds.isdisjoint(("noun", "adjective")):
            continue
        is_attribute = is_nominal and one.category in ("adjective", "ordinal")
        is_spared = "relative" in one.traits or one.concept in _PERSONS or one.length > 1
        marked = evolve(one, traits=one.traits | {"before-a-noun"}) if is_attribute else one
        changed.extend(dearer([marked], 0 if is_spared else extras.get(one.category, 0)))
    return changed


def _extras(found: list[Analysis], likely: list[Analysis], is_nominal: bool) -> dict[str, float]:
    """By category."""
    own, kinds, extras = {one.category for one in found}, {one.category for one in likely}, {}
    if is_nominal and "det" in own:
        # Macht das Spaß?
        is_mass = any("mass" in one.traits for one in likely)
        extras["np"] = _UNLIKELY if all(one.concept != "this" for one in found) else 1.5 if is_mass else 2.5
    if (is_nominal or "det" in kinds) and ("det" in own or ("preposition" in own and "adjective" not in kinds)):
        extras["quality"] = _UNLIKELY
    elif is_nominal and any(one.category == "adjective" and one.agreement != ANY for one in found):
        extras["quality"] = 0.8
    return extras
