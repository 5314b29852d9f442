"""Guesses what an unlisted noun is, other than a compound: a plural, an infinitive, an adjective, or several words."""

import re
from collections.abc import Iterator

from attrs import evolve

from popel.language.morphology.adjectives import Adjectives
from popel.language.morphology.declension import WITHOUT_UMLAUTS
from popel.language.morphology.lemmas import Lemmas
from popel.language.morphology.nouns import Noun, Nouns

# Each ending of a plural, with the ending of the singular that it replaces.
_PLURAL_ENDINGS = (
    *(("n", ""), ("en", ""), ("e", ""), ("s", ""), ("er", ""), ("", ""), ("nen", ""), ("se", ""), ("ien", "")),
    *(("en", "um"), ("en", "us"), ("en", "a"), ("en", "o"), ("a", "um")),
)
_LAST_UMLAUT = re.compile("[äöüÄÖÜ](?=[^äöü]*$)")
_INFLECTED = re.compile(r"(.{3,})e([rsn]?)")
# The genders that an adjective in the nominative singular fits, by the letter after its final e.
_AGREEING = {"": ("masculine", "feminine", "neuter"), "r": ("masculine",), "s": ("neuter",), "n": ()}
_SHORTEST_MEMBER = 6
_COMPARATIVE = "er"


class NounGuesses:
    """Guesses that need more than the table of nouns: they also ask which verbs and adjectives exist."""

    def __init__(self, nouns: Nouns, adjectives: Adjectives, lemmas: Lemmas) -> None:
        self._nouns, self._adjectives, self._lemmas = nouns, adjectives, lemmas

    def singular_of(self, noun: Noun, gender: str | None) -> Noun | None:
        """Return the noun whose plural this unlisted one is, as for Kinder or Deckenlampen, or None."""
        lemma, candidates = noun.lemma, []
        if not lemma.endswith(("e", "n", "r", "s", "a", "l")) or (gender == "neuter" and self._lemmas.is_verb(lemma)):
            return None
        for singular in singulars(lemma):
            other = self._nouns.find(singular)
            is_known = not other.guessed or self._nouns.is_compound(other)
            is_unchanged = other.form("nominative", "plural") == singular == lemma.translate(WITHOUT_UMLAUTS)
            if is_known and is_unchanged and not self._lemmas.is_verb(lemma):
                other = self._nouns.find(singular, given={"plural": lemma})  # Rollläden beside Rollladen
            if is_known and not other.adjectival and other.form("nominative", "plural") == lemma:
                candidates.append(other)
        best = max(candidates, key=lambda other: (not other.guessed, len(other.head)), default=None)
        if best is None or gender not in (None, best.gender) or best.plural_only:
            return None
        covered = len(best.head) + len(lemma) - len(best.lemma)
        is_nearer = (noun.head == lemma or covered > len(noun.head)) and not self._lemmas.is_verb(lemma)
        return best if is_nearer or not best.guessed else None

    def converted(self, noun: Noun, gender: str | None) -> Noun:
        """Inflect an unlisted noun as the verb or adjective that it is made of: das Eingreifen, ein Vertrauter.

        A noun that is made of neither is returned as it is.
        """
        lemma = noun.lemma
        if lemma.endswith("n") and gender in (None, "neuter") and self._lemmas.is_verb(lemma):
            return evolve(self._nouns.find(lemma, "neuter", {"plural": lemma, "genitive": lemma + "s"}), head=lemma)
        if gender is None and not self._nouns.is_compound(noun) and (other := self._derived(lemma)):
            return other
        match = _INFLECTED.fullmatch(lemma)
        if match and match[2] != "n" and not noun.adjectival and self._is_adjective(match[1], noun.head == lemma):
            return evolve(self._nouns.find(lemma, gender, {"adjectival": "+"}), head=lemma)
        return noun

    def _derived(self, lemma: str) -> Noun | None:
        """Return the noun if it is a verb's stem (der Abgleich) or the feminine of a listed noun (die Böhmin)."""
        if not lemma.endswith(("e", "el", "er")) and self._lemmas.is_verb(lemma + "en"):
            return evolve(self._nouns.find(lemma, "masculine"), head=lemma)
        if any("masculine" in self._nouns.genders(masculine) for masculine in self._nouns.masculines(lemma)):
            return evolve(self._nouns.find(lemma, "feminine", {"plural": lemma + "nen"}), guessed=True)
        return None

    def _is_adjective(self, stem: str, or_ends_in_one: bool) -> bool:
        starts = range(3, len(stem) - _SHORTEST_MEMBER + 1) if or_ends_in_one else ()
        return any(self._lemmas.is_adjective(stem[start:]) for start in (0, *starts))

    def is_doubtful(self, noun: Noun) -> bool:
        """Tell whether a noun's gender is a mere guess. That of a compound is safe if its last member has only one."""
        is_open = noun.guessed and not noun.has_listed_gender
        return is_open and not (self._nouns.is_compound(noun) and len(set(self._nouns.genders(noun.head))) == 1)

    def is_common(self, word: str) -> bool:
        """Tell whether a word is a known noun that is no name, or ends in one."""
        if not (word[:1].isupper() and word[-1].islower()):
            return False
        noun = self._nouns.find(word)
        if not noun.guessed:
            return not self._nouns.is_name(word)
        return noun.head != word or self.singular_of(noun, None) is not None

    def head_of(self, words: list[str]) -> int:
        """Return the index of the word that the others belong to: Haus in Haus der Kunst."""
        head = None
        for index, word in enumerate(words):
            if head is not None and not word[:1].isupper():
                break
            is_attribute = (
                index + 1 < len(words) and words[index + 1][:1].isupper() and self.adjective_stem(word) is not None
            )
            if self.is_common(word) and not (
                is_attribute and head is None and any(map(self.is_common, words[index + 1 :]))
            ):
                head = index
        return len(words) - 1 if head is None else head

    def in_phrase(self, words: list[str], index: int, head: Noun, is_plural: bool) -> Noun:
        """Return `head`, the word at `index`, with the other words around it. Adjectives that agree with it decline."""
        before = []
        for word in words[:index]:
            stem = self.adjective_stem(word)
            ending = word[len(stem or "") + 1 :]
            agrees = ending in ("", "n") if is_plural else head.gender in _AGREEING.get(ending, ())
            before.append((stem, True) if stem and agrees else (word, False))
        return evolve(head, before=tuple(before), after="".join(f" {word}" for word in words[index + 1 :]))

    def adjective_stem(self, word: str) -> str | None:
        """Return the stem if the word is an adjective with an ending, else None. Berliner counts as none."""
        match = _INFLECTED.fullmatch(word)
        if match is None:
            return None
        stem = match[1].lower()
        is_known = self._lemmas.is_adjective(stem) or self._lemmas.is_adjective(stem.removesuffix(_COMPARATIVE))
        is_adjective = is_known or self._adjectives.has_suffix(stem) or word.islower()
        # leise is a lemma, and so is erste beside erst.
        return match[1] if is_adjective and not (match[2] and self._lemmas.classes(word)) else None


def singulars(plural: str) -> Iterator[str]:
    """Yield each word that this could be the plural of, judging by its ending alone."""
    for ending, old in _PLURAL_ENDINGS:
        if plural.endswith(ending) and len(plural) > len(ending) + 1:
            stem = plural.removesuffix(ending) + old
            if ending:
                yield stem
            if (
                ending in ("", "e", "er")
                and (plain := _LAST_UMLAUT.sub(lambda u: u[0].translate(WITHOUT_UMLAUTS), stem)) != stem
            ):
                yield plain
