"""The way into the listener: a text of one or more sentences, which may change as its words arrive."""

import math
from collections import Counter
from itertools import chain

from popel.base import limits
from popel.base.errors import MessageError, typed
from popel.base.records import record
from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.listener.search import Hypothesis
from popel.listener.sentence import ListenerResources, Sentence
from popel.listener.tokens import NO_HINTS, Hints, InputToken, closing_mark, sentences_of, without_decoration, words_of
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import plain_text


def listener_resources(levels: Levels) -> ListenerResources:
    """Returns what the listener needs for this generator, and loads it on the first call."""
    return levels.resources(ListenerResources)


@record
class TextReading:
    """One reading of a whole text. Its penalty is the sum of those of its sentences."""

    message: Unit
    penalty: float
    parts: list[Hypothesis]
    """The hypothesis for each sentence."""

    @property
    def confidence(self) -> float:
        """The chance that all its sentences are read rightly. It is 0 unless `every` reading was asked for."""
        return math.prod(part.confidence for part in self.parts)


class Passage:
    """A text that is being read. With `loose`, capitals and commas may be missing. Its methods raise `MessageError`."""

    def __init__(self, levels: Levels, loose: bool = False) -> None:
        self._resources, self._loose = listener_resources(levels), loose
        self._sentences: list[Sentence] = []
        self.words: list[list[InputToken]] = []

    def hear(self, text: object, hints: Hints | None = None) -> None:
        """Replaces the whole text, and parses the words that have changed.

        Fillers are dropped and short forms written out, unless there are `hints`, whose sender needs every word.
        """
        if not isinstance(text, str):
            raise MessageError("bad-value", f"expected a German text, not {typed(text)}")
        if len(text) > limits.READ_CHARACTERS:
            raise MessageError("too-large", f"a text to read has {limits.READ_CHARACTERS:,} characters at most")
        text = plain_text(text, "the text")
        lexicon = self._resources.words
        words = words_of(without_decoration(text) if self._loose else text, lexicon.dots, hints or NO_HINTS)
        if hints is None:
            words = lexicon.colloquial.in_full(words)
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
        """Returns the likeliest message for the words so far, without a proof, or None if there is none."""
        parts: list[Hypothesis] = []
        for sentence in self._sentences:
            parts += filter(None, [sentence.partial(_taken(parts))])
        return _joined(parts).message if parts else None

    def readings(self, every: bool = False, trimmed: bool = True) -> list[TextReading]:
        """Returns the best proved reading, and with `every` also others, each of which differs in one sentence.

        Unless they are `trimmed`, the messages keep the attributes and markers that the defaults would supply.
        """
        if not self._sentences:
            raise MessageError("unreadable", "there is no word to read")
        found: list[list[Hypothesis]] = []
        for sentence in self._sentences:
            found.append(sentence.readings(_taken([*chain(*found)]), every, trimmed))
        best = [hypotheses[0] for hypotheses in found]
        others = ([*best[:n], other, *best[n + 1 :]] for n, hypotheses in enumerate(found) for other in hypotheses[1:])
        return [_joined(best), *sorted(map(_joined, others), key=lambda one: one.penalty)]

    def wording_of(self, understood: TextReading) -> Wording:
        """Says a reading again."""
        return whole_wording(self._resources.levels, understood.message, "arrival")

    @property
    def closing_mark(self) -> str:
        return closing_mark(self.words[-1])


def _taken(earlier: list[Hypothesis]) -> Counter[str]:
    """Counts the variables that these hypotheses use, by letter."""
    taken: Counter[str] = Counter()
    for hypothesis in earlier:
        taken |= hypothesis.writer.counts
    return taken


def _joined(parts: list[Hypothesis]) -> TextReading:
    penalty = sum(part.penalty for part in parts)
    if len(parts) == 1:
        return TextReading(parts[0].message, penalty, parts)
    relations = []
    for number, part in enumerate(parts, 1):
        own = part.message.relations[0] if part.message.concept == "sentences" else Relation("op1", part.message)
        relations.append(Relation(own.key.replace("op1", f"op{number}"), own.value))
    return TextReading(Unit("sentences", "text", relations), penalty, parts)
