"""Works out what the author's words ask of a value, and how much of that may be given up."""

import re
from functools import cached_property

from attrs import evolve

from popel.listener.agreement import INDICES, MASKS, first_of
from popel.listener.analyses import Analysis
from popel.notation.outline import GAP
from popel.notation.units import Unit
from popel.notation.vocabulary import role_of
from popel.templates.context import Context
from popel.templates.heads import ADVERB, NAME, NOUN, STREET, UNKNOWN, Heads, PhraseHead
from popel.templates.numbers import Count
from popel.templates.phrase_forms import PhraseRequest, forms_of
from popel.texts.clauses import RoughClause
from popel.texts.editing import value_of
from popel.texts.frame import MARKUP
from popel.texts.phrases import NounPhrase, is_count

_ROLES = ("location", "destination", "source", "time")


class RequestMaker:
    """For one noun phrase. `whole` has the words inside the example too, and `phrase` only those around it."""

    def __init__(
        self, context: Context, whole: NounPhrase, phrase: NounPhrase, noun: range, case: str, name_kind: str
    ) -> None:
        self._context, self._frame, self._places = context, context.frame, context.resources.places
        self._whole, self._phrase, self._noun, self._case, self._name_kind = whole, phrase, noun, case, name_kind
        self._example = self._frame.text[slice(*self._frame.span(noun))]
        self._index = first_of(whole.agreement & MASKS[case], INDICES)
        previous = self._frame.before(phrase.start)
        self._is_measured = phrase.determiner is None and phrase.preposition is None and context.is_noun(previous)
        """It is what a measure holds: 2 kg Birnen."""

    def usual(
        self, article: str, count: Count | None, attributes: dict[int, Unit], has_an_idiom: bool
    ) -> PhraseRequest:
        """What holds for every value. `article` is the word that stands for the author's determiner now."""
        phrase, context = self._phrase, self._context
        is_bounded = context.is_among(self._frame.before(phrase.count), "bounds") and not has_an_idiom
        return PhraseRequest(
            self._case,
            phrase.marker,
            self._contraction,
            article=self._article(article),
            has_all=phrase.predeterminer is not None,
            has_attributes=bool(phrase.attributes),
            slotted_attributes=attributes,
            count=count,
            says_null=is_bounded,
            example_index=self._index,
        )

    def _article(self, word: str) -> Analysis | None:
        """An earlier slot or the polite form may have made sein into ihr, or dein into Ihr."""
        own = self._phrase.article
        if own is None or self._phrase.determiner is None or own.owner is None:
            return own
        if own.owner.concept in (GAP, "unknown"):
            return None  # dessen and wessen have no endings.
        found = self._context.words.of(word, True, False)
        return next((one for one in found if one.category == "det" and one.owner is not None), own)

    @cached_property
    def _contraction(self) -> str | None:
        """The author's choice between im and in dem holds for other values too."""
        phrase, frame = self._phrase, self._frame
        if phrase.preposition is None or phrase.determiner is None:
            return None
        if phrase.preposition == phrase.determiner:
            return "+"
        pair = frame.word(phrase.preposition).lower(), frame.word(phrase.determiner)
        comma = frame.after(self._noun[-1])
        pronouns = self._context.analyses(frame.after(comma), "np") if frame.word(comma) == "," else []
        is_pointing = any(one.concept == GAP and one.agreement & MASKS[self._index] for one in pronouns)
        is_parted = any(frame.tokens[one].kind == MARKUP for one in range(phrase.preposition, phrase.determiner))
        is_unusual = (
            self._case == "accusative" and phrase.marker in self._context.lists["seldom-joined"] and not self._role
        )
        return (
            "-"
            if is_pointing or is_parted or is_unusual or pair in self._context.resources.paradigms.contractions
            else None
        )

    def choices(self, usual: PhraseRequest, head: PhraseHead) -> list[PhraseRequest]:
        """Two requests: with the value's own preposition where it may have one, and with the author's."""
        own = evolve(usual, bare=self._bare(head), number=self._number(head, usual))
        if head.kind == ADVERB and (preposition := self._before_an_adverb(head)) is not None:
            return [
                evolve(own, preposition=preposition, case="dative" if preposition else "nominative", article=None)
            ] * 2
        if usual.count is not None and usual.count.is_one and self._is_all(usual.article):
            own = evolve(own, article=self._in_place_of_all(head))
        if head.kind == UNKNOWN and head.gender and not self._name_kind:
            own = evolve(own, number="singular", example_index=head.gender)
        elif head.kind == UNKNOWN and self._keeps_the_article(head, usual):
            own = evolve(own, number="plural" if self._index == "plural" else "singular")
        is_indefinite = usual.article is not None and usual.article.attributes.get("det") == "indefinite"
        if is_indefinite and usual.count is None and self._context.resources.is_a_substance(head.unit):
            own = evolve(own, article=None, bare="none")
        if head.kind == NOUN and usual.article and self._features(head).get("feast") and self._role == "time":
            own = evolve(own, article=None)
        return [evolve(own, role=self._role) if self._may_choose(head) else own, own]

    def _before_an_adverb(self, head: PhraseHead) -> str | None:
        """What replaces the author's preposition, or None if that stays.

        One that says where or when may go. One that names a goal may not: auf morgen verschieben, nach draußen gehen.
        """
        lists, marker = self._context.lists, self._phrase.marker
        if marker not in lists["dropped-before-an-adverb"]:
            return None
        follows_another = bool(self._context.analyses(self._frame.before(self._phrase.start), "preposition"))
        is_a_goal = (self._is_a_goal or marker in lists["always-a-goal"]) and not follows_another  # bis zum
        if not is_a_goal:
            return ""
        if self._places.is_time(self._example):
            return None
        return "" if self._places.has_a_preposition(head.text) else self._context.resources.word("goal-of-an-adverb")

    def _keeps_the_article(self, head: PhraseHead, usual: PhraseRequest) -> bool:
        """Words that popel does not know are mostly a name, which has none. These are rather not."""
        is_a_model = self._case == "genitive" and " " in head.text and not usual.preposition  # des Zorblat X3
        return is_a_model or bool(usual.preposition and re.match(r"\d+\.", head.text))  # im 1. Stock, am 02.01.2027

    def _is_all(self, article: Analysis | None) -> bool:
        return article is not None and article.attributes.get("det") == "all"

    def _in_place_of_all(self, head: PhraseHead) -> Analysis:
        """alle 1 Tage is jeden Tag, and alle 1 Pakete is das Paket."""
        return Analysis("det", attributes={"det": "every" if self._places.is_time(head.text) else "definite"})

    def _features(self, head: PhraseHead) -> dict[str, object]:
        concept = str(head.unit.concept)
        features = self._context.resources.knowledge.lexeme(concept, None).features if concept.endswith(".n") else None
        return {name: features.get(name) for name in ("feast", "mass")} if features else {}

    def _number(self, head: PhraseHead, usual: PhraseRequest) -> str:
        is_counted = self._phrase.is_vaguely_counted or (self._is_measured and usual.count is None)
        is_counted = is_counted or self._is_a_whole
        is_countable = head.kind == NOUN and not self._features(head).get("mass")
        return "plural" if is_counted and is_countable and self._index == "plural" else ""

    @cached_property
    def _is_a_whole(self) -> bool:
        """Whether the word before it picks from it: eine der Lampen, drei von deinen Paketen."""
        context, previous = self._context, self._frame.before(self._phrase.start)
        is_picked_from = self._case == "genitive" or self._phrase.marker in context.lists["preposition-of-an-owner"]
        picks = any("elide" in one.attributes for one in context.analyses(previous, "np")) or is_count(
            context, previous
        )
        return is_picked_from and picks and not context.is_noun(self._frame.before(previous))

    def _bare(self, head: PhraseHead) -> str | None:
        """Where the author has no article, one comes only if the example could do without and the value cannot."""
        phrase = self._phrase
        if (
            phrase.article is not None
            or phrase.is_vaguely_counted
            or self._is_measured
            or phrase.determiner is not None
        ):
            return "none"
        if head.kind == NAME:
            may_have_one = self._name_kind != STREET and (self._name_kind or phrase.preposition is not None)
            return None if may_have_one and not self._has_an_article else "none"
        if self._places.is_time(self._example) and phrase.preposition is not None and self._whole.count is None:
            is_bare = self._context.resources.is_of_the_calendar(head.unit)
            return None if is_bare and self._role else "none" if is_bare or " " in head.text else "definite"
        is_labelled = value_of(head.unit, "name") is not None or self._name_kind
        is_an_argument = self._index == "plural" and phrase.preposition is None and not is_labelled
        if is_an_argument and RoughClause(self._context, phrase.head).verb is not None:
            return None
        return "none"

    @cached_property
    def _has_an_article(self) -> bool:
        """Whether the example is a name that usually has one, which the author has left out."""
        return bool(self._context.resources.knowledge.name(self._example, "", None).features.get("article"))

    def _may_choose(self, head: PhraseHead) -> bool:
        if self._role == "time":
            is_a_point = head.kind == NOUN and value_of(head.unit, "quant") is None
            return (
                is_a_point
                and self._places.is_time(head.text)
                and head.text.split()[-1] not in self._context.lists["clock-word"]
            )
        is_any_streets = self._phrase.marker in self._context.lists["of-any-street"] and self._name_kind == STREET
        is_a_town_left = self._role == "source" and head.kind == NAME
        return bool(self._role) and self._places.is_place(head.text) and not (is_any_streets or is_a_town_left)

    @cached_property
    def _role(self) -> str:
        """The role in which the example itself chooses the author's preposition, if it is a place or a time."""
        context, phrase = self._context, self._phrase
        is_time = self._places.is_time(self._example)
        if context.slot_at(phrase.head) is None or self._whole.count is not None:
            return ""
        if is_time and self._frame.word(self._frame.before(self._noun.start)) == ".":
            return ""  # In am 3. {m:Mai}, the day has chosen.
        if not (is_time or self._places.is_place(self._example)):
            return ""
        roles = [role for role in _ROLES if phrase.marker in context.lists[f"prepositions-of {role}"]]
        roles = [role for role in roles if (role == "time") == is_time and (role == "destination") == self._is_a_goal]
        island = context.island(phrase.head)
        read = role_of(island.units.key_of(island.unit_at(phrase.head))) if island else ""
        if not roles or read in ("object", "receiver"):
            return ""
        return roles[0] if is_time or self._own_preposition(roles[0]) == phrase.marker else ""

    @property
    def _is_a_goal(self) -> bool:
        is_own = self._phrase.marker not in self._context.lists["prepositions-of location"]
        is_named = self._phrase.marker in self._context.lists["prepositions-of destination"]
        return is_named and (is_own or self._case == "accusative")

    def _own_preposition(self, role: str) -> str:
        resources = self._context.resources
        head = Heads(resources, self._name_kind).of(self._example)
        forms = forms_of(resources, head, PhraseRequest(self._case, role=role, article=self._phrase.article, bare=None))
        return resources.likeness.parts_of(forms.preposition)[0] if forms else ""
