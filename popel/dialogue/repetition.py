"""Decides whether a part of an answer only repeats a part of the question, so that it can be left out.

The two need not be written alike: the user says words, while the caller may name concepts or refer to known things.
"""

from typing import Any

from popel.base.errors import MessageError
from popel.dialogue.lemmas import as_lemma
from popel.dialogue.questions import PRESUPPOSED, VERSION_1_WORDS
from popel.language.knowledge import Knowledge
from popel.notation.portraits import Portrait, is_attribute, roles_of, units_of
from popel.notation.vocabulary import RANGES

_DEFAULTS = {**PRESUPPOSED, "number": "singular", "degree": "positive", "voice": "active", "mode": "statement"}
_WITHOUT_ARTICLE = ("indefinite", "none")
_VALUES = {"name", "value", "conj", "quant", *RANGES}


def word_of(concept: str, knowledge: Knowledge) -> str:
    """Return one name for a concept and for its word, so that `geben.v` and `object-transfer` compare equal."""
    try:
        sense = knowledge.sense(concept)
    except MessageError:
        return concept
    return knowledge.ontology.concept_of_word.get(sense.word, sense.word) if sense.word else sense.concept.name


def repeats(answer: Portrait, asked: Portrait, knowledge: Knowledge) -> bool:
    """Return whether a filler of the answer equals the question's in all roles and attributes, at every depth."""
    if answer.get("ref") and asked.get("ref"):
        if answer["ref"] != asked["ref"]:
            return False
        if _only_points(answer, asked):
            return True
    if VERSION_1_WORDS in asked:
        return _version_1_words(answer, knowledge) == str(asked[VERSION_1_WORDS])
    if answer == {"concept": "we"} and asked == {"concept": "you", "number": "plural"}:
        # The user's wir may include popel.
        return True
    is_named = (
        "name" in answer
        and "name" in asked
        and as_lemma(asked, knowledge)["concept"] == as_lemma(answer, knowledge)["concept"]
    )
    if answer["concept"] != asked["concept"] and (is_named or knowledge.filler_sense(asked["concept"]).word):
        said = as_lemma(answer, knowledge), as_lemma(asked, knowledge)
        return _equals(answer, asked, knowledge) or _equals(*said, knowledge)
    return _equals(answer, asked, knowledge)


def _equals(answer: Portrait, asked: Portrait, knowledge: Knowledge) -> bool:
    ours, theirs = roles_of(answer), roles_of(asked)
    return (
        word_of(answer["concept"], knowledge) == word_of(asked["concept"], knowledge)
        and _attributes(answer, asked) == _attributes(asked, answer)
        and ours.keys() == theirs.keys()
        and all(_repeat_all(ours[key], theirs[key], knowledge) for key in ours)
    )


def _repeat_all(answers: list[Portrait], asked: list[Portrait], knowledge: Knowledge) -> bool:
    """Return whether the fillers of one role can be paired off, in any order."""
    left = list(asked)
    for answer in answers:
        same = next((other for other in left if repeats(answer, other, knowledge)), None)
        if same is None:
            return False
        left.remove(same)
    return not left


def _only_points(answer: Portrait, asked: Portrait) -> bool:
    """Return whether the answer's filler says nothing new about the thing that both refer to."""
    news = {key for key, value in answer.items() if asked.get(key) != value} - {"concept", "gender"}
    news -= {"name", "number"} if VERSION_1_WORDS in asked else set()
    return asked.get("det") != "no" and (not news or (news == {"det"} and answer["det"] == "definite"))


def _attributes(filler: Portrait, other: Portrait) -> dict[str, Any]:
    """Return the attributes to compare: no defaults, and none that `other` may leave to the lexicon or the memory."""
    found = {key: value for key, value in filler.items() if is_attribute(key, value) and _DEFAULTS.get(key) != value}
    for key in ("ref", "form", "gender", "animate", "style", "reflexive", "auxiliary"):
        if key not in other:
            found.pop(key, None)
    is_known = "ref" in other and "det" not in other
    if found.get("det") in _WITHOUT_ARTICLE or (found.get("det") == "definite" and is_known):
        del found["det"]
    return found


def _version_1_words(filler: Portrait, knowledge: Knowledge) -> str:
    """Describe a filler as version 1 of the saved memory did. That kept no negation, so a negated one gives ""."""
    parts = []
    for unit in units_of(filler):
        if unit.get("det") == "no" or unit.get("polarity") == "-":
            return ""
        is_participant = unit["concept"] in ("i", "you", "we")
        word = "i" if is_participant else word_of(unit["concept"], knowledge)
        values = sorted(f"{key}={unit[key]}" for key in unit.keys() & _VALUES)
        if unit.get("number") == "plural" and not is_participant:
            values.append("plural")
        parts.append(" ".join([word, *values]))
    return ", ".join(sorted(parts))
