"""Picks the readings of a verb that fit the fillers of a unit.

The lexicon may list several readings (senses) of a verb, each with its own grammar and with tests on the roles.
"""

from collections.abc import Sequence

from popel.base.records import record
from popel.language.knowledge import Knowledge
from popel.language.ontology import ANIMATE, EVENT, QUALITY
from popel.language.word_files import PASSIVE, FillerTest, VerbReading
from popel.levels.conceptual.fillers import Fillers
from popel.notation.outline import PENDING, Segment

_TAKEN_FOR_PERSONS = ("he", "she", "they")


def matching_readings(
    readings: Sequence[VerbReading], segment: Segment, fillers: Fillers | None, knowledge: Knowledge
) -> tuple[int, ...]:
    """Return the indices of the readings whose tests all hold for this segment and its fillers."""
    roles = _Roles(segment, fillers, knowledge)
    numbers: tuple[int, ...] = ()
    for number, reading in enumerate(readings):
        for test in reading.tests:
            if (test.role in roles.filled and roles.fit(test)) != test.wanted:
                break
        else:
            numbers += (number,)
    return numbers


@record
class _RoleFiller:
    name: str
    marker: str
    concept: str
    """For a coordination, this is the concept of its first part."""


class _Roles:
    """The filled roles of one unit, in the form that the tests of a reading need."""

    __slots__ = ("_knowledge", "filled")

    def __init__(self, segment: Segment, fillers: Fillers | None, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self.filled: dict[str, list[_RoleFiller]] = {}
        """The fillers of each role. The passive voice counts as a role without fillers."""
        if segment.choices.get("voice", "").endswith("passive"):
            self.filled[PASSIVE] = []
        if fillers is not None:
            concepts = dict(fillers.additions)
            for link in segment.links:
                concepts[link.target] = link.detail[0] if link.detail else link.concept
            for index, name in enumerate(fillers.names):
                how = fillers.links[index]
                filler = _RoleFiller(name, how.get("marker", ""), concepts.get(name, PENDING))
                self.filled.setdefault(how["role"], []).append(filler)

    def fit(self, test: FillerTest) -> bool:
        """Return whether a filler of the test's role has the marker, and one of the kinds or words, that the test
        names.
        """
        for filler in self.filled[test.role]:
            if test.marker is None or test.marker == filler.marker:
                if not test.kinds and not test.words:
                    return True
                for kind in test.kinds:
                    if self._is(filler.name, filler.concept, kind):
                        return True
                if test.words and self._knowledge.is_one_of(filler.concept, test.words, test.endings):
                    return True
        return test.role == PASSIVE

    def _is(self, name: str, concept: str, kind: str) -> bool:
        """Return whether a filler is of a kind that a test names, such as `person`, `clause` or `self`."""
        sense = self._knowledge.filler_sense(concept)
        if kind == "self":
            # The name of a further mention has a ~ inside it.
            is_again = "~" in name[1:] or sense.concept.name in ("i", "you", "we")
            return is_again and any(agent.concept == concept for agent in self.filled.get("agent", ()))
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
