"""Verb forms in reverse: guess infinitives by their endings, and keep those that conjugate to the form."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from popel.language.lexicon import Lexicon
from popel.language.morphology.verbs import Verb
from popel.listener.analyses import VerbForm

_PERSONS = list(product("123", ("singular", "plural")))
_ENDINGS = re.compile("(?:e?te?(?:st|n|t)?|e?st|e?n|e|)$")
_LONGEST_ENDING = 5
_UNLISTED, _UNKNOWN, _MISTAKEN = 1.0, 5.0, 3.0
_MOODS = {("present", "subjunctive"): "reported", ("past", "subjunctive"): "irrealis"}


class VerbsInReverse:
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
                self._irregular[verb.participle.removeprefix("ge")].add(lemma)
        self.forms_of = lru_cache(4096)(self._forms_of)
        self.knows = lru_cache(8192)(self._knows)

    def _knows(self, lemma: str) -> bool:
        files = self._lexicon.files
        return f"{lemma}.v" in files.entries or f"{lemma}.v" in files.readings or self._lexicon.lemmas.is_verb(lemma)

    def _rarity(self, lemma: str) -> float:
        """schalte is rather from schalten, which has an entry, than from schalen."""
        files = self._lexicon.files
        return 0 if f"{lemma}.v" in files.entries or f"{lemma}.v" in files.readings else 0.15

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
        """With `guessing`, of verbs that nothing lists."""
        found: dict[tuple[str, ...], VerbForm] = {}
        for lemma in sorted(self._infinitives(word)):
            penalty = (
                self._rarity(lemma) if self.knows(lemma) else _UNLISTED if self._has_a_known_base(lemma) else _UNKNOWN
            )
            if (penalty == _UNKNOWN) != guessing:
                continue
            for spelling in self._spellings(lemma):
                for verb in self._conjugations(spelling):
                    for text, form in _forms(verb, spelling, penalty + (spelling != lemma)):
                        if text == word:
                            found.setdefault(
                                (lemma, form.inflection, form.tense, form.mood, *min(form.persons, default=())), form
                            )
        return tuple(found.values())

    def mistaken_for(self, word: str) -> tuple[VerbForm, ...]:
        """The forms that were meant where an irregular verb was given regular endings: gehte."""
        lemmas = [lemma for lemma in sorted(self._infinitives(word)) if self.knows(lemma)]
        regular = ((lemma, self._lexicon.verbs.find(lemma, {"weak": "+"})) for lemma in lemmas)
        return tuple(form for lemma, verb in regular for text, form in _forms(verb, lemma, _MISTAKEN) if text == word)

    def _has_a_known_base(self, lemma: str) -> bool:
        verbs = self._conjugations(lemma)
        return bool(verbs) and bool(verbs[0].particle) and self.knows(verbs[0].base)

    def _spellings(self, lemma: str) -> list[str]:
        """übersetzen is also über|setzen."""
        prefix = self._lexicon.verbs.ambiguous_prefix(lemma)
        return [lemma, *(f"{prefix}{sign}{lemma.removeprefix(prefix)}" for sign in "|+" if prefix)]

    def _infinitives(self, word: str) -> set[str]:
        shorter = (word[: match.start()] + word[match.end() :] for match in re.finditer("ge|zu", word))
        found = set()
        for text in (word, *shorter):
            for cut in range(max(2, len(text) - _LONGEST_ENDING), len(text) + 1):
                if _ENDINGS.fullmatch(text[cut:]):
                    stem = text[:cut]
                    found |= {stem + "en", stem[:-1] + "eln"} if stem.endswith("l") else {stem + "en"}
                    found |= {stem + "n"} if stem.endswith(("el", "er")) else set()
            for cut in range(len(text) - 1):
                found.update(text[:cut] + root for root in self._irregular.get(text[cut:], ()))
        return found

    def with_particle(self, form: VerbForm, particle: str) -> VerbForm | None:
        """The verb whose finite part and particle these are."""
        base = form.lemma.replace("+", "")
        lemma = particle + base
        if (
            self._lexicon.lexeme(base, "v").features.at("frame.copula")
            and f"{lemma}.v" not in self._lexicon.files.entries
        ):
            return None
        for spelling in (lemma, f"{particle}|{base}"):
            if (verbs := self._conjugations(spelling)) and verbs[0].particle.replace(" ", "") == particle:
                penalty = self._rarity(lemma) if self.knows(lemma) else form.penalty + 2.5
                return VerbForm(spelling, form.inflection, penalty, form.tense, form.mood, form.persons)
        return None


def _forms(verb: Verb, lemma: str, penalty: float) -> Iterator[tuple[str, VerbForm]]:
    yield verb.infinitive, VerbForm(lemma, "infinitive", penalty)
    yield verb.zu_infinitive, VerbForm(lemma, "zu-infinitive", penalty)
    # gehört is rather from hören than from gehören.
    yield verb.participle, VerbForm(lemma, "participle", penalty + 0.1 * lemma.startswith("ge"))
    for tense, mood in product(("present", "past"), ("indicative", "subjunctive")):
        persons = defaultdict(set)
        for person in _PERSONS:
            persons[verb.joined(verb.finite(tense, mood, *person))].add(person)
        for text, found in persons.items():
            yield text, VerbForm(lemma, "finite", penalty, tense, _MOODS.get((tense, mood), mood), frozenset(found))
    if not verb.particle:
        short = verb.imperative("singular")
        for text in {short, short.removesuffix("e"), short.removesuffix("e") + "e" * verb.takes_e_in_a_command}:
            yield text, VerbForm(lemma, "imperative", penalty, persons=frozenset({("2", "singular")}))
        yield verb.imperative("plural"), VerbForm(lemma, "imperative", penalty, persons=frozenset({("2", "plural")}))
