"""The choices that a wording leaves open: another word for a concept, the passive, another constituent in front."""

from collections.abc import Iterator
from itertools import dropwhile, pairwise

from popel.base.records import record
from popel.dialogue.continuation import Mark
from popel.dialogue.phrase_classes import PhraseClasses
from popel.language.knowledge import Knowledge
from popel.levels.conceptual.choice import MAPPING, rivals
from popel.levels.letters import Pins, Placement, Wording
from popel.notation.graph import Graph
from popel.notation.outline import Outline


@record
class Variation:
    """One step away from a wording."""

    label: str
    """What differs, for a trace."""
    marks: tuple[Mark, ...]
    pins: Pins
    replaces: tuple[Mark, ...] = ()
    """The marks of earlier variations that it takes back."""
    only_moves: bool = False
    """It changes the order of the words and nothing else."""


class OpenChoices:
    """Finds the variations of one wording. `message` is the graph as the caller gave it, whose choices are kept."""

    def __init__(self, message: Graph, wording: Wording, outline: Outline, knowledge: Knowledge) -> None:
        self._message, self._wording, self._outline, self._knowledge = message, wording, outline, knowledge
        self._is = PhraseClasses(wording, outline, knowledge).has

    def __iter__(self) -> Iterator[Variation]:
        yield from self._other_words()
        for clause in self._main_clauses():
            order = self._constituents(clause)
            is_clipped = any(self._is("clipped", name) for name in clause.fillers if name in self._wording.phrases)
            if order and not is_clipped and not any(self._is_placed(name) for name in order):
                yield from self._passive(clause, order)
                yield from self._other_leaders(clause, order)

    def clinging(self) -> set[tuple[str, str]]:
        """Return the pairs of neighbouring phrases that a listener might take for one, though they are two."""
        wording, pairs = self._wording, set()
        for before, word in pairwise(wording.words):
            above = set(wording.upward(before.phrase))
            begun = [name for name in wording.upward(word.phrase) if name not in above]
            ended = above - set(wording.upward(word.phrase))
            if begun and before.units:
                kinds = ("bears-on", "attracts") if self._is("clings", begun[-1]) else ("bears-on",)
                pairs |= {(name, begun[-1]) for name in ended for kind in kinds if self._is(kind, name)}
        return pairs

    def _other_words(self) -> Iterator[Variation]:
        for name in dict.fromkeys(word.phrase for word in self._wording.words if word.is_head):
            segment = self._outline.segments.get(name)
            if segment and name in self._message.entries and MAPPING not in segment.choices:
                for number, word in rivals(self._knowledge, segment, self._wording.phrases[name].lexis.label):
                    yield Variation(f"{word} for {name}", (Mark(name, MAPPING, str(number)),), {})

    def _main_clauses(self) -> list[Placement]:
        """Return the root, or its sentences. In a coordination, a phrase in front would bear on the other parts too."""
        phrases, root = self._wording.phrases, self._outline.root
        if root is None or root not in phrases:
            return []
        names = phrases[root].fillers if self._outline.segments[root].concept == "sentences" else (root,)
        return [phrases[name] for name in names if name in phrases and name in self._message.entries]

    def _constituents(self, clause: Placement) -> list[str]:
        """Return the dependents of a clause in the order in which they are said."""
        said = (name for word in self._wording.words for name in self._wording.upward(word.phrase))
        return [name for name in dict.fromkeys(said) if name in clause.fillers and self._wording.role(name) != "opener"]

    def _is_placed(self, name: str) -> bool:
        """Tell whether the caller has decided where a phrase stands."""
        entry = self._message.entries.get(name)
        return entry is not None and entry.choices.get("topic") == "+"

    def _any_within(self, kind: str, name: str) -> bool:
        """Tell whether a phrase, or one below it, belongs to a class."""
        wording = self._wording
        return any(self._is(kind, inner) for inner in wording.phrases if name in wording.upward(inner))

    def _passive(self, clause: Placement, order: list[str]) -> Iterator[Variation]:
        if "voice" in self._message.entries[clause.name].choices or not self._is("open-voice", clause.name):
            return
        agent = next((name for name in order if self._is("may-follow-von", name)), None)
        patient = next((name for name in order if self._is("may-be-subject", name)), None)
        if agent != order[0] or patient not in self._message.entries:
            return
        if any(self._any_within(kind, name) for name in order for kind in ("hinders-passive", "has-scope", "stays")):
            return
        marks = [Mark(clause.name, "voice", "passive")]
        if self._is("open-order", clause.name):
            marks.append(Mark(str(patient), "topic", "+"))
        # Behind another noun, the agent could be heard as its owner: der Frau von Peter.
        has_other_noun = any(self._is("attracts", name) for name in order if name not in (agent, patient))
        # In arrival order, it would stay before the new subject once another phrase takes the first place.
        needs_pins = has_other_noun or clause.feature("order") == "arrival"
        pins: Pins = {clause.name: (f"/{patient}", f"/{agent}")} if needs_pins else {}
        yield Variation(f"the passive for {clause.name}", tuple(marks), pins)

    def _other_leaders(self, clause: Placement, order: list[str]) -> Iterator[Variation]:
        first = order[0]
        if not (self._is("open-order", clause.name) and self._is("may-follow", first)):
            return
        # The subject of a passive is first by a mark of `_passive`. Another marked phrase is a variation already.
        if self._is("stays", first) and self._wording.phrases[first].feature("function") != "subject":
            return
        for crossed, name in pairwise(order):
            is_blocked = self._is("blocks", crossed) or self._any_within("has-scope", crossed)
            if is_blocked or self._follows_the_negation(clause, name):
                return
            is_free = not any(self._any_within(kind, name) for kind in ("has-scope", "points-back", "stays"))
            if is_free and name in self._message.entries and self._may_lead(name, order):
                marks, replaced = (Mark(name, "topic", "+"),), (Mark(first, "topic", "+"),)
                yield Variation(f"{name} first", marks, {}, replaced, only_moves=True)

    def _may_lead(self, name: str, order: list[str]) -> bool:
        """Tell whether a phrase may stand first. An object may only if its case or the subject's shows the roles."""
        if not self._is("may-lead-with-a-case", name):
            return self._is("may-lead", name)
        subjects = (other for other in order if self._wording.phrases[other].feature("function") == "subject")
        return any(self._is("shows-its-case", one) for one in (name, *subjects))

    def _follows_the_negation(self, clause: Placement, name: str) -> bool:
        """Tell whether a clause says its *nicht* before the end of this phrase."""
        wording = self._wording
        behind = dropwhile(lambda word: (word.phrase, word.key) != (clause.name, "negation"), wording.words)
        return any(name in wording.upward(word.phrase) for word in behind)
