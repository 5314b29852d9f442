"""The objects of one utterance, as the caller sees them: show them a graph, and get their wording."""

from collections.abc import Callable
from typing import Protocol

from popel.conceptual.mapping import Setting
from popel.conceptual.objects import ConceptualObject
from popel.conceptual.reference import Recall
from popel.dependency.objects import DependencyObject
from popel.errors import MessageError, quoted
from popel.features.structure import NO_FEATURES, features, joined
from popel.language import Language
from popel.linearisation.objects import LinearisationObject
from popel.message.graph import Graph
from popel.message.outline import Outline, outline
from popel.runtime.direct import Birth, Inbox, Letter, Steps
from popel.runtime.messages import (
    CONCEPTUAL,
    DEPENDENCY,
    LINEARISATION,
    SEMANTIC,
    UTTERANCE,
    ActiveObject,
    Fault,
    Flush,
    Message,
    Missing,
    Pins,
    Withdraw,
    Wording,
)
from popel.semantic.objects import SemanticObject

ORDERS = {order: features(order=order) for order in ("neutral", "arrival")}
_FORMAL = features(formal="+")
_NOTHING_YET = Outline(None, {})


class Scheduler(Protocol):
    def settle(self, letters: list[Letter]) -> object: ...
    def sweep(self) -> None: ...
    def close(self) -> None: ...


SchedulerFactory = Callable[[Birth, Inbox], Scheduler]


class Utterance:
    __slots__ = (
        "_arrival",
        "_faults",
        "_language",
        "_layouts",
        "_outlined",
        "_setting",
        "_wording",
        "missing",
        "outline",
        "scheduler",
    )

    def __init__(
        self,
        language: Language,
        scheduler: SchedulerFactory,
        order: str,
        delivery: str = "revise",
        memory: Recall | None = None,
        polite: bool = False,
    ) -> None:
        self._language = language
        self._layouts = language.layouts[delivery]
        self._arrival = order == "arrival"
        address = _FORMAL if polite else NO_FEATURES
        self._setting = Setting(language.knowledge, joined(ORDERS[order], address), memory, address)
        self._faults: dict[tuple[int, str], Fault] = {}
        self._wording: Wording | None = None
        self.missing: dict[str, tuple[str, ...]] = {}
        self.outline = _NOTHING_YET
        self._outlined: Graph | None = None
        self.scheduler = scheduler(self._birth, self._inbox)

    def _birth(self, level: int, name: str) -> ActiveObject:
        if level == CONCEPTUAL:
            return ConceptualObject(level, name, self._setting)
        if level == SEMANTIC:
            return SemanticObject(level, name, self._language.frames)
        if level == DEPENDENCY:
            return DependencyObject(level, name, self._language.dominance)
        return LinearisationObject(level, name, self._layouts)

    def _inbox(self, message: Message) -> None:
        if type(message) is Wording:
            self._wording = message
        elif type(message) is Missing:
            self.missing[message.name] = message.roles
        elif type(message) is Fault:
            if message.cause is None:
                del self._faults[message.level, message.name]
            else:
                self._faults[message.level, message.name] = message

    def outline_of(self, graph: Graph) -> Outline:
        if graph is self._outlined:
            return self.outline
        return outline(graph, self._arrival, self._language.knowledge.is_event)

    def show(self, graph: Graph) -> Steps[None]:
        """Wake the objects whose segments differ in this graph. Raises `MessageError` if one cannot go on."""
        old = self.outline.segments
        self.outline, self._outlined = self.outline_of(graph), graph
        new = self.outline.segments
        letters: list[Letter] = [
            (CONCEPTUAL, name, segment) for name, segment in new.items() if old.get(name) != segment
        ]
        if old:
            letters += [(CONCEPTUAL, name, Withdraw(name)) for name in old if name not in new]
        if letters:
            yield letters
        if self._faults:
            raise self._first_fault(graph)

    def _first_fault(self, graph: Graph) -> MessageError:
        """The fault that no other one can have caused, so that every schedule reports the same."""
        segments = self.outline.segments
        ranks = {name: rank for rank, name in enumerate(segments)}

        def depth(name: str | None) -> int:
            return 1 + depth(segments[name].governor) if name in segments else 0

        def precedence(fault: Fault) -> tuple[int, bool, int, int, str]:
            # Segments are listed with dependents before their governors.
            above = 0 if fault.rising else depth(fault.name)
            return fault.level, not fault.rising, above, ranks.get(fault.name, -1), fault.name

        fault = min(self._faults.values(), key=precedence)
        return MessageError(fault.code, fault.cause or "", graph.place(fault.name, fault.filler))

    def close_requests(self, graph: Graph) -> Steps[Graph]:
        """Decline what is still missing, so that the default rules finish every phrase."""
        for name, entry in graph.entries.items():
            if entry.concept is None:
                cause = f"the variable {quoted(name)} never gets a unit"
                raise MessageError("undefined-variable", cause, entry.written.place())
        declined: set[tuple[str, str]] = set()
        while self.missing and (lacking := set(self.lacking(graph)) - declined):
            declined |= lacking
            graph = graph.marked_all((name, f"declined.{role}", "+") for name, role in lacking)
            yield from self.show(graph)
        return graph

    def lacking(self, graph: Graph) -> list[tuple[str, str]]:
        """Unit and role of all that is missing, in written order."""
        names = sorted(
            (name for name, roles in self.missing.items() if roles and name in graph.entries),
            key=lambda name: graph.entries[name].arrival,
        )
        return [(name, role) for name in names for role in self.missing[name]]

    def wording(self, graph: Graph, final: bool, pins: Pins, hold: bool = False) -> Steps[Wording]:
        yield [(LINEARISATION, UTTERANCE, Flush(None if hold else self.outline.root, final, pins))]
        wording = self._wording
        assert wording is not None
        if final and wording.blocked_by is not None:
            phrase = wording.blocked_by
            cause = next(iter(phrase.solution.lacks), "the grammar does not decide the form of this unit")
            raise MessageError("incomplete", cause, graph.place(phrase.name))
        return wording

    def say(self, graph: Graph) -> Steps[Wording]:
        """A whole message at once."""
        yield from self.show(graph)
        graph = yield from self.close_requests(graph)
        return (yield from self.wording(graph, True, {}))


def guessed(wording: Wording) -> tuple[str, ...]:
    phrases = (wording.phrases[word.phrase].lexis for word in wording.words if word.is_head)
    return tuple(dict.fromkeys(lexis.label for lexis in phrases if lexis.guessed))
