"""Finds the runs of words that may be one proper name. Any unknown word with a capital may be part of one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from popel.listener.analyses import GUESSED, Analysis
from popel.listener.data import LISTS, affix
from popel.listener.lookup import WordLookup, is_grammatical_word
from popel.listener.nouns import NounsInReverse
from popel.listener.tokens import InputToken, may_begin
from popel.listener.weights import WEIGHTS

LONGEST_NAME = 4  # It bounds how many words are looked back at.


class _NamePart(NamedTuple):
    """What it costs to take one word as part of a name, and what else the word is known as."""

    penalty: float
    is_ordinary: bool = False
    is_no_noun: bool = False
    is_common: bool = False
    """It is a well-known word of any class."""


def names_ending_at(
    lookup: WordLookup, run: Sequence[str], words: Sequence[InputToken], last: int, loose: bool
) -> Iterator[Analysis]:
    """Yields the names that end with `words[last]`, the shortest first. `run` is the words up to it without a mark."""
    names = [word[0].upper() + word[1:] if loose else word for word in run[-LONGEST_NAME:]]
    parts: list[_NamePart] = []
    for length, name in enumerate(reversed(names), 1):
        if name in LISTS["inside-a-name"] and length > 1:
            continue
        if name.islower() or (name[0].isdecimal() and length > 1) or not name[0].isalnum():
            return
        is_joined = all(word.lower() in LISTS["inside-a-name"] for word in names[1 - length : -1])
        could_follow = bool(parts) and is_joined and not (parts[0].is_no_noun or names[-1][0].isdecimal())
        if name in LISTS["opening-a-place"] and could_follow:
            penalty = WEIGHTS.name_part_noun if parts[0].is_common else 0
            yield from lookup.nouns.names([name, *run[1 - length : -1], names[-1]], WEIGHTS.opened_place + penalty)
        part = _as_a_part(lookup, run[-length], name, loose or may_begin(words, last + 1 - length), loose)
        if part is None:
            return
        parts.append(part)
        yield from _as_a_name(lookup.nouns, names[-length:], parts, loose)


def _as_a_name(nouns: NounsInReverse, own: Sequence[str], parts: list[_NamePart], loose: bool) -> Iterator[Analysis]:
    """Yields exactly these words as a name, or as a label if all of them are ordinary words."""
    text, first, length = " ".join(own), own[0], len(own)
    penalty = sum(part.penalty for part in parts)
    yield from nouns.declined_names(own)
    is_first_name = nouns.is_first_name(text.removesuffix(affix("genitive")))
    if nouns.is_listed_name(text) or (is_first_name and length == 1):
        is_common = not is_first_name and nouns.is_mostly_common(text)
        yield from nouns.names(own, WEIGHTS.listed_name_also_noun if is_common else WEIGHTS.listed_name)
    elif nouns.is_first_name(first) or first.endswith("."):
        has_no_noun = any(part.is_no_noun for part in parts)
        yield from nouns.names(own, min(penalty, _as_a_person(length, has_no_noun, loose)))
    elif loose and length > 1 and not any(part.is_common for part in parts) and text.replace(" ", "").isalpha():
        yield from nouns.names(own, min(penalty, WEIGHTS.unknown_words_loose))
    elif all(part.is_ordinary for part in parts) or first[0].isdecimal():
        yield Analysis("label", None, {"name": text}, penalty=penalty, length=length)
    else:
        yield from nouns.names(own, penalty)


def _as_a_person(length: int, has_no_noun: bool, loose: bool) -> float:
    """After a first name or an initial, even a common noun is a likely surname."""
    penalty = WEIGHTS.person_name_word * length
    if has_no_noun:
        penalty += WEIGHTS.person_name_with_other_word
    return penalty + WEIGHTS.person_name_loose if loose else penalty


def _as_a_part(lookup: WordLookup, written: str, name: str, may_be_lower: bool, loose: bool) -> _NamePart | None:
    """Weighs one word, as it is `written` and as it stands in the `name`. Returns None if no name can have it."""
    found = lookup.of(written, may_be_lower, loose)
    if any(is_grammatical_word(one) and one.penalty < WEIGHTS.well_known for one in found):
        return None
    if lookup.nouns.is_listed_name(name) or name[0].isdecimal() or (len(name) == 1 and not loose):
        return _NamePart(WEIGHTS.name_part_listed)
    if any(one.category != "noun" and one.penalty < WEIGHTS.known_other_word for one in found):
        return _NamePart(WEIGHTS.name_part_other_word, is_ordinary=True, is_no_noun=True, is_common=True)
    least = min((one.penalty for one in found if one.category == "noun"), default=GUESSED)
    if least < WEIGHTS.well_known and not name.isupper():
        return _NamePart(WEIGHTS.name_part_noun, is_ordinary=True, is_common=True)
    if least < GUESSED:
        return _NamePart(WEIGHTS.name_part_doubtful_noun)
    if loose:
        return _NamePart(WEIGHTS.name_part_unknown_loose, is_ordinary=True)
    return _NamePart(WEIGHTS.name_part_unknown)
