"""From a word's features to its form. All that does not depend on the message's own words is worked out once."""

from collections.abc import Callable
from decimal import Decimal
from typing import cast

from popel.language.loading import Language
from popel.language.morphology.adjectives import Adjective
from popel.language.morphology.names import Name
from popel.language.morphology.nouns import Noun
from popel.language.morphology.verbs import Verb
from popel.levels.letters import Lexis

Inflect = Callable[[Lexis], str | None]
Form = str | Inflect | None
"""The word itself, a function of the phrase's own words, or None while the form is not known."""
WordFeatures = dict[str, str]


class Speller:
    """`spoken` writes numbers as words. `cautious` waits for a case even where its candidates look alike."""

    def __init__(self, language: Language, spoken: bool, cautious: bool) -> None:
        self._paradigms = language.paradigms
        self._verbs = language.lexicon.verbs
        self._numbers = language.lexicon.numbers
        self._sorts = language.signature.sorts
        self._spoken = spoken
        self._cautious = cautious

    def form(self, word: WordFeatures) -> Form:
        if word.get("unsure"):
            return None
        cases = self._sorts.leaves(word["case"]) if "case" in word else []
        if len(cases) <= 1:
            return self._form(word)
        if self._cautious:
            return None
        candidates = [self._form({**word, "case": case}) for case in cases]

        def common_form(lexis: Lexis) -> str | None:
            forms = {form(lexis) if callable(form) else form for form in candidates}
            return forms.pop() if len(forms) == 1 else None

        return common_form

    def _form(self, word: WordFeatures) -> Form:
        ending = self._paradigms.form(word["endings"], word) if "endings" in word else word.get("suffix", "")
        if ending is None:
            return None
        match word["pos"]:
            case "fixed" | "stop":
                return word.get("lemma", "").replace("-", " ")
            case "comma":
                return ","
            case "table":
                return self._from_table(word, ending)
            case "noun":
                return _noun(word, ending)
            case "name":
                return self._name(word, ending)
            case "adjective":
                return _adjective(word, ending)
            case "text":
                return lambda lexis: str(lexis.values["value"])
            case "auxiliary" | "verb" | "particle":
                return self._verb(word)
        return self._number(word, ending)

    def _from_table(self, word: WordFeatures, ending: str) -> str | None:
        stem = self._paradigms.form(word.get("lemma", ""), word, bool(ending))
        if stem is not None and word.get("preposition"):
            return self._paradigms.contractions.get((word["preposition"], stem))
        return None if stem is None else stem + ending

    def _verb(self, word: WordFeatures) -> Form:
        if word["pos"] == "particle":
            return lambda lexis: cast(Verb, lexis.head).particle
        conjugate = _conjugation(word)
        if word["pos"] == "auxiliary":
            return conjugate(self._verbs.find(word.get("lemma", "")))
        if word.get("weak"):
            return lambda lexis: conjugate(cast(Verb, lexis.weak_head))
        return lambda lexis: conjugate(cast(Verb, lexis.head))

    def _number(self, word: WordFeatures, ending: str) -> Inflect:
        numbers, spoken = self._numbers, self._spoken
        match word["pos"]:
            case "cardinal":
                return lambda lexis: numbers.cardinal(cast(int | Decimal, lexis.values["quant"]), spoken) + ending
            case "ordinal":
                return lambda lexis: numbers.ordinal(int(lexis.values["ord"]), ending, spoken)
            case "day":
                return lambda lexis: numbers.day(int(lexis.values["day"]), ending, spoken)
            case "month":
                return lambda lexis: self._paradigms.form(word["lemma"], {"month": str(lexis.values["month"])})
            case "year":
                return lambda lexis: numbers.year(int(lexis.values["year"]), spoken)
        return self._clock

    def _clock(self, lexis: Lexis) -> str:
        hour, minute = cast(tuple[int | None, int | None], (lexis.values.get("hour"), lexis.values.get("minute")))
        if hour is None:
            return self._numbers.cardinal(minute or 0, self._spoken)
        return self._numbers.clock(hour, minute, self._spoken)

    def _name(self, word: WordFeatures, ending: str) -> Inflect:
        case, number = word.get("case", "nominative"), word.get("number", "singular")
        after_article = bool(word.get("article"))

        def written(lexis: Lexis) -> str:
            return cast(Name, lexis.name).form(case, number, ending, after_article)

        def spoken(lexis: Lexis) -> str:
            return " ".join(map(self._numbers.in_a_name, written(lexis).split(" ")))

        return spoken if self._spoken else written


def _noun(word: WordFeatures, ending: str) -> Inflect | None:
    if "case" not in word:
        return None
    case = "nominative" if word.get("uninflected") or word.get("uncounted") else word["case"]
    number = "singular" if word.get("uncounted") else word["number"]
    if suffix := word.get("suffix"):
        return lambda lexis: cast(Noun, lexis.head).lemma + suffix
    return lambda lexis: cast(Noun, lexis.head).form(case, number, ending)


def _adjective(word: WordFeatures, ending: str) -> Inflect:
    degree = word["degree"]

    def form(lexis: Lexis) -> str:
        return cast(Adjective, lexis.head).form(degree, ending)

    return (lambda lexis: capitalised(form(lexis))) if word.get("capital") else form


def _conjugation(word: WordFeatures) -> Callable[[Verb], str | None]:
    match word.get("inflection"):
        case "finite":
            tense, mood, person, number = word["tense"], word["mood"], word["person"], word["number"]
            if word.get("separable"):
                return lambda verb: verb.finite(tense, mood, person, number)
            return lambda verb: verb.joined(verb.finite(tense, mood, person, number))
        case "imperative":
            return lambda verb: verb.imperative(word["number"])
        case "participle":
            return lambda verb: verb.participle
        case "zu-infinitive":
            return lambda verb: verb.zu_infinitive
        case "infinitive":
            return lambda verb: verb.infinitive
    return lambda verb: None


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
