"""Reports the life of every object to a structlog logger. docs/tracing.md lists the records."""

from collections.abc import Iterable, Iterator
from itertools import count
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
    """The one method of a structlog logger that a trace needs."""

    def info(self, event: str, /, **fields: Any) -> object: ...


class Tracer:
    """An observer of a scheduler that writes a log record for all that it sees.

    Objects are numbered by birth, since a name is used again by a competitor and by the next utterance.
    """

    def __init__(self, log: Logger, births: Iterator[int] | None = None) -> None:
        self._log = log
        self._births = births or count(1)
        """Gives each object its number. The tracers of objects that live side by side share it."""
        self._numbers: dict[tuple[str, str], int] = {}
        self._states: dict[tuple[str, str], Description] = {}
        self._final = False
        self._wordings = 0
        self._offered: list[tuple[Wording, int]] = []
        """The numbered wordings among which the caller has not chosen yet."""

    def _id(self, level: str, name: str) -> str:
        return CALLER if level == CALLER else f"{level}:{name}#{self._numbers[level, name]}"

    def _about(self, subject: ActiveObject, event: str, **fields: Any) -> None:
        # Not `level`, which structlog's add_log_level overwrites.
        self._log.info(event, object=self._id(subject.level, subject.name), object_level=subject.level, **fields)

    def born(self, newborn: ActiveObject) -> None:
        address = newborn.level, newborn.name
        self._numbers[address] = next(self._births)
        self._states.pop(address, None)
        self._about(newborn, "birth", level=newborn.level, unit=newborn.name)

    def sent(self, sender: ActiveObject | None, level: str, name: str, letter: Letter) -> None:
        ends = {
            "sender": self._id(sender.level, sender.name) if sender else CALLER,
            "receiver": self._id(level, name),
            "object_level": sender.level if sender else level,
        }
        if type(letter) is Missing and letter.roles:
            self._log.info("request", **ends, roles=list(letter.roles))
        elif type(letter) is Wording:
            self._offer(letter, ends)
        else:
            if type(letter) is Flush:
                self._final = letter.final
            mention = {"stands_for": letter.stands_for} if type(letter) is Segment and letter.stands_for else {}
            self._log.info("message", **ends, kind=_kind(letter), content=_content(letter), **mention)

    def _offer(self, wording: Wording, ends: dict[str, str]) -> None:
        """Log a wording with a number, by which a later record can say that it was dropped."""
        self._wordings += 1
        self._offered.append((wording, self._wordings))
        self._log.info("message", **ends, kind=_kind(wording), content=wording.text, wording=self._wordings)
        # An utterance cannot end on an unknown word, so the caller refuses this one without weighing it.
        if self._final and wording.blocked_by is not None:
            self.dropped(wording)

    def began(self, actor: ActiveObject, until: float) -> None:
        self._about(actor, "work", until=until)

    def acted(self, actor: ActiveObject) -> None:
        """Log the object's new links and its state, if that has changed."""
        assert isinstance(actor, LevelObject)
        address = actor.level, actor.name
        old, new = self._states.get(address), actor.describe()
        if old == new:
            return
        self._states[address] = new
        for filler in new.links:
            if filler and not (old and filler in old.links):
                self._about(actor, "link", to=filler)
        rules = list(dict.fromkeys(rule.name for rule in new.rules))
        features = dict(sorted(new.features.items()))
        self._about(actor, "state", label=new.label, rules=rules, features=features, guessed=new.guessed)

    def replaced(self, old: ActiveObject, new: ActiveObject) -> None:
        forerunner = self._id(old.level, old.name)
        self.born(new)
        self._log.info("replacement", old=forerunner, new=self._id(new.level, new.name), object_level=new.level)
        self._log.info("end", object=forerunner, object_level=old.level)

    def ended(self, ended: ActiveObject) -> None:
        self._about(ended, "end")
        del self._numbers[ended.level, ended.name]
        self._states.pop((ended.level, ended.name), None)

    def dropped(self, wording: Wording) -> None:
        """Log that this wording was tried as a way to go on, and is not said."""
        # By identity: two ways to go on may come to the same words.
        for offered, number in self._offered:
            if offered is wording:
                self._log.info("dropped", wording=number, text=wording.text)

    def requests_closed(self, requests: Iterable[Request], graph: Graph) -> None:
        """Log the requests that a line has closed. The graph after that line shows why each was."""
        self._offered.clear()
        for request in requests:
            outcome = _outcome(request, graph)
            self._log.info("closure", request=request.id, unit=request.unit, role=request.role, outcome=outcome)


def _outcome(request: Request, graph: Graph) -> str:
    """Return why a request is closed: it was `answered`, was `declined`, or has `lapsed` because it is not needed."""
    asker = graph.entries.get(request.unit)
    if asker is None:
        return "lapsed"
    # An inverted role is written on its filler.
    governors = (
        edge.target if edge.inverted else name
        for name, entry in graph.entries.items()
        for edge in entry.edges
        if edge.role == request.role
    )
    if request.unit in governors:
        return "answered"
    return "declined" if f"declined.{request.role}" in asker.choices else "lapsed"


def _kind(letter: Letter) -> str:
    """Return a letter's name in a trace. Stored traces and their readers know a draft as a `plan`."""
    return "plan" if type(letter) is Draft else type(letter).__name__.lower()


def _listed(features: Carried) -> str:
    return " ".join(name if value == "+" else f"{name}={value}" for name, value in sorted(features.pairs()))


def _content(letter: Letter) -> str:
    """Return a letter's content as one short line."""
    match letter:
        case Segment():
            return " ".join([letter.concept, *(f":{link.role} {link.target}" for link in letter.links)])
        case Draft() | Placement():
            return letter.lexis.label
        case Report():
            return _listed(letter.upward)
        case Demand():
            return _listed(letter.features)
        case Cast():
            return "folded" if letter.folded else "as a noun" if letter.as_noun else "as it is"
        case Missing():
            return "nothing is missing"
        case Fault():
            return f"{letter.cause}; refused by the rule {letter.rule}" if letter.rule else letter.cause or "no longer"
        case Flush():
            return "final" if letter.final else ""
    return ""
