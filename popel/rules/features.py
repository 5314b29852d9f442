"""Feature structures as they travel: frozen, and one object for equal ones, so that they hash by identity.

The tables that see to that are bounded. After one has overflowed, an equal structure may count as a new one. That
costs a second application of the rules and changes no result.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from sys import intern
from typing import Any

from popel.base.memo import memo, memoised

NO = ""
"""The value `-`. It is false, as a missing value is."""

_MOST_SHARED = 4096


class Refusal(Exception):
    """The rules cannot accept a phrase. `dependent` is the index of the one at fault, if any.

    `rule` has the name, file and line of the rule that says so. It is empty if no single rule does.
    """

    def __init__(self, cause: str, dependent: int | None = None, rule: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.dependent = dependent
        self.rule = rule


def clash(one: object, other: object) -> str:
    """The cause of a refusal, for two values that do not unify."""
    names = (f"'{value or '-'}'" if isinstance(value, str) else "a structure" for value in (one, other))
    return f"{' and '.join(names)} exclude each other"


class Features(dict[str, Any]):
    """Features by name; a value is a sort or further `Features`.

    Nobody changes them once they are made, so they may be keys of a memo. They are hashed by identity, which is quick.
    """

    __slots__ = ()
    __hash__ = object.__hash__  # type: ignore[assignment]

    def at(self, path: str) -> str:
        """The sort at a dotted path; empty if it is missing, `-` or a structure."""
        name, _, rest = path.partition(".")
        return _sort_below(self.get(name), rest)

    def pairs(self) -> Iterator[tuple[str, str]]:
        """Each dotted path with its value, as the rule files write it."""
        return _pairs(self.items())


FeatureValue = str | Features
"""A sort, or a structure."""


class Packet:
    """The features that a level sends one way: a value or None for each name of its flow."""

    __slots__ = ("flow", "values")

    def __init__(self, flow: "Flow", values: tuple[Any, ...]) -> None:
        self.flow = flow
        self.values = values

    def get(self, name: str) -> Any:
        """A sort, `Features`, or None."""
        place = self.flow.places.get(name)
        return None if place is None else self.values[place]

    def at(self, path: str) -> str:
        """As for `Features`."""
        name, _, rest = path.partition(".")
        return _sort_below(self.get(name), rest)

    def pairs(self) -> Iterator[tuple[str, str]]:
        """As for `Features`."""
        return _pairs(zip(self.flow.names, self.values, strict=True))


Carried = Features | Packet
"""What a letter carries: `Features` from the conceptual level, a `Packet` from the rules."""


class Flow:
    """A fixed order of features, in which compiled rules send and take them as plain tuples."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = tuple(dict.fromkeys(names))
        self.places = {name: place for place, name in enumerate(self.names)}
        self.packets: dict[tuple[Any, ...], Packet] = {}
        """The one packet for each tuple of values, so that equal packets are mostly the same object."""
        self._blank: list[Any] = [None] * len(self.names)
        self.shared_values = memoised(self.values, _MOST_SHARED // 16)
        """Like `values`, for a caller that does not change the list."""

    def pack(self, values: tuple[Any, ...]) -> Packet:
        """Makes and keeps the packet for values that `packets` does not hold yet."""
        if len(self.packets) >= _MOST_SHARED // 4:
            self.packets.clear()
        return self.packets.setdefault(values, Packet(self, values))

    def values(self, features: Mapping[str, FeatureValue]) -> list[Any]:
        """The values of these features in the flow's order, with None for each that is missing."""
        values, places = self._blank.copy(), self.places
        for name, value in features.items():
            if name in places:
                values[places[name]] = value
        return values


def _sort_below(value: Any, path: str) -> str:
    if type(value) is Features:
        return value.at(path)
    return NO if path or value is None else str(value)


def _pairs(items: Iterable[tuple[str, Any]]) -> Iterator[tuple[str, str]]:
    for name, value in items:
        if type(value) is Features:
            yield from ((f"{name}.{path}", inner) for path, inner in value.pairs())
        elif value is not None:
            yield name, value or "-"


_shared: dict[tuple[Any, ...], Features] = {}
"""The one object for each structure. Its key is the names and then the values, in any order that was asked for."""


def present(names: Iterable[str], values: Sequence[Any]) -> dict[str, Any]:
    """Each value but None, by its name."""
    return {name: value for name, value in zip(names, values, strict=False) if value is not None}


def freeze(node: Any) -> Any:
    """A dictionary, or an item of compiled rules, as `Features`. Anything else is frozen already."""
    if type(node) is list:
        node = present(node[-1], node)
    elif type(node) is not dict:
        return node
    for name, value in node.items():
        if type(value) is dict or type(value) is list:
            node = {**node, name: freeze(value)}
    return freeze_flat(node)


def freeze_flat(node: Any) -> Any:
    """Like `freeze`, and quicker, for a dictionary whose values are all frozen."""
    if type(node) is not dict:
        return freeze(node)
    return _shared.get(key := (*node, *node.values())) or _share(key, node)


def _share(key: tuple[Any, ...], node: dict[str, Any]) -> Features:
    if len(_shared) >= _MOST_SHARED:
        _shared.clear()
    features = Features(sorted(node.items()))
    features = _shared[key] = _shared.setdefault((*features, *features.values()), features)
    return features


def from_paths(values: Mapping[str, str]) -> Features:
    """Features from dotted paths and their values, as files and messages write them."""
    node: dict[str, Any] = {}
    is_flat = True
    for path, value in values.items():
        holder = node
        while "." in path:
            step, _, path = path.partition(".")
            if type(holder.get(step)) is not dict:
                holder[intern(step)] = {}
            holder, is_flat = holder[step], False
        holder[intern(path)] = NO if value == "-" else intern(value)
    features: Features = freeze_flat(node) if is_flat else freeze(node)
    return features


def features(**values: str) -> Features:
    """Features from keywords; an underscore stands for a hyphen."""
    return from_paths({name.replace("_", "-"): value for name, value in values.items()})


NO_FEATURES = features()


@memo(2048)
def joined(*parts: Features) -> Features:
    """One structure with the features of all. Raises `Refusal` where two give a feature different values."""
    values = Features()
    for part in parts:
        values |= part
    if len(values) == sum(map(len, parts)):
        return values
    values.clear()
    for part in parts:
        for name in sorted(values.keys() & part.keys()):
            part = Features(part, **{name: _both(values[name], part[name])})
        values.update(part)
    return values


def _both(one: Any, other: Any) -> Any:
    if type(one) is type(other) is Features:
        return freeze(dict(joined(one, other)))
    if one != other:
        raise Refusal(clash(one, other))
    return one
