"""Which features exist, what they mean and which values they take: the `.sorts` files."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from popel.base.errors import unknown
from popel.base.textfiles import GRAMMAR_FORMAT, FileLine, statements
from popel.rules.lattice import CycleError, Lattice

_FLAG, _NODE, _OPEN = ("+", "-"), (), None
_ONE_FEATURE = re.compile(r"(flag|node|word) ([\w-]+)|choice ([\w-]+) ?\((.+)\)")
_VALUES_OF_ONE = {"flag": _FLAG, "node": _NODE, "word": _OPEN}
_VALUES_OF_SEVERAL = {"flags": _FLAG, "nodes": _NODE, "open": _OPEN}
_KEYWORDS = (*_VALUES_OF_ONE, "choice", "sort", "engine", "values", *_VALUES_OF_SEVERAL)


class Declaration(NamedTuple):
    """One feature as a `.sorts` file declares it."""

    feature: str
    sorts: tuple[str, ...] | None
    """Its values are these and their subsorts; None if it takes any."""
    meaning: str
    line: FileLine


class Signature:
    """The declarations against which every rule and lexicon entry is checked when it is loaded.

    A feature may be declared again, and then takes the values of both declarations.
    """

    def __init__(self, paths: Iterable[Path]) -> None:
        self.declarations: list[Declaration] = []
        self.engine: dict[str, set[str]] = {"sets": set(), "reads": set()}
        """The features that popel's own code sets, and those that it reads."""
        self._parents: dict[str, list[str]] = {}
        self._places: dict[str, FileLine] = {}
        for path in paths:
            for line in statements(path, GRAMMAR_FORMAT):
                self._read(line)
        try:
            self.sorts = Lattice(self._parents)
        except CycleError as cycle:
            raise self._places[cycle.sorts[0]].error(f"sorts form a cycle: {cycle}") from None
        self.values: dict[str, frozenset[str] | None] = {}
        """The values that each feature takes, or None if it takes any."""
        for declaration in self.declarations:
            self._admit(declaration)

    def _read(self, line: FileLine) -> None:
        head, colon, tail = line.text.partition(":")
        keyword, *names = head.split() or [""]
        if keyword not in _KEYWORDS or not colon:
            raise line.error(unknown("declaration", keyword, _KEYWORDS))
        members = tail.split()
        if keyword == "sort":
            self._places.update(dict.fromkeys(names, line))
            for member in members:
                self._parents.setdefault(member, []).extend(names)
        elif keyword == "engine":
            if len(names) != 1 or names[0] not in self.engine:
                raise line.error("expected 'engine sets: FEATURES' or 'engine reads: FEATURES'")
            self.engine[names[0]].update(members)
        elif keyword == "values":
            self.declarations += (Declaration(name, tuple(members), "", line) for name in names)
        elif keyword in _VALUES_OF_SEVERAL:
            self.declarations += (Declaration(name, _VALUES_OF_SEVERAL[keyword], "", line) for name in members)
        else:
            self.declarations.append(_explained(head.strip(), tail.strip(), line))

    def _admit(self, declaration: Declaration) -> None:
        earlier = self.values.get(declaration.feature, frozenset())
        if earlier is None or declaration.sorts is None:
            self.values[declaration.feature] = None
        else:
            self.values[declaration.feature] = earlier.union(*map(self.sorts.below, declaration.sorts))

    def named_values(self, *features: str) -> set[str]:
        """Return the values without subsorts that the declarations of these features name, or that lie below those."""
        named = (sort for one in self.declarations if one.feature in features for sort in one.sorts or ())
        return {leaf for sort in named for leaf in self.sorts.leaves(sort)}

    def check(self, path: Iterable[str], values: Iterable[str], line: FileLine) -> None:
        """Raise unless every feature of the path is declared and its last one takes these values."""
        feature = ""
        for feature in path:
            if feature not in self.values:
                raise line.error(unknown("feature", feature, self.values))
        allowed = self.values.get(feature)
        for value in values:
            if allowed is not None and value not in allowed:
                raise line.error(unknown(f"value of '{feature}'", value, allowed))


def _explained(head: str, meaning: str, line: FileLine) -> Declaration:
    """The declaration of one feature with its meaning, such as `flag polite: The listener is called Sie.`"""
    match = _ONE_FEATURE.fullmatch(head)
    if match is None or not meaning:
        raise line.error("a feature is declared as 'flag NAME: what it means' or 'choice NAME (VALUES): what it means'")
    keyword, name, choice, values = match.groups()
    return Declaration(name or choice, _VALUES_OF_ONE[keyword] if keyword else tuple(values.split()), meaning, line)
