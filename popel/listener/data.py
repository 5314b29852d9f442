"""The listener's lists of German words and affixes, read once from knowledge/listener."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from popel.base.textfiles import statements
from popel.language.folders import KNOWLEDGE

FOLDER = KNOWLEDGE / "listener"


def lists_of(path: Path) -> dict[str, list[str]]:
    """Reads a file of lines `name: word word …` and returns the words by name. In a word, `_` is a space."""
    found: dict[str, list[str]] = defaultdict(list)
    for line in statements(path):
        name, _, words = line.text.partition(":")
        found[name] += (word.replace("_", " ") for word in words.split())
    return dict(found)


def rows(lists: Mapping[str, list[str]], table: str) -> dict[str, list[str]]:
    """Returns the lines `table key: word word …` of one table by their keys, in the order of the file."""
    return {name.removeprefix(f"{table} "): words for name, words in lists.items() if name.startswith(f"{table} ")}


def affix(name: str) -> str:
    """Returns the only affix of a line in affixes.txt."""
    (found,) = AFFIXES[name]
    return found


LISTS = lists_of(FOLDER / "lists.txt")
AFFIXES = {
    name: ["" if one == "-" else one for one in found] for name, found in lists_of(FOLDER / "affixes.txt").items()
}
