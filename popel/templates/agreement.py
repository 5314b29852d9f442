"""The verb and the relative pronoun that agree with a noun phrase or a pronoun."""

from functools import cached_property, partial

from popel.listener.agreement import MASKS
from popel.notation.units import Unit
from popel.templates.conjugation import Person, like_the_authors, reconjugated
from popel.templates.context import Context
from popel.templates.sites import GENDERS
from popel.texts.cases import ACCUSATIVE, GENITIVE, NOMINATIVE, stand_in
from popel.texts.clauses import RoughClause
from popel.texts.editing import OF_THE_WHOLE, Copy, give
from popel.texts.frame import Edits, cell_of
from popel.texts.islands import Island

_PERSONS: dict[str, Person] = {
    "i": ("1", "singular"),
    "you": ("2", "singular"),
    "we": ("1", "plural"),
    "you-plural": ("2", "plural"),
    "polite": ("3", "plural"),
    "plural": ("3", "plural"),
}
_PRONOUNS = {"masculine": "he", "feminine": "she", "neuter": "it", "plural": "they", "i": "i", "we": "we"}


def person_of(index: str) -> Person:
    return _PERSONS.get(index, ("3", "singular"))


def features_of(index: str, case: str) -> dict[str, str]:
    """An index as the grammar's tables ask for it."""
    person, number = person_of(index)
    own = {"gender": index} if index in GENDERS else {"polite": "+"} if index == "polite" else {}
    return {"person": person, "number": number, "case": case, **own}


def as_pronoun(unit: Unit, index: str) -> None:
    """Makes a unit the personal pronoun of this index."""
    unit.concept = _PRONOUNS.get(index, "you")
    kept = (one for one in unit.relations if one.key in OF_THE_WHOLE or one.key.endswith("-of"))
    unit.relations = list(kept)
    if unit.concept == "you":
        give(unit, polite="+" if index == "polite" else "-", number="plural" if index == "you-plural" else None)


