"""Inflects nouns. A listed lemma has its class; any other inflects like the noun it ends in, else by its suffix."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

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


class _NounForms(NamedTuple):
    """The four cases of the singular, and the two forms that a plural has."""

    nominative: str
    accusative: str
    dative: str
    genitive: str
    plural: str
    dative_plural: str


# The field of `_NounForms` for each number and case.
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
    """It takes the endings of an adjective: der Angestellte, ein Angestellter."""
    weak: bool
    """The accusative singular has an ending of its own (den Studenten). Never so for an adjectival noun."""
    _forms: _NounForms
    before: tuple[tuple[str, bool], ...] = ()
    """The words of the lemma before the noun, each with whether it takes an adjective's ending."""
    after: str = ""
    symbol: str | None = None
    """What is written in its place: kg."""
    subunit: str | None = None
    """What a hundredth of this money is called."""
    has_listed_gender: bool = False
    """Its forms are `guessed`, but an entry gives its gender, or that of the noun that it ends in."""

    def form(self, case: str, number: str, ending: str = "") -> str:
        """Return the noun in this case and number, with the other words of its lemma.

        `ending` is the one that an adjective would have here. Without it, an adjectival noun has its form after the
        definite article.
        """
        forms = self._forms
        form = forms.nominative[:-1] + ending if ending and self.adjectival else forms[_SLOTS[number][case]]
        return (self._before(ending or "e") + form if self.before else form) + self.after

    def _before(self, ending: str) -> str:
        return "".join(f"{word}{ending} " if declines else f"{word} " for word, declines in self.before)


