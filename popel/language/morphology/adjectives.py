"""Adjectives: comparison and endings by rule, with the exceptions and the suffixes in data files."""

from collections.abc import Mapping
from functools import cache
from itertools import chain
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from popel.base.records import record
from popel.language.morphology.endings import Tails
from popel.language.morphology.tables import records

_NOTHING: Mapping[str, str] = MappingProxyType({})
_FIXED = "!"
"""In the data, this follows a comparative that takes no ending."""


@record
class Adjective:
    """An adjective with its three degrees."""

    lemma: str
    invariable: bool
    _degrees: dict[str, tuple[str, str]]
    """Each degree's bare form and stem. The stem is empty if the word takes no ending: lila, mehr."""

    def form(self, degree: str, ending: str = "") -> str:
        """Return a degree with an ending. Without one it is the bare form (hoch, höher) or stem (höchst)."""
        bare, stem = self._degrees[degree]
        return stem + ending if ending and stem else bare


class _Traits(NamedTuple):
    """What the data files say of an adjective."""

    endings: str
    """`no` if it takes none, and `place` if it takes none when it has a capital: Berliner."""
    e: str
    """`drops` if the e of its last syllable goes before an ending: dunkel, dunkle."""
    superlative: str
    """The suffix of the superlative, if that is not -st."""
    word_class: str
    irregular: str
    """Its key among those with irregular degrees."""


class Adjectives:
    """The adjectives of a folder of morphological data. Nothing changes after loading, so threads may share it."""

    def __init__(self, folder: Path) -> None:
        self._irregular: dict[str, list[str]] = {}
        for place, (lemma, *forms) in records(folder / "adjectives.txt"):
            if len(forms) != 3:
                raise ValueError(f"{place}: expected a lemma, its stem, its comparative and its superlative")
            self._irregular[lemma] = forms
        self._properties: dict[str, dict[str, str]] = {"endings": {}, "e": {}, "superlative": {}, "class": {}}
        for place, (name, *fields) in records(folder / "adjective-classes.txt"):
            if name not in self._properties or len(fields) < 2:
                raise ValueError(f"{place}: expected one of {', '.join(self._properties)}, a value and words")
            self._properties[name].update(dict.fromkeys(fields[1:], fields[0]))
        self._words = set(chain(self._irregular, *self._properties.values()))
        self._traits_of = cache(self._looked_up)
        self._tails = Tails(key[1:] for key in self._words if key[0] == "-")

    def find(self, lemma: str, given: Mapping[str, str] = _NOTHING) -> Adjective:
        """Return the adjective for any lemma, listed or not.

        `given` corrects the result: `comparative`, `superlative` (höchst), `stem` (hoh), `invariable` ("+" or "-").
        """
        traits = self._traits(lemma)
        endings = traits.endings
        if "invariable" in given:
            invariable = given["invariable"] == "+"
        else:
            invariable = "stem" not in given and (endings == "no" or (endings == "place" and not lemma[0].islower()))
        stem, comparative, superlative = ("", "", "") if invariable else self._degrees(lemma, traits, given.get("stem"))
        if given:
            comparative = given.get("comparative") or comparative
            superlative = given.get("superlative") or superlative
        bare, declinable = (comparative[:-1], "") if comparative.endswith(_FIXED) else (comparative, comparative)
        degrees = {
            "positive": (lemma, stem),
            "comparative": (bare or lemma, declinable),
            "superlative": (superlative or lemma, superlative),
        }
        return Adjective(lemma, invariable, degrees)

    def irregular_stems(self) -> list[tuple[str, list[str]]]:
        """Return each irregular adjective with its stem, its comparative and its superlative."""
        return [
            (key.removeprefix("-"), [f.removesuffix(_FIXED) for f in forms]) for key, forms in self._irregular.items()
        ]

    def is_listed(self, lemma: str) -> bool:
        return lemma in self._irregular or lemma in self._properties["endings"]

    def has_suffix(self, stem: str) -> bool:
        """Tell whether a word ends as only an adjective does."""
        return bool(self._traits(stem).word_class)

    def _degrees(self, lemma: str, traits: _Traits, stem: str | None) -> tuple[str, str, str]:
        """Return the stems of the positive, the comparative and the superlative."""
        if traits.irregular:
            return self._irregular_degrees(lemma, traits.irregular, stem)
        base = lemma
        if lemma[-1:] == "e" and len(lemma) > 1:  # leise, leis-er
            base = lemma[:-1]
            traits = self._traits(base)
        stem = stem or (base[:-2] + base[-1] if traits.e == "drops" else base)
        return stem, stem + "er", base + (traits.superlative or "st")

    def _irregular_degrees(self, lemma: str, key: str, stem: str | None) -> tuple[str, str, str]:
        start = len(lemma) - len(key.removeprefix("-"))
        capital = lemma[start].isupper()
        listed_stem, comparative, superlative = (
            lemma[:start] + (form.capitalize() if capital else form) for form in self._irregular[key]
        )
        return stem or listed_stem, comparative, superlative

    def _traits(self, lemma: str) -> _Traits:
        """Return the traits of the lemma's last word if that is listed, else those of its suffixes."""
        word = (lemma if lemma.isalpha() else lemma.rpartition(" ")[2].rpartition("-")[2]).lower()
        return self._traits_of(word if word in self._words else "-" + self._tails.longest(word))

    def _looked_up(self, key: str) -> _Traits:
        """Collect the traits of a word or suffix. For each trait, the longest entry that has it counts."""
        word = key.removeprefix("-")
        keys = [key, *(f"-{word[start:]}" for start in range(len(word)))]
        values = [next(filter(None, map(listed.get, keys)), "") for listed in self._properties.values()]
        return _Traits._make([*values, next(filter(self._irregular.__contains__, keys), "")])
