"""Runs the examples that rules carry, and finds the rules that no test message reaches."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

import attrs

from popel.api.understanding import German
from popel.base.errors import KnowledgeError, MessageError, unknown
from popel.base.textfiles import FileLine, plain_marks
from popel.dialogue.events import Done
from popel.dialogue.memory import DialogueMemory
from popel.dialogue.operations import Operation
from popel.dialogue.session import Session
from popel.levels.assembly import Levels
from popel.levels.letters import LevelObject
from popel.notation.forms import Message
from popel.notation.penman import top_level
from popel.rules.syntax import Rule
from popel.runtime.objects import ActiveObject, at_once
from popel.runtime.replay import ReplayScheduler

_EXAMPLE = re.compile(r"(?:(?P<options>[a-z ]+): )?(?P<text>.*?) ?(?P<messages>\([^\s()]+ [/:].*)")
_OPTIONS = ("arrival", "polite", "speak", "append", "refused")
_UNFINISHED, _NEXT_UTTERANCE, _ANSWER = "…", ";", "?"
UNREACHED = "unreached"
"""The code of the finding that no message has made a rule apply."""


@attrs.frozen
class Example:
    """Messages and their German. Several messages in one utterance arrive one by one."""

    utterances: list[list[Message]]
    text: str = ""
    options: frozenset[str] = frozenset()
    question: Message | None = None
    """What the user has said before."""

    @classmethod
    def read(cls, written: str, line: FileLine) -> "Example":
        """Parse an example as it is written under a rule. `line` gives a `KnowledgeError` its place."""
        match = _EXAMPLE.fullmatch(written)
        if match is None:
            raise line.error("an example is written 'e.g. Es regnet. (r / regnen.v)'")
        options = frozenset((match["options"] or "").split())
        for option in options.difference(_OPTIONS):
            raise line.error(unknown("option of an example", option, _OPTIONS))
        utterances: list[list[Message]] = [[]]
        question = None
        for part in top_level(match["messages"]):
            if part == _NEXT_UTTERANCE:
                utterances.append([])
            elif part == _ANSWER and utterances[-1]:
                question = utterances[-1].pop()
            else:
                utterances[-1].append(part)
        return cls(utterances, match["text"], options, question)

    def accepts(self, outcome: "Outcome") -> bool:
        """Return whether the outcome is the expected German, or a refusal that contains the expected words."""
        if "refused" in self.options:
            return outcome.refused and self.text in outcome.text
        return not outcome.refused and plain_marks(outcome.text) == self.text


@attrs.frozen
class Outcome:
    """What an example gave: its German or its error as `text`, and the lines of the rules that applied."""

    text: str
    refused: bool
    applied: set[FileLine]


class _RuleRecorder:
    """An observer that notes the rules that apply."""

    def __init__(self) -> None:
        self.applied: set[FileLine] = set()

    def acted(self, actor: ActiveObject) -> None:
        assert isinstance(actor, LevelObject)
        self.applied.update(rule.line for rule in actor.describe().rules if rule.line)

    def _ignore(self, *_: object) -> None:
        pass

    born = sent = replaced = ended = _ignore


def outcome_of(example: Example, levels: Levels) -> Outcome:
    """Run an example in a dialogue of its own."""
    options, recorder, memory = example.options, _RuleRecorder(), DialogueMemory()
    memory.polite = "polite" in options
    is_stream = any(len(messages) > 1 for messages in example.utterances)
    order = "arrival" if is_stream or "arrival" in options else "neutral"
    delivery = next(iter(options & {"speak", "append"}), "revise")
    session = Session(levels, partial(ReplayScheduler, observer=recorder), delivery, order, memory, German(levels))
    try:
        return Outcome(" ".join(at_once(_texts(example, session))), False, recorder.applied)
    except MessageError as error:
        return Outcome(str(error), True, recorder.applied)


async def _texts(example: Example, session: Session) -> list[str]:
    """Return the German of each utterance. If the expected text ends with "…", the last one is left unfinished."""
    texts: list[str] = []
    if example.question is not None:
        await session.perform(Operation("user", example.question))
    for messages in example.utterances:
        for message in messages:
            await session.perform(Operation("add", message))
        if messages is example.utterances[-1] and example.text.endswith(_UNFINISHED):
            return [*texts, f"{session.standing.wording.text} {_UNFINISHED}".lstrip()]
        done = (await session.perform(Operation("end")))[-1]
        assert isinstance(done, Done)
        texts.append(done.spoken or done.text)
    return texts


def findings(rules: list[Rule], levels: Levels, more: Iterable[Example] = ()) -> Iterator[KnowledgeError]:
    """Yield an error for each example that gives other German or misses its rule.

    Then yield one for each rule that neither those examples nor the `more` messages reach.
    """
    reached: set[FileLine] = set()
    for rule in rules:
        for example in (Example.read(written, rule.line) for written in rule.examples):
            outcome = outcome_of(example, levels)
            reached |= outcome.applied
            if not example.accepts(outcome):
                wanted = f"a refusal '{example.text}'" if "refused" in example.options else f"'{example.text}'"
                got = f"is refused ({outcome.text})" if outcome.refused else f"gives '{outcome.text}'"
                yield rule.line.error(f"the example of '{rule.name}' expects {wanted}, but {got}")
            elif rule.line not in outcome.applied:
                yield rule.line.error(f"the rule '{rule.name}' does not apply in its example '{example.text}'")
    for example in more:
        reached |= outcome_of(example, levels).applied
    for rule in rules:
        if rule.line not in reached:
            yield KnowledgeError(UNREACHED, f"no test message reaches the rule '{rule.name}'", rule.line.place)
