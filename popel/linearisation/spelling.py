"""From a word's features to its form. All that does not depend on the message's own words is worked out once."""

from collections.abc import Callable
from decimal import Decimal
from typing import cast

from popel.features.lattice import Lattice
from popel.linearisation.paradigms import Paradigms
from popel.morphology import numbers
from popel.morphology.adjectives import Adjective
from popel.morphology.names import Name
from popel.morphology.nouns import Noun
from popel.morphology.verbs import Verb, Verbs
from popel.runtime.messages import Lexis

Inflect = Callable[[Lexis], str | None]
Form = str | Inflect | None
"""The word itself, a function of the phrase's own words, or None while the form is not known."""
Values = dict[str, str]

_YEARS = range(1100, 2000)


class Speller:
    """`spoken` writes numbers as words. `cautious` waits for a case even where its candidates look alike."""

    def __init__(self, paradigms: Paradigms, verbs: Verbs, sorts: Lattice, spoken: bool, cautious: bool) -> None:
        self._paradigms = paradigms
        self._verbs = verbs
        self._sorts = sorts
        self._spoken = spoken
        self._cautious = cautious

    def form(self, word: Values) -> Form:
        if word.get("unsure") == "+":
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

    def _form(self, word: Values) -> Form:
        ending = self._paradigms.form(word["endings"], word) if "endings" in word else word.get("suffix", "")
        if ending is None:
            return None
        spoken, lemma = self._spoken, word.get("lemma", "")
        match word["pos"]:
            case "fixed" | "stop":
                return lemma.replace("-", " ")
            case "comma":
                return ","
            case "table":
                stem = self._paradigms.form(lemma, word, bool(ending))
                if stem is not None and "preposition" in word:
                    return self._paradigms.contractions.get((word["preposition"], stem))
                return None if stem is None else stem + ending
            case "noun":
                return _noun(word, ending)
            case "name":
                return self._name(word, ending)
            case "adjective":
                return _adjective(word, ending)
            case "auxiliary":
                return _verb_form(word)(self._verbs.find(lemma))
            case "verb":
                conjugate = _verb_form(word)
                if word.get("weak") == "+":
                    return lambda lexis: conjugate(cast(Verb, lexis.weak_head))
                return lambda lexis: conjugate(cast(Verb, lexis.head))
            case "particle":
                return lambda lexis: cast(Verb, lexis.head).particle
            case "text":
                return lambda lexis: str(lexis.values["value"])
            case "cardinal":
                return lambda lexis: numbers.cardinal(cast(int | Decimal, lexis.values["quant"]), spoken) + ending
            case "ordinal":
                return lambda lexis: numbers.ordinal(int(lexis.values["ord"]), ending, spoken)
            case "day" if spoken:
                return lambda lexis: numbers.ordinal(int(lexis.values["day"]), ending, spoken)
            case "day":
                return lambda lexis: f"{lexis.values['day']}."
            case "month":
                return lambda lexis: self._paradigms.form(lemma, {"month": str(lexis.values["month"])})
            case "year":
                return lambda lexis: numbers.year(int(lexis.values["year"]), spoken)
            case _:
                return self._clock

    def _clock(self, lexis: Lexis) -> str:
        hour, minute = cast(tuple[int | None, int | None], (lexis.values.get("hour"), lexis.values.get("minute")))
        if hour is None:
            return numbers.cardinal(minute or 0, self._spoken)
        return numbers.clock(hour, minute, self._spoken)

    def _name(self, word: Values, ending: str) -> Inflect:
        case, number, after_article = word.get("case", "nominative"), word.get("number", "singular"), "article" in word

        def written(lexis: Lexis) -> str:
            return cast(Name, lexis.name).form(case, number, ending, after_article)

        return (lambda lexis: " ".join(map(_in_words, written(lexis).split(" ")))) if self._spoken else written


def _in_words(word: str) -> str:
    """A number inside a name, for speech: Gleis sieben, das Jahr neunzehnhundertneunundneunzig."""
    if not (word.isascii() and word.isdecimal() and len(word) <= 15):
        return word
    if word[0] == "0":
        return " ".join(numbers.cardinal(int(digit), True) for digit in word)
    return numbers.year(int(word), True) if int(word) in _YEARS else numbers.cardinal(int(word), True)


def _noun(word: Values, ending: str) -> Inflect | None:
    if "case" not in word:
        return None
    uncounted = word.get("uncounted") == "+"
    case = "nominative" if "uninflected" in word or uncounted else word["case"]
    number = "singular" if uncounted else word["number"]
    if suffix := word.get("suffix"):
        return lambda lexis: cast(Noun, lexis.head).lemma + suffix
    return lambda lexis: cast(Noun, lexis.head).form(case, number, ending)


def _adjective(word: Values, ending: str) -> Inflect:
    degree = word["degree"]

    def form(lexis: Lexis) -> str:
        return cast(Adjective, lexis.head).form(degree, ending)

    return (lambda lexis: capitalised(form(lexis))) if "capital" in word else form


def _verb_form(word: Values) -> Callable[[Verb], str | None]:
    apart = "separable" in word
    match word.get("inflection"):
        case "finite":
            tense, mood, person, number = word["tense"], word["mood"], word["person"], word["number"]
            if apart:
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
