"""The features that a lexicon entry gives to the rules. Words of one class share them."""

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
    return {key.removeprefix(FORM): value for key, value in entry.items() if key.startswith(FORM)}


@memo(CLASSES)
def combined(*entries: Properties) -> Properties:
    """Later ones win. One with `plain` starts afresh, and `-` takes a property back."""
    found: dict[str, str] = {}
    for entry in entries:
        found = dict(entry) if RESET in entry else found | entry
    return Properties({path: value for path, value in found.items() if value != "-"})


@memo(4 * CLASSES)
def features_of(entry: Properties, unit: str, *more: str) -> Features:
    """`more` are flags, `path=value` to overwrite and `path?=value` for a default. Empty ones are skipped."""
    given = {"unit": unit}
    for equation in filter(None, more):
        path, _, value = equation.partition("=")
        if path[-1] != "?":
            given[path] = value or "+"
        elif entry.get(path[:-1], "-") == "-":
            given[path[:-1]] = value
    for path, value in entry.items():
        if value != "-" and path not in given and not path.startswith(_NO_FEATURES):
            given[path] = value
    return from_paths(given)
