"""Turns concepts into German sentences while the concepts are still arriving.

>>> import popel
>>> popel.say('(s / schlafen.v :agent (k / Kind.n :det definite :number plural))')
'Die Kinder schlafen.'
"""

from popel.conversation import Dialogue
from popel.dialogue.events import Done, Error, Event, Fragment, Idle, Memory, Request, Revoke, event_to_json
from popel.dialogue.operations import Message
from popel.errors import KnowledgeError, MessageError, PopelError
from popel.generator import Generator, realise, say
from popel.message.units import Unit, unit
from popel.planning import Plan, Planner
from popel.streaming import Stream, stream

__all__ = [
    "Dialogue",
    "Done",
    "Error",
    "Event",
    "Fragment",
    "Generator",
    "Idle",
    "KnowledgeError",
    "Memory",
    "Message",
    "MessageError",
    "Plan",
    "Planner",
    "PopelError",
    "Request",
    "Revoke",
    "Stream",
    "Unit",
    "event_to_json",
    "realise",
    "say",
    "stream",
    "unit",
]
