"""Checks the rules and features of a user's folders, and lists the files there that are not read."""

from collections.abc import Iterable
from typing import NamedTuple

from popel.base.errors import KnowledgeError, counted
from popel.base.textfiles import FileLine
from popel.levels.assembly import Levels
from popel.review import examples
from popel.review.examples import Example
from popel.review.features import Usage


class AddOnReview(NamedTuple):
    """What `review_add_ons` has found. Each entry has its file as its place, mostly with a line."""

    findings: list[KnowledgeError]
    """The examples that give other German, or in which their rule does not apply."""
    warnings: list[KnowledgeError]
    """What does no harm, but is unlikely to be meant: unread files, unused features, and rules that nothing tests."""
    summary: str
    """A line that counts the rules, examples and findings. It is empty if the folders have no rules."""


def review_add_ons(levels: Levels, more: Iterable[Example] = ()) -> AddOnReview:
    """Run the examples of the folders' rules. `more` are further test messages, which may reach a rule without one.

    Raises `KnowledgeError` for an example that cannot be parsed.
    """
    language = levels.language

    def is_own(line: FileLine) -> bool:
        is_in_a_folder = any(map(line.path.is_relative_to, language.folders))
        return is_in_a_folder and not line.path.resolve().is_relative_to(language.grammar.resolve())

    rules = [rule for rule in language.rules() if is_own(rule.line)] if language.folders else []
    if not rules:
        return AddOnReview([], language.unread, "")
    found = list(examples.findings(rules, levels, more))
    findings = [one for one in found if one.code != examples.UNREACHED]
    unused = Usage(language).findings(is_own)
    warnings = [*language.unread, *unused, *(one for one in found if one.code == examples.UNREACHED)]
    counts = counted(len(rules), "rule"), counted(sum(len(rule.examples) for rule in rules), "example")
    return AddOnReview(findings, warnings, f"{' with '.join(counts)}: {counted(len(findings), 'finding')}")
