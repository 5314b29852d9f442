"""Spellings of a word that mean the same: Sturms and Sturmes, wähl and wähle, daß and dass."""

import re

_LONG_GENITIVE = re.compile(r"(?<=[^sxz])es$")


def plain_spelling(word: str, is_imperative: bool = False) -> str:
    """What all of its variants have in common."""
    word = word.replace("ß", "ss")
    if is_imperative:
        return word.lower().removesuffix("e")
    return _LONG_GENITIVE.sub("s", word) if word[:1].isupper() else word


def preferred(word: str, spellings: str, is_imperative: bool) -> str:
    """The one of the spellings that is a variant of the word, else the word."""
    plain = plain_spelling(word, is_imperative)
    return next((other for other in spellings.split() if plain_spelling(other, is_imperative) == plain), word)
