"""Rebuilds the node of a clause as an event, once a reading of its verbs and noun phrases has been chosen.

The other parts of the clause get their roles here. The event also gets the attributes, such as `topic` and `extrapose`,
that make the generator say its parts in the order in which they were written.
"""

from popel.listener.adjuncts import (
    Options,
    first_part,
    marker_of,
    role_of_a_clause,
    role_of_a_comparison,
    roles_of_a_phrase,
    roles_of_an_adverb,
)
from popel.listener.agreement import ANY, MASKS, first_of
from popel.listener.arguments import EXPLETIVE, REFLEXIVE, SELF, SUBJECT, RoleAssignment
from popel.listener.clauses import ClauseContext, ClauseReading, kind_of, members_of
from popel.listener.clusters import MOTION_AUXILIARY, Predication
from popel.listener.data import LISTS
from popel.listener.decisions import ChoicePoint, Decisions
from popel.listener.dependencies import CLAUSE_FUNCTIONS, Arc, DependencyNode
from popel.listener.weights import WEIGHTS
from popel.notation.vocabulary import CASES, has_one_filler

_PARTS = (*CLAUSE_FUNCTIONS, "joint")
# Offsets from the number of a word, to give an arc a place between two words.
_BEFORE, _JUST_AFTER = 0.5, 0.1
_NO_PREDICATES = frozenset(("time", "frequency", "sentence", "modal-particle", "negation", "scalar"))


