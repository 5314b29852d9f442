"""What all texts of one generator share."""

from popel.language.loading import KNOWLEDGE
from popel.levels.assembly import Levels
from popel.listener.data import lists_of
from popel.listener.texts import listener_resources
from popel.texts.places import PlacesAndTimes


class TextResources:
    """The generator, its lexicon in reverse, and the word lists. Threads may share it."""

    def __init__(self, levels: Levels) -> None:
        self.levels, self.words = levels, listener_resources(levels).words
        self.knowledge, self.paradigms = levels.language.knowledge, levels.language.paradigms
        self.numbers = self.knowledge.lexicon.numbers
        self.lists = self.words.lists | lists_of(KNOWLEDGE / "templates" / "lists.txt")
        self.places = PlacesAndTimes(self.words, self.knowledge.lexicon, self.lists)

    def word(self, name: str) -> str:
        """The word or ending of a list that has only one."""
        return self.lists[name][0]
