"""`popel say` prints the German for a message, or for each message of a file."""

from argparse import Namespace
from collections.abc import Callable

from popel import Dialogue, Done, Generator, MessageError, Rendering, Unit
from popel.api.generator import knowledge_of
from popel.base.errors import quoted
from popel.cli.console import complain, load_generator, message_argument, print_each, read_input
from popel.dialogue.ssml import check_dialect
from popel.notation.forms import read_message
from popel.notation.penman import Block, blocks


def run(options: Namespace) -> int:
    check_dialect(options.dialect, options.voice, is_wanted=options.ssml)
    say = _sayer(options, load_generator(options))

    def say_block(block: Block) -> str:
        # An empty line keeps the paraphrases of one message apart from those of the next.
        return say(block.parse()) + ("\n" if options.all and options.seed is None else "")

    if options.file is None:
        return print_each([options.message], lambda text: say(read_message(message_argument(text))), options.keep_going)
    text, name = read_input(options.file)
    if text.lstrip().startswith(("{", "[")):
        raise MessageError("syntax", "--file takes PENMAN notation; JSON messages go through 'popel stream'", name)
    return print_each(list(blocks(text, name)), say_block, options.keep_going)


def _sayer(options: Namespace, generator: Generator) -> Callable[[Unit], str]:
    """Return the function that gives what is to be printed for a message, and warns of a guessed gender."""
    lists_all = options.all and options.seed is None
    if lists_all and (options.ssml or options.dialogue):
        raise MessageError("bad-option", "with --ssml or --dialogue, pick one paraphrase by --seed N", "--all")
    shared = Dialogue(generator, polite=options.polite) if options.dialogue else None
    needs_a_dialogue = options.polite or options.ssml or options.seed is not None
    knowledge = knowledge_of(generator)
    warned: set[str] = set()

    def say(message: Unit) -> str:
        own = shared or (Dialogue(generator, polite=options.polite) if needs_a_dialogue else None)
        if own is None:
            done: Done | Rendering = generator.realise(message, options.order)
        else:
            done = (own.render if options.ssml else own.realise)(message, options.order, seed=options.seed)
        for word in done.guessed:
            if word not in warned and knowledge.doubts_the_gender(word) and not _has_its_gender(message, word):
                warned.add(word)
                complain(f"warning: the gender of {quoted(word)} was guessed; to be sure, give it a :gender")
        if lists_all:
            return "\n".join(generator.paraphrases(message, options.order, polite=options.polite))
        return done.ssml_in(options.dialect, options.voice) if isinstance(done, Rendering) else done.text

    return say


def _has_its_gender(unit: Unit, word: str) -> bool:
    given = {key: value for key, value, _ in unit.relations}
    if "gender" in given and word.lower() in (str(unit.concept).lower(), str(given.get("name")).lower()):
        return True
    return any(isinstance(value, Unit) and _has_its_gender(value, word) for _, value, _ in unit.relations)