class EventBuilder:
    """Changes one clause in place, by one of its readings. Further choices go through `decisions`."""

    def __init__(
        self, clause: DependencyNode, reading: ClauseReading, around: ClauseContext, decisions: Decisions
    ) -> None:
        self._clause, self._reading, self._around, self._decisions = clause, reading, around, decisions
        self._members = members_of(clause)
        self._shape = clause.attributes.pop("shape")
        self._has_bracket = bool(clause.arcs_of("verb", "particle")) or self._shape not in ("first", "second")
        """A verb or a particle closes the clause, so the tree shows what stands after it."""
        self._subject: DependencyNode | None = None
        self.inner: DependencyNode | None = None
        """The node of an infinitive that stands among the clause's verbs."""

    def build(self) -> DependencyNode | None:
        """Gives every part of the clause its role, and returns the subject if there is one."""
        clause, event = self._clause, self._reading.event
        verbs = clause.arcs_of("verb") or clause.arcs_of("finite")
        clause.at = verbs[0].filler.start if verbs else clause.start
        clause.arcs = [arc for arc in clause.arcs if arc.role not in _PARTS]
        self._describe(clause, event, self._reading.attributes)
        if event.inner is not None:
            self.inner = self._describe(DependencyNode(None, clause.start, clause.end, at=clause.at), event.inner, {})
        nouns = [arc for arc in self._members if kind_of(arc.filler) == "noun"]
        assigned = list(zip(nouns, self._reading.assignments, strict=True))
        subjects = [(arc, assignment) for arc, assignment in assigned if assignment.role == SUBJECT]
        others = [(arc, assignment) for arc, assignment in assigned if assignment.role != SUBJECT]
        if not subjects:
            self._supply_a_subject()
        for arc, assignment in subjects + others:
            self._decisions.attribute(arc.step, assignment.penalty)
            self._noun(arc, assignment)
        for arc in reversed([arc for arc in self._members if arc not in nouns]):
            self._other(arc)
        self._close()
        return self._subject

    def _describe(self, node: DependencyNode, event: Predication, more: dict[str, str]) -> DependencyNode:
        """Gives a node the concept and the attributes of an event, and returns it."""
        given = {**event.attributes, **more, **node.attributes}
        node.concept, node.traits = f"{event.lemma}.v", node.traits | {"clause"}
        node.attributes = {name: value for name, value in given.items() if value != "unset"}
        if event.modals:
            node.attributes["modal"] = " ".join(event.modals)
        if event.inner is not None and node is not self._clause:
            node.link("content", self._describe(DependencyNode(None, node.end, node.end, at=node.at), event.inner, {}))
        return node

    def _close(self) -> None:
        """Attaches the inner event, and rules out defaults with which the generator would say other words."""
        clause, inner = self._clause, self.inner
        if inner is not None:
            places = [arc.place for arc in inner.arcs if "topic" not in arc.filler.attributes]
            clause.arcs.append(
                Arc("content", inner, "", max(min(places, default=clause.end), self._last_outer_place() + _JUST_AFTER))
            )
        flags = self._reading.event.valence.flags
        is_either = "accusative" in self._reading.event.valence.cases and any("reflexive" in flag for flag in flags)
        is_an_infinitive = clause.attributes.get("form") == "infinitive" and not clause.arcs_of("object")
        if (self._shape == "shared" and "reflexive" in flags) or (is_an_infinitive and is_either):
            # sich anmelden oder registrieren; etwas zu löschen oder zu ändern
            clause.attributes.setdefault("reflexive", "-")
        has_an_object = clause.arcs_of("object", "content", "receiver") or clause.attributes.get("reflexive") == "+"
        is_a_change = self._reading.event.lemma in LISTS["changing-without-an-object"] and not has_an_object
        if is_a_change and "auxiliary" in clause.attributes and self._shape not in ("shared", "lent"):
            clause.attributes["auxiliary"] = MOTION_AUXILIARY
        for holder in filter(None, (clause, inner)):
            if holder.arcs_of("object") and holder.attributes.get("form") != "participle":
                holder.attributes.setdefault("voice", "active")
        if clause.attributes.get("form") == "participle" and clause.arcs_of("object") and not self._subject:
            clause.attributes["voice"] = "active"

    def _last_outer_place(self) -> float:
        fields = {arc.filler: arc.role for arc in self._members}
        return max((arc.place for arc in self._clause.arcs if fields.get(arc.filler, "") != "after"), default=0)

    def _role_of_the_subject(self) -> str:
        event, form = self._reading.event, self._clause.attributes.get("form")
        valence = event.valence
        if "voice" in event.attributes:
            is_addressed = "receiver accusative" in valence.flags and "accusative" not in valence.cases
            return "receiver" if is_addressed else "object"
        takes_one = "accusative" in valence.cases and MOTION_AUXILIARY not in valence.auxiliaries
        return "object" if form == "participle" and takes_one and not self._has_role("object") else "agent"

    def _has_role(self, role: str) -> bool:
        return any(assignment.role == role for assignment in self._reading.assignments)

    def _supply_a_subject(self) -> None:
        """Adds the subject that no phrase names: that of the clause before, or a pronoun for the verb's person."""
        clause, missing, verb = self._clause, self._reading.missing_subject, self._reading.event.outermost
        if missing == "shared":
            subject = self._around.subject
        elif missing in ("addressee", "unsaid") and verb is not None:
            person = min(person for person, _ in verb.persons)
            number = "singular" if (person, "singular") in verb.persons else "plural"
            concept = LISTS[f"pronoun {person} {number}"][0]
            subject = DependencyNode(
                concept, clause.start, clause.start, "np", at=clause.start, agreement=MASKS[number]
            )
            subject.traits = frozenset({f"person-{person}", "pronoun"})
            subject.attributes |= {"number": number} if (person, number) == ("2", "plural") else {}
            subject.attributes |= {"elide": "+", "topic": "+"} if missing == "unsaid" else {}
        else:
            return
        assert subject is not None
        self._subject = subject
        place = clause.start - _BEFORE
        if missing == "addressee":
            has_a_front = bool(self._members) and self._members[0].role == "front"
            place = clause.start + 1 + _JUST_AFTER if has_a_front else clause.start
        clause.arcs.append(Arc(self._role_of_the_subject(), subject, "", place, is_reference=missing == "shared"))

    def _noun(self, arc: Arc, assignment: RoleAssignment) -> None:
        """Attaches a noun phrase in the role that it has been assigned."""
        phrase = arc.filler
        holder = (
            self.inner
            if self.inner and (assignment.is_inner or (assignment.marker and self._is_inside(arc)))
            else self._clause
        )
        phrase.agreement = phrase.agreement & assignment.agreement or phrase.agreement
        if assignment.role == EXPLETIVE:
            holder.attributes["expletive"] = "+"
        elif assignment.role == SUBJECT:
            self._subject = phrase
            self._add(holder, arc, self._role_of_the_subject(), self._marker_of_the_subject(arc))
        elif assignment.role == REFLEXIVE or phrase.concept == SELF:
            self._reflexive(holder, arc, assignment)
        else:
            self._add(holder, arc, assignment.role, assignment.marker or self._case_marker(arc, assignment))
            if self._subject is not None and arc.place < self._subject.start and not assignment.marker:
                phrase.attributes["position"] = "before"

    def _reflexive(self, holder: DependencyNode, arc: Arc, assignment: RoleAssignment) -> None:
        """Makes a reflexive pronoun an attribute of the verb, or a reference to the subject, which keeps its place."""
        subject = self._subject or self._around.controller
        if self._subject is None and "pronoun" in arc.filler.traits and arc.filler.concept != SELF:
            # The subject of an infinitive is not said, but mich shows who it is.
            subject = self._subject = arc.filler
            self._clause.arcs.append(Arc("agent", subject, "", self._clause.start - _BEFORE))
        has_object = any(
            one.role == "object" and one.is_inner == assignment.is_inner for one in self._reading.assignments
        )
        role = assignment.role if assignment.role != REFLEXIVE else "receiver" if has_object else "object"
        ways = [(0.0 if assignment.role == REFLEXIVE else WEIGHTS.reflexive_object_as_attribute, False)]
        if subject is not None:
            ways.append((WEIGHTS.reflexive_as_reference, True))
        if (
            self._decisions.pick(ChoicePoint("reflexive", arc.filler.start, arc.filler.end), ways)
            and subject is not None
        ):
            holder.arcs.append(Arc(role, subject, "", arc.place, is_reference=True))
        else:
            holder.attributes["reflexive"] = "+"

    def _is_inside(self, arc: Arc) -> bool:
        """Decides whether an adverbial belongs to the inner event, by its place among the noun phrases."""
        nouns = [one for one in self._members if kind_of(one.filler) == "noun"]
        assignments = list(zip(nouns, self._reading.assignments, strict=True))
        outer = [one.place for one, assignment in assignments if not assignment.is_inner and not assignment.marker]
        is_late = arc.role != "front" and all(place < arc.place for place in outer)
        inner = any(
            assignment.is_inner and one.role != "front" and one.place < arc.place for one, assignment in assignments
        )
        options = [(0.0, is_late)]
        if not inner:
            options.append((WEIGHTS.adverbial_of_other_verb, not is_late))
        return self._decisions.pick(ChoicePoint("inside", arc.filler.start, arc.filler.end), options)

    def _other(self, arc: Arc) -> None:
        """Chooses a role for a part that is no noun phrase, and attaches it."""
        phrase, kind, event = arc.filler, kind_of(arc.filler), self._reading.event
        if kind == "relative-clause":
            return
        holder = self._clause
        if self.inner is not None and event.inner is not None and self._is_inside(arc):
            holder, event = self.inner, event.inner
        point = ChoicePoint("role", phrase.start, phrase.end)
        if kind == "negation":
            ways = [
                (WEIGHTS.second_negation if "polarity" in holder.attributes else 0, True),
                (WEIGHTS.negation_as_modifier, False),
            ]
            if self._decisions.pick(point, ways):
                holder.attributes["polarity"] = "-"
                self._keep_before(arc)
                return
            phrase.concept, options = phrase.category.strip('"') + ".adv", [(0.0, ("mod", ""))]
        else:
            options = self._options(holder, event, arc, kind)
        options = [
            (
                penalty + WEIGHTS.role_filled_twice if has_one_filler(role) and holder.arcs_of(role) else penalty,
                (role, marker),
            )
            for penalty, (role, marker) in options
        ]
        role, marker = self._decisions.pick(point, options)
        self._decisions.attribute(arc.step, min(penalty for penalty, _ in options))
        if role == "than":
            holder = self._compared(arc) or holder
        self._add(holder, arc, role, marker)

    def _keep_before(self, negation: Arc) -> None:
        """Marks the adverbials before nicht, which the generator might otherwise say after it: hier nicht rauchen."""
        for arc in self._members:
            if arc.role == "member" and arc.place < negation.place and kind_of(arc.filler) in ("phrase", "quality"):
                arc.filler.attributes.setdefault("position", "before")

    def _options(self, holder: DependencyNode, event: Predication, arc: Arc, kind: str) -> Options:
        phrase = arc.filler
        if kind == "clause":
            return self._clause_options(holder, event, phrase)
        if kind == "comparison":
            than = role_of_a_comparison(phrase)
            options = [(WEIGHTS.comparison_after_comparative, than)] if self._compared(arc) else []
            return [
                *options,
                (0.0, ("predicate", phrase.marker)),
                (WEIGHTS.comparison_as_circumstance, ("circumstance", phrase.marker)),
            ]
        if kind == "phrase":
            return self._phrase_options(holder, event, phrase)
        return self._quality_options(holder, event, arc)

    def _phrase_options(self, holder: DependencyNode, event: Predication, phrase: DependencyNode) -> Options:
        valence, marker = event.valence, marker_of(phrase)
        is_moving = not valence.auxiliaries.isdisjoint((MOTION_AUXILIARY, "either"))
        is_aiming = event.lemma in LISTS["aiming"] or event.lemma in LISTS["dividing"]
        options = roles_of_a_phrase(phrase, valence.prepositions, is_aiming, is_moving)
        is_passive = "voice" in holder.attributes or holder.attributes.get("form") == "participle"
        if is_passive and marker in LISTS["preposition-of-an-owner"] and not phrase.traits & {"time", "amount"}:
            penalty = (
                WEIGHTS.animate_agent_of_passive if "animate" in phrase.traits else WEIGHTS.thing_as_agent_of_passive
            )
            options.append((penalty, ("agent", phrase.marker)))
        if f"predicate {marker}" in valence.flags:
            options.append((WEIGHTS.listed_predicate_phrase, ("predicate", phrase.marker)))
        return options

    def _quality_options(self, holder: DependencyNode, event: Predication, arc: Arc) -> Options:
        first, is_copula = first_part(arc.filler), "copula" in event.valence.flags
        options, traits = roles_of_an_adverb(arc.filler), first.traits
        if (is_copula or event.lemma in LISTS["predicative"]) and not (holder.arcs_of("predicate") or first.role):
            is_fit = traits.isdisjoint(_NO_PREDICATES) or (is_copula and self._is_last(arc))
            is_likely = "state" in traits or ("adjective" in traits and is_fit)
            options.append(
                (WEIGHTS.adjective_as_predicate if is_likely else WEIGHTS.adverb_as_predicate, ("predicate", ""))
            )
        if f"auxiliary {event.lemma} participle" in LISTS and "past-participle" in traits and self._is_last(arc):
            extra = WEIGHTS.participle_closing_an_auxiliary if arc.role == "member" else 0
            spared = "" if "no-state" in traits else "predicate"
            options = [(penalty + (0 if option[0] == spared else extra), option) for penalty, option in options]
        could_be_auxiliary = event.lemma in LISTS["small-verbs"] and f"{event.lemma}.v" not in LISTS["unsaid-verb"]
        if could_be_auxiliary and "participle" in traits:
            return [(penalty + WEIGHTS.participle_beside_auxiliary, option) for penalty, option in options]
        return options

    def _clause_options(self, holder: DependencyNode, event: Predication, clause: DependencyNode) -> Options:
        role, marker = role_of_a_clause(clause)
        if role != "content":
            return [(0, (role, marker))]
        if clause.attributes.get("form") == "main":
            penalty = (
                WEIGHTS.quotation_of_other_verb if "quoted" in clause.traits else WEIGHTS.main_clause_of_other_verb
            )
            return [(0 if event.lemma in LISTS["saying"] else penalty, (role, ""))]
        if self._subject is None and self._shape in ("first", "second", "last") and holder is self._clause:
            return [(0, (self._role_of_the_subject(), "")), (WEIGHTS.content_without_subject, (role, ""))]
        has_noun = any(arc.filler.traits.isdisjoint(("pronoun", "animate")) for arc in holder.arcs_of("object"))
        return [
            (WEIGHTS.content_beside_object if has_noun else 0, (role, "")),
            (WEIGHTS.clause_as_object, ("object", "")),
        ]

    def _compared(self, comparison: Arc) -> DependencyNode | None:
        """Returns the nearest earlier word that a comparison could complete."""
        earlier = (one for arc in self._members if arc.place < comparison.place for one in arc.filler.below())
        compared = [one for one in earlier if one.traits & {"comparative", "comparing", "equative"}]
        return compared[-1] if compared else None

    def _add(self, holder: DependencyNode, arc: Arc, role: str, marker: str) -> None:
        """Attaches a part to the `holder`, with the attribute that keeps it at the front or the end of the clause."""
        phrase = arc.filler
        is_clause = kind_of(phrase) == "clause"
        if (
            arc.role == "after"
            and (not is_clause or "set-off" in phrase.attributes)
            and phrase.attributes.get("set-off") != "none"
        ):
            phrase.attributes["extrapose"] = "+"
        elif arc.role == "front" and "relative" not in phrase.traits and self._shape != "last":
            phrase.attributes["topic"] = "+"
        elif not (self._has_bracket or is_clause) and self._is_last(arc) and role != "agent":
            ways = [(0.0, False), (WEIGHTS.unmarked_extraposition, True)]
            if marker and self._decisions.pick(ChoicePoint("late", phrase.start, phrase.end), ways):
                phrase.attributes["extrapose"] = "+"
        holder.arcs.append(Arc(role, phrase, marker, arc.place, step=arc.step))

    def _is_last(self, arc: Arc) -> bool:
        return not any(other.place > arc.place and other.role == "member" for other in self._members)

    def _marker_of_the_subject(self, arc: Arc) -> str:
        """The subject of a passive may need its case, if the verb also takes a dative: Er wird gekündigt."""
        event = self._reading.event
        if "voice" not in event.attributes or not {"accusative", "dative"} <= event.valence.cases:
            return ""
        ways = [(0.0, ""), (WEIGHTS.explicit_object_case, "accusative")]
        return self._decisions.pick(ChoicePoint("case", arc.filler.start, arc.filler.end), ways)

    def _case_marker(self, arc: Arc, assignment: RoleAssignment) -> str:
        """Returns a case to write on an object, as the generator may choose another for a verb with several."""
        cases = [case for case in CASES if case in self._reading.event.valence.cases]
        own = first_of(assignment.agreement, CASES)
        is_what_is_said = "demonstrative" in arc.filler.traits and self._reading.event.lemma in LISTS["saying"]
        if assignment.role == "object" and is_what_is_said and not cases:
            # Das hoffe ich, although a noun would need the verb's preposition.
            return "accusative"
        if (
            assignment.role != "object"
            or assignment.is_inner
            or len(cases) < 2
            or own not in cases
            or assignment.agreement == ANY
        ):
            return ""
        return self._decisions.pick(
            ChoicePoint("case", arc.filler.start, arc.filler.end), [(0, ""), (WEIGHTS.explicit_object_case, own)]
        )
