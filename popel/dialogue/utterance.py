"""The objects of one utterance, as the caller sees them: show them a graph, and get their wording."""

from typing import TYPE_CHECKING

from popel.base.errors import MessageError, check_option, quoted
from popel.dialogue.clarity import Hearer, clarified
from popel.dialogue.slots import FilledTemplate, blanks_in
from popel.levels.assembly import Levels
from popel.levels.conceptual.mapping import Setting
from popel.levels.letters import (
    CONCEPTUAL,
    LEVELS,
    LINEARISATION,
    UTTERANCE,
    Fault,
    Flush,
    Letter,
    Missing,
    Pins,
    Placement,
    Withdraw,
    Word,
    Wording,
)
from popel.notation.forms import Message, read_message
from popel.notation.graph import Graph
from popel.notation.merging import merged
from popel.notation.outline import Outline, Segment, outline
from popel.notation.units import order_for
from popel.rules.features import NO_FEATURES, features, joined
from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import SchedulerFactory, at_once

if TYPE_CHECKING:
    from popel.dialogue.memory import DialogueMemory

ORDERS = {order: features(order=order) for order in ("neutral", "arrival")}
_FORMAL = features(formal="+")
_NOTHING_YET = Outline(None, {})
_MOST_CLARIFIED = 32


class _Inbox:
    """What the objects have told the caller."""

    __slots__ = ("answer", "faults", "missing")

    def __init__(self) -> None:
        self.faults: dict[tuple[str, str], Fault] = {}
        self.missing: dict[str, tuple[str, ...]] = {}
        self.answer: Wording | Fault | None = None
        """The linearisation's reply to the last `Flush`."""

    def clear(self) -> None:
        self.faults.clear()
        self.missing.clear()
        self.answer = None

    def take(self, letter: Letter) -> None:
        if type(letter) is Wording or (type(letter) is Fault and letter.level == LINEARISATION):
            self.answer = letter
        elif type(letter) is Missing and letter.roles:
            self.missing[letter.name] = letter.roles
        elif type(letter) is Missing:
            del self.missing[letter.name]
        elif type(letter) is Fault and letter.cause is None:
            del self.faults[letter.level, letter.name]
        elif type(letter) is Fault:
            self.faults[letter.level, letter.name] = letter


