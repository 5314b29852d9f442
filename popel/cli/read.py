"""`popel read` reads German, and prints its message or its likely readings."""

import json
from argparse import Namespace

from popel import MessageError, Reading
from popel.api.generator import levels_of
from popel.api.reading import best_message_of, passage_of, readings_of
from popel.cli.console import argument, lines_of, load_generator, print_each
from popel.notation.penman import parse
from popel.notation.writing import as_json


def run(options: Namespace) -> int:
    levels = levels_of(load_generator(options))

    def read(text: str) -> str:
        passage = passage_of(levels, text, options.loose or None)
        if options.all or options.confidence:
            return _listed(readings_of(passage), options)
        message = best_message_of(passage)
        return json.dumps(as_json(parse(message)), ensure_ascii=False) if options.json else message

    def read_line(row: tuple[str, str]) -> str:
        place, text = row
        try:
            return read(text)
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"{place}, {error.place}".rstrip(", ")) from None

    if options.file is None:
        return print_each([argument(options.sentence)], read, options.keep_going)
    return print_each(lines_of(options.file), read_line, options.keep_going)


def _listed(found: list[Reading], options: Namespace) -> str:
    """Return the best reading or all, each after the figures that the options ask for."""
    if options.json:
        listed = [{"penalty": one.penalty, "confidence": one.confidence, "message": one.json} for one in found]
        return json.dumps(listed if options.all else listed[0], ensure_ascii=False)
    between = "\n" if options.file is None else "\t"
    return between.join(_row(reading, options) for reading in (found if options.all else found[:1]))


def _row(reading: Reading, options: Namespace) -> str:
    penalty = [f"{reading.penalty:.1f}"] if options.all else []
    confidence = [f"{reading.confidence:.2f}"] if options.confidence else []
    return "\t".join([*penalty, *confidence, reading.message])
