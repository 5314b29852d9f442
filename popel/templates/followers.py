"""A pronoun or possessive of the author's that takes the gender and number of a slot."""

from functools import cached_property, partial

from popel.listener.agreement import ANY
from popel.templates.agreement import as_pronoun, features_of, person_of
from popel.templates.conjugation import finite_form, like_the_authors, reconjugated
from popel.templates.context import Context
from popel.templates.sites import GENDERS
from popel.texts.cases import DATIVE, NOMINATIVE, case_of
from popel.texts.clauses import RoughClause
from popel.texts.editing import Copy, give, value_of
from popel.texts.frame import Edits
from popel.texts.phrases import NounPhrase, phrase_around

PERSONAL, POSSESSIVE, ELIDED = "personal", "possessive", "elided"
_THIRD = ("he", "she", "it", "they")


class Follower:
    """`kind` is `personal` (sie), `possessive` (ihre), or `elided` for a phrase without its noun (ein neues)."""

    def __init__(self, context: Context, token: int, kind: str) -> None:
        self._context, self.token, self.kind = context, token, kind
        self._word = context.frame.word(token).lower()
        self.is_a_part = False
        """It is one of the slot's things, as einer in einer deiner Timer, and so takes their gender alone."""

    @cached_property
    def case(self) -> str:
        """Of a personal pronoun."""
        agreement = 0
        for one in self._context.words.of(self._word, False, False):
            agreement |= one.agreement if one.category == "np" and one.concept in _THIRD else 0
        phrase = NounPhrase(self.token, agreement or ANY, self.token)
        if self._context.analyses(self._context.frame.before(self.token), "preposition"):
            phrase = phrase_around(self._context, self.token, agreement or ANY)
        return case_of(self._context, phrase).case

    @cached_property
    def indices(self) -> tuple[str, ...]:
        """The genders, and the plural, with which the text stays as it is."""
        return tuple(index for index in (*GENDERS, "plural") if self.edits(index) == {})

    def edits(self, index: str) -> Edits | None:
        """What changes when it stands for something of this gender, number or person. None if it cannot."""
        island, cells = self._context.island(self.token), self._context.frame.cells
        # zu ihm suits a person and a thing, where the generator would say dazu for a thing.
        is_governed = bool(self._context.analyses(self._context.frame.before(self.token), "preposition"))
        keeps_its_preposition = self.kind == PERSONAL and is_governed and self.case == DATIVE
        if island is not None and island.unit_at(self.token) and not keeps_its_preposition:
            edits = island.edits(partial(self.change, index))
        else:
            edits = self._possessive(index) if self.kind == POSSESSIVE else self._personal(index)
        return edits and {cell: text for cell, text in edits.items() if text != cells[cell]}

    def change(self, index: str, message: Copy) -> None:
        """The same in the message of its island."""
        island = self._context.island(self.token)
        if island is None or (unit := message.units.get(island.unit_at(self.token))) is None:
            return
        if value_of(unit, "elide") and self.kind == ELIDED:
            is_plural = index not in GENDERS
            give(unit, gender=None if is_plural else index, number="plural" if is_plural else None, spelling=None)
        else:
            as_pronoun(unit, index)

    def _personal(self, index: str) -> Edits | None:
        context = self._context
        text = context.resources.paradigms.form("personal", features_of(index, self.case))
        if text is None:
            return None
        verb = RoughClause(context, self.token).verb if self.case == NOMINATIVE else None
        persons = (person for person in map(person_of, ("neuter", "plural")) if finite_form(context, verb, person))
        old = next(persons, person_of(index))
        return like_the_authors(context, self.token, text) | reconjugated(context, verb, old, person_of(index))

    def _possessive(self, index: str) -> Edits | None:
        stems = self._context.lists
        own = next((stem for one in GENDERS if self._word.startswith(stem := stems[f"possessive {one}"][0])), None)
        if own is None or f"possessive {index}" not in stems:
            return None
        return like_the_authors(
            self._context, self.token, stems[f"possessive {index}"][0] + self._word.removeprefix(own)
        )


def follower_at(context: Context, token: int) -> Follower | None:
    """The word as a pronoun or possessive of the third person, if it looks like one."""
    frame = context.frame
    if not frame.is_word(token) or context.slot_at(token):
        return None
    found = context.words.of(frame.word(token).lower(), False, False)
    is_personal = any(one.category == "np" and one.concept in _THIRD for one in found)
    is_possessive = any(one.category == "det" and one.owner and one.owner.concept in _THIRD for one in found)
    if is_possessive and _is_before_its_noun(context, token) and not (is_personal and _has_a_role(context, token)):
        return Follower(context, token, POSSESSIVE)
    # The ihr of Kommt ihr mit? is no third person.
    is_the_addressee = is_personal and is_possessive and (unit := context.unit(token)) and unit.concept == "you"
    return Follower(context, token, PERSONAL) if is_personal and not is_the_addressee else None


def _is_before_its_noun(context: Context, token: int) -> bool:
    following = context.frame.after(token)
    is_an_attribute = any(one.agreement != ANY for one in context.analyses(following, "adjective", "number"))
    return is_an_attribute or context.is_noun(following) or context.slot_at(following) is not None


def _has_a_role(context: Context, token: int) -> bool:
    """Whether the reading takes ihr as a phrase of its own: Ich schicke ihr Blumen."""
    island = context.island(token)
    return island is not None and not island.units.key_of(island.unit_at(token)).startswith("poss")


def elided_at(context: Context, token: int) -> Follower | None:
    """The phrase that begins with this word, if it has left out its noun: ein neues, einer deiner Timer."""
    may_begin_one = any("elide" in one.attributes or one.category == "det" for one in context.analyses(token))
    if not may_begin_one or context.slot_at(token) or context.is_noun(context.frame.after(token)):
        return None
    unit = context.unit(token)
    return Follower(context, token, ELIDED) if unit and unit.concept == "thing" and value_of(unit, "elide") else None
