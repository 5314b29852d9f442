"""The `popel` command."""

from popel.cli.main import main

__all__ = ["main"]
