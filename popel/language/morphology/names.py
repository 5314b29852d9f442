"""Names: mostly uninflected, but for the genitive and for the nouns and adjectives inside them."""

from collections.abc import Callable

from popel.base.records import record
from popel.language.morphology.nouns import Noun

_SIBILANTS = ("s", "ß", "x", "z", "ce")


@record
class Name:
    """A name with what is known of its words. `proper_names` works that out."""

    text: str
    title: Noun | None = None
    """Its first word, where that inflects on its own: Herrn Müller."""
    noun: Callable[[], Noun | None] | None = None
    """Finds its last word, where that inflects after an article: des Rheins, den Niederlanden."""
    declined: bool = False
    """Its first word is an adjective: die Vereinigten Staaten."""
    guessed: bool = False
    phrase: Noun | None = None
    """All of it, where it is made of a common noun: die Lange Straße."""
    fixed: bool = False
    """It never inflects, like the title of a song."""

    @property
    def sibilant(self) -> bool:
        """Whether the name cannot take a genitive s, since it ends in an s sound or in no letter."""
        return self.text.endswith(_SIBILANTS) or not self.text[-1].isalpha()

    def form(self, case: str, number: str, ending: str, after_article: bool) -> str:
        """Return the name in this case and number. `ending` is the one that an adjective in it takes."""
        if self.fixed:
            return self.text
        if self.phrase is not None and (after_article or case != "genitive"):
            return self.phrase.form(case, number, ending)
        words = self.text.split(" ")
        if self.title is not None:
            words[0] = self.title.form(case, number)
        elif self.declined and ending:
            words[0] = words[0][: words[0].rfind("e")] + ending
        if after_article and self.noun is not None and (noun := self.noun()) is not None:
            words[-1] = noun.form(case, number, ending)
        elif case == "genitive" and not after_article and self.text[-1].isalpha():
            words[-1] += "'" if self.sibilant else "s"
        return " ".join(words)
