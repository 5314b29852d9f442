"""Fills a text with one set of values, and marks the words that differ from plain substitution."""

import re
from collections.abc import Hashable, Iterable, Iterator
from difflib import SequenceMatcher
from itertools import pairwise

import attrs

from popel.templates.doubts import TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.plain import PlainString
from popel.templates.sites import Values
from popel.templates.values import is_empty
from popel.texts.frame import cell_of

FillableText = ReadTemplate | PlainString
_WORD = re.compile(r"\w+(?:[.,:-]\w+)*|\S")


@attrs.frozen
class WordChange:
    """Some words of a fill that plain substitution would not give. Either text is empty if words came or went."""

    start: int
    end: int
    """`start` and `end` are the place of `text` in the fill."""
    text: str
    plain: str


@attrs.frozen
class Trial:
    """One fill of a text."""

    values: Values
    text: str
    plain: str
    """What plain substitution gives."""
    changes: tuple[WordChange, ...]
    warnings: tuple[TemplateWarning, ...]
    """Those that the values cause. The text's own are not repeated."""
    said: str = ""
    """The value that was varied, as it stands in the text."""
    surroundings: tuple[str, ...] = ()
    """The stretches of the text around that value."""


def changes_between(plain: str, text: str) -> tuple[WordChange, ...]:
    """Return the words of `text` that differ from those of `plain`, in their order."""
    old, new = list(_WORD.finditer(plain)), list(_WORD.finditer(text))
    matcher = SequenceMatcher(None, [word[0] for word in old], [word[0] for word in new], autojunk=False)
    found = []
    for action, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if action != "equal":
            start, end = _span(new, new_start, new_end)
            found.append(WordChange(start, end, text[start:end], plain[slice(*_span(old, old_start, old_end))]))
    return tuple(found)


def _span(words: list[re.Match[str]], first: int, stop: int) -> tuple[int, int]:
    if first < stop:
        return words[first].start(), words[stop - 1].end()
    gap = words[first - 1].end() if first else 0
    return gap, gap


def trial_of(speech: FillableText, values: Values, varied: str = "") -> Trial:
    """Fill a text with values for all its slots, of which `varied` is the one under test. Raises `MessageError`."""
    filled = speech.realise(values, None)
    if isinstance(speech, PlainString):
        return Trial(values, filled.text, filled.text, (), filled.warnings, str(values.get(varied, "")))
    version = speech.version(values, None)
    cells, plain = version.filled(values)[0], "".join(version.substituted(values))
    warnings = tuple(warning for warning in filled.warnings if warning not in version.warnings)
    own = [tokens for stretch, tokens in version.layout.frame.slots.items() if stretch.slot == varied]
    edges = [0, *(edge for tokens in own for edge in (cell_of(tokens.start), 2 * tokens.stop)), len(cells)]
    parts = ["".join(cells[start:end]) for start, end in pairwise(edges)]
    said = parts[1] if own else ""
    return Trial(values, filled.text, plain, changes_between(plain, filled.text), warnings, said, tuple(parts[::2]))


def grouped(trials: Iterable[Trial], varied: str) -> Iterator[tuple[Trial, ...]]:
    """Yield the trials in groups that differ only in the value. No group mixes changed and plain results."""
    groups: dict[Hashable, list[Trial]] = {}
    for trial in trials:
        codes = tuple(warning.code for warning in trial.warnings)
        is_nothing = is_empty(trial.values[varied]) or (trial.values[varied] == 0 and bool(trial.changes))  # keine
        key = trial.surroundings, codes, bool(trial.changes), is_nothing
        groups.setdefault(key, []).append(trial)
    yield from map(tuple, groups.values())
