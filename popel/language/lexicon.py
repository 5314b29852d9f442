"""Any lemma or name, listed or not, with its forms and its features."""

from functools import lru_cache, partial
from itertools import chain
from pathlib import Path

from popel.base.records import record
from popel.language.morphology.adjectives import Adjective, Adjectives
from popel.language.morphology.names import Name
from popel.language.morphology.nouns import Noun, Nouns
from popel.language.morphology.numbers import Numbers
from popel.language.morphology.verbs import Verb, Verbs
from popel.language.word_files import FORM, RESET, WORD_CLASSES, Properties, WordFiles
from popel.rules.features import Features, from_paths

_CLASSES = 1024
"""How many classes of words are memoised. A lexicon has far fewer of them than it has words."""
_UNLISTED = Properties()
_GENDER = "lexical.gender"


@record
class Lexeme:
    features: Features
    head: Noun | Verb | Adjective
    weak_head: Verb | None = None


@record
class ProperName:
    features: Features
    forms: Name


class Lexicon:
    def __init__(self, files: WordFiles, morphology: Path) -> None:
        self.nouns, self.verbs, self.adjectives = Nouns(morphology), Verbs(morphology), Adjectives(morphology)
        self.numbers = Numbers(morphology)
        self.files = files
        self._entries = files.entries
        self._person = files.templates["n"].get("person", _UNLISTED)
        self._listed = frozenset([word[:-2].lower() for word in files.entries if word.endswith(".n")])
        """The listed nouns, as they would end a compound."""

    def lexeme(self, lemma: str, word_class: str, gender: str | None = None) -> Lexeme:
        """Raises ValueError for a verb that cannot be an infinitive."""
        if word_class == "n":
            return self._noun(lemma, gender)
        if word_class == "v":
            return self._verb(lemma)
        entry = self._entries.get(f"{lemma}.adv", _UNLISTED)
        if word_class != "adv" and (own := self._entries.get(f"{lemma}.{word_class}")):
            entry = Properties(entry | own) if entry else own
        adjective = self.adjectives.find(lemma, _forms(entry))
        return Lexeme(_adjective_features(entry, WORD_CLASSES[word_class], adjective.invariable), adjective)

    def _verb(self, lemma: str) -> Lexeme:
        entry, verb = self._entries.get(f"{lemma}.v"), None
        if entry is None:
            verb = self.verbs.find(lemma)
            entry = self._other_spelling(lemma, verb.particle)
        forms = _forms(entry)
        if verb is None or forms:
            verb = self.verbs.find(lemma, forms)
        weak = self.verbs.find(lemma, {"weak": "+"}) if verb.twofold and not forms else None
        return Lexeme(_verb_features(entry, verb.auxiliary, bool(verb.particle), bool(weak)), verb, weak)

    def _other_spelling(self, lemma: str, particle: str) -> Properties:
        """um|gehen and umgehen share an entry as long as they are the same reading."""
        plain = lemma.replace("|", "").replace("+", "")
        other = f"{particle}|{plain.removeprefix(particle)}" if plain == lemma else plain
        same_reading = f"{other}.v" in self._entries and self.verbs.find(other).particle == particle
        return self._entries[f"{other}.v"] if same_reading else _UNLISTED

    def _noun(self, lemma: str, gender: str | None) -> Lexeme:
        own = self._entries.get(f"{lemma}.n", _UNLISTED)
        noun = self.nouns.find(lemma, gender or own.get(_GENDER), _forms(own) if own else own)
        classes = own if own and _has_classes(own) else self._inherited(noun)
        return Lexeme(_noun_features(classes, noun.gender, noun.weak, noun.adjectival, noun.plural_only), noun)

    def _inherited(self, noun: Noun) -> Properties:
        """The classes of the last listed member; failing that, whether the word's shape shows a person."""
        person = self._person
        is_derived = noun.gender == "feminine" and self.nouns.masculines(noun.lemma)
        members = self.nouns.members(noun.lemma) if is_derived else self.nouns.members_among(noun.lemma, self._listed)
        for lemma in chain([noun.lemma], members) if is_derived else members:
            if lemma != noun.lemma and (entry := self._entries.get(f"{lemma}.n")) is not None:
                return entry
            for masculine in self.nouns.masculines(lemma) if is_derived else ():
                if "animate" in self._entries.get(f"{masculine}.n", _UNLISTED):
                    return person
        return person if self.nouns.looks_personal(noun) else _UNLISTED

    def name(self, text: str, of_a_person: bool, gender: str | None) -> ProperName:
        listed, title = self._entries.get(f"{text}.name"), None
        if of_a_person and (listed is None or "article" in listed):
            listed, title = self._by_first_word(text)
        entry = listed or _UNLISTED
        gender = gender or entry.get(_GENDER)
        noun = None if of_a_person else partial(self._last_noun, text, gender, listed)
        name = Name(text, title, noun, FORM + "declined" in entry, guessed=of_a_person and gender is None)
        return ProperName(_name_features(entry, name.sibilant, of_a_person), name)

    def _by_first_word(self, text: str) -> tuple[Properties | None, Noun | None]:
        """A person's gender, from a first name or a noun such as Frau; and that noun, if it inflects."""
        first, _, rest = text.partition(" ")
        entry = self._entries.get(f"{first.partition('-')[0]}.name")
        classes = self._entries.get(f"{first}.n", _UNLISTED)
        if entry is None and rest and "animate" in classes:
            noun = self.nouns.find(first)
            return _of_gender(noun.gender), noun if "title" in classes else None
        return entry and _of_gender(entry.get(_GENDER, "masculine")), None

    def _last_noun(self, text: str, gender: str | None, listed: Properties | None) -> Noun | None:
        """The word of a name that inflects after an article."""
        last = text.rpartition(" ")[2]
        if not last[-1].islower():
            return None
        forms = _forms(self._entries.get(f"{last}.n", _UNLISTED))
        noun = self.nouns.find(last, gender, forms | ({"plural-only": "+"} if "plural-only" in (listed or ()) else {}))
        return None if noun.guessed and noun.head == last and listed is None else noun


