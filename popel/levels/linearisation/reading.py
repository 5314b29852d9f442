"""Reads the words off a tree of phrases, and takes those that leave a phrase to their landing."""

from popel.levels.letters import Pins, Placement
from popel.levels.linearisation.layout import STOP, DependentStep, Grouping, LandingStep, Layouts, WordStep
from popel.rules.features import Refusal
from popel.rules.solutions import ItemKey

Token = tuple[str | None, WordStep, Placement, str | None]
"""A word's text, or None while that is not known; its step, its phrase and its group."""


class Disorder(Exception):
    """The rules of order refuse a phrase."""

    def __init__(self, phrase: Placement, cause: str) -> None:
        super().__init__(cause)
        self.phrase = phrase
        self.cause = cause


_Leavers = dict[str, list[Token]]
_JOINS, _SEPARATES = Grouping.JOINS, Grouping.SEPARATES


def said_of(phrase: Placement, pins: Pins) -> tuple[ItemKey, ...]:
    """The items of a phrase that were said already, in their order."""
    if phrase.name not in pins:
        return ()
    indices = {f"/{filler}": index for index, filler in enumerate(phrase.fillers)}
    return tuple(indices.get(key, key) for key in pins[phrase.name])


class TreeReader:
    __slots__ = ("_layouts", "_phrases", "_pins")

    def __init__(self, phrases: dict[str, Placement], pins: Pins, layouts: Layouts) -> None:
        self._phrases = phrases
        self._pins = pins
        self._layouts = layouts

    def tokens(self, root: str) -> list[Token]:
        tokens: list[Token] = []
        leavers: _Leavers = {}
        self._read(self._phrases[root], None, tokens, leavers)
        _land_all(leavers, tokens)
        return tokens

    def _read(self, phrase: Placement, group: str | None, tokens: list[Token], leavers: _Leavers) -> None:
        """Append a phrase's words to `tokens`, or to `leavers` if they belong further out."""
        try:
            layout = self._layouts.of(phrase.solution, said_of(phrase, self._pins) if self._pins else ())
        except Refusal as refusal:
            raise Disorder(phrase, refusal.cause) from None
        if layout.grouping is not _JOINS or group is None:
            group = None if layout.grouping is _SEPARATES else phrase.name
        passing: _Leavers = {}
        landings: list[tuple[str, int]] = []
        for step in layout:
            target = tokens if step.leaves is None else leavers.setdefault(step.leaves, [])
            if type(step) is WordStep:
                if step.mark == STOP and (passing or leavers):
                    _pass_outward(passing, landings, tokens, leavers)
                    _land_all(leavers, tokens)
                form = step.form
                text = form(phrase.lexis) if callable(form) else form
                if text != "" or step.mark:
                    target.append((text, step, phrase, group))
            elif type(step) is DependentStep:
                self._read(self._phrases[phrase.fillers[step.index]], group, target, passing)
            elif type(step) is LandingStep:
                if step.destination in passing:
                    target += passing.pop(step.destination)
                elif step.waits:
                    landings.append((step.destination, len(tokens)))
        if passing:
            _pass_outward(passing, landings, tokens, leavers)


def _land_all(leavers: _Leavers, tokens: list[Token]) -> None:
    """Nothing leaves its sentence."""
    for unlanded in leavers.values():
        tokens += unlanded
    leavers.clear()


def _pass_outward(passing: _Leavers, landings: list[tuple[str, int]], tokens: list[Token], leavers: _Leavers) -> None:
    for destination, position in landings:
        tokens[position:position] = passing.pop(destination, ())
    for destination, further in passing.items():
        leavers.setdefault(destination, []).extend(further)
    passing.clear()
