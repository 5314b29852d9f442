"""Slots for adjectives and adverbs."""

from collections.abc import Iterator

from popel.language.morphology.adjectives import Adjective
from popel.listener.analyses import Analysis
from popel.notation.units import Relation, Unit
from popel.templates.conjugation import verb_of
from popel.templates.context import Context
from popel.templates.sites import Site, SiteProposal, Values, with_capital
from popel.texts.confidence import LIKELY

_LONGEST = 60


def _best(context: Context, word: str) -> Analysis | None:
    """A word as an adjective, with its ending or without."""
    found = (
        one
        for form in (word, word + context.resources.word("plain-ending"))
        for one in context.words.of(form, True, False)
    )
    known = [one for one in found if one.category in ("quality", "adjective") and one.penalty < LIKELY]
    return min(known, key=lambda one: (one.category != "quality", one.penalty), default=None)


def is_a_word(text: str) -> bool:
    """Whether a value is one word in lower case, which may take endings."""
    return text.isalpha() and text.islower() and len(text) < _LONGEST


def attribute_for(context: Context, token: int, texts: list[str]) -> Unit | None:
    """The value of a slot before a noun, as a unit. None for one that must stay as it was typed.

    An ordinal has no concept. A value without a degree of its own takes that of the example.
    """
    example = context.analyses(token, "adjective", "ordinal")
    if len(texts) > 1:
        parts = [attribute_for(context, token, [text]) for text in texts]
        is_all = all(part is not None and part.concept for part in parts)
        return Unit("and", None, [Relation(f"op{n}", part) for n, part in enumerate(parts, 1)]) if is_all else None
    number = context.words.values.number(texts[0])
    if any(one.category == "ordinal" for one in example) and isinstance(number, int) and 0 <= number < 10**9:
        return Unit(None, None, [Relation("ord", number)])
    *degrees, last = texts[0].split()
    best = _best(context, last)
    if best is not None and str(best.concept).endswith(".adv"):
        best = _best(context, last.removesuffix(context.resources.word("adverb-ending")))  # links, linke
        if best is None or not str(best.concept).endswith(".a"):
            return None
    if len(degrees) > 1 or not all(map(is_a_word, degrees)) or not (best or is_a_word(last)):
        return None
    lemma = str(best.concept).rpartition(".")[0] if best else last
    usual = min(example, key=lambda one: one.penalty).attributes.get("degree") if example else None
    degree = (best.attributes.get("degree") if best else None) or usual
    return Unit(" ".join([*degrees, f"{lemma}.a"]), None, [Relation("degree", degree)] if degree else [])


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
        own = _best(context, text) if is_a_word(text) else None
        if own is None and is_a_word(text) and context.analyses(self.slot_tokens[-1], "participle"):
            return verb_of(context, text).participle if context.words.verbs.knows(text) else text
        if example is None or own is None or own.attributes or example.attributes.get("degree") != "comparative":
            return text
        head = context.resources.knowledge.lexeme(str(own.concept), None).head
        return head.form("comparative") if isinstance(head, Adjective) and own.concept == f"{text}.a" else text
