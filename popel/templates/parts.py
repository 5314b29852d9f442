"""A number that picks from a whole: zwei deiner Pakete, but einer deiner Freunde and keine der Lampen."""

from collections.abc import Iterator

from attrs import evolve

from popel.language.morphology.nouns import Noun
from popel.listener.agreement import ANY, MASKS
from popel.templates.context import Context
from popel.templates.heads import NOUN, Heads
from popel.templates.numbers import NumberSite, number_in
from popel.templates.sites import SiteProposal, Values, with_capital
from popel.texts.cases import case_of
from popel.texts.markup import Stretch
from popel.texts.phrases import phrase_around


class PartSite(NumberSite):
    """In words, 1 and 0 take the gender of the whole's noun, which is the token `whole`."""

    def __init__(self, context: Context, stretch: Stretch, whole: int) -> None:
        super().__init__(context, stretch)
        self._whole, self._whole_slot = whole, context.slot_at(whole)
        self.slots += (self._whole_slot.slot,) if self._whole_slot else ()
        phrase = phrase_around(context, self.slot_tokens.start, ANY)
        own = [one.agreement for one in context.analyses(self.slot_tokens.start, "np") if "elide" in one.attributes]
        phrase.agreement = phrase.agreement & (own[0] if own else ANY) or phrase.agreement
        is_shown = phrase.preposition is not None or not phrase.agreement & MASKS["nominative"]
        self._own_case = case_of(context, phrase).case if is_shown or not self.case else self.case

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        texts, resources = self.texts(self.stretches[0], values), self.context.resources
        number = number_in(self.context, texts[0]) if len(texts) == 1 and "," not in texts[0] else None
        gender = self._gender(values) if number in (0, 1) and self.stretches[0].text.isalpha() else None
        for proposal in super().proposals(values, article):
            if gender is not None:
                cell = {"gender": gender, "number": "singular", "case": self._own_case}
                stem = resources.word("indefinite-article" if number else "negative-article")
                text = stem + (resources.paradigms.form("der-word", cell) or "")
                text = with_capital(text) if self.frame.opens_with_a_capital(self.slot_tokens.start) else text
                yield evolve(proposal, edits=self.frame.replacing(self.slot_tokens, text), index=gender)
            yield proposal

    def _gender(self, values: Values) -> str | None:
        """That of the whole's noun, if it is known."""
        slot = self._whole_slot
        if slot is None:
            found = [one for one in self.context.analyses(self._whole, "noun") if one.agreement & MASKS["plural"]]
            concept = min(found, key=lambda one: one.penalty).concept if found else None
        else:
            value = values[slot.slot]
            head = Heads(self.context.resources, "").of(value) if isinstance(value, str) else None
            concept = head.unit.concept if head and head.kind == NOUN else None
        noun = self.context.resources.knowledge.lexeme(concept, None).head if str(concept).endswith(".n") else None
        return noun.gender if isinstance(noun, Noun) else None


def whole_after(context: Context, token: int) -> int | None:
    """The noun of a plural in the genitive, or with von, that follows this number."""
    frame = context.frame
    previous, first = frame.before(token), frame.after(token)
    if first is None or context.is_noun(previous) or context.analyses(previous, "det"):
        return None
    head = next((one for one in range(first, frame.sentence_of(token).stop) if context.is_noun(one)), None)
    if head is None:
        return None
    phrase = phrase_around(context, head, MASKS["plural"])
    is_a_genitive = (
        phrase.preposition is None and phrase.determiner is not None and phrase.agreement & MASKS["genitive"]
    )
    has_von = phrase.marker in context.lists["preposition-of-an-owner"]
    return head if phrase.start == first and (is_a_genitive or has_von) else None
