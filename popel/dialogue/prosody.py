"""Phrase boundaries and emphasis, from the tree that the words came from. The rules are in knowledge/speech."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from popel.base.textfiles import statements
from popel.dialogue.questions import Question
from popel.language.folders import KNOWLEDGE
from popel.levels.letters import Word, Wording

REPAIR, ANSWER = "repair", "answer"
_TESTS = ("after", "word", "own", "under", "behind")


class _BoundaryRule(NamedTuple):
    """Puts a boundary of this kind before a word that passes the tests, at least `behind` words after the last one."""

    kind: str
    behind: int
    tests: dict[str, list[str]]


class Phrasing(NamedTuple):
    """The contents of `knowledge/speech/phrasing.txt`."""

    boundaries: list[_BoundaryRule]
    lists: dict[str, list[str]]
    """The words of each line that is not a boundary rule, by its heading."""


@cache
def phrasing() -> Phrasing:
    """Read the rules, once. Raises `KnowledgeError` for a bad line."""
    rules = Phrasing([], {})
    for line in statements(KNOWLEDGE / "speech" / "phrasing.txt"):
        heading, _, body = line.text.partition(": ")
        if not heading.startswith("boundary "):
            rules.lists[heading] = body.split()
            continue
        tests = {name: value.split("|") for name, _, value in (test.partition("=") for test in body.split())}
        behind = tests.pop("behind", ["1"])[0]
        if not (tests.keys() <= {*_TESTS} and behind.isdecimal()):
            raise line.error(f"a test is one of {', '.join(_TESTS)}, with = and its value")
        rules.boundaries.append(_BoundaryRule(heading.split()[1], int(behind), tests))
    return rules


def boundaries(wording: Wording) -> Iterator[str]:
    """Yield the kind of boundary before each word, or an empty string where there is none."""
    rules, phrases = phrasing().boundaries, wording.phrases
    begun: set[str] = set()
    behind, mark = 0, ""
    for word in wording.words:
        if not word.units:
            mark = word.text.strip() if word.text.strip() not in "„“" else mark
            yield ""
            continue
        new = [*takewhile(lambda name: name not in begun, wording.upward(word.phrase))]
        begun.update(new)
        governor = phrases.get(phrases[new[-1]].governor or "") if new else None
        facts = {
            "after": mark,
            "word": "finite" if word.verb == "finite" else word.key,
            "own": phrases[word.phrase].feature("cat"),
        }
        facts["under"] = governor.feature("cat") if governor else ""
        fitting = (
            rule for rule in rules if behind >= rule.behind and all(facts[key] in rule.tests[key] for key in rule.tests)
        )
        kind = next((rule.kind for rule in fitting), "")
        behind, mark = 1 if kind else behind + 1, ""
        yield kind


def answering_word(wording: Wording, question: Question | None) -> int | None:
    """Return the index of the word to stress as the answer, or None.

    It lies in the main clause's filler of the role that was asked for.
    """
    root = next(reversed([*wording.upward(wording.words[0].phrase)]), None) if question and wording.words else None
    if question is None or root is None:
        return None
    fillers = [name for name in wording.phrases[root].fillers if wording.role(name) == question.role]
    own = [
        (index, word)
        for index, word in enumerate(wording.words)
        if fillers and fillers[-1] in wording.upward(word.phrase)
    ]
    heads = [(index, word) for index, word in own if word.phrase == fillers[-1]] or own
    accented = (index for key in phrasing().lists["accent"] for index, word in heads if word.key == key)
    return next(accented, next((index for index, word in heads if word.is_head), None))


def corrected_word(old: Sequence[Word], new: Sequence[Word], start: int) -> int:
    """Return the index of the word to stress in a repair that begins at `start`.

    That is the first new head of the phrase that changed, or else its first new word.
    """
    said = {(word.phrase, word.text.strip().lower()) for word in old}
    fresh = [
        index
        for index in range(start, len(new))
        if new[index].units and (new[index].phrase, new[index].text.strip().lower()) not in said
    ]
    first = next((index for index in fresh if index <= len(old)), None)
    if first is None:
        return start
    replaced = {word.phrase for word in old if word.is_head}
    near = takewhile(lambda index: new[index].group == new[first].group, fresh)
    return next(
        (index for index in near if new[index].is_head and new[index].phrase in replaced and index <= len(old)), first
    )
