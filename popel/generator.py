"""A loaded grammar and knowledge base, and whole messages said with it."""

from functools import cache
from typing import Any, Literal

from popel.dialogue.events import Done
from popel.dialogue.operations import Message, read_message
from popel.dialogue.session import check_option
from popel.dialogue.utterance import ORDERS, Utterance, guessed
from popel.errors import MessageError, quoted
from popel.inflection import inflect
from popel.language import Folder, Language
from popel.message.graph import Graph
from popel.runtime.direct import DirectScheduler, run
from popel.runtime.messages import Wording
from popel.schema import message_schema

Order = Literal["neutral", "arrival"]
Delivery = Literal["revise", "speak", "append"]


class Generator:
    """The built-in knowledge, plus the folders given here. Loading takes some tens of milliseconds, so keep it.

    A folder may also be the name of a shipped domain: `rail`, `home` or `tax`. `grammar` replaces the built-in grammar
    with a changed copy. One generator serves any number of dialogues and threads at once. Raises `KnowledgeError`.
    """

    def __init__(self, *knowledge: Folder, grammar: Folder | None = None) -> None:
        self._language = Language(knowledge, grammar)

    def say(self, message: Message, order: Order = "neutral") -> str:
        """One message as one sentence, with no dialogue memory. Raises `MessageError`."""
        return "".join([word.text for word in self._wording(message, order).words])

    def realise(self, message: Message, order: Order = "neutral") -> Done:
        """Like `say`, and also tells which words were guessed."""
        wording = self._wording(message, order)
        return Done("".join([word.text for word in wording.words]), guessed=guessed(wording))

    def inflect(self, lemma: str, tags: str) -> str:
        """One word form; the tags as UniMorph writes them: `N;DAT;PL`, `V;SBJV;PST;2;SG`."""
        return inflect(self._language, lemma, tags)

    def schema(self) -> dict[str, Any]:
        """The JSON Schema of a message with this knowledge, as for a language model's structured output."""
        return message_schema(self._language.knowledge.ontology)

    def _wording(self, message: Message, order: str) -> Wording:
        check_option("order", order, ORDERS)
        utterance = Utterance(self._language, DirectScheduler, order)
        try:
            return run(utterance.say(Graph().add(read_message(message))), utterance.scheduler.settle)
        finally:
            utterance.scheduler.close()


@cache
def built_in() -> Generator:
    return Generator()


def language_of(generator: Generator | None) -> Language:
    if not isinstance(generator, Generator | None):
        raise MessageError(
            "bad-option", f"expected a generator such as popel.Generator('rail'), not {quoted(generator)}"
        )
    return (generator or built_in())._language


def say(message: Message, order: Order = "neutral") -> str:
    """One message as one sentence, with the built-in knowledge. Raises `MessageError`."""
    return built_in().say(message, order)


def realise(message: Message, order: Order = "neutral") -> Done:
    """Like `say`, and also tells which words were guessed."""
    return built_in().realise(message, order)
