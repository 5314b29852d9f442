"""Looks up one word without its context: among the function words, in the lexicon, and failing that by a guess."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from attrs import evolve

from popel.language.loading import Language
from popel.listener.adjectives import AdjectivesInReverse
from popel.listener.agreement import UNDECLINED
from popel.listener.analyses import GUESSED, Analysis, VerbForm, least_penalty, penalised, with_respelt
from popel.listener.data import AFFIXES, LISTS, affix
from popel.listener.function_words import function_words
from popel.listener.learning import LearntWords
from popel.listener.lookahead import CAPITAL
from popel.listener.nouns import NounsInReverse
from popel.listener.values import ValuesInReverse
from popel.listener.verbs import VerbsInReverse
from popel.listener.weights import WEIGHTS

_LONGEST_WORD = 60  # In letters. It bounds the work of splitting compounds.
_VERB_CATEGORIES = {"finite": "finite", "imperative": "finite", "zu-infinitive": "zu-verb"}
_MIXED = re.compile(r"[A-ZÄÖÜ.@]\w")
"""In a word with a small first letter, this shows a name: iPhone, an address."""
_CAPITAL = frozenset({CAPITAL})
_UNDECLINED_ENDING = affix("undeclined-adjective")


class WordLookup:
    """Asks each word class for its analyses of a form, and weighs them against each other."""

    def __init__(self, language: Language, learnt: LearntWords) -> None:
        knowledge, paradigms = language.knowledge, language.paradigms
        self.orthography = language.orthography
        self.function_words = function_words(language)
        for form, determiners in learnt.determiners.items():
            self.function_words[form] += determiners
        self.verbs = VerbsInReverse(knowledge.lexicon)
        self.nouns = NounsInReverse(knowledge, paradigms, self.orthography, learnt.leading_signs)
        self.adjectives = AdjectivesInReverse(knowledge, paradigms, self.verbs, LISTS["rather-forms"])
        self.values = ValuesInReverse(knowledge.lexicon.numbers, paradigms, LISTS["scales"], learnt.leading_signs)
        self._particles = knowledge.lexicon.verbs.particles
        self.of = lru_cache(8192)(self._of)

    def well_known(self, text: str, may_be_capital: bool = False) -> list[Analysis]:
        """Returns the analyses of a word that are no guesses. It may stand for one with a small first letter."""
        return [one for one in self.of(text, True, may_be_capital) if one.penalty < WEIGHTS.well_known]

    def _of(self, text: str, may_be_lower: bool, may_be_capital: bool) -> tuple[Analysis, ...]:
        """Returns the analyses of a word. The flags let it stand for one with a small or a capital first letter."""
        if len(text) > _LONGEST_WORD:
            return ()
        found = _weighed(text, self._in_any_case(text, may_be_lower, may_be_capital))
        if (least := least_penalty(found)) < WEIGHTS.well_known:
            limit = least + WEIGHTS.word_beam
            likely = (one for one in found if one.penalty < limit and "unlisted" not in one.traits)
            return (*likely, *self._clipped_verbs(text, found))
        if text[0].islower() and _MIXED.search(text):
            return (
                *found,
                Analysis("name", "thing", {"name": text}, UNDECLINED, frozenset({"name"}), WEIGHTS.mixed_case_name),
            )
        is_unlisted = text[0].islower() and all("unlisted" in one.traits or one.penalty >= GUESSED for one in found)
        if is_unlisted and least_penalty(nouns := self.nouns.nouns(text[0].upper() + text[1:])) < WEIGHTS.well_known:
            # A noun that has lost its capital is no unknown adjective. Its proof will fail, and show the mended word.
            return (*found, *nouns)
        if least < GUESSED:
            return tuple(found)
        return (*found, *self._guessed(text[0].lower() + text[1:] if may_be_lower else text))

    def _in_any_case(self, text: str, may_be_lower: bool, may_be_capital: bool) -> list[Analysis]:
        spellings = [text]
        if may_be_lower and not text[1:2].isupper():
            spellings.append(text[0].lower() + text[1:])
        if may_be_capital:
            spellings.append(text[0].upper() + text[1:])
            if text.isupper():
                spellings += [text.lower(), text.capitalize()]
            if self._may_be_an_acronym(text):
                spellings.append(text.upper())
        found: list[Analysis] = []
        for spelling in dict.fromkeys(spellings):
            is_raised = (
                may_be_capital and spelling != text and not spelling.islower() and spelling not in self.function_words
            )
            found += penalised(self._in_any_spelling(spelling), WEIGHTS.added_capital if is_raised else 0)
        return [_with_its_capital_lost(one, found) for one in found] if may_be_capital and text.islower() else found

    def _may_be_an_acronym(self, text: str) -> bool:
        """Two letters are one only if they are no word: pc, but not ab."""
        is_distinct = len(text) > 2 or (len(text) == 2 and least_penalty(self._listed(text)) >= WEIGHTS.well_known)
        return is_distinct and least_penalty(self.nouns.nouns(text.upper())) == 0

    def _clipped_verbs(self, text: str, found: Sequence[Analysis]) -> list[Analysis]:
        """What looks like a command may be a first person without its ending: ich hab."""
        is_command = any(form.inflection == "imperative" for one in found for form in one.verbs)
        if not is_command or text.endswith(tuple(AFFIXES["never-clipped"])):
            return []
        forms = [form for form in self.verbs.forms_of(text.lower() + affix("droppable")) if form.mood == "indicative"]
        return [*penalised(_as_verbs(forms), WEIGHTS.clipped_verb)]

    def _in_any_spelling(self, text: str) -> list[Analysis]:
        """An older or a Swiss spelling counts as today's. A region's own counts as each word that it stands for."""
        found = self._listed(text)
        for origin in self.orthography.origins(text):
            found = with_respelt(found, self._listed(origin))
        sharp, double = AFFIXES["interchangeable"]
        for other in {text.replace(sharp, double), text.replace(double, sharp)} - {text}:
            if least_penalty(found) > WEIGHTS.respelling:
                others = self._listed(other)
                found = others if any(one.penalty <= WEIGHTS.respelling for one in others) else found
        return found

    def _listed(self, text: str) -> list[Analysis]:
        """Returns the analyses of exactly this spelling, with no guess at unknown verbs and adjectives."""
        own = self.function_words.get(text, ())
        found = [*own, *self.nouns.nouns(text)]
        is_function_word = any(one.category != "formula" for one in own)
        if text[0].islower() or text[0].isdecimal() or "-" in text:
            found += self._verbs_and_adjectives(text, is_function_word)
            if text in self._particles:
                found.append(Analysis("particle", marker=text))
        elif not is_function_word:
            found += self._capital_adjectives(text, is_noun=least_penalty(found) == 0)
        stem = text.removesuffix(_UNDECLINED_ENDING)
        if stem != text and (self.values.in_words(stem) or stem.isdecimal()):
            found.append(Analysis("adjective", f"{text}.a"))
        if text.endswith("-"):
            found = [Analysis("truncated", f"{text}.{'n' if text[0].isupper() else 'a'}")]
        return found

    def _verbs_and_adjectives(self, text: str, is_function_word: bool) -> list[Analysis]:
        verbs, as_verb, as_adjective = self.verbs.forms_of(text), 0.0, 0.0
        if is_function_word:
            as_adjective = WEIGHTS.function_word_as_adjective
            if not any(form.lemma in LISTS["beside-small-words"] for form in verbs):
                as_verb = WEIGHTS.function_word_as_verb
        elif text in self.function_words:
            as_verb = WEIGHTS.formula_as_verb
        if text in LISTS["rather-polarity"]:
            as_adjective += WEIGHTS.negation_as_adverb
        return [*penalised(_as_verbs(verbs), as_verb), *penalised(self.adjectives.forms_of(text), as_adjective)]

    def _capital_adjectives(self, text: str, is_noun: bool) -> Iterator[Analysis]:
        """Yields the adjectives that keep a capital inside a sentence: im Schwarzen Meer, Berliner Luft."""
        forms = self.adjectives.forms_of(text.lower())
        own = [one for one in forms if one.category == "adjective" and one.penalty < WEIGHTS.well_known]
        for one in own:
            penalty = one.penalty + WEIGHTS.capital_adjective
            yield evolve(one, concept=str(one.concept).capitalize(), traits=one.traits | _CAPITAL, penalty=penalty)
        if text.endswith(_UNDECLINED_ENDING) and len(text) > 4 and not own:
            penalty = WEIGHTS.place_adjective + (WEIGHTS.noun_as_place_adjective if is_noun else 0)
            yield Analysis("adjective", f"{text}.a", traits=_CAPITAL, penalty=penalty)

    def _guessed(self, text: str) -> list[Analysis]:
        if not text[0].islower() or not text.replace("-", "").isalpha():
            return []
        if mistaken := self.verbs.mistaken_for(text):
            return _as_verbs(mistaken)
        return [*_as_verbs(self.verbs.forms_of(text, True)), *self.adjectives.forms_of(text, True)]


def is_grammatical_word(word: Analysis) -> bool:
    """Tells whether this is an article, pronoun, preposition or conjunction, or an auxiliary or modal verb."""
    is_auxiliary = any(form.lemma in LISTS["small-verbs"] for form in word.verbs)
    return is_auxiliary or word.category in ("det", "preposition", "np", "conjunction", "subjunction")


def _with_its_capital_lost(word: Analysis, all_found: Sequence[Analysis]) -> Analysis:
    """Weighs one analysis of a word in lower case that may be a noun, in view of its other analyses."""
    known = [one for one in all_found if one.penalty < WEIGHTS.sure_noun]
    if word.category == "quality" and str(word.concept).removesuffix(".a").capitalize() in LISTS["mostly-nouns"]:
        return evolve(word, penalty=word.penalty + WEIGHTS.noun_as_adjective)
    if word.category == "noun" and any("time" in one.traits and "adverb" in one.traits for one in known):
        return evolve(word, traits=word.traits | {"also-an-adverb"})
    if word.category == "noun" and word.penalty > WEIGHTS.sure_noun and any(one.verbs for one in known):
        return evolve(word, penalty=word.penalty + WEIGHTS.doubtful_noun_of_a_known_word)
    is_rare_command = bool(word.verbs) and all(one.inflection == "imperative" and one.penalty for one in word.verbs)
    if is_rare_command and any(one.category == "noun" for one in known):
        return evolve(word, penalty=word.penalty + WEIGHTS.noun_as_rare_command)
    return word


def _weighed(text: str, found: list[Analysis]) -> list[Analysis]:
    """Decides between a noun and another word class, where the capital does not tell."""
    if any(one.category in ("det", "np", "conjunction") for one in found):
        return [one for one in found if one.category != "noun"]
    if any(is_grammatical_word(one) for one in found):
        extra = WEIGHTS.grammatical_word_as_noun
        return [evolve(one, penalty=one.penalty + extra) if one.category == "noun" else one for one in found]
    if text[0].isupper() and any(one.category == "noun" and one.penalty < WEIGHTS.sure_noun for one in found):
        return [evolve(one, penalty=one.penalty + _beside_a_noun(text, one)) for one in found]
    return found


def _beside_a_noun(text: str, word: Analysis) -> float:
    if word.category == "quality" and text in LISTS["mostly-nouns"]:
        return WEIGHTS.noun_as_adjective
    return WEIGHTS.noun_as_verb if word.verbs else 0


def _as_verbs(forms: Sequence[VerbForm]) -> list[Analysis]:
    """Returns one analysis for each category. Which of its forms a verb has is decided later, with its roles."""
    grouped: dict[str, list[VerbForm]] = {}
    for form in forms:
        grouped.setdefault(_VERB_CATEGORIES.get(form.inflection, form.inflection), []).append(form)
    return [
        Analysis(name, penalty=min(form.penalty for form in found), verbs=(*found,)) for name, found in grouped.items()
    ]
