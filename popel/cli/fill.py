"""`popel fill` fills a template or a named response with values, and prints the text."""

from argparse import Namespace
from collections.abc import Mapping
from functools import partial
from typing import Any

from popel import Dialogue, Generator, MessageError, Responses, Template
from popel.api.template import joined_slots
from popel.base.errors import quoted, unknown
from popel.cli.console import argument, complain, lines_of, load_generator, print_each
from popel.notation.json_text import read_json

_KEYS = ("template", "response", "slots", "polite", "spoken")


def run(options: Namespace) -> int:
    if (options.template is None) == (options.file is None):
        raise MessageError("usage", "give a TEMPLATE or the name of a response with its slot=value pairs, or --file")
    generator = load_generator(options)
    named = Responses(*options.responses, generator=generator, seed=options.seed, strict=options.strict)
    if options.file is None:
        kind = "response" if options.responses else "template"
        line = {kind: argument(options.template), "slots": slots_of(options.slots)}
        print(_filled(line, generator, named, options, ""))
        return 0

    def fill(row: tuple[str, str]) -> str:
        place, text = row
        try:
            return _filled(read_json(text, "the line"), generator, named, options, f"{place}, ").replace("\n", "\\n")
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"{place}, {error.place}".rstrip(", ")) from None

    return print_each(lines_of(options.file), fill, options.keep_going)


def slots_of(pairs: list[str]) -> dict[str, object]:
    """A slot that is given again is a list."""
    given: dict[str, list[str]] = {}
    for pair in map(argument, pairs):
        name, equals, value = pair.partition("=")
        if not equals:
            raise MessageError(
                "usage", f"expected slot=value, not {quoted(pair)}; put a template or a value with spaces in quotes"
            )
        given.setdefault(name, []).append(value)
    return {name: values if len(values) > 1 else values[0] for name, values in given.items()}


def _filled(line: Any, generator: Generator, named: Responses, options: Namespace, place: str) -> str:
    """The text for one line. Its warnings go to standard error, after `place`."""
    if not isinstance(line, Mapping) or ("template" in line) == ("response" in line):
        raise MessageError("syntax", 'expected an object such as {"template": "…", "slots": {…}}')
    for key in line.keys() - _KEYS:
        raise MessageError("syntax", unknown("key", key, _KEYS))
    slots, polite = joined_slots(line.get("slots"), {}), line.get("polite", options.polite)
    if not isinstance(is_spoken := line.get("spoken", options.spoken), bool):
        raise MessageError("bad-option", "'spoken' is true or false")
    if "response" in line:
        chosen = named._choose(line["response"], slots, polite, None)
        filled, message = chosen.filled, chosen.message
    else:
        template = Template(line["template"], generator, strict=options.strict)
        filled, message = template.realise(slots, polite=polite), partial(template.message, slots, polite=polite)
    for warning in filled.warnings if filled else ():
        complain(f"warning: {place}{warning}")
    if filled is None or not (is_spoken and filled.text.strip()):
        return filled.text if filled else ""
    return Dialogue(generator, delivery="speak").say(message())
