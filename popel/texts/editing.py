"""A message whose units can be looked up and changed."""

from typing import Any

from popel.listener.analyses import Analysis
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import join_key, role_of

OF_THE_WHOLE = ("topic", "extrapose", "set-off", "position", "preposition", "case", "end-mark", "polarity")
"""The attributes that say where a unit stands, whatever it is."""


def value_of(unit: Unit, key: str) -> Any:
    return next((value for own, value, _ in unit.relations if own == key), None)


def give(unit: Unit, **attributes: object) -> None:
    """None takes an attribute away."""
    given = {key.replace("_", "-"): value for key, value in attributes.items()}
    unit.relations = [relation for relation in unit.relations if relation.key not in given]
    unit.relations += (Relation(key, value, unit.position) for key, value in given.items() if value is not None)


def unit_for(word: Analysis) -> Unit:
    return Unit(word.concept, None, [Relation(key, value) for key, value in word.attributes.items()])


def anonymous(unit: Unit) -> Unit:
    """A copy that shares no variable with it, but for references."""
    relations = [
        Relation(key, anonymous(value) if type(value) is Unit else value, at) for key, value, at in unit.relations
    ]
    return Unit(unit.concept, None if unit.concept else unit.id, relations, unit.source, unit.position)


class Copy:
    """Of a message in which each unit has an id."""

    def __init__(self, message: Unit) -> None:
        self.units: dict[str, Unit] = {}
        self.governors: dict[str, Unit] = {}
        self.top = self._copied(message)

    def _copied(self, unit: Unit) -> Unit:
        own = Unit(unit.concept, unit.id, list(unit.relations), unit.source, unit.position)
        if unit.concept is not None:
            self.units[str(unit.id)] = own
        for index, (key, value, position) in enumerate(own.relations):
            if type(value) is Unit:
                own.relations[index] = Relation(key, self._copied(value), position)
                if value.concept is not None:
                    self.governors[str(value.id)] = own
        return own

    def key_of(self, name: str) -> str:
        """The role that a unit fills, with its marker."""
        governor, unit = self.governors.get(name), self.units[name]
        return next((key for key, value, _ in governor.relations if value is unit), "") if governor else ""

    def rekey(self, name: str, key: str) -> None:
        if governor := self.governors.get(name):
            unit = self.units[name]
            governor.relations = [
                Relation(key if value is unit else own, value, at) for own, value, at in governor.relations
            ]

    def mark(self, name: str, marker: str) -> None:
        self.rekey(name, join_key(role_of(self.key_of(name)), marker))
