"""Puts the four levels together for one language: which object is born where, and with which rules."""

from functools import lru_cache

from popel.language.loading import Language
from popel.levels.conceptual.mapping import Setting
from popel.levels.conceptual.objects import ConceptualObject
from popel.levels.dependency import DependencyObject
from popel.levels.letters import CONCEPTUAL, DEPENDENCY, LINEARISATION, SEMANTIC
from popel.levels.linearisation.layout import Layouts
from popel.levels.linearisation.objects import LinearisationObject
from popel.levels.linearisation.spelling import Speller
from popel.levels.semantic import SemanticObject
from popel.runtime.objects import Birth

DELIVERIES = ("revise", "speak", "append")


class Levels:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.listener: object = None
        """For the listener to keep what it loads, once it is needed."""
        self._layouts = {
            delivery: Layouts(language, Speller(language, spoken=delivery == "speak", cautious=delivery == "append"))
            for delivery in DELIVERIES
        }

    def __reduce__(self) -> tuple[object, ...]:
        """A pickle names the folders, and whoever opens it loads them."""
        return loaded_levels, self.language.sources

    def births(self, setting: Setting, delivery: str) -> Birth:
        """What makes the objects of one utterance."""
        return {
            CONCEPTUAL: (ConceptualObject, setting),
            SEMANTIC: (SemanticObject, self.language.frames),
            DEPENDENCY: (DependencyObject, self.language.dominance),
            LINEARISATION: (LinearisationObject, self._layouts[delivery]),
        }


@lru_cache(maxsize=8)
def loaded_levels(folders: tuple[str, ...], grammar: str | None) -> Levels:
    """Each process loads these folders once, however many tasks of a worker pool bring them along."""
    return Levels(Language(folders, grammar))
