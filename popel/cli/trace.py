"""popel trace"""

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from popel import MessageError
from popel.api.generator import Order
from popel.cli.console import BAD_INPUT, complain, load_generator, message_argument, read_input
from popel.trace.recording import Record, read_script, record, whole_message


def run(options: Namespace) -> int:
    generator = load_generator(options)
    order: Order = options.order or ("neutral" if options.script is None else "arrival")
    if options.script is None:
        message = message_argument(options.message)
        # A bad message is an error here as in `say`, not the trace of a refusal.
        generator.say(message, order)
        script = whole_message(message)
    else:
        script = read_script(*read_input(options.script))
    records: list[Record] = []
    sinks: list[Callable[[Record], None]] = [records.append] if options.html else []
    if options.json:
        sinks.append(lambda entry: print(json.dumps(entry)))
    elif not options.html:
        from popel.trace.terminal import TerminalTrace

        sinks.append(TerminalTrace(sys.stdout))

    def tell(entry: Record) -> None:
        for sink in sinks:
            sink(entry)

    settings = {"delivery": options.delivery, "seed": options.seed, "hesitate_after": options.hesitate}
    errors = record(script, tell, generator, order=order, **settings)
    if options.html:
        _write_page(Path(options.html), records)
    for error in errors:
        complain(error.message)
    return BAD_INPUT if errors else 0


def _write_page(path: Path, records: list[Record]) -> None:
    from popel.trace.page import trace_page

    try:
        path.write_text(trace_page(records), encoding="utf-8")
    except OSError as fault:
        raise MessageError("file", f"cannot be written: {fault.strerror}", str(path)) from None
