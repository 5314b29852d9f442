"""Verb forms in reverse: guess infinitives by their endings, and keep those that conjugate to the form."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from popel.language.lexicon import Lexicon
from popel.language.morphology.verbs import Verb
from popel.listener.analyses import VerbForm
from popel.listener.data import AFFIXES, affix
from popel.listener.weights import WEIGHTS

_PERSONS = list(product("123", ("singular", "plural")))
_ENDINGS = frozenset(AFFIXES["verb"])
_LONGEST_ENDING = max(map(len, _ENDINGS))
_PARTICIPLE_PREFIX, _DROPPABLE = affix("participle-prefix"), affix("droppable")
_INFIXES = re.compile(f"{_PARTICIPLE_PREFIX}|{affix('infinitive-infix')}")
_MOODS = {("present", "subjunctive"): "reported", ("past", "subjunctive"): "irrealis"}


class VerbsInReverse:
    """Runs the generator's conjugation backwards. `forms_of(word)` and `knows(lemma)` are cached."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._irregular: dict[str, set[str]] = defaultdict(set)
        """By a form without its ge-, the verbs that no ending leads back to."""
        own = (
            word[:-2]
            for word, entry in lexicon.files.entries.items()
            if any("forms." in key for key in entry) and word.endswith(".v")
        )
        for lemma in (*lexicon.verbs.irregular_roots(), *own):
            for verb in self._conjugations(lemma):
                for form, _ in _forms(verb, lemma, 0):
                    self._irregular[form].add(lemma)
                self._irregular[verb.participle.removeprefix(_PARTICIPLE_PREFIX)].add(lemma)
        self.forms_of = lru_cache(4096)(self._forms_of)
        self.knows = lru_cache(8192)(self._knows)

    def _knows(self, lemma: str) -> bool:
        files, lemmas = self._lexicon.files, self._lexicon.lemmas
        return any(
            f"{spelling}.v" in files.entries or f"{spelling}.v" in files.readings or lemmas.is_verb(spelling)
            for spelling in (lemma, *self._lexicon.orthography.origins(lemma))
        )

    def _rarity(self, lemma: str) -> float:
        """schalte is rather from schalten, which has an entry, than from schalen."""
        files = self._lexicon.files
        return 0 if f"{lemma}.v" in files.entries or f"{lemma}.v" in files.readings else WEIGHTS.verb_without_entry

    def _conjugations(self, lemma: str) -> list[Verb]:
        try:
            lexeme = self._lexicon.lexeme(lemma, "v")
            readings = self._lexicon.files.readings.get(f"{lemma}.v", ())
            changing = [n for n, reading in enumerate(readings) if any("forms." in key for key in reading.properties)]
            others = [self._lexicon.lexeme(lemma, "v", None, (number,)).head for number in changing]
        except ValueError:
            return []
        return [verb for verb in (lexeme.head, lexeme.weak_head, *others) if isinstance(verb, Verb)]

    def _forms_of(self, word: str, guessing: bool = False) -> tuple[VerbForm, ...]:
        """Returns the verb forms that a word may be. With `guessing`, it returns only those of unknown verbs."""
        origins = () if guessing else self._lexicon.orthography.origins(word)
        return tuple(form for spelling in (word, *origins) for form in self._as_spelt(spelling, guessing))

    def _as_spelt(self, word: str, guessing: bool) -> tuple[VerbForm, ...]:
        found: dict[tuple[str, ...], VerbForm] = {}
        for lemma in sorted(self._infinitives(word)):
            is_unknown = not (self.knows(lemma) or self._has_a_known_base(lemma))
            if is_unknown != guessing:
                continue
            if is_unknown:
                penalty = WEIGHTS.unknown_verb
            else:
                penalty = self._rarity(lemma) if self.knows(lemma) else WEIGHTS.unlisted_particle_verb
            for spelling in self._spellings(lemma):
                extra = 0 if spelling == lemma else WEIGHTS.other_prefix_stress
                for verb in self._conjugations(spelling):
                    for text, form in _forms(verb, spelling, penalty + extra):
                        if text == word:
                            found.setdefault(
                                (lemma, form.inflection, form.tense, form.mood, *min(form.persons, default=())), form
                            )
        return self._without_chance_compounds(tuple(found.values()))

    def _without_chance_compounds(self, forms: tuple[VerbForm, ...]) -> tuple[VerbForm, ...]:
        """The participle of a known verb is no form of an unlisted one: aufgestanden is not from auf and gestehen."""
        known = tuple(form for form in forms if self.knows(form.lemma.replace("|", "").replace("+", "")))
        return known if any(form.inflection == "participle" for form in known) else forms

    def mistaken_for(self, word: str) -> tuple[VerbForm, ...]:
        """Returns the forms that were meant where an irregular verb was given regular endings: gehte."""
        lemmas = [lemma for lemma in sorted(self._infinitives(word)) if self.knows(lemma)]
        regular = ((lemma, self._lexicon.verbs.find(lemma, {"weak": "+"})) for lemma in lemmas)
        return tuple(
            form
            for lemma, verb in regular
            for text, form in _forms(verb, lemma, WEIGHTS.regularised_verb)
            if text == word
        )

    def _has_a_known_base(self, lemma: str) -> bool:
        verbs = self._conjugations(lemma)
        return bool(verbs) and bool(verbs[0].particle) and self.knows(verbs[0].base)

    def _spellings(self, lemma: str) -> list[str]:
        """übersetzen is also über|setzen."""
        prefix = self._lexicon.verbs.ambiguous_prefix(lemma)
        return [lemma, *(f"{prefix}{sign}{lemma.removeprefix(prefix)}" for sign in "|+" if prefix)]

    def _infinitives(self, word: str) -> set[str]:
        """Returns all infinitives that the word might come from. Most of them are no verbs."""
        shorter = (word[: match.start()] + word[match.end() :] for match in _INFIXES.finditer(word))
        found: set[str] = set()
        for text in (word, *shorter):
            for cut in range(max(2, len(text) - _LONGEST_ENDING), len(text) + 1):
                if text[cut:] in _ENDINGS:
                    found.update(_regular_infinitives(text[:cut]))
            for cut in range(len(text) - 1):
                found.update(text[:cut] + root for root in self._irregular.get(text[cut:], ()))
        return found

    def with_particle(self, form: VerbForm, particle: str) -> VerbForm | None:
        """Returns the form of the verb that a finite form and its separate particle make, or None if they make none."""
        base = form.lemma.replace("+", "")
        lemma = particle + base
        if (
            self._lexicon.lexeme(base, "v").features.at("frame.copula")
            and f"{lemma}.v" not in self._lexicon.files.entries
        ):
            return None
        for spelling in (lemma, f"{particle}|{base}"):
            if (verbs := self._conjugations(spelling)) and verbs[0].particle.replace(" ", "") == particle:
                penalty = (
                    self._rarity(lemma) if self.knows(lemma) else form.penalty + WEIGHTS.unlisted_separated_particle
                )
                return VerbForm(spelling, form.inflection, penalty, form.tense, form.mood, form.persons)
        return None


