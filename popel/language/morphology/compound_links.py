"""What a noun becomes as the first member of a compound: Heizungs-keller, Küchen-licht, Schul-hof."""

from pathlib import Path

from popel.language.morphology.declension import attach
from popel.language.morphology.nouns import Nouns
from popel.language.morphology.tables import records

_LINKING_S = "-s"
_OF_A_COMPOUND = {"-es": _LINKING_S}
"""The links that change when the noun is itself the last member of a compound: Tag-es-licht, Werktag-s-tarif."""


class CompoundLinks:
    """The link is the one that is listed for the noun or for its last member, else that of its suffix or declension."""

    def __init__(self, folder: Path, nouns: Nouns) -> None:
        self._nouns = nouns
        files = (folder / "noun-links.txt", folder / "noun-link-corrections.txt")
        self._links = {word: link for path in files for _, (link, *words) in records(path) for word in words}

    def linked(self, lemma: str) -> str:
        """Return the noun with its link."""
        if lemma in self._links:
            return attach(lemma, self._links[lemma])
        for member in self._nouns.members(lemma):
            if link := self._links.get(member):
                return attach(lemma, _OF_A_COMPOUND.get(link, link))
        if self._nouns.takes_a_linking_s(lemma):
            return attach(lemma, _LINKING_S)
        noun = self._nouns.find(lemma)
        plural = noun.form("nominative", "plural")
        # Terrasse-n, Student-en and Kundin-nen have the form of their plural. Batterie and Idee do not.
        ends_in_a_weak_e = noun.gender == "feminine" and lemma[-1] == "e" and lemma[-2] not in "ie"
        is_a_woman = noun.gender == "feminine" and self._nouns.looks_personal(noun)
        return plural if ends_in_a_weak_e or is_a_woman or noun.weak or noun.adjectival else lemma
