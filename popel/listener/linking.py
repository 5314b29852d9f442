"""Walks a dependency tree from the top down, and gives every open arc its role in the message.

A clause is read by `clauses` and rebuilt by `events`. This module does the rest: coordinations, the dependents of nouns
and adjectives, and relative clauses.
"""

from attrs import evolve

from popel.listener.adjuncts import (
    Options,
    first_part,
    is_clause,
    role_of_a_clause,
    role_of_a_comparison,
    roles_of_a_phrase,
    roles_of_an_adverb,
)
from popel.listener.agreement import INDICES, MASKS
from popel.listener.arguments import SELF
from popel.listener.clauses import ClauseContext, Clauses, kind_of, members_of, verbs_of
from popel.listener.data import LISTS
from popel.listener.decisions import ChoicePoint, Decisions, Unlinkable
from popel.listener.dependencies import Arc, DependencyNode
from popel.listener.events import EventBuilder
from popel.listener.weights import WEIGHTS
from popel.notation.outline import GAP

"""The placeholder concept of a relative pronoun."""


class Linker:
    """Links one tree in place, and records its choices in `decisions`. Its methods raise `Unlinkable`."""

    def __init__(self, clauses: Clauses, decisions: Decisions) -> None:
        self._clauses, self._decisions = clauses, decisions

    def link(self, node: DependencyNode, around: ClauseContext) -> DependencyNode | None:
        """Links a node and all below it. Returns the subject if the node is a clause with one."""
        self._suspended_hyphen(node)
        subject = None
        if node.concept == "sentences":
            for arc in node.arcs_of("op"):
                self.link(arc.filler, evolve(around, mark=str(arc.filler.attributes.get("end-mark", around.mark))))
            return None
        if node.arcs_of("op") and is_clause(node):
            subject = self._coordinated_clauses(node, around)
        elif "shape" in node.attributes:
            subject = self._clause(node, around)
        else:
            self._phrase(node)
        for arc in list(node.arcs):
            if arc.role == "relative":
                self._relative(node, arc)
            elif (
                not arc.is_reference
                and not (arc.role == "op" and is_clause(node))
                and "clause" not in arc.filler.traits
            ):
                self.link(
                    arc.filler, ClauseContext(controller=subject or around.controller, is_root=arc.role == "opener")
                )
        return subject

    def _clause(self, clause: DependencyNode, around: ClauseContext) -> DependencyNode | None:
        point = ChoicePoint("roles", clause.start, clause.end)
        readings = self._clauses.readings(clause, around, self._decisions.relaxed)
        if not readings:
            verbs = clause.arcs_of("particle") or clause.arcs_of("verb") or clause.arcs_of("finite")
            raise Unlinkable(*((verbs[0].filler.start, verbs[-1].filler.end) if verbs else (clause.start, clause.end)))
        reading = self._decisions.pick(point, readings)
        self._decisions.mismatches += sum(assignment.is_mismatch for assignment in reading.assignments)
        # What the noun phrases do not account for is due to the verb.
        least = min(penalty for penalty, _ in readings)
        for arc in (clause.arcs_of("verb") or clause.arcs_of("finite"))[-1:]:
            self._decisions.attribute(arc.step, least - sum(assignment.penalty for assignment in reading.assignments))
        relatives = [arc for arc in members_of(clause) if kind_of(arc.filler) == "relative-clause"]
        for joint in clause.arcs_of("joint"):
            clause.attributes["conj"] = self._word_of(joint.filler)
        builder = EventBuilder(clause, reading, around, self._decisions)
        subject = builder.build()
        for arc in relatives:
            self._find_the_noun(clause, arc)
        if builder.inner is not None:
            for arc in list(builder.inner.arcs):
                self._link_filler(arc, subject)
        return subject

    def _link_filler(self, arc: Arc, subject: DependencyNode | None) -> None:
        if not arc.is_reference and "clause" not in arc.filler.traits:
            self.link(arc.filler, ClauseContext(controller=subject))

    def _word_of(self, conjunction: DependencyNode) -> str:
        return str(conjunction.attributes.get("conj") or LISTS[f"word-of {conjunction.concept}"][0])

    def _coordinated_clauses(self, whole: DependencyNode, around: ClauseContext) -> DependencyNode | None:
        """Links the parts in order, as each may take its subject, verbs and mode from a neighbour."""
        parts = [arc.filler for arc in whole.arcs_of("op")]
        parts[0].arcs += whole.arcs_of("front", "joint")
        parts[-1].arcs += whole.arcs_of("after")
        whole.arcs = [arc for arc in whole.arcs if arc.role not in ("front", "joint", "after")]
        shape, mode = whole.attributes.pop("shape", None), around.mode
        subject, verbs = around.subject, around.verbs
        whole.traits |= {"clause"}
        for part in parts:
            if shape in ("shared", "lent"):
                part.attributes["shape"] = shape
            borrows_verbs = part.attributes.get("shape") == "lent"
            own = verbs_of(first_part(part)) if first_part(part).arcs_of("finite") else None
            lent = verbs_of(parts[-1]) if borrows_verbs else verbs
            subject = (
                self.link(part, evolve(around, subject=None if part.marker else subject, verbs=lent, mode=mode)) or None
            )
            verbs, mode = own or verbs, str(first_part(part).attributes.get("mode", ""))
        return subject

    def _phrase(self, phrase: DependencyNode) -> None:
        parts = phrase.arcs_of("op")
        if parts and parts[0].marker and parts[0].filler.category == "np":
            # The preposition that has melted into the first part is that of all.
            phrase.marker, parts[0].marker, parts[0].filler.marker = parts[0].marker, "", ""
        governed = frozenset(trait.removeprefix("governs-") for trait in phrase.traits if trait.startswith("governs-"))
        for arc in phrase.arcs_of("adjunct", "than"):
            options = self._options(phrase, arc, governed)
            arc.role, arc.marker = self._decisions.pick(ChoicePoint("role", arc.filler.start, arc.filler.end), options)
            self._decisions.attribute(arc.step, min(penalty for penalty, _ in options))
        phrase.arcs = [arc for arc in phrase.arcs if arc.role != "comparer"]

    def _options(self, head: DependencyNode, arc: Arc, governed: frozenset[str]) -> Options:
        """Returns the roles that a dependent of a noun, an adjective or an adverb may have."""
        filler, kind = arc.filler, kind_of(arc.filler)
        is_quality = head.category in ("adverbial", "attribute")
        if kind == "clause":
            role, marker = role_of_a_clause(filler)
            return [(0 if role in ("content", "purpose") else WEIGHTS.adverbial_clause_of_noun, (role, marker))]
        if kind == "comparison":
            return _comparison_options(head, filler, is_quality)
        if kind == "noun":
            return _object_options(head, filler, governed)
        options = roles_of_a_phrase(filler, governed) if kind == "phrase" else roles_of_an_adverb(filler)
        if filler.marker in LISTS["preposition-of-an-owner"] and head.category != "formula":
            role = "agent" if "participle" in head.traits else "source" if is_quality else "poss"
            is_likely = not head.arcs_of(role) and "time" not in filler.traits
            options.append(
                (WEIGHTS.owner_phrase if is_likely else WEIGHTS.unlikely_owner_phrase, (role, filler.marker))
            )
        return [
            (
                penalty + WEIGHTS.second_object_of_noun if role == "object" and head.arcs_of(role) else penalty,
                (role, marker),
            )
            for penalty, (role, marker) in options
        ]

    def _suspended_hyphen(self, noun: DependencyNode) -> None:
        """Joins a coordination such as Ein- und Ausgang into one lemma."""
        for arc, joint in zip(noun.arcs_of("first-member"), noun.arcs_of("joint"), strict=False):
            first, conjunction = str(arc.filler.concept).rpartition(".")[0], joint.filler.category.strip('"')
            noun.concept = f"{first} {conjunction} {noun.concept}"
            noun.arcs = [other for other in noun.arcs if other not in (arc, joint)]

    def _find_the_noun(self, clause: DependencyNode, relative: Arc) -> None:
        """Attaches a relative clause after the last verb to a noun that its pronoun fits, at best the nearest."""
        traits = {
            trait for one in relative.filler.below() if one.start <= relative.filler.start + 1 for trait in one.traits
        }
        fitting = sum(MASKS[index] for index in INDICES if f"of-{index}" in traits)
        nouns = {one for one in clause.below() if one.category in ("np", "pp") and one.end <= relative.filler.start}
        found = [one for one in nouns if one.agreement & fitting and one.concept not in (GAP, SELF, "it")]
        found.sort(key=lambda one: (-one.at, one.start))
        options = [
            (WEIGHTS.farther_antecedent * rank + (WEIGHTS.pronoun_as_antecedent if "pronoun" in one.traits else 0), one)
            for rank, one in enumerate(found)
        ]
        if not options:
            self._decisions.attribute(relative.step, WEIGHTS.no_antecedent)
        noun = self._decisions.pick(ChoicePoint("noun", relative.filler.start, relative.filler.end), options)
        noun.agreement &= fitting
        relative.filler.attributes["extrapose"] = "+"
        noun.arcs.append(Arc("relative", relative.filler, "", relative.place, step=relative.step))

    def _relative(self, noun: DependencyNode, arc: Arc) -> None:
        """Links a relative clause, removes its pronoun, and gives the arc the inverse of the pronoun's role."""
        clause = arc.filler
        for joint, other in zip(clause.arcs_of("joint"), clause.arcs_of("relative"), strict=False):
            clause.arcs = [one for one in clause.arcs if one not in (joint, other)]
            first_part(other.filler).attributes["conj"] = self._word_of(joint.filler)
            other.filler.attributes |= {key: clause.attributes[key] for key in clause.attributes.keys() & {"extrapose"}}
            noun.arcs.append(other)
            self._relative(noun, other)
        noun.traits |= {"open"} if "name" in noun.traits else set()
        self.link(clause, ClauseContext())
        holder = first_part(clause)
        found = next((one for one in holder.arcs if not one.is_reference and _is_or_owns_a_gap(one.filler)), None)
        if found is None:
            raise Unlinkable(clause.start, clause.start + 1)
        for part in clause.below():
            part.arcs = [one for one in part.arcs if one.filler is not found.filler]
        pronoun = found.filler
        if "style" in pronoun.attributes and pronoun.concept == GAP:
            holder.attributes["style"] = pronoun.attributes["style"]
        arc.role, arc.marker = found.role + "-of", found.marker
        if pronoun.concept != GAP:
            pronoun.arcs = [one for one in pronoun.arcs if one.filler.concept != GAP]
            pronoun.arcs.append(Arc(arc.role, clause, arc.marker, clause.end))
            arc.role, arc.marker, arc.filler = "poss-of", "", pronoun


