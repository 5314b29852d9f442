"""Feature structures: graphs with sharing while a rule works on them, flat frozen sets when they travel."""

from collections.abc import Iterable
from functools import lru_cache

from popel.features.lattice import Lattice

Features = frozenset[tuple[str, str]]
"""Pairs of a dotted path and a sort: `("agr.number", "plural")`. Hashable, so rule results can be memoised."""

NO_FEATURES: Features = frozenset()


class Clash(Exception):
    """Two structures have no unifier."""


class Structure:
    """A node with an optional sort and named arcs. After unification, `forward` leads to its replacement."""

    __slots__ = ("arcs", "forward", "sort")

    def __init__(self, sort: str | None = None) -> None:
        self.sort = sort
        self.arcs: dict[str, Structure] = {}
        self.forward: Structure | None = None

    def resolved(self) -> "Structure":
        node = self
        while node.forward is not None:
            node = node.forward
        return node

    def child(self, feature: str) -> "Structure":
        """The value of a feature, made empty if it is new."""
        node = self.arcs.get(feature)
        if node is None:
            node = self.arcs[feature] = Structure()
        return node if node.forward is None else node.resolved()

    @property
    def empty(self) -> bool:
        return self.sort is None and not self.arcs


def restrict(node: Structure, sort: str, sorts: Lattice) -> None:
    """Narrow a node's sort to the greatest common subsort with `sort`."""
    if node.sort is None:
        node.sort = sort
    elif node.sort != sort:
        common = sorts.meet(node.sort, sort)
        if common is None:
            raise Clash(f"'{node.sort}' and '{sort}' exclude each other")
        node.sort = common


def unify(one: Structure, other: Structure, sorts: Lattice) -> None:
    """Make two structures one, in place: from now on they share every value. After a `Clash` both are spoilt."""
    one, other = one.resolved(), other.resolved()
    if one is other:
        return
    if one.sort is not None:
        restrict(other, one.sort, sorts)
    one.forward = other
    for feature, value in one.arcs.items():
        held = other.resolved().arcs.setdefault(feature, value)
        if held is not value:
            unify(value, held, sorts)


def subsumes(general: Structure, special: Structure, sorts: Lattice) -> bool:
    """Whether `special` has every value of `general`, or a subsort of it. Sharing is not compared."""
    general, special = general.resolved(), special.resolved()
    if general is special:
        return True
    if general.sort is not None and (special.sort is None or not sorts.subsumes(general.sort, special.sort)):
        return False
    return all(subsumes(value, special.arcs.get(name) or Structure(), sorts) for name, value in general.arcs.items())


def absorb(node: Structure, features: Features, sorts: Lattice) -> Structure:
    """Unify flat features into a structure, and return it."""
    node = node.resolved()
    for path, sort in features:
        target = node
        for feature in path.split("."):
            target = target.child(feature)
        restrict(target, sort, sorts)
    return node


def flatten(node: Structure, only: Iterable[str] | None = None) -> Features:
    """The values of a structure, or of `only` some of its features."""
    arcs = node.resolved().arcs
    pending = list(arcs.items()) if only is None else [(name, arcs[name]) for name in only if name in arcs]
    pairs = []
    while pending:
        path, value = pending.pop()
        if value.forward is not None:
            value = value.resolved()
        if value.sort is not None:
            pairs.append(_shared_pair((path, value.sort)))
        if value.arcs:
            pending.extend((f"{path}.{name}", inner) for name, inner in value.arcs.items())
    return shared(frozenset(pairs))


@lru_cache(maxsize=8192)
def shared(features: Features) -> Features:
    """One object for equal sets: it saves memory, and memo look-ups then compare by identity."""
    return features


@lru_cache(maxsize=8192)
def _shared_pair(pair: tuple[str, str]) -> tuple[str, str]:
    return pair


@lru_cache(maxsize=4096)
def joined(one: Features, other: Features) -> Features:
    return shared(one | other)


def features(**values: str) -> Features:
    """Flat features from keywords; an underscore stands for a hyphen."""
    return shared(frozenset((name.replace("_", "-"), value) for name, value in values.items()))
