"""Nouns: a listed lemma has a class; any other inflects like its last known member, else by its suffix."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from types import MappingProxyType

import attrs

from popel.morphology.declension import ADJECTIVAL, GENDERS, PLURAL_ONLY, UNKNOWN, attach, dative_plural, is_class
from popel.morphology.tables import SortedTable, records

_SLOTS = {
    "singular": {"nominative": 0, "accusative": 1, "dative": 2, "genitive": 3},
    "plural": {"nominative": 4, "accusative": 4, "dative": 5, "genitive": 4},
}
_NOTHING: Mapping[str, str] = MappingProxyType({})
_LONGEST_MEMBER = 30  # bounds the search in a word of any length
_SAFE_MEMBER = 5  # a word ends in a noun of this length by chance too seldom to ask what precedes it
_ABBREVIATION = "ABC"

# A gender and a class.
_Reading = tuple[str, str]


@attrs.frozen
class Noun:
    """One reading of a noun, with all its forms."""

    lemma: str
    gender: str
    head: str
    """The last known compound member, which the noun inflects like; the lemma itself if that is listed."""
    guessed: bool
    plural_only: bool
    adjectival: bool
    weak: bool
    """The accusative singular has an ending of its own (den Studenten). Never so for an adjectival noun."""
    _forms: tuple[str, ...] = attrs.field(repr=False)

    def form(self, case: str, number: str, ending: str = "") -> str:
        """Only an adjectival noun uses `ending`; without one it has the form that follows the definite article."""
        if ending and self.adjectival:
            return self._forms[0][:-1] + ending
        return self._forms[_SLOTS[number][case]]


class Nouns:
    """The nouns of a folder of morphological data. Nothing changes after loading, so threads may share it."""

    def __init__(self, folder: Path) -> None:
        self._table = SortedTable(folder / "nouns.tsv")
        self._corrections = _read_classes(folder / "noun-corrections.txt")
        self._suffixes = _read_classes(folder / "noun-suffixes.txt")
        self._longest_suffix = max(map(len, self._suffixes))
        lists: dict[str, set[str]] = {}
        for _, (name, *words) in records(folder / "noun-compounds.txt"):
            lists.setdefault(name, set()).update(words)
        self._links = tuple(lists["link"])
        self._before_s = tuple(lists["before-s"])
        self._modifiers = lists["modifier"]
        self._particles = lists["particle"]
        self._never_last = lists["never-last"]
        self._whole = lists["whole"]

    def find(self, lemma: str, gender: str | None = None, given: Mapping[str, str] = _NOTHING) -> Noun:
        """The noun for any lemma.

        `gender` picks among homonyms or overrides what is known. `given` corrects the result: `plural` and `genitive`
        are full forms; `weak`, `adjectival` and `plural-only` are "+", or "-" to deny them.
        """
        head = lemma
        readings = self._readings(lemma)
        complete = given.get("plural-only") == "+" or (
            gender is not None and ("plural" in given or given.get("adjectival") == "+")
        )
        guessed = not readings and not complete
        if not readings:
            head, readings = self._last_member(lemma, gender) or (lemma, [self._by_suffix(lemma, gender)])
        listed, declension = _pick(readings, gender, given)

        adjectival = _flag(given, "adjectival", declension == ADJECTIVAL)
        plural_only = _flag(given, "plural-only", declension == PLURAL_ONLY and "plural" not in given)
        if adjectival:
            gender = gender or (listed if declension == ADJECTIVAL else _adjectival_gender(lemma))
            forms = _adjectival_forms(lemma, gender)
        elif plural_only:
            gender = gender or listed
            plural = given.get("plural") or lemma
            forms = (plural, plural, dative_plural(plural), plural, plural, dative_plural(plural))
        else:
            gender = gender or ("masculine" if given.get("weak") == "+" else listed)
            forms = self._forms(lemma, head, gender, (listed, declension), given)
        return Noun(
            lemma, gender, head, guessed, plural_only, adjectival, not adjectival and forms[0] != forms[1], forms
        )

    def members(self, lemma: str) -> Iterator[str]:
        """The known nouns that the lemma ends in, longest first: Bahnhof and Hof for Hauptbahnhof."""
        readings = self._readings(lemma)
        while found := self._last_member(lemma, like=readings[0] if readings else None):
            lemma, readings = found
            yield lemma

    def _readings(self, lemma: str, names: bool = True) -> list[_Reading]:
        listed = [(GENDERS[row[0]], row[1]) for row in self._table.rows(lemma) if names or len(row) == 2]
        corrected = self._corrections.get(lemma)
        return corrected + listed if corrected else listed

    def _forms(
        self, lemma: str, head: str, gender: str, reading: _Reading, given: Mapping[str, str]
    ) -> tuple[str, ...]:
        listed, declension = reading
        if declension in (ADJECTIVAL, PLURAL_ONLY):  # the caller has denied it
            declension = self._by_suffix(lemma, gender, regular=True)[1]
        genitive, plural, *oblique = declension.split("/")
        if given.get("weak") == "+":
            if not oblique:
                genitive = plural = "-n" if lemma.endswith(("e", "er", "el")) else "-en"
                oblique = [genitive, genitive]
        elif gender != listed or (oblique and "weak" in given):
            # The plural belongs to the word, but the singular's endings belong to the gender.
            genitive, _, *oblique = self._by_suffix(lemma, gender, regular=True, strong="weak" in given)[1].split("/")
            if oblique and plural != genitive:
                genitive, oblique = self._by_suffix(lemma, gender, regular=True, strong=True)[1].partition("/")[0], []
        if plural == UNKNOWN:
            plural = self._guess_plural(lemma, head, gender)
        plural = given.get("plural") or attach(lemma, plural)
        dative, accusative = (attach(lemma, oblique[0]), attach(lemma, oblique[1])) if oblique else (lemma, lemma)
        return (
            lemma,
            accusative,
            dative,
            given.get("genitive") or attach(lemma, genitive),
            plural,
            dative_plural(plural),
        )

    def _guess_plural(self, lemma: str, head: str, gender: str) -> str:
        while found := self._last_member(head, gender):
            head, readings = found
            for listed, declension in readings:
                if listed == gender and _plural(declension) not in (UNKNOWN, ADJECTIVAL, PLURAL_ONLY):
                    return _plural(declension)
        return _plural(self._by_suffix(lemma, gender, regular=True)[1])

    def _by_suffix(self, lemma: str, gender: str | None, regular: bool = False, strong: bool = False) -> _Reading:
        """The reading of the longest suffix that allows the gender. `regular` and `strong` narrow the classes."""
        keys = ["-" + lemma[-length:] for length in range(min(len(lemma), self._longest_suffix), 0, -1)]
        if lemma[-1:].isupper() and lemma[-1] not in "SXZ":
            keys = [_ABBREVIATION]
        for key in (*keys, "-"):
            for reading in self._suffixes.get(key, ()):
                slashes = reading[1].count("/")
                if gender in (None, reading[0]) and not (regular and slashes == 0) and not (strong and slashes > 1):
                    return reading
        raise ValueError(f"not a gender: {gender!r}")

    def _last_member(
        self, lemma: str, gender: str | None = None, like: _Reading | None = None
    ) -> tuple[str, list[_Reading]] | None:
        """The longest noun that ends the lemma, with its readings. A listed lemma must inflect `like` its member."""
        if lemma in self._whole:
            return None
        cut = max(lemma.rfind("-"), lemma.rfind(" ")) + 1
        word = lemma[cut:]
        if cut or word[:1].islower():
            member = word[:1].upper() + word[1:]
            if member != lemma and (readings := self._readings(member)):
                return member, readings
        doubtful = None
        for start in range(max(2, len(word) - _LONGEST_MEMBER), len(word) - 1):
            member = word[start].upper() + word[start + 1 :]
            readings = self._readings(member, names=False)
            if not readings or member in self._never_last:
                continue
            if like and not (readings := [reading for reading in readings if _alike(reading, like)]):
                continue
            first = word[:start].lower()
            if member[0] == "S" and first.endswith(self._before_s):  # Arbeits-amt, not Arbeit-samt
                continue
            if first in self._particles:
                # A listed Anzug is no kind of Zug, and an unlisted Einladen is an infinitive, not a Laden.
                if not like and not (member.endswith("en") and gender in (None, "neuter")):
                    return member, readings
            elif self._is_modifier(first):
                return member, readings
            elif not doubtful and start > 2 and len(member) >= _SAFE_MEMBER + bool(like):
                if gender is None or any(listed == gender for listed, _ in readings):
                    doubtful = member, readings
        return doubtful

    def _is_modifier(self, first: str) -> bool:
        """Whether a compound can begin like this: Haus-, Arbeits-, Schul(e)-, Schwimm(en)-, Groß-."""
        if first in self._modifiers:
            return True
        if len(first) < 3:
            return False
        first = first.capitalize()
        stems = [first, first + "e", first + "en"]
        stems += [first[: -len(link)] for link in self._links if first.endswith(link) and len(first) > len(link) + 2]
        return any(self._readings(stem) for stem in stems)


def _read_classes(path: Path) -> dict[str, list[_Reading]]:
    """Reads lines of a gender, a class and the words that have them."""
    readings: dict[str, list[_Reading]] = {}
    for place, fields in records(path):
        if len(fields) < 3 or fields[0] not in GENDERS or not is_class(fields[1]):
            raise ValueError(f"{place}: expected m, f or n, a class such as -es/¨-er, and words")
        reading = GENDERS[fields[0]], fields[1]
        for word in fields[2:]:
            readings.setdefault(word, []).append(reading)
    return readings


def _pick(readings: list[_Reading], gender: str | None, given: Mapping[str, str]) -> _Reading:
    if given.get("adjectival") == "+":
        readings = [reading for reading in readings if reading[1] == ADJECTIVAL] or readings
    elif given.get("weak") == "+":
        readings = [reading for reading in readings if reading[1].count("/") > 1] or readings
    for reading in readings:
        if reading[0] == gender:
            return reading
    return readings[0]


def _flag(given: Mapping[str, str], name: str, default: bool) -> bool:
    return given[name] == "+" if name in given else default


def _plural(declension: str) -> str:
    return declension.split("/")[1] if "/" in declension else declension


def _alike(member: _Reading, whole: _Reading) -> bool:
    plurals = _plural(member[1]), _plural(whole[1])
    if whole[1] == member[1] == ADJECTIVAL:
        return True
    return member[0] == whole[0] and (plurals[0] == plurals[1] or UNKNOWN in plurals)


def _adjectival_gender(lemma: str) -> str:
    return "neuter" if lemma.endswith("es") else "masculine"


def _adjectival_forms(lemma: str, gender: str) -> tuple[str, ...]:
    short = lemma[:-1] if lemma.endswith(("er", "es")) else lemma.removesuffix("e") + "e"
    long = short + "n"
    return short, long if gender == "masculine" else short, long, long, long, long
