"""Finds a word's form from its features.

Layouts are shared between sentences, so a form that depends on the message's own words is returned as a function of the
phrase's `Lexis`. All else is worked out once, when the layout is made.
"""

from collections.abc import Callable
from functools import cache
from typing import cast

from popel.language.loading import Language
from popel.language.morphology.adjectives import Adjective
from popel.language.morphology.names import Name
from popel.language.morphology.nouns import Noun
from popel.language.morphology.verbs import Verb
from popel.levels.letters import Lexis
from popel.levels.linearisation.amounts import Amount, EndingsOfOne, cents_of, last_amount
from popel.rules.features import Refusal

Inflect = Callable[[Lexis], str | None]
Form = str | Inflect | None
"""The word itself, a function of the phrase's own words, or None while the form is not known."""
WordFeatures = dict[str, str]
_AS_GIVEN = ("text", "code", "name")
"""The caller's own words of these kinds keep their spelling in every region."""
_MISFIT = (AssertionError, AttributeError, KeyError, TypeError, ValueError)
"""What making a form raises if a rule asks a unit for a word that it does not have, such as a noun for its tense."""


class Speller:
    """Gives the forms of words for one kind of delivery.

    `spoken` writes numbers as words. `cautious` waits until a word's case is decided, even if all cases that are still
    possible give the same form.
    """

    def __init__(self, language: Language, spoken: bool, cautious: bool) -> None:
        self._paradigms = language.paradigms
        self._auxiliary = cache(language.lexicon.verbs.find)
        self._numbers = language.lexicon.numbers
        self._sorts = language.signature.sorts
        self._orthography = language.orthography
        self._is_built_in = language.is_built_in
        self.spoken = spoken
        self._cautious = cautious

    def form(self, word: WordFeatures) -> Form:
        """Return the form of the word with these features, which may leave its case open. Raises `Refusal`."""
        if self._is_built_in:
            return self._in_any_case(word)
        try:
            return self._finished(self._in_any_case(word), is_respelt=word.get("pos") not in _AS_GIVEN)
        except _MISFIT:
            given = " ".join(f"{name}={value}" for name, value in word.items() if isinstance(value, str) and value)
            raise Refusal(f"the rules say a word whose features give it no form: {given}") from None

    def _finished(self, form: Form, is_respelt: bool) -> Form:
        """Give a form the spelling of the region. One that a user's rule asks of the wrong unit stays unknown."""
        respelt = self._orthography.respelt if is_respelt else str
        if not callable(form):
            return form and respelt(form)

        def finished(lexis: Lexis) -> str | None:
            try:
                text = form(lexis)
            except _MISFIT:
                return None
            return text and respelt(text)

        return finished

    def _in_any_case(self, word: WordFeatures) -> Form:
        if word.get("unsure"):
            return None
        cases = self._sorts.leaves(word["case"]) if "case" in word else []
        if len(cases) <= 1:
            return self._form(word)
        return None if self._cautious else self._common_form(word, cases)

    def _common_form(self, word: WordFeatures, cases: list[str]) -> Inflect:
        """Return a function that gives the form on which all these cases agree, or None if they differ."""
        candidates = [self._form({**word, "case": case}) for case in cases]

        def common_form(lexis: Lexis) -> str | None:
            forms = {form(lexis) if callable(form) else form for form in candidates}
            return forms.pop() if len(forms) == 1 else None

        return common_form

    def _form(self, word: WordFeatures) -> Form:
        ending = self._paradigms.form(word["endings"], word) if "endings" in word else word.get("suffix", "")
        if ending is None:
            return None
        form = self._by_kind(word, ending)
        if self.spoken and callable(form) and word["pos"] != "text":
            return self._aloud(form, word["pos"] in ("noun", "spoken-noun"))
        return form

    def _aloud(self, form: Inflect, is_noun: bool) -> Inflect:
        """Wrap a form so that its text is given as it is spoken."""
        return lambda lexis: (text := form(lexis)) and self._numbers.aloud(text, is_noun)

    def _by_kind(self, word: WordFeatures, ending: str) -> Form:
        """Return the form by the word's part of speech, which is its feature `pos`."""
        match word["pos"]:
            case "fixed":
                return word.get("lemma", "").replace("-", " ")
            case "comma":
                return ","
            case "table" | "mark" | "stop":
                return self._from_table(word, ending)
            case "noun":
                return self._noun(word, ending)
            case "written-noun" | "spoken-noun" as pos:
                return self._noun(word, ending) if self.spoken == (pos == "spoken-noun") else ""
            case "name":
                return _name(word, ending)
            case "adjective":
                return _adjective(word, ending)
            case "code" if self.spoken:
                return lambda lexis: self._numbers.code(str(lexis.values["value"]))
            case "text" | "code":
                return lambda lexis: str(lexis.values["value"])
            case "auxiliary" | "verb" | "particle":
                return self._verb(word)
        return self._number(word, ending)

    def _from_table(self, word: WordFeatures, ending: str) -> str | None:
        """Return a word that the grammar's tables list, such as an article or a pronoun."""
        stem = self._paradigms.form(word.get("lemma", ""), word, bool(ending))
        if stem is not None and word.get("preposition"):
            return self._paradigms.contractions.get((word["preposition"], stem))
        return None if stem is None else stem + ending

    def _verb(self, word: WordFeatures) -> Form:
        if word["pos"] == "particle":
            return lambda lexis: cast(Verb, lexis.head).particle
        conjugate = _conjugation(word)
        if word["pos"] == "auxiliary":
            return conjugate(self._auxiliary(word.get("lemma", "")))
        if word.get("weak"):
            return lambda lexis: conjugate(cast(Verb, lexis.weak_head))
        return lambda lexis: conjugate(cast(Verb, lexis.head))

    def _number(self, word: WordFeatures, ending: str) -> Inflect:
        """Return the form of a count, an ordinal, a part of a date, or a time of day."""
        numbers, style = self._numbers, "words" if self.spoken else word.get("style")
        spoken = style == "words"
        match word["pos"]:
            case "cardinal":
                style = style if style in ("words", "digits") else None
                return Amount(numbers, style, word.get("amount") == "money", self._endings_of_one(word), ending)
            case "cents":
                return self._cents if spoken else lambda lexis: ""
            case "ordinal" if style == "digits":
                return lambda lexis: numbers.day(int(lexis.values["ord"]), ending, spoken=False)
            case "ordinal":
                return lambda lexis: numbers.ordinal(int(lexis.values["ord"]), ending, spoken)
            case "day":
                return lambda lexis: numbers.day(int(lexis.values["day"]), ending, spoken)
            case "month" | "weekday" as part:
                return lambda lexis: self._of_the_calendar(word["lemma"], {part: str(lexis.values[part])}, lexis)
            case "year":
                return lambda lexis: numbers.year(int(lexis.values["year"]), spoken)
        return lambda lexis: self._clock(lexis, spoken, word.get("style") == "everyday")

    def _of_the_calendar(self, table: str, features: WordFeatures, lexis: Lexis) -> str | None:
        """Return the name of a month or weekday. A :spelling may ask for one that an add-on has replaced."""
        if "spelling" in lexis.values:
            for name in self._paradigms.replaced_forms(table, features):
                if name in str(lexis.values["spelling"]).split():
                    return name
        return self._paradigms.form(table, features)

    def _endings_of_one(self, word: WordFeatures) -> EndingsOfOne | None:
        if "counts" not in word:
            return None
        table, singular = word["counts"], {**word, "number": "singular"}
        own, feminine = (self._paradigms.form(table, one) for one in (singular, {**singular, "gender": "feminine"}))
        return EndingsOfOne(own or "", feminine or "")

    def _cents(self, lexis: Lexis) -> str:
        """Return the cents that follow the money in a spoken price: the "fünfzig" of "zwei Euro fünfzig"."""
        amount = last_amount(lexis)
        cents = cents_of(amount, lexis)
        return self._numbers.cardinal(cents, spoken=True) if cents and int(amount) else ""

    def _clock(self, lexis: Lexis, spoken: bool, everyday: bool) -> str:
        hour, minute = cast(tuple[int | None, int | None], (lexis.values.get("hour"), lexis.values.get("minute")))
        if hour is None:
            return self._numbers.cardinal(minute or 0, spoken)
        return (
            self._numbers.everyday_clock(hour, minute or 0) if everyday else self._numbers.clock(hour, minute, spoken)
        )

    def _noun(self, word: WordFeatures, ending: str) -> Inflect | None:
        if "case" not in word:
            return None
        case = "nominative" if word.get("uninflected") or word.get("uncounted") else word["case"]
        number = "singular" if word.get("uncounted") else word["number"]
        spoken = self.spoken or word.get("style") == "words"
        if suffix := word.get("suffix"):
            return lambda lexis: cast(Noun, lexis.head).lemma + suffix

        def form(lexis: Lexis) -> str | None:
            noun = lexis.head
            assert type(noun) is Noun
            if spoken and noun.subunit and not int(amount := last_amount(lexis)) and cents_of(amount, lexis):
                return noun.subunit if word.get("amount") == "money" else noun.form(case, number, ending)
            return (not spoken and noun.symbol) or noun.form(case, number, ending)

        return form


