"""Reads the `.words` files: what is known of a lemma beyond its inflection, and corrections to its forms.

A line is an entry (`Buch.n: neuter`), a reading of a verb (`handeln.v when object.um: reflexive`), or a template, which
gives a short name such as `neuter` to some properties. docs/knowledge.md describes the notation.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from popel.base.errors import unknown
from popel.base.records import record
from popel.base.textfiles import FileLine, statements
from popel.rules.signature import Signature

WORD_CLASSES = {"n": "noun", "v": "verb", "a": "adjective", "adv": "adverb", "i": "text"}
_LEMMAS = re.compile(r'"([^"]+)"|(\S+)')
_FORMS = {
    "n": ("plural", "genitive", "written", "spoken", "subunit"),
    "v": ("present", "past", "participle", "subjunctive", "imperative"),
    "a": ("stem", "comparative", "superlative"),
    "adv": ("comparative", "superlative"),
    "i": (),
    "name": (),
}
FILLER_KINDS = ("person", "thing", "time", "amount", "clause", "quality", "it", "this", "self")
PASSIVE = "passive"
_TEST = re.compile(r"(no |unmarked )?([a-z]+)(?:\.([\w-]+))?(?: is (.+))?")
FORM, RESET, _DEFAULT_PREPOSITION = "forms.", "plain", "frame.preposition"
"""`FORM` begins each property that is about word forms. An entry with `RESET` drops what earlier ones said."""
_WRITTEN, _SPOKEN = FORM + "written", FORM + "spoken"
_WHOLE_FORMS = frozenset(FORM + key for keys in _FORMS.values() for key in keys)


class Properties(dict[str, str]):
    """Dotted paths and their values. Those under `forms.` go to the morphology, the rest to the rules.

    Once read they do not change. The words of a class share them, and they hash by identity.
    """

    __slots__ = ()
    __hash__ = object.__hash__  # type: ignore[assignment]


@record
class FillerTest:
    """One condition of a verb's reading: `object`, `no object`, `object.an`, `object is person`, `passive`."""

    role: str
    marker: str | None
    """The marker that the role must have. It is empty for none, and None if any will do."""
    kinds: tuple[str, ...]
    words: frozenset[str]
    """The filler must be of one of the `kinds` or be one of these lemmas, unless both are empty."""
    wanted: bool
    """False if the test begins with `no`."""
    endings: tuple[str, ...]
    """What a compound of one of the words ends in."""


@record
class VerbReading:
    """Properties that are added to a verb's entry when its roles pass all the tests."""

    tests: tuple[FillerTest, ...]
    properties: Properties
    line: FileLine


def split_lemma(text: str) -> tuple[str, str] | None:
    """Split `Buch.n` into lemma and word class, spelt as the lexicon spells them. Return None if it is no lemma."""
    lemma, _, word_class = text.rpartition(".")
    if word_class not in _FORMS or not lemma.isalpha():
        lemma, _, word_class = " ".join(text.split()).rpartition(".")
        word_class = word_class.lower()
        if not lemma or word_class not in _FORMS:
            return None
    if word_class == "n" and lemma.islower():
        lemma = lemma[0].upper() + lemma[1:]
    elif word_class == "v" and " " not in lemma:
        lemma = lemma.lower()
    return lemma, word_class


