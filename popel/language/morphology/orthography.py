"""The spelling of a region, as the table [spelling] gives it: Strasse for Straße.

The lexicon has one spelling. Words are respelt on their way out, and traced back to it on their way in.
"""

import re
from collections.abc import Iterable, Mapping
from itertools import islice, product

from popel.language.morphology.declension import WITHOUT_UMLAUTS

_MOST_ORIGINS = 16
"""Each ss of a word may have been ß. This bounds the combinations, and is enough for four of them."""


class Orthography:
    """Replaces some letters by others. It is false if there is nothing to replace."""

    def __init__(self, replacements: Mapping[str, str]) -> None:
        self._replacements = dict(replacements)
        self._origins = {new: old for old, new in replacements.items()}

    def __bool__(self) -> bool:
        return bool(self._replacements)

    def respelt(self, text: str) -> str:
        """Return a text as the region writes it."""
        for old, new in self._replacements.items():
            text = text.replace(old, new)
        return text

    def origins(self, word: str) -> list[str]:
        """Return the other spellings that would be written as this word: Maße for Masse."""
        if not self._origins:
            return []
        pieces = re.split(f"({'|'.join(self._origins)})", word)
        choices = [(piece, self._origins[piece]) if index % 2 else (piece,) for index, piece in enumerate(pieces)]
        return ["".join(chosen) for chosen in islice(product(*choices), 1, _MOST_ORIGINS)]

    def respelt_like(self, text: str, models: Iterable[str]) -> str:
        """Return a text as the region writes it, but for the forms of words that the `models` spell the other way.

        Beside the model "große", the text "grosser Fuss" becomes "großer Fuss".
        """
        stems = [stem for model in models for word in re.findall(r"\w+", model) if (stem := self._stem(word))]
        stems.sort(key=len, reverse=True)
        return re.sub(r"\w+", lambda word: self._restored(word[0], stems), self.respelt(text))

    def _stem(self, word: str) -> str:
        """Return a word up to the last of its letters that would be replaced, or an empty text."""
        return word[: max((word.rfind(old) + len(old) for old in self._replacements if old in word), default=0)]

    def _restored(self, word: str, stems: list[str]) -> str:
        """Give a word the letters of the first stem that it holds. Its own capitals and umlauts stay."""
        for stem in stems:
            if (start := _folded(word).find(_folded(self.respelt(stem)))) >= 0:
                parts = [word[:start]]
                for index, piece in enumerate(re.split(f"({'|'.join(self._replacements)})", stem)):
                    end = start + len(self.respelt(piece))
                    parts.append(piece if index % 2 else word[start:end])
                    start = end
                return "".join(parts) + word[start:]
        return word


def _folded(word: str) -> str:
    return word.lower().translate(WITHOUT_UMLAUTS)


STANDARD_SPELLING = Orthography({})
