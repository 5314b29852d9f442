"""The one object of an utterance that grows a tree from its phrases and reads the words off it."""

from contextlib import suppress

from popel.levels.letters import (
    LINEARISATION,
    Description,
    Fault,
    Flush,
    Letter,
    LevelObject,
    Placement,
    Withdraw,
    Wording,
    cited,
)
from popel.levels.linearisation.layout import Layouts
from popel.levels.linearisation.traversal import OrderRefused, Token, TreeReader, pinned_items
from popel.levels.linearisation.writing import Writer
from popel.rules.features import Refusal
from popel.rules.syntax import Rule
from popel.runtime.objects import CALLER, Post


class LinearisationObject(LevelObject):
    """Collects the phrases, and acts only on a `Flush`.

    Phrases arrive in any order and name their fillers, so the tree grows upward as well as downward.
    """

    __slots__ = ("flush", "layouts", "phrases")
    level = LINEARISATION

    def __init__(self, name: str, layouts: Layouts) -> None:
        self.name = name
        self.layouts = layouts
        self.phrases: dict[str, Placement] = {}
        self.flush: Flush | None = None

    def receive(self, letter: Letter) -> bool:
        if type(letter) is Placement:
            self.phrases[letter.name] = letter
        elif type(letter) is Flush:
            self.flush = letter
            return True
        elif type(letter) is Withdraw:
            del self.phrases[letter.name]
        return False

    def act(self, post: Post) -> None:
        assert self.flush is not None
        try:
            post(CALLER, "", self._wording(self.flush))
        except OrderRefused as refused:
            post(CALLER, "", Fault(LINEARISATION, refused.phrase.name, refused.cause, rule=refused.rule))

    def _wording(self, flush: Flush) -> Wording:
        """Return the words up to the first that is unknown or must wait. Raises `OrderRefused`."""
        tokens, writer = self._tokens(flush), Writer()
        blocked_by = _cut_at_unknown(tokens)
        if flush.pending:
            self._cut_at_pending(tokens, flush.pending)
        while not flush.final and tokens and tokens[-1].step.waits:
            tokens.pop()
        writer.write(tokens)
        return Wording(writer.words, self.phrases.copy(), writer.opening, blocked_by)

    def _tokens(self, flush: Flush) -> list[Token]:
        return [] if flush.root is None else TreeReader(self.phrases, flush.pins, self.layouts).tokens(flush.root)

    def _cut_at_pending(self, tokens: list[Token], pending: tuple[str, ...]) -> None:
        """Delete the tokens from the first that belongs to a pending unit, or to a phrase below one."""
        tree = Wording([], self.phrases)
        for position, token in enumerate(tokens):
            # A word may contain a unit that has no phrase of its own.
            if any(unit in pending for unit in (*tree.upward(token.phrase.name), *token.phrase.lexis.units)):
                del tokens[position:]
                return

    def describe(self) -> Description:
        applied: list[Rule] = []
        pins = self.flush.pins if self.flush else {}
        with suppress(Refusal):
            for _, phrase in sorted(self.phrases.items()):
                applied += self.layouts.applied(phrase.solution, pinned_items(phrase, pins))
        return Description("utterance", tuple(sorted(self.phrases)), cited(applied), {})


def _cut_at_unknown(tokens: list[Token]) -> Placement | None:
    """Delete the tokens from the first whose form is not known, and return its phrase; None if all are known."""
    for position, token in enumerate(tokens):
        if token.text is None:
            del tokens[position:]
            return token.phrase
    return None
