"""`popel trace` runs a message or a script, and shows the life of every object."""

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from popel import Error, Generator, MessageError
from popel.api.generator import Order
from popel.cli.console import BAD_INPUT, argument, complain, load_generator, message_argument, read_input
from popel.trace.costs import read_costs
from popel.trace.journal import Record
from popel.trace.recording import record
from popel.trace.script import Cue, read_script, whole_message
from popel.trace.selection import Selection


def run(options: Namespace) -> int:
    costs = read_costs(options.cost)
    selection = Selection(options.level, map(argument, options.unit))
    generator = load_generator(options)
    order: Order = options.order or ("neutral" if options.script is None else "arrival")
    script = _script(options, generator, order)
    tell = _printer(options)
    records: list[Record] = []
    # Only the whole run shows which units there are, and a wrong one must be an error before any output.
    keep = records.append if options.html or options.unit else lambda entry: selection.shows(entry) and tell(entry)
    settings = {"delivery": options.delivery, "seed": options.seed, "hesitate_after": options.hesitate}
    errors = _recorder(options)(script, keep, generator, order=order, costs=costs, **settings)
    try:
        shown = selection.of(records)
        for entry in shown:
            tell(entry)
        if options.html:
            _write_page(Path(options.html), shown, str(selection))
    finally:
        # A refused line may be why a unit is unknown.
        for error in errors:
            complain(error.message)
    return BAD_INPUT if errors else 0


def _recorder(options: Namespace) -> Callable[..., list[Error]]:
    """Return the function that plays the script. The usual one starts sooner, since it needs no trio."""
    if options.overlap:
        from popel.trace.overlap import record_overlap

        return record_overlap
    if options.all:
        from popel.trace.competitors import record_competitors

        return record_competitors
    return record


def _script(options: Namespace, generator: Generator, order: Order) -> list[Cue]:
    if options.script is not None and options.all:
        raise MessageError("bad-option", "paraphrases are those of one whole message, not of a --script", "--all")
    if options.script is not None:
        return read_script(*read_input(options.script))
    message = message_argument(options.message)
    try:
        generator.say(message, order)
    except MessageError as error:
        # What the grammar refuses has a trace that shows why. Any other bad message is an error here as in `say`.
        if error.code not in ("unsayable", "incomplete"):
            raise
        if error.rule:
            complain(f"refused by the rule {error.rule}")
    return whole_message(message)


def _printer(options: Namespace) -> Callable[[Record], None]:
    if options.json:
        return lambda entry: print(json.dumps(entry))
    if options.html:
        return lambda entry: None
    from popel.trace.terminal import TerminalTrace

    return TerminalTrace(sys.stdout, timed=bool(options.cost or options.overlap))


def _write_page(path: Path, records: list[Record], selection: str) -> None:
    from popel.trace.page import trace_page

    try:
        path.write_text(trace_page(records, selection), encoding="utf-8")
    except OSError as fault:
        raise MessageError("file", f"cannot be written: {fault.strerror}", str(path)) from None
