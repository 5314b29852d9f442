"""Reads the phrase structure rules in phrases.txt, and indexes them for the chart. docs/reading.md has the notation."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import attrs

from popel.base.records import record
from popel.base.textfiles import FileLine, statements
from popel.listener.agreement import ANY, MASKS

_RULE = re.compile(r"([a-z-]+) ?(-?[\d.]+)?: ([\w*-]+)(?:\[(\S*)\])?(?:\{(\S*)\})? = (.+)")
_DAUGHTER = re.compile(r'([\w|"äöüß-]+)(?:\[(\S*?)\])?(?::([\w.-]+))?(?:\{(\S*)\})?([~^]?)(\??)')
GAPS = (",", ",!", ",?", "(", ")", "–", ":")
HEAD = "head"
CLOSED, CLOSED_BIT = "closed", 1
"""The trait of a phrase that ends with a subordinate clause or the like, so that a comma should follow."""


@record
class Daughter:
    """One item on the right side of a rule. Its `function` is `head`, or the role that it has in the phrase."""

    category: str
    wanted: int
    """The traits that it must have, as bits. It must have none of the `unwanted`."""
    unwanted: int
    agreement: int
    function: str
    attributes: dict[str, str]
    agrees: str
    """`~` if it agrees with the others in everything, `^` if in case alone, else empty."""
    gap: str
    """The mark that is to stand before it."""


@attrs.define(eq=False)
class Production:
    """One rule, with one choice made for each alternative or optional daughter. `gained` and `lost` are trait bits."""

    name: str
    penalty: float
    category: str
    gained: int
    lost: int
    agreement: int | None
    """What replaces the gender and number of its daughters, if anything does."""
    attributes: dict[str, str]
    traits: frozenset[str]
    daughters: tuple[Daughter, ...]
    last_gap: str


class Productions:
    """All rules of a file. Each trait that a rule names gets a bit, so that testing traits is an AND.

    `unary` has the rules with one daughter by its category. `by_second` has the others by the category of their second
    daughter and then of their first, as the chart starts a rule only once it has both.
    """

    def __init__(self, path: Path) -> None:
        self.bits: dict[str, int] = {CLOSED: CLOSED_BIT}
        self.rising = self.hidden = 0
        self.kept: dict[str, int] = {}
        """For a category whose phrases need not be told apart, the traits that still count."""
        self.agreeing: set[str] = set()
        """The categories in `kept` whose agreement still counts."""
        self.literals: set[str] = set()
        self.unary: dict[str, list[Production]] = defaultdict(list)
        self.by_second: dict[str, dict[str, list[Production]]] = defaultdict(lambda: defaultdict(list))
        for line in statements(path):
            self._read(line)

    def of_traits(self, traits: frozenset[str]) -> int:
        """Returns the bits of these traits. Traits that no rule names are left out."""
        return sum(self.bits.get(trait, 0) for trait in traits)

    def _bits(self, names: list[str]) -> int:
        return sum(self.bits.setdefault(name, 1 << len(self.bits)) for name in names)

    def _read(self, line: FileLine) -> None:
        heading, _, body = line.text.partition(":")
        keyword, *names = heading.split()
        if keyword == "rising":
            self.rising = self._bits(body.split())
        elif keyword == "hidden":
            self.hidden = self._bits(body.split())
        elif keyword in ("alike", "agreeing"):
            if keyword == "agreeing":
                self.agreeing.update(names)
            self.kept.update(dict.fromkeys(names, self._bits([CLOSED, *body.split()])))
        else:
            for production in self._productions(line):
                first, *rest = (daughter.category for daughter in production.daughters)
                (self.by_second[rest[0]][first] if rest else self.unary[first]).append(production)

    def _productions(self, line: FileLine) -> Iterator[Production]:
        match = _RULE.fullmatch(line.text)
        if match is None:
            raise line.error("a rule is written 'name penalty: category = daughter daughter'")
        name, penalty, category, traits, given, right = match.groups("")
        items = traits.split(",") if traits else []
        gained = [item[1:] for item in items if item[0] == "+"]
        lost = self._bits([item[1:] for item in items if item[0] == "-"])
        agreement = next((MASKS.get(item, ANY) for item in items if item[0] not in "+-"), None)
        *_, last = right.split()
        for chosen in product(*self._alternatives(right.split(), line)):
            daughters = tuple(daughter for daughter in chosen if daughter is not None)
            own = next((one.category for one in daughters if one.function == HEAD), "") if category == "*" else category
            yield Production(
                name=name,
                penalty=float(penalty or 0),
                category=own,
                gained=self._bits(gained),
                lost=lost,
                agreement=agreement,
                attributes=_pairs(given),
                traits=frozenset(gained),
                daughters=daughters,
                last_gap=last if last in GAPS else "",
            )

    def _alternatives(self, items: list[str], line: FileLine) -> Iterator[list[Daughter | None]]:
        """Yields the choices for each daughter of a rule. None stands for leaving it out."""
        for before, item in zip(["", *items], items, strict=False):
            if item in GAPS:
                continue
            match = _DAUGHTER.fullmatch(item)
            if match is None:
                raise line.error(f"'{item}' is no daughter")
            categories, tests, function, given, agrees, optional = match.groups("")
            wanted, unwanted, agreement = self._tests(tests.split(",") if tests else [])
            self.literals.update(name for name in categories.split("|") if name[0] == '"')
            rest = wanted, unwanted, agreement, function, _pairs(given), agrees, before if before in GAPS else ""
            daughters = [Daughter(name, *rest) for name in categories.split("|")]
            yield [*daughters, None] if optional else [*daughters]

    def _tests(self, tests: list[str]) -> tuple[int, int, int]:
        """Returns the wanted traits, the unwanted traits and the agreement that a daughter's brackets ask for."""
        agreement, wanted, unwanted, free = ANY, 0, 0, 0
        for test in tests:
            if all(name in MASKS for name in test.split("|")):
                agreement &= sum(MASKS[name] for name in test.split("|"))
            elif test[0] == "-":
                unwanted |= self._bits([test[1:]])
            elif test[0] == "?":
                free |= self._bits([test[1:]])
            else:
                wanted |= self._bits([test])
        return wanted, unwanted | (self.hidden & ~wanted & ~free), agreement


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split("=") for pair in text.split(",") if pair)