class WordFiles:
    """The content of all `.words` files. A later entry adds to an earlier one, and wins where they differ.

    `entries`, `readings` and `places` (the last line about a word) are keyed by words such as `Buch.n`.
    """

    def __init__(self, layers: Iterable[Iterable[Path]], signature: Signature) -> None:
        """`layers` has the built-in files, and then those of each of the user's folders."""
        self._signature = signature
        self.templates: dict[str, dict[str, Properties]] = {word_class: {} for word_class in _FORMS}
        self.entries: dict[str, Properties] = {}
        self.readings: dict[str, list[VerbReading]] = {}
        self.places: dict[str, FileLine] = {}
        self._roles = (
            *signature.sorts.leaves("argument-role"),
            *signature.sorts.leaves("adverbial-role"),
            "mod",
            PASSIVE,
        )
        self._tests: dict[str, FillerTest] = {}
        self._classes: dict[tuple[str, ...], Properties] = {}
        self._earlier_paths: set[Path] = set()
        """The files of the folders before the one that is being read."""
        self.users_paths: set[Path] = set()
        """The files that are not built in."""
        for number, paths in enumerate(map(list, layers)):
            self.users_paths.update(paths if number else ())
            for line in (line for path in paths for line in statements(path)):
                self._read(line)
            self._earlier_paths.update(paths)

    def is_users(self, word: str) -> bool:
        """Tell whether a file of the user's has an entry for a word such as `Buch.n`."""
        return word in self.places and self.places[word].path in self.users_paths

    def _read(self, line: FileLine) -> None:
        heading, colon, body = line.text.partition(":")
        if not colon:
            raise line.error("an entry is written 'Lemma.n: masculine plural=Lemmata'")
        if heading.startswith("template "):
            self._read_template(heading, body, line)
            return
        if " when " in heading:
            self._read_reading(heading, body, line)
            return
        meanings: dict[str, Properties] = {}
        for lemma, word_class in _lemmas(heading, line):
            if word_class not in meanings:
                meanings[word_class] = self._shared(self._meaning(body.replace(",", " ").split(), word_class, line))
            key, entry = f"{lemma}.{word_class}", meanings[word_class]
            if self._earlier_paths and key in self.readings:
                self.readings[key] = [*self._readings_beside(entry, self.readings[key])]
            earlier = self.entries.get(key)
            if earlier and RESET not in entry:
                entry = Properties(earlier | entry)
                if _DEFAULT_PREPOSITION in earlier and self.places[key].path == line.path:
                    entry[_DEFAULT_PREPOSITION] = earlier[_DEFAULT_PREPOSITION]
                entry = self._shared(entry)
            if (_WRITTEN in entry) != (_SPOKEN in entry):
                # The lemma itself is the one that the entry leaves out.
                entry = Properties({_WRITTEN: lemma, _SPOKEN: lemma} | entry)
            self.entries[key], self.places[key] = entry, line

    def _readings_beside(self, entry: Properties, readings: list[VerbReading]) -> Iterator[VerbReading]:
        """Yield what is left of a verb's readings beside an entry, which overrules those of earlier folders.

        A reading that contradicts the entry's frame is dropped. Any other only loses its auxiliary if the entry names
        one, and its forms if the entry has some.
        """
        frame = {"frame.object": "-"} | entry if _DEFAULT_PREPOSITION in entry else entry
        stated = tuple(group for group in ("auxiliary", FORM) if any(path.startswith(group) for path in entry))
        for reading in readings:
            own = reading.properties
            contradicts = any(
                path.startswith("frame.") and frame.get(path, value) != value for path, value in own.items()
            )
            if reading.line.path not in self._earlier_paths:
                yield reading
            elif RESET not in entry and not contradicts:
                kept = Properties({path: value for path, value in own.items() if not path.startswith(stated)})
                yield VerbReading(reading.tests, kept, reading.line)

    def _read_reading(self, heading: str, body: str, line: FileLine) -> None:
        verbs, _, conditions = heading.partition(" when ")
        tests = tuple([self._tests.get(text) or self._test(text, line) for text in conditions.strip().split(" and ")])
        properties = self._meaning(body.replace(",", " ").split(), "v", line)
        if _DEFAULT_PREPOSITION in properties:
            properties.setdefault("frame.object", "-")
        for lemma, word_class in _lemmas(verbs, line):
            if word_class != "v":
                raise line.error(f"only a verb has readings, not '{lemma}.{word_class}'")
            self.readings.setdefault(f"{lemma}.v", []).append(VerbReading(tests, properties, line))

    def _test(self, text: str, line: FileLine) -> FillerTest:
        match, sorts = _TEST.fullmatch(text), self._signature.sorts
        if match is None:
            raise line.error(f"expected 'ROLE', 'no ROLE', 'ROLE.marker' or 'ROLE is KIND', not '{text}'")
        prefix, role, marker, alternatives = match.groups("")
        if role not in self._roles:
            raise line.error(unknown("role", role, self._roles))
        if marker and not any(sorts.subsumes(sort, marker) for sort in ("any-preposition", "any-subjunction")):
            raise line.error(unknown("marker", marker, sorts.below("any-preposition")))
        kinds = tuple(kind.strip(' "') for kind in alternatives.split("|") if kind.strip())
        for kind in kinds:
            if kind not in FILLER_KINDS and split_lemma(kind) is None:
                raise line.error(unknown("kind of filler or lemma", kind, FILLER_KINDS))
        marked = "" if prefix == "unmarked " else marker or None
        words = frozenset(kinds).difference(FILLER_KINDS)
        others = tuple([kind for kind in kinds if kind not in words])
        endings = tuple([word[1:] for word in words])
        test = FillerTest(role, marked, others, words, prefix != "no ", endings)
        return self._tests.setdefault(text, test)

    def _shared(self, entry: Properties) -> Properties:
        """Return the one object that stands for all entries with these properties."""
        return self._classes.setdefault((*entry, *entry.values()), entry)

    def _read_template(self, heading: str, body: str, line: FileLine) -> None:
        entry = Properties()
        for path, _, value in (equation.partition("=") for equation in body.split()):
            if not path.startswith(FORM):
                self._check_feature(path.split("."), value or "+", line)
            entry[path] = value or "+"
        for name, _, word_class in (name.rpartition(".") for name in heading.split()[1:]):
            if word_class not in _FORMS:
                raise line.error(unknown("word class", word_class, _FORMS))
            for key, form in ((path.removeprefix(FORM), form) for path, form in entry.items() if path in _WHOLE_FORMS):
                if key not in _FORMS[word_class]:
                    raise line.error(f"a .{word_class} has no form '{key}'")
                _check_form(key, form, line)
            self.templates[word_class][name] = entry

    def _check_feature(self, path: list[str], value: str, line: FileLine) -> None:
        self._signature.check(path, [value], line)
        for step in path[:-1]:
            if self._signature.values[step] != frozenset():
                raise line.error(f"'{step}' is no node, so nothing can follow it in '{'.'.join(path)}'")

    def _meaning(self, tokens: list[str], word_class: str, line: FileLine) -> Properties:
        """Return the properties that the words after an entry's colon stand for."""
        entry = Properties()
        templates = self.templates[word_class]
        for token in tokens:
            key, _, value = token.partition("=")
            key = key.lower()
            if value:
                self._equation(key, value, word_class, entry, line)
            elif "+" in key:
                entry.setdefault(_DEFAULT_PREPOSITION, self._preposition(key, entry, line))
            elif key == RESET:
                entry[RESET] = "+"
            elif key in templates:
                entry.update(templates[key])
            else:
                raise line.error(unknown(f"template for .{word_class}", key, templates))
        return entry

    def _equation(self, key: str, value: str, word_class: str, entry: Properties, line: FileLine) -> None:
        """Add to `entry` a form, as in plural=Häuser, or a role's preposition, as in location=auf."""
        sorts = self._signature.sorts
        if key in _FORMS[word_class]:
            _check_form(key, value, line)
            entry[FORM + key] = value
        elif sorts.subsumes("argument-role", key) or sorts.subsumes("adverbial-role", key):
            holder = "frame.prep" if word_class in ("v", "a", "adv") else "prep"
            entry[f"{holder}.{key}"] = self._preposition(value.lower(), entry, line)
        else:
            raise line.error(unknown("form or role", key, (*_FORMS[word_class], "location", "destination", "time")))

    def _preposition(self, text: str, entry: Properties, line: FileLine) -> str:
        """Check and return the preposition of `auf` or `auf+accusative`, and note its case in `entry`."""
        preposition, _, case = text.partition("+")
        prepositions = self._signature.sorts.below("any-preposition")
        if preposition not in prepositions:
            raise line.error(unknown("preposition", preposition, prepositions))
        if case:
            self._signature.check(["case"], [case], line)
            entry[f"frame.governs.{preposition}"] = case
        return preposition


def _check_form(key: str, form: str, line: FileLine) -> None:
    """A symbol may be any sign but `-`, which takes a property back."""
    if form == "-" or not (form[0].isalnum() or key == "written"):
        raise line.error(f"'{key}=' needs the whole form, as in plural=Häuser, not '{form}'")


def _lemmas(heading: str, line: FileLine) -> Iterator[tuple[str, str]]:
    """Yield the lemma and the word class of each word before an entry's colon."""
    for written in map("".join, _LEMMAS.findall(heading)) if '"' in heading else heading.split():
        split = split_lemma(written)
        if split is None:
            raise line.error(f"'{written}' needs one of the endings .{' .'.join(_FORMS)}")
        yield split
