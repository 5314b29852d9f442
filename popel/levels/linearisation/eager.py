"""The linearisation for a run in which the levels overlap. It reads the tree while that is still growing."""

from popel.levels.letters import Flush, Letter, Wording
from popel.levels.linearisation.layout import UNKNOWN_WORD, Layouts
from popel.levels.linearisation.objects import LinearisationObject
from popel.levels.linearisation.traversal import MovedTokens, Token, TreeReader


class EagerLinearisation(LinearisationObject):
    """Takes the last `Flush` as a standing order, and offers a new wording whenever a phrase comes or goes."""

    __slots__ = ("roots",)

    def __init__(self, name: str, layouts: Layouts) -> None:
        super().__init__(name, layouts)
        self.roots: list[str] = []
        """The roots that the caller has named, the latest first. An earlier one serves until the tree has grown."""

    def receive(self, letter: Letter) -> bool:
        super().receive(letter)
        if type(letter) is Flush and letter.root is not None:
            self.roots = list(dict.fromkeys((letter.root, *self.roots)))
        return self.flush is not None

    def _tokens(self, flush: Flush) -> list[Token]:
        tops = (name for name in self.roots if name in self.phrases and self.phrases[name].governor is None)
        root = None if flush.root is None else next(tops, None)
        return [] if root is None else _GrowingTreeReader(self.phrases, flush.pins, self.layouts).tokens(root)

    def _wording(self, flush: Flush) -> Wording:
        # A word that is unknown now may only be late, so it is no reason to refuse the wording.
        wording = super()._wording(flush)
        return Wording(wording.words, wording.phrases, wording.opening)


class _GrowingTreeReader(TreeReader):
    """Reads a dependent whose phrase has not arrived, or still names another governor, as one unknown word."""

    __slots__ = ()

    def _read(
        self, name: str, governor: str | None, group: str | None, tokens: list[Token], outgoing: MovedTokens
    ) -> None:
        phrase = self._phrases.get(name)
        if phrase is not None and phrase.governor == governor:
            super()._read(name, governor, group, tokens, outgoing)
        elif governor is not None:
            tokens.append(Token(None, UNKNOWN_WORD, self._phrases[governor], group))
