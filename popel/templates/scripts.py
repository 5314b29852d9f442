"""Turns a fill into what a dialogue needs: its words one by one, and a message that stands behind them.

The words always come from the guarded cells. A sentence whose message says just these words keeps that message, and
so has spoken numbers, phrasing and a place in the memory. Any other sentence is one `text` in the message.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate

from attrs import evolve

from popel.base.errors import MessageError
from popel.dialogue.slots import Blanks, Script
from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.levels.letters import Word, Wording
from popel.listener.tokens import places_of_pieces, raw_pieces
from popel.notation.units import TemplatePlaces, Unit, units_in
from popel.templates.editing import give, value_of
from popel.templates.frame import MARKUP, WORD, cell_of
from popel.templates.grafting import Grafter
from popel.templates.islands import WordId, grouped, id_of, located
from popel.templates.sites import SiteOutcome
from popel.templates.versions import Version

PlacedWord = tuple[Word, int]
"""A word, and the cell in which it ends."""
_PIECE = re.compile(r"\s*\S+")
_SILENT = "\0"
"""It keeps the place of a sign that is not spoken."""
_PLACES = TemplatePlaces()


def script_of(version: Version, blanks: Blanks, spoken: bool) -> Script:
    """Raises `MessageError`."""
    frame, waiting = version.layout.frame, blanks.waiting
    values = {**{stretch.slot: stretch.text for stretch in frame.slots}, **blanks.values}
    cells, outcomes = version.filled(values)
    shown = version.filled(values, blanks.escape)[0] if blanks.escape and not spoken else cells
    parts = [SentenceScript(version, tokens, cells, outcomes, spoken) for tokens in frame.sentences if tokens]
    if not any(part.message for part in parts):
        raise MessageError("missing-slot", "without a value for its slots, this template says nothing")
    limit = _first_waiting_cell(version, waiting)
    placed = [word for part in parts for word in part.words(shown)]
    words = _spaced([word for word, cell in placed if cell < limit], spoken, shown[-1] if not waiting else "")
    for part in parts:
        part.hold_back(waiting)
    messages = [part.message for part in parts if part.message is not None]
    phrases = {name: phrase for part in parts for name, phrase in part.wording.phrases.items()}
    is_a_clause = len(parts) == 1 and parts[0].is_read and str(messages[0].concept).endswith(".v") and shown is cells
    first = words[0].text.strip() if words else ""
    opening = parts[0].wording.opening if parts[0].wording.opening.lower() == first.lower() else first
    return Script(_joined(messages), Wording(words, phrases, opening), is_a_clause)


def _first_waiting_cell(version: Version, waiting: list[str]) -> int:
    """No word goes out from the first one on that a missing value may change, or that may be left out with it."""
    layout = version.layout
    groups = {stretch.group for stretch in layout.frame.slots if stretch.slot in waiting} - {None}
    optional = (cell_of(number) for number, token in enumerate(layout.frame.tokens) if token.stretch.group in groups)
    open_sites = (layout.first_cell_of(site) for site in layout.sites if any(slot in waiting for slot in site.slots))
    return min([*optional, *open_sites], default=len(layout.frame.cells) + 1) - 1


def _spaced(words: list[Word], spoken: bool, last_space: str) -> list[Word]:
    """A voice gets single spaces. In writing, the spaces are the author's, also those at the end."""
    if spoken:
        return list(_audible(words))
    return (
        [*words[:-1], evolve(words[-1], text=words[-1].text + last_space)] if words and last_space.isspace() else words
    )


def _audible(words: list[Word]) -> Iterator[Word]:
    space, is_first = "", True
    for word in words:
        text = word.text.replace(_SILENT, "")
        space = " " if text[:1].isspace() else space
        if text.strip():
            yield evolve(word, text=("" if is_first else space) + text.strip())
            space, is_first = "", False


