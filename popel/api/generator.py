"""A loaded grammar and knowledge base, and whole messages said with it."""

from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING, Any, Literal

from popel.api.reading import Reading, best_message_of, passage_of, readings_of
from popel.base.errors import MessageError, quoted
from popel.dialogue.utterance import guessed, whole_wording
from popel.language.folders import Folder
from popel.language.knowledge import Knowledge
from popel.language.loading import Language
from popel.levels.assembly import Levels, loaded_levels
from popel.notation.forms import Message

if TYPE_CHECKING:
    from popel.dialogue.events import Done

Order = Literal["neutral", "arrival"]
Delivery = Literal["revise", "speak", "append"]


class Generator:
    """popel's German, together with your own words, concepts and rules.

    Loading takes a fraction of a second, so make one and keep it. Any number of dialogues and threads may use it at
    once. A pickle of it holds only the paths of its folders.

    Args:
        knowledge: Folders of your own, or the names of shipped ones: `rail`, `home`, `tax`, `de-AT` and `de-CH`.
        grammar: A changed copy of the folder `grammar`, which then replaces the built-in one.

    Raises:
        KnowledgeError: A file has a fault. The error names the file and the line.

    Warns:
        KnowledgeWarning: A file in one of the folders is not read.
    """

    def __init__(self, *knowledge: Folder, grammar: Folder | None = None) -> None:
        self._levels = Levels(Language(knowledge, grammar))
        self._levels.language.prepare()

    def say(self, message: Message, order: Order = "neutral", *, seed: int | None = None) -> str:
        """Say one message as one sentence, with no dialogue memory. Raises `MessageError`.

        A `seed` picks one of the message's `paraphrases`, the same one each time.
        """
        if seed is not None:
            from popel.dialogue.paraphrases import picked

            return picked(list(self.paraphrases(message, order)), seed)
        return whole_wording(self._levels, message, order).text

    def paraphrases(self, message: Message, order: Order = "neutral", *, polite: bool = False) -> Iterator[str]:
        """Give the ways to say a message, the usual one first: other words, the passive, another phrase in front.

        There are 24 at most, and the others are worked out only when they are asked for. `polite` says *Sie* for *du*.
        A bad message raises `MessageError` at once.
        """
        from popel.dialogue.paraphrases import whole_paraphrases

        return whole_paraphrases(self._levels, message, order, polite)

    def realise(self, message: Message, order: Order = "neutral") -> "Done":
        """Like `say`, but return a `Done`, which also lists the words whose forms popel had to guess."""
        from popel.dialogue.events import Done

        wording = whole_wording(self._levels, message, order)
        return Done(wording.text, guessed=guessed(wording, wording.words))

    def read(self, text: str, *, loose: bool | None = None) -> str:
        """Read a German text, and return its likeliest message in PENMAN notation.

        `loose` accepts lower case and missing commas, as a speech recogniser gives them. That is the default for a text
        without any capital. Raises `MessageError`, mostly with the code `unreadable`.
        """
        return best_message_of(passage_of(self._levels, text, loose))

    def readings(self, text: str, *, loose: bool | None = None) -> list[Reading]:
        """Like `read`, but return the best reading and then the others that are nearly as likely."""
        return readings_of(passage_of(self._levels, text, loose))

    def inflect(self, lemma: str, tags: str) -> str:
        """Return one form of a word. Write the tags as UniMorph does: `N;DAT;PL`, `V;SBJV;PST;2;SG`."""
        from popel.language.inflection import inflect

        return inflect(self._levels.language, lemma, tags)

    def schema(self, *, flat: bool = False) -> dict[str, Any]:
        """Return the JSON Schema of a message. The `flat` one has no recursion, so a language model can follow it."""
        from popel.language.schema import flat_schema, message_schema

        return (flat_schema if flat else message_schema)(self._levels.language.knowledge)


class _BuiltIn(Generator):
    """The generator behind `popel.say`.

    It compiles the rules for a kind of phrase only when the first one comes, since a script may say just one sentence.
    """

    def __init__(self) -> None:
        self._levels = loaded_levels((), None)


@cache
def built_in() -> Generator:
    """Return the one generator with only the built-in knowledge, which is loaded at the first call."""
    return _BuiltIn()


def levels_of(generator: Generator | None) -> Levels:
    """Check a caller's `generator` argument, and return its levels with all rules compiled. None means `built_in`."""
    if not isinstance(generator, Generator | None):
        raise MessageError(
            "bad-option", f"expected a generator such as popel.Generator('rail'), not {quoted(generator)}"
        )
    levels = (generator or built_in())._levels
    levels.language.prepare()
    return levels


def knowledge_of(generator: Generator) -> Knowledge:
    return generator._levels.language.knowledge


def say(message: Message, order: Order = "neutral", *, seed: int | None = None) -> str:
    """Say one message as one sentence, with the built-in knowledge. See `Generator.say`."""
    return built_in().say(message, order, seed=seed)


def realise(message: Message, order: Order = "neutral") -> "Done":
    """Like `say`, but return a `Done`, which also lists the words whose forms popel had to guess."""
    return built_in().realise(message, order)


def read(text: str, *, loose: bool | None = None) -> str:
    """Read a German text with the built-in knowledge, and return its message. See `Generator.read`."""
    return built_in().read(text, loose=loose)


def readings(text: str, *, loose: bool | None = None) -> list[Reading]:
    """Return the likely messages for a German text, the best first. See `Generator.readings`."""
    return built_in().readings(text, loose=loose)
