"""Puts spoken German into the words that the generator says: fillers go, and short forms are written in full.

The words keep their offsets, so an error still points into the text as it was given. Quotations stay as they are.
"""

import re
from collections.abc import Iterator, Sequence

from popel.listener.agreement import MASKS
from popel.listener.analyses import GUESSED, Analysis, least_penalty
from popel.listener.data import AFFIXES, LISTS, affix, rows
from popel.listener.lookup import WordLookup
from popel.listener.tokens import InputToken
from popel.listener.weights import WEIGHTS

_SHORT_FORMS = rows(LISTS, "short")
_SHORT_ARTICLES = rows(LISTS, "short-article")
_SHORT_PRONOUNS = rows(LISTS, "short-pronoun")
_SHORT_ACCUSATIVES = rows(LISTS, "short-accusative")
_CLITICS = rows(LISTS, "clitic")
(_SPEAKER,) = LISTS["speaker"]
_APOSTROPHE = re.compile("['’`´]")
_DRAWN_OUT = re.compile(r"(.)\1+")
_PAUSES = ",…–-"
_FIRST_PERSON = ("1", "singular")


class Colloquial:
    """Rewrites the words of a text. It changes only what is no word of written German in its place."""

    def __init__(self, lookup: WordLookup) -> None:
        self._lookup = lookup

    def in_full(self, words: list[InputToken]) -> list[InputToken]:
        """Returns the words without fillers and short forms. A text that has neither comes back as it is."""
        kept = _without_fillers(words) or words
        has_a_copula = any(word.text.lower() in LISTS["copula-forms"] for word in kept)
        expanded = [
            part
            for word, previous, is_quoted in zip(kept, [None, *kept], _are_quoted(kept), strict=False)
            for part in (
                [word]
                if is_quoted or self._is_a_genitive(word, previous)
                else _replaced(word, self._expanded(word, has_a_copula))
            )
        ]
        found = [
            word if is_quoted else word._replace(text=self._in_its_place(expanded, index))
            for index, (word, is_quoted) in enumerate(zip(expanded, _are_quoted(expanded), strict=True))
        ]
        return words if found == words else _linked(found)

    def _is_a_genitive(self, word: InputToken, previous: InputToken | None) -> bool:
        """Tells whether a final s is a noun's, and no short es: des Rennens, des langen Lebens."""
        if previous is None or not (word.text.isalpha() and word.text.endswith(affix("solid-clitic"))):
            return False
        before = [one for one in self._lookup.well_known(previous.text.lower()) if one.category in ("det", "adjective")]
        is_in_a_phrase = word.text[0].isupper() or any(one.agreement & MASKS["genitive"] for one in before)
        return is_in_a_phrase and least_penalty(self._lookup.nouns.nouns(word.text.capitalize())) < GUESSED

    def _expanded(self, word: InputToken, has_a_copula: bool) -> Sequence[str]:
        """Returns the words that a short form stands for, or nothing if this is none."""
        text = word.text.lower()
        if word.text[1:] != text[1:] or (len(text) == 1 and word.text != text):
            return ()
        if text in _SHORT_ACCUSATIVES and self._is_masculine(word.following) and not has_a_copula:
            return _SHORT_ACCUSATIVES[text]
        if text in _SHORT_ARTICLES:
            # Without a noun phrase after it, ne is a no or a tag.
            return _SHORT_ARTICLES[text] if self._may_follow_an_article(word.following) else ()
        host, *rest = _APOSTROPHE.split(text)
        solid = host + "".join(rest)
        if solid in _SHORT_FORMS:
            return _SHORT_FORMS[solid]
        if rest and solid in self._lookup.function_words and host not in LISTS["before-a-clitic"]:
            return [solid]
        if not rest:
            ending = affix("solid-clitic")
            if not text.endswith(ending) or least_penalty(self._lookup.of(text, True, True)) < WEIGHTS.sure_noun:
                return ()
            host, rest = text.removesuffix(ending), [ending]
        host = _SHORT_FORMS.get(host, [host])[0]
        is_host = host in LISTS["before-a-clitic"] or (bool(host) and self._is_mainly_a_verb(host, word))
        return [host, *_CLITICS[rest[0]]] if is_host and rest[0] in _CLITICS and len(rest) == 1 else ()

    def _may_follow_an_article(self, text: str) -> bool:
        found = self._lookup.of(text, True, True) if text else ()
        return text[:1].isupper() or least_penalty(found) < GUESSED

    def _is_masculine(self, text: str) -> bool:
        nouns = self._lookup.nouns.nouns(text.capitalize()) if text else ()
        return bool(nouns) and bool(min(nouns, key=lambda one: one.penalty).agreement & MASKS["masculine"])

    def _is_mainly_a_verb(self, host: str, word: InputToken) -> bool:
        """With a capital, a noun or a name in the genitive is likelier: Bachs, Koch's."""
        is_verb = any(one.category == "finite" for one in self._lookup.well_known(host))
        capital, nouns = host.capitalize(), self._lookup.nouns
        is_noun = nouns.is_first_name(capital) or least_penalty(nouns.nouns(capital)) == 0
        return is_verb and not (word.text[0].isupper() and (is_noun or nouns.is_listed_name(capital)))

    def _is_first_person(self, text: str) -> bool:
        return any(_FIRST_PERSON in form.persons for form in self._lookup.verbs.forms_of(text.lower()))

    def _in_its_place(self, words: Sequence[InputToken], index: int) -> str:
        """Returns the full form of a word that only its neighbours show to be short."""
        text = words[index].text
        if text in _SHORT_PRONOUNS and not self._may_ask(words, index):
            return _SHORT_PRONOUNS[text][0]
        return text + affix("droppable") if self._is_clipped(words, index) else text

    def _may_ask(self, words: Sequence[InputToken], index: int) -> bool:
        """Tells whether a question word in this place could ask, or open a clause."""
        known = [self._lookup.well_known(word.text.lower()) for word in words]
        word, earlier, later = words[index], known[:index], known[index + 1 :]
        if word.before or word.following in LISTS["after-a-question-word"] or not any(map(_has_a_verb, earlier)):
            return True
        return (
            any("wh" in one.traits for found in earlier for one in found)
            or any(one.category in ("preposition", "conjunction", "comparer") for one in earlier[-1])
            or any(one.category in ("np", "det") for found in later[:1] for one in found)
            or any(_has_a_verb(found) and all(one.category == "finite" for one in found) for found in later[:1])
            or any(map(_has_a_verb, later[1:]))
        )

    def _is_clipped(self, words: Sequence[InputToken], index: int) -> bool:
        """Tells whether this is a verb of the first person that has lost its ending: ich hab, würd ich."""
        word = words[index]
        text = word.text.lower()
        if (word.text != text and index and not word.before) or text.endswith(affix("droppable")) or not text.isalpha():
            return False
        if not self._needs_a_verb(words, index) or not self._is_first_person(text + affix("droppable")):
            return False
        is_another_word = any(not one.verbs for one in self._lookup.well_known(text))
        return not is_another_word and not self._is_first_person(text)

    def _needs_a_verb(self, words: Sequence[InputToken], index: int) -> bool:
        """Tells whether the place of this word is that of the speaker's verb, and no other word has taken it."""
        texts = [word.text.lower() for word in words]
        if _SPEAKER not in texts:
            # hab nichts gefunden
            last = self._lookup.well_known(texts[-1]) if not index and texts[0] in AFFIXES["clipped-auxiliary"] else ()
            return any(one.category == "participle" for one in last)
        start = max(n for n in range(index + 1) if not n or words[n].before)
        is_last = not words[index].following
        for place in range(start, min(index + 2, len(words))):
            if texts[place] != _SPEAKER or place == index or (place > index and is_last):
                continue
            is_subordinate = place > start and any(
                one.category == "subjunction" for one in self._lookup.well_known(texts[place - 1])
            )
            others = (texts[n] for n in (place - 1, place + 1) if n != index and start <= n < len(words))
            is_in_place = abs(place - index) == 1 and not (is_subordinate and place < index)
            if (is_in_place or is_last) and not any(map(self._takes_the_place, others)):
                return True
        return False

    def _takes_the_place(self, text: str) -> bool:
        is_clipped_auxiliary = text in AFFIXES["clipped-auxiliary"]
        return is_clipped_auxiliary or (
            self._is_first_person(text) and all(one.verbs for one in self._lookup.well_known(text))
        )


