"""Weighs a word by the next one: before a noun phrase, an article or a preposition is hardly anything else."""

from collections.abc import Sequence

from attrs import evolve

from popel.listener.agreement import ANY
from popel.listener.analyses import GUESSED, Analysis, least_penalty, penalised
from popel.listener.weights import WEIGHTS

CAPITAL = "capital"
"""The trait of an adjective with a capital."""
_PERSONS = ("she", "you", "he", "something")


def in_view_of(following: Sequence[Analysis], found: list[Analysis], is_before_figures: bool) -> list[Analysis]:
    """Returns the analyses `found` for a word, with penalties and traits that fit those of the `following` word."""
    limit = min(least_penalty(following) + WEIGHTS.lookahead_beam, GUESSED)
    likely = [one for one in following if one.penalty <= limit and one.category != "measure"]
    kinds = {one.category for one in likely}
    is_nominal = (
        bool(kinds) and kinds <= {"noun", "adjective"} and not any("first-name" in one.traits for one in likely)
    )
    extras = _extras(found, likely, is_nominal)
    is_a_preposition = any(one.category == "preposition" for one in found)
    if is_before_figures and is_a_preposition and not any("bounding" in one.traits for one in found):
        extras["quality"] = WEIGHTS.function_word_as_adverb
    could_describe = is_nominal and any(
        one.category == "adjective" and one.agreement != ANY and one.penalty < WEIGHTS.sure_noun for one in found
    )
    changed: list[Analysis] = []
    for one in found:
        if CAPITAL in one.traits and kinds.isdisjoint(("noun", "adjective")):
            continue
        is_counting = one.category == "number" and _is_known(likely)
        is_attribute = is_nominal and (one.category in ("adjective", "ordinal") or is_counting)
        is_spared = "relative" in one.traits or one.concept in _PERSONS or one.length > 1
        marked = evolve(one, traits=one.traits | {"before-a-noun"}) if is_attribute else one
        extra = (
            WEIGHTS.adjective_as_noun_before_a_noun
            if could_describe and one.category == "noun" and one.length == 1
            else 0
        )
        changed.extend(penalised([marked], 0 if is_spared else extras.get(one.category, extra)))
    return changed


def _is_known(likely: list[Analysis]) -> bool:
    """Only a known word shows that a number does not fit it. An unknown one may be a unit: 2 Pck."""
    return least_penalty(likely) < WEIGHTS.doubtful_noun


def _extras(found: list[Analysis], likely: list[Analysis], is_nominal: bool) -> dict[str, float]:
    """Returns the extra penalty for each category of this word, given the `likely` analyses of the next."""
    own, kinds, extras = {one.category for one in found}, {one.category for one in likely}, {}
    if is_nominal and "number" in own and _is_known(likely):
        extras["code"] = WEIGHTS.figure_before_a_noun
    if is_nominal and "det" in own:
        # Macht das Spaß?
        is_mass = any("mass" in one.traits for one in likely)
        if all(one.concept != "this" for one in found):
            extras["np"] = WEIGHTS.article_as_pronoun
        else:
            extras["np"] = WEIGHTS.demonstrative_before_mass_noun if is_mass else WEIGHTS.demonstrative_before_noun
    if (is_nominal or "det" in kinds) and ("det" in own or ("preposition" in own and "adjective" not in kinds)):
        extras["quality"] = WEIGHTS.function_word_as_adverb
    elif is_nominal and any(one.category == "adjective" and one.agreement != ANY for one in found):
        is_listed = any("rather-declined" in one.traits for one in found)
        extras["quality"] = WEIGHTS.function_word_as_adverb if is_listed else WEIGHTS.declined_adjective_as_adverb
    return extras
