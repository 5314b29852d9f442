"""The wheel carries its data, and imports go one way."""

import ast
import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support.places import ROOT

LEVELS = ("conceptual", "semantic", "dependency", "linearisation")
# A part may import those in earlier rows only.
LAYERS = [
    ("errors", "limits"),
    ("textfiles",),
    ("features", "morphology"),
    ("message",),
    ("runtime",),
    LEVELS,
    ("language", "schema"),
    ("dialogue", "inflection"),
    ("generator",),
    ("conversation",),
    ("streaming", "planning"),
    ("__init__",),
    ("trace",),
    ("server",),
    ("cli",),
    ("__main__",),
]
USE = """
import popel, popel.trace.page
print(popel.__file__)
print(popel.Generator("rail").say("(t / ticket :quant 2)"), "<svg" in popel.trace.page.playground_page())
"""


def test_the_wheel_works_from_another_folder(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
        assert {name.partition("/")[0] for name in archive.namelist() if ".dist-info/" not in name} == {"popel"}
        assert "popel/py.typed" in archive.namelist()
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run([sys.executable, "-c", USE], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.stdout.splitlines() == [str(tmp_path / "site/popel/__init__.py"), "Zwei Fahrkarten. True"], done.stderr


def test_imports_go_one_way():
    rank = {part: number for number, parts in enumerate(LAYERS) for part in parts}
    upward = []
    for path in (ROOT / "popel").rglob("*.py"):
        own = path.relative_to(ROOT / "popel").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.split(".")[0] == "popel":
                names = node.module.split(".")[1:2] or [alias.name for alias in node.names]
                parts = {name if name in rank else "__init__" for name in names} - {own}
                upward += [(path.name, part) for part in parts if rank[part] >= rank[own]]
    assert upward == []