def _is_or_owns_a_gap(phrase: DependencyNode) -> bool:
    return GAP in (phrase.concept, *(arc.filler.concept for arc in phrase.arcs_of("poss")))


def _object_options(head: DependencyNode, filler: DependencyNode, governed: frozenset[str]) -> Options:
    case = "dative" if filler.agreement & MASKS["dative"] and "accusative" not in governed else "accusative"
    penalty = 0 if case in governed or "participle" in head.traits else WEIGHTS.unlisted_object_of_adjective
    if (
        case == "accusative"
        and case not in governed
        and "past-participle" in head.traits
        and "time" not in filler.traits
    ):
        penalty = WEIGHTS.accusative_of_past_participle
    return [(penalty, ("object", case))]


def _comparison_options(head: DependencyNode, filler: DependencyNode, is_quality: bool) -> Options:
    compares = any(one.traits & {"comparative", "comparing"} for one in head.below() if one is not filler)
    is_equal = is_quality and filler.marker != LISTS["comparer-of-a-comparative"][0]
    as_than = 0 if compares or is_equal else WEIGHTS.comparison_without_comparative
    as_circumstance = WEIGHTS.comparison_as_attribute + (
        WEIGHTS.comparison_as_attribute_of_quality if is_quality else 0
    )
    return [(as_than, role_of_a_comparison(filler)), (as_circumstance, ("circumstance", filler.marker))]
