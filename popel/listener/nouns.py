"""Analyses nouns and names: guesses lemmas by taking off endings, and keeps those that decline to the word."""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from functools import lru_cache

from attrs import evolve

from popel.language.entries import UNLISTED
from popel.language.knowledge import Knowledge
from popel.language.morphology.declension import WITHOUT_UMLAUTS
from popel.language.morphology.noun_guesses import singulars
from popel.language.morphology.nouns import Noun
from popel.language.morphology.orthography import Orthography
from popel.language.paradigms import Paradigms
from popel.language.word_files import FORM
from popel.listener.agreement import ANY, MASKS, UNDECLINED, cells
from popel.listener.analyses import Analysis, with_respelt
from popel.listener.data import AFFIXES, LISTS, affix
from popel.listener.weights import WEIGHTS
from popel.rules.features import Features

_GENITIVE, _LONG_GENITIVE = affix("genitive"), affix("long-genitive")
_GENDERS = ("masculine", "feminine", "neuter")
_TRAITS = {
    "animate": "animate",
    "mass": "mass",
    "calendar": "time",
    "period": "time",
    "feast": "time",
    "title": "title",
}


class NounsInReverse:
    """Runs the generator's declension backwards. `nouns(word)` is cached."""

    def __init__(
        self, knowledge: Knowledge, paradigms: Paradigms, orthography: Orthography, leading_signs: Container[str]
    ) -> None:
        """`leading_signs` are the symbols that stand before their amount unless a message says otherwise."""
        self._orthography, self._leading_signs = orthography, leading_signs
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
        """Returns the likely analyses of a word that has its capital or is a symbol."""
        found = self._as_spelt(word)
        for origin in self._orthography.origins(word):
            if self._lexicon.nouns.is_name(origin):  # Goethestrasse is a name, and no plural of Strass.
                found = tuple(one for one in found if one.penalty <= WEIGHTS.respelling)
            found = tuple(with_respelt(found, self._as_spelt(origin)))
        return found

    def _as_spelt(self, word: str) -> tuple[Analysis, ...]:
        found = [analysis for lemma in self._lemmas(word) for analysis in self._as_form_of(word, lemma)]
        if any(one.concept == f"{word}.n" and not one.penalty and one.agreement & MASKS["singular"] for one in found):
            extra = WEIGHTS.form_of_another_noun
            found = [one if one.concept == f"{word}.n" else evolve(one, penalty=one.penalty + extra) for one in found]
        least = min((analysis.penalty for analysis in found), default=0)
        return tuple(analysis for analysis in found if analysis.penalty <= least + WEIGHTS.noun_beam)

    def _lemmas(self, word: str) -> list[str]:
        lemmas = list(self._own_forms.get(word, ()))
        if word[0].isupper() or (word[0].isdecimal() and not word.islower() and not word.isdecimal()):
            lemmas += (word.removesuffix(ending) for ending in AFFIXES["noun-case"] if word.endswith(ending))
            for plural in dict.fromkeys((word, word.removesuffix(affix("dative-plural")))):
                lemmas += (*singulars(plural), *self._own_forms.get(plural, ()))
        return [lemma for lemma in dict.fromkeys(lemmas) if len(lemma) > 1 or lemma in self._own_forms.get(word, ())]

    def _as_form_of(self, word: str, lemma: str) -> Iterator[Analysis]:
        """Yields the analyses of the word as a form of this lemma, in each gender that the lemma may have."""
        nouns = self._lexicon.nouns
        if nouns.is_name(lemma) and f"{lemma}.n" not in self._entries:
            return
        lexeme = self._knowledge.lexeme(f"{lemma}.n", None)
        noun = lexeme.head
        assert isinstance(noun, Noun)
        if lexeme.features.at("lexical.number") and noun.lemma != lemma:
            # Only a second plural needs to be the lemma: Rollläden.
            if nouns.find(noun.lemma).form("nominative", "plural") == noun.lemma == lemma.translate(WITHOUT_UMLAUTS):
                yield from self._matching(word, lemma, noun, lexeme.features, {}, WEIGHTS.second_plural)
            return
        if noun.adjectival and not lemma.endswith(affix("weak-vowel")):
            return
        penalty = self._penalty(noun, lemma)
        if penalty >= WEIGHTS.unknown_noun and not (word.startswith(lemma) and len(lemma) > 2):
            return
        yield from self._matching(word, lemma, noun, lexeme.features, {}, penalty)
        others = _GENDERS if noun.adjectival or penalty >= WEIGHTS.doubtful_noun else nouns.genders(noun.head)
        for gender in dict.fromkeys(other for other in others if other != noun.gender and not noun.symbol):
            other = self._knowledge.lexeme(f"{lemma}.n", gender)
            if isinstance(other.head, Noun) and other.head.gender == gender and other.head.lemma == noun.lemma:
                extra = WEIGHTS.other_gender_unsure if noun.adjectival or penalty else WEIGHTS.other_gender
                found = self._matching(word, lemma, other.head, other.features, {"gender": gender}, penalty + extra)
                yield from (
                    analysis for analysis in found if analysis.agreement & MASKS["singular"] or not noun.adjectival
                )

    def _penalty(self, noun: Noun, lemma: str) -> float:
        """Returns how doubtful the lemma is. The `head` of a noun is the listed word that it ends with."""
        if lemma in LISTS["rather-forms"]:
            return WEIGHTS.noun_rather_a_form
        if f"{lemma}.n" in self._entries:
            return 0
        if noun.gender == "neuter" and self._lexicon.lemmas.is_verb(lemma):
            return WEIGHTS.infinitive_as_noun + (WEIGHTS.unlisted_infinitive_as_noun if noun.guessed else 0)
        if not noun.guessed or noun.adjectival:
            penalty = WEIGHTS.unlisted_adjectival_noun if noun.guessed else 0
            return penalty + WEIGHTS.plural_only_noun if noun.plural_only else penalty
        if noun.head == lemma:
            return WEIGHTS.unknown_noun
        if self._lexicon.nouns.is_compound(noun):
            return WEIGHTS.compound_noun
        if len(noun.head) < WEIGHTS.shortest_safe_head:
            return WEIGHTS.doubtful_noun
        missing_letters = max(WEIGHTS.convincing_head - len(noun.head), 0)
        return WEIGHTS.likely_noun + WEIGHTS.missing_head_letter * missing_letters

    def _matching(
        self, word: str, lemma: str, noun: Noun, features: Features, given: dict[str, str], penalty: float
    ) -> Iterator[Analysis]:
        """Yields the word as a singular, a plural or a measure of this noun. `given` are attributes for each."""
        singular, plural = self._cells_of(word, lemma, noun)
        traits = _traits(features) | ({"labelled"} if noun.head in LISTS["labelled"] else set())
        traits |= {"first-name"} if self.is_first_name(word) else set()
        traits |= {"adjectival"} if noun.adjectival else set()
        # The lexicon has capitalised the lemma kg, which a message need not.
        concept = f"{noun.symbol if noun.symbol and noun.symbol.lower() == lemma.lower() else lemma}.n"
        if noun.symbol:
            given = given | {"position": "after"} if noun.symbol in self._leading_signs else given
            yield Analysis("measure", concept, given, singular | plural, traits, penalty)
            penalty += WEIGHTS.symbol_as_noun
        if singular:
            yield Analysis("noun", concept, given, singular, traits, penalty)
        if plural and (traits.isdisjoint(("calendar", "mass")) or word != lemma or noun.plural_only):
            # A word that is both, and has no article, is rather a singular: Timer gestartet.
            bare = set() if singular and word == lemma else {"mass"}
            yield Analysis(
                "noun", concept, given | {"number": "plural"}, plural, traits | bare, penalty + WEIGHTS.plural_noun
            )
        if word == lemma and features.get("measure") and plural != MASKS["plural"] and not noun.symbol:
            yield Analysis("measure", concept, given, MASKS["plural"], traits, penalty)
        if word == lemma and features.get("weak"):
            yield Analysis(
                "noun",
                concept,
                given,
                UNDECLINED & MASKS[noun.gender] & MASKS["strong"],
                traits,
                penalty + WEIGHTS.undeclined_weak_noun,
            )

    def _cells_of(self, word: str, lemma: str, noun: Noun) -> tuple[int, int]:
        """Returns the singular and the plural cells in which the noun has this form. Either genitive counts."""
        singular = plural = 0
        genitives: set[str] = set()
        if word.endswith(_GENITIVE):
            short, long = word.removesuffix(_LONG_GENITIVE) + _GENITIVE, word.removesuffix(_GENITIVE) + _LONG_GENITIVE
            genitives = {short, long} - {lemma}
        for bit, cell, ending in self._cells:
            if cell["number"] == "plural":
                if (noun.symbol or noun.form(cell["case"], "plural", ending)) == word:
                    plural |= bit
            elif cell["gender"] == noun.gender and not noun.plural_only:
                form = noun.symbol or noun.form(cell["case"], "singular", ending)
                if form == word or (cell["case"] == "genitive" and form in genitives):
                    singular |= bit
        return singular, plural

    def is_first_name(self, word: str) -> bool:
        entry = self._entries.get(f"{word.partition('-')[0]}.name")
        return entry is not None and "lexical.gender" in entry and "article" not in entry

    def is_listed_name(self, text: str) -> bool:
        nouns = self._lexicon.nouns
        return any(
            f"{spelling}.name" in self._entries or nouns.is_name(spelling) or nouns.names_a_place(spelling)
            for spelling in (text, *self._orthography.origins(text))
        )

    def is_mostly_common(self, text: str) -> bool:
        """Tells whether a name is better known as a common noun, as the place Sonne is."""
        return f"{text}.name" not in self._entries and any(one.penalty < WEIGHTS.well_known for one in self.nouns(text))

    def names(self, words: Sequence[str], penalty: float) -> Iterator[Analysis]:
        """Yields these words as one name: on its own, in the genitive, and as a noun after an article."""
        text, length = " ".join(words), len(words)
        concept, traits = self._kind(words)
        yield Analysis("name", concept, {"name": text}, UNDECLINED, traits, penalty, length=length)
        # After an article, one unknown word is rather a noun than a name.
        is_plain = length == 1 and text[1:].islower() and (concept == "thing" or self.is_mostly_common(text))
        after_an_article = WEIGHTS.name_after_article
        if is_plain and concept != "person":
            after_an_article = WEIGHTS.plain_name_after_article + (
                WEIGHTS.place_after_article if concept == "place" else 0
            )
        penalty_as_a_noun = penalty + after_an_article
        yield Analysis(
            "noun", concept, {"name": text}, ANY, traits | {"open", "proper"}, penalty_as_a_noun, length=length
        )
        if text.endswith(_GENITIVE) and not text.endswith(affix("no-genitive")) and len(words[-1]) > 2:
            stem = text.removesuffix(_GENITIVE)
            concept, traits = self._kind(stem.split())
            penalty = (
                min(penalty, WEIGHTS.listed_name_genitive)
                if self.is_listed_name(stem)
                else penalty + WEIGHTS.unlisted_name_genitive
            )
            genitive = MASKS["genitive"] & MASKS["singular"]
            yield Analysis("genitive-name", concept, {"name": stem}, genitive, traits, penalty, length=length)
            yield Analysis(
                "noun",
                concept,
                {"name": stem},
                genitive,
                traits | {"open", "proper"},
                penalty_as_a_noun + WEIGHTS.name_genitive_after_article,
                length=length,
            )

    def _kind(self, words: Sequence[str]) -> tuple[str, frozenset[str]]:
        """Returns the concept and the traits of a name."""
        if self.is_first_name(words[0]):
            return "person", frozenset({"animate", "name"})
        is_place = self.is_listed_name(" ".join(words)) or (len(words) > 1 and words[0] in LISTS["opening-a-place"])
        return "place" if is_place else "thing", frozenset({"name"})

    def declined_names(self, words: Sequence[str]) -> Iterator[Analysis]:
        """Yields the listed name that these words are a form of: den Vereinigten Staaten, den Niederlanden."""
        *adjectives, last = words
        for ending in AFFIXES["adjective-in-a-name"] if adjectives else ("",):
            first = [word[: word.rfind(affix("weak-vowel"))] + ending for word in adjectives]
            for noun in dict.fromkeys(last.removesuffix(case) for case in AFFIXES["name-case"]):
                text = " ".join((*first, noun))
                entry = self._entries.get(f"{text}.name", UNLISTED)
                if "article" in entry:
                    index = "plural" if "plural-only" in entry else entry.get("lexical.gender", "neuter")
                    traits = frozenset({"name", "proper"})
                    yield Analysis("noun", "place", {"name": text}, MASKS[index], traits, 0, length=len(words))
                    return


def _traits(features: Features) -> frozenset[str]:
    """Translates a noun's features in the lexicon into the traits that the listener tests."""
    traits = {trait for feature, trait in _TRAITS.items() if features.get(feature)}
    if features.get("measure") or features.get("amount") or features.get("container"):
        traits.add("amount")
    if features.get("amount") == "occasion" or features.at("prep.time") in LISTS["prepositions-of-a-time-noun"]:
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
