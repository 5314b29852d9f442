"""The site of a noun phrase with slots in it: for its noun or name, its number, or its adjectives."""

import re
from collections.abc import Iterator
from functools import cached_property

from attrs import evolve

from popel.base.errors import quoted
from popel.listener.agreement import INDICES, MASKS
from popel.listener.analyses import Analysis
from popel.notation.units import Relation, Unit
from popel.templates.context import Context
from popel.templates.doubts import TemplateWarning
from popel.templates.heads import ADVERB, NAME, NOUN, PERSON, THING, UNKNOWN, Heads, PhraseHead, units_of
from popel.templates.none_left import still_before, with_none_left
from popel.templates.numbers import BARE_NUMBER, Count, count_for, number_in
from popel.templates.persons import name_after, sex_of
from popel.templates.phrase_forms import PLAIN_ARTICLES, PhraseForms, PhraseRequest, forms_of
from popel.templates.phrase_requests import RequestMaker
from popel.templates.phrase_units import unit_of_a_phrase
from popel.templates.placing import Placer
from popel.templates.qualities import attribute_for
from popel.templates.sites import Site, SiteProposal, Values, with_capital
from popel.texts.cases import case_of
from popel.texts.confidence import PLAUSIBLE
from popel.texts.editing import give, unit_for
from popel.texts.frame import Edits, cell_of
from popel.texts.markup import Stretch
from popel.texts.phrases import NounPhrase


