"""The part of `popel check` that shows the review of responses, as text or as JSON."""

import json
from argparse import Namespace
from collections.abc import Iterator

import attrs

from popel.base.errors import MessageError, counted, printable
from popel.cli.console import BAD_INPUT, complain, progress
from popel.cli.loading import MANY_RESPONSES, load_responses
from popel.levels.assembly import Levels
from popel.review.missing_words import MissingWord
from popel.review.proposals import TemplateProposal
from popel.review.responses import UNREADABLE, FileReview, ResponseText, review_responses, texts_of
from popel.review.templates import SlotTrials, TextReview
from popel.review.trials import Trial, WordChange
from popel.templates.doubts import TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.responses import Catalogue
from popel.templates.sites import Values

_WARNED = 1


def require_responses(options: Namespace, responses: list[str], suites: list[str]) -> None:
    """Raise `MessageError` if an option that is meant for responses would have no effect."""
    if not responses and (options.values or options.diff or options.json or options.fail_on_warnings):
        raise MessageError("usage", "--values, --diff, --json and --fail-on-warnings need a file of responses")
    if options.json and (suites or options.feature or options.source):
        raise MessageError("usage", "--json covers responses only; check messages and rules in a call of their own")


def check_responses(levels: Levels, paths: list[str], options: Namespace) -> int:
    """Print the review of the responses in these files, and return the exit status."""
    catalogue, values = load_responses(levels, paths, options.values)
    if options.values and not values:
        complain(f"warning: {options.values} has no values, so every slot gets samples")
    with progress(len(texts_of(catalogue)), MANY_RESPONSES) as advance:
        review = review_responses(levels, catalogue, values, options.accept_unreadable, advance)
    proposals = sum(one.proposal is not None for _, one in review.reviews)
    if options.json:
        print(json.dumps(_as_json(review, options.diff), ensure_ascii=False, indent=2))
    else:
        _show(review, options.diff)
        print(_summary(catalogue, review, proposals))
    return BAD_INPUT if review.faults else _WARNED if options.fail_on_warnings and (review.warnings or proposals) else 0


def _show(review: FileReview, only_changes: bool) -> None:
    for text, own in review.reviews:
        lines = [*_lines_of(own, only_changes), *(_proposal_lines(own.proposal) if own.proposal else ())]
        if lines:
            print(*map(printable, [f"{text.place}: {text.name}", *lines]), sep="\n")
    print(*(f"{printable(line)}\n" for line in _words_lines(review.missing_words)), sep="", end="", flush=True)
    for warning in review.warnings:
        complain(f"warning: {warning}")
    for fault in review.faults:
        complain(fault)
    if any(fault.code == UNREADABLE for fault in review.faults):
        complain("an unreadable text can still be filled; --accept-unreadable makes it a warning")


def _shown_groups(series: SlotTrials, only_changes: bool) -> list[tuple[Trial, ...]]:
    return [group for group in series.groups if not only_changes or group[0].changes]


def _lines_of(review: TextReview, only_changes: bool) -> Iterator[str]:
    if review.proposal and not review.is_a_template:
        return  # Its trials would list wrong sentences as if they were right.
    if not only_changes and (review.is_a_template or not review.slots):
        yield f"  {review.example}"
    for series in review.slots:
        if groups := _shown_groups(series, only_changes):
            yield f"  {series.slot} ({series.kind}){', with ' * bool(series.beside)}{_pairs(series.beside)}:"
        for first, *others in groups:
            notes = [*map(_change, first.changes), *(f"warning: {warning.code}" for warning in first.warnings)]
            yield f"    {first.text}" + (f"  [{', '.join(notes)}]" if notes else "")
            if others:
                yield f"      likewise: {' | '.join(trial.said for trial in others)}"


def _change(change: WordChange) -> str:
    if change.text and change.plain:
        return f"{change.plain} → {change.text}"
    return f"+ {change.text}" if change.text else f"− {change.plain}"


def _pairs(values: Values) -> str:
    return ", ".join(f"{slot}={value}" for slot, value in values.items())


def _proposal_lines(proposal: TemplateProposal) -> Iterator[str]:
    for mishap in proposal.mishaps:
        yield f"  goes wrong with {_pairs(mishap.values)}:"
        yield f"    now       {mishap.wrong}"
        yield f"    proposed  {mishap.right}"
    # JSON's quotes are YAML's too, so this can be pasted into the file.
    yield f"  proposed template: {json.dumps(proposal.template, ensure_ascii=False)}"
    yield from (f"    with the warning: {warning}" for warning in proposal.warnings)


def _words_lines(missing: tuple[MissingWord, ...]) -> Iterator[str]:
    if lines := dict.fromkeys(word.line for word in missing if word.line):
        yield "Unknown words. Correct these guesses, put them into a .words file, and give its folder as --knowledge:"
        yield from lines
    if others := [word.value for word in missing if not word.line]:
        yield f"No line settles these values, so give their gender to fill as SLOT_gender: {' | '.join(others)}"


def _summary(catalogue: Catalogue, review: FileReview, proposals: int) -> str:
    variants = [variant for found in catalogue.variants.values() for variant in found]
    templates = sum(isinstance(variant.speech, ReadTemplate) for variant in variants)
    counts = f"{len(catalogue.variants)} responses with {len(variants)} variants, {templates} of them templates"
    doubts = {"warning": len(review.warnings), "proposal": proposals}
    findings = [counted(len(review.faults), "fault"), *(counted(n, noun) for noun, n in doubts.items() if n)]
    return f"{counts}: {', '.join(findings)}"


def _as_json(review: FileReview, only_changes: bool) -> dict[str, object]:
    return {
        "texts": [_text_as_json(text, own, only_changes) for text, own in review.reviews],
        "faults": [*map(_finding_as_json, review.faults)],
        "warnings": [*map(_finding_as_json, review.warnings)],
        "missing_words": [*map(attrs.asdict, review.missing_words)],
    }


def _finding_as_json(finding: MessageError | TemplateWarning) -> dict[str, str]:
    return {"code": finding.code, "cause": finding.cause, "place": finding.place}


def _text_as_json(text: ResponseText, review: TextReview, only_changes: bool) -> dict[str, object]:
    shown = attrs.filters.exclude("surroundings")
    slots = [
        {
            "slot": series.slot,
            "kind": series.kind,
            "beside": series.beside,
            "groups": [
                [attrs.asdict(trial, filter=shown) for trial in group] for group in _shown_groups(series, only_changes)
            ],
        }
        for series in review.slots
    ]
    return {
        "name": text.name,
        "place": text.place,
        "text": review.text,
        "example": review.example,
        "slots": slots,
        "proposal": review.proposal and attrs.asdict(review.proposal),
    }
