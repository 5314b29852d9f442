"""The nouns of the author's that name the same person as a slot, and so follow its gender: Anna ist die Trainerin."""

from collections.abc import Iterator

from popel.language.morphology.nouns import Noun
from popel.listener.agreement import MASKS
from popel.listener.analyses import Analysis
from popel.notation.units import Unit
from popel.templates.context import Context
from popel.templates.heads import NAME, NOUN, PERSON, PhraseHead
from popel.templates.names import name_kind_of
from popel.templates.resources import Resources
from popel.texts.cases import ACCUSATIVE, NOMINATIVE
from popel.texts.clauses import RoughClause, agreement_of
from popel.texts.confidence import PLAUSIBLE
from popel.texts.editing import give, unit_for, value_of
from popel.texts.markup import Stretch
from popel.texts.phrases import NounPhrase, phrase_around

SEXES = ("masculine", "feminine")
_NEXT_MEMBER = 4
"""So many tokens after a comma, an und shows that the comma is that of a list."""


def sex_of(resources: Resources, head: PhraseHead) -> str:
    """`masculine` or `feminine` if a value is surely a man or a woman, else an empty text. die Fachkraft is neither."""
    unit, knowledge = head.unit, resources.knowledge
    if head.gender and head.kind != NOUN:
        return head.gender if head.gender in SEXES else ""
    if unit.concept == PERSON:
        listed = knowledge.name(str(value_of(unit, "name")), PERSON, None).features.at("lexical.gender")
        return str(value_of(unit, "gender") or listed or "")
    if head.kind not in (NOUN, NAME) or not str(unit.concept).endswith(".n"):
        return ""
    lexeme = knowledge.lexeme(str(unit.concept), value_of(unit, "gender"))
    noun = lexeme.head
    if not (isinstance(noun, Noun) and lexeme.features.get("animate") and noun.gender in SEXES):
        return ""
    other = SEXES[1 - SEXES.index(noun.gender)]
    return noun.gender if noun.adjectival or resources.counterpart(noun, other) else ""


def for_the_sex(resources: Resources, word: Analysis, sex: str) -> Unit | None:
    """The noun that says of a man or a woman what this word says. None if the word serves for both."""
    unit = unit_for(word)
    noun = resources.knowledge.lexeme(str(word.concept), value_of(unit, "gender")).head
    assert isinstance(noun, Noun)
    if noun.gender == sex:
        return unit
    if (other := resources.counterpart(noun, sex)) is not None:
        return Unit(f"{other.lemma}.n", None, [])
    give(unit, gender=sex)
    return unit if noun.adjectival else None


def person_at(context: Context, token: int | None, agreement: int) -> tuple[NounPhrase, Analysis] | None:
    """The phrase of the author's noun for one person, if this word is one and has such an agreement."""
    if token is None or context.slot_at(token) or not context.is_noun(token):
        return None
    if context.frame.is_part_of_a_word(token):
        return None
    phrase = phrase_around(context, token, agreement_of(context, token) & agreement & MASKS["singular"])
    phrase.agreement &= agreement & MASKS["singular"]
    words = [
        one
        for one in context.analyses(token, "noun")
        if one.agreement & phrase.agreement and one.penalty < PLAUSIBLE and _is_a_person(context, one)
    ]
    has_a_slot = any(map(context.slot_at, range(phrase.start, token)))
    return (phrase, min(words, key=lambda one: one.penalty)) if words and not has_a_slot else None


def name_after(context: Context, noun: range) -> Stretch | None:
    """The slot for a person's name that follows these tokens: der {r:Trainer} {u:Peter Maier}."""
    slot = context.slot_at(context.frame.after(noun[-1]))
    return slot if slot and slot not in context.verbatim and name_kind_of(context, slot.text) == PERSON else None


def _is_a_person(context: Context, word: Analysis) -> bool:
    if "proper" in word.traits or "animate" in word.traits:
        return "proper" not in word.traits
    noun = context.resources.knowledge.lexeme(str(word.concept), None).head
    return isinstance(noun, Noun) and any(context.resources.counterpart(noun, sex) for sex in SEXES)


