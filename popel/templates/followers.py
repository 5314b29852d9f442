"""A pronoun or possessive of the author's that takes the gender and number of a slot."""

from functools import cached_property, partial

from popel.listener.agreement import ANY, MASKS
from popel.templates.agreement import GENDERS, as_pronoun, features_of, person_of
from popel.templates.cases import NOMINATIVE, case_of
from popel.templates.clauses import RoughClause
from popel.templates.conjugation import finite_form, like_the_authors, reconjugated
from popel.templates.context import Context
from popel.templates.editing import Copy, give, value_of
from popel.templates.frame import Edits, cell_of
from popel.templates.phrases import NounPhrase, phrase_around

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
        if island is not None and island.unit_at(self.token):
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

    def cells(self) -> set[int]:
        """All that it may edit."""
        return {cell_of(self.token), *(cell for index in (*GENDERS, "plural") for cell in self.edits(index) or ())}


def follower_at(context: Context, token: int) -> Follower | None:
    """The word as a pronoun or possessive of the third person, if it looks like one."""
    frame = context.frame
    if not frame.is_word(token) or context.slot_at(token):
        return None
    found = context.words.of(frame.word(token).lower(), False, False)
    is_personal = any(one.category == "np" and one.concept in _THIRD for one in found)
    owners = [one for one in found if one.category == "det" and one.owner and one.owner.concept in _THIRD]
    following = frame.after(token)
    is_before_a_noun = context.is_noun(following) or context.slot_at(following) or context.analyses(following, "number")
    is_before_an_adjective = any(one.agreement != ANY for one in context.analyses(following, "adjective"))
    if (
        owners
        and (is_before_a_noun or is_before_an_adjective)
        and not (is_personal and _is_read_as_a_pronoun(context, token))
    ):
        return Follower(context, token, POSSESSIVE)
    if is_personal and not (
        owners
        and any(one.agreement & MASKS[NOMINATIVE] for one in found if one.concept == "you")
        and _is_the_addressee(context, token)
    ):
        return Follower(context, token, PERSONAL)
    return None


def _is_read_as_a_pronoun(context: Context, token: int) -> bool:
    """As ihr in Ich schicke ihr Blumen."""
    island = context.island(token)
    return island is not None and not island.units.key_of(island.unit_at(token)).startswith("poss")


def _is_the_addressee(context: Context, token: int) -> bool:
    """As ihr in Kommt ihr mit?"""
    island = context.island(token)
    unit = island.units.units.get(island.unit_at(token)) if island else None
    return unit is not None and unit.concept == "you"
