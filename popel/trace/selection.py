"""Narrows a trace to the objects of some levels and units."""

from collections.abc import Iterable

from popel.base.errors import MessageError, unknown
from popel.levels.letters import CONCEPTUAL, LEVELS, LINEARISATION
from popel.runtime.objects import CALLER
from popel.trace.journal import Record

_PARTIES = ("object", "sender", "receiver", "new")


class Selection:
    """A record is shown if a selected object takes part in it. The caller's own always are: they are the context."""

    def __init__(self, levels: Iterable[str], units: Iterable[str]) -> None:
        self._levels = list(dict.fromkeys(levels))
        self._units = list(dict.fromkeys(units))
        self._members: set[str] = set()
        """The objects of the selected units."""
        for level in self._levels:
            if level not in (CALLER, *LEVELS):
                raise MessageError("bad-option", unknown("level", level, (CALLER, *LEVELS)), "--level")

    def __str__(self) -> str:
        chosen = {"level": self._levels, "unit": self._units}
        parts = [f"{what}{'s' * (len(names) > 1)} {', '.join(names)}" for what, names in chosen.items() if names]
        return f"Only {'; '.join(parts)}" if parts else ""

    def of(self, records: list[Record]) -> list[Record]:
        """The part of a whole trace that is shown. Raises `MessageError` for a unit that it does not have."""
        if self._units:
            self._check_units(records)
            self._members = set(self._members_in(records))
        return [record for record in records if self.shows(record)]

    def shows(self, record: Record) -> bool:
        """Return whether a record concerns a selected object. A selection of units must have seen the whole trace
        first.
        """
        parties = [record[field] for field in _PARTIES if record.get(field, CALLER) != CALLER]
        return not parties or any(map(self._has, parties))

    def _has(self, identity: str) -> bool:
        on_level = not self._levels or _level_of(identity) in self._levels
        return on_level and (not self._units or identity in self._members)

    def _check_units(self, records: list[Record]) -> None:
        born = {record["unit"] for record in records if _is_birth_for_a_unit(record)}
        for unit in self._units:
            if unit not in born:
                written = (name for name in born if "~" not in name[1:])
                raise MessageError("bad-option", unknown("unit", unit, written), "--unit")

    def _members_in(self, records: list[Record]) -> Iterable[str]:
        """Yield the ids of the objects for the selected units, their further mentions and their added fillers."""
        # A further mention is named after its governor, and only its segment tells whose mention it is.
        mentioned: dict[str, str | None] = {}
        for record in records:
            if record.get("kind") == "segment":
                identity, name = record["receiver"], _name_of(record["receiver"])
                mentioned[name] = record.get("stands_for")
            elif _is_birth_for_a_unit(record):
                identity, name = record["object"], record["unit"]
                if record["object_level"] == CONCEPTUAL:
                    mentioned.pop(name, None)
            else:
                continue
            if any(unit in (name, mentioned.get(name)) or name.startswith(f"{unit}~") for unit in self._units):
                yield identity


def _level_of(identity: str) -> str:
    """Return the level in an object's id, which a trace writes as `level:name#number`."""
    level, _, _rest = identity.partition(":")
    return level


def _name_of(identity: str) -> str:
    _level, _, rest = identity.partition(":")
    name, _, _number = rest.rpartition("#")
    return name


def _is_birth_for_a_unit(record: Record) -> bool:
    return bool(record["event"] == "birth" and record["object_level"] != LINEARISATION)
