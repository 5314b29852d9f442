"""Writes a linked dependency tree as a message."""

from collections import Counter

import attrs

from popel.listener.adjuncts import first_part, is_clause
from popel.listener.agreement import INDICES, MASKS, first_of
from popel.listener.arguments import SELF
from popel.listener.clauses import kind_of
from popel.listener.decisions import Unlinkable
from popel.listener.dependencies import Arc, DependencyNode
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import CASES, Value


@attrs.frozen
class WordPlaces:
    """Makes the place in a refusal of the generator the number of the word that the refused unit came from."""

    def place(self, position: int) -> str:
        return str(position)


class MessageWriter:
    """Writes one sentence. `taken` counts the variables of earlier sentences by letter, so that none is used twice."""

    def __init__(self, taken: Counter[str] | None = None) -> None:
        self.counts = Counter(taken)
        self._names: dict[DependencyNode, str] = {}

    def of_a_sentence(self, root: DependencyNode) -> Unit:
        """Returns the message for the root of a sentence. Raises `Unlinkable` if a placeholder is left."""
        marker, kind = root.marker, kind_of(root)
        if marker and is_clause(root):
            return Unit("sentences", self.variable("sentences"), [Relation(f"op1.{marker}", self._unit(root))])
        case = first_of(root.agreement & first_part(root).agreement, CASES if kind != "phrase" else ("dative", *CASES))
        root.agreement &= MASKS[case]
        unit = self._unit(root)
        if marker:
            unit.relations.insert(0, Relation("preposition", marker))
        if kind in ("noun", "phrase") and case != "nominative" and not str(root.concept).endswith(".i"):
            unit.relations.insert(0, Relation("case", case))
        return unit

    def variable(self, concept: str) -> str:
        """Returns a new variable for a concept: its first letter, numbered from the second use on."""
        letter = next((sign for sign in concept.lower() if sign.isascii() and sign.isalpha()), "x")
        self.counts[letter] += 1
        return letter + (str(self.counts[letter]) if self.counts[letter] > 1 else "")

    def _name(self, node: DependencyNode) -> str:
        if node not in self._names:
            self._names[node] = self.variable(str(node.concept))
        return self._names[node]

    def _unit(self, node: DependencyNode, subject: DependencyNode | None = None) -> Unit:
        if node.concept is None or node.concept[0] == "~":
            raise Unlinkable(node.at, node.at + 1)
        unit = Unit(node.concept, self._name(node), [], WordPlaces(), node.at)
        for name, value in _attributes(node).items():
            unit.relations += (
                Relation(name, one, node.at) for one in (str(value).split() if name == "modal" else [value])
            )
        subjects = (
            arc.filler for arc in node.arcs_of("object" if "passive" in str(node.attributes.get("voice")) else "agent")
        )
        subject, parts = next(subjects, subject) if "clause" in node.traits else subject, 0
        for arc in sorted(node.arcs, key=lambda arc: arc.place):
            if arc.role == "op":
                parts += 1
            unit.relations.append(Relation(_key(arc, parts), self._filler(arc, subject), arc.filler.at))
        return unit

    def _filler(self, arc: Arc, subject: DependencyNode | None) -> Unit:
        filler = subject if arc.filler.concept == SELF and subject is not None else arc.filler
        if arc.is_reference or filler is not arc.filler:
            return Unit(None, self._name(filler), [], WordPlaces(), int(arc.place))
        return self._unit(filler, subject)


def _key(arc: Arc, part: int) -> str:
    """Returns the key of an arc's relation, such as `op2` or `location.in-of`. `part` counts coordinated parts."""
    role, marker, filler = arc.role.removesuffix("-of"), arc.marker, arc.filler
    if role == "opener" and not marker and filler.category == "np" and not filler.agreement & MASKS["nominative"]:
        marker = first_of(filler.agreement, CASES)
    key = f"op{part}" if role == "op" else role
    if marker:
        key += f".{marker}"
    return f"{key}-of" if arc.role.endswith("-of") else key


def _attributes(node: DependencyNode) -> dict[str, Value]:
    """Returns a node's attributes, and those that fix what the generator could say otherwise, such as a contraction."""
    given: dict[str, Value] = {name: value for name, value in node.attributes.items() if name != "shape"}
    if "open" in node.traits and node.concept != "numeral":
        index = first_of(node.agreement, INDICES)
        given |= {"number": index} if index == "plural" else {"gender": index}
    if given.get("det") in ("definite", "same") and node.marker and not node.arcs_of("op"):
        given["contraction"] = "+" if "fused" in node.traits else "-"
    if given.get("quant") == 1 and "quant-to" not in given and node.concept != "numeral":
        # The number counts for more than the noun's ending, so that 1 Plätze is mended to 1 Platz.
        given.pop("number", None)
    if "quoted" in node.traits and given.get("set-off") in (None, "colon", "none"):
        given["set-off"] = "quotes"
    if node.concept in ("numeral", "text", "code") and given.get("det") == "none":
        del given["det"]
    return given
