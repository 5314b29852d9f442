"""A frame with all that is known of its words."""

from popel.levels.letters import Word
from popel.listener.analyses import Analysis, VerbForm
from popel.listener.words import Words
from popel.notation.units import Unit
from popel.texts.confidence import CLOSE, LIKELY, LISTED
from popel.texts.frame import WORD, Frame
from popel.texts.islands import Island, SentenceReader
from popel.texts.markup import VERBATIM_KINDS, Stretch
from popel.texts.resources import TextResources


class TextContext:
    """A method that takes None for a token answers as for a mark."""

    def __init__(self, resources: TextResources, frame: Frame, may_read: bool = True) -> None:
        """Unless it `may_read`, there are no islands. That is much quicker, and often the word forms are enough."""
        self._may_read = may_read
        self.resources, self.frame, self.lists = resources, frame, resources.lists
        self.words: Words = resources.words
        self.verbatim = {stretch for stretch, tokens in frame.slots.items() if self._is_verbatim(stretch, tokens)}
        """The slots whose values are put in as they are."""
        shown = (frame.slots[stretch] for stretch in self.verbatim if frame.is_word(frame.slots[stretch].start))
        opaque = [frame.whole_word(tokens) for tokens in shown]
        no_verbs = [tokens for stretch, tokens in frame.slots.items() if self.words.nouns.nouns(stretch.text)]
        no_verbs += (range(token, token + 1) for token in range(len(frame.tokens)) if self._is_a_salutation(token))
        self.readers = {
            tokens: SentenceReader(resources, frame, tokens, opaque, no_verbs) for tokens in frame.sentences
        }
        self._analyses: dict[int, tuple[Analysis, ...]] = {}

    def _is_verbatim(self, stretch: Stretch, tokens: range) -> bool:
        """It has no example, or one that is no German."""
        if not stretch.has_example or stretch.kind in VERBATIM_KINDS:
            return True
        own = [self.frame.tokens[token] for token in tokens]
        if self.frame.plain[slice(*self.frame.span(tokens))] != stretch.text or all(one.kind != WORD for one in own):
            return True
        small = [one.text for one in own if one.text.islower() and one.text.isalpha()]
        is_known = (any(one.penalty < LIKELY for one in self._of(word, False)) for word in small)
        is_an_amount = len(own) == 2 and own[0].text[0].isdecimal()  # 50 µg
        return len(own) > 1 and not (stretch.kind or is_an_amount) and not all(is_known)

    def _of(self, word: str, may_be_lower: bool) -> tuple[Analysis, ...]:
        return (*self.words.of(word, may_be_lower, False), *self.words.values.ending_in([word]))

    def analyses(self, token: int | None, *categories: str) -> list[Analysis]:
        """What a word may be, looked at on its own. With categories, only the analyses that have one of them."""
        if token is None or not self.frame.is_word(token) or self.frame.tokens[token].stretch in self.verbatim:
            return []
        if token not in self._analyses:
            word = self.frame.word(token)
            self._analyses[token] = self._of(
                word, self.frame.may_open(token) or word in self.lists["capital-in-letters"]
            )
            if self._is_a_salutation(token):
                self._analyses[token] = tuple(one for one in self._analyses[token] if one.category == "adjective")
        return [one for one in self._analyses[token] if one.category in categories or not categories]

    def _is_a_salutation(self, token: int) -> bool:
        """As Liebe in Liebe Anna, which is no noun and no command."""
        is_before_a_name = self.frame.word(self.frame.after(token))[:1].isupper() or self.slot_at(
            self.frame.after(token)
        )
        is_first = self.frame.word(self.frame.before(token)) in ("", ",")
        return self.is_among(token, "salutations") and is_first and bool(is_before_a_name)

    def island(self, token: int) -> Island | None:
        """The largest part around this token that the listener can read."""
        return self.readers[self.frame.sentence_of(token)].island_at(token) if self._may_read else None

    def word(self, token: int) -> Word | None:
        """The generator's word for this token, if an island has it."""
        island = self.island(token)
        return island.words.get(token) if island else None

    def unit(self, token: int) -> Unit | None:
        """The unit that this token is a word of, if an island has it. It must not be changed."""
        island = self.island(token)
        return island.units.units.get(island.unit_at(token)) if island else None

    def slot_at(self, token: int | None) -> Stretch | None:
        stretch = None if token is None else self.frame.tokens[token].stretch
        return stretch if stretch and stretch.slot else None

    def slot_in(self, cell: int) -> Stretch | None:
        """The slot that a cell's token belongs to. The cell of a space has none."""
        return self.slot_at(cell // 2) if cell % 2 else None

    def is_among(self, token: int | None, name: str) -> bool:
        """Whether a word is on the list with this name. An abbreviation is listed with its point."""
        word, listed = self.frame.word(token), self.lists[name]
        return bool(word) and any(form in listed for form in (word, word.lower(), f"{word}."))

    def is_infinitive_marker(self, token: int | None) -> bool:
        """Whether a word is zu."""
        return self.frame.word(token) in self.lists["infinitive-marker"]

    def is_noun(self, token: int | None) -> bool:
        """Whether a word is a noun or a name, known or not."""
        if token is None or not self.frame.is_word(token):
            return False
        found = self.analyses(token)
        if any(one.category in ("det", "np", "preposition", "conjunction", "number") for one in found):
            return False
        if not self.frame.word(token)[0].isupper():
            return any(one.category in ("measure", "name") for one in found)
        least = min((one.penalty for one in found if one.category == "noun"), default=LIKELY)
        is_an_example = self.slot_at(token) and not self.resources.places.is_adverb(self.frame.word(token).lower())
        if least < LISTED and is_an_example and not self.analyses(self.frame.after(token), "det", "noun"):
            return True
        is_other = any(one.category != "noun" and one.penalty <= least + CLOSE for one in found)
        return not (self.frame.may_open(token) and is_other)

    def finite_forms(self, token: int | None) -> list[VerbForm]:
        """The finite forms and commands that a word may be. One after an article or zu is none."""
        previous = self.frame.before(token)
        if token is None or self.is_noun(token) or self.is_infinitive_marker(previous):
            return []
        if (
            self.analyses(previous, "det")
            and self.analyses(token, "adjective")
            and self.is_noun(self.frame.after(token))
        ):
            return []
        if self.analyses(token, "det", "preposition", "formula"):
            return []
        return [form for one in self.analyses(token, "finite") if one.penalty < LIKELY for form in one.verbs]
