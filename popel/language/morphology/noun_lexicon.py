"""Finds a noun's gender and endings: in its own entry, else in that of the noun it ends in, else by its suffix.

The parts of a compound are called its *members*. The last one decides how it inflects: Bahn-hof like Hof.
"""

from pathlib import Path
from typing import NamedTuple

from popel.language.morphology.declension import (
    ADJECTIVAL,
    GENDERS,
    UNKNOWN,
    WITHOUT_UMLAUTS,
    is_class,
    is_weak,
    plural_of,
)
from popel.language.morphology.endings import Tails
from popel.language.morphology.tables import records
from popel.language.morphology.word_table import WordTable

_LONGEST_MEMBER = 30  # bounds the search in a word of any length
_SHORT_MEMBER = 3  # most nouns this short (Ion, Ade, Ern) end a word by chance, so the usable ones are listed
_SAFE_MEMBER = 5  # an unlisted word that ends in a noun this long inflects like it, whatever precedes it
_SAFE_LISTED_MEMBER = 6  # a listed word is split for its meaning only, where a false split does more harm than none
_VOWELS = frozenset("aeiouäöüy")
_ABBREVIATION = "ABC"
_LISTS = ("link", "before-s", "modifier", "particle", "never-last", "short", "whole", "feminine")


class NounClass(NamedTuple):
    """One way to inflect a noun. A lemma may have several, which are called its readings: der See, die See."""

    gender: str
    declension: str
    """The endings in the notation of the module `declension`, such as `-es/¨-er`."""


