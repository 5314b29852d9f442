"""Nouns: a listed lemma has a class; any other inflects like its last known member, else by its suffix."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from popel.base.records import record
from popel.language.morphology.declension import (
    ADJECTIVAL,
    PLURAL_ONLY,
    UNKNOWN,
    WITHOUT_UMLAUTS,
    attach,
    dative_plural,
    is_weak,
    plural_of,
)
from popel.language.morphology.noun_lexicon import NounClass, NounLexicon

_SLOTS = {
    "singular": {"nominative": 0, "accusative": 1, "dative": 2, "genitive": 3},
    "plural": {"nominative": 4, "accusative": 4, "dative": 5, "genitive": 4},
}
_NOTHING: Mapping[str, str] = {}


@record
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
    _forms: tuple[str, ...]
    before: tuple[tuple[str, bool], ...] = ()
    """The words of the lemma before the noun, each with whether it takes an adjective's ending."""
    after: str = ""
    symbol: str | None = None
    """What is written in its place: kg."""
    subunit: str | None = None
    """What a hundredth of this money is called."""

    def form(self, case: str, number: str, ending: str = "") -> str:
        """Only adjectives use `ending`; without one, an adjectival noun has its form after the definite article."""
        form = self._forms[0][:-1] + ending if ending and self.adjectival else self._forms[_SLOTS[number][case]]
        return (self._before(ending or "e") + form if self.before else form) + self.after

    def _before(self, ending: str) -> str:
        return "".join(f"{word}{ending * declines} " for word, declines in self.before)


