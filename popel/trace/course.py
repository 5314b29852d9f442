"""The course of a run in short: when its lines came, when each level worked, and when its words went out."""

from popel.levels.letters import LEVELS
from popel.trace.costs import milliseconds
from popel.trace.journal import Record


class Course:
    """Takes in the records of a run with costs. Its times count from the arrival of the first line."""

    def __init__(self) -> None:
        self._arrivals: list[float] = []
        self._spans: dict[str, list[tuple[float, float]]] = {level: [] for level in LEVELS}
        self._words: list[tuple[float, str]] = []
        """The fragments that have not been revoked, with their times."""
        self._finished = 0
        """How many of them belong to earlier utterances."""
        self._last_output = 0.0
        self._summary: Record = {}

    def take(self, record: Record) -> None:
        match record["event"]:
            case "input":
                self._arrivals.append(record["arrived"])
            case "work":
                self._work(self._spans[record["object_level"]], record["at"], record["until"])
            case "output":
                self._output(record["output"], record["at"])
            case "summary":
                self._summary = {field: time for field, time in record.items() if field.endswith("_ms")}

    @staticmethod
    def _work(spans: list[tuple[float, float]], start: float, end: float) -> None:
        """Add an act to the stretches in which its level works. All acts of a level are equally long."""
        if spans and start <= spans[-1][1]:
            start, _ = spans.pop()
        spans.append((start, end))

    def _output(self, event: Record, at: float) -> None:
        self._last_output = at
        if event["event"] == "fragment":
            gap = " " if self._words and len(self._words) == self._finished else ""
            self._words.append((at, gap + event["text"]))
        elif event["event"] == "revoke":
            del self._words[self._finished + event["keep"] :]
        elif event["event"] == "done":
            self._finished = len(self._words)

    def since_start(self, moment: float) -> float | None:
        """Return the milliseconds from the first line to a moment, or None if no line has come."""
        return milliseconds(moment - self._arrivals[0]) if self._arrivals else None

    def fields(self) -> Record:
        """Return the fields of a summary. docs/tracing.md describes them."""
        since = self.since_start
        return {
            **self._summary,
            "done_ms": since(self._last_output),
            "said": "".join(text for _, text in self._words),
            "lines": [since(moment) for moment in self._arrivals],
            "work": {level: [[since(start), since(end)] for start, end in self._spans[level]] for level in LEVELS},
            "words": [[since(moment), text] for moment, text in self._words],
        }
