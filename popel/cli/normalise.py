"""`popel normalise` prints a text as it is to be spoken."""

from argparse import Namespace

from popel import Normaliser
from popel.cli.console import argument, load_generator, read_input


def run(options: Namespace) -> int:
    normaliser = Normaliser(load_generator(options))
    texts = [argument(options.text)] if options.file is None else read_input(options.file)[0].split("\n")
    for text in texts[:-1] if options.file and not texts[-1] else texts:
        print(normaliser.feed(text) + normaliser.flush())
    return 0
