"""Who does what in a wording, by the places of its words, so that two wordings of one sentence can be compared."""

from typing import NamedTuple

from popel.levels.letters import Wording
from popel.listener.tokens import raw_pieces

_ARGUMENTS = ("agent", "object", "receiver")


class Dependency(NamedTuple):
    """One word of a wording that depends on another."""

    governor: int
    """The number of the governing word, as `dependent` is that of the other."""
    role: str
    """Empty unless it is an agent, an object or a receiver."""
    dependent: int


def roles_of(wording: Wording) -> frozenset[Dependency]:
    """Returns the dependencies of a wording. Two readings with the same set differ in nothing that matters here."""
    places = _places(wording)
    found = set()
    for name, place in places.items():
        governor, role = wording.phrases[name].governor, wording.role(name)
        if governor in places:
            found.add(Dependency(places[governor], role if role in _ARGUMENTS else "", place))
    return frozenset(found)


def mistaken(meant: Wording, understood: Wording) -> list[tuple[str, bool]]:
    """Returns the words that are the agent in one wording and an object in the other, each with whether it is meant as
    the agent.
    """
    words = [piece for word in meant.words for piece in raw_pieces(word.text)]
    theirs = {(one.governor, one.dependent): one.role == "agent" for one in roles_of(understood) if one.role}
    others = (
        one
        for one in roles_of(meant)
        if one.role and theirs.get((one.governor, one.dependent)) == (one.role != "agent")
    )
    return [(words[one.dependent], one.role == "agent") for one in sorted(others, key=lambda one: one.dependent)]


def _places(wording: Wording) -> dict[str, int]:
    """Returns a word number for each phrase: that of its head, else of its first word or of its first dependent."""
    places: dict[str, int] = {}
    count = 0
    for word in wording.words:
        length = len(raw_pieces(word.text))
        if length and word.phrase in wording.phrases and (word.is_head or word.phrase not in places):
            places[word.phrase] = count
        count += length
    for name in list(places):
        for above in wording.upward(name):
            places.setdefault(above, places[name])
    return places
