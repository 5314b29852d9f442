"""Feature structures: plain dictionaries while rules work on them, frozen and shared when they travel."""

from collections.abc import Container, Iterator, Mapping
from functools import lru_cache
from typing import Any

Node = dict[str, Any]
"""A structure that rules work on. Its values are sorts, which are copied, and further nodes, which are shared."""

NO = ""
"""The value `-`. It is false, as a missing value is, so that most conditions are one look-up."""

_MOST_SHARED = 8192


class Refusal(Exception):
    """The rules cannot accept a phrase. `dependent` is the index of the one at fault, if any."""

    def __init__(self, cause: str, dependent: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.dependent = dependent
        self.applied: tuple[Any, ...] = ()
        """The rules that had applied, the refusing one included."""


def clash(one: object, other: object) -> str:
    names = (f"'{value or '-'}'" if isinstance(value, str) else "a structure" for value in (one, other))
    return f"{' and '.join(names)} exclude each other"


class Features:
    """A frozen structure. Equal ones are one object, so they compare and hash by identity.

    The table that sees to that is bounded. After it has overflowed an equal structure may count as a new one, which
    costs a second application of the rules and changes no result.
    """

    __slots__ = ("_nested", "values")

    def __init__(self, values: dict[str, "str | Features"]) -> None:
        self.values = values
        self._nested = [(name, value) for name, value in values.items() if isinstance(value, Features)] or ()

    def get(self, path: str) -> str:
        """The value at a dotted path; empty if it is missing, `-` or a structure."""
        name, _, rest = path.partition(".")
        value = self.values.get(name, NO)
        if isinstance(value, str):
            return NO if rest else value
        return value.get(rest)

    def thaw(self) -> Node:
        node: Node = self.values.copy()
        for name, value in self._nested:
            node[name] = value.thaw()
        return node

    def pairs(self) -> Iterator[tuple[str, str]]:
        """Each dotted path with its value, as the rule files write it."""
        for name, value in self.values.items():
            if isinstance(value, str):
                yield name, value or "-"
            else:
                yield from ((f"{name}.{path}", inner) for path, inner in value.pairs())

    def __repr__(self) -> str:
        return f"Features({dict(self.pairs())})"


_shared: dict[frozenset[tuple[str, Any]], Features] = {}


def _share(values: dict[str, Any]) -> Features:
    key = frozenset(values.items())
    found = _shared.get(key)
    if found is None:
        if len(_shared) >= _MOST_SHARED:
            _shared.clear()
        found = _shared[key] = Features(values)
    return found


def freeze(node: Node) -> Features:
    values = node.copy()
    for name, value in node.items():
        if type(value) is dict:
            values[name] = freeze(value)
    return _share(values)


def project(node: Node, only: Container[str]) -> Features:
    """Freeze some of a node's features."""
    values = {}
    for name, value in node.items():
        if name in only:
            values[name] = freeze(value) if type(value) is dict else value
    return _share(values)


def copied(node: Node) -> Node:
    copy = node.copy()
    for name, value in node.items():
        if type(value) is dict:
            copy[name] = copied(value)
    return copy


def from_paths(values: Mapping[str, str]) -> Features:
    """Features from dotted paths and their values, as files and messages write them."""
    node: Node = {}
    for path, value in values.items():
        holder = node
        if "." in path:
            *steps, path = path.split(".")
            for step in steps:
                if type(holder.get(step)) is not dict:
                    holder[step] = {}
                holder = holder[step]
        holder[path] = NO if value == "-" else value
    return freeze(node)


def features(**values: str) -> Features:
    """Features from keywords; an underscore stands for a hyphen."""
    return from_paths({name.replace("_", "-"): value for name, value in values.items()})


NO_FEATURES = features()


@lru_cache(maxsize=4096)
def joined(one: Features, other: Features) -> Features:
    """The values of both. Raises `Refusal` where they differ."""
    values = one.values | other.values
    for name in sorted(one.values.keys() & other.values.keys()):
        ours, theirs = one.values[name], other.values[name]
        if isinstance(ours, Features) and isinstance(theirs, Features):
            values[name] = joined(ours, theirs)
        elif ours != theirs:
            raise Refusal(clash(ours, theirs))
    return _share(values)


@lru_cache(maxsize=1024)
def with_defaults(given: Features, defaults: Features) -> Features:
    return _share(defaults.values | given.values)
