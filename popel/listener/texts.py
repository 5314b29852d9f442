"""A text of one or more sentences as its words arrive."""

from collections import Counter
from itertools import chain

from popel.base import limits
from popel.base.errors import MessageError, typed
from popel.base.records import record
from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.listener.search import Proposal
from popel.listener.sentence import ListenerResources, Sentence
from popel.listener.tokens import NO_HINTS, Heard, Hints, closing_mark, sentences_of, without_decoration, words_of
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import plain_text


def listener_resources(levels: Levels) -> ListenerResources:
    if levels.listener is None:
        levels.listener = ListenerResources(levels)
    assert isinstance(levels.listener, ListenerResources)
    return levels.listener


@record
class Understood:
    message: Unit
    penalty: float
    parts: list[Proposal]
    """One for each sentence."""


class Passage:
    """Its methods raise `MessageError`."""

    def __init__(self, levels: Levels, loose: bool = False) -> None:
        self._resources, self._loose = listener_resources(levels), loose
        self._sentences: list[Sentence] = []
        self.words: list[list[Heard]] = []

    def hear(self, text: object, hints: Hints = NO_HINTS) -> None:
        """This is the whole text now."""
        if not isinstance(text, str):
            raise MessageError("bad-value", f"expected a German text, not {typed(text)}")
        if len(text) > limits.READ_CHARACTERS:
            raise MessageError("too-large", f"a text to read has {limits.READ_CHARACTERS:,} characters at most")
        text = plain_text(text, "the text")
        words = words_of(without_decoration(text) if self._loose else text, self._resources.words.dots, hints)
        sentences = sentences_of(words) if words else []
        if len(words) > limits.READ_WORDS or any(len(sentence) > limits.SENTENCE_WORDS for sentence in sentences):
            cause = f"a text to read has {limits.READ_WORDS} words at most, and {limits.SENTENCE_WORDS} in a sentence"
            raise MessageError("too-large", cause)
        self._sentences += (Sentence(self._resources, self._loose) for _ in sentences[len(self._sentences) :])
        del self._sentences[len(sentences) :]
        for sentence, own in zip(self._sentences, sentences, strict=True):
            sentence.hear(own)
        self.words = sentences

    def partial(self) -> Unit | None:
        parts: list[Proposal] = []
        for sentence in self._sentences:
            parts += filter(None, [sentence.partial(_taken(parts))])
        return _joined(parts).message if parts else None

    def readings(self, every: bool = False, trimmed: bool = True) -> list[Understood]:
        """The best first. Each of the others differs from it in one sentence. Untrimmed, they use no default."""
        if not self._sentences:
            raise MessageError("unreadable", "there is no word to read")
        found: list[list[Proposal]] = []
        for sentence in self._sentences:
            found.append(sentence.readings(_taken([*chain(*found)]), every, trimmed))
        best = [proposals[0] for proposals in found]
        others = ([*best[:n], other, *best[n + 1 :]] for n, proposals in enumerate(found) for other in proposals[1:])
        return [_joined(best), *sorted(map(_joined, others), key=lambda one: one.penalty)]

    def wording_of(self, understood: Understood) -> Wording:
        return whole_wording(self._resources.levels, understood.message, "arrival")

    @property
    def closing_mark(self) -> str:
        return closing_mark(self.words[-1])


def _taken(earlier: list[Proposal]) -> Counter[str]:
    taken: Counter[str] = Counter()
    for proposal in earlier:
        taken |= proposal.writer.counts
    return taken


def _joined(parts: list[Proposal]) -> Understood:
    penalty = sum(part.penalty for part in parts)
    if len(parts) == 1:
        return Understood(parts[0].message, penalty, parts)
    relations = []
    for number, part in enumerate(parts, 1):
        own = part.message.relations[0] if part.message.concept == "sentences" else Relation("op1", part.message)
        relations.append(Relation(own.key.replace("op1", f"op{number}"), own.value))
    return Understood(Unit("sentences", "text", relations), penalty, parts)
