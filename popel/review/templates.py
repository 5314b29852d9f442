"""Shows what each template of a file says with other genders and numbers."""

from collections.abc import Iterator

from popel.base.errors import MessageError
from popel.templates.forms import ReadTemplate

_TRIALS = {"noun": ("Schalter", "Lampe", "Gerät", "Rollos"), "number": (0, 1, 2)}


def trials(template: ReadTemplate) -> Iterator[str | MessageError]:
    """Yield the template's text with its examples, and then with trial values in one slot at a time.

    A fill that is refused gives its error in place of a text.
    """
    examples: dict[str, object] = {
        one.slot: one.text if one.has_example else f"{{{one.slot}}}" for one in template.stretches if one.slot
    }
    kinds = {stretch.slot: site.kind_of(stretch) for site in template.sites for stretch in site.stretches}
    changes = [{slot: value} for slot, kind in kinds.items() for value in _TRIALS.get(kind, ())]
    for change in ({}, *changes):
        try:
            yield template.say(examples | change, None)
        except MessageError as error:
            yield error
