"""What all templates of one generator share."""

from collections.abc import Hashable
from functools import lru_cache
from typing import TYPE_CHECKING

from popel.dialogue.utterance import whole_wording
from popel.language.loading import KNOWLEDGE
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.listener.data import lists_of
from popel.listener.texts import listener_resources
from popel.notation.units import Unit
from popel.notation.writing import as_penman
from popel.templates.guard import FactGuard, Idiom
from popel.templates.likeness import Likeness
from popel.templates.noun_values import NounValues
from popel.templates.places import PlacesAndTimes

if TYPE_CHECKING:
    from popel.templates.sites import SiteOutcome

_FOLDER = KNOWLEDGE / "templates"
MOST_OUTCOMES, _MOST_PHRASES = 20_000, 2_000


class Resources:
    """The lexicon in reverse, the word lists, the guard, and two bounded tables. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        self.levels, self.words = levels, listener_resources(levels).words
        self.knowledge, self.paradigms = levels.language.knowledge, levels.language.paradigms
        self.numbers = self.knowledge.lexicon.numbers
        self.lists = self.words.lists | lists_of(_FOLDER / "lists.txt")
        self.places = PlacesAndTimes(self.words, self.knowledge.lexicon, self.lists)
        self.noun_values = NounValues(self.words, self.places, self.lists, self.knowledge.lexicon.files.entries)
        self.likeness = Likeness(self.words, self.paradigms, self.knowledge.lexicon.verbs, self.lists)
        self.idioms = {name: _idiom(words) for name, words in lists_of(_FOLDER / "idioms.txt").items()}
        self.guard = FactGuard(self.likeness, self.places, self.lists, list(self.idioms.values()))
        self.outcomes: dict[Hashable, SiteOutcome] = {}
        """What the guard has accepted, by site and values. It starts afresh when it is full."""
        self._phrases: dict[str, Wording] = {}

    def phrase(self, message: Unit) -> Wording:
        """The words of a small message, which many templates and numbers have in common. Raises `MessageError`."""
        key = as_penman(message)
        if (wording := self._phrases.get(key)) is None:
            if len(self._phrases) >= _MOST_PHRASES:
                self._phrases.clear()
            wording = self._phrases[key] = whole_wording(self.levels, message, "arrival")
        return wording

    def word(self, name: str) -> str:
        """The word or ending of a list that has only one."""
        return self.lists[name][0]

    def joined(self, texts: list[str]) -> str:
        """As a German list: a, b und c."""
        *first, last = texts
        return f"{', '.join(first)} {self.word('word-of and')} {last}" if first else last


def _idiom(words: list[str]) -> Idiom:
    written, _, rest = " ".join(words).partition("->")
    said, _, later = rest.partition("…")
    return Idiom(written.split(), said.split(), later.split())


resources_of = lru_cache(maxsize=8)(Resources)
