"""Reports the life of every object to a structlog logger. docs/tracing.md lists the records."""

from collections.abc import Iterable
from typing import Any, Protocol

from popel.dialogue.events import Request
from popel.levels.letters import (
    Cast,
    Demand,
    Description,
    Draft,
    Fault,
    Flush,
    Letter,
    LevelObject,
    Missing,
    Placement,
    Report,
    Wording,
)
from popel.notation.graph import Graph
from popel.notation.outline import Segment
from popel.rules.features import Carried
from popel.runtime.objects import CALLER, ActiveObject


class Logger(Protocol):
    def info(self, event: str, /, **fields: Any) -> object: ...


class Tracer:
    """Objects are numbered by birth, since a name is used again by a competitor and by the next utterance."""

    def __init__(self, log: Logger) -> None:
        self._log = log
        self._born = 0
        self._numbers: dict[tuple[str, str], int] = {}
        self._states: dict[tuple[str, str], Description] = {}

    def _id(self, level: str, name: str) -> str:
        return CALLER if level == CALLER else f"{level}:{name}#{self._numbers[level, name]}"

    def born(self, newborn: ActiveObject) -> None:
        self._born += 1
        address = newborn.level, newborn.name
        self._numbers[address] = self._born
        self._states.pop(address, None)
        self._log.info("birth", object=self._id(*address), level=newborn.level, unit=newborn.name)

    def sent(self, sender: ActiveObject | None, level: str, name: str, letter: Letter) -> None:
        ends = {"sender": self._id(sender.level, sender.name) if sender else CALLER, "receiver": self._id(level, name)}
        if type(letter) is Missing and letter.roles:
            self._log.info("request", **ends, roles=list(letter.roles))
        else:
            self._log.info("message", **ends, kind=_kind(letter), content=_content(letter))

    def acted(self, actor: ActiveObject) -> None:
        assert isinstance(actor, LevelObject)
        address = actor.level, actor.name
        old, new = self._states.get(address), actor.describe()
        if old == new:
            return
        self._states[address] = new
        identity = self._id(*address)
        for filler in new.links:
            if filler and not (old and filler in old.links):
                self._log.info("link", object=identity, to=filler)
        rules = list(dict.fromkeys(rule.name for rule in new.rules))
        features = dict(sorted(new.features.items()))
        self._log.info("state", object=identity, label=new.label, rules=rules, features=features, guessed=new.guessed)

    def replaced(self, old: ActiveObject, new: ActiveObject) -> None:
        forerunner = self._id(old.level, old.name)
        self.born(new)
        self._log.info("replacement", old=forerunner, new=self._id(new.level, new.name))
        self._log.info("end", object=forerunner)

    def ended(self, ended: ActiveObject) -> None:
        self._log.info("end", object=self._id(ended.level, ended.name))
        del self._numbers[ended.level, ended.name]
        self._states.pop((ended.level, ended.name), None)

    def dropped(self, wording: Wording) -> None:
        """This wording was tried as a way to go on, and is not said."""
        self._log.info("dropped", text=wording.text)

    def requests_closed(self, requests: Iterable[Request], graph: Graph) -> None:
        """These are no longer open, for a reason that the graph shows."""
        for request in requests:
            entry = graph.entries.get(request.unit)
            if entry and any(edge.role == request.role for edge in entry.edges):
                outcome = "answered"
            else:
                outcome = "declined" if entry and f"declined.{request.role}" in entry.choices else "lapsed"
            self._log.info("closure", request=request.id, unit=request.unit, role=request.role, outcome=outcome)


def _kind(letter: Letter) -> str:
    """Stored traces and their readers know a draft as a `plan`."""
    return "plan" if type(letter) is Draft else type(letter).__name__.lower()


def _listed(features: Carried) -> str:
    return " ".join(name if value == "+" else f"{name}={value}" for name, value in sorted(features.pairs()))


def _content(letter: Letter) -> str:
    match letter:
        case Segment():
            return " ".join([letter.concept, *(f":{link.role} {link.target}" for link in letter.links)])
        case Draft() | Placement():
            return letter.lexis.label
        case Report():
            return _listed(letter.summary.upward)
        case Demand():
            return _listed(letter.features)
        case Cast():
            return "folded" if letter.folded else "as a noun" if letter.as_noun else "as it is"
        case Missing():
            return "nothing is missing"
        case Fault():
            return letter.cause or "no longer"
        case Flush():
            return "final" if letter.final else ""
        case Wording():
            return letter.text
    return ""
