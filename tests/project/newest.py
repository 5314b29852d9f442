"""Prints the path of the newest Python on this machine, for `make test-newest`. It looks along PATH and into pyenv."""

import os
import re
import subprocess
import sys
from pathlib import Path


def candidates():
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
    return [
        path for folder in folders for path in folder.glob("python3*") if re.fullmatch(r"python3(\.\d+)?", path.name)
    ]


def version_of(path):
    """Empty for one that does not start or cannot make an environment, as a pyenv shim that is not selected."""
    run = subprocess.run([path, "-c", "import ensurepip, sys; print(*sys.version_info[:3])"], capture_output=True)
    return tuple(map(int, run.stdout.split()))


print(max([sys.executable, *candidates()], key=version_of))
