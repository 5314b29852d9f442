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
from popel.levels.linearisation.reading import Disorder, Token, TreeReader, said_of
from popel.levels.linearisation.writing import Writer
from popel.rules.features import Refusal
from popel.rules.syntax import Rule
from popel.runtime.objects import CALLER, Post


class LinearisationObject(LevelObject):
    """Phrases arrive in any order and name their fillers, so the tree grows upward as well as downward."""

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
        except Disorder as disorder:
            post(CALLER, "", Fault(LINEARISATION, disorder.phrase.name, disorder.cause))

    def _wording(self, flush: Flush) -> Wording:
        reader, writer = TreeReader(self.phrases, flush.pins, self.layouts), Writer()
        tokens = [] if flush.root is None else reader.tokens(flush.root)
        blocked_by = _cut_at_unknown(tokens)
        if flush.pending:
            self._cut_at_pending(tokens, flush.pending)
        while not flush.final and tokens and _waits(tokens[-1]):
            tokens.pop()
        writer.write(tokens)
        return Wording(writer.words, self.phrases.copy(), writer.opening, blocked_by)

    def _cut_at_pending(self, tokens: list[Token], pending: tuple[str, ...]) -> None:
        tree = Wording([], self.phrases)
        for position, (_, _, phrase, _) in enumerate(tokens):
            # A word may contain a unit that has no phrase of its own.
            if any(unit in pending for unit in (*tree.upward(phrase.name), *phrase.lexis.units)):
                del tokens[position:]
                return

    def describe(self) -> Description:
        applied: list[Rule] = []
        pins = self.flush.pins if self.flush else {}
        with suppress(Refusal):
            for _, phrase in sorted(self.phrases.items()):
                applied += self.layouts.applied(phrase.solution, said_of(phrase, pins))
        return Description("utterance", tuple(sorted(self.phrases)), cited(applied), {})


def _cut_at_unknown(tokens: list[Token]) -> Placement | None:
    for position, (text, _, phrase, _) in enumerate(tokens):
        if text is None:
            del tokens[position:]
            return phrase
    return None


def _waits(token: Token) -> bool:
    _, step, _, _ = token
    return step.waits
