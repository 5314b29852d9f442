"""Tells what kind of value a slot takes, and gives sample values of that kind from knowledge/samples."""

import re
from collections.abc import Iterator

from popel.language.folders import KNOWLEDGE
from popel.listener.agreement import ANY, MASKS
from popel.listener.data import lists_of, rows
from popel.templates.adverbs import role_of_an_adverb
from popel.templates.context import Context
from popel.templates.forms import ReadTemplate
from popel.templates.heads import PERSON, PLACE, STREET
from popel.templates.names import name_kind_of
from popel.templates.nouns import NounSite
from popel.templates.numbers import AmountSite, is_a_year
from popel.templates.seams import SeamSite
from popel.templates.sites import Site
from popel.templates.times import time_parts
from popel.templates.value_files import Scalar, as_scalar
from popel.texts.markup import Stretch

SAMPLE_LISTS = lists_of(KNOWLEDGE / "samples" / "samples.txt")
THINGS, COUNTS, TEXTS = "things", "counts", "texts"
_BY_NAME = {word: kind for kind, words in rows(SAMPLE_LISTS, "named").items() for word in words}
_DECLARED = {"code": "codes", "year": "years", "plural": "plurals"}
_OF_A_NAME = {PERSON: "names", PLACE: "places", STREET: "streets"}
_WORD_OF_A_NAME = re.compile(r"[A-ZÄÖÜ]?[a-zäöüß]+|[A-ZÄÖÜ]+(?![a-zäöüß])")


def samples_of(kind: str) -> list[Scalar]:
    """Return the sample values of a kind."""
    return [as_scalar(word) for word in SAMPLE_LISTS[f"values {kind}"]]


def kind_of_slot(template: ReadTemplate, slot: str) -> str:
    """Return the kind of a slot, such as `rooms` or `prices`. Its example tells it, or else its name and its place."""
    own = [stretch for stretch in template.stretches if stretch.slot == slot]
    stretch = next((one for one in own if one.has_example), own[0])
    if stretch.kind in _DECLARED:
        return _DECLARED[stretch.kind]
    if not stretch.has_example:
        return next(likely_kinds(template.context, stretch), None) or kind_by_name(slot) or TEXTS
    site, context = template.site_of(stretch), template.context
    match site.kind_of(stretch):
        case "noun":
            return _kind_of_a_noun(site, stretch)
        case "name":
            return _OF_A_NAME.get(name_kind_of(context, stretch.text), "titles")
        case "number":
            return _kind_of_a_number(site, stretch)
        case "time":
            return _kind_of_a_time(context, stretch)
        case "adjective":
            return _kind_of_a_quality(context, stretch)
        case "verb":
            return "verbs"
    return "first-parts" if isinstance(site, SeamSite) else _kind_of_a_text(context, stretch)


def kind_by_name(slot: str) -> str | None:
    """Return the kind that a name such as `unread_count` or `roomName` tells. The word `name` counts least."""
    words = sorted(map(str.lower, _WORD_OF_A_NAME.findall(slot)), key=lambda word: word != "name")
    return next((_BY_NAME[word] for word in reversed(words) if word in _BY_NAME), None)


def likely_kinds(context: Context, stretch: Stretch) -> Iterator[str]:
    """Yield the kinds that a slot without an example may have, the most likely first."""
    frame, named = context.frame, kind_by_name(stretch.slot)
    token = frame.slots[stretch].start
    noun = noun_after(context, token)
    may_be_counted = any(one.agreement & MASKS["plural"] or "amount" in one.traits for one in context.analyses(noun))
    if may_be_counted and named in (None, TEXTS) and not context.resources.places.is_named_place(frame.word(noun)):
        yield COUNTS
    is_open = named is None or (named in SAMPLE_LISTS["vaguely-named"] and not _follows_a_pronoun(context, token))
    if is_open and follows_an_article(context, token) and noun is None:
        yield THINGS
    if named is not None:
        yield named


def _follows_a_pronoun(context: Context, token: int) -> bool:
    """Whether the word before it only looks like an article: die Datei, die {name} sucht; Ist das {name}?"""
    frame, previous = context.frame, context.frame.before(token)
    is_last = not frame.is_word(frame.after(token))
    is_pointing = (
        is_last and context.is_among(previous, "dummy-pronouns") and frame.may_open(frame.before(previous) or 0)
    )
    return is_pointing or frame.word(frame.before(previous)) == ","


