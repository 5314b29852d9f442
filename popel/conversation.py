"""A dialogue without an event loop."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from popel.dialogue.events import Done, Event, Request
from popel.dialogue.memory import DialogueMemory
from popel.dialogue.operations import Line, Message, Operation, Operations
from popel.dialogue.session import Session, check_option
from popel.dialogue.utterance import ORDERS, SchedulerFactory
from popel.errors import MessageError
from popel.generator import Delivery, Generator, Order, language_of
from popel.runtime.direct import DirectScheduler, Letter, ReplayScheduler, run
from popel.runtime.tracer import Logger, Tracer


def new_session(
    generator: Generator | None,
    scheduler: SchedulerFactory,
    delivery: str,
    order: str | None,
    memory: Mapping[str, Any] | None,
    polite: bool | None,
) -> Session:
    restored = DialogueMemory() if memory is None else DialogueMemory.from_json(memory)
    if not isinstance(polite, bool | None):
        raise MessageError("bad-option", "'polite' is true or false")
    if polite is not None:
        restored.polite = polite
    return Session(language_of(generator), scheduler, delivery, order or "arrival", restored)


class Dialogue(Operations[list[Event]]):
    """One conversation and its memory. Each method of the protocol returns the events that follow from it.

    `order` defaults to `arrival` for pieces and to `neutral` for `say`. `memory` is what `Dialogue.memory` gave.
    `on_request` returns the filler of a missing role, or None to decline. Use a dialogue from one thread at a time.
    `log`, a structlog logger, gets the life of every object, at many times the cost; `seed` picks an interleaving.
    """

    def __init__(
        self,
        generator: Generator | None = None,
        *,
        delivery: Delivery = "revise",
        order: Order | None = None,
        memory: Mapping[str, Any] | None = None,
        polite: bool | None = None,
        on_request: Callable[[Request], Message | None] | None = None,
        log: Logger | None = None,
        seed: int | None = None,
    ) -> None:
        scheduler: SchedulerFactory = DirectScheduler
        if log is not None or seed is not None:
            scheduler = partial(ReplayScheduler, observer=None if log is None else Tracer(log), seed=seed)
        self._session = new_session(generator, scheduler, delivery, order, memory, polite)
        self._order = order
        self._on_request = on_request

    def _settle(self, letters: list[Letter]) -> None:
        self._session.utterance.scheduler.settle(letters)

    @property
    def memory(self) -> dict[str, Any]:
        """The dialogue memory as plain, versioned JSON."""
        return self._session.memory.to_json()

    def send(self, line: Line) -> list[Event]:
        *events, idle = run(self._session.handle(line), self._settle)
        # The list grows while it is read: an answer may bring new requests.
        for event in events:
            if type(event) is Request and self._on_request and event.id in self._session.open_requests:
                answer = Operation("answer", (event.id, self._on_request(event)))
                events += run(self._session.handle(answer), self._settle)[:-1]
        return [*events, idle]

    def hesitate(self, request: str) -> list[Event]:
        """In `speak`: say *äh* if this request is still open. A stream does so by itself with `hesitate_after`."""
        return run(self._session.handle(Operation("hesitate", request)), self._settle)

    def say(self, message: Message, order: Order | None = None) -> str:
        """A whole message as the next utterance. Raises `MessageError`, and has then changed nothing."""
        return self.realise(message, order).text

    def realise(self, message: Message, order: Order | None = None) -> Done:
        """Like `say`, and also tells which words were guessed."""
        session = self._session
        session.require_pause("a whole message")
        usual, whole = session.order, order or self._order or "neutral"
        check_option("order", whole, ORDERS)
        session.order = whole
        session.restart()
        try:
            run(session.perform(Operation("add", message)), self._settle)
            while self._on_request and (request := next(iter(session.open_requests.values()), None)):
                run(session.perform(Operation("answer", (request.id, self._on_request(request)))), self._settle)
            done = run(session.perform(Operation("end")), self._settle)[-1]
        finally:
            session.order = usual
            session.restart()
        assert isinstance(done, Done)
        return done
