"""Conditions and equations over a local tree: a phrase and its immediate dependents."""

from typing import NamedTuple

from popel.features.lattice import Lattice
from popel.features.structure import Clash, Structure, restrict, subsumes, unify

NEIGHBOURS = ("dep", "prev", "next")
_NEIGHBOUR_NAMES = frozenset(NEIGHBOURS)


class Path(NamedTuple):
    """Features to follow from the phrase. A step that is itself a path stands for the value found there."""

    steps: tuple["str | Path", ...]

    @property
    def about_dependent(self) -> bool:
        return self.steps[0] in _NEIGHBOUR_NAMES or any(type(s) is Path and s.about_dependent for s in self.steps)


class Condition(NamedTuple):
    """True where the path has one of `sorts`, or the same content as `other`, or (with neither) any value but `-`."""

    path: Path
    sorts: frozenset[str] | None
    other: Path | None
    wanted: bool


class Action(NamedTuple):
    """`=` unifies, `?=` is a default, `:=` overwrites; `say`, `request`, `lack` and `refuse` report to the object."""

    operator: str
    path: Path | None
    value: str | Path


class Rule(NamedTuple):
    name: str
    on_phrase: tuple[Condition, ...]
    on_dependent: tuple[Condition, ...]
    actions: tuple[Action, ...]
    for_each_dependent: bool


class Slot(NamedTuple):
    """One place in the valency of an ID rule."""

    rule: Rule
    repeats: bool


class Valency(NamedTuple):
    slots: tuple[Slot, ...]


class Refusal(Exception):
    """The rules cannot accept this local tree. `dependent` is the index of the one at fault, if any."""

    def __init__(self, cause: str, dependent: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.dependent = dependent


class LocalTree:
    """The working state of one application of a rule set."""

    def __init__(self, phrase: Structure, dependents: list[Structure], sorts: Lattice) -> None:
        self.phrase = phrase
        self.dependents = dependents
        self.sorts = sorts
        self.words: list[tuple[str, Structure]] = []
        self.requests: list[str] = []
        self.lacks: list[str] = []
        self.applied: list[str] = []
        self._index: int | None = None

    def find(self, path: Path) -> Structure | None:
        node = self.phrase
        for step in path.steps:
            found = node.arcs.get(step if type(step) is str else self.sort_at(step) or "")  # type: ignore[arg-type]
            if found is None:
                return None
            node = found if found.forward is None else found.resolved()
        return node

    def sort_at(self, path: Path) -> str | None:
        node = self.find(path)
        return None if node is None else node.sort

    def hold(self, conditions: tuple[Condition, ...]) -> bool:
        for path, sorts, other_path, wanted in conditions:
            node = self.find(path)
            if node is None:
                found = False
            elif sorts is not None:
                found = node.sort in sorts
            elif other_path is None:
                found = node.sort != "-" if node.sort else bool(node.arcs)
            else:
                other = self.find(other_path)
                found = other is not None and not node.empty and self._same(node, other)
            if found is not wanted:
                return False
        return True

    def _same(self, one: Structure, other: Structure) -> bool:
        return subsumes(one, other, self.sorts) and subsumes(other, one, self.sorts)

    def focus(self, index: int) -> None:
        """Let `dep` be this dependent, and `prev` and `next` the ones beside it."""
        arcs, dependents = self.phrase.arcs, self.dependents
        self._index = index
        arcs["dep"] = dependents[index]
        arcs["prev"] = dependents[index - 1] if index else _NOTHING
        arcs["next"] = dependents[index + 1] if index + 1 < len(dependents) else _NOTHING

    def apply(self, rules: tuple[Rule | Valency, ...]) -> None:
        for rule in rules:
            if isinstance(rule, Valency):
                self._seat_dependents(rule.slots)
            elif not self.hold(rule.on_phrase):
                continue
            elif not rule.for_each_dependent:
                self._index = None
                self._fire(rule)
            else:
                for index in range(len(self.dependents)):
                    self.focus(index)
                    # An earlier dependent may have changed the phrase, so its conditions are tested again.
                    if self.hold(rule.on_dependent) and self.hold(rule.on_phrase):
                        self._fire(rule)

    def _seat_dependents(self, slots: tuple[Slot, ...]) -> None:
        """Give each dependent the first slot that fits, moving an earlier one on where that makes room."""
        open_slots = [slot for slot in slots if self.hold(slot.rule.on_phrase)]
        fitting = []
        for index in range(len(self.dependents)):
            self.focus(index)
            fitting.append([slot for slot in open_slots if self.hold(slot.rule.on_dependent)])
        seats: dict[int, Slot] = {}
        holders: dict[str, int] = {}

        def seat(index: int, tried: set[str]) -> bool:
            # Every slot is tried once at most, which bounds the search by the size of the rule.
            for slot in sorted(fitting[index], key=lambda slot: slot.rule.name in holders):
                name = slot.rule.name
                if not slot.repeats:
                    if name in tried:
                        continue
                    tried.add(name)
                    if name in holders and not seat(holders[name], tried):
                        continue
                    holders[name] = index
                seats[index] = slot
                return True
            return False

        for index in range(len(self.dependents)):
            if not seat(index, set()):
                raise Refusal("the grammar has no place for this filler here", index)
        for index, slot in sorted(seats.items()):
            self.focus(index)
            self._fire(slot.rule)

    def _fire(self, rule: Rule) -> None:
        self.applied.append(rule.name)
        for operator, path, value in rule.actions:
            if path is None:
                self._report(operator, value if isinstance(value, str) else self.sort_at(value) or "")
            elif operator == "say":
                self.words.append((str(value), self._make(path.steps)))
            else:
                try:
                    self._assign(operator, path, value)
                except Clash as clash:
                    raise Refusal(f"{clash} (rule {rule.name})", self._index) from None

    def _report(self, operator: str, text: str) -> None:
        if operator == "refuse":
            raise Refusal(text, self._index)
        (self.requests if operator == "request" else self.lacks).append(text)

    def _assign(self, operator: str, path: Path, value: str | Path) -> None:
        source = Structure(value) if isinstance(value, str) else self.find(value)
        if source is None or source.empty:
            return
        *steps, last = path.steps
        holder = self._make(tuple(steps))
        feature = last if isinstance(last, str) else self.sort_at(last) or ""
        held = holder.arcs.get(feature)
        if held is None or operator == ":=":
            holder.arcs[feature] = source
        elif operator == "=" and isinstance(value, str):
            restrict(held.resolved(), value, self.sorts)
        elif operator == "=" or held.resolved().empty:
            unify(held, source, self.sorts)

    def _make(self, steps: tuple[str | Path, ...]) -> Structure:
        node = self.phrase
        for step in steps:
            node = node.child(step if isinstance(step, str) else self.sort_at(step) or "")
            if node is _NOTHING:
                return Structure()
        return node


_NOTHING = Structure()
