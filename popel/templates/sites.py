"""A site is the place of one or more slots in a frame. It proposes the edits that put values there."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

import attrs

from popel.base.errors import MessageError, quoted
from popel.notation.units import Unit
from popel.templates.context import Context
from popel.templates.doubts import TemplateWarning
from popel.templates.values import AsGiven, as_typed, items_of
from popel.texts.frame import MARKUP, Edits, cell_of
from popel.texts.markup import Stretch

GENDERS = ("masculine", "feminine", "neuter")
Values = Mapping[str, object]
"""The value of each slot, by its name."""


@attrs.frozen
class SiteProposal:
    """One way to put values into a site. It counts only once the guard has accepted it."""

    edits: Edits
    index: str = ""
    """What verbs and pronouns agree with now: a gender, `plural`, or a person such as `you`. Empty for no change."""
    gender: str = ""
    """That of the noun, in the plural too: einer der Schalter."""
    warnings: tuple[TemplateWarning, ...] = ()
    unit: Unit | None = None
    """The phrase as a part of a message, if the generator has said it."""
    attributes: Mapping[int, Unit] = attrs.Factory(dict)
    """The adjectives in it that are values, by their tokens."""
    marker: str = ""
    """The preposition of `unit`, as messages name it. It is empty if the phrase has none now."""
    more_value_cells: tuple[int, ...] = ()
    """The cells outside the slots that hold a word of a value."""
    unknown: tuple[str, ...] = ()
    """The values whose gender is not known."""
    sex: str = ""
    """`masculine` or `feminine` if the values are all men or all women."""


@attrs.frozen
class SiteOutcome:
    """What the guard has accepted for some values, with all that follows from it elsewhere in the text."""

    edits: tuple[tuple[int, str], ...]
    value_cells: tuple[int, ...]
    warnings: tuple[TemplateWarning, ...]
    proposal: SiteProposal


class Site:
    """A slot whose value is put in as it is. Each other kind of site proposes more, and can fall back on this."""

    kind = "text"
    follows_a_name = False
    """It has a noun of the author's for a person, which takes the sex of the name in the slot."""

    def __init__(self, context: Context, stretches: Sequence[Stretch]) -> None:
        """The first of the slots is the main one."""
        self.context, self.frame, self.stretches = context, context.frame, stretches
        self.slots = tuple(stretch.slot for stretch in stretches)
        """Those whose values it depends on. They may be more than its own."""
        self.gender_slot = f"{stretches[0].slot}_gender"
        """With a value for this name, a caller says which gender the main value has."""
        self.slot_tokens = self.frame.slots[stretches[0]]
        self.tokens = self.frame.whole_word(self.slot_tokens)
        """All those that it may edit."""
        self.article_cell = 0
        """The cell of a possessive that an earlier slot may have changed. Cell 0 is a space, and never changes."""
        self.head: int | None = None
        """The token that verbs and pronouns agree with, if any do."""
        self.case = ""
        self.indices: tuple[str, ...] = ()
        """The genders, or `plural`, that the example may have."""
        self.warnings: list[TemplateWarning] = []
        if (
            stretches[0].has_example
            and not stretches[0].kind
            and self.frame.tokens[self.slot_tokens.start].kind == MARKUP
        ):
            self.warnings.append(self.warning("left-as-it-is", "inside a tag, a value is put in as it is"))

    def kind_of(self, stretch: Stretch) -> str:
        """What one of its slots takes: `noun`, `name`, `number`, `adjective`, `time`, `verb` or `text`."""
        return self.kind

    def texts(self, stretch: Stretch, values: Values) -> list[str]:
        """The value of one slot as it was typed, or each item of a list. Raises `MessageError`."""
        value = values[stretch.slot]
        if isinstance(value, AsGiven):
            return [value]
        try:
            return [self.typed(stretch, item) for item in items_of(value)]
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"slot {quoted(stretch.slot)}") from None

    def given_gender(self, values: Values) -> str:
        """The gender that the caller gives for the main value, or an empty text. Raises `MessageError`."""
        gender = values.get(self.gender_slot) or ""
        if gender not in ("", *GENDERS):
            cause = f"expected masculine, feminine or neuter, not {quoted(gender)}"
            raise MessageError("bad-value", cause, f"slot {quoted(self.gender_slot)}")
        return str(gender)

    def unknown_gender(self, text: str) -> TemplateWarning:
        cause = (
            f"popel does not know the gender of {quoted(text)}, so the words that follow it stay as they are; "
            f"give it as {self.gender_slot}"
        )
        return self.warning("unknown-gender", cause)

    def typed(self, stretch: Stretch, item: object) -> str:
        text = as_typed(item, strip=stretch.has_example)
        return self.context.resources.numbers.signs.written(text) if isinstance(item, float | Decimal) else text

    def plain(self, values: Values) -> Edits:
        """Plain substitution, which the guard compares each proposal with."""
        edits = Edits()
        for stretch in self.stretches:
            texts = self.texts(stretch, values)
            edits |= self.frame.replacing(self.frame.slots[stretch], self.context.resources.joined(texts or [""]))
        return edits

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        """The best first. `article` is what stands in `article_cell` now."""
        yield SiteProposal(self.plain(values))

    def unchanged(self) -> SiteProposal:
        """The proposal for values that are the examples."""
        return SiteProposal({})

    def value_cells(self) -> list[int]:
        return [cell_of(token) for stretch in self.stretches for token in self.frame.slots[stretch]]

    def warning(self, code: str, cause: str) -> TemplateWarning:
        return TemplateWarning(code, cause, self.frame.place(self.slot_tokens.start))


def with_capital(text: str) -> str:
    """For the start of a sentence. A word such as iPhone stays as it is."""
    first = text.partition(" ")[0].partition("-")[0]
    return text[0].upper() + text[1:] if first.islower() else text
