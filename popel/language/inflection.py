"""Makes one word form from a lemma and tags in the UniMorph notation, such as `N;DAT;PL`."""

import re

from popel.base.errors import MessageError, quoted, unknown
from popel.language.loading import Language
from popel.language.morphology.adjectives import Adjective
from popel.language.morphology.nouns import Noun
from popel.language.morphology.verbs import Verb
from popel.language.word_files import split_lemma
from popel.notation.vocabulary import checked

_DIMENSIONS = {
    "class": {"N": "n", "V": "v", "V.PTCP": "participle", "ADJ": "a"},
    "case": {"NOM": "nominative", "ACC": "accusative", "DAT": "dative", "GEN": "genitive"},
    "number": {"SG": "singular", "PL": "plural"},
    "gender": {"MASC": "masculine", "FEM": "feminine", "NEUT": "neuter"},
    "person": {"1": "1", "2": "2", "3": "3"},
    "tense": {"PRS": "present", "PST": "past"},
    "mood": {"IND": "indicative", "SBJV": "subjunctive", "IMP": "imperative", "NFIN": "infinitive"},
    "degree": {"CMPR": "comparative", "SPRL": "superlative"},
    "declension": {"STRONG": "strong", "DEF": "weak", "INDF": "mixed"},
}
_TAGS = {tag: (dimension, value) for dimension, tags in _DIMENSIONS.items() for tag, value in tags.items()}
TAG_OF = {value: tag for tag, (_, value) in _TAGS.items()}
_RELEVANT = {
    "n": ("case", "number", "gender", "declension"),
    "a": ("case", "number", "gender", "declension", "degree"),
    "v": ("person", "number", "tense", "mood"),
    "participle": ("tense",),
}


class _Tags(dict[str, str]):
    """The values of the tags by their dimensions. Asking for one that the caller left out raises `MessageError`."""

    def __missing__(self, dimension: str) -> str:
        raise MessageError(
            "bad-tags", f"a tag for the {dimension} is missing: one of {', '.join(_DIMENSIONS[dimension])}"
        )


def _read(tags: str) -> _Tags:
    found = _Tags()
    for tag in filter(None, re.split("[;(),]", tags.upper().replace(" ", ""))):
        if tag not in _TAGS:
            raise MessageError("bad-tags", unknown("tag", tag, _TAGS))
        dimension, value = _TAGS[tag]
        if found.setdefault(dimension, value) != value:
            raise MessageError("bad-tags", f"two tags for the {dimension} in {quoted(tags)}")
    for dimension in found.keys() - {"class", *_RELEVANT[found["class"]]}:
        raise MessageError("bad-tags", f"this class of word has no {dimension}: {quoted(tags)}")
    return found


def inflect(language: Language, lemma: str, tags: str) -> str:
    """Return the form of a noun, verb or adjective. Raises `MessageError` for an unknown, missing or unfit tag."""
    return language.orthography.respelt(_form(language, lemma, _read(tags)))


def _form(language: Language, lemma: str, wanted: _Tags) -> str:
    word_class = "v" if wanted["class"] == "participle" else wanted["class"]
    try:
        lemma = str(checked("name", lemma)).removesuffix(f".{word_class}")
    except MessageError as error:
        raise MessageError(error.code, error.cause.replace(":name", "the lemma")) from None
    word = ".".join(split_lemma(f"{lemma}.{word_class}") or ())
    head = language.knowledge.lexeme(word, wanted.get("gender") if word_class == "n" else None).head
    if isinstance(head, Verb):
        return _verb(head, wanted)
    if isinstance(head, Noun):
        return head.form(wanted["case"], wanted["number"], _ending(language, _Tags(wanted, gender=head.gender), "weak"))
    assert isinstance(head, Adjective)
    degree = wanted.get("degree", "positive")
    if wanted.keys() <= {"class", "degree"}:
        around = language.paradigms.form("predicative", {"degree": degree}) or "…"
        return around.replace("…", head.form(degree))
    return head.form(degree, _ending(language, wanted, "strong"))


def _ending(language: Language, wanted: _Tags, declension: str) -> str:
    """Return an adjective's ending. `declension` counts if the tags name none."""
    features = {"case": wanted["case"], "number": wanted["number"], "declension": wanted.get("declension", declension)}
    if wanted["number"] == "singular":
        features["gender"] = wanted["gender"]
    return language.paradigms.form("adjective", features) or ""


def _verb(verb: Verb, wanted: _Tags) -> str:
    if wanted["class"] == "participle":
        return verb.participle if wanted["tense"] == "past" else verb.present_participle
    if wanted["mood"] == "infinitive":
        return verb.infinitive
    if wanted["mood"] != "imperative":
        form = verb.finite(wanted["tense"], wanted["mood"], wanted["person"], wanted["number"])
    elif wanted.get("person", "2") == "2" and wanted.get("tense", "present") == "present":
        form = verb.imperative(wanted["number"])
    else:
        raise MessageError("bad-tags", "the imperative has the second person of the present only")
    return f"{form} {verb.particle}".rstrip()