def _joined(messages: list[Unit]) -> Unit:
    parts = [
        part
        for message in messages
        for part in (message.relations if message.concept == "sentences" else [("op1", message, 0)])
        if isinstance(part[1], Unit)
    ]
    relations = [(re.sub(r"\d+", str(number), key), part, at) for number, (key, part, at) in enumerate(parts, 1)]
    top = messages[0] if len(messages) == 1 else Unit("sentences", "text'", relations, _PLACES)
    refs = Counter(value_of(unit, "ref") for unit in units_in(top))
    for unit in units_in(top):
        if value_of(unit, "ref") is not None and refs[value_of(unit, "ref")] > 1:
            give(unit, ref=None)  # Two units cannot be one thing.
    return top


class SentenceScript:
    """One sentence of a filled frame."""

    def __init__(
        self, version: Version, tokens: range, cells: list[str], outcomes: list[SiteOutcome], spoken: bool
    ) -> None:
        self._version, self._layout, self._frame = version, version.layout, version.layout.frame
        self._levels: Levels = self._layout.context.resources.levels
        self._tokens, self._cells, self._is_spoken = tokens, cells, spoken
        is_last = tokens.stop == len(self._frame.tokens)
        self._range = range(2 * tokens.start, 2 * tokens.stop + is_last)
        self._plain = "".join(self._unmarked(cell, " " * len(cells[cell])) for cell in self._range)
        self.message: Unit | None = None
        self.wording = Wording([], {})
        self.is_read = self._take_the_reading(outcomes)
        if not self.is_read and (text := "".join(cells[cell] for cell in self._range).strip()):
            position = self._frame.offset(tokens.start)
            relations = [("value", text, position), ("end-mark", "none", position)]
            self.message = Unit("text", f"text{position + 1}", relations, _PLACES, position)
            self.wording = whole_wording(self._levels, self.message, "arrival")

    def _unmarked(self, cell: int, blank: str) -> str:
        is_markup = cell % 2 and self._frame.tokens[cell // 2].kind == MARKUP
        return blank if is_markup else self._cells[cell]

    def _take_the_reading(self, outcomes: list[SiteOutcome]) -> bool:
        """Whether the sentence has a message that says its words."""
        layout, island = self._layout, self._layout.context.readers[self._tokens].whole
        if island is None:
            return False
        grafter = Grafter(layout.context, island, self._cells)
        if self._version.address is not None:
            self._version.address.change(island, grafter.message)
        for site, outcome in zip(layout.sites, outcomes, strict=True):
            proposal = outcome.proposal
            for follower in layout.pronouns.followers.get(site, ()) if proposal.index else ():
                if follower.token in self._tokens:
                    follower.change(proposal.gender if follower.is_a_part else proposal.index, grafter.message)
            if site.slot_tokens.start in self._tokens:
                grafter.graft(site, proposal)
        with suppress(MessageError):
            wording = whole_wording(self._levels, grafter.message.top, "arrival")
            if raw_pieces(wording.text.lower()) == raw_pieces(self._plain.lower()):
                self.message, self.wording = grafter.message.top, wording
                return True
        return False

    def hold_back(self, waiting: list[str]) -> None:
        """Marks the units of the slots that have no value yet, which stand in the message with their examples."""
        island = self._layout.context.readers[self._tokens].whole
        if self.message is None or island is None or not self.is_read:
            return
        held = {
            island.unit_at(tokens.start) for stretch, tokens in self._frame.slots.items() if stretch.slot in waiting
        }
        for unit in units_in(self.message):
            if unit.concept and unit.id in held:
                give(unit, pending="+", ref=None)

    def words(self, shown: list[str]) -> list[PlacedWord]:
        """`shown` are the cells with their values escaped."""
        if self.message is None:
            return []
        return list(self._as_read() if self.is_read and shown == self._cells else self._as_written(shown))

    def _as_read(self) -> Iterator[PlacedWord]:
        """The author's text, cut where the generator's words begin and end."""
        cells = self._cells
        text = "".join(
            self._unmarked(at, _SILENT * len(cells[at])) if self._is_spoken else cells[at] for at in self._range
        )
        ends = list(accumulate(len(self._cells[cell]) for cell in self._range))
        spans: dict[WordId, tuple[int, int]] = {}
        for word, start, end in located(self.wording, self._plain):
            if word.units:
                start, end = _with_its_signs(word, text, start, end)
                spans[id_of(word)] = spans.get(id_of(word), (start, end))[0], end
        written, spoken, position = grouped(self.wording), self._spoken_words(), 0

        def cell_at(end: int) -> int:
            return self._range[next(number for number, own in enumerate(ends) if own >= end)]

        for name, (start, end) in spans.items():
            start = max(start, position)
            between = text[position:start]
            yield from ((mark, cell_at(position + at)) for mark, at in _marks(between))
            space = between.removeprefix(between.rstrip())
            own = [evolve(written[name][0], text=piece) for piece in _PIECE.findall(space + text[start:end])]
            if name in spoken:
                own = [evolve(spoken[name][0], text=space + spoken[name][0].text.lstrip()), *spoken[name][1:]]
            yield from ((word, cell_at(end)) for word in own)
            position = end
        yield from ((mark, cell_at(position + at)) for mark, at in _marks(text[position:]))

    def _spoken_words(self) -> dict[WordId, list[Word]]:
        """The words that are spoken otherwise than written. One that only speech has joins the word before it."""
        if not self._is_spoken or self.message is None:
            return {}
        written, found = grouped(self.wording), dict[WordId, list[Word]]()
        for name, words in grouped(whole_wording(self._levels, self.message, "arrival", "speak")).items():
            found.setdefault(name if name in written or not found else next(reversed(found)), []).extend(words)
        return {name: words for name, words in found.items() if _text(words) != _text(written.get(name, []))}

    def _as_written(self, shown: list[str]) -> Iterator[PlacedWord]:
        """Without a reading, each word is a word of the sentence's one unit, and each site is a group for repairs."""
        frame, name = self._frame, str(self.message and self.message.id)
        found: list[PlacedWord] = []
        space = ""
        for cell in self._range:
            token = min(cell // 2, self._tokens[-1])
            text = space + (self._unmarked(cell, "") if self._is_spoken else shown[cell])
            space = text.removeprefix(text.rstrip())
            site = next((site for site in self._layout.sites if token in site.tokens), None)
            is_a_word = frame.tokens[token].kind == WORD or cell % 2 == 0
            for piece in _PIECE.findall(text):
                if found and not piece[0].isspace() and self._clings(token) and found[-1][0].units:
                    found[-1] = evolve(found[-1][0], text=found[-1][0].text + piece), cell
                else:
                    key, group = f"#{frame.offset(token)}", site and site.slots[0]
                    found.append(
                        (Word(piece, (name,), name, key, group) if is_a_word else Word(piece, (), "", key), cell)
                    )
        yield from found

    def _clings(self, token: int) -> bool:
        """Whether a token is a later part of a word, such as the point of an ordinal."""
        frame = self._frame
        is_an_inner_point = frame.word(token) == "." and frame.is_word(frame.after(token))
        return is_an_inner_point or token in frame.whole_word(range(token - 1, token))


def _text(words: list[Word]) -> str:
    return "".join(word.text for word in words)


def _marks(text: str) -> Iterator[tuple[Word, int]]:
    """What stands between two words, and where each piece of it ends."""
    return (
        (Word(match[0], (), "", "mark"), match.end()) for match in re.finditer(r"\s*(?:[.,:;!?]+|[^\s.,:;!?]+)", text)
    )


def _with_its_signs(word: Word, text: str, start: int, end: int) -> tuple[int, int]:
    """The place of a word with the signs that belong to it: 3., -5, Ein-."""
    said = word.text.strip()
    inner = places_of_pieces(said)
    lead, trail = said[: inner[0][0]], said[inner[-1][1] :]
    return start - len(lead) * text[:start].endswith(lead), end + len(trail) * text[end:].startswith(trail)
