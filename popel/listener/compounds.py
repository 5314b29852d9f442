"""Finds the compounds that a recogniser has written apart: nudel timer.

Until its reading is proved, the lemma of such a compound keeps its gaps, so that the generator says as many words as
the text has. `solid` then joins it.
"""

from collections.abc import Iterator, Sequence

from attrs import evolve

from popel.listener.analyses import Analysis, least_penalty
from popel.listener.lookup import WordLookup, is_grammatical_word
from popel.listener.weights import WEIGHTS

_MOST_MEMBERS = 3  # It bounds how many words are looked back at.
_GAP = "--"
"""No written lemma has two hyphens in a row, so it shows where a compound was apart."""


def compounds_ending_in(lookup: WordLookup, run: Sequence[str], is_whole: bool) -> Iterator[Analysis]:
    """Yields the compounds that end with the last word of a run. `is_whole` tells that the run opens its sentence."""
    if len(run) < 2 or not _may_be_a_member(lookup, run[-1]):
        return
    if least_penalty(lookup.nouns.nouns(run[-1].capitalize())) >= WEIGHTS.well_known:
        return
    for length in range(2, min(len(run), _MOST_MEMBERS) + 1):
        first, *middle, last = (word.lower() for word in run[-length:])
        if not _may_be_a_member(lookup, first):
            return
        members, start = [first.capitalize(), *middle], "".join((first.capitalize(), *middle))
        for one in lookup.nouns.nouns(start + last):
            lemma = str(one.concept)
            if one.category == "noun" and one.penalty <= WEIGHTS.compound_noun and lemma.startswith(start):
                extra = _penalty(lookup, first, not one.penalty, is_whole and length == len(run))
                if one.penalty and length < len(run) and not _opens_a_noun_phrase(lookup, run[-length - 1]):
                    extra += WEIGHTS.compound_without_an_article
                concept = _GAP.join(member.capitalize() for member in (*members, lemma.removeprefix(start)))
                yield evolve(one, concept=concept, penalty=one.penalty + extra * (length - 1), length=length)


def solid(concept: str) -> str:
    """Returns a concept with the members of its compound joined."""
    first, *others = concept.split(_GAP)
    return first + "".join(others).lower()


def _may_be_a_member(lookup: WordLookup, word: str) -> bool:
    """Small words, adverbs, numbers and first names are words of their own."""
    found = lookup.well_known(word.lower())
    is_small = any(is_grammatical_word(one) or "adverb" in one.traits for one in found)
    is_a_value = lookup.values.in_words(word.lower()) is not None
    return word.isalpha() and not (is_small or is_a_value or lookup.nouns.is_first_name(word.capitalize()))


def _opens_a_noun_phrase(lookup: WordLookup, word: str) -> bool:
    kinds = {one.category for one in lookup.well_known(word)}
    return not kinds.isdisjoint(("det", "adjective", "preposition")) or lookup.values.number(word) is not None


def _penalty(lookup: WordLookup, first: str, is_listed: bool, opens: bool) -> float:
    """Weighs a compound by what else its `first` member may be, which `opens` the sentence or not."""
    found = lookup.well_known(first, may_be_capital=True)
    is_rather_apart = any(
        one.category == "adjective"
        or (one.category == "quality" and not is_listed)
        or (one.category == "finite" and opens)
        or ("amount" in one.traits and not is_listed)
        for one in found
    )
    penalty = WEIGHTS.listed_compound_apart if is_listed else WEIGHTS.compound_apart
    return penalty + WEIGHTS.member_as_a_word if is_rather_apart else penalty
