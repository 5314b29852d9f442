"""Tells the guard whether two words are forms of one word. It looks at the lexicon, and never at a sentence."""

from collections.abc import Collection, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache

from popel.language.lexicon import Lexicon
from popel.language.paradigms import Paradigms
from popel.listener.agreement import ANY
from popel.listener.analyses import Analysis
from popel.listener.words import Words
from popel.notation.outline import GAP
from popel.templates.values import WITH_A_POINT, without_noise
from popel.texts.confidence import LIKELY

THIRD = "third"
"""The person of er, sie, es and sich, which are forms of each other."""
NAMED = "named"
"""The person that a value names, for whom the author may have a noun."""
_OWN_PERSONS = ("i", "you", "we")
_THIRD_PERSONS = ("he", "she", "it", "they", "~self")


class Likeness:
    """Threads may share it."""

    def __init__(self, words: Words, paradigms: Paradigms, lexicon: Lexicon, lists: Mapping[str, list[str]]) -> None:
        self._words, self._lexicon, self._verbs = words, lexicon, lexicon.verbs
        self._parts = {fused: pair for pair, fused in paradigms.all_contractions.items()}
        self._endings = {"", *lists["case-endings"], *lists["adjective-endings"]}
        self._zu, self._genitive = lists["infinitive-marker"][0], lists["genitive-ending"][0]
        self._plain_ending = lists["plain-ending"][0]
        self.polite_pronoun = paradigms.form("personal", {"polite": "+", "case": "nominative"}) or ""
        self._lemmas = lru_cache(8192)(self._lemmas_of)

    def same(self, one: str, other: str, persons: Collection[str] = (THIRD,)) -> bool:
        """Whether they are one word, or one number: 5 may become 05, but not the reverse.

        The pronouns of `persons` count as forms of each other, and with `NAMED` so do Arzt and Ärztin.
        """
        if other.lower() in (one.lower(), f"{one.lower()}'") or (one.isdecimal() and other == one.zfill(2)):
            return True
        first, second = (self._with_persons(self._lemmas(word), persons) for word in (one, other))
        if not first.isdisjoint(second) or (NAMED in persons and self.are_counterparts(one, other)):
            return True
        # What is listed as a small word or a number is never judged by its ending: da is no form of das.
        is_open = one.isalpha() and other.isalpha() and not any(":" in lemma for lemma in first | second)
        return is_open and not self._stems(one).isdisjoint(self._stems(other))

    def are_counterparts(self, one: str, other: str) -> bool:
        """Whether they are forms of the nouns for a man and a woman in one role."""
        first, second = (
            {str(found.concept).removesuffix(".n") for found in self._words.nouns.nouns(word)}
            if word.isalpha()
            else set()
            for word in (one, other)
        )
        nouns, persons = self._lexicon.nouns, self._lexicon.persons
        partners = (persons.in_gender(nouns.find(lemma), sex) for lemma in first for sex in ("masculine", "feminine"))
        return any(partner is not None and partner.lemma in second for partner in partners)

    def parts_of(self, word: str) -> tuple[str, ...]:
        """The two words of a contraction such as im or auszuschalten, else the word itself."""
        forms = self._words.verbs.forms_of(word) if self._zu in word[len(self._zu) :] else ()
        if any(form.inflection == "zu-infinitive" for form in forms):
            return self._zu, word
        return self._parts.get(word.lower(), (word,))

    def separated(self, word: str) -> tuple[str, str] | None:
        """The particle and the rest of a verb such as ausschalten."""
        forms = self._words.verbs.forms_of(word) if word.isalpha() else ()
        particles = (self._verbs.find(form.lemma).particle for form in forms)
        return next(((particle, word.removeprefix(particle)) for particle in particles if particle), None)

    def is_form_of(self, word: str, other: str) -> bool:
        """Like `same`, but a number is no form of an article, and er is none of Sie."""
        lemmas = {lemma for lemma in self._lemmas(word) if not lemma.startswith(("number:", "pronoun:"))}
        return word.lower() == other.lower() or not lemmas.isdisjoint(self._lemmas(other))

    def is_attribute(self, word: str) -> bool:
        """Whether it may be an adjective with an ending."""
        return any(
            one.category == "adjective" and one.agreement != ANY and one.penalty < LIKELY
            for one in self._analyses(word)
        )

    def may_lead(self, word: str) -> bool:
        """Whether it may stand in the place of an article: mein, drei, Annas."""
        is_an_owner = self._words.nouns.is_first_name(word.removesuffix(self._genitive))
        return is_an_owner or any(lemma.startswith(("det:", "owner:", "number:")) for lemma in self._lemmas(word))

    def may_repeat(self, word: str) -> bool:
        """Whether a list may say it before each of its members."""
        is_small = any(one.category in ("det", "preposition") for one in self._analyses(word))
        return is_small or any(map(self.is_attribute, (word, word + self._plain_ending)))

    def person_of(self, text: str) -> str:
        """`i`, `you` or `we` for such a pronoun, else `THIRD`."""
        lemmas = self._lemmas(text) if text.isalpha() else ()
        return next((person for person in _OWN_PERSONS if f"pronoun:{person}" in lemmas), THIRD)

    def _with_persons(self, lemmas: frozenset[str], persons: Collection[str]) -> set[str]:
        kinds = {kind for kind in ("pronoun:", "owner:") for person in persons if kind + person in lemmas}
        return kinds | lemmas

    def _stems(self, word: str) -> set[str]:
        word = word.lower()
        return {word.removesuffix(ending) for ending in self._endings if len(word) > len(ending) + 1}

    def _analyses(self, word: str) -> tuple[Analysis, ...]:
        return (*self._words.of(word, True, False), *self._words.values.ending_in([word]))

    def _lemmas_of(self, word: str) -> frozenset[str]:
        """All that a word may be a form of. A small word or a number has a colon in its lemma."""
        is_a_float = WITH_A_POINT.fullmatch(word)
        number = repr(without_noise(float(word))) if is_a_float else self._words.values.number(word)
        found = {lemma for one in self._analyses(word) for lemma in _lemmas_in(one)} if word.isalpha() else set()
        found |= (
            {str(one.concept) for one in self._words.nouns.nouns(word.capitalize())} if word[0].isalpha() else set()
        )
        if number is not None:
            found.add(f"number:{Fraction(number)}")
        return frozenset(found)


def _lemmas_in(word: Analysis) -> Iterator[str]:
    # A command has the tense and mood of its polite form, and any other form keeps its own.
    yield from (f"{form.lemma} {form.tense or 'present'} {form.mood or 'indicative'}" for form in word.verbs)
    if word.category in ("one", "ordinal"):
        yield f"number:{word.attributes.get('ord', 1)}"
    elif "the-one" in word.traits:
        yield "det:the-one"
    elif word.category == "det" or "elide" in word.attributes:
        is_possessive = word.owner is not None and "det" not in word.attributes
        owner = word.owner.concept if word.owner else None
        yield f"owner:{_person(owner)}" if is_possessive else f"det:{owner or word.attributes.get('det')}"
    elif word.concept == GAP:
        yield f"det:{word.attributes.get('style', 'definite')}"
    elif "pronoun" in word.traits:
        yield f"pronoun:{_person(word.concept)}"
    elif word.category in ("preposition", "subjunction", "conjunction"):
        yield f"link:{word.marker or word.concept}"
    elif word.category in ("noun", "measure", "adjective", "quality", "superlative"):
        yield f"{word.concept} {word.attributes.get('degree', '')}".strip()


def _person(concept: str | None) -> str:
    return THIRD if concept in _THIRD_PERSONS else str(concept)