def follows_an_article(context: Context, token: int) -> bool:
    """Whether an article or an adjective with an ending stands before this token. Lieber in a greeting is none."""
    previous = context.frame.before(token)
    if context.is_among(previous, "salutations"):
        return False
    has_an_ending = any(one.agreement != ANY for one in context.analyses(previous, "adjective"))
    is_an_adjective = has_an_ending and not context.analyses(previous, "quality", "finite")
    return bool(context.analyses(previous, "det") or is_an_adjective) and not context.is_noun(previous)


def noun_after(context: Context, token: int) -> int | None:
    """Return the author's noun that follows this token, perhaps after adjectives."""
    following = context.frame.after(token)
    while context.analyses(following, "adjective") and not context.is_noun(following):
        following = context.frame.after(following)
    return following if context.is_noun(following) else None


def _kind_by_likeness(words: list[str], is_a_noun: bool) -> str | None:
    """A noun may also be a compound that ends in a listed one."""
    found = (
        kind
        for kind, listed in rows(SAMPLE_LISTS, "like").items()
        for one in listed
        for word in words
        if word == one or (is_a_noun and one.istitle() and word.endswith(one.lower()))
    )
    return next(found, None)


def _kind_of_a_noun(site: Site, stretch: Stretch) -> str:
    context = site.context
    nouns = context.analyses(site.head, "noun")
    lemmas = [str(one.concept).removesuffix(".n") for one in nouns]
    traits = min(nouns, key=lambda one: one.penalty).traits if nouns else frozenset()
    if context.resources.places.is_room(stretch.text):
        return "rooms"
    if kind := _kind_by_likeness(lemmas, is_a_noun=True):
        return kind
    if "amount" in traits:
        return "spans" if "time" in traits else "units"
    if any(lemma in context.lists["substances"] for lemma in lemmas):
        return "substances"
    by_trait = {"animate": "people", "time": "events"}
    return next((kind for trait, kind in by_trait.items() if trait in traits), THINGS)


def _kind_of_a_number(site: Site, stretch: Stretch) -> str:
    context, frame, example = site.context, site.frame, stretch.text
    token = next((one for one in frame.slots[stretch] if frame.word(one)[0].isdecimal()), frame.slots[stretch].start)
    around = filter(None, (frame.word(frame.before(token)), frame.word(frame.after(token))))
    beside = (kind for kind, words in rows(SAMPLE_LISTS, "beside").items() if frame.word(frame.after(token)) in words)
    is_a_price = any("money" in one.traits for word in around for one in context.words.nouns.nouns(word))
    if kind := "prices" if is_a_price else "years" if is_a_year(context, token) else next(beside, None):
        return kind
    if example.endswith("."):
        return "positions"
    if isinstance(site, NounSite | AmountSite) or site.head is not None or stretch.kind or example.isalpha():
        return "measures" if "," in example else COUNTS
    if re.fullmatch(r"\d\d", example) and (example.startswith("0") or frame.word(frame.before(token)) == ":"):
        return "minutes"
    if re.fullmatch(r"(?:19|20)\d\d", example):
        return "years"
    return "measures" if "," in example else "numbers" if re.fullmatch(r"[1-9]\d?\d?", example) else "codes"


def _kind_of_a_time(context: Context, stretch: Stretch) -> str:
    tokens = context.frame.slots[stretch]
    parts = time_parts(context, tokens)
    if any(part.of_a_time for part in parts):
        return "moments" if any(part.of_a_day for part in parts) else "times"
    if len(tokens) == 1 and context.analyses(tokens.start, "weekday", "month"):
        return "weekdays" if context.analyses(tokens.start, "weekday") else "months"
    return "dates"


def _kind_of_a_quality(context: Context, stretch: Stretch) -> str:
    token = context.frame.slots[stretch][-1]
    if kind := _kind_by_likeness([stretch.text.lower()], is_a_noun=False):
        return kind
    if role := role_of_an_adverb(context, stretch):
        return f"{role}-adverbs"
    if context.resources.places.is_adverb(stretch.text):
        return "days" if any("time" in one.traits for one in context.analyses(token)) else "directions"
    if context.analyses(token, "ordinal"):
        return "ordinals"
    return "participles" if context.analyses(token, "participle") else "adjectives"


def _kind_of_a_text(context: Context, stretch: Stretch) -> str:
    """The value is put in as it is, so the kind only serves to show a sentence that makes sense."""
    if any(map(str.isdecimal, stretch.text)):
        return "codes"
    if context.resources.places.is_room(stretch.text):
        return "rooms"
    return _OF_A_NAME.get(name_kind_of(context, stretch.text)) or TEXTS
