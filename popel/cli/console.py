"""Arguments, files, errors and progress, as every command handles them."""

import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from popel import Generator
from popel.api.generator import built_in
from popel.base import limits, textfiles
from popel.base.errors import KnowledgeWarning, MessageError, printable
from popel.notation.forms import Message
from popel.notation.json_text import read_json

BAD_INPUT = 2
_LONG_RUN = 200
_Item = TypeVar("_Item")


def complain(cause: object) -> None:
    """Print an error or a warning to standard error."""
    print(f"popel: {printable(str(cause))}", file=sys.stderr)


def load_generator(options: Namespace) -> Generator:
    """Return the generator for the options `--knowledge` and `--grammar`."""
    if not options.knowledge and options.grammar is None:
        return built_in()
    with warnings.catch_warnings():
        warnings.simplefilter("always", KnowledgeWarning)
        warnings.showwarning = lambda message, *_: complain(f"warning: {message}")
        return Generator(*options.knowledge, grammar=options.grammar)


def argument(text: str) -> str:
    """An argument as it was typed, whatever the locale made of its bytes."""
    return textfiles.decode(os.fsencode(text), "the argument", MessageError)


def message_argument(text: str) -> Message:
    """Return an argument as a message: decoded if it is JSON, else as PENMAN text."""
    text = argument(text)
    message: Message = read_json(text, "the message") if text.lstrip().startswith(("{", "[")) else text
    return message


def lines_of(name: str) -> list[tuple[str, str]]:
    """Return the place and the text of each line of a file that is not empty. The place is for errors."""
    text, name = read_input(name)
    return [(f"{name}, line {number}", line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]


def read_input(name: str) -> tuple[str, str]:
    """Return a file's text, and its name for errors. The name `-` stands for standard input."""
    if name != "-":
        return textfiles.read(Path(name), MessageError), name
    data = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if sys.stdin else b""
    return textfiles.decode(data, "standard input", MessageError), "standard input"


def print_each(items: Sequence[_Item], result: Callable[[_Item], str], keep_going: bool) -> int:
    """Print the result for each item, and return the exit status.

    With `keep_going`, an item that is refused gives an empty line and does not end the run.
    """
    status = 0
    with progress(len(items)) as advance:
        for item in items:
            try:
                print(result(item))
            except MessageError as error:
                if not keep_going:
                    raise
                complain(error)
                print()
                status = BAD_INPUT
            advance()
    return status


@contextmanager
def progress(total: int, long_run: int = _LONG_RUN) -> Iterator[Callable[[], None]]:
    """Give the function to call after each item. From `long_run` items on, a terminal's standard error shows a bar."""
    if total < long_run or not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True, soft_wrap=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
        task = bar.add_task("popel", total=total)
        yield lambda: bar.advance(task)