def _has_a_verb(found: Sequence[Analysis]) -> bool:
    return any(one.category == "finite" for one in found)


def _are_quoted(words: Sequence[InputToken]) -> Iterator[bool]:
    is_open = False
    for word in words:
        is_open = is_open or word.opens_quote
        yield is_open
        is_open = is_open and not word.closes_quote


def _is_filler(text: str) -> bool:
    """A filler may be drawn out: ähhh. In capitals it is an acronym."""
    return not text.isupper() and _DRAWN_OUT.sub(r"\1", text.lower()) in LISTS["fillers"]


def _without_fillers(words: Sequence[InputToken]) -> list[InputToken]:
    """Drops the fillers, and the marks that only set them off."""
    kept: list[InputToken] = []
    marks: str | None = None
    for word, is_quoted in zip(words, _are_quoted(words), strict=True):
        if is_quoted or not _is_filler(word.text):
            kept.append(word if marks is None else word._replace(before=marks))
            marks = None
            continue
        before = word.before if marks is None else marks
        marks = before.strip(_PAUSES) or word.after.strip(_PAUSES) or ("" if word.after else before)
        if kept:
            kept[-1] = kept[-1]._replace(after=marks, gap=f"{marks} ")
        else:
            marks = ""
    return kept


def _replaced(word: InputToken, texts: Sequence[str]) -> list[InputToken]:
    """Returns the word as these words. The first keeps its capital and the marks before it, the last those after it."""
    if not texts:
        return [word]
    first, *others = texts
    head = word._replace(text=first.capitalize() if word.text[0].isupper() else first)
    if not others:
        return [head]
    return [head._replace(after="", gap=" "), word._replace(text=" ".join(others), before="")]


def _linked(words: Sequence[InputToken]) -> list[InputToken]:
    """Returns the words without the apostrophes between them, each with the word that now follows it."""
    bare = [
        word._replace(before=_APOSTROPHE.sub("", word.before), after=_APOSTROPHE.sub("", word.after)) for word in words
    ]
    following = [*(word.text for word in bare[1:]), ""]
    return [word._replace(following="" if word.after else text) for word, text in zip(bare, following, strict=True)]
