"""Describes what one form may be, in UniMorph's tags, for `popel inflect --analyse`."""

from collections.abc import Iterator
from typing import NamedTuple

from popel.base import limits
from popel.base.errors import MessageError, quoted
from popel.language.inflection import TAG_OF
from popel.listener.agreement import ANY, DECLENSIONS, INDICES, MASKS
from popel.listener.analyses import Analysis, VerbForm
from popel.listener.tokens import words_of
from popel.listener.words import Words
from popel.notation.outline import GAP
from popel.notation.vocabulary import CASES, plain_text

_CLASSES = {"noun": "N", "adjective": "ADJ", "quality": "ADJ", "superlative": "ADJ", "np": "PRO", "det": "DET"}
_CLASSES |= {
    "preposition": "ADP",
    "postposition": "ADP",
    "conjunction": "CONJ",
    "subjunction": "COMP",
    "particle": "PART",
}
_CLASSES |= {"name": "PROPN", "genitive-name": "PROPN", "number": "NUM", "ordinal": "NUM", "formula": "INTJ"}
_CLASSES |= {"pp": "ADV", "adverbial": "ADV"}
_NOT_FINITE = {"infinitive": "V;NFIN", "zu-infinitive": "V;NFIN", "participle": "V.PTCP;PST"}


class Candidate(NamedTuple):
    """One lemma that a form may belong to, with tags such as `N;DAT;PL`."""

    penalty: float
    lemma: str
    tags: str


def candidates(words: Words, form: str) -> list[Candidate]:
    """Returns the candidates for a form, the likeliest first. Raises `MessageError` if there is none."""
    tokens = words_of(plain_text(form[: limits.NAME_CHARACTERS], "the form"), words.dots)
    if len(tokens) != 1:
        raise MessageError("bad-value", f"expected one word, not {quoted(form)}")
    found: dict[tuple[str, str], Candidate] = {}
    for candidate in sorted(one for word in words.ending_at(tokens, 0, False) for one in _described(word, form)):
        found.setdefault((candidate.lemma, candidate.tags), candidate)
    if not found:
        raise MessageError("unreadable", f"{quoted(form)} is no form of a known word, and nothing can be guessed")
    return list(found.values())


def _described(word: Analysis, form: str) -> Iterator[Candidate]:
    for verb in word.verbs:
        yield from (Candidate(max(verb.penalty, word.penalty), f"{verb.lemma}.v", tags) for tags in _of_a_verb(verb))
    if word.category not in _CLASSES or (word.category == "noun" and "proper" in word.traits):
        return
    given = " ".join(
        f":{name} {value}" for name, value in word.attributes.items() if name in ("name", "det", "quant", "ord")
    )
    owner = f":poss {word.owner.concept}" if word.owner else ""
    lemma = " ".join(filter(None, (word.marker, word.concept, given, owner))).replace(GAP, "relative").replace("~", "")
    word_class = "ADV" if str(word.concept).endswith(".adv") else _CLASSES[word.category]
    degree = TAG_OF.get(str(word.attributes.get("degree")), "")
    for cell in _cells(word) if word.agreement != ANY and word_class != "NUM" else [""]:
        yield Candidate(max(word.penalty, 0), lemma or form, ";".join(filter(None, (word_class, degree, cell))))


def _cells(word: Analysis) -> Iterator[str]:
    for case in (case for case in CASES if word.agreement & MASKS[case]):
        if word.category.endswith("position"):
            yield TAG_OF[case]
            continue
        for index in (index for index in INDICES if word.agreement & MASKS[case] & MASKS[index]):
            cell = f"{TAG_OF[case]};" + ("PL" if index == "plural" else f"SG;{TAG_OF[index]}")
            own = [name for name in DECLENSIONS if word.agreement & MASKS[case] & MASKS[index] & MASKS[name]]
            is_told_apart = len(own) < len(DECLENSIONS) and word.category in ("adjective", "noun")
            yield from (f"{cell};{TAG_OF[name]}" for name in own) if is_told_apart else [cell]


def _of_a_verb(verb: VerbForm) -> Iterator[str]:
    if verb.inflection in _NOT_FINITE:
        yield _NOT_FINITE[verb.inflection]
        return
    mood = "IMP" if not verb.tense else f"{'IND' if verb.mood == 'indicative' else 'SBJV'};{TAG_OF[verb.tense]}"
    yield from (f"V;{mood};{person};{TAG_OF[number]}" for person, number in verb.persons)