class Utterance:
    """Owns the objects of one utterance.

    `show` cuts a graph into segments, one for each mention of a unit, and sends only those that have changed. `wording`
    then asks for the words. The methods are `async` for the sake of trio; other schedulers never wait.
    """

    __slots__ = ("_arrival", "_hearer", "_inbox", "_is_event", "_outlined", "outline", "scheduler")

    def __init__(
        self,
        levels: Levels,
        scheduler: SchedulerFactory,
        order: str,
        delivery: str = "revise",
        memory: "DialogueMemory | None" = None,
        polite: bool = False,
    ) -> None:
        knowledge, address = levels.language.knowledge, _FORMAL if polite else NO_FEATURES
        setting = Setting(knowledge, joined(ORDERS[order], address), memory, address)
        self._is_event = knowledge.is_event
        self._arrival = order == "arrival"
        self._hearer = Hearer(levels.language.paradigms, memory, delivery == "speak")
        self._inbox = _Inbox()
        self._outlined: Graph | None = None
        self.outline = _NOTHING_YET
        self.scheduler = scheduler(levels.births(setting, delivery), self._inbox.take)

    def release(self) -> None:
        """End the objects. They hold nothing that the graph does not, so the next `show` brings them back."""
        self.scheduler.close()
        self._inbox.clear()
        self._outlined, self.outline = None, _NOTHING_YET

    def outline_of(self, graph: Graph) -> Outline:
        """Return the segments of a graph, without sending them."""
        return self.outline if graph is self._outlined else outline(graph, self._arrival, self._is_event)

    async def show(self, graph: Graph) -> None:
        """Wake the objects whose segments differ in this graph. Raises `MessageError` if one cannot go on."""
        if graph is not self._outlined:
            old = self.outline.segments
            self.outline, self._outlined = self.outline_of(graph), graph
            if letters := _changes(old, self.outline.segments) if old else self.outline.segments:
                await self.scheduler.settle(CONCEPTUAL, letters)
        if self._inbox.faults:
            raise _error(self._first_fault(), graph)

    def send(self, graph: Graph) -> None:
        """Like `show`, but neither wait for the objects nor look for their faults."""
        old = self.outline.segments
        self.outline, self._outlined = self.outline_of(graph), graph
        self.scheduler.send(CONCEPTUAL, _changes(old, self.outline.segments))

    @property
    def offered(self) -> Wording | None:
        """The last wording that the linearisation has sent, unless a fault has followed it."""
        return self._inbox.answer if isinstance(self._inbox.answer, Wording) else None

    def _first_fault(self) -> Fault:
        """Return the fault that no other one can have caused, so that every schedule reports the same."""
        segments = self.outline.segments
        ranks = {name: rank for rank, name in enumerate(segments)}

        def depth(name: str | None) -> int:
            return 1 + depth(segments[name].governor) if name in segments else 0

        def precedence(fault: Fault) -> tuple[int, bool, int, int, str]:
            # Segments are listed with dependents before their governors.
            above = 0 if fault.rising else depth(fault.name)
            return LEVELS.index(fault.level), not fault.rising, above, ranks.get(fault.name, -1), fault.name

        return min(self._inbox.faults.values(), key=precedence)

    async def close_requests(self, graph: Graph) -> Graph:
        """Decline all that is still missing, so that the default rules finish every phrase, and return that graph.

        Raises `MessageError` if a variable never got its unit.
        """
        for name, entry in graph.entries.items():
            if entry.concept is None:
                cause = f"the variable {quoted(name)} never gets a unit"
                raise MessageError("undefined-variable", cause, entry.written.place())
        declined: set[tuple[str, str]] = set()
        while self._inbox.missing and (lacking := set(self.lacking(graph)) - declined):
            declined |= lacking
            graph = graph.marked_all((name, f"declined.{role}", "+") for name, role in sorted(lacking))
            await self.show(graph)
        return graph

    def lacking(self, graph: Graph) -> list[tuple[str, str]]:
        """Return the unit and role of all that is missing, in the order in which the units arrived."""
        missing = self._inbox.missing
        names = sorted(
            (name for name in missing if name in graph.entries), key=lambda name: graph.entries[name].arrival
        )
        return [(name, role) for name in names for role in missing[name]]

    async def wording(self, graph: Graph, final: bool, pins: Pins, hold: bool = False) -> Wording:
        """Return the words for the graph that was last shown. `graph` is that one, and gives errors their place.

        With `final` no word is held back, and one whose form is unknown raises `MessageError`. With `hold` no word is
        said.
        """
        flush = Flush(None if hold else self.outline.root, final, pins, () if final else self.outline.pending)
        await self.scheduler.settle(LINEARISATION, {UTTERANCE: flush})
        wording = self._inbox.answer
        assert wording is not None
        if isinstance(wording, Fault):
            raise _error(wording, graph)
        if final and (phrase := wording.blocked_by) is not None:
            cause, rule = next(iter(phrase.solution.lacks), ("the grammar does not decide the form of this unit", ""))
            raise _error(Fault(LINEARISATION, phrase.name, cause, "incomplete", rule=rule), graph)
        return wording

    async def clear_wording(self, graph: Graph, final: bool, pins: Pins, hold: bool = False) -> tuple[Graph, Wording]:
        """Like `wording`, but make the graph more explicit until a listener would find each thing that is meant.

        Returns that graph and its wording.
        """
        wording = await self.wording(graph, final, pins, hold)
        for _ in range(_MOST_CLARIFIED):
            try:
                if (clearer := clarified(graph, self.outline, wording, self._hearer)) is graph:
                    break
                await self.show(clearer)
                clearer = await self.close_requests(clearer) if final else clearer
                graph, wording = clearer, await self.wording(clearer, final, pins, hold)
            except MessageError:
                # What was said of a thing once may not fit its present concept, and is not the caller's fault.
                await self.show(graph)
                break
        return graph, wording

    async def say(self, graph: Graph, pins: Pins | None = None) -> Wording:
        """Return the wording of a whole message, with defaults for all that it lacks."""
        await self.show(graph)
        _, wording = await self.clear_wording(await self.close_requests(graph), final=True, pins=pins or {})
        return wording


def whole_wording(levels: Levels, message: Message, order: str, delivery: str = "revise") -> Wording:
    """Say one whole message, without a dialogue memory and without an event loop. Raises `MessageError`."""
    check_option("order", order, ORDERS)
    top = read_message(message)
    if type(top.source) is FilledTemplate and (blanks := blanks_in(top)) is not None:
        return blanks.script(spoken=delivery == "speak").wording
    graph = merged(Graph(), top, levels.language.knowledge.vocabulary)
    return at_once(Utterance(levels, DirectScheduler, order_for(top, order), delivery).say(graph))


def _changes(old: dict[str, Segment], new: dict[str, Segment]) -> dict[str, Segment | Withdraw]:
    """Return the letters that take the conceptual objects from the old segments to the new ones."""
    changed = {name: new[name] for name in new if name not in old or old[name] != new[name]}
    return changed | {name: Withdraw(name) for name in old if name not in new}


def _error(fault: Fault, graph: Graph) -> MessageError:
    error = MessageError(fault.code, fault.cause or "", graph.place(fault.name, fault.filler))
    error.rule = fault.rule
    return error


def guessed(wording: Wording, words: list[Word]) -> tuple[str, ...]:
    """Return the lemmas and names among these words whose forms come from a rule of thumb, each once."""
    phrases = (wording.phrases[word.phrase] for word in words if word.is_head)
    return tuple(dict.fromkeys(phrase.lexis.label for phrase in phrases if _shows_a_guess(phrase)))


def _shows_a_guess(phrase: Placement) -> bool:
    """The singular of a noun with a listed gender does not show that its plural is guessed."""
    lexis = phrase.lexis
    return lexis.guessed and not (
        getattr(lexis.head, "has_listed_gender", False) and phrase.feature("agr.number") != "plural"
    )
