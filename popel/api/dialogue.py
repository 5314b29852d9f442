"""A dialogue without an event loop."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import attrs

from popel.api.generator import Delivery, Generator, Order, levels_of
from popel.api.responses import Responses
from popel.api.understanding import German
from popel.base.errors import MessageError, check_option
from popel.dialogue.events import Done, Event, Request, apply
from popel.dialogue.memory import DialogueMemory
from popel.dialogue.operations import Line, Operation, Operations
from popel.dialogue.session import Session
from popel.dialogue.tracer import Logger, Tracer
from popel.dialogue.utterance import ORDERS
from popel.notation.forms import Message, read_message
from popel.notation.units import order_for
from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import SchedulerFactory, at_once
from popel.runtime.replay import ReplayScheduler

_BOTH: tuple[Delivery, ...] = ("speak", "revise")


def new_session(
    generator: Generator | None,
    scheduler: SchedulerFactory,
    delivery: str,
    order: str | None,
    memory: Mapping[str, Any] | None,
    polite: bool | None,
    tracer: Tracer | None,
    responses: Responses | None = None,
) -> Session:
    """Check the options that `Dialogue`, `stream` and `speaker` share, and make a session with them."""
    levels = levels_of(generator)
    restored = DialogueMemory() if memory is None else DialogueMemory.from_json(memory, levels.language.knowledge)
    if not isinstance(polite, bool | None):
        raise MessageError("bad-option", "'polite' is true or false")
    if polite is not None:
        restored.polite = polite
    return Session(levels, scheduler, delivery, order or "arrival", restored, German(levels, responses), tracer)


@attrs.frozen
class Rendering:
    """One utterance in three forms, for a screen and for a voice. `render` returns it."""

    text: str
    """The written form."""
    spoken: str
    """The spoken form, which has words for numbers, dates and symbols."""
    ssml: str
    """The spoken form with pauses and emphasis, as markup for a synthesiser."""
    guessed: tuple[str, ...] = ()
    """The words whose forms popel had to guess."""

    def ssml_in(self, dialect: str | None, voice: str | None = None) -> str:
        """Return `ssml` in the dialect `w3c`, `polly` or `azure`. The last needs a `voice`. Raises `MessageError`."""
        from popel.dialogue.ssml import in_dialect

        return in_dialect(self.ssml, dialect, voice)


class Dialogue(Operations[list[Event]]):
    """One conversation, for code without an event loop. It remembers what was said, and can use pronouns for that.

    Methods such as `fill`, `add` and `end` each send one line of the stream protocol, and return the events that follow
    from it. Use a dialogue from one thread at a time.

    Args:
        generator: Your own words and concepts. Without it, the built-in ones are used.
        delivery: What happens when a correction changes words that were sent: `revise` takes them back, `speak`
            corrects them aloud, and `append` refuses the correction.
        order: `neutral` gives the usual word order, and `arrival` keeps the order in which the parts were given. The
            default is `neutral` for `say`, and `arrival` for the other methods.
        memory: What `Dialogue.memory` gave earlier, to go on with that conversation.
        polite: Say *Sie* and not *du*.
        on_request: A function that gets each `Request`, and returns the missing value, or None if there is none.
        log: A structlog logger for all that happens inside. It makes the dialogue many times slower.
        seed: Picks the order in which the objects inside work. It does not change the text.
        responses: The responses that a `fill` line may name.
    """

    def __init__(
        self,
        generator: Generator | None = None,
        *,
        delivery: Delivery = "revise",
        order: Order | None = None,
        memory: Mapping[str, Any] | None = None,
        polite: bool | None = None,
        on_request: Callable[[Request], object] | None = None,
        log: Logger | None = None,
        seed: int | None = None,
        responses: Responses | None = None,
    ) -> None:
        tracer = None if log is None else Tracer(log)
        scheduler: SchedulerFactory = DirectScheduler
        if log is not None or seed is not None:
            scheduler = partial(ReplayScheduler, observer=tracer, seed=seed)
        self._session = new_session(generator, scheduler, delivery, order, memory, polite, tracer, responses)
        self._generator, self._order, self._is_spoken = generator, order, delivery == "speak"
        self._on_request = on_request

    @property
    def memory(self) -> dict[str, Any]:
        """What has been said so far, as plain JSON. Store it, and pass it as `memory` to go on later."""
        return self._session.memory.to_json()

    def send(self, line: Line) -> list[Event]:
        """Carry out one line of the protocol, and return its events, of which the last is `Idle`.

        With `on_request`, the events that follow from its answers are included.
        """
        *events, idle = at_once(self._session.handle(line))
        # The list grows while it is read: an answer may bring new requests.
        for event in events:
            if type(event) is Request and self._on_request and event.id in self._session.requests.open:
                answer = Operation("answer", event.id, self._on_request(event))
                events += at_once(self._session.handle(answer))[:-1]
        return [*events, idle]

    def hesitate(self, request: str) -> list[Event]:
        """Say *äh* if the request with this id is still open. This needs the delivery `speak`."""
        return at_once(self._session.handle(Operation("hesitate", request)))

    def say(self, message: Message, order: Order | None = None, *, seed: int | None = None) -> str:
        """Say a whole message as the next utterance. Raises `MessageError`, and has then changed nothing.

        A `seed` picks one of the message's paraphrases, the same one each time.
        """
        return self.realise(message, order, seed=seed).text

    def realise(self, message: Message, order: Order | None = None, *, seed: int | None = None) -> Done:
        """Like `say`, but return a `Done`, which also lists the words whose forms popel had to guess."""
        done = self._whole(message, order, seed)[-1]
        assert isinstance(done, Done)
        return done

    def render(self, message: Message, order: Order | None = None, *, seed: int | None = None) -> Rendering:
        """Like `say`, but return the written form, the spoken form and SSML. They count as one utterance."""
        from popel.dialogue.ssml import ssml

        self._session.require_pause("a whole message")
        answers: dict[tuple[str, str], object] = {}

        def answer_once(request: Request) -> object:
            if (key := (request.unit, request.role)) not in answers:
                answers[key] = self._on_request(request) if self._on_request else None
            return answers[key]

        spoken, written = (
            Dialogue(self._generator, delivery=delivery, order=self._order, memory=self.memory, on_request=answer_once)
            for delivery in _BOTH
        )
        fragments, done = apply(spoken._whole(message, order, seed), []), written.realise(message, order, seed=seed)
        self._session.memory = written._session.memory
        self._session.restart()
        return Rendering(done.text, "".join(fragment.text for fragment in fragments), ssml(fragments), done.guessed)

    def _whole(self, message: Message, order: Order | None, seed: int | None) -> list[Event]:
        """Send a message as one whole utterance and return its events. A refusal raises `MessageError`."""
        session = self._session
        session.require_pause("a whole message")
        usual, whole = session.order, order or self._order or "neutral"
        check_option("order", whole, ORDERS)
        message = read_message(message)
        session.order = order_for(message, whole)
        session.restart()
        try:
            # Nothing is heard before the end, so an answer brings no spoken repair.
            events = at_once(session.perform(Operation("heard", 0))) if self._is_spoken else []
            events += at_once(session.perform(Operation("add", message)))
            while self._on_request and (request := next(iter(session.requests.open.values()), None)):
                events += at_once(session.perform(Operation("answer", request.id, self._on_request(request))))
            if seed is not None:
                session.rephrase(seed)
                events = []
            return events + at_once(session.perform(Operation("end")))
        finally:
            session.order = usual
            session.restart()


def render(message: Message, order: Order = "neutral") -> Rendering:
    """Say one message in its written form, its spoken form and as SSML. Raises `MessageError`."""
    return Dialogue().render(message, order)
