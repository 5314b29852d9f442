"""The two passes of one level's rules as a compiled generator, which pauses between them."""

from collections.abc import Callable, Iterator
from typing import Any

from popel.rules.compiler import Source
from popel.rules.features import NO_FEATURES, Flow, Packet
from popel.rules.rule_files import RuleFiles
from popel.rules.shapes import COMPILING, Items, Shapes

Passes = Iterator[Any]
Compiled = Callable[..., Passes]
"""It gets the values of a phrase's own features, its dependents, and the solution that it is to fill in."""


class LevelCompiler:
    """`above` is the level whose packets arrive here; without it, `Features` do.

    `items` is given where the rules of order will read this level's dependents and words.
    """

    def __init__(self, files: RuleFiles, above: "LevelCompiler | None", items: Items | None) -> None:
        self._files, self._has_words = files, items is not None
        self._shapes = shapes = Shapes(files.rules(), items or Items(), files.signature.sorts)
        flows, declared = files.flows, files.signature.values
        self.onward = Flow(flows["onward"])
        self.report = Flow((*flows["upward"], *flows["sideways"]))
        unreported = (name for name in declared if name not in self.report.places)
        mentioned = {*shapes.items.shape.resolved().children, *flows["downward"]}
        self.link: Flow = above.downward if above else Flow(name for name in unreported if name in mentioned)
        read = (*shapes.phrase.children, *self.report.names, *self.onward.names, files.selector)
        self.own: Flow = above.onward if above else Flow(read)
        self._arriving = (*self.report.names, *self.link.names)
        shapes.items.fix(self._arriving, declared)
        self.downward: Flow = Flow(flows["downward"])
        self.rest = shapes.items.blank[len(self._arriving) :]
        """The slots of a dependent behind those of its report and its link."""

    def compiled(self, kinds: frozenset[str], noting: bool) -> Compiled:
        """For phrases of these kinds."""
        with COMPILING:
            compiled: Compiled = self._source(kinds, noting).function("t")
        return compiled

    def _source(self, kinds: frozenset[str], noting: bool) -> Source:
        flows, source = self._files.flows, Source(self._shapes, self.own, noting)
        source.names |= {"NOTHING": NO_FEATURES, "PACKET": Packet, "DOWNWARD": self.downward}
        source.thaw_dependents(self._arriving)
        source.add(1, "names = []", f"kind = {source.local(self._files.selector)}")
        self._add_rules(source, "up", kinds)
        upward = source.packed(self.report, flows["upward"], of_item=False)
        sideways = source.packed(self.report, flows["sideways"], of_item=False) if flows["sideways"] else "NOTHING"
        source.add(1, f"if t.given is None: yield {upward}, {sideways}", "given = t.given")
        source.add(1, "if given: given = given.values if type(given) is PACKET else DOWNWARD.values(given)")
        source.absorb(self.downward, "given")
        self._add_rules(source, "down", kinds)
        source.add(1, "demands = []", "if has_deps:", " for dep in deps:")
        source.add(3, f"demands.append({source.packed(self.downward, self.downward.names, of_item=True)})")
        source.add(1, f"t.onward = {source.packed(self.onward, self.onward.names, of_item=False)}")
        source.add(1, "t.demands = tuple(demands); t.requests = requests and tuple(dict.fromkeys(requests))")
        source.add(1, "t.lacks = lacks", "t.unused = [(deps, words, names)]" if self._has_words else "")
        return source

    def _add_rules(self, source: Source, direction: str, among: frozenset[str]) -> None:
        for kinds, rules in self._files.blocks(direction, among):
            if len(among) > 1:
                source.only_for(kinds)
            source.rules(1 + (len(among) > 1), rules)
