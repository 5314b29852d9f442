"""`popel read` reads German, and prints its message or its likely readings."""

import json
from argparse import Namespace

from popel import MessageError, Reading
from popel.api.generator import levels_of
from popel.api.reading import passage_of, readings_of
from popel.cli.console import argument, lines_of, load_generator, print_each


def run(options: Namespace) -> int:
    levels = levels_of(load_generator(options))

    def read(text: str) -> str:
        found = readings_of(passage_of(levels, text, options.loose or None), options.all)
        if options.json:
            listed = [{"penalty": reading.penalty, "message": reading.json} for reading in found]
            return json.dumps(listed if options.all else listed[0]["message"], ensure_ascii=False)
        return _listed(found, "\n" if options.file is None else "\t") if options.all else found[0].message

    def read_line(row: tuple[str, str]) -> str:
        place, text = row
        try:
            return read(text)
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"{place}, {error.place}".rstrip(", ")) from None

    if options.file is None:
        return print_each([argument(options.sentence)], read, options.keep_going)
    return print_each(lines_of(options.file), read_line, options.keep_going)


def _listed(found: list[Reading], between: str) -> str:
    return between.join(f"{reading.penalty:.1f}\t{reading.message}" for reading in found)
