"""Reads the `.rules` files of a level, and the `.lp` files."""

from collections.abc import Iterable
from pathlib import Path
from sys import intern
from typing import NamedTuple

from popel.base.errors import unknown
from popel.base.textfiles import GRAMMAR_FORMAT, FileLine, statements
from popel.rules.reader import RuleReader
from popel.rules.signature import Signature
from popel.rules.syntax import Precedence, Preference, Rule, Valency

FLOWS = ("upward", "sideways", "downward", "onward")
PASSES = ("up", "down")


def grammar_lines(paths: Iterable[Path]) -> list[FileLine]:
    """Return the lines of some grammar files, one file after the other. Raises `KnowledgeError`."""
    return [line for path in paths for line in statements(path, GRAMMAR_FORMAT)]


class Section(NamedTuple):
    """The rules under one heading such as `[clause up]`: for these kinds of phrase, in this pass."""

    kinds: frozenset[str]
    direction: str
    rules: list[Rule | Valency]


class RuleFiles:
    """Rules in the order of their lines. `selector` is the feature whose value picks a phrase's sections."""

    def __init__(self, lines: Iterable[FileLine], signature: Signature, selector: str) -> None:
        self.signature = signature
        self.selector = selector
        self.flows: dict[str, list[str]] = {flow: [] for flow in FLOWS}
        """The features that travel in each direction."""
        self.sections: list[Section] = []
        reader = RuleReader(signature)
        for line in lines:
            self._read(line, reader)

    def _read(self, line: FileLine, reader: RuleReader) -> None:
        name, _, body = line.text.partition(":")
        if line.text.startswith("["):
            self._begin_section(line)
        elif name in FLOWS:
            self.signature.check(body.split(), (), line)
            self.flows[name] += map(intern, body.split())
        elif not self.sections:
            raise line.error("a rule must follow a section heading such as [clause up]")
        elif name.startswith("slot "):
            rules = self.sections[-1].rules
            earlier = rules.pop() if rules and isinstance(rules[-1], Valency) else None
            slots = earlier.slots if isinstance(earlier, Valency) else ()
            rules.append(Valency((*slots, reader.slot(name.removeprefix("slot "), body, line))))
        else:
            self.sections[-1].rules.append(reader.rule(name, body, line))

    def _begin_section(self, line: FileLine) -> None:
        *kinds, direction = line.text.strip("[]").split() or [""]
        if direction not in PASSES:
            raise line.error(unknown("pass", direction, PASSES))
        self.signature.check([self.selector], kinds, line)
        self.sections.append(Section(frozenset[str]().union(*map(self.signature.sorts.below, kinds)), direction, []))

    def blocks(self, direction: str, among: frozenset[str]) -> list[tuple[frozenset[str], list[Rule | Valency]]]:
        """The rules of one pass for some kinds of phrase, in blocks, each with the kinds that it is for.

        A section joins an earlier block for the same kinds if no section between them concerns any of these.
        """
        blocks: list[tuple[frozenset[str], list[Rule | Valency]]] = []
        for section in self.sections:
            if section.direction == direction and section.rules and (kinds := section.kinds & among):
                earlier, rules = next((block for block in reversed(blocks) if block[0] & kinds), (None, []))
                if earlier == kinds:
                    rules += section.rules
                else:
                    blocks.append((kinds, section.rules[:]))
        return blocks

    def rules(self) -> list[Rule]:
        """All of them, with one for each slot of a valency."""
        found = []
        for rule in (rule for section in self.sections for rule in section.rules):
            found += [slot.rule for slot in rule.slots] if isinstance(rule, Valency) else [rule]
        return found


class PhraseOrder:
    """What the `.lp` files say of one kind of phrase."""

    def __init__(self) -> None:
        self.fields: list[str] = []
        """From left to right."""
        self.ranks: dict[str, int] = {}
        """The place of each field among them."""
        self.weighted: set[str] = set()
        """The fields in which the preferences count."""
        self.rules: list[Rule] = []
        self.precedences: list[Precedence] = []
        self.preferences: list[Preference] = []

    def is_weighted(self, rank: int) -> bool:
        return rank < len(self.fields) and self.fields[rank] in self.weighted

    def read(self, line: FileLine, reader: RuleReader) -> None:
        """Takes in one line of a file. Raises `KnowledgeError`."""
        name, _, body = line.text.partition(":")
        keyword, _, argument = name.partition(" ")
        if keyword == "fields":
            self.fields = [*map(intern, body.split())]
            self.ranks = {field: rank for rank, field in enumerate(self.fields)}
        elif keyword == "weighted" and "->" not in body:
            self.weighted.update(body.split())
        elif keyword == "precede":
            self.precedences.append(reader.precedence(argument, body, line))
        elif keyword == "prefer":
            self.preferences.append(reader.preference(argument, body, line))
        else:
            self.rules.append(reader.rule(name, body, line))

    def all_rules(self) -> list[Rule]:
        """The rules, precedences and preferences. A precedence comes with the conditions of both its sides."""
        hard = (both.rule._replace(conditions=both.rule.conditions + both.later) for both in self.precedences)
        return [*self.rules, *hard, *(preference.rule for preference in self.preferences)]


class OrderFiles:
    """The rules of order, by the kind of phrase that they are for."""

    def __init__(self, lines: Iterable[FileLine], signature: Signature) -> None:
        self.signature = signature
        self.kinds: dict[str, PhraseOrder] = {}
        reader = RuleReader(signature)
        current: list[PhraseOrder] = []
        for line in lines:
            if line.text.startswith("["):
                current = self._section(line)
            elif not current:
                raise line.error("a rule must follow a section heading such as [clause]")
            else:
                for order in current:
                    order.read(line, reader)

    def _section(self, line: FileLine) -> list[PhraseOrder]:
        kinds = line.text.strip("[]").split()
        self.signature.check(["cat"], kinds, line)
        leaves = (leaf for kind in kinds for leaf in self.signature.sorts.leaves(kind))
        return [self.kinds.setdefault(leaf, PhraseOrder()) for leaf in leaves]

    def rules(self) -> list[Rule]:
        """All of them, each once."""
        return list({rule.line: rule for order in self.kinds.values() for rule in order.all_rules()}.values())
