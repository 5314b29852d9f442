"""What a user or a database means by a value for a noun. It is taken word by word, so it can never be a clause."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import lru_cache

from popel.base.records import record
from popel.language.lexicon import Lexicon
from popel.listener.agreement import ANY, MASKS
from popel.listener.analyses import Analysis
from popel.listener.words import Words
from popel.templates.coinages import gender_of_a_line, with_an_inner_capital
from popel.texts.confidence import KNOWN, LIKELY, LISTED, SURE_GENDER
from popel.texts.places import PlacesAndTimes

_MOST_WORDS, _LONGEST = 8, 150
_ORDINAL = re.compile(r"[1-9]\d{0,2}\.")


@record
class NounValue:
    concept: str
    attributes: dict[str, str | int | Decimal]
    adjectives: tuple[Analysis, ...] = ()
    owner: Analysis | None = None


class NounValues:
    def __init__(self, words: Words, places: PlacesAndTimes, lists: Mapping[str, list[str]], lexicon: Lexicon) -> None:
        self._words, self._places, self._lists = words, places, lists
        self._lexicon, self._entries, self._nouns = lexicon, lexicon.files.entries, lexicon.nouns
        self.of = lru_cache(2048)(self._of)

    def _of(self, text: str, number: str = "") -> NounValue | None:
        """None for what must stay as it was typed. A noun that looks the same in both numbers has this `number`."""
        words = text.split()
        if len(words) > _MOST_WORDS or len(text) > _LONGEST:
            return None
        if kind := self.kind_of_name(words):
            return NounValue(kind, {"name": text})
        if gender := gender_of_a_line(self._lists, text):
            # The number is a label, so that no ending goes on it. A single letter would be taken for a unit: s, m.
            letters, _, number = text.partition(" ")
            if number and len(letters) > 1:
                return NounValue(f"{letters}.n", {"gender": gender, "name": number})
            return NounValue(f"{text}.n", {"gender": gender})
        start = self._start(words[0]) if len(words) > 1 else None
        rest = words[1:] if start else words
        agreement = MASKS["nominative"] & (start.agreement if start else MASKS["strong"])
        adjectives = list(self._adjectives(rest))
        if adjectives and self._is_rather_a_noun(rest, adjectives[0].agreement & agreement):
            adjectives = []
        for adjective in adjectives:
            agreement = agreement & adjective.agreement or agreement
        if number:
            agreement = agreement & MASKS[number] or agreement
        if (found := self._noun(rest[len(adjectives) :], agreement)) is None:
            return None
        concept, attributes = found
        return NounValue(
            concept, {**(start.attributes if start else {}), **attributes}, (*adjectives,), start and start.owner
        )

    def _is_rather_a_noun(self, words: list[str], agreement: int) -> bool:
        """Lichter in Lichter Terrasse looks like an adjective, but as one it would not agree with the next word."""
        own, following = self._nominative(words[0], ANY), self._nominative(words[1], agreement)
        is_a_noun = own is not None and own.penalty < KNOWN and words[0][0].isupper()
        return is_a_noun and following is not None and not following.agreement & agreement

    def as_a_common_noun(self, text: str, is_animate: bool) -> NounValue | None:
        """A first name as the noun that it also is: Wolf, Rose. In the place of a living thing, it must be one too."""
        found = self._nominative(text, MASKS["singular"]) if text in self._lists["names-and-nouns"] else None
        if found is None:
            return None
        return None if is_animate and "animate" not in found.traits else NounValue(f"{text}.n", {})

    def kind_of_name(self, words: list[str]) -> str | None:
        nouns, text = self._words.nouns, " ".join(words)
        is_titled = len(words) > 1 and words[0] in self._lists["forms-of-address"]
        is_named = nouns.is_first_name(words[0]) and not self._places.is_street(text)  # Karl-Marx-Allee
        if (is_named or is_titled) and all(word[0].isupper() for word in words):
            return "person"
        # Waren and Polen are places, but in the place of a noun they are rather plurals.
        is_a_form = any(one.penalty < KNOWN and text.startswith(str(one.concept)[:-2]) for one in nouns.nouns(text))
        is_listed = f"{text}.name" in self._entries
        return "place" if self._places.is_named_place(text) and (is_listed or not is_a_form) else None

    def _start(self, word: str) -> Analysis | None:
        """An article, a number, an ordinal, or an owner: Annas Handy."""
        nouns, stem = self._words.nouns, word[:-1]
        is_an_article = any(one.category == "det" for one in self._words.of(word, True, False))
        if _ORDINAL.fullmatch(word):
            return Analysis("ordinal", None, {"ord": int(word[:-1]), "style": "digits"}, MASKS["singular"])
        if not is_an_article and (number := self._words.values.number(word)) is not None:
            given = {"quant": number, **({} if word.isalpha() else {"style": "digits"})}
            return Analysis("number", None, given, MASKS["singular" if number == 1 else "plural"])
        is_a_being = len(stem) > 2 and any(
            "animate" in one.traits and one.concept == f"{stem}.n" for one in nouns.nouns(stem)
        )
        is_a_being = is_a_being and not any(one.category == "adjective" for one in self._words.of(word, True, False))
        if (
            word.endswith((*self._lists["genitive-ending"], "'", "’"))
            and stem[:1].isupper()
            and (nouns.is_first_name(stem) or (is_a_being and stem[-1] in "aeiou"))
        ):
            return Analysis("det", agreement=MASKS["strong"], owner=Analysis("name", "person", {"name": stem}))
        plain = (
            one for one in self._words.of(word, True, False) if one.category == "det" and not one.traits - {"quantity"}
        )
        return next((one for one in plain if one.agreement & MASKS["nominative"]), None)

    def _adjectives(self, words: list[str]) -> Iterator[Analysis]:
        for word in words[:-1]:
            found = [
                one
                for one in self._words.of(word, False, False)
                if one.category == "adjective" and one.penalty < LIKELY
            ]
            is_a_noun = any(one.penalty < KNOWN for one in self._words.nouns.nouns(word))
            found = [one for one in found if one.agreement != ANY or not is_a_noun]
            if not found:
                return
            yield min(found, key=lambda one: one.penalty)

    def _noun(self, words: list[str], agreement: int) -> tuple[str, dict[str, str | int | Decimal]] | None:
        """What follows the noun is its label: Lampe 2, Licht im Flur."""
        count = self._up_to_the_head(words)
        singular = agreement & MASKS["singular"] & ~MASKS["strong"]
        first, last = (self._nominative(word, singular) for word in (words[count - 1], words[-1]))
        if (
            first
            and last
            and last.agreement & singular
            and not first.agreement & singular
            and not self._places.is_room(words[-1])
        ):
            count = len(words)  # The article of die Techniker Krankenkasse belongs to the last noun.
        if count == 0 or (noun := self._nominative(words[count - 1], agreement)) is None:
            return None
        label = {"name": " ".join(words[count:])} if words[count:] else {}
        # The last of several words may have another gender than alone: die Post, der Blog Post.
        whole, alone = self._nouns.find(" ".join(words[:count])), self._nouns.find(words[count - 1])
        gender = {"gender": whole.gender} if whole.gender != alone.gender and not alone.guessed else {}
        return " ".join([*words[: count - 1], str(noun.concept)]), {**gender, **noun.attributes, **label}

    def _up_to_the_head(self, words: list[str]) -> int:
        """It is the first noun; but in Philips Lampe, Küche Licht and Kredit Karte, the last."""
        known = [not word.islower() and self._nominative(word, ANY) is not None for word in words]
        if len(words) > 1 and known[-1] and self._is_one_word(words):
            return len(words)
        is_a_room = len(words) > 1 and words[0].lower().endswith(tuple(room.lower() for room in self._lists["rooms"]))
        if (
            len(words) > 1
            and known[-1]
            and len(words[-1]) > 3
            and (is_a_room or not any(known[:-1]))
            and all(word[0].isupper() for word in words)
        ):
            return len(words)
        return int(known[0] or len(words) == 1 or words[1].isdecimal())

    def _is_one_word(self, words: list[str]) -> bool:
        """Whether it is a compound that is written apart: a listed one, or one that ends in an English noun."""
        if not all(word.isalpha() and word[0].isupper() for word in words) or self._places.is_room(words[-1]):
            return False
        first, last = self._nouns.find(words[0]), self._nouns.find(words[-1])
        are_english = all(
            one.form("nominative", "plural") == f"{one.lemma}s" and not one.guessed for one in (first, last)
        )
        closed = self._words.nouns.nouns("".join(words).capitalize())
        return are_english or any(one.penalty < LISTED for one in closed)

    def _nominative(self, word: str, agreement: int) -> Analysis | None:
        found = [one for one in self._words.nouns.nouns(word) if one.category == "noun"]
        found += with_an_inner_capital(self._lexicon, word)
        if not found and word.isalpha() and word.islower():
            is_other = any(
                one.category not in ("noun", "finite", "infinitive") and one.penalty < KNOWN
                for one in self._words.of(word, False, False)
            )
            found = [
                one
                for one in self._words.nouns.nouns(word.capitalize())
                if one.category == "noun" and one.penalty < KNOWN
            ]
            is_other = is_other or self._words.values.number(word) is not None
            found = found if not is_other or word.capitalize() in self._lists["rather-nouns"] else []
        found = [one for one in found if one.penalty <= SURE_GENDER and one.agreement & MASKS["nominative"]]
        return min(found, key=lambda one: (not one.agreement & agreement, one.penalty), default=None)