class Agreement:
    """For one noun phrase. The generator tells what changes in an island, and the words alone tell it elsewhere."""

    def __init__(self, context: Context, head: int, own: range, case: str, indices: tuple[str, ...]) -> None:
        """`own` are the tokens of the phrase, and `indices` the genders or the plural that its example may have."""
        self._context, self._head, self._own, self._case, self._indices = context, head, own, case, indices

    def edits(self, index: str) -> Edits:
        """What changes outside the phrase when it has this gender, number or person."""
        if self._names_another_noun:
            return {}
        island = self._island
        edits = island.edits(partial(self._change, island, index), self._own) if island else None
        rough = self._relative_clause(index) | self._verb(index)
        if island is None or edits is None:
            return rough
        if self._case != NOMINATIVE and (verb := self._finite_verb) is not None:
            edits.pop(cell_of(verb), None)  # The reading has taken it for the subject, against better evidence.
        return edits | {cell: text for cell, text in rough.items() if cell // 2 not in island.words}

    @cached_property
    def _names_another_noun(self) -> bool:
        """Whether it is read as the name of a noun before it, with which nothing agrees: in Richtung Bad Orb."""
        word, before = self._context.word(self._head), self._context.word(self._own.start - 1)
        return word is not None and before is not None and word.key == "name" and before.phrase == word.phrase

    @cached_property
    def _island(self) -> Island | None:
        """One in which the phrase is a unit of its own, and whose words stay when it is given its own index."""
        island = self._context.island(self._head)
        if island is None or not island.unit_at(self._head) or island.words[self._head].key == "name":
            return None
        own = self._own_index(island)
        return island if island.edits(partial(self._change, island, own), self._own) == {} else None

    def _own_index(self, island: Island) -> str:
        phrase = island.wording.phrases[island.unit_at(self._head)]
        if phrase.feature("agr.person") in ("1", "2"):
            person = phrase.feature("agr.person"), phrase.feature("agr.number")
            return next(index for index, own in _PERSONS.items() if own == person)
        return "plural" if phrase.feature("agr.number") == "plural" else phrase.feature("gender") or "neuter"

    def _change(self, island: Island, index: str, message: Copy) -> None:
        name = island.unit_at(self._head)
        whole = message.governors.get(name)
        if whole is not None and message.key_of(name) == "op1" and self._holds_all_parts(island, whole):
            name = str(whole.id)
        if index in (*GENDERS, "plural"):
            stand_in(island, message, name, index)
        else:
            as_pronoun(message.units[name], index)

    def _holds_all_parts(self, island: Island, whole: Unit) -> bool:
        """Whether the example itself is the coordination: Anna und Ben."""
        parts = {part.id for key, part, _ in whole.relations if key.startswith("op")}
        return parts <= {island.unit_at(token) for token in self._own}

    @cached_property
    def _finite_verb(self) -> int | None:
        """That of the phrase's clause. In 3 Kunden warten, only the case tells that the last word is one."""
        context, clause = self._context, RoughClause(self._context, self._head)
        last = clause.tokens[-1]
        is_one = context.finite_forms(last) and not context.analyses(last, "participle")
        return clause.verb if clause.verb is not None else last if is_one else None

    def _verb(self, index: str) -> Edits:
        context, frame = self._context, self._context.frame
        beside = (frame.before(self._own.start), frame.after(self._own[-1]))
        clause = RoughClause(context, self._head)
        is_a_part = any(
            frame.word(token) in context.lists["word-of and"] and token in clause.tokens for token in beside
        )
        if self._case != NOMINATIVE or is_a_part or self._is_a_predicate(clause):
            return {}
        found = (reconjugated(context, self._finite_verb, person_of(old), person_of(index)) for old in self._indices)
        return next(filter(None, found), {})

    def _is_a_predicate(self, clause: RoughClause) -> bool:
        """Whether another noun or a person comes first: Anna ist die Ärztin; but not in Das sind die Ärzte."""
        others = (one for one in clause.nominals() if one.head < self._own.start and one.agreement & MASKS[NOMINATIVE])
        pronouns = ("thing", "it", "this", "unknown")
        return clause.has_no_object and any(
            not any(word.concept in pronouns for word in self._context.analyses(one.head, "np")) for one in others
        )

    def _relative_clause(self, index: str) -> Edits:
        context, frame = self._context, self._context.frame
        comma = frame.after(self._own[-1])
        while frame.is_word(comma) and not (context.is_noun(comma) or context.slot_at(comma)):
            comma = frame.after(comma)  # die Suppe kochen, die …
        token = frame.after(comma) if frame.word(comma) == "," else None
        preposition = context.analyses(token, "preposition")
        token = frame.after(token) if preposition else token
        found = [one for one in context.analyses(token) if one.traits & {f"of-{own}" for own in self._indices}]
        if token is None or not found or index not in (*GENDERS, "plural"):
            return {}
        clause = RoughClause(context, token)
        if clause.verb != clause.tokens[-1]:
            return {}
        allowed = found[0].agreement & (preposition[0].agreement if preposition else found[0].agreement)
        cases = [case for case in (NOMINATIVE, ACCUSATIVE, "dative") if allowed & MASKS[case]]
        others = (one.head for one in clause.nominals() if one.head != token)
        has_a_subject = not clause.has_no_object and any(map(self._may_act, others))
        case = GENITIVE if found[0].category == "det" or not cases else cases[-1 if has_a_subject else 0]
        text = context.resources.paradigms.form("relative", features_of(index, case)) or frame.word(token)
        # The author's verb may be in either number: die is a singular and a plural.
        olds = map(person_of, (self._indices[0], "plural", "neuter")) if case == NOMINATIVE else ()
        verb = next(filter(None, (reconjugated(context, clause.verb, old, person_of(index)) for old in olds)), {})
        return like_the_authors(context, token, text) | verb

    def _may_act(self, token: int) -> bool:
        """Whether a word is a person in the nominative, or a slot that may hold one."""
        context = self._context
        found = context.analyses(token, "np", "noun")
        is_a_person = any(one.traits & {"animate", "first-name"} and one.agreement & MASKS[NOMINATIVE] for one in found)
        is_named = context.words.nouns.is_first_name(context.frame.word(token))
        return is_a_person or is_named or context.slot_at(token) in context.verbatim
