"""The frames that a `PopelProcessor` takes and gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pipecat.frames.frames import DataFrame

from popel import Done, Error, Message, Request


@dataclass
class MessageFrame(DataFrame):
    """A whole utterance: a message, or what `Template.message` gives."""

    message: Message


@dataclass
class LineFrame(DataFrame):
    """One line of the stream protocol, for an utterance that arrives in pieces."""

    line: Mapping[str, Any]


@dataclass
class EventFrame(DataFrame):
    """Goes upstream, to whoever sent the lines: a request, a refusal, or the end of an utterance."""

    event: Request | Error | Done
