"""All that may end with one word of a sentence: from the function words, the lexicon, the values, or a guess."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from attrs import evolve

from popel.language.loading import Language
from popel.listener.adjectives import AdjectivesInReverse
from popel.listener.agreement import ANY, MASKS
from popel.listener.analyses import GUESSED, Analysis, VerbForm, dearer, least_penalty
from popel.listener.data import FOLDER, function_words, lists_of
from popel.listener.lookahead import CAPITAL, before
from popel.listener.nouns import NounsInReverse
from popel.listener.tokens import Dots, Heard
from popel.listener.values import ValuesInReverse
from popel.listener.verbs import VerbsInReverse

_LONGEST_WORD, _LONGEST_PHRASE, _LONGEST_NAME, _LONGEST_QUOTATION = 60, 4, 4, 12
_VERB_CATEGORIES = {"finite": "finite", "imperative": "finite", "zu-infinitive": "zu-verb"}
_AS_TEXT = MASKS["singular"] & ~MASKS["genitive"]
_MIXED = re.compile(r"[A-ZÄÖÜ.@]\w")
"""In a word with a small first letter, what shows a name: iPhone, an address."""
_CAPITAL = frozenset({CAPITAL})
_NO_NAME = 5.0


class Words:
    def __init__(self, language: Language) -> None:
        knowledge, paradigms = language.knowledge, language.paradigms
        self.lists = lists_of(FOLDER / "lists.txt")
        self._closed = function_words(paradigms)
        self._add_markers(language)
        self.verbs = VerbsInReverse(knowledge.lexicon)
        self.nouns = NounsInReverse(knowledge, paradigms, self.lists)
        self._adjectives = AdjectivesInReverse(knowledge, paradigms, self.verbs, self.lists["rather-forms"])
        self.values = ValuesInReverse(knowledge.lexicon.numbers, paradigms, self.lists["scales"])
        self._particles = knowledge.lexicon.verbs.particles
        self._entries = entries = knowledge.lexicon.files.entries
        for word in (word for word in entries if word.endswith(".i")):
            self._closed[word[:-2]].append(Analysis("formula", word, length=word.count(" ") + 1))
        for key, (lemma,) in ((key, found) for key, found in self.lists.items() if key.startswith("stands-for ")):
            self._closed[key.split()[1]].append(Analysis("participle", verbs=(VerbForm(lemma, "participle"),)))
        dotted = {word.rpartition(".")[0] for word in entries if ".." in word} | {*self.lists["abbreviations"]}
        articles = {form for form, found in self._closed.items() if any(one.category == "det" for one in found)}
        dotted |= {form for form in self._closed if form.endswith(".")}
        self.dots = Dots(dotted, articles | {"", *self.lists["before-an-ordinal"]}, self.values.months)
        self.of = lru_cache(8192)(self._of)

    def _add_markers(self, language: Language) -> None:
        below, closed = language.signature.sorts.leaves, self._closed
        for sort, cases in ((name, found) for name, found in self.lists.items() if name.endswith("-preposition")):
            for marker in below(sort):
                category = "postposition" if marker in below("postposition") else "preposition"
                word = Analysis(category, None, {}, sum(map(MASKS.__getitem__, cases)), marker=marker)
                closed[marker.replace("-", " ")].append(evolve(word, length=marker.count("-") + 1))
        for marker in set(below("any-subjunction")) - {*self.lists["no-subjunctions"]}:
            word = Analysis("subjunction", None, {}, marker=marker, length=marker.count("-") + 1)
            closed[marker.replace("-", " ")].append(word)
        for (preposition, second), fused in language.paradigms.all_contractions.items():
            first = next(word for word in closed[preposition] if word.category == "preposition")
            closed[fused] += filter(None, (_fused(first, word, fused) for word in closed.get(second, ())))

    def ending_at(self, words: Sequence[Heard], last: int, loose: bool) -> list[Analysis]:
        """`loose` takes no hint from capitals."""
        word = words[last]
        if word.is_opaque:
            return _as_anything(word.text)
        found = [
            *self.of(
                word.text, loose or _may_begin(words, last) or word.text in self.lists["capital-in-letters"], loose
            )
        ]
        found = [one for one in found if not (one.verbs and word.is_no_verb)]
        run = _unbroken(words, last)
        is_capital = word.text[0].isupper() and not (loose or _may_begin(words, last))
        found += (
            one
            for one in self.values.ending_in(run)
            if not (is_capital and one.attributes.get("style") == "words" and one.length == 1)
        )
        for length in range(2, min(len(run), _LONGEST_PHRASE) + 1):
            found += self._phrase(run[-length:], loose or _may_begin(words, last + 1 - length), loose)
        found += self._names(run, words, last, loose)
        found += self._across_marks(words, last)
        return before(self.of(word.following, False, loose) if word.following else (), found)

    def _of(self, text: str, may_be_lower: bool, may_be_capital: bool) -> tuple[Analysis, ...]:
        if len(text) > _LONGEST_WORD:
            return ()
        found = self._weighed(text, self._in_any_case(text, may_be_lower, may_be_capital))
        if (least := least_penalty(found)) < 1:
            likely = (one for one in found if one.penalty < least + 2.6 and "unlisted" not in one.traits)
            return (*likely, *self._slips(text, found))
        if text[0].islower() and _MIXED.search(text):
            return (*found, Analysis("name", "thing", {"name": text}, _AS_TEXT, frozenset({"name"}), 0.8))
        is_unlisted = text[0].islower() and all("unlisted" in one.traits or one.penalty >= GUESSED for one in found)
        if is_unlisted and least_penalty(nouns := self.nouns.nouns(text[0].upper() + text[1:])) < 1:
            # A noun that has lost its capital is no unknown adjective. Its proof will fail, and show the mended word.
            return (*found, *nouns)
        if least < GUESSED:
            return tuple(found)
        return (*found, *self._guessed(text[0].lower() + text[1:] if may_be_lower else text))

    def _in_any_case(self, text: str, may_be_lower: bool, may_be_capital: bool) -> list[Analysis]:
        spellings = [text, *[text[0].lower() + text[1:]] * (may_be_lower and not text[1:2].isupper())]
        if may_be_capital:
            spellings += [text[0].upper() + text[1:], *[text.lower(), text.capitalize()] * text.isupper()]
            spellings += [text.upper()] * (len(text) > 2 and least_penalty(self.nouns.nouns(text.upper())) == 0)
        found: list[Analysis] = []
        for spelling in dict.fromkeys(spellings):
            is_raised = may_be_capital and spelling != text and not spelling.islower() and spelling not in self._closed
            found += dearer(self._known(spelling), 0.3 * is_raised)
        return found

    def _weighed(self, text: str, found: list[Analysis]) -> list[Analysis]:
        """Where a word may be a noun or, in lower case, something else."""
        if any(one.category in ("det", "np", "conjunction") for one in found):
            return [one for one in found if one.category != "noun"]
        if any(self._is_small(one) for one in found):
            return [evolve(one, penalty=one.penalty + 2.5 * (one.category == "noun")) for one in found]
        if text[0].isupper() and any(one.category == "noun" and one.penalty < 0.5 for one in found):
            return [
                evolve(
                    one,
                    penalty=one.penalty
                    + (
                        2 if one.category == "quality" and text in self.lists["mostly-nouns"] else 0.8 * bool(one.verbs)
                    ),
                )
                for one in found
            ]
        return found

    def _is_small(self, word: Analysis) -> bool:
        is_helping = any(form.lemma in self.lists["small-verbs"] for form in word.verbs)
        return is_helping or word.category in ("det", "preposition", "np", "conjunction", "subjunction")

    def _slips(self, text: str, found: Sequence[Analysis]) -> list[Analysis]:
        """ich hab, which is meant as ich habe"""
        if not any(form.inflection == "imperative" for one in found for form in one.verbs) or text.endswith(("e", "t")):
            return []
        forms = [form for form in self.verbs.forms_of(text.lower() + "e") if form.mood == "indicative"]
        return [*dearer(_as_verbs(forms), 1)]

    def _known(self, text: str) -> list[Analysis]:
        """An older or a Swiss spelling counts as today's."""
        found = self._listed(text)
        for other in {text.replace("ß", "ss"), text.replace("ss", "ß")} - {text}:
            if least_penalty(found) > 0.5:
                others = self._listed(other)
                found = others if any(one.penalty <= 0.5 for one in others) else found
        return found

    def _listed(self, text: str) -> list[Analysis]:
        found = [*self._closed.get(text, ()), *self.nouns.nouns(text)]
        is_closed = any(one.category != "formula" for one in self._closed.get(text, ()))
        if text[0].islower() or text[0].isdecimal() or "-" in text:
            verbs = self.verbs.forms_of(text)
            is_rare = is_closed and not any(form.lemma in self.lists["beside-small-words"] for form in verbs)
            found += dearer(_as_verbs(verbs), 5 * is_rare + 2 * (text in self._closed and not is_closed))
            adjectives = self._adjectives.forms_of(text)
            found += dearer(adjectives, 1.2 * is_closed + 0.7 * (text in self.lists["rather-polarity"]))
            found += [Analysis("particle", marker=text)] * (text in self._particles)
        elif not is_closed:
            found += self._capital_adjectives(text, is_noun=least_penalty(found) == 0)
        if text.endswith("er") and (self.values.in_words(text[:-2]) or text[:-2].isdecimal()):
            found.append(Analysis("adjective", f"{text}.a"))
        if text.endswith("-"):
            found = [Analysis("truncated", f"{text}.{'n' if text[0].isupper() else 'a'}")]
        return found

    def _capital_adjectives(self, text: str, is_noun: bool) -> Iterator[Analysis]:
        """Berliner Luft, im Schwarzen Meer"""
        own = [
            one for one in self._adjectives.forms_of(text.lower()) if one.category == "adjective" and one.penalty < 1
        ]
        for one in own:
            yield evolve(
                one, concept=str(one.concept).capitalize(), traits=one.traits | _CAPITAL, penalty=one.penalty + 1.3
            )
        if text.endswith("er") and len(text) > 4 and not own:
            yield Analysis("adjective", f"{text}.a", traits=_CAPITAL, penalty=1.5 + is_noun / 2)

    def _guessed(self, text: str) -> list[Analysis]:
        if not text[0].islower() or not text.replace("-", "").isalpha():
            return []
        if mistaken := self.verbs.mistaken_for(text):
            return _as_verbs(mistaken)
        return [*_as_verbs(self.verbs.forms_of(text, True)), *self._adjectives.forms_of(text, True)]

    def _phrase(self, run: Sequence[str], may_be_lower: bool, loose: bool) -> Iterator[Analysis]:
        text = " ".join(run)
        spellings = [text, *[text[0].lower() + text[1:]] * may_be_lower]
        if loose:
            spellings.append(" ".join((*run[:-1], run[-1].capitalize())))
        for spelling in dict.fromkeys(spellings):
            yield from self._closed.get(spelling, ())
            if f"{spelling}.adv" in self._entries and len(run) < _LONGEST_PHRASE:
                yield from self._adjectives.adverb(spelling)

    def _names(self, run: Sequence[str], words: Sequence[Heard], last: int, loose: bool) -> Iterator[Analysis]:
        penalty, names = 0.0, [word[0].upper() + word[1:] if loose else word for word in run[-_LONGEST_NAME:]]
        is_all_common, is_other = True, False
        for length, name in enumerate(reversed(names), 1):
            if name in self.lists["inside-a-name"] and length > 1:
                continue
            if name.islower() or (name[0].isdecimal() and length > 1) or not name[0].isalnum():
                return
            own = self._as_part_of_a_name(run[-length], name, loose or _may_begin(words, last + 1 - length), loose)
            if own > _NO_NAME:
                return
            is_other = is_other or own == _NO_NAME
            penalty, is_all_common = penalty + own, is_all_common and own >= 2
            yield from self.nouns.declined_names(names[-length:])
            text = " ".join(names[-length:])
            if self.nouns.is_listed_name(text) or (self.nouns.is_first_name(text.removesuffix("s")) and length == 1):
                is_common = not self.nouns.is_first_name(text.removesuffix("s")) and self.nouns.is_mostly_common(text)
                yield from self.nouns.names(names[-length:], 1.1 if is_common else 0.2)
            elif self.nouns.is_first_name(name) or name.endswith("."):
                yield from self.nouns.names(names[-length:], min(penalty, 0.6 * length + 4 * is_other + loose))
            elif is_all_common or name[0].isdecimal():
                yield Analysis("label", None, {"name": " ".join(names[-length:])}, penalty=penalty, length=length)
            else:
                yield from self.nouns.names(names[-length:], penalty)

    def _as_part_of_a_name(self, heard: str, name: str, may_be_lower: bool, loose: bool) -> float:
        found = self.of(heard, may_be_lower, loose)
        if any(self._is_small(one) and one.penalty < 1 for one in found):
            return _NO_NAME + 1
        if self.nouns.is_listed_name(name) or name[0].isdecimal() or (len(name) == 1 and not loose):
            return 0.4
        if any(one.category != "noun" and one.penalty < 1.3 for one in found):
            return _NO_NAME
        least = min((one.penalty for one in found if one.category == "noun"), default=GUESSED)
        return 2 if least < 1 and not name.isupper() else 1.2 if least < GUESSED else 0.8 + 2 * loose

    def _across_marks(self, words: Sequence[Heard], last: int) -> Iterator[Analysis]:
        """A quotation as a text, and a compound with spaces around its hyphen."""
        first = last
        while first and words[first].before in ("-", "–") and words[first - 1].text[0].isupper():
            first -= 1
            compound = "-".join(word.text for word in words[first : last + 1])
            yield from (
                evolve(one, penalty=one.penalty + 1, length=last + 1 - first) for one in self.of(compound, False, False)
            )
        if words[last].closes_quote:
            starts = (
                start for start in range(last, max(last - _LONGEST_QUOTATION, -1), -1) if words[start].opens_quote
            )
            if (start := next(starts, None)) is not None:
                length = last + 1 - start
                given = {"value": _quoted(words[start : last + 1]), "set-off": "quotes"}
                yield Analysis(
                    "text",
                    "text",
                    given,
                    _AS_TEXT,
                    penalty=max(length - 3, -0.3) if start else 2 * (length - 1),
                    length=length,
                )


