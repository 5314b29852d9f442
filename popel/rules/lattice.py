"""A hierarchy of sorts with multiple inheritance. Feature values and concepts both use it."""

from collections.abc import Iterable, Mapping
from functools import cache


class CycleError(Exception):
    """Each of the `sorts` is declared to lie below the next, and the last is the first again."""

    def __init__(self, sorts: list[str]) -> None:
        super().__init__(" → ".join(sorts))
        self.sorts = sorts


class Lattice:
    """Sorts, given each sort's parents. A name that was never declared is a sort of its own, related to nothing."""

    def __init__(self, parents: Mapping[str, Iterable[str]]) -> None:
        self._lineage: dict[str, tuple[str, ...]] = {}
        for sort in parents:
            self._trace(sort, parents, [])
        below: dict[str, set[str]] = {}
        for sort, lineage in self._lineage.items():
            for ancestor in lineage:
                below.setdefault(ancestor, set()).add(sort)
        self.leaves = cache(self._leaves)
        self._below = {sort: frozenset(subsorts) for sort, subsorts in below.items()}

    def _trace(self, sort: str, parents: Mapping[str, Iterable[str]], path: list[str]) -> tuple[str, ...]:
        """Works out a sort's lineage. `path` holds the sorts that have led here, which shows a cycle."""
        if sort in path:
            raise CycleError([*path[path.index(sort) :], sort])
        if sort not in self._lineage:
            above = [name for parent in parents.get(sort, ()) for name in self._trace(parent, parents, [*path, sort])]
            # Keeping the last occurrence puts a shared ancestor behind all its descendants.
            self._lineage[sort] = (sort, *reversed(dict.fromkeys(reversed(above))))
        return self._lineage[sort]

    def __contains__(self, sort: str) -> bool:
        return sort in self._lineage

    def lineage(self, sort: str) -> tuple[str, ...]:
        """The sort and its ancestors, the more specific first."""
        return self._lineage.get(sort) or (sort,)

    def below(self, sort: str) -> frozenset[str]:
        """The sort and all its subsorts."""
        return self._below.get(sort) or frozenset((sort,))

    def _leaves(self, sort: str) -> list[str]:
        """Those of its subsorts that have none themselves. It is called as `leaves`."""
        return sorted(name for name in self.below(sort) if len(self.below(name)) == 1)

    def subsumes(self, general: str, special: str) -> bool:
        return special in self.below(general)

    def overlap(self, one: str, other: str) -> bool:
        """Whether some sort lies below both."""
        return not self.below(one).isdisjoint(self.below(other))

    def meet(self, one: str, other: str) -> str | None:
        """The greatest common subsort, or None where there is no single one."""
        common = self.below(one) & self.below(other)
        return next((sort for sort in common if len(self.below(sort)) == len(common)), None)