class NounSite(Site):
    """`noun` is the slot for the noun. Without one the noun is the author's, and a number or adjective varies."""

    def __init__(
        self,
        context: Context,
        phrase: NounPhrase,
        noun: Stretch | None,
        name_kind: str = "",
        label: Stretch | None = None,
    ) -> None:
        frame = context.frame
        inner = (context.slot_at(token) for token in (phrase.count, *phrase.attributes))
        super().__init__(context, list(dict.fromkeys(filter(None, (noun, label, *inner)))))
        self.kind = "number" if noun is None else NAME if name_kind else NOUN
        self._noun, self.noun_tokens = noun, frame.slots[noun] if noun else range(phrase.head, phrase.head + 1)
        choice = case_of(context, phrase)
        self.head, self.case = phrase.head, choice.case
        agreement = phrase.agreement & MASKS[choice.case]
        self.indices = tuple(index for index in INDICES if agreement & MASKS[index])
        self._own_count = phrase.count if phrase.count in self.noun_tokens else None
        """The number inside an example such as 5 Minuten."""
        self.phrase = _without(phrase, self.noun_tokens)
        self.tokens = range(
            min(phrase.start, self.noun_tokens.start), (frame.slots[label] if label else self.noun_tokens).stop
        )
        self._placer = Placer(context, self.phrase, self.noun_tokens)
        self._requests = RequestMaker(context, phrase, self.phrase, self.noun_tokens, choice.case, name_kind)
        number = "plural" if noun and noun.kind == "plural" else ""
        is_animate = any("animate" in one.traits for one in context.analyses(phrase.head, "noun"))
        self.is_a_person = name_kind in (PERSON, THING) or (is_animate and not name_kind)
        self._heads = Heads(context.resources, name_kind, number, self.phrase.determiner is not None, is_animate)
        self._name = name_after(context, self.noun_tokens) if noun and not name_kind else None
        self.slots += (self._name.slot,) if self._name else ()
        self._still = still_before(context, self.phrase)
        """The token of a noch before the phrase, if there is one."""
        self.tokens = self.tokens if self._still is None else range(self._still, self.tokens.stop)
        if self.phrase.determiner is not None:
            self.article_cell = cell_of(self.phrase.determiner)
        self.warnings += [self._guessed_case()] if choice.is_a_guess else []

    def _guessed_case(self) -> TemplateWarning:
        cause = f"popel cannot read the clause around {quoted(self.stretches[0].text)}, and takes it as {self.case}"
        return self.warning("guessed-case", cause)

    def kind_of(self, stretch: Stretch) -> str:
        if stretch == self._noun:
            return "number" if self._own_count is not None else self.kind
        return "number" if stretch == self.context.slot_at(self.phrase.count) else "adjective"

    def typed(self, stretch: Stretch, item: object) -> str:
        units = units_of(item) if stretch == self._noun else None
        return (
            super().typed(stretch, item) if units is None else self.context.resources.joined([*map(self._said, units)])
        )

    def _said(self, unit: Unit) -> str:
        """A caller's unit as it is said on its own."""
        own = Unit(unit.concept, "x", unit.relations)
        give(own, end_mark="none")
        wording = self.context.resources.phrase(own)
        return wording.opening + wording.text[len(wording.opening) :]

    def plain(self, values: Values) -> Edits:
        """A bare number keeps the unit of an example such as 5 Minuten."""
        edits = super().plain(values)
        if self._own_count is not None and (number := self._bare_number(values)) is not None:
            kept = range(self._own_count + 1, self.noun_tokens.stop)
            edits[cell_of(self.noun_tokens.start)] = number + self.frame.edited(kept, {2 * kept.stop: ""})
        return edits

    def _bare_number(self, values: Values) -> str | None:
        texts = self.texts(self.stretches[0], values)
        is_bare = number_in(self.context, texts[0]) is not None or BARE_NUMBER.fullmatch(texts[0])
        return texts[0] if len(texts) == 1 and is_bare else None

    def unchanged(self) -> SiteProposal:
        is_a_noun = self.kind == NOUN and self.phrase.count is None
        return SiteProposal({}, unit=Unit(None, None, [Relation("ref", self.stretches[0].text)]) if is_a_noun else None)

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        return self.proposals_with(self.heads_of(values), values, article)

    def proposals_with(self, heads: list[PhraseHead], values: Values, article: str) -> Iterator[SiteProposal]:
        """The proposals in which these are the nouns."""
        count, attributes = self._count(values), self._slotted_attributes(values)
        if self._noun is None and count is not None and not attributes and self._counts_as_the_example(count):
            yield SiteProposal(self.plain(values) | self._counted(count))
            return
        usual = self._requests.usual(article, count, attributes, self._still is not None)
        for choices in zip(*(self._requests.choices(usual, head) for head in heads), strict=True):
            found = [forms_of(self.context.resources, head, one) for head, one in zip(heads, choices, strict=True)]
            if all(found):
                yield self._proposal(heads, [forms for forms in found if forms], choices[0], values)

    def _counted(self, count: Count) -> Edits:
        token = self.phrase.count or 0
        is_capital = (count.in_words or " " in count.text) and self.frame.opens_with_a_capital(token)
        return {cell_of(token): with_capital(count.text) if is_capital else count.text}

    def _counts_as_the_example(self, count: Count) -> bool:
        """Whether several take the place of several, so that no other word has a reason to change."""
        example = number_in(self.context, self.frame.word(self.phrase.count))
        is_shown = self.case != "genitive" or self.phrase.determiner is not None or not count.in_words
        is_none = (count.number == 0 and count.in_words) or example == 0
        was_one = Count(self.frame.word(self.phrase.count), example).takes_a_singular
        return is_shown and not was_one and not count.takes_a_singular and not is_none

    def _count(self, values: Values) -> Count | None:
        token = self.phrase.count
        if token is None:
            return None
        if (slot := self.context.slot_at(token)) is None:
            word = self.frame.word(token)
            number = number_in(self.context, word)
            return Count(word, number, word.isalpha() and self.context.resources.numbers.is_small(number or 0))
        texts = self.texts(slot, values)
        return count_for(self.context, token, self.context.resources.joined(texts), counts=True)

    def _slotted_attributes(self, values: Values) -> dict[int, Unit]:
        found = {}
        for token in self.phrase.attributes:
            slot = self.context.slot_at(token)
            if slot is not None and (unit := attribute_for(self.context, token, self.texts(slot, values))) is not None:
                found[token] = unit
        return found

    def heads_of(self, values: Values) -> list[PhraseHead]:
        """What stands for the noun: the value, each member of a list, or the author's own noun."""
        if self._noun is None:
            return [self.own_head]
        if self._own_count is not None and (number := self._bare_number(values)) is not None:
            return [self._with_count(self.own_head, number)]
        value, heads = values[self._noun.slot], list[PhraseHead]()
        for item in value if isinstance(value, list | tuple) else [value]:
            if (units := units_of(item)) is not None:
                heads += (PhraseHead(NOUN, self._said(unit), unit) for unit in units)
            else:
                parts = self._parts_of(item)
                heads += self._heads.pair(parts) or (self._heads.of(part, self.given_gender(values)) for part in parts)
        return [self._as_a_title(head, values) for head in heads]

    def _as_a_title(self, head: PhraseHead, values: Values) -> PhraseHead:
        """Vorsitzende may be a woman or several people. A name after the slot decides, and else the example."""
        name = values[self._name.slot] if self._name else None
        resources = self.context.resources
        sex = sex_of(resources, Heads(resources, PERSON).of(name)) if isinstance(name, str) else ""
        is_one = bool(sex) or (self.indices != ("plural",) and self.phrase.count is None and self.is_a_person)
        return self._heads.as_one_person(head, sex) if is_one else head

    def _parts_of(self, item: object) -> list[str]:
        """2 Tage und 1 Stunde is a list of two."""
        if item is None or not (text := self.typed(self.stretches[0], item)):
            return []
        joint = rf"(?:,| {self.context.lists['word-of and'][0]}) (?=\d+ )"
        return re.split(joint, text) if self._own_count is not None else [text]

    def _with_count(self, head: PhraseHead, number: str) -> PhraseHead:
        """The example's own noun after another number, as one value."""
        count = count_for(self.context, self._own_count or 0, number, counts=True)
        unit = Unit(head.unit.concept, None, head.unit.relations)
        give(unit, quant=count.number, number=None, style="words" if count.in_words else "digits")
        rest = self.frame.edited(range((self._own_count or 0) + 1, self.noun_tokens.stop), {}).strip()
        is_simple = count.number is not None and " " not in rest and head.kind == NOUN
        return PhraseHead(NOUN if is_simple else UNKNOWN, f"{count.text} {rest}", unit if is_simple else head.unit)

    @cached_property
    def own_head(self) -> PhraseHead:
        """The author's noun."""
        mask = MASKS[self.case] & sum(MASKS[index] for index in self.indices)
        found = [one for one in self.context.words.nouns.nouns(self.frame.word(self.head)) if one.agreement & mask]
        best: Analysis | None = min(found, key=lambda one: one.penalty, default=None)
        text = self.frame.word(self.head)
        if best is None or best.penalty >= PLAUSIBLE:
            return PhraseHead(UNKNOWN, text, Unit("text", None, [Relation("value", text)]))
        return PhraseHead(NOUN, text, unit_for(best))

    def _proposal(
        self, heads: list[PhraseHead], found: list[PhraseForms], request: PhraseRequest, values: Values
    ) -> SiteProposal:
        first, count = found[0], request.count
        nouns = [self._noun_text(heads[0], first, count)]
        nouns += (self._member(one, forms, first, count) for one, forms in zip(heads[1:], found[1:], strict=True))
        numeral = "" if count is None or not first.numeral else first.numeral if count.in_words else count.text
        is_said = heads[0].kind != UNKNOWN and (heads[0].kind != NAME or not heads[0].text.islower())
        text = (
            f" {heads[-1].joint} ".join(one.noun for one in found)
            if heads[-1].joint
            else self.context.resources.joined(nouns)
        )
        edits, cells = self._placer.edits(first, text, numeral, is_said)
        if self._still is not None and count is not None and count.number == 0 and not first.numeral:
            edits = with_none_left(self.context, edits, self._still, self.phrase.count or 0, self.noun_tokens)
        unknown = tuple(head.text for head in heads if head.is_unknown and self._noun and head.text[0].isupper())
        sexes = {sex_of(self.context.resources, head) for head in heads}
        return SiteProposal(
            self.plain(values) | edits,
            self._index(heads, first, count),
            heads[0].gender or first.gender,
            tuple(self._doubts(heads, request)),
            unit_of_a_phrase(heads, found, request, self._noun is not None),
            request.slotted_attributes,
            self.context.resources.likeness.parts_of(first.preposition)[0].replace(" ", "-"),
            cells,
            unknown if self.kind == NOUN else (),
            sexes.pop() if len(sexes) == 1 else "",
        )

    def _index(self, heads: list[PhraseHead], first: PhraseForms, count: Count | None) -> str:
        """What verbs and pronouns agree with. Where the gender is not known, only a plural example has them change."""
        if len(heads) > 1:
            return "plural"
        if heads[0].gender and heads[0].kind == UNKNOWN and count is None:
            return heads[0].gender
        if self._has_no_known_gender(heads[0]) and count is None:
            return first.index if self.indices == ("plural",) else ""
        return "" if heads[0].kind == ADVERB else first.index

    def _has_no_known_gender(self, head: PhraseHead) -> bool:
        if head.unit.concept != PERSON:
            return head.kind == UNKNOWN and self._own_count is None
        return not sex_of(self.context.resources, head) and not head.gender

    def _noun_text(self, head: PhraseHead, forms: PhraseForms, count: Count | None) -> str:
        if self._noun is None:
            is_counted_anew = count is not None and not self._counts_as_the_example(count)
            return forms.noun if is_counted_anew or not head.text else head.text
        if count is not None and " " not in head.text and self.context.resources.is_a_substance(head.unit):
            return head.text  # 200 Gold
        is_inside_a_word = self._noun.text[0].islower() and self.frame.whole_word(self.noun_tokens) != self.noun_tokens
        return forms.noun[0].lower() + forms.noun[1:] if is_inside_a_word and head.kind == NOUN else forms.noun

    def _member(self, head: PhraseHead, forms: PhraseForms, first: PhraseForms, count: Count | None) -> str:
        """A further member of a list. It repeats the article and adjectives, and a preposition that has changed."""
        likeness = self.context.resources.likeness
        is_fused = any(len(likeness.parts_of(one.preposition)) > 1 for one in (first, forms))
        preposition = forms.preposition if is_fused or forms.preposition != first.preposition else ""
        attributes = self._placer.attribute_texts(forms)
        determiner = "" if count is not None and self.phrase.determiner is None else forms.determiner
        return " ".join(filter(None, (preposition, determiner, *attributes, self._noun_text(head, forms, count))))

    def _doubts(self, heads: list[PhraseHead], request: PhraseRequest) -> Iterator[TemplateWarning]:
        for head in heads if self._noun else ():
            if head.is_unknown and self.kind == NOUN and self._own_count is None:
                cause = (
                    f"{quoted(head.text)} is no noun that popel knows, so it is said as a name; see docs/knowledge.md"
                )
                yield self.warning("unknown-noun", cause)
            is_free = request.count is None and not request.number and not _is_plural(request.article)
            if head.is_ambiguous and is_free and self.indices == ("plural",):
                slot = self.stretches[0]
                cause = (
                    f"{quoted(head.text)} is taken as a singular; write {{{slot.slot}!plural:{slot.text}}} for a plural"
                )
                yield self.warning("singular-or-plural", cause)


def _is_plural(article: Analysis | None) -> bool:
    return article is not None and not article.agreement & MASKS["singular"]


def _without(phrase: NounPhrase, example: range) -> NounPhrase:
    """The phrase without the tokens inside the example, which a value replaces."""
    is_inside = phrase.determiner is not None and phrase.determiner in example
    keeps_the_article = not is_inside or (phrase.article and phrase.article.attributes.get("det") in PLAIN_ARTICLES)
    return evolve(
        phrase,
        start=min(phrase.start, example.start),
        determiner=None if is_inside else phrase.determiner,
        predeterminer=None if is_inside else phrase.predeterminer,
        article=phrase.article if keeps_the_article else None,
        attributes=[token for token in phrase.attributes if token not in example],
        count=None if phrase.count is not None and phrase.count in example else phrase.count,
    )
