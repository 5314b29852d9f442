"""Verb forms for the clauses that the listener cannot read, straight from the lexicon."""

from popel.language.morphology.verbs import Verb
from popel.listener.analyses import VerbForm
from popel.templates.context import Context
from popel.texts.frame import Edits, cell_of

Person = tuple[str, str]
"""A person from 1 to 3, and a number."""


def verb_of(context: Context, lemma: str) -> Verb:
    verb = context.resources.knowledge.lexeme(f"{lemma}.v", None).head
    assert isinstance(verb, Verb)
    return verb


def conjugated(verb: Verb, like: VerbForm, person: str, number: str) -> str:
    """The verb in the tense and mood of another form, without its particle."""
    if like.inflection == "imperative":
        return verb.imperative(number)
    return verb.finite(like.tense, "indicative" if like.mood == "indicative" else "subjunctive", person, number)


def finite_form(context: Context, token: int | None, person: Person) -> VerbForm | None:
    """The likeliest way to take a word as a finite verb with such a subject."""
    forms = (form for form in context.finite_forms(token) if form.inflection == "finite" and person in form.persons)
    return min(forms, key=lambda form: (form.mood != "indicative", form.penalty), default=None)


def reconjugated(context: Context, token: int | None, old: Person, new: Person) -> Edits:
    """The edit that makes a verb agree with another subject. There is none if it does not agree with the old one."""
    form = finite_form(context, token, old)
    if token is None or form is None or new in form.persons or context.slot_at(token):
        return {}
    verb = verb_of(context, form.lemma)
    return like_the_authors(context, token, verb.joined(conjugated(verb, form, *new)))


def like_the_authors(context: Context, token: int, text: str) -> Edits:
    """The edit that replaces a word, and keeps a capital that may be that of the sentence."""
    is_capital = context.frame.word(token)[0].isupper() and context.frame.may_open(token)
    return {cell_of(token): text[0].upper() + text[1:] if is_capital else text}
