"""Which features exist and which values they take: the `.sorts` files."""

from collections.abc import Iterable
from pathlib import Path

from popel.errors import unknown
from popel.features.lattice import CycleError, Lattice
from popel.textfiles import Line, statements

_FLAG_VALUES = frozenset("+-")
_KEYWORDS = ("values", "sort", "flags", "open", "nodes")


class Signature:
    """The declarations against which every rule and lexicon entry is checked when it is loaded."""

    def __init__(self, paths: Iterable[Path]) -> None:
        parents: dict[str, list[str]] = {}
        listed: dict[str, list[str]] = {}
        places: dict[str, Line] = {}
        # None stands for a feature that takes any value.
        self._values: dict[str, frozenset[str] | None] = {}
        for line in (line for path in paths for line in statements(path)):
            head, colon, tail = line.text.partition(":")
            keyword, *names = head.split() or [""]
            if keyword not in _KEYWORDS or not colon:
                raise line.error(unknown("declaration", keyword, _KEYWORDS))
            members = tail.split()
            if keyword == "values":
                for name in names:
                    listed.setdefault(name, []).extend(members)
            elif keyword == "sort":
                places.update(dict.fromkeys(names, line))
                for member in members:
                    parents.setdefault(member, []).extend(names)
            else:
                allowed = {"flags": _FLAG_VALUES, "open": None, "nodes": frozenset[str]()}[keyword]
                self._values.update(dict.fromkeys(members, allowed))
        try:
            self.sorts = Lattice(parents)
        except CycleError as cycle:
            raise places[cycle.sorts[0]].error(f"sorts form a cycle: {cycle}") from None
        for name, members in listed.items():
            self._values[name] = frozenset().union(*map(self.sorts.below, members))

    def check(self, path: Iterable[str], values: Iterable[str], line: Line) -> None:
        """Raise unless every feature of the path is declared and its last one takes these values."""
        feature = ""
        for feature in path:
            if feature not in self._values:
                raise line.error(unknown("feature", feature, self._values))
        allowed = self._values.get(feature)
        for value in values:
            if allowed is not None and value not in allowed:
                raise line.error(unknown(f"value of '{feature}'", value, allowed))
