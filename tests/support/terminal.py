"""The command with a terminal as its standard error."""

import os
import subprocess

import pytest

from tests.support.places import COMMAND


def on_a_terminal(*arguments):
    """The finished command, and the bytes of its standard error, which is a terminal."""
    terminal, device = pytest.importorskip("pty").openpty()
    try:
        command, environment = [*COMMAND, *arguments], os.environ | {"TERM": "xterm"}
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=device, env=environment)
        os.set_blocking(terminal, False)
        return done, os.read(terminal, 1 << 16)
    finally:
        os.close(terminal)
        os.close(device)
