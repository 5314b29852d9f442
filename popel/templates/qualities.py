"""Slots for adjectives, adverbs and verbs."""

from collections.abc import Iterator

from popel.base.errors import quoted
from popel.language.morphology.adjectives import Adjective
from popel.listener.analyses import Analysis, VerbForm
from popel.notation.units import Unit
from popel.templates.clauses import RoughClause
from popel.templates.conjugation import conjugated, verb_of
from popel.templates.context import Context
from popel.templates.frame import Edits, cell_of
from popel.templates.markup import Stretch
from popel.templates.sites import Site, SiteProposal, Values, with_capital

_LONGEST, _LIKELY = 60, 3


def _best(context: Context, word: str) -> Analysis | None:
    """A word as an adjective, with its ending or without."""
    found = (one for form in (word, word + "e") for one in context.words.of(form, True, False))
    known = [one for one in found if one.category in ("quality", "adjective") and one.penalty < _LIKELY]
    return min(known, key=lambda one: (one.category != "quality", one.penalty), default=None)


def _is_a_word(text: str) -> bool:
    return text.isalpha() and text.islower() and len(text) < _LONGEST


def attribute_for(context: Context, token: int, texts: list[str]) -> Unit | None:
    """The value of a slot before a noun, as a unit. None for one that must stay as it was typed.

    An ordinal has no concept. A value without a degree of its own takes that of the example.
    """
    example = context.analyses(token, "adjective", "ordinal")
    if len(texts) > 1:
        parts = [attribute_for(context, token, [text]) for text in texts]
        is_all = all(part is not None and part.concept for part in parts)
        return Unit("and", None, [(f"op{n}", part, 0) for n, part in enumerate(parts, 1)]) if is_all else None
    number = context.words.values.number(texts[0])
    if any(one.category == "ordinal" for one in example) and isinstance(number, int) and 0 <= number < 10**9:
        return Unit(None, None, [("ord", number, 0)])
    *degrees, last = texts[0].split()
    best = _best(context, last)
    if len(degrees) > 1 or not all(map(_is_a_word, degrees)) or not (best or _is_a_word(last)):
        return None
    lemma = str(best.concept).rpartition(".")[0] if best else last
    usual = min(example, key=lambda one: one.penalty).attributes.get("degree") if example else None
    degree = (best.attributes.get("degree") if best else None) or usual
    return Unit(" ".join([*degrees, f"{lemma}.a"]), None, [("degree", degree, 0)] if degree else [])


class QualitySite(Site):
    """An adjective or adverb without an ending. It takes the example's capital, and its comparative."""

    kind = "adjective"

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        token = self.slot_tokens.start
        text = self.context.resources.joined([*map(self._form, self.texts(self.stretches[0], values))])
        is_capital = self.frame.opens_with_a_capital(token) and text[0].islower()
        yield SiteProposal(self.frame.replacing(self.slot_tokens, with_capital(text) if is_capital else text))

    def _form(self, text: str) -> str:
        context = self.context
        example = min(context.analyses(self.slot_tokens[-1], "quality"), key=lambda one: one.penalty, default=None)
        own = _best(context, text) if _is_a_word(text) else None
        if own is None and _is_a_word(text) and context.analyses(self.slot_tokens[-1], "participle"):
            return verb_of(context, text).participle if context.words.verbs.knows(text) else text
        if example is None or own is None or own.attributes or example.attributes.get("degree") != "comparative":
            return text
        head = context.resources.knowledge.lexeme(str(own.concept), None).head
        return head.form("comparative") if isinstance(head, Adjective) and own.concept == f"{text}.a" else text


class VerbSite(Site):
    """A verb takes the form of the example. Its particle goes to the end of the clause."""

    kind = "verb"

    def __init__(self, context: Context, stretch: Stretch, form: VerbForm) -> None:
        super().__init__(context, [stretch])
        self._form, self._token = form, self.slot_tokens.start
        previous = self.frame.before(self._token)
        self._zu = previous if form.inflection == "infinitive" and self.frame.word(previous) == "zu" else None
        self._last = RoughClause(context, self._token).tokens[-1]
        self.tokens = range(self._token if self._zu is None else self._zu, self._token + 1)

    def proposals(self, values: Values, article: str) -> Iterator[SiteProposal]:
        texts = self.texts(self.stretches[0], values)
        forms = [self.context.words.verbs.forms_of(text) if _is_a_word(text) else () for text in texts]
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
