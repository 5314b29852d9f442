"""The wheel carries its data."""

import os
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support.places import ROOT

USE = """
import popel, popel.trace.page
print(popel.__file__)
print(popel.Generator("rail").say("(t / ticket :quant 2)"), "<svg" in popel.trace.page.playground_page())
print(popel.Generator("de-CH", "de-AT").say("(f / Fuß.n :time (d / date :month 1))"))
print(popel.render(popel.Template("Die {it:Lampe} ist an.").message(it="Ofen")).ssml)
"""


def test_the_wheel_works_from_another_folder(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
        assert {name.partition("/")[0] for name in archive.namelist() if ".dist-info/" not in name} == {"popel"}
        assert "popel/py.typed" in archive.namelist()
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run([sys.executable, "-c", USE], cwd=tmp_path, env=environment, capture_output=True, text=True)
    expected = [
        str(tmp_path / "site/popel/__init__.py"),
        "Zwei Fahrkarten. True",
        "Ein Fuss im Jänner.",
        "<speak>Der Ofen ist an.</speak>",
    ]
    assert done.stdout.splitlines() == expected, done.stderr
