"""popel inflect"""

from argparse import Namespace

from popel import MessageError
from popel.cli.console import argument, load_generator, print_each, read_input


def run(options: Namespace) -> int:
    if (options.file is None) == (options.tags is None) or (options.file and options.lemma):
        raise MessageError("usage", "give a LEMMA and its TAGS, or --file")
    generator = load_generator(options)
    if options.file is None:
        print(generator.inflect(argument(options.lemma), argument(options.tags)))
        return 0
    text, name = read_input(options.file)

    def form(row: tuple[int, str]) -> str:
        number, line = row
        fields = [field.strip().strip('"') for field in line.strip().split("\t")]
        try:
            if len(fields) != 2:
                raise MessageError("syntax", "expected a lemma, a tab and the tags")
            return generator.inflect(*fields)
        except MessageError as error:
            raise MessageError(error.code, error.cause, f"{name}, line {number}") from None

    rows = [row for row in enumerate(text.split("\n"), 1) if row[1].strip()[:1] not in "#"]
    return print_each(rows, form, options.keep_going)
