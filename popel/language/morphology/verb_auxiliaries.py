"""Chooses haben or sein for the perfect. The rules are stated in verb-auxiliaries.txt."""

from collections.abc import Sequence

from popel.language.morphology.tables import Sections
from popel.language.morphology.verb_structure import Structure


class Auxiliaries:
    """The lists of verb-auxiliaries.txt, and the rules that apply them."""

    def __init__(self, data: Sections) -> None:
        self._listed: dict[str, str] = {}
        for auxiliary in ("haben", "sein", "either"):
            self._listed.update(dict.fromkeys(data.words(auxiliary), auxiliary))
        self._alone = data.words("either alone")
        self._manners = data.words("manners of motion")
        self._directions = data.words("directions")
        self._transparent = data.words("transparent prefixes")

    def choose(self, words: Sequence[str], verb: Structure) -> str:
        """Return "haben", "sein" or "either". `words` are those written apart before the verb, as Rad in Rad fahren."""
        listed = self._listed
        base = "".join(verb.prefixes) + verb.root
        particles = (*words, *verb.particles)
        if particles:
            nearest = particles[-1]
            if found := listed.get(f"{nearest}|{base}"):
                return found
            if base in self._manners and (nearest in self._directions or nearest.startswith(("her", "hin"))):
                return "either"
        elif base in self._alone:
            return "either"
        if found := listed.get(base):
            return found
        if verb.prefixes and verb.prefixes[0] in self._transparent:
            return listed.get(verb.root, "haben")
        return "haben"
