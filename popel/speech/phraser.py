"""Cuts the normaliser's words into fragments and phrases. The rules are in knowledge/speech/plain-text.txt."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

import attrs

from popel.base.textfiles import statements
from popel.dialogue.events import Fragment, is_a_word
from popel.language.folders import KNOWLEDGE
from popel.normaliser.buffer import LONGEST_WORD

_FRAGMENT = re.compile(r"(\s*)([^\W_](?:\S*[^\W_])?[\u0300-\u036f]*|\S)")
"""A word with all that is inside it and with its accents, or one mark."""
_OPENING = frozenset("([„‚»«›‹“\"'")
"""After a space, these belong to the word that follows."""


class _TextRules(NamedTuple):
    lists: dict[str, list[str]]
    openers: dict[str, int]
    """The words that may begin a phrase, each with the number of words that must stand before it."""
    longest: int


@cache
def _rules() -> _TextRules:
    lines = (line.text.partition(": ") for line in statements(KNOWLEDGE / "speech" / "plain-text.txt"))
    lists = {heading: body.split() for heading, _, body in lines}
    counted = {heading: int(heading.removeprefix("phrase ")) for heading in lists if heading.startswith("phrase ")}
    openers = {word: count for heading, count in counted.items() for word in lists[heading]}
    return _TextRules(lists, openers, int(lists["longest"][0]))


def phrases_of(fragments: Iterable[Fragment]) -> list[list[Fragment]]:
    """Cut the fragments before each one that has a boundary."""
    phrases: list[list[Fragment]] = []
    for fragment in fragments:
        if fragment.boundary or not phrases:
            phrases.append([])
        phrases[-1].append(fragment)
    return phrases


class Phraser:
    """For one text. A boundary is certain one word after it at the latest."""

    def __init__(self) -> None:
        self._rules = _rules()
        self.fragments: list[Fragment] = []
        self._last_start = 0
        """The index at which the latest phrase begins."""
        self._behind = 0
        """How many words that phrase has."""
        self._due = ""
        """The boundary that the marks since the last word call for."""
        self._is_proposed = False
        """The last word begins a phrase if another follows it. If none does, it may be a verb's particle."""

    @property
    def ready(self) -> int:
        """How many fragments are in phrases that are complete."""
        return len(self.fragments) if self._due else self._last_start

    def add(self, stretch: str) -> int:
        """Take the spoken words for one stretch of the text, with the space before them.

        Returns how many fragments there are up to its last word, or if it has none, up to its end.
        """
        found, up_to_a_word = _FRAGMENT.findall(stretch.rstrip()), 0
        for number, (space, text) in enumerate(found):
            if not space and (count := self._continued_by(text)):
                joined = "".join(fragment.text for fragment in self.fragments[-count:]) + text
                self.fragments[-count:] = [attrs.evolve(self.fragments[-count], text=joined)]
            else:
                self._append(space, text, is_first=number == 0)
            if text[0].isalnum():
                up_to_a_word = len(self.fragments)
        return up_to_a_word or len(self.fragments)

    def _continued_by(self, text: str) -> int:
        """How many of the last fragments make one word with this, which has no space before it: A., geht's, U-Bahn."""
        if self._due or not self._behind:
            return 0
        last = self.fragments[-1]
        if text == ".":
            return 1 if len(last.text.strip()) == 1 and last.text.isupper() else 0
        tail = [last] if is_a_word(last) else self.fragments[-2:]
        is_joined = is_a_word(tail[0]) and not any(mark.text[0].isspace() for mark in tail[1:])
        return len(tail) if text[0].isalnum() and is_joined and len(tail[0].text) < LONGEST_WORD else 0

    def _append(self, space: str, text: str, *, is_first: bool) -> None:
        lists, is_word = self._rules.lists, text[0].isalnum()
        may_begin = self._behind > 0 and (is_word or (bool(space) and text in _OPENING))
        boundary = self._by_marks(space, text) if may_begin else ""
        proposed, self._is_proposed = self._is_proposed, False
        if boundary:
            self._last_start, self._behind, self._due = len(self.fragments), 0, ""
        elif may_begin and space:
            self._is_proposed = is_word and self._is_an_opener(text, is_first, proposed)
            if proposed and not self._is_proposed:
                self.fragments[-1] = attrs.evolve(self.fragments[-1], boundary="phrase")
                self._last_start, self._behind = len(self.fragments) - 1, 1
        self.fragments.append(Fragment(space + text, boundary=boundary))
        if is_word:
            self._behind += 1
        elif self._behind and (text in lists["sentence after"] or "\n" in space):
            self._due = "sentence"
        # A hyphen is a dash only after a space: Ein- und Ausgang.
        elif self._behind and text in lists["clause after"] and (space or text != "-"):
            self._due = self._due or "clause"

    def _by_marks(self, space: str, text: str) -> str:
        if "\n" in space:
            return "sentence"
        return self._due or ("clause" if text in self._rules.lists["clause before"] else "")

    def _is_an_opener(self, text: str, is_first: bool, follows_a_proposal: bool) -> bool:
        """Only the first word of a stretch opens a phrase by its kind, so that *drei bis fünf* stays together."""
        openers, longest = self._rules.openers, self._rules.longest
        needed = openers.get(text, longest) if is_first else longest
        if needed < openers.get(self.fragments[-1].text.strip(), longest):
            return self._behind >= needed
        return self._behind >= longest and not follows_a_proposal
