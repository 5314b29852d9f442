"""Gathers all that may end with one word of a sentence, for the chart.

That is the word alone (`lookup`), a value (`values`), a name (`names`), a compound (`compounds`), a fixed phrase or a
quotation. The next word then shifts their penalties (`lookahead`).
"""

from collections.abc import Iterator, Sequence

from attrs import evolve

from popel.language.loading import Language
from popel.listener.agreement import ANY, UNDECLINED
from popel.listener.analyses import Analysis
from popel.listener.colloquial import Colloquial
from popel.listener.compounds import compounds_ending_in
from popel.listener.data import LISTS
from popel.listener.learning import LearntWords
from popel.listener.lookahead import in_view_of
from popel.listener.lookup import WordLookup
from popel.listener.names import LONGEST_NAME, names_ending_at
from popel.listener.tokens import Dots, InputToken, may_begin
from popel.listener.weights import WEIGHTS

# These bound how many words are looked back at.
_LONGEST_PHRASE, _LONGEST_QUOTATION = 4, 12


class Words:
    """The parser's way to the lexicon.

    `ending_at` analyses a word in its sentence, and `of` a word alone. `nouns`, `verbs` and `values` each know one
    word class, and `dots` tells the tokeniser which points are no full stops.
    """

    def __init__(self, language: Language, learnt: LearntWords) -> None:
        self._lookup = lookup = WordLookup(language, learnt)
        self._entries = language.knowledge.lexicon.files.entries
        self.lists = LISTS
        self.of, self.nouns, self.verbs, self.values = lookup.of, lookup.nouns, lookup.verbs, lookup.values
        closed = lookup.function_words
        dotted = {word.rpartition(".")[0] for word in self._entries if ".." in word} | {*LISTS["abbreviations"]}
        dotted |= {form for form in closed if form.endswith(".")}
        articles = {form for form, found in closed.items() if any(one.category == "det" for one in found)}
        before_an_ordinal = articles | {"", *LISTS["before-an-ordinal"]}
        self.dots = Dots(dotted, before_an_ordinal, self.values.months)
        self.colloquial = Colloquial(lookup)

    def ending_at(self, words: Sequence[InputToken], last: int, loose: bool) -> list[Analysis]:
        """Returns the analyses of `words[last]`, alone or with words before it. `loose` takes no hint from capitals."""
        word = words[last]
        if word.is_opaque:
            return _as_anything(word.text)
        may_be_lower = loose or may_begin(words, last)
        alone = self.of(word.text, may_be_lower or word.text in LISTS["capital-in-letters"], loose)
        found = [one for one in alone if not (one.verbs and word.is_no_verb)]
        run = _unbroken(words, last)
        is_capital = word.text[0].isupper() and not may_be_lower
        found += (
            one
            for one in self.values.ending_in(run)
            if not (is_capital and one.attributes.get("style") == "words" and one.length == 1)
        )
        for length in range(2, min(len(run), _LONGEST_PHRASE) + 1):
            found += self._phrase(run[-length:], loose or may_begin(words, last + 1 - length), loose)
        found += names_ending_at(self._lookup, run, words, last, loose)
        found += self._spaced_compounds(words, last)
        found += compounds_ending_in(self._lookup, run, len(run) == last + 1) if loose else ()
        found += _quotation(words, last)
        following = self.of(word.following, False, loose) if word.following else ()
        return in_view_of(following, found, is_before_figures=word.following.isdecimal())

    def _phrase(self, run: Sequence[str], may_be_lower: bool, loose: bool) -> Iterator[Analysis]:
        """Yields the function words and adverbs that consist of exactly these words."""
        text = " ".join(run)
        spellings = [text, text[0].lower() + text[1:]] if may_be_lower else [text]
        if loose:
            spellings.append(" ".join((*run[:-1], run[-1].capitalize())))
        spellings += [origin for spelling in spellings for origin in self._lookup.orthography.origins(spelling)]
        for spelling in dict.fromkeys(spellings):
            yield from self._lookup.function_words.get(spelling, ())
            if f"{spelling}.adv" in self._entries and len(run) < _LONGEST_PHRASE:
                yield from self._lookup.adjectives.adverb(spelling)

    def _spaced_compounds(self, words: Sequence[InputToken], last: int) -> Iterator[Analysis]:
        """Yields the compounds that are written with spaces around their hyphens."""
        first = last
        while first and words[first].before in ("-", "–") and words[first - 1].text[0].isupper():
            first -= 1
            compound = "-".join(word.text for word in words[first : last + 1])
            for one in self.of(compound, False, False):
                yield evolve(one, penalty=one.penalty + WEIGHTS.spaced_compound, length=last + 1 - first)


def _quotation(words: Sequence[InputToken], last: int) -> Iterator[Analysis]:
    """Yields the quotation that closes with this word, as a text that is not parsed."""
    if not words[last].closes_quote:
        return
    starts = (start for start in range(last, max(last - _LONGEST_QUOTATION, -1), -1) if words[start].opens_quote)
    if (start := next(starts, None)) is None:
        return
    length = last + 1 - start
    if start:
        penalty = max(WEIGHTS.quoted_word * length - WEIGHTS.quotation_allowance, WEIGHTS.shortest_quotation)
    else:
        penalty = WEIGHTS.opening_quoted_word * (length - 1)
    given = {"value": _quoted(words[start : last + 1]), "set-off": "quotes"}
    yield Analysis("text", "text", given, UNDECLINED, penalty=penalty, length=length)


def _quoted(words: Sequence[InputToken]) -> str:
    return "".join(word.text + word.gap for word in words[:-1]) + words[-1].text + words[-1].after.partition('"')[0]


def _unbroken(words: Sequence[InputToken], last: int) -> list[str]:
    """Returns the last few words that no mark separates."""
    first = last
    while first > max(last - LONGEST_NAME, 0) and not words[first].before and not words[first - 1].is_opaque:
        first -= 1
    return [word.text for word in words[first : last + 1]]


def _as_anything(text: str) -> list[Analysis]:
    """Returns the analyses of an opaque stretch, which may stand for a noun phrase, a label, an adjective or a noun."""
    given, traits = {"value": text}, frozenset({"name", "open", "proper"})
    return [
        Analysis("text", "text", given, UNDECLINED),
        Analysis("label", None, {"name": text}, penalty=WEIGHTS.opaque_as_label),
        Analysis("adjective", "text", given | {"position": "before"}, penalty=WEIGHTS.opaque_as_adjective),
        Analysis("noun", "thing", {"name": text}, ANY, traits, WEIGHTS.opaque_as_noun),
    ]
