"""The words of a fill for a voice: the normaliser's, each with the phrase and units of the word that it replaces."""

import re
from collections.abc import Iterator

from attrs import evolve

from popel.normaliser.readers import spoken_resources
from popel.normaliser.scanner import Scanner
from popel.templates.context import Context
from popel.templates.fragments import FilledText, PlacedWord
from popel.texts.frame import cell_of

_ENTITY = re.compile(r"&#?\w+;")
_SPOKEN_WORD = re.compile(r"\s*\S+")
_DOUBTFUL = re.compile(r"[1-9][0-9]{3,11}")
"""Such digits may be a year, an amount or a code, unless the slot says which."""


def as_spoken(context: Context, filled: FilledText, written: list[PlacedWord], limit: int | None) -> list[PlacedWord]:
    """With a `limit`, the text may still change from there on, and no word goes out that could change with it."""
    sounds, certain = _sounds_of(context, filled, limit)
    spoken: list[PlacedWord] = []
    position = 0
    for placed in (one for one in written if one.end <= certain):
        texts = _SPOKEN_WORD.findall("".join(sounds[position : placed.end]))
        spoken += (PlacedWord(evolve(placed.word, text=re.sub(r"^\s+", " ", text)), placed.end) for text in texts)
        position = placed.end if texts else position
    if spoken:
        spoken[0] = PlacedWord(evolve(spoken[0].word, text=spoken[0].word.text.lstrip()), spoken[0].end)
    return spoken


def _sounds_of(context: Context, filled: FilledText, limit: int | None) -> tuple[list[str], int]:
    """What is spoken for each character of the text, and up to where that is certain.

    The first character of a changed stretch has all its words.
    """
    declared = dict(_declared(context, filled))
    text = _text_to_normalise(filled)
    for start, end in declared:
        text = text[:start] + "z" * (end - start) + text[end:]  # The normaliser passes it as an ordinary word.
    scanner = Scanner(spoken_resources(context.resources.levels))
    if limit is None:
        pieces = [*scanner.feed(text), *scanner.flush()]
    else:
        pieces = scanner.feed(text[:limit] + (" " if text[limit : limit + 1].isspace() else ""))
    sounds = [""] * len(text)
    for piece in pieces:
        own, words = text[piece.start : piece.end], piece.text.lstrip()
        if words == own:
            sounds[piece.start : piece.end] = own
        elif words.endswith(".") and own.endswith(".") and len(own) > 1:
            sounds[piece.start], sounds[piece.end - 1] = words[:-1], "."
        else:
            sounds[piece.start] = words
        sounds[piece.start] = piece.text.removesuffix(words) + sounds[piece.start]
    for (start, end), words in declared.items():
        sounds[start:end] = [sounds[start][:-1] + words, *[""] * (end - start - 1)]
    return sounds, len(text) if limit is None else max((piece.end for piece in pieces), default=0)


def _text_to_normalise(filled: FilledText) -> str:
    """The text with its markup blanked out. An entity such as &amp; stays, since it stands for a sign."""
    text = filled.plain
    for entity in _ENTITY.finditer(filled.text):
        text = text[: entity.start()] + entity[0] + text[entity.end() :]
    # A star is silent and no space, so Datei</b>. stays a word with its full stop.
    return re.sub(r"(?<=\S) +(?=[.,;:!?)])", lambda gap: _silent(filled.text[gap.start() : gap.end()]), text)


def _silent(between: str) -> str:
    return " " * len(between) if " " in (between[0], between[-1]) else "*" * len(between)


def _declared(context: Context, filled: FilledText) -> Iterator[tuple[tuple[int, int], str]]:
    """The values that their slots declare to be codes, years or amounts, by where they stand, with their words."""
    numbers = context.resources.numbers
    for stretch, tokens in filled.frame.slots.items():
        start, end = filled.start_of(cell_of(tokens.start)), filled.start_of(cell_of(tokens[-1]) + 1)
        value = filled.text[start:end]
        is_doubtful = bool(_DOUBTFUL.fullmatch(value))
        if stretch.kind == "code" and value.strip() and filled.plain[start:end].strip():
            yield (start, end), numbers.code(value)
        elif stretch.kind == "year" and is_doubtful:
            yield (start, end), numbers.year(int(value), spoken=True)
        elif stretch.kind == "number" and is_doubtful:
            yield (start, end), numbers.cardinal(int(value), spoken=True)
