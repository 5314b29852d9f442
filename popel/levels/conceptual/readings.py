"""Which of a verb's readings the roles of a unit choose."""

from collections.abc import Sequence

from popel.language.knowledge import Knowledge
from popel.language.ontology import ANIMATE, EVENT, QUALITY
from popel.language.word_files import PASSIVE, FillerTest, VerbReading
from popel.levels.conceptual.fillers import Fillers
from popel.notation.outline import PENDING, Segment

_TAKEN_FOR_PERSONS = ("he", "she", "they")


def chosen(
    readings: Sequence[VerbReading], segment: Segment, fillers: Fillers | None, known: Knowledge
) -> tuple[int, ...]:
    """The numbers of those whose tests all hold."""
    roles = _Roles(segment, fillers, known)
    numbers: tuple[int, ...] = ()
    for number, reading in enumerate(readings):
        for test in reading.tests:
            if (test.role in roles.filled and roles.fit(test)) != test.wanted:
                break
        else:
            numbers += (number,)
    return numbers


class _Roles:
    __slots__ = ("_knowledge", "filled")

    def __init__(self, segment: Segment, fillers: Fillers | None, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self.filled: dict[str, list[tuple[str, str, str]]] = {}
        """Name, marker and concept of each role's fillers; of a coordination, the concept of its first part."""
        if segment.choices.get("voice", "").endswith("passive"):
            self.filled[PASSIVE] = []
        if fillers is not None:
            concepts = dict(fillers.additions)
            for link in segment.links:
                concepts[link.target] = link.detail[0] if link.detail else link.concept
            for index, name in enumerate(fillers.names):
                how = fillers.links[index]
                self.filled.setdefault(how["role"], []).append(
                    (name, how.get("marker", ""), concepts.get(name, PENDING))
                )

    def fit(self, test: FillerTest) -> bool:
        for name, marker, concept in self.filled[test.role]:
            if test.marker is None or test.marker == marker:
                if not test.kinds and not test.words:
                    return True
                for kind in test.kinds:
                    if self._is(name, concept, kind):
                        return True
                if test.words and self._knowledge.is_one_of(concept, test.words, test.endings):
                    return True
        return test.role == PASSIVE

    def _is(self, name: str, concept: str, kind: str) -> bool:
        sense = self._knowledge.filler_sense(concept)
        if kind == "self":
            is_again = "~" in name[1:] or sense.concept.name in ("i", "you", "we")
            return is_again and any(agent == concept for _, _, agent in self.filled.get("agent", ()))
        if kind in ("it", "this"):
            return sense.concept.name == kind
        if sense.concept.kind in (EVENT, QUALITY):
            return kind == ("clause" if sense.concept.kind == EVENT else "quality")
        return concept != PENDING and self._is_such_a_thing(concept, kind)

    def _is_such_a_thing(self, concept: str, kind: str) -> bool:
        knowledge = self._knowledge
        subsumes, sort = knowledge.ontology.hierarchy.subsumes, knowledge.chosen_as(concept)
        if kind in ("person", "thing"):
            is_person = subsumes(ANIMATE, sort) or concept in _TAKEN_FOR_PERSONS
            return concept != "unknown" and is_person == (kind == "person")
        classes = {"time": ("calendar", "period"), "amount": ("measure", "amount")}.get(kind, ())
        if subsumes(kind, sort):
            return True
        word = knowledge.word_for(concept)
        return word.endswith(".n") and any(map(knowledge.lexeme(word, None).features.get, classes))