def _forms(verb: Verb, lemma: str, penalty: float) -> Iterator[tuple[str, VerbForm]]:
    """Yields every form of a verb with its text."""
    yield verb.infinitive, VerbForm(lemma, "infinitive", penalty)
    yield verb.zu_infinitive, VerbForm(lemma, "zu-infinitive", penalty)
    # gehört is rather from hören than from gehören.
    extra = WEIGHTS.participle_of_ge_verb if lemma.startswith(_PARTICIPLE_PREFIX) else 0
    yield verb.participle, VerbForm(lemma, "participle", penalty + extra)
    for tense, mood in product(("present", "past"), ("indicative", "subjunctive")):
        persons = defaultdict(set)
        for person in _PERSONS:
            persons[verb.joined(verb.finite(tense, mood, *person))].add(person)
        for text, found in persons.items():
            yield text, VerbForm(lemma, "finite", penalty, tense, _MOODS.get((tense, mood), mood), frozenset(found))
    if not verb.particle:
        short = verb.imperative("singular")
        bare = short.removesuffix(_DROPPABLE)
        for text in {short, bare, bare + _DROPPABLE if verb.takes_e_in_a_command else bare}:
            yield text, VerbForm(lemma, "imperative", penalty, persons=frozenset({("2", "singular")}))
        yield verb.imperative("plural"), VerbForm(lemma, "imperative", penalty, persons=frozenset({("2", "plural")}))


def _regular_infinitives(stem: str) -> Iterator[str]:
    yield stem + affix("infinitive")
    contracted, in_full = AFFIXES["contracted-stem"]
    if stem.endswith(contracted):
        yield stem.removesuffix(contracted) + in_full
    if stem.endswith(tuple(AFFIXES["stem-with-a-short-infinitive"])):
        yield stem + affix("short-infinitive")
