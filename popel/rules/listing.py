"""The lines of one level's rule files as a list that add-ons can edit, before any rule is parsed.

Each line carries the heading that it stood under, so it can be put anywhere. `amending` decides what goes where.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import attrs

from popel.base.errors import unknown
from popel.base.textfiles import FileLine
from popel.rules.rule_files import FLOWS, PASSES
from popel.rules.signature import Signature

SLOT, PREFERENCE = "slot", "prefer"
KEYWORDS = {SLOT: 1, "precede": 1, PREFERENCE: 2}
"""The words that may stand before a rule's name, each with the number of words that it takes up: `prefer 40`."""
SETTINGS = (*FLOWS, "fields", "weighted")
"""Lines that begin with one of these words and a colon are no rules, and have no name."""


class Heading(NamedTuple):
    """A line such as `[clause down]`. The `direction` is empty in an `.lp` file, which has no passes."""

    line: FileLine
    kinds: frozenset[str]
    direction: str

    def meets(self, other: "Heading") -> bool:
        """Tell whether both headings are for the same pass, and have a kind of phrase in common."""
        return self.direction == other.direction and not self.kinds.isdisjoint(other.kinds)


@attrs.define(eq=False)
class ListedLine:
    """A rule, or a setting such as `upward: …`, in its place among the others."""

    line: FileLine
    heading: Heading | None
    keyword: str = ""
    name: str = ""
    layer: int = 0
    """The number of the add-on that it comes from, counted from 1, or 0 for the grammar itself."""
    follows: "ListedLine | None" = None
    """The line that its add-on has asked it to stand after."""
    is_off: bool = False
    """It is not loaded. It stays in the list, so that a later add-on can still name it."""


class RuleListing:
    """The lines of one level. `selector` is the feature whose values its headings name."""

    def __init__(self, lines: Iterable[FileLine], signature: Signature, selector: str, has_passes: bool) -> None:
        self._signature, self._selector, self._has_passes = signature, selector, has_passes
        self.kinds = signature.values.get(selector) or frozenset()
        """The kinds that a heading of this level may name."""
        self.entries: list[ListedLine] = []
        heading = None
        for line in lines:
            if line.text.startswith("["):
                heading = self.heading(line)
            else:
                keyword, words = split_keyword(line.text.partition(":")[0].split())
                name = "" if not words or (words[0] in SETTINGS and not keyword) else words[0].removesuffix("*")
                self.entries.append(ListedLine(line, heading, keyword.partition(" ")[0], name))

    def heading(self, line: FileLine) -> Heading:
        """Read a heading of this level. Raises `KnowledgeError` for an unknown kind of phrase or pass."""
        kinds = line.text.strip("[]").split()
        direction = kinds.pop() if self._has_passes and kinds else ""
        if self._has_passes and direction not in PASSES:
            raise line.error(f"a heading ends with its pass, as in [clause down]: {unknown('pass', direction, PASSES)}")
        if not kinds:
            raise line.error("a heading names at least one kind of phrase")
        self._signature.check([self._selector], kinds, line)
        return Heading(line, frozenset[str]().union(*map(self._signature.sorts.below, kinds)), direction)

    def lines(self) -> Iterator[FileLine]:
        """Yield the lines that are to be loaded, with a heading wherever that changes."""
        heading = None
        for entry in self.entries:
            if not entry.is_off:
                if entry.heading is not None and entry.heading is not heading:
                    heading = entry.heading
                    yield heading.line
                yield entry.line

    def add(self, new: ListedLine) -> None:
        """Put a line where it takes effect without being given a place.

        A slot joins the other slots of its phrase. A preference goes before those of earlier layers, since the first
        that fits counts. Anything else comes last.
        """
        alike = [entry for entry in self.entries if new.keyword and entry.keyword == new.keyword]
        if new.keyword == PREFERENCE and (earlier := [entry for entry in alike if entry.layer < new.layer]):
            self.insert(new, earlier[0], is_after=False)
        elif new.keyword == SLOT and (joined := self._last_slots(new, alike)):
            for last in joined:
                self.insert(attrs.evolve(new), last, is_after=True)
        else:
            self.entries.append(new)

    def _last_slots(self, new: ListedLine, slots: list[ListedLine]) -> list[ListedLine]:
        """Return the last slot under each heading that has a kind of phrase in common with the new one's."""
        last = {slot.heading: slot for slot in slots}
        return [slot for heading, slot in last.items() if heading and new.heading and heading.meets(new.heading)]

    def insert(self, new: ListedLine, anchor: ListedLine, is_after: bool) -> None:
        """Put a line before or after another. Several that name the same one keep the order in which they come.

        A slot becomes one of the anchor's run of slots. Any other rule stands beside that whole run, which it would
        otherwise cut in two.
        """
        entries, step = self.entries, 1 if is_after else -1
        if new.keyword == SLOT:
            new.heading = anchor.heading
        index = entries.index(anchor)
        while new.keyword != SLOT and 0 <= index + step < len(entries) and _are_one_run(anchor, entries[index + step]):
            index += step
        if is_after:
            new.follows = entries[index]
            passed = {entries[index]}
            while index + 1 < len(entries) and entries[index + 1].follows in passed:
                index += 1
                passed.add(entries[index])
        entries.insert(index + is_after, new)


def _are_one_run(one: ListedLine, other: ListedLine) -> bool:
    return one.keyword == other.keyword == SLOT and one.heading is other.heading


def split_keyword(words: list[str]) -> tuple[str, list[str]]:
    """Split the words before a rule's colon into a keyword such as `prefer 40`, which may be empty, and the rest."""
    length = KEYWORDS.get(words[0], 0) if len(words) > 1 else 0
    return " ".join(words[:length]), words[length:]