class SamePerson:
    """Looks for the nouns that name the person of one phrase. `own` are the tokens of that phrase."""

    def __init__(self, context: Context, head: int, own: range, case: str, indices: tuple[str, ...]) -> None:
        self._context, self._frame, self._own, self._case = context, context.frame, own, case
        self._clause = RoughClause(context, head)
        # A noun in another gender than the example's is meant for anyone: Anna ist Lehrer.
        self._genders = sum(MASKS[index] for index in indices if index in SEXES)

    def nouns(self) -> list[tuple[NounPhrase, Analysis]]:
        """Each with its phrase."""
        if not self._genders:
            return []
        found = [*self._predicates(), *self._roles(), *self._appositions()]
        return list({phrase.head: (phrase, word) for phrase, word in found}.values())

    def _others(self, agreement: int) -> Iterator[tuple[NounPhrase, Analysis]]:
        """The nouns for a person in the same clause."""
        tokens = (token for token in self._clause.tokens if token not in self._own)
        return filter(None, (person_at(self._context, token, agreement & self._genders) for token in tokens))

    def _has_verb(self, listed: str) -> bool:
        analyses = (one for token in self._clause.tokens for one in self._context.analyses(token))
        concepts = {
            lemma for one in analyses for lemma in (*(form.lemma for form in one.verbs), str(one.concept)[: -len(".v")])
        }
        return not concepts.isdisjoint(self._context.lists[listed])

    def _predicates(self) -> Iterator[tuple[NounPhrase, Analysis]]:
        """Anna ist die Trainerin. The verb must equate the two, and not be the auxiliary of another."""
        context, last = self._context, self._clause.tokens[-1]
        is_a_verb = not context.is_noun(last) and context.analyses(last, "participle", "infinitive")
        lemmas = {form.lemma for one in context.analyses(last) for form in one.verbs}
        ends_in_another_verb = is_a_verb and lemmas.isdisjoint(context.lists["equating"])
        # A name shows no case, and the reading may have taken that after heißen for an object.
        is_bare = self._case in (NOMINATIVE, ACCUSATIVE) and not context.analyses(self._own.start, "preposition")
        if is_bare and self._has_verb("equating") and not ends_in_another_verb:
            for phrase, word in self._others(MASKS[NOMINATIVE]):
                before = self._frame.before(phrase.start)
                is_compared = context.is_among(before, "comparing")
                if phrase.preposition is None and not is_compared and self._stands_alone(phrase):
                    yield phrase, word

    def _roles(self) -> Iterator[tuple[NounPhrase, Analysis]]:
        """Anna arbeitet als Trainerin, or wurde zur Trainerin ernannt. With an object, it may be the object's role."""
        context = self._context
        if self._case not in (NOMINATIVE, ACCUSATIVE) or (self._case == NOMINATIVE and self._has_an_object()):
            return
        is_a_comparison = any(
            one.attributes.get("degree") == "comparative"
            for token in self._clause.tokens
            for one in context.analyses(token, "quality")
        )
        for phrase, word in self._others(MASKS[self._case]):
            is_plain = phrase.determiner is None or not is_a_comparison
            if is_plain and context.is_among(self._frame.before(phrase.start), "before-a-role"):
                yield phrase, word
        for phrase, word in self._others(MASKS["dative"]) if self._has_verb("appointing") else ():
            if phrase.marker in context.lists["before-an-appointment"]:
                yield phrase, word

    def _has_an_object(self) -> bool:
        """A reflexive one is the same person."""
        context = self._context
        for other in self._clause.nominals():
            is_a_role = context.is_among(self._frame.before(other.start), "before-a-role")
            is_reflexive = any(one.concept == "~self" for one in context.analyses(other.head, "np"))
            if other.head not in self._own and other.agreement & MASKS[ACCUSATIVE] and not (is_a_role or is_reflexive):
                return True
        return False

    def _appositions(self) -> Iterator[tuple[NounPhrase, Analysis]]:
        """Anna, deine Trainerin, ist da. Or: Deine Trainerin: Anna."""
        context, frame = self._context, self._frame
        agreement = self._genders & MASKS[self._case]
        before, after = frame.before(self._own.start), frame.after(self._own[-1])
        if frame.word(before) == ":":
            found = person_at(context, frame.before(before), self._genders & MASKS[NOMINATIVE])
            yield from [found] if found and found[0].preposition is None and not self._clause.forms else ()
        if frame.word(after) == "," and (first := frame.after(after)) is not None:
            head = next((one for one in range(first, frame.sentence_of(first).stop) if context.is_noun(one)), None)
            found = person_at(context, head, agreement)
            if found and found[0].start == first and found[0].preposition is None and self._is_set_off(found[0]):
                yield found

    def _stands_alone(self, phrase: NounPhrase) -> bool:
        """It is no title before another name, and not joined to the slot as a second subject."""
        context, frame = self._context, self._frame
        following = frame.after(phrase.head)
        is_a_title = context.is_noun(following) and following not in self._own
        beside = (frame.before(self._own.start), frame.after(self._own[-1]))
        return not is_a_title and not any(context.analyses(token, "conjunction") for token in beside)

    def _is_set_off(self, phrase: NounPhrase) -> bool:
        """Whether the next comma or the end comes before any verb or und, and no list goes on after it."""
        context, rest = self._context, range(phrase.head, self._frame.sentence_of(phrase.head).stop)
        end = next((token for token in rest if self._frame.word(token) == ","), rest.stop)
        is_a_list = any(
            context.analyses(token, "conjunction") for token in range(phrase.head, min(end + _NEXT_MEMBER, rest.stop))
        )
        return not is_a_list and not any(map(context.finite_forms, range(phrase.head, end)))
