"""A trace as coloured lines, each level indented further than the one above it."""

import json
from typing import TextIO

from rich.console import Console
from rich.text import Text

from popel.base.errors import printable
from popel.levels.letters import LINEARISATION
from popel.trace.journal import Record

_COLOURS = {
    "caller": "bold",
    "conceptual": "blue",
    "semantic": "green",
    "dependency": "yellow",
    "linearisation": "cyan",
}
_DEPTHS = {level: depth for depth, level in enumerate(_COLOURS)}
_TIMES = {
    "first_word_ms": "time to the first word",
    "done_ms": "time until done",
    "parallel_ms": "time in parallel",
    "series_ms": "time in series",
}
_OUTCOMES = {
    "answered": "has answered the request",
    "declined": "has declined the request",
    "lapsed": "sees the request lapse",
    None: "again owes an answer to the request",
}


class TerminalTrace:
    def __init__(self, file: TextIO, timed: bool = False) -> None:
        self._file = file
        self._timed = timed
        self._console = Console(file=file, highlight=False, soft_wrap=True)
        self._fragments: list[str] = []

    def __call__(self, record: Record) -> None:
        if record["event"] == "summary":
            self._write(Text(f"\n{_summary(record)}", "bold"))
            return
        subject = record.get("object") or record.get("sender") or record.get("new") or "caller"
        level = subject.partition(":")[0]
        account, style = self._account(record)
        gap = "\n" if record["event"] == "input" and record["step"] > 1 else ""
        time = f"{_milliseconds(record['at'] * 1000):>9} " if self._timed else ""
        line = Text(f"{gap}{record['step']:>4} {time}{'  ' * _DEPTHS[level]}", "dim")
        line.append(f"[{record['tree']}] " if "tree" in record else "")
        line.append(f"{printable(subject)} ", f"not dim {_COLOURS[level]}")
        line.append(printable(account), f"not dim {style}" if style != "dim" else style)
        self._write(line)

    def _write(self, text: Text) -> None:
        with self._console.capture() as rendered:
            self._console.print(text)
        self._file.write(rendered.get())

    def _account(self, record: Record) -> tuple[str, str]:
        """Return what a record says about its object, in words, and the style to print that in."""
        match record["event"]:
            case "input":
                return _input(record), "bold"
            case "output":
                return self._output(record["output"])
            case "birth":
                return "is born", ""
            case "link":
                return f"links to {record['to']}", ""
            case "message" if record.get("dropped"):
                return f"→ {record['receiver']}  wording {record['content']}  ✗ dropped", "red"
            case "message":
                return f"→ {record['receiver']}  {record['kind']} {record['content']}".rstrip(), "dim"
            case "request":
                return f"↑ asks {record['receiver']} for :{', :'.join(record['roles'])}", "bold magenta"
            case "replacement":
                return f"replaces {record['old']}", "bold red"
            case "state":
                return _state(record), ""
            case "work":
                return f"works until {_milliseconds(record['until'] * 1000)}", ""
            case "dropped":
                return f"drops the wording »{record['text']}«", "red"
            case "competitor" | "paraphrase" | "rejection":
                return _competitor(record)
            case "closure" | "reopening":
                outcome = _OUTCOMES[record.get("outcome")]
                return f"{outcome} ({record['request']}) for the :{record['role']} of {record['unit']}", "magenta"
        return "ends", "dim"

    def _output(self, event: Record) -> tuple[str, str]:
        """Like `_account`, for an event that the caller gets. It keeps the fragments, to show the whole text so far."""
        match event["event"]:
            case "fragment":
                self._fragments.append(event["text"])
                return f"gets »{''.join(self._fragments)}«", "bold green"
            case "revoke":
                del self._fragments[event["keep"] :]
                return f"goes back to »{''.join(self._fragments)}«", "bold red"
            case "request":
                return f"is asked ({event['id']}) for the :{event['role']} of {event['unit']}", "bold magenta"
            case "error":
                return f"is refused: {event['message']}", "bold red"
            case "done":
                self._fragments = []
                remark = ", interrupted" if event.get("interrupted") else ""
                return f"has »{event['text']}«{remark}", "bold green"
        return f"gets {event['event']}", "dim"


def _milliseconds(count: float) -> str:
    return f"{count:.3f}".rstrip("0").rstrip(".") + " ms"


def _input(record: Record) -> str:
    parts = (
        part if isinstance(part, str) else json.dumps(part, ensure_ascii=False) for part in record["line"].values()
    )
    arrived = record.get("arrived", record["at"])
    wait = f", and has waited {_milliseconds((record['at'] - arrived) * 1000)}" if arrived < record["at"] else ""
    return f"sends at {arrived:g} s{wait}: {' '.join(' '.join(parts).split())}"


def _competitor(record: Record) -> tuple[str, str]:
    """Like `_account`, for the start of a competitor's tree and for what becomes of its wording."""
    if record["event"] == "paraphrase":
        return f"has the paraphrase »{record['text']}«", "bold green"
    if record["event"] == "rejection":
        return f"drops the competitor{f' »{text}«' if (text := record['text']) else ''}: {record['reason']}", "red"
    if record["parent"] is None:
        return "starts the tree of the usual wording", "bold"
    return f"starts a competitor of tree {record['parent']}, with {record['differs']}", "bold"


def _state(record: Record) -> str:
    rules = ", ".join(record["rules"])
    if record["object_level"] == LINEARISATION:
        return f"has ordered the words; rules: {rules}" if rules else "has applied no order rule"
    if not record["label"]:
        return "is withdrawn or waits"
    guess = " (its forms are guessed)" if record["guessed"] else ""
    applied = f"; rules: {rules}" if rules else ""
    return f"is {record['label']}{guess}{applied}"


def _summary(record: Record) -> str:
    """Return the times of a run as a table. One with overlap has the run that waits beside it."""
    runs = [record, record["waiting"]] if "waiting" in record else [record]
    lines = [f"{'':<22} {'overlap':>9} {'waiting':>9}"] if "waiting" in record else []
    for field, name in _TIMES.items():
        if field in record:
            cells = ("no word" if run[field] is None else _milliseconds(run[field]) for run in runs)
            lines.append(" ".join([f"{name:<22}", *(f"{cell:>9}" for cell in cells)]))
    if "waiting" in record and record["said"] != record["waiting"]["said"]:
        lines += [f"with overlap: {printable(record['said'])}", f"waiting:      {printable(record['waiting']['said'])}"]
    return "\n".join(lines)
