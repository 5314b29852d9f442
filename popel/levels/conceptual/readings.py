"""Which of a verb's readings the roles of a unit choose."""

from popel.language.knowledge import Knowledge
from popel.language.ontology import ANIMATE, EVENT, QUALITY
from popel.language.word_files import FillerTest, VerbReading
from popel.levels.conceptual.fillers import Fillers
from popel.notation.outline import PENDING, Segment

_TAKEN_FOR_PERSONS = ("he", "she", "they")


def chosen(readings: list[VerbReading], segment: Segment, fillers: Fillers | None, known: Knowledge) -> tuple[int, ...]:
    """The numbers of those whose tests all hold."""
    roles = _Roles(segment, fillers, known)
    return tuple([number for number, reading in enumerate(readings) if all(map(roles.meet, reading.tests))])


class _Roles:
    __slots__ = ("_fillers", "_knowledge", "_segment")

    def __init__(self, segment: Segment, fillers: Fillers | None, knowledge: Knowledge) -> None:
        self._segment, self._knowledge, self._fillers = segment, knowledge, fillers

    def meet(self, test: FillerTest) -> bool:
        if test.role == "passive":
            return self._segment.choices.get("voice", "").endswith("passive") == test.wanted
        for name in self._filling(test.role, test.marker):
            if not test.kinds or any(self._is(name, kind) for kind in test.kinds):
                return test.wanted
        return not test.wanted

    def _filling(self, role: str, marker: str | None = None) -> list[str]:
        if self._fillers is None:
            return []
        links = zip(self._fillers.names, self._fillers.links, strict=True)
        return [name for name, how in links if how["role"] == role and marker in (None, how.get("marker", ""))]

    def _concept(self, name: str) -> str:
        """Of a coordination, that of its first part."""
        for link in self._segment.links:
            if link.target == name:
                return link.detail[0] if link.detail else link.concept
        return dict(self._fillers.additions if self._fillers else ()).get(name, PENDING)

    def _is(self, name: str, kind: str) -> bool:
        concept, knowledge = self._concept(name), self._knowledge
        sense = knowledge.filler_sense(concept)
        if kind == "self":
            is_again = "~" in name[1:] or sense.concept.name in ("i", "you", "we")
            return is_again and any(self._concept(agent) == concept for agent in self._filling("agent"))
        if "." in kind:
            return kind in knowledge.words_of(concept)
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
        words = (word for word in knowledge.words_of(concept)[:1] if word.endswith(".n"))
        return subsumes(kind, sort) or any(knowledge.lexeme(w, None).features.get(c) for w in words for c in classes)
