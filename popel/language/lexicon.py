"""Gives any lemma, listed or not, its forms from the morphology and its features from the `.words` files."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from pathlib import Path

from attrs import evolve

from popel.base.records import record
from popel.language.entries import CLASSES, GENDER, UNLISTED, combined, features_of, flags, forms_of
from popel.language.morphology.adjectives import Adjective, Adjectives
from popel.language.morphology.endings import Endings
from popel.language.morphology.lemmas import Lemmas
from popel.language.morphology.noun_guesses import NounGuesses
from popel.language.morphology.nouns import Noun, Nouns
from popel.language.morphology.numbers import Numbers
from popel.language.morphology.orthography import Orthography
from popel.language.morphology.person_nouns import PersonNouns
from popel.language.morphology.verbs import Verb, Verbs
from popel.language.proper_names import ProperNames
from popel.language.word_files import FORM, WORD_CLASSES, Properties, VerbReading, WordFiles
from popel.rules.features import Features

_INVARIABLE = {"invariable": "+"}
_WHOLE_FORMS = ("plural", "genitive")
_SHORTEST_FIRST_MEMBER, _SHORTEST_LAST_MEMBER = 2, 4
"""In letters. A shorter noun ends many words by chance."""
_OF_THE_WORD_ALONE = Properties({"amount": "-", "noun-class": "-"})
"""What a compound does not inherit: a Feiertag is no unit of time."""


@record
class Lexeme:
    """A word as the generator needs it: features for the rules, and forms for the text."""

    features: Features
    head: Noun | Verb | Adjective
    """The word with its forms."""
    weak_head: Verb | None = None
    """The regular conjugation of a verb that has two: erschreckte beside erschrak."""
    readings: Sequence[VerbReading] = ()
    """The other uses of a verb, among which the roles of its unit choose."""


class Lexicon:
    """All words: the entries of the `.words` files, and the morphology in the given folder."""

    def __init__(self, files: WordFiles, morphology: Path, numbers: Numbers, orthography: Orthography) -> None:
        self.nouns, self.verbs, self.adjectives = Nouns(morphology), Verbs(morphology), Adjectives(morphology)
        self.numbers, self.lemmas = numbers, Lemmas(morphology)
        self.orthography = orthography
        self.guesses = NounGuesses(self.nouns, self.adjectives, self.lemmas)
        self.persons = PersonNouns(morphology, self.nouns)
        self.names = ProperNames(files, self.nouns, self.guesses, self._classes)
        self.files = files
        self._entries = files.entries
        self._person = files.templates["n"].get("person", UNLISTED)
        self._listed = Endings(word[:-2] for word in files.entries if word.endswith(".n"))

    def lexeme(self, lemma: str, word_class: str, gender: str | None = None, readings: tuple[int, ...] = ()) -> Lexeme:
        """Look a word up, and guess what is not listed. Raises `ValueError` if a verb's lemma cannot be an infinitive.

        `word_class` is a key of `WORD_CLASSES`. `gender` chooses among nouns that are spelt alike, and `readings` are
        the numbers of the verb's readings that apply.
        """
        if self.orthography:
            spellings = (lemma, *self.orthography.origins(lemma))
            lemma = max(spellings, key=lambda spelling: self._familiarity(spelling, word_class))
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
        more = ("invariable",) if adjective.invariable else ()
        return Lexeme(features_of(entry, WORD_CLASSES[word_class], *more), adjective)

    def _familiarity(self, lemma: str, word_class: str) -> tuple[int, ...]:
        """Rank the spellings of a word by how much is known of them, so that Strasse is looked up as Straße."""
        word = f"{lemma}.{word_class}"
        entry = self._entries.get(word, UNLISTED)
        is_users = self.files.is_users(word)
        if word_class != "n":
            return is_users, len(entry), word in self.files.readings, bool(self.lemmas.classes(lemma))
        noun = self.nouns.find(lemma)
        last_member = len(noun.head) if noun.head != lemma else 0
        classes = len(self._classes(noun))
        return is_users, len(entry), not noun.guessed, last_member, classes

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
        more = flags(("separable", bool(verb.particle)), ("twofold", bool(weak)), ("regular", verb.is_regular))
        return Lexeme(features_of(entry, "verb", f"auxiliary?={verb.auxiliary}", *more), verb, weak, others)

    def _other_spelling(self, lemma: str, particle: str) -> Properties:
        """Return the entry of the same verb with or without its mark: um|gehen for umgehen, if both separate alike."""
        plain = lemma.replace("|", "").replace("+", "")
        other = f"{particle}|{plain.removeprefix(particle)}" if plain == lemma else plain
        same_reading = f"{other}.v" in self._entries and self.verbs.find(other).particle == particle
        return self._entries[f"{other}.v"] if same_reading else UNLISTED

    def _noun(self, lemma: str, gender: str | None) -> Lexeme:
        own = self._entries.get(f"{lemma}.n", UNLISTED)
        if own and FORM + "written" in own:
            return self._symbol(own)
        return self._spelt_out(lemma, own, gender)

    def _spelt_out(self, lemma: str, own: Properties, gender: str | None) -> Lexeme:
        """Return the lexeme of a noun with this entry, as a word even if it has a symbol."""
        if lemma[-1:] == "-":
            return _of_noun(self.nouns.invariable(lemma, "neuter"), UNLISTED, "noun-class=truncated")
        if " " in lemma and FORM + "plural" not in own and FORM + "genitive" not in own:
            return self._several_words(lemma.split(" "), own, gender)
        noun = (
            self.nouns.find(lemma, gender or own.get(GENDER), forms_of(own)) if own else self.nouns.find(lemma, gender)
        )
        if noun.guessed and GENDER in own:
            noun = evolve(noun, has_listed_gender=True)
        elif noun.guessed and self.files.users_paths and (compound := self._like_a_users_noun(noun, own, gender)):
            noun = compound
        elif noun.guessed and not own:
            if lemma.lower().endswith(self.nouns.feminine_suffix) and (anyone := self.persons.inclusive(lemma)):
                return _of_noun(anyone, self._person, "lexical.fixed")
            if singular := self.guesses.singular_of(noun, gender):
                return _of_noun(singular, self._classes(singular), "lexical.number=plural")
            noun = self.guesses.converted(noun, gender)
        if own and (subunit := own.get(FORM + "subunit")):
            noun = evolve(noun, subunit=subunit)
        if gender and not own.get(GENDER) and (being := self._of_another_sex(noun, gender)):
            return _of_noun(being, self._classes(being), "lexical.fixed")
        return _of_noun(noun, self._classes(noun))

    def _like_a_users_noun(self, noun: Noun, own: Properties, gender: str | None) -> Noun | None:
        """Return a compound with the gender and forms of the user's noun that it ends in, or None if there is none.

        The table of nouns lacks that noun. A longer last member that the table has comes first.
        """
        lemma = noun.lemma
        shortest = max(_SHORTEST_LAST_MEMBER, len(noun.head) if noun.head != lemma else 0)
        for start in range(_SHORTEST_FIRST_MEMBER, len(lemma) - shortest + 1):
            member = lemma[start].upper() + lemma[start + 1 :]
            if self.files.is_users(f"{member}.n") and GENDER in (entry := self._entries[f"{member}.n"]):
                forms = {
                    name: lemma[: start + 1] + form[1:] if name in _WHOLE_FORMS else form
                    for name, form in forms_of(entry).items()
                    if name not in _WHOLE_FORMS or form[0] == member[0]
                }
                compound = self.nouns.find(lemma, gender or entry[GENDER], forms | forms_of(own))
                return evolve(compound, head=member, has_listed_gender=True)
        return None

    def _of_another_sex(self, noun: Noun, gender: str) -> Noun | None:
        """Return the noun for a person or animal whose own noun lacks this gender: die Ehefrau, but das Kind."""
        if partner := self.persons.listed_partner(noun.lemma, gender):
            return partner
        genders = self.nouns.genders(noun.head)
        if not genders or gender in genders or noun.adjectival:
            return None
        usual = self.nouns.find(noun.lemma)
        if "animate" not in self._classes(usual):
            return None
        return self.persons.in_gender(usual, gender) or usual

    def _symbol(self, entry: Properties) -> Lexeme:
        """Return the lexeme of a symbol such as kg. It has the features of the noun that it is spoken as."""
        first, space, rest = entry[FORM + "spoken"].replace("_", " ").partition(" ")
        own = self._entries.get(f"{first}.n", UNLISTED)
        # What the symbol's entry says of gender and forms holds for its noun.
        spoken = self._spelt_out(first, combined(own, entry), None).head
        assert isinstance(spoken, Noun)
        noun = evolve(spoken, guessed=False, after=space + rest, symbol=entry[FORM + "written"])
        return _of_noun(noun, combined(self._classes(spoken), entry), "symbol")

    def _several_words(self, words: list[str], own: Properties, gender: str | None) -> Lexeme:
        """Return the lexeme of a lemma such as "Schwarzes Brett", which inflects like its main noun."""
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
        more = flags(("lexical.number=plural", is_plural), ("lexical.adjective-inside", declines))
        return _of_noun(noun, classes, *more)

    def _classes(self, noun: Noun) -> Properties:
        """Return a noun's classes of meaning, such as person or mass.

        They are its own, else those of the listed noun that it ends in, else a person's if the word looks like one.
        """
        own = self._entries.get(f"{noun.lemma}.n")
        if own and _has_classes(own):
            return own
        is_derived = noun.gender == "feminine" and bool(self.nouns.masculines(noun.lemma))
        if is_derived or self._listed.end(noun.lemma):
            inherited = self._inherited(noun, is_derived)
            if inherited is not None:
                return inherited
        return self._person if self.nouns.looks_personal(noun) else own or UNLISTED

    def _inherited(self, noun: Noun, is_derived: bool) -> Properties | None:
        """Return the classes that a compound gets from its last part, or a derived feminine from its masculine."""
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
    """Tell whether an entry says more of a noun than its forms and its gender."""
    return any(not key.startswith((FORM, "lexical.")) for key in entry)


@lru_cache(CLASSES)
def _as_adverb(adjective: Properties) -> Properties:
    """Return the part of an adjective's entry that also holds when it is used as an adverb."""
    return Properties({path: value for path, value in adjective.items() if path in ("adverb", "scope")})


def _of_noun(noun: Noun, classes: Properties, *more: str) -> Lexeme:
    """Return a noun's lexeme. `more` are further features, as `features_of` takes them."""
    kinds = flags(("weak", noun.weak), ("adjectival", noun.adjectival), ("plural-only", noun.plural_only))
    return Lexeme(features_of(classes, "noun", f"{GENDER}={noun.gender}", *kinds, *more), noun)
