"""The features that a lexicon entry gives to the rules. Words of one class share them."""

from popel.base.memo import memo
from popel.language.word_files import FORM, RESET, Properties
from popel.rules.features import Features, from_paths

CLASSES = 1024
"""How many classes of words are memoised. A lexicon has far fewer of them than it has words."""
UNLISTED = Properties()
GENDER = "lexical.gender"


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
    given = {path: value for path, value in entry.items() if not path.startswith((FORM, RESET)) and value != "-"}
    for path, _, value in (equation.partition("=") for equation in more if equation):
        if path.endswith("?"):
            given.setdefault(path[:-1], value)
        else:
            given[path] = value or "+"
    return from_paths({**given, "unit": unit})
