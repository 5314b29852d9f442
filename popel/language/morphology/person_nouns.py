"""The nouns for the same person in another gender: Lehrer and Lehrerin, Ehemann and Ehefrau, and Lehrer:in for both."""

import re
from pathlib import Path

from popel.language.morphology.declension import WITHOUT_UMLAUTS, attach
from popel.language.morphology.nouns import Noun, Nouns
from popel.language.morphology.tables import records

INCLUSIVE_SIGN = r"(?:[:*_]|/-?)"
"""What may stand before the feminine suffix of a noun that means any gender."""


class PersonNouns:
    """Each method takes a noun for a person or an animal, and gives None if it knows no such other noun."""

    def __init__(self, folder: Path, nouns: Nouns) -> None:
        self._nouns, self._suffix = nouns, nouns.feminine_suffix
        # The order is reversed so that, of two pairs with the same noun, the first in the file counts.
        pairs = [(man, woman) for _, (man, woman) in records(folder / "noun-pairs.txt")][::-1]
        self._partners = {"feminine": dict(pairs), "masculine": {woman: man for man, woman in pairs}}
        self._inclusive = rf"(.+?[a-zäöüß])(?:{INCLUSIVE_SIGN}{self._suffix}|{self._suffix.capitalize()})"

    def listed_partner(self, lemma: str, gender: str) -> Noun | None:
        """Return the noun that noun-pairs.txt gives for this very lemma."""
        partner = self._partners.get(gender, {}).get(lemma)
        return None if partner is None else self._nouns.find(partner)

    def in_gender(self, noun: Noun, gender: str) -> Noun | None:
        """Return the noun for a man or a woman. A listed word comes before one that is put together here."""
        if gender not in self._partners:
            return None
        if partner := self.listed_partner(noun.lemma, gender):
            return partner
        derived = self._with_suffix(noun) if gender == "feminine" else self._without_suffix(noun)
        listed = derived if derived is not None and not derived.guessed else None
        return listed or self._by_last_member(noun, gender) or derived

    def inclusive(self, lemma: str) -> Noun | None:
        """Return the noun for a lemma such as Nutzer:in, Kolleg*in or LeserIn. It inflects like the feminine."""
        match = re.fullmatch(self._inclusive, lemma)
        if match is None:
            return None
        word = match[1] + self._suffix
        feminine = self._nouns.find(word, "feminine")
        if self._without_suffix(feminine) is None:
            return None
        ending = feminine.form("nominative", "plural")[len(word) :]
        return self._nouns.find(lemma, "feminine", {"plural": lemma + ending})

    def _by_last_member(self, noun: Noun, gender: str) -> Noun | None:
        for member in self._nouns.members(noun.lemma):
            if (partner := self._partners[gender].get(member)) is not None:
                first = noun.lemma[: -len(member)]
                return self._nouns.find(first + (partner if first.endswith(("-", " ")) else partner.lower()))
        return None

    def _with_suffix(self, noun: Noun) -> Noun | None:
        """Hündin for Hund, if that feminine is a known noun or ends in one."""
        for stem in (noun.lemma, noun.lemma.removesuffix("e")):
            for ending in ("-", "¨-"):
                other = self._nouns.find(attach(stem, ending + self._suffix))
                if other.gender == "feminine" and (not other.guessed or other.head != other.lemma):
                    return other
        return None

    def _without_suffix(self, noun: Noun) -> Noun | None:
        """Arzt for Ärztin, Kunde for Kundin and Franzose for Französin."""
        stems = self._nouns.masculines(noun.lemma)
        for stem in (*stems, *(stem.translate(WITHOUT_UMLAUTS) for stem in stems)):
            other = self._nouns.find(stem, "masculine")
            if "masculine" in self._nouns.genders(other.head) and not self._nouns.is_name(stem):
                return other
        return None
