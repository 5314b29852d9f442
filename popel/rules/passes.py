"""Writes the function for the rules of the semantic or the dependency level.

The function is a generator. It runs the upward pass, yields what the phrase reports to its governor, and pauses. When
the governor's demands have come, it is resumed for the downward pass, and fills in its `Solution`. So the variables of
the upward pass need not be saved anywhere.
"""

from collections.abc import Callable, Iterator

from popel.rules.compiler import Source
from popel.rules.features import NO_FEATURES, Carried, Flow, Packet
from popel.rules.rule_files import RuleFiles
from popel.rules.shapes import COMPILING, Items, Shapes

Passes = Iterator[tuple[Carried, Carried]]
"""A running function. It yields the features for the governor, and those for the pronouns that refer to the phrase."""
Compiled = Callable[..., Passes]
"""It gets the values of a phrase's own features, its dependents, and the solution that it is to fill in."""


class LevelCompiler:
    """Decides in which order one level's features travel, and compiles its rules for that."""

    def __init__(self, files: RuleFiles, above: "LevelCompiler | None", items: Items | None) -> None:
        """`above` is the level whose packets arrive here. Without one, `Features` do.

        `items` is given where the rules of order will read this level's dependents and words.
        """
        self._files, self._has_words = files, items is not None
        self._shapes = shapes = Shapes(files.rules(), items or Items(), files.signature.sorts)
        flows, declared = files.flows, files.signature.values
        self.onward = Flow(flows["onward"])
        """What goes to the next level."""
        self.report = Flow((*flows["upward"], *flows["sideways"]))
        """What a dependent tells its governor."""
        unreported = (name for name in declared if name not in self.report.places)
        mentioned = {*shapes.items.shape.resolved().children, *flows["downward"]}
        self.link: Flow = above.downward if above else Flow(name for name in unreported if name in mentioned)
        """What the level above says of a dependent, such as its role."""
        read = (*shapes.phrase.children, *self.report.names, *self.onward.names, files.selector)
        self.own: Flow = above.onward if above else Flow(read)
        """What the level above says of the phrase itself."""
        self._arriving = (*self.report.names, *self.link.names)
        shapes.items.fix(self._arriving, declared)
        self.downward: Flow = Flow(flows["downward"])
        """What a governor demands of a dependent."""
        self.rest = shapes.items.blank[len(self._arriving) :]
        """The slots of a dependent behind those of its report and its link."""

    def compiled(self, kinds: frozenset[str], noting: bool) -> Compiled:
        """The function for phrases of these kinds."""
        with COMPILING:
            return self.source(kinds, noting).function()

    def source(self, kinds: frozenset[str], noting: bool = False) -> Source:
        flows, selector = self._files.flows, self._files.selector
        which = f"{selector} = {min(kinds)}" if len(kinds) == 1 else f"any {selector}"
        source = Source(self._shapes, self.own, noting, f"The rules for {which}", "solution")
        source.names.define(NO_FEATURES=NO_FEATURES, Packet=Packet)
        source.thaw_dependents(self._arriving)
        source.add(1, "word_names = []", f"kind = {source.names.local(selector)}", "# The upward pass")
        self._add_rules(source, "up", kinds)
        upward = source.packed(self.report, "report", flows["upward"])
        sideways = source.packed(self.report, "report", flows["sideways"]) if flows["sideways"] else "NO_FEATURES"
        source.add(1, "if solution.given is None:")
        source.add(2, f"yield {upward}, {sideways}")
        source.add(1, "# The downward pass", "if given := solution.given:")
        downward = source.names.constant(self.downward, "downward")
        source.add(2, f"given = given.values if type(given) is Packet else {downward}.values(given)")
        source.take_demands(self.downward, "given")
        self._add_rules(source, "down", kinds)
        self._add_results(source)
        return source

    def _add_rules(self, source: Source, direction: str, among: frozenset[str]) -> None:
        for kinds, rules in self._files.blocks(direction, among):
            if len(among) == 1:
                source.rules(1, rules)
            else:
                source.add(1, f"if kind in {source.set_of(kinds, self._files.selector)}:")
                source.rules(2, rules)

    def _add_results(self, source: Source) -> None:
        source.add(1, "# The results", "demands = []", "for dep in deps:")
        source.add(2, f"demands.append({source.packed(self.downward, 'downward', self.downward.names, of_item=True)})")
        source.add(1, f"solution.onward = {source.packed(self.onward, 'onward', self.onward.names)}")
        source.add(1, "solution.demands = tuple(demands)")
        source.add(1, "solution.requests = requests and tuple(dict.fromkeys(requests))", "solution.lacks = lacks")
        if self._has_words:
            source.add(1, "solution.unused = [(deps, words, word_names)]")
