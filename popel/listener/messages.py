"""From a linked sketch to a message."""

from collections import Counter
from typing import Any

import attrs

from popel.listener.adjuncts import first_part, is_clause
from popel.listener.agreement import INDICES, MASKS, first_of
from popel.listener.casting import SELF
from popel.listener.clauses import kind_of
from popel.listener.decisions import Unlinkable
from popel.listener.sketches import Bond, Sketch
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import CASES


@attrs.frozen
class WordPlaces:
    """A refusal of the generator names the word that its unit came from."""

    def place(self, position: int) -> str:
        return str(position)


class MessageWriter:
    """One numbers the variables of all sentences of a text."""

    def __init__(self, taken: Counter[str] | None = None) -> None:
        self.counts = Counter(taken)
        self._names: dict[Sketch, str] = {}
        self.sketches: dict[str, Sketch] = {}

    def of_a_sentence(self, root: Sketch) -> Unit:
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
        letter = next((sign for sign in concept.lower() if sign.isascii() and sign.isalpha()), "x")
        self.counts[letter] += 1
        return letter + (str(self.counts[letter]) if self.counts[letter] > 1 else "")

    def _name(self, sketch: Sketch) -> str:
        if sketch not in self._names:
            self._names[sketch] = self.variable(str(sketch.concept))
            self.sketches[self._names[sketch]] = sketch
        return self._names[sketch]

    def _unit(self, sketch: Sketch, subject: Sketch | None = None) -> Unit:
        if sketch.concept is None or sketch.concept[0] == "~":
            raise Unlinkable(sketch.at, sketch.at + 1)
        unit = Unit(sketch.concept, self._name(sketch), [], WordPlaces(), sketch.at)
        for name, value in _attributes(sketch).items():
            unit.relations += (
                Relation(name, one, sketch.at) for one in (value.split() if name == "modal" else [value])
            )
        subjects = (
            bond.filler
            for bond in sketch.bound("object" if "passive" in str(sketch.attributes.get("voice")) else "agent")
        )
        subject, parts = next(subjects, subject) if "clause" in sketch.traits else subject, 0
        for bond in sorted(sketch.bonds, key=lambda bond: bond.place):
            parts += bond.role == "op"
            unit.relations.append(Relation(_key(bond, parts), self._filler(bond, subject), bond.filler.at))
        return unit

    def _filler(self, bond: Bond, subject: Sketch | None) -> Unit:
        filler = subject if bond.filler.concept == SELF and subject is not None else bond.filler
        if bond.is_again or filler is not bond.filler:
            return Unit(None, self._name(filler), [], WordPlaces(), int(bond.place))
        return self._unit(filler, subject)


def _key(bond: Bond, part: int) -> str:
    role, marker = bond.role.removesuffix("-of"), bond.marker
    if (
        role == "opener"
        and not marker
        and bond.filler.category == "np"
        and not bond.filler.agreement & MASKS["nominative"]
    ):
        marker = first_of(bond.filler.agreement, CASES)
    return role + str(part) * (role == "op") + f".{marker}" * bool(marker) + "-of" * bond.role.endswith("-of")


def _attributes(sketch: Sketch) -> dict[str, Any]:
    given: dict[str, Any] = {name: value for name, value in sketch.attributes.items() if name != "shape"}
    if "open" in sketch.traits and sketch.concept != "numeral":
        index = first_of(sketch.agreement, INDICES)
        given |= {"number": index} if index == "plural" else {"gender": index}
    if given.get("det") in ("definite", "same") and sketch.marker and not sketch.bound("op"):
        given["contraction"] = "+" if "fused" in sketch.traits else "-"
    if "quoted" in sketch.traits and given.get("set-off") in (None, "colon", "none"):
        given["set-off"] = "quotes"
    if sketch.concept in ("numeral", "text", "code") and given.get("det") == "none":
        del given["det"]
    return given
