"""One dialogue of the stream protocol: a line in, its events out. It does no I/O, and any scheduler can drive it."""

import logging
from functools import reduce
from typing import Any

from attrs import evolve

from popel.base.errors import MessageError, check_option, printable, quoted, unknown
from popel.dialogue.attempts import NOTHING_YET, Attempt, Search
from popel.dialogue.clarity import addresses_politely
from popel.dialogue.delivery import Revising, Speaking
from popel.dialogue.events import Done, Error, Event, Idle, Memory, Request
from popel.dialogue.memory import DialogueMemory, Naming
from popel.dialogue.operations import Line, Operation, SlotValues, UserText, read_operation
from popel.dialogue.questions import question_of
from popel.dialogue.requests import Requests
from popel.dialogue.slots import Blanks, Script, Understanding, UserMessage, blanks_in
from popel.dialogue.tracer import Tracer
from popel.dialogue.utterance import ORDERS, Utterance, guessed
from popel.levels.assembly import DELIVERIES, Levels
from popel.levels.letters import Wording
from popel.notation.forms import read_message
from popel.notation.graph import Graph
from popel.notation.merging import merged
from popel.notation.units import Relation, Unit
from popel.notation.values import as_unit
from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import SchedulerFactory

_log = logging.getLogger("popel")
_log.addHandler(logging.NullHandler())


