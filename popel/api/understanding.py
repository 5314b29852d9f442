"""Gives a session the listener, templates and responses. The first two are loaded when they are first needed."""

from collections.abc import Mapping

from popel.api.reading import passage_of, readings_of
from popel.api.responses import Responses
from popel.api.template import Template
from popel.base.errors import MessageError, quoted, typed
from popel.dialogue.slots import Blanks, UserMessage
from popel.levels.assembly import Levels
from popel.notation.penman import parse


class German:
    """Implements `popel.dialogue.slots.Understanding`, through which a session reaches the layers above it."""

    def __init__(self, levels: Levels, responses: Responses | None = None) -> None:
        if not isinstance(responses, Responses | None):
            raise MessageError(
                "bad-option", f"expected responses such as popel.Responses(file), not {typed(responses)}"
            )
        self._levels, self._responses = levels, responses

    def message_of(self, text: str) -> UserMessage:
        """Return the likeliest reading of what a user said. Capitals and commas may be missing."""
        from popel.listener.confidence import DOUBTFUL

        best = readings_of(passage_of(self._levels, text, loose=True))[0]
        return UserMessage(parse(best.message), is_doubtful=best.confidence < DOUBTFUL)

    def blanks_of(self, template: object, values: Mapping[str, object], polite: bool | None) -> Blanks:
        """Pair a `Template`, or the text of one, with its first values."""
        from popel.templates.forms import read_template

        if isinstance(template, Template):
            return Blanks(template._read, values, polite, template._escape)
        return Blanks(read_template(self._levels, template), values, polite)

    def response_of(self, name: object, values: Mapping[str, object], polite: bool | None) -> Blanks:
        """Pair the variant of a named response that suits these values with them."""
        if self._responses is None or not isinstance(name, str):
            cause = f"there is no response {quoted(name)}"
            if not self._responses:
                cause += ": this dialogue has no file of them"
            raise MessageError("unknown-response", cause)
        return self.blanks_of(self._responses.template(name, values), values, polite)
