"""From a tree to sketches: units whose clauses hold their parts, but have not given them roles yet."""

from collections.abc import Iterator, Sequence

import attrs

from popel.listener.agreement import ANY, cases_of
from popel.listener.analyses import Analysis, VerbForm
from popel.listener.chart import Derivation
from popel.listener.forest import Tree
from popel.listener.productions import HEAD, Daughter, Production
from popel.listener.tokens import Heard
from popel.notation.vocabulary import Value

OPEN_FUNCTIONS = ("adjunct", "relative", "front", "member", "after", "finite", "verb", "particle")
"""Those whose role depends on the head."""


@attrs.define(eq=False)
class Bond:
    """A filler with its role; while that is still open, with its function in the phrase."""

    role: str
    filler: "Sketch"
    marker: str = ""
    place: float = 0
    is_again: bool = False
    """The filler is said in full elsewhere."""
    step: Derivation | None = None
    """The one that put the filler here."""


@attrs.define(eq=False)
class Sketch:
    concept: str | None
    start: int
    end: int
    category: str = ""
    attributes: dict[str, Value] = attrs.Factory(dict)
    traits: frozenset[str] = frozenset()
    agreement: int = ANY
    marker: str = ""
    role: str = ""
    bonds: list[Bond] = attrs.Factory(list)
    verbs: tuple[VerbForm, ...] = ()
    at: int = 0
    """Where its own word stands."""

    def bound(self, *roles: str) -> list[Bond]:
        return [bond for bond in self.bonds if bond.role in roles]

    def link(self, role: str, filler: "Sketch", marker: str = "") -> Bond:
        self.bonds.append(bond := Bond(role, filler, marker, filler.start))
        return bond

    def below(self) -> Iterator["Sketch"]:
        """Itself and all that it says in full."""
        yield self
        for bond in self.bonds:
            yield from () if bond.is_again else bond.filler.below()


def sketch_of(tree: Tree, words: Sequence[Heard]) -> Sketch:
    step, span = tree.steps[0], tree.span
    if step.rule is None:
        assert step.word is not None
        return _of_word(step.word, span.start, span.end)
    rule = step.rule
    parts = [sketch_of(daughter, words) for daughter in tree.daughters]
    heads = (part for part, daughter in zip(parts, rule.daughters, strict=True) if daughter.function == HEAD)
    sketch = next(heads, None) or Sketch(None, span.start, span.end, at=span.start)
    steps = [tree.steps[-1], *reversed(tree.steps)]
    for index, (part, daughter) in enumerate(zip(parts, rule.daughters, strict=True)):
        part.agreement = part.agreement & daughter.agreement or part.agreement
        _join(sketch, part, daughter, steps[index] if len(parts) > 1 else step)
    _finish(sketch, rule, tree, words)
    return sketch


def _of_word(word: Analysis, start: int, end: int) -> Sketch:
    given = dict(word.attributes)
    sketch = Sketch(word.concept, start, end, word.category, given, word.traits, word.agreement, word.marker, word.role)
    sketch.verbs, sketch.at = word.verbs, start
    if word.owner is not None:
        sketch.link("mod" if str(word.owner.concept).endswith(".a") else "poss", _of_word(word.owner, start, end))
    return sketch


def _join(sketch: Sketch, part: Sketch, daughter: Daughter, step: Derivation) -> None:
    role, _, marker = daughter.function.partition(".")
    _give(part, daughter.attributes)
    if role in ("own", "name", "quant-to"):
        _absorb(sketch, part, role)
    elif role == "members":
        sketch.bonds += part.bonds
    elif role not in ("", "_", HEAD):
        is_open = role in OPEN_FUNCTIONS
        sketch.link(role, part, marker or ("" if is_open else part.marker)).step = step
        sketch.traits |= {trait for trait in part.traits if trait == "wh" and not part.category.endswith("clause")}


def _absorb(sketch: Sketch, part: Sketch, role: str) -> None:
    """The part is no unit of its own: an article, a number, a preposition, a name."""
    if role == "quant-to":
        sketch.attributes[role] = part.attributes["quant"]
    elif role == "name":
        sketch.attributes["name"] = part.attributes.get("name") or part.attributes["value"]
    else:
        sketch.attributes |= part.attributes
        sketch.bonds += part.bonds
        sketch.marker = part.marker or sketch.marker
        sketch.traits |= part.traits - {"plural", "calendar", "name", "open", "amount", "proper"}
        if part.category == "conjunction" or sketch.concept is None:
            sketch.concept = part.concept


def _give(sketch: Sketch, attributes: dict[str, str]) -> None:
    for name, value in attributes.items():
        if value == "literal":
            sketch.concept, sketch.category = sketch.category.strip('"') + ".adv", "adverbial"
        elif name in ("concept", "marker", "role"):
            setattr(sketch, name, value)
        elif value == "unset":
            sketch.attributes.pop(name, None)
        elif name.endswith("?"):
            sketch.attributes.setdefault(name[:-1], value)
        else:
            sketch.attributes[name] = value


def _finish(sketch: Sketch, rule: Production, tree: Tree, words: Sequence[Heard]) -> None:
    span = tree.span
    _give(sketch, rule.attributes)
    sketch.start, sketch.end, sketch.traits = span.start, span.end, sketch.traits | rule.traits
    if span.agreement != ANY:
        sketch.agreement, sketch.category = span.agreement, rule.category
        for bond in sketch.bound("op", "apposition"):
            bond.filler.agreement = bond.filler.agreement & cases_of(span.agreement) or bond.filler.agreement
    elif "wrapping" not in rule.attributes:
        sketch.category = rule.category
    if parts := sketch.bound("op"):
        sketch.traits |= parts[0].filler.traits & {"time", "animate", "counted", "amount"}
    sketch.attributes.pop("wrapping", None)
    is_quoted = words[span.start].opens_quote and words[span.end - 1].closes_quote
    if (
        is_quoted
        and sketch.concept != "text"
        and not any(word.closes_quote for word in words[span.start : span.end - 1])
    ):
        sketch.traits |= {"quoted"} if rule.category in ("np", "adverbial", "main-clause") else set()
