"""Turns the generator's words for a noun phrase into edits of the author's tokens."""

from popel.templates.context import Context
from popel.templates.phrase_forms import PhraseForms
from popel.templates.sites import with_capital
from popel.texts.frame import MARKUP, QUOTES, Edits, cell_of
from popel.texts.phrases import NounPhrase


class Placer:
    """For one phrase. The tokens that lie inside the example of its noun are no part of `phrase`."""

    def __init__(self, context: Context, phrase: NounPhrase, noun: range) -> None:
        """`noun` are the tokens of the noun or its example."""
        self._context, self._frame, self._phrase, self._noun = context, context.frame, phrase, noun
        start, leading = (
            context.frame.whole_word(noun).start,
            (phrase.preposition, phrase.predeterminer, phrase.determiner),
        )
        own = (token for token in range(phrase.start, start) if token not in leading and context.frame.is_word(token))
        self._first = next(own, start)
        """The first token after the article."""

    def edits(self, forms: PhraseForms, noun: str, count: str, is_said: bool) -> tuple[Edits, tuple[int, ...]]:
        """The edits, and the cells outside the noun that hold a word of the value.

        `count` is the text for the phrase's number. Without `is_said`, the noun is no word that may get a capital.
        """
        frame, phrase = self._frame, self._phrase
        determiner, is_next_to_the_noun = forms.determiner, self._first == self._noun.start
        if phrase.count is not None and phrase.determiner is None and not count:
            count, determiner = determiner, ""  # eine Nachricht, keine Nachrichten
        if forms.has_own_determiner and is_next_to_the_noun:
            noun, determiner = f"{determiner} {noun}", ""
        edits = frame.replacing(self._noun, noun) | self._attributes(forms)
        if phrase.count is not None:
            edits |= {cell_of(phrase.count): count} if count else frame.dropping(phrase.count)
        if phrase.predeterminer is not None:
            edits |= self._put(phrase.predeterminer, forms.predeterminer)
        lead, cell = self._lead(forms.preposition, determiner)
        edits |= lead
        self._capitalise(edits, is_said)
        return edits, (cell,) if forms.has_own_determiner and determiner else ()

    def _put(self, token: int, text: str) -> Edits:
        """The author's capital stays where it is not that of the sentence: Ihre, Deine, Berliner."""
        frame, old = self._frame, self._frame.word(token)
        if not text:
            return frame.dropping(token)
        if old.isupper() and len(old) > 1:
            return {cell_of(token): text.upper()}
        is_the_same_word = old[:3].lower() == text[:3].lower()
        keeps_its_capital = old[0].isupper() and not frame.opens_with_a_capital(token)
        is_written_so = old in self._context.lists["capital-in-letters"] or frame.may_open(token) or is_the_same_word
        return {cell_of(token): with_capital(text) if keeps_its_capital and is_written_so else text}

    def attribute_texts(self, forms: PhraseForms) -> list[str]:
        """The adjectives of the phrase, for a further member of a list."""
        edits = self._attributes(forms)
        cells = [cell_of(token) for token in self._phrase.attributes]
        return [edits[cell] for cell in cells if edits.get(cell)]

    def _attributes(self, forms: PhraseForms) -> Edits:
        edits = Edits()
        for token in self._phrase.attributes:
            if token in forms.attributes:
                tokens = self._frame.slots[self._frame.tokens[token].stretch]
                edits |= self._frame.replacing(tokens, forms.attributes[token])
            elif forms.ending and self._context.slot_at(token) is None:
                word = self._frame.word(token)
                word = word[0].lower() + word[1:] if self._frame.may_open(token) else word
                ending = next(filter(word.endswith, self._context.lists["adjective-endings"]), "")
                edits |= self._put(token, word.removesuffix(ending) + forms.ending)
        return edits

    def _lead(self, preposition: str, determiner: str) -> tuple[Edits, int]:
        """The edits for the preposition and the article, and the cell that the article is in."""
        phrase, both = self._phrase, f"{preposition} {determiner}".strip()
        if phrase.determiner is not None and phrase.preposition in (None, phrase.determiner):
            return self._put(phrase.determiner, both), cell_of(phrase.determiner)
        if phrase.determiner is not None and phrase.preposition is not None:
            edits = self._put(phrase.preposition, preposition) | self._put(phrase.determiner, determiner)
            return edits, cell_of(phrase.determiner)
        if phrase.preposition is not None:
            return self._put(phrase.preposition, both), cell_of(phrase.preposition)
        cell = cell_of(self._outermost(self._first)) - 1
        return ({cell: f"{self._frame.cells[cell]}{both} "} if both else {}), cell

    def _outermost(self, token: int) -> int:
        """A new article stands before the quotation mark or tag that clings to the next word."""
        frame = self._frame
        while token and not frame.cells[cell_of(token) - 1] and token > frame.sentence_of(token).start:
            previous = frame.tokens[token - 1]
            is_spaced = bool(frame.cells[cell_of(token - 1) - 1])
            if not (previous.text in QUOTES or (previous.kind == MARKUP and is_spaced)):
                break
            token -= 1
        return token

    def _capitalise(self, edits: Edits, is_said: bool) -> None:
        """Gives the capital of the sentence to the word that comes first now."""
        frame = self._frame
        start = min(self._phrase.start, self._noun.start)
        if not frame.opens_with_a_capital(start):
            return
        for cell in range(cell_of(self._outermost(start)) - 1, 2 * self._noun.stop):
            text = edits.get(cell, "" if cell % 2 == 0 or not frame.is_word(cell // 2) else frame.cells[cell])
            if text.strip():
                is_another_slots = cell not in edits and self._context.slot_at(cell // 2)
                if (is_said or cell != cell_of(self._noun.start)) and not is_another_slots:
                    edits[cell] = text.removesuffix(text.lstrip()) + with_capital(text.lstrip())
                return
