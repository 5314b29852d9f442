"""`popel inflect` prints the form of a lemma for some tags, or the lemmas and tags that a form may have."""

from argparse import Namespace

from popel import Generator, MessageError
from popel.api.generator import levels_of
from popel.base.errors import printable
from popel.cli.console import argument, lines_of, load_generator, print_each


def run(options: Namespace) -> int:
    ways = [way for way in (options.lemma, options.file, options.analyse) if way is not None]
    if len(ways) != 1 or (options.lemma is None) != (options.tags is None):
        raise MessageError("usage", "give a LEMMA and its TAGS, or --file, or --analyse FORM")
    generator = load_generator(options)
    if options.analyse is not None:
        return _analyse(generator, argument(options.analyse))
    if options.file is None:
        print(generator.inflect(argument(options.lemma), argument(options.tags)))
        return 0

    def form(row: tuple[str, str]) -> str:
        place, line = row
        fields = [field.strip().strip('"') for field in line.strip().split("\t")]
        try:
            if len(fields) not in (2, 3):
                raise MessageError("syntax", "expected a lemma, a tab and the tags; a form may stand between them")
            return generator.inflect(fields[0], fields[-1])
        except MessageError as error:
            raise MessageError(error.code, error.cause, place) from None

    rows = [(place, line) for place, line in lines_of(options.file) if not line.lstrip().startswith("#")]
    return print_each(rows, form, options.keep_going)


def _analyse(generator: Generator, form: str) -> int:
    from popel.listener.candidates import candidates
    from popel.listener.texts import listener_resources

    for candidate in candidates(listener_resources(levels_of(generator)).words, form):
        print(f"{printable(candidate.lemma)}\t{candidate.tags}\t{candidate.penalty:.1f}")
    return 0
