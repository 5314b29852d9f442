"""The `popel` command.

`main` parses the arguments, and imports only the module of the command that was named, to keep the start short. Each
such module is named after its command and has a function `run`, which takes the parsed options and returns the exit
status. `console` holds what they share: reading files, and reporting errors and progress.
"""

from popel.cli.main import main

__all__ = ["main"]
