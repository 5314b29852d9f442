"""The readers that a pattern may call, by name. Each takes its spot and some groups, and None passes the match on."""

from collections.abc import Callable
from inspect import signature

from popel.levels.assembly import Levels
from popel.normaliser import amounts, moments, numerals, ordinals, spelling
from popel.normaliser.resources import SpokenResources

_ALL: tuple[Callable[..., str | None], ...] = (
    *(numerals.cardinal, numerals.digits, numerals.stem, numerals.member, numerals.year, numerals.numbered),
    *(numerals.roman, amounts.number, amounts.amount, amounts.unit, amounts.units, amounts.money, amounts.fraction),
    *(
        amounts.fraction_sign,
        amounts.range_from,
        amounts.scaled,
        amounts.stop,
        ordinals.ordinal_stem,
        moments.weekday,
        ordinals.ordinal,
        ordinals.day,
        ordinals.item,
        ordinals.roman_ordinal,
    ),
    *(moments.date, moments.month, moments.clock, moments.padded),
    *(spelling.abbreviation, spelling.code, spelling.name, spelling.address, spelling.entity),
    *(spelling.lower, spelling.same),
)
READERS = {reader.__name__.replace("_", "-"): reader for reader in _ALL}
OF_AMOUNTS = frozenset(("cardinal", "stem", "member", "number", "amount", "scaled", "money", "range-from"))
"""These get their figures in the standard way of writing, whatever the region's is."""
OF_THE_AUTHORS_WORDS = frozenset(("same", "lower", "address", "code", "name"))
"""These give letters of the text, which keep their spelling. The words of any other reader get the region's."""


def spoken_resources(levels: Levels) -> SpokenResources:
    """Loads the normaliser's files for a generator, once. Raises `KnowledgeError`."""
    return levels.resources(_loaded)


def _loaded(levels: Levels) -> SpokenResources:
    return SpokenResources(levels, {name: len(signature(one).parameters) - 1 for name, one in READERS.items()})
