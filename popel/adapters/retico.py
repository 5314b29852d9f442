"""popel as modules of a retico network: messages to words, and words to messages. Needs the extra `retico`."""

from collections.abc import Iterator, Mapping
from typing import Any

from retico_core import AbstractModule, IncrementalUnit, UpdateMessage, UpdateType
from retico_core.text import SpeechRecognitionIU, TextIU

from popel import Dialogue, Done, Error, Event, Fragment, Generator, Listener, MessageError, Request
from popel.dialogue.events import apply
from popel.dialogue.operations import Operation
from popel.runtime.objects import at_once

__all__ = ["GeneratorModule", "ListenerModule", "MessageIU"]

_Updates = Iterator[tuple[UpdateType, IncrementalUnit]]


class MessageIU(IncrementalUnit):
    """Its payload is a message, or an increment of one."""

    @staticmethod
    def type() -> str:
        return "popel Message IU"


class _Module(AbstractModule):
    EVENT_ERROR = "popel_error"
    current_input: list[IncrementalUnit]
    current_output: list[IncrementalUnit]

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._seen_commits: set[object] = set()
        """The ids of the input whose COMMIT has arrived.

        A unit's own flag `committed` does not serve. The sender sets it on the shared unit, while the ADDs that
        belong to the same utterance may still be on their way.
        """

    def process_update(self, update_message: UpdateMessage) -> UpdateMessage | None:
        updates = [own for unit, kind in update_message for own in self._update(unit, kind)]
        updates += self._after_all()
        message = UpdateMessage()
        message.add_ius(updates)
        return message if updates else None

    def _update(self, unit: IncrementalUnit, kind: UpdateType) -> _Updates:
        raise NotImplementedError

    def _after_all(self) -> _Updates:
        raise NotImplementedError

    def _added(self, payload: str, source: IncrementalUnit | None) -> tuple[UpdateType, IncrementalUnit]:
        unit = self.create_iu(source)
        unit.payload = payload
        self.current_output.append(unit)
        return UpdateType.ADD, unit

    def _revoked(self, keep: int) -> _Updates:
        while len(self.current_output) > keep:
            unit = self.current_output.pop()
            unit.revoked = True
            yield UpdateType.REVOKE, unit

    def _committed(self) -> _Updates:
        units, self.current_output, self.current_input = self.current_output, [], []
        self._seen_commits.clear()
        for unit in units:
            unit.committed = True
            yield UpdateType.COMMIT, unit

    def _note_commit(self, unit: IncrementalUnit) -> None:
        self.commit(unit)
        self._seen_commits.add(unit.iuid)

    def _drop_input(self, unit: IncrementalUnit) -> None:
        self.current_input.remove(unit)
        self._seen_commits.discard(unit.iuid)

    def _is_all_committed(self) -> bool:
        return bool(self.current_input) and all(unit.iuid in self._seen_commits for unit in self.current_input)


class GeneratorModule(_Module):
    """Says each `MessageIU` as it is added, and revokes words when one is revoked or amended. Each word is a `TextIU`.

    The utterance ends once all its increments are committed. Subscribe to `EVENT_REQUEST`, `EVENT_ERROR` and
    `EVENT_DONE` for those events, each under the key `event`.
    """

    EVENT_REQUEST, EVENT_DONE = "popel_request", "popel_done"

    def __init__(
        self,
        generator: Generator | None = None,
        *,
        memory: Mapping[str, Any] | None = None,
        polite: bool | None = None,
        **options: Any,
    ) -> None:
        super().__init__(**options)
        self.dialogue = Dialogue(generator, memory=memory, polite=polite)
        self._fragments: list[Fragment] = []
        self._source: IncrementalUnit | None = None

    @staticmethod
    def name() -> str:
        return "popel generator"

    @staticmethod
    def description() -> str:
        return "Turns increments of a message into German words."

    @staticmethod
    def input_ius() -> list[type]:
        return [MessageIU]

    @staticmethod
    def output_iu() -> Any:
        return TextIU

    def _update(self, unit: IncrementalUnit, kind: UpdateType) -> _Updates:
        is_known = unit in self.current_input
        if kind == UpdateType.REVOKE and is_known:
            self._drop_input(unit)
            # The message is built anew, so that what the increment had replaced comes back.
            standing = Operation("replace", [one.payload for one in self.current_input])
            self._take(at_once(self.dialogue._session.handle(standing)), unit)
        elif kind == UpdateType.ADD:
            yield from self._after_all() if self._is_all_committed() else ()
            events = self.dialogue.add(unit.payload)
            self.current_input += [] if isinstance(events[0], Error) else [unit]
            self._take(events, unit)
        elif kind == UpdateType.COMMIT and is_known:
            self._note_commit(unit)

    def _after_all(self) -> _Updates:
        """Only what differs after a whole update message is passed on."""
        if is_final := self._is_all_committed():
            self._take(events := self.dialogue.end(), self.current_input[-1])
            if isinstance(events[0], Error):
                self._fragments = []
                self.dialogue._session.restart()
        words = [fragment.text.strip() for fragment in self._fragments]
        pairs = enumerate(zip(words, self.current_output, strict=False))
        keep = next(
            (index for index, (word, unit) in pairs if word != unit.payload), min(len(words), len(self.current_output))
        )
        yield from self._revoked(keep)
        yield from (self._added(word, self._source) for word in words[keep:])
        if is_final:
            self._fragments = []
            yield from self._committed()

    def _take(self, events: list[Event], source: IncrementalUnit) -> None:
        names = {Request: self.EVENT_REQUEST, Error: self.EVENT_ERROR, Done: self.EVENT_DONE}
        self._fragments, self._source = apply(events, self._fragments), source
        for event in events:
            if type(event) in names:
                self.event_call(names[type(event)], {"event": event})


class ListenerModule(_Module):
    """Reads a recogniser's words. One `MessageIU` stands at a time: the best partial message, and at last the reading.

    The reading is committed once the COMMIT of each word has arrived. If the words have no reading, `EVENT_ERROR` has
    an `Error` under the key `event`.
    """

    def __init__(self, generator: Generator | None = None, **options: Any) -> None:
        super().__init__(**options)
        self._listener = Listener(generator)

    @staticmethod
    def name() -> str:
        return "popel listener"

    @staticmethod
    def description() -> str:
        return "Turns German words into a message."

    @staticmethod
    def input_ius() -> list[type]:
        return [TextIU, SpeechRecognitionIU]

    @staticmethod
    def output_iu() -> type:
        return MessageIU

    def _update(self, unit: IncrementalUnit, kind: UpdateType) -> _Updates:
        if kind == UpdateType.ADD:
            if self._is_all_committed():
                yield from self._after_all()
            self.current_input.append(unit)
        elif unit in self.current_input and kind == UpdateType.REVOKE:
            self._drop_input(unit)
        elif unit in self.current_input and kind == UpdateType.COMMIT:
            self._note_commit(unit)

    def _after_all(self) -> _Updates:
        is_final = self._is_all_committed()
        try:
            message = self._listener.revise(" ".join(unit.text or "" for unit in self.current_input))
            message = self._listener.end() if is_final else message
        except MessageError as error:
            message = None
            self.event_call(self.EVENT_ERROR, {"event": Error(error.code, str(error))})
        if [unit.payload for unit in self.current_output] != [message]:
            yield from self._revoked(0)
            yield from [self._added(message, self.current_input[-1])] if message else ()
        yield from self._committed() if is_final else ()
