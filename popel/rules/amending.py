"""Applies the `.rules` and `.lp` files of add-ons to the rules that are there already. See docs/add-ons.md.

    new-rule: … -> …                      is added
    new-rule before old-rule: … -> …      is added in this place; likewise with `after`
    replace old-rule: … -> …              takes the place of that rule
    switch off old-rule other-rule        takes rules out

The result is plain lines of a grammar, which `rule_files` reads as it reads any others.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from popel.base.errors import quoted, unknown
from popel.base.textfiles import FileLine
from popel.rules.listing import SETTINGS, SLOT, Heading, ListedLine, RuleListing, split_keyword
from popel.rules.reader import EXAMPLE_MARK
from popel.rules.rule_files import grammar_lines

_REPLACE, _BEFORE, _AFTER, _FRAMES = "replace", "before", "after", "frames"
_SWITCH_OFF = re.compile(r"switch[ -]off\b:?(.*)")
_NAME = re.compile(r"[\w-]+\*?")
_FORMS = "'NAME: …', 'NAME before|after OTHER: …', 'replace NAME: …' or 'switch off NAME'"


class _Amendment(NamedTuple):
    """A rule of an add-on, with what the words before its colon ask for."""

    line: FileLine
    """The rule as a grammar would have it, without those words."""
    keyword: str
    name: str
    replaces: bool
    anchor: str
    is_after: bool


class _NamedRules(NamedTuple):
    """The lines that a name stands for. They are several only for a slot that can be filled in several ways."""

    listing: RuleListing
    entries: list[ListedLine]


class Amender:
    """Edits the listings of the levels that share a kind of file. The first is the one that a heading means in doubt.

    Its methods raise `KnowledgeError`.
    """

    def __init__(self, *listings: RuleListing) -> None:
        self._listings = listings
        self._layer = 0
        self._listing = listings[0]
        self._heading: Heading | None = None

    def apply(self, paths: Iterable[Path]) -> None:
        """Apply the files of one add-on, in their order."""
        self._layer += 1
        for path in paths:
            self._listing, self._heading = self._listings[0], None
            for line in grammar_lines([path]):
                if line.text.startswith("["):
                    self._begin_section(line)
                elif match := _SWITCH_OFF.fullmatch(line.text):
                    self._switch_off(match[1].replace(",", " ").split(), line)
                elif line.text.partition(":")[0] in SETTINGS and "->" not in line.text:
                    self._listing.add(ListedLine(line, self._heading, layer=self._layer))
                else:
                    self._amend(_amendment(line))

    def _begin_section(self, line: FileLine) -> None:
        """A heading belongs to the level that knows most of its kinds, unless it begins with `frames`."""
        words = line.text.strip("[]").split()
        if words[:1] == [_FRAMES] and len(self._listings) > 1:
            self._listing, line = self._listings[1], line._replace(text=f"[{' '.join(words[1:])}]")
        else:
            if len(self._listings) > 1:
                self._check_kinds(words[:-1], line)
            self._listing = max(self._listings, key=lambda listing: len(listing.kinds.intersection(words)))
        self._heading = self._listing.heading(line)

    def _check_kinds(self, kinds: list[str], line: FileLine) -> None:
        known = {kind for listing in self._listings for kind in listing.kinds}
        for kind in kinds:
            if kind not in known:
                raise line.error(unknown("kind of phrase or unit", kind, known))

    def _switch_off(self, names: list[str], line: FileLine) -> None:
        if not names:
            raise line.error("expected the names of rules after 'switch off'")
        for name in names:
            for entry in self._named(name, line).entries:
                entry.is_off = True

    def _amend(self, rule: _Amendment) -> None:
        line = rule.line
        old = self._replaced_by(rule)
        anchor = self._named(rule.anchor, line, is_slot=rule.keyword == SLOT or None) if rule.anchor else None
        beside = anchor or old
        listing, heading = (beside.listing, beside.entries[0].heading) if beside else (self._listing, self._heading)
        if heading is None:
            raise line.error("a new rule must follow a heading that names its kinds of phrase, such as [clause down]")
        if beside:
            self._check_heading(beside, line)
        if old and old.listing is not listing:
            raise line.error(f"{quoted(rule.name)} and {quoted(rule.anchor)} are rules of different levels")
        new = ListedLine(line, heading, rule.keyword, rule.name, self._layer)
        if anchor:
            new.heading = self._heading or (old or anchor).entries[0].heading
            listing.insert(new, anchor.entries[-rule.is_after], rule.is_after)
        elif old:
            new.follows = old.entries[0].follows
            listing.entries.insert(listing.entries.index(old.entries[0]), new)
        else:
            listing.add(new)
        for entry in old.entries if old else ():
            listing.entries.remove(entry)

    def _replaced_by(self, rule: _Amendment) -> _NamedRules | None:
        """Return the rule that this one replaces, with or without saying so. Slots may share a name, so they must."""
        is_slot = rule.keyword == SLOT
        is_taken = any(entry.name == rule.name and entry.keyword != SLOT for entry in self._listing.entries)
        if not rule.replaces and (is_slot or not is_taken):
            return None
        old = self._named(rule.name, rule.line, is_slot)
        for twin in (entry for entry in old.entries if entry.layer == self._layer):
            raise rule.line.error(f"the rule {quoted(rule.name)} is already defined in {twin.line.place}")
        return old

    def _named(self, name: str, line: FileLine, is_slot: bool | None = None) -> _NamedRules:
        """Find the rule that a name means. Where several have it, the heading above the line decides."""
        found = list(self._all_named(name, is_slot))
        if not found:
            raise line.error(self._why_unknown(name, is_slot))
        if len(found) > 1 and self._heading is not None:
            found = [one for one in found if self._is_under_the_heading(one)] or found
        if len(found) > 1:
            headings = " or ".join(_shown(one, self._listings) for one in found)
            raise line.error(f"several rules are called {quoted(name)}; put this line under the heading {headings}")
        return found[0]

    def _all_named(self, name: str, is_slot: bool | None) -> Iterator[_NamedRules]:
        for listing in self._listings:
            by_heading: dict[Heading | None, list[ListedLine]] = {}
            for entry in listing.entries:
                if entry.name == name and is_slot in (None, entry.keyword == SLOT):
                    by_heading.setdefault(entry.heading, []).append(entry)
            yield from (_NamedRules(listing, entries) for entries in by_heading.values())

    def _why_unknown(self, name: str, is_slot: bool | None) -> str:
        if any(self._all_named(name, None)):
            return (
                f"{quoted(name)} is no slot" if is_slot else f"{quoted(name)} is a slot; write 'slot' before its name"
            )
        names = {entry.name for listing in self._listings for entry in listing.entries if entry.name}
        return unknown("slot" if is_slot else "rule", name, names)

    def _is_under_the_heading(self, named: _NamedRules) -> bool:
        own, other = self._heading, named.entries[0].heading
        return named.listing is self._listing and own is not None and other is not None and own.meets(other)

    def _check_heading(self, named: _NamedRules, line: FileLine) -> None:
        """A rule can only stand beside one of its own level and pass, and only replace one for the same phrases."""
        if self._heading is not None and not self._is_under_the_heading(named):
            name, heading = quoted(named.entries[0].name), _shown(named, self._listings)
            raise line.error(f"the rule {name} stands under {heading}, so this line needs that heading too")


def _shown(named: _NamedRules, listings: Sequence[RuleListing]) -> str:
    """Return the heading of a rule as an add-on has to write it."""
    heading = named.entries[0].heading
    words = heading.line.text.strip("[]").split() if heading else []
    is_mistakable = named.listing is not listings[0] and listings[0].kinds.issuperset(words[:-1])
    return f"[{' '.join([_FRAMES] * is_mistakable + words)}]"


def _amendment(line: FileLine) -> _Amendment:
    head, colon, body = line.text.partition(":")
    words = head.split()
    replaces = len(words) > 1 and words[0] == _REPLACE
    keyword, rest = split_keyword(words[replaces:])
    name, *place = rest or [""]
    is_placed = len(place) == 2 and place[0] in (_BEFORE, _AFTER)
    if not (colon and _NAME.fullmatch(name)) or (place and not is_placed):
        raise line.error(f"expected {_FORMS}")
    plain = line._replace(text=f"{keyword} {name}:{body}".lstrip())
    anchor = place[1].removesuffix("*") if place else ""
    return _Amendment(plain, keyword.partition(" ")[0], name.removesuffix("*"), replaces, anchor, _AFTER in place[:1])


def is_a_copy(path: Path, built_in: Collection[str]) -> bool:
    """Tell whether a rule file was copied from a grammar, and not written as an add-on.

    A copy repeats lines of the grammar word for word, which an add-on has no reason to do. `built_in` holds those lines
    as `without_examples` gives them.
    """
    lines = [line for line in grammar_lines([path]) if not line.text.startswith("[")]
    heads = (line.text.partition(":")[0].split() for line in lines)
    if any(words[:1] == [_REPLACE] or {_BEFORE, _AFTER} & {*words[1:]} for words in heads):
        return False
    repeated = sum(without_examples(line) in built_in for line in lines)
    has_a_switch = any(_SWITCH_OFF.fullmatch(line.text) for line in lines)
    return not has_a_switch and (repeated > 1 or repeated == len(lines) > 0)


def without_examples(line: FileLine) -> str:
    """Return the text of a rule up to its first example."""
    return line.text.partition(EXAMPLE_MARK)[0]
