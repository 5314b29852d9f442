"""Reads the `.concepts` files: concepts with their parents, roles, attributes and mapping rules."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import attrs

from popel.base.errors import MessageError, unknown
from popel.base.textfiles import FileLine, lines
from popel.language.word_files import WORD_CLASSES, split_lemma
from popel.notation.vocabulary import ATTRIBUTES, CHOICES, NEWER_CONCEPTS, RESERVED, ChoiceValues, checked

NAME_AS_WORD = "name"
"""The word of the rule `say name`, which uses the unit's :name as its noun."""
OF_A_NOUN = "common-noun"
"""The value of the test `name is common-noun`, which holds for names such as Hauptbahnhof and Rotes Rathaus."""
_NAME = r"[^\W\d][\w-]*"
_CONCEPT = re.compile(rf"concept ({_NAME}) ?(?::(.*))?", re.IGNORECASE)
_ROLE = re.compile(rf"role ((?:{_NAME} ?)+):(.*)", re.IGNORECASE)
_LEMMA = r'(?:"[^"]+"|\S+)'
_SAY = re.compile(rf"say ({_LEMMA}(?: or {_LEMMA})*)(?: when (.+?))?(?: with (.+))?", re.IGNORECASE)
_WORDS = re.compile(r'"([^"]+)"|(\S+)')
_RULE_CHOICES = RESERVED.intersection(CHOICES)
_KEYWORDS = ("concept", "role", "say", "attributes", "features")


class Target(NamedTuple):
    """A role of the sentence, with its marker."""

    role: str
    marker: str


class Role(NamedTuple):
    """A role of a concept: who may fill it, and the role of the sentence (`target`) that says it."""

    name: str
    restriction: tuple[str, ...]
    """The concepts that may fill it, the preferred kind first."""
    required: bool
    target: Target | None
    line: FileLine
    inherited: tuple["Role", ...] = ()
    """Its definitions on the concept's ancestors, whose restrictions hold as well."""
    is_built_in: bool = False


class RuleTest(NamedTuple):
    """One condition of a rule, on a role or an attribute: `instrument is vehicle`, `instrument`, `no instrument`."""

    subject: str
    value: str | None
    wanted: bool


class MappingRule(NamedTuple):
    """A `say` line: the word that says a concept if all tests hold, and what else that word brings about."""

    word: str
    tests: tuple[RuleTest, ...]
    renames: dict[str, Target]
    """The roles that this word says in another way than the concept does."""
    folds: tuple[str, ...]
    """The roles whose fillers the word contains, as Törtchen contains "small"."""
    defaults: dict[str, str]
    """Attributes that hold unless the message gives them."""
    additions: tuple[tuple[Target, str], ...]
    """Further words that come with this one, each with its role."""
    line: FileLine

    def is_synonym_of(self, other: "MappingRule") -> bool:
        """Tell whether two rules of one concept give different words under the same tests, in the same file."""
        return self.line.path == other.line.path and self.word != other.word and {*self.tests} == {*other.tests}


@attrs.define
class Definition:
    """A concept as its files state it, without what it inherits."""

    name: str
    parents: tuple[str, ...]
    line: FileLine
    roles: dict[str, Role] = attrs.Factory(dict)
    rules: list[MappingRule] = attrs.Factory(list)
    attributes: frozenset[str] | None = None
    features: dict[str, str] = attrs.Factory(dict)


def read_concepts(folders: Iterable[Iterable[Path]], choices: ChoiceValues) -> dict[str, Definition]:
    """Read the files of each folder, the built-in one first, and return the definitions by name.

    A later folder adds to a concept if it names no parents or the same ones. Otherwise it replaces the concept.
    `choices` are the values that a rule may give an attribute, or test it for.
    """
    concepts: dict[str, Definition] = {}
    for layer, paths in enumerate(folders):
        defined: dict[str, Definition] = {}
        for concept in (concept for path in paths for concept in _concepts_of(path, choices)):
            twin = defined.get(concept.name)
            if twin and twin.parents and concept.parents:
                raise concept.line.error(f"the concept '{concept.name}' is already defined in {twin.line.place}")
            defined[concept.name] = _extended(concept, twin) if twin else concept
        for name, concept in defined.items():
            if not layer:
                concept.roles = {key: role._replace(is_built_in=True) for key, role in concept.roles.items()}
            earlier = concepts.get(name)
            if name in NEWER_CONCEPTS and concept.parents and earlier and earlier.features:
                earlier = None
            extends = earlier and (not concept.parents or set(concept.parents) == set(earlier.parents))
            concepts[name] = _extended(earlier, concept) if earlier and extends else concept
    return concepts


def _extended(base: Definition, more: Definition) -> Definition:
    """Return `base` with the lines of `more` added, whose rules come first."""
    return Definition(
        base.name,
        base.parents or more.parents,
        base.line,
        {**base.roles, **more.roles},
        more.rules + base.rules,
        more.attributes or base.attributes,
        {**base.features, **more.features},
    )


