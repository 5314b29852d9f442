"""Turns files of responses into variants: YAML as Rasa's domain.yml writes it, folders of that, and messages."""

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from popel.base.errors import MessageError, quoted
from popel.levels.assembly import Levels
from popel.templates import yaml_files
from popel.templates.doubts import TemplateWarning
from popel.templates.forms import ReadTemplate
from popel.templates.penman_responses import messages_in
from popel.templates.plain import PlainString
from popel.templates.variants import FILLED_KEYS, YAML, Speech, Variant

_WITH_AN_EXAMPLE = re.compile(r"(?<!\{)\{(?:[\w.-]*![a-z]{4,}|[\w.-]+:(?:[^{}]*\}|\w))")
_NO_EXAMPLE = re.compile(
    r"""\{(?:
        [A-Z]+(?::[A-Z]+)+ | (?:hh|mm)(?::mm|:ss)+                     # a pattern for users: {HH:MM}
      | [\w.-]+:(?:
            //[^{}]* | %[A-Za-z-][^{}]*                                # an address; a format of a date
          | [^{}]?[<>^=][-+]?\d+[,_]?(?:\.\d+)?[a-z%]?                 # Python's formats: {name:>10}
          | [-+]?[,_]?\.\d+[efg%]? | [-+]?\d*[,_]?(?:d|\.\d+f) | [,_sf]?   # {price:.2f}, {n:02d}, {n:,}
        )
    )\}""",
    re.VERBOSE,
)
_VARIABLE = re.compile(r"\$\{[A-Z][A-Z\d_]+\}")
_OF_A_DOMAIN = ("version", "intents", "entities", "slots", "actions", "forms", "session_config")
_RICH = (*FILLED_KEYS, "elements", "metadata")
_NOT_SENT = ("text", "channel", "condition")
_WITH_BUTTONS = ("buttons", "quick_replies")


def _has_an_example(text: str) -> bool:
    return bool(_WITH_AN_EXAMPLE.search(_NO_EXAMPLE.sub(" ", text)))


class ResponseFiles:
    """Reads files and folders. A fault of a whole file raises `MessageError`; that of a variant is kept with it."""

    def __init__(self, levels: Levels) -> None:
        self._levels = levels
        self.doubts: list[TemplateWarning] = []
        """What was read, but perhaps not as its author meant it."""

    def read(self, path: Path) -> dict[str, list[Variant]]:
        """Return the variants of each name. Of one name in two files of a folder, the first counts, as in Rasa."""
        if not os.path.isdir(path):
            return self._of_yaml(path, False) if path.suffix.lower() in YAML else self._of_messages(path)
        found: dict[str, list[Variant]] = {}
        for file in _yaml_files_in(path):
            for name, variants in self._of_yaml(file, True).items():
                if found.setdefault(name, variants) is not variants:
                    cause = f"{quoted(name)} is passed over here, since it is also in {found[name][0].place}"
                    self.doubts.append(TemplateWarning("given-twice", cause, variants[0].place))
        return found

    def _of_messages(self, path: Path) -> dict[str, list[Variant]]:
        found: dict[str, list[Variant]] = {}
        for name, place, message in messages_in(path, self._levels):
            found.setdefault(name, []).append(Variant(message, place))
        return found

    def _of_yaml(self, path: Path, is_one_of_many: bool) -> dict[str, list[Variant]]:
        data = yaml_files.load(path)
        if isinstance(data, dict) and (
            "responses" in data or is_one_of_many or not data.keys().isdisjoint(_OF_A_DOMAIN)
        ):
            data = data.get("responses") or {}
        if not isinstance(data, dict) and not is_one_of_many:
            raise MessageError("file", "expected 'responses:', and below it each name with its texts", str(path))
        return {
            str(name): [self._checked(one, name) for one in (given if isinstance(given, list) and given else [given])]
            for name, given in (data.items() if isinstance(data, dict) else ())
        }

    def _checked(self, given: object, name: yaml_files.Placed) -> Variant:
        try:
            return self._variant(given, name)
        except MessageError as error:
            return Variant(None, error.place, fault=error)

    def _variant(self, given: object, name: yaml_files.Placed) -> Variant:
        if given == []:
            raise MessageError("unknown-response", f"{quoted(name)} has no variant", name.place)
        entry: dict[str, Any] = given if isinstance(given, dict) else {"text": given}
        text, channel = entry.get("text"), entry.get("channel")
        if isinstance(text, dict | list | bool) or (text is None and entry.keys().isdisjoint(_RICH)):
            raise MessageError(
                "file", f"{quoted(name)} needs a 'text'; put one that begins with {{ or [ in quotes", name.place
            )
        if isinstance(channel, dict | list):
            raise MessageError("file", "a 'channel' is one name; write a variant for each channel", name.place)
        conditions = _conditions(entry.get("condition"), name.place)
        extras = {str(key): self._prepared(value, key) for key, value in entry.items() if key not in _NOT_SENT}
        extras |= {key: str(entry[key]) for key in ("id", "image") if entry.get(key) is not None}
        self._note_a_variable(text)
        speech = None if text is None else self._speech(text)
        return Variant(speech, getattr(text, "place", name.place), extras, channel, conditions)

    def _speech(self, text: object) -> Speech:
        try:
            return (ReadTemplate if _has_an_example(str(text)) else PlainString)(self._levels, str(text))
        except MessageError as error:
            raise MessageError(
                error.code, error.cause, f"{getattr(text, 'place', '')}, {error.place}".strip(", ")
            ) from None

    def _prepared(self, value: Any, section: str, key: str = "") -> Any:
        """Return what stands under the key `section` of a variant. A title in it may be a template too."""
        if isinstance(value, dict):
            return {str(name): self._prepared(item, section, name) for name, item in value.items()}
        if isinstance(value, list):
            return [self._prepared(item, section) for item in value]
        self._note_a_variable(value)
        is_of_a_button = section in _WITH_BUTTONS and key in ("title", "payload") and isinstance(value, str)
        data = str(value) if is_of_a_button else yaml_files.as_data(value)
        is_said = key == "title" and isinstance(data, str) and (section in FILLED_KEYS or _has_an_example(data))
        return self._speech(value) if is_said else data

    def _note_a_variable(self, value: object) -> None:
        """A file of texts gets no access to the environment, where a server keeps its secrets."""
        if isinstance(value, yaml_files.Placed) and value.is_bare and (variable := _VARIABLE.search(value)):
            cause = f"Rasa takes {variable[0]} from the environment, and popel does not; write its value here"
            self.doubts.append(TemplateWarning("environment-variable", cause, value.place))


def _conditions(given: object, place: str) -> list[tuple[str, object]]:
    if given is None:
        return []
    if given == []:
        raise MessageError("unknown-response", "an empty 'condition' never holds, as in Rasa; remove it", place)
    if not isinstance(given, list) or not all(
        isinstance(one, dict) and isinstance(one.get("name"), str | int) for one in given
    ):
        raise MessageError("file", "a 'condition' is a list of slots, each with one 'name' and a 'value'", place)
    return [(str(one["name"]), yaml_files.as_data(one.get("value"))) for one in given]


def _yaml_files_in(folder: Path) -> Iterator[Path]:
    """Yield a folder's own files by name, and then those of its folders. Links are followed, but never in a circle."""
    visited = set()
    for parent, folders, files in os.walk(folder, followlinks=True):
        if (real := os.path.realpath(parent)) in visited:
            folders.clear()
            continue
        visited.add(real)
        folders.sort()
        yield from (Path(parent, name) for name in sorted(files) if name.lower().endswith(YAML))
