"""What all texts that are normalised with one generator share."""

import re
from functools import lru_cache

from popel.base.errors import MessageError
from popel.dialogue.utterance import whole_wording
from popel.language.word_files import FORM
from popel.levels.assembly import Levels
from popel.listener.analyses import Analysis
from popel.normaliser.rules import SpokenRules
from popel.notation.units import unit
from popel.texts.confidence import KNOWN, LISTED
from popel.texts.resources import TextResources

_AROUND_A_WORD = "\"„“”«»‚‘’‹›'(),;:!?…"
_ROMAN = re.compile(r"[IVX]+")
_CLOSED_CLASSES = ("det", "np")
_OPENING_CLASSES = ("preposition", "subjunction", "conjunction", "quality", "finite", "infinitive", "formula")
_SEVERAL = 2


class SpokenResources(TextResources):
    """`readers` give the number of groups that each reader takes. Threads may share it. Raises `KnowledgeError`."""

    def __init__(self, levels: Levels, readers: dict[str, int]) -> None:
        super().__init__(levels)
        entries = self.knowledge.lexicon.files.entries.values()
        written = (entry for entry in entries if FORM + "written" in entry)
        symbols = {entry[FORM + "written"]: entry[FORM + "spoken"].replace("_", " ") for entry in written}
        self.rules = SpokenRules(levels.language.layers("normaliser", ".spoken"), symbols, readers)
        self.lists = self.lists | self.rules.lists
        firsts = (re.match(r"[^.]*\.?", written) for written in (*self.rules.abbreviations, *self.lists["telling"]))
        self._telling = {first[0] for first in firsts if first} | {*self.lists["lone-unit"]}
        self._telling_endings = tuple(self.lists["telling-ending"])
        self.analyses = lru_cache(4096)(self._analyses)
        self.unit_noun = lru_cache(1024)(self._unit_noun)
        self.opens_a_sentence = lru_cache(4096)(self._opens_a_sentence)

    def is_ordinary(self, word: str) -> bool:
        """Whether a word, with the marks around it, is spoken as it is written whatever stands beside it."""
        core = word.strip(_AROUND_A_WORD)
        bare = core.removesuffix(".")
        letters = bare.rstrip(_AROUND_A_WORD)
        if not letters.isalpha() or core in self._telling or bare in self._telling:
            return False
        return not core.endswith(self._telling_endings) and not (letters.isupper() and _ROMAN.fullmatch(letters))

    def _analyses(self, word: str) -> tuple[Analysis, ...]:
        """What a word may be on its own, whether or not its capital is that of a sentence."""
        values = self.words.values
        return (*self.words.of(word, True, False), *values.ending_in([word]), *values.ending_in([word.lower()]))

    def _unit_noun(self, symbol: str, is_one: bool, case: str) -> str:
        """The words for a unit after 1 or another number, as the generator says them: 1 Stunde, in 300 Metern."""
        noun, space, rest = self.rules.units[symbol].partition(" ")
        message = unit(f"{noun}.n", quant=1 if is_one else _SEVERAL, style="digits", case=case)
        try:
            words = whole_wording(self.levels, message, "arrival", "speak").words
        except MessageError:
            return self.rules.units[symbol]  # A user's unit need not begin with a noun.
        return "".join(word.text for word in words if word.key == "head").strip() + space + rest

    def _opens_a_sentence(self, word: str) -> bool:
        """Whether a word has its capital only because a sentence begins with it: Dort, Sie, Nehmen."""
        if not word[:1].isupper() or word in self.lists["never-opening"]:
            return False
        found = [one for one in self.words.of(word, True, False) if one.penalty < KNOWN]
        if word in self.lists["opening"] or any(one.category in _CLOSED_CLASSES for one in found):
            return True
        is_a_noun = any(one.category == "noun" and one.penalty < LISTED for one in found)
        return not is_a_noun and any(one.category in _OPENING_CLASSES for one in found)