def _concepts_of(path: Path, choices: ChoiceValues) -> list[Definition]:
    concepts: list[Definition] = []
    for line in lines(path):
        keyword, _, rest = line.text.partition(" ")
        keyword = keyword.lower()
        if keyword not in _KEYWORDS:
            raise line.error(unknown("keyword", keyword, _KEYWORDS))
        if keyword == "concept":
            match = _matched(_CONCEPT, line, "concept NAME: PARENT, PARENT")
            concepts.append(
                Definition(match[1].lower(), tuple((match[2] or "").lower().replace(",", " ").split()), line)
            )
        elif not concepts:
            raise line.error(f"'{keyword}' must follow a line 'concept NAME: PARENT'")
        elif keyword == "role":
            concepts[-1].roles.update(_roles(line))
        elif keyword == "say":
            concepts[-1].rules.extend(_rules(line, choices))
        elif keyword == "features":
            concepts[-1].features.update((key, value) for key, _, value in (f.partition("=") for f in rest.split()))
        else:
            concepts[-1].attributes = frozenset(rest.lower().split())
            for attribute in concepts[-1].attributes - ATTRIBUTES:
                raise line.error(unknown("attribute", attribute, ATTRIBUTES))
    return concepts


def _matched(pattern: re.Pattern[str], line: FileLine, form: str) -> re.Match[str]:
    """Match a whole line, or raise an error that shows the expected `form`."""
    match = pattern.fullmatch(line.text)
    if match is None:
        raise line.error(f"expected '{form}'")
    return match


def _target(text: str) -> Target:
    role, _, marker = text.lower().removeprefix(":").partition(".")
    return Target(role, marker)


def _roles(line: FileLine) -> dict[str, Role]:
    """Read a `role` line, which may define several roles alike."""
    form = "role NAME: CONCEPT | CONCEPT, required, as ROLE.marker"
    match = _matched(_ROLE, line, form)
    restriction, *options = (part.strip() for part in match[2].lower().split(","))
    targets = [_target(option[3:]) for option in options if option.startswith("as ")]
    alternatives = tuple(part.strip() for part in restriction.split("|"))
    if len(targets) + options.count("required") != len(options) or not all(
        re.fullmatch(_NAME, a) for a in alternatives
    ):
        raise line.error(f"expected '{form}'")
    names = match[1].lower().split()
    for name in names:
        if name in RESERVED or name.endswith("-of") or name in ("id", "concept", "marker"):
            raise line.error(f"'{name}' has a meaning in messages already; give the role another name")
    return {name: Role(name, alternatives, "required" in options, next(iter(targets), None), line) for name in names}


def _word(text: str, line: FileLine) -> str:
    split = split_lemma(text)
    if split is None or split[1] not in WORD_CLASSES:
        raise line.error(f"'{text}' is no lemma: it needs one of the endings .{' .'.join(WORD_CLASSES)}")
    return ".".join(split)


def _value(attribute: str, text: str, line: FileLine, choices: ChoiceValues) -> str:
    try:
        return str(checked(attribute, text, choices))
    except MessageError as error:
        raise line.error(error.cause) from None


def _test(text: str, line: FileLine, choices: ChoiceValues) -> RuleTest:
    match text.split():
        case ["no", subject]:
            return RuleTest(subject, None, False)
        case [subject]:
            return RuleTest(subject, None, True)
        case [subject, "is", value]:
            value = _value(subject, value, line, choices) if subject in _RULE_CHOICES else value
            return RuleTest(subject, value, True)
    raise line.error(f"expected 'ROLE', 'no ROLE' or 'ROLE is CONCEPT', not '{text}'")


def _with_effect(rule: MappingRule, effect: str, choices: ChoiceValues) -> MappingRule:
    """Return the rule with one of the effects after its `with` added."""
    words = [in_quotes or bare for in_quotes, bare in _WORDS.findall(effect)]
    match [word.lower() for word in words]:
        case [role, "as", target]:
            return rule._replace(renames={**rule.renames, role: _target(target)})
        case [role, "folded"]:
            return rule._replace(folds=(*rule.folds, role))
        case [attribute, _] if attribute in _RULE_CHOICES or attribute == "modal":
            value = _value(attribute, words[1], rule.line, choices)
            return rule._replace(defaults={**rule.defaults, attribute: value})
        case [role, _]:
            return rule._replace(additions=(*rule.additions, (_target(role), _word(words[1], rule.line))))
    forms = "'ROLE as ROLE', 'ROLE folded', 'ATTRIBUTE VALUE' or 'ROLE Lemma.n'"
    raise rule.line.error(f"expected {forms}, not '{effect.strip()}'")


def _rules(line: FileLine, choices: ChoiceValues) -> Iterator[MappingRule]:
    """Yield a rule for each word of a `say` line. Those after an `or` serve in paraphrases."""
    match = _matched(_SAY, line, "say Lemma.n when ROLE is CONCEPT and … with ROLE as ROLE, …")
    tests = tuple(_test(test, line, choices) for test in match[2].lower().split(" and ")) if match[2] else ()
    for in_quotes, bare in _WORDS.findall(match[1])[::2]:
        word = NAME_AS_WORD if (in_quotes or bare).lower() == NAME_AS_WORD else _word(in_quotes or bare, line)
        rule = MappingRule(word, tests, {}, (), {}, (), line)
        for effect in match[3].split(",") if match[3] else ():
            rule = _with_effect(rule, effect, choices)
        yield rule
