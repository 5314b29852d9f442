"""Answers `/preview`: what a template says with many values, in the form that the playground shows."""

from collections.abc import Iterator, Mapping

from popel import Generator, MessageError, TemplateWarning
from popel.api.generator import levels_of
from popel.dialogue.slots import Blanks
from popel.review.templates import SlotTrials, review_text
from popel.review.trials import Trial
from popel.server.bodies import Body, expect
from popel.templates.forms import ReadTemplate, read_template
from popel.templates.value_files import as_scalar

_MOST_SLOTS, _MOST_VALUES = 12, 30


def preview(generator: Generator, body: Body) -> Body:
    """Fill a template with the `values` in the body, and each other slot with samples of its kind."""
    expect(body, "template", "values")
    levels = levels_of(generator)
    template = read_template(levels, body["template"])
    if len(template.slots) > _MOST_SLOTS:
        raise MessageError("too-large", f"a preview shows {_MOST_SLOTS} slots at most; use 'popel check'")
    review = review_text(levels, template, _own_values(body.get("values", {})))
    return {
        "example": review.example,
        "spoken": _spoken(template, review.usual),
        "values": {slot: _number_or_text(value) for slot, value in review.usual.items()},
        "slots": [_series(template, series) for series in review.slots],
        "warnings": [_warning(warning) for warning in review.warnings],
        "refusals": [str(refusal) for refusal in review.refusals],
        "proposal": review.proposal
        and {
            "template": review.proposal.template,
            "mishaps": [{"wrong": one.wrong, "right": one.right} for one in review.proposal.mishaps],
        },
    }


def _own_values(given: object) -> dict[str, list[object]]:
    """Check the values, which come as they were typed. One that is a number becomes that number."""
    is_by_slot = isinstance(given, Mapping) and all(isinstance(values, list) for values in given.values())
    if not isinstance(given, Mapping) or not is_by_slot:
        raise MessageError("bad-value", 'expected a list for each slot, such as {"device": ["Lampe"]}', "values")
    for slot, values in given.items():
        if len(values) > _MOST_VALUES:
            raise MessageError(
                "too-large", f"a preview takes {_MOST_VALUES} values for a slot at most", f"values.{slot}"
            )
    return {slot: [*map(_number_or_text, values)] for slot, values in given.items()}


def _number_or_text(value: object) -> object:
    return as_scalar(value) if isinstance(value, str) else value


def _series(template: ReadTemplate, series: SlotTrials) -> Body:
    rows = [
        {
            "value": trial.values[series.slot],
            "parts": list(_parts(trial)),
            "spoken": _spoken(template, trial.values),
            "warnings": [_warning(warning) for warning in trial.warnings],
        }
        for group in series.groups
        for trial in group
    ]
    return {"slot": series.slot, "kind": series.kind, "beside": series.beside, "rows": rows}


def _parts(trial: Trial) -> Iterator[Body]:
    """Cut a fill into stretches. One that differs from plain substitution also has the `plain` words."""
    position = 0
    for change in trial.changes:
        yield {"text": trial.text[position : change.start]}
        yield {"text": change.text, "plain": change.plain}
        position = change.end
    yield {"text": trial.text[position:]}


def _spoken(template: ReadTemplate, values: Mapping[str, object]) -> str:
    return Blanks(template, values, None).script(spoken=True).wording.text


def _warning(warning: TemplateWarning) -> Body:
    return {"code": warning.code, "place": warning.place, "cause": warning.cause}