class NounLexicon:
    """The table of nouns in a folder, with its corrections and the lists of suffixes and of compound members."""

    def __init__(self, folder: Path) -> None:
        self._table = WordTable(folder / "nouns.tsv")
        self._corrections = _read_classes(folder / "noun-corrections.txt")
        self._suffixes = _read_classes(folder / "noun-suffixes.txt")
        self._plain_suffixes = {key[1:] for key in self._suffixes if key[0] == "-"}
        self._tails = Tails(key.partition("-")[2] for key in self._suffixes)
        lists: dict[str, set[str]] = {name: set() for name in _LISTS}
        for place, (name, *words) in records(folder / "noun-compounds.txt"):
            if name not in lists:
                raise ValueError(f"{place}: expected one of {', '.join(_LISTS)}")
            lists[name].update(words)
        self._links = tuple(lists["link"])
        self.before_s = tuple(lists["before-s"])
        self._modifiers = lists["modifier"]
        self._particles = lists["particle"]
        self._never_last = lists["never-last"]
        self._short = lists["short"]
        self._whole = lists["whole"]
        (self.feminine_suffix,) = lists["feminine"]

    def readings(self, lemma: str, names: bool = True) -> list[NounClass]:
        """Return a lemma's listed readings, the main one first. Without `names`, those as a name are left out."""
        listed = self._corrections[lemma][:] if lemma in self._corrections else []
        for gender, declension, *name_mark in self._table.rows(lemma):
            if names or not name_mark:
                listed.append(NounClass(GENDERS[gender], declension))
        return listed

    def main_gender(self, lemma: str) -> str | None:
        """Return the gender of a lemma's main reading, or None if it is not listed."""
        readings = self.readings(lemma)
        return readings[0].gender if readings else None

    def by_suffix(self, lemma: str, gender: str | None, regular: bool = False, strong: bool = False) -> NounClass:
        """Return the reading of the lemma's longest listed suffix that allows the gender.

        `regular` leaves out the classes that name no endings, and `strong` the weak ones.
        """
        tail = self._tails.longest(lemma)
        suffixes = ["-" + tail[start:] for start in range(len(tail))]
        keys = [lemma[:2] + suffix for suffix in suffixes] + suffixes
        if lemma[-1:].isupper():
            keys.append(_ABBREVIATION)
        for key in (*keys, "-"):
            for reading in self._suffixes.get(key, ()):
                excluded = (regular and "/" not in reading.declension) or (strong and is_weak(reading.declension))
                if gender in (None, reading.gender) and not excluded:
                    return reading
        raise ValueError(f"not a gender: {gender!r}")

    def last_member(
        self, lemma: str, gender: str | None = None, like: NounClass | None = None
    ) -> tuple[str, list[NounClass]] | None:
        """Return the longest listed noun that ends the lemma, with its readings, or None.

        For a listed lemma, `like` is its reading, which a true member shares: die Antwort is no kind of das Wort.
        """
        if lemma in self._whole:
            return None
        word = lemma if lemma.isalpha() else lemma[max(lemma.rfind("-"), lemma.rfind(" ")) + 1 :]
        member = word[:1].upper() + word[1:]
        if member != lemma and (readings := self._after_a_gap(lemma, member)):
            return member, readings
        doubtful = None
        for start in range(max(2, len(word) - _LONGEST_MEMBER), len(word) - 1):
            if not like and word[start - 1 :] in self._plain_suffixes:  # Spiel-erei, not Spieler-ei
                break
            member = word[start].upper() + word[start + 1 :]
            if len(member) <= _SHORT_MEMBER and member not in self._short:
                continue
            readings = self.readings(member, names=False)
            if not readings or member in self._never_last:
                continue
            first = word[:start].lower()
            if first in self._particles:
                # A listed Anzug is no kind of Zug, and an unlisted Einladen is an infinitive, not a Laden.
                infinitive = member.endswith("en") and gender in (None, "neuter")
                return None if like or infinitive else (member, readings)
            if like:
                readings = [reading for reading in readings if _alike(reading, like)]
            if not readings or (member[0] == "S" and first.endswith(self.before_s)):  # Arbeits-amt, not Arbeit-samt
                continue
            if self.is_modifier(first):
                return member, readings
            is_safe = len(member) >= _SAFE_LISTED_MEMBER if like else _is_safe(word, start)
            if not doubtful and start > 2 and is_safe and gender in (None, *dict(readings)):
                doubtful = member, readings
        return doubtful

    def _after_a_gap(self, lemma: str, member: str) -> list[NounClass]:
        """Return the readings of a last member that follows a hyphen or a space.

        A few nouns have another gender there than alone. For these, a listed spelling in one word decides first.
        """
        if (usual := self._corrections.get(f"-{member}")) is None:
            return self.readings(member)
        return self.readings(lemma.replace("-", "").replace(" ", "").capitalize()) or [*usual, *self.readings(member)]

    def is_modifier(self, first: str) -> bool:
        """Tell whether a compound can begin like this: Haus-, Arbeits-, Schul(e)-, Schwimm(en)-, Groß-."""
        if first in self._modifiers or (first.endswith("s") and first[:-1].endswith(self.before_s)):
            return True
        first = first.capitalize()
        if len(first) <= _SHORT_MEMBER:
            return first in self._short
        if self.readings(first):
            return True
        stems = [first[: -len(link)] for link in self._links if first.endswith(link)]
        stems = [stem for stem in stems if len(stem) > _SHORT_MEMBER or stem in self._short]
        stems += [stem.translate(WITHOUT_UMLAUTS) for stem in stems if not stem.isascii()]
        return any(map(self.readings, (*stems, first + "e", first + "en")))


def _is_safe(word: str, start: int) -> bool:
    """Tell whether a word may be split at `start` although its first part is unknown.

    It may if the last member is long, or if consonants meet behind a long first part: Schwirr-holz, but not Des-pot.
    """
    length = len(word) - start
    has_a_seam = start >= _SAFE_MEMBER and _VOWELS.isdisjoint(word[start - 1 : start + 1])
    return length >= _SAFE_MEMBER or (length > _SHORT_MEMBER and has_a_seam)


def _read_classes(path: Path) -> dict[str, list[NounClass]]:
    """Read lines of a gender, a class and the words that have them, and return the readings by word."""
    readings: dict[str, list[NounClass]] = {}
    for place, fields in records(path):
        if len(fields) < 3 or fields[0] not in GENDERS or not is_class(fields[1]):
            raise ValueError(f"{place}: expected m, f or n, a class such as -es/¨-er, and words")
        gender, declension, *words = fields
        reading = NounClass(GENDERS[gender], declension)
        for word in words:
            readings.setdefault(word, []).append(reading)
    return readings


def _alike(member: NounClass, whole: NounClass) -> bool:
    """Tell whether two readings agree in gender and plural, as far as these are known."""
    if whole.declension == member.declension == ADJECTIVAL:
        return True
    plural, other = plural_of(member.declension), plural_of(whole.declension)
    return member.gender == whole.gender and (plural == other or UNKNOWN in (plural, other))
