"""Analyses adjectives and adverbs: guesses lemmas by taking off endings, and keeps those that inflect to the word.

The category is `adjective` before a noun, `quality` as a predicate or an adverb, and `superlative` after am.
"""

from collections import defaultdict
from collections.abc import Container, Iterator
from functools import lru_cache

from popel.language.knowledge import Knowledge
from popel.language.morphology.adjectives import Adjective
from popel.language.morphology.declension import WITHOUT_UMLAUTS
from popel.language.paradigms import Paradigms
from popel.listener.agreement import ANY, cells
from popel.listener.analyses import Analysis
from popel.listener.data import AFFIXES, LISTS, affix, rows
from popel.listener.verbs import VerbsInReverse
from popel.listener.weights import WEIGHTS
from popel.rules.features import Features

_DEGREE_ENDINGS = rows(AFFIXES, "degree")
_VOWEL = affix("weak-vowel")
_SHORTEST_MEMBER = 3  # The last part of a compound has more letters than this.


class AdjectivesInReverse:
    """Runs the generator's inflection of adjectives backwards. `forms_of(word)` is cached."""

    def __init__(
        self, knowledge: Knowledge, paradigms: Paradigms, verbs: VerbsInReverse, forms: Container[str]
    ) -> None:
        """`forms` are listed as lemmas, but are rather forms of another word."""
        self._forms = forms
        self._knowledge, self._lexicon, self._verbs = knowledge, knowledge.lexicon, verbs
        self._entries = knowledge.lexicon.files.entries
        self._endings: dict[str, int] = defaultdict(int)
        for bit, cell in cells():
            self._endings[paradigms.form("adjective", cell) or ""] |= bit
        self._irregular = defaultdict(list)
        for lemma, stems in self._lexicon.adjectives.irregular_stems():
            for stem in stems:
                self._irregular[stem].append(lemma)
        for word, entry in self._entries.items():
            for key in ("forms.stem", "forms.comparative", "forms.superlative"):
                if key in entry:
                    self._irregular[entry[key]].append(word.rpartition(".")[0])
        self.forms_of = lru_cache(4096)(self._forms_of)

    def _forms_of(self, word: str, guessing: bool = False) -> tuple[Analysis, ...]:
        """Returns the likely analyses of a word. With `guessing`, it returns only those of unknown lemmas."""
        found = [] if guessing else list(self.adverb(word))
        for ending in ("", *self._endings):
            if word.endswith(ending) and len(word) > len(ending) + 1:
                found += self._with_ending(word, ending, guessing, has_adverb=bool(found) and not ending)
        least = min((analysis.penalty for analysis in found), default=0)
        return tuple(analysis for analysis in found if analysis.penalty <= least + WEIGHTS.adjective_beam)

    def adverb(self, text: str) -> Iterator[Analysis]:
        """Yields the listed adverb with this text, if there is one."""
        classes = self._lexicon.lemmas.classes(text) if text.islower() else []
        if f"{text}.adv" in self._entries or "adv" in classes:
            is_adjective = "a" in classes and " " not in text
            concept = f"{text}.{'a' if is_adjective else 'adv'}"
            traits = _traits(self._knowledge.lexeme(concept, None).features) | _listed_traits(text)
            traits |= {"adjective" if is_adjective else "adverb"}
            penalty = WEIGHTS.adverb_of_several_words if " " in text else 0
            yield Analysis("quality", concept, traits=traits, penalty=penalty, length=text.count(" ") + 1)

    def _with_ending(self, word: str, ending: str, guessing: bool, has_adverb: bool) -> Iterator[Analysis]:
        stem, seen = word.removesuffix(ending), set()
        for degree, lemma in self._lemmas(stem):
            penalty = self._penalty(lemma)
            if (
                (penalty >= WEIGHTS.unknown_adjective) != guessing
                or degree in seen
                or (guessing and (lemma != stem or degree != "positive"))
            ):
                continue
            lexeme = self._knowledge.lexeme(f"{lemma}.a", None)
            assert isinstance(lexeme.head, Adjective)
            if lexeme.head.form(degree, ending) != word:
                continue
            if lemma in self._forms:
                penalty += WEIGHTS.adjective_rather_a_form + (0 if ending else WEIGHTS.bare_adjective_rather_a_form)
            else:
                seen.add(degree)
            given = {} if degree == "positive" else {"degree": degree}
            traits = (
                _traits(lexeme.features) | {"adjective", degree} | self._as_participle(lemma) | _listed_traits(word)
            )
            traits |= {"unlisted"} if penalty >= WEIGHTS.compound_adjective and lemma not in self._forms else set()
            penalty += WEIGHTS.compared_adjective if given else 0
            if ending or lexeme.head.form(degree, _VOWEL) == word:
                yield Analysis("adjective", f"{lemma}.a", given, self._endings.get(ending, ANY), traits, penalty)
            if not ending and degree != "superlative" and not has_adverb:
                yield Analysis("quality", f"{lemma}.a", given, ANY, traits, penalty + self._as_a_verb(lemma, traits))
            elif ending == affix("superlative-adverb") and degree == "superlative":
                yield Analysis("superlative", f"{lemma}.a", given, ANY, traits, penalty)

    def _lemmas(self, stem: str) -> Iterator[tuple[str, str]]:
        """Yields each pair of a degree and a lemma that the stem might come from."""
        for degree, endings in _DEGREE_ENDINGS.items():
            for start in range(len(stem) - 2):
                yield from ((degree, stem[:start] + lemma) for lemma in self._irregular.get(stem[start:], ()))
            for base in (stem.removesuffix(ending) for ending in endings if stem.endswith(ending)):
                spellings = base, base + _VOWEL, f"{base[:-1]}{_VOWEL}{base[-1:]}", base.translate(WITHOUT_UMLAUTS)
                yield from ((degree, lemma) for lemma in spellings if len(lemma) > 1)

    def _penalty(self, lemma: str) -> float:
        lemmas = self._lexicon.lemmas
        if f"{lemma}.a" in self._entries or self._is_listed(lemma) or self._lexicon.adjectives.is_listed(lemma):
            return 0
        if self._as_participle(lemma) or self._is_listed(lemma.removeprefix(affix("negation"))):
            return WEIGHTS.derived_adjective
        members = (lemma[start:] for start in range(2, len(lemma) - _SHORTEST_MEMBER))
        is_compound = any(not {"a", "p"}.isdisjoint(lemmas.classes(member)) for member in members)
        return (
            WEIGHTS.compound_adjective
            if is_compound or self._lexicon.adjectives.has_suffix(lemma)
            else WEIGHTS.unknown_adjective
        )

    def _as_a_verb(self, lemma: str, traits: frozenset[str]) -> float:
        """Returns what it costs to take a participle as an adjective."""
        if "participle" not in traits:
            return 0
        return (
            WEIGHTS.listed_participle_as_adjective
            if "a" in self._lexicon.lemmas.classes(lemma)
            else WEIGHTS.participle_as_adjective
        )

    def _is_listed(self, lemma: str) -> bool:
        return lemma.islower() and not {"a", "p"}.isdisjoint(self._lexicon.lemmas.classes(lemma))

    def _as_participle(self, lemma: str) -> set[str]:
        is_present = lemma.endswith(affix("present-participle")) and self._verbs.knows(lemma[:-1])
        forms = self._verbs.forms_of(lemma) if lemma.endswith(tuple(AFFIXES["past-participle"])) else ()
        if verbs := {form.lemma for form in forms if form.inflection == "participle"}:
            is_no_state = verbs <= {*LISTS["without-an-object"]} and "a" not in self._lexicon.lemmas.classes(lemma)
            return {"participle", "past-participle"} | ({"no-state"} if is_no_state else set())
        return {"participle"} if is_present else set()


def _listed_traits(word: str) -> set[str]:
    """Returns the traits that a word has by standing in the listener's list of that name."""
    return {name for name in ("intensifying", "before-a-subjunction", "rather-declined") if word in LISTS[name]}


def _traits(features: Features) -> frozenset[str]:
    """Translates a word's features in the lexicon into the traits that the listener tests."""
    traits = {str(features[name]) for name in ("adverb", "modifier-class") if features.get(name)}
    traits |= {name for name in ("leaning", "comparing") if features.get(name)}
    traits |= {f"governs-{name}" for name in (features.at("frame.preposition"), features.at("frame.object")) if name}
    return frozenset(traits)
