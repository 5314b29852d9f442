"""The examples in the README and the docs are run, each page from top to bottom in a folder of its own."""

import ast
import doctest
import os
import re
import shlex
import subprocess
import sys

import pytest

import popel
from tests.support.places import COMMAND, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PYTHON = shlex.quote(sys.executable)
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
ROW = re.compile(r"\| `(\(.*\))` \| ([^|]+) \|$", re.MULTILINE)
ROWS = [row for page in PAGES for row in ROW.findall(page.read_text(encoding="utf-8"))]


@pytest.mark.parametrize(("message", "text"), ROWS, ids=range(len(ROWS)))
def test_a_table_row(message, text):
    assert popel.say(message.replace("\\|", "|")) == text


def check_console(block):
    for command, expected in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        script = f'popel() {{ {shlex.join(COMMAND)} "$@"; }}\npython() {{ {PYTHON} "$@"; }}\n{command}'
        plain = {name: value for name, value in os.environ.items() if name != "FORCE_COLOR"}
        done = subprocess.run(["sh", "-c", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=plain)
        output = done.stdout.decode()
        assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), output


def runnable(page):
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    return [(kind, file, block) for kind, file, block in blocks if file or kind in ("console", "pycon")]


@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)], ids=lambda page: page.name)
def test_the_blocks_of_a_page(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, file, block in runnable(page):
        if file:
            (tmp_path / file).parent.mkdir(exist_ok=True)
            (tmp_path / file).write_text(block, encoding="utf-8")
        elif kind == "console":
            check_console(block)
        else:
            example = doctest.DocTestParser().get_doctest(block, names, page.name, None, None)
            assert (
                doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(example, clear_globs=False)[0] == 0
            )
            names = example.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_list_of_markers_is_complete():
    section = (ROOT / "docs/messages.md").read_text(encoding="utf-8").partition("### Markers")[2].partition("\n## ")[0]
    schema = popel.Generator().schema()["$defs"]["unit"]["properties"]["marker"]["enum"]
    assert set(" ".join(re.findall(r"`(.*?)`", section)).split()) == set(schema) - {None}


def test_the_reference_has_every_public_name():
    listed = set(re.findall(r"^::: (\S+)$", (ROOT / "docs/reference.md").read_text(encoding="utf-8"), re.MULTILINE))
    sources = [*ROOT.glob("popel/**/__init__.py"), *ROOT.glob("popel/adapters/*.py")]
    public = set()
    for source in sources:
        module = ".".join(source.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        # The adapters are read and not imported, since their frameworks may be absent.
        for names in re.findall(r"^__all__ = (\[.*?\])", source.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL):
            public |= {f"{module}.{name}" for name in ast.literal_eval(names)}
    assert listed == public
