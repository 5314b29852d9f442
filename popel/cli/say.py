"""popel say"""

from argparse import Namespace

from popel import Dialogue, Message, MessageError
from popel.cli.console import load_generator, message_argument, print_each, read_input
from popel.notation.penman import Block, blocks


def run(options: Namespace) -> int:
    generator = load_generator(options)
    shared = Dialogue(generator, polite=options.polite) if options.dialogue else None

    def say(message: Message) -> str:
        speaker = shared or (Dialogue(generator, polite=True) if options.polite else generator)
        return speaker.say(message, options.order)

    def say_block(block: Block) -> str:
        return say(block.parse())

    if options.file is None:
        return print_each([options.message], lambda text: say(message_argument(text)), options.keep_going)
    text, name = read_input(options.file)
    if text.lstrip().startswith(("{", "[")):
        raise MessageError("syntax", "--file takes PENMAN notation; JSON messages go through 'popel stream'", name)
    return print_each(list(blocks(text, name)), say_block, options.keep_going)
