"""Nouns that users write in ways that the listener does not expect: iPad, pH-Wert, U3, ICE 599."""

import re
from collections.abc import Iterator, Mapping

from popel.language.lexicon import Lexicon
from popel.language.morphology.noun_guesses import singulars
from popel.language.morphology.nouns import Noun
from popel.listener.agreement import MASKS
from popel.listener.analyses import Analysis

_NUMBERED = re.compile(r"([A-Z]{1,3}) ?\d{1,5}[a-z]?")


def with_an_inner_capital(lexicon: Lexicon, word: str) -> Iterator[Analysis]:
    """The analyses of a word with a small first letter, if it is listed or ends in a noun after a hyphen."""
    if not word[0].islower() or word.islower():
        return
    for lemma in dict.fromkeys((word, *singulars(word))):
        is_listed = f"{lemma}.n" in lexicon.files.entries
        noun = lexicon.lexeme(lemma, "n").head if is_listed else lexicon.nouns.find(lemma)
        assert isinstance(noun, Noun)
        if is_listed or not noun.guessed or lemma.endswith(f"-{noun.head}"):
            if lemma == word:
                yield Analysis("noun", f"{lemma}.n", {}, MASKS[noun.gender])
            if noun.form("nominative", "plural") == word:
                yield Analysis("noun", f"{lemma}.n", {"number": "plural"}, MASKS["plural"])


def gender_of_a_line(lists: Mapping[str, list[str]], text: str) -> str | None:
    """That of a train, a line or a road that is named by letters and a number."""
    match = _NUMBERED.fullmatch(text)
    genders = ("masculine", "feminine")
    return next((gender for gender in genders if match and match[1] in lists[f"numbered {gender}"]), None)
