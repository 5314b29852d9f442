"""Tells the places and times whose preposition may change with the value: in der Küche, auf dem Balkon."""

import re
from collections.abc import Mapping

from popel.language.lexicon import Lexicon
from popel.listener.words import Words

_ROAD = re.compile(r"[ABL] ?\d+")
_YEAR = re.compile(r"[12]\d{3}")
DATE_PARTS = ("weekday", "day", "month", "year")


class PlacesAndTimes:
    """Each test takes an example or a value as it is written."""

    def __init__(self, words: Words, lexicon: Lexicon, lists: Mapping[str, list[str]]) -> None:
        self._words, self._lexicon, self._lists = words, lexicon, lists
        self._rooms = tuple(room.lower() for room in lists["rooms"])
        joints = "|".join(joint.replace("-", " ") for joint in lists["before-a-towns-addition"])
        self._addition = re.compile(rf" (?:{joints}) [A-ZÄÖÜ][\w-]+$")

    def is_room(self, text: str) -> bool:
        """Whether its noun is a room: Bad, Gästezimmer, 1. Stock, Zimmer 12."""
        last = next((word for word in reversed(text.split()) if word[0].isupper()), "")
        lemmas = {str(one.concept)[:-2] for one in self._words.nouns.nouns(last)} if last else set()
        return any(lemma.lower().endswith(self._rooms) for lemma in lemmas - {*self._lists["plain-ways"]})

    def is_street(self, text: str) -> bool:
        """Whether it is the name of a street: Goethestraße, A 7, Am Markt."""
        first, _, rest = text.partition(" ")
        opens_one = bool(rest) and "forms.opening" in self._lexicon.files.entries.get(f"{first}.name", ())
        is_plain = text in self._lists["plain-ways"] or not text[:1].isupper()
        return not is_plain and (self._lexicon.names.is_a_street(text) or bool(_ROAD.fullmatch(text)) or opens_one)

    def is_named_place(self, text: str) -> bool:
        """Whether it is a listed town, country or region, perhaps with an addition: Frankfurt am Main."""
        nouns, text = self._words.nouns, self._addition.sub("", text)
        # Italien could be the plural of Italia, but the table has the word itself as a name alone.
        is_common = nouns.is_mostly_common(text) and not self._lexicon.nouns.is_name(text)
        return nouns.is_listed_name(text) and not (nouns.is_first_name(text) or is_common)

    def is_place(self, text: str) -> bool:
        return self.is_room(text) or self.is_street(text) or self.is_named_place(text)

    def is_time(self, text: str) -> bool:
        """Whether it is a date or ends in a noun of time: 3. Mai, Juni 1902, Wochenende, 9 Uhr."""
        words = text.split()
        found = [one for word in words for one in self._words.values.ending_in([word])]
        has_a_part = (
            any(one.category in ("weekday", "month") for one in found) or words[-1] in self._lists["clock-word"]
        )
        return has_a_part or any("time" in one.traits for one in self._words.nouns.nouns(words[-1]))

    def is_year(self, text: str) -> bool:
        return bool(_YEAR.fullmatch(text))

    def has_a_preposition(self, text: str) -> bool:
        """Whether it begins with one of place or time."""
        first, *rest = text.split()
        found = self._words.of(first, False, False) if rest and first.islower() else ()
        return any(one.marker in self._lists["opening-an-adverbial"] for one in found)

    def is_adverb(self, text: str) -> bool:
        """Whether it begins with an adverb of place or time: draußen, morgen, heute Abend; or is a phrase that
        does the same work: zu Hause, Ende Juni.
        """
        first, *rest = text.split()
        is_a_part = bool(rest) and any("period-part" in one.traits for one in self._words.nouns.nouns(first))
        if self.has_a_preposition(text) or (is_a_part and (self.is_time(rest[-1]) or self.is_year(rest[-1]))):
            return True
        found = self._words.of(first, False, False) if first.islower() else ()
        return any(one.category == "quality" and one.traits & {"place", "time"} for one in found)
