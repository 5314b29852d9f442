"""Prints the lower bounds of pyproject.toml as pins, for `make test-oldest`."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = project["optional-dependencies"]
for requirement in (*project["dependencies"], *extras["server"], *extras["speech"]):
    print(requirement.replace(">=", "=="))
