"""Reviews one template or plain string: what it says with many values, and what is doubtful about it."""

from collections.abc import Iterator, Mapping, Sequence

import attrs

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.review.proposals import TemplateProposal, as_a_template, proposal_for
from popel.review.samples import TEXTS, kind_by_name, kind_of_slot, samples_of
from popel.review.trials import FillableText, Trial, grouped, trial_of
from popel.templates.doubts import TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.sites import Values
from popel.templates.values import is_empty

OWN_VALUES = "your values"
"""The kind of a slot for which the user has given values."""


@attrs.frozen
class SlotTrials:
    """The trials in which one slot varies, while the others keep their usual values."""

    slot: str
    kind: str
    groups: tuple[tuple[Trial, ...], ...]
    """The trials of a group differ only in the value."""
    beside: Values = attrs.Factory(dict)
    """The other slots that do not have their usual values: a count of 1, which shows a noun's gender."""


@attrs.frozen
class TextReview:
    """All that was found out about one text."""

    text: str
    is_a_template: bool
    example: str
    """The text with the usual value of each slot, which is its example if it has one."""
    usual: Values
    """Those values."""
    slots: tuple[SlotTrials, ...]
    warnings: tuple[TemplateWarning, ...]
    """Those of the text itself. A trial has those of its values."""
    refusals: tuple[MessageError, ...]
    """The errors of the values that could not be filled in."""
    proposal: TemplateProposal | None

    def trials(self) -> Iterator[tuple[str, Trial]]:
        """Yield every trial, after the slot that it varies."""
        return ((series.slot, trial) for series in self.slots for group in series.groups for trial in group)


def review_text(levels: Levels, speech: FillableText, own: Mapping[str, Sequence[object]]) -> TextReview:
    """Fill a text with the values in `own`, and each other slot with samples of its kind."""
    template = as_a_template(levels, speech) if speech.slots else None
    given = {slot: found for slot in speech.slots if (found := [one for one in own.get(slot, ()) if not is_empty(one)])}
    kinds = {
        slot: OWN_VALUES if slot in given else kind_of_slot(template, slot) if template else kind_by_name(slot) or TEXTS
        for slot in speech.slots
    }
    values = {slot: given.get(slot) or samples_of(kinds[slot]) for slot in speech.slots}
    examples = {stretch.slot: stretch.text for stretch in reversed(speech.stretches) if stretch.has_example}
    usual = {slot: examples.get(slot, values[slot][0]) for slot in speech.slots}
    refusals: list[MessageError] = []
    series = []
    for slot, beside in _series(speech):
        is_optional = all(stretch.group is not None for stretch in speech.stretches if stretch.slot == slot)
        tried = [*values[slot], *[None] * (is_optional and not beside)]
        trials = _trials(speech, {**usual, **beside}, slot, tried, refusals)
        series.append(SlotTrials(slot, kinds[slot], tuple(grouped(trials, slot)), beside))
    proposal = proposal_for(levels, speech, template, usual, given) if template else None
    is_a_template, example = isinstance(speech, ReadTemplate), speech.say(usual, None)
    return TextReview(
        speech.text, is_a_template, example, usual, tuple(series), speech.warnings, tuple(refusals), proposal
    )


def _series(speech: FillableText) -> Iterator[tuple[str, Values]]:
    """Yield each slot on its own, and a slot that is counted also with a count of 1."""
    for slot in speech.slots:
        yield slot, {}
        sites = [site for site in speech.sites if slot in site.slots] if isinstance(speech, ReadTemplate) else []
        counts = {one.slot: 1 for site in sites for one in site.stretches if site.kind_of(one) == "number"}
        if counts and slot not in counts:
            yield slot, counts


def _trials(
    speech: FillableText, usual: Values, slot: str, values: Sequence[object], refusals: list[MessageError]
) -> Iterator[Trial]:
    for value in values:
        try:
            yield trial_of(speech, {**usual, slot: value}, slot)
        except MessageError as error:
            refusals.append(MessageError(error.code, error.cause, f"slot {quoted(slot)} with {quoted(value)}"))
