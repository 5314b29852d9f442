"""Any German text as it is to be spoken, whole or while it arrives."""

from popel.api.generator import Generator, levels_of
from popel.base.errors import MessageError, typed
from popel.normaliser.readers import spoken_resources
from popel.normaliser.scanner import Scanner


class Normaliser:
    """Does what `normalise` does for a text that arrives in chunks, such as the tokens of a language model.

    How the text is cut does not change the result.
    After `flush` it is ready for the next text. Raises `KnowledgeError` for a faulty `.spoken` file of the generator.
    """

    def __init__(self, generator: Generator | None = None) -> None:
        self._resources = spoken_resources(levels_of(generator))
        self._scanner = Scanner(self._resources)

    def feed(self, chunk: str) -> str:
        """Take the next chunk, and return the spoken words that no further text can change. They may be none."""
        return "".join([piece.text for piece in self._scanner.feed(checked_text(chunk))])

    def flush(self) -> str:
        """End the text, and return the words that were still held back."""
        scanner, self._scanner = self._scanner, Scanner(self._resources)
        return "".join([piece.text for piece in scanner.flush()])


def checked_text(text: object) -> str:
    """Raises `MessageError` for what is no text, such as bytes."""
    if not isinstance(text, str):
        raise MessageError("bad-value", f"expected a text, not {typed(text)}")
    return text


def normalise(text: str, generator: Generator | None = None) -> str:
    """Return a German text as a voice should say it: with words for its figures, signs and abbreviations.

    Markdown and emoji are dropped. No text is refused. A `generator` brings your own abbreviations.
    """
    normaliser = Normaliser(generator)
    return normaliser.feed(text) + normaliser.flush()
