"""Tells a mend, which only puts the words of a sentence into other forms, from a different sentence."""

from collections.abc import Hashable, Iterator, Sequence

from popel.listener.analyses import GUESSED, Analysis
from popel.listener.tokens import InputToken, pieces
from popel.listener.words import Words

_OF_A_FORM = frozenset(("number", "gender", "case"))
"""The attributes in which the forms of one word differ."""


def is_a_mend(lexicon: Words, words: Sequence[InputToken], said: str) -> bool:
    """Tells whether a text has the words of the sentence in their order, and at least one in another form."""
    written, mended = [piece for word in words for piece in pieces(word.text)], pieces(said)
    if len(written) != len(mended) or written == mended:
        return False
    return all(_is_a_form_of(lexicon, *pair) for pair in zip(written, mended, strict=True))


def _is_a_form_of(lexicon: Words, written: str, said: str) -> bool:
    """Tells whether both may be forms of one word. What is said must be a known form, or it may be no word at all."""
    if written.lower() == said.lower():
        return True
    known = (one for one in lexicon.of(said, True, True) if one.penalty < GUESSED)
    lemmas = {lemma for one in known for lemma in _lemmas_of(one)}
    return any(lemma in lemmas for one in lexicon.of(written, True, True) for lemma in _lemmas_of(one))


def _lemmas_of(analysis: Analysis) -> Iterator[Hashable]:
    """Yields the verbs of an analysis, or else what it means. A function word has no lemma but that."""
    if analysis.verbs:
        yield from (form.lemma for form in analysis.verbs)
        return
    meaning = frozenset(pair for pair in analysis.attributes.items() if pair[0] not in _OF_A_FORM)
    owner = analysis.owner and analysis.owner.concept
    if analysis.concept or meaning or owner:
        yield analysis.concept, meaning, owner, analysis.marker, analysis.role
