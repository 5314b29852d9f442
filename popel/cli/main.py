"""The command line's arguments, and what is common to all commands. Each command's module is imported when it runs."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Callable, Sequence
from typing import NoReturn

import popel
from popel.base.errors import PopelError, printable
from popel.cli.console import BAD_INPUT, complain

_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def _order(command: argparse.ArgumentParser, default: str | None, text: str) -> None:
    command.add_argument("--order", choices=("neutral", "arrival"), default=default, help=f"default: {text}")


def _delivery(command: argparse.ArgumentParser) -> None:
    command.add_argument("--delivery", choices=("revise", "speak", "append"), default="revise", help="default: revise")
    command.add_argument(
        "--hesitate", type=float, metavar="SECONDS", help="in speak: äh when a request stays open so long"
    )


def _dialect(command: argparse.ArgumentParser) -> None:
    command.add_argument("--dialect", metavar="NAME", help="with --ssml: w3c, azure or polly")
    command.add_argument("--voice", metavar="NAME", help="the voice that the markup names; azure needs one")


def _say(command: argparse.ArgumentParser) -> None:
    given = command.add_mutually_exclusive_group(required=True)
    given.add_argument("message", nargs="?", help="in PENMAN notation or JSON")
    given.add_argument("--file", help="messages in PENMAN notation; - is standard input")
    _order(command, "neutral", "neutral")
    command.add_argument("--ssml", action="store_true", help="print the spoken form as markup")
    _dialect(command)
    command.add_argument("--all", action="store_true", help="give each way to say the message, the usual one first")
    command.add_argument("--seed", type=int, metavar="N", help="pick one of those ways")
    # This was short for --ssml before there was --seed.
    command.add_argument("--s", dest="ssml", action="store_true", help=argparse.SUPPRESS)
    command.add_argument("--dialogue", action="store_true", help="the messages share one memory")
    # These were short for --dialogue before there was --dialect.
    command.add_argument("--d", "--di", "--dia", "--dial", dest="dialogue", action="store_true", help=argparse.SUPPRESS)
    command.add_argument("--polite", action="store_true", help="say Sie, not du")
    command.add_argument("--keep-going", action="store_true", help="give an empty line for a bad message, and go on")


def _read(command: argparse.ArgumentParser) -> None:
    given = command.add_mutually_exclusive_group(required=True)
    given.add_argument("sentence", nargs="?", help="in German; it may be several")
    given.add_argument("--file", help="a sentence on each line; - is standard input")
    command.add_argument("--all", action="store_true", help="list the likely readings with their penalties")
    command.add_argument("--confidence", action="store_true", help="give each reading's confidence, from 0 to 1")
    command.add_argument("--json", action="store_true", help="write the JSON form")
    command.add_argument("--loose", action="store_true", help="take lower case and missing commas")
    command.add_argument("--keep-going", action="store_true", help="give an empty line for a bad one, and go on")


def _normalise(command: argparse.ArgumentParser) -> None:
    given = command.add_mutually_exclusive_group(required=True)
    given.add_argument("text", nargs="?", help="any German text")
    given.add_argument("--file", help="a text on each line; - is standard input")


def _responses(command: argparse.ArgumentParser) -> None:
    text = "named templates: a YAML file such as Rasa's domain.yml, a folder of those, or messages; may repeat"
    command.add_argument("--responses", action="append", default=[], metavar="FILE", help=text)


def _fill(command: argparse.ArgumentParser) -> None:
    command.add_argument("template", nargs="?", help="German with {slot:example}; with --responses, a name")
    command.add_argument("slots", nargs="*", metavar="slot=value", help="a slot that is given again is a list")
    command.add_argument("--file", help='on each line {"template": …, "slots": {…}}; - is standard input')
    _responses(command)
    command.add_argument("--polite", action=argparse.BooleanOptionalAction, help="say du as Sie, or the reverse")
    command.add_argument("--seed", type=int, metavar="N", help="picks among a response's variants")
    command.add_argument("--spoken", action="store_true", help="give the spoken form")
    command.add_argument("--strict", action="store_true", help="refuse a template that is not read as a whole")
    command.add_argument("--keep-going", action="store_true", help="give an empty line for a bad one, and go on")


def _speak(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "message", nargs="?", help="a German text or template, PENMAN or JSON; - is a text on standard input"
    )
    command.add_argument("slots", nargs="*", metavar="slot=value", help="for a template")
    command.add_argument("--script", metavar="FILE", help='stream lines, each with an optional "at" in seconds')
    form = command.add_mutually_exclusive_group()
    form.add_argument("--out", metavar="FILE.wav", help="write a file, and need no sound card")
    form.add_argument("--ssml", action="store_true", help="print markup instead")
    _dialect(command)
    _order(command, None, "neutral for a message, else arrival")
    command.add_argument("--polite", action="store_true", help="say Sie, not du")
    command.add_argument("--hesitate", type=float, metavar="SECONDS", help="äh when a request stays open so long")


def _schema(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--flat", action="store_true", help="without recursion, for a language model's structured output"
    )


def _inflect(command: argparse.ArgumentParser) -> None:
    command.add_argument("lemma", nargs="?")
    command.add_argument("tags", nargs="?", help="as UniMorph writes them: 'N;DAT;PL', 'V;SBJV;PST;2;SG'")
    command.add_argument("--analyse", metavar="FORM", help="the reverse: show what this form may be")
    command.add_argument("--file", help="lemma, tab, tags on each line; - is standard input")
    command.add_argument("--keep-going", action="store_true", help="give an empty line for a bad one, and go on")


def _stream(command: argparse.ArgumentParser) -> None:
    _delivery(command)
    _order(command, "arrival", "arrival")
    _responses(command)
    command.add_argument("--polite", action="store_true", help="say Sie, not du")


def _trace(command: argparse.ArgumentParser) -> None:
    given = command.add_mutually_exclusive_group(required=True)
    given.add_argument("message", nargs="?", help="in PENMAN notation or JSON")
    given.add_argument("--script", metavar="FILE", help='stream lines, each with an optional "at" in seconds')
    _delivery(command)
    _order(command, None, "neutral for a message, arrival for a script")
    command.add_argument("--seed", type=int, metavar="N", help="replay one interleaving of the objects")
    repeated = {
        "--level": ("LEVEL", "show only the objects of conceptual, semantic, dependency or linearisation"),
        "--unit": ("VARIABLE", "show only the objects of this unit"),
        "--cost": ("LEVEL=MS", "simulate that each act on this level takes so many milliseconds"),
    }
    for flag, (value, text) in repeated.items():
        command.add_argument(flag, action="append", default=[], metavar=value, help=f"{text}; may repeat")
    run = command.add_mutually_exclusive_group()
    run.add_argument("--overlap", action="store_true", help="send each line when it arrives, while objects still work")
    run.add_argument("--all", action="store_true", help="show the competitors that give a message's paraphrases")
    # This was short for --order before there was --overlap.
    command.add_argument("--o", dest="order", choices=("neutral", "arrival"), help=argparse.SUPPRESS)
    command.add_argument("--json", action="store_true", help="write JSON lines")
    command.add_argument("--html", metavar="FILE", help="write one self-contained page")


def _values(command: argparse.ArgumentParser) -> None:
    command.add_argument("--values", metavar="FILE", help="YAML with a list or a table of values for each slot")


def _check(command: argparse.ArgumentParser) -> None:
    command.add_argument("paths", nargs="*", metavar="DIR|FILE")
    command.add_argument("--file", action="append", default=[], help="a file of messages; - is standard input")
    _responses(command)
    _values(command)
    command.add_argument("--diff", action="store_true", help="show only what differs from plain substitution")
    command.add_argument("--json", action="store_true", help="write the findings on responses as one JSON object")
    command.add_argument("--fail-on-warnings", action="store_true", help="exit with 1 after a warning or a proposal")
    command.add_argument(
        "--accept-unreadable", action="store_true", help="only warn of a template that is not read as a whole"
    )
    command.add_argument("--source", action="store_true", help="print the Python that the rules are compiled to")
    command.add_argument("--feature", metavar="NAME", help="show what a feature means, who sets it and who reads it")


def _export(command: argparse.ArgumentParser) -> None:
    command.add_argument("paths", nargs="*", metavar="FILE", help="a YAML file of responses, or a folder of those")
    _responses(command)
    _values(command)
    command.add_argument("--format", choices=("fluent", "icu"), required=True, help="a Fluent file, or ICU in JSON")
    command.add_argument("--polite", action=argparse.BooleanOptionalAction, help="say du as Sie, or the reverse")
    command.add_argument("--first-variant", action="store_true", help="of a response's variants, take the first")
    command.add_argument("--keep-going", action="store_true", help="leave out a response that is refused, and go on")


def _serve(command: argparse.ArgumentParser) -> None:
    option = command.add_argument
    option("--host", default="127.0.0.1", help="default: 127.0.0.1")
    option("--port", type=int, default=8000, help="default: 8000; 0 picks a free one")
    option("--token", help="require this token; better set POPEL_TOKEN, which other users cannot see")
    option("--origin", action="append", default=[], help="another site whose pages may connect; may repeat")
    _responses(command)
    option("--max-connections", type=int, default=1000, metavar="N", help="for each worker; default: 1000")
    option("--workers", type=int, default=1, metavar="N", help="processes; default: 1")


_COMMANDS: dict[str, tuple[str, Callable[[argparse.ArgumentParser], None]]] = {
    "fill": ("say a German template with other values", _fill),
    "say": ("say one message, or each message of a file", _say),
    "read": ("give the message for a German sentence, or for each line of a file", _read),
    "normalise": ("write out the figures, signs and abbreviations of a text, as it is to be spoken", _normalise),
    "speak": ("say a text, a template or a message aloud", _speak),
    "inflect": ("give one word form, or one for each line of a file", _inflect),
    "stream": ("speak the stream protocol on standard input and output", _stream),
    "trace": ("show the life of every object", _trace),
    "check": (
        "find faults in knowledge, responses or a grammar, and run messages against their '# ::snt' lines",
        _check,
    ),
    "export": ("write responses as Fluent or ICU messages, for the values that you list", _export),
    "serve": ("serve HTTP, WebSocket, Rasa's NLG endpoint and a playground", _serve),
    "schema": ("print the JSON Schema of a message", _schema),
}
_ALIASES = {"normalise": ("normalize",)}


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="popel", description="Turns concepts into German sentences.")
    parser.add_argument("--version", action="version", version=f"popel {popel.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (description, add_arguments) in _COMMANDS.items():
        command = commands.add_parser(name, aliases=_ALIASES.get(name, ()), help=description, description=description)
        command.set_defaults(command=name)
        folders = "a folder of your words and rules, or a shipped one: rail, home, tax, de-CH, de-AT; may repeat"
        command.add_argument("--knowledge", action="append", default=[], metavar="DIR", help=folders)
        command.add_argument("--grammar", metavar="DIR", help="a changed copy of the folder grammar/")
        add_arguments(command)
    return parser


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    """Slots may also follow an option."""
    parser = _parser()
    options, rest = parser.parse_known_args(arguments)
    if rest and (not hasattr(options, "slots") or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if rest:
        options.slots = [*options.slots, *rest]
    return options


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command `popel` with these arguments, or with those of the process. Return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        try:
            options = _options(arguments)
            status: int = importlib.import_module(f"popel.cli.{options.command}").run(options)
        except PopelError as error:
            complain(error)
            status = BAD_INPUT
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has what it wanted. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as fault:
        complain(fault.strerror or fault)
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    return status
