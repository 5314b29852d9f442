"""Lets MkDocs build the pages just as they are written for a checkout.

The README becomes the home page. Each file outside `docs/` that a page links to becomes a page of its own.
"""

import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files, InclusionLevel

ROOT = Path(__file__).parents[2]
_LINK_OUT_OF_DOCS = re.compile(r"\]\(\.\./([^)#]+?)/?\)")
_LINK_IN_THE_README = re.compile(r"\]\((?!https?:|#)")
_NAMED_BLOCK = re.compile(r"^(```\w+) file=(\S+)$", re.MULTILINE)
_LANGUAGES = {".py": "python", ".yml": "yaml", ".yaml": "yaml", ".json": "json", ".jsonl": "json"}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    readme = _LINK_IN_THE_README.sub("](../", (ROOT / "README.md").read_text(encoding="utf-8"))
    files.append(File.generated(config, "index.md", content=readme.replace("](../docs/", "](")))
    linked = {path for page in files.documentation_pages() for path in _LINK_OUT_OF_DOCS.findall(page.content_string)}
    # A link to a missing file gets no page, so the strict build reports it.
    for path in sorted(path for path in linked if (ROOT / path).exists()):
        content = _listing(ROOT / path)
        files.append(File.generated(config, _page_of(path), content=content, inclusion=InclusionLevel.NOT_IN_NAV))
    return files


def on_page_markdown(markdown: str, **_: object) -> str:
    markdown = _NAMED_BLOCK.sub(r'\1 title="\2"', markdown)
    return _LINK_OUT_OF_DOCS.sub(lambda link: f"]({_page_of(link[1])})", markdown)


def _page_of(path: str) -> str:
    return f"source/{path}.md"


def _listing(path: Path) -> str:
    """Return a page that shows a file, or all files of a folder. The search leaves it out."""
    shown = [path] if path.is_file() else sorted(file for file in path.rglob("*.*") if file.suffix != ".pyc")
    blocks = (
        f'````{_LANGUAGES.get(file.suffix, "text")} title="{file.relative_to(ROOT)}"\n{file.read_text("utf-8")}\n````'
        for file in shown
        if file.is_file()
    )
    return "\n\n".join(["---\nsearch: {exclude: true}\n---", f"# {path.relative_to(ROOT)}", *blocks])
