"""A slot whose example is an adverb of time or place. A noun in its place needs a preposition: morgen, am Montag."""

from collections.abc import Iterator
from datetime import date

from popel.templates.context import Context
from popel.templates.heads import NAME, NOUN, PLACE, Heads
from popel.templates.phrase_forms import PhraseRequest, forms_of
from popel.templates.qualities import QualitySite
from popel.templates.sites import SiteProposal, Values, with_capital
from popel.templates.values import as_moment
from popel.texts.clauses import RoughClause
from popel.texts.editing import value_of
from popel.texts.markup import Stretch


class AdverbSite(QualitySite):
    """`role` is `time` or `location`. Any other value is treated as for any adverb."""

    def __init__(self, context: Context, stretch: Stretch, role: str) -> None:
        super().__init__(context, [stretch])
        self._role = role

    def typed(self, stretch: Stretch, item: object) -> str:
        """A date in ISO 8601 is written as German writes it."""
        day = as_moment(item) if self._role == "time" else None
        return super().typed(stretch, day if type(day) is date else item)

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        texts = self.texts(self.stretches[0], values)
        if len(texts) == 1 and (text := self._with_its_preposition(texts[0])):
            text = with_capital(text) if self.frame.opens_with_a_capital(self.slot_tokens.start) else text
            yield SiteProposal(self.frame.replacing(self.slot_tokens, text))
        yield from super().proposals(values, article)

    def _with_its_preposition(self, text: str) -> str | None:
        resources, is_a_time = self.context.resources, self._role == "time"
        if is_a_time and type(as_moment(text)) is date:
            return f"{resources.word('before-a-date')} {text}"
        if not (resources.places.is_time(text) if is_a_time else resources.places.is_place(text)):
            return None
        head = Heads(resources, "" if is_a_time else PLACE, has_an_article=True).of(text)
        # nächste Woche and drei Tage say when or how long as they are.
        is_whole = is_a_time and any(value_of(head.unit, key) for key in ("mod", "quant", "det", "number"))
        if head.kind not in (NOUN, NAME) or is_whole or text.split()[-1] in self.context.lists["clock-word"]:
            return None
        is_definite = head.kind == NOUN and not resources.is_of_the_calendar(head.unit)
        forms = forms_of(
            resources, head, PhraseRequest("dative", role=self._role, bare="definite" if is_definite else None)
        )
        return " ".join(filter(None, (forms.preposition, forms.determiner, forms.noun))) if forms else None


def role_of_an_adverb(context: Context, stretch: Stretch) -> str | None:
    """`time` or `location` for such an adverb in a clause, unless it has a preposition of the author's: bis morgen."""
    token = context.frame.slots[stretch].start
    if not stretch.text.isalpha() or context.analyses(context.frame.before(token), "preposition"):
        return None
    found = context.words.of(stretch.text.lower(), False, False)
    traits = {trait for one in found if one.category == "quality" for trait in one.traits}
    if RoughClause(context, token).verb is None:
        return None
    return "time" if "time" in traits else "location" if "place" in traits else None
