"""The notation of noun classes.

A class names its endings: genitive singular/plural, then the dative and accusative singular where they differ from the
nominative. `-es/¨-er` is Mann, `-s/um>en` Museum, `-n/-en/-n/-n` Herr. A plural `?` is left to be guessed.
"""

import re

ADJECTIVAL = "adjectival"
PLURAL_ONLY = "plural"
UNKNOWN = "?"
GENDERS = {"m": "masculine", "f": "feminine", "n": "neuter"}
WITHOUT_UMLAUTS = str.maketrans("äöüÄÖÜ", "aouAOU")

_ENDING = r"(?:¨?-\w*|\w+>\w*)"
_CLASS = re.compile(rf"{ADJECTIVAL}|{PLURAL_ONLY}|{_ENDING}/(?:{_ENDING}|\?)(?:/{_ENDING}/{_ENDING})?")
_LAST_BACK_VOWEL = re.compile("(?:aa|oo|au|[aou])(?=[^aou]*$)", re.IGNORECASE)
_UMLAUTS = {"a": "ä", "o": "ö", "u": "ü", "aa": "ä", "oo": "ö", "au": "äu"}


def is_class(text: str) -> bool:
    """Tell whether a text is a class in this notation."""
    return _CLASS.fullmatch(text) is not None


def is_weak(declension: str) -> bool:
    """Tell whether a class names endings for the dative and accusative singular too: den Herrn."""
    return declension.count("/") > 1


def plural_of(declension: str) -> str:
    """Return a class's plural ending, or the class itself if it names no endings."""
    return declension.split("/")[1] if "/" in declension else declension


def _umlaut(vowel: re.Match[str]) -> str:
    changed = _UMLAUTS[vowel[0].lower()]
    return changed.capitalize() if vowel[0][0].isupper() else changed


def attach(lemma: str, ending: str) -> str:
    """Apply one ending of a class to a lemma: `-e` is added, `¨-e` also brings an umlaut, and `um>en` replaces."""
    if ending[0] == "-":
        return lemma + ending[1:]
    if ending[0] == "¨":
        return _LAST_BACK_VOWEL.sub(_umlaut, lemma, count=1) + ending[2:]
    old, _, new = ending.partition(">")
    # An ending that replaces a whole word has a capital, which it loses inside a compound.
    return lemma[: -len(old)] + (new if lemma.endswith(old) else new.lower())


def dative_plural(plural: str) -> str:
    """Return the dative of a plural: den Kindern, den Tagen, but den Autos, den Praktika, den Vitae."""
    return plural + "n" if plural.endswith(("e", "el", "er")) and not plural.endswith("ae") else plural
