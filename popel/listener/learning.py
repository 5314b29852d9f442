"""Learns the words that add-ons bring, by having the generator say them.

The listener's own lists cannot name a determiner that an add-on has made up, nor know that it writes CHF before an
amount. So a sample of each is said in every case and gender, and whatever comes out is taken as its forms.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from popel.base.errors import MessageError
from popel.dialogue.utterance import whole_wording
from popel.language.word_files import FORM
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.listener.agreement import INDICES, MASKS
from popel.listener.analyses import Analysis
from popel.listener.data import LISTS
from popel.notation.units import Unit, unit
from popel.notation.vocabulary import CASES, CHOICES

_SAMPLE_AMOUNT = 20


class LearntWords(NamedTuple):
    """What the listener knows beyond its lists."""

    determiners: dict[str, list[Analysis]]
    """By their forms, which may have several words."""
    leading_signs: dict[str, str]
    """The lemma of each sign of money that stands before its amount, by the sign."""


def learnt_words(levels: Levels) -> LearntWords:
    """Returns what a generator's add-ons say that the listener would not know."""
    if levels.language.is_built_in:
        return LearntWords({}, {})
    determiners: dict[str, list[Analysis]] = defaultdict(list)
    for value in levels.language.knowledge.vocabulary.choices["det"][len(CHOICES["det"]) :]:
        for form, word in _determiners(levels, value):
            determiners[form].append(word)
    return LearntWords(determiners, dict(_leading_signs(levels)))


def _said(levels: Levels, message: Unit) -> Wording | None:
    try:
        return whole_wording(levels, message, "neutral")
    except MessageError:
        return None


def _determiners(levels: Levels, value: str) -> Iterator[tuple[str, Analysis]]:
    """Yields each form of a determiner with its analysis. The proof of a reading decides on the adjective's endings."""
    forms: dict[str, int] = defaultdict(int)
    traits: set[str] = set()
    for index, noun in zip(INDICES, LISTS["sample-nouns"], strict=True):
        for case in CASES:
            number = "plural" if index == "plural" else "singular"
            wording = _said(levels, unit(f"{noun}.n", det=value, case=case, number=number))
            if wording is None:
                continue
            if head := next((place for place, word in enumerate(wording.words) if word.is_head), 0):
                form = wording.opening + "".join(word.text for word in wording.words[1:head])
                forms[form] |= MASKS[case] & MASKS[index]
                traits |= {"wh" for phrase in wording.phrases.values() if phrase.feature("wh")}
    for form, agreement in forms.items():
        yield form, Analysis("det", None, {"det": value}, agreement, frozenset(traits), length=form.count(" ") + 1)


def _leading_signs(levels: Levels) -> Iterator[tuple[str, str]]:
    knowledge = levels.language.knowledge
    for word, entry in knowledge.lexicon.files.entries.items():
        if (sign := entry.get(FORM + "written")) and knowledge.lexeme(word, None).features.get("amount") == "money":
            wording = _said(levels, unit(word, quant=_SAMPLE_AMOUNT))
            if wording and wording.opening == sign:
                yield sign, word
