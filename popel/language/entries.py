"""Combines the entries of the lexicon, and turns them into the features that the rules see.

Words with the same properties share one `Properties` object, so each result is worked out once for all of them.
"""

from popel.base.memo import memo
from popel.language.word_files import FORM, RESET, Properties
from popel.rules.features import Features, from_paths

CLASSES = 1024
"""How many classes of words are memoised. A lexicon has far fewer of them than it has words."""
UNLISTED = Properties()
GENDER = "lexical.gender"
_NO_FEATURES = FORM, RESET


@memo(CLASSES)
def forms_of(entry: Properties) -> dict[str, str]:
    """Return what an entry says about a word's forms, as the morphology takes it: `{"plural": "Häuser"}`."""
    return {key.removeprefix(FORM): value for key, value in entry.items() if key.startswith(FORM)}


@memo(CLASSES)
def combined(*entries: Properties) -> Properties:
    """Merge entries; later ones win. One with `plain` starts afresh, and the value `-` takes a property back."""
    found: dict[str, str] = {}
    for entry in entries:
        found = dict(entry) if RESET in entry else found | entry
    return Properties({path: value for path, value in found.items() if value != "-"})


def flags(*names_and_states: tuple[str, bool]) -> list[str]:
    """Return the names that are paired with a true value, to be passed on to `features_of`."""
    return [name for name, is_set in names_and_states if is_set]


@memo(4 * CLASSES)
def features_of(entry: Properties, unit: str, *more: str) -> Features:
    """Return the features of a word with this entry. `unit` is its kind for the rules, such as "noun".

    Each of `more` adds a feature: `path` sets a flag, `path=value` overwrites the entry, and `path?=value` is a
    default.
    """
    given = {"unit": unit}
    for equation in more:
        path, _, value = equation.partition("=")
        if path[-1] != "?":
            given[path] = value or "+"
        elif entry.get(path[:-1], "-") == "-":
            given[path[:-1]] = value
    for path, value in entry.items():
        if value != "-" and path not in given and not path.startswith(_NO_FEATURES):
            given[path] = value
    return from_paths(given)
