"""The idiom for nothing that is left: noch drei Plätze, but keine Plätze mehr."""

from popel.templates.context import Context
from popel.templates.sites import with_capital
from popel.texts.frame import Edits, cell_of
from popel.texts.phrases import NounPhrase

_IDIOM = "none-left"


def still_before(context: Context, phrase: NounPhrase) -> int | None:
    """The noch right before the number of a phrase. That of nur noch is none, since kein cannot follow nur."""
    frame = context.frame
    previous = frame.before(phrase.count) if phrase.count == phrase.start else None
    if previous is None or frame.word(previous).lower() != context.resources.idioms[_IDIOM].written[0]:
        return None
    return None if context.is_among(frame.before(previous), "bounds") else previous


def with_none_left(context: Context, edits: Edits, still: int, count: int, noun: range) -> Edits:
    """Adds to the edits that have put kein at `count`: the token `still` goes, and mehr follows the noun."""
    frame, cell, after = context.frame, cell_of(count), 2 * noun.stop
    text = with_capital(edits[cell]) if frame.opens_with_a_capital(still) else edits[cell]
    later = context.resources.idioms[_IDIOM].later[0]
    return edits | frame.dropping(still) | {cell: text, after: f" {later}{frame.cells[after]}"}
