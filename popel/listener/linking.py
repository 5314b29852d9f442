"""Gives every part of a sketch its role, from the top down."""

from collections.abc import Mapping

from attrs import evolve

from popel.listener.adjuncts import Adjuncts, first_part, is_clause
from popel.listener.agreement import INDICES, MASKS
from popel.listener.clauses import Clauses, Surroundings, kind_of, members_of, verbs_of
from popel.listener.decisions import Decisions, Fork, Unlinkable
from popel.listener.events import EventBuilder
from popel.listener.sketches import Bond, Sketch

GAP = "~gap"


class Linker:
    """For one tree. Raises `Unlinkable`."""

    def __init__(
        self, clauses: Clauses, adjuncts: Adjuncts, lists: Mapping[str, list[str]], decisions: Decisions
    ) -> None:
        self._clauses, self._adjuncts, self._lists, self._decisions = clauses, adjuncts, lists, decisions

    def link(self, sketch: Sketch, around: Surroundings) -> Sketch | None:
        """Returns the subject of a clause."""
        self._suspended_hyphen(sketch)
        subject = None
        if sketch.concept == "sentences":
            for bond in sketch.bound("op"):
                self.link(bond.filler, evolve(around, mark=str(bond.filler.attributes.get("end-mark", around.mark))))
            return None
        if sketch.bound("op") and is_clause(sketch):
            subject = self._coordinated_clauses(sketch, around)
        elif "shape" in sketch.attributes:
            subject = self._clause(sketch, around)
        else:
            self._phrase(sketch)
        for bond in list(sketch.bonds):
            if bond.role == "relative":
                self._relative(sketch, bond)
            elif (
                not bond.is_again
                and not (bond.role == "op" and is_clause(sketch))
                and "clause" not in bond.filler.traits
            ):
                self.link(
                    bond.filler, Surroundings(controller=subject or around.controller, is_root=bond.role == "opener")
                )
        return subject

    def _clause(self, clause: Sketch, around: Surroundings) -> Sketch | None:
        fork = Fork("roles", clause.start, clause.end)
        stagings = self._clauses.stagings(clause, around, self._decisions.forgiving)
        if not stagings:
            verbs = clause.bound("particle") or clause.bound("verb") or clause.bound("finite")
            raise Unlinkable(*((verbs[0].filler.start, verbs[-1].filler.end) if verbs else fork[1:]))
        staging = self._decisions.pick(fork, stagings)
        self._decisions.slips += sum(casting.is_slip for casting in staging.castings)
        for bond in (clause.bound("verb") or clause.bound("finite"))[-1:]:
            self._decisions.blame(bond.step, stagings[0][0] - sum(casting.penalty for casting in staging.castings))
        relatives = [bond for bond in members_of(clause) if kind_of(bond.filler) == "relative-clause"]
        for joint in clause.bound("joint"):
            clause.attributes["conj"] = self._word_of(joint.filler)
        builder = EventBuilder(clause, staging, around, self._adjuncts, self._lists, self._decisions)
        subject = builder.build()
        for bond in relatives:
            self._find_the_noun(clause, bond)
        if builder.inner is not None:
            for bond in list(builder.inner.bonds):
                self._link_filler(builder.inner, bond, subject)
        return subject

    def _link_filler(self, holder: Sketch, bond: Bond, subject: Sketch | None) -> None:
        if not bond.is_again and "clause" not in bond.filler.traits:
            self.link(bond.filler, Surroundings(controller=subject))

    def _word_of(self, conjunction: Sketch) -> str:
        return str(conjunction.attributes.get("conj") or self._lists[f"word-of {conjunction.concept}"][0])

    def _coordinated_clauses(self, whole: Sketch, around: Surroundings) -> Sketch | None:
        parts = [bond.filler for bond in whole.bound("op")]
        parts[0].bonds += whole.bound("front", "joint")
        parts[-1].bonds += whole.bound("after")
        whole.bonds = [bond for bond in whole.bonds if bond.role not in ("front", "joint", "after")]
        shape, mode = whole.attributes.pop("shape", None), around.mode
        subject, verbs = around.subject, around.verbs
        whole.traits |= {"clause"}
        for part in parts:
            if shape in ("shared", "lent"):
                part.attributes["shape"] = shape
            is_lent = part.attributes.get("shape") == "lent"
            own = verbs_of(first_part(part)) if first_part(part).bound("finite") else None
            lent = verbs_of(parts[-1]) if is_lent else verbs
            subject = (
                self.link(part, evolve(around, subject=None if part.marker else subject, verbs=lent, mode=mode)) or None
            )
            verbs, mode = own or verbs, str(first_part(part).attributes.get("mode", ""))
        return subject

    def _phrase(self, phrase: Sketch) -> None:
        parts = phrase.bound("op")
        if parts and parts[0].marker and parts[0].filler.category == "np":
            # The preposition that has melted into the first part is that of all.
            phrase.marker, parts[0].marker, parts[0].filler.marker = parts[0].marker, "", ""
        governed = frozenset(trait.removeprefix("governs-") for trait in phrase.traits if trait.startswith("governs-"))
        for bond in phrase.bound("adjunct", "than"):
            options = self._options(phrase, bond, governed)
            bond.role, bond.marker = self._decisions.pick(Fork("role", bond.filler.start, bond.filler.end), options)
            self._decisions.blame(bond.step, min(penalty for penalty, _ in options))
        phrase.bonds = [bond for bond in phrase.bonds if bond.role != "comparer"]

    def _options(self, head: Sketch, bond: Bond, governed: frozenset[str]) -> list[tuple[float, tuple[str, str]]]:
        filler, kind = bond.filler, kind_of(bond.filler)
        is_quality = head.category in ("adverbial", "attribute")
        if kind == "clause":
            role, marker = self._adjuncts.of_a_clause(filler)
            return [(0 if role in ("content", "purpose") else 2.5, (role, marker))]
        if kind == "comparison":
            compares = any(
                "comparative" in one.traits or "comparing" in one.traits for one in head.below() if one is not filler
            )
            than = self._adjuncts.of_a_comparison(filler)[0][1]
            is_equal = is_quality and filler.marker != self._lists["comparer-of-a-comparative"][0]
            return [(0 if compares or is_equal else 2, than), (0.7 + is_quality, ("circumstance", filler.marker))]
        if kind == "noun":
            case = "dative" if filler.agreement & MASKS["dative"] and "accusative" not in governed else "accusative"
            return [(0 if case in governed or "participle" in head.traits else 2, ("object", case))]
        options = (
            self._adjuncts.of_a_phrase(filler, governed) if kind == "phrase" else self._adjuncts.of_an_adverb(filler)
        )
        if filler.marker in self._lists["preposition-of-an-owner"] and head.category != "formula":
            role = "agent" if "participle" in head.traits else "source" if is_quality else "poss"
            options.append((-0.5 if not head.bound(role) and "time" not in filler.traits else 3, (role, filler.marker)))
        return [
            (penalty + 3 * bool(role == "object" and head.bound(role)), (role, marker))
            for penalty, (role, marker) in options
        ]

    def _suspended_hyphen(self, noun: Sketch) -> None:
        """Ein- und Ausgang is one lemma."""
        for bond, joint in zip(noun.bound("first-member"), noun.bound("joint"), strict=False):
            noun.concept = f"{str(bond.filler.concept)[:-2]} {joint.filler.category.strip(chr(34))} {noun.concept}"
            noun.bonds = [other for other in noun.bonds if other not in (bond, joint)]

    def _find_the_noun(self, clause: Sketch, relative: Bond) -> None:
        """A relative clause after the last verb belongs to the nearest noun that its pronoun fits."""
        traits = {
            trait for one in relative.filler.below() if one.start <= relative.filler.start + 1 for trait in one.traits
        }
        fitting = sum(MASKS[index] for index in INDICES if f"of-{index}" in traits)
        nouns = {one for one in clause.below() if one.category in ("np", "pp") and one.end <= relative.filler.start}
        found = [one for one in nouns if one.agreement & fitting and one.concept not in (GAP, "~self", "it")]
        found.sort(key=lambda one: (-one.at, one.start))
        options = [(0.4 * rank + ("pronoun" in one.traits), one) for rank, one in enumerate(found)]
        if not options:
            self._decisions.blame(relative.step, 5)
        noun = self._decisions.pick(Fork("noun", relative.filler.start, relative.filler.end), options)
        noun.agreement &= fitting
        relative.filler.attributes["extrapose"] = "+"
        noun.bonds.append(Bond("relative", relative.filler, "", relative.place, step=relative.step))

    def _relative(self, noun: Sketch, bond: Bond) -> None:
        clause = bond.filler
        for joint, other in zip(clause.bound("joint"), clause.bound("relative"), strict=False):
            clause.bonds = [one for one in clause.bonds if one not in (joint, other)]
            first_part(other.filler).attributes["conj"] = self._word_of(joint.filler)
            other.filler.attributes |= {key: clause.attributes[key] for key in clause.attributes.keys() & {"extrapose"}}
            noun.bonds.append(other)
            self._relative(noun, other)
        noun.traits |= {"open"} if "name" in noun.traits else set()
        self.link(clause, Surroundings())
        holder = first_part(clause)
        found = next((one for one in holder.bonds if not one.is_again and _is_or_owns_a_gap(one.filler)), None)
        if found is None:
            raise Unlinkable(clause.start, clause.start + 1)
        for part in clause.below():
            part.bonds = [one for one in part.bonds if one.filler is not found.filler]
        pronoun = found.filler
        if "style" in pronoun.attributes and pronoun.concept == GAP:
            holder.attributes["style"] = pronoun.attributes["style"]
        bond.role, bond.marker = found.role + "-of", found.marker
        if pronoun.concept != GAP:
            pronoun.bonds = [one for one in pronoun.bonds if one.filler.concept != GAP]
            pronoun.bonds.append(Bond(bond.role, clause, bond.marker, clause.end))
            bond.role, bond.marker, bond.filler = "poss-of", "", pronoun


def _is_or_owns_a_gap(phrase: Sketch) -> bool:
    return GAP in (phrase.concept, *(bond.filler.concept for bond in phrase.bound("poss")))
