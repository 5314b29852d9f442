"""A template with all its versions."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from itertools import combinations

from popel.base.errors import MessageError, quoted, typed, unknown
from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.notation.units import Unit
from popel.templates.filling import Filler
from popel.templates.markup import Stretch, stretches_of, without_groups
from popel.templates.values import is_empty
from popel.templates.versions import Version

MOST_OPTIONAL_PARTS = 5
Values = Mapping[str, object]


class ReadTemplate:
    """Its methods raise `MessageError`. Nothing changes once it is read, so threads may share it."""

    def __init__(self, levels: Levels, text: str) -> None:
        self._levels, self._filler = levels, _filler_of(levels)
        self.text, self.stretches = text, stretches_of(text)
        self.slots = tuple(dict.fromkeys(stretch.slot for stretch in self.stretches if stretch.slot))
        groups = list(dict.fromkeys(stretch.group for stretch in self.stretches if stretch.group is not None))
        if len(groups) > MOST_OPTIONAL_PARTS:
            raise MessageError("too-large", f"a template has {MOST_OPTIONAL_PARTS} optional parts at most")
        choices = (frozenset(dropped) for count in range(len(groups) + 1) for dropped in combinations(groups, count))
        self.versions = {dropped: self._version(dropped) for dropped in choices}

        self.sites = [site for whole in [self.versions[frozenset()]] if whole for site in whole.sites]

    def _version(self, dropped: frozenset[int]) -> Version | None:
        stretches = without_groups(self.stretches, dropped)
        if dropped and not any(char.isalnum() for stretch in stretches for char in stretch.text):
            return None
        try:
            return Version(self._levels, stretches)
        except MessageError as error:
            without = " and ".join(f"character {offset + 1}" for offset in sorted(dropped))
            raise MessageError(
                error.code, f"without the part at {without}, " * bool(dropped) + error.cause, error.place
            ) from None

    def say(self, values: Values, polite: bool | None) -> str:
        if (version := self._chosen(values, polite, ())) is None:
            return ""
        wording = whole_wording(self._levels, self._filler.message(version, values, polite, with_refs=False), "arrival")
        return version.typesetter.text(wording) if version.typesetter else wording.text

    def message(self, values: Values, polite: bool | None, waiting: Collection[str] = ()) -> Unit:
        """The slots that are `waiting` may yet get a value."""
        if (version := self._chosen(values, polite, waiting)) is None:
            raise MessageError("missing-slot", "without a value for its slots, this template says nothing")
        return self._filler.message(version, values, polite, True, waiting)

    def unknown(self, values: Values) -> tuple[str, ...]:
        found = (self._filler.unknown(site, values.get(site.slots[0])) for site in self.sites)
        return tuple(dict.fromkeys(value for some in found for value in some))

    def unit_of(self, slot: str) -> str:
        return next(site.units[0] for site in self.sites if slot in site.slots)

    def _chosen(self, values: Values, polite: bool | None, waiting: Collection[str]) -> Version | None:
        if not isinstance(polite, bool | None):
            raise MessageError("bad-option", f"'polite' is true or false, not {typed(polite)}")
        return self.versions[dropped_groups(self.stretches, values, waiting)]


def dropped_groups(stretches: list[Stretch], values: Values, waiting: Collection[str] = ()) -> frozenset[int]:
    """Raises `MessageError` for a slot outside them that has no value."""
    dropped = set()
    for stretch in stretches:
        if stretch.slot and stretch.slot not in waiting and is_empty(values.get(stretch.slot)):
            if stretch.group is None:
                raise _missing(stretch, stretches, values)
            dropped.add(stretch.group)
    return frozenset(dropped)


def _missing(stretch: Stretch, stretches: list[Stretch], values: Values) -> MessageError:
    slots = {one.slot for one in stretches if one.slot}
    strays = [name for name in values if name not in slots]
    hint = f"; {unknown('slot', strays[0], slots)}" if len(strays) == 1 and stretch.slot not in values else ""
    return MessageError(
        "missing-slot", f"the slot {quoted(stretch.slot)} has no value{hint}", f"character {stretch.offset + 1}"
    )


@lru_cache(maxsize=8)
def _filler_of(levels: Levels) -> Filler:
    return Filler(levels)


def read_template(levels: Levels, text: object) -> ReadTemplate:
    """For the ways in that get a template's text with each call."""
    if not isinstance(text, str):
        raise MessageError("bad-value", f"a template is a German text, not {typed(text)}")
    return _remembered(levels, text)


_remembered = lru_cache(maxsize=256)(ReadTemplate)
