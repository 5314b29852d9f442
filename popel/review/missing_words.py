"""Finds the line of a `.words` file that settles a warning about an unknown value, and proves it by loading it."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import attrs

from popel.base.errors import quoted
from popel.language.loading import Language
from popel.levels.assembly import Levels
from popel.review.templates import TextReview
from popel.templates.forms import ReadTemplate
from popel.templates.persons import SEXES
from popel.templates.sites import GENDERS, Values

_CLASSES = {"unknown-noun": ("n", GENDERS), "unknown-gender": ("name", SEXES)}
_WORD = re.compile(r"[^\W\d_][\w-]*")
_MOST_ATTEMPTS = 3


@attrs.frozen
class MissingWord:
    """A value whose gender popel does not know."""

    value: str
    code: str
    """That of its warning."""
    line: str | None
    """The line that ends the warning, with a guess at the gender and the plural. None if no such line was found."""


class _Case(NamedTuple):
    """A fill that warns of a value."""

    text: str
    values: Values
    slot: str
    code: str

    def warns(self, levels: Levels) -> bool:
        warnings = ReadTemplate(levels, self.text).realise(self.values, None).warnings
        return any(one.code == self.code and quoted(self.values[self.slot]) in one.cause for one in warnings)


def missing_words(levels: Levels, reviews: Iterable[TextReview]) -> list[MissingWord]:
    """Return each value that these reviews warn of as unknown, with its line."""
    cases: dict[tuple[str, str], _Case] = {}
    for review in reviews:
        for case in _cases(review):
            cases.setdefault((str(case.values[case.slot]), case.code), case)
    candidates = {key: _lines(levels, *key) for key in cases}
    settled: dict[tuple[str, str], str] = {}
    for attempt in range(_MOST_ATTEMPTS):
        lines = {key: own[attempt] for key, own in candidates.items() if key not in settled and attempt < len(own)}
        if lines:
            taught = _with_lines(levels, [*settled.values(), *lines.values()])
            settled |= {key: line for key, line in lines.items() if not cases[key].warns(taught)}
    return [MissingWord(*key, settled.get(key)) for key in cases]


def _cases(review: TextReview) -> Iterator[_Case]:
    """Of a list, each item is a case of its own."""
    for slot, trial in review.trials():
        value = trial.values[slot]
        for item in value if isinstance(value, list | tuple) else [value]:
            for warning in trial.warnings:
                if warning.code in _CLASSES and quoted(item) in warning.cause:
                    yield _Case(review.text, {**trial.values, slot: item}, slot, warning.code)


def _lines(levels: Levels, value: str, code: str) -> list[str]:
    """The lines to try for a value. Its first word with a capital is most likely its noun."""
    words = sorted(_WORD.findall(value), key=str.islower)
    word_class, genders = _CLASSES[code]
    found = []
    for word in dict.fromkeys(words):
        guess = levels.language.lexicon.nouns.find(word)
        first, *others = sorted(genders, key=lambda gender: gender != guess.gender)
        plural = f" plural={guess.form('nominative', 'plural')}" if word_class == "n" else ""
        found.append(f"{word}.{word_class}: {first}{plural}  # or {', '.join(others)}")
    return found


def _with_lines(levels: Levels, lines: list[str]) -> Levels:
    folders, grammar = levels.language.sources
    with TemporaryDirectory() as folder:
        (Path(folder) / "missing.words").write_text("\n".join(dict.fromkeys(lines)), encoding="utf-8")
        return Levels(Language([*folders, folder], grammar))
