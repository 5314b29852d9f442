"""popel fill"""

from argparse import Namespace
from collections.abc import Mapping
from typing import Any

from popel import Generator, MessageError, Responses, Template
from popel.base.errors import quoted, unknown
from popel.cli.console import argument, complain, lines_of, load_generator, print_each
from popel.notation.json_text import read_json

_KEYS = ("template", "response", "slots", "polite")


def run(options: Namespace) -> int:
    if (options.template is None) == (options.file is None):
        raise MessageError("usage", "give a TEMPLATE or the name of a response with its slot=value pairs, or --file")
    generator = load_generator(options)
    named = Responses(*options.responses, generator=generator, seed=options.seed)
    if options.file is None:
        kind = "response" if options.responses else "template"
        line = {kind: argument(options.template), "slots": slots_of(options.slots)}
        print(_filled(line, generator, named, options.polite))
        return 0

    def fill(row: tuple[str, str]) -> str:
        try:
            return _filled(read_json(row[1], "the line"), generator, named, options.polite).replace("\n", "\\n")
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"{row[0]}, {error.place}".rstrip(", ")) from None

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


def _filled(line: Any, generator: Generator, named: Responses, polite: bool | None) -> str:
    if not isinstance(line, Mapping) or ("template" in line) == ("response" in line):
        raise MessageError("syntax", 'expected an object such as {"template": "…", "slots": {…}}')
    for key in line.keys() - _KEYS:
        raise MessageError("syntax", unknown("key", key, _KEYS))
    slots, polite = line.get("slots"), line.get("polite", polite)
    if "response" in line:
        return named.fill(line["response"], slots, polite=polite)
    template = Template(line["template"], generator)
    text = template.fill(slots, polite=polite)
    for value in template.unknown(slots):
        complain(
            f"warning: {quoted(value)} is no noun that popel knows, so it is said as a name; see docs/knowledge.md"
        )
    return text
