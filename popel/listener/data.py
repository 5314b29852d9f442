"""Reads the listener's files in knowledge/listener, other than its rules for phrases."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from attrs import evolve

from popel.base.textfiles import FileLine, statements
from popel.language.loading import KNOWLEDGE
from popel.language.paradigms import Paradigms
from popel.listener.agreement import ANY, INDICES, MASKS, cells
from popel.listener.analyses import Analysis
from popel.notation.vocabulary import Value

FOLDER = KNOWLEDGE / "listener"
_FORM = re.compile(r"([^(+]+)(?:\((.*)\))?(?:\+(.+))?")


def lists_of(path: Path) -> dict[str, list[str]]:
    """Of a file with lines `name: word word …`."""
    found: dict[str, list[str]] = defaultdict(list)
    for line in statements(path):
        name, _, words = line.text.partition(":")
        found[name] += (word.replace("_", " ") for word in words.split())
    return dict(found)


def function_words(paradigms: Paradigms) -> dict[str, list[Analysis]]:
    """By their form. The forms of pronouns and determiners are those of the grammar's tables."""
    found: dict[str, list[Analysis]] = defaultdict(list)
    for line in statements(FOLDER / "function-words.txt"):
        heading, _, body = line.text.partition(": ")
        category, *forms = heading.removesuffix(":").split()
        for written in forms:
            for form, agreement in _forms(written, paradigms).items():
                meant = _meaning(Analysis(category, length=form.count(" ") + 1), form, body.split(), line)
                found[form] += _by_index(evolve(meant, agreement=meant.agreement & agreement))
    return found


def _forms(written: str, paradigms: Paradigms) -> dict[str, int]:
    match = _FORM.fullmatch(written)
    if match is None or (match[2] is None and match[3] is None):
        return {written.replace("_", " "): ANY}
    table, fixed, endings = match.groups("")
    given = dict(pair.split("=") for pair in fixed.split(",") if pair)
    forms: dict[str, int] = defaultdict(int)
    for bit, features in cells():
        if all(features.get(name) == given[name] for name in given.keys() & {"number", "gender"}):
            ending = paradigms.form(endings, features | given) if endings else ""
            if ending is not None and (stem := paradigms.form(table, features | given, bool(ending))):
                forms[stem + ending] |= bit
    return forms


def _meaning(word: Analysis, form: str, items: list[str], line: FileLine) -> Analysis:
    for item in items:
        name, _, value = item.partition("=")
        if item.startswith("owner/"):
            concept, *pairs = item.removeprefix("owner/").split(",")
            word = evolve(word, owner=Analysis("pronoun", concept, dict(pair.split("=") for pair in pairs)))
        elif item[0] == "/":
            word = evolve(word, concept=item[1:].replace("*", form))
        elif item[0] == ".":
            word = evolve(word, marker=item[1:] or form.replace(" ", "-").lower())
        elif item[0] in "+:":
            word = evolve(word, traits=word.traits | {item[1:]}) if item[0] == "+" else evolve(word, role=item[1:])
        elif value:
            word = evolve(word, attributes={**word.attributes, name: _value(value.replace("*", form))})
        elif all(part in MASKS for part in item.split("|")):
            word = evolve(word, agreement=word.agreement & sum(MASKS[part] for part in item.split("|")))
        elif item.lstrip("-").replace(".", "").isdecimal():
            word = evolve(word, penalty=float(item))
        else:
            raise line.error(f"'{item}' is no concept, marker, role, trait, attribute, agreement or penalty")
    return word


def _value(text: str) -> Value:
    return int(text) if text.isdecimal() else text


def _by_index(word: Analysis) -> Iterator[Analysis]:
    """A relative pronoun is one word for each gender, which its noun must have."""
    if "relative" not in word.traits:
        yield from [word] * bool(word.agreement)
        return
    for index in INDICES:
        if agreement := word.agreement & MASKS[index]:
            is_own = word.category != "det"
            yield evolve(
                word, agreement=agreement if is_own else ANY & MASKS["strong"], traits=word.traits | {f"of-{index}"}
            )
