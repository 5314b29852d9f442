"""Gives a name its forms and features: from the lexicon, from a first name, or from the noun that it ends in."""

from collections.abc import Callable
from functools import cached_property, lru_cache, partial

from attrs import evolve

from popel.base.records import record
from popel.language.entries import CLASSES, GENDER, UNLISTED, combined, features_of, flags, forms_of
from popel.language.morphology.names import Name
from popel.language.morphology.noun_guesses import NounGuesses
from popel.language.morphology.nouns import Noun, Nouns
from popel.language.word_files import FORM, Properties, WordFiles
from popel.rules.features import Features

PERSON, STREET, BUILDING, TOWN, TITLE = "person", "street", "building", "city", "title"
KINDS_OF_PLACES = (STREET, BUILDING, TOWN)
"""The concepts whose names have rules of their own."""


@record
class ProperName:
    """A name as the generator needs it: features for the rules, and forms for the text."""

    features: Features
    forms: Name


class ProperNames:
    """All names. `classes_of` gives a common noun's classes, which a name that is made of it takes over."""

    def __init__(
        self, files: WordFiles, nouns: Nouns, guesses: NounGuesses, classes_of: Callable[[Noun], Properties]
    ) -> None:
        self._entries, self._templates = files.entries, files.templates["name"]
        self._nouns, self._guesses, self._classes_of = nouns, guesses, classes_of
        telling = {word[:-2].lower(): entry for word, entry in files.entries.items() if FORM + "telling" in entry}
        self._street_endings = tuple(word for word in telling if FORM + STREET in telling[word])
        self._building_endings = tuple(telling)

    @cached_property
    def _street_nouns(self) -> list[str]:
        return [word[:-2] for word, entry in self._entries.items() if FORM + STREET in entry]

    def is_of_a_noun(self, text: str) -> bool:
        """Tell whether a name is made of a common noun: Hauptbahnhof, Rotes Rathaus."""
        if not text:
            return False
        _, phrase = self._by_its_noun(text, BUILDING, None)
        return phrase is not None

    def is_a_street(self, text: str) -> bool:
        """Tell whether a name ends like a street's, with or without a house number."""
        return text.rstrip("0123456789 ").lower().endswith(self._street_endings)

    def find(self, text: str, kind: str, gender: str | None) -> ProperName:
        """Look a name up, and guess what is not listed.

        `kind` says what bears it, such as `PERSON` or `STREET`, and `gender` is the one that the message gives.
        """
        listed, title, phrase = self._entries.get(f"{text}.name"), None, None
        if kind == PERSON:
            if listed is None or "article" in listed:
                listed, title = self._by_first_word(text)
        elif kind == TITLE:
            return ProperName(features_of(UNLISTED, "name"), Name(text, fixed=True))
        elif kind != TOWN and (listed is None or FORM + "declined" in listed):
            entry, phrase = self._by_its_noun(text, kind, gender or (listed or UNLISTED).get(GENDER))
            listed = listed or entry
        entry = listed or UNLISTED
        gender = gender or entry.get(GENDER)
        noun = None if kind == PERSON else partial(self._last_noun, text, gender, listed)
        name = Name(text, title, noun, FORM + "declined" in entry, kind == PERSON and gender is None, phrase)
        more = flags(("sibilant", name.sibilant), ("animate", kind == PERSON))
        return ProperName(features_of(entry, "name", *more), name)

    def _by_first_word(self, text: str) -> tuple[Properties | None, Noun | None]:
        """Return a person's gender, from a first name or a noun such as Frau, and that noun if it inflects."""
        first, _, rest = text.partition(" ")
        if first.endswith(".") and " " in rest:
            return self._by_first_word(rest)[0], None  # Dr. Julia Brandt
        entry = self._entries.get(f"{first.partition('-')[0]}.name")
        classes = self._entries.get(f"{first}.n", UNLISTED)
        if entry is None and rest and "animate" in classes:
            noun = self._nouns.find(first)
            return _of_gender(noun.gender), noun if "title" in classes else None
        return entry and _of_gender(entry.get(GENDER, "masculine")), None

    def _by_its_noun(self, text: str, kind: str, gender: str | None) -> tuple[Properties | None, Noun | None]:
        """Return the entry and the phrase of a name that is made of a common noun. Either may be None.

        A street, a building, or a noun with an adjective has that noun's gender and an article.
        """
        words = text.split(" ")
        if kind != BUILDING and self.is_a_street(text):
            kind = STREET
        elif kind != STREET and text.lower().endswith(self._building_endings) and _is_one_phrase(words):
            kind = BUILDING
        if kind not in (STREET, BUILDING) and not any(map(self._guesses.adjective_stem, words[:-1])):
            return None, None
        if len(words) > 1 and FORM + "opening" in self._entries.get(f"{words[0]}.name", UNLISTED):
            return self._templates["bare-road"] if kind == STREET else None, None
        index = self._guesses.head_of(words)
        head = self._head(words[index], kind, gender)
        if head is None:
            return self._templates["road"] if kind == STREET else None, None
        is_plural = head.plural_only or head.lemma != words[index]
        phrase = self._guesses.in_phrase(words, index, head, is_plural)
        if kind not in (STREET, BUILDING) and not any(declines for _, declines in phrase.before):
            return None, None
        classes = self._classes_of(head)
        last_member = self._entries.get(f"{self.street_noun_in(head.lemma)}.n", UNLISTED)
        as_street = self._templates.get(classes.get(FORM + STREET) or last_member.get(FORM + STREET, "way"), UNLISTED)
        return _with_article(as_street if kind == STREET else classes, head.gender, is_plural), phrase

    def _head(self, word: str, kind: str, gender: str | None) -> Noun | None:
        """Return the main word of a name as a common noun, or None if it is none."""
        is_common = self._guesses.is_common(word)
        if kind == STREET and not is_common and (member := self.street_noun_in(word)):
            # Maybach is no noun, but a street that ends in Ufer is one.
            return evolve(self._nouns.find(word, gender or self._nouns.find(member).gender), head=member)
        if self._nouns.is_name(word) and kind in (STREET, BUILDING):
            # The table lists some streets as names, and inflects them as such.
            return self._nouns.find(word, gender) if self._nouns.ends_in_a_noun(word) else None
        if not is_common:
            return None
        noun = self._nouns.find(word, gender)
        return (self._guesses.singular_of(noun, None) if noun.guessed else None) or noun

    def street_noun_in(self, word: str) -> str:
        """Return the noun such as Ufer that the name of a street ends in, or an empty text."""
        return next((noun for noun in self._street_nouns if word.endswith(noun.lower())), "")

    def _last_noun(self, text: str, gender: str | None, listed: Properties | None) -> Noun | None:
        """Return the word of a name that inflects after an article, as in "des Rheins"."""
        last = text.rpartition(" ")[2]
        if not last[-1].islower():
            return None
        forms = forms_of(self._entries.get(f"{last}.n", UNLISTED))
        noun = self._nouns.find(last, gender, forms | ({"plural-only": "+"} if "plural-only" in (listed or ()) else {}))
        return None if noun.guessed and noun.head == last and listed is None else noun


def _is_one_phrase(words: list[str]) -> bool:
    """Tell whether all words but the last describe it: der Kölner Dom. Berlin Hauptbahnhof has no article."""
    return all(word.endswith("er") and word[0].isupper() for word in words[:-1])


@lru_cache(CLASSES)
def _of_gender(gender: str) -> Properties:
    return Properties({GENDER: gender})


@lru_cache(CLASSES)
def _with_article(classes: Properties, gender: str, is_plural: bool) -> Properties:
    """Return the entry of a name that takes an article, and the prepositions of its noun."""
    places = Properties({path: value for path, value in classes.items() if path.startswith("prep.")})
    return combined(places, Properties({GENDER: gender, "article": "+", "plural-only": "+" if is_plural else "-"}))
