"""Spellings of a word that mean the same: Sturms and Sturmes, wähl and wähle, daß and dass, 3.000 and 3000."""

import re

_LONG_GENITIVE = re.compile(r"(?<=[^sxz])es$")
_GROUPED = re.compile(r"\d{1,3}(?:[.'’ ]\d{3})+")


def plain_spelling(word: str, is_imperative: bool = False) -> str:
    """Return one spelling that is the same for all variants of a word, to compare them by."""
    if _GROUPED.fullmatch(word):
        return "".join(filter(str.isdecimal, word))
    word = word.replace("ß", "ss")
    if is_imperative:
        return word.lower().removesuffix("e")
    return _LONG_GENITIVE.sub("s", word) if word[:1].isupper() else word


def preferred(word: str, spellings: str, is_imperative: bool) -> str:
    """Return the one among the space-separated `spellings` that is a variant of the word, or else the word."""
    plain = plain_spelling(word, is_imperative)
    return next((other for other in spellings.split() if plain_spelling(other, is_imperative) == plain), word)