class Session:
    """The state of one dialogue. `Dialogue`, `Stream` and `Speaker` are thin layers over it.

    A line is accepted or refused as a whole. Graphs are immutable, so a refused one is undone by showing the objects
    the graph from before it.
    """

    def __init__(
        self,
        levels: Levels,
        scheduler: SchedulerFactory,
        delivery: str,
        order: str,
        memory: DialogueMemory,
        understanding: Understanding,
        tracer: Tracer | None = None,
    ) -> None:
        check_option("delivery", delivery, DELIVERIES)
        check_option("order", order, ORDERS)
        self.memory = memory
        self.order = order
        self.requests = Requests()
        self._levels = levels
        self._knowledge = levels.language.knowledge
        self._scheduler = scheduler
        self._delivery_name = delivery
        self._understanding = understanding
        self._tracer = tracer
        self._begin()

    def _begin(self) -> None:
        """Set up an empty utterance."""
        memory, paradigms = self.memory, self._levels.language.paradigms
        self.utterance = self.new_utterance(self._scheduler)
        speaking = self._delivery_name == "speak"
        self._delivery = Speaking(paradigms.form("hesitation", {}) or "", memory.question) if speaking else Revising()
        self.standing = NOTHING_YET
        """The attempt after the last accepted line: the content so far, and its wording."""
        self._is_complete = False
        self._blanks: Blanks | None = None
        self._is_scripted = False
        """Whether the present wording is a template's text. A line that amends the template's message ends that."""
        self.requests.clear()

    def new_utterance(self, scheduler: SchedulerFactory) -> Utterance:
        """Return an utterance without content, which has this dialogue's settings and memory."""
        return Utterance(self._levels, scheduler, self.order, self._delivery_name, self.memory, self.memory.polite)

    def restart(self) -> None:
        """End the objects of this utterance, and begin the next one."""
        if self._tracer:
            self._tracer.requests_closed(self.requests.open.values(), Graph())
        self.utterance.scheduler.close()
        self._begin()

    def rephrase(self, seed: int) -> None:
        """Begin this utterance again, with the same content, in the one of its paraphrases that the seed picks.

        A template and an answer to an open question keep their words.
        """
        from popel.dialogue.paraphrases import Contest, picked

        graph, blanks = self.standing.graph, self._blanks
        is_free = blanks is None and self.memory.question is None
        ways = Contest(graph, self._knowledge, lambda _: self.new_utterance(DirectScheduler)) if is_free else ()
        way = picked([competitor.way for competitor in ways] or [self.standing.way], seed)
        self.restart()
        self.standing = evolve(NOTHING_YET, graph=graph, way=way)
        self._blanks, self._is_scripted = blanks, blanks is not None

    def release_objects(self) -> None:
        """Keep only the graph and its wording until the next line, unless the objects' lives are being traced."""
        if not self._tracer:
            self.utterance.release()
            graph = self.standing.graph.pruned()
            shown = graph if self.standing.shown is self.standing.graph else self.standing.shown
            self.standing = self._delivery.attempt = evolve(self.standing, graph=graph, shown=shown)

    def require_pause(self, what: str) -> None:
        """Raise `MessageError` if an utterance is under way. `what` names the thing that must wait, for the error."""
        if self.standing.graph.entries:
            waiting = self._blanks.waiting if self._blanks else []
            lack = f", and the last one still waits for the slot {quoted(waiting[0])}" if waiting else ""
            raise MessageError("protocol", f"{what} comes between utterances{lack}: send 'end' or 'interrupt' first")

    async def handle(self, line: Line | Operation) -> list[Event]:
        """Carry out a line and return its events, of which the last is `Idle`. A failure becomes an `Error` event."""
        try:
            events = await self.perform(line if isinstance(line, Operation) else read_operation(line))
        except MessageError as error:
            events = [Error(error.code, str(error))]
        except Exception as failure:
            # The objects' state is unknown now, so this utterance ends. The dialogue goes on.
            _log.exception("an object failed")
            events = [Error("internal", printable(f"the utterance was lost to a fault in popel: {failure!r}"))]
            events += self._finish(interrupted=True)
        events.append(Idle())
        return events

    async def perform(self, operation: Operation) -> list[Event]:
        """Carry out an operation and return its events. A refused one raises `MessageError` and changes nothing."""
        argument, graph = operation.argument, self.standing.graph
        match operation.name:
            case "add":
                return await self._add(read_message(argument))
            case "replace":
                return await self._change(reduce(self._merged, map(read_message, argument), Graph()))
            case "remove":
                return await self._change(graph.remove(argument))
            case "decline" | "answer":
                return await self._answer(argument, operation.filler)
            case "unset":
                return await self._change(graph.unset(argument, operation.attribute))
            case "fill":
                return await self._fill(self._blanks_after(argument))
            case "complete":
                return await self._complete()
            case "end":
                return await self._complete() + self._finish(interrupted=False)
            case "interrupt":
                return self._finish(interrupted=True)
            case "heard" | "cut-off":
                self._delivery.hear(argument, operation.name == "cut-off")
            case "hesitate":
                return self._delivery.hesitate() if argument in self.requests.open else []
            case "memory":
                return [Memory(self.memory.to_json())]
            case _:
                await self._between_utterances(operation.name, argument)
        return []

    async def _between_utterances(self, name: str, argument: Any) -> None:
        """Carry out `address`, `restore` or `user`, which change only the memory."""
        self.require_pause(quoted(name))
        try:
            if name == "address":
                self.memory.polite = self.memory.heard_polite = argument
                self.memory.familiar = not argument
            elif name == "restore":
                self.memory = DialogueMemory.from_json(argument, self._knowledge)
            elif isinstance(argument, UserText):
                await self._listen(self._heard(argument.text))
            else:
                await self._listen(UserMessage(read_message(argument)))
        finally:
            self.restart()

    def _heard(self, text: str) -> UserMessage:
        """Return the message that the listener reads in the user's German."""
        try:
            return self._understanding.message_of(text)
        except MessageError as error:
            if error.code == "unreadable":
                # The user has gone on, so what comes next no longer answers their earlier question.
                self.memory.question = None
            raise

    async def _add(self, message: Unit) -> list[Event]:
        if not self.standing.graph.entries and (blanks := blanks_in(message)) is not None:
            return await self._fill(blanks)
        return await self._change(self._merged(self.standing.graph, message))

    async def _listen(self, said: UserMessage) -> None:
        """Remember what the user has mentioned and asked. The message is said silently, to learn its words."""
        graph = self._merged(Graph(), said.message)
        wording = await self.utterance.say(graph)
        heads = (wording.phrases[word.phrase] for word in wording.words if word.is_head)
        self.memory.record((Naming(phrase, graph) for phrase in heads), by_user=True)
        root = self.utterance.outline.root
        # A short answer to a misread question would say something else, while a full one is right in any case.
        self.memory.question = question_of(graph, root, self._knowledge) if root and not said.is_doubtful else None

    def _blanks_after(self, line: SlotValues) -> Blanks:
        """Return the template of this utterance with the values that it has after a `fill` line."""
        if line.template is not None:
            self.require_pause("a template")
            return self._understanding.blanks_of(line.template, line.slots, line.polite)
        if line.response is not None:
            self.require_pause("a response")
            return self._understanding.response_of(line.response, line.slots, line.polite)
        if self._blanks is None:
            cause = "the first 'fill' of an utterance needs 'template' or 'response'"
            raise MessageError("protocol", f"{cause}; after 'end' or 'interrupt', a value comes too late")
        slots = self._blanks.template.slots
        if line.slots and line.slots.keys().isdisjoint(slots):
            raise MessageError("unknown-role", unknown("slot", next(iter(line.slots)), slots))
        return self._blanks.given(line.slots, line.polite)

    async def _fill(self, blanks: Blanks, completes: bool = False) -> list[Event]:
        """Say a template with these values. Its message replaces the whole graph."""
        before, self._blanks = self._blanks, blanks
        try:
            script = blanks.script(self._delivery_name == "speak", self.memory.address)
            return await self._change(self._merged(Graph(), script.message), completes, script)
        except MessageError:
            self._blanks = before
            raise

    async def _complete(self) -> list[Event]:
        """Apply the defaults to all that is missing, and send the words that were held back."""
        if self._blanks is not None and self._is_scripted:
            return await self._fill(self._blanks.closed(), completes=True)
        return await self._change(self.standing.graph, completes=True)

    async def _answer(self, identifier: str, filler: Any) -> list[Event]:
        """Fill the role or slot that a request asked for, or decline it if `filler` is None."""
        request, graph = self.requests.find(identifier), self.standing.graph
        if request is None:
            return []
        if self._blanks is not None and (request.unit, request.role) in self._blanks.lacking():
            return await self._fill(self._blanks.given({request.role: filler}))
        if filler is None:
            return await self._change(graph.marked(request.unit, f"declined.{request.role}"))
        amendment = Unit(None, request.unit, [Relation(request.role, as_unit(filler) or read_message(filler))])
        return await self._change(self._merged(graph, amendment))

    def _merged(self, graph: Graph, message: Unit) -> Graph:
        return merged(graph, message, self._knowledge.vocabulary)

    async def _change(self, graph: Graph, completes: bool = False, script: Script | None = None) -> list[Event]:
        """Make this graph the utterance's content, and return the fragments and requests that follow.

        Every line that changes the content ends here. `completes` says that no more will come, and `script` has the
        words if they are a template's.
        """
        if script is None and self._blanks is not None and (waiting := self._blanks.waiting):
            raise MessageError("protocol", f"the slot {quoted(waiting[0])} has no value yet: send 'fill' or 'decline'")
        try:
            chosen = await self._best_attempt(graph, completes or self._is_complete, script)
        except MessageError:
            await self.utterance.show(self.standing.shown)
            self.utterance.scheduler.sweep()
            raise
        self.utterance.scheduler.sweep()
        self._is_scripted = script is not None
        self._is_complete |= completes and bool(graph.entries)
        self.standing, were_open = chosen, self.requests.open
        made = self.requests.update(
            chosen.graph, self.utterance.lacking(chosen.graph), self._blanks.lacking() if self._blanks else ()
        )
        if self._tracer:
            self._tracer.requests_closed(
                (were_open[key] for key in were_open if key not in self.requests.open), chosen.shown
            )
        return self._deliver(made)

    def _deliver(self, made: list[Request]) -> list[Event]:
        """Return the events for the wording that now stands, and the requests that it has newly `made`."""
        return [*self._delivery.deliver(self.standing), *made]

    async def _best_attempt(self, graph: Graph, final: bool, script: Script | None) -> Attempt:
        """Search for the wording of a graph. In `append`, one that would change a sent word raises `MessageError`."""
        said, appends, language = self._delivery.words, self._delivery_name == "append", self._levels.language
        search = Search(self.utterance, language, self.memory.question, said, final, appends, self._note_dropped)
        best = await (search.best(graph, self.standing.way) if script is None else search.scripted(graph, script))
        if appends and (kept := search.kept(best)) < len(said):
            self._note_dropped(best.wording)
            raise MessageError("too-late", f"this would change {quoted(said[kept].text.strip())}, which was sent")
        return best

    def _note_dropped(self, wording: Wording) -> None:
        if self._tracer:
            self._tracer.dropped(wording)

    def _finish(self, interrupted: bool) -> list[Event]:
        """End the utterance: tell the memory what was said, begin the next one, and return the events up to `Done`."""
        delivery = self._delivery
        events = delivery.stop() if interrupted else []
        words, wording, graph = delivery.words, delivery.attempt.wording, delivery.attempt.shown
        if interrupted:
            namings = delivery.namings()
            said = _with_coordinations(wording, {unit for word in words if word.is_head for unit in word.units})
        else:
            names = dict.fromkeys(word.phrase for word in words if word.units)
            namings = [Naming(wording.phrases[name], graph) for name in names]
            said = self.utterance.outline.connected()
        unsaid = tuple(name for name in self.standing.graph.entries if name not in said)
        if words or namings:
            self.memory.record(namings)
            self.memory.question = None
            self.memory.heard_polite |= addresses_politely(graph)
        text = "".join([word.text for word in words])
        events.append(Done(text, delivery.spoken, interrupted, unsaid, guessed(wording, words)))
        self.restart()
        return events


def _with_coordinations(wording: Wording, said: set[str]) -> set[str]:
    """Return the units that were `said`, and each coordination whose parts all were: it has no head word itself."""
    complete = set(said)
    pending = [phrase for phrase in wording.phrases.values() if phrase.feature("cat") == "coordination"]
    while found := {p.name for p in pending if p.name not in complete and p.fillers and complete.issuperset(p.fillers)}:
        complete |= found
    return complete
