"""Turns a fill into what a dialogue needs: its words one by one, and a message that stands behind them.

The words always come from the guarded cells. A sentence whose message says just these words keeps that message, and
so has phrasing and a place in the memory. Any other sentence is one `text` in the message.
"""

import re
from collections import Counter
from contextlib import suppress

from attrs import evolve

from popel.base.errors import MessageError
from popel.dialogue.slots import Blanks, Script
from popel.dialogue.utterance import whole_wording
from popel.levels.letters import Wording
from popel.listener.tokens import raw_pieces
from popel.notation.units import Relation, TemplatePlaces, Unit, units_in
from popel.templates.fragments import FilledText, PlacedWord, with_phrases, words_of_a_sentence
from popel.templates.grafting import Grafter
from popel.templates.sites import SiteOutcome
from popel.templates.spoken import as_spoken
from popel.templates.versions import Version
from popel.texts.editing import give, value_of
from popel.texts.frame import cell_of
from popel.texts.islands import Island

_PLACES = TemplatePlaces()


def script_of(version: Version, blanks: Blanks, spoken: bool) -> Script:
    """Raises `MessageError`."""
    frame, waiting = version.layout.frame, blanks.waiting
    values = {**{stretch.slot: stretch.text for stretch in frame.slots}, **blanks.values}
    cells, outcomes = version.filled(values)
    text = FilledText(frame, cells)
    if not text.text.strip():
        raise MessageError("missing-slot", "without a value for its slots, this template says nothing")
    shown = FilledText(frame, version.filled(values, blanks.escape)[0]) if blanks.escape and not spoken else text
    parts = [FilledSentence(version, tokens, text, outcomes) for tokens in frame.sentences if text.of(tokens).strip()]
    placed = [word for part in parts for word in part.words(shown)]
    limit = shown.start_of(_first_waiting_cell(version, waiting))
    if spoken:
        placed = as_spoken(version.layout.context, text, placed, limit if waiting else None)
    words = [one.word for one in placed if one.end <= limit]
    if words and not (spoken or waiting) and (last_space := shown.text[placed[-1].end :]):
        words[-1] = evolve(words[-1], text=words[-1].text + last_space)
    for part in parts:
        part.hold_back(waiting)
    phrases = {name: phrase for part in parts for name, phrase in part.wording.phrases.items()}
    is_a_clause = len(parts) == 1 and str(parts[0].message.concept).endswith(".v") and shown.text == text.text
    first, opening = words[0].text.strip() if words else "", parts[0].wording.opening
    wording = Wording(words, phrases, opening if opening.lower() == first.lower() else first)
    return Script(_joined([part.message for part in parts]), wording, is_a_clause)


def _first_waiting_cell(version: Version, waiting: list[str]) -> int:
    """No word goes out from the first one on that a missing value may change, or that may be left out with it."""
    layout = version.layout
    groups = {stretch.group for stretch in layout.frame.slots if stretch.slot in waiting} - {None}
    optional = (cell_of(number) for number, token in enumerate(layout.frame.tokens) if token.stretch.group in groups)
    open_sites = (layout.first_cell_of(site) for site in layout.sites if any(slot in waiting for slot in site.slots))
    return min([*optional, *open_sites], default=len(layout.frame.cells) + 1) - 1


def _joined(messages: list[Unit]) -> Unit:
    """The sentences as one message."""
    parts = [
        part
        for message in messages
        for part in (message.relations if message.concept == "sentences" else [Relation("op1", message)])
        if isinstance(part.value, Unit)
    ]
    relations = [
        Relation(re.sub(r"\d+", str(number), key), part, at) for number, (key, part, at) in enumerate(parts, 1)
    ]
    top = messages[0] if len(messages) == 1 else Unit("sentences", "all-sentences", relations, _PLACES)
    refs = Counter(value_of(unit, "ref") for unit in units_in(top))
    for unit in units_in(top):
        if value_of(unit, "ref") is not None and refs[value_of(unit, "ref")] > 1:
            give(unit, ref=None)  # Two units cannot be one thing.
    return top


class FilledSentence:
    """One sentence of a filled frame, with its message and the generator's wording of that."""

    def __init__(self, version: Version, tokens: range, text: FilledText, outcomes: list[SiteOutcome]) -> None:
        self._version, self._layout, self._tokens, self._text = version, version.layout, tokens, text
        self._island, levels = self._layout.context.readers[tokens].whole, self._layout.context.resources.levels
        with suppress(MessageError):
            if self._island is not None:
                self.message = self._grafted(self._island, outcomes)
                self.wording = whole_wording(levels, self.message, "arrival")
                if raw_pieces(self.wording.text.lower()) == raw_pieces(text.of(tokens, plain=True).lower()):
                    return
        self._island, position = None, self._layout.frame.offset(tokens.start)
        relations = [Relation("value", text.of(tokens).strip(), position), Relation("end-mark", "none", position)]
        self.message = Unit("text", f"text{position + 1}", relations, _PLACES, position)
        self.wording = whole_wording(levels, self.message, "arrival")

    def _grafted(self, island: Island, outcomes: list[SiteOutcome]) -> Unit:
        """The reading with the values, the pronouns that follow them, and the chosen address."""
        layout = self._layout
        grafter = Grafter(layout.context, island, self._text.cells)
        if self._version.address is not None:
            self._version.address.change(island, grafter.message)
        for site, outcome in zip(layout.sites, outcomes, strict=True):
            proposal = outcome.proposal
            for follower in layout.pronouns.followers.get(site, ()) if proposal.index else ():
                if follower.token in self._tokens:
                    follower.change(proposal.gender if follower.is_a_part else proposal.index, grafter.message)
            if site.slot_tokens.start in self._tokens:
                grafter.graft(site, proposal)
        return grafter.message.top

    def hold_back(self, waiting: list[str]) -> None:
        """Marks the units of the slots that have no value yet, which stand in the message with their examples."""
        if self._island is not None:
            slots = self._layout.frame.slots
            held = {self._island.unit_at(tokens.start) for stretch, tokens in slots.items() if stretch.slot in waiting}
            for unit in (unit for unit in units_in(self.message) if unit.concept and unit.id in held):
                give(unit, pending="+", ref=None)

    def words(self, shown: FilledText) -> list[PlacedWord]:
        """`shown` is the text with its values escaped."""
        words = words_of_a_sentence(shown, self._tokens, str(self.message.id), self._layout.sites)
        is_as_read = self._island is not None and shown.of(self._tokens) == self._text.of(self._tokens)
        return with_phrases(words, shown, self._tokens, self.wording) if is_as_read else words
