"""The `.words` files: what is known of a lemma beyond its inflection, and corrections to that."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from popel.errors import unknown
from popel.features.signature import Signature
from popel.features.structure import Features, shared
from popel.morphology.adjectives import Adjective, Adjectives
from popel.morphology.names import Name
from popel.morphology.nouns import Noun, Nouns
from popel.morphology.verbs import Verb, Verbs
from popel.textfiles import Line, statements

WORD_CLASSES = {"n": "noun", "v": "verb", "a": "adjective", "adv": "adverb"}
_LEMMAS = re.compile(r'"([^"]+)"|(\S+)')
_FORMS = {
    "n": ("plural", "genitive"),
    "v": ("present", "past", "participle", "subjunctive", "imperative"),
    "a": ("stem", "comparative", "superlative"),
    "adv": ("comparative", "superlative"),
    "name": (),
}
_UMLAUTS = str.maketrans("äöüÄÖÜ", "aouAOU")
_FORM, _RESET, _DEFAULT_PREPOSITION = "forms.", "plain", "frame.preposition"

Entry = dict[str, str]


class Lexeme(NamedTuple):
    """A lemma with its forms and its features."""

    lemma: str
    features: Features
    head: Noun | Verb | Adjective
    weak_head: Verb | None = None


def split_lemma(text: str) -> tuple[str, str] | None:
    """`Buch.n` as lemma and word class, in the spelling of the lexicon; None if the text is no lemma."""
    lemma, _, word_class = " ".join(text.split()).rpartition(".")
    word_class = word_class.lower()
    if not lemma or word_class not in _FORMS:
        return None
    if word_class == "n" and lemma.islower():
        lemma = lemma[0].upper() + lemma[1:]
    elif word_class == "v" and " " not in lemma:
        lemma = lemma.lower()
    return lemma, word_class


class Lexicon:
    """Entries of later files add to those of earlier ones, and win where they differ."""

    def __init__(self, paths: Iterable[Path], morphology: Path, signature: Signature) -> None:
        self.nouns, self.verbs, self.adjectives = Nouns(morphology), Verbs(morphology), Adjectives(morphology)
        self._signature = signature
        self._templates: dict[str, dict[str, Entry]] = {word_class: {} for word_class in _FORMS}
        self._entries: dict[str, Entry] = {}
        self.places: dict[str, Line] = {}
        for path in paths:
            for line in statements(path):
                self._read(line)

    def _read(self, line: Line) -> None:
        heading, colon, body = line.text.partition(":")
        if not colon:
            raise line.error("an entry is written 'Lemma.n: masculine plural=Lemmata'")
        if heading.startswith("template "):
            self._read_template(heading, body, line)
            return
        meanings: dict[str, Entry] = {}
        for in_quotes, bare in _LEMMAS.findall(heading):
            split = split_lemma(in_quotes or bare)
            if split is None:
                raise line.error(f"'{in_quotes or bare}' needs one of the endings .{' .'.join(_FORMS)}")
            lemma, word_class = split
            if word_class not in meanings:
                meanings[word_class] = self._meaning(body.replace(",", " ").split(), word_class, line)
            key, entry = f"{lemma}.{word_class}", meanings[word_class]
            earlier = self._entries.get(key)
            if earlier and _RESET not in entry:
                entry = {**earlier, **entry}
                if _DEFAULT_PREPOSITION in earlier and self.places[key].path == line.path:
                    entry[_DEFAULT_PREPOSITION] = earlier[_DEFAULT_PREPOSITION]
            self._entries[key], self.places[key] = entry, line

    def _read_template(self, heading: str, body: str, line: Line) -> None:
        entry = {}
        for path, _, value in (equation.partition("=") for equation in body.split()):
            if not path.startswith(_FORM):
                self._signature.check(path.split("."), [value or "+"], line)
            entry[path] = value or "+"
        for name, _, word_class in (name.rpartition(".") for name in heading.split()[1:]):
            if word_class not in _FORMS:
                raise line.error(unknown("word class", word_class, _FORMS))
            self._templates[word_class][name] = entry

    def _meaning(self, tokens: list[str], word_class: str, line: Line) -> Entry:
        entry: Entry = {}
        templates = self._templates[word_class]
        framed = word_class in ("v", "a", "adv")
        for token in tokens:
            key, _, value = token.partition("=")
            key = key.lower()
            if value and key in _FORMS[word_class]:
                if not value[0].isalnum():
                    raise line.error(f"'{key}=' needs the whole form, as in plural=Häuser, not '{value}'")
                entry[_FORM + key] = value
            elif value:
                if key not in self._signature.sorts.below("argument-role") | self._signature.sorts.below(
                    "adverbial-role"
                ):
                    raise line.error(
                        unknown("form or role", key, (*_FORMS[word_class], "location", "destination", "time"))
                    )
                entry["frame." * framed + f"prep.{key}"] = self._preposition(value.lower(), entry, line)
            elif "+" in key:
                entry.setdefault(_DEFAULT_PREPOSITION, self._preposition(key, entry, line))
            elif key == _RESET:
                entry[_RESET] = "+"
            elif key in templates:
                entry.update(templates[key])
            else:
                raise line.error(unknown(f"template for .{word_class}", key, templates))
        return entry

    def _preposition(self, text: str, entry: Entry, line: Line) -> str:
        preposition, _, case = text.partition("+")
        prepositions = self._signature.sorts.below("any-preposition")
        if preposition not in prepositions:
            raise line.error(unknown("preposition", preposition, prepositions))
        if case:
            self._signature.check(["case"], [case], line)
            entry[f"frame.governs.{preposition}"] = case
        return preposition

    def lexeme(self, lemma: str, word_class: str, gender: str | None = None) -> Lexeme:
        """Any lemma, listed or not. Raises ValueError for a verb that cannot be an infinitive."""
        if word_class == "n":
            return self._noun(lemma, gender)
        if word_class == "v":
            return self._verb(lemma)
        entry = {**self._entries.get(f"{lemma}.adv", {}), **self._entries.get(f"{lemma}.{word_class}", {})}
        adjective = self.adjectives.find(lemma, _forms(entry))
        return Lexeme(
            lemma, _features(entry, unit=WORD_CLASSES[word_class], invariable=adjective.invariable), adjective
        )

    def _verb(self, lemma: str) -> Lexeme:
        entry = self._entries.get(f"{lemma}.v")
        if entry is None:
            # um|gehen and umgehen share an entry as long as they are the same reading.
            plain, particle = lemma.replace("|", "").replace("+", ""), self.verbs.find(lemma).particle
            other = f"{particle}|{plain.removeprefix(particle)}" if plain == lemma else plain
            same_reading = f"{other}.v" in self._entries and self.verbs.find(other).particle == particle
            entry = self._entries[f"{other}.v"] if same_reading else {}
        forms = _forms(entry)
        verb = self.verbs.find(lemma, forms)
        weak = self.verbs.find(lemma, {**forms, "weak": "+"}) if verb.twofold and not forms else None
        entry = {"auxiliary": verb.auxiliary, **entry}
        return Lexeme(
            lemma, _features(entry, unit="verb", separable=bool(verb.particle), twofold=bool(weak)), verb, weak
        )

    def _noun(self, lemma: str, gender: str | None) -> Lexeme:
        own = self._entries.get(f"{lemma}.n", {})
        noun = self.nouns.find(lemma, gender or own.get("lexical.gender"), _forms(own))
        classes = own if any(not key.startswith((_FORM, "lexical.")) for key in own) else self._inherited(noun)
        entry = {**classes, "lexical.gender": noun.gender}
        flags = {"weak": noun.weak, "adjectival": noun.adjectival, "plural-only": noun.plural_only}
        return Lexeme(lemma, _features(entry, unit="noun", **flags), noun)

    def _inherited(self, noun: Noun) -> Entry:
        """The classes of the last listed member; failing that, whether the word's shape shows a person."""
        person = self._templates["n"].get("person", {})
        for lemma in (noun.lemma, *self.nouns.members(noun.lemma)):
            if lemma != noun.lemma and (entry := self._entries.get(f"{lemma}.n")) is not None:
                return entry
            if noun.gender == "feminine" and lemma.endswith("in"):
                stem = lemma[:-2]
                for masculine in (stem, stem + "e", stem.translate(_UMLAUTS)):
                    if "animate" in self._entries.get(f"{masculine}.n", ()):
                        return person
        if noun.adjectival:
            return person if noun.gender != "neuter" else {}
        feminine = noun.lemma if noun.gender == "feminine" else noun.lemma + "in"
        pair = self.nouns.find(feminine), self.nouns.find(feminine[:-2])
        is_pair = feminine.endswith("in") and [word.gender for word in pair if not word.guessed] == [
            "feminine",
            "masculine",
        ]
        return person if is_pair else {}

    def name(self, text: str, of_a_person: bool, gender: str | None) -> tuple[Name, Features]:
        first, *rest = text.split(" ")
        entry = self._entries.get(f"{text}.name")
        if entry is not None and of_a_person and "article" in entry:
            entry = None
        title = None
        if entry is None and of_a_person:
            entry = self._entries.get(f"{first.partition('-')[0]}.name")
            if rest and "animate" in self._entries.get(f"{first}.n", ()) and entry is None:
                title = self.nouns.find(first)
                entry = {"lexical.gender": title.gender}
                title = title if "title" in self._entries[f"{first}.n"] else None
            entry = entry and {"lexical.gender": entry.get("lexical.gender", "masculine")}
        known = entry is not None
        entry = entry or {}
        gender = gender or entry.get("lexical.gender")
        last = (rest or [first])[-1]
        noun = None
        if not of_a_person and last[-1].islower():
            forms = _forms(self._entries.get(f"{last}.n", {}))
            noun = self.nouns.find(last, gender, forms | ({"plural-only": "+"} if "plural-only" in entry else {}))
            if noun.guessed and noun.head == last and not known:
                noun = None
        name = Name(text, title, noun, _FORM + "declined" in entry, guessed=of_a_person and gender is None)
        return name, _features(entry, unit="name", sibilant=name.sibilant, animate=of_a_person)


def _forms(entry: Entry) -> Entry:
    return {key.removeprefix(_FORM): value for key, value in entry.items() if key.startswith(_FORM)}


def _features(entry: Entry, unit: str, **flags: bool) -> Features:
    pairs = {key: value for key, value in entry.items() if not key.startswith(_FORM) and key != _RESET}
    return shared(frozenset({**pairs, **{flag: "+" for flag, on in flags.items() if on}, "unit": unit}.items()))
