"""Any lemma, listed or not, with its forms and its features."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from pathlib import Path

from attrs import evolve

from popel.base.memo import memo
from popel.base.records import record
from popel.language.entries import CLASSES, GENDER, UNLISTED, combined, features_of, forms_of
from popel.language.morphology.adjectives import Adjective, Adjectives
from popel.language.morphology.endings import Endings
from popel.language.morphology.lemmas import Lemmas
from popel.language.morphology.noun_guesses import NounGuesses
from popel.language.morphology.nouns import Noun, Nouns
from popel.language.morphology.numbers import Numbers
from popel.language.morphology.verbs import Verb, Verbs
from popel.language.proper_names import ProperNames
from popel.language.word_files import FORM, WORD_CLASSES, Properties, VerbReading, WordFiles
from popel.rules.features import Features

_INVARIABLE = {"invariable": "+"}
_OF_THE_WORD_ALONE = Properties({"amount": "-", "noun-class": "-"})
"""What a compound does not inherit: a Feiertag is no unit of time."""


@record
class Lexeme:
    features: Features
    head: Noun | Verb | Adjective
    weak_head: Verb | None = None
    readings: Sequence[VerbReading] = ()
    """What else it is beside certain roles."""


class Lexicon:
    def __init__(self, files: WordFiles, morphology: Path) -> None:
        self.nouns, self.verbs, self.adjectives = Nouns(morphology), Verbs(morphology), Adjectives(morphology)
        self.numbers, self.lemmas = Numbers(morphology), Lemmas(morphology)
        self.guesses = NounGuesses(self.nouns, self.adjectives, self.lemmas)
        self.names = ProperNames(files, self.nouns, self.guesses, self._classes)
        self.files = files
        self._entries = files.entries
        self._person = files.templates["n"].get("person", UNLISTED)
        self._listed = Endings(word[:-2] for word in files.entries if word.endswith(".n"))

    def lexeme(self, lemma: str, word_class: str, gender: str | None = None, readings: tuple[int, ...] = ()) -> Lexeme:
        """`readings` are the numbers of those that a verb has here. Raises ValueError if it cannot be an infinitive."""
        if word_class == "n":
            return self._noun(lemma, gender)
        if word_class == "v":
            return self._verb(lemma, readings)
        if word_class == "i":
            return Lexeme(features_of(UNLISTED, "text", "textual=formula"), self.adjectives.find(lemma, _INVARIABLE))
        entry = self._entries.get(f"{lemma}.adv", UNLISTED)
        if word_class != "adv" and (own := self._entries.get(f"{lemma}.{word_class}")):
            entry = combined(entry, own) if entry else own
        elif not entry:
            entry = _as_adverb(self._entries.get(f"{lemma}.a", UNLISTED))
        adjective = self.adjectives.find(lemma, _INVARIABLE if lemma.endswith("-") else forms_of(entry))
        return Lexeme(features_of(entry, WORD_CLASSES[word_class], "invariable" * adjective.invariable), adjective)

    def _verb(self, lemma: str, readings: tuple[int, ...]) -> Lexeme:
        word = f"{lemma}.v"
        entry, others, verb = self._entries.get(word), self.files.readings.get(word, ()), None
        if entry is None:
            verb = self.verbs.find(lemma)
            entry = self._other_spelling(lemma, verb.particle)
        if readings:
            entry = combined(entry, *[others[number].properties for number in readings])
        forms = forms_of(entry)
        if verb is None or forms:
            verb = self.verbs.find(lemma, forms)
        weak = self.verbs.find(lemma, {"weak": "+"}) if verb.twofold and not forms else None
        flags = "separable" * bool(verb.particle), "twofold" * bool(weak), "regular" * verb.is_regular
        return Lexeme(features_of(entry, "verb", f"auxiliary?={verb.auxiliary}", *flags), verb, weak, others)

    def _other_spelling(self, lemma: str, particle: str) -> Properties:
        """um|gehen and umgehen share an entry as long as they are the same reading."""
        plain = lemma.replace("|", "").replace("+", "")
        other = f"{particle}|{plain.removeprefix(particle)}" if plain == lemma else plain
        same_reading = f"{other}.v" in self._entries and self.verbs.find(other).particle == particle
        return self._entries[f"{other}.v"] if same_reading else UNLISTED

    def _noun(self, lemma: str, gender: str | None) -> Lexeme:
        own = self._entries.get(f"{lemma}.n", UNLISTED)
        if own and FORM + "written" in own:
            return self._symbol(own)
        if lemma[-1:] == "-":
            return _of_noun(self.nouns.invariable(lemma, "neuter"), UNLISTED, "noun-class=truncated")
        if " " in lemma and FORM + "plural" not in own and FORM + "genitive" not in own:
            return self._several_words(lemma.split(" "), own, gender)
        noun = (
            self.nouns.find(lemma, gender or own.get(GENDER), forms_of(own)) if own else self.nouns.find(lemma, gender)
        )
        if noun.guessed and not own:
            if singular := self.guesses.singular_of(noun, gender):
                return _of_noun(singular, self._classes(singular), "lexical.number=plural")
            noun = self.guesses.converted(noun, gender)
        if own and (subunit := own.get(FORM + "subunit")):
            noun = evolve(noun, subunit=subunit)
        if gender and not own.get(GENDER) and (being := self._of_another_sex(noun, gender)):
            return _of_noun(being, self._classes(being), "lexical.fixed")
        return _of_noun(noun, self._classes(noun))

    def _of_another_sex(self, noun: Noun, gender: str) -> Noun | None:
        """The noun for a being whose own noun lacks this gender: die Hündin, das Kind."""
        genders = self.nouns.genders(noun.head)
        if not genders or gender in genders or noun.adjectival:
            return None
        usual = self.nouns.find(noun.lemma)
        if "animate" not in self._classes(usual):
            return None
        return (self.guesses.feminine_of(usual) if gender == "feminine" else None) or usual

    def _symbol(self, entry: Properties) -> Lexeme:
        """It has the features of the noun that it is spoken as."""
        first, space, rest = entry[FORM + "spoken"].replace("_", " ").partition(" ")
        spoken = self._noun(first, None).head
        assert isinstance(spoken, Noun)
        noun = evolve(spoken, guessed=False, after=space + rest, symbol=entry[FORM + "written"])
        return _of_noun(noun, combined(self._classes(spoken), entry), "symbol")

    def _several_words(self, words: list[str], own: Properties, gender: str | None) -> Lexeme:
        index = self.guesses.head_of(words)
        inner = self._noun(words[index], gender or own.get(GENDER))
        head = inner.head
        assert isinstance(head, Noun)
        if "plural-only" in forms_of(own):
            head = self.nouns.find(words[index], given=forms_of(own))
        is_plural = head.plural_only or bool(inner.features.at("lexical.number"))
        noun = evolve(self.guesses.in_phrase(words, index, head, is_plural), guessed=head.guessed and not own)
        classes = own if _has_classes(own) else combined(self._classes(head), _OF_THE_WORD_ALONE)
        declines = any(declines for _, declines in noun.before)
        return _of_noun(noun, classes, "lexical.number=plural" * is_plural, "lexical.adjective-inside" * declines)

    def _classes(self, noun: Noun) -> Properties:
        """Its own; else those of the last listed member; failing that, whether the word's shape shows a person."""
        own = self._entries.get(f"{noun.lemma}.n")
        if own and _has_classes(own):
            return own
        is_derived = noun.gender == "feminine" and self.nouns.masculines(noun.lemma)
        if (is_derived or self._listed.end(noun.lemma)) and (
            found := self._inherited(noun, bool(is_derived))
        ) is not None:
            return found
        return self._person if self.nouns.looks_personal(noun) else own or UNLISTED

    def _inherited(self, noun: Noun, is_derived: bool) -> Properties | None:
        members = self.nouns.members(noun.lemma)
        for lemma in chain([noun.lemma], members) if is_derived else members:
            if lemma != noun.lemma and (entry := self._entries.get(f"{lemma}.n")) is not None:
                return combined(entry, _OF_THE_WORD_ALONE)
            for masculine in self.nouns.masculines(lemma) if is_derived else ():
                if "animate" in self._entries.get(f"{masculine}.n", UNLISTED):
                    return self._person
        return None


@lru_cache(CLASSES)
def _has_classes(entry: Properties) -> bool:
    return any(not key.startswith((FORM, "lexical.")) for key in entry)


@lru_cache(CLASSES)
def _as_adverb(adjective: Properties) -> Properties:
    return Properties({path: value for path, value in adjective.items() if path in ("adverb", "scope")})


def _of_noun(noun: Noun, classes: Properties, *more: str) -> Lexeme:
    return Lexeme(_noun_features(classes, noun.gender, noun.weak, noun.adjectival, noun.plural_only, more), noun)


@memo(2 * CLASSES)
def _noun_features(
    classes: Properties, gender: str, weak: bool, adjectival: bool, plural_only: bool, more: tuple[str, ...]
) -> Features:
    flags = "weak" * weak, "adjectival" * adjectival, "plural-only" * plural_only
    return features_of(classes, "noun", f"{GENDER}={gender}", *flags, *more)
