"""Puts the parts of a clause into the roles of its event, once its verbs and its noun phrases are decided."""

from collections.abc import Mapping

from popel.listener.adjuncts import Adjuncts, Options, first_part, marker_of
from popel.listener.agreement import ANY, MASKS, first_of
from popel.listener.casting import EXPLETIVE, REFLEXIVE, SELF, SUBJECT, Casting
from popel.listener.clauses import Staging, Surroundings, kind_of, members_of
from popel.listener.clusters import Predication
from popel.listener.decisions import Decisions, Fork
from popel.listener.sketches import Bond, Sketch
from popel.notation.vocabulary import CASES, has_one_filler

_PARTS = ("front", "member", "after", "finite", "verb", "particle", "joint")
_NO_PREDICATES = frozenset(("time", "frequency", "sentence", "modal-particle", "negation", "scalar"))


class EventBuilder:
    def __init__(
        self,
        clause: Sketch,
        staging: Staging,
        around: Surroundings,
        adjuncts: Adjuncts,
        lists: Mapping[str, list[str]],
        decisions: Decisions,
    ) -> None:
        self._clause, self._staging, self._around = clause, staging, around
        self._adjuncts, self._lists, self._decisions = adjuncts, lists, decisions
        self._members = members_of(clause)
        self._shape = clause.attributes.pop("shape")
        self._has_bracket = bool(clause.bound("verb", "particle")) or self._shape not in ("first", "second")
        self._subject: Sketch | None = None
        self.inner: Sketch | None = None

    def build(self) -> Sketch | None:
        """Returns the subject."""
        clause, event = self._clause, self._staging.event
        verbs = clause.bound("verb") or clause.bound("finite")
        clause.at = verbs[0].filler.start if verbs else clause.start
        clause.bonds = [bond for bond in clause.bonds if bond.role not in _PARTS]
        self._describe(clause, event, self._staging.attributes)
        if event.inner is not None:
            self.inner = self._describe(Sketch(None, clause.start, clause.end, at=clause.at), event.inner, {})
        nouns = [bond for bond in self._members if kind_of(bond.filler) == "noun"]
        cast = sorted(zip(nouns, self._staging.castings, strict=True), key=lambda pair: pair[1].role != SUBJECT)
        if not cast or cast[0][1].role != SUBJECT:
            self._supply_a_subject()
        for bond, casting in cast:
            self._decisions.blame(bond.step, casting.penalty)
            self._noun(bond, casting)
        for bond in reversed([bond for bond in self._members if bond not in nouns]):
            self._other(bond)
        self._close()
        return self._subject

    def _describe(self, sketch: Sketch, event: Predication, more: dict[str, str]) -> Sketch:
        given = {**event.attributes, **more, **sketch.attributes}
        sketch.concept, sketch.traits = f"{event.lemma}.v", sketch.traits | {"clause"}
        sketch.attributes = {name: value for name, value in given.items() if value != "unset"}
        if event.modals:
            sketch.attributes["modal"] = " ".join(event.modals)
        if event.inner is not None and sketch is not self._clause:
            sketch.link("content", self._describe(Sketch(None, sketch.end, sketch.end, at=sketch.at), event.inner, {}))
        return sketch

    def _close(self) -> None:
        clause, inner = self._clause, self.inner
        if inner is not None:
            places = [bond.place for bond in inner.bonds if "topic" not in bond.filler.attributes]
            clause.bonds.append(
                Bond("content", inner, "", max(min(places, default=clause.end), self._last_outer_place() + 0.1))
            )
        if self._shape == "shared" and "reflexive" in self._staging.event.valence.flags:
            # sich anmelden oder registrieren
            clause.attributes.setdefault("reflexive", "-")
        for holder in filter(None, (clause, inner)):
            if holder.bound("object") and holder.attributes.get("form") != "participle":
                holder.attributes.setdefault("voice", "active")
        if clause.attributes.get("form") == "participle" and clause.bound("object") and not self._subject:
            clause.attributes["voice"] = "active"

    def _last_outer_place(self) -> float:
        fields = {bond.filler: bond.role for bond in self._members}
        return max((bond.place for bond in self._clause.bonds if fields.get(bond.filler, "") != "after"), default=0)

    def _role_of_the_subject(self) -> str:
        event, form = self._staging.event, self._clause.attributes.get("form")
        valence = event.valence
        if "voice" in event.attributes:
            is_addressed = "receiver accusative" in valence.flags and "accusative" not in valence.cases
            return "receiver" if is_addressed else "object"
        takes_one = "accusative" in valence.cases and "sein" not in valence.auxiliaries
        return "object" if form == "participle" and takes_one and not self._has_role("object") else "agent"

    def _has_role(self, role: str) -> bool:
        return any(casting.role == role for casting in self._staging.castings)

    def _supply_a_subject(self) -> None:
        clause, missing, verb = self._clause, self._staging.missing_subject, self._staging.event.outermost
        if missing == "shared":
            subject = self._around.subject
        elif missing in ("addressee", "unsaid") and verb is not None:
            person, number = min(verb.persons, key=lambda pair: (pair[0], pair[1] != "singular"))
            concept = self._lists[f"pronoun {person} {number}"][0]
            subject = Sketch(concept, clause.start, clause.start, "np", at=clause.start, agreement=MASKS[number])
            subject.traits = frozenset({f"person-{person}", "pronoun"})
            subject.attributes |= {"number": number} if (person, number) == ("2", "plural") else {}
            subject.attributes |= {"elide": "+", "topic": "+"} if missing == "unsaid" else {}
        else:
            return
        assert subject is not None
        self._subject = subject
        clause.bonds.append(
            Bond(
                self._role_of_the_subject(),
                subject,
                "",
                clause.start
                - 0.5 * (missing != "addressee")
                + 1.1 * (missing == "addressee") * bool(self._members and self._members[0].role == "front"),
                missing == "shared",
            )
        )

    def _noun(self, bond: Bond, casting: Casting) -> None:
        phrase = bond.filler
        holder = (
            self.inner
            if self.inner and (casting.is_inner or (casting.marker and self._is_inside(bond)))
            else self._clause
        )
        phrase.agreement = phrase.agreement & casting.agreement or phrase.agreement
        if casting.role == EXPLETIVE:
            holder.attributes["expletive"] = "+"
        elif casting.role == SUBJECT:
            self._subject = phrase
            self._add(holder, bond, self._role_of_the_subject(), "")
        elif casting.role == REFLEXIVE or phrase.concept == SELF:
            self._reflexive(holder, bond, casting)
        else:
            self._add(holder, bond, casting.role, casting.marker or self._case_marker(bond, casting))
            if self._subject is not None and bond.place < self._subject.start and not casting.marker:
                phrase.attributes["position"] = "before"

    def _reflexive(self, holder: Sketch, bond: Bond, casting: Casting) -> None:
        """The verb brings it, or it is the subject again, which keeps its place."""
        subject = self._subject or self._around.controller
        if self._subject is None and "pronoun" in bond.filler.traits and bond.filler.concept != SELF:
            # The subject of an infinitive is not said, but mich shows who it is.
            subject = self._subject = bond.filler
            self._clause.bonds.append(Bond("agent", subject, "", self._clause.start - 0.5))
        has_object = any(one.role == "object" and one.is_inner == casting.is_inner for one in self._staging.castings)
        role = casting.role if casting.role != REFLEXIVE else "receiver" if has_object else "object"
        ways = [(0.0 if casting.role == REFLEXIVE else 0.4, False), *[(0.2, True)] * (subject is not None)]
        if self._decisions.pick(Fork("reflexive", bond.filler.start, bond.filler.end), ways) and subject is not None:
            holder.bonds.append(Bond(role, subject, "", bond.place, is_again=True))
        else:
            holder.attributes["reflexive"] = "+"

    def _is_inside(self, bond: Bond) -> bool:
        """Whether an adverbial stands among the phrases of the infinitive."""
        nouns = [one for one in self._members if kind_of(one.filler) == "noun"]
        castings = list(zip(nouns, self._staging.castings, strict=True))
        outer = [one.place for one, casting in castings if not casting.is_inner and not casting.marker]
        is_late = bond.role != "front" and all(place < bond.place for place in outer)
        inner = any(casting.is_inner and one.role != "front" and one.place < bond.place for one, casting in castings)
        options = [(0.0, is_late), *[(0.6, not is_late)] * (not inner)]
        return self._decisions.pick(Fork("inside", bond.filler.start, bond.filler.end), options)

    def _other(self, bond: Bond) -> None:
        phrase, kind, event = bond.filler, kind_of(bond.filler), self._staging.event
        if kind == "relative-clause":
            return
        holder = self._clause
        if self.inner is not None and event.inner is not None and self._is_inside(bond):
            holder, event = self.inner, event.inner
        fork = Fork("role", phrase.start, phrase.end)
        if kind == "negation":
            ways = [(0.0 if "polarity" not in holder.attributes else 3, True), (0.4, False)]
            if self._decisions.pick(fork, ways):
                holder.attributes["polarity"] = "-"
                return
            phrase.concept, options = f"{phrase.category.strip(chr(34))}.adv", [(0.0, ("mod", ""))]
        else:
            options = self._options(holder, event, bond, kind)
        options = [(p + 4 * bool(has_one_filler(role) and holder.bound(role)), (role, m)) for p, (role, m) in options]
        role, marker = self._decisions.pick(fork, options)
        self._decisions.blame(bond.step, min(penalty for penalty, _ in options))
        if role == "than":
            holder = self._compared(bond) or holder
        self._add(holder, bond, role, marker)

    def _options(self, holder: Sketch, event: Predication, bond: Bond, kind: str) -> Options:
        phrase = bond.filler
        if kind == "clause":
            return self._clause_options(holder, event, phrase)
        if kind == "comparison":
            than = [(-0.5, option) for _, option in self._adjuncts.of_a_comparison(phrase) if self._compared(bond)]
            return [*than, (0.0, ("predicate", phrase.marker)), (0.4, ("circumstance", phrase.marker))]
        if kind == "phrase":
            return self._phrase_options(holder, event, phrase)
        return self._quality_options(holder, event, bond)

    def _phrase_options(self, holder: Sketch, event: Predication, phrase: Sketch) -> Options:
        valence, marker = event.valence, marker_of(phrase)
        aiming = {"aiming"} if event.lemma in self._lists["aiming"] else set()
        moving = {"moving"} if not valence.auxiliaries.isdisjoint(("sein", "either")) else set()
        options = self._adjuncts.of_a_phrase(phrase, valence.prepositions | aiming | moving)
        is_passive = "voice" in holder.attributes or holder.attributes.get("form") == "participle"
        if is_passive and marker in self._lists["preposition-of-an-owner"] and not phrase.traits & {"time", "amount"}:
            options.append((-0.7 if "animate" in phrase.traits else -0.1, ("agent", phrase.marker)))
        return options + [(-0.4, ("predicate", phrase.marker))] * (f"predicate {marker}" in valence.flags)

    def _quality_options(self, holder: Sketch, event: Predication, bond: Bond) -> Options:
        first, is_copula = first_part(bond.filler), "copula" in event.valence.flags
        options, traits = self._adjuncts.of_an_adverb(bond.filler), first.traits
        if (is_copula or event.lemma in self._lists["predicative"]) and not (holder.bound("predicate") or first.role):
            is_fit = traits.isdisjoint(_NO_PREDICATES) or (is_copula and self._is_last(bond))
            options.append(
                (-0.3 if "state" in traits or ("adjective" in traits and is_fit) else 0.7, ("predicate", ""))
            )
        # Beside a verb that could serve it, a participle is the main verb.
        could_serve = event.lemma in self._lists["small-verbs"] and f"{event.lemma}.v" not in self._lists["unsaid-verb"]
        return [(penalty + 2.5 * (could_serve and "participle" in traits), option) for penalty, option in options]

    def _clause_options(self, holder: Sketch, event: Predication, clause: Sketch) -> Options:
        role, marker = self._adjuncts.of_a_clause(clause)
        if role != "content":
            return [(0, (role, marker))]
        if clause.attributes.get("form") == "main":
            return [(0 if event.lemma in self._lists["saying"] else 1 if "quoted" in clause.traits else 3, (role, ""))]
        if self._subject is None and self._shape in ("first", "second", "last") and holder is self._clause:
            return [(0, (self._role_of_the_subject(), "")), (1, (role, ""))]
        has_noun = any(bond.filler.traits.isdisjoint(("pronoun", "animate")) for bond in holder.bound("object"))
        return [(1.5 * has_noun, (role, "")), (2, ("object", ""))]

    def _compared(self, comparison: Bond) -> Sketch | None:
        earlier = (one for bond in self._members if bond.place < comparison.place for one in bond.filler.below())
        compared = [one for one in earlier if one.traits & {"comparative", "comparing", "equative"}]
        return compared[-1] if compared else None

    def _add(self, holder: Sketch, bond: Bond, role: str, marker: str) -> None:
        phrase = bond.filler
        is_clause = kind_of(phrase) == "clause"
        if (
            bond.role == "after"
            and (not is_clause or "set-off" in phrase.attributes)
            and phrase.attributes.get("set-off") != "none"
        ):
            phrase.attributes["extrapose"] = "+"
        elif bond.role == "front" and "relative" not in phrase.traits and self._shape != "last":
            phrase.attributes["topic"] = "+"
        elif not (self._has_bracket or is_clause) and self._is_last(bond) and role != "agent":
            ways = [(0.0, False), (1.0, True)]
            if marker and self._decisions.pick(Fork("late", phrase.start, phrase.end), ways):
                phrase.attributes["extrapose"] = "+"
        holder.bonds.append(Bond(role, phrase, marker, bond.place, step=bond.step))

    def _is_last(self, bond: Bond) -> bool:
        return not any(other.place > bond.place and other.role == "member" for other in self._members)

    def _case_marker(self, bond: Bond, casting: Casting) -> str:
        """Of a verb that is listed with several cases, the generator may choose another."""
        cases = [case for case in CASES if case in self._staging.event.valence.cases]
        own = first_of(casting.agreement, CASES)
        if (
            casting.role != "object"
            or casting.is_inner
            or len(cases) < 2
            or own not in cases
            or casting.agreement == ANY
        ):
            return ""
        return self._decisions.pick(Fork("case", bond.filler.start, bond.filler.end), [(0, ""), (1, own)])
