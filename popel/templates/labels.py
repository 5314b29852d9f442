"""A slot that names the noun before it: die Datei {x:Bericht}, dein Fahrer {u:Max}.

The value is put in as it is. The noun becomes a plural before a list, and a noun for a person takes the person's sex.
"""

from collections.abc import Iterator

from popel.listener.agreement import ANY, MASKS
from popel.templates.context import Context
from popel.templates.heads import NOUN, PERSON, Heads, PhraseHead
from popel.templates.nouns import NounSite
from popel.templates.persons import for_the_sex, person_at, sex_of
from popel.templates.sites import SiteProposal, Values
from popel.templates.values import items_of
from popel.texts.cases import DATIVE, case_of
from popel.texts.clauses import agreement_of
from popel.texts.editing import anonymous, give
from popel.texts.markup import Stretch
from popel.texts.phrases import NounPhrase, phrase_around


class LabelSite(NounSite):
    """`phrase` is that of the author's noun, and `label` the slot after it."""

    def __init__(self, context: Context, phrase: NounPhrase, label: Stretch) -> None:
        super().__init__(context, phrase, None, label=label)
        self.kind, self.warnings = "text", []
        self._names = Heads(context.resources, PERSON)
        # A title in another gender than the example's is meant for anyone: der Nutzer Anna.
        sex = sex_of(context.resources, self._names.of(label.text))
        self._title = person_at(context, phrase.head, MASKS[sex]) if sex else None
        self.is_a_person = self.follows_a_name = self._title is not None

    def kind_of(self, stretch: Stretch) -> str:
        return "name" if self.is_a_person else "text"

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        """Nothing but the value changes, unless the noun has a reason to."""
        head = self._noun_for(values)
        for proposal in self.proposals_with([head], values, article) if head else ():
            yield SiteProposal(proposal.edits, proposal.index, proposal.gender, sex=proposal.sex)
        is_unknown = self.is_a_person and not any(self._sexes(values))
        warnings = (self.unknown_gender(self.texts(self.stretches[0], values)[0]),) if is_unknown else ()
        yield SiteProposal(self.plain(values), warnings=warnings)

    def _sexes(self, values: Values) -> list[str]:
        texts = self.texts(self.stretches[0], values)
        return [sex_of(self.context.resources, self._names.of(text, self.given_gender(values))) for text in texts]

    def _noun_for(self, values: Values) -> PhraseHead | None:
        """The author's noun as it must be before these values. None if it stays."""
        is_a_list, own = len(items_of(values[self.slots[0]])) > 1, self.own_head
        unit = None
        if self._title is not None:
            sexes = set(self._sexes(values))
            sex = sexes.pop() if len(sexes) == 1 else "masculine"
            is_new = sex and (is_a_list or sex not in self.indices)
            unit = for_the_sex(self.context.resources, self._title[1], sex) if is_new else None
        if unit is None and not (is_a_list and own.kind == NOUN):
            return None
        unit = unit or anonymous(own.unit)
        give(unit, number="plural" if is_a_list else None)
        return PhraseHead(NOUN, "", unit)


def labelled_phrase(context: Context, label: Stretch) -> NounPhrase | None:
    """The phrase of the author's noun in the singular that stands right before this slot, if it has an article."""
    frame = context.frame
    token = frame.before(frame.slots[label].start)
    if token is None or not context.is_noun(token) or context.slot_at(token) or not frame.word(token).isalpha():
        return None
    if (agreement := agreement_of(context, token)) == ANY or frame.is_part_of_a_word(token):
        return None
    phrase = phrase_around(context, token, agreement & MASKS["singular"] or agreement)
    is_a_title = person_at(context, token, ANY) is not None and not context.is_among(token, "forms-of-address")
    has_a_slot = any(map(context.slot_at, range(phrase.start, token)))
    # In der Liste Milch hinzufügen, the slot is rather the object.
    if phrase.preposition is None and case_of(context, phrase).case == DATIVE and not is_a_title:
        return None
    is_one = phrase.count is None and not phrase.agreement & MASKS["plural"]
    return phrase if is_one and not has_a_slot and (phrase.determiner is not None or is_a_title) else None
