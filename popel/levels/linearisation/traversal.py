"""Walks the tree of phrases, and lists their words in the order in which they are said.

Most words stand inside their own phrase. Some move out of it, as a relative clause may move to the end of the sentence.
Such a step names a destination, and its tokens are handed up the tree until a phrase has a *landing* of that name.
"""

from popel.base.records import record
from popel.levels.letters import Pins, Placement
from popel.levels.linearisation.layout import STOP, DependentStep, Grouping, LandingStep, Layouts, WordStep
from popel.rules.features import Refusal
from popel.rules.solutions import ItemKey


@record
class Token:
    """A word or punctuation mark in its place, before it is joined with its neighbours."""

    text: str | None
    """The inflected form, or None while that is not known."""
    step: WordStep
    phrase: Placement
    group: str | None
    """The noun phrase at whose start a spoken repair of this word begins."""


class OrderRefused(Exception):
    """The rules of word order cannot arrange this phrase."""

    def __init__(self, phrase: Placement, refusal: Refusal) -> None:
        super().__init__(refusal.cause)
        self.phrase = phrase
        self.cause, self.rule = refusal.cause, refusal.rule


MovedTokens = dict[str, list[Token]]
"""The tokens that have left their phrase and have not landed yet, by destination."""
_JOINS, _SEPARATES = Grouping.JOINS, Grouping.SEPARATES


def pinned_items(phrase: Placement, pins: Pins) -> tuple[ItemKey, ...]:
    """Return the items of a phrase that were said already, in their order: a word by its key, a filler by its index."""
    if phrase.name not in pins:
        return ()
    indices = {f"/{filler}": index for index, filler in enumerate(phrase.fillers)}
    return tuple(indices.get(key, key) for key in pins[phrase.name])


class TreeReader:
    """Reads the tokens off the phrases of one utterance, and keeps the orders that `pins` fixes."""

    __slots__ = ("_layouts", "_phrases", "_pins")

    def __init__(self, phrases: dict[str, Placement], pins: Pins, layouts: Layouts) -> None:
        self._phrases = phrases
        self._pins = pins
        self._layouts = layouts

    def tokens(self, root: str) -> list[Token]:
        """Return the tokens of this phrase and all below it. Raises `OrderRefused`."""
        tokens: list[Token] = []
        outgoing: MovedTokens = {}
        self._read(root, None, None, tokens, outgoing)
        _land_all(outgoing, tokens)
        return tokens

    def _read(
        self, name: str, governor: str | None, group: str | None, tokens: list[Token], outgoing: MovedTokens
    ) -> None:
        """Append the words of a dependent of `governor` to `tokens`, or to `outgoing` if they belong further out.

        `incoming` collects what moves out of its dependents. `landings` are the places that stay open for what later
        dependents send.
        """
        phrase = self._phrases[name]
        try:
            layout = self._layouts.of(phrase.solution, pinned_items(phrase, self._pins) if self._pins else ())
        except Refusal as refusal:
            raise OrderRefused(phrase, refusal) from None
        if layout.grouping is not _JOINS or group is None:
            group = None if layout.grouping is _SEPARATES else name
        incoming: MovedTokens = {}
        landings: list[tuple[str, int]] = []
        for step in layout:
            target = tokens if step.leaves is None else outgoing.setdefault(step.leaves, [])
            if type(step) is WordStep:
                if step.mark == STOP and (incoming or outgoing):
                    _pass_outward(incoming, landings, tokens, outgoing)
                    _land_all(outgoing, tokens)
                form = step.form
                text = form(phrase.lexis) if callable(form) else form
                if text != "" or step.mark:
                    target.append(Token(text, step, phrase, group))
            elif type(step) is DependentStep:
                self._read(phrase.fillers[step.index], name, group, target, incoming)
            elif type(step) is LandingStep:
                if step.destination in incoming:
                    target += incoming.pop(step.destination)
                elif step.waits:
                    landings.append((step.destination, len(tokens)))
        if incoming:
            _pass_outward(incoming, landings, tokens, outgoing)


def _land_all(outgoing: MovedTokens, tokens: list[Token]) -> None:
    """Append the tokens that found no landing, since nothing may leave its sentence."""
    for unlanded in outgoing.values():
        tokens += unlanded
    outgoing.clear()


def _pass_outward(
    incoming: MovedTokens, landings: list[tuple[str, int]], tokens: list[Token], outgoing: MovedTokens
) -> None:
    """Insert the incoming tokens at the open landings, and hand the others on to the governor."""
    for destination, position in landings:
        tokens[position:position] = incoming.pop(destination, ())
    for destination, further in incoming.items():
        outgoing.setdefault(destination, []).extend(further)
    incoming.clear()
