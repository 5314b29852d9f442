"""Turns concepts into German sentences while the concepts are still arriving.

>>> import popel
>>> popel.say('(s / schlafen.v :agent (k / Kind.n :det definite :number plural))')
'Die Kinder schlafen.'
"""

from importlib import import_module
from typing import TYPE_CHECKING

from popel.api.generator import Generator, read, readings, realise, say
from popel.api.reading import Reading
from popel.base.errors import KnowledgeError, KnowledgeWarning, MessageError, PopelError
from popel.notation.forms import Message
from popel.notation.units import Unit, unit

_LOADED_WHEN_NAMED = {
    "api.dialogue": ("Dialogue", "Rendering", "render"),
    "api.listener": ("Listener",),
    "api.normalising": ("Normaliser", "normalise"),
    "api.planner": ("Plan", "Planner"),
    "api.responses": ("Responses",),
    "api.stream": ("Stream", "stream"),
    "api.template": ("Template", "fill"),
    "dialogue.events": ("Done", "Error", "Event", "Fragment", "Idle", "Memory", "Request", "Revoke", "event_to_json"),
    "templates.doubts": ("Filled", "TemplateWarning"),
}
"""A program that only says sentences starts sooner without them."""

if TYPE_CHECKING:
    from popel.api.dialogue import Dialogue, Rendering, render
    from popel.api.listener import Listener
    from popel.api.normalising import Normaliser, normalise
    from popel.api.planner import Plan, Planner
    from popel.api.responses import Responses
    from popel.api.stream import Stream, stream
    from popel.api.template import Template, fill
    from popel.dialogue.events import Done, Error, Event, Fragment, Idle, Memory, Request, Revoke, event_to_json
    from popel.templates.doubts import Filled, TemplateWarning
else:

    def __getattr__(name):
        for module, names in _LOADED_WHEN_NAMED.items():
            if name in names:
                return globals().setdefault(name, getattr(import_module(f"popel.{module}"), name))
        raise AttributeError(f"module 'popel' has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})


__version__ = "0.3.0"

__all__ = [
    "Dialogue",
    "Done",
    "Error",
    "Event",
    "Filled",
    "Fragment",
    "Generator",
    "Idle",
    "KnowledgeError",
    "KnowledgeWarning",
    "Listener",
    "Memory",
    "Message",
    "MessageError",
    "Normaliser",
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
    "TemplateWarning",
    "Unit",
    "event_to_json",
    "fill",
    "normalise",
    "read",
    "readings",
    "realise",
    "render",
    "say",
    "stream",
    "unit",
]
