"""A German text with slots."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from popel.api.generator import Generator, levels_of
from popel.base.errors import MessageError, typed
from popel.notation.units import Unit
from popel.templates.doubts import Filled, TemplateWarning

if TYPE_CHECKING:
    from popel.templates.forms import ReadTemplate
    from popel.templates.plain import PlainString

SlotsByName = Mapping[str, object]


def joined_slots(slots: SlotsByName | None, more: SlotsByName) -> SlotsByName:
    """Join the values that a caller gave as a mapping with those given as keywords, which win."""
    if slots is None:
        return more
    if type(slots) is not dict and not isinstance(slots, Mapping):
        raise MessageError("bad-value", f"the slots are given by their names, not as {typed(slots)}")
    return {**slots, **more} if more else slots


def checked_escape(escape: Callable[[str], str] | None) -> Callable[[str], str] | None:
    if escape is not None and not callable(escape):
        raise MessageError("bad-option", f"'escape' is a function such as html.escape, not {typed(escape)}")
    return escape


class Template:
    """A German text in which `{slot:example}` marks the words that vary, and `[…]` what may be left out.

    A fill is this text with the values in its slots. Only endings, articles and the words that agree with a value
    change, and no fact does. Threads may share a template, and it can be pickled.

    Args:
        text: The German text, written so that it is right with its examples.
        generator: Your own words. Without it, the built-in ones are used.
        strict: Refuse a text with a sentence that popel cannot read as a whole.
        escape: A function such as `html.escape`. It is applied to each value, and never to the text itself.

    Raises:
        MessageError: A brace or a bracket is faulty, or `strict` refuses the text.
    """

    def __init__(
        self,
        text: str,
        generator: Generator | None = None,
        *,
        strict: bool = False,
        escape: Callable[[str], str] | None = None,
    ) -> None:
        from popel.templates.forms import read_template

        read = read_template(levels_of(generator), text)
        if strict:
            read.require_a_reading()
        self._read: ReadTemplate | PlainString = read
        self.text, self._escape = text, checked_escape(escape)

    @classmethod
    def _of(cls, read: "ReadTemplate | PlainString", escape: Callable[[str], str] | None) -> "Template":
        """Wrap a template that a file of responses has read already."""
        template = cls.__new__(cls)
        template._read, template.text, template._escape = read, read.text, escape
        return template

    @property
    def slots(self) -> tuple[str, ...]:
        """The names of the slots."""
        return self._read.slots

    @property
    def warnings(self) -> tuple[TemplateWarning, ...]:
        """What popel could not read in the text or is unsure of, each with its place."""
        return self._read.warnings

    def fill(self, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object) -> str:
        """Return the text with these values, which are given as keywords or as a mapping.

        `polite=True` turns *du* into *Sie*, and `polite=False` does the reverse. Raises `MessageError` if a slot has no
        value, or one of the wrong kind.
        """
        return self._read.say(joined_slots(slots, values), polite, self._escape)

    def realise(self, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object) -> Filled:
        """Like `fill`, but return the text together with the warnings about this fill."""
        return self._read.realise(joined_slots(slots, values), polite, self._escape)

    def message(self, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object) -> Unit:
        """Like `fill`, but return a message for `say`, a `Dialogue` or a speaker, which then remember the values."""
        return self._read.message(joined_slots(slots, values), polite, self._escape)

    def unknown(self, slots: SlotsByName | None = None, /, **values: object) -> tuple[str, ...]:
        """Return those values whose gender popel does not know. It says them as names, without an article."""
        return self._read.unknown(joined_slots(slots, values))

    def __repr__(self) -> str:
        return f"Template({self.text!r})"


def fill(template: str, slots: SlotsByName | None = None, /, *, polite: bool | None = None, **values: object) -> str:
    """Fill a template with the built-in knowledge. The last 256 templates are cached. See `Template.fill`."""
    return Template(template).fill(slots, polite=polite, **values)
