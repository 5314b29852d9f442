"""Gives a session the listener and templates, which are loaded when they are first needed."""

from popel.api.reading import passage_of, readings_of
from popel.api.template import Template
from popel.dialogue.slots import Fillable
from popel.levels.assembly import Levels
from popel.notation.penman import parse
from popel.notation.units import Unit


class German:
    def __init__(self, levels: Levels) -> None:
        self._levels = levels

    def message_of(self, text: str) -> Unit:
        return parse(readings_of(passage_of(self._levels, text, loose=True), every=False)[0].message)

    def template_of(self, given: object) -> Fillable:
        from popel.templates.forms import read_template

        return given._read if isinstance(given, Template) else read_template(self._levels, given)