def _name(word: WordFeatures, ending: str) -> Inflect:
    case, number = word.get("case", "nominative"), word.get("number", "singular")
    after_article = bool(word.get("article"))
    return lambda lexis: cast(Name, lexis.name).form(case, number, ending, after_article)


def _adjective(word: WordFeatures, ending: str) -> Inflect:
    degree = word["degree"]

    def form(lexis: Lexis) -> str:
        assert type(lexis.head) is Adjective
        return lexis.head.form(degree, ending)

    return (lambda lexis: capitalised(form(lexis))) if word.get("capital") else form


def _conjugation(word: WordFeatures) -> Callable[[Verb], str | None]:
    """Return a function that puts any verb into the form that these features ask for."""
    match word.get("inflection"):
        case "finite":
            tense, mood, person, number = word["tense"], word["mood"], word["person"], word["number"]

            def finite(verb: Verb) -> str:
                form = verb.finite(tense, mood, person, number)
                if word.get("distinct") and form == verb.finite(tense, "indicative", person, number):
                    form = verb.finite("past", mood, person, number)
                return form if word.get("separable") else verb.joined(form)

            return finite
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
    """Return the text with a capital first letter. Unlike `str.capitalize`, this leaves the rest as it is."""
    return text[:1].upper() + text[1:]