class Nouns:
    """The nouns of a folder of morphological data. Nothing changes after loading, so threads may share it."""

    def __init__(self, folder: Path) -> None:
        self._lexicon = NounLexicon(folder)
        self.feminine_suffix = self._lexicon.feminine_suffix

    def invariable(self, lemma: str, gender: str) -> Noun:
        return Noun(lemma, gender, lemma, False, False, False, False, (lemma,) * 6)

    def genders(self, lemma: str) -> list[str]:
        return [gender for gender, _ in self._lexicon.readings(lemma)]

    def names_a_place(self, lemma: str) -> bool:
        """Whether one of its readings is a name: Essen."""
        return len(self._lexicon.readings(lemma)) > len(self._lexicon.readings(lemma, names=False))

    def is_compound(self, noun: Noun) -> bool:
        """Whether what precedes its last member is a word too."""
        first = noun.lemma[: -len(noun.head)]
        return bool(first) and (first[-1] in "- " or self._lexicon.is_modifier(first.lower().rpartition("-")[2]))

    def ends_in_a_noun(self, lemma: str) -> bool:
        return self._lexicon.last_member(lemma) is not None

    def is_name(self, lemma: str) -> bool:
        """Whether it is listed as a name only."""
        return bool(self._lexicon.readings(lemma)) and not self._lexicon.readings(lemma, names=False)

    def find(self, lemma: str, gender: str | None = None, given: Mapping[str, str] = _NOTHING) -> Noun:
        """The noun for any lemma.

        `gender` picks among homonyms or overrides what is known. `given` corrects the result: `plural` and `genitive`
        are full forms; `weak`, `adjectival` and `plural-only` are "+", or "-" to deny them.
        """
        head = lemma
        readings = self._lexicon.readings(lemma)
        if readings and gender is None and not given and "/" in readings[0][1]:
            return self._as_listed(lemma, *readings[0])
        complete = given.get("plural-only") == "+" or (
            gender is not None and ("plural" in given or given.get("adjectival") == "+")
        )
        guessed = not readings and not complete
        if not readings:
            head, readings = self._lexicon.last_member(lemma, gender) or (
                lemma,
                [self._lexicon.by_suffix(lemma, gender)],
            )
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

    def _as_listed(self, lemma: str, gender: str, declension: str) -> Noun:
        if gender == "masculine" and declension.endswith(("/-en", "/-n")) and not is_weak(declension):
            # The table has lost the weak singular of some compounds: Schneeleopard.
            member = self._lexicon.last_member(lemma, like=(gender, declension))
            declension = member[1][0][1] if member and is_weak(member[1][0][1]) else declension
        if is_weak(declension):
            forms = self._forms(lemma, lemma, gender, (gender, declension), _NOTHING)
        else:
            genitive, plural = declension.split("/")
            plural = attach(lemma, self._guess_plural(lemma, lemma, gender) if plural == UNKNOWN else plural)
            forms = lemma, lemma, lemma, attach(lemma, genitive), plural, dative_plural(plural)
        return Noun(lemma, gender, lemma, False, False, False, forms[0] != forms[1], forms)

    def members(self, lemma: str) -> Iterator[str]:
        """The known nouns that the lemma ends in, longest first: Bahnhof and Hof for Hauptbahnhof."""
        readings = self._lexicon.readings(lemma)
        if readings and "-" not in lemma and self.is_name(lemma):  # Mailand is no Land
            return
        while found := self._lexicon.last_member(lemma, like=readings[0] if readings else None):
            lemma, readings = found
            yield lemma

    def masculines(self, lemma: str) -> tuple[str, ...]:
        """What a feminine may be derived from: Lehrer-in, Kund(e)-in, Ärzt-in."""
        stem = lemma.removesuffix(self.feminine_suffix)
        return () if stem == lemma else (stem, stem + "e", stem.translate(WITHOUT_UMLAUTS))

    def looks_personal(self, noun: Noun) -> bool:
        """An adjectival noun that is not neuter, or one of a listed pair such as Lehrer and Lehrerin."""
        if noun.adjectival:
            return noun.gender != "neuter"
        if noun.gender == "neuter":
            return False
        suffix, lexicon = self.feminine_suffix, self._lexicon
        feminine = noun.lemma if noun.gender == "feminine" else noun.lemma + suffix
        if not feminine.endswith(suffix) or lexicon.main_gender(feminine) != "feminine":
            return False
        return lexicon.main_gender(feminine.removesuffix(suffix)) == "masculine"

    def of_infinitive(self, infinitive: str) -> str:
        """The lemma of a verb as a noun: Lesen, Radfahren."""
        return infinitive.replace("|", "").replace("+", "").replace(" ", "").capitalize()

    def _forms(
        self, lemma: str, head: str, gender: str, reading: NounClass, given: Mapping[str, str]
    ) -> tuple[str, ...]:
        listed, declension = reading
        if declension in (ADJECTIVAL, PLURAL_ONLY):  # the caller has denied it
            declension = self._lexicon.by_suffix(lemma, gender, regular=True)[1]
        genitive, plural, *oblique = declension.split("/")
        if given.get("weak") == "+":
            if not oblique:
                genitive = plural = "-n" if lemma.endswith(("e", "er", "el")) else "-en"
                oblique = [genitive, genitive]
        elif gender != listed or (oblique and "weak" in given):
            # The plural belongs to the word, but the singular's endings belong to the gender.
            strong = "weak" in given or plural not in ("-n", "-en")
            genitive, _, *oblique = self._lexicon.by_suffix(lemma, gender, regular=True, strong=strong)[1].split("/")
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
        while found := self._lexicon.last_member(head, gender):
            head, readings = found
            for listed, declension in readings:
                if listed == gender and plural_of(declension) not in (UNKNOWN, ADJECTIVAL, PLURAL_ONLY):
                    return plural_of(declension)
        return plural_of(self._lexicon.by_suffix(lemma, gender, regular=True)[1])


def _pick(readings: list[NounClass], gender: str | None, given: Mapping[str, str]) -> NounClass:
    if given.get("adjectival") == "+":
        readings = [reading for reading in readings if reading[1] == ADJECTIVAL] or readings
    elif given.get("weak") == "+":
        readings = [reading for reading in readings if is_weak(reading[1])] or readings
    for reading in readings:
        if reading[0] == gender:
            return reading
    return readings[0]


def _flag(given: Mapping[str, str], name: str, default: bool) -> bool:
    return given[name] == "+" if name in given else default


def _adjectival_gender(lemma: str) -> str:
    return "neuter" if lemma.endswith("es") else "masculine"


def _adjectival_forms(lemma: str, gender: str) -> tuple[str, ...]:
    short = lemma[:-1] if lemma.endswith(("er", "es")) else lemma.removesuffix("e") + "e"
    long = short + "n"
    return short, long if gender == "masculine" else short, long, long, long, long
