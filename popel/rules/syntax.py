"""Rules as they are read from their files. docs/grammar.md explains the notation."""

from typing import NamedTuple

from popel.base.textfiles import FileLine

DEPENDENT, BESIDE = "dep", ("prev", "next")
NEIGHBOURS = frozenset((DEPENDENT, *BESIDE))
"""A path that begins with one of these leads into a dependent, or into the one before or after it."""


class FeaturePath(NamedTuple):
    """Features to follow from the phrase. A step that is itself a path stands for the value found there."""

    steps: tuple["str | FeaturePath", ...]
    neighbours: frozenset[str]
    """Which of `dep`, `prev` and `next` it mentions."""


PathStep = str | FeaturePath


class Condition(NamedTuple):
    """Holds where the path has one of `sorts`, or the same content as `other`, or (with neither) any value but `-`."""

    path: FeaturePath
    sorts: frozenset[str] | None
    other: FeaturePath | None
    wanted: bool
    """False for a condition with `not` or `!=`."""
    neighbours: frozenset[str]


class Action(NamedTuple):
    """`=` unifies, `?=` is a default, `:=` overwrites; `say`, `request`, `lack` and `refuse` report to the object."""

    operator: str
    path: FeaturePath | None
    value: str | FeaturePath


class Rule(NamedTuple):
    """Where all its conditions hold, its actions are carried out from left to right."""

    name: str
    conditions: tuple[Condition, ...]
    actions: tuple[Action, ...]
    neighbours: frozenset[str]
    """If it mentions any, it applies to each dependent."""
    line: FileLine
    examples: tuple[str, ...]
    """As they are written; they are read when they are run."""


class Slot(NamedTuple):
    """One place in the valency of an ID rule. Its rule has the slot's name."""

    rule: Rule
    repeats: bool
    """Any number of dependents may take it."""


class Valency(NamedTuple):
    """The slots that a kind of phrase has for its dependents. Each dependent must take one."""

    slots: tuple[Slot, ...]


class Precedence(NamedTuple):
    """A hard rule of order: an item that meets the rule's conditions stands before one that meets `later`."""

    rule: Rule
    later: tuple[Condition, ...]


class Preference(NamedTuple):
    """A soft rule of order: by default, an item that meets its conditions precedes those with more weight."""

    rule: Rule
    weight: int
