"""Slots for verbs."""

from collections.abc import Iterator

from popel.base.errors import quoted
from popel.listener.analyses import VerbForm
from popel.templates.conjugation import conjugated, verb_of
from popel.templates.context import Context
from popel.templates.qualities import is_a_word
from popel.templates.sites import Site, SiteProposal, Values, with_capital
from popel.texts.clauses import RoughClause
from popel.texts.frame import Edits, cell_of
from popel.texts.markup import Stretch


def verb_form_at(context: Context, token: int) -> VerbForm | None:
    """The form that an example has as a verb, if it is one. A participle counts as an adjective."""
    if (word := context.word(token)) is not None:
        use = word.verb
    elif (clause := RoughClause(context, token)).verb == token:
        use = "imperative" if clause.is_command else "finite"
    else:
        use = "" if context.analyses(token, "quality") else "other"
    if use in ("finite", "imperative"):
        forms = [form for one in context.analyses(token, "finite") for form in one.verbs]
        return min(forms, key=lambda form: (form.inflection != use, form.mood != "indicative"), default=None)
    others = (form for one in context.analyses(token, "infinitive", "zu-verb") for form in one.verbs)
    return next(others, None) if use and not context.analyses(token, "participle") else None


class VerbSite(Site):
    """A verb takes the form of the example. Its particle goes to the end of the clause."""

    kind = "verb"

    def __init__(self, context: Context, stretch: Stretch, form: VerbForm) -> None:
        super().__init__(context, [stretch])
        self._form, self._token = form, self.slot_tokens.start
        previous = self.frame.before(self._token)
        self._zu = previous if form.inflection == "infinitive" and context.is_infinitive_marker(previous) else None
        self._last = RoughClause(context, self._token).tokens[-1]
        self.tokens = range(self._token if self._zu is None else self._zu, self._token + 1)

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        texts = self.texts(self.stretches[0], values)
        forms = [self.context.words.verbs.forms_of(text) if is_a_word(text) else () for text in texts]
        if not all(forms):
            cause = f"the example is a verb, and {quoted(texts[0])} is none that popel knows"
            yield SiteProposal(self.plain(values), warnings=(self.warning("unknown-verb", cause),))
        elif len(texts) == 1:
            lemma = min(forms[0], key=lambda form: (form.lemma != texts[0], form.penalty)).lemma
            yield SiteProposal(self._edits(lemma))
        else:
            yield from super().proposals(values, article)

    def _edits(self, lemma: str) -> Edits:
        verb, form, frame, cell = verb_of(self.context, lemma), self._form, self.frame, cell_of(self._token)
        if self._zu is not None and verb.particle:
            return frame.dropping(self._zu) | {cell: verb.zu_infinitive}
        if not form.persons:
            text = {"infinitive": verb.infinitive, "zu-infinitive": verb.zu_infinitive}[form.inflection]
            return {cell: with_capital(text) if frame.opens_with_a_capital(self._token) else text}
        text, end = conjugated(verb, form, *max(form.persons)), cell_of(self._last) + 1
        clause = RoughClause(self.context, self._token)
        is_verb_last = self._last == self._token and len(clause.tokens) > 2
        if is_verb_last or not verb.particle:
            text = verb.joined(text)
        edits = {cell: with_capital(text) if frame.opens_with_a_capital(self._token) else text}
        return edits if is_verb_last or not verb.particle else edits | {end: f" {verb.particle}{frame.cells[end]}"}
