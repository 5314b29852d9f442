"""Reads the `.words` files: what is known of a lemma beyond its inflection, and corrections to that."""

import re
from collections.abc import Iterable
from pathlib import Path

from popel.base.errors import unknown
from popel.base.textfiles import FileLine, statements
from popel.rules.signature import Signature

WORD_CLASSES = {"n": "noun", "v": "verb", "a": "adjective", "adv": "adverb"}
_LEMMAS = re.compile(r'"([^"]+)"|(\S+)')
_FORMS = {
    "n": ("plural", "genitive"),
    "v": ("present", "past", "participle", "subjunctive", "imperative"),
    "a": ("stem", "comparative", "superlative"),
    "adv": ("comparative", "superlative"),
    "name": (),
}
FORM, RESET, _DEFAULT_PREPOSITION = "forms.", "plain", "frame.preposition"


class Properties(dict[str, str]):
    """Dotted paths and their values. Those under `forms.` go to the morphology, the rest to the rules.

    Once read they do not change. The words of a class share them, and they hash by identity.
    """

    __slots__ = ()
    __hash__ = object.__hash__  # type: ignore[assignment]


def split_lemma(text: str) -> tuple[str, str] | None:
    """`Buch.n` as lemma and word class, in the spelling of the lexicon; None if the text is no lemma."""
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
    """Entries of later files add to those of earlier ones, and win where they differ."""

    def __init__(self, paths: Iterable[Path], signature: Signature) -> None:
        self._signature = signature
        self.templates: dict[str, dict[str, Properties]] = {word_class: {} for word_class in _FORMS}
        self.entries: dict[str, Properties] = {}
        self.places: dict[str, FileLine] = {}
        self._classes: dict[tuple[str, ...], Properties] = {}
        for path in paths:
            for line in statements(path):
                self._read(line)

    def _read(self, line: FileLine) -> None:
        heading, colon, body = line.text.partition(":")
        if not colon:
            raise line.error("an entry is written 'Lemma.n: masculine plural=Lemmata'")
        if heading.startswith("template "):
            self._read_template(heading, body, line)
            return
        meanings: dict[str, Properties] = {}
        for written in map("".join, _LEMMAS.findall(heading)) if '"' in heading else heading.split():
            split = split_lemma(written)
            if split is None:
                raise line.error(f"'{written}' needs one of the endings .{' .'.join(_FORMS)}")
            lemma, word_class = split
            if word_class not in meanings:
                meanings[word_class] = self._shared(self._meaning(body.replace(",", " ").split(), word_class, line))
            key, entry = f"{lemma}.{word_class}", meanings[word_class]
            earlier = self.entries.get(key)
            if earlier and RESET not in entry:
                entry = Properties(earlier | entry)
                if _DEFAULT_PREPOSITION in earlier and self.places[key].path == line.path:
                    entry[_DEFAULT_PREPOSITION] = earlier[_DEFAULT_PREPOSITION]
                entry = self._shared(entry)
            self.entries[key], self.places[key] = entry, line

    def _shared(self, entry: Properties) -> Properties:
        return self._classes.setdefault((*entry, *entry.values()), entry)

    def _read_template(self, heading: str, body: str, line: FileLine) -> None:
        entry = Properties()
        for path, _, value in (equation.partition("=") for equation in body.split()):
            if not path.startswith(FORM):
                self._signature.check(path.split("."), [value or "+"], line)
            entry[path] = value or "+"
        for name, _, word_class in (name.rpartition(".") for name in heading.split()[1:]):
            if word_class not in _FORMS:
                raise line.error(unknown("word class", word_class, _FORMS))
            self.templates[word_class][name] = entry

    def _meaning(self, tokens: list[str], word_class: str, line: FileLine) -> Properties:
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
        """A form, as in plural=Häuser, or a role's preposition, as in location=auf."""
        sorts = self._signature.sorts
        if key in _FORMS[word_class]:
            if not value[0].isalnum():
                raise line.error(f"'{key}=' needs the whole form, as in plural=Häuser, not '{value}'")
            entry[FORM + key] = value
        elif sorts.subsumes("argument-role", key) or sorts.subsumes("adverbial-role", key):
            holder = "frame.prep" if word_class in ("v", "a", "adv") else "prep"
            entry[f"{holder}.{key}"] = self._preposition(value.lower(), entry, line)
        else:
            raise line.error(unknown("form or role", key, (*_FORMS[word_class], "location", "destination", "time")))

    def _preposition(self, text: str, entry: Properties, line: FileLine) -> str:
        preposition, _, case = text.partition("+")
        prepositions = self._signature.sorts.below("any-preposition")
        if preposition not in prepositions:
            raise line.error(unknown("preposition", preposition, prepositions))
        if case:
            self._signature.check(["case"], [case], line)
            entry[f"frame.governs.{preposition}"] = case
        return preposition
