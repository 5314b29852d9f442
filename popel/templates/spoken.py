"""The words of a fill for a voice: without markup, and with the generator's words for numbers, dates and units."""

import html
import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from attrs import evolve

from popel.dialogue.utterance import whole_wording
from popel.levels.letters import Word
from popel.listener.tokens import places_of_pieces, raw_pieces
from popel.notation.units import Unit
from popel.templates.context import Context
from popel.templates.fragments import FilledText, PlacedWord
from popel.texts.islands import WordId, grouped

_ENTITY = re.compile(r"&#?\w+;")
_Replacement = tuple[int, int, list[str]]
"""Where a written word begins and ends in the text, and the words that are spoken for it."""


def as_spoken(
    context: Context, filled: FilledText, written: list[PlacedWord], messages: Sequence[Unit | None]
) -> list[PlacedWord]:
    """`messages` say the text's sentences, or nearly so. A word that none of them has stays as it is written."""
    found = _replacements(context, filled.plain, [message for message in messages if message])
    starts, ends = {placed.start for placed in written}, {placed.end for placed in written}
    # Only whole words are replaced: the 2 of 1/2 is no zwei, and the km of km/h no Kilometer.
    replacements = {
        start: (end, texts)
        for start, end, texts in found
        if start in starts and end in ends and "/" not in (filled.text[start - 1 : start], filled.text[end : end + 1])
    }
    spoken: list[PlacedWord] = []
    position = 0
    for placed in written:
        if placed.end <= position:
            continue
        start = placed.start
        # An entity such as &amp; is markup, but stands for a sign of the text.
        sign = html.unescape(text) if _ENTITY.fullmatch(text := placed.word.text.strip()) else ""
        end, texts = replacements.get(start) or (placed.end, (sign or filled.plain[start : placed.end]).split())
        is_apart = bool(spoken) and _is_apart(filled, spoken[-1].end, start)
        for number, text in enumerate(texts):
            spoken.append(PlacedWord(evolve(placed.word, text=" " * (is_apart or number > 0) + text), end))
        position = end
    return spoken


def _is_apart(filled: FilledText, end: int, start: int) -> bool:
    """Whether a space parts two words. Markup alone does so only between letters, as a line break in HTML does."""
    between = filled.text[end:start]
    return any(map(str.isspace, between)) or (bool(between) and filled.text[start].isalnum())


def _replacements(context: Context, plain: str, messages: list[Unit]) -> Iterator[_Replacement]:
    """Finds the generator's written words in the text, wherever the two agree."""
    groups = [group for message in messages for group in _both_forms(context, message)]
    said = [piece.lower() for written, _ in groups for piece in raw_pieces(_text(written))]
    places = places_of_pieces(plain)
    matcher = SequenceMatcher(None, said, [plain[start:end].lower() for start, end in places], autojunk=False)
    matches = {one + step: other + step for one, other, size in matcher.get_matching_blocks() for step in range(size)}
    first = 0
    for written, spoken in groups:
        own = [matches.get(number) for number in range(first, first + len(raw_pieces(_text(written))))]
        first += len(own)
        found = [number for number in own if number is not None]
        if found and found == own and found[-1] - found[0] < len(own) and _text(spoken) != _text(written):
            start, end = places[found[0]][0], places[found[-1]][1]
            # The marks inside must be the same too: 2,5 is not 2-5.
            near = plain.lower().find(_text(written).lower(), max(start - 1, 0), end + 1)
            if near >= 0:
                yield near, near + len(_text(written)), _text(spoken).split()


def _both_forms(context: Context, message: Unit) -> list[tuple[list[Word], list[Word]]]:
    """Each word as it is written and as it is spoken. One that only speech has joins the word before it."""
    levels = context.resources.levels
    written, spoken = grouped(whole_wording(levels, message, "arrival")), dict[WordId, list[Word]]()
    for name, words in grouped(whole_wording(levels, message, "arrival", "speak")).items():
        spoken.setdefault(name if name in written or not spoken else next(reversed(spoken)), []).extend(words)
    return [(words, spoken.get(name, words)) for name, words in written.items()]


def _text(words: list[Word]) -> str:
    return "".join(word.text for word in words).strip()
