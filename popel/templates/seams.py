"""A slot that begins a longer word: der {x:Küchen}sensor, der {x:Excel}-Kurs. Only the seam may change."""

from collections.abc import Iterator

from popel.listener.agreement import MASKS
from popel.templates.context import Context
from popel.templates.sites import Site, SiteProposal, Values, with_capital
from popel.texts.confidence import KNOWN
from popel.texts.frame import cell_of
from popel.texts.markup import Stretch

_LONGEST_ENDING = 2
"""After a slot, so few letters are the author's own ending, as in {x:Tag}en."""


class SeamSite(Site):
    """A noun gets its link (Heizungssensor), and several words get hyphens (Open-Source-Schulung)."""

    def __init__(self, context: Context, stretch: Stretch) -> None:
        super().__init__(context, [stretch])
        self._next = self.slot_tokens.stop
        self._rest = self._without_a_link(self.frame.word(self._next))
        """The author's part of the word, or the hyphen before it."""

    def _without_a_link(self, rest: str) -> str:
        """The author may have written the example's link outside the slot: {x:Küche}nlicht."""
        example = self.stretches[0].text
        link = self._linked(example).removeprefix(example)
        has_it = rest.startswith(link) and self._is_a_noun(rest[len(link) :].capitalize())
        return rest[len(link) :] if has_it and not self._is_a_noun(rest.capitalize()) else rest

    def _is_a_noun(self, word: str) -> bool:
        """Whether a word is a known noun in the nominative singular."""
        found = self.context.words.nouns.nouns(word) if word[:1].isupper() and word[1:].islower() else ()
        is_one = any(
            one.concept == f"{word}.n" and one.penalty < KNOWN and one.agreement & MASKS["singular"] for one in found
        )
        return is_one and not self.context.words.nouns.is_first_name(word)

    def _linked(self, text: str) -> str:
        """The text with the link of its last word, if that is a noun."""
        last = text.replace("-", " ").split()[-1] if text.strip("- ") else ""
        return text.removesuffix(last) + self.context.resources.links.linked(last) if self._is_a_noun(last) else text

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        texts = self.texts(self.stretches[0], values)
        if len(texts) == 1 and all(word.replace("-", "").isalnum() for word in texts[0].split()):
            first, rest = self._linked("-".join(texts[0].split())), self._rest
            # An abbreviation, a figure or several words are not joined without a hyphen: WLAN-Passwort.
            if rest[0].islower() and not (first.isalpha() and first[1:].islower()):
                rest = f"-{with_capital(rest)}"
            yield SiteProposal(self.frame.replacing(self.slot_tokens, first) | {cell_of(self._next): rest})
        yield SiteProposal(self.plain(values))


def begins_a_noun(context: Context, stretch: Stretch) -> bool:
    """Whether a slot is the first part of a noun that the author's own word ends."""
    frame, tokens = context.frame, context.frame.slots[stretch]
    whole = frame.whole_word(tokens)
    if whole.start < tokens.start or any(map(context.slot_at, range(tokens.stop, whole.stop))):
        return False
    last = frame.word(whole[-1])
    is_hyphenated = frame.word(tokens.stop) == "-" and last[0].isupper()
    is_closed = frame.word(tokens.stop).isalpha() and len(last) > _LONGEST_ENDING
    return stretch.text[0].isupper() and (is_hyphenated or is_closed)
