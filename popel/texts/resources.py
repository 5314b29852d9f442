"""What all texts of one generator share."""

from functools import lru_cache

from popel.base.errors import MessageError
from popel.dialogue.utterance import whole_wording
from popel.language.folders import KNOWLEDGE
from popel.levels.assembly import Levels
from popel.listener.data import lists_of
from popel.listener.texts import listener_resources
from popel.notation.units import unit
from popel.texts.places import PlacesAndTimes


class TextResources:
    """The generator, its lexicon in reverse, and the word lists. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        self.levels, self.words = levels, listener_resources(levels).words
        self.knowledge, self.paradigms = levels.language.knowledge, levels.language.paradigms
        self.numbers = self.knowledge.lexicon.numbers
        self.lists = self.words.lists | lists_of(KNOWLEDGE / "templates" / "lists.txt")
        self.places = PlacesAndTimes(self.words, self.knowledge.lexicon, self.lists)
        self.takes_the_dative = lru_cache(256)(self._takes_the_dative)

    def _takes_the_dative(self, preposition: str) -> bool:
        """Whether an add-on gives the dative to a preposition that usually has the genitive: wegen dem Regen."""
        if self.levels.language.is_built_in:
            return False
        phrase = {"preposition": preposition, "det": "this", "gender": "masculine"}
        try:
            usual, dative = (
                whole_wording(self.levels, unit(self.word("any-thing"), **phrase, **case), "arrival").text
                for case in ({}, {"case": "dative"})
            )
        except MessageError:
            return False
        return usual == dative

    def word(self, name: str) -> str:
        """The word or ending of a list that has only one."""
        return self.lists[name][0]
