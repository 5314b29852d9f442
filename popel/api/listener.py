"""A listener that reads German word by word, as a speech recogniser delivers it."""

from popel.api.generator import Generator, levels_of
from popel.api.reading import Reading, best_message_of, passage_of, readings_of
from popel.base.errors import MessageError, typed


class Listener:
    """Reads German word by word, as a speech recogniser delivers it, and always has a best guess at the message.

    Only new words are parsed. A call that raises `MessageError` has changed nothing. Use it from one thread at a time.
    """

    def __init__(self, generator: Generator | None = None, *, loose: bool = True) -> None:
        self._passage = passage_of(levels_of(generator), "", loose)
        self._words: list[str] = []

    @property
    def words(self) -> tuple[str, ...]:
        """The words that have been heard and not taken back."""
        return tuple(self._words)

    @property
    def partial(self) -> str | None:
        """The best guess at the message so far, or None. Unlike a reading, it has not been checked by saying it."""
        from popel.notation.writing import as_penman

        message = self._passage.partial()
        return None if message is None else as_penman(message)

    def hear(self, words: str) -> str | None:
        """Add one word or several. Returns `partial`."""
        return self._set_words([*self._words, *_split(words)])

    def take_back(self, count: int = 1) -> str | None:
        """Drop the last words. Returns `partial`."""
        if type(count) is not int or not 0 <= count <= len(self._words):
            raise MessageError("bad-value", f"from 0 to {len(self._words)} words can be taken back, not {typed(count)}")
        return self._set_words(self._words[: len(self._words) - count])

    def revise(self, text: str) -> str | None:
        """Replace all words, as by a recogniser's newest hypothesis. Returns `partial`."""
        return self._set_words(_split(text))

    def readings(self) -> list[Reading]:
        """Return the readings of the words so far, taken as a whole text. The best comes first."""
        return readings_of(self._passage)

    def end(self) -> str:
        """Return the best reading's message, and begin a new text. If that raises `MessageError`, the words stay."""
        message = best_message_of(self._passage)
        self._set_words([])
        return message

    def _set_words(self, words: list[str]) -> str | None:
        """Make these the words so far, and return `partial`. If they are refused, the old ones are restored."""
        try:
            self._passage.hear(" ".join(words))
        except MessageError:
            self._passage.hear(" ".join(self._words))
            raise
        self._words = words
        return self.partial


def _split(text: str) -> list[str]:
    if not isinstance(text, str):
        raise MessageError("bad-value", f"expected words as a text, not {typed(text)}")
    return text.split()
