"""Finds the folders of knowledge and grammar, and sorts their files by kind."""

import os
import re
from pathlib import Path

from popel.base.errors import KnowledgeError, quoted, unknown
from popel.base.textfiles import GRAMMAR_FORMAT, declared_format

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the data inside the package; in a checkout it stands beside it.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent
GRAMMAR, KNOWLEDGE = _DATA / "grammar", _DATA / "knowledge"
SHIPPED = (KNOWLEDGE / "domains", KNOWLEDGE / "add-ons")
"""The folders in these can be given by their names alone."""
GRAMMAR_SUFFIXES = (".sorts", ".rules", ".lp", ".tables")
SUFFIXES = (".concepts", ".words", ".spoken", *GRAMMAR_SUFFIXES)
"""The kinds of file that are loaded from a user's folder."""
_COMPANIONS = (
    r"(?:readme|licen[cs]e|copying|notice|changelog|changes)\b.*|.*\.(?:md|rst|penman|ya?ml)(?:\.txt)?"
    r"|.*(?:~|\.(?:bak|orig|sw[a-p]|tmp|pyc))|#.*#|thumbs\.db|desktop\.ini"
)
"""The files that nobody expects to be loaded: documents, test messages, responses, and what editors leave behind."""

Folder = str | os.PathLike[str]


def files(folder: Path, *suffixes: str) -> list[Path]:
    """Return a folder's files with these suffixes, at any depth and without hidden ones, in the order of loading."""
    return sorted(path for path in folder.rglob("*") if ends_in(path, *suffixes) and not _is_hidden(path, folder))


def _is_hidden(path: Path, folder: Path) -> bool:
    return any(part.startswith(".") for part in path.parts[len(folder.parts) :])


def ends_in(path: Path, *suffixes: str) -> bool:
    """Tell whether a file has one of the suffixes, even if an editor has added `.txt` or changed the case."""
    return path.name.lower().removesuffix(".txt").endswith(suffixes)


def foreign_files(folder: Path) -> list[Path]:
    """Return the files of a user's folder that are of no kind that popel loads, and might be expected to be."""
    return [
        path
        for path in files(folder, "")
        if not ends_in(path, *SUFFIXES) and not re.fullmatch(_COMPANIONS, path.name.lower()) and path.is_file()
    ]


def knowledge_folder(folder: Folder) -> Path:
    """Return the path of a user's folder, or of the shipped one of this name. Raises `KnowledgeError`."""
    if not isinstance(folder, str | os.PathLike):
        raise KnowledgeError("bad-option", f"give each folder as a path of its own, not {quoted(folder)}")
    path = Path(folder)
    if not path.is_dir():
        shipped = {own.name: own for parent in SHIPPED for own in parent.iterdir()}
        if str(folder) not in shipped:
            cause = f"no such folder, and an {unknown('domain or add-on', path.name, shipped)}"
            raise KnowledgeError("file", cause, str(folder))
        path = shipped[str(folder)]
    if not files(path, *SUFFIXES):
        raise KnowledgeError("file", f"this folder has no file that ends in one of {' '.join(SUFFIXES)}", str(path))
    return path


def grammar_files(folder: Path) -> dict[str, list[Path]]:
    """Return a grammar's files by their suffixes. Raises `KnowledgeError` if one kind is missing.

    A grammar in an earlier format is followed by upgrade files, which state the rules that were then part of the code.
    """
    every = files(folder, *GRAMMAR_SUFFIXES)
    found = {suffix: [path for path in every if ends_in(path, suffix)] for suffix in GRAMMAR_SUFFIXES}
    for suffix, paths in found.items():
        if not paths:
            raise KnowledgeError("file", f"a grammar needs a file that ends in {suffix}", str(folder))
    for version in range(max(1, *map(declared_format, found[".sorts"])), GRAMMAR_FORMAT):
        for suffix, paths in found.items():
            paths += files(KNOWLEDGE / "upgrades" / f"grammar-{version}", suffix)
    return found
