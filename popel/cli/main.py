"""The command line's arguments, and what is common to all commands. Each command's module is imported when it runs."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from popel.cli.console import BAD_INPUT, complain
from popel.errors import PopelError, printable

_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="popel", description="Turns concepts into German sentences.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, description: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=description, description=description)
        help_text = "a folder of your concepts and words, or a shipped domain: rail, home, tax; may repeat"
        sub.add_argument("--knowledge", action="append", default=[], metavar="DIR", help=help_text)
        return sub

    def order(sub: argparse.ArgumentParser, default: str | None, text: str) -> None:
        sub.add_argument("--order", choices=("neutral", "arrival"), default=default, help=f"default: {text}")

    def delivery(sub: argparse.ArgumentParser) -> None:
        sub.add_argument("--delivery", choices=("revise", "speak", "append"), default="revise", help="default: revise")
        sub.add_argument(
            "--hesitate", type=float, metavar="SECONDS", help="in speak: äh when a request stays open so long"
        )

    say = command("say", "say one message, or each message of a file")
    given = say.add_mutually_exclusive_group(required=True)
    given.add_argument("message", nargs="?", help="in PENMAN notation or JSON")
    given.add_argument("--file", help="messages in PENMAN notation; - is standard input")
    order(say, "neutral", "neutral")
    say.add_argument("--dialogue", action="store_true", help="the messages share one memory")
    say.add_argument("--polite", action="store_true", help="say Sie, not du")
    say.add_argument("--keep-going", action="store_true", help="give an empty line for a bad message, and go on")

    inflect = command("inflect", "give one word form, or one for each line of a file")
    inflect.add_argument("lemma", nargs="?")
    inflect.add_argument("tags", nargs="?", help="as UniMorph writes them: 'N;DAT;PL', 'V;SBJV;PST;2;SG'")
    inflect.add_argument("--file", help="lemma, tab, tags on each line; - is standard input")
    inflect.add_argument("--keep-going", action="store_true", help="give an empty line for a bad one, and go on")

    stream = command("stream", "speak the stream protocol on standard input and output")
    delivery(stream)
    order(stream, "arrival", "arrival")
    stream.add_argument("--polite", action="store_true", help="say Sie, not du")

    trace = command("trace", "show the life of every object")
    given = trace.add_mutually_exclusive_group(required=True)
    given.add_argument("message", nargs="?", help="in PENMAN notation or JSON")
    given.add_argument("--script", metavar="FILE", help='stream lines, each with an optional "at" in seconds')
    delivery(trace)
    order(trace, None, "neutral for a message, arrival for a script")
    trace.add_argument("--seed", type=int, metavar="N", help="replay one interleaving of the objects")
    trace.add_argument("--json", action="store_true", help="write JSON lines")
    trace.add_argument("--html", metavar="FILE", help="write one self-contained page")

    check = command("check", "find faults in knowledge, and run files of messages against their '# ::snt' lines")
    check.add_argument("paths", nargs="*", metavar="DIR|FILE")
    check.add_argument("--file", action="append", default=[], help="a file of messages; - is standard input")

    serve = command("serve", "serve HTTP, WebSocket, Rasa's NLG endpoint and a playground")
    serve.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1")
    serve.add_argument("--port", type=int, default=8000, help="default: 8000; 0 picks a free one")
    serve.add_argument("--token", help="require this token; better set POPEL_TOKEN, which other users cannot see")
    serve.add_argument("--origin", action="append", default=[], help="another site whose pages may connect; may repeat")
    serve.add_argument("--responses", metavar="FILE", help="the messages that Rasa's response names select")
    serve.add_argument("--max-connections", type=int, default=1000, metavar="N", help="default: 1000")

    command("schema", "print the JSON Schema of a message")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        try:
            options = _parser().parse_args(arguments)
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
