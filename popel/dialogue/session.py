"""One dialogue of the stream protocol: a line in, its events out. It does no I/O, and any scheduler can drive it."""

import logging
from typing import Any

from popel.dialogue import continuation, ellipsis
from popel.dialogue.delivery import Revising, Speaking
from popel.dialogue.events import Done, Error, Event, Idle, Memory, Request
from popel.dialogue.memory import DialogueMemory
from popel.dialogue.operations import Line, Operation, read_message, read_operation
from popel.dialogue.utterance import ORDERS, SchedulerFactory, Utterance, guessed
from popel.errors import MessageError, printable, quoted, unknown
from popel.language import Language
from popel.message.graph import Graph
from popel.message.units import Unit
from popel.runtime.direct import Steps
from popel.runtime.messages import Pins, Wording

_SILENCE = Wording([], {})
_log = logging.getLogger("popel")
_log.addHandler(logging.NullHandler())


def check_option(name: str, value: object, known: Any) -> None:
    if not isinstance(value, str) or value not in known:
        raise MessageError("bad-option", unknown(name, value, known))


class Session:
    def __init__(
        self, language: Language, scheduler: SchedulerFactory, delivery: str, order: str, memory: DialogueMemory
    ) -> None:
        check_option("delivery", delivery, language.layouts)
        check_option("order", order, ORDERS)
        self.memory = memory
        self.order = order
        self._language = language
        self._scheduler = scheduler
        self._delivery_name = delivery
        self._requests_made = 0
        self._begin()

    def _begin(self) -> None:
        memory = self.memory
        self.utterance = Utterance(
            self._language, self._scheduler, self.order, self._delivery_name, memory, memory.polite
        )
        speaking = self._delivery_name == "speak"
        self._delivery = Speaking(self._language.paradigms.form("hesitation", {}) or "") if speaking else Revising()
        self._graph = self._shown = Graph()
        self._pins: Pins = {}
        self._wording = _SILENCE
        self._asked: dict[tuple[str, int, str], Request] = {}
        self.open_requests: dict[str, Request] = {}

    def restart(self) -> None:
        """End the objects of this utterance, and begin the next one."""
        self.utterance.scheduler.close()
        self._begin()

    def require_pause(self, what: str) -> None:
        if self._graph.entries:
            raise MessageError("protocol", f"{what} comes between utterances: send 'end' or 'interrupt' first")

    def handle(self, line: Line | Operation) -> Steps[list[Event]]:
        try:
            events = yield from self.perform(line if isinstance(line, Operation) else read_operation(line))
        except MessageError as error:
            events = [Error(error.code, str(error))]
        except Exception as failure:
            # The objects' state is unknown now, so this utterance ends. The dialogue goes on.
            _log.exception("an object failed")
            events = [Error("internal", printable(f"the utterance was lost to a fault in popel: {failure!r}"))]
            events += self._finish(interrupted=True)
        events.append(Idle())
        return events

    def perform(self, operation: Operation) -> Steps[list[Event]]:
        """Raises `MessageError` for a line that is refused, and has then changed nothing."""
        name, argument = operation
        match name:
            case "add":
                return (yield from self._change(self._graph.add(read_message(argument))))
            case "remove":
                return (yield from self._change(self._graph.remove(argument)))
            case "decline":
                return (yield from self._answer(argument, None))
            case "answer":
                return (yield from self._answer(*argument))
            case "end":
                return (yield from self._change(self._graph, final=True)) + self._finish(interrupted=False)
            case "interrupt":
                return self._finish(interrupted=True)
            case "heard":
                self._delivery.hear(argument)
            case "hesitate":
                return self._delivery.hesitate() if argument in self.open_requests else []
            case "memory":
                return [Memory(self.memory.to_json())]
            case _:
                self.require_pause(quoted(name))
                try:
                    yield from self._between_utterances(name, argument)
                finally:
                    self.restart()
        return []

    def _between_utterances(self, name: str, argument: Any) -> Steps[None]:
        if name == "address":
            self.memory.polite = argument
        elif name == "restore":
            self.memory = DialogueMemory.from_json(argument)
        else:
            graph = Graph().add(read_message(argument))
            wording = yield from self.utterance.say(graph)
            self.memory.record(wording.phrases[word.phrase] for word in wording.words if word.is_head)
            root = self.utterance.outline.root
            self.memory.question = ellipsis.question_of(graph, root, self._language.knowledge) if root else None

    def _answer(self, identifier: str, filler: Any) -> Steps[list[Event]]:
        request = self.open_requests.get(identifier)
        if request is None:
            number = identifier[1:12]
            # An answer may cross an `add` that has filled the role, or the end of the utterance.
            if identifier[:1] == "r" and number.isdecimal() and 0 < int(number) <= self._requests_made:
                return []
            raise MessageError("unknown-request", f"no request {quoted(identifier)} was made")
        if filler is None:
            return (yield from self._change(self._graph.marked(request.unit, f"declined.{request.role}")))
        amendment = Unit(None, request.unit, [(request.role, read_message(filler), 0)])
        return (yield from self._change(self._graph.add(amendment)))

    def _change(self, graph: Graph, final: bool = False) -> Steps[list[Event]]:
        utterance, delivery = self.utterance, self._delivery
        try:
            pins = {name: order for name, order in self._pins.items() if name in graph.entries}
            shown, wording = yield from self._try(graph, pins, final)
            kept = delivery.agreement(wording.words)
            if kept < len(delivery.words):
                for other_graph, other_pins in continuation.alternatives(graph, pins, wording, delivery.words, kept):
                    try:
                        other = yield from self._try(other_graph, other_pins, final)
                    except MessageError:
                        continue
                    if (more := delivery.agreement(other[1].words)) > kept:
                        graph, pins, (shown, wording), kept = other_graph, other_pins, other, more
                        if kept == len(delivery.words):
                            break
                if kept < len(delivery.words) and self._delivery_name == "append":
                    sent = quoted(delivery.words[kept].text.strip())
                    raise MessageError("too-late", f"this would change {sent}, which was sent")
                yield from utterance.show(shown)
        except MessageError:
            yield from utterance.show(self._shown)
            utterance.scheduler.sweep()
            raise
        utterance.scheduler.sweep()
        self._graph, self._shown, self._pins, self._wording = graph, shown, pins, wording
        return delivery.deliver(wording) + self._new_requests()

    def _try(self, graph: Graph, pins: Pins, final: bool) -> Steps[tuple[Graph, Wording]]:
        """The graph as the objects get it, and their wording."""
        utterance, knowledge = self.utterance, self._language.knowledge
        hold = False
        if self.memory.question and (root := utterance.outline_of(graph).root):
            elliptical = ellipsis.answer(graph, root, self.memory.question, final, knowledge)
            graph, hold = elliptical or graph, elliptical is None
        yield from utterance.show(graph)
        if final:
            graph = yield from utterance.close_requests(graph)
        elif self._delivery_name == "append":
            hold = hold or not utterance.outline.is_clause(knowledge.is_event)
        return graph, (yield from utterance.wording(graph, final, pins, hold))

    def _new_requests(self) -> list[Event]:
        made: list[Event] = []
        self.open_requests = {}
        for unit, role in self.utterance.lacking(self._graph):
            key = (unit, self._graph.entries[unit].arrival, role)
            if key not in self._asked:
                self._requests_made += 1
                self._asked[key] = Request(f"r{self._requests_made}", unit, role)
                made.append(self._asked[key])
            self.open_requests[self._asked[key].id] = self._asked[key]
        return made

    def _finish(self, interrupted: bool) -> list[Event]:
        delivery, phrases = self._delivery, self._wording.phrases
        events = delivery.stop() if interrupted else []
        words = delivery.words
        heads = [word for word in words if word.is_head or (word.units and not interrupted)]
        if interrupted:
            said = {unit for word in heads for unit in word.units}
            said |= _complete_coordinations(self._wording, said)
        else:
            said = self.utterance.outline.connected()
        unsaid = tuple(name for name in self._graph.entries if name not in said)
        if words:
            self.memory.record(phrases[name] for name in dict.fromkeys(word.phrase for word in heads))
            self.memory.question = None
        text = "".join([word.text for word in words])
        events.append(Done(text, delivery.spoken, interrupted, unsaid, guessed(self._wording._replace(words=words))))
        self.restart()
        return events


def _complete_coordinations(wording: Wording, said: set[str]) -> set[str]:
    """A coordination has no word of its own: it is said once all its parts are."""
    complete = set(said)
    pending = [phrase for phrase in wording.phrases.values() if ("cat", "coordination") in phrase.solution.onward]
    while found := {p.name for p in pending if p.name not in complete and p.fillers and complete.issuperset(p.fillers)}:
        complete |= found
    return complete
