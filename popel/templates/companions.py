"""A companion is a noun phrase of the author's that means the same as a slot's phrase, and so changes with it.

It may name the same person (Anna ist die Trainerin), or repeat what a number counts (3 Dateien fehlen. Lade die
Dateien hoch). The generator says it anew in another gender or number, and its own verb follows.
"""

from collections.abc import Iterator
from functools import cached_property

from attrs import evolve

from popel.listener.agreement import INDICES, MASKS
from popel.listener.analyses import Analysis
from popel.notation.units import Unit
from popel.templates.agreement import Agreement
from popel.templates.context import Context
from popel.templates.heads import NOUN, PhraseHead
from popel.templates.nouns import NounSite
from popel.templates.persons import SamePerson, for_the_sex
from popel.templates.phrase_forms import forms_of
from popel.templates.phrase_requests import RequestMaker
from popel.templates.placing import Placer
from popel.templates.sites import Site
from popel.texts.cases import case_of
from popel.texts.clauses import agreement_of
from popel.texts.editing import give, unit_for
from popel.texts.frame import QUOTES, Edits, cell_of
from popel.texts.phrases import NounPhrase, phrase_around


class Companion:
    """`word` is the analysis of its noun. One that `is_a_person` takes the slot's sex, and another only its number."""

    def __init__(self, context: Context, phrase: NounPhrase, word: Analysis, is_a_person: bool) -> None:
        self._context, self._phrase, self._word, self.is_a_person = context, phrase, word, is_a_person
        self.head = phrase.head
        self._noun = range(phrase.head, phrase.head + 1)
        self._case = case_of(context, phrase).case
        self.article_cell = 0 if phrase.determiner is None else cell_of(phrase.determiner)
        """A change between du and Sie may have put another possessive there."""

    def edits(self, is_plural: bool, sex: str, article: str) -> Edits:
        """What changes when the slot's phrase has this number and sex. `article` stands in `article_cell` now."""
        context, phrase = self._context, self._phrase
        if (unit := self._unit(is_plural, sex)) is None:
            return {}
        requests = RequestMaker(context, phrase, phrase, self._noun, self._case, "")
        request = requests.usual(article, None, {}, False)
        forms = forms_of(context.resources, PhraseHead(NOUN, "", unit), evolve(request, bare="none"))
        if forms is None or (forms.noun == context.frame.word(phrase.head) and forms.index in self._indices):
            return {}
        edits, _ = Placer(context, phrase, self._noun).edits(forms, forms.noun, "", True)
        return self._agreement.edits(forms.index) | edits

    def _unit(self, is_plural: bool, sex: str) -> Unit | None:
        unit: Unit | None = unit_for(self._word)
        if self.is_a_person:
            # A value of unknown sex leaves the noun as it is, and a mixed group has the masculine.
            other = for_the_sex(self._context.resources, self._word, sex or "masculine") if sex or is_plural else None
            unit = other or (unit if is_plural else None)
        if unit is not None:
            give(unit, number="plural" if is_plural else None)
        return unit

    @cached_property
    def _indices(self) -> tuple[str, ...]:
        return tuple(index for index in INDICES if self._phrase.agreement & MASKS[self._case] & MASKS[index])

    @cached_property
    def _agreement(self) -> Agreement:
        own = range(self._phrase.start, self._noun.stop)
        return Agreement(self._context, self._phrase.head, own, self._case, self._indices)


def companions_of(context: Context, site: Site) -> list[Companion]:
    """Those of one site, in any sentence of the text."""
    if not isinstance(site, NounSite) or site.head is None:
        return []
    if site.phrase.count is not None:
        return list(_repetitions(context, site)) if context.slot_at(site.phrase.count) else []
    if not site.is_a_person:
        return []
    nouns = SamePerson(context, site.head, site.tokens, site.case, site.indices).nouns()
    return [Companion(context, phrase, word, is_a_person=True) for phrase, word in nouns]


def _repetitions(context: Context, site: NounSite) -> Iterator[Companion]:
    """The later phrases with the counted noun that point back to it by die, diese or a possessive."""
    if context.slot_at(site.phrase.head):
        return
    concepts = {one.concept for one in context.analyses(site.phrase.head, "noun")}
    number = MASKS["plural" if site.indices == ("plural",) else "singular"]
    for token in range(site.tokens.stop, len(context.frame.tokens)):
        words = [one for one in context.analyses(token, "noun") if one.concept in concepts and one.agreement & number]
        if not words or context.slot_at(token) or context.frame.is_part_of_a_word(token):
            continue
        phrase = phrase_around(context, token, agreement_of(context, token) & number)
        if phrase.count is not None:
            return  # From here on, the noun may mean these others.
        if points_back(phrase) and phrase.agreement & number and not is_narrowed(context, phrase):
            phrase.agreement &= number
            yield Companion(context, phrase, words[0], is_a_person=False)


def points_back(phrase: NounPhrase) -> bool:
    """Whether a phrase has die, diese or a possessive, and nothing else before its noun."""
    article = phrase.article
    is_definite = article is not None and (article.owner or article.attributes.get("det") in ("definite", "this"))
    return bool(is_definite) and not (phrase.attributes or phrase.is_vaguely_counted or phrase.predeterminer)


def is_narrowed(context: Context, phrase: NounPhrase) -> bool:
    """Whether it may mean other things: die Dateien des Ordners, eine der Dateien, „Meine Dateien“."""
    following = context.frame.after(phrase.head)
    has_an_owner = any(one.agreement & MASKS["genitive"] for one in context.analyses(following, "det"))
    is_picked_from = any(
        "elide" in one.attributes for one in context.analyses(context.frame.before(phrase.start), "np")
    )
    is_a_title = (opening := context.frame.word(context.frame.before(phrase.determiner))) != "" and opening in QUOTES
    return has_an_owner or is_picked_from or is_a_title
