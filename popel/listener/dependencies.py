"""Turns a parse tree into a dependency tree, with one node for each future unit of the message.

Articles, prepositions and numbers become attributes and markers of their head. Where the role of a dependent needs the
lexicon, its arc holds only its function in the phrase until `linking` decides.
"""

from collections.abc import Iterator, Sequence

import attrs

from popel.listener.agreement import ANY, cases_of
from popel.listener.analyses import Analysis, VerbForm
from popel.listener.chart import Derivation
from popel.listener.forest import Tree
from popel.listener.productions import HEAD, Daughter, Production
from popel.listener.tokens import InputToken
from popel.notation.vocabulary import Value

CLAUSE_FUNCTIONS = ("front", "member", "after", "finite", "verb", "particle")
"""The parts of a clause: what stands before the finite verb, in the middle and after the last verb, and the verbs."""
OPEN_FUNCTIONS = ("adjunct", "relative", *CLAUSE_FUNCTIONS)
"""The functions whose role depends on the head, and is decided in `linking`."""


@attrs.define(eq=False)
class Arc:
    """Leads from a head to a dependent, the `filler`. While the role is open, `role` is one of the `OPEN_FUNCTIONS`."""

    role: str
    filler: "DependencyNode"
    marker: str = ""
    place: float = 0
    """It orders the arcs of a node: the number of the filler's first word, or a fraction for one between words."""
    is_reference: bool = False
    """The filler is said in full elsewhere."""
    step: Derivation | None = None
    """The step of the tree that put the filler here."""


@attrs.define(eq=False)
class DependencyNode:
    """A head with its dependents, over the words from `start` up to `end`. Linking changes it in place.

    Most fields are those of its head's `Analysis`. A concept that begins with `~` is a placeholder, which must be
    resolved before the message is written.
    """

    concept: str | None
    start: int
    end: int
    category: str = ""
    attributes: dict[str, Value] = attrs.Factory(dict)
    traits: frozenset[str] = frozenset()
    agreement: int = ANY
    marker: str = ""
    role: str = ""
    arcs: list[Arc] = attrs.Factory(list)
    verbs: tuple[VerbForm, ...] = ()
    at: int = 0
    """The number of its head word."""

    def arcs_of(self, *roles: str) -> list[Arc]:
        """Returns the arcs that have one of these roles."""
        return [arc for arc in self.arcs if arc.role in roles]

    def link(self, role: str, filler: "DependencyNode", marker: str = "") -> Arc:
        """Adds an arc to the filler, and returns it."""
        self.arcs.append(arc := Arc(role, filler, marker, filler.start))
        return arc

    def below(self) -> Iterator["DependencyNode"]:
        """Yields this node and all below it, without following references."""
        yield self
        for arc in self.arcs:
            if not arc.is_reference:
                yield from arc.filler.below()


def dependencies_of(tree: Tree, words: Sequence[InputToken]) -> DependencyNode:
    """Returns a new dependency tree for a parse of these words."""
    step, span = tree.steps[0], tree.span
    if step.rule is None:
        assert step.word is not None
        return _of_word(step.word, span.start, span.end)
    rule = step.rule
    parts = [dependencies_of(daughter, words) for daughter in tree.daughters]
    heads = (part for part, daughter in zip(parts, rule.daughters, strict=True) if daughter.function == HEAD)
    node = next(heads, None) or DependencyNode(None, span.start, span.end, at=span.start)
    steps = [tree.steps[-1], *reversed(tree.steps)]
    for index, (part, daughter) in enumerate(zip(parts, rule.daughters, strict=True)):
        part.agreement = part.agreement & daughter.agreement or part.agreement
        _join(node, part, daughter, steps[index] if len(parts) > 1 else step)
    _finish(node, rule, tree, words)
    return node


def _of_word(word: Analysis, start: int, end: int) -> DependencyNode:
    given = dict(word.attributes)
    node = DependencyNode(
        word.concept, start, end, word.category, given, word.traits, word.agreement, word.marker, word.role
    )
    node.verbs, node.at = word.verbs, start
    if word.owner is not None:
        node.link("mod" if str(word.owner.concept).endswith(".a") else "poss", _of_word(word.owner, start, end))
    return node


def _join(node: DependencyNode, part: DependencyNode, daughter: Daughter, step: Derivation) -> None:
    """Adds one daughter to the node of its phrase, as the rule says."""
    role, _, marker = daughter.function.partition(".")
    _give(part, daughter.attributes)
    if role in ("own", "name", "quant-to"):
        _absorb(node, part, role)
    elif role == "members":
        node.arcs += part.arcs
    elif role not in ("", "_", HEAD):
        is_open = role in OPEN_FUNCTIONS
        node.link(role, part, marker or ("" if is_open else part.marker)).step = step
        node.traits |= {trait for trait in part.traits if trait == "wh" and not part.category.endswith("clause")}


def _absorb(node: DependencyNode, part: DependencyNode, role: str) -> None:
    """Merges a part that is no unit of its own into the node: an article, a number, a preposition, a name."""
    if role == "quant-to":
        node.attributes[role] = part.attributes["quant"]
    elif role == "name":
        node.attributes["name"] = part.attributes.get("name") or part.attributes["value"]
    else:
        node.attributes |= part.attributes
        node.arcs += part.arcs
        node.marker = part.marker or node.marker
        node.traits |= part.traits - {"plural", "calendar", "name", "open", "amount", "proper"}
        if part.category == "conjunction" or node.concept is None:
            node.concept = part.concept


def _give(node: DependencyNode, attributes: dict[str, str]) -> None:
    """Applies the `{a=b}` of a rule to a node."""
    for name, value in attributes.items():
        if value == "literal":
            node.concept, node.category = node.category.strip('"') + ".adv", "adverbial"
        elif name in ("concept", "marker", "role"):
            setattr(node, name, value)
        elif value == "unset":
            node.attributes.pop(name, None)
        elif name.endswith("?"):
            node.attributes.setdefault(name[:-1], value)
        else:
            node.attributes[name] = value


def _finish(node: DependencyNode, rule: Production, tree: Tree, words: Sequence[InputToken]) -> None:
    """Gives a node what belongs to its whole phrase: its extent, category, agreement and quotation marks."""
    span = tree.span
    _give(node, rule.attributes)
    node.start, node.end, node.traits = span.start, span.end, node.traits | rule.traits
    if span.agreement != ANY:
        node.agreement, node.category = span.agreement, rule.category
        for arc in node.arcs_of("op", "apposition"):
            arc.filler.agreement = arc.filler.agreement & cases_of(span.agreement) or arc.filler.agreement
    elif "wrapping" not in rule.attributes:
        node.category = rule.category
    if parts := node.arcs_of("op"):
        node.traits |= parts[0].filler.traits & {"time", "animate", "counted", "amount"}
    node.attributes.pop("wrapping", None)
    is_quoted = words[span.start].opens_quote and words[span.end - 1].closes_quote
    if is_quoted and node.concept != "text" and not any(word.closes_quote for word in words[span.start : span.end - 1]):
        node.traits |= {"quoted"} if rule.category in ("np", "adverbial", "main-clause") else set()