def _quoted(words: Sequence[Heard]) -> str:
    return "".join(word.text + word.gap for word in words[:-1]) + words[-1].text + words[-1].after.partition('"')[0]


def _may_begin(words: Sequence[Heard], index: int) -> bool:
    """Whether a capital here may be that of a sentence."""
    return not index or words[index].opens_quote or any(mark in words[index].before for mark in ":(!?")


def _unbroken(words: Sequence[Heard], last: int) -> list[str]:
    """The last few words that no mark parts."""
    first = last
    while first > max(last - _LONGEST_NAME, 0) and not words[first].before and not words[first - 1].is_opaque:
        first -= 1
    return [word.text for word in words[first : last + 1]]


def _as_verbs(forms: Sequence[VerbForm]) -> list[Analysis]:
    """Which of its forms a verb has is decided with its roles."""
    grouped: dict[str, list[VerbForm]] = {}
    for form in forms:
        grouped.setdefault(_VERB_CATEGORIES.get(form.inflection, form.inflection), []).append(form)
    return [
        Analysis(name, penalty=min(form.penalty for form in found), verbs=(*found,)) for name, found in grouped.items()
    ]


def _fused(preposition: Analysis, word: Analysis, form: str) -> Analysis | None:
    agreement, length = word.agreement & preposition.agreement, form.count(" ") + 1
    if word.category == "det" and agreement and "relative" not in word.traits:
        return evolve(word, agreement=agreement, marker=preposition.marker, traits=frozenset({"fused"}), length=length)
    if word.category == "pro-form":
        return evolve(word, category="pp", agreement=preposition.agreement & ANY, marker=preposition.marker)
    return None


def _as_anything(text: str) -> list[Analysis]:
    """A text that stands for a noun phrase, for a number or an adjective, or for a noun."""
    given, traits = {"value": text}, frozenset({"name", "open", "proper"})
    return [
        Analysis("text", "text", given, _AS_TEXT),
        Analysis("label", None, {"name": text}, penalty=0.2),
        Analysis("adjective", "text", given | {"position": "before"}, penalty=0.3),
        Analysis("noun", "thing", {"name": text}, ANY, traits, 3),
    ]
