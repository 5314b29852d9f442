"""Gives a filled template its author's spacing, marks and capitals, where those differ from the generator's."""

from collections import Counter
from typing import NamedTuple

from popel.levels.letters import Word, Wording
from popel.listener.tokens import places_of_pieces

_Identity = tuple[str, str, int]
_START, _END = ("", "start", 0), ("", "end", 0)


class Located(NamedTuple):
    """A word of the reading, and where its letters stand in the author's text."""

    word: Word
    start: int
    end: int


def located(wording: Wording, plain: str) -> list[Located]:
    """`plain` is the text that was read."""
    places, found = iter(places_of_pieces(plain)), []
    for word in wording.words:
        if own := [next(places) for _ in places_of_pieces(word.text)]:
            found.append(Located(word, own[0][0], own[-1][1]))
    return found


def _cut(wording: Wording) -> tuple[dict[_Identity, Word], list[str]]:
    """The words, and what stands before each and after the last."""
    words, gaps = {}, [""]
    seen: Counter[tuple[str, str]] = Counter()
    for word in wording.words:
        if not word.units:
            gaps[-1] += word.text
            continue
        gaps[-1] += word.text.removesuffix(word.text.lstrip())
        gaps.append("")
        seen[word.phrase, word.key] += 1
        words[word.phrase, word.key, seen[word.phrase, word.key]] = word
    return words, gaps


class Typesetter:
    def __init__(self, wording: Wording, text: str, places: list[Located]) -> None:
        words, self._said_gaps = _cut(wording)
        spans = {id(place.word): _extent(place, text) for place in places}
        edges = [0, *(edge for word in words.values() for edge in spans[id(word)]), len(text)]
        self._own_gaps = [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
        self._spellings = {name: (word.text.strip(), text[slice(*spans[id(word)])]) for name, word in words.items()}
        self._numbers = {name: number for number, name in enumerate((_START, *words, _END))}

    def text(self, wording: Wording) -> str:
        words, gaps = _cut(wording)
        names, parts = [_START, *words, _END], []
        used: set[int] = set()
        for before, name, gap in zip(names, names[1:], gaps, strict=False):
            goes_on = before in words and name in words and _goes_on(wording, words[before], words[name])
            parts.append(self._gap(before, name, gap, goes_on, used))
            parts.append(self._spelt(name, words[name].text.lstrip()) if name in words else "")
        return "".join(parts)

    def _gap(self, before: _Identity, after: _Identity, said: str, goes_on: bool, used: set[int]) -> str:
        """Where words have come or gone, the author's gap stays beside one of its neighbours."""
        left, right = self._numbers.get(before), self._numbers.get(after)
        places = [left] if right is not None or not goes_on else []
        for place in (*places, None if right is None else right - 1):
            if place is not None and place not in used and self._said_gaps[place] == said != self._own_gaps[place]:
                used.add(place)
                return self._own_gaps[place]
        return said

    def _spelt(self, name: _Identity, text: str) -> str:
        said, own = self._spellings.get(name, ("", ""))
        if text == said:
            return own
        if said[:1] == own[:1] or said[:1].lower() != own[:1].lower():
            return text
        return (text[0].upper() if own[0].isupper() else text[0].lower() if text[1:].islower() else text[0]) + text[1:]


def _goes_on(wording: Wording, word: Word, following: Word) -> bool:
    """Whether the next word belongs to the phrase that this one heads."""
    return word.is_head and word.phrase in wording.upward(following.phrase)


def _extent(place: Located, text: str) -> tuple[int, int]:
    """With the signs that belong to the word: 3., -5, Ein-"""
    said = place.word.text.strip()
    inner = places_of_pieces(said)
    lead, trail = said[: inner[0][0]], said[inner[-1][1] :]
    start = place.start - len(lead) * text[: place.start].endswith(lead)
    return start, place.end + len(trail) * text[place.end :].startswith(trail)
