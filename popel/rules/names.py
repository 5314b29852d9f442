"""The names in a compiled function. They are made from the names in the rule files, so that the source can be read."""

import builtins
import keyword
import re

_OWN_NAMES = (
    *("own", "deps", "dep", "prev", "next", "node", "value", "solution", "given", "applied", "kind"),
    *("words", "word_names", "requests", "lacks", "demands", "fits", "seat", "sides", "placed", "index", "within"),
)
"""Those that the compiler writes itself."""
_RESERVED = frozenset((*_OWN_NAMES, *keyword.kwlist, *dir(builtins)))
_NO_PART_OF_A_NAME = re.compile(r"[^A-Za-z0-9]+")


class Namespace:
    """Hands out identifiers. Each is plain ASCII and is used for one thing only, whatever a rule file contains."""

    def __init__(self) -> None:
        self.globals: dict[str, object] = {}
        """What the function is run with."""
        self.locals: dict[str, str] = {}
        """The variable for each feature of the phrase."""
        self._taken = set(_RESERVED)
        self._slots: dict[str, str] = {}
        self._constants: dict[int, str] = {}

    def define(self, **values: object) -> None:
        """Adds globals under the very names that are given. They must be defined before any name is handed out."""
        self.globals |= values
        self._taken.update(values)

    def local(self, feature: str) -> str:
        """The variable for a feature of the phrase: `has_topic` for `has-topic`."""
        if feature not in self.locals:
            self.locals[feature] = self.new(feature)
        return self.locals[feature]

    def slot(self, feature: str, number: int) -> str:
        """The constant for the place of a feature in a dependent or word, as in `dep[CASE]`."""
        if feature not in self._slots:
            self._slots[feature] = name = self.new(feature.upper())
            self.globals[name] = number
        return self._slots[feature]

    def constant(self, value: object, meaning: str) -> str:
        """The global for an object that has no literal. It is named after its `meaning`."""
        if id(value) not in self._constants:
            self._constants[id(value)] = name = self.new(meaning.upper())
            self.globals[name] = value
        return self._constants[id(value)]

    def new(self, wanted: str) -> str:
        """A name that nothing else has. Where the wanted one is taken, it gets a number."""
        stem = _NO_PART_OF_A_NAME.sub("_", wanted)
        name = stem = stem if stem[:1].isalpha() else f"x{stem}"
        number = 1
        while name in self._taken:
            number += 1
            name = f"{stem}_{number}"
        self._taken.add(name)
        return name
