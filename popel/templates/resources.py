"""What all templates of one generator share."""

from collections.abc import Hashable
from functools import cached_property
from typing import TYPE_CHECKING

from popel.dialogue.utterance import whole_wording
from popel.language.folders import KNOWLEDGE
from popel.language.morphology.compound_links import CompoundLinks
from popel.language.morphology.nouns import Noun
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.listener.data import lists_of
from popel.notation.units import Unit
from popel.notation.writing import as_penman
from popel.templates.guard import FactGuard, Idiom
from popel.templates.likeness import Likeness
from popel.templates.noun_values import NounValues
from popel.texts.resources import TextResources

if TYPE_CHECKING:
    from popel.templates.sites import SiteOutcome

_FOLDER = KNOWLEDGE / "templates"
MOST_OUTCOMES, _MOST_PHRASES = 20_000, 2_000


class Resources(TextResources):
    """Beside those of any text: what is known of values, the guard, and two bounded tables. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        super().__init__(levels)
        self.noun_values = NounValues(self.words, self.places, self.lists, self.knowledge.lexicon)
        self.likeness = Likeness(self.words, self.paradigms, self.knowledge.lexicon, self.lists)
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

    @cached_property
    def links(self) -> CompoundLinks:
        """They are loaded for the first slot inside a compound."""
        return CompoundLinks(KNOWLEDGE / "morphology", self.knowledge.lexicon.nouns)

    def counterpart(self, noun: Noun, sex: str) -> Noun | None:
        """The noun for the same person as a man or a woman, if it is another word: Ärztin for Arzt."""
        is_for_anyone = noun.lemma.lower().endswith(tuple(word.lower() for word in self.lists["either-gender"]))
        return None if is_for_anyone or noun.gender == sex else self.knowledge.lexicon.persons.in_gender(noun, sex)

    def is_a_substance(self, unit: Unit) -> bool:
        """Whether a unit is a noun that is not counted, such as Gold or Weizenmehl."""
        concept = str(unit.concept)
        if not concept.endswith(".n") or any(key == "number" for key, _, _ in unit.relations):
            return False
        lemma, listed = concept.removesuffix(".n"), self.lists["substances"]
        is_a_mass = bool(self.knowledge.lexeme(concept, None).features.get("mass"))
        return lemma in listed or (
            is_a_mass and any(one in listed for one in self.knowledge.lexicon.nouns.members(lemma))
        )

    def is_of_the_calendar(self, unit: Unit) -> bool:
        """Whether a unit is a date, or a noun that can do without an article as one: Montag, Mai, Ostern."""
        concept = str(unit.concept)
        features = self.knowledge.lexeme(concept, None).features if concept.endswith(".n") else None
        return concept == "date" or bool(features and (features.get("calendar") or features.get("feast")))

    def joined(self, texts: list[str]) -> str:
        """As a German list: a, b und c."""
        *first, last = texts
        return f"{', '.join(first)} {self.word('word-of and')} {last}" if first else last


def _idiom(words: list[str]) -> Idiom:
    written, _, rest = " ".join(words).partition("->")
    said, _, later = rest.partition("…")
    return Idiom(written.split(), said.split(), later.split())


def resources_of(levels: Levels) -> Resources:
    """Returns what templates need for this generator, and loads it on the first call."""
    return levels.resources(Resources)