class Nouns:
    """The nouns of a folder of morphological data. Nothing changes after loading, so threads may share it."""

    def __init__(self, folder: Path) -> None:
        self._lexicon = NounLexicon(folder)
        self.feminine_suffix = self._lexicon.feminine_suffix

    def invariable(self, lemma: str, gender: str) -> Noun:
        """Return a noun that has the same form in every case and number."""
        return Noun(
            lemma, gender, lemma, False, False, False, False, _NounForms(lemma, lemma, lemma, lemma, lemma, lemma)
        )

    def genders(self, lemma: str) -> list[str]:
        """Return the gender of each listed reading of a lemma."""
        return [gender for gender, _ in self._lexicon.readings(lemma)]

    def names_a_place(self, lemma: str) -> bool:
        """Tell whether one of a lemma's readings is a name, as for Essen."""
        return len(self._lexicon.readings(lemma)) > len(self._lexicon.readings(lemma, names=False))

    def is_compound(self, noun: Noun) -> bool:
        """Tell whether the part before a noun's last member is a word too."""
        first = noun.lemma[: -len(noun.head)]
        return bool(first) and (first[-1] in "- " or self._lexicon.is_modifier(first.lower().rpartition("-")[2]))

    def takes_a_linking_s(self, lemma: str) -> bool:
        """Tell whether a lemma has a suffix that an s follows in a compound: Heizung-s-keller."""
        return lemma.endswith(self._lexicon.before_s)

    def ends_in_a_noun(self, lemma: str) -> bool:
        return self._lexicon.last_member(lemma) is not None

    def is_name(self, lemma: str) -> bool:
        """Tell whether a lemma is listed as a name only."""
        return bool(self._lexicon.readings(lemma)) and not self._lexicon.readings(lemma, names=False)

    def find(self, lemma: str, gender: str | None = None, given: Mapping[str, str] = _NOTHING) -> Noun:
        """Return the noun for any lemma, listed or not.

        `gender` picks among homonyms or overrides what is known. `given` corrects the result: `plural` and `genitive`
        are full forms; `weak`, `adjectival` and `plural-only` are "+", or "-" to deny them.
        """
        head = lemma
        readings = self._lexicon.readings(lemma)
        if readings and gender is None and not given:
            readings = [self._with_weak_singular(lemma, readings[0])]
        complete = given.get("plural-only") == "+" or (
            gender is not None and ("plural" in given or given.get("adjectival") == "+")
        )
        guessed = not readings and not complete
        if not readings:
            member = self._lexicon.last_member(lemma, gender)
            head, readings = member or (lemma, [self._lexicon.by_suffix(lemma, gender)])
        listed, declension = reading = _pick(readings, gender, given)

        adjectival = _flag(given, "adjectival", declension == ADJECTIVAL)
        plural_only = _flag(given, "plural-only", declension == PLURAL_ONLY and "plural" not in given)
        if adjectival:
            gender = gender or (listed if declension == ADJECTIVAL else _adjectival_gender(lemma))
            forms = _adjectival_forms(lemma, gender)
        elif plural_only:
            gender = gender or listed
            plural = given.get("plural") or lemma
            forms = _NounForms(plural, plural, dative_plural(plural), plural, plural, dative_plural(plural))
        else:
            gender = gender or ("masculine" if given.get("weak") == "+" else listed)
            forms = self._forms(lemma, head, gender, reading, given)
        weak = not adjectival and forms.nominative != forms.accusative
        return Noun(lemma, gender, head, guessed, plural_only, adjectival, weak, forms)

    def _with_weak_singular(self, lemma: str, reading: NounClass) -> NounClass:
        """Correct a reading where the table has lost the weak singular of a compound: den Schneeleoparden."""
        gender, declension = reading
        if gender != "masculine" or not declension.endswith(("/-en", "/-n")) or is_weak(declension):
            return reading
        if found := self._lexicon.last_member(lemma, like=reading):
            _, (of_member, *_) = found
            if is_weak(of_member.declension):
                return NounClass(gender, of_member.declension)
        return reading

    def members(self, lemma: str) -> Iterator[str]:
        """Yield the known nouns that the lemma ends in, longest first: Bahnhof and Hof for Hauptbahnhof."""
        readings = self._lexicon.readings(lemma)
        if readings and "-" not in lemma and self.is_name(lemma):  # Mailand is no Land
            return
        while found := self._lexicon.last_member(lemma, like=readings[0] if readings else None):
            lemma, readings = found
            yield lemma

    def masculines(self, lemma: str) -> tuple[str, ...]:
        """Return the words that a feminine may be derived from: Lehrer-in, Kund(e)-in, Ärzt-in. They need not exist."""
        stem = lemma.removesuffix(self.feminine_suffix)
        return () if stem == lemma else (stem, stem + "e", stem.translate(WITHOUT_UMLAUTS))

    def looks_personal(self, noun: Noun) -> bool:
        """Tell whether a noun seems to mean a person.

        It does if it is adjectival and not neuter, or is one of a listed pair such as Lehrer and Lehrerin.
        """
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
        """Return the lemma of a verb that is used as a noun: Lesen, Radfahren."""
        return infinitive.replace("|", "").replace("+", "").replace(" ", "").capitalize()

    def _forms(self, lemma: str, head: str, gender: str, reading: NounClass, given: Mapping[str, str]) -> _NounForms:
        """Attach a reading's endings to the lemma, as far as `gender` and `given` do not overrule them."""
        listed, declension = reading
        if declension in (ADJECTIVAL, PLURAL_ONLY):  # the caller has denied it
            declension = self._lexicon.by_suffix(lemma, gender, regular=True).declension
        genitive, plural, *oblique = declension.split("/")
        if given.get("weak") == "+":
            if not oblique:
                genitive = plural = "-n" if lemma.endswith(("e", "er", "el")) else "-en"
                oblique = [genitive, genitive]
        elif gender != listed or (oblique and "weak" in given):
            # The plural belongs to the word, but the singular's endings belong to the gender.
            strong = "weak" in given or plural not in ("-n", "-en")
            by_suffix = self._lexicon.by_suffix(lemma, gender, regular=True, strong=strong)
            genitive, _, *oblique = by_suffix.declension.split("/")
        if plural == UNKNOWN:
            plural = self._guess_plural(lemma, head, gender)
        plural = given.get("plural") or attach(lemma, plural)
        dative, accusative = (attach(lemma, oblique[0]), attach(lemma, oblique[1])) if oblique else (lemma, lemma)
        genitive = given.get("genitive") or attach(lemma, genitive)
        return _NounForms(lemma, accusative, dative, genitive, plural, dative_plural(plural))

    def _guess_plural(self, lemma: str, head: str, gender: str) -> str:
        """Return the plural ending of the nearest member that has one listed, else that of the suffix."""
        while found := self._lexicon.last_member(head, gender):
            head, readings = found
            for listed, declension in readings:
                if listed == gender and plural_of(declension) not in (UNKNOWN, ADJECTIVAL, PLURAL_ONLY):
                    return plural_of(declension)
        return plural_of(self._lexicon.by_suffix(lemma, gender, regular=True).declension)


def _pick(readings: list[NounClass], gender: str | None, given: Mapping[str, str]) -> NounClass:
    """Return the reading that fits the gender and the given class best, else the main one."""
    if given.get("adjectival") == "+":
        readings = [reading for reading in readings if reading.declension == ADJECTIVAL] or readings
    elif given.get("weak") == "+":
        readings = [reading for reading in readings if is_weak(reading.declension)] or readings
    for reading in readings:
        if reading.gender == gender:
            return reading
    return readings[0]


def _flag(given: Mapping[str, str], name: str, default: bool) -> bool:
    return given[name] == "+" if name in given else default


def _adjectival_gender(lemma: str) -> str:
    return "neuter" if lemma.endswith("es") else "masculine"


def _adjectival_forms(lemma: str, gender: str) -> _NounForms:
    short = lemma[:-1] if lemma.endswith(("er", "es")) else lemma.removesuffix("e") + "e"
    long = short + "n"
    return _NounForms(short, long if gender == "masculine" else short, long, long, long, long)
