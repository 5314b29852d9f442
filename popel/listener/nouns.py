"""Nouns and names in reverse."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from attrs import evolve

from popel.language.entries import UNLISTED
from popel.language.knowledge import Knowledge
from popel.language.morphology.declension import WITHOUT_UMLAUTS
from popel.language.morphology.noun_guesses import singulars
from popel.language.morphology.nouns import Noun
from popel.language.paradigms import Paradigms
from popel.language.word_files import FORM
from popel.listener.agreement import ANY, MASKS, cells
from popel.listener.analyses import Analysis
from popel.rules.features import Features

_CASE_ENDINGS = ("", "s", "es", "n", "en", "ns", "ens", "ses", "m", "r")
_GENDERS = ("masculine", "feminine", "neuter")
_COMPOUND, _LIKELY, _DOUBTFUL, _UNKNOWN = 0.3, 0.6, 2.0, 3.0
_SAFE_MEMBER = 4
_TRAITS = {
    "animate": "animate",
    "mass": "mass",
    "calendar": "time",
    "period": "time",
    "feast": "time",
    "title": "title",
}
_NAME_CASES = ANY & ~MASKS["genitive"] & MASKS["singular"]


class NounsInReverse:
    def __init__(self, knowledge: Knowledge, paradigms: Paradigms, lists: Mapping[str, list[str]]) -> None:
        self._lists = lists
        self._knowledge, self._lexicon = knowledge, knowledge.lexicon
        self._entries = entries = knowledge.lexicon.files.entries
        self._cells = [(bit, cell, paradigms.form("adjective", cell) or "") for bit, cell in cells()]
        self._own_forms = defaultdict(list)
        for word, entry in entries.items():
            for key in ("plural", "genitive", "written") if word.endswith(".n") else ():
                if FORM + key in entry:
                    self._own_forms[entry[FORM + key]].append(word[:-2])
        self.nouns = lru_cache(4096)(self._nouns)

    def _nouns(self, word: str) -> tuple[Analysis, ...]:
        """Of a word that has its capital, or is a symbol."""
        found = [analysis for lemma in self._lemmas(word) for analysis in self._as_form_of(word, lemma)]
        if any(one.concept == f"{word}.n" and not one.penalty and one.agreement & MASKS["singular"] for one in found):
            found = [evolve(one, penalty=one.penalty + 1.1 * (one.concept != f"{word}.n")) for one in found]
        least = min((analysis.penalty for analysis in found), default=0)
        return tuple(analysis for analysis in found if analysis.penalty <= least + 1.5)

    def _lemmas(self, word: str) -> list[str]:
        lemmas = list(self._own_forms.get(word, ()))
        if word[0].isupper() or (word[0].isdecimal() and not word.islower()):
            lemmas += (word.removesuffix(ending) for ending in _CASE_ENDINGS if word.endswith(ending))
            for plural in dict.fromkeys((word, word.removesuffix("n"))):
                lemmas += (*singulars(plural), *self._own_forms.get(plural, ()))
        return [lemma for lemma in dict.fromkeys(lemmas) if len(lemma) > 1 or lemma in self._own_forms.get(word, ())]

    def _as_form_of(self, word: str, lemma: str) -> Iterator[Analysis]:
        nouns = self._lexicon.nouns
        if nouns.is_name(lemma) and f"{lemma}.n" not in self._entries:
            return
        lexeme = self._knowledge.lexeme(f"{lemma}.n", None)
        noun = lexeme.head
        assert isinstance(noun, Noun)
        if lexeme.features.at("lexical.number") and noun.lemma != lemma:
            # Only a second plural needs to be the lemma: Rollläden.
            if nouns.find(noun.lemma).form("nominative", "plural") == noun.lemma == lemma.translate(WITHOUT_UMLAUTS):
                yield from self._matching(word, lemma, noun, lexeme.features, {}, _COMPOUND)
            return
        if noun.adjectival and not lemma.endswith("e"):
            return
        penalty = self._penalty(noun, lemma)
        if penalty >= _UNKNOWN and not (word.startswith(lemma) and len(lemma) > 2):
            return
        yield from self._matching(word, lemma, noun, lexeme.features, {}, penalty)
        others = _GENDERS if noun.adjectival or penalty >= _DOUBTFUL else nouns.genders(noun.head)
        for gender in dict.fromkeys(other for other in others if other != noun.gender and not noun.symbol):
            other = self._knowledge.lexeme(f"{lemma}.n", gender)
            if isinstance(other.head, Noun) and other.head.gender == gender and other.head.lemma == noun.lemma:
                found = self._matching(
                    word,
                    lemma,
                    other.head,
                    other.features,
                    {"gender": gender},
                    penalty + (0.4 if noun.adjectival or penalty else 0.8),
                )
                yield from (
                    analysis for analysis in found if analysis.agreement & MASKS["singular"] or not noun.adjectival
                )

    def _penalty(self, noun: Noun, lemma: str) -> float:
        if lemma in self._lists["rather-forms"]:
            return _LIKELY
        if f"{lemma}.n" in self._entries:
            return 0
        if noun.gender == "neuter" and self._lexicon.lemmas.is_verb(lemma):
            return 0.6 + 0.4 * noun.guessed
        if not noun.guessed or noun.adjectival:
            return noun.guessed + _COMPOUND * noun.plural_only
        if noun.head == lemma:
            return _UNKNOWN
        if self._lexicon.nouns.is_compound(noun):
            return _COMPOUND
        return _DOUBTFUL if len(noun.head) < _SAFE_MEMBER else _LIKELY + 0.1 * max(7 - len(noun.head), 0)

    def _matching(
        self, word: str, lemma: str, noun: Noun, features: Features, given: dict[str, str], penalty: float
    ) -> Iterator[Analysis]:
        singular = plural = 0
        spellings = {word, word.removesuffix("es") + "s", word.removesuffix("s") + "es"} if word.endswith("s") else ()
        for bit, cell, ending in self._cells:
            is_plural = cell["number"] == "plural"
            if is_plural or (cell["gender"] == noun.gender and not noun.plural_only):
                form = noun.symbol or noun.form(cell["case"], cell["number"], ending)
                if form == word or (
                    cell["case"] == "genitive" and not is_plural and form != lemma and form in spellings
                ):
                    singular, plural = singular | bit * (not is_plural), plural | bit * is_plural
        traits = _traits(features) | ({"labelled"} if noun.head in self._lists["labelled"] else set())
        traits |= {"first-name"} if self.is_first_name(word) else set()
        concept = f"{noun.symbol or lemma}.n"
        if noun.symbol:
            yield Analysis("measure", concept, given, singular | plural, traits, penalty)
            penalty += 1.5
        if singular:
            yield Analysis("noun", concept, given, singular, traits, penalty)
        if plural and (traits.isdisjoint(("calendar", "mass")) or word != lemma or noun.plural_only):
            # A word that is both, and has no article, is rather a singular: Timer gestartet.
            bare = set() if singular and word == lemma else {"mass"}
            yield Analysis("noun", concept, given | {"number": "plural"}, plural, traits | bare, penalty + 0.1)
        if word == lemma and features.get("measure") and plural != MASKS["plural"] and not noun.symbol:
            yield Analysis("measure", concept, given, MASKS["plural"], traits, penalty)
        if word == lemma and features.get("weak"):
            yield Analysis(
                "noun", concept, given, _NAME_CASES & MASKS[noun.gender] & MASKS["strong"], traits, penalty + 1
            )

    def is_first_name(self, word: str) -> bool:
        entry = self._entries.get(f"{word.partition('-')[0]}.name")
        return entry is not None and "lexical.gender" in entry and "article" not in entry

    def is_listed_name(self, text: str) -> bool:
        return (
            f"{text}.name" in self._entries
            or self._lexicon.nouns.is_name(text)
            or self._lexicon.nouns.names_a_place(text)
        )

    def is_mostly_common(self, text: str) -> bool:
        """Sonne is a place too."""
        return f"{text}.name" not in self._entries and any(one.penalty < 1 for one in self.nouns(text))

    def names(self, words: Sequence[str], penalty: float) -> Iterator[Analysis]:
        """These words as one name: on its own, in the genitive, and as a noun after an article."""
        text, length = " ".join(words), len(words)
        concept, traits = self._kind(words)
        yield Analysis("name", concept, {"name": text}, _NAME_CASES, traits, penalty, length=length)
        # After an article, one unknown word is rather a noun than a name.
        is_plain = length == 1 and text[1:].islower() and (concept == "thing" or self.is_mostly_common(text))
        penalty_as_a_noun = penalty + (2.7 + 2 * (concept == "place") if is_plain and concept != "person" else 0.5)
        yield Analysis(
            "noun", concept, {"name": text}, ANY, traits | {"open", "proper"}, penalty_as_a_noun, length=length
        )
        if text.endswith("s") and not text.endswith("ss") and len(words[-1]) > 2:
            stem = text[:-1]
            concept, traits = self._kind(stem.split())
            penalty = min(penalty, 0.3) if self.is_listed_name(stem) else penalty + 0.3
            genitive = MASKS["genitive"] & MASKS["singular"]
            yield Analysis("genitive-name", concept, {"name": stem}, genitive, traits, penalty, length=length)
            yield Analysis(
                "noun",
                concept,
                {"name": stem},
                genitive,
                traits | {"open", "proper"},
                penalty_as_a_noun + 0.5,
                length=length,
            )

    def _kind(self, words: Sequence[str]) -> tuple[str, frozenset[str]]:
        if self.is_first_name(words[0]):
            return "person", frozenset({"animate", "name"})
        return "place" if self.is_listed_name(" ".join(words)) else "thing", frozenset({"name"})

    def declined_names(self, words: Sequence[str]) -> Iterator[Analysis]:
        """A listed name in another form: den Vereinigten Staaten, den Niederlanden."""
        *adjectives, last = words
        for ending in ("e", "er", "es") if adjectives else ("",):
            first = [word[: word.rfind("e")] + ending for word in adjectives]
            for noun in dict.fromkeys((last, last.removesuffix("n"), last.removesuffix("s"), last.removesuffix("es"))):
                text = " ".join((*first, noun))
                entry = self._entries.get(f"{text}.name", UNLISTED)
                if "article" in entry:
                    index = "plural" if "plural-only" in entry else entry.get("lexical.gender", "neuter")
                    traits = frozenset({"name", "proper"})
                    yield Analysis("noun", "place", {"name": text}, MASKS[index], traits, 0, length=len(words))
                    return


def _traits(features: Features) -> frozenset[str]:
    traits = {trait for feature, trait in _TRAITS.items() if features.get(feature)}
    if features.get("measure") or features.get("amount") or features.get("container"):
        traits.add("amount")
    if features.get("amount") == "occasion" or features.at("prep.time") in ("an", "um", "zu"):
        traits.add("time")
    if features.get("noun-class") in ("period-part", "day-part", "morning"):
        traits.add("period-part" if features["noun-class"] == "period-part" else "day-part")
    if features.get("amount") == "money":
        traits.add("money")
    if features.get("calendar"):
        traits.add("calendar")
    if features.at("frame.preposition"):
        traits.add("governs-" + features.at("frame.preposition"))
    return frozenset(traits)
