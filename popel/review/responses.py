"""Reviews all texts of a file of responses."""

from collections.abc import Callable

import attrs

from popel.base.errors import MessageError
from popel.levels.assembly import Levels
from popel.review.missing_words import MissingWord, missing_words
from popel.review.templates import TextReview, review_text
from popel.review.trials import FillableText
from popel.templates.doubts import TemplateWarning, each_once, placed_in
from popel.templates.responses import Catalogue
from popel.templates.value_files import ValuesBySlot

UNREADABLE = "unreadable"


@attrs.frozen
class ResponseText:
    """One text of a response: that of a variant, or the title of a button."""

    name: str
    place: str
    speech: FillableText


@attrs.frozen
class FileReview:
    """All that was found out about the responses. Each fault and warning names its place in the file."""

    reviews: tuple[tuple[ResponseText, TextReview], ...]
    faults: tuple[MessageError, ...]
    warnings: tuple[TemplateWarning, ...]
    """One about an unknown value is given only for the first text in which it arises."""
    missing_words: tuple[MissingWord, ...]


def texts_of(catalogue: Catalogue) -> list[ResponseText]:
    """Return the texts of all variants, and those titles of their buttons that are templates."""
    found: dict[str, list[ResponseText]] = {
        name: [ResponseText(name, one.place, one.speech) for one in variants if isinstance(one.speech, FillableText)]
        for name, variants in catalogue.variants.items()
    }
    for name, place, template in catalogue.templates():
        if all(text.speech is not template for text in found[name]):
            found[name].append(ResponseText(name, place, template))
    return [text for texts in found.values() for text in texts]


def review_responses(
    levels: Levels,
    catalogue: Catalogue,
    values: ValuesBySlot,
    accepts_unreadable: bool,
    advance: Callable[[], None] = lambda: None,
) -> FileReview:
    """Review every text of `texts_of`, and call `advance` after each. An unreadable one is a fault unless accepted."""
    own = {slot: [entry.value for entry in listed.entries] for slot, listed in values.items()}
    reviews = []
    for text in texts_of(catalogue):
        reviews.append((text, review_text(levels, text.speech, own)))
        advance()
    faults = list(catalogue.faults(with_unreadable=not accepts_unreadable))
    for text, review in reviews:
        faults += (MessageError(one.code, one.cause, f"{text.place}, {one.place}") for one in review.refusals)
    warnings = [one for one in catalogue.warnings() if accepts_unreadable or one.code != UNREADABLE]
    warnings += each_once(
        placed_in(text.place, warning)
        for text, review in reviews
        for _, trial in review.trials()
        for warning in trial.warnings
    )
    missing = missing_words(levels, (review for _, review in reviews))
    return FileReview(tuple(reviews), tuple(faults), tuple(warnings), tuple(missing))
