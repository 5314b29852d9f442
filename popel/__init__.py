"""Turns concepts into German sentences while the concepts are still arriving.

>>> import popel
>>> popel.say('(s / schlafen.v :agent (k / Kind.n :det definite :number plural))')
'Die Kinder schlafen.'
"""

from popel.api.dialogue import Dialogue, Rendering, render
from popel.api.generator import Generator, read, readings, realise, say
from popel.api.listener import Listener
from popel.api.planner import Plan, Planner
from popel.api.reading import Reading
from popel.api.responses import Responses
from popel.api.stream import Stream, stream
from popel.api.template import Template, fill
from popel.base.errors import KnowledgeError, MessageError, PopelError
from popel.dialogue.events import Done, Error, Event, Fragment, Idle, Memory, Request, Revoke, event_to_json
from popel.notation.forms import Message
from popel.notation.units import Unit, unit

__version__ = "0.2.0"

__all__ = [
    "Dialogue",
    "Done",
    "Error",
    "Event",
    "Fragment",
    "Generator",
    "Idle",
    "KnowledgeError",
    "Listener",
    "Memory",
    "Message",
    "MessageError",
    "Plan",
    "Planner",
    "PopelError",
    "Reading",
    "Rendering",
    "Request",
    "Responses",
    "Revoke",
    "Stream",
    "Template",
    "Unit",
    "event_to_json",
    "fill",
    "read",
    "readings",
    "realise",
    "render",
    "say",
    "stream",
    "unit",
]
