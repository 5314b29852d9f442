"""A dialogue whose words are spoken by the voice of a framework. It does no I/O, and the adapters drive it."""

from collections.abc import Iterable, Mapping
from typing import Any

from popel.api.dialogue import Dialogue
from popel.api.generator import Generator
from popel.api.responses import Responses
from popel.base.errors import MessageError
from popel.dialogue.events import Done, Error, Fragment, Request, is_a_word
from popel.dialogue.operations import Line, read_operation
from popel.speech.phraser import phrases_of

PAUSE = 0.1
"""The seconds without a new line after which a voice is told to say all that it has."""

Notice = Request | Error
"""What the sender of a line is told about it."""


class Relay:
    """Takes the lines of one utterance after another, and hands out their words in phrases.

    Words that were handed out cannot be taken back, so a correction is always a spoken repair. What was heard is
    reported once, to `finish`.
    """

    def __init__(
        self,
        generator: Generator | None,
        memory: Mapping[str, Any] | None,
        polite: bool | None,
        responses: Responses | None,
    ) -> None:
        self._dialogue = Dialogue(generator, delivery="speak", memory=memory, polite=polite, responses=responses)
        self._begin()

    def _begin(self) -> None:
        self.is_open = False
        """Whether an utterance has begun and takes further lines."""
        self.has_ended = False
        """Whether it has had its last line. It then waits for `finish`."""
        self.unsent: list[Fragment] = []
        self._sent = 0
        self._is_cut_short = False
        self._lost: Done | None = None
        """The end of an utterance that the dialogue has given up after an internal error."""

    @property
    def memory(self) -> dict[str, Any]:
        """The dialogue memory as plain, versioned JSON."""
        return self._dialogue.memory

    def send(self, line: Line) -> list[Notice]:
        """Carry out a line, and return its requests or its refusal. After `end`, the utterance waits for `finish`."""
        try:
            name = read_operation(line).name
        except MessageError as error:
            return [Error(error.code, str(error))]
        if name in ("heard", "interrupt"):
            return [Error("protocol", f"the adapter sends '{name}' itself: to stop the voice, interrupt the framework")]
        events = self._dialogue.send({"op": "complete"} if name == "end" else line)
        self.unsent += [event for event in events if isinstance(event, Fragment)]
        notices = [event for event in events if isinstance(event, Notice)]
        self._lost = next((event for event in events if isinstance(event, Done)), None)
        if self._lost or not _is_refused(notices):
            self.has_ended = name == "end" or self._lost is not None
            self.is_open = (self.is_open or name in ("add", "fill")) and not self.has_ended
        return notices

    def say(self, message: object) -> list[Notice]:
        """Take a message as a whole utterance. If it is refused, none of its words is handed out."""
        notices = self.send({"op": "add", "graph": message})
        if not _is_refused(notices):
            notices += self.end()
        if not _is_refused(notices):
            return notices
        self.unsent.clear()
        return [notice for notice in notices if isinstance(notice, Error)]

    def end(self) -> list[Notice]:
        """End the utterance in any case. If it cannot be completed, it stops after the words that it has."""
        notices = self.send({"op": "end"})
        self._is_cut_short = _is_refused(notices)
        self.is_open, self.has_ended = False, True
        return notices

    def take(self) -> list[list[Fragment]]:
        """Hand out the new words in phrases."""
        fragments, self.unsent = self.unsent, []
        self._sent += len(fragments)
        return phrases_of(fragments)

    def finish(self, heard: int | None = None) -> Done:
        """Close the utterance, and tell the memory of it. After a barge-in, `heard` is the number of its fragments."""
        if self._lost:
            done = self._lost
        else:
            is_whole = heard is None and self.has_ended and not self._is_cut_short
            if not is_whole:
                self._dialogue.heard(self._sent if heard is None else heard)
            events = self._dialogue.end() if is_whole else self._dialogue.interrupt()
            done = next(event for event in events if isinstance(event, Done))
        self._begin()
        return done


def text_for_a_voice(fragments: Iterable[Fragment]) -> str:
    """Join the fragments, or return nothing if they are only marks, which a voice would spell out or refuse."""
    fragments = list(fragments)
    return "".join(fragment.text for fragment in fragments) if any(map(is_a_word, fragments)) else ""


def _is_refused(notices: list[Notice]) -> bool:
    return any(isinstance(notice, Error) for notice in notices)
