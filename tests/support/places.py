"""Where things are, and the command as a user runs it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
COMMAND = (sys.executable, "-m", "popel")
GIVING = (
    '(g / object-transfer :agent (p / person :name "Peter") :receiver (w / woman :det definite) :object (b / book))'
)
GIVEN = "Peter gibt der Frau ein Buch."


def popel_command(*arguments, stdin=b"", environment=None):
    """Exit status, standard output and standard error."""
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)],
        input=stdin if isinstance(stdin, bytes) else stdin.encode(),
        capture_output=True,
        env=os.environ | (environment or {}),
        timeout=120,
    )
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def write(folder, **files):
    """`shop_words="…"` becomes the file shop.words."""
    for name, content in files.items():
        (folder / name.replace("_", ".")).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def changed_grammar(folder, old, new):
    """A copy of the grammar in which the one place that reads `old` reads `new`."""
    grammar = shutil.copytree(ROOT / "grammar", folder / "grammar")
    texts = {path: path.read_text(encoding="utf-8") for path in grammar.rglob("*.*")}
    (path,) = (path for path, text in texts.items() for _ in range(text.count(old)))
    path.write_text(texts[path].replace(old, new), encoding="utf-8")
    return grammar
