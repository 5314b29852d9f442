"""Puts the four levels together for one language: which class makes the objects of a level, and with which rules."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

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
_Loaded = TypeVar("_Loaded")


class Levels:
    """A loaded language with all that its utterances share. A `Generator` holds one."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self._resources: dict[object, Any] = {}
        self._layouts = {
            delivery: Layouts(language, Speller(language, spoken=delivery == "speak", cautious=delivery == "append"))
            for delivery in DELIVERIES
        }

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle only the names of the language's folders. The process that unpickles them loads the files itself."""
        return loaded_levels, self.language.sources

    def resources(self, load: Callable[["Levels"], _Loaded]) -> _Loaded:
        """Return what `load` makes of these levels, and call it only the first time. Higher layers keep data here."""
        if load not in self._resources:
            self._resources[load] = load(self)
        loaded: _Loaded = self._resources[load]
        return loaded

    def births(self, setting: Setting, delivery: str) -> Birth:
        """Return the table from which a scheduler creates the objects of one utterance."""
        return {
            CONCEPTUAL: (ConceptualObject, setting),
            SEMANTIC: (SemanticObject, self.language.frames),
            DEPENDENCY: (DependencyObject, self.language.dominance),
            LINEARISATION: (LinearisationObject, self._layouts[delivery]),
        }


@lru_cache(maxsize=8)
def loaded_levels(folders: tuple[str, ...], grammar: str | None) -> Levels:
    """Load the levels for these folders, once in each process, however many pickles name them."""
    return Levels(Language(folders, grammar))
