"""A template with its versions. Each is worked out when a fill first needs it."""

from collections.abc import Collection
from functools import cached_property, lru_cache
from itertools import combinations

from popel.base.errors import MessageError, quoted, typed, unknown
from popel.dialogue.slots import Blanks, Script, filled_message
from popel.levels.assembly import Levels
from popel.notation.units import Unit
from popel.templates.context import Context
from popel.templates.doubts import Filled, TemplateWarning
from popel.templates.resources import resources_of
from popel.templates.scripts import script_of
from popel.templates.sites import Site, Values
from popel.templates.values import is_empty
from popel.templates.versions import Escape, SitedFrame, Version
from popel.texts.markup import Stretch, stretches_of, without_groups

MOST_OPTIONAL_PARTS = 5
_NOTHING_DROPPED: frozenset[int] = frozenset()


class ReadTemplate:
    """Making one only checks its braces and brackets. Its methods raise `MessageError`, and threads may share it."""

    def __init__(self, levels: Levels, text: str, stretches: list[Stretch] | None = None) -> None:
        self._levels, self.text = levels, text
        self.stretches = stretches_of(text) if stretches is None else stretches
        self._slotted = [stretch for stretch in self.stretches if stretch.slot]
        self.slots = tuple(dict.fromkeys(stretch.slot for stretch in self._slotted))
        self._groups = list(dict.fromkeys(stretch.group for stretch in self.stretches if stretch.group is not None))
        if len(self._groups) > MOST_OPTIONAL_PARTS:
            raise MessageError("too-large", f"a template has {MOST_OPTIONAL_PARTS} optional parts at most")
        self._layouts: dict[frozenset[int], SitedFrame] = {}
        self._versions: dict[tuple[frozenset[int], bool | None], Version] = {}

    def __reduce__(self) -> tuple[object, ...]:
        """A pickle holds the text alone."""
        return ReadTemplate, (self._levels, self.text, self.stretches)

    def _layout(self, dropped: frozenset[int]) -> SitedFrame:
        if dropped not in self._layouts:
            kept = without_groups(self.stretches, dropped)
            is_empty_now = dropped and not any(char.isalnum() for stretch in kept for char in stretch.text)
            self._layouts[dropped] = SitedFrame(resources_of(self._levels), [] if is_empty_now else kept)
        return self._layouts[dropped]

    def version(self, values: Values, polite: bool | None, waiting: Collection[str] = ()) -> Version:
        """The version with those optional parts whose slots have values or are still waiting for one."""
        if polite is not None and type(polite) is not bool:
            raise MessageError("bad-option", f"'polite' is true or false, not {typed(polite)}")
        dropped = _NOTHING_DROPPED
        for stretch in self._slotted:
            if is_empty(value := values.get(stretch.slot)) and stretch.slot not in waiting:
                if stretch.group is not None:
                    dropped |= {stretch.group}
                elif stretch.has_example or not isinstance(value, str):
                    raise _missing(stretch, self.slots, values)
        if (version := self._versions.get((dropped, polite))) is None:
            version = self._versions[dropped, polite] = Version(self._layout(dropped), polite)
        return version

    @property
    def sites(self) -> list[Site]:
        """Those of the text with all its optional parts."""
        return self._layout(_NOTHING_DROPPED).sites

    @property
    def context(self) -> Context:
        """That of the text with all its optional parts."""
        return self._layout(_NOTHING_DROPPED).context

    def site_of(self, stretch: Stretch) -> Site:
        """The site that one of its slots belongs to."""
        return next(site for site in self.sites if stretch in site.stretches)

    def prepare(self) -> None:
        """Reads now what a first fill would have to read."""
        for reader in self._layout(_NOTHING_DROPPED).context.readers.values():
            reader.island_at(reader.tokens.start)

    @cached_property
    def warnings(self) -> tuple[TemplateWarning, ...]:
        """Of all versions, by their place. One that only arises without an optional part names that part."""
        found: dict[tuple[str, str], TemplateWarning] = {}
        for count in range(len(self._groups) + 1):
            for dropped in combinations(self._groups, count):
                layout = self._layout(frozenset(dropped))
                places = " and ".join(f"character {at + 1}" for at in dropped)
                without = f"without the part at {places}, " if dropped else ""
                for one in (*layout.unread(), *layout.doubts):
                    found.setdefault((one.code, one.place), TemplateWarning(one.code, without + one.cause, one.place))
        return tuple(found.values())

    def require_a_reading(self) -> None:
        """Raises `MessageError` as `unreadable` unless the listener reads every sentence as a whole."""
        for warning in self.warnings:
            if warning.code == "unreadable":
                raise MessageError(warning.code, warning.cause, warning.place)

    def say(self, values: Values, polite: bool | None, escape: Escape | None = None) -> str:
        return "".join(self.version(values, polite).filled(values, escape)[0])

    def realise(self, values: Values, polite: bool | None, escape: Escape | None = None) -> Filled:
        version = self.version(values, polite)
        cells, outcomes = version.filled(values, escape)
        warnings = (*version.warnings, *(warning for outcome in outcomes for warning in outcome.warnings))
        return Filled("".join(cells), tuple(dict.fromkeys(warnings)))

    def unknown(self, values: Values) -> tuple[str, ...]:
        """The values for nouns whose gender is not known. A slot without a value counts as its example."""
        given = {one.slot: one.text for one in self._slotted} | {k: v for k, v in values.items() if not is_empty(v)}
        outcomes = self.version(given, None).filled(given)[1]
        return tuple(dict.fromkeys(value for outcome in outcomes for value in outcome.proposal.unknown))

    def message(self, values: Values, polite: bool | None, escape: Escape | None = None) -> Unit:
        return filled_message(Blanks(self, {**dict.fromkeys(self.slots), **values}, polite, escape))

    def script(self, blanks: Blanks, spoken: bool) -> Script:
        """What a dialogue says for these values. A slot that is still waiting holds back all that it may change."""
        version = self.version(blanks.values, blanks.polite, blanks.waiting)
        return script_of(version, blanks, spoken)

    def unit_of(self, slot: str) -> str:
        """The name of the unit that a request for this slot is about."""
        layout = self._layout(_NOTHING_DROPPED)
        token = next(tokens.start for stretch, tokens in layout.frame.slots.items() if stretch.slot == slot)
        island = layout.context.readers[layout.frame.sentence_of(token)].whole
        return (island and island.unit_at(token)) or slot


def _missing(stretch: Stretch, slots: Collection[str], values: Values) -> MessageError:
    strays = [name for name in values if name not in slots]
    hint = f"; {unknown('slot', strays[0], slots)}" if len(strays) == 1 and values.get(stretch.slot) is None else ""
    if isinstance(values.get(stretch.slot), str):
        hint = "; an empty text is none where the slot has an example"
    return MessageError(
        "missing-slot", f"the slot {quoted(stretch.slot)} has no value{hint}", f"character {stretch.offset + 1}"
    )


def read_template(levels: Levels, text: object) -> ReadTemplate:
    """For the ways in that get a template's text with each call. The last 256 keep what was worked out for them."""
    if not isinstance(text, str):
        raise MessageError("bad-value", f"a template is a German text, not {typed(text)}")
    return _remembered(levels, text)


_remembered = lru_cache(maxsize=256)(ReadTemplate)
