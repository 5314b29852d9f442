"""`popel export` writes responses as Fluent or ICU messages."""

from argparse import Namespace

from popel.api.generator import levels_of
from popel.base.errors import MessageError
from popel.cli.console import BAD_INPUT, complain, load_generator, progress
from popel.cli.loading import MANY_RESPONSES, load_responses
from popel.export.responses import FORMATS, ExportOptions, export_responses


def run(options: Namespace) -> int:
    if not (paths := [*options.responses, *options.paths]):
        raise MessageError("usage", "give a file of responses")
    catalogue, values = load_responses(levels_of(load_generator(options)), paths, options.values)
    wishes = ExportOptions(FORMATS[options.format], options.polite, options.first_variant)
    with progress(len(catalogue.variants), MANY_RESPONSES) as advance:
        exported = export_responses(catalogue, values, wishes, advance)
    for warning in exported.warnings:
        complain(f"warning: {warning}")
    for refusal in exported.refusals:
        complain(refusal)
    if options.keep_going or not exported.refusals:
        print(exported.text, end="")
    else:
        complain("nothing is written; --keep-going writes the other responses")
    return BAD_INPUT if exported.refusals else 0
