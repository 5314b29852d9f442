"""Speaks through espeak-ng, each stretch of words as soon as it is ready.

`python examples/speech.py FOLDER` writes WAV files instead of playing them.
"""

import shutil
import subprocess
import sys
from pathlib import Path

import popel

FACTS = """
(d / departure
   :agent (t / train :det definite)
   :time (k / clock :hour 14 :minute 30)
   :platform (p / platform :name "7"))
"""


def main(folder: str | None = None) -> None:
    espeak = shutil.which("espeak-ng")
    if espeak is None:
        sys.exit("This example needs espeak-ng; on Debian: apt-get install espeak-ng")
    rail = popel.Generator("rail")
    words, stretches = "", 0
    for event in popel.Planner(FACTS, generator=rail).tell(popel.Dialogue(rail, delivery="speak"), "t"):
        if isinstance(event, popel.Fragment):
            words += event.text
        elif isinstance(event, popel.Idle) and words:
            print(words.strip())
            stretches += 1
            output = ["-w", str(Path(folder, f"{stretches:02}.wav"))] if folder else []
            subprocess.run([espeak, "-v", "de", "--stdin", *output], input=words.encode(), check=True)
            words = ""


if __name__ == "__main__":
    main(*sys.argv[1:2])
