"""Reports the life of every object to a structlog logger. docs/tracing.md lists the events."""

from typing import Any, Protocol

from popel.features.structure import Features
from popel.message.outline import Segment
from popel.runtime.messages import (
    CALLER,
    LEVEL_NAMES,
    ActiveObject,
    Cast,
    Demand,
    Description,
    Fault,
    Flush,
    Message,
    Missing,
    Placement,
    Plan,
    Report,
    Wording,
)


class Logger(Protocol):
    def info(self, event: str, /, **fields: Any) -> object: ...


class Tracer:
    """Objects are numbered by birth, since a name is used again by a competitor and by the next utterance."""

    def __init__(self, log: Logger) -> None:
        self._log = log
        self._born = 0
        self._numbers: dict[tuple[int, str], int] = {}
        self._states: dict[tuple[int, str], Description] = {}

    def _id(self, level: int, name: str) -> str:
        return "caller" if level == CALLER else f"{LEVEL_NAMES[level]}:{name}#{self._numbers[level, name]}"

    def born(self, newborn: ActiveObject) -> None:
        self._born += 1
        address = newborn.level, newborn.name
        self._numbers[address] = self._born
        self._states.pop(address, None)
        self._log.info("birth", object=self._id(*address), level=LEVEL_NAMES[newborn.level], unit=newborn.name)

    def sent(self, sender: ActiveObject | None, level: int, name: str, message: Message) -> None:
        ends = {
            "sender": self._id(sender.level, sender.name) if sender else "caller",
            "receiver": self._id(level, name),
        }
        if type(message) is Missing and message.roles:
            self._log.info("request", **ends, roles=list(message.roles))
        else:
            self._log.info("message", **ends, kind=type(message).__name__.lower(), content=_content(message))

    def acted(self, actor: ActiveObject) -> None:
        address = actor.level, actor.name
        old, new = self._states.get(address), actor.describe()
        if old == new:
            return
        self._states[address] = new
        identity = self._id(*address)
        for filler in new.links:
            if filler and not (old and filler in old.links):
                self._log.info("link", object=identity, to=filler)
        features = dict(sorted(new.features))
        self._log.info(
            "state", object=identity, label=new.label, rules=list(new.rules), features=features, guessed=new.guessed
        )

    def replaced(self, old: ActiveObject, new: ActiveObject) -> None:
        forerunner = self._id(old.level, old.name)
        self.born(new)
        self._log.info("replacement", old=forerunner, new=self._id(new.level, new.name))
        self._log.info("end", object=forerunner)

    def ended(self, ended: ActiveObject) -> None:
        self._log.info("end", object=self._id(ended.level, ended.name))
        del self._numbers[ended.level, ended.name]
        self._states.pop((ended.level, ended.name), None)


def _listed(features: Features) -> str:
    return " ".join(name if value == "+" else f"{name}={value}" for name, value in sorted(features))


def _content(message: Message) -> str:
    match message:
        case Segment():
            return " ".join([message.concept, *(f":{link.role} {link.target}" for link in message.links)])
        case Plan() | Placement():
            return message.lexis.label
        case Report():
            return _listed(message.summary.upward)
        case Demand():
            return _listed(message.features)
        case Cast():
            return "folded" if message.folded else "as a noun" if message.as_noun else "as it is"
        case Missing():
            return "nothing is missing"
        case Fault():
            return message.cause or "no longer"
        case Flush():
            return "final" if message.final else ""
        case Wording():
            return "".join(word.text for word in message.words)
    return ""
