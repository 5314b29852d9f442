"""The one object of an utterance that grows a tree from its phrases and reads the words off it."""

import re

from popel.features.structure import NO_FEATURES
from popel.linearisation.layout import (
    BINDS,
    COMMA,
    FUSES,
    HEAD,
    JOINS,
    NAME,
    PREPOSITION,
    SEPARATES,
    VERBATIM,
    WAITS,
    Layouts,
)
from popel.linearisation.spelling import capitalised
from popel.runtime.messages import (
    CALLER,
    ActiveObject,
    Description,
    Flush,
    Message,
    Placement,
    Post,
    Withdraw,
    Word,
    Wording,
)

Token = tuple[str | None, int, Placement, str, str | None]
"""Text (None while unknown), traits, phrase, the word's name in it, and the group that a repair goes back to."""
Leavers = dict[str, list[Token]]

_PIECES = re.compile(r"\s*\S+")
_CLOSED = tuple(".!?…")


class LinearisationObject(ActiveObject):
    """Phrases arrive in any order and name their fillers, so the tree grows upward as well as downward."""

    __slots__ = ("flush", "layouts", "phrases", "pins")

    def __init__(self, level: int, name: str, layouts: Layouts) -> None:
        super().__init__(level, name)
        self.layouts = layouts
        self.phrases: dict[str, Placement] = {}
        self.flush: Flush | None = None
        self.pins: dict[str, tuple[str, ...]] = {}

    def receive(self, message: Message) -> bool:
        if type(message) is Placement:
            self.phrases[message.name] = message
        elif type(message) is Flush:
            self.flush = message
            return True
        elif type(message) is Withdraw:
            del self.phrases[message.name]
        return False

    def act(self, post: Post) -> None:
        assert self.flush is not None
        root, final, self.pins = self.flush
        tokens: list[Token] = []
        leavers: Leavers = {}
        stop = None if root is None else self._read(self.phrases[root], None, tokens, leavers)
        for unlanded in leavers.values():
            tokens += unlanded
        blocked_by = _cut_at_unknown(tokens)
        while not final and tokens and tokens[-1][1] & WAITS:
            tokens.pop()
        words, opening = self._finish(tokens, stop if final else None)
        post(CALLER, "", Wording(words, self.phrases.copy(), opening, blocked_by))

    def _read(self, phrase: Placement, group: str | None, tokens: list[Token], leavers: Leavers) -> str | None:
        """Append a phrase's words to `tokens`, or to `leavers` if they belong further out. Returns its closing mark."""
        name, solution, lexis, _, fillers = phrase
        said: tuple[int | str, ...] = ()
        if name in self.pins:
            indices = {f"/{filler}": index for index, filler in enumerate(fillers)}
            said = tuple(indices.get(key, key) for key in self.pins[name])
        steps, stop, grouping = self.layouts.of(solution, said)
        if grouping is not JOINS or group is None:
            group = None if grouping is SEPARATES else name
        passing: Leavers = {}
        landings: list[tuple[str, int]] = []
        for dependent, landing, key, form, traits, leaves in steps:
            target = tokens if leaves is None else leavers.setdefault(leaves, [])
            if dependent is not None:
                self._read(self.phrases[fillers[dependent]], group, target, passing)
            elif landing is None:
                target.append((form if form is None or type(form) is str else form(lexis), traits, phrase, key, group))  # type: ignore[operator]
            elif landing in passing:
                target += passing.pop(landing)
            elif traits & WAITS:
                landings.append((landing, len(tokens)))
        for destination, position in landings:
            tokens[position:position] = passing.pop(destination, ())
        for destination, further in passing.items():
            leavers.setdefault(destination, []).extend(further)
        return stop

    def _finish(self, tokens: list[Token], stop: str | None) -> tuple[list[Word], str]:
        """Contractions, commas, the first capital and spaces."""
        contractions = self.layouts.contractions
        words: list[Word] = []
        comma: Token | None = None
        previous, opening = BINDS, ""
        for token in tokens:
            text, traits, phrase, key, group = token
            assert text is not None
            if traits & COMMA:
                comma = None if previous & BINDS else token
                continue
            if comma is not None:
                words.append(Word(",", (), comma[2].name, comma[3], None, False))
                comma = None
            if traits & FUSES and previous & PREPOSITION:
                fused = contractions.get((words[-1].text.lstrip().lower(), text))
                if fused is not None:
                    text, key = fused, words.pop().key
            if words:
                text = " " + text
            else:
                opening = text.split()[0]
                if not traits & VERBATIM and (not traits & NAME or opening.islower()):
                    text = capitalised(text)
            units, is_head = phrase.lexis.units, traits & HEAD > 0
            if " " in text[1:] or traits & VERBATIM:
                words += [Word(piece, units, phrase.name, key, group, is_head) for piece in _PIECES.findall(text)]
            else:
                words.append(Word(text, units, phrase.name, key, group, is_head))
            previous = traits
        if stop and words and not (words[-1].text.endswith(_CLOSED if previous & VERBATIM or stop == "." else stop)):
            words.append(Word(stop, (), "", "stop", None, False))
        return words, opening

    def describe(self) -> Description:
        return Description("utterance", tuple(sorted(self.phrases)), (), NO_FEATURES)


def _cut_at_unknown(tokens: list[Token]) -> Placement | None:
    for position, token in enumerate(tokens):
        if token[0] is None:
            del tokens[position:]
            return token[2]
    return None