@lru_cache(_CLASSES)
def _of_gender(gender: str) -> Properties:
    return Properties({_GENDER: gender})


@lru_cache(_CLASSES)
def _forms(entry: Properties) -> dict[str, str]:
    return {key.removeprefix(FORM): value for key, value in entry.items() if key.startswith(FORM)}


@lru_cache(_CLASSES)
def _has_classes(entry: Properties) -> bool:
    return any(not key.startswith((FORM, "lexical.")) for key in entry)


@lru_cache(_CLASSES)
def _noun_features(entry: Properties, gender: str, weak: bool, adjectival: bool, plural_only: bool) -> Features:
    flags = {"weak": weak, "adjectival": adjectival, "plural-only": plural_only}
    return _features({**entry, _GENDER: gender}, "noun", flags)


@lru_cache(_CLASSES)
def _verb_features(entry: Properties, auxiliary: str, separable: bool, twofold: bool) -> Features:
    return _features({"auxiliary": auxiliary, **entry}, "verb", {"separable": separable, "twofold": twofold})


@lru_cache(_CLASSES)
def _adjective_features(entry: Properties, unit: str, invariable: bool) -> Features:
    return _features(entry, unit, {"invariable": invariable})


@lru_cache(_CLASSES)
def _name_features(entry: Properties, sibilant: bool, animate: bool) -> Features:
    return _features(entry, "name", {"sibilant": sibilant, "animate": animate})


def _features(entry: dict[str, str], unit: str, flags: dict[str, bool]) -> Features:
    given = {path: value for path, value in entry.items() if not path.startswith((FORM, RESET))}
    return from_paths({**given, **{flag: "+" for flag, holds in flags.items() if holds}, "unit": unit})
