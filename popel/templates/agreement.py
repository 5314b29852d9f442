"""Which pronouns follow a slot's gender and number."""

from collections.abc import Callable, Collection, Iterator

from popel.language.knowledge import Knowledge
from popel.language.morphology.nouns import Noun
from popel.language.proper_names import KINDS_OF_PLACES, PERSON
from popel.notation.units import Unit
from popel.notation.vocabulary import COORDINATIONS
from popel.templates.editing import Copy, give, role_of, value_of

PRONOUNS = {"masculine": "he", "feminine": "she", "neuter": "it", "plural": "they"}
PLURAL_DETERMINERS = ("all", "both", "several", "many", "few", "some", "how-many")
_ARGUMENTS = ("agent", "object", "receiver", "predicate", "")


def index_of(unit: Unit, knowledge: Knowledge) -> str:
    """Its gender, or `plural`."""
    concept, gender, number = str(unit.concept), value_of(unit, "gender"), value_of(unit, "number")
    is_many = value_of(unit, "det") in PLURAL_DETERMINERS and number != "singular"
    if concept in COORDINATIONS or number == "plural" or is_many or value_of(unit, "quant") not in (None, 1):
        return "plural"
    if concept.endswith(".n"):
        lexeme = knowledge.lexeme(concept, gender)
        assert isinstance(lexeme.head, Noun)
        return "plural" if lexeme.head.plural_only or lexeme.features.at("lexical.number") else lexeme.head.gender
    if (name := value_of(unit, "name")) is None:
        return str(gender or "neuter")
    features = knowledge.name(name, concept if concept in (PERSON, *KINDS_OF_PLACES) else "", gender).features
    usual = "masculine" if concept == PERSON else "neuter"
    return "plural" if features.get("plural-only") else gender or features.at("lexical.gender") or usual


def follow(pronoun: Unit, index: str) -> None:
    if value_of(pronoun, "elide"):
        give(
            pronoun,
            gender=None if index == "plural" else index,
            number="plural" if index == "plural" else None,
            spelling=None,
        )
    else:
        pronoun.concept = PRONOUNS[index]
        give(pronoun, polite=None)


class Followers:
    """`still_holds` tells whether the message gives the author's words."""

    def __init__(
        self, message: Copy, still_holds: Callable[[], bool], knowledge: Knowledge, dummies: Collection[str]
    ) -> None:
        self._message, self._still_holds, self._knowledge, self._dummies = message, still_holds, knowledge, dummies

    def of(self, varying: Collection[str], openings: Collection[str]) -> dict[str, str]:
        """For each pronoun that follows one of these units, that unit. `openings` begin a sentence."""
        found: dict[str, str] = {}
        for name, unit in self._message.units.items():
            is_personal = unit.concept in PRONOUNS.values() and not self._is_a_dummy(name)
            is_opening = name in openings and value_of(unit, "polite")
            if is_personal or is_opening or (unit.concept == "thing" and value_of(unit, "elide")):
                antecedent = next((noun for noun in self._candidates(name, varying) if self._fits(unit, noun)), None)
                found |= {name: antecedent} if antecedent is not None and antecedent in varying else {}
        return found

    def _candidates(self, name: str, varying: Collection[str]) -> Iterator[str]:
        """Subjects and objects before other nouns, slots before fixed ones, the nearest first."""
        message, pronoun = self._message, self._message.units[name]
        if value_of(pronoun, "elide") and (whole := value_of(pronoun, "poss") or value_of(pronoun, "poss.von")):
            yield from [whole.id] * (whole.id in message.units)
        nouns = [
            other
            for other, unit in message.units.items()
            if unit.position < pronoun.position and (str(unit.concept).endswith(".n") or value_of(unit, "name"))
            if message.governors.get(other) is not message.governors.get(name)
            or "." in message.key_of(name)
            or value_of(pronoun, "elide")
        ]
        yield from sorted(
            nouns, key=lambda noun: (self._rank(noun), noun not in varying, -message.units[noun].position)
        )

    def _rank(self, name: str) -> int:
        role = role_of(self._message.key_of(name)).rstrip("0123456789")
        return 0 if role in _ARGUMENTS else 1 if role == "op" else 2

    def _fits(self, pronoun: Unit, noun: str) -> bool:
        """If so, the pronoun has become that noun's."""
        before, index = (pronoun.concept, pronoun.relations), index_of(self._message.units[noun], self._knowledge)
        if (owner := value_of(pronoun, "poss")) is not None and owner.id == noun:
            return not value_of(pronoun, "number")
        follow(pronoun, index)
        if not (fits := self._still_holds()):
            pronoun.concept, pronoun.relations = before
        return fits

    def _is_a_dummy(self, name: str) -> bool:
        governor, key = self._message.governors.get(name), self._message.key_of(name)
        if self._message.units[name].concept != "it" or governor is None:
            return False
        roles = {role_of(own): value for own, value, _ in governor.relations if type(value) is Unit}
        is_a_value = getattr(roles.get("predicate"), "concept", "") in ("clock", "date") or "content" in roles
        is_a_place = key == "agent" and "predicate" in roles and "location" in roles
        return (
            "." in key
            or key not in _ARGUMENTS
            or str(governor.concept)[:-2] in self._dummies
            or is_a_value
            or is_a_place
        )
