"""A trace as coloured lines, each level indented further than the one above it."""

import json
from typing import TextIO

from rich.console import Console
from rich.text import Text

from popel.base.errors import printable
from popel.trace.recording import Record

_COLOURS = {
    "caller": "bold",
    "conceptual": "blue",
    "semantic": "green",
    "dependency": "yellow",
    "linearisation": "cyan",
}
_DEPTHS = {level: depth for depth, level in enumerate(_COLOURS)}


class TerminalTrace:
    def __init__(self, file: TextIO) -> None:
        self._file = file
        self._console = Console(file=file, highlight=False, soft_wrap=True)
        self._fragments: list[str] = []

    def __call__(self, record: Record) -> None:
        subject = record.get("object") or record.get("sender") or record.get("new") or "caller"
        level = subject.partition(":")[0]
        account, style = self._account(record)
        line = Text(f"{record['step']:>4} {'  ' * _DEPTHS[level]}", "dim")
        line.append(f"{printable(subject)} ", f"not dim {_COLOURS[level]}")
        line.append(printable(account), f"not dim {style}" if style != "dim" else style)
        with self._console.capture() as rendered:
            self._console.print(line)
        self._file.write("\n" * (record["event"] == "input" and record["step"] > 1) + rendered.get())

    def _account(self, record: Record) -> tuple[str, str]:
        match record["event"]:
            case "input":
                line = record["line"]
                parts = (v if isinstance(v, str) else json.dumps(v, ensure_ascii=False) for v in line.values())
                return f"sends at {record['at']:g} s: {' '.join(' '.join(parts).split())}", "bold"
            case "output":
                return self._output(record["output"])
            case "birth":
                return "is born", ""
            case "link":
                return f"links to {record['to']}", ""
            case "message":
                return f"→ {record['receiver']}  {record['kind']} {record['content']}".rstrip(), "dim"
            case "request":
                return f"↑ asks {record['receiver']} for :{', :'.join(record['roles'])}", "bold magenta"
            case "replacement":
                return f"replaces {record['old']}", "bold red"
            case "state":
                guess = " (its forms are guessed)" * record["guessed"]
                rules = f"; rules: {', '.join(record['rules'])}" * bool(record["rules"])
                return f"is {record['label']}{guess}{rules}" if record["label"] else "is withdrawn or waits", ""
        return "ends", "dim"

    def _output(self, event: Record) -> tuple[str, str]:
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
                return f"has »{event['text']}«" + ", interrupted" * event.get("interrupted", False), "bold green"
        return f"gets {event['event']}", "dim"
